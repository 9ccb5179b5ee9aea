/* Finding values in a table's lines: neighbouring words that say the same in different bases. */
#include <string.h>

#include "datasheet/table.h"

enum { MOST_WORDS = 768, ADDRESS_REACH_LINES = 10, MOST_MATCHES = 16384, FULL_BINARY = 7 };

struct words {
	struct line line;
	struct cell cells[MOST_WORDS];
	size_t count;
};

static bool is_delimiter(const char *at)
{
	return *at == '\t' || *at == ';' || *at == '|' || *at == '"' ||
	       (*at == ',' && at[1] != ' ');
}

static bool is_cell_edge(const char *at, const struct line *line, ptrdiff_t step)
{
	for (size_t spaces = 0; spaces < 2; spaces++, at += step) {
		if (at < line->start || at >= line->end || is_delimiter(at))
			return true;
		if (*at != ' ' && *at != '`')
			return false;
	}
	return true;
}

static int16_t value_in(const char *digits, size_t length, unsigned base, size_t most_digits)
{
	uint32_t value;

	return (int16_t)(length <= most_digits && edid_parse_digits(digits, length, base, &value) &&
	                                 value < MOST_TABLE_BYTES
	                         ? (int)value
	                         : NO_VALUE);
}

static void read_values(struct cell *cell)
{
	char digits[12];
	size_t length = 0;

	for (size_t i = 0; i < cell->length && length < sizeof(digits); i++)
		if (cell->start[i] != ' ')
			digits[length++] = (char)to_lower(cell->start[i]);
	/* A spreadsheet may have given a whole number a decimal place. */
	while (length > 2 && digits[length - 1] == '0' &&
	       (digits[length - 2] == '.' || digits[length - 2] == '0') &&
	       memchr(digits, '.', length))
		length -= digits[length - 2] == '.' ? 2 : 1;

	const bool has_0x = length > 2 && digits[0] == '0' && digits[1] == 'x';
	const bool has_h = length > 1 && digits[length - 1] == 'h';
	const bool has_0b = length > FULL_BINARY && digits[0] == '0' && digits[1] == 'b';
	const bool has_b = length > FULL_BINARY && digits[length - 1] == 'b';
	const size_t skipped = has_0x || has_0b ? 2 : 0;

	cell->digits = (uint8_t)(length - skipped - (has_h || has_b));
	cell->values[COLUMN_HEX] = value_in(digits + skipped, cell->digits, 16, 4);
	cell->values[COLUMN_BINARY] =
		value_in(digits + skipped, has_0x || has_h ? 0 : cell->digits, 2, 8);
	cell->values[COLUMN_DECIMAL] = value_in(digits, skipped || has_h ? 0 : length, 10, 4);
}

static bool is_nibble(const char *at)
{
	return strspn(at, "01") == 4 && !is_alnum(at[4]);
}

/* A word, with its decimals, or with the half that a stray space cut off. */
static const char *word_end(const char *start, const struct line *line, bool *is_split)
{
	const char *end = start;

	while (is_alnum(*end) || (*end == '.' && is_digit(end[-1]) && is_digit(end[1])))
		end++;
	if (*end == ' ' && is_nibble(start) && is_nibble(end + 1))
		return end + 5;
	*is_split = end == start + 1 && *end == ' ' && hex_value(*start) >= 0 &&
	            hex_value(end[1]) >= 0 && end[2] == '\t' &&
	            (start == line->start || start[-1] == '\t');
	return *is_split ? end + 2 : end;
}

