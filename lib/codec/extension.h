/* What all extension blocks share. */
#ifndef CODEC_EXTENSION_H
#define CODEC_EXTENSION_H

#include <edid/extension.h>

#include "codec/base.h"

#define CTA_TITLE "CTA-861"
#define DISPLAYID_TITLE "DisplayID"
#define BLOCK_MAP_TITLE "Block map"

enum { EXTENSION_TAG = BYTE(0), BLOCK_MAP_AT = 1, CONTAINER_ID_SIZE = 16 };

/* The video timing extension has detailed timings, CVT codes and standard timings, each counted. */
enum { VTB_VERSION = BYTE(1), VTB_COUNTS_AT = 2, VTB_LISTS = 3, VTB_LISTS_AT = 5 };

/* The count in HDMI's extension override block, or 0 if there is none. */
uint32_t edid_count_override(const uint8_t *edid, size_t size);

/* The declared blocks that are wholly there, in bytes. Systems read no others. */
size_t edid_usable_size(const uint8_t *edid, size_t size);

/* The offset of the first such extension after the block at `after`, or 0. */
size_t edid_find_extension(const uint8_t *edid, size_t size, enum edid_extension_tag tag,
                           size_t after);

/* The tag, owner and size of the data block at `bytes`, which has `room` to lie in. */
struct edid_data_block edid_describe_block(enum edid_extension_tag standard, const uint8_t *bytes,
                                           size_t room);

/* The millimetres in a unit of the base block's size: HDMI lets a large display count in 5 cm. */
uint32_t edid_size_unit(const uint8_t *edid, size_t size);

/* The name of the company that owns an OUI, or NULL. */
const char *edid_oui_name(uint32_t oui);

/* The name of a kind of extension block, or NULL. */
const char *edid_extension_name(uint32_t tag);

/* Recomputes a block's sums: DisplayID's inner one first, where it has one. */
void edid_seal(uint8_t *edid, size_t block_offset);

/* An iterator that starts at the extension block at `block_offset`. */
static inline struct edid_data_block data_blocks_from(size_t block_offset)
{
	return (struct edid_data_block){ .offset = block_offset, .list_end = block_offset };
}

/* edid_next_data_block(), within that one extension block. */
bool edid_next_data_block_in(const uint8_t *edid, struct edid_data_block *block);

static inline bool is_data_block(const struct edid_data_block *block,
                                 enum edid_extension_tag standard, uint32_t tag)
{
	return block->standard == standard && block->tag == tag && !block->overrun;
}

#endif
