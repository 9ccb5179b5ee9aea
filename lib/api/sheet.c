/* <edid/sheet.h> */
#include <edid/sheet.h>
#include <stdlib.h>

#include "dump/notes.h"
#include "edit/generate.h"
#include "read/documents.h"
#include "read/read.h"
#include "read/sheets.h"
#include "report/figures.h"
#include "json/json.h"

static struct edid_sheet *finish_sheet(const struct edid_sheet *sheet, struct edid_error *error)
{
	struct edid_sheet *const moved = edid_copy(sheet, sizeof(*sheet));

	if (!moved)
		edid_fail_for_memory(error);
	return moved;
}

struct edid_sheet *edid_sheet_read(const void *content, size_t length, bool takes_json,
                                   struct edid_error *error)
{
	struct edid_sheet sheet = { 0 };
	struct edid_error ignored;
	const bool is_read = takes_json && edid_is_json(content, length)
	                             ? edid_read_figures(content, length, &sheet.body.datasheet,
	                                                 error ? error : &ignored)
	                             : edid_read_sheet(content, length, &sheet.body, error);

	return is_read ? finish_sheet(&sheet, error) : NULL;
}

/* The raw order is tried only when the layout gives no timing. */
struct edid_sheet *edid_sheet_read_pdf(edid_text_fn *extract, void *context,
                                       struct edid_error *error)
{
	struct edid_sheet best = { 0 };
	struct body body;
	bool is_read = edid_fail(error, 0, NO_TEXT);

	for (enum edid_text_order order = EDID_TEXT_LAYOUT;
	     order <= EDID_TEXT_RAW && (!is_read || best.body.timing_fault); order++) {
		size_t length = 0;
		char *const text = extract(order, &length, context);

		if (!text)
			break;
		if (edid_read_sheet(text, length, &body, error) &&
		    (!is_read || !body.timing_fault)) {
			best.body = body;
			is_read = true;
		}
		free(text);
	}
	return is_read ? finish_sheet(&best, error) : NULL;
}

char *edid_sheet_write(const struct edid_sheet *sheet, bool as_json, edid_note_fn *note,
                       void *context)
{
	struct text text = edid_text();
	struct notes missing = { 0 };

	if (as_json)
		edid_write_figures(&text, &sheet->body.datasheet);
	else
		edid_write_body(&text, &sheet->body);
	edid_note_missing_figures(&missing, &sheet->body);
	text.failed |= !edid_deliver_notes(&missing, note, context, NULL);
	return edid_finish_text(&text, NULL, NULL);
}

bool edid_sheet_timing(const struct edid_sheet *sheet, struct edid_timing *timing,
                       edid_note_fn *note, void *context, struct edid_error *error)
{
	const struct body *const body = &sheet->body;
	struct notes notes = { 0 };

	if (body->timing_fault)
		return FAIL_AS(error, EDID_FAULT_NO_TIMING, 0, "the timing is missing: %s",
		               body->timing_fault);
	if (body->timing_note)
		edid_note(&notes, "%s", body->timing_note);

	const bool is_found = edid_typical_timing(&body->datasheet, timing, &notes, error) ||
	                      edid_set_fault(error, EDID_FAULT_NO_TIMING);

	return edid_deliver_notes(&notes, note, context, error) && is_found;
}

void edid_sheet_free(struct edid_sheet *sheet)
{
	free(sheet);
}
