/* Reading a whole collection of EDIDs, such as a clone of linuxhw/EDID. */
#include <unistd.h>

#include "source.h"
#include "system/files.h"
#include "system/terminal.h"

enum { FILES_A_STEP = 1000 };

struct collection {
	dump_fn *visit;
	void *context;
	size_t files, dumps;
	bool shows_progress;
};

/* A collection has other files too, so one without an EDID is passed over. */
static enum status visit_path(const char *path, void *context)
{
	struct collection *const collection = context;
	struct source source;
	struct edid_error error;
	const enum load_result result = load_source(path, &source, &error);

	for (size_t i = 0; i < dump_count(&source); i++)
		collection->visit(dump_at(&source, i), file_of(&source, i), collection->context);
	collection->dumps += dump_count(&source);
	close_source(&source);
	if (result == LOAD_FOLDER)
		return each_file(path, visit_path, collection);
	if (++collection->files % FILES_A_STEP == 0 && collection->shows_progress)
		(void)fprintf(stderr, "\redid: %zu files read", collection->files);
	return result == LOAD_FAILED && edid_error_code(&error) == EDID_FAULT_MEMORY
	               ? fail(OUT_OF_MEMORY)
	               : STATUS_FINE;
}

enum status each_dump(const char *path, dump_fn *visit, void *context)
{
	struct collection collection = { visit, context, .shows_progress = isatty(STDERR_FILENO) };
	const enum status status = visit_path(path, &collection);

	if (collection.shows_progress && collection.files >= FILES_A_STEP)
		(void)fprintf(stderr, "\r%40s\r", "");
	return status || collection.dumps ? status : fail("%s: found no EDID there", path);
}
