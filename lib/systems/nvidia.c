/* NVIDIA's open kernel modules, from nvkms-hdmi.c and nvt_util.c. */
#include "systems/systems.h"

static void judge_hdmi_vrr(const struct display *display, struct verdict *verdict)
{
	const char *const source = "nvDpyUpdateHdmiVRRCaps()";
	const struct rate_range forum = edid_block_range(display, display->forum);
	const struct rate_range claimed = edid_claimed_range(display);

	/* FreeSync is another protocol, so no edit makes a display take HDMI's own. */
	if (forum.least && display->hdmi.size)
		edid_decide(verdict, EDID_WORKS_YES, source, "%u to %u Hz", forum.least,
		            forum.most);
	else if (claimed.least)
		edid_decide(verdict, EDID_WORKS_NO, source,
		            "the display claims only FreeSync, and on HDMI NVIDIA reads only the "
		            "HDMI Forum block");
}

/* The floor may come from any range limits, so those alone do not show what the display can do. */
static void judge_displayport_vrr(const struct display *display, struct verdict *verdict)
{
	const char *const source = "NvTiming_GetVrrFmin()";
	const struct edid_range_limits *const limits = &display->summary.range_limits;
	const struct rate_range claimed = edid_claimed_range(display);
	const bool has_floor =
		limits->min_vertical_hz ||
		edid_find_extension(display->edid, display->size, EDID_EXTENSION_DISPLAYID, 0);

	if (edid_find_cta_block(display->edid, display->size, EDID_CTA_VENDOR, EDID_OUI_NVIDIA)
	            .size)
		edid_decide(verdict, EDID_WORKS_YES, source,
		            "the display has NVIDIA's own block, for G-SYNC");
	else if (claimed.least)
		edid_decide_range(display, verdict, has_floor ? claimed : (struct rate_range){ 0 },
		                  source, "not in range limits that NVIDIA reads");
	else if (range_span(edid_bare_limits(display->edid)) > NARROW_RANGE_HZ)
		edid_decide_range(display, verdict, edid_bare_limits(display->edid), source, "");
}

static void judge_vrr(const struct display *display, struct verdict *verdict)
{
	if (display->link.signal == SIGNAL_DP)
		judge_displayport_vrr(display, verdict);
	else if (is_tmds(display))
		judge_hdmi_vrr(display, verdict);
}

const struct system edid_nvidia = { "nvidia", "NVIDIA", .is_driver = true, .has_frl = true,
	                            .rules = { [TOPIC_VRR] = judge_vrr } };
