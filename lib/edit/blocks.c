#include "edit/blocks.h"

#include <string.h>

#include "codec/descriptor.h"
#include "codec/displayid.h"
#include "edit/room.h"

/* Moves the bytes from `at + removed` up to `end` so that they start at `at + added`. */
static void shift(uint8_t *extension, size_t at, size_t removed, size_t added, size_t end)
{
	memmove(extension + at + added, extension + at + removed, end - at - removed);
	memset(extension + at, 0, added);
	memset(extension + end + added - removed, 0, CHECKSUM_AT - (end + added - removed));
}

static size_t cta_end(const uint8_t *extension)
{
	size_t start;

	return MAX(edid_cta_descriptors(extension, &start), CTA_BLOCKS_AT);
}

/* CTA-861-H, 7.5.6, asks every display for this block. */
static void put_capability(uint8_t *extension)
{
	const uint32_t underscanned = 2;
	uint8_t *const block = extension + CTA_BLOCKS_AT;

	bits_put(block, CTA_EXTENDED_TAG, EDID_CTA_VIDEO_CAPABILITY);
	bits_put(block, CTA_LENGTH, CAPABILITY_SIZE - CTA_PAYLOAD_AT);
	bits_put(block, CAPABILITY_RGB_RANGE, true);
	bits_put(block, CAPABILITY_IT_SCAN, underscanned);
	bits_put(block, CAPABILITY_CE_SCAN, underscanned);
	bits_put(extension, CTA_UNDERSCAN, true);
	bits_put(extension, CTA_TIMING_OFFSET, CTA_BLOCKS_AT + CAPABILITY_SIZE);
}

static size_t add_cta(struct draft *draft)
{
	const size_t at = edid_add_extension(draft, EDID_EXTENSION_CTA);
	const uint8_t *first = draft->bytes + EDID_BLOCK_SIZE;

	if (!at)
		return 0;
	while (*first != EDID_EXTENSION_CTA)
		first += EDID_BLOCK_SIZE;
	bits_put(draft->bytes + at, CTA_REVISION, 3);
	bits_put(draft->bytes + at, CTA_TIMING_OFFSET, CTA_BLOCKS_AT);
	bits_put(draft->bytes + at, CTA_FLAGS, bits_get(first, CTA_FLAGS));
	if (first == draft->bytes + at)
		put_capability(draft->bytes + at);
	return at;
}

/* Moves a CTA-861 block's last descriptor to a free slot, or else to a later extension. */
static bool evict_descriptor(struct draft *draft, size_t *at)
{
	uint8_t *const extension = draft->bytes + *at;
	const size_t last = cta_end(extension) - DESCRIPTOR_SIZE;
	uint8_t descriptor[DESCRIPTOR_SIZE];

	if (cta_end(extension) <= MAX(bits_get(extension, CTA_TIMING_OFFSET), CTA_BLOCKS_AT))
		return false;
	memcpy(descriptor, extension + last, sizeof(descriptor));
	memset(extension + last, 0, CHECKSUM_AT - last);
	if (edid_place_in_base(draft, descriptor, LOSS_REPEAT) ||
	    edid_place_in_cta(draft, descriptor, *at + EDID_BLOCK_SIZE))
		return true;

	const size_t size = draft->size;
	const size_t added = add_cta(draft);

	/* A block map may have come in front. */
	*at += added ? added - size : 0;
	return added && edid_place_in_cta(draft, descriptor, added);
}

static bool splice_cta(struct draft *draft, size_t *extension, size_t at, size_t removed,
                       size_t added)
{
	while (cta_end(draft->bytes + *extension) + added - removed > CHECKSUM_AT)
		if (!edid_free_cta_descriptor(draft, *extension) &&
		    !evict_descriptor(draft, extension))
			return false;

	uint8_t *const bytes = draft->bytes + *extension;

	shift(bytes, at, removed, added, cta_end(bytes));
	bits_put(bytes, CTA_TIMING_OFFSET,
	         (uint32_t)(bits_get(bytes, CTA_TIMING_OFFSET) + added - removed));
	return true;
}

