/* Linux 6.12's core, from drivers/gpu/drm/drm_edid.c. */
#include "codec/descriptor.h"
#include "codec/modes.h"
#include "systems/systems.h"

static void propose_text(struct verdict *verdict, const char *edit, const char *value)
{
	struct text text = edid_propose(verdict, edit);

	edid_puts(&text, value);
}

/* Returns whether the link carries no packets beside the picture, and then says why. */
static bool lacks_packets(const struct display *display, struct verdict *verdict,
                          const char *feature)
{
	const bool is_named_dvi = display->link.signal == SIGNAL_DVI && display->link.kbps;

	if (is_named_dvi || display->link.signal < SIGNAL_DVI) {
		edid_decide(verdict, EDID_WORKS_NO, "update_display_info()",
		            "this link carries no %s", feature);
	} else if (base_revision(display->edid) < 3 || !bits_get(display->edid, BASE_DIGITAL)) {
		edid_decide(verdict, EDID_WORKS_NO, "update_display_info()",
		            "Linux reads no %s from an EDID that is analog or older than 1.3",
		            feature);
	} else if (is_tmds(display) && !display->hdmi.size) {
		edid_decide(verdict, EDID_WORKS_NO, "drm_parse_hdmi_vsdb_video()",
		            "Linux finds no HDMI block, so it drives an HDMI port as DVI, which "
		            "has no %s",
		            feature);
		propose_text(verdict, "interface", "hdmi");
	} else {
		return false;
	}
	return true;
}

static bool has_audio_format(const struct display *display)
{
	for (struct edid_data_block block = { 0 };
	     edid_next_linux_block(display, EDID_CTA_AUDIO, 0, &block);)
		for (size_t at = CTA_PAYLOAD_AT; at + AUDIO_SIZE <= block.size; at += AUDIO_SIZE)
			if (bits_get(display->edid + block.offset + at, AUDIO_FORMAT))
				return true;
	return false;
}

static void judge_audio(const struct display *display, struct verdict *verdict)
{
	const char *const source = "drm_edid_to_eld()";

	if (!display->summary.has_audio) {
		edid_decide_unclaimed(verdict, "to take sound");
		return;
	}
	if (!lacks_packets(display, verdict, "sound")) {
		if (has_audio_format(display))
			edid_decide(verdict, EDID_WORKS_YES, source, "up to %u channels",
			            display->summary.audio_channels);
		else
			edid_decide(verdict, EDID_WORKS_NO, source,
			            "the display claims basic audio, but has no audio block with a "
			            "format, and Linux offers only those formats");
	}
	if (!has_audio_format(display))
		propose_text(verdict, "audio", "stereo");
}

void edid_propose_hdr(const struct display *display, struct verdict *verdict)
{
	const uint32_t nits = display->summary.max_nits;

	propose_text(verdict, "hdr",
	             nits > 50 && nits <= 10000 ? edid_decimal(nits, 0).text : "on");
}

static void judge_hdr(const struct display *display, struct verdict *verdict)
{
	const char *const source = "drm_parse_hdr_metadata_block()";
	const struct edid_data_block hdr = edid_linux_block(display, EDID_CTA_HDR_STATIC, 0);

	if (!edid_claims_st2084(display)) {
		edid_decide_unclaimed(verdict,
		                      claims_hdr(&display->summary)
		                              ? "ST 2084, the kind of HDR that desktops send"
		                              : "HDR");
	} else if (lacks_packets(display, verdict, "HDR")) {
		return;
	} else if (!field_of(display, hdr, HDR_ST2084)) {
		edid_decide(verdict, EDID_WORKS_NO, source,
		            "the display claims ST 2084, but not in an HDR block that Linux reads");
		edid_propose_hdr(display, verdict);
	} else if (display->summary.max_nits) {
		edid_decide(verdict, EDID_WORKS_YES, source, "ST 2084, up to %u nits",
		            display->summary.max_nits);
	} else {
		edid_decide(verdict, EDID_WORKS_YES, source, "ST 2084, with no luminance given");
	}
}

static struct rate_range bare_limits_at(const uint8_t *edid, size_t at)
{
	if (!has_tag(edid + at, TAG_RANGE_LIMITS) ||
	    bits_get(edid + at, RANGE_FORMULA) != RANGE_ONLY)
		return (struct rate_range){ 0 };

