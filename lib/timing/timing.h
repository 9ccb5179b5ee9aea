/* The standard mode tables, and sums that everything about timings needs. */
#ifndef TIMING_TIMING_H
#define TIMING_TIMING_H

#include <edid/timing.h>

#include "util/text.h"

enum {
	LAST_DMT = 0x58,
	ESTABLISHED_MODES = 17,
	ESTABLISHED_III_MODES = 44,
};

bool edid_is_vic(uint32_t vic);

/* Each returns false for a code that its table lacks. Borders are folded into the porches. */
bool edid_dmt_timing(uint32_t id, struct edid_timing *timing);
bool edid_vic_timing(uint32_t vic, struct edid_timing *timing);
bool edid_established_timing(uint32_t index, struct edid_timing *timing);
bool edid_established_iii_timing(uint32_t index, struct edid_timing *timing);

/* The video code whose timing this is, or 0. */
uint32_t edid_vic_of_timing(const struct edid_timing *timing);

struct aspect {
	uint16_t width, height;
};

/* Of a video code's picture, which need not be that of its pixels; zeros if there is no such code.
 */
struct aspect edid_vic_aspect(uint32_t vic);

/* The rate in its name, which is not always the nearest: 72.8 Hz is called 72. */
uint32_t edid_established_hertz(uint32_t index);

/* The DMT mode that a standard timing's two bytes, the first one highest, stand for. */
bool edid_dmt_by_standard_code(uint32_t code, struct edid_timing *timing);

/* CVT's reduced blanking, version 3. */
struct rb3_options {
	uint32_t blanking; /* Horizontal, in pixels. */
	uint32_t extra_us; /* Of vertical blanking. */
	bool early_sync;
};

bool edid_cvt_rb3_timing(uint32_t width, uint32_t height, uint32_t hertz,
                         const struct rb3_options *options, struct edid_timing *timing);

/* CTA-861's optimized video timing, for a resolution id. */
bool edid_ovt_timing(uint32_t rid, uint32_t hertz, struct edid_timing *timing);

/* The CTA-861 code for one of HDMI 1.4's own four, or 0. */
uint32_t edid_vic_of_hdmi_vic(uint32_t hdmi_vic);

static inline uint32_t axis_total(const struct edid_axis *axis)
{
	return axis->active + axis->blanking;
}

/* Negative when the sync pulse runs past the blanking. */
static inline int32_t axis_back_porch(const struct edid_axis *axis)
{
	return (int32_t)axis->blanking -
	       (int32_t)(axis->front_porch + axis->sync + 2 * axis->border);
}

static inline uint32_t timing_height(const struct edid_timing *timing)
{
	return timing->vertical.active * (timing->interlaced ? 2 : 1);
}

static inline uint32_t timing_hertz(const struct edid_timing *timing)
{
	return (uint32_t)(((uint64_t)edid_timing_millihertz(timing) + 500) / 1000);
}

static inline uint32_t timing_line_hertz(const struct edid_timing *timing)
{
	const uint32_t total = axis_total(&timing->horizontal);

	return total ? (uint32_t)(timing->pixel_clock_khz * UINT64_C(1000) / total) : 0;
}

static inline bool same_resolution(const struct edid_timing *a, const struct edid_timing *b)
{
	return a->horizontal.active == b->horizontal.active && timing_height(a) == timing_height(b);
}

static inline bool same_axis(const struct edid_axis *a, const struct edid_axis *b)
{
	return a->active == b->active && a->blanking == b->blanking &&
	       a->front_porch == b->front_porch && a->sync == b->sync && a->positive == b->positive;
}

static inline bool same_timing(const struct edid_timing *a, const struct edid_timing *b)
{
	return a->pixel_clock_khz == b->pixel_clock_khz && a->interlaced == b->interlaced &&
	       same_axis(&a->horizontal, &b->horizontal) && same_axis(&a->vertical, &b->vertical);
}

static inline bool has_odd_figure(const struct edid_axis *axis)
{
	return (axis->active | axis->blanking | axis->front_porch | axis->sync) & 1;
}

static inline bool same_size_and_rate(const struct edid_timing *a, const struct edid_timing *b)
{
	return same_resolution(a, b) && a->interlaced == b->interlaced &&
	       timing_hertz(a) == timing_hertz(b);
}

static inline bool is_reduced_blanking(const struct edid_timing *timing)
{
	return timing->horizontal.sync == 32 && timing->horizontal.blanking <= 160;
}

/* "1920x1080i", and "1920x1080i at 59.94 Hz". */
struct phrase edid_resolution_phrase(const struct edid_timing *timing);
struct phrase edid_mode_phrase(const struct edid_timing *timing);

#endif
