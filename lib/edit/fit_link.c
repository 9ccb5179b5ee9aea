/* The edit that holds an EDID to a link: its modes, and the limits that it states. */
#include "codec/descriptor.h"
#include "codec/displayid.h"
#include "codec/modes.h"
#include "edit/blocks.h"
#include "edit/edit.h"

static bool is_carried(const struct link *link, const struct edid_mode *mode, uint32_t depth)
{
	return (!mode->ycbcr420_only || link->signal != SIGNAL_DVI) &&
	       mode->timing.pixel_clock_khz <= edid_link_khz(link, depth, mode->ycbcr420_only);
}

static bool find_uncarried(const struct draft *draft, uint32_t depth, struct edid_mode *mode)
{
	for (*mode = (struct edid_mode){ 0 }; edid_next_mode(draft->bytes, draft->size, mode);)
		if (!is_carried(&draft->link, mode, depth))
			return true;
	return false;
}

static bool drop_modes(struct draft *draft, uint32_t depth, struct edid_error *error)
{
	struct text *const note = edid_start_note(draft->notes, "");
	struct edid_mode mode;
	size_t count = 0;

	for (; find_uncarried(draft, depth, &mode); count++) {
		edid_print(note, "%s%s", count ? ", " : "removed ",
		           edid_mode_phrase(&mode.timing).text);
		if (!edid_remove_entry(draft, &mode, true, error))
			return false;
	}
	edid_print(note, count ? ", which %s cannot carry" : "%s carries every mode",
	           draft->link.name);
	return true;
}

static bool has_size_of(const struct draft *draft, const struct edid_timing *timing)
{
	for (struct edid_mode mode = { 0 }; edid_next_mode(draft->bytes, draft->size, &mode);)
		if (same_resolution(&mode.timing, timing))
			return true;
	return false;
}

/* A panel shows only its own size, so that is kept at the highest usual rate that fits. */
static void add_slower(struct draft *draft, const struct edid_timing *native, uint32_t most_khz)
{
	static const uint8_t rates[] = { 240, 165, 144, 120, 100, 90, 60, 50, 48, 40, 30, 24 };

	for (size_t i = 0; i < COUNT(rates) && !has_size_of(draft, native); i++) {
		const struct edid_timing slower = edid_scale_clock(*native, rates[i] * 1000U);

		if (slower.pixel_clock_khz > most_khz ||
		    edid_place_mode(draft, &slower, true) != PLACED)
			continue;
		edid_widen_range_limits(draft, &slower);
		edid_note(draft->notes,
		          "warning: added %s, with the clock scaled down, since no mode of that "
		          "size is left; the display may not take it",
		          edid_mode_phrase(&slower).text);
	}
}

/* A monitor can scale, so it gets a smaller picture of its own shape. */
static void add_smaller(struct draft *draft, const struct edid_timing *native, uint32_t most_khz)
{
	struct edid_timing smaller;

	for (uint32_t divisor = 2; divisor <= 8 && !has_mode(draft); divisor++) {
		if (!edid_timing_compute(EDID_FORMULA_CVT_RB, native->horizontal.active / divisor,
		                         timing_height(native) / divisor, 60000, &smaller) ||
		    smaller.pixel_clock_khz > most_khz ||
		    edid_place_mode(draft, &smaller, true) != PLACED)
			continue;
		edid_widen_range_limits(draft, &smaller);
		edid_note(draft->notes,
		          "warning: added %s, since no mode is left; the display may not take it",
		          edid_mode_phrase(&smaller).text);
	}
}

/* A limit of 0 is not stated, so it is higher than any. */
static void lower(uint8_t *bytes, size_t size, uint32_t bits, uint32_t code)
{
	if (size >= bits_end(bits) && code <= bits_max(bits) &&
	    (!bits_get(bytes, bits) || bits_get(bytes, bits) > code))
		bits_put(bytes, bits, code);
}

