/* Tables that are printed side by side, rewritten one under the other. */
#include <string.h>

#include "datasheet/table.h"

enum { FEWEST_ROWS_A_SIDE = 8, NEIGHBOUR_LINES = 5, LONGEST_LINE = 400 };

/* The next word of two hex digits, or three with an 'h', or four with "0x". NULL if there is none.
 */
static const char *next_address(const char *at, const struct line *line, uint32_t *address)
{
	for (; at < line->end; at++) {
		const char *const digits = at + (starts_with(at, "0x") ? 2 : 0);

		if ((at == line->start || !is_alnum(at[-1])) && hex_value(digits[0]) >= 0 &&
		    edid_parse_digits(digits, 2, 16, address) &&
		    !is_alnum(digits[2 + (to_lower(digits[2]) == 'h')]) && digits[2] != '.')
			return at;
	}
	return NULL;
}

/* Whether a line starts with the address `left` and has `right` further on. */
static bool has_addresses(const struct line *line, uint32_t left, uint32_t right)
{
	uint32_t address;
	size_t count = 0;
	bool has_left = false;

	for (const char *at = line->start;
	     line->end - line->start < LONGEST_LINE && (at = next_address(at, line, &address));
	     at += 2) {
		if (has_left && address == right)
			return true;
		has_left |= count++ < 2 && address == left;
	}
	return false;
}

/* How many near lines have both addresses one or two further on, or back. */
static size_t count_neighbours(const struct line *lines, size_t count, size_t index, uint32_t left,
                               uint32_t right)
{
	size_t neighbours = 0;

	for (size_t i = index - MIN(index, NEIGHBOUR_LINES);
	     i < MIN(count, index + NEIGHBOUR_LINES + 1); i++)
		for (uint32_t step = 1; step <= 2 && i != index; step++)
			neighbours += i < index
			                      ? has_addresses(&lines[i], left - step, right - step)
			                      : has_addresses(&lines[i], left + step, right + step);
	return neighbours;
}

/* Where a second address starts. Values may count up too, but not for as long. */
static const char *find_second_side(const struct line *lines, size_t count, size_t index)
{
	const struct line *const line = &lines[index];
	const char *second = NULL;
	size_t best = 0;
	uint32_t left = 0;
	uint32_t right;

	for (const char *at = line->end - line->start < LONGEST_LINE
	                              ? next_address(line->start, line, &left)
	                              : NULL;
	     at && (at = next_address(at + 2, line, &right));) {
		const size_t neighbours =
			right >= left + FEWEST_ROWS_A_SIDE
				? count_neighbours(lines, count, index, left, right)
				: 0;

		second = neighbours > best ? at : second;
		best = MAX(best, neighbours);
	}
	return second;
}

size_t edid_split_sides(const struct line *lines, size_t count, struct text *sides)
{
	size_t splits = 0;

	for (size_t side = 0; side < 2; side++) {
		size_t column = 0;

		for (size_t i = 0; i < count; i++) {
			const char *const second = find_second_side(lines, count, i);
			const size_t length = (size_t)(lines[i].end - lines[i].start);

			column = second ? (size_t)(second - lines[i].start) : column;
			splits += second && side;

			/* A row that is wrapped goes on under its own side, as far as the page
			 * goes. */
			const bool is_cut =
				second || (column > 1 && column < length &&
			                   !strncmp(lines[i].start + column - 2, "  ", 2));
			const size_t cut = is_cut ? column : length;

			edid_put(sides, lines[i].start + (side ? cut : 0),
			         side ? length - cut : cut);
			edid_put(sides, *lines[i].end ? lines[i].end : "\n", 1);
			column = *lines[i].end == '\f' ? 0 : column;
		}
	}
	return splits;
}
