/* What makers call each figure, and which values it can have. It knows no maker and no model. */
#include <string.h>

#include "datasheet/row.h"

#define OTHER_SUPPLIES                                                                             \
	"led|backlight|lamp|converter|inverter|differential|common|high|low|ripple|pwm|vbl|gate|"  \
	"analog"

static const struct description {
	const char *patterns, *unless;
	uint32_t least, most; /* In hundredths. */
	bool has_unit;        /* The patterns may also match after the values. */
	bool is_whole;
} descriptions[] = {
	[LABEL_RESOLUTION] = { "resolution|pixelformat|numberofpixel|numberofdot|pixelshxv|"
	                       "pixelnumber|pixelcount|displayformat|dotmatrix|dotnumber|^pixels",
	                       NULL, 6400, 1638400, .has_unit = true },
	[LABEL_AREA] = { "activearea|displayarea|effectivearea|activesize|activescreenarea",
	                 "horizontaldisplayarea|verticaldisplayarea", 1000, .most = 250000 },
	[LABEL_PITCH] = { "pixelpitch|dotpitch|pixelsize", NULL, 1, .most = 200 },
	[LABEL_OUTLINE] = { "outline|modulesize|^size|physicalsize|moduledimension|"
	                    "overalldimension|"
	                    "externaldimension",
	                    "drawing", 100, .most = 260000 },
	[LABEL_CLOCK] = { "mhz|clock freq|clk freq|pixelclock|dotclock", "khz|spread|modulation",
	                  300, 300000, .has_unit = true },
	[LABEL_REFRESH] = { "frame rate|refresh|frame freq hz|vsync freq|vertical freq|vertical "
	                    "rate|vfreq|^fvhz|period hz|^hz",
	                    "mhz|khz", 2300, 50000, .has_unit = true },
	[LABEL_RATE_IN_PROSE] = { "fv|refresh|frame|timing", "pwm", 2300, 50000, .has_unit = true },
	[LABEL_TOTAL] = { "period|total|cycle|scanning|horizontalline|blank",
	                  "displayperiod|activeperiod|displayterm|pulse|porch|pwm", 200, 2000000,
	                  .is_whole = true },
	[LABEL_ACTIVE] = { "active|display|valid", "blank", 6400, 1638400, .is_whole = true },
	[LABEL_PERIOD] = { "frameperiod|lineperiod|scanningperiod|horizontalperiod|verticalperiod",
	                   NULL, 200, .most = 7000 },
	[LABEL_FRONT_PORCH] = { "frontporch|hfp|vfp", NULL, 100, 400000, .is_whole = true },
	[LABEL_SYNC] = { "width|pulse|hpw|vpw", "porch", 100, 50000, .is_whole = true },
	[LABEL_BACK_PORCH] = { "backporch|hbp|vbp", NULL, 100, 400000, .is_whole = true },
	[LABEL_HORIZONTAL] = { .patterns = "horizontal|hsync|oneline|^hs|htotal|hblank|periodth|"
	                                   "cycleth|"
	                                   "totalth|blankingth|widthtwh|widthth|lineperiod" },
	[LABEL_VERTICAL] = { .patterns = "vertical|vsync|frame|^vs|vtotal|vblank|periodtv|cycletv|"
	                                 "totaltv|"
	                                 "blankingtv|widthtwv|widthtv" },
	[LABEL_LUMINANCE] = { "lumi|brightness|^whitelum|^yl",
	                      "uniform|variation|ratio|black|life|control", 5000, .most = 500000 },
	[LABEL_CHROMATICITY] = { "chromatic|coordinate|coodinate|^wx|^rx|whitex|redx|whitewx|redrx",
	                         NULL, 2, .most = 90 },
	[LABEL_COLORS] = { "color|colour", "update|revis|change|input", .has_unit = true },
	[LABEL_SUPPLY] = { "supply volt|volt supply|input volt|drive volt|power volt|logic "
	                   "volt|^vdd|^vcc|^dvdd",
	                   OTHER_SUPPLIES, 150, .most = 2800 },
	[LABEL_CONNECTOR] = { "connector|typepartnumber|manufacturedby|ipex|hirose|jae",
	                      "mating|user|lamp|led|backlight|inverter|housing", .has_unit = true },
	[LABEL_PIN_TABLE] = { "^pin symbol|^pin signal|^pin name|^no symbol|^terminal symbol", NULL,
	                      .has_unit = true },
	[LABEL_MODEL] = { "model|modulename|productname|^title|^partno|^modul no", NULL,
	                  .has_unit = true },
	[LABEL_SUFFIX] = { "suffix", NULL, .has_unit = true },
};

bool edid_has_label(const struct sheet_row *row, enum label label)
{
	const struct description *const description = &descriptions[label];
	const size_t length = description->has_unit ? sizeof(row->letters) : row->label;

	return edid_matches(row->letters, length, description->patterns) &&
	       !(description->unless && edid_matches(row->letters, length, description->unless));
}

static bool is_value(const struct entry *entry, const struct description *description)
{
	const int64_t hundredth = ONE / 100;

	return entry->kind == ENTRY_NUMBER && entry->value >= description->least * hundredth &&
	       entry->value <= description->most * hundredth &&
	       (!description->is_whole || entry->value % ONE == 0);
}

/* "200 typ. (5 points) 170 min." */
static bool read_named(const struct sheet_row *row, const struct description *description,
                       struct range *range)
{
	static const char *const names[RANGE_FIGURES] = { "min", "typ", "max" };
	bool is_named = false;

	for (const struct entry *entry = row->entries; entry < row->entries + row->count; entry++) {
		for (size_t i = 0; i < RANGE_FIGURES && is_value(entry, description); i++) {
			if (starts_with(entry->next, names[i]) && !range->values[i]) {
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

bool edid_read_range(const struct sheet_row *row, enum label label, struct range *range)
{
	size_t gaps[RANGE_FIGURES + 1] = { 0 };
	size_t count = 0;

	*range = (struct range){ .row = row };
	if (read_named(row, &descriptions[label], range))
		return true;
	for (const struct entry *entry = row->entries; entry < row->entries + row->count; entry++) {
		const bool is_cell = entry->kind == ENTRY_GAP || entry->kind == ENTRY_NUMBER;

		if (!is_cell && count)
			break;
		if (!is_value(entry, &descriptions[label]))
			gaps[count] = is_cell ? gaps[count] + 1 : 0;
		else if (count < RANGE_FIGURES)
			range->values[count++] = entry->value;
		else /* More columns, as for each refresh rate. A note's number is small. */
			range->is_unsure |= entry->value > 9 * ONE;
	}
	place_values(range, count, gaps);
	return count;
}
