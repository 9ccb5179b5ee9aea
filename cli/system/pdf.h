/* A PDF's EDID and figures. */
#ifndef CLI_SYSTEM_PDF_H
#define CLI_SYSTEM_PDF_H

#include "read/sheets.h"

/* Fills an empty `best`. The figures come from the text that keeps the layout. */
bool read_pdf(const struct text *pdf, struct input *best, struct edid_error *error);

bool read_pdf_figures(const struct text *pdf, struct body *body, struct edid_error *error);

#endif
