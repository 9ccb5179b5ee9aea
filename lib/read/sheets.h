/* A datasheet as an input: its body, and why it gave no EDID. */
#ifndef READ_SHEETS_H
#define READ_SHEETS_H

#include "datasheet/body.h"
#include "dump/input.h"

enum { LONGEST_DATASHEET = 1 << 20 };

#define NO_TEXT "the document's text could not be extracted"

struct edid_sheet {
	struct body body;
};

/* Reads the figures in a text of any encoding. Fails if it has none, and says why. */
bool edid_read_sheet(const char *text, size_t length, struct body *body, struct edid_error *error);

/* Gives each dump the figures of the document that it is in. */
void edid_attach_body(const char *text, size_t length, struct edid_input *input);

/* Says why a datasheet has no table to read. Returns false if the text is no datasheet. */
bool edid_explain_document(const char *text, size_t length, struct edid_error *error);

/* The same for a PDF's text, which is always taken for a document. */
void edid_explain_pdf(const char *text, size_t length, struct edid_error *error);

#endif
