/* The model that a datasheet is for. */
#include <string.h>

#include "datasheet/row.h"

enum { SHORTEST_MODEL = 6, COVER_ROWS = 30 };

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

/* Takes the first part number on a row, unless it is a shorter form of the model or another one. */
static bool take_model(const struct sheet *sheet, const struct sheet_row *row)
{
	char *const model = sheet->body->datasheet.model;

	for (const char *at = row->line.start; at < row->line.end; at++) {
		const size_t length =
			at == row->line.start || !is_alnum(at[-1]) ? part_number_length(at) : 0;

		if (length > strlen(model) && length < sizeof(sheet->body->datasheet.model) &&
		    !strncmp(at, model, strlen(model))) {
			memcpy(model, at, length);
			edid_cite(sheet, CITED_MODEL, row);
			return true;
		}
	}
	return false;
}

static void add_suffix(const struct sheet *sheet, const struct sheet_row *row)
{
	const char *at = edid_find_word(row->line.start, row->line.end, "suffix");
	struct datasheet *const datasheet = &sheet->body->datasheet;
	struct text model = { datasheet->model, strlen(datasheet->model),
		              .capacity = sizeof(datasheet->model) };

	for (at = at ? at + strlen("suffix") : row->line.end; at < row->line.end && !is_alnum(*at);)
		at++;
	edid_puts(&model, is_alnum(*at) ? "-" : "");
	while (is_alnum(*at))
		edid_put(&model, at++, 1);
}

void edid_read_model(const struct sheet *sheet)
{
	const struct sheet_row *const cover_end = rows_to(sheet, sheet->rows, COVER_ROWS);
	const struct sheet_row *row = sheet->rows;

	while (row < sheet->end && !(edid_has_label(row, LABEL_MODEL) && take_model(sheet, row)))
		row++;
	if (row + 1 < sheet->end && edid_has_label(row + 1, LABEL_SUFFIX))
		add_suffix(sheet, row + 1);
	/* The cover may have it with no label, or in full where the label has it in short. */
	for (const struct sheet_row *near = sheet->rows; row >= cover_end && near < cover_end;
	     near++)
		if ((row < sheet->end || row_has(near, "spec|no")) && take_model(sheet, near))
			return;
}
