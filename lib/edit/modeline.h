/* Modes as people write them. */
#ifndef EDIT_MODELINE_H
#define EDIT_MODELINE_H

#include <edid/timing.h>

/* In the order of enum edid_formula. */
#define FORMULA_NAMES "cvt|cvt-rb|cvt-rb2|gtf|dmt"

/* "1920x1080@60" or "1920x1080@59.94"; 60 Hz if there is no rate. */
bool edid_parse_mode(const char *text, enum edid_formula formula, struct edid_timing *timing,
                     struct edid_error *error);

/* As xorg.conf, X's log, cvt, gtf, 'xrandr --newmode' or 'xrandr --verbose' have it. */
bool edid_parse_modeline(const char *text, struct edid_timing *timing, struct edid_error *error);

/* Two decimals around an 'x', scaled by ten to the power of `places`. */
bool edid_parse_extent(const char *text, size_t length, unsigned places, uint32_t *width,
                       uint32_t *height);

#endif
