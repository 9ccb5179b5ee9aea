/*
 * A datasheet's table, one byte a row, as PDF extraction leaves it. table_scan.c finds *matches*
 * of a value, table_place.c gives them addresses, and table_read.c makes a dump of them.
 */
#ifndef DATASHEET_TABLE_H
#define DATASHEET_TABLE_H

#include "dump/input.h"
#include "util/lines.h"

enum column { COLUMN_HEX, COLUMN_BINARY, COLUMN_DECIMAL, COLUMN_KINDS };

enum { MOST_ADDRESSES = 6, MOST_TABLE_BYTES = 8 * EDID_BLOCK_SIZE, NO_VALUE = -1 };

/* A word of a line, with what it would mean in each kind of column. */
struct cell {
	const char *start;
	uint16_t length;
	int16_t values[COLUMN_KINDS]; /* NO_VALUE where it cannot be one; up to an address's range.
	                               */
	uint8_t digits;
	bool is_whole : 1; /* Nothing else shares its cell. */
	bool is_split : 1; /* It had a space inside. */
	bool is_apart : 1; /* Other punctuation parts it from the word before. */
	bool is_used : 1;
};

/* A word that could be a match's address. */
struct address {
	struct cell cell;
	uint8_t weight;
};

struct match {
	size_t line;
	struct cell cells[COLUMN_KINDS]; /* A `length` of 0 where there is none. */
	int value;                       /* NO_VALUE if no two cells agree. */
	unsigned votes;
	struct address addresses[MOST_ADDRESSES];
	size_t address_count;

	/* Once placed. */
	const struct address *address;
	size_t offset;
	unsigned support, score;
};

/* Whether each of its values has a cell to itself. */
static inline bool is_clean(const struct match *match)
{
	for (size_t i = 0; i < COLUMN_KINDS; i++)
		if (match->cells[i].length && !match->cells[i].is_whole)
			return false;
	return true;
}

/* The value columns, in their order. */
struct columns {
	size_t count;
	enum column kinds[COLUMN_KINDS];
};

/* Where the value is, in a table that has only one column of them. */
enum locator { BY_CELL, BY_POSITION, BY_LAST_BYTE, FROM_START, FROM_END };

struct table {
	const char *text;
	size_t lines; /* If not 0, line numbers start over after that many. */
	struct columns columns;
	enum locator locator;
	size_t located_at;
	struct match *matches;
	size_t count;
	bool failed;
};

/* Each returns false if the text has no such table. */
bool edid_learn_columns(struct table *table);
bool edid_learn_locator(struct table *table);

/* Copies a text that has a line for each cell, with each row's values brought onto one line. */
void edid_unstack_cells(const char *text, struct text *rows);

/* Copies the left sides of lines, and then the right. Returns how many had two sides. */
size_t edid_split_sides(const struct line *lines, size_t count, struct text *sides);

void edid_scan_table(struct table *table);

/* Whether the first of `count` matches opens an EDID's header, at the first address or at none.
 */
bool edid_starts_table(const struct match *matches, size_t count);

/* Whether it opens an EDID, with its header or without, at the address 1 and not also at 0. */
bool edid_counts_from_one(const struct match *matches, size_t count);

/* Gives each byte its best match among `count`, or NULL. Returns the base of the addresses. */
unsigned edid_place_matches(struct match *matches, size_t count, size_t columns,
                            const struct match **rows);

/* Finds the printed sum under a table that ends on `last_line`. */
void edid_read_printed_sum(const char *text, size_t last_line, struct datasheet *datasheet);

/* Reads the columns that were learnt. Each header starts a table, so there may be several. */
void edid_read_columns(struct table *table, struct edid_input *input);

/* Fills an empty `input` with the tables in a plain text, if it has any. */
void edid_read_tables(const char *text, struct edid_input *input);

#endif
