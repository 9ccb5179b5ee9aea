/* Timings as a Raspberry Pi's config.txt, the kernel's log and a device tree have them. */
#ifndef EDIT_BOARD_TIMINGS_H
#define EDIT_BOARD_TIMINGS_H

#include "util/text.h"

/* Writes one as a modeline, or nothing if the text is none of them. Fails if it is a broken one. */
bool edid_convert_board_timing(const char *text, struct text *modeline, struct edid_error *error);

#endif