/* A section that is padded to its length keeps that length. */
static bool splice_displayid(struct draft *draft, const struct edid_data_block *block, size_t at,
                             size_t removed, size_t added)
{
	const size_t extension = block_start(block->offset);
	uint8_t *const bytes = draft->bytes + extension;
	size_t used = SECTION_BLOCKS_AT;
	size_t wrapper = 0;

	for (struct edid_data_block each = data_blocks_from(extension);
	     edid_next_data_block_in(draft->bytes, &each);) {
		used = MAX(used, each.offset + each.size - extension);
		if (each.standard == EDID_EXTENSION_DISPLAYID && each.offset < block->offset &&
		    block->standard == EDID_EXTENSION_CTA)
			wrapper = each.offset;
	}

	const size_t end = used + added - removed;
	const size_t length = (section_end(bytes) > used ? MAX(section_end(bytes), end) : end) -
	                      SECTION_BLOCKS_AT;

	if (length > SECTION_MAX_LENGTH)
		return false;
	shift(bytes, at, removed, added, used);
	bits_put(bytes, SECTION_LENGTH, (uint32_t)length);
	if (wrapper)
		bits_put(draft->bytes + wrapper, DATA_LENGTH,
		         (uint32_t)(bits_get(draft->bytes + wrapper, DATA_LENGTH) + added -
		                    removed));
	return true;
}

/* `at` counts from the data block. Its own length is left to the caller. */
static bool splice_extension(struct draft *draft, struct edid_data_block *block, size_t at,
                             size_t removed, size_t added)
{
	const size_t within = block->offset % EDID_BLOCK_SIZE;
	size_t extension = block_start(block->offset);
	const bool is_done = draft->bytes[extension] == EDID_EXTENSION_CTA
	                             ? splice_cta(draft, &extension, within + at, removed, added)
	                             : splice_displayid(draft, block, within + at, removed, added);

	block->offset = extension + within;
	return is_done;
}

bool edid_splice(struct draft *draft, struct edid_data_block *block, size_t at, size_t removed,
                 size_t added)
{
	const bool is_cta = block->standard == EDID_EXTENSION_CTA;
	const uint32_t bits = is_cta ? CTA_LENGTH : DATA_LENGTH;
	const size_t length = bits_get(draft->bytes + block->offset, bits) + added - removed;

	if (length > bits_max(bits) || !splice_extension(draft, block, at, removed, added))
		return false;
	bits_put(draft->bytes + block->offset, bits, (uint32_t)length);
	block->size += added - removed;
	return true;
}

bool edid_grow_block(struct draft *draft, struct edid_data_block *block, uint32_t bits)
{
	return block->size >= bits_end(bits) ||
	       (!block->overrun &&
	        edid_splice(draft, block, block->size, 0, bits_end(bits) - block->size));
}

void edid_remove_block(struct draft *draft, const struct edid_data_block *block)
{
	struct edid_data_block removed = *block;

	splice_extension(draft, &removed, 0, block->size, 0);
}

/* An old revision has no data blocks to lose, so it can be raised. */
static bool takes_data_blocks(struct draft *draft, size_t at)
{
	uint8_t *const bytes = draft->bytes + at;
	const uint32_t offset = bits_get(bytes, CTA_TIMING_OFFSET);

	if (bytes[0] != EDID_EXTENSION_CTA || offset > CHECKSUM_AT ||
	    (offset && offset < CTA_BLOCKS_AT) ||
	    (bits_get(bytes, CTA_REVISION) < 3 && offset > CTA_BLOCKS_AT))
		return false;
	if (!offset)
		memset(bytes + CTA_BLOCKS_AT, 0, CHECKSUM_AT - CTA_BLOCKS_AT);
	bits_put(bytes, CTA_REVISION, MAX(bits_get(bytes, CTA_REVISION), 3));
	bits_put(bytes, CTA_TIMING_OFFSET, MAX(offset, CTA_BLOCKS_AT));
	return true;
}

size_t edid_need_cta(struct draft *draft)
{
	for (size_t at = EDID_BLOCK_SIZE; at < draft->size; at += EDID_BLOCK_SIZE)
		if (takes_data_blocks(draft, at))
			return at;
	return add_cta(draft);
}

/* After the last data block that is whole; one that overruns must stay the last. */
static size_t end_of_blocks(const struct draft *draft, size_t extension)
{
	size_t end = extension + CTA_BLOCKS_AT;

	for (struct edid_data_block block = data_blocks_from(extension);
	     edid_next_data_block_in(draft->bytes, &block) && !block.overrun;)
		end = block.offset + block.size;
	return end;
}

