/* The one reader of rows, for every maker's tables. */
#include "datasheet/row.h"

#include <string.h>

static void add_entry(struct sheet_row *row, struct entry entry)
{
	const bool repeats_word = entry.kind == ENTRY_WORD && row->count &&
	                          row->entries[row->count - 1].kind == ENTRY_WORD;

	if (row->count < MOST_ENTRIES && !repeats_word)
		row->entries[row->count++] = entry;
}

/* Reads "1,920" and "0. 313" too. Returns where the number ends. */
static const char *read_number(const char *at, const char *end, bool joins_cells,
                               struct entry *entry)
{
	const int64_t largest = INT64_C(100000000) * ONE;
	int64_t unit = 0; /* Of the next digit after the point; 0 before the point. */

	for (const char *const start = at; at < end; at++) {
		if (is_digit(*at) && !unit) {
			entry->value = MIN(entry->value * 10 + (*at - '0') * ONE, largest);
		} else if (is_digit(*at)) {
			entry->value += (*at - '0') * (unit /= 10);
			entry->places++;
			unit += !unit;
		} else if (*at == '.' && !unit &&
		           (is_digit(at[1]) || (at == start + 1 && *start == '0' && at[1] == ' ' &&
		                                is_digit(at[2])))) {
			unit = ONE;
			at += at[1] == ' ';
		} else if (!(*at == ',' && !unit && strspn(at + 1, "0123456789") == 3) &&
		           !(*at == '\t' && joins_cells && is_digit(at[1]))) {
			break;
		}
	}
	for (size_t length = 0, i = 0; at + i < end && length + 1 < sizeof(entry->next) &&
	                               !is_digit(at[i]) && (!length || is_letter(at[i]));
	     i++)
		if (is_letter(at[i]))
			entry->next[length++] = (char)to_lower(at[i]);
	return at;
}

static bool is_gap(const char *word, const char *end)
{
	const char *const sign = word + 1 + strcspn(word + 1, "+-");
	const bool is_formula = sign + 1 < end && end - word <= 9 && is_alnum(sign[-1]) &&
	                        is_capital(sign[1]) && !memchr(word, 'e', (size_t)(end - word));

	return is_formula || starts_with(word, "tbd") ||
	       (!has_alnum(word, end) && strchr("-~.", *word));
}

/* Returns where the word ends. */
static const char *read_word(struct sheet_row *row, const char *word, bool joins_cells)
{
	const char *const line_end = row->line.end;
	const char *end = word;

	while (end < line_end && !is_blank_character(*end))
		end++;
	if (is_gap(word, end)) {
		add_entry(row, (struct entry){ .kind = ENTRY_GAP });
		return end;
	}

	const char *const first =
		word + (*word == '+' || *word == '-' ||
	                (*word == '(' && memchr(word, '.', (size_t)(end - word))));
	const char *at = word;

	while (at < end) {
		struct entry entry = { .kind = ENTRY_WORD };
		const char *const start = at;

		at = is_digit(*at) ? read_number(at, line_end, joins_cells, &entry) : at + 1;
		if (is_digit(*start)) {
			const bool is_alone =
				start == first &&
				(at >= end ||
			         (*at != '/' && at + strcspn(at, "0123456789") >= end));

			entry.column =
				(uint16_t)((start - row->line.start + at - row->line.start) / 2);
			entry.kind = is_alone ? ENTRY_NUMBER : ENTRY_INNER;
			entry.value *= is_alone && *word == '-' ? -1 : 1;
		}
		if (is_digit(*start) ||
		    (is_letter(*start) &&
		     (!row->count || row->entries[row->count - 1].kind != ENTRY_NUMBER ||
		      !is_digit(*first))))
			add_entry(row, entry);
	}
	return at;
}

void edid_read_row(struct sheet_row *row, bool joins_cells)
{
	size_t letters = 0;
	bool has_value = false;

	row->count = 0;
	memset(row->letters, 0, sizeof(row->letters));
	for (const char *at = row->line.start; at < row->line.end;) {
		if (is_blank_character(*at)) {
			if (*at == '\t' && at[1] == '\t')
				add_entry(row, (struct entry){ .kind = ENTRY_GAP });
			at++;
			continue;
		}

		const char *const end = read_word(row, at, joins_cells);

		/* One number in front is the row's own; a second is a value. */
		has_value |= (letters || row->count > 1) && row->count &&
		             row->entries[row->count - 1].kind == ENTRY_NUMBER;
		for (; at < end; at++)
			if (is_letter(*at) && letters + 1 < sizeof(row->letters))
				row->letters[letters++] = (char)to_lower(*at);
		row->label = has_value ? row->label : (uint8_t)letters;
	}
}

const char *edid_word_in(const struct sheet_row *row, const char *word)
{
	for (const char *at = row->line.start; (at = edid_find_word(at, row->line.end, word)); at++)
		if ((at == row->line.start || !is_letter(at[-1])) && !is_letter(at[strlen(word)]))
			return at;
	return NULL;
}

bool edid_has_number(const struct sheet_row *row)
{
	for (size_t i = 0; i < row->count; i++)
		if (row->entries[i].kind == ENTRY_NUMBER)
			return true;
	return false;
}

static bool matches_one(const char *letters, const char *end, const char *pattern)
{
	const bool is_anchored = *pattern == '^';
	const char *const part = pattern + is_anchored;
	const size_t length = strcspn(part, " |");

	for (const char *at = letters; *at && (size_t)(end - at) >= length; at++) {
		if (*at == *part && !strncmp(at, part, length))
			return part[length] != ' ' ||
			       matches_one(at + length, end, part + length + 1);
		if (is_anchored)
			break;
	}
	return false;
}

bool edid_matches(const char *letters, size_t length, const char *patterns)
{
	for (const char *pattern = patterns; pattern; pattern = strchr(pattern, '|')) {
		pattern += *pattern == '|';
		if (matches_one(letters, letters + length, pattern))
			return true;
	}
	return false;
}

void edid_cite(const struct sheet *sheet, size_t figure, const struct sheet_row *row)
{
	struct citation *const citation = &sheet->body->citations[figure];
	struct text text = TEXT_ON(citation->text);

	citation->page = row->page;
	citation->line = row->line.number;
	for (const char *at = skip_blanks(row->line.start, row->line.end); at < row->line.end;) {
		const char *const next = skip_blanks(at, row->line.end);

		edid_put(&text, next > at ? " " : at, next < row->line.end);
		at = MAX(next, at + 1);
	}
}

void edid_give(const struct sheet *sheet, size_t figure, int64_t value, unsigned places,
               const struct sheet_row *row)
{
	int64_t unit = 1;

	for (; places < ONE_PLACES; places++)
		unit *= 10;
	sheet->body->datasheet.figures[figure] = (uint32_t)((value + unit / 2) / unit);
	sheet->body->datasheet.given[figure] = value > 0;
	edid_cite(sheet, figure, row);
}

void edid_give_range(const struct sheet *sheet, size_t figure, const struct range *range,
                     unsigned places)
{
	for (size_t i = 0; i < RANGE_FIGURES; i++)
		edid_give(sheet, figure + i, range->values[i], places, range->row);
}
