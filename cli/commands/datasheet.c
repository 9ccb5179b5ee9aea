#include <stdlib.h>

#include "report/figures.h"
#include "source.h"
#include "system/terminal.h"
#include "json/json.h"

static enum status run(const struct arguments *arguments)
{
	const char *const name = arguments->inputs[0];
	struct text output = edid_text();
	struct text missing = edid_text();
	struct body body;
	struct edid_error error;

	if (!load_figures(name, false, &body, &error))
		return fail_with(name, &error);
	if (option_choice(arguments, "format", 0))
		edid_write_figures(&output, &body.datasheet);
	else
		edid_write_body(&output, &body);
	edid_put_missing_figures(&missing, &body);

	const enum status shown = show(&output);
	const enum status said = say_lines(&missing);

	free(missing.data);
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
