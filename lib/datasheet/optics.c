/* Luminance, chromaticity and colour depth. */
#include "datasheet/row.h"

enum { CHROMA_REACH = 24 };

static size_t count_given(const struct range *range)
{
	return (size_t) !!range->values[LEAST] + !!range->values[TYPICAL] + !!range->values[MOST];
}

/* "220 Typ." and "200 Min." may be on lines of their own around the label. Returns whether any of
 * those lines has the unit. */
static bool add_named_near(const struct sheet *sheet, struct range *range)
{
	const struct sheet_row *const label = range->row;
	bool has_unit = edid_has_unit(sheet, label, LABEL_LUMINANCE);

	for (const struct sheet_row *row = rows_from(sheet, label, 1);
	     row < rows_to(sheet, label, 3); row++) {
		struct range part;

		if (row == label || !row_has(row, "^min|^typ|^max|^cdm") ||
		    row_has(row, "contrast") || !edid_read_range(row, LABEL_LUMINANCE, &part))
			continue;
		for (size_t i = 0; i < RANGE_FIGURES; i++)
			range->values[i] = range->values[i] ? range->values[i] : part.values[i];
		has_unit |= edid_has_unit(sheet, row, LABEL_LUMINANCE);
	}
	return has_unit;
}

static void read_luminance(const struct sheet *sheet)
{
	struct range best = { 0 };

	for (const struct sheet_row *row = sheet->rows; row < sheet->end && count_given(&best) < 2;
	     row++) {
		struct range range;

		if (row->is_prose || !edid_has_label_beside(sheet, row, LABEL_LUMINANCE))
			continue;
		edid_read_range(row, LABEL_LUMINANCE, &range);
		if (add_named_near(sheet, &range) && range.values[TYPICAL] >= 80 * ONE &&
		    !range.is_unsure && count_given(&range) > count_given(&best))
			best = range;
	}
	if (best.row)
		edid_give_range(sheet, FIGURE_NITS, &best, 0);
}

struct coordinate {
	int64_t value, tolerance;
	const struct sheet_row *row;
};

/* A row has its typical value alone or between its limits, and may have a tolerance such as 0.03.
 */
static struct coordinate read_coordinate(const struct sheet_row *row)
{
	struct coordinate coordinate = { .row = row };
	int64_t values[MOST_ENTRIES];
	size_t count = 0;

	for (const struct entry *entry = row->entries; entry + 2 < row->entries + row->count;
	     entry++) {
		const int64_t step = entry[1].value - entry->value;

		if (entry->value > 0 && entry[2].value < ONE && entry[1].places >= 2 && step > 0 &&
		    entry[2].value - entry[1].value == step)
			return (struct coordinate){ entry[1].value, step, row };
	}
	for (const struct entry *entry = row->entries; entry < row->entries + row->count; entry++) {
		const int64_t size = entry->value < 0 ? -entry->value : entry->value;

		if (entry->places < 2 || !size || size >= ONE)
			continue;
		if (size <= ONE / 20 && size % (ONE / 200) == 0 &&
		    (entry->places == 2 || entry->value < 0 || (count && size < values[count - 1])))
			coordinate.tolerance = size;
		else
			values[count++] = size;
	}
	if (count == 3 && values[0] < values[1] && values[1] < values[2])
		return (struct coordinate){ values[1], values[2] - values[1], row };
	coordinate.value = count == 1 ? values[0] : 0;
	return coordinate;
}

enum point { RED, GREEN, BLUE, WHITE, NO_POINT };

/* The one colour that the rows from an x to its y name, by a word or a symbol. */
static enum point named_point(const struct sheet_row *x, const struct sheet_row *y)
{
	static const char *const names[][3] = { { "red", "rx", "xr" },
		                                { "green", "gx", "xg" },
		                                { "blue", "bx", "xb" },
		                                { "white", "wx", "xw" } };

	for (const struct sheet_row *row = x; row <= y; row++)
		for (enum point point = RED; point < NO_POINT; point++)
			for (size_t i = 0; i < COUNT(*names); i++)
				if (edid_word_in(row, names[point][i]))
					return point;
	return NO_POINT;
}

static bool is_marked_as(const struct sheet_row *row, const char *axis, const char *other)
{
	return edid_word_in(row, axis) && !edid_word_in(row, other);
}

/* The four points lie far apart, so a pair's values say which it is. A name must agree. */
static enum point point_of(const struct coordinate *x, const struct coordinate *y)
{
	/* In hundredths: the least and most x, and y. */
	static const uint8_t regions[][4] = {
		{ 52, 72, 28, 38 }, { 16, 38, 50, 80 }, { 12, 18, 2, 19 }, { 26, 34, 27, 38 }
	};
	enum point point = RED;

