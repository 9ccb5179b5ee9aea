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
	.name = "encode",
	.operands = "INPUT",
	.least_inputs = 1,
	.most_inputs = 1,
	.summary = "Write an EDID as a binary, or in another format",
	.options = OPTIONS(WRITER_OPTIONS, SELECT_OPTION),
	.examples = "  edid encode panel.json -o panel.bin\n"
		    "  edid encode --to c panel.bin\n",
	.run = run,
};
