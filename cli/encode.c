#include "source.h"
#include "writer.h"

static enum status run(const struct arguments *arguments)
{
	const struct destination destination = destination_of(arguments);
	struct source source;
	enum status status =
		open_source(arguments->inputs[0], option_value(arguments, "select"), &source);

	if (!status)
		status = write_edid(&destination, source.name, source.chosen);
	close_source(&source);
	return status;
}

const struct command encode_command = {
	"encode",
	"INPUT",
	1,
	1,
	"Write an EDID as a binary, or in another format",
	OPTIONS(WRITER_OPTIONS, SELECT_OPTION),
	"  edid encode panel.json -o panel.bin\n"
	"  edid encode --to c panel.bin\n",
	run,
};
