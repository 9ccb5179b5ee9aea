/*
 * Arrays that are assigned byte by byte, as in Verilog: rom[8] <= 8'h06. The index says where a
 * byte belongs, so several arrays may share lines, and one may lie in comments.
 */
#ifndef READ_INDEXED_H
#define READ_INDEXED_H

#include "read/numbers.h"

enum { MOST_ARRAYS = 8, LONGEST_ARRAY = 4 * EDID_BLOCK_SIZE };

struct indexed_array {
	uint32_t name; /* A hash. */
	bool is_comment;
	size_t last_line;
	struct stream_byte bytes[LONGEST_ARRAY]; /* An `at` of 0 where none is assigned. */
};

struct indexed {
	struct scan *scan;
	struct indexed_array *arrays; /* Allocated when the first assignment is seen. */
};

void edid_take_indexed(struct indexed *indexed, const struct numbered_line *line);

/* Searches the arrays, and frees them. */
void edid_end_indexed(struct indexed *indexed);

#endif
