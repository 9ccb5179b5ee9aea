/* AMD's driver in Linux 6.12, from amdgpu_dm.c. */
#include "codec/displayid.h"
#include "systems/systems.h"

/* parse_edid_displayid_vrr() looks in the first DisplayID extension only. */
static struct rate_range displayid_range(const struct display *display)
{
	const size_t first =
		edid_find_extension(display->edid, display->size, EDID_EXTENSION_DISPLAYID, 0);

	for (struct edid_data_block block = data_blocks_from(first);
	     first && edid_next_data_block_in(display->edid, &block);)
		if (is_data_block(&block, EDID_EXTENSION_DISPLAYID, EDID_DISPLAYID2_RANGE_LIMITS) &&
		    block.size == RANGE2_SIZE && field_of(display, block, DATA_REVISION) <= 1)
			return edid_block_range(display, block);
	return (struct rate_range){ 0 };
}

static struct rate_range displayport_range(const struct display *display)
{
	const struct rate_range core = edid_linux_range(display);

	if (!bits_get(display->edid, BASE_CONTINUOUS))
		return edid_bare_limits(display->edid);
	return core.least && core.most ? core : displayid_range(display);
}

static void judge_vrr(const struct display *display, struct verdict *verdict)
{
	const struct edid_data_block freesync =
		edid_first_cta_block(display->edid, display->size, EDID_CTA_VENDOR, EDID_OUI_AMD);

	if (display->link.signal == SIGNAL_DP)
		edid_decide_range(display, verdict, displayport_range(display),
		                  "amdgpu_dm_update_freesync_caps()",
		                  "not in range limits that amdgpu reads");
	else if (is_tmds(display))
		edid_decide_range(
			display, verdict,
			display->hdmi.size ? edid_block_range(display, freesync)
					   : (struct rate_range){ 0 },
			"parse_hdmi_amd_vsdb()",
			display->hdmi.size
				? "not in a FreeSync block in the first CTA-861 extension, which "
				  "is all that amdgpu reads on HDMI"
				: "Linux finds no HDMI block, so it drives the port as DVI");
}

static void judge_hdr(const struct display *display, struct verdict *verdict)
{
	struct text reason = edid_reason_text(verdict);
	const uint32_t depth = edid_linux_depth(display);

	if (verdict->works == EDID_WORKS_YES && depth < 10)
		edid_print(&reason, "; amdgpu keeps to the stated depth, %u bits",
		           depth ? depth : 8);
}

static void judge_color(const struct display *display, struct verdict *verdict)
{
	const uint32_t used = edid_linux_depth(display) ? edid_linux_depth(display) : 8;
	const uint32_t claimed = edid_claimed_depth(display);
	const bool is_hdmis = claimed > 8 && !is_tmds(display) &&
	                      field_of(display, display->hdmi, HDMI_DEEP_COLOR);

	if (used >= 10 || claimed < 10 || is_hdmis || display->link.signal < SIGNAL_HDMI)
		return;
	edid_decide(verdict, EDID_WORKS_NO, "convert_color_depth_from_display_info()",
	            "an extension claims %u bits a colour, but amdgpu keeps to the base block's %u",
	            claimed, used);

	struct text value = edid_propose(verdict, "depth");

	edid_print(&value, "%u", claimed);
}

/* It uses the display's TMDS limit only to choose a depth: adjust_colour_depth_from_display_info().
 */
static enum fate judge_mode(const struct display *display, const struct edid_mode *mode,
                            enum fate fate)
{
	(void)display;
	(void)mode;
	return fate == FATE_OVER_DISPLAY ? FATE_UNCHECKED : fate;
}

static bool lists_size(const struct display *display, const struct mode_name *name)
{
	const struct mode_name any_rate = { name->width, name->height, .millihertz = 0 };

	for (struct edid_mode mode = { 0 }; edid_next_mode(display->edid, display->size, &mode);)
		if (edid_has_name(&mode.timing, &any_rate))
			return true;
	return false;
}

static void add_mode(const struct display *display, const struct mode_name *name,
                     struct verdict *verdict)
{
	static const uint16_t sizes[][2] = { { 640, 480 },   { 800, 600 },   { 1024, 768 },
		                             { 1280, 720 },  { 1280, 800 },  { 1280, 1024 },
		                             { 1440, 900 },  { 1680, 1050 }, { 1600, 1200 },
		                             { 1920, 1080 }, { 1920, 1200 } };
	const struct mode_name native = name_of(&display->summary.preferred);

	if (verdict->works == EDID_WORKS_YES || name->interlaced || name->width > native.width ||
	    name->height > native.height ||
	    (name->millihertz && distance(name->millihertz, native.millihertz) > 500) ||
	    lists_size(display, name))
		return;
	for (size_t i = 0; i < COUNT(sizes); i++)
		if (sizes[i][0] == name->width && sizes[i][1] == name->height)
			edid_decide(verdict, EDID_WORKS_YES,
			            "amdgpu_dm_connector_add_common_modes()",
			            "the EDID does not list it, but amdgpu adds this common size, "
			            "and scales it to the preferred mode");
}

const struct system edid_amdgpu = {
	"amdgpu",
	"amdgpu",
	.is_driver = true,
	.rules = { [TOPIC_HDR] = judge_hdr, [TOPIC_VRR] = judge_vrr, [TOPIC_COLOR] = judge_color },
	.judge_mode = judge_mode,
	.add_mode = add_mode,
};
