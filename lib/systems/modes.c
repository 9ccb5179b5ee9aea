/* Which of an EDID's modes a driver offers on a link. */
#include "codec/modes.h"

#include "codec/descriptor.h"
#include "codec/linux.h"
#include "systems/systems.h"

static const struct {
	const char *cause, *source;
} fates[] = {
	[FATE_KEPT] = { "", "drm_edid_connector_add_modes()" },
	[FATE_AS_420] = { ", in YCbCr 4:2:0 only", "drm_hdmi_compute_mode_clock()" },
	[FATE_COMPRESSED] = { ", with the DSC that the EDID declares", "drm_parse_dsc_info()" },
	[FATE_UNCHECKED] = { "is over the display's TMDS limit; amdgpu offers it all the same, and "
	                     "the screen may stay dark",
	                     "adjust_colour_depth_from_display_info()" },
	[FATE_OTHER_SIZE] = { "is dropped, since i915 drives a built-in panel at its preferred "
	                      "size only",
	                      "intel_panel_mode_valid()" },
	[FATE_ODD] = { "is dropped, since it has an odd horizontal figure, which a Pi 4 cannot "
	               "send",
	               "vc4_hdmi_encoder_mode_valid()" },
	[FATE_NO_FRL] = { "is dropped, since it needs HDMI 2.1's fixed rate link, which this "
	                  "driver lacks",
	                  "intel_hdmi_mode_valid()" },
	[FATE_OVER_DVI] = { "is dropped, since i915 stops at 165 MHz when there is no HDMI block",
	                    "hdmi_port_clock_limit()" },
	[FATE_OVER_DISPLAY] = { "is dropped, since it is over the TMDS limit that the display "
	                        "states",
	                        "hdmi_port_clock_limit()" },
	[FATE_OVER_LINK] = { "is more than this link carries without compression",
	                     "drm_dp_max_dprx_data_rate(), drm_hdmi_compute_mode_clock()" },
	[FATE_STEREO] = { "is dropped, since it is marked as stereo", "drm_mode_detailed()" },
	[FATE_BROKEN] = { "is dropped, since its sync or its size is not valid",
	                  "drm_mode_detailed()" },
	[FATE_UNREAD] = { "is in a kind of list that Linux does not read",
	                  "drm_edid_connector_add_modes()" },
	[FATE_BLOCK_DROPPED] = { "is in a block with a wrong checksum, which Linux drops",
	                         "edid_block_status_valid()" },
};

static bool takes_420(const struct display *display, const struct edid_mode *mode)
{
	struct edid_mode_traits traits = { .size = sizeof(traits) };

	return edid_mode_traits(display->edid, display->size, mode, &traits) && traits.ycbcr420;
}

static bool has_dsc(const struct display *display)
{
	return display->link.signal == SIGNAL_HDMI && field_of(display, display->forum, FORUM_DSC);
}

const char *edid_rescue_of(const struct display *display, const struct edid_mode *mode)
{
	static const char *const rescues[2][2] = { { "", "DSC" }, { "4:2:0", "4:2:0 or DSC" } };

	return rescues[!mode->ycbcr420_only && takes_420(display, mode)][has_dsc(display)];
}

struct phrase edid_least_link_phrase(const struct display *display, const struct edid_mode *mode,
                                     uint32_t depth)
{
	const enum signal signal = display->link.signal;
	const struct link link =
		edid_least_link(signal, display->is_built_in,
	                        mode->timing.pixel_clock_khz >> mode->ycbcr420_only, depth);
	struct phrase phrase;
	struct text text = TEXT_ON(phrase.text);

	if (signal > SIGNAL_DVI || (signal == SIGNAL_DVI && depth <= 8))
		edid_puts(&text, *link.name ? link.name : "compression");
	return phrase;
}

static enum fate parse_fate(const struct display *display, const struct edid_mode *mode)
{
	const enum list_kind kind = edid_list_kind(mode);
	const bool is_in_vtb =
		mode->offset >= EDID_BLOCK_SIZE &&
		display->edid[block_start(mode->offset)] == EDID_EXTENSION_VIDEO_TIMINGS;

