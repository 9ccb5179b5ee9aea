/* The resolution, the active area and the outline. The area must have the resolution's shape. */
#include "datasheet/row.h"

enum { SHAPE_PERMILLE = 12, MOST_PAIRS = 48, TABLE_REACH = 4, WIDEST_BORDER_MM = 60 };

struct pair {
	int64_t across, down;
	const struct sheet_row *row;
};

struct pairs {
	struct pair all[MOST_PAIRS];
	size_t count;
};

static void add_pair(struct pairs *pairs, struct pair pair)
{
	if (pairs->count < MOST_PAIRS)
		pairs->all[pairs->count++] = pair;
}

/* Each two numbers that follow one another among those from `least` to `most`. */
static void add_pairs_in(struct pairs *pairs, const struct sheet_row *row, int64_t least,
                         int64_t most)
{
	for (size_t joins = 0; joins < 2; joins++) {
		struct sheet_row copy = *row;
		int64_t previous = 0;

		edid_read_row(&copy, joins);
		for (const struct entry *entry = copy.entries; entry < copy.entries + copy.count;
		     entry++) {
			if (entry->value < least || entry->value > most)
				continue;
			if (previous)
				add_pair(pairs, (struct pair){ previous, entry->value, row });
			previous = entry->value;
		}
	}
}

static void find_resolutions(const struct sheet *sheet, struct pairs *pairs)
{
	/* A row with its own label comes first, and sentences last. */
	for (size_t pass = 0; pass < 3; pass++)
		for (const struct sheet_row *row = sheet->rows; row < sheet->end; row++)
			if ((row->is_prose ? 2U : !edid_has_label(row, LABEL_RESOLUTION)) == pass &&
			    edid_has_label_beside(sheet, row, LABEL_RESOLUTION))
				add_pairs_in(pairs, row, 64 * ONE, 16384 * ONE);
	for (size_t i = 0; i < pairs->count; i++)
		if (pairs->all[i].across % ONE || pairs->all[i].down % ONE)
			pairs->all[i].across = 0;
}

/* Beside its label, or on two rows that the label stands between. */
static void find_areas(const struct sheet *sheet, struct pairs *pairs)
{
	for (const struct sheet_row *row = sheet->rows; row < sheet->end; row++) {
		struct range across = { 0 };
		struct range down;

		if (row->is_prose || !edid_has_label_beside(sheet, row, LABEL_AREA))
			continue;
		if (!row_has(row, "horizontal|vertical"))
			add_pairs_in(pairs, row, 10 * ONE, 2500 * ONE);
		for (const struct sheet_row *near = rows_from(sheet, row, 1);
		     near < rows_to(sheet, row, 1); near++) {
			if (label_has(near, "horizontal|^width|^length|areah"))
				edid_read_range(near, LABEL_AREA, &across);
			else if (across.values[TYPICAL] &&
			         label_has(near, "vertical|height|width|^v") &&
			         edid_read_range(near, LABEL_AREA, &down))
				add_pair(pairs, (struct pair){ across.values[TYPICAL],
				                               down.values[TYPICAL], across.row });
		}
	}
}

/* Pixels that are not square must show it by their pitch, which may be that of one colour. */
static bool has_pitch(const struct sheet *sheet, const struct pair *pixels, const struct pair *area)
{
	struct pairs pitches = { 0 };

	for (const struct sheet_row *row = sheet->rows; row < sheet->end; row++)
		if (edid_has_label(row, LABEL_PITCH))
			add_pairs_in(&pitches, row, ONE / 100, 2 * ONE);
	for (const struct pair *pitch = pitches.all; pitch < pitches.all + pitches.count; pitch++) {
		const int64_t across = pitch->across * pixels->across / ONE;

		if ((is_near(across, area->across, SHAPE_PERMILLE) ||
		     is_near(3 * across, area->across, SHAPE_PERMILLE)) &&
		    is_near(pitch->down * pixels->down / ONE, area->down, SHAPE_PERMILLE))
			return true;
	}
	return false;
}

static bool has_shape(const struct sheet *sheet, const struct pair *pixels, const struct pair *area)
{
	const int64_t stretched = area->down * pixels->across / pixels->down;

	/* An area that equals the resolution is the same figure under another label. */
	return area->across < pixels->across * 2 && area->across != pixels->across &&
	       (is_near(stretched, area->across, SHAPE_PERMILLE) ||
	        (is_near(stretched, area->across, 200) && has_pitch(sheet, pixels, area)));
}