static bool next_words(const char *text, struct words *words)
{
	const struct line *const line = &words->line;
	bool is_apart = false;

	if (!edid_next_line(text, &words->line))
		return false;
	words->count = 0;
	for (const char *at = line->start; at < line->end && words->count < MOST_WORDS;) {
		bool is_split = false;

		if (!is_alnum(*at)) {
			is_apart |= !is_delimiter(at) && !strchr(" ,'`()", *at);
			at++;
			continue;
		}

		const char *const end = word_end(at, line, &is_split);
		struct cell *const cell = &words->cells[words->count++];

		*cell = (struct cell){ at, (uint16_t)MIN(end - at, UINT16_MAX),
			               .is_split = is_split, .is_apart = is_apart };
		cell->is_whole = (at == line->start || is_cell_edge(at - 1, line, -1)) &&
		                 is_cell_edge(end, line, 1);
		read_values(cell);
		is_apart = false;
		at = end;
	}
	return true;
}

static int byte_in(const struct cell *cell, enum column kind)
{
	const bool fits =
		cell->values[kind] <= UINT8_MAX && (kind != COLUMN_HEX || cell->digits <= 3);

	return fits ? cell->values[kind] : NO_VALUE;
}

/* Reads the words from `first` as `columns`. Fails if they cannot be neighbouring cells. */
static bool read_match(const struct words *words, size_t first, const struct columns *columns,
                       struct match *match)
{
	const struct cell *const cells = words->cells + first;
	int values[COLUMN_KINDS];

	for (size_t i = 0; i < columns->count; i++) {
		const bool is_inner = i && i + 1 < columns->count;

		values[i] = byte_in(&cells[i], columns->kinds[i]);
		if (cells[i].is_used || (i && cells[i].is_apart) ||
		    (values[i] == NO_VALUE && !is_inner))
			return false;
	}
	*match = (struct match){ .line = words->line.number, .value = NO_VALUE, .votes = 1 };
	for (size_t i = 0; i < columns->count; i++) {
		unsigned votes = 0;

		match->cells[columns->kinds[i]] = cells[i];
		for (size_t j = 0; j < columns->count; j++)
			votes += values[j] == values[i];
		if (votes > match->votes || columns->count == 1) {
			match->votes = votes;
			match->value = values[i];
		}
	}
	return true;
}

#define H COLUMN_HEX
#define B COLUMN_BINARY
#define D COLUMN_DECIMAL

static const struct columns orders[] = {
	{ 3, { H, B, D } }, { 3, { H, D, B } }, { 3, { D, H, B } }, { 3, { D, B, H } },
	{ 3, { B, H, D } }, { 3, { B, D, H } }, { 2, { H, B } },    { 2, { B, H } },
	{ 2, { H, D } },    { 2, { D, H } },    { 2, { D, B } },    { 2, { B, D } },
};

static bool agree(const struct cell *cells, const struct columns *columns)
{
	const int value = byte_in(cells, columns->kinds[0]);

	for (size_t i = 1; i < columns->count; i++)
		if (byte_in(&cells[i], columns->kinds[i]) != value || cells[i].is_apart)
			return false;
	return value >= 10;
}

bool edid_learn_columns(struct table *table)
{
	const size_t fewest_rows = 20;
	size_t rows[COUNT(orders)] = { 0 };
	int previous[COUNT(orders)][2] = { { 0 } };
	size_t best = 0;

	for (struct words words = { 0 }; next_words(table->text, &words);) {
		for (size_t i = 0; i < COUNT(orders); i++) {
			for (size_t first = 0, found = 0;
			     first + orders[i].count <= words.count && found < 2; first++) {
				if (!agree(words.cells + first, &orders[i]))
					continue;

				/* An address in two bases agrees with itself too, but counts up. */
				const int value = byte_in(&words.cells[first], orders[i].kinds[0]);

				rows[i] += value != previous[i][found] + 1;
				previous[i][found++] = value;
			}
		}
	}
	/* Every row of three columns also counts for its pairs, so three weigh more. */
	for (size_t i = 0; i < COUNT(orders); i++)
		if (rows[i] * orders[i].count > rows[best] * orders[best].count)
			best = i;
	table->columns = orders[best];
	return rows[best] >= fewest_rows;
}

