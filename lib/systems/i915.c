/* Intel's driver in Linux 6.12, from drivers/gpu/drm/i915/display. */
#include "codec/modes.h"
#include "systems/systems.h"

static void judge_vrr(const struct display *display, struct verdict *verdict)
{
	const char *const source = "intel_vrr_is_capable()";

	if (display->link.signal == SIGNAL_DP)
		edid_decide_range(display, verdict, edid_linux_range(display), source,
		                  "i915 reads only a range descriptor of the kind \"limits only\", "
		                  "in EDID 1.4 with continuous frequency");
	else
		edid_decide_no_hdmi_vrr(display, verdict, source);
}

static void judge_brightness(const struct display *display, struct verdict *verdict)
{
	const char *const source = "intel_dp_aux_supports_hdr_backlight()";

	if (!display->is_built_in || display->link.signal != SIGNAL_DP)
		return;
	if (field_of(display, edid_linux_block(display, EDID_CTA_HDR_STATIC, 0),
	             HDR_METADATA_TYPE_1))
		edid_decide(verdict, EDID_WORKS_YES, source, "it has an HDR block");
	else
		edid_decide(verdict, EDID_WORKS_NO, source,
		            "some panels need the HDR block for their backlight, so the brightness "
		            "keys may stop");
}

/* intel_panel_add_edid_preferred_mode() takes the first that is preferred, not the largest. */
struct edid_timing edid_i915_panel_timing(const struct display *display)
{
	for (struct edid_mode mode = { 0 }; edid_next_mode(display->edid, display->size, &mode);)
		if (mode.preferred)
			return mode.timing;
	return display->summary.preferred;
}

/* intel_panel_mode_valid(), and hdmi_port_clock_limit(). */
static enum fate judge_mode(const struct display *display, const struct edid_mode *mode,
                            enum fate fate)
{
	if (fate >= FATE_UNCHECKED)
		return fate;
	if (display->is_built_in) {
		const struct edid_timing panel = edid_i915_panel_timing(display);

		return same_resolution(&panel, &mode->timing) ? fate : FATE_OTHER_SIZE;
	}
	return is_tmds(display) && !display->hdmi.size &&
	                       mode->timing.pixel_clock_khz > SINGLE_LINK_KHZ
	               ? FATE_OVER_DVI
	               : fate;
}

static void add_mode(const struct display *display, const struct mode_name *name,
                     struct verdict *verdict)
{
	(void)name;
	if (display->is_built_in && verdict->works == EDID_WORKS_YES)
		edid_decide_unclaimed(verdict, "that mode, and i915 adds none to a built-in panel");
}

const struct system edid_i915 = {
	"i915",
	"i915",
	.is_driver = true,
	.rules = { [TOPIC_VRR] = judge_vrr, [TOPIC_BRIGHTNESS] = judge_brightness },
	.judge_mode = judge_mode,
	.add_mode = add_mode,
};
