/* Rules for the base block, up to its descriptors. */
#include "check/checker.h"

static void check_identity(struct checker *checker)
{
	const uint8_t *const edid = checker->edid;
	const uint32_t letters = bits_get(edid, BASE_MANUFACTURER);
	const uint32_t week = bits_get(edid, BASE_WEEK);
	const bool is_1_4 = base_revision(edid) >= 4;
	const uint32_t last_week = is_1_4 ? 54 : 53;

	if (bits_get(edid, BASE_VERSION) != 1)
		REPORT(checker, RULE_VERSION, 0, BASE_VERSION,
		       "version is {}.{}; systems accept only 1.x", bits_get(edid, BASE_VERSION),
		       base_revision(edid));
	if (!is_three_letters(letters))
		REPORT(checker, RULE_MANUFACTURER, 0, high_span(BASE_MANUFACTURER),
		       "manufacturer {x} does not spell three letters from A to Z", letters);
	if (week > last_week && !(is_1_4 && week == MODEL_YEAR_WEEK))
		REPORT(checker, RULE_DATE, 0, BASE_WEEK,
		       "the week is {}; this version allows 0 to {}", week, last_week);
}

static void check_input(struct checker *checker)
{
	const uint8_t *const edid = checker->edid;
	const uint32_t input = bits_get(edid, BASE_INPUT);

	if (!bits_get(edid, BASE_DIGITAL))
		return;
	if (base_revision(edid) < 4) {
		if (bits_get(edid, BASE_OLD_INPUT_RESERVED) ||
		    (base_revision(edid) < 2 && bits_get(edid, BASE_DFP)))
			REPORT(checker, RULE_INPUT, 0, BASE_OLD_INPUT_RESERVED,
			       "the input byte is {x}; before EDID 1.4, a digital one has no depth "
			       "or interface, and should be 0x80",
			       input);
	} else if (bits_get(edid, BASE_BIT_DEPTH) == bits_max(BASE_BIT_DEPTH)) {
		REPORT(checker, RULE_INPUT, 0, BASE_BIT_DEPTH,
		       "the input byte {x} has a reserved bit depth", input);
	} else if (bits_get(edid, BASE_INTERFACE) > INTERFACE_DISPLAYPORT) {
		REPORT(checker, RULE_INPUT, 0, BASE_INTERFACE,
		       "the input byte {x} has a reserved interface", input);
	}
}

/* The limits, in thousandths, are wide enough for every gamut from 45% NTSC to BT.2020. */
FOLDED void check_coordinate(struct checker *checker, uint32_t bits, uint32_t least, uint32_t most)
{
	const uint32_t value = chroma_thousandths(bits_get(checker->edid, bits));

	if (value < least || value > most)
		REPORT(checker, RULE_CHROMATICITY, 0, high_span(bits),
		       "{field} is {3}; displays have {3} to {3}, and colour management will trust "
		       "it",
		       value, least, most);
}

static void check_colors(struct checker *checker)
{
	const uint8_t *const edid = checker->edid;
	const bool flagged = bits_get(edid, BASE_SRGB);

	if (flagged != edid_has_srgb_chromaticity(edid))
		REPORT(checker, RULE_SRGB, 0, BASE_SRGB,
		       flagged ? "sRGB is flagged, but the chromaticities are not sRGB's"
		               : "the chromaticities are sRGB's, but sRGB is not flagged");
	if (!bits_get(edid, BASE_RED_X) && !bits_get(edid, BASE_GREEN_Y))
		return; /* Left blank on purpose. */
	check_coordinate(checker, BASE_RED_X, 480, 760);
	check_coordinate(checker, BASE_RED_Y, 240, 420);
	check_coordinate(checker, BASE_GREEN_X, 100, 420);
	check_coordinate(checker, BASE_GREEN_Y, 460, 850);
	check_coordinate(checker, BASE_BLUE_X, 100, 220);
	check_coordinate(checker, BASE_BLUE_Y, 10, 220);
	check_coordinate(checker, BASE_WHITE_X, 240, 380);
	check_coordinate(checker, BASE_WHITE_Y, 240, 400);
}

static void check_within_limits(struct checker *checker, const struct edid_range_limits *limits,
                                size_t at)
{
	const struct edid_timing timing = edid_detailed_timing(checker->edid, at);
	const uint32_t hertz = timing_hertz(&timing);

	if (hertz + 1 < limits->min_vertical_hz ||
	    (hertz > limits->max_vertical_hz + 1 && limits->max_vertical_hz != UINT8_MAX))
		REPORT(checker, RULE_TIMING_RANGE, at, TIMING_CLOCK,
		       "the timing runs at {} Hz; the range limits allow {} to {}", hertz,
		       limits->min_vertical_hz, limits->max_vertical_hz);
	else if (limits->max_pixel_clock_mhz &&
	         timing.pixel_clock_khz >=
	                 (limits->max_pixel_clock_mhz + RANGE_CLOCK_STEP_MHZ) * 1000)
		REPORT(checker, RULE_TIMING_RANGE, at, TIMING_CLOCK,
		       "the timing's clock is {3} MHz; the range limits allow {}",
		       timing.pixel_clock_khz, limits->max_pixel_clock_mhz);
}

FOLDED size_t find_tag(const uint8_t *edid, enum descriptor_tag tag)
{
	UNROLLED
	for (size_t slot = 0; slot < DESCRIPTOR_SLOTS; slot++)
		if (has_tag(edid + slot_offset(slot), tag))
			return slot_offset(slot);
	return 0;
}

static void check_required_descriptors(struct checker *checker)
{
	const uint8_t *const edid = checker->edid;
	const uint32_t revision = base_revision(edid);
	const bool flagged = bits_get(edid, BASE_PREFERRED_TIMING);
	const size_t limits_at = find_tag(edid, TAG_RANGE_LIMITS);

	if (revision == 3 && !flagged)
		REPORT(checker, RULE_PREFERRED_FLAG, 0, BASE_PREFERRED_TIMING,
		       "EDID 1.3 should flag its first timing as preferred");
	if ((revision >= 4 || flagged) && !is_timing(edid + slot_offset(0)))
		REPORT(checker, RULE_PREFERRED_MISSING, slot_offset(0), TIMING_CLOCK,
		       "the first descriptor should be the preferred timing; without it, systems "
		       "guess a mode");
	if (revision == 3 && !find_tag(edid, TAG_NAME))
		REPORT(checker, RULE_NAME_MISSING, 0, BASE_REVISION,
		       "EDID 1.3 asks for a product name; laptop panels do without");
	if (!limits_at && (revision == 3 || (revision > 3 && bits_get(edid, BASE_CONTINUOUS))))
		REPORT(checker, RULE_RANGE_MISSING, 0,
		       revision == 3 ? BASE_REVISION : BASE_CONTINUOUS,
		       revision == 3
		               ? "EDID 1.3 asks for range limits; laptop panels do without"
		               : "continuous frequency is flagged, which calls for range limits");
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
