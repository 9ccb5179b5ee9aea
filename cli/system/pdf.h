/* A PDF's EDID and figures. */
#ifndef CLI_SYSTEM_PDF_H
#define CLI_SYSTEM_PDF_H

#include "command.h"

/* Each returns NULL, and fills `error`, on failure. */
struct edid_input *read_pdf(const struct text *pdf, struct edid_error *error);
struct edid_sheet *read_pdf_figures(const struct text *pdf, struct edid_error *error);

#endif
