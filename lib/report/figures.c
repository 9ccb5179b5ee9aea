#include "report/figures.h"

#include <string.h>

#include "json/json.h"

enum form { SINGLE = 1, PAIR, EXTENT, RANGE };

static size_t figures_in(enum form form)
{
	return form == RANGE ? RANGE_FIGURES : (size_t)form;
}

static const struct item {
	const char *name, *unit;
	size_t figure;
	enum form form;
	bool is_by_channel;
	bool is_expected; /* It is named if it is missing. */
} items[] = {
	{ "Resolution", "", FIGURE_WIDTH, PAIR, false, false },
	{ "Active area", " mm", FIGURE_WIDTH_UM, PAIR, false, false },
	{ "Clock", " MHz", FIGURE_CLOCK_KHZ, RANGE, true, false },
	{ "Horizontal total", "", FIGURE_H_TOTAL, RANGE, true, false },
	{ "  front porch", "", FIGURE_H_PORCHES + FRONT_PORCH *RANGE_FIGURES, RANGE, true, false },
	{ "  sync", "", FIGURE_H_PORCHES + SYNC *RANGE_FIGURES, RANGE, true, false },
	{ "  back porch", "", FIGURE_H_PORCHES + BACK_PORCH *RANGE_FIGURES, RANGE, true, false },
	{ "Vertical total", "", FIGURE_V_TOTAL, RANGE, false, false },
	{ "  front porch", "", FIGURE_V_PORCHES + FRONT_PORCH *RANGE_FIGURES, RANGE, false, false },
	{ "  sync", "", FIGURE_V_PORCHES + SYNC *RANGE_FIGURES, RANGE, false, false },
	{ "  back porch", "", FIGURE_V_PORCHES + BACK_PORCH *RANGE_FIGURES, RANGE, false, false },
	{ "Refresh rate", " Hz", FIGURE_MILLIHERTZ, RANGE, false, false },
	{ "LVDS channels", "", FIGURE_CHANNELS, SINGLE, false, false },
	{ "eDP lanes", "", FIGURE_LANES, SINGLE, false, false },
	{ "MIPI lanes", "", FIGURE_MIPI_LANES, SINGLE, false, false },
	{ "Depth", " bits", FIGURE_BIT_DEPTH, SINGLE, false, true },
	{ "Luminance", " nits", FIGURE_NITS, RANGE, false, true },
	{ "Red", "", FIGURE_CHROMA, PAIR, false, true },
	{ "Green", "", FIGURE_CHROMA + 2, PAIR, false, false },
	{ "Blue", "", FIGURE_CHROMA + 4, PAIR, false, false },
	{ "White", "", FIGURE_CHROMA + 6, PAIR, false, false },
	{ "  tolerance", "", FIGURE_TOLERANCE, SINGLE, false, false },
	{ "Supply", " V", FIGURE_MILLIVOLTS, RANGE, false, true },
	{ "Pins", "", FIGURE_PINS, SINGLE, false, true },
	{ "Outline", " mm", FIGURE_OUTLINE_UM, EXTENT, false, true },
};

static bool is_given(const struct datasheet *datasheet, const struct item *item)
{
	return memchr(datasheet->given + item->figure, true, figures_in(item->form));
}

static void put_values(struct text *text, const struct datasheet *datasheet,
                       const struct item *item)
{
	const bool is_point = item->figure >= FIGURE_CHROMA && item->figure < FIGURE_TOLERANCE;
	const char *const between = item->form == RANGE ? " / " : is_point ? ", " : " x ";

	for (size_t i = item->figure; i < item->figure + figures_in(item->form); i++)
		if (datasheet->given[i] || item->form == RANGE)
			edid_print(text, "%s%s", i > item->figure ? between : "",
			           datasheet->given[i] ? edid_decimal(datasheet->figures[i],
			                                              edid_figure_keys[i].places)
			                                         .text
			                               : "-");
	edid_puts(text, item->unit);
	edid_puts(text,
	          item->is_by_channel && datasheet_channels(datasheet) > 1 ? " a channel" : "");
}

static void put_line(struct text *text, const char *name, const char *value,
                     const struct citation *citation)
{
	if (*value)
		edid_print(text, "%-18s%-33s page %zu, line %zu: %s\n", name, value, citation->page,
		           citation->line, citation->text);
}

void edid_write_body(struct text *text, const struct body *body)
{
	put_line(text, "Model", body->datasheet.model, &body->citations[CITED_MODEL]);
	for (const struct item *item = items; item < items + COUNT(items); item++) {
		char value[96];
		struct text values = TEXT_ON(value);

		if (is_given(&body->datasheet, item))
			put_values(&values, &body->datasheet, item);
		put_line(text, item->name, value, &body->citations[item->figure]);
	}
	put_line(text, "Connector", body->datasheet.connector, &body->citations[CITED_CONNECTOR]);
	edid_puts(text, "Three values are the minimum / typical / maximum.\n");
}

static void note_missing_details(struct notes *notes, const struct datasheet *datasheet)
{
	char keys[MESSAGE_CAPACITY];
	struct text list = TEXT_ON(keys);

	for (const struct item *item = items; item < items + COUNT(items); item++) {
		const char *const path = edid_figure_keys[item->figure].path;

		if (item->is_expected && !is_given(datasheet, item))
			edid_print(&list, "%s%.*s", list.length ? ", " : "",
			           (int)strcspn(path, "."), path);
	}
	if (!datasheet->connector[0])
		edid_print(&list, "%sconnector", list.length ? ", " : "");
	if (list.length)
		edid_note(notes,
		          "missing: %s. An EDID can do without these; add them to the JSON if they "
		          "matter",
		          keys);
}

void edid_note_missing_figures(struct notes *notes, const struct body *body)
{
	if (body->timing_note)
		edid_note(notes, "%s", body->timing_note);
	if (body->timing_fault)
		edid_print(edid_start_note(notes, "timing"),
		           "the timing is missing: %s. In JSON it is clock_mhz, horizontal_total "
		           "and vertical_total",
		           body->timing_fault);
	if (!body->datasheet.given[FIGURE_WIDTH_UM])
		edid_puts(edid_start_note(notes, "size"),
		          "the active area is missing: none was found that has the "
		          "resolution's shape. In JSON it is active_area_mm");
	note_missing_details(notes, &body->datasheet);
}
