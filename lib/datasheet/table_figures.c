/* What a datasheet prints about its table: the model that it is for, and the sum. */
#include <string.h>

#include "datasheet/table.h"

enum { SUM_REACH_LINES = 8, SHORTEST_MODEL = 6 };

static size_t part_number_length(const char *start)
{
	size_t length = 0;
	size_t digits = 0;

	while (is_capital(start[length]) || is_digit(start[length]) ||
	       (length && (start[length] == '-' || start[length] == '.') &&
	        is_alnum(start[length + 1])))
		digits += is_digit(start[length++]);
	/* A connector's or an inverter's number has a hyphen early on. */
	if (length < SHORTEST_MODEL || memchr(start, '-', SHORTEST_MODEL - 1) || digits < 3 ||
	    !is_capital(*start) || is_alnum(start[length]))
		return 0;

	const char *const version = start + length;

	return length + (version[0] == ' ' && version[1] == 'V' && is_alnum(version[2]) &&
	                                 !is_alnum(version[3])
	                         ? 3
	                         : 0);
}

static void read_model(const struct line *line, struct datasheet *datasheet)
{
	static const char *const labels[] = { "model", "module name", "product name" };
	const ptrdiff_t reach = 80;

	for (size_t i = 0; i < COUNT(labels); i++) {
		const char *const label = edid_find_word(line->start, line->end, labels[i]);

		for (const char *at = label; label && at < line->end && at - label < reach; at++) {
			const size_t length =
				at > label && !is_alnum(at[-1]) ? part_number_length(at) : 0;

			if (length && length < sizeof(datasheet->model)) {
				memcpy(datasheet->model, at, length);
				return;
			}
		}
	}
}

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

void edid_read_printed_figures(const char *text, size_t last_line, struct datasheet *datasheet)
{
	for (struct line line = { 0 };
	     edid_next_line(text, &line) && line.number <= last_line + SUM_REACH_LINES;) {
		if (line.number > last_line && !datasheet->given[FIGURE_SUM])
			read_sum(&line, datasheet);
		if (line.number < last_line && !datasheet->model[0])
			read_model(&line, datasheet);
	}
}
