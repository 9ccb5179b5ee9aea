/* Modes as people write them. */
#ifndef EDIT_MODELINE_H
#define EDIT_MODELINE_H

#include <edid/timing.h>

/* In the order of enum edid_formula. */
#define FORMULA_NAMES "cvt|cvt-rb|cvt-rb2|gtf|dmt"

struct mode_name {
	uint32_t width, height;
	uint32_t millihertz; /* 0 if it is left out. */
	bool interlaced;
};

/* "1920x1080", "1920x1080i@60" or "1920x1080@59.94". */
bool edid_parse_mode_name(const char *text, struct mode_name *name, struct edid_error *error);

/* The lowest video code that CTA-861 has for a mode, or 0. */
uint32_t edid_find_vic(const struct mode_name *name, struct edid_timing *timing);

/* A modeline, or a mode with a formula's name after it or none. */
bool edid_parse_any_mode(const char *text, struct edid_timing *timing, struct edid_error *error);

/* "1920x1080@60" or "1920x1080@59.94"; 60 Hz if there is no rate. */
bool edid_parse_mode(const char *text, enum edid_formula formula, struct edid_timing *timing,
                     struct edid_error *error);

/*
 * As xorg.conf, X's log, cvt, gtf, 'xrandr --newmode' or 'xrandr --verbose' have it; or as
 * a Raspberry Pi's hdmi_timings, a kernel's log or a device tree's panel-timing node.
 */
bool edid_parse_modeline(const char *text, struct edid_timing *timing, struct edid_error *error);

/* Two decimals around an 'x', scaled by ten to the power of `places`. */
bool edid_parse_extent(const char *text, size_t length, unsigned places, uint32_t *width,
                       uint32_t *height);

#endif
