/* Video timings, and the VESA and CTA formulas and tables that produce them. */
#ifndef EDID_TIMING_H
#define EDID_TIMING_H

#include <edid/common.h>

/* One direction of a timing, in pixels or lines (E-EDID 1.4, 3.10.2). */
struct edid_axis {
	uint32_t active;   /* Lines of one field, if interlaced. */
	uint32_t blanking; /* Front porch, sync, back porch and both borders. */
	uint32_t front_porch;
	uint32_t sync;
	uint32_t border;
	uint32_t size_mm; /* 0 if not given. */
	bool positive;    /* The polarity of the sync pulse. */
};

struct edid_timing {
	uint32_t pixel_clock_khz;
	struct edid_axis horizontal;
	struct edid_axis vertical;
	bool interlaced;
};

enum edid_formula {
	EDID_FORMULA_CVT = 0,
	EDID_FORMULA_CVT_RB = 1,  /* Reduced blanking, version 1. */
	EDID_FORMULA_CVT_RB2 = 2, /* Reduced blanking, version 2. */
	EDID_FORMULA_GTF = 3,
	EDID_FORMULA_DMT = 4, /* A table. Reduced blanking only where it has no other entry. */
};

/*
 * Computes the progressive timing of `width` x `height` pixels at `millihertz`.
 * The width is kept, even where the formula works in cells of eight pixels.
 *
 * Returns false, and leaves `timing` alone, if a size is 0 or above 65535, if the formula has no
 * usable result at that rate, or if DMT does not list the mode.
 */
EDID_API bool edid_timing_compute(enum edid_formula formula, uint32_t width, uint32_t height,
                                  uint32_t millihertz, struct edid_timing *timing);

/* Returns the refresh rate (fields, if interlaced) in thousandths of a hertz; 0 if it has none. */
EDID_API uint32_t edid_timing_millihertz(const struct edid_timing *timing);

/*
 * Rounds `timing` to what an 18-byte descriptor holds: the clock to 10 kHz, and a front porch or a
 * sync that is too long to its longest, with the rest in the back porch.
 *
 * Returns false, and leaves `timing` alone, if its clock, a size or a blanking is too big.
 */
EDID_API EDID_MUST_USE bool edid_timing_round(struct edid_timing *timing);

#endif
