/* Linking rows into segments, across the lines that a log puts between them. */
#include "read/rows.h"

#include <stdlib.h>
#include <string.h>

enum { REACH_LINES = 24, BLOCK_NIBBLES = 2 * EDID_BLOCK_SIZE };

struct linker {
	struct scan *scan;
	const struct rows *rows;
	struct text nibbles;
	const struct row *first, *last; /* NULL while no segment is open. */
	size_t alike;                   /* How many rows on end have had the last one's shape. */
	size_t repeated;                /* Bytes that '*' lines have stood for so far. */
	bool joined;
	bool after_noise;
};

static struct line line_of(const struct rows *rows, const struct row *row)
{
	return (struct line){ rows->text + row->line_start, rows->text + row->line_end,
		              row->line_number };
}

static void close_segment(struct linker *linker)
{
	if (!linker->first)
		return;

	const size_t width = linker->first->style % STYLE_PREFIXED;

	linker->scan->input->failed |= linker->nibbles.failed;
	edid_sort_segment(
		linker->scan,
		&(struct segment){
			.nibbles = linker->nibbles.data,
			.count = linker->nibbles.length,
			.first = line_of(linker->rows, linker->first),
			.last = line_of(linker->rows, linker->last),
			.word_size = width == 4 || width == 8 ? width / 2 : 1,
			.joined = linker->joined,
			.doubt = linker->nibbles.length % 2
	                                 ? "the dump has an odd number of hex digits, so one "
	                                   "is lost or added and every byte after it is "
	                                   "wrong; paste it again"
	                                 : NULL,
		});
	edid_truncate(&linker->nibbles, 0);
	linker->first = NULL;
}

static bool is_strong(const struct row *row)
{
	return row->count >= STRONG_NIBBLES;
}

static bool starts_with_header(const struct rows *rows, const struct row *row)
{
	static const char header[] = { 0, 0, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 0, 0 };

	return is_strong(row) && !memcmp(rows->nibbles.data + row->first, header, sizeof(header));
}

static bool has_same_style(const struct linker *linker, const struct row *row)
{
	/* A wrapped string's last line can be of any length. */
	return row->style == linker->first->style || (linker->first->style == STYLE_STRING &&
	                                              row->is_lone && row->style < STYLE_PREFIXED);
}

static bool is_like_last(const struct linker *linker, const struct row *row)
{
	return row->style == linker->last->style && row->shape == linker->last->shape;
}

/* Another program's line in the middle of a dump: unlike it, and the dump goes on afterwards. */
static bool is_intruder(const struct linker *linker, const struct row *row)
{
	const struct row *const end = linker->rows->rows + linker->rows->count;

	if (is_like_last(linker, row) ||
	    (has_same_style(linker, row) && is_strong(row) && linker->alike < 2))
		return false;
	for (const struct row *later = row;
	     later < end && later - row < REACH_LINES &&
	     later->line_number - linker->last->line_number <= REACH_LINES;
	     later++) {
		if (starts_with_header(linker->rows, later))
			return false;
		if (is_like_last(linker, later) && is_strong(later))
			return true;
	}
	return false;
}

static bool continues(const struct linker *linker, const struct row *row)
{
	const uint32_t lines = row->line_number - linker->last->line_number;

	if (row->gap)
		return true;
	if (!has_same_style(linker, row))
		return false;
	if (linker->nibbles.length % BLOCK_NIBBLES == 0)
		return lines <= 1 && !linker->after_noise && is_like_last(linker, row);
	if (starts_with_header(linker->rows, row))
		return false;
	return !linker->after_noise || (lines <= REACH_LINES && is_like_last(linker, row) &&
	                                (is_strong(row) || row->style & STYLE_PREFIXED));
}

/* After a '*' the row before is repeated. Otherwise the offsets show rows that the paste lost. */
static void fill_gap(struct linker *linker, const struct row *row)
{
	const char *const before = linker->rows->nibbles.data + linker->last->first;
	const bool repeats = row->after_star && linker->last->count;

	/* A few lines must not be able to stand for gigabytes. */
	linker->repeated += row->gap;
	if (linker->repeated > MAX_INPUT_SIZE)
		return;
	for (size_t i = 0; i < 2 * (size_t)row->gap; i++)
		edid_put_repeated(
			&linker->nibbles,
			(char)(repeats ? before[i % linker->last->count] : UNKNOWN_NIBBLE), 1);
}

static void take_row(struct linker *linker, const struct row *row)
{
	if (linker->first) {
		fill_gap(linker, row);
		linker->alike = is_like_last(linker, row) ? linker->alike + 1 : 1;
	} else {
		linker->first = row;
		linker->alike = 1;
	}
	edid_put(&linker->nibbles, linker->rows->nibbles.data + row->first, row->count);
	linker->last = row;
	linker->after_noise = false;
}

static void link_row(struct linker *linker, const struct row *row)
{
	const bool is_mid_block = linker->first && linker->nibbles.length % BLOCK_NIBBLES;
	const size_t width = row->style % STYLE_PREFIXED;
	const bool can_start =
		is_strong(row) || (width == 2 && (row->is_bare || row->style & STYLE_PREFIXED));

	linker->after_noise |= row->after_noise;
	if (!row->count && !row->gap)
		return;

	const bool intrudes = is_mid_block && !row->gap && is_intruder(linker, row);

	if (!intrudes && linker->first && continues(linker, row)) {
		take_row(linker, row);
	} else if (!intrudes && can_start) {
		const bool joined =
			linker->first && !linker->after_noise && is_like_last(linker, row);

		close_segment(linker);
		linker->joined = joined;
		take_row(linker, row);
	} else {
		linker->after_noise = true;
	}
}

static void read_rows(struct scan *scan, enum notation notation)
{
	struct rows rows = { scan->text, .nibbles = edid_text() };
	struct linker linker = { scan, &rows, .nibbles = edid_text() };

	edid_scan_rows(&rows, notation);
	if (!rows.failed) {
		edid_strip_counters(&rows);
		for (size_t i = 0; i < rows.count; i++)
			link_row(&linker, &rows.rows[i]);
		close_segment(&linker);
	}
	scan->input->failed |= rows.failed;
	free(linker.nibbles.data);
	free(rows.nibbles.data);
	free(rows.rows);
}

void edid_read_hex_rows(struct scan *scan)
{
	read_rows(scan, NOTATION_HEX);
}

void edid_read_decimal_rows(struct scan *scan)
{
	read_rows(scan, NOTATION_DECIMAL);
}

void edid_read_unpadded_rows(struct scan *scan)
{
	read_rows(scan, NOTATION_UNPADDED);
}

void edid_read_octal_rows(struct scan *scan)
{
	read_rows(scan, NOTATION_OCTAL);
}

void edid_read_binary_rows(struct scan *scan)
{
	read_rows(scan, NOTATION_BINARY);
}
