/*
 * The model of real EDIDs' bytes, which tools/count_priors.c fits and plausibility.c applies.
 *
 * Each byte has a *class*, by its place and its descriptor's kind. Each class has up to three
 * *parents*, the other bytes that say most about it. The table gives the cost of a value after its
 * parents' values. If it has none, it falls back to one parent fewer, and in the end to chance.
 */
#ifndef REPAIR_CLASSES_H
#define REPAIR_CLASSES_H

#include "codec/descriptor.h"

enum {
	BIT_COST = 2, /* Costs are in halves of a bit: each BIT_COST more is half as likely. */
	CLASSES = 256,
	MAX_PARENTS = 3,
	FIXED_PARENT =
		128,  /* A parent is this plus an offset, or else a distance back; 0 is none. */
	ESCAPE = 256, /* As a value, all those that are not listed. */
	COST_BITS = 6,
};

/* The class of any byte of a block but its checksum. */
size_t edid_byte_class(const uint8_t *block, size_t at, bool is_extension);

static inline uint8_t parent_value(const uint8_t *block, size_t at, uint8_t parent)
{
	return block[parent >= FIXED_PARENT ? parent - (size_t)FIXED_PARENT : at - parent];
}

/* `context` holds the values of `parents` parents, the last one lowest. The cost goes in the rest.
 */
static inline uint32_t prior_key(size_t class, size_t parents, uint32_t context, uint32_t value)
{
	const uint64_t all = (((uint64_t) class << 2 | parents) << 24 | context) << 9 | value;
	const uint64_t mixed = (all + 1) * UINT64_C(0x9e3779b97f4a7c15);

	return (uint32_t)((mixed ^ mixed >> 29) * UINT64_C(0xbf58476d1ce4e5b9) >> (32 + COST_BITS))
	       << COST_BITS;
}

/* In priors.c. The entries are sorted. */
extern const uint8_t edid_prior_parents[CLASSES][MAX_PARENTS];
extern const uint32_t edid_priors[];
extern const size_t edid_prior_count;

#endif
