#include "edit/swap.h"

#include "report/report.h"
#include "source.h"
#include "system/terminal.h"
#include "writer.h"

static bool put_comparison(struct text *text, const struct dump *old, const struct dump *new)
{
	static const char *const verdicts[] = { [FIT_GOOD] = "fits",
		                                [FIT_UNKNOWN] = "cannot tell",
		                                [FIT_CAUTION] = "caution",
		                                [FIT_MISFIT] = "MISFIT" };
	struct comparison comparisons[COMPARISONS];
	bool fits = true;
	bool has_sheets = false;

	edid_compare_panels(old, new, comparisons);
	for (size_t i = EDID_COMPARISONS; i < COMPARISONS; i++)
		has_sheets |= comparisons[i].fit != FIT_UNKNOWN;
	edid_puts(text, "Old: ");
	edid_put_identity(text, old);
	edid_puts(text, "\nNew: ");
	edid_put_identity(text, new);
	edid_puts(text, "\n\n");
	for (const struct comparison *row = comparisons;
	     row < comparisons + (has_sheets ? COMPARISONS : EDID_COMPARISONS); row++) {
		edid_print(text, "%-12s%-29s%-29s%s%s%s\n", row->name, row->old.text, row->new.text,
		           verdicts[row->fit], row->fit ? ": " : "", row->fit ? row->reason : "");
		fits &= row->fit != FIT_MISFIT;
	}
	if (fits)
		edid_print(text,
		           "\nAs far as the %s tell, the new panel can stand in for the old.\n",
		           has_sheets ? "datasheets" : "EDIDs");
	else
		edid_puts(text, "\nThe new panel cannot stand in for the old.\n");
	edid_puts(
		text,
		has_sheets
			? "The order of the pins, the backlight and the mounting are not compared. "
			  "See the datasheets.\n"
			: "An EDID cannot show the connector and its pins, the supply voltage, the "
			  "backlight or the\nmounting. Compare those in the datasheets.\n");
	return fits;
}

static enum status swap(const struct arguments *arguments, const struct source pair[2])
{
	const struct destination destination = destination_of(arguments);
	const bool writes = destination.path || destination.format;
	struct text report = edid_text();
	struct dump result = { 0 };
	enum status status = STATUS_FINE;

	if (writes && pair[0].is_generated)
		return fail("%s has no EDID, so there is no identity to carry over; give a dump of "
		            "the old panel",
		            pair[0].name);
	for (size_t i = 0; i < 2; i++)
		status = worse(status, refuse_damage(pair[i].name, pair[i].chosen,
		                                     destination.force || !writes));

	const bool fits = put_comparison(&report, pair[0].chosen, pair[1].chosen);

	if (writes && !status) {
		edid_puts(&report, "\n");
		edid_merge_panels(pair[0].chosen, pair[1].chosen,
		                  option_value(arguments, "identity-only"), &result, &report);
		report.failed |= result.failed;
	}
	status = worse(status, writes && is_standard_output(&destination) ? show_aside(&report)
	                                                                  : show(&report));
	if (writes && !status)
		status = write_edid(&destination, "the result", &result);
	edid_dump_free(&result);
	return worse(status, fits ? STATUS_FINE : STATUS_FAULT);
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