	const struct edid_range_limits limits = edid_range_limits(edid, at);

	return (struct rate_range){ limits.min_vertical_hz, limits.max_vertical_hz };
}

struct rate_range edid_bare_limits(const uint8_t *edid)
{
	struct rate_range range = { 0 };

	for (size_t slot = 0; slot < DESCRIPTOR_SLOTS && !range.most; slot++)
		range = bare_limits_at(edid, slot_offset(slot));
	return range;
}

static void keep_last_limits(const uint8_t *edid, size_t start, size_t end,
                             struct rate_range *range)
{
	for (size_t at = start; at < end; at += DESCRIPTOR_SIZE)
		if (!bits_get(edid + at, DESCRIPTOR_SPARE) && bare_limits_at(edid, at).most)
			*range = bare_limits_at(edid, at);
}

/* drm_get_monitor_range() */
struct rate_range edid_linux_range(const struct display *display)
{
	const uint8_t *const edid = display->edid;
	struct rate_range range = { 0 };

	if (base_revision(edid) < 4 || !bits_get(edid, BASE_CONTINUOUS))
		return range;
	keep_last_limits(edid, slot_offset(0), slot_offset(DESCRIPTOR_SLOTS), &range);
	for (size_t at = 0, start;
	     (at = edid_find_extension(edid, display->size, EDID_EXTENSION_CTA, at));) {
		const size_t end = edid_cta_descriptors(edid + at, &start);

		keep_last_limits(edid, at + start, at + end, &range);
	}
	return range;
}

void edid_decide_range(const struct display *display, struct verdict *verdict,
                       struct rate_range found, const char *source, const char *lack)
{
	const struct rate_range claimed = edid_claimed_range(display);

	if (found.least && range_span(found) > NARROW_RANGE_HZ) {
		edid_decide(
			verdict, EDID_WORKS_YES, source, "%u to %u Hz%s", found.least, found.most,
			is_tmds(display)
				? ""
				: ", if the display also agrees on the link, which no EDID shows");
	} else if (range_span(claimed) > NARROW_RANGE_HZ) {
		edid_decide(verdict, EDID_WORKS_NO, source,
		            "the display claims %u to %u Hz, but %s", claimed.least, claimed.most,
		            lack);

		struct text value = edid_propose(verdict, "vrr");

		edid_print(&value, "%u-%u", claimed.least, claimed.most);
	} else if (claimed.least) {
		edid_decide(
			verdict, EDID_WORKS_NO, source,
			"the range is %u to %u Hz, and the driver needs a span of more than %d Hz",
			claimed.least, claimed.most, NARROW_RANGE_HZ);
		verdict->is_claimed = false;
	}
}

void edid_decide_no_hdmi_vrr(const struct display *display, struct verdict *verdict,
                             const char *source)
{
	if (edid_claimed_range(display).least)
		edid_decide(verdict, EDID_WORKS_NO, source,
		            "this driver has no variable refresh on HDMI");
}

/* The core only finds a range. Each driver decides what to do with it. */
static void judge_vrr(const struct display *display, struct verdict *verdict)
{
	(void)display;
	edid_decide_unclaimed(verdict, "variable refresh on this link");
}

/* drm_parse_hdmi_vsdb_video() and drm_parse_hdmi_forum_scds() */
uint32_t edid_linux_tmds_khz(const struct display *display)
{
	const uint32_t step = TMDS_STEP_MHZ * 1000;
	const uint32_t forum = field_of(display, display->forum, FORUM_MAX_TMDS) * step;

	return forum > HDMI_1_KHZ ? forum : field_of(display, display->hdmi, HDMI_MAX_TMDS) * step;
}

/* In update_display_info(), the base block of EDID 1.4 replaces what the HDMI block gave. */
uint32_t edid_linux_depth(const struct display *display)
{
	static const uint8_t by_deep_color[] = { 8, 10, 12, 12, 16, 16, 16, 16 };

	if (base_revision(display->edid) >= 4 || !display->hdmi.size)
		return base_bit_depth(display->edid);
	return by_deep_color[field_of(display, display->hdmi, HDMI_DEEP_COLOR)];
}

static bool gets_limited_range(const struct display *display)
{
	const struct edid_data_block capability =
		edid_linux_block(display, EDID_CTA_VIDEO_CAPABILITY, 0);

	return is_tmds(display) && display->hdmi.size &&
	       edid_vic_of_timing(&display->summary.preferred) > 1 &&
	       !field_of(display, capability, CAPABILITY_RGB_RANGE);
}

