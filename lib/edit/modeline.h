/* Modes as people write them. */
#ifndef EDIT_MODELINE_H
#define EDIT_MODELINE_H

#include <edid/generate.h>

#include "systems/mode_name.h"

/* The lowest video code that CTA-861 has for a mode, or 0. */
uint32_t edid_find_vic(const struct mode_name *name, struct edid_timing *timing);

/* A modeline, or a mode with a formula's name after it or none. */
bool edid_parse_any_mode(const char *text, struct edid_timing *timing, struct edid_error *error);

#endif
