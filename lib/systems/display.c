#include "systems/display.h"

#include "codec/descriptor.h"
#include "codec/displayid.h"
#include "codec/modes.h"

/* edid_block_status_valid() forgives only CTA-861 its checksum; validate_displayid() has its own.
 */
bool edid_linux_reads(const struct display *display, size_t offset)
{
	const uint8_t *const block = display->edid + block_start(offset);

	if (offset < EDID_BLOCK_SIZE || block[0] == EDID_EXTENSION_CTA)
		return true;
	return checksum_fits(block) && (block[0] != EDID_EXTENSION_DISPLAYID ||
	                                (has_section_checksum(block) &&
	                                 block[section_end(block)] == section_checksum(block)));
}

bool edid_next_linux_block(const struct display *display, uint32_t tag, uint32_t oui,
                           struct edid_data_block *block)
{
	/* update_display_info() stops early for these. */
	if (base_revision(display->edid) < 3 || !bits_get(display->edid, BASE_DIGITAL))
		return false;
	while (edid_next_data_block(display->edid, display->size, block))
		if (is_data_block(block, EDID_EXTENSION_CTA, tag) && (!oui || block->oui == oui) &&
		    edid_linux_reads(display, block->offset))
			return true;
	return false;
}

struct edid_data_block edid_linux_block(const struct display *display, uint32_t tag, uint32_t oui)
{
	struct edid_data_block last = { 0 };

	for (struct edid_data_block block = { 0 };
	     edid_next_linux_block(display, tag, oui, &block);)
		last = block;
	return last;
}

struct edid_data_block edid_first_cta_block(const uint8_t *edid, size_t size, uint32_t tag,
                                            uint32_t oui)
{
	const size_t first = edid_find_extension(edid, size, EDID_EXTENSION_CTA, 0);

	for (struct edid_data_block block = data_blocks_from(first);
	     first && edid_next_data_block_in(edid, &block);)
		if (is_data_block(&block, EDID_EXTENSION_CTA, tag) && (!oui || block.oui == oui))
			return block;
	return (struct edid_data_block){ 0 };
}

/* Even one that runs past its place shows what the display was made for. */
static bool has_any_hdmi_block(const uint8_t *edid, size_t size)
{
	for (struct edid_data_block block = { 0 }; edid_next_data_block(edid, size, &block);)
		if (block.standard == EDID_EXTENSION_CTA && block.oui == EDID_OUI_HDMI)
			return true;
	return false;
}

struct mode_counts {
	uint32_t codes, fastest_khz;
};

static void count_mode(const struct edid_mode *mode, void *context)
{
	struct mode_counts *const counts = context;

	counts->codes += !is_spelled_out(mode);
	counts->fastest_khz = MAX(counts->fastest_khz, mode->timing.pixel_clock_khz);
}

/* No field says so. A panel has no scaler, so it lists hardly any mode but its own timings. */
static bool is_built_in(const struct display *display, const struct mode_counts *counts)
{
	const uint32_t widest_laptop_mm = 420;
	const uint32_t most_codes = *display->summary.name ? 0 : 8;

	return counts->codes <= most_codes &&
	       (display->summary.width_mm || !*display->summary.name) &&
	       display->summary.width_mm <= widest_laptop_mm &&
	       !has_any_hdmi_block(display->edid, display->size);
}

static enum signal infer_signal(const struct display *display, const struct mode_counts *counts)
{
	const uint8_t *const edid = display->edid;
	const bool is_1_4 = base_revision(edid) >= 4;
	const uint32_t interface = is_1_4 ? bits_get(edid, BASE_INTERFACE) : 0;

	if (!bits_get(edid, BASE_DIGITAL))
		return display->is_built_in ? SIGNAL_LVDS : SIGNAL_ANALOG;
	if (interface == INTERFACE_DISPLAYPORT)
		return SIGNAL_DP;
	if (interface == INTERFACE_HDMI_A || interface == INTERFACE_HDMI_B ||
	    has_any_hdmi_block(edid, display->size))
		return SIGNAL_HDMI;
	if (display->is_built_in)
		return is_1_4 ? SIGNAL_DP : SIGNAL_LVDS;
	return (is_1_4 && interface != INTERFACE_DVI) || counts->fastest_khz > 2 * SINGLE_LINK_KHZ
	               ? SIGNAL_DP
	               : SIGNAL_DVI;
}

