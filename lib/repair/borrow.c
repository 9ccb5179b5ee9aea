/*
 * Mends a block with the fewest of a twin's bytes that make its stored checksum fit. A twin also
 * differs for good reasons, such as its size and its port, and one set in 256 fits by chance. So
 * the sets are ranked, by how few and how near together their bytes are and how usual the result
 * is.
 */
#include <string.h>

#include "repair/plausibility.h"
#include "repair/steps.h"

enum {
	BYTE_COST = 2 * BIT_COST,
	PLACE_COST = 9 * BIT_COST,   /* For each group of neighbours. */
	SOLVED_COST = 14 * BIT_COST, /* For a value that only the checksum gives. */
	NEIGHBOUR_REACH = 2,
	LONGEST_SOLVED_RUN = 3,
};

struct borrowing {
	uint8_t *edid;
	size_t size, block;
	const uint8_t *twin;
	uint8_t own[EDID_BLOCK_SIZE];
	size_t places[CHECKSUM_AT], count; /* Where the twin's block differs. */
	struct byte_costs costs;
	struct borrowed *best;
};

static bool is_units_own(const struct borrowing *search, size_t at)
{
	return at == CHECKSUM_AT || (!search->block && edid_is_units_own(search->twin, at));
}

static void count_changes(const struct borrowing *search, struct borrowed *result)
{
	size_t kept = 0;

	for (size_t at = 0, reach = 0; at < EDID_BLOCK_SIZE; at++) {
		const bool is_twins = result->block[at] == search->twin[at];

		kept += !is_twins && !is_units_own(search, at);
		if (result->block[at] == search->own[at])
			continue;
		result->taken += is_twins && at != CHECKSUM_AT;
		result->is_solved |= !is_twins;
		result->cost +=
			(is_twins ? BYTE_COST : SOLVED_COST) + (at < reach ? 0U : PLACE_COST);
		reach = at + 1 + NEIGHBOUR_REACH;
	}
	/* If it then differs in nothing else, the twin is a copy, however wide the damage was. */
	if (!kept && !result->is_solved)
		result->cost = 0;
}

static void keep_if_among_best(struct borrowed *best, const struct borrowed *result)
{
	for (size_t i = 0; i < MOST_BORROWED; i++) {
		if (!memcmp(best[i].block, result->block, EDID_BLOCK_SIZE))
			return;
		if (result->cost < best[i].cost) {
			memmove(best + i + 1, best + i, (MOST_BORROWED - 1 - i) * sizeof(*best));
			best[i] = *result;
			return;
		}
	}
}

static void weigh(struct borrowing *search, const uint8_t *block)
{
	struct borrowed result = { 0 };

	if (!checksum_fits(block))
		return;
	memcpy(result.block, block, EDID_BLOCK_SIZE);
	count_changes(search, &result);
	memcpy(search->edid + search->block, block, EDID_BLOCK_SIZE);
	result.cost +=
		edid_implausibility(search->edid, search->size, search->block, &search->costs);
	keep_if_among_best(search->best, &result);
}

/* Damage may also fall on a byte that the twin does not share. */
static void solve_one(struct borrowing *search, uint8_t *block, size_t first, size_t last)
{
	const uint8_t shortfall = checksum_of(block, EDID_BLOCK_SIZE);

	for (size_t at = first; at <= MIN(last, CHECKSUM_AT); at++) {
		block[at] = (uint8_t)(block[at] + shortfall);
		weigh(search, block);
		block[at] = (uint8_t)(block[at] - shortfall);
	}
}

static void try_runs_from(struct borrowing *search, size_t first)
{
	const size_t start = search->places[first];
	uint8_t block[EDID_BLOCK_SIZE];

	memcpy(block, search->own, sizeof(block));
	for (size_t i = first; i < search->count; i++) {
		const size_t at = search->places[i];

		block[at] = search->twin[at];
		weigh(search, block);
		if (at - start < LONGEST_SOLVED_RUN)
			solve_one(search, block, start - MIN(start, 1), at + 1);
	}
}

/* Any two or three, of which this is the first. */
static void try_scattered_from(struct borrowing *search, size_t first)
{
	const size_t *const places = search->places;
	uint8_t block[EDID_BLOCK_SIZE];

	for (size_t second = first + 1; second < search->count; second++) {
		for (size_t third = second; third < search->count; third++) {
			memcpy(block, search->own, sizeof(block));
			block[places[first]] = search->twin[places[first]];
			block[places[second]] = search->twin[places[second]];
			block[places[third]] = search->twin[places[third]];
			weigh(search, block);
		}
	}
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the search writes through its copy. */
void edid_borrow(uint8_t *edid, size_t size, size_t block, const uint8_t *twin,
                 struct borrowed best[MOST_BORROWED])
{
	const size_t most_scattered = 32;
	struct borrowing search = { edid, size, block, twin + block, .best = best };
	uint8_t trial[EDID_BLOCK_SIZE];

	memcpy(search.own, edid + block, EDID_BLOCK_SIZE);
	for (size_t i = 0; i < MOST_BORROWED; i++)
		best[i] = (struct borrowed){ .cost = UINT32_MAX };
	for (size_t at = 0; at < CHECKSUM_AT; at++)
		if (search.own[at] != search.twin[at])
			search.places[search.count++] = at;
	for (size_t i = 0; i < search.count; i++) {
		try_runs_from(&search, i);
		if (search.count <= most_scattered)
			try_scattered_from(&search, i);
	}
	for (size_t at = 0; at < EDID_BLOCK_SIZE; at++)
		trial[at] = is_units_own(&search, at) ? search.own[at] : search.twin[at];
	weigh(&search, trial);
	memcpy(trial, search.own, sizeof(trial));
	solve_one(&search, trial, 0, CHECKSUM_AT);
	memcpy(edid + block, search.own, EDID_BLOCK_SIZE);
}
