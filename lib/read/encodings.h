/* Bytes in a notation of their own: Intel HEX and S-records, base64, and strings with escapes. */
#ifndef READ_ENCODINGS_H
#define READ_ENCODINGS_H

#include "read/numbers.h"

enum { SHORTEST_BASE64 = 20 };

struct records {
	struct stream stream;
	uint32_t address; /* That the next record should have. */
};

struct base64 {
	struct stream stream;
	uint32_t bits, bit_count;
	size_t line; /* Of the last word, while more may follow it; else 0. */
};

void edid_take_record(struct records *records, const struct numbered_line *line);
void edid_take_base64(struct base64 *base64, const struct numbered_line *line);

/* Takes a line of the input as it is, since what looks like markup in a string is data. */
void edid_take_strings(struct stream *stream, const char *start, const char *end);

#endif
