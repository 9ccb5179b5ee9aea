/* The figures that a panel's datasheet prints. */
#ifndef EDID_SHEET_H
#define EDID_SHEET_H

#include <edid/input.h>
#include <edid/timing.h>

struct edid_sheet;

/*
 * Reads the figures in a datasheet's text. With `takes_json`, JSON is read as edid-json(5) has it.
 * Returns NULL, and fills `error`, if there are none, if JSON is not valid, or if memory runs out.
 */
EDID_API EDID_MUST_USE struct edid_sheet *
edid_sheet_read(const void *content, size_t length, bool takes_json, struct edid_error *error);

/* The same for a text that comes from `extract`. It also fails if that does. */
EDID_API EDID_MUST_USE struct edid_sheet *edid_sheet_read_pdf(edid_text_fn *extract, void *context,
                                                              struct edid_error *error);

/*
 * Returns the figures as JSON, or as text with the line that each came from, for the caller to
 * free(). `note` is told which are missing. Returns NULL if memory runs out.
 */
EDID_API EDID_MUST_USE char *edid_sheet_write(const struct edid_sheet *sheet, bool as_json,
                                              edid_note_fn *note, void *context);

/*
 * Fills `timing` with the typical one, and tells `note` what was inferred.
 * Returns false, and fills `error` with EDID_FAULT_NO_TIMING, if the figures do not give one.
 */
EDID_API EDID_MUST_USE bool edid_sheet_timing(const struct edid_sheet *sheet,
                                              struct edid_timing *timing, edid_note_fn *note,
                                              void *context, struct edid_error *error);

/* It may be NULL. */
EDID_API void edid_sheet_free(struct edid_sheet *sheet);

#endif
