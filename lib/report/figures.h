/* A datasheet's figures for people. */
#ifndef REPORT_FIGURES_H
#define REPORT_FIGURES_H

#include "datasheet/body.h"
#include "dump/notes.h"

/* Each figure, with the page and the line that it came from. */
void edid_write_body(struct text *text, const struct body *body);

/* A line on how the timing was found, and one for each kind of figure that was not. */
void edid_note_missing_figures(struct notes *notes, const struct body *body);

#endif
