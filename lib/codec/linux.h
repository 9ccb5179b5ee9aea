/* What Linux 6.12 makes of a detailed timing, from drivers/gpu/drm/drm_edid.c. */
#ifndef CODEC_LINUX_H
#define CODEC_LINUX_H

#include <edid/modes.h>

enum linux_verdict {
	LINUX_KEEPS,
	LINUX_SMALL, /* A side is under 64. */
	LINUX_STEREO,
	LINUX_NO_SYNC,
	LINUX_ILLEGAL,    /* The sync lies past the total, even after Linux has cut it short. */
	LINUX_BLOCK_SIZE, /* Its DisplayID data block is no multiple of 20 bytes. */
	LINUX_UNREAD,     /* Linux reads no timing of this type. */
};

/* For the descriptor at `descriptor`, which holds `timing`. */
enum linux_verdict edid_linux_descriptor_verdict(const uint8_t *descriptor,
                                                 const struct edid_timing *timing);

/* For a mode that is spelled out, in an EDID that has no damage. */
enum linux_verdict edid_linux_verdict(const uint8_t *edid, const struct edid_mode *mode);

/* Whether Linux takes an interlaced descriptor's lines as those of one field, as the standard does.
 */
bool edid_linux_doubles_lines(const struct edid_timing *timing);

#endif