	if (!edid_linux_reads(display, mode->offset))
		return FATE_BLOCK_DROPPED;
	if (!is_spelled_out(mode))
		return kind <= LIST_HDMI_VICS && !is_in_vtb ? FATE_KEPT : FATE_UNREAD;
	switch (edid_linux_verdict(display->edid, mode)) {
	case LINUX_KEEPS:
		return FATE_KEPT;
	case LINUX_STEREO:
		return FATE_STEREO;
	case LINUX_UNREAD:
	case LINUX_BLOCK_SIZE:
		return FATE_UNREAD;
	default:
		return FATE_BROKEN;
	}
}

/* `depth` is the bits a colour that go over the link. */
static enum fate rate_fate(const struct display *display, const struct system *system, uint32_t khz,
                           uint32_t depth)
{
	const uint64_t kbps = (uint64_t)khz * 3 * depth;
	const uint32_t tmds_khz = edid_linux_tmds_khz(display);
	const uint32_t frl_kbps = edid_frl_kbps(field_of(display, display->forum, FORUM_MAX_FRL));
	const bool is_tmds_enough =
		kbps <= (uint64_t)24 * MIN(tmds_khz ? tmds_khz : HDMI_2_KHZ, HDMI_2_KHZ);

	if (khz > edid_link_khz(&display->link, depth, false))
		return FATE_OVER_LINK;
	if (!is_tmds(display) || is_tmds_enough)
		return FATE_KEPT;
	if (system->has_frl)
		return kbps <= frl_kbps ? FATE_KEPT : FATE_OVER_DISPLAY;
	return kbps > (uint64_t)24 * HDMI_2_KHZ ? FATE_NO_FRL : FATE_OVER_DISPLAY;
}

static enum fate link_fate(const struct display *display, const struct system *system,
                           const struct edid_mode *mode)
{
	const uint32_t khz = mode->timing.pixel_clock_khz;
	const uint32_t depth =
		display->link.signal == SIGNAL_DP && display->summary.bit_depth == 6 ? 6 : 8;
	const uint32_t compressed_depth = 3; /* DSC goes down to about a third. */
	const bool has_frl =
		system->has_frl && (!display->link.kbps || display->link.kbps > 24 * HDMI_2_KHZ);
	const enum fate fate =
		rate_fate(display, system, khz, mode->ycbcr420_only ? depth / 2 : depth);

	if (fate == FATE_KEPT)
		return mode->ycbcr420_only ? FATE_AS_420 : FATE_KEPT;
	if (has_frl && has_dsc(display) &&
	    rate_fate(display, system, khz, compressed_depth) == FATE_KEPT)
		return FATE_COMPRESSED;
	return display->link.signal != SIGNAL_DVI &&
	                       rate_fate(display, system, khz, depth / 2) == FATE_KEPT &&
	                       takes_420(display, mode)
	               ? FATE_AS_420
	               : fate;
}

enum fate edid_fate_of(const struct display *display, const struct system *system,
                       const struct edid_mode *mode)
{
	enum fate fate = parse_fate(display, mode);

	if (fate == FATE_KEPT)
		fate = link_fate(display, system, mode);
	return system->judge_mode ? system->judge_mode(display, mode, fate) : fate;
}

/* add_alternate_cea_modes() gives each video code at 1000/1001 of its rate too. */
static bool is_entry_for(const struct edid_mode *mode, const struct mode_name *name)
{
	struct edid_timing alternate = mode->timing;

	alternate.pixel_clock_khz -= alternate.pixel_clock_khz / 1001;
	return edid_has_name(&mode->timing, name) ||
	       (mode->source == EDID_MODE_VIC && timing_hertz(&mode->timing) % 6 == 0 &&
	        edid_has_name(&alternate, name));
}

