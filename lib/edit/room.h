/* Finding room for a descriptor, and making it by giving up what says least. */
#ifndef EDIT_ROOM_H
#define EDIT_ROOM_H

#include "edit/draft.h"

/* What giving up a descriptor loses, least first. */
enum loss {
	LOSS_NONE,        /* It is empty. */
	LOSS_REPEAT,      /* A timing that another entry states too. */
	LOSS_PLACEHOLDER, /* It says nothing, but the panel's maker put it there. */
	LOSS_TEXT,
	LOSS_PART_NUMBER,
	LOSS_TOO_GREAT,
};

/* In the base block, at a loss of at most `most`, which is noted. Timings come first. */
bool edid_place_in_base(struct draft *draft, const uint8_t *descriptor, enum loss most);

/* In the first CTA-861 block from the offset `from` that has room. */
bool edid_place_in_cta(struct draft *draft, const uint8_t *descriptor, size_t from);

/* In the blocks that there are, with room made if need be. */
bool edid_place_timing(struct draft *draft, const uint8_t *descriptor);

/* Gives up one descriptor that says nothing new, in the CTA-861 block at `extension`. */
bool edid_free_cta_descriptor(struct draft *draft, size_t extension);

/* Whether a data block of an extension is too long, and would run on into anything put after it. */
bool edid_has_overrun(const struct draft *draft, const uint8_t *extension);

#endif
