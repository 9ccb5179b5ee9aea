/* <edid/swap.h> */
#include "edit/swap.h"

#include <string.h>

#include "dump/notes.h"
#include "report/report.h"

static bool are_complete(const struct edid_dump *a, const struct edid_dump *b,
                         struct edid_error *error)
{
	return edid_dump_is_complete(a, error) && edid_dump_is_complete(b, error);
}

struct table {
	struct text text;
	size_t rows;
	bool knows_wiring; /* The link, the connector or the pins. */
};

static void put_row(const struct edid_comparison *row, void *context)
{
	static const char *const verdicts[] = { [EDID_FIT_GOOD] = "fits",
		                                [EDID_FIT_UNKNOWN] = "cannot tell",
		                                [EDID_FIT_CAUTION] = "caution",
		                                [EDID_FIT_MISFIT] = "MISFIT" };
	struct table *const table = context;

	table->rows++;
	table->knows_wiring |= row->fit != EDID_FIT_UNKNOWN &&
	                       (!strcmp(row->name, "link") || !strcmp(row->name, "connector") ||
	                        !strcmp(row->name, "pins"));
	edid_print(&table->text, "%-12s%-29s%-29s%s%s%s\n", row->name, row->old_value,
	           row->new_value, verdicts[row->fit], row->fit ? ": " : "", row->reason);
}

char *edid_write_comparison(const struct edid_dump *old_panel, const struct edid_dump *new_panel)
{
	struct table table = { .text = edid_text() };
	struct text *const text = &table.text;

	edid_puts(text, "Old: ");
	edid_put_identity(text, old_panel);
	edid_puts(text, "\nNew: ");
	edid_put_identity(text, new_panel);
	edid_puts(text, "\n\n");

	const bool fits = edid_compare(old_panel, new_panel, put_row, &table) != EDID_FIT_MISFIT;
	const bool has_sheets = table.rows > EDID_COMPARISONS;

	if (are_complete(old_panel, new_panel, NULL))
		edid_print(text, "%-12s%-29s%s\n", "needs", edid_needed_link(old_panel).text,
		           edid_needed_link(new_panel).text);

	if (are_complete(old_panel, new_panel, NULL) && edid_are_monitors(old_panel, new_panel)) {
		edid_puts(text, "\nThese are whole monitors, not bare panels. A computer takes "
		                "either, if it has the socket and\nthe link that it needs.\n");
		return edid_finish_text(text, NULL, NULL);
	}
	if (fits && !table.knows_wiring)
		edid_puts(text, "\nIt is not known whether the new panel fits: the link, the "
		                "connector and the pins are all unknown.\n");
	else if (fits)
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
	return edid_finish_text(text, NULL, NULL);
}

struct edid_dump *edid_swap(const struct edid_dump *old_panel, const struct edid_dump *new_panel,
                            bool identity_only, edid_note_fn *note, void *context,
                            struct edid_error *error)
{
	struct edid_dump result = { .reads = 1 };
	struct notes notes = { 0 };

	if (!are_complete(old_panel, new_panel, error))
		return NULL;
	edid_merge_panels(old_panel, new_panel, identity_only, &result, &notes);
	return edid_finish_dump(&result, edid_deliver_notes(&notes, note, context, error), error);
}
