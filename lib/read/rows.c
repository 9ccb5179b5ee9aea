#include "read/rows.h"

#include <string.h>

#include "codec/base.h"

enum {
	STYLE_STRING = 9,
	STYLE_LITERAL = 16,
	STRONG_ROW = 8, /* In bytes. A shorter run could be anything. */
	OWN_ROW = 64,   /* A run this long counts even beside a longer one. */
	REACH_LINES = 24,
	MOST_REPEATED = 1 << 24,
};

struct row {
	const struct number *first, *end;
	size_t size; /* In bytes. */
	uint32_t style;
};

/* Numbers of one style are written alike. 0 if the format cannot read it. */
static uint32_t style_of(const struct row_format *format, const struct number *number)
{
	const uint32_t length = number->length;

	if (format->notations == NOTATION_OCTAL)
		return number->notations & NOTATION_OCTAL ? length / 3 * 2 : 0;
	if (!(format->notations & NOTATION_HEX))
		return number->notations & format->notations ? 2 : 0;
	if (number->notations & NOTATION_LITERAL)
		return STYLE_LITERAL |
		       (number->base == 16 && length > 3 ? MIN(length, STYLE_STRING) : 2);
	return MIN(length, STYLE_STRING);
}

static size_t size_of(const struct number *first, const struct number *end, uint32_t style)
{
	size_t digits = 0;

	if (style % STYLE_LITERAL != STYLE_STRING)
		return (size_t)(end - first) * (style % STYLE_LITERAL) / 2;
	while (first < end)
		digits += first++->length;
	return digits / 2;
}

static uint8_t usual_separator(const struct row *row)
{
	uint8_t usual = 0;
	size_t lead = 0;

	for (const struct number *number = row->first + 1; number < row->end; number++) {
		usual = lead ? usual : number->before;
		lead = number->before == usual ? lead + 1 : lead - 1;
	}
	return usual;
}

/* Cuts off a time or an offset in front, and the start of an ASCII column behind. */
static void trim(struct row *row, bool is_hex)
{
	const size_t count = (size_t)(row->end - row->first);
	const uint8_t usual = usual_separator(row);
	const size_t most_in_text = 5;

	if (count == 2 && is_index(row->first))
		row->first++;
	for (size_t i = MIN(count - 1, STRONG_ROW - 1);
	     count > 2 && i && row->style < STYLE_LITERAL; i--) {
		if (row->first[i].before & ~usual && (i % 4 || is_index(&row->first[i - 1]))) {
			row->first += i;
			break;
		}
	}
	for (const struct number *number = row->end - MIN(count, most_in_text);
	     is_hex && row->style < STYLE_STRING && number < row->end; number++)
		if (number - row->first >= STRONG_ROW && (number - row->first) % STRONG_ROW <= 1 &&
		    (number->is_far || number->before != usual) &&
		    !row->first[STRONG_ROW / 2 + 2].is_far)
			row->end = number;
}

/* A full row, and then a remark that starts with a number, as in "16 bytes". A symbol is '~' here.
 */
static bool ends_in_remark(const struct row *row)
{
	const struct number *const last = row->end - 1;
	const char *const rest = last->digits + last->length;

	return row->style == 2 && last > row->first && (last - row->first) % STRONG_ROW == 0 &&
	       last->notations & NOTATION_DECIMAL && rest[0] == ' ' &&
	       (is_letter(rest[1]) || rest[1] == '~');
}

/* Finds the run that starts at `first`, and returns where the next one starts. */
static const struct number *read_row(const struct row_format *format, const struct number *first,
                                     const struct number *line_end, struct row *row)
{
	const uint32_t style = style_of(format, first);
	const struct number *end = first + 1;

	/* Forums break long strings with a space. */
	while (style && end < line_end && !(end->before & SEPARATOR_WORD) &&
	       (style_of(format, end) == style ||
	        (style == STYLE_STRING && !end->before && !end->is_far && !end->base)))
		end++;
	*row = (struct row){ first, end, 0, style };
	if (!style ||
	    (format->is_swapped && style % STYLE_LITERAL != 4 && style % STYLE_LITERAL != 8))
		return end;
	trim(row, format->notations & NOTATION_HEX);
	if (format->notations & NOTATION_HEX && !format->is_numbered && ends_in_remark(row))
		row->end--;
	if (format->is_numbered &&
	    (row->end - ++row->first < 4 || size_of(row->first, row->end, style) % STRONG_ROW))
		return end;
	row->size = MAX(size_of(row->first, row->end, style), 1);
	return end;
}

static bool starts_with_digits(const struct row *row, const char *digits)
{
	for (const struct number *number = row->first; number < row->end; number++)
		for (size_t i = 0; i < number->length; i++, digits++)
			if (!*digits || to_lower(number->digits[i]) != *digits)
				return !*digits;
	return !*digits;
}

