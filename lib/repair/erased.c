/* Finds a short run of a base block that was erased to 00 or FF. */
#include "repair/plausibility.h"
#include "repair/steps.h"

enum { SHORTEST_RUN = 3, ERASED_MARGIN = 30 * BIT_COST };

static size_t run_end(const uint8_t *block, size_t start)
{
	size_t end = start + 1;

	while (end < CHECKSUM_AT && block[end] == block[start])
		end++;
	return end;
}

/* A run is erased if it stays very unlike a real EDID's bytes, whichever one byte is corrected. */
struct erased_run edid_find_erased_run(const uint8_t *base)
{
	uint8_t bytes[EDID_BLOCK_SIZE];
	struct byte_costs costs = { 0 };
	struct erased_run found = { 0 };
	struct ranking ranking;
	uint32_t most = ERASED_MARGIN;

	if (is_blank(base + HEADER_SIZE, SHORTEST_RUN) &&
	    run_end(base, HEADER_SIZE) < BASE_DESCRIPTORS_AT)
		return (struct erased_run){ HEADER_SIZE, run_end(base, HEADER_SIZE) };
	if (checksum_fits(base))
		return found;
	memcpy(bytes, base, sizeof(bytes));
	edid_rank_bytes(bytes, sizeof(bytes), 0, &(struct twin){ 0 }, &ranking);
	bytes[ranking.guesses[0].offset] = ranking.guesses[0].value;
	edid_implausibility(bytes, sizeof(bytes), 0, &costs);
	for (size_t start = HEADER_SIZE, end; start < CHECKSUM_AT; start = end) {
		uint32_t cost = 0;

		end = run_end(base, start);
		for (size_t at = start; at < end; at++)
			cost += costs.costs[at];
		if (end - start >= SHORTEST_RUN && is_blank(base + start, 1) && cost > most) {
			most = cost;
			found = (struct erased_run){ start, end };
		}
	}
	return found;
}
