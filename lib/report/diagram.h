/* Pictures as inline SVG, coloured by the page's style sheet. */
#ifndef REPORT_DIAGRAM_H
#define REPORT_DIAGRAM_H

#include "timing/timing.h"

/* A base block's gamut on the CIE 1931 diagram, against sRGB. */
void edid_draw_gamut(struct text *text, const uint8_t *edid);

/* A bar for each axis: picture, front porch, sync and back porch. */
void edid_draw_timing(struct text *text, const struct edid_timing *timing);

#endif
