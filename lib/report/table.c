/* A datasheet's appendix, computed from the bytes. */
#include <stdlib.h>
#include <string.h>

#include "report/bytemap.h"
#include "report/report.h"
#include "util/escape.h"

enum { ADDRESS, FUNCTION, HEX_VALUE, BINARY_VALUE, DECIMAL_VALUE, NOTE, COLUMNS };

struct printer {
	struct text *text;
	enum edid_table_style style;
	enum table_format format;
	size_t widths[COLUMNS];
	bool measures;
};

static void put_cell(struct printer *printer, size_t column, const char *cell)
{
	const bool is_prose = column == FUNCTION || column == NOTE;

	if (printer->format == TABLE_TEXT) {
		edid_print(printer->text, "%-*s",
		           column == NOTE ? 0 : (int)printer->widths[column] + 2, cell);
	} else if (printer->format == TABLE_MARKDOWN) {
		edid_puts(printer->text, "| ");
		edid_put_for_markdown(printer->text, cell);
		edid_puts(printer->text, column == NOTE ? " |" : " ");
	} else {
		edid_puts(printer->text, column ? "," : "");
		(is_prose && *cell ? edid_put_csv_cell : edid_puts)(printer->text, cell);
	}
}

static void put_row(struct printer *printer, const char *const cells[COLUMNS])
{
	struct text *const text = printer->text;

	for (size_t column = 0; column < COLUMNS; column++) {
		if (printer->measures)
			printer->widths[column] =
				MAX(printer->widths[column], strlen(cells[column]));
		else
			put_cell(printer, column, cells[column]);
	}
	if (printer->measures)
		return;
	while (text->length && text->data[text->length - 1] == ' ')
		edid_truncate(text, text->length - 1);
	edid_puts(text, "\n");
}

/* AUO names a field once and a section at its start. Dell spells both out on every row. */
static void put_function(struct text *text, enum edid_table_style style,
                         const struct byte_entry *entry, const struct byte_entry *before)
{
	const bool starts_section = !before || strcmp(entry->section, before->section) != 0;

	if (style == EDID_STYLE_AUO && entry->continues)
		return;
	if (entry->section[0] && (style == EDID_STYLE_DELL || starts_section))
		edid_print(text, "%s: ", entry->section);
	edid_puts(text, entry->label);
	if (text->data[0] >= 'a' && text->data[0] <= 'z')
		text->data[0] = (char)(text->data[0] - 'a' + 'A');
}

static void put_byte(struct printer *printer, const struct bytemap *map, size_t offset,
                     uint8_t byte)
{
	const struct byte_entry *const entry = &map->bytes[offset % EDID_BLOCK_SIZE];
	char function[sizeof(entry->section) + sizeof(entry->label)];
	char address[8];
	char hex[3];
	char binary[9] = "";
	struct text texts[] = { TEXT_ON(function), TEXT_ON(address), TEXT_ON(hex) };

	put_function(&texts[0], printer->style, entry, offset % EDID_BLOCK_SIZE ? entry - 1 : NULL);
	edid_print(&texts[1], "%02zX", offset);
	edid_print(&texts[2], "%02X", byte);
	for (size_t bit = 0; bit < 8; bit++)
		binary[7 - bit] = (char)('0' + (byte >> bit & 1));
	put_row(printer, (const char *const[]){ address, function, hex, binary,
	                                        edid_decimal(byte, 0).text, entry->note });
}

static void put_table(struct printer *printer, const struct edid_dump *dump, struct bytemap *map)
{
	static const char *const headings[][COLUMNS] = {
		[EDID_STYLE_AUO] = { "Address", "FUNCTION", "HEX", "BIN", "DEC", "Note" },
		[EDID_STYLE_DELL] = { "Byte (hex)", "Field Name and Comments", "Value (hex)",
		                      "Value (binary)", "Value (DEC)", "Note" },
	};

	put_row(printer, headings[printer->style]);
	if (printer->format == TABLE_MARKDOWN)
		edid_puts(printer->text, printer->measures ? "" : "|---|---|---|---|--:|---|\n");
	for (size_t start = 0; start < dump->size; start += EDID_BLOCK_SIZE) {
		const size_t size = MIN(dump->size - start, EDID_BLOCK_SIZE);

		edid_map_block(dump->bytes, dump->size, start / EDID_BLOCK_SIZE, map);
		for (size_t offset = start; offset < start + size; offset++)
			put_byte(printer, map, offset, dump->bytes[offset]);
		put_row(printer,
		        (const char *const[]){
				"SUM", "", "", "",
				edid_decimal(sum_bytes(dump->bytes + start, size), 0).text, "" });
	}
}

void edid_write_table(struct text *text, const struct edid_dump *dump, enum edid_table_style style,
                      enum table_format format)
{
	struct printer printer = { text, style, format, .measures = true };
	struct bytemap *const map = malloc(sizeof(*map));

	text->failed |= !map;
	if (!map)
		return;
	put_table(&printer, dump, map);
	printer.measures = false;
	put_table(&printer, dump, map);
	free(map);
}