/* Finds the entry for a mode that has the best fate. Its position is 0 if there is none. */
static enum fate find_best(const struct display *display, const struct system *system,
                           const struct mode_name *name, struct edid_mode *best)
{
	enum fate best_fate = FATE_BLOCK_DROPPED;

	*best = (struct edid_mode){ 0 };
	for (struct edid_mode mode = { 0 };
	     best_fate != FATE_KEPT && edid_next_mode(display->edid, display->size, &mode);) {
		if (!is_entry_for(&mode, name))
			continue;

		const enum fate fate = edid_fate_of(display, system, &mode);

		if (!best->position || fate < best_fate) {
			*best = mode;
			best_fate = fate;
		}
	}
	return best_fate;
}

static void put_needs(struct verdict *verdict, const struct display *display,
                      const struct edid_mode *mode)
{
	struct text reason = edid_reason_text(verdict);
	const struct phrase at_8 = edid_least_link_phrase(display, mode, 8);
	const struct phrase at_10 = edid_least_link_phrase(display, mode, 10);

	edid_print(&reason, *at_8.text ? "; at %s MHz" : " (%s MHz)",
	           edid_decimal(mode->timing.pixel_clock_khz, 3).text);
	if (*at_8.text)
		edid_print(&reason, " it needs %s", at_8.text);
	if (*at_10.text && strcmp(at_8.text, at_10.text) != 0)
		edid_print(&reason, ", or %s at 10 bits", at_10.text);
}

static void propose_for(const struct display *display, const struct edid_mode *mode, enum fate fate,
                        struct verdict *verdict)
{
	const struct mode_name name = name_of(&mode->timing);
	struct text value;

	if (fate == FATE_ODD) {
		edid_propose(verdict, "even-timings");
	} else if (fate == FATE_UNREAD) {
		value = edid_propose(verdict, "add-mode");
		edid_puts(&value, edid_mode_name_phrase(&name).text);
	} else if (fate == FATE_STEREO) {
		value = edid_propose(verdict, "set");
		edid_path_at(display->edid, display->size,
		             mode->offset + bits_byte(TIMING_LINUX_STEREO),
		             span_start(TIMING_LINUX_STEREO) % 8, &value);
		edid_puts(&value, "=none");
	}
}

static void decide_loss(const struct display *display, const struct edid_mode *mode, enum fate fate,
                        struct verdict *verdict)
{
	edid_decide(verdict, fate == FATE_UNCHECKED ? EDID_WORKS_UNKNOWN : EDID_WORKS_NO,
	            fates[fate].source, "%s %s", edid_mode_phrase(&mode->timing).text,
	            fates[fate].cause);
	if (fate == FATE_OVER_LINK || fate == FATE_OVER_DISPLAY)
		put_needs(verdict, display, mode);
	propose_for(display, mode, fate, verdict);
}

void edid_judge_one_mode(const struct display *display, const struct system *system,
                         const struct mode_name *name, struct verdict *verdict)
{
	struct edid_mode mode;
	const enum fate fate = find_best(display, system, name, &mode);

	if (!mode.position) {
		edid_decide(verdict, EDID_WORKS_NO, fates[FATE_KEPT].source,
		            "the EDID does not list it");
		verdict->is_claimed = false;
		verdict->advice = "add-mode";
		edid_linux.add_mode(display, name, verdict);
		if (system->add_mode)
			system->add_mode(display, name, verdict);
	} else if (fate >= FATE_UNCHECKED) {
		decide_loss(display, &mode, fate, verdict);
	} else {
		edid_decide(verdict, EDID_WORKS_YES, fates[fate].source, "the EDID lists %s%s",
		            edid_mode_phrase(&mode.timing).text, fates[fate].cause);
		put_needs(verdict, display, &mode);
	}
}

struct losses {
	struct edid_mode worst,
		fastest; /* The largest that is lost, and the highest clock that is kept. */
	enum fate worst_fate, fastest_fate;
	size_t count;
};