static size_t position_of(const struct words *words, size_t index, enum locator locator)
{
	const struct cell *const cell = &words->cells[index];
	size_t count = 0;
	bool is_quoted = false;

	if (locator == BY_POSITION)
		return (size_t)(cell->start - words->line.start);
	if (locator == FROM_START || locator == FROM_END)
		return locator == FROM_START ? index : words->count - 1 - index;
	if (locator == BY_LAST_BYTE) {
		for (size_t i = index; i < words->count; i++)
			count += words->cells[i].digits == 2 &&
			         words->cells[i].length == cell->length &&
			         words->cells[i].values[COLUMN_HEX] != NO_VALUE;
		/* The length tells "2Dh" from a note's "45". */
		return cell->digits == 2 ? count * UINT16_MAX + cell->length : 0;
	}
	for (const char *at = words->line.start; at < cell->start; at++) {
		is_quoted ^= *at == '"';
		count += !is_quoted && *at != '"' && is_delimiter(at);
	}
	return cell->is_whole ? count : SIZE_MAX;
}

/*
 * With one column there is nothing to agree with, so the header's six rows of FF show the way. A
 * wrong byte among them leaves three on end.
 */
bool edid_learn_locator(struct table *table)
{
	const size_t most_words = 64;
	size_t streak_at = SIZE_MAX;
	size_t streak = 0;
	size_t longest = 0;

	for (struct words words = { 0 }; longest < 5 && next_words(table->text, &words);) {
		size_t matches = 0;
		size_t index = 0;

		for (size_t i = 0; i < words.count; i++) {
			if (byte_in(&words.cells[i], table->columns.kinds[0]) == UINT8_MAX) {
				matches++;
				index = i;
			}
		}
		if (matches != 1 || words.count < 2 || words.count > most_words) {
			streak = words.count ? 0 : streak;
			continue;
		}

		const size_t position = position_of(&words, index, table->locator);

		streak = position == streak_at && position != SIZE_MAX ? streak + 1 : 1;
		streak_at = position;
		if (streak > longest) {
			longest = streak;
			table->located_at = position;
		}
	}
	return longest >= 3;
}

/* Small numbers agree by chance, so a doubtful match must look like cells. */
static bool looks_like_cells(const struct match *match)
{
	return is_clean(match) || match->cells[COLUMN_BINARY].digits >= FULL_BINARY;
}

struct scanner {
	struct table *table;
	struct words words;
	struct match *at[MOST_WORDS]; /* The match that starts at each word. */
	struct match found[16];
	size_t found_count;
	struct address pending[MOST_ADDRESSES]; /* Addresses that await their values. */
	size_t pending_count, pending_line;
};

static void keep(struct scanner *scanner, size_t first, size_t count, const struct match *match)
{
	scanner->found[scanner->found_count] = *match;
	scanner->at[first] = &scanner->found[scanner->found_count++];
	for (size_t i = first; i < first + count; i++)
		scanner->words.cells[i].is_used = true;
}

/* Prose such as "1 1" agrees with itself, so it counts only on a line with nothing better. */
static bool is_weak(const struct match *match)
{
	return match->cells[COLUMN_HEX].digits == 1 && !looks_like_cells(match);
}

/* "00  0  0": a note that repeats the value makes a second match, one cell to the right. */
static bool is_echo(const struct words *words, size_t first, const struct columns *columns,
                    const struct match *match)
{
	struct match before;

	return first > 1 && match->cells[COLUMN_HEX].digits == 1 &&
	       read_match(words, first - 1, columns, &before) && before.votes == columns->count &&
	       before.value == match->value && before.cells[COLUMN_HEX].digits == 2 &&
	       is_clean(&before);
}

