/*
 * Giving matches their addresses. A number is believed to be an address when the neighbouring
 * matches have the neighbouring numbers, which stray figures and labels do not.
 */
#include <string.h>

#include "datasheet/table.h"

enum { REACH = 4, LONG_REACH = 12, FARTHEST = 48, EXACT_SUPPORT = 3, LOOSE_SUPPORT = 1 };

struct placing {
	struct match *matches;
	size_t count;
	enum column base;
};

static bool has_address(const struct match *match, enum column base, int least, int most)
{
	for (size_t i = 0; i < match->address_count; i++) {
		const int address = match->addresses[i].cell.values[base];

		if (address != NO_VALUE && address >= least && address <= most)
			return true;
	}
	return false;
}

/* Whether the first rows have the addresses from `first` up. */
static bool counts_from(const struct match *matches, enum column base, int first)
{
	for (int i = 0; i < REACH; i++)
		if (!has_address(&matches[i], base, first + i, first + i))
			return false;
	return true;
}

bool edid_starts_table(const struct match *matches, size_t count)
{
	bool is_header = count >= HEADER_SIZE;
	bool is_further_on = false;

	for (size_t i = 0; is_header && i < HEADER_SIZE; i++)
		is_header = matches[i].value == (uint8_t)EDID_HEADER[i];
	/* The same bytes turn up in backlight tables, and where an EEPROM repeats itself. */
	for (size_t i = 0; is_header && i < matches->address_count; i++) {
		const int16_t *const values = matches->addresses[i].cell.values;

		is_further_on |= counts_from(matches, COLUMN_HEX, values[COLUMN_HEX]) ||
		                 counts_from(matches, COLUMN_DECIMAL, values[COLUMN_DECIMAL]);
	}
	return is_header && (!is_further_on || counts_from(matches, COLUMN_HEX, 0) ||
	                     counts_from(matches, COLUMN_HEX, 1));
}

/* The likeness of the values in their order, if the first is the byte at `start`. */
static unsigned likeness_from(const struct match *matches, size_t count, size_t start)
{
	uint8_t block[EDID_BLOCK_SIZE] = { 0 };

	for (size_t i = 0; i < MIN(count, sizeof(block) - start); i++)
		block[start + i] = (uint8_t)MAX(matches[i].value, 0);
	return edid_base_block_score(block);
}

bool edid_counts_from_one(const struct match *matches, size_t count)
{
	return count >= HEADER_SIZE && counts_from(matches, COLUMN_HEX, 1) &&
	       !counts_from(matches, COLUMN_HEX, 0) &&
	       (edid_starts_table(matches, count) ||
	        likeness_from(matches, count, 0) > likeness_from(matches, count, 1));
}

/* What the matches around one say for an address of it. */
struct evidence {
	unsigned support;    /* From the nearest neighbours. */
	unsigned steadiness; /* Decimal addresses read as hex count up too, but not for long. */
};

/* Looks before (`side` is -1) or after (+1). A clean row ignores the debris between its kind. */
static void weigh_side(const struct placing *placing, size_t index, int address, int side,
                       bool only_clean, struct evidence *evidence)
{
	unsigned support = 0;
	int step = 0;

	for (size_t other = index + (size_t)side;
	     other < placing->count && step < LONG_REACH &&
	     distance((uint32_t)other, (uint32_t)index) < FARTHEST;
	     other += (size_t)side) {
		const struct match *const neighbour = &placing->matches[other];

		if (only_clean && !is_clean(neighbour))
			continue;

		const int expected = address + side * ++step;
		const bool is_exact = has_address(neighbour, placing->base, expected, expected);

		evidence->steadiness += is_exact;
		if (!support && step <= REACH &&
		    has_address(neighbour, placing->base, MIN(address + side, expected),
		                MAX(address + side, expected)))
			support = step == 1 ? EXACT_SUPPORT : LOOSE_SUPPORT;
	}
	evidence->support += support;
}

static struct evidence weigh(const struct placing *placing, size_t index, int address)
{
	struct evidence among_all = { 0 };
	struct evidence among_clean = { 0 };

	for (int side = -1; side <= 1 && address != NO_VALUE; side += 2) {
		weigh_side(placing, index, address, side, false, &among_all);
		if (is_clean(&placing->matches[index]))
			weigh_side(placing, index, address, side, true, &among_clean);
	}
	return among_clean.support + among_clean.steadiness >
	                       among_all.support + among_all.steadiness
	               ? among_clean
	               : among_all;
}

static unsigned choose_address(const struct placing *placing, size_t index)
{
	struct match *const match = &placing->matches[index];
	unsigned best = 0;

	match->address = NULL;
	match->support = match->score = 0;
	for (size_t i = 0; i < match->address_count; i++) {
		const struct address *const address = &match->addresses[i];
		const struct evidence evidence =
			weigh(placing, index, address->cell.values[placing->base]);
		const unsigned merit = evidence.support + evidence.steadiness + address->weight;

		if (evidence.support && merit > best) {
			best = merit;
			match->address = address;
			match->offset = (size_t)address->cell.values[placing->base];
			match->support = evidence.support;
			match->score = evidence.support + address->weight;
		}
	}
	match->score += 2 * match->votes;
	for (size_t i = 0; i < COLUMN_KINDS; i++)
		match->score += match->cells[i].is_whole;
	return match->support;
}

