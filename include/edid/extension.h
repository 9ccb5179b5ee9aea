/* Extension blocks, and the data blocks inside them. */
#ifndef EDID_EXTENSION_H
#define EDID_EXTENSION_H

#include <edid/common.h>

/* The first byte of an extension block. */
enum edid_extension_tag {
	EDID_EXTENSION_CTA = 0x02,
	EDID_EXTENSION_VIDEO_TIMINGS = 0x10,
	EDID_EXTENSION_DISPLAYID = 0x70,
	EDID_EXTENSION_BLOCK_MAP = 0xf0,
};

/*
 * Returns how many bytes the EDID at `edid` says it has, by its extension count or by HDMI's
 * override of it. That may be more or less than `size`. Returns 0 if `size` is under one block.
 */
EDID_API size_t edid_declared_size(const uint8_t *edid, size_t size);

/* Returns whether every declared block is among the `size` bytes, with its header and its checksum.
 */
EDID_API bool edid_is_sound(const uint8_t *edid, size_t size);

/*
 * Recomputes the checksum of each declared block among the `size` bytes at `edid`, and DisplayID's
 * own. Use it after a change that you made: it hides any other damage for good.
 */
EDID_API void edid_fix_checksums(uint8_t *edid, size_t size);

struct edid_data_block {
	enum edid_extension_tag standard; /* CTA also for CTA blocks embedded in DisplayID. */
	uint32_t tag;                     /* An edid_cta_tag or an edid_displayid_tag. */
	uint32_t oui;                     /* A vendor block's owner, else 0. */
	size_t offset;                    /* Of its header, in the EDID. */
	size_t size;                      /* With its header. */
	size_t overrun;  /* Bytes that its header claims beyond the room it has; not in `size`. */
	size_t list_end; /* The iterator's own. */
};

/*
 * Steps `block` to the next data block of the CTA-861 and DisplayID extensions among the `size`
 * bytes at `edid`. Zero it to start. Returns false when there are no more.
 */
EDID_API bool edid_next_data_block(const uint8_t *edid, size_t size, struct edid_data_block *block);

#endif
