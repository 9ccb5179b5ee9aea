#include "codec/descriptor.h"
#include "report/report.h"
#include "source.h"
#include "system/terminal.h"

static enum table_style style_for(const struct arguments *arguments, const struct dump *dump)
{
	if (option_value(arguments, "style"))
		return option_choice(arguments, "style", 0) ? STYLE_DELL : STYLE_AUO;
	if (dump->datasheet.style)
		return dump->datasheet.style;
	return edid_find_descriptor(dump->bytes, EDID_DESCRIPTOR_DELL_PART) ? STYLE_DELL
	                                                                    : STYLE_AUO;
}

static enum status run(const struct arguments *arguments)
{
	struct source source;
	struct text table = edid_text();
	enum status status =
		open_source(arguments->inputs[0], option_value(arguments, "select"), &source);

	if (!status) {
		mention_remarks(source.name, source.chosen);
		edid_write_table(&table, source.chosen, style_for(arguments, source.chosen),
		                 (enum table_format)option_choice(arguments, "format", TABLE_TEXT));
		status = show(&table);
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
