#include "repair/plausibility.h"

#include "check/rules.h"

enum { NOT_LISTED = -1 };

static int look_up(uint32_t key)
{
	size_t low = 0;
	size_t high = edid_prior_count;

	while (low < high) {
		const size_t middle = (low + high) / 2;

		if (edid_priors[middle] < key)
			low = middle + 1;
		else
			high = middle;
	}
	return low < edid_prior_count && edid_priors[low] - key <= ones(COST_BITS)
	               ? (int)(edid_priors[low] - key)
	               : NOT_LISTED;
}

static uint32_t value_cost(size_t class, size_t parents, uint32_t context, uint8_t value)
{
	int cost = 0;

	for (parents++; parents--; context >>= 8) {
		const int escape = look_up(prior_key(class, parents, context, ESCAPE));
		const int listed = escape == NOT_LISTED
		                           ? NOT_LISTED
		                           : look_up(prior_key(class, parents, context, value));

		if (listed != NOT_LISTED)
			return (uint32_t)(cost + listed);
		cost += MAX(escape, 0);
	}
	return (uint32_t)cost + 8 * BIT_COST;
}

static uint32_t byte_cost(const uint8_t *block, size_t at, bool is_extension,
                          struct byte_costs *bytes)
{
	const size_t class = edid_byte_class(block, at, is_extension);
	const uint8_t *const parents = edid_prior_parents[class];
	uint32_t context = 0;
	size_t count = 0;

	for (; count < MAX_PARENTS && parents[count]; count++)
		context = context << 8 | parent_value(block, at, parents[count]);

	const uint64_t state = ((uint64_t)(class + 1) << 24 | context) << 8 | block[at];

	if (state != bytes->states[at])
		bytes->costs[at] = value_cost(class, count, context, block[at]);
	bytes->states[at] = state;
	return bytes->costs[at];
}

static void add_finding(const struct edid_finding *finding, void *context)
{
	static const uint32_t bits[] = { [EDID_NOTE] = 2, [EDID_WARNING] = 5, [EDID_ERROR] = 14 };

	*(uint32_t *)context += bits[finding->rule->severity] * BIT_COST;
}

uint32_t edid_implausibility(const uint8_t *edid, size_t size, size_t block_offset,
                             struct byte_costs *bytes)
{
	uint32_t cost = block_offset ? 0 : edid_disagreement(edid);

	for (size_t at = 0; at < CHECKSUM_AT; at++)
		cost += byte_cost(edid + block_offset, at, block_offset > 0, bytes);
	edid_check(edid, size, add_finding, &cost);
	return cost;
}
