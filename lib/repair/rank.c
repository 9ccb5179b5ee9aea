/* One wrong byte could be any of 128, each with the one value that mends the sum. Which is it? */
#include <stdlib.h>
#include <string.h>

#include "codec/descriptor.h"
#include "fields/walk.h"
#include "repair/diff.h"
#include "repair/plausibility.h"
#include "repair/steps.h"

enum {
	TWIN_COST = 12 * BIT_COST, /* For each byte that departs from a near twin. */
	NEAR_TWIN = 12,            /* In bytes. */
	SERIAL_GAIN = 18 * BIT_COST,
	SHIFT_MARGIN = 20 * BIT_COST,
	/* The parts of a cost overlap, which overstates the differences between costs. */
	COST_OF_HALVING = 3,
	/* What each kind of damage costs, against a flipped bit. They are tuned on the corpus. */
	BLANKED_COST = 5,
	RANDOM_COST = 8,
	TWO_BYTES_COST = 59,
	/* One bit seldom mends a checksum by chance, so it counts even where its value is rare. */
	MOST_RIVALS_OF_A_BIT = 3,
};

static int compare_guesses(const void *a, const void *b)
{
	const struct guess *const first = a;
	const struct guess *const second = b;

	if (first->cost != second->cost)
		return first->cost < second->cost ? -1 : 1;
	return first->offset < second->offset ? 1 : -1;
}

static uint32_t twin_cost(const uint8_t *bytes, size_t at, uint8_t before, const struct twin *twin)
{
	if (at >= twin->dump.size || twin->distance > NEAR_TWIN || edid_is_units_own(bytes, at) ||
	    at % EDID_BLOCK_SIZE == CHECKSUM_AT)
		return TWIN_COST;
	if (bytes[at] == twin->dump.bytes[at])
		return 0;
	return before == twin->dump.bytes[at] ? 2 * TWIN_COST : TWIN_COST;
}

static uint32_t damage_cost(uint8_t good, uint8_t damaged)
{
	const unsigned flipped = good ^ damaged;

	if (!(flipped & (flipped - 1)))
		return 0;
	return is_blank(&damaged, 1) ? BLANKED_COST : RANDOM_COST;
}

/* One byte set is more likely the wrong byte, and 01 01 01 01 stands for no serial number. */
static bool is_serial_unsummed(const uint8_t *block)
{
	const uint8_t *const serial = block + bits_byte(BASE_SERIAL);
	const size_t size = bits_width(BASE_SERIAL) / 8;
	size_t set = 0;

	for (size_t i = 0; i < size; i++)
		set += serial[i] != 0;
	return set > 1 && !all_bytes_are(serial, size, 1) &&
	       (uint8_t)(sum_bytes(block, EDID_BLOCK_SIZE) - sum_bytes(serial, size)) == 0;
}

/* How much likelier a cost is than `other`. */
static double odds_of(uint32_t cost, uint32_t other)
{
	static const double fractions[COST_OF_HALVING] = { 1, 0.7937, 0.63 };
	const uint32_t gap = distance(cost, other);
	const double odds = fractions[gap % COST_OF_HALVING] /
	                    (double)(UINT64_C(1) << MIN(gap / COST_OF_HALVING, 60));

	return cost < other ? 1 / odds : odds;
}

/*
 * The odds against a guess that a second byte is wrong too, so that its own byte had some other
 * value. They grow when such values fit better than the guess, and when other bytes still look odd.
 */
static double odds_of_two(uint8_t *bytes, size_t size, size_t block, const struct guess *guess)
{
	const uint8_t before = bytes[guess->offset];
	const uint32_t damage = damage_cost(guess->value, before);
	const uint8_t stored = bytes[block + CHECKSUM_AT];
	struct byte_costs costs = { 0 };
	double others = 0;
	double values = 0;

	bytes[guess->offset] = guess->value;

	const uint32_t cost = edid_implausibility(bytes, size, block, &costs);

	for (size_t at = 0; at < CHECKSUM_AT; at++)
		others += block + at == guess->offset ? 0 : odds_of(0, costs.costs[at]);
	/* The second wrong byte would make up the checksum, so that must not count against a value.
	 */
	for (unsigned value = 0; value <= UINT8_MAX; value++) {
		bytes[guess->offset] = (uint8_t)value;
		if (guess->offset != block + CHECKSUM_AT)
			seal_block(bytes + block);
		values += odds_of(edid_implausibility(bytes, size, block, &costs), cost);
	}
	bytes[block + CHECKSUM_AT] = stored;
	bytes[guess->offset] = before;
	return others * (damage ? values : MIN(values, MOST_RIVALS_OF_A_BIT)) *
	       odds_of(TWO_BYTES_COST + RANDOM_COST, damage);
}

