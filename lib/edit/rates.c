/* The edits that make a timing: from a formula, a modeline, or one that the display has. */
#include <string.h>

#include "codec/descriptor.h"
#include "codec/modes.h"
#include "edit/edit.h"
#include "edit/modeline.h"
#include "util/typed.h"

static bool add_timing(struct draft *draft, const struct edid_timing *timing,
                       struct edid_error *error)
{
	if (edid_place_mode(draft, timing, false) != PLACED)
		return edid_fail(error, 0, "%s does not fit %s", edid_mode_phrase(timing).text,
		                 draft->one_block ? "in one block" : "this EDID");
	edid_widen_range_limits(draft, timing);
	add_wish(draft, (struct wish){ .query = { TOPIC_ONE_MODE, name_of(timing) } });
	return true;
}

/* Finds the display's own entry for a mode, and returns whether Linux reads it. */
static bool find_listed(const struct draft *draft, const struct mode_name *name,
                        struct edid_timing *timing)
{
	const struct display display = display_of(draft);

	for (struct edid_mode mode = { 0 }; edid_next_mode(draft->bytes, draft->size, &mode);) {
		if (!edid_has_name(&mode.timing, name))
			continue;
		if (edid_fate_of(&display, &edid_linux, &mode) < FATE_STEREO)
			return true;
		if (edid_fate_of(&display, &edid_linux, &mode) == FATE_UNREAD)
			*timing = mode.timing;
	}
	return false;
}

static bool lists_timing(const struct draft *draft, const struct edid_timing *timing)
{
	for (struct edid_mode mode = { 0 }; edid_next_mode(draft->bytes, draft->size, &mode);)
		if (same_timing(&mode.timing, timing))
			return true;
	return false;
}

/* A mode that is only named takes the display's own timing, or on HDMI CTA-861's, before CVT's. */
bool edid_edit_add_mode(struct draft *draft, const char *value, struct edid_error *error)
{
	struct mode_name name;
	struct edid_timing timing;
	struct edid_timing video;
	const bool is_named = edid_parse_mode_name(value, &name, NULL);

	if (!edid_parse_any_mode(is_named ? edid_mode_name_phrase(&name).text : value, &timing,
	                         error))
		return false;
	if (is_named && !name.millihertz)
		name.millihertz = 60000;
	if (is_named && display_of(draft).link.signal == SIGNAL_HDMI &&
	    edid_find_vic(&name, &video) && edid_has_name(&video, &name))
		timing = video;
	if (is_named ? find_listed(draft, &name, &timing) : lists_timing(draft, &timing)) {
		edid_note(draft->notes, "that mode is there already, so nothing is changed");
		add_wish(draft, (struct wish){ .query = { TOPIC_ONE_MODE,
		                                          is_named ? name : name_of(&timing) } });
		return true;
	}
	draft->only_adds = is_named;
	timing = edid_round_clock(draft, &timing);
	edid_note(draft->notes, "added %s", edid_mode_phrase(&timing).text);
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

struct edid_timing edid_scale_clock(struct edid_timing timing, uint32_t millihertz)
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
	return edid_scale_clock(timing, millihertz);
}

/* Shortens a blanking towards `wanted`. The back porch gives way first, and then the front one. */
static void trim_axis(struct edid_axis *axis, uint64_t wanted, uint32_t least_porch)
{
	const uint32_t pulse = axis->sync + 2 * axis->border;

	axis->blanking = (uint32_t)MIN(axis->blanking, MAX(wanted, pulse + 2 * least_porch));
	if (axis_back_porch(axis) < (int32_t)least_porch &&
	    axis->blanking >= pulse + 2 * least_porch)
		axis->front_porch = axis->blanking - pulse - least_porch;
}

/*
 * A panel fails by its clock before it does by its blanking. So the blanking is cut as far as keeps
 * the clock, but not below CVT's reduced blanking, version 2: 460 microseconds, and 80 pixels.
 */
static struct edid_timing trim_blanking(struct edid_timing timing, uint32_t millihertz)
{
	const uint64_t frame = timing.pixel_clock_khz * UINT64_C(1000000) / millihertz;
	const uint64_t frame_us = UINT64_C(1000000000) / millihertz;
	const uint64_t least_lines = UINT64_C(460) * timing.vertical.active / (frame_us - 460) + 1;
	const uint64_t lines = frame / axis_total(&timing.horizontal);

	trim_axis(&timing.vertical,
	          MAX(lines, timing.vertical.active + least_lines) - timing.vertical.active, 3);

	const uint64_t pixels = frame / axis_total(&timing.vertical);

	trim_axis(&timing.horizontal,
	          (MAX(pixels, timing.horizontal.active + 80) - timing.horizontal.active) / 8 * 8,
	          8);
	return edid_scale_clock(timing, millihertz);
}

/* A line rate that stays as it is suits any panel, unless this one shows that it scales its clock.
 */
