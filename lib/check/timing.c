/* Rules for timings, in descriptors and in DisplayID. Linux's are in drm_mode_detailed(). */
#include "check/checker.h"
#include "codec/displayid.h"

/* Where an axis is stored, so that a finding can point at the field. */
struct axis_places {
	size_t origin;
	uint32_t active, blanking, front_porch, sync;
};

static const struct axis_places places[2][2] = {
	{ { 0, TIMING_H_ACTIVE, TIMING_H_BLANKING, TIMING_H_FRONT_PORCH, TIMING_H_SYNC },
	  { 0, TIMING_V_ACTIVE, TIMING_V_BLANKING, TIMING_V_FRONT_PORCH, TIMING_V_SYNC } },
	{ { TYPE_VII_HORIZONTAL_AT, TYPE_VII_ACTIVE, TYPE_VII_BLANKING, TYPE_VII_FRONT_PORCH,
	    TYPE_VII_SYNC },
	  { TYPE_VII_VERTICAL_AT, TYPE_VII_ACTIVE, TYPE_VII_BLANKING, TYPE_VII_FRONT_PORCH,
	    TYPE_VII_SYNC } },
};

static void check_axis(struct checker *checker, const struct edid_timing *timing, size_t offset,
                       bool is_displayid, bool vertical)
{
	const struct edid_axis *const axis = vertical ? &timing->vertical : &timing->horizontal;
	const struct axis_places *const place = &places[is_displayid][vertical];
	const size_t origin = offset + place->origin;
	const bool is_preferred = offset == slot_offset(0);

	if (!axis->active)
		REPORT(checker, origin, place->active,
		       is_preferred ? SAY_NO_ACTIVE_PREFERRED : SAY_NO_ACTIVE, vertical);
	else if (!axis->sync)
		REPORT(checker, origin, place->sync,
		       is_preferred ? SAY_NO_SYNC_PREFERRED : SAY_NO_SYNC, vertical);
	else if (axis->front_porch + axis->sync > axis->blanking &&
	         axis->front_porch < axis->blanking && !is_displayid)
		REPORT(checker, origin, place->blanking, SAY_SYNC_SHORTENED, vertical,
		       axis->front_porch, axis->sync, axis->blanking);
	else if (axis->front_porch + axis->sync > axis->blanking)
		REPORT(checker, origin, place->blanking,
		       is_preferred ? SAY_SYNC_OUTSIDE_PREFERRED : SAY_SYNC_OUTSIDE, vertical,
		       axis->front_porch, axis->sync, axis->blanking);
	else if (!axis->front_porch && !(vertical && timing->interlaced))
		REPORT(checker, origin, place->front_porch, SAY_NO_FRONT_PORCH, vertical);
	else if (axis_back_porch(axis) <= 0)
		REPORT(checker, origin, place->blanking, SAY_NO_BACK_PORCH, vertical,
		       (uint32_t)axis_back_porch(axis));
}

void edid_check_timing(struct checker *checker, const struct edid_timing *timing, size_t offset,
                       bool is_displayid)
{
	if (timing->pixel_clock_khz < MIN_CLOCK_KHZ && !is_displayid) {
		REPORT(checker, offset, TIMING_CLOCK, SAY_SLOW_CLOCK, timing->pixel_clock_khz);
		if (offset != slot_offset(0))
			return;
	}
	check_axis(checker, timing, offset, is_displayid, false);
	check_axis(checker, timing, offset, is_displayid, true);
}

/* E-EDID 1.4, 3.10.2. */
void edid_check_image_size(struct checker *checker, const struct edid_timing *timing, size_t offset)
{
	/* The size in centimetres may be rounded either way. */
	const uint32_t slack = 9;
	const uint32_t width = timing->horizontal.size_mm;
	const uint32_t height = timing->vertical.size_mm;

	if (!checker->width_mm) {
		if (width || height)
			REPORT(checker, offset, TIMING_H_SIZE, SAY_NO_SIZE_IN_CM, width, height);
	} else if (!width || !height) {
		REPORT(checker, offset, TIMING_H_SIZE, SAY_NO_SIZE_IN_MM, checker->width_mm / 10,
		       checker->height_mm / 10);
	} else if (width > checker->width_mm + slack || height > checker->height_mm + slack ||
	           (width + slack < checker->width_mm && height + slack < checker->height_mm)) {
		REPORT(checker, offset, TIMING_H_SIZE, SAY_TIMING_SIZE, width, height,
		       checker->width_mm / 10, checker->height_mm / 10);
	}
}

/* E-EDID 1.4, 3.9, and Linux's bad_std_timing(). */
void edid_check_standard_timings(struct checker *checker, size_t start, size_t count)
{
	bool is_reported = false;

	if (all_bytes_are(checker->edid + start, count * STANDARD_SIZE, (uint8_t)STANDARD_UNUSED))
		return;
	for (size_t at = start; at < start + count * STANDARD_SIZE; at += STANDARD_SIZE) {
		const uint8_t *const code = checker->edid + at;

		if (bits_get(code, STANDARD_WIDTH) > 1) {
			edid_check_linux_standard_timing(checker, at);
		} else if (bits_get(code, STANDARD_CODE) != STANDARD_UNUSED && !is_reported) {
			REPORT(checker, at, STANDARD_WIDTH, SAY_UNUSED_STANDARD_TIMING, code[0],
			       code[1]);
			is_reported = true;
		}
	}
}
