#include <stdlib.h>

#include "advice.h"
#include "source.h"
#include "system/terminal.h"
#include "writer.h"

static enum status write_swapped(const struct arguments *arguments, const struct source pair[2],
                                 FILE *report)
{
	const struct destination destination = destination_of(arguments);
	struct text notes = edid_text();
	struct edid_error error;

	edid_puts(&notes, "\n");

	struct edid_dump *const result =
		edid_swap(pair[0].chosen, pair[1].chosen, option_value(arguments, "identity-only"),
	                  take_note, &notes, &error);
	enum status status = result ? flush_text(&notes, report) : fail("%s", error.text);

	if (!status)
		status = write_edid(&destination, "the result", result);
	free(notes.data);
	edid_dump_free(result);
	return status;
}

static enum status swap(const struct arguments *arguments, const struct source pair[2])
{
	const struct destination destination = destination_of(arguments);
	const bool writes = destination.path || destination.format;
	FILE *const report = writes && is_standard_output(&destination) ? stderr : stdout;
	enum status status = STATUS_FINE;

	if (writes && pair[0].generated)
		return fail("%s has no EDID, so there is no identity to carry over; give a dump of "
		            "the old panel",
		            pair[0].name);
	for (size_t i = 0; i < 2; i++)
		status = worse(status, refuse_damage(pair[i].name, pair[i].chosen,
		                                     destination.force || !writes));
	status = worse(status,
	               show_string(edid_write_comparison(pair[0].chosen, pair[1].chosen), report));
	if (writes && !status)
		status = write_swapped(arguments, pair, report);
	return worse(status,
	             edid_compare(pair[0].chosen, pair[1].chosen, NULL, NULL) == EDID_FIT_MISFIT
	                     ? STATUS_FAULT
	                     : STATUS_FINE);
}

static enum status run(const struct arguments *arguments)
{
	return with_pair(arguments, load_panel, swap);
}

const struct command swap_command = {
	.name = "swap",
	.operands = "OLD NEW",
	.least_inputs = 2,
	.most_inputs = 2,
	.summary = "Say whether one panel can stand in for another, and write the EDID for it",
	.options = OPTIONS(
		{ "identity-only", NULL, "carry over OLD's identity, but not its descriptors", 0 },
		{ "output", "OUT", "write NEW's timings under OLD's identity to this file", 'o' },
		FORMAT_OPTIONS, SELECT_OPTION),
	.examples = "  edid swap old.bin new.bin\n"
		    "  edid swap old.bin sheet.pdf\n"
		    "  edid swap old.bin new.bin -o swapped.bin\n",
	.run = run,
};
