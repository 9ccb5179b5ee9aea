/* How a panel is wired: its lanes or channels, its supply, its connector and its pins. */
#include <string.h>

#include "datasheet/row.h"

enum { PIN_TABLE_ROWS = 130, MOST_PINS = 100, SHORTEST_PART = 7 };

/* A count of 1, 2, 4 or 8 before one of `units`, in digits or in words; 0 if there is none. */
static int64_t count_of(const struct sheet_row *row, const char *units, const char *ones,
                        const char *twos)
{
	for (const struct entry *entry = row->entries; entry < row->entries + row->count; entry++)
		for (int64_t count = ONE; count <= 8 * ONE; count *= 2)
			if (entry->value == count &&
			    (entry > row->entries || !row_has(row, "signal|true|comp|pin|data")) &&
			    edid_matches(entry->next, sizeof(entry->next), units))
				return count;
	return row_has(row, twos) ? 2 * ONE : row_has(row, ones) ? ONE : 0;
}

/* The highest lane in a signal's name, such as Lane3_N or ML0+, plus 1. */
static int64_t lane_named(const struct sheet_row *row, bool is_mipi)
{
	static const char *const names[] = { "lane", "ml", "lane_", "lane ", " d", "_d" };
	int64_t lanes = 0;

	/* The last two are MIPI's, as in D3P. */
	for (size_t i = 0; i < COUNT(names) - (is_mipi ? 0 : 2); i++) {
		for (const char *at = row->line.start;
		     (at = edid_find_word(at, row->line.end, names[i]));) {
			at += strlen(names[i]);
			if (*at >= '0' && *at <= '3' && at[1] && strchr("_+-NP", at[1]))
				lanes = MAX(lanes, (*at - '0' + 1) * ONE);
		}
	}
	return lanes;
}

/* The word that the sheet uses more often for its link. */
static bool is_mipi(const struct sheet *sheet)
{
	int lead = 0;

	for (const struct sheet_row *row = sheet->rows; row < sheet->end; row++)
		lead += (edid_word_in(row, "mipi") || edid_word_in(row, "dsi")) -
		        (edid_word_in(row, "edp") || row_has(row, "lvds|displayport"));
	return lead > 0;
}

static void read_lanes(const struct sheet *sheet, size_t figure)
{
	for (const struct sheet_row *row = sheet->rows; row < sheet->end; row++) {
		const int64_t stated = row_has(row, "edp|interface|mipi")
		                               ? count_of(row, "^lane", "onelane", "twolane")
		                               : 0;

		const int64_t named = lane_named(row, figure == FIGURE_MIPI_LANES);

		if (stated || named > figure_in(sheet, figure) * ONE)
			edid_give(sheet, figure, stated ? stated : named, 0, row);
		if (stated)
			return;
	}
}

/* As stated; or else by the pins, which have a second set of signals for a second channel. */
static void read_channels(const struct sheet *sheet)
{
	const struct sheet_row *first = NULL;
	const struct sheet_row *second = NULL;

	for (const struct sheet_row *row = sheet->rows; row < sheet->end; row++) {
		const int64_t stated =
			row_has(row, "lvds|vds|channelmodule")
				? count_of(row, "^ch|^port|^pixel",
		                           "singlechannel|onechannel|singlelink|singleport",
		                           "dualchannel|twochannel|duallink|dualport|duallvds")
				: 0;

		if (stated && !row_has(row, "differential|negative|positive|pair")) {
			edid_give(sheet, FIGURE_CHANNELS, stated, 0, row);
			return;
		}
		if (!row_has(row, "lvds|differential") || !row->count ||
		    row->entries->kind != ENTRY_NUMBER)
			continue;
		first = first || !row_has(row, "^rxin|^rin|^rx|^oddr|^ro|^dn|^ch") ? first : row;
		second = second || !row_has(row, "even|second|^rxe|^rein") ? second : row;
	}
	if (first)
		edid_give(sheet, FIGURE_CHANNELS, second ? 2 * ONE : ONE, 0,
		          second ? second : first);
}

/* The absolute maximum has nearly the same label, but starts below 0 and has no typical value. */
static void read_supply(const struct sheet *sheet)
{
	struct range best = { 0 };

	for (const struct sheet_row *row = sheet->rows; row < sheet->end && !best.values[LEAST];
	     row++) {
		struct range range;
		bool is_negative = false;

		for (size_t i = 0; i < row->count; i++)
			is_negative |= row->entries[i].value < 0;
		if (is_negative || row->is_prose || !edid_has_label(row, LABEL_SUPPLY) ||
		    !edid_has_unit(sheet, row, LABEL_SUPPLY) ||
		    !edid_read_range(row, LABEL_SUPPLY, &range) || range.is_unsure ||
		    !range.values[TYPICAL])
			continue;
		if (!best.row || (range.values[LEAST] &&
		                  is_near(range.values[LEAST], range.values[TYPICAL], 200)))
			best = range;
	}
	if (best.row)
		edid_give_range(sheet, FIGURE_MILLIVOLTS, &best, 3);
}

