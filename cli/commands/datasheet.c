#include <stdlib.h>

#include "advice.h"
#include "source.h"
#include "system/terminal.h"

static enum status run(const struct arguments *arguments)
{
	const char *const name = arguments->inputs[0];
	struct text missing = edid_text();
	struct edid_error error;
	struct edid_sheet *const sheet = load_figures(name, false, &error);

	if (!sheet)
		return fail_with(name, &error);

	const enum status shown = show_string(
		edid_sheet_write(sheet, option_choice(arguments, "format", 0), take_note, &missing),
		stdout);
	const enum status said = say_lines(&missing);

	free(missing.data);
	edid_sheet_free(sheet);
	return worse(shown, said);
}

const struct command datasheet_command = {
	.name = "datasheet",
	.operands = "INPUT",
	.least_inputs = 1,
	.most_inputs = 1,
	.summary = "Read a panel's figures from its datasheet, as a PDF or as text",
	.options = OPTIONS(
		{ "format", "text|json", "text by default; json is for 'generate --figures'", 0 }),
	.examples = "  edid datasheet sheet.pdf\n"
		    "  edid datasheet --format json sheet.pdf > figures.json\n",
	.run = run,
};
