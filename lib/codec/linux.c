#include "codec/linux.h"

#include "codec/descriptor.h"
#include "codec/displayid.h"
#include "codec/modes.h"

/* drm_mode_detailed(), and then drm_mode_validate_basic(). */
enum linux_verdict edid_linux_descriptor_verdict(const uint8_t *descriptor,
                                                 const struct edid_timing *timing)
{
	const struct edid_axis *const across = &timing->horizontal;
	const struct edid_axis *const down = &timing->vertical;
	const uint32_t least_side = 64;

	if (across->active < least_side || down->active < least_side)
		return LINUX_SMALL;
	if (bits_get(descriptor, TIMING_LINUX_STEREO))
		return LINUX_STEREO;
	if (!across->sync || !down->sync)
		return LINUX_NO_SYNC;
	if (across->front_porch > across->blanking || down->front_porch > down->blanking)
		return LINUX_ILLEGAL;
	return LINUX_KEEPS;
}

/* add_displayid_detailed_modes() reads types I and VII alone, and cuts no sync short. */
enum linux_verdict edid_linux_verdict(const uint8_t *edid, const struct edid_mode *mode)
{
	if (mode->source == EDID_MODE_DETAILED)
		return edid_linux_descriptor_verdict(edid + mode->offset, &mode->timing);
	if (!is_type_vii(mode))
		return LINUX_UNREAD;

	const struct mode_record record = edid_mode_record(edid, mode);

	if (bits_get(edid + record.list, DATA_LENGTH) % TYPE_VII_TIMING_SIZE)
		return LINUX_BLOCK_SIZE;
	if (axis_back_porch(&mode->timing.horizontal) < 0 ||
	    axis_back_porch(&mode->timing.vertical) < 0)
		return LINUX_ILLEGAL;
	return LINUX_KEEPS;
}

/* drm_mode_do_interlace_quirk() knows CTA-861's sizes only. */
bool edid_linux_doubles_lines(const struct edid_timing *timing)
{
	const uint32_t width = timing->horizontal.active;
	const uint32_t height = timing_height(timing);

	return (width == 1920 && height == 1080) ||
	       ((width == 720 || width == 1440 || width == 2880) &&
	        (height == 480 || height == 576));
}
