/* The one pass over a text: each line's numbers go to a stream for each way to read them. */
#include <stdlib.h>
#include <string.h>

#include "read/encodings.h"
#include "read/indexed.h"
#include "read/plain.h"
#include "read/rows.h"

enum { LONGEST_LINE = 1 << 20, SHORTEST_RECORD = 12, TABLE_ROW_LINES = 8 };

#define ANY_HEX (NOTATION_HEX | NOTATION_ODD_HEX | NOTATION_LITERAL)

static const struct row_format formats[] = {
	{ .notations = ANY_HEX },          { ANY_HEX, .is_numbered = true },
	{ ANY_HEX, .is_swapped = true },   { .notations = NOTATION_UNPADDED },
	{ .notations = NOTATION_DECIMAL }, { .notations = NOTATION_OCTAL },
	{ .notations = NOTATION_BINARY },
};

/* These take every number of their kind, whatever lies between. */
enum { ALL_HEX, ALL_LITERALS, ALL_SWAPPED, LOOSE_STREAMS };

struct scanner {
	struct scan *scan;
	struct numbered_line line;
	struct rows rows[COUNT(formats)];
	struct stream loose[LOOSE_STREAMS], strings;
	struct records records;
	struct base64 base64;
	struct indexed indexed;
	size_t barren_lines; /* Of code, since the last literal. */
	size_t table_rows, last_table_row;
	bool is_patch;
};

static void take_hex(struct stream *stream, const struct numbered_line *line,
                     const struct number *number)
{
	/* A line's end may fall between a byte's two digits. */
	const bool starts_line = number->digits == line->start;
	const bool is_cut =
		(starts_line && stream->half) || number->digits + number->length == line->end;

	stream->half = starts_line ? stream->half : 0;
	if (number->notations & NOTATION_HEX || is_cut)
		edid_put_number(stream, line, number, NOTATION_HEX, 0);
}

static void take_literal(struct stream *loose, const struct numbered_line *line,
                         const struct number *number)
{
	if (number->notations & NOTATION_LITERAL) {
		edid_put_number(&loose[ALL_LITERALS], line, number, NOTATION_LITERAL, 0);
		if (number->base == 16 && number->length > 3)
			edid_put_number(&loose[ALL_SWAPPED], line, number, NOTATION_LITERAL,
			                MARK_SWAPPED);
	} else if (number->notations & NOTATION_BINARY && number->digits[number->length] == '"') {
		edid_put_number(&loose[ALL_LITERALS], line, number, NOTATION_BINARY, 0);
	} else if (number->notations & NOTATION_DECIMAL) {
		edid_put_number(&loose[ALL_LITERALS], line, number, NOTATION_DECIMAL, 0);
	}
}

static void take_all(struct stream *loose, const struct numbered_line *line)
{
	for (const struct number *number = line->numbers; number < line->numbers + line->count;
	     number++) {
		if (number->is_comment || is_index(number))
			continue;
		if (!(number->notations & NOTATION_LITERAL))
			take_hex(&loose[ALL_HEX], line, number);
		/* In source code, a plain decimal is data where it is in a list or is assigned. */
		if (number->notations & (NOTATION_LITERAL | NOTATION_BINARY) ||
		    (number->before | number->after) & (SEPARATOR_COMMA | SEPARATOR_EQUALS))
			take_literal(loose, line, number);
	}
	for (size_t i = 0; line->ends_list && i < LOOSE_STREAMS; i++)
		edid_break_stream(&loose[i]);
}

static bool is_ff_cell(const struct numbered_line *line, const struct number *number)
{
	const char *const digits = number->digits;
	const bool is_ff = number->length == 2
	                           ? to_lower(digits[0]) == 'f' && to_lower(digits[1]) == 'f'
	                           : number->length == 3 && !memcmp(digits, "255", 3);

	/* The parts of an address, such as 255.255.0.0, are joined by a dot or a colon. */
	return is_ff && (digits == line->start || !strchr(".:=", digits[-1])) &&
	       digits[number->length] != ':' && !starts_with(digits, "255.2");
}

