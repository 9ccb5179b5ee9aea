/* Placed matches into a dump, with a note on every cell that needed judgement. */
#include <edid/extension.h>
#include <stdlib.h>
#include <string.h>

#include "datasheet/table.h"

enum { MOST_TABLES = 16, FEWEST_ROWS = 64 };

static const char *const column_names[COLUMN_KINDS] = { "hex", "binary", "decimal" };
static const uint8_t column_digits[COLUMN_KINDS] = { 2, 8, 1 };

struct reader {
	const struct table *table;
	const struct match *rows[MOST_TABLE_BYTES];
	unsigned address_base;
	struct edid_dump *dump;
	uint8_t bytes[MOST_TABLE_BYTES];
	bool unknown[MOST_TABLE_BYTES];
	bool unpadded[COLUMN_KINDS]; /* The whole column has lost its leading zeros. */
};

static bool is_short(const struct cell *cell, size_t kind)
{
	return cell->length && cell->digits < column_digits[kind];
}

static void note_unpadded_columns(struct reader *reader)
{
	for (size_t kind = 0; kind < COLUMN_KINDS; kind++) {
		size_t count = 0;
		size_t padded = 0;

		for (size_t at = 0; at < EDID_BLOCK_SIZE; at++) {
			const struct cell *const cell =
				reader->rows[at] ? &reader->rows[at]->cells[kind] : NULL;

			count += cell && is_short(cell, kind);
			padded += cell && cell->length > 1 && cell->start[0] == '0';
		}
		reader->unpadded[kind] = count > 1 && !padded;
		if (reader->unpadded[kind])
			edid_dump_note(reader->dump, RULE_TABLE_CELL, EDID_NO_OFFSET,
			               reader->dump->line,
			               "the %s column has lost its leading zeros, in %zu cells",
			               column_names[kind], count);
	}
}

static void note_short_cell(struct reader *reader, size_t at, size_t kind)
{
	const struct match *const row = reader->rows[at];
	const struct cell *const cell = &row->cells[kind];
	const uint32_t sum = sum_bytes(reader->bytes + block_start(at), EDID_BLOCK_SIZE);
	const struct phrase digits = edid_decimal(cell->digits, 0);
	char verdict[96];
	struct text text = TEXT_ON(verdict);
	const bool is_checksum = at % EDID_BLOCK_SIZE == CHECKSUM_AT && kind == COLUMN_HEX;

	if (is_checksum && sum % 256 == 0 &&
	    !memchr(reader->unknown + block_start(at), true, EDID_BLOCK_SIZE))
		edid_print(&text, ", which fits: the bytes sum to %u = %u x 256", sum, sum / 256);
	edid_dump_note(reader->dump, RULE_TABLE_CELL, at, row->line,
	               "the %s cell \"%.*s\" has %s digit%s, not %u; read as 0x%02x%s",
	               is_checksum ? "checksum's hex" : column_names[kind], (int)cell->length,
	               cell->start, cell->digits == 1 ? "one" : digits.text, plural(cell->digits),
	               column_digits[kind], reader->bytes[at], verdict);
}

static void note_cell(struct reader *reader, size_t at, size_t kind)
{
	const struct match *const row = reader->rows[at];
	const struct cell *const cell = &row->cells[kind];
	const int length = (int)MIN(cell->length, 20);

	if (!cell->length)
		edid_dump_note(reader->dump, RULE_TABLE_CELL, at, row->line,
		               "the %s cell is missing; the others give 0x%02x", column_names[kind],
		               reader->bytes[at]);
	else if (reader->unknown[at])
		edid_dump_note(reader->dump, RULE_TABLE_CONFLICT, at, row->line,
		               "the %s cell says \"%.*s\", and no other cell agrees",
		               column_names[kind], length, cell->start);
	else if (cell->values[kind] != reader->bytes[at])
		edid_dump_note(reader->dump, RULE_TABLE_CONFLICT, at, row->line,
		               "the %s cell says \"%.*s\", but %s 0x%02x, which is taken",
		               column_names[kind], length, cell->start,
		               row->value == NO_VALUE ? "the checksum calls for"
		                                      : "the other cells agree on",
		               reader->bytes[at]);
	else if (is_short(cell, kind) && !reader->unpadded[kind])
		note_short_cell(reader, at, kind);
}

/* Below 10, a decimal address beside the hex one says the same with one digit. */
static bool has_full_address(const struct match *row)
{
	for (size_t i = 0; i < row->address_count; i++)
		if (row->addresses[i].cell.digits == 2 && !row->addresses[i].cell.is_split &&
		    row->addresses[i].cell.values[COLUMN_HEX] ==
		            row->address->cell.values[COLUMN_HEX])
			return true;
	return false;
}

static void note_row(struct reader *reader, size_t at)
{
	const struct match *const row = reader->rows[at];
	const struct cell *const address = row->address ? &row->address->cell : NULL;

	if (!address &&
	    ((at && reader->rows[at - 1] && reader->rows[at - 1]->address) ||
	     (at + 1 < MOST_TABLE_BYTES && reader->rows[at + 1] && reader->rows[at + 1]->address)))
		edid_dump_note(reader->dump, RULE_TABLE_CELL, at, row->line,
		               "the row has no address; placed by its neighbours");
	if (address && !has_full_address(row) &&
	    (address->is_split ||
	     (reader->address_base == 16 && address->digits == 1 && !reader->unpadded[COLUMN_HEX])))
		edid_dump_note(reader->dump, RULE_TABLE_CELL, at, row->line,
		               "the address \"%.*s\" %s; read as 0x%02zx", (int)address->length,
		               address->start, address->is_split ? "is split" : "has one digit",
		               at);
	for (size_t i = 0; i < reader->table->columns.count; i++)
		note_cell(reader, at, reader->table->columns.kinds[i]);
}