/* From the right, so that an address is not taken for the first of its row's values. */
static void find_matches(struct scanner *scanner, const struct columns *columns, unsigned votes)
{
	const struct words *const words = &scanner->words;
	const bool is_complete = votes == scanner->table->columns.count;
	struct match match;
	size_t weak_end = 0;

	for (size_t end = words->count;
	     end >= columns->count && scanner->found_count < COUNT(scanner->found); end--) {
		const size_t first = end - columns->count;

		if (!read_match(words, first, columns, &match) || match.votes != votes ||
		    (weak_end && !first) || is_echo(words, first, columns, &match))
			continue;
		/* A number after "=" is a part of the row's label. */
		if (words->cells[first].is_apart && !looks_like_cells(&match))
			continue;

		const bool is_first = !scanner->found_count;
		const bool is_plain = match.cells[COLUMN_BINARY].digits < FULL_BINARY;

		if (is_complete && is_first && is_weak(&match))
			weak_end = MAX(weak_end, end);
		else if ((looks_like_cells(&match) || (is_complete && is_first)) &&
		         (is_first || (votes > 1 && (first || !is_plain))))
			keep(scanner, first, columns->count, &match);
	}
	if (weak_end && !scanner->found_count &&
	    read_match(words, weak_end - columns->count, columns, &match))
		keep(scanner, weak_end - columns->count, columns->count, &match);
}

/* A row that lost its other cells still has its value, if eight bits end a line with an address. */
static void find_lone_binary(struct scanner *scanner)
{
	const struct words *const words = &scanner->words;
	const struct columns *const columns = &scanner->table->columns;
	struct match match;

	if (!scanner->found_count && words->count > 2 &&
	    columns->kinds[columns->count - 1] == COLUMN_BINARY &&
	    words->cells[0].values[COLUMN_HEX] != NO_VALUE &&
	    words->cells[words->count - 1].digits == 8 &&
	    read_match(words, words->count - 1, &(struct columns){ 1, { COLUMN_BINARY } }, &match))
		keep(scanner, words->count - 1, 1, &match);
}

static void find_voted(struct scanner *scanner)
{
	const struct columns *const columns = &scanner->table->columns;

	find_matches(scanner, columns, (unsigned)columns->count);
	/* An extension's table may have its columns in another order. */
	for (size_t i = 0; columns->count == COLUMN_KINDS && orders[i].count == COLUMN_KINDS &&
	                   !scanner->found_count;
	     i++)
		if (orders[i].kinds[0] == columns->kinds[0])
			find_matches(scanner, &orders[i], COLUMN_KINDS);
	if (columns->count == COLUMN_KINDS)
		find_matches(scanner, columns, 2);
	for (size_t lost = 0; columns->count == COLUMN_KINDS && lost < COLUMN_KINDS; lost++)
		if (!scanner->found_count || lost == 1)
			find_matches(scanner,
			             &(struct columns){ 2,
			                                { columns->kinds[lost == 0],
			                                  columns->kinds[lost == 2 ? 1 : 2] } },
			             2);
	find_matches(scanner, columns, 1);
	find_lone_binary(scanner);
}

static void find_located(struct scanner *scanner)
{
	const struct table *const table = scanner->table;
	struct match match;
	/* Where a row is wrapped, the only byte on its first line is its address. */
	const size_t first = table->locator == BY_LAST_BYTE && scanner->words.count > 1;

	for (size_t i = MIN(scanner->words.count, 64); i-- > first && !scanner->found_count;)
		if (read_match(&scanner->words, i, &table->columns, &match) &&
		    position_of(&scanner->words, i, table->locator) == table->located_at)
			keep(scanner, i, 1, &match);
}

static void add_address(struct address *addresses, size_t *count, struct address address)
{
	if (*count == MOST_ADDRESSES) {
		size_t weakest = 0;

		for (size_t i = 1; i < *count; i++)
			if (addresses[i].weight < addresses[weakest].weight)
				weakest = i;
		addresses[weakest] = address;
	} else {
		addresses[(*count)++] = address;
	}
}

static struct match *record(struct scanner *scanner, const struct match *match)
{
	struct table *const table = scanner->table;
	struct match *const all = edid_grow(table->matches, table->count, sizeof(*all));

