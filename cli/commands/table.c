#include "source.h"
#include "system/terminal.h"

static enum status run(const struct arguments *arguments)
{
	const enum edid_format format =
		(enum edid_format)(EDID_FORMAT_TABLE + option_choice(arguments, "format", 0));
	const struct edid_options options = {
		sizeof(options), .table_style = (enum edid_table_style)(
					 option_choice(arguments, "style", SIZE_MAX) + 1)
	};
	struct source source;
	enum status status =
		open_source(arguments->inputs[0], option_value(arguments, "select"), &source);

	if (!status) {
		mention_remarks(source.name, source.chosen);
		status = show_string(edid_write(source.chosen, format, &options, NULL, NULL),
		                     stdout);
	}
	close_source(&source);
	return status;
}

const struct command table_command = {
	.name = "table",
	.operands = "INPUT",
	.least_inputs = 1,
	.most_inputs = 1,
	.summary = "Print an EDID as a datasheet's appendix, a row for each byte",
	.options = OPTIONS({ "style", "auo|dell",
	                     "by default the datasheet's, else dell for a Dell panel", 0 },
	                   { "format", "text|csv|markdown", "text by default", 0 }, SELECT_OPTION),
	.examples = "  edid table panel.json\n"
		    "  edid table --style dell --format csv panel.bin > panel.csv\n",
	.run = run,
};