static struct edid_timing slow_down(const struct draft *draft, const struct survey *survey,
                                    uint32_t millihertz)
{
	const struct edid_timing scaled = edid_scale_clock(survey->basis, millihertz);
	const struct edid_timing stretched = stretch_blanking(survey->basis, millihertz);

	return edid_is_within_limits(draft, &scaled) && scaled.pixel_clock_khz >= MIN_CLOCK_KHZ &&
	                       (survey->scales_clock ||
	                        stretched.vertical.blanking > bits_max(TIMING_V_BLANKING))
	               ? scaled
	               : stretched;
}

static void note_rate(struct draft *draft, const struct edid_timing *basis,
                      const struct edid_timing *timing)
{
	struct text *const note = edid_start_note(draft->notes, "");

	edid_print(note, "added %s, from the timing at %u Hz: ", edid_mode_phrase(timing).text,
	           timing_hertz(basis));
	if (timing->vertical.blanking > basis->vertical.blanking)
		edid_print(
			note,
			"the vertical blanking is stretched to %u lines, and the line rate stays",
			timing->vertical.blanking);
	else if (timing->vertical.blanking < basis->vertical.blanking ||
	         timing->horizontal.blanking < basis->horizontal.blanking)
		edid_print(note,
		           "the blanking is cut to %u pixels and %u lines, and the clock is %s MHz",
		           timing->horizontal.blanking, timing->vertical.blanking,
		           edid_decimal(timing->pixel_clock_khz, 3).text);
	else
		edid_print(note, "the clock is scaled to %s MHz",
		           edid_decimal(timing->pixel_clock_khz, 3).text);
}

bool edid_edit_add_rate(struct draft *draft, const char *value, struct edid_error *error)
{
	const struct phrase plain = edid_plain_value(value, "hz");
	struct edid_mode native;
	uint32_t millihertz;

	if (!edid_parse_positive(plain.text, strlen(plain.text), 3, &millihertz) ||
	    millihertz < 10000 || millihertz > 1000000)
		return edid_fail(error, 0, "expected a rate from 10 to 1000 Hz");
	if (!edid_preferred_mode(draft->bytes, draft->size, &native) || native.timing.interlaced ||
	    !timing_hertz(&native.timing) || !native.timing.horizontal.sync ||
	    !native.timing.vertical.sync || axis_back_porch(&native.timing.horizontal) < 0 ||
	    axis_back_porch(&native.timing.vertical) < 0)
		return edid_fail(error, 0,
		                 "the EDID has no sound progressive timing to start from");

	const struct survey survey = survey_rates(draft, &native.timing, millihertz);
	const bool is_overclock = millihertz > edid_timing_millihertz(&survey.basis);
	const struct edid_timing timing = is_overclock ? trim_blanking(survey.basis, millihertz)
	                                               : slow_down(draft, &survey, millihertz);

	if (survey.has_rate) {
		edid_note(draft->notes, "%s has that rate already",
		          edid_resolution_phrase(&timing).text);
		return true;
	}
	note_rate(draft, &survey.basis, &timing);
	if (is_overclock)
		edid_note(draft->notes, "warning: that is an overclock: faster than any timing of "
		                        "the display's own. It may flicker or stay dark");
	draft->only_adds = true;
	return add_timing(draft, &timing, error);
}

/* The sync moves by a pixel. Only an odd total changes the clock, so that the rate stays. */
static struct edid_timing make_even(struct edid_timing timing)
{
	const uint32_t millihertz = edid_timing_millihertz(&timing);
	const uint32_t total = axis_total(&timing.horizontal);
	struct edid_axis *const across = &timing.horizontal;

	across->active -= across->active % 2;
	across->blanking = total + total % 2 - across->active;
	across->sync += across->sync % 2;
	across->front_porch = across->front_porch == 1 ? 2 : across->front_porch / 2 * 2;
	return total % 2 && !timing.interlaced ? edid_scale_clock(timing, millihertz) : timing;
}

static void even_mode(const struct edid_mode *mode, void *context)
{
	struct draft *const draft = context;
	const struct edid_timing even = make_even(mode->timing);
	uint8_t *const record = draft->bytes + mode->offset;

	if (!is_spelled_out(mode) || !has_odd_figure(&mode->timing.horizontal) ||
	    mode->timing.pixel_clock_khz < MIN_CLOCK_KHZ || axis_back_porch(&even.horizontal) < 0 ||
	    !edid_replace_timing(record, mode, &even))
		return;
	edid_note(draft->notes,
	          "%s now has even horizontal figures: front porch %u, sync %u, total %u",
	          edid_mode_phrase(&even).text, even.horizontal.front_porch, even.horizontal.sync,
	          axis_total(&even.horizontal));
	add_wish(draft, (struct wish){ .query = { TOPIC_ONE_MODE, name_of(&even) } });
}

bool edid_edit_even_timings(struct draft *draft, const char *value, struct edid_error *error)
{
	(void)value;
	(void)error;
	edid_each_mode(draft->bytes, draft->size, even_mode, draft);
	if (!draft->wish_count)
		edid_note(draft->notes, "there is no timing to make even");
	return true;
}
