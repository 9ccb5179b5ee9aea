#include "util/lines.h"

#include <string.h>

bool edid_next_line(const char *text, struct line *line)
{
	if (line->end && !*line->end)
		return false;
	line->number += !line->end || *line->end == '\n';
	line->start = line->end ? line->end + 1 : text;
	line->end = line->start;
	while (*line->end && *line->end != '\n' && *line->end != '\v')
		line->end++;
	return true;
}

bool edid_starts_hunk(const struct line *line)
{
	return starts_with(line->start, "@@ -");
}

const char *edid_find_word(const char *start, const char *end, const char *word)
{
	const size_t length = strlen(word);

	for (; (size_t)(end - start) >= length; start++)
		if (starts_with(start, word))
			return start;
	return NULL;
}
