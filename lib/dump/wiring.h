/* How a panel is wired, as far as its EDID and its datasheet tell. */
#ifndef DUMP_WIRING_H
#define DUMP_WIRING_H

#include <edid/timing.h>

#include "dump/dump.h"

enum wiring_kind { WIRING_UNKNOWN, WIRING_LVDS, WIRING_EDP, WIRING_MIPI };

struct wiring {
	enum wiring_kind kind;
	uint32_t width;     /* LVDS channels, or lanes, where 3 is more than 2; 0 if unknown. */
	uint32_t bit_depth; /* 0 if unknown. */
	bool is_inferred, is_depth_inferred;
};

struct wiring edid_wiring_of(const struct edid_dump *dump);

/* The channels that LVDS takes for a timing, which in practice follow from its width. */
static inline uint32_t lvds_channels_for(const struct edid_timing *timing)
{
	return timing->horizontal.active >= 1400 ? 2 : 1;
}

#endif
