/* Rules for the base block, up to its descriptors. Section numbers are those of E-EDID 1.4. */
#include "check/checker.h"

/* 3.4 and 3.5. */
static void check_identity(struct checker *checker)
{
	const uint8_t *const edid = checker->edid;
	const uint32_t letters = bits_get(edid, BASE_MANUFACTURER);
	const uint32_t week = bits_get(edid, BASE_WEEK);
	const bool is_1_4 = base_revision(edid) >= 4;
	const uint32_t last_week = is_1_4 ? 54 : 53;

	if (bits_get(edid, BASE_VERSION) != 1)
		REPORT(checker, 0, BASE_VERSION, SAY_VERSION, bits_get(edid, BASE_VERSION),
		       base_revision(edid));
	if (!is_three_letters(letters))
		REPORT(checker, 0, high_span(BASE_MANUFACTURER), SAY_MANUFACTURER, letters);
	if (week > last_week && !(is_1_4 && week == MODEL_YEAR_WEEK))
		REPORT(checker, 0, BASE_WEEK, SAY_WEEK, week, last_week);
}

/* 3.6. */
static void check_input(struct checker *checker)
{
	const uint8_t *const edid = checker->edid;
	const uint32_t input = bits_get(edid, BASE_INPUT);

	if (!bits_get(edid, BASE_DIGITAL))
		return;
	if (base_revision(edid) < 4) {
		if (bits_get(edid, BASE_OLD_INPUT_RESERVED) ||
		    (base_revision(edid) < 2 && bits_get(edid, BASE_DFP)))
			REPORT(checker, 0, BASE_OLD_INPUT_RESERVED, SAY_OLD_INPUT, input);
	} else if (bits_get(edid, BASE_BIT_DEPTH) == bits_max(BASE_BIT_DEPTH)) {
		REPORT(checker, 0, BASE_BIT_DEPTH, SAY_RESERVED_DEPTH, input);
	} else if (bits_get(edid, BASE_INTERFACE) > INTERFACE_DISPLAYPORT) {
		REPORT(checker, 0, BASE_INTERFACE, SAY_RESERVED_INTERFACE, input);
	}
}

/* The limits, in thousandths, are wide enough for every gamut from 45% NTSC to BT.2020. */
static void check_coordinates(struct checker *checker)
{
	static const struct {
		uint32_t bits;
		uint16_t least, most;
	} limits[CHROMA_COORDINATES] = {
		{ BASE_RED_X, 480, 760 },   { BASE_RED_Y, 240, 420 },   { BASE_GREEN_X, 100, 420 },
		{ BASE_GREEN_Y, 460, 850 }, { BASE_BLUE_X, 100, 220 },  { BASE_BLUE_Y, 10, 220 },
		{ BASE_WHITE_X, 240, 380 }, { BASE_WHITE_Y, 240, 400 },
	};

	for (size_t i = 0; i < CHROMA_COORDINATES; i++) {
		const uint32_t value = chroma_thousandths(bits_get(checker->edid, limits[i].bits));

		if (value < limits[i].least || value > limits[i].most)
			REPORT(checker, 0, high_span(limits[i].bits), SAY_COORDINATE, value,
			       limits[i].least, limits[i].most);
	}
}

/* 3.7. */
static void check_colors(struct checker *checker)
{
	const uint8_t *const edid = checker->edid;
	const bool flagged = bits_get(edid, BASE_SRGB);

	if (flagged != edid_has_srgb_chromaticity(edid))
		REPORT(checker, 0, BASE_SRGB,
		       flagged ? SAY_SRGB_FALSELY_FLAGGED : SAY_SRGB_NOT_FLAGGED);
	/* Some makers leave them all 0. */
	if (bits_get(edid, BASE_RED_X) || bits_get(edid, BASE_GREEN_Y))
		check_coordinates(checker);
}

/* Like Linux's mode_in_range(), with room for the rounding of the limits. */
static void check_within_limits(struct checker *checker, const struct edid_range_limits *limits,
                                size_t at)
{
	const struct edid_timing timing = edid_detailed_timing(checker->edid, at);
	const uint32_t hertz = timing_hertz(&timing);

	if (hertz + 1 < limits->min_vertical_hz ||
	    (hertz > limits->max_vertical_hz + 1 && limits->max_vertical_hz != UINT8_MAX))
		REPORT(checker, at, TIMING_CLOCK, SAY_RATE_OUT_OF_RANGE, hertz,
		       limits->min_vertical_hz, limits->max_vertical_hz);
	else if (limits->max_pixel_clock_mhz &&
	         timing.pixel_clock_khz >=
	                 (limits->max_pixel_clock_mhz + RANGE_CLOCK_STEP_MHZ) * 1000)
		REPORT(checker, at, TIMING_CLOCK, SAY_CLOCK_OUT_OF_RANGE, timing.pixel_clock_khz,
		       limits->max_pixel_clock_mhz);
}

/* 3.10. */
static void check_required_descriptors(struct checker *checker)
{
	const uint8_t *const edid = checker->edid;
	const uint32_t revision = base_revision(edid);
	const bool flagged = bits_get(edid, BASE_PREFERRED_TIMING);
	const size_t limits_at = edid_find_tag(edid, TAG_RANGE_LIMITS);

	if (revision == 3 && !flagged)
		REPORT(checker, 0, BASE_PREFERRED_TIMING, SAY_PREFERRED_NOT_FLAGGED);
	if ((revision >= 4 || flagged) && !is_timing(edid + slot_offset(0)))
		REPORT(checker, slot_offset(0), TIMING_CLOCK, SAY_PREFERRED_MISSING);
	if (revision == 3 && !edid_find_tag(edid, TAG_NAME))
		REPORT(checker, 0, BASE_REVISION, SAY_NAME_MISSING);
	if (!limits_at && (revision == 3 || (revision > 3 && bits_get(edid, BASE_CONTINUOUS))))
		REPORT(checker, 0, revision == 3 ? BASE_REVISION : BASE_CONTINUOUS,
		       revision == 3 ? SAY_RANGE_MISSING : SAY_CONTINUOUS_WITHOUT_RANGE);
	if (limits_at) {
		const struct edid_range_limits limits = edid_range_limits(edid, limits_at);

		for (size_t slot = 0;
		     slot < DESCRIPTOR_SLOTS && is_timing(edid + slot_offset(slot)); slot++)
			check_within_limits(checker, &limits, slot_offset(slot));
	}
}

void edid_check_base(struct checker *checker)
{
	check_identity(checker);
	check_input(checker);
	check_colors(checker);
	edid_check_standard_timings(checker, BASE_STANDARD_AT, STANDARD_TIMINGS);
	edid_check_descriptors(checker, slot_offset(0), slot_offset(DESCRIPTOR_SLOTS));
	check_required_descriptors(checker);
}
