/* Growing, shrinking, adding and removing a draft's data blocks and descriptors. */
#ifndef EDIT_BLOCKS_H
#define EDIT_BLOCKS_H

#include <edid/modes.h>

#include "codec/cta.h"
#include "edit/draft.h"

/*
 * Replaces `removed` bytes at `at` in a data block with `added` zeros, and updates `block` and each
 * length around it. Returns false if there is no room.
 */
bool edid_splice(struct draft *draft, struct edid_data_block *block, size_t at, size_t removed,
                 size_t added);

/* Pads a data block with zeros until it holds `bits`. */
bool edid_grow_block(struct draft *draft, struct edid_data_block *block, uint32_t bits);

void edid_remove_block(struct draft *draft, const struct edid_data_block *block);

/* The offset of the first CTA-861 block that takes data blocks, which is added if need be; or 0. */
size_t edid_need_cta(struct draft *draft);

/* Adds a data block of `size` bytes, with its tag and owner and else zeros, after `after` if given.
 */
bool edid_add_cta_block(struct draft *draft, uint32_t tag, uint32_t oui, size_t size,
                        const struct edid_data_block *after, struct edid_data_block *added);

/* The same for a block that systems read only in the first CTA-861 extension. Others may move out.
 */
bool edid_add_to_first_cta(struct draft *draft, uint32_t tag, uint32_t oui, size_t size,
                           struct edid_data_block *added);

/* Later timings move up. Other descriptors of the base block keep their slots, which firmware
 * relies on. */
void edid_remove_descriptor(struct draft *draft, size_t offset);

/* With `is_any_rate`, an entry that shares its bits with other rates takes those with it. */
bool edid_remove_entry(struct draft *draft, const struct edid_mode *mode, bool is_any_rate,
                       struct edid_error *error);

/* The first descriptor and the preferred mode, from before some modes are removed. */
struct first_modes {
	uint8_t descriptor[DESCRIPTOR_SIZE];
	struct edid_timing timing;
	struct edid_mode preferred;
};

struct first_modes edid_first_modes(const struct draft *draft);

/* Puts the nearest modes that are left in their places. Fails if none is left. */
bool edid_restore_first_modes(struct draft *draft, const struct first_modes *old,
                              struct edid_error *error);

/* Adds a CTA-861 block for a descriptor. */
bool edid_place_in_new_cta(struct draft *draft, const uint8_t *descriptor);

#endif
