/* A mode as a person names it. */
#ifndef SYSTEMS_MODE_NAME_H
#define SYSTEMS_MODE_NAME_H

#include "timing/timing.h"

struct mode_name {
	uint32_t width, height;
	uint32_t millihertz; /* 0 if it is left out. */
	bool interlaced;
};

/* "1920x1080", "1920x1080i@60" or "1920x1080@59.94". */
bool edid_parse_mode_name(const char *text, struct mode_name *name, struct edid_error *error);

/* The reverse. */
struct phrase edid_mode_name_phrase(const struct mode_name *name);

/* With its rate in whole hertz. */
static inline struct mode_name name_of(const struct edid_timing *timing)
{
	return (struct mode_name){ timing->horizontal.active, timing_height(timing),
		                   timing_hertz(timing) * 1000, timing->interlaced };
}

/* 59.94 is that rate alone, and 60 is all that rounds to it. */
bool edid_has_name(const struct edid_timing *timing, const struct mode_name *name);

#endif
