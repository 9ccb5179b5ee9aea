/* Tries each way that a table can be laid out, and keeps the best reading. */
#include "datasheet/table.h"

#include <stdlib.h>

enum { FEWEST_SPLIT_LINES = 16 };

/* Any list with a few FF in a row has most of a header. */
static bool is_edid(const uint8_t *block)
{
	return edid_base_block_score(block) >= LIKELY_BASE_SCORE &&
	       (!edid_header_faults(block) || edid_count_display_traits(block));
}

/* `lines` is the length of the original text, where `text` holds it in several parts; else 0. */
static void try_layouts(const char *text, size_t lines, struct edid_input *best)
{
	static const struct {
		enum column kind;
		enum locator locator;
	} one_column[] = {
		{ COLUMN_HEX, BY_CELL },      { COLUMN_HEX, BY_POSITION },
		{ COLUMN_HEX, BY_LAST_BYTE }, { COLUMN_HEX, FROM_START },
		{ COLUMN_HEX, FROM_END },     { COLUMN_DECIMAL, BY_CELL },
	};

	/* Columns that vote are believed, even where one of them alone would give a checksum that
	 * fits. */
	for (size_t i = 0; i <= COUNT(one_column) && !edid_input_is_verified(best) &&
	                   !(i && best->count && best->dumps->has_voted && !best->dumps->unknown);
	     i++) {
		struct table table = { text, .lines = lines };
		struct edid_input attempt = { 0 };

		if (i) {
			table.columns = (struct columns){ 1, { one_column[i - 1].kind } };
			table.locator = one_column[i - 1].locator;
		}
		if (i ? edid_learn_locator(&table) : edid_learn_columns(&table))
			edid_read_columns(&table, &attempt);
		if (attempt.count && attempt.dumps->size && !is_edid(attempt.dumps->bytes))
			edid_input_clear(&attempt);
		edid_keep_better(best, &attempt);
	}
}

static void try_sides(const char *text, struct edid_input *best)
{
	struct text sides = edid_text();
	struct line *lines = NULL;
	size_t count = 0;

	for (struct line line = { 0 }; !sides.failed && edid_next_line(text, &line);) {
		struct line *const all = edid_grow(lines, count, sizeof(*all));

		sides.failed = !all;
		lines = all ? all : lines;
		if (all)
			lines[count++] = line;
	}
	if (count && edid_split_sides(lines, count, &sides) >= FEWEST_SPLIT_LINES && !sides.failed)
		try_layouts(sides.data, lines[count - 1].number, best);
	best->failed |= sides.failed;
	free(lines);
	free(sides.data);
}

void edid_read_tables(const char *text, struct edid_input *input)
{
	struct text unstacked = edid_text();

	try_layouts(text, 0, input);
	if (!edid_input_is_verified(input))
		try_sides(text, input);
	if (input->count)
		return;
	edid_unstack_cells(text, &unstacked);
	input->failed |= unstacked.failed;
	try_layouts(string_of(&unstacked), 0, input);
	free(unstacked.data);
}
