/* Any text file as plain ASCII lines, with what mail, forums and terminals added taken out. */
#ifndef FORMAT_PLAIN_H
#define FORMAT_PLAIN_H

#include "codec/text.h"

/* Converts UTF-8, UTF-16, UTF-32 or a legacy code page to UTF-8 with Unix line ends. */
void edid_decode_text(const uint8_t *content, size_t length, struct text *utf8);

/* Reduces that to ASCII. Lines keep their numbers; a break made by markup is a vertical tab. */
void edid_simplify_text(const char *utf8, size_t length, struct text *plain);

struct line {
	const char *start, *end;
	size_t number;
};

/* Steps to the next line of a text that ends in a NUL. Zero `line` to start. */
bool edid_next_line(const char *text, struct line *line);

/* Whether it opens a hunk of a patch, after which lines start with '+', '-' or a space. */
bool edid_starts_hunk(const struct line *line);

/* Where `word`, which is in lower case, first stands in a span in any case; NULL if nowhere. */
const char *edid_find_word(const char *start, const char *end, const char *word);

static inline bool is_blank_character(char c)
{
	return c == ' ' || c == '\t';
}

static inline const char *skip_blanks(const char *at, const char *end)
{
	while (at < end && is_blank_character(*at))
		at++;
	return at;
}

static inline bool has_alnum(const char *start, const char *end)
{
	while (start < end && !is_alnum(*start))
		start++;
	return start < end;
}

#endif
