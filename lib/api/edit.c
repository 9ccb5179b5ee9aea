/* <edid/edit.h> and <edid/generate.h> */
#include "edit/edit.h"

#include <edid/edit.h>

#include "dump/notes.h"
#include "edit/generate.h"
#include "read/sheets.h"

struct edid_dump *edid_edit(const struct edid_dump *dump, const char *name, const char *value,
                            edid_note_fn *note, void *context, struct edid_error *error)
{
	struct edid_dump result = { 0 };
	struct notes notes = { 0 };
	struct edid_error ignored;
	const bool is_made = edid_dump_is_complete(dump, error) &&
	                     edid_apply_edit(dump, name, value ? value : "", &result, &notes,
	                                     error ? error : &ignored);

	return edid_finish_dump(&result,
	                        edid_deliver_notes(&notes, is_made ? note : NULL, context, error) &&
	                                is_made,
	                        error);
}

static bool is_valid(const struct edid_request *request, struct edid_error *error)
{
	if (request->mode_count > EDID_MAX_REQUESTED_MODES)
		return edid_fail(error, 0, "there are more than %d modes",
		                 EDID_MAX_REQUESTED_MODES);
	if (!request->mode_count && !request->from)
		return FAIL_AS(error, EDID_FAULT_NO_TIMING, 0, "there is no mode");
	if (request->revision && request->revision != 3 && request->revision != 4)
		return edid_fail(error, 0, "the revision is %u; it must be 3 or 4",
		                 request->revision);
	return !request->from || edid_dump_is_complete(request->from, error);
}

struct edid_dump *edid_generate(const struct edid_request *request, edid_note_fn *note,
                                void *context, struct edid_error *error)
{
	struct edid_request whole = { .size = sizeof(whole) };
	struct edid_dump result = { .reads = 1 };
	struct notes notes = { 0 };
	struct edid_error ignored;

	if (!edid_take_sized(&whole, request, error))
		return NULL;

	const struct datasheet *const figures =
		whole.figures ? &whole.figures->body.datasheet : NULL;
	const bool is_made = is_valid(&whole, error) &&
	                     edid_build(&whole, figures, &result, &notes, error ? error : &ignored);

	if (figures && whole.keeps_figures)
		result.datasheet = *figures;
	return edid_finish_dump(&result,
	                        edid_deliver_notes(&notes, is_made ? note : NULL, context, error) &&
	                                is_made,
	                        error);
}
