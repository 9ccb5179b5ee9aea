/* The edits that add a mode: from a formula or a modeline, or the panel's own at another rate. */
#include <string.h>

#include "codec/descriptor.h"
#include "codec/modes.h"
#include "edit/edit.h"
#include "edit/modeline.h"

static bool add_timing(struct draft *draft, const struct edid_timing *timing,
                       struct edid_error *error)
{
	if (edid_place_mode(draft, timing, false) != PLACED)
		return edid_fail(error, 0, "%s does not fit this EDID",
		                 edid_mode_phrase(timing).text);
	edid_widen_range_limits(draft, timing);
	return true;
}

bool edid_edit_add_mode(struct draft *draft, const char *value, struct edid_error *error)
{
	struct edid_timing timing;

	if (!edid_parse_any_mode(value, &timing, error))
		return false;
	timing = edid_round_clock(draft, &timing);
	edid_note_line_rate(draft, &timing);
	return add_timing(draft, &timing, error);
}

void edid_note_line_rate(struct draft *draft, const struct edid_timing *timing)
{
	struct edid_mode native;

	if (!edid_is_within_limits(draft, timing) &&
	    edid_preferred_mode(draft->bytes, draft->size, &native) &&
	    same_resolution(&native.timing, timing))
		edid_print(edid_start_note(draft->notes, "add-rate"),
		           "warning: %s has a line rate of %s kHz and a clock of %s MHz, which "
		           "leaves the display's limits. The panel's own timing at %u Hz may "
		           "fit",
		           edid_mode_phrase(timing).text,
		           edid_decimal(timing_line_hertz(timing) / 100, 1).text,
		           edid_decimal(timing->pixel_clock_khz, 3).text, timing_hertz(timing));
}

/* What the panel's own timings show. */
struct survey {
	struct edid_timing
		basis; /* The slowest that is faster than the wanted rate, or else the fastest. */
	bool has_rate;
	bool scales_clock; /* Two of them have the same frame. */
};

static struct survey survey_rates(const struct draft *draft, const struct edid_timing *native,
                                  uint32_t millihertz)
{
	struct survey survey = { .basis = *native };

	for (struct edid_mode mode = { 0 }; edid_next_mode(draft->bytes, draft->size, &mode);) {
		const struct edid_timing *const timing = &mode.timing;
		const uint32_t rate = edid_timing_millihertz(timing);
		const uint32_t basis = edid_timing_millihertz(&survey.basis);

		if (!same_resolution(timing, native) || timing->interlaced)
			continue;
		survey.has_rate |= distance(rate, millihertz) < (millihertz % 1000 ? 10U : 500U);
		if (!is_spelled_out(&mode) || axis_back_porch(&timing->vertical) < 0 ||
		    axis_back_porch(&timing->horizontal) < 0)
			continue;
		survey.scales_clock |= timing->vertical.blanking == native->vertical.blanking &&
		                       timing_hertz(timing) != timing_hertz(native);
		if (basis < millihertz ? rate > basis : rate > millihertz && rate < basis)
			survey.basis = *timing;
	}
	return survey;
}

static struct edid_timing scale_clock(struct edid_timing timing, uint32_t millihertz)
{
	const uint64_t frame =
		(uint64_t)axis_total(&timing.horizontal) * axis_total(&timing.vertical);
	const uint64_t step = CLOCK_STEP_KHZ * UINT64_C(1000000);

	timing.pixel_clock_khz =
		(uint32_t)MIN((frame * millihertz + step / 2) / step * CLOCK_STEP_KHZ, INT32_MAX);
	return timing;
}

/* The lines go to the back porch, since a descriptor has little room for the front one. */
static struct edid_timing stretch_blanking(struct edid_timing timing, uint32_t millihertz)
{
	const uint64_t lines =
		(timing_line_hertz(&timing) * UINT64_C(1000) + millihertz / 2) / millihertz;

	timing.vertical.blanking =
		(uint32_t)MIN(MAX(lines, axis_total(&timing.vertical)), UINT16_MAX) -
		timing.vertical.active;
	return scale_clock(timing, millihertz);
}

bool edid_edit_add_rate(struct draft *draft, const char *value, struct edid_error *error)
{
	struct edid_mode native;
	int64_t wanted;

	if (!edid_parse_decimal(value, strlen(value), 3, &wanted) || wanted < 10000 ||
	    wanted > 1000000)
		return edid_fail(error, 0, "expected a rate from 10 to 1000 Hz");
	if (!edid_preferred_mode(draft->bytes, draft->size, &native) || native.timing.interlaced ||
	    !timing_hertz(&native.timing) || !native.timing.horizontal.sync ||
	    !native.timing.vertical.sync || axis_back_porch(&native.timing.horizontal) < 0 ||
	    axis_back_porch(&native.timing.vertical) < 0)
		return edid_fail(error, 0,
		                 "the EDID has no sound progressive timing to start from");

	const uint32_t millihertz = (uint32_t)wanted;
	const struct survey survey = survey_rates(draft, &native.timing, millihertz);
	const bool is_overclock = millihertz > edid_timing_millihertz(&survey.basis);
	const struct edid_timing scaled = scale_clock(survey.basis, millihertz);
	const struct edid_timing stretched = stretch_blanking(survey.basis, millihertz);
	/* A line rate that stays as it is suits any panel, unless this one shows that it scales its
	 * clock. */
	const bool scales =
		is_overclock ||
		(edid_is_within_limits(draft, &scaled) && scaled.pixel_clock_khz >= MIN_CLOCK_KHZ &&
	         (survey.scales_clock ||
	          stretched.vertical.blanking > bits_max(TIMING_V_BLANKING)));
	const struct edid_timing *const timing = scales ? &scaled : &stretched;

	if (survey.has_rate) {
		edid_note(draft->notes, "%s has that rate already",
		          edid_resolution_phrase(timing).text);
		return true;
	}
	edid_note(draft->notes,
	          scales ? "added %s, from the timing at %u Hz: the clock is scaled to %s MHz"
	                 : "added %s, from the timing at %u Hz: the vertical blanking is stretched "
	                   "to %s lines, and the line rate stays",
	          edid_mode_phrase(timing).text, timing_hertz(&survey.basis),
	          scales ? edid_decimal(timing->pixel_clock_khz, 3).text
	                 : edid_decimal(timing->vertical.blanking, 0).text);
	if (is_overclock)
		edid_note(draft->notes, "warning: that is an overclock: faster than any timing of "
		                        "the display's own. It may flicker or stay dark");
	draft->only_adds = true;
	return add_timing(draft, timing, error);
}
