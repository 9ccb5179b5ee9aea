/*
 * Rows of bytes under any prefix. row_scan.c finds each line's best run of like tokens,
 * row_counters.c takes offsets and line numbers off them, and rows.c links them into segments.
 */
#ifndef READ_ROWS_H
#define READ_ROWS_H

#include "read/scan.h"

enum notation {
	NOTATION_HEX,
	NOTATION_DECIMAL,
	NOTATION_UNPADDED,
	NOTATION_OCTAL,
	NOTATION_BINARY
};

/* A token's style is its number of hex digits, or one of these. */
enum { STYLE_STRING = 9, STYLE_PREFIXED = 16 };

/* Offsets into the text and the nibbles fit 32 bits, which keeps a huge log's rows small. */
struct row {
	uint32_t line_start, line_end, line_number;
	uint32_t first, count; /* Its nibbles. */
	uint32_t label,
		head;   /* The token before the run (0 if none, else plus 1), and its first. */
	uint32_t shape; /* A hash of the words before the run. */
	uint32_t gap;   /* Bytes that the offsets say are missing or repeated before it. */
	uint16_t head_nibbles;
	uint8_t style;
	bool is_lone : 1;     /* It is one token. */
	bool is_bare : 1;     /* No words stand beside it. */
	bool after_noise : 1; /* Other text lies between it and the row before. */
	bool after_star : 1;  /* A lone '*' does, which stands for repeated rows. */
};

struct rows {
	const char *text;
	struct row *rows;
	size_t count;
	struct text nibbles;
	bool failed;
};

/* Shorter runs could be anything, so they only ever continue a dump. */
enum { STRONG_NIBBLES = 16 };

void edid_scan_rows(struct rows *rows, enum notation notation);
void edid_strip_counters(struct rows *rows);

#endif
