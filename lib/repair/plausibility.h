/* How unlike a real EDID some bytes are, for ranking repairs. docs/repair.md has the method. */
#ifndef REPAIR_PLAUSIBILITY_H
#define REPAIR_PLAUSIBILITY_H

#include <edid/common.h>

/* Costs are in halves of a bit: each BIT_COST more is half as likely. */
enum { BIT_COST = 2 };

/* The cost of the block at `block_offset`, and of the findings on the whole EDID. */
uint32_t edid_implausibility(const uint8_t *edid, size_t size, size_t block_offset);

/* Counted by count_priors.py. */
extern const uint32_t edid_priors[];
extern const size_t edid_prior_count;
extern const uint8_t edid_prior_parents[];

#endif