static void judge_color(const struct display *display, struct verdict *verdict)
{
	const uint32_t depth = edid_linux_depth(display);

	if (gets_limited_range(display))
		edid_decide(
			verdict, EDID_WORKS_UNKNOWN, "drm_default_rgb_quant_range()",
			"Linux sends this mode in the limited RGB range, and the display cannot be "
			"told so; if black looks grey, choose the full range on the source");
	else if (depth)
		edid_decide(verdict, EDID_WORKS_YES, "update_display_info()", "%u bits a colour",
		            depth);
	else
		edid_decide(verdict, EDID_WORKS_YES, "update_display_info()",
		            "the depth is not given, so the driver chooses it");
}

/* mode_in_range() and drm_monitor_supports_rb() */
static bool is_in_range(const struct display *display, const struct edid_timing *timing)
{
	const struct edid_range_limits *const limits = &display->summary.range_limits;
	const uint8_t *const descriptor =
		display->edid + edid_find_tag(display->edid, TAG_RANGE_LIMITS);
	const uint32_t line_khz = (timing_line_hertz(timing) + 500) / 1000;
	const bool takes_reduced =
		base_revision(display->edid) >= 4
			? limits->formula == RANGE_CVT && bits_get(descriptor, RANGE_CVT_REDUCED)
			: bits_get(display->edid, BASE_DIGITAL);

	return timing_hertz(timing) >= limits->min_vertical_hz &&
	       timing_hertz(timing) <= limits->max_vertical_hz &&
	       line_khz >= limits->min_horizontal_khz && line_khz <= limits->max_horizontal_khz &&
	       (!limits->max_pixel_clock_mhz ||
	        timing->pixel_clock_khz <= limits->max_pixel_clock_mhz * 1000 + 5001) &&
	       (takes_reduced || !is_reduced_blanking(timing) ||
	        timing->horizontal.blanking != 160);
}

/* valid_inferred_mode() */
static bool is_inferred(const struct display *display, const struct edid_timing *timing,
                        const struct mode_name *name)
{
	if (!edid_has_name(timing, name) || !is_in_range(display, timing) ||
	    timing->pixel_clock_khz > edid_link_khz(&display->link, 8, false))
		return false;
	for (struct edid_mode mode = { 0 }; edid_next_mode(display->edid, display->size, &mode);)
		if (mode.timing.horizontal.active >= name->width &&
		    timing_height(&mode.timing) >= name->height)
			return true;
	return false;
}

/* do_inferred_modes(): DMT's modes, and with a formula also extra_modes[]. */
static void add_mode(const struct display *display, const struct mode_name *name,
                     struct verdict *verdict)
{
	static const uint16_t extra[][2] = { { 1024, 576 }, { 1366, 768 },  { 1600, 900 },
		                             { 1680, 945 }, { 1920, 1080 }, { 2048, 1152 },
		                             { 2048, 1536 } };
	const uint8_t formula = display->summary.range_limits.formula;
	struct edid_timing timing;
	bool is_added = false;

	for (uint32_t id = 1; id <= LAST_DMT; id++)
		is_added |= edid_dmt_timing(id, &timing) && is_inferred(display, &timing, name);
	for (size_t i = 0; formula != RANGE_ONLY && i < COUNT(extra); i++)
		is_added |= edid_timing_compute(formula == RANGE_CVT ? EDID_FORMULA_CVT
		                                                     : EDID_FORMULA_GTF,
		                                extra[i][0], extra[i][1], 60000, &timing) &&
		            is_inferred(display, &timing, name);
	if (is_added && bits_get(display->edid, BASE_CONTINUOUS))
		edid_decide(verdict, EDID_WORKS_YES, "drm_dmt_modes_for_range()",
		            "the EDID does not list it, but Linux adds it, since continuous "
		            "frequency is set and the range limits allow it");
}

const struct system edid_linux = {
	"all",
	"Linux",
	.is_driver = true,
	.has_frl = true,
	.rules = { [TOPIC_AUDIO] = judge_audio,
	           [TOPIC_HDR] = judge_hdr,
	           [TOPIC_VRR] = judge_vrr,
	           [TOPIC_COLOR] = judge_color },
	.add_mode = add_mode,
};
