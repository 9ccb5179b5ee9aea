/* The data blocks that a source needs before it sends HDMI. */
#ifndef EDIT_INTERFACE_H
#define EDIT_INTERFACE_H

#include "edit/draft.h"

/* Makes sure of a CTA-861 block, and offers 640x480, which that standard asks for. */
bool edid_start_cta(struct draft *draft);

/* Lists the video codes of `timings`, and states a link that carries every mode at `depth` bits. */
bool edid_offer_hdmi(struct draft *draft, const struct edid_timing *timings, size_t count,
                     uint32_t depth, struct edid_error *error);

/* Makes sure of an HDMI Forum block, in a draft that has an HDMI block. */
bool edid_need_forum(struct draft *draft);

#endif
