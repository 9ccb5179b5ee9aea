/* The data blocks that a source needs before it sends HDMI. */
#ifndef EDIT_INTERFACE_H
#define EDIT_INTERFACE_H

#include "edit/draft.h"

bool edid_has_cta(const struct draft *draft);

/* Makes sure of a CTA-861 block, with the mode and the data block that the standard asks for. */
bool edid_start_cta(struct draft *draft);

/* The video code whose timing this is, or 0. */
uint32_t edid_vic_of_timing(const struct edid_timing *timing);

/* Lists the video codes of `timings`, and states a link that carries every mode at `depth` bits. */
bool edid_offer_hdmi(struct draft *draft, const struct edid_timing *timings, size_t count,
                     uint32_t depth, struct edid_error *error);

#endif
