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

FOLDED void check_axis(struct checker *checker, const struct edid_timing *timing, size_t offset,
                       bool is_displayid, bool vertical)
{
	const struct edid_axis *const axis = vertical ? &timing->vertical : &timing->horizontal;
	const struct axis_places *const place = &places[is_displayid][vertical];
	const size_t origin = offset + place->origin;
	const enum rule_id broken =
		offset == slot_offset(0) ? RULE_PREFERRED_TIMING : RULE_TIMING_SYNC;

	if (!axis->active)
		REPORT(checker, broken, origin, place->active,
		       "the {axis} active size is 0, so Linux drops this mode", vertical);
	else if (!axis->sync)
		REPORT(checker, broken, origin, place->sync,
		       "the {axis} sync is 0 wide, so Linux drops this mode; it needs at least 1",
		       vertical);
	else if (axis->front_porch + axis->sync > axis->blanking &&
	         axis->front_porch < axis->blanking && !is_displayid)
		REPORT(checker, RULE_TIMING_SYNC, origin, place->blanking,
		       "the {axis} front porch ({}) and sync ({}) end outside the blanking ({}). "
		       "Linux shortens the sync, but other systems may reject this mode; compare "
		       "it with the datasheet",
		       vertical, axis->front_porch, axis->sync, axis->blanking);
	else if (axis->front_porch + axis->sync > axis->blanking)
		REPORT(checker, broken, origin, place->blanking,
		       "the {axis} front porch ({}) and sync ({}) end outside the blanking ({}), "
		       "so drivers must alter or reject this mode; compare it with the datasheet",
		       vertical, axis->front_porch, axis->sync, axis->blanking);
	else if (!axis->front_porch && !(vertical && timing->interlaced))
		REPORT(checker, RULE_TIMING_PORCH, origin, place->front_porch,
		       "the {axis} front porch is 0; it should be at least 1", vertical);
	else if (axis_back_porch(axis) <= 0)
		REPORT(checker, RULE_TIMING_PORCH, origin, place->blanking,
		       "the {axis} back porch is {}; it should be at least 1", vertical,
		       axis_back_porch(axis));
}

void edid_check_timing(struct checker *checker, const struct edid_timing *timing, size_t offset,
                       bool is_displayid)
{
	if (timing->pixel_clock_khz < MIN_CLOCK_KHZ && !is_displayid) {
		REPORT(checker, RULE_TIMING_CLOCK, offset, TIMING_CLOCK,
		       "the pixel clock is {3} MHz; below 10, this is probably not meant as a "
		       "timing",
		       timing->pixel_clock_khz);
		if (offset != slot_offset(0))
			return;
	}
	check_axis(checker, timing, offset, is_displayid, false);
	check_axis(checker, timing, offset, is_displayid, true);
}

void edid_check_image_size(struct checker *checker, const struct edid_timing *timing, size_t offset)
{
	/* The size in centimetres may be rounded either way. */
	const uint32_t slack = 9;
	const uint32_t width = timing->horizontal.size_mm;
	const uint32_t height = timing->vertical.size_mm;

	if (!checker->width_mm) {
		if (width || height)
			REPORT(checker, RULE_SIZE_MISSING, offset, TIMING_H_SIZE,
			       "the timing gives {} x {} mm, but the size in cm is not given",
			       width, height);
	} else if (!width || !height) {
		REPORT(checker, RULE_SIZE_MISSING, offset, TIMING_H_SIZE,
		       "the timing gives no size, though the display is {} x {} cm",
		       checker->width_mm / 10, checker->height_mm / 10);
	} else if (width > checker->width_mm + slack || height > checker->height_mm + slack ||
	           (width + slack < checker->width_mm && height + slack < checker->height_mm)) {
		REPORT(checker, RULE_SIZE_MISMATCH, offset, TIMING_H_SIZE,
		       "the timing gives {} x {} mm, but the display is {} x {} cm; scaling by DPI "
		       "may go wrong",
		       width, height, checker->width_mm / 10, checker->height_mm / 10);
	}
}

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
			REPORT(checker, RULE_STANDARD_TIMING, at, STANDARD_WIDTH,
			       "an unused standard timing is {x} {x}; it should be 0x01 0x01",
			       code[0], code[1]);
			is_reported = true;
		}
	}
}