static size_t choose_addresses(const struct placing *placing)
{
	size_t support = 0;

	for (size_t i = 0; i < placing->count; i++)
		support += choose_address(placing, i);
	return support;
}

/* An extension's table may count from 0 again. */
static void number_pages(const struct placing *placing)
{
	const size_t edge = 8;
	size_t page = 0;
	size_t last = 0;

	for (size_t i = 0; i < placing->count; i++) {
		struct match *const match = &placing->matches[i];

		if (match->address && match->support >= EXACT_SUPPORT) {
			page += last >= EDID_BLOCK_SIZE - edge && last < EDID_BLOCK_SIZE &&
			                        match->offset < edge
			                ? EDID_BLOCK_SIZE
			                : 0;
			last = match->offset;
		}
		match->offset += page;
	}
}

/* Whether two cells are the ends of a range, as in "BB~FD" or "80h - FEh". */
static bool is_range(const struct cell *first, const struct cell *last)
{
	const char *const sign = skip_blanks(first->start + first->length, last->start);

	return sign < last->start && strchr("~-", *sign) &&
	       skip_blanks(sign + 1, last->start) == last->start;
}

/* One row may stand for a range of addresses, all with its value. */
static void fill_range(const struct match *match, enum column base, const struct match **rows)
{
	for (const struct address *first = match->addresses;
	     first + 1 < match->addresses + match->address_count; first++) {
		if ((match->address != first && match->address != first + 1) ||
		    !is_range(&first->cell, &first[1].cell) || first->cell.values[base] == NO_VALUE)
			continue;

		const int page = (int)match->offset - match->address->cell.values[base];

		for (int at = MAX(page + first->cell.values[base], 0);
		     at <= page + first[1].cell.values[base] && at < MOST_TABLE_BYTES; at++)
			rows[at] = rows[at] ? rows[at] : match;
	}
}

static bool is_spare(const struct match *match, size_t columns, const struct match *const *rows)
{
	return match->votes == columns && match->value != NO_VALUE &&
	       (!match->address || match->offset >= MOST_TABLE_BYTES ||
	        rows[match->offset] != match);
}

/* Rows that lost their addresses fill a gap if there are exactly as many of them in its place. */
static void fill_gap(const struct placing *placing, size_t columns, const struct match **rows,
                     size_t start, size_t end)
{
	struct match *const first =
		start ? placing->matches + (rows[start - 1] - placing->matches) + 1
		      : placing->matches;
	const struct match *const limit = rows[end] ? rows[end] : placing->matches + placing->count;
	size_t spare = 0;

	for (const struct match *match = first; match < limit; match++)
		spare += is_spare(match, columns, rows);
	/* After a table's last row, a lone value that is some lines away belongs to something else.
	 */
	if (columns == 1 && start && !rows[end] && first < limit &&
	    first->line > rows[start - 1]->line + 2)
		return;
	for (struct match *match = first; spare == end - start && match < limit; match++) {
		if (is_spare(match, columns, rows)) {
			match->address = NULL;
			match->offset = end - spare--;
			rows[start++] = match;
		}
	}
}

static void fill_gaps(const struct placing *placing, size_t columns, const struct match **rows)
{
	for (size_t start = 0; start + 1 < MOST_TABLE_BYTES; start++) {
		size_t end = start;

		while (!rows[end] && end + 1 < MOST_TABLE_BYTES &&
		       (end == start || end % EDID_BLOCK_SIZE))
			end++;
		if (end > start && (!start || rows[start - 1]))
			fill_gap(placing, columns, rows, start, end);
		start = MAX(start, end - (end > start && end % EDID_BLOCK_SIZE == 0));
	}
}

unsigned edid_place_matches(struct match *matches, size_t count, size_t columns,
                            const struct match **rows)
{
	struct placing placing = { matches, count, COLUMN_DECIMAL };
	const size_t in_decimal = choose_addresses(&placing);

	placing.base = COLUMN_HEX;

	const size_t in_hex = choose_addresses(&placing);

	if (in_decimal > in_hex) {
		placing.base = COLUMN_DECIMAL;
		choose_addresses(&placing);
	}
	for (size_t i = edid_counts_from_one(matches, count) ? 0 : count; i < count; i++)
		matches[i].offset -= matches[i].offset > 0;
	number_pages(&placing);
	memset(rows, 0, MOST_TABLE_BYTES * sizeof(const struct match *));
	/* A table without an address column has only what its labels happen to hold. */
	for (size_t i = 0; i < count && MAX(in_hex, in_decimal) >= 2 * count; i++) {
		const struct match *const match = &matches[i];

		if (match->address && match->offset < MOST_TABLE_BYTES &&
		    (!rows[match->offset] || match->score > rows[match->offset]->score))
			rows[match->offset] = match;
	}
	for (size_t i = 0; i < count; i++)
		if (matches[i].address && matches[i].offset < MOST_TABLE_BYTES &&
		    rows[matches[i].offset] == &matches[i])
			fill_range(&matches[i], placing.base, rows);
	fill_gaps(&placing, columns, rows);
	return placing.base == COLUMN_HEX ? 16 : 10;
}
