#include "util/lines.h"

#include <string.h>

bool edid_next_line(const char *text, struct line *line)
{
	if (line->end && !*line->end)
		return false;
	line->number += !line->end || *line->end == '\n';
	line->start = line->end ? line->end + 1 : text;
	line->end = line->start;
	while (!ends_line(*line->end))
		line->end++;
	return true;
}

size_t edid_count_lines(const char *text, size_t length)
{
	const char *const end = text + length;
	size_t lines = 0;

	for (; (text = memchr(text, '\n', (size_t)(end - text))); text++)
		lines++;
	return lines;
}

const char *edid_find_word(const char *start, const char *end, const char *word)
{
	const size_t length = strlen(word);

	for (; (size_t)(end - start) >= length; start++)
		if (starts_with(start, word))
			return start;
	return NULL;
}