static void lower_forum(uint8_t *bytes, size_t size, uint32_t khz)
{
	uint32_t frl = bits_get_within(bytes, size, FORUM_MAX_FRL);

	if (bits_get_within(bytes, size, FORUM_MAX_TMDS) * TMDS_STEP_MHZ * 1000 > khz)
		bits_put(bytes, FORUM_MAX_TMDS, khz > HDMI_1_KHZ ? khz / 1000 / TMDS_STEP_MHZ : 0);
	while (frl && (khz <= HDMI_2_KHZ || edid_frl_kbps(frl) / 24 > khz))
		bits_put(bytes, FORUM_MAX_FRL, --frl);
	/* Compression needs the fixed rate link. */
	if (!frl && bits_get_within(bytes, size, FORUM_DSC))
		memset(bytes + FORUM_DSC_AT, 0, size - FORUM_DSC_AT);
}

static void lower_block(uint8_t *bytes, const struct edid_data_block *block, uint32_t khz)
{
	const uint32_t tmds_step = TMDS_STEP_MHZ * 1000;
	const bool is_version_1 =
		is_data_block(block, EDID_EXTENSION_DISPLAYID, EDID_DISPLAYID1_RANGE_LIMITS);

	if (is_vendor_block(block, EDID_OUI_HDMI) && khz <= HDMI_1_KHZ)
		lower(bytes, block->size, HDMI_MAX_TMDS, (khz + tmds_step - 1) / tmds_step);
	if (is_forum_block(block))
		lower_forum(bytes, block->size, khz);
	if ((is_version_1 ||
	     is_data_block(block, EDID_EXTENSION_DISPLAYID, EDID_DISPLAYID2_RANGE_LIMITS)) &&
	    block->size >= RANGE2_SIZE) {
		const uint32_t code = MAX(is_version_1 ? khz / 10 : khz, 1) - 1;

		bits_put(bytes, RANGE_MAX_CLOCK, MIN(bits_get(bytes, RANGE_MAX_CLOCK), code));
		bits_put(bytes, RANGE_MIN_CLOCK, MIN(bits_get(bytes, RANGE_MIN_CLOCK), code));
	}
}

/* The range limits count in steps of 10 MHz, and must still hold every mode. */
static void lower_limits(struct draft *draft, uint32_t khz)
{
	const size_t limits = edid_find_tag(draft->bytes, TAG_RANGE_LIMITS);
	const uint32_t step = RANGE_CLOCK_STEP_MHZ * 1000;
	uint32_t code = khz / step;

	for (struct edid_mode mode = { 0 }; edid_next_mode(draft->bytes, draft->size, &mode);)
		code = MAX(code,
		           ((mode.timing.pixel_clock_khz >> mode.ycbcr420_only) + step - 1) / step);
	if (limits)
		lower(draft->bytes + limits, DESCRIPTOR_SIZE, RANGE_CLOCK, code);
	for (struct edid_data_block block = { 0 };
	     edid_next_data_block(draft->bytes, draft->size, &block);)
		lower_block(draft->bytes + block.offset, &block, khz);
}

bool edid_edit_link(struct draft *draft, const char *value, struct edid_error *error)
{
	const struct first_modes old = edid_first_modes(draft);
	const struct display before = display_of(draft);

	if (!edid_parse_link(value, &draft->link, error))
		return false;

	const uint32_t depth =
		draft->link.signal == SIGNAL_DP && before.summary.bit_depth == 6 ? 6 : 8;
	const uint32_t khz = edid_link_khz(&draft->link, depth, false);

	if (!drop_modes(draft, depth, error))
		return false;
	if (old.preferred.position && (before.is_built_in || !has_mode(draft)))
		add_slower(draft, &old.preferred.timing, khz);
	if (old.preferred.position && !before.is_built_in)
		add_smaller(draft, &old.preferred.timing, khz);
	if (!has_mode(draft))
		return edid_fail(error, 0, "that link is too slow for this display, even at 24 Hz");
	if (!edid_restore_first_modes(draft, &old, error))
		return false;
	lower_limits(draft, khz);
	edid_note(draft->notes, "the stated clock limits are now at most %s MHz",
	          edid_decimal(khz, 3).text);
	add_wish(draft, (struct wish){ .query.topic = TOPIC_MODES });
	return true;
}
