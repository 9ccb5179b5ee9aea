/* A new EDID, from modes, from a datasheet's figures, or from an old one. */
#ifndef EDIT_GENERATE_H
#define EDIT_GENERATE_H

#include <edid/timing.h>

#include "dump/dump.h"

enum { MAX_REQUESTED_MODES = 32 };

enum interface { INTERFACE_UNSTATED, INTERFACE_DP, INTERFACE_HDMI };

/* Whatever is 0 or NULL is kept from `from`, or else takes a usual value. */
struct request {
	struct edid_timing modes[MAX_REQUESTED_MODES]; /* Without `from`, the first is preferred. */
	size_t mode_count;
	const struct dump *from;
	const struct datasheet *figures; /* For size, colours, depth and name; not for the modes. */
	uint32_t width_mm, height_mm;
	uint32_t diagonal_hundredths; /* Of an inch. */
	const char *manufacturer, *name;
	bool has_product;
	uint16_t product;
	uint32_t revision, bit_depth, year;
	enum interface interface;
	const char *audio, *vrr, *hdr; /* As the edits of those names take them. */
	bool one_block;
};

/* Appends to a zeroed `result`, and adds a line to `notes` for all that it rounded or dropped. */
bool edid_generate(const struct request *request, struct dump *result, struct text *notes,
                   struct edid_error *error);

/* The typical timing that a datasheet's figures describe. */
bool edid_typical_timing(const struct datasheet *figures, struct edid_timing *timing,
                         struct text *notes, struct edid_error *error);

#endif