/* A header's FF on a row of its own, or a byte in hex beside the same in binary. */
static bool is_table_row(const struct numbered_line *line)
{
	for (const struct number *number = line->numbers; number < line->numbers + line->count;
	     number++) {
		uint32_t bits;
		uint32_t hex;

		if (is_ff_cell(line, number) ||
		    (number->notations & NOTATION_BINARY && number > line->numbers &&
		     edid_parse_digits(number->digits, 8, 2, &bits) &&
		     edid_parse_digits(number[-1].digits, number[-1].length, 16, &hex) &&
		     bits == hex && bits >= 10))
			return true;
	}
	return false;
}

static void watch_for_table(struct scanner *scanner)
{
	const struct numbered_line *const line = &scanner->line;

	if (scanner->scan->table || (line->count >= 16 && line->run_notations & ANY_HEX) ||
	    !is_table_row(line))
		return;
	scanner->table_rows = line->index - scanner->last_table_row <= TABLE_ROW_LINES
	                              ? scanner->table_rows + 1
	                              : 1;
	scanner->last_table_row = line->index;
	if (scanner->table_rows == 3)
		scanner->scan->table = scanner->scan->text + line->at;
}

/* Saves looking for a row on the many lines that have none. */
static bool may_have_row(const struct numbered_line *line, const struct row_format *format)
{
	const bool is_short = line->count < 8 && !line->has_words;

	if (format->is_numbered && (line->count == 16 || line->count < 5))
		return false;
	return (is_short ? line->notations : line->run_notations) &
	       (format->is_swapped ? NOTATION_WORD : format->notations);
}

/* A number that comes after some lines of other code is not the next of a list. */
static void end_list_at_code(struct scanner *scanner, size_t literals_before)
{
	const size_t most_lines = 2;
	const struct numbered_line *const line = &scanner->line;
	struct stream *const literals = &scanner->loose[ALL_LITERALS];

	if (literals->segment != literals_before)
		scanner->barren_lines = 0;
	else if (line->has_words || (scanner->barren_lines && line->start == line->end))
		scanner->barren_lines++;
	if (scanner->barren_lines > most_lines)
		edid_break_stream(literals);
}

static void take_line(struct scanner *scanner)
{
	const struct numbered_line *const line = &scanner->line;
	const size_t literals = scanner->loose[ALL_LITERALS].segment;

	for (size_t i = 0; i < COUNT(formats); i++) {
		struct rows *const rows = &scanner->rows[i];

		if (may_have_row(line, &formats[i]) ||
		    (rows->stream.segment && (!rows->after_noise || line->ends_list)))
			edid_take_rows(rows, line);
	}
	take_all(scanner->loose, line);
	end_list_at_code(scanner, literals);
	edid_take_indexed(&scanner->indexed, line);
	if (line->longest_word >= SHORTEST_RECORD)
		edid_take_record(&scanner->records, line);
	if ((line->longest_word >= SHORTEST_BASE64 &&
	     memchr(line->start, 'A', (size_t)(line->end - line->start))) ||
	    (scanner->base64.line && line->index - scanner->base64.line <= 2))
		edid_take_base64(&scanner->base64, line);
	watch_for_table(scanner);
}

/* A patch gives the text that it leaves. */
static void take_plain(struct scanner *scanner, const char *plain, size_t at)
{
	struct numbered_line *const line = &scanner->line;

	scanner->is_patch |= starts_with(plain, "@@ -");
	if (scanner->is_patch && *plain == '-')
		return;
	for (const char *start = plain + (scanner->is_patch && *plain == '+');;
	     start = line->end + ends_line(*line->end)) {
		line->at = at + (size_t)(start - plain);
		edid_read_numbers(start, line);
		take_line(scanner);
		if (!*line->end)
			return;
	}
}

