/* The numbers on a line of plain text, and the notations that each could be in. */
#ifndef READ_NUMBERS_H
#define READ_NUMBERS_H

#include "read/stream.h"

enum notation {
	NOTATION_HEX = 1 << 0,      /* Bare: whole bytes, or a long string. */
	NOTATION_ODD_HEX = 1 << 1,  /* Bare, short, and with an odd count of digits. */
	NOTATION_LITERAL = 1 << 2,  /* It states its base: 0x1f, 8'h1f, x"1f", 'A'. */
	NOTATION_UNPADDED = 1 << 3, /* A hex byte with no leading zero. */
	NOTATION_DECIMAL = 1 << 4,
	NOTATION_OCTAL = 1 << 5, /* As od pads it. */
	NOTATION_BINARY = 1 << 6,
	NOTATION_WORD = 1 << 7, /* Hex of 16 or 32 bits, which may be in either byte order. */
};

/* What can stand between two numbers, apart from spaces and double quotes. */
enum separator {
	SEPARATOR_COMMA = 1 << 0,
	SEPARATOR_COLON = 1 << 1,
	SEPARATOR_EQUALS = 1 << 2,
	SEPARATOR_BRACKET = 1 << 3,
	SEPARATOR_TAB = 1 << 4,
	SEPARATOR_OTHER = 1 << 5,
	SEPARATOR_WORD = 1 << 6, /* Also a line's start, and a comment's edge. */
};

struct number {
	const char *digits;
	uint32_t length;
	uint32_t shape; /* A hash of the words before it, which the rows of a dump share. */
	uint8_t notations;
	uint8_t base;          /* Of a literal; 0 for a character. */
	uint8_t before, after; /* Separators. Only those up to the next word count for `after`. */
	bool is_far : 1;       /* Several blanks stand before it. */
	bool is_comment : 1;
};

/* A line with more numbers is taken in parts. */
enum { MOST_NUMBERS = 1024 };

struct numbered_line {
	const char *start, *end;
	size_t at;    /* Of `start`, in the input. */
	size_t index; /* Counts the lines. */
	struct number numbers[MOST_NUMBERS];
	size_t count;
	size_t longest_word; /* Of base64's characters. */
	unsigned notations;  /* Of all its numbers. */
	unsigned
		run_notations; /* That enough numbers for a row share, with no word between them. */
	bool has_words;        /* Outside comments. */
	bool ends_list;        /* It has "};" or "];". */
	size_t comment_end; /* The index of the line by which an open block comment is given up. */
};

/* Reads the numbers from `start` up to the line's end, or as many as fit. */
void edid_read_numbers(const char *start, struct numbered_line *line);

static inline size_t place_of(const struct numbered_line *line, const char *at)
{
	return line->at + (size_t)(at - line->start);
}

/* An address or a case label, such as "[3] =", "3:" or "3 =>". */
static inline bool is_index(const struct number *number)
{
	return number->after & (SEPARATOR_COLON | SEPARATOR_EQUALS);
}

/* Appends a number's bytes as read in one notation; backwards if `marks` has MARK_SWAPPED. */
void edid_put_number(struct stream *stream, const struct numbered_line *line,
                     const struct number *number, enum notation notation, unsigned marks);

#endif
