/* The sum that a datasheet prints under its table. */
#include <string.h>

#include "datasheet/table.h"

enum { SUM_REACH_LINES = 8 };

static void read_sum(const struct line *line, struct datasheet *datasheet)
{
	const char *at = edid_find_word(line->start, line->end, "sum");
	uint32_t sum = 0;

	if (!at || has_alnum(line->start, at))
		return;
	for (at += strlen("sum"); at < line->end && !is_alnum(*at);)
		at++;
	/* A spreadsheet may have put a separator after the thousands. */
	for (; sum < UINT16_MAX &&
	       (is_digit(*at) || (strchr(",.' ", *at) && *at && strspn(at + 1, "0123456789") == 3));
	     at++)
		sum = is_digit(*at) ? sum * 10 + (uint32_t)(*at - '0') : sum;
	datasheet->figures[FIGURE_SUM] = sum;
	datasheet->given[FIGURE_SUM] =
		sum > UINT8_MAX && sum <= EDID_BLOCK_SIZE * UINT8_MAX && !is_alnum(*at);
}

void edid_read_printed_sum(const char *text, size_t last_line, struct datasheet *datasheet)
{
	for (struct line line = { 0 };
	     edid_next_line(text, &line) && line.number <= last_line + SUM_REACH_LINES;) {
		if (line.number > last_line && !datasheet->given[FIGURE_SUM])
			read_sum(&line, datasheet);
	}
}
