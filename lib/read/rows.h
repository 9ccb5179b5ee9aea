/*
 * Dumps printed in rows. A row is a line's best run of numbers that are written alike, and the rows
 * of a dump have the same words in front. This keeps noise out, so it also finds damaged dumps.
 */
#ifndef READ_ROWS_H
#define READ_ROWS_H

#include "read/numbers.h"

struct row_format {
	unsigned notations;
	bool is_swapped;  /* Each word is printed backwards. */
	bool is_numbered; /* A row's first number is an offset that looks like its bytes. */
};

struct rows {
	struct stream stream;
	const struct row_format *format;

	/* Of the last row that was taken. */
	size_t line, size;
	uint32_t shape, style;
	size_t alike; /* How many rows in a row have had that shape. */
	bool after_noise, after_star;

	/* The number in front of it in each base, and which of those have counted the bytes so far.
	 */
	uint32_t offsets[3];
	unsigned bases;
	size_t steps_up, steps_down;
};

void edid_take_rows(struct rows *rows, const struct numbered_line *line);
void edid_end_rows(struct rows *rows);

#endif
