/* What makers call each figure, and which values it can have. It knows no maker and no model. */
#include <string.h>

#include "datasheet/row.h"

#define OTHER_SUPPLIES                                                                             \
	"led|backlight|lamp|converter|inverter|differential|common|high|low|ripple|pwm|vbl|gate|"  \
	"analog"

static const struct description {
	const char *patterns, *unless;
	uint32_t least, most; /* In hundredths. */
	bool is_anywhere;     /* The patterns may also match after the values. */
	bool is_whole;
	unsigned not_in;      /* Sections. */
	const char *units[4]; /* One of them must be given, unless there are none. */
} descriptions[] = {
	[LABEL_RESOLUTION] = { "resolution|pixelformat|numberofpixel|numberofdot|pixelshxv|"
	                       "pixelnumber|pixelcount|displayformat|dotmatrix|dotnumber|^pixels",
	                       NULL, 6400, 1638400, .is_anywhere = true },
	[LABEL_AREA] = { "activearea|displayarea|effectivearea|activesize|activescreenarea",
	                 "horizontaldisplayarea|verticaldisplayarea", 1000, .most = 250000 },
	[LABEL_PITCH] = { "pixelpitch|dotpitch|pixelsize", NULL, 1, .most = 200 },
	[LABEL_OUTLINE] = { "outline|modulesize|^size|physicalsize|moduledimension|"
	                    "overalldimension|"
	                    "externaldimension",
	                    "drawing", 100, .most = 260000 },
	[LABEL_CLOCK] = { "mhz|clock freq|clk freq|pixelclock|dotclock", "khz|spread|modulation",
	                  300, 300000, .is_anywhere = true,
	                  .not_in = SECTION_BACKLIGHT | SECTION_RATINGS | SECTION_PINS,
	                  .units = { "mhz", "m hz", "mh z" } },
	[LABEL_REFRESH] = { "frame rate|refresh|frame freq hz|vsync freq|vertical freq|vertical "
	                    "rate|vfreq|^fvhz|period hz|^hz",
	                    "mhz|khz", 2300, 50000, .is_anywhere = true,
	                    .not_in = SECTION_BACKLIGHT },
	[LABEL_RATE_IN_PROSE] = { "fv|refresh|frame|timing", "pwm", 2300, 50000,
	                          .is_anywhere = true },
	[LABEL_TOTAL] = { "period|total|cycle|scanning|horizontalline|blank",
	                  "displayperiod|activeperiod|displayterm|pulse|porch|pwm", 200, 2000000,
	                  .is_whole = true },
	[LABEL_ACTIVE] = { "active|display|valid", "blank", 6400, 1638400, .is_whole = true },
	[LABEL_PERIOD] = { "frameperiod|lineperiod|scanningperiod|horizontalperiod|verticalperiod",
	                   NULL, 200, .most = 7000 },
	[LABEL_FRONT_PORCH] = { "frontporch|hfp|vfp", NULL, 100, 400000, .is_whole = true },
	[LABEL_SYNC] = { "width|pulse|hpw|vpw|hsa|vsa|hsw|vsw", "porch", 100, 50000,
	                 .is_whole = true },
	[LABEL_BACK_PORCH] = { "backporch|hbp|vbp", NULL, 100, 400000, .is_whole = true },
	[LABEL_HORIZONTAL] = { .patterns = "horizontal|hsync|oneline|^hs|htotal|hblank|periodth|"
	                                   "cycleth|"
	                                   "totalth|blankingth|widthtwh|widthth|lineperiod|^deh|"
	                                   "hfp|hbp|hpw|hsa|hsw" },
	[LABEL_VERTICAL] = { .patterns = "vertical|vsync|frame|^vs|vtotal|vblank|periodtv|cycletv|"
	                                 "totaltv|"
	                                 "blankingtv|widthtwv|widthtv|^dev period|^dev blank|^dev "
	                                 "display|vfp|vbp|vpw|vsa|vsw" },
	[LABEL_LUMINANCE] = { "lumi|brightness|^whitelum|^yl",
	                      "uniform|variation|ratio|black|life|control|backlight|lightguide|^"
	                      "blu|^led",
	                      5000, 500000, .not_in = SECTION_BACKLIGHT,
	                      .units = { "cd", "nit", "nits" } },
	[LABEL_CHROMATICITY] = { "chromatic|coordinate|coodinate|^wx|^rx|whitex|redx|whitewx|redrx",
	                         NULL, 2, .most = 90 },
	[LABEL_COLORS] = { "color|colour", "update|revis|change|input", .is_anywhere = true },
	[LABEL_SUPPLY] = { "supply volt|volt supply|input volt|drive volt|power volt|logic "
	                   "volt|^vdd|^vcc|^dvdd",
	                   OTHER_SUPPLIES, 150, 2800, .not_in = SECTION_BACKLIGHT | SECTION_RATINGS,
	                   .units = { "v", "volt", "volts", "vdc" } },
	[LABEL_CONNECTOR] = { "connector|typepartnumber|manufacturedby|ipex|hirose|jae",
	                      "mating|user|lamp|led|backlight|inverter|housing",
	                      .is_anywhere = true },
	[LABEL_PIN_TABLE] = { "^pin symbol|^pin signal|^pin name|^no symbol|^terminal symbol", NULL,
	                      .is_anywhere = true },
	[LABEL_MODEL] = { "model|modulename|productname|^title|^partno|^modul no", NULL,
	                  .is_anywhere = true },
	[LABEL_SUFFIX] = { "suffix", NULL, .is_anywhere = true },
};

