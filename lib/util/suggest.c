#include "util/suggest.h"

#include <string.h>

enum { LONGEST_WORD = 64 };

/* Edits between two words, where swapping neighbours counts as one. */
static size_t edit_distance(const char *a, const char *b)
{
	const size_t rows = MIN(strlen(a), LONGEST_WORD);
	const size_t columns = MIN(strlen(b), LONGEST_WORD);
	uint8_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1];

	for (size_t i = 0; i <= rows; i++) {
		for (size_t j = 0; j <= columns; j++) {
			size_t best = i + j;

			if (i && j) {
				const size_t kept =
					cost[i - 1][j - 1] +
					(size_t)(to_lower(a[i - 1]) != to_lower(b[j - 1]));

				best = MIN(kept, MIN(cost[i - 1][j], cost[i][j - 1]) + 1U);
			}
			if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
				best = MIN(best, cost[i - 2][j - 2] + 1U);
			cost[i][j] = (uint8_t)best;
		}
	}
	return cost[rows][columns];
}

void edid_suggest(struct suggestion *suggestion, const char *known)
{
	/* A word that only lacks its unit or its ending is as near as one slip. */
	const bool is_part = strlen(suggestion->typed) > 2 && strstr(known, suggestion->typed);
	const size_t edits = edit_distance(suggestion->typed, known);
	const size_t distance = is_part ? MIN(edits, 2) : edits;

	if (!suggestion->nearest[0] || distance < suggestion->distance) {
		struct text text = TEXT_ON(suggestion->nearest);

		edid_puts(&text, known);
		suggestion->distance = distance;
	}
}

bool edid_is_likely_slip(const struct suggestion *suggestion)
{
	return suggestion->nearest[0] && suggestion->distance <= 1 + strlen(suggestion->typed) / 3;
}