static void share_belief(struct ranking *ranking, double rival)
{
	const uint32_t best = ranking->guesses[0].cost;
	double total = rival;

	for (size_t i = 0; i < EDID_BLOCK_SIZE; i++)
		total += odds_of(ranking->guesses[i].cost, best);
	for (size_t i = 0; i < EDID_BLOCK_SIZE; i++)
		ranking->guesses[i].permille =
			(unsigned)(1000 * odds_of(ranking->guesses[i].cost, best) / total);
	ranking->is_more_damaged = rival > total / 2;
}

void edid_rank_bytes(uint8_t *bytes, size_t size, size_t block, const struct twin *twin,
                     struct ranking *ranking)
{
	const uint8_t shortfall = checksum_of(bytes + block, EDID_BLOCK_SIZE);
	struct byte_costs costs = { 0 };

	ranking->serial_unsummed = !block && is_serial_unsummed(bytes);
	for (size_t i = 0; i < EDID_BLOCK_SIZE; i++) {
		const size_t at = block + i;
		const uint8_t before = bytes[at];

		bytes[at] = (uint8_t)(before + shortfall);
		ranking->guesses[i] =
			(struct guess){ at, bytes[at],
			                .cost = edid_implausibility(bytes, size, block, &costs) +
			                        damage_cost(bytes[at], before) +
			                        twin_cost(bytes, at, before, twin) };
		bytes[at] = before;
	}
	if (ranking->serial_unsummed)
		ranking->guesses[CHECKSUM_AT].cost -=
			MIN(ranking->guesses[CHECKSUM_AT].cost, SERIAL_GAIN);
	qsort(ranking->guesses, EDID_BLOCK_SIZE, sizeof(ranking->guesses[0]), compare_guesses);
	share_belief(ranking, odds_of_two(bytes, size, block, ranking->guesses));
}

static uint32_t shifted_cost(uint8_t *bytes, size_t size, size_t block, size_t at, bool lost,
                             struct byte_costs *costs)
{
	uint8_t *const start = bytes + block;
	const size_t filled = lost ? at : CHECKSUM_AT;
	uint8_t saved[EDID_BLOCK_SIZE];

	memcpy(saved, start, sizeof(saved));
	memmove(start + at + lost, start + at + !lost, CHECKSUM_AT - at);
	start[filled] = 0;
	start[filled] = checksum_of(start, EDID_BLOCK_SIZE);

	const uint32_t cost = edid_implausibility(bytes, size, block, costs);

	memcpy(start, saved, sizeof(saved));
	return cost;
}

size_t edid_find_shift(uint8_t *bytes, size_t size, size_t block, uint32_t best_cost)
{
	uint32_t least = best_cost - MIN(best_cost, TWIN_COST + RANDOM_COST + SHIFT_MARGIN);
	struct byte_costs costs = { 0 };
	size_t place = 0;

	for (int lost = 0; lost < 2; lost++) {
		for (size_t at = 1; at < CHECKSUM_AT; at++) {
			const uint32_t cost = shifted_cost(bytes, size, block, at, lost, &costs);

			if (cost < least) {
				least = cost;
				place = block + at;
			}
		}
	}
	return place;
}

struct narration {
	struct text *text;
	size_t count;
};

static void narrate(const struct difference *difference, void *context)
{
	const size_t most_told = 2;
	struct narration *const narration = context;

	/* When a descriptor changes its type, the rest of its fields only come and go. */
	if (!difference->a.value || !difference->b.value || narration->count++ >= most_told)
		return;
	edid_puts(narration->text, narration->count > 1 ? ", and " : "");
	edid_put_label(narration->text, difference->path, NULL);
	edid_print(narration->text, " was %s; %s fits", difference->a.value, difference->b.value);
}

bool edid_put_change(struct text *text, const uint8_t *before, const uint8_t *after, size_t size)
{
	struct narration narration = { text, 0 };
	const bool compared = edid_compare_fields(
		(struct span){ before, size }, (struct span){ after, size }, narrate, &narration);

	edid_puts(text, narration.count ? "" : "the record takes its usual form again");
	return compared;
}