static bool is_ruled_out(const struct sheet_row *row, const struct description *description)
{
	const size_t length = description->is_anywhere ? sizeof(row->letters) : row->label;

	/* A table of pins ends where the rows no longer start with a pin. */
	if (row->section & description->not_in &&
	    (row->section != SECTION_PINS || row->entries->kind == ENTRY_NUMBER))
		return true;
	return description->unless && edid_matches(row->letters, length, description->unless);
}

bool edid_has_label(const struct sheet_row *row, enum label label)
{
	const struct description *const description = &descriptions[label];
	const size_t length = description->is_anywhere ? sizeof(row->letters) : row->label;

	return edid_matches(row->letters, length, description->patterns) &&
	       !is_ruled_out(row, description);
}

bool edid_has_label_beside(const struct sheet *sheet, const struct sheet_row *row, enum label label)
{
	for (const struct sheet_row *near = rows_from(sheet, row, 1); near < rows_to(sheet, row, 1);
	     near++)
		if ((near == row || (!edid_has_number(near) && !near->is_prose)) &&
		    edid_has_label(near, label))
			return !is_ruled_out(row, &descriptions[label]);
	return false;
}

static bool names_unit(const struct sheet_row *row, const struct description *description)
{
	for (size_t i = 0; row && i < COUNT(description->units) && description->units[i]; i++)
		if (edid_word_in(row, description->units[i]))
			return true;
	return false;
}

bool edid_has_unit(const struct sheet *sheet, const struct sheet_row *row, enum label label)
{
	const struct description *const description = &descriptions[label];

	for (const struct sheet_row *near = rows_from(sheet, row, 1); near < rows_to(sheet, row, 1);
	     near++)
		if ((near == row || !edid_has_number(near)) && names_unit(near, description))
			return true;
	return !*description->units || names_unit(row->heading, description);
}

static bool is_value(const struct entry *entry, const struct description *description)
{
	const int64_t hundredth = ONE / 100;

	return entry->kind == ENTRY_NUMBER && entry->value >= description->least * hundredth &&
	       entry->value <= description->most * hundredth &&
	       (!description->is_whole || entry->value % ONE == 0);
}

static const char *const range_names[RANGE_FIGURES] = { "min", "typ", "max" };

/* "200 typ. (5 points) 170 min." */
static bool read_named(const struct sheet_row *row, const struct description *description,
                       struct range *range)
{
	bool is_named = false;