static void note_rivals(struct reader *reader, const struct match *matches, size_t count,
                        size_t size)
{
	for (const struct match *rival = matches; rival < matches + count; rival++) {
		const struct match *const row =
			rival->address && rival->offset < size ? reader->rows[rival->offset] : NULL;

		if (!row || rival->value == NO_VALUE || rival->value == row->value ||
		    rival->address->weight < 2 || rival->line > reader->dump->last_line ||
		    (rival->support < 3 && (rival->votes < row->votes || rival->votes == 1)))
			continue;
		edid_dump_note(reader->dump,
		               is_clean(rival) >= is_clean(row) && rival->votes >= row->votes
		                       ? RULE_TABLE_CONFLICT
		                       : RULE_TABLE_CELL,
		               rival->offset, rival->line,
		               "a second row gives this address the value 0x%02x; the one on line "
		               "%zu is taken",
		               (unsigned)rival->value, row->line);
	}
}

/* Where cells disagree with no majority, one column may be right throughout. */
static void settle_ties(struct reader *reader, size_t block)
{
	for (size_t i = 0; i < reader->table->columns.count; i++) {
		uint8_t bytes[EDID_BLOCK_SIZE];
		bool complete = true;

		for (size_t at = 0; at < EDID_BLOCK_SIZE; at++) {
			const struct match *const row = reader->rows[block + at];
			const int value = row && row->value == NO_VALUE
			                          ? row->cells[reader->table->columns.kinds[i]]
			                                    .values[reader->table->columns.kinds[i]]
			                          : reader->bytes[block + at];

			complete &= row && value != NO_VALUE;
			bytes[at] = (uint8_t)value;
		}
		if (complete && checksum_fits(bytes)) {
			memcpy(reader->bytes + block, bytes, sizeof(bytes));
			memset(reader->unknown + block, false, EDID_BLOCK_SIZE);
			return;
		}
	}
}

static void recover(struct reader *reader, size_t block)
{
	bool *const first = memchr(reader->unknown + block, true, EDID_BLOCK_SIZE);

	if (!first)
		return;

	const size_t at = (size_t)(first - reader->unknown);
	const struct match *const neighbour = reader->rows[at ? at - 1 : 1];

	if (memchr(first + 1, true, block + CHECKSUM_AT - at))
		return;
	*first = false;
	reader->bytes[at] = checksum_of(reader->bytes + block, EDID_BLOCK_SIZE);
	edid_dump_note(reader->dump, RULE_TABLE_RECOVERED, at, neighbour ? neighbour->line : 0,
	               "row 0x%02zx is %s; recovered as 0x%02x from the checksum. The checksum was "
	               "used for this, so it cannot verify the other bytes",
	               at, reader->rows[at] ? "undecided" : "missing", reader->bytes[at]);
}

static size_t rows_in(const struct reader *reader, size_t block)
{
	size_t count = 0;

	for (size_t at = block; at < block + EDID_BLOCK_SIZE; at++)
		count += reader->rows[at] != NULL;
	return count;
}

static size_t take_values(struct reader *reader)
{
	size_t size = 0;

	while (size < MOST_TABLE_BYTES && rows_in(reader, size) >= FEWEST_ROWS)
		size += EDID_BLOCK_SIZE;
	for (size_t at = 0; at < size; at++) {
		reader->unknown[at] = !reader->rows[at] || reader->rows[at]->value == NO_VALUE;
		reader->bytes[at] = reader->unknown[at] ? 0 : (uint8_t)reader->rows[at]->value;
	}
	return size;
}

static void read_one(const struct table *table, struct match *matches, size_t count,
                     struct edid_input *input)
{
	struct reader reader = { .table = table };
	size_t last_line = 0;

	reader.address_base = edid_place_matches(matches, count, table->columns.count, reader.rows);

	const size_t size = take_values(&reader);

	if (!size || !(reader.dump = edid_input_add(input)))
		return;
	for (size_t at = size; at--;) {
		reader.dump->line = reader.rows[at] ? reader.rows[at]->line : reader.dump->line;
		reader.dump->last_line = MAX(reader.dump->last_line, reader.dump->line);
		if (at < EDID_BLOCK_SIZE)
			last_line = MAX(last_line, reader.dump->line);
	}
	reader.dump->has_voted = table->columns.count > 1;
	if (edid_counts_from_one(matches, count))
		edid_dump_note(reader.dump, RULE_READING, EDID_NO_OFFSET, reader.dump->line,
		               "the rows are numbered from 1, since the EDID starts there");
	note_unpadded_columns(&reader);
	for (size_t block = 0; block < size; block += EDID_BLOCK_SIZE) {
		settle_ties(&reader, block);
		recover(&reader, block);
	}
	for (size_t at = 0; at < size; at++)
		if (reader.rows[at])
			note_row(&reader, at);
	note_rivals(&reader, matches, count, size);
	edid_dump_append(reader.dump, reader.bytes, reader.unknown, size);
	edid_read_printed_sum(table->text, last_line, &reader.dump->datasheet);
}

void edid_read_columns(struct table *table, struct edid_input *input)
{
	size_t start = 0;

	edid_scan_table(table);
	for (size_t end = 1; end <= table->count && !table->failed && input->count < MOST_TABLES;
	     end++) {
		if (end < table->count &&
		    !edid_starts_table(table->matches + end, table->count - end))
			continue;
		if (end - start >= FEWEST_ROWS)
			read_one(table, table->matches + start, end - start, input);
		start = end;
	}
	input->failed |= table->failed;
	free(table->matches);
}
