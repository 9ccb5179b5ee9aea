#include "datasheet/body.h"

#include <stdlib.h>
#include <string.h>

#include "datasheet/row.h"
#include "util/memory.h"

enum { MOST_ROWS = 16384, LONGEST_ROW = 400, LONGEST_TABLE = 600 };

/* Whether a line holds `form`, in which '9' is any digit, '1' a bit and '/' a dot, slash or dash.
 */
static bool has_form(const struct line *line, const char *form)
{
	for (const char *start = line->start; start < line->end; start++) {
		const char *wanted = form;

		for (const char *at = start; *wanted == '9'   ? is_digit(*at)
		                             : *wanted == '1' ? *at == '0' || *at == '1'
		                             : *wanted == '/' ? *at && strchr("./-", *at)
		                                              : *wanted && *wanted == *at;
		     at++)
			wanted++;
		if (!*wanted)
			return true;
	}
	return false;
}

/* The record of revisions has old values, and the EDID's own table is what the body is to check. */
static bool is_in_body(const struct line *line)
{
	return has_alnum(line->start, line->end) && line->end - line->start < LONGEST_ROW &&
	       !has_form(line, "2099/99/99") && !has_form(line, "1111111") &&
	       !has_form(line, "......");
}

static bool is_prose(const struct sheet_row *row)
{
	static const char words[] =
		" the is are be this with has shall should when can will that and to by ";
	size_t count = 0;

	for (const char *at = row->line.start; at < row->line.end; at++) {
		char word[sizeof(" should ")] = " ";
		size_t length = 0;

		for (; is_letter(*at); at++)
			if (++length < sizeof(word) - 2)
				word[length] = (char)to_lower(*at);
		if (length < 2 || length >= sizeof(word) - 2)
			continue;
		word[length + 1] = ' ';
		count += strstr(words, word) != NULL;
	}
	return count >= 2;
}

/* A section lasts until the next heading, or the end of its page. */
static enum section section_of(const struct sheet_row *row, enum section before)
{
	static const struct {
		const char *patterns;
		enum section section;
	} headings[] = {
		{ "^backlight|^ledbacklight|^lightguide|^ledcharact|^leddriv", SECTION_BACKLIGHT },
		{ "^absolutemax", SECTION_RATINGS },
		{ "^optical|^electrical|^timing|^signaltiming|^interfacetiming|^typicaloperat|^"
		  "recommended|^dccharac|^accharac|^tft|^general|^mechanical",
		  SECTION_OTHER },
	};
	const bool is_numbered =
		is_digit(*skip_blanks(row->line.start, row->line.end)) && row->entries->places;

	if (edid_has_label(row, LABEL_PIN_TABLE))
		return SECTION_PINS;
	/* A heading has no values after its words. */
	if (row->is_prose || !row->label || row->letters[row->label] ||
	    (row->count > 1 && row->entries[row->count - 1].kind != ENTRY_WORD))
		return before;
	for (size_t i = 0; i < COUNT(headings); i++)
		if (row_has(row, headings[i].patterns) &&
		    (is_numbered || row_has(row, "charac|rating|spec|condition|unit")))
			return headings[i].section;
	return is_numbered ? SECTION_OTHER : before;
}

/* Tells each row what kind of table it is in, and which row heads its columns. */
static void place_rows(const struct sheet *sheet)
{
	for (struct sheet_row *row = sheet->rows; row < sheet->end; row++) {
		const struct sheet_row *const above =
			row > sheet->rows && row[-1].page == row->page ? row - 1 : NULL;

		row->is_prose = is_prose(row);
		row->section = section_of(row, above ? above->section : SECTION_OTHER);
		if (row_has(row, "min typ max") && !edid_has_number(row))
			row->heading = row;
		else if (above)
			row->heading = above->heading;
	}
}

bool edid_read_body(const char *text, struct body *body)
{
	struct sheet sheet = { .body = body };
	size_t count = 0;
	size_t page = 1;
	size_t table_end = 0; /* The line after the EDID's own table. */

	*body = (struct body){ 0 };
	for (struct line line = { 0 }; count < MOST_ROWS && edid_next_line(text, &line);
	     page += *line.end == '\f') {
		if (edid_find_word(line.start, line.end, "header") &&
		    (has_form(&line, " FF") || has_form(&line, "\tFF")))
			table_end = line.number + LONGEST_TABLE;
		else if (line.number < table_end &&
		         edid_find_word(line.start, line.end, "checksum"))
			table_end = line.number + 1;
		if (line.number < table_end || !is_in_body(&line))
			continue;

		struct sheet_row *const rows = edid_grow(sheet.rows, count, sizeof(*rows));

		if (!rows) {
			free(sheet.rows);
			return false;
		}
		sheet.rows = rows;
		rows[count] = (struct sheet_row){ line, .page = page };
		edid_read_row(&rows[count++], false);
	}
	body->timing_fault = "the text is empty";
	if (!count)
		return true;
	sheet.end = sheet.rows + count;
	place_rows(&sheet);
	edid_read_model(&sheet);
	edid_read_interface(&sheet);
	edid_read_sizes(&sheet);
	edid_read_timing(&sheet);
	edid_read_optics(&sheet);
	free(sheet.rows);
	return true;
}