	for (const struct entry *entry = row->entries; entry < row->entries + row->count; entry++) {
		for (size_t i = 0; i < RANGE_FIGURES && is_value(entry, description); i++) {
			if (starts_with(entry->next, range_names[i]) && !range->values[i]) {
				range->values[i] = entry->value;
				is_named = true;
			}
		}
	}
	return is_named;
}

/* Which columns one or two values are in, by the empty cells around them. */
static void place_values(struct range *range, size_t count, const size_t gaps[RANGE_FIGURES + 1])
{
	int64_t *const values = range->values;
	const int64_t first = values[0];
	const int64_t second = values[1];

	if (count == 1) {
		values[0] = 0;
		values[!gaps[0] && gaps[1] > 1   ? LEAST
		       : gaps[0] > 1 && !gaps[1] ? MOST
		                                 : TYPICAL] = first;
	} else if (count == 2 && (gaps[1] || !gaps[2])) {
		values[LEAST] = gaps[1] || !gaps[0] ? first : 0;
		values[TYPICAL] = gaps[1] || !gaps[0] ? 0 : first;
		values[MOST] = second;
		range->is_unsure = !gaps[0] && !gaps[1];
	}
	range->is_unsure |= count > 1 && (first > second || (count > 2 && second > values[MOST]));
}

/* Places two values by the words of the heading that they stand under. */
static void place_by_heading(struct range *range, const struct entry *const found[2])
{
	const struct sheet_row *const heading = range->row->heading;
	const uint32_t widest_offset = 5;
	size_t places[2] = { RANGE_FIGURES, RANGE_FIGURES };

	for (size_t i = 0; heading && i < COUNT(places); i++) {
		uint32_t least = widest_offset;

		for (size_t place = 0; place < RANGE_FIGURES; place++) {
			const char *const word = edid_find_word(
				heading->line.start, heading->line.end, range_names[place]);
			const uint32_t off =
				word ? distance((uint32_t)(word - heading->line.start) + 1,
			                        found[i]->column)
				     : UINT32_MAX;

			places[i] = off < least ? place : places[i];
			least = MIN(least, off);
		}
	}
	if (places[0] >= places[1] || places[1] == RANGE_FIGURES ||
	    found[0]->value > found[1]->value)
		return;
	*range = (struct range){ .row = range->row };
	range->values[places[0]] = found[0]->value;
	range->values[places[1]] = found[1]->value;
}

bool edid_read_range(const struct sheet_row *row, enum label label, struct range *range)
{
	/* A number before the label is the row's own, or a pin's. */
	const bool is_numbered = row->count > 1 && row->entries[0].kind == ENTRY_NUMBER &&
	                         row->entries[1].kind == ENTRY_WORD && edid_has_label(row, label) &&
	                         row->entries[0].value % ONE == 0 &&
	                         !starts_with(row->entries->next, "mhz") &&
	                         !starts_with(row->entries->next, "hz");
	const struct entry *found[RANGE_FIGURES];
	size_t gaps[RANGE_FIGURES + 1] = { 0 };
	size_t count = 0;

	*range = (struct range){ .row = row };
	if (read_named(row, &descriptions[label], range))
		return true;
	for (const struct entry *entry = row->entries + is_numbered;
	     entry < row->entries + row->count; entry++) {
		const bool is_cell = entry->kind == ENTRY_GAP || entry->kind == ENTRY_NUMBER;

		if (!is_cell && count)
			break;
		if (!is_value(entry, &descriptions[label]))
			gaps[count] = is_cell ? gaps[count] + 1 : 0;
		else if (count < RANGE_FIGURES)
			found[count++] = entry;
		else /* More columns, as for each refresh rate. A note's number is small. */
			range->is_unsure |= entry->value > 9 * ONE;
	}
	for (size_t i = 0; i < count; i++)
		range->values[i] = found[i]->value;
	place_values(range, count, gaps);
	if (count == 2 && range->is_unsure)
		place_by_heading(range, found);
	return count;
}
