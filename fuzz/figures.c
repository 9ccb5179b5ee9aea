/* The body of a datasheet. */
#include "report/figures.h"
#include "edit/generate.h"
#include "fuzz.h"
#include "read/sheets.h"
#include "json/json.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct body body;
	struct edid_error error;
	struct edid_timing timing;
	struct datasheet again = { 0 };
	struct text text = edid_text();
	struct notes notes = { 0 };

	edid_explain_pdf((const char *)data, size, &error);
	if (!edid_read_sheet((const char *)data, size, &body, &error))
		return 0;
	edid_write_figures(&text, &body.datasheet);
	require(edid_read_figures((const uint8_t *)text.data, text.length, &again, &error),
	        error.text, __FILE__, __LINE__);
	edid_write_body(&text, &body);
	edid_note_missing_figures(&notes, &body);
	if (!body.timing_fault && edid_typical_timing(&again, &timing, &notes, &error))
		REQUIRE(timing.horizontal.active == body.datasheet.figures[FIGURE_WIDTH]);
	require_harmless(&text);
	require_harmless_notes(&notes);
	return 0;
}
