/* The Raspberry Pi 4 in Linux 6.12, from vc4_hdmi.c and sound/soc/codecs/hdmi-codec.c. */
#include <edid/fields.h>

#include "systems/systems.h"

static void propose_front_pair(const struct display *display, struct edid_data_block speakers,
                               struct verdict *verdict)
{
	char path[PATH_CAPACITY];
	char others[PATH_CAPACITY];
	struct text text = TEXT_ON(path);
	struct text value = edid_propose(verdict, "set");

	edid_path_at(display->edid, display->size, speakers.offset + bits_byte(SPEAKERS_FRONT_PAIR),
	             0, &text);
	if (edid_get(display->edid, display->size, path, others, sizeof(others)))
		edid_print(&value, "%s=FL/FR, %s", path, others);
}

static void judge_audio(const struct display *display, struct verdict *verdict)
{
	const struct edid_data_block speakers = edid_linux_block(display, EDID_CTA_SPEAKERS, 0);

	if (verdict->works != EDID_WORKS_YES || !field_of(display, speakers, SPEAKERS_FIRST_BYTE) ||
	    field_of(display, speakers, SPEAKERS_FRONT_PAIR))
		return;
	edid_decide(verdict, EDID_WORKS_NO, "hdmi_codec_get_ch_alloc_table_idx()",
	            "the speakers lack the front pair, and then the Pi gives no sound at all");
	propose_front_pair(display, speakers, verdict);
}

static void judge_vrr(const struct display *display, struct verdict *verdict)
{
	edid_decide_no_hdmi_vrr(display, verdict, "vc4_hdmi.c");
}

/* vc4_hdmi_encoder_mode_valid() */
static enum fate judge_mode(const struct display *display, const struct edid_mode *mode,
                            enum fate fate)
{
	(void)display;
	return fate < FATE_UNCHECKED && has_odd_figure(&mode->timing.horizontal) ? FATE_ODD : fate;
}

const struct system edid_raspberry_pi = {
	"raspberrypi",
	"Raspberry Pi",
	.is_driver = true,
	.is_hdmi_only = true,
	.rules = { [TOPIC_AUDIO] = judge_audio, [TOPIC_VRR] = judge_vrr },
	.judge_mode = judge_mode,
};
