/* Stepping through lines of plain text, and searching them. */
#ifndef UTIL_LINES_H
#define UTIL_LINES_H

#include "util/text.h"

struct line {
	const char *start, *end;
	size_t number;
};

/* Steps to the next line of a plain text, which '\v' and '\f' end too. Zero `line` to start. */
bool edid_next_line(const char *text, struct line *line);

size_t edid_count_lines(const char *text, size_t length);

/* Where `word`, which is in lower case, first stands in a span in any case; NULL if nowhere. */
const char *edid_find_word(const char *start, const char *end, const char *word);

static inline bool ends_line(char c)
{
	return (uint8_t)c < ' ' && c != '\t';
}

static inline bool is_blank_character(char c)
{
	return c == ' ' || c == '\t';
}

static inline bool is_word_character(char c)
{
	return is_alnum(c) || c == '_';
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

/* Whether `text` starts with `word`, which is in lower case, in any case. */
static inline bool starts_with(const char *text, const char *word)
{
	while (*word && to_lower(*text) == *word) {
		text++;
		word++;
	}
	return !*word;
}

#endif