static bool holds_edid(const struct stream *stream)
{
	const size_t size = MIN(stream->segment, stream->size);
	uint8_t block[EDID_BLOCK_SIZE] = { 0 };

	for (size_t i = 0; i < MIN(size, sizeof(block)); i++)
		block[i] = stream->bytes[stream->size - size + i].value;
	return has_most_of_header(block) || edid_structure_score(block);
}

/* A memory file may list its bytes from the last address to the first. */
static void end_segment(struct rows *rows)
{
	struct stream *const stream = &rows->stream;

	if (rows->steps_down >= EDID_BLOCK_SIZE - 1 && stream->segment <= stream->size) {
		struct stream_byte *low = stream->bytes + stream->size - stream->segment;

		for (struct stream_byte *high = stream->bytes + stream->size - 1; low < high;
		     low++, high--) {
			const uint8_t value = low->value;

			low->value = high->value;
			high->value = value;
		}
	}
	edid_break_stream(stream);
	rows->bases = 0;
	rows->steps_up = rows->steps_down = rows->alike = 0;
}

/* After a '*' the last row is repeated. Otherwise the offsets show rows that the paste lost. */
static void fill_gap(struct rows *rows, size_t gap, size_t at)
{
	struct stream *const stream = &rows->stream;

	stream->scan->repeated += gap;
	for (size_t i = 0;
	     i < gap && stream->scan->repeated < MOST_REPEATED && stream->size >= rows->size; i++) {
		const struct stream_byte above = stream->bytes[stream->size - rows->size];

		put_byte(stream, rows->after_star ? above.value : 0, at,
		         rows->after_star ? above.marks & ~(unsigned)MARK_BREAK : MARK_UNKNOWN);
	}
}

/* Follows the offsets in front of the rows, in whichever base they count the bytes. */
static void follow_offset(struct rows *rows, const struct numbered_line *line,
                          const struct number *offset)
{
	static const unsigned bases[COUNT(rows->offsets)] = { 16, 8, 10 };
	const size_t longest_gap = rows->after_star                             ? EDID_MAX_SIZE
	                           : rows->steps_up && rows->size >= STRONG_ROW ? EDID_BLOCK_SIZE
	                                                                        : 0;
	unsigned readable = 0;
	unsigned counting = 0;
	size_t gap = SIZE_MAX;
	bool goes_down = false;

	for (size_t i = 0; offset && i < COUNT(bases); i++) {
		const uint32_t last = rows->offsets[i];
		const size_t zeros = offset->length - MIN(offset->length, 8);

		if (!edid_parse_digits(offset->digits + zeros, offset->length - zeros, bases[i],
		                       &rows->offsets[i]))
			continue;
		readable |= 1U << i;

		const size_t skipped = (uint32_t)(rows->offsets[i] - last - rows->size);

		goes_down |= rows->size == 1 && rows->offsets[i] + 1 == last;
		if (rows->bases >> i & 1 && skipped <= longest_gap && last % rows->size == 0 &&
		    skipped % rows->size == 0 && (skipped == gap || !skipped || !counting)) {
			counting = (skipped == gap ? counting : 0) | 1U << i;
			gap = skipped;
		}
	}
	if (counting)
		fill_gap(rows, gap, place_of(line, offset->digits));
	rows->bases = counting ? counting : readable;
	rows->steps_up = counting ? rows->steps_up + 1 : 0;
	rows->steps_down += goes_down;
}

enum place { SKIPPED, CONTINUES, STARTS };

static enum place place_row(const struct rows *rows, const struct numbered_line *line,
                            const struct row *row, uint32_t shape)
{
	const uint32_t width = row->style % STYLE_LITERAL;
	const bool is_strong = row->size >= STRONG_ROW && (width == 2 || width == 4 || width >= 8);
	const bool is_bare = !line->has_words && !row->first->is_comment;
	const bool can_start =
		is_strong || (width == 2 && is_bare) ||
		((row->style > STYLE_LITERAL || rows->format->notations == NOTATION_BINARY) &&
	         row->size > 3);
	/* A wrapped string's last line can be of any length. */
	const bool has_style =
		row->style == rows->style ||
		(rows->style == STYLE_STRING && row->style < STYLE_STRING &&
	         row->end - row->first == 1 && rows->stream.segment % EDID_BLOCK_SIZE);
	const bool is_alike = has_style && shape == rows->shape;

	/* In "blob[127] = ...", the number says where a byte goes, and is none. */
	if (row->size == 1 && row->first->before & SEPARATOR_BRACKET && is_index(row->first))
		return SKIPPED;
	if (!rows->stream.segment || line->index > rows->line + REACH_LINES ||
	    line->index == rows->line)
		return can_start ? STARTS : SKIPPED;
	if (rows->stream.segment % EDID_BLOCK_SIZE == 0)
		return is_alike && !rows->after_noise ? CONTINUES : can_start ? STARTS : SKIPPED;
	if (starts_with_digits(row, "00ffffffffffff00"))
		return STARTS;
	if (is_alike && (can_start || !rows->after_noise))
		return CONTINUES;
	/* The first row often has other words in front, and the last row none. */
	if (has_style && !rows->after_noise && !row->first->is_comment &&
	    (is_strong ? rows->alike < 2 : is_bare))
		return CONTINUES;
	/* Another program's line may fall in the middle of a dump. */
	return can_start && !holds_edid(&rows->stream) ? STARTS : SKIPPED;
}

