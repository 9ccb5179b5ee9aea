/* How unlike a real EDID some bytes are, for ranking repairs. docs/repair.md has the method. */
#ifndef REPAIR_PLAUSIBILITY_H
#define REPAIR_PLAUSIBILITY_H

#include "repair/classes.h"

/* Each byte's cost when it was last scored, which holds until it or its parents change. Zero it to
 * start. */
struct byte_costs {
	uint64_t states[CHECKSUM_AT];
	uint32_t costs[CHECKSUM_AT];
};

/* The cost of the block at `block_offset`, and of the findings on the whole EDID. */
uint32_t edid_implausibility(const uint8_t *edid, size_t size, size_t block_offset,
                             struct byte_costs *bytes);

/* The cost of stating one fact twice in ways that differ, in a base block. */
uint32_t edid_disagreement(const uint8_t *base);

#endif
