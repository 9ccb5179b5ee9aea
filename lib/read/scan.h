/*
 * Runs of bytes found in a text, sorted into EDIDs. A reader for a notation finds *segments* and
 * hands them over in order; this side decides where each EDID starts and ends.
 */
#ifndef READ_SCAN_H
#define READ_SCAN_H

#include "read/plain.h"
#include "read/read.h"

/* A segment holds one character for each hex digit: 0 to 15, or this. */
enum { UNKNOWN_NIBBLE = 16 };

struct segment {
	const char *nibbles;
	size_t count;
	struct line first, last;
	size_t word_size;  /* The bytes in each printed word, which may be in either order. */
	bool joined;       /* Only blank lines part it from the segment before. */
	const char *doubt; /* What is wrong with how it is written, or NULL. */
};

struct scan {
	const char *text;
	struct input *input;
	struct dump stray; /* The longest run that is no EDID, in case there is nothing better. */
	struct line last;  /* Of the latest dump. */
	bool is_open;      /* The latest segment went into the latest dump. */
	bool swapped;      /* That dump's words were. */
};

void edid_sort_segment(struct scan *scan, const struct segment *segment);

static inline void put_nibbles(struct text *nibbles, uint32_t byte)
{
	edid_put(nibbles, (const char[]){ (char)(byte >> 4 & 15), (char)(byte & 15) }, 2);
}

/* The readers. Each sets `failed` on the input if memory runs out. */
void edid_read_hex_rows(struct scan *scan);
void edid_read_decimal_rows(struct scan *scan);
void edid_read_unpadded_rows(struct scan *scan);
void edid_read_octal_rows(struct scan *scan);
void edid_read_binary_rows(struct scan *scan);
void edid_read_intel_hex(struct scan *scan);
void edid_read_base64(struct scan *scan);
void edid_read_escaped_strings(struct scan *scan);

/* The last connector named in a span of text, such as "eDP-1", or "". */
struct phrase edid_find_connector(const char *start, const char *end);

#endif