struct display edid_display_of(const uint8_t *edid, size_t size, const struct link *link)
{
	struct display display = { edid, edid_usable_size(edid, size),
		                   .summary = edid_summary_of(edid, size) };
	struct mode_counts counts = { 0 };

	edid_each_mode(edid, size, count_mode, &counts);
	display.is_built_in = is_built_in(&display, &counts);
	if (link)
		display.link = *link;
	if (!display.link.signal)
		display.link.signal = infer_signal(&display, &counts);
	display.is_built_in &= !is_tmds(&display);
	display.hdmi = edid_linux_block(&display, EDID_CTA_VENDOR, EDID_OUI_HDMI);
	if (display.hdmi.size < bits_end(HDMI_ADDRESS))
		display.hdmi.size = 0;
	display.forum = edid_linux_block(&display, EDID_CTA_VENDOR, EDID_OUI_HDMI_FORUM);
	if (!display.forum.size)
		display.forum = edid_linux_block(&display, EDID_CTA_HDMI_SINK, 0);
	return display;
}

void edid_put_link(struct text *text, const struct display *display)
{
	static const char *const names[] = { [SIGNAL_ANALOG] = "VGA",
		                             [SIGNAL_LVDS] = "LVDS",
		                             [SIGNAL_DVI] = "DVI",
		                             [SIGNAL_HDMI] = "HDMI",
		                             [SIGNAL_DP] = "DisplayPort" };
	const struct link *const link = &display->link;

	if (link->kbps) {
		edid_puts(text, link->name);
		return;
	}
	edid_puts(text,
	          display->is_built_in && link->signal == SIGNAL_DP ? "eDP" : names[link->signal]);
	edid_print(text, " (inferred)%s%s", link->pixel_khz ? " up to " : "", link->name);
}

static void keep_range(const uint8_t *edid, const struct fact_copy *copy, void *context)
{
	*(struct rate_range *)context = edid_copy_range(edid, copy);
}

struct rate_range edid_block_range(const struct display *display, struct edid_data_block block)
{
	struct rate_range range = { 0 };

	if (block.size)
		edid_each_copy_in(display->edid, &block, &edid_vrr_range_fact, keep_range, &range);
	if (range.least && !range.most)
		range.most = edid_top_video_hertz(display->edid, display->size);
	return range_span(range) ? range : (struct rate_range){ 0 };
}

struct rate_range edid_claimed_range(const struct display *display)
{
	const struct edid_summary *const summary = &display->summary;
	const struct rate_range forum = edid_block_range(display, display->forum);

	if (display->link.signal == SIGNAL_DP)
		return (struct rate_range){ summary->min_vrr_hz, summary->max_vrr_hz };
	if (!is_tmds(display))
		return (struct rate_range){ 0 };
	return forum.least ? forum
	                   : edid_block_range(display,
	                                      edid_find_cta_block(display->edid, display->size,
	                                                          EDID_CTA_VENDOR, EDID_OUI_AMD));
}

static void keep_depth(const uint8_t *edid, const struct fact_copy *copy, void *context)
{
	uint32_t *const depth = context;

	*depth = MAX(*depth, edid_copy_depth(edid, copy));
}

uint32_t edid_claimed_depth(const struct display *display)
{
	uint32_t depth = 0;

	edid_each_copy(display->edid, display->size, &edid_depth_fact, keep_depth, &depth);
	return depth;
}

bool edid_claims_st2084(const struct display *display)
{
	const struct edid_data_block freesync =
		edid_find_cta_block(display->edid, display->size, EDID_CTA_VENDOR, EDID_OUI_AMD);

	return display->summary.transfer_functions & EDID_TRANSFER_ST2084 ||
	       (field_of(display, freesync, FREESYNC_VERSION) > 1 &&
	        field_of(display, freesync, FREESYNC_HAS_HDR) &&
	        field_of(display, freesync, FREESYNC_ST2084));
}
