/*
 * Offsets and line numbers in front of rows. One can look just like a byte, so it is known by how
 * it counts: a long chain of rows must agree. Offsets also show which rows are missing or repeated.
 */
#include <string.h>

#include "read/rows.h"

enum { LEAST_STEPS = 3, LEAST_NIBBLES = 192, LONGEST_GAP = 128, MOST_SKIPPED = 4 };

struct counting {
	unsigned base;
	bool counts_lines;
	bool starts_in_run; /* The first row's counter was taken for its first byte. */
};

/* A row in a chain. */
struct link {
	const struct row *row;
	uint32_t value;
	bool in_run;
};

static bool read_counter(const struct rows *rows, const struct row *row, unsigned base, bool in_run,
                         uint32_t *value)
{
	if (!in_run && !row->label)
		return false;

	const char *digits = rows->text + (in_run ? row->head : row->label - 1);
	size_t length = 0;

	if (digits[0] == '0' && to_lower(digits[1]) == 'x')
		digits += 2;
	while (length <= 16 && hex_value(digits[length]) >= 0)
		length++;
	for (; length > 8 && *digits == '0'; length--)
		digits++;
	return (!is_alnum(digits[length]) || to_lower(digits[length]) == 'h') &&
	       edid_parse_digits(digits, length, base, value);
}

static uint32_t data_nibbles(const struct link *link)
{
	return link->row->count -
	       (link->in_run ? MIN(link->row->head_nibbles, link->row->count) : 0);
}

/* Tries `row` as the link after `last`, and finds how many bytes lie between them. */
static bool follows(const struct rows *rows, struct counting how, const struct link *last,
                    size_t steps, struct link *next, uint32_t *gap)
{
	const uint32_t width = data_nibbles(last) / 2;
	const uint32_t expected =
		last->value +
		(how.counts_lines ? next->row->line_number - last->row->line_number : width);

	*gap = 0;
	for (size_t attempt = 0; attempt < 2; attempt++) {
		next->in_run = last->in_run != (attempt == 1);
		if (!read_counter(rows, next->row, how.base, next->in_run, &next->value))
			continue;
		if (next->value == expected && expected != last->value)
			return true;
		if (how.counts_lines || !width || next->value < expected ||
		    (next->value - expected) % width)
			continue;
		*gap = next->value - expected;
		if (next->row->after_star ? *gap <= EDID_MAX_SIZE
		                          : !attempt && steps && *gap <= LONGEST_GAP &&
		                                    next->row->count == last->row->count)
			return true;
	}
	return false;
}

static void settle(struct rows *rows, const struct link *link, uint32_t gap)
{
	struct row *const row = &rows->rows[link->row - rows->rows];
	const uint32_t count = data_nibbles(link);

	row->first += row->count - count;
	row->count = count;
	row->gap = gap;
}

/* Returns the rows that a chain from `start` spans, or 0 if it is too short to trust. */
static size_t follow_chain(struct rows *rows, size_t start, struct counting how, bool apply)
{
	struct link last = { &rows->rows[start], .in_run = how.starts_in_run };
	uint32_t last_gap = 0;
	size_t steps = 0;
	size_t nibbles = data_nibbles(&last);
	size_t end = start + 1;
	bool starred = false;

	if (!read_counter(rows, last.row, how.base, last.in_run, &last.value))
		return 0;
	for (size_t i = end; i < rows->count && i <= end + MOST_SKIPPED; i++) {
		struct link next = { .row = &rows->rows[i] };
		uint32_t gap;

		if (!follows(rows, how, &last, steps, &next, &gap)) {
			if (next.row->count >= STRONG_NIBBLES || last.row->count < STRONG_NIBBLES)
				break;
			continue;
		}
		if (apply)
			settle(rows, &last, last_gap);
		steps += !gap;
		starred |= next.row->after_star && !last.in_run;
		nibbles += data_nibbles(&next) + 2 * (size_t)gap;
		last = next;
		last_gap = gap;
		end = i + 1;
	}
	if (apply)
		settle(rows, &last, last_gap);
	return (steps >= LEAST_STEPS || starred) && nibbles >= LEAST_NIBBLES ? end - start : 0;
}

void edid_strip_counters(struct rows *rows)
{
	static const struct counting ways[] = {
		{ 16, false, false }, { 16, false, true }, { 8, false, false }, { 8, false, true },
		{ 10, false, false }, { 10, false, true }, { 10, true, false }, { 10, true, true },
	};

	for (size_t start = 0; start < rows->count;) {
		size_t longest = 0;
		size_t best = 0;

		/* A lone token is no start: as a counter it has no data, and as data no counter. */
		for (size_t i = 0; i < COUNT(ways); i++) {
			const size_t length = ways[i].starts_in_run && rows->rows[start].is_lone
			                              ? 0
			                              : follow_chain(rows, start, ways[i], false);

			if (length > longest) {
				longest = length;
				best = i;
			}
		}
		if (longest)
			follow_chain(rows, start, ways[best], true);
		start += MAX(longest, 1);
	}
}