	table->failed |= !all;
	if (!all)
		return NULL;
	table->matches = all;
	all[table->count] = *match;
	if (table->lines)
		all[table->count].line = (match->line - 1) % table->lines + 1;
	memcpy(all[table->count].addresses, scanner->pending, sizeof(scanner->pending));
	all[table->count].address_count = scanner->pending_count;
	scanner->pending_count = 0;
	return &all[table->count++];
}

/* An address is a whole cell, or one of the first two numbers after a line's start or a value. */
static void gather(struct scanner *scanner)
{
	/* With one column, nothing but its nearness shows that a number is the row's value. */
	const size_t reach = scanner->table->columns.count > 1 ? ADDRESS_REACH_LINES : 2;
	struct match *last = NULL;
	size_t numbers = 0;

	/* A row with its own address and value owes nothing to one above that lost its value. */
	if (scanner->words.line.number > scanner->pending_line + reach ||
	    (scanner->found_count && !scanner->at[0] && scanner->table->columns.count > 1 &&
	     (scanner->words.cells[0].is_whole || scanner->words.cells[0].digits == 2) &&
	     scanner->words.cells[0].values[COLUMN_HEX] != NO_VALUE))
		scanner->pending_count = 0;
	for (size_t i = 0; i < scanner->words.count; i++) {
		const struct cell *const cell = &scanner->words.cells[i];

		if (scanner->at[i]) {
			last = record(scanner, scanner->at[i]);
			numbers = 0;
		}
		if (cell->is_used ||
		    (cell->values[COLUMN_HEX] == NO_VALUE &&
		     cell->values[COLUMN_DECIMAL] == NO_VALUE) ||
		    (numbers++ >= 2 && !cell->is_whole))
			continue;

		const uint8_t weight = (uint8_t)(2 * cell->is_whole + (numbers == 1));

		add_address(scanner->pending, &scanner->pending_count,
		            (struct address){ *cell, (uint8_t)(weight + !last) });
		scanner->pending_line = scanner->words.line.number;
		if (last)
			add_address(last->addresses, &last->address_count,
			            (struct address){ *cell, weight / 2 });
	}
	/* What follows a line's last value is its note or its address, not the next row's. */
	if (last)
		scanner->pending_count = 0;
}

void edid_scan_table(struct table *table)
{
	struct scanner scanner = { .table = table };

	while (!table->failed && table->count < MOST_MATCHES &&
	       next_words(table->text, &scanner.words)) {
		scanner.found_count = 0;
		memset(scanner.at, 0, scanner.words.count * sizeof(struct match *));
		if (table->columns.count > 1)
			find_voted(&scanner);
		else
			find_located(&scanner);
		gather(&scanner);
	}
}

static bool is_same_in_other_base(const struct cell *a, const struct cell *b)
{
	for (size_t i = 0; i < COUNT(orders); i++)
		if (orders[i].count == 2 && byte_in(a, orders[i].kinds[0]) != NO_VALUE &&
		    byte_in(a, orders[i].kinds[0]) == byte_in(b, orders[i].kinds[1]))
			return true;
	return false;
}

void edid_unstack_cells(const char *text, struct text *rows)
{
	struct cell above = { 0 };
	size_t joined = 0;
	size_t line_number = 1;

	for (struct words words = { 0 }; next_words(text, &words);) {
		const bool is_cell = words.count == 1;

		if (!words.count)
			continue;
		if (is_cell && above.length && ++joined < COLUMN_KINDS &&
		    is_same_in_other_base(&above, words.cells)) {
			edid_puts(rows, "\t");
		} else {
			/* The line ends are only put off, so that the rows keep their numbers. */
			edid_puts(rows, "\v");
			edid_put_repeated(rows, '\n', words.line.number - line_number);
			line_number = words.line.number;
			joined = 0;
		}
		edid_put(rows, words.line.start, (size_t)(words.line.end - words.line.start));
		above = is_cell ? words.cells[0] : (struct cell){ 0 };
	}
}