static void give_resolution(const struct sheet *sheet, const struct pair *pixels)
{
	edid_give(sheet, FIGURE_WIDTH, pixels->across, 0, pixels->row);
	edid_give(sheet, FIGURE_HEIGHT, pixels->down, 0, pixels->row);
}

static bool read_area(const struct sheet *sheet, const struct pairs *resolutions)
{
	struct pairs areas = { 0 };

	find_areas(sheet, &areas);
	for (const struct pair *pixels = resolutions->all;
	     pixels < resolutions->all + resolutions->count; pixels++) {
		for (size_t i = 0; pixels->across && i < 2 * areas.count; i++) {
			const struct pair *const printed = &areas.all[i % areas.count];
			/* A portrait panel's area may be given long side first. */
			const struct pair area =
				i < areas.count ? *printed
						: (struct pair){ printed->down, printed->across,
				                                 printed->row };

			if (area.down && has_shape(sheet, pixels, &area)) {
				give_resolution(sheet, pixels);
				edid_give(sheet, FIGURE_WIDTH_UM, area.across, 3, area.row);
				edid_give(sheet, FIGURE_HEIGHT_UM, area.down, 3, area.row);
				return true;
			}
		}
	}
	return false;
}

/* The values printed for one side of the outline: its least, typical and greatest, in any order. */
struct side {
	int64_t values[RANGE_FIGURES];
	size_t count;
	const struct sheet_row *row;
};

static bool offer_side(struct side *side, const struct sheet_row *row, int64_t value,
                       int64_t active)
{
	if (value < active + 3 * ONE / 2 || value > active + WIDEST_BORDER_MM * ONE)
		return false;
	if (!side->count)
		side->row = row;
	if (side->count < RANGE_FIGURES && (!side->count || is_near(value, side->values[0], 8)))
		side->values[side->count++] = value;
	return true;
}

static int64_t middle_of(const struct side *side)
{
	const int64_t *const values = side->values;

	return side->count < RANGE_FIGURES
	               ? values[0]
	               : MAX(MIN(values[0], values[1]), MIN(MAX(values[0], values[1]), values[2]));
}

/* The numbers near the label are told apart by size: each side is a little more than the area's. */
static bool read_outline_in(const struct sheet *sheet, const struct sheet_row *start,
                            const struct sheet_row *end)
{
	const int64_t active[] = { figure_in(sheet, FIGURE_WIDTH_UM) * INT64_C(10),
		                   figure_in(sheet, FIGURE_HEIGHT_UM) * INT64_C(10) };
	const size_t longer = active[1] > active[0];
	struct side sides[2] = { 0 };
	struct side depth = { 0 };

	for (const struct sheet_row *row = start; row < end; row++) {
		bool has_depth = row_has(row, "thick|depth") && !row_has(row, "glass");

		for (const struct entry *entry = row->entries;
		     entry < row->entries + row->count &&
		     !row_has(row, "weight|bezel|lumin|cdm|resol|pixel");
		     entry++) {
			if (offer_side(&sides[longer], row, entry->value, active[longer]) ||
			    offer_side(&sides[!longer], row, entry->value, active[!longer]))
				has_depth = true;
			else if (has_depth && entry->places &&
			         entry->value > MAX(depth.values[0], ONE) &&
			         entry->value < WIDEST_BORDER_MM * ONE)
				depth = (struct side){ { entry->value }, 1, row };
		}
	}
	if (!sides[0].count || !sides[1].count)
		return false;
	edid_give(sheet, FIGURE_OUTLINE_UM, middle_of(&sides[0]), 3, sides[0].row);
	edid_give(sheet, FIGURE_OUTLINE_UM + 1, middle_of(&sides[1]), 3, sides[1].row);
	if (depth.count)
		edid_give(sheet, FIGURE_OUTLINE_UM + 2, depth.values[0], 3, depth.row);
	return true;
}

void edid_read_sizes(const struct sheet *sheet)
{
	struct pairs resolutions = { 0 };

	find_resolutions(sheet, &resolutions);
	if (!read_area(sheet, &resolutions)) {
		/* The timing may still confirm it. */
		if (resolutions.count && resolutions.all->across)
			give_resolution(sheet, resolutions.all);
		return;
	}
	for (const struct sheet_row *row = sheet->rows; row < sheet->end; row++)
		if (edid_has_label(row, LABEL_OUTLINE) &&
		    (read_outline_in(sheet, row, row + 1) ||
		     read_outline_in(sheet, rows_from(sheet, row, TABLE_REACH),
		                     rows_to(sheet, row, TABLE_REACH))))
			return;
}
