/* A datasheet as rows: each line's letters, to know it by, and its numbers. */
#ifndef DATASHEET_ROW_H
#define DATASHEET_ROW_H

#include "datasheet/body.h"
#include "util/lines.h"

/* Numbers are in ten-thousandths. */
#define ONE INT64_C(10000)
enum { ONE_PLACES = 4, MOST_ENTRIES = 20 };

enum entry_kind {
	ENTRY_WORD,
	ENTRY_GAP,    /* A cell that is empty, a dash or a formula. */
	ENTRY_NUMBER, /* A word of its own, but for a unit. */
	ENTRY_INNER,  /* A number inside a word, as in 1366x768. */
};

struct entry {
	int64_t value;
	uint16_t column; /* Of its middle. */
	uint8_t kind, places;
	char next[6]; /* The letters after a number, such as "typ" or "hz". */
};

/* The kinds of table whose rows look like the panel's own figures, and are not. */
enum section {
	SECTION_OTHER = 0,
	SECTION_BACKLIGHT = 1 << 0,
	SECTION_RATINGS = 1 << 1,
	SECTION_PINS = 1 << 2,
};

struct sheet_row {
	struct line line;
	size_t page;
	enum section section;
	const struct sheet_row
		*heading; /* The last row on its page with "Min", "Typ" and "Max", or NULL. */
	bool is_prose;
	char letters[104]; /* In lower case, with nothing between: PDFs break words anywhere. */
	uint8_t label;     /* How many of them stand before the values. */
	uint8_t count;
	struct entry entries[MOST_ENTRIES];
};

struct sheet {
	struct sheet_row *rows, *end;
	struct body *body;
};

/* Fills the entries and letters from `row->line`. With `joins_cells`, tabs part nothing. */
void edid_read_row(struct sheet_row *row, bool joins_cells);

/*
 * Whether letters match one of the patterns between bars. A space in a pattern stands for any
 * letters, and a leading '^' for the start.
 */
bool edid_matches(const char *letters, size_t length, const char *patterns);

static inline bool row_has(const struct sheet_row *row, const char *patterns)
{
	return edid_matches(row->letters, sizeof(row->letters), patterns);
}

static inline bool label_has(const struct sheet_row *row, const char *patterns)
{
	return edid_matches(row->letters, row->label, patterns);
}

enum label {
	LABEL_RESOLUTION,
	LABEL_AREA,
	LABEL_PITCH,
	LABEL_OUTLINE,
	LABEL_CLOCK,
	LABEL_REFRESH,
	LABEL_RATE_IN_PROSE,
	LABEL_TOTAL,
	LABEL_ACTIVE,
	LABEL_PERIOD,
	LABEL_FRONT_PORCH,
	LABEL_SYNC,
	LABEL_BACK_PORCH,
	LABEL_HORIZONTAL,
	LABEL_VERTICAL,
	LABEL_LUMINANCE,
	LABEL_CHROMATICITY,
	LABEL_COLORS,
	LABEL_SUPPLY,
	LABEL_CONNECTOR,
	LABEL_PIN_TABLE,
	LABEL_MODEL,
	LABEL_SUFFIX,
};

bool edid_has_label(const struct sheet_row *row, enum label label);

/* The same, or a row beside it has only that label, as one that is centred between two lines does.
 */
bool edid_has_label_beside(const struct sheet *sheet, const struct sheet_row *row,
                           enum label label);

/* Whether the figure's unit is on the row, alone on a row beside it, or in its table's heading. */
bool edid_has_unit(const struct sheet *sheet, const struct sheet_row *row, enum label label);

/* Where `word`, in lower case, stands on a row with no letter beside it; or NULL. */
const char *edid_word_in(const struct sheet_row *row, const char *word);

bool edid_has_number(const struct sheet_row *row);

/* A row's values. Those that it does not give are 0. */
struct range {
	int64_t values[RANGE_FIGURES];
	bool is_unsure; /* The values are there, but not which is the typical one. */
	const struct sheet_row *row;
};

/* Reads the values that a label's figure can have. Returns false if the row has none. */
bool edid_read_range(const struct sheet_row *row, enum label label, struct range *range);

/* Stores a figure in units of ten to the power of -`places`, and cites its row. */
void edid_give(const struct sheet *sheet, size_t figure, int64_t value, unsigned places,
               const struct sheet_row *row);
void edid_give_range(const struct sheet *sheet, size_t figure, const struct range *range,
                     unsigned places);
void edid_cite(const struct sheet *sheet, size_t figure, const struct sheet_row *row);

static inline uint32_t figure_in(const struct sheet *sheet, size_t figure)
{
	return sheet->body->datasheet.figures[figure];
}

/* The rows within `reach` of one, as a start and an end. */
static inline const struct sheet_row *rows_from(const struct sheet *sheet,
                                                const struct sheet_row *row, ptrdiff_t reach)
{
	return row - MIN(row - sheet->rows, reach);
}

static inline const struct sheet_row *rows_to(const struct sheet *sheet,
                                              const struct sheet_row *row, ptrdiff_t reach)
{
	return row + MIN(sheet->end - row, reach + 1);
}

/* Whether two values differ by at most so many thousandths. */
static inline bool is_near(int64_t a, int64_t b, int64_t permille)
{
	return (a > b ? a - b : b - a) <= b * permille / 1000;
}

/* The readers, in the order that they run. */
void edid_read_model(const struct sheet *sheet);
void edid_read_interface(const struct sheet *sheet);
void edid_read_sizes(const struct sheet *sheet);
void edid_read_timing(const struct sheet *sheet);
void edid_read_optics(const struct sheet *sheet);

#endif