static size_t word_before(const char *start, const char *end)
{
	size_t length = 0;

	while (end - length > start && length < 8 && is_alnum(*(end - length - 1)))
		length++;
	return length;
}

/* How much of the next line finishes a "0x1f" that was wrapped at `end`. */
static size_t wrapped_rest(const char *start, const char *end, const char *next,
                           const char *text_end)
{
	const size_t whole = strlen("0x1f");
	const size_t head = word_before(start, end);
	const size_t rest = whole - head;
	char word[sizeof("0x1f")] = "";

	if (!head || head >= whole || *(end - head) != '0' || (size_t)(text_end - next) < rest ||
	    (next + rest < text_end && is_alnum(next[rest])))
		return 0;
	memcpy(word, end - head, head);
	memcpy(word + head, next, rest);
	return to_lower(word[1]) == 'x' && hex_value(word[2]) >= 0 && hex_value(word[3]) >= 0 ? rest
	                                                                                      : 0;
}

/* An endless line is cut, between two words if it has any, so that its copy stays small. */
static const char *line_end(const char *start, const char *text_end)
{
	const size_t room = MIN((size_t)(text_end - start), LONGEST_LINE);
	const char *end = memchr(start, '\n', room);

	if (end || start + room == text_end)
		return end ? end : text_end;
	for (end = start + room; end > start + room / 2 && *end != ' ' && *end != ',';)
		end--;
	return end;
}

static void take_lines(struct scanner *scanner)
{
	struct scan *const scan = scanner->scan;
	const char *const text_end = scan->text + scan->length;
	struct text plain = edid_text();

	for (const char *start = scan->text; start < text_end && !scan->failed;) {
		const char *const end = line_end(start, text_end);
		const char *const next = end + (end < text_end && *end == '\n');
		const char *const content_end = end - (end > start && end[-1] == '\r');
		const size_t rest = wrapped_rest(start, content_end, next, text_end);

		edid_copy_plain(start, (size_t)(content_end - start), &plain);
		edid_put(&plain, next, rest);
		scan->failed |= plain.failed;
		take_plain(scanner, string_of(&plain), (size_t)(start - scan->text));
		if (memchr(start, '\\', (size_t)(end - start)) ||
		    scanner->strings.segment % EDID_BLOCK_SIZE)
			edid_take_strings(&scanner->strings, start, end);
		start = next + rest;
	}
	free(plain.data);
}

void edid_scan_text(struct scan *scan)
{
	const struct stream stream = { scan, .next_marks = MARK_BREAK };
	struct scanner scanner;

	/* Set member by member, since clearing the line's numbers would cost more than a small
	 * file. */
	scanner.scan = scan;
	scanner.line.index = scanner.line.comment_end = scanner.table_rows =
		scanner.last_table_row = 0;
	scanner.is_patch = false;
	scanner.barren_lines = 0;
	scanner.indexed = (struct indexed){ .scan = scan };
	scanner.strings = stream;
	scanner.records = (struct records){ .stream = stream };
	scanner.base64 = (struct base64){ .stream = stream };
	for (size_t i = 0; i < COUNT(formats); i++)
		scanner.rows[i] = (struct rows){ stream, .format = &formats[i] };
	for (size_t i = 0; i < LOOSE_STREAMS; i++)
		scanner.loose[i] = (struct stream){ scan, .is_loose = true };
	take_lines(&scanner);
	for (size_t i = 0; i < COUNT(formats); i++)
		edid_end_rows(&scanner.rows[i]);
	for (size_t i = 0; i < LOOSE_STREAMS; i++)
		edid_end_stream(&scanner.loose[i]);
	edid_end_stream(&scanner.strings);
	edid_end_indexed(&scanner.indexed);
	edid_end_stream(&scanner.records.stream);
	edid_end_stream(&scanner.base64.stream);
}