/* Bytes that no link could carry are filler, and a panel's smaller sizes are for firmware. */
static bool is_missed(const struct display *display, const struct edid_mode *mode, enum fate fate)
{
	return mode->timing.pixel_clock_khz >= MIN_CLOCK_KHZ && mode->timing.vertical.active > 1 &&
	       (fate != FATE_OTHER_SIZE ||
	        (is_spelled_out(mode) &&
	         mode->timing.horizontal.active > display->summary.preferred.horizontal.active));
}

static struct losses find_losses(const struct display *display, const struct system *system)
{
	size_t searches_left = 256; /* Each goes through all the modes. */
	struct losses losses = { 0 };
	struct edid_mode best;

	for (struct edid_mode mode = { 0 }; edid_next_mode(display->edid, display->size, &mode);) {
		const struct mode_name name = name_of(&mode.timing);
		const enum fate fate = edid_fate_of(display, system, &mode);

		if (fate < FATE_UNCHECKED &&
		    mode.timing.pixel_clock_khz > losses.fastest.timing.pixel_clock_khz) {
			losses.fastest = mode;
			losses.fastest_fate = fate;
		}
		if (fate < FATE_UNCHECKED || !is_missed(display, &mode, fate) || !searches_left)
			continue;
		searches_left--;
		if (find_best(display, system, &name, &best) < FATE_UNCHECKED ||
		    best.position != mode.position)
			continue;
		if (!losses.count++ || edid_outranks(&mode.timing, &losses.worst.timing)) {
			losses.worst = mode;
			losses.worst_fate = fate;
		}
	}
	return losses;
}

static void decide_all_kept(const struct display *display, const struct losses *losses,
                            struct verdict *verdict)
{
	const struct edid_timing *const preferred = &display->summary.preferred;
	const struct edid_timing top = edid_fastest_timing(display->edid, display->size);
	const struct edid_timing base_top = edid_fastest_timing(display->edid, EDID_BLOCK_SIZE);

	edid_decide(verdict, EDID_WORKS_YES, fates[FATE_KEPT].source, "it prefers %s",
	            preferred->pixel_clock_khz ? edid_mode_phrase(preferred).text : "no mode");

	struct text reason = edid_reason_text(verdict);

	if (display->is_built_in && timing_hertz(&top) > timing_hertz(&base_top))
		edid_print(&reason,
		           "; %u Hz is only in an extension, and the first 128 bytes offer %u Hz",
		           timing_hertz(&top), timing_hertz(&base_top));
	if (losses->fastest.timing.pixel_clock_khz > preferred->pixel_clock_khz &&
	    !same_size_and_rate(&losses->fastest.timing, preferred))
		edid_print(&reason, "; the highest clock is for %s%s",
		           edid_mode_phrase(&losses->fastest.timing).text,
		           fates[losses->fastest_fate].cause);
	put_needs(verdict, display, &losses->fastest);
}

void edid_judge_modes(const struct display *display, const struct system *system,
                      struct verdict *verdict)
{
	const struct losses losses = find_losses(display, system);

	if (!losses.count && losses.fastest.position) {
		decide_all_kept(display, &losses, verdict);
		return;
	}
	if (!losses.count) {
		edid_decide(verdict, EDID_WORKS_NO, fates[FATE_KEPT].source,
		            "the EDID lists no mode that Linux can use");
		return;
	}
	decide_loss(display, &losses.worst, losses.worst_fate, verdict);

	struct text text = edid_reason_text(verdict);

	if (losses.count > 1)
		edid_print(&text, " (and %zu more mode%s)", losses.count - 1,
		           plural(losses.count - 1));
	if (losses.worst_fate == FATE_OVER_LINK) {
		text = edid_propose(verdict, "link");
		edid_puts(&text, display->link.name);
	}
}

uint32_t edid_droppers_of(const struct display *display, const struct edid_mode *mode)
{
	uint32_t droppers = 0;

	for (size_t i = 0; i < SYSTEM_COUNT; i++)
		if (has_port_for(display, edid_systems[i]) && edid_systems[i]->is_driver &&
		    edid_fate_of(display, edid_systems[i], mode) > FATE_UNCHECKED)
			droppers |= 1U << i;
	return droppers;
}