/* A word of capitals, digits and dashes, such as 20455-040E-12, without a maker in front of it. */
static bool copy_part_number(const struct sheet_row *row, struct text *part)
{
	for (const char *at = row->line.start; at < row->line.end; at++) {
		const char *const word = at + (starts_with(at, "ipex-") ? strlen("ipex-") : 0);
		size_t digits = 0;
		size_t capitals = 0;

		for (at = word; is_alnum(*at) || ((*at == '-' || *at == '.') && is_alnum(at[1]));
		     at++) {
			digits += is_digit(*at);
			capitals += is_capital(*at);
		}
		if (at - word >= SHORTEST_PART && digits >= 2 && capitals &&
		    digits + capitals + 4 >= (size_t)(at - word)) {
			edid_put(part, word, (size_t)(at - word));
			return true;
		}
	}
	return false;
}

static void read_connector(const struct sheet *sheet)
{
	struct datasheet *const datasheet = &sheet->body->datasheet;

	for (const struct sheet_row *row = sheet->rows; row < sheet->end; row++) {
		const ptrdiff_t reach =
			row_has(row, "^typepartnumber|^connector|assignment interfaceconnector");

		for (const struct sheet_row *near = row;
		     near < rows_to(sheet, row, reach) && edid_has_label(row, LABEL_CONNECTOR);
		     near++) {
			struct text part = TEXT_ON(datasheet->connector);

			if (!row_has(near, "mating") && copy_part_number(near, &part) &&
			    strncmp(part.data, datasheet->model, SHORTEST_PART - 1) != 0) {
				edid_cite(sheet, CITED_CONNECTOR, near);
				return;
			}
		}
	}
	datasheet->connector[0] = '\0';
}

/* The pins of a table count up from 1, each before its signal's name; a few may share a row. */
static void count_pins(const struct sheet *sheet, const struct sheet_row *heading)
{
	const struct sheet_row *seen[MOST_PINS + 1] = { 0 };
	size_t pins = 0;

	for (const struct sheet_row *row = heading; row < rows_to(sheet, heading, PIN_TABLE_ROWS);
	     row++)
		for (const struct entry *entry = row->entries; entry < row->entries + row->count;
		     entry++)
			if (entry->kind == ENTRY_NUMBER && entry->value > 0 &&
			    entry->value <= MOST_PINS * ONE && !entry->places && entry->next[0] &&
			    (entry == row->entries ||
			     (row->entries->kind == ENTRY_NUMBER &&
			      entry->value >= row->entries->value + 5 * ONE)))
				seen[entry->value / ONE] = row;
	for (size_t pin = 1; pin <= MOST_PINS && pin <= pins + 4; pin++)
		pins = seen[pin] && (pin == pins + 1 || (pin < MOST_PINS && seen[pin + 1])) ? pin
		                                                                            : pins;
	if (pins >= 20 && pins % 5 <= 1)
		edid_give(sheet, FIGURE_PINS, (int64_t)pins * ONE, 0, seen[pins]);
}

static void read_pins(const struct sheet *sheet)
{
	for (const struct sheet_row *row = sheet->rows;
	     row < sheet->end && !figure_in(sheet, FIGURE_PINS); row++) {
		for (const struct entry *entry = row->entries; entry < row->entries + row->count;
		     entry++)
			if (starts_with(entry->next, "pin") && entry->value >= 20 * ONE &&
			    entry->value <= MOST_PINS * ONE &&
			    row_has(row, "connector|interface|module"))
				edid_give(sheet, FIGURE_PINS, entry->value, 0, row);
		if (!figure_in(sheet, FIGURE_PINS) && edid_has_label(row, LABEL_PIN_TABLE))
			count_pins(sheet, row);
	}
}

void edid_read_interface(const struct sheet *sheet)
{
	const bool has_mipi = is_mipi(sheet);

	read_lanes(sheet, has_mipi ? FIGURE_MIPI_LANES : FIGURE_LANES);
	if (!has_mipi && !figure_in(sheet, FIGURE_LANES))
		read_channels(sheet);
	read_supply(sheet);
	read_connector(sheet);
	read_pins(sheet);
}
