/* The links between a source and a display, and their rates. */
#ifndef SYSTEMS_LINK_H
#define SYSTEMS_LINK_H

#include "util/text.h"

enum signal { SIGNAL_UNSTATED, SIGNAL_ANALOG, SIGNAL_LVDS, SIGNAL_DVI, SIGNAL_HDMI, SIGNAL_DP };

enum { SINGLE_LINK_KHZ = 165000, HDMI_1_KHZ = 340000, HDMI_2_KHZ = 600000 };

/* One that is all zero is not named, and limits nothing. */
struct link {
	char name[16];
	enum signal signal;
	uint32_t kbps;      /* Of picture data. */
	uint32_t pixel_khz; /* In place of that, for a link that is named by its pixel clock. */
};

/* "hdmi2.0", "2xhbr2" or "150mhz". */
bool edid_parse_link(const char *text, struct link *link, struct edid_error *error);

/* The highest pixel clock at `depth` bits a colour; UINT32_MAX if there is no limit. */
uint32_t edid_link_khz(const struct link *link, uint32_t depth, bool is_420);

/* The slowest usual link of a kind that carries a clock. It has no name if none does. */
struct link edid_least_link(enum signal signal, bool is_built_in, uint32_t khz, uint32_t depth);

/* The picture data of HDMI's fixed rate link, by its code in the HDMI Forum block. */
uint32_t edid_frl_kbps(uint32_t code);

#endif