static unsigned marks_of(const struct row_format *format, const struct row *row)
{
	if (format->is_swapped)
		return MARK_SWAPPED;
	if (!(format->notations & NOTATION_HEX) || row->size < STRONG_ROW)
		return 0;
	return row->style == 2 ? MARK_PAIR : row->style == STYLE_STRING ? MARK_STRING : 0;
}

static bool take_row(struct rows *rows, const struct numbered_line *line, const struct row *row)
{
	const enum notation notation =
		rows->format->notations & NOTATION_HEX ? NOTATION_HEX : rows->format->notations;
	const uint32_t shape = row->first->shape + row->first->is_comment;
	const enum place place = starts_with_digits(row, "0001020304050607")
	                                 ? SKIPPED
	                                 : place_row(rows, line, row, shape);
	const unsigned marks = marks_of(rows->format, row);

	if (place == SKIPPED)
		return false;
	if (place == STARTS) {
		end_segment(rows);
		rows->style = row->style;
	}
	follow_offset(rows, line, row->first > line->numbers ? row->first - 1 : NULL);
	for (const struct number *number = row->first; number < row->end; number++)
		edid_put_number(&rows->stream, line, number, notation, marks);
	rows->alike = shape == rows->shape ? rows->alike + 1 : 1;
	rows->shape = shape;
	rows->line = line->index;
	rows->size = row->size;
	rows->after_noise = rows->after_star = false;
	return true;
}

/* Long runs rank by length. Of short ones the last is taken, since times and offsets come first. */
static size_t rank_of(const struct row *row)
{
	if (!row->size)
		return 0;
	if (row->size >= STRONG_ROW)
		return row->size;
	return row->first->is_comment ? 1 : row->size > 4 ? 3 : 2;
}

/* In an INF's HKR line, the data follows four fields, the last of which is a flag. */
static const struct number *skip_inf_fields(const struct numbered_line *line)
{
	const struct number *number = line->numbers;
	const char *at = skip_blanks(line->start, line->end);

	if (!starts_with(at, "hkr"))
		return number;
	for (size_t commas = 0; at < line->end && commas < 4; at++)
		commas += *at == ',';
	while (number < line->numbers + line->count && number->digits < at)
		number++;
	return number;
}

static bool take_best_row(struct rows *rows, const struct numbered_line *line)
{
	const struct number *const end = line->numbers + line->count;
	struct row best = { 0 };
	bool is_taken = false;

	for (const struct number *number = skip_inf_fields(line); number < end;) {
		struct row row;

		number = read_row(rows->format, number, end, &row);
		if (row.size >= OWN_ROW)
			is_taken |= take_row(rows, line, &row);
		else if (rank_of(&row) >= rank_of(&best))
			best = row;
	}
	return is_taken || (best.size && take_row(rows, line, &best));
}

static bool is_star(const struct numbered_line *line)
{
	const char *end = line->end;

	while (end > line->start && is_blank_character(end[-1]))
		end--;
	return end > line->start && end[-1] == '*' &&
	       (end - 1 == line->start || is_blank_character(end[-2]));
}

void edid_take_rows(struct rows *rows, const struct numbered_line *line)
{
	const bool is_open = rows->stream.segment && line->index <= rows->line + REACH_LINES;

	/* A dump that ends in repeated rows has one more line, with the offset alone. */
	if (is_open && rows->after_star && line->count == 1 &&
	    line->numbers->length < STYLE_STRING) {
		follow_offset(rows, line, line->numbers);
		end_segment(rows);
	} else if (line->notations & rows->format->notations && take_best_row(rows, line)) {
		rows->after_noise = false;
	} else if (is_open && is_star(line)) {
		rows->after_star = true;
	} else {
		rows->after_noise |= line->has_words;
	}
	if (line->ends_list)
		end_segment(rows);
}

void edid_end_rows(struct rows *rows)
{
	end_segment(rows);
	edid_end_stream(&rows->stream);
}