bool edid_add_cta_block(struct draft *draft, uint32_t tag, uint32_t oui, size_t size,
                        const struct edid_data_block *after, struct edid_data_block *added)
{
	const size_t extension = after ? block_start(after->offset) : edid_need_cta(draft);

	*added = (struct edid_data_block){ EDID_EXTENSION_CTA, tag, oui, .size = size };
	if (!extension)
		return false;
	added->offset = after ? after->offset + after->size : end_of_blocks(draft, extension);
	if (!splice_extension(draft, added, 0, 0, size)) {
		added->offset = add_cta(draft) + CTA_BLOCKS_AT;
		if (added->offset < EDID_BLOCK_SIZE || !splice_extension(draft, added, 0, 0, size))
			return false;
	}

	uint8_t *const bytes = draft->bytes + added->offset;

	bits_put(bytes, tag >= EDID_CTA_EXTENDED ? CTA_EXTENDED_TAG : CTA_TAG, tag);
	bits_put(bytes, CTA_LENGTH, (uint32_t)size - CTA_PAYLOAD_AT);
	if (oui)
		bits_put(bytes, CTA_OUI, oui);
	return true;
}

/* The data block of an extension that the fewest sources need to find in the first one. */
static struct edid_data_block least_needed(const struct draft *draft, size_t extension)
{
	static const uint32_t tags[] = { EDID_CTA_INFOFRAMES, EDID_CTA_VENDOR,
		                         EDID_CTA_VENDOR_AUDIO, EDID_CTA_HDR_DYNAMIC,
		                         EDID_CTA_VENDOR_VIDEO };

	for (size_t i = 0; i < COUNT(tags); i++)
		for (struct edid_data_block block = data_blocks_from(extension);
		     edid_next_data_block_in(draft->bytes, &block);)
			if (is_data_block(&block, EDID_EXTENSION_CTA, tags[i]) &&
			    (tags[i] != EDID_CTA_VENDOR || !edid_oui_name(block.oui)))
				return block;
	return (struct edid_data_block){ 0 };
}

static bool move_to_later_cta(struct draft *draft, const struct edid_data_block *block)
{
	uint8_t bytes[EDID_BLOCK_SIZE];
	size_t later = edid_find_extension(draft->bytes, draft->size, EDID_EXTENSION_CTA,
	                                   block_start(block->offset));
	struct edid_data_block moved = { EDID_EXTENSION_CTA, .size = block->size };

	memcpy(bytes, draft->bytes + block->offset, block->size);
	edid_remove_block(draft, block);
	if (!(later && takes_data_blocks(draft, later)) && !(later = add_cta(draft)))
		return false;
	moved.offset = end_of_blocks(draft, later);
	if (!splice_extension(draft, &moved, 0, 0, moved.size))
		return false;
	memcpy(draft->bytes + moved.offset, bytes, moved.size);
	edid_note(draft->notes, "made room: moved a data block to a later CTA-861 extension, which "
	                        "some sources do not read");
	return true;
}

bool edid_add_to_first_cta(struct draft *draft, uint32_t tag, uint32_t oui, size_t size,
                           struct edid_data_block *added)
{
	for (size_t first;
	     (first = edid_need_cta(draft)) &&
	     bits_get(draft->bytes + first, CTA_TIMING_OFFSET) + size > CHECKSUM_AT;) {
		const struct edid_data_block block = least_needed(draft, first);

		if (!block.size)
			break;
		if (!move_to_later_cta(draft, &block))
			return false;
	}
	return edid_add_cta_block(draft, tag, oui, size, NULL, added);
}

void edid_remove_descriptor(struct draft *draft, size_t offset)
{
	uint8_t *const extension = draft->bytes + block_start(offset);

	if (offset >= EDID_BLOCK_SIZE) {
		shift(extension, offset % EDID_BLOCK_SIZE, DESCRIPTOR_SIZE, 0, cta_end(extension));
		return;
	}
	for (; offset < slot_offset(DESCRIPTOR_SLOTS - 1) &&
	       is_timing(extension + offset + DESCRIPTOR_SIZE) &&
	       !edid_has_module_revision(extension, offset + DESCRIPTOR_SIZE);
	     offset += DESCRIPTOR_SIZE)
		memcpy(extension + offset, extension + offset + DESCRIPTOR_SIZE, DESCRIPTOR_SIZE);
	memset(extension + offset, 0, DESCRIPTOR_SIZE);
	bits_put(extension + offset, DESCRIPTOR_TAG, TAG_DUMMY);
}

bool edid_place_in_new_cta(struct draft *draft, const uint8_t *descriptor)
{
	const size_t at = add_cta(draft);

	return at && edid_place_in_cta(draft, descriptor, at);
}