	if (!x->value || !y->value || is_marked_as(x->row, "y", "x") ||
	    is_marked_as(y->row, "x", "y"))
		return NO_POINT;
	while (point < NO_POINT &&
	       (x->value / 100 < regions[point][0] || x->value / 100 > regions[point][1] ||
	        y->value / 100 < regions[point][2] || y->value / 100 > regions[point][3]))
		point++;

	const enum point named = named_point(x->row, y->row);

	/* Red's y and green's x would pass for white. */
	if (named == NO_POINT)
		return point == WHITE && !label_has(x->row, "wx|xw|whi|^w|^x") ? NO_POINT : point;
	return named == point ? point : NO_POINT;
}

/* White lies on the inner side of each edge from red to green to blue. */
static bool is_gamut(const uint32_t *xy)
{
	const uint32_t *const white = xy + 2 * WHITE;

	for (size_t i = 0; i < CHROMA_COORDINATES; i++)
		if (!xy[i])
			return true;
	for (size_t i = RED; i < WHITE; i++) {
		const uint32_t *const a = xy + 2 * i;
		const uint32_t *const b = xy + 2 * ((i + 1) % WHITE);

		if (((int64_t)b[0] - a[0]) * ((int64_t)white[1] - a[1]) <=
		    ((int64_t)b[1] - a[1]) * ((int64_t)white[0] - a[0]))
			return false;
	}
	return true;
}

static size_t read_points(const struct sheet *sheet, const struct sheet_row *start,
                          const struct sheet_row *end)
{
	struct coordinate x = { 0 };
	struct coordinate tolerance = { 0 };
	size_t count = 0;

	for (const struct sheet_row *row = start; row < end; row++) {
		const struct coordinate y = read_coordinate(row);
		const size_t figure = FIGURE_CHROMA + 2 * (size_t)point_of(&x, &y);

		tolerance = tolerance.tolerance ? tolerance : y;
		if (figure < FIGURE_TOLERANCE && !figure_in(sheet, figure)) {
			edid_give(sheet, figure, x.value, 4, x.row);
			edid_give(sheet, figure + 1, y.value, 4, y.row);
			x.value = 0;
			count++;
		} else if (y.value) {
			x = y;
		}
	}
	if (!is_gamut(sheet->body->datasheet.figures + FIGURE_CHROMA)) {
		for (size_t i = FIGURE_CHROMA; i < FIGURE_TOLERANCE; i++)
			edid_give(sheet, i, 0, 4, start);
		return 0;
	}
	if (count && tolerance.tolerance)
		edid_give(sheet, FIGURE_TOLERANCE, tolerance.tolerance, 4, tolerance.row);
	return count;
}

static int64_t depth_in(const struct sheet_row *row)
{
	/* The counts of colours, as they are written in full or in short. */
	static const struct {
		int64_t least, most;
		const char *unit;
		uint8_t depth;
	} counts[] = {
		{ 262 * ONE, 263 * ONE, "k", 6 },  { 262000 * ONE, 262144 * ONE, "", 6 },
		{ 16 * ONE, 17 * ONE, "m", 8 },    { 16000000 * ONE, 16777216 * ONE, "", 8 },
		{ ONE, 11 * ONE / 10, "b", 10 },   { 1060 * ONE, 1074 * ONE, "m", 10 },
		{ 6 * ONE, 6 * ONE, "bit", 6 },    { 8 * ONE, 8 * ONE, "bit", 8 },
		{ 10 * ONE, 10 * ONE, "bit", 10 },
	};

	for (size_t i = 0; i < COUNT(counts); i++)
		for (const struct entry *entry = row->entries; entry < row->entries + row->count;
		     entry++)
			if (entry->value >= counts[i].least && entry->value <= counts[i].most &&
			    starts_with(entry->next, counts[i].unit))
				return counts[i].depth * ONE;
	return 0;
}

void edid_read_optics(const struct sheet *sheet)
{
	bool has_points = false;

	read_luminance(sheet);
	for (const struct sheet_row *row = sheet->rows; row < sheet->end; row++) {
		if (!has_points && edid_has_label(row, LABEL_CHROMATICITY))
			has_points = read_points(sheet, rows_from(sheet, row, CHROMA_REACH),
			                         rows_to(sheet, row, CHROMA_REACH));
		if (!figure_in(sheet, FIGURE_BIT_DEPTH) && edid_has_label(row, LABEL_COLORS) &&
		    depth_in(row))
			edid_give(sheet, FIGURE_BIT_DEPTH, depth_in(row), 0, row);
	}
}
