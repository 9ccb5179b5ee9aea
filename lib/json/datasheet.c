/* The "datasheet" object. */
#include <string.h>

#include "fields/value.h"
#include "json/json.h"

#define RANGED(figure, key, places, max)                                                           \
	[(figure) + LEAST] = { key ".min", places, max },                                          \
		    [(figure) + TYPICAL] = { key ".typ", places, max },                            \
		    [(figure) + MOST] = { key ".max", places, max }
#define PORCH(axis, part, key) RANGED((axis) + (part)*RANGE_FIGURES, key, 0, UINT16_MAX)
#define POINT(index, key)                                                                          \
	[FIGURE_CHROMA + (index)] = { "chromaticity." key ".x", 4, 9990 },                         \
			 [FIGURE_CHROMA + (index) + 1] = { "chromaticity." key ".y", 4, 9990 }

const struct figure_key edid_figure_keys[FIGURE_COUNT] = {
	[FIGURE_CHECKSUM] = { "checksum", 0, UINT8_MAX },
	[FIGURE_SUM] = { "sum", 0, 128 * UINT8_MAX },
	[FIGURE_WIDTH] = { "resolution.width", 0, UINT16_MAX },
	[FIGURE_HEIGHT] = { "resolution.height", 0, UINT16_MAX },
	[FIGURE_WIDTH_UM] = { "active_area_mm.width", 3, 4095000 },
	[FIGURE_HEIGHT_UM] = { "active_area_mm.height", 3, 4095000 },
	[FIGURE_CHANNELS] = { "lvds_channels", 0, 8 },
	[FIGURE_BIT_DEPTH] = { "bit_depth", 0, 16 },
	RANGED(FIGURE_CLOCK_KHZ, "clock_mhz", 3, 10000000),
	RANGED(FIGURE_H_TOTAL, "horizontal_total", 0, UINT16_MAX),
	RANGED(FIGURE_V_TOTAL, "vertical_total", 0, UINT16_MAX),
	RANGED(FIGURE_MILLIHERTZ, "refresh_hz", 3, 1500000),
	RANGED(FIGURE_NITS, "luminance_nits", 0, UINT16_MAX),
	POINT(0, "red"),
	POINT(2, "green"),
	POINT(4, "blue"),
	POINT(6, "white"),
	[FIGURE_TOLERANCE] = { "chromaticity.tolerance", 4, 9990 },
	PORCH(FIGURE_H_PORCHES, FRONT_PORCH, "horizontal_front_porch"),
	PORCH(FIGURE_H_PORCHES, SYNC, "horizontal_sync"),
	PORCH(FIGURE_H_PORCHES, BACK_PORCH, "horizontal_back_porch"),
	PORCH(FIGURE_V_PORCHES, FRONT_PORCH, "vertical_front_porch"),
	PORCH(FIGURE_V_PORCHES, SYNC, "vertical_sync"),
	PORCH(FIGURE_V_PORCHES, BACK_PORCH, "vertical_back_porch"),
	[FIGURE_LANES] = { "edp_lanes", 0, 8 },
	[FIGURE_MIPI_LANES] = { "mipi_lanes", 0, 8 },
	[FIGURE_PINS] = { "connector_pins", 0, 200 },
	RANGED(FIGURE_MILLIVOLTS, "supply_v", 3, 100000),
	[FIGURE_OUTLINE_UM] = { "outline_mm.width", 3, 4095000 },
	[FIGURE_OUTLINE_UM + 1] = { "outline_mm.height", 3, 4095000 },
	[FIGURE_OUTLINE_UM + 2] = { "outline_mm.depth", 3, 4095000 },
};

static const char *const style_names[] = { [EDID_STYLE_AUO] = "auo", [EDID_STYLE_DELL] = "dell" };

struct reader {
	struct json_place place;
	struct datasheet *datasheet;
};

/* The path inside the datasheet. */
static const char *inner_path(const struct reader *reader)
{
	const char *const dot = strchr(reader->place.path.data, '.');

	return dot ? dot + 1 : "";
}

static bool read_figure(struct reader *reader, size_t figure, const json_t *value)
{
	const struct figure_key *const key = &edid_figure_keys[figure];
	const struct phrase text = edid_json_phrase(value);
	uint32_t code;
	int64_t number = -1;

	if (!key->places && edid_parse_code(text.text, &code))
		number = code;
	else if (!edid_parse_decimal(text.text, strlen(text.text), key->places, &number))
		number = -1;
	if (number < 0 || number > key->max)
		return edid_json_refuse(
			&reader->place,
			"%s does not fit; the range is 0 to %s, with at most %u decimals",
			text.text, edid_decimal(key->max, key->places).text, key->places);
	reader->datasheet->figures[figure] = (uint32_t)number;
	reader->datasheet->given[figure] = true;
	return true;
}

static bool read_text(struct reader *reader, const json_t *value, char *to)
{
	const struct phrase text = edid_json_phrase(value);

	if (!json_is_string(value) || strlen(text.text) != json_string_length(value) ||
	    strcmp(text.text, json_string_value(value)) != 0)
		return edid_json_refuse(&reader->place,
		                        "expected a text of at most %zu printable ASCII characters",
		                        sizeof(text.text) - 1);
	memcpy(to, text.text, strlen(text.text) + 1);
	return true;
}

static bool read_style(struct reader *reader, const json_t *value)
{
	for (enum edid_table_style style = EDID_STYLE_AUO; style <= EDID_STYLE_DELL; style++)
		if (!strcmp(edid_json_phrase(value).text, style_names[style]))
			reader->datasheet->style = style;
	return reader->datasheet->style ||
	       edid_json_refuse(&reader->place, "%s is not one of auo, dell",
	                        edid_json_phrase(value).text);
}

static bool check_keys(struct reader *reader, const json_t *object)
{
	const char *const prefix = inner_path(reader);
	const size_t skip = *prefix ? strlen(prefix) + 1 : 0;
	struct phrase names[FIGURE_COUNT];
	const char *known[FIGURE_COUNT + 4] = { "model", "connector", "table_style" };
	size_t count = *prefix ? 0 : 3;

	for (size_t i = 0; i < FIGURE_COUNT; i++) {
		const char *const path = edid_figure_keys[i].path;
		struct text name = TEXT_ON(names[i].text);

		if (strncmp(path, prefix, strlen(prefix)) != 0 || (skip && path[skip - 1] != '.'))
			continue;
		edid_put(&name, path + skip, strcspn(path + skip, "."));
		known[count++] = names[i].text;
	}
	known[count] = NULL;
	return edid_json_check_keys(&reader->place, object, known);
}

static bool read_member(struct reader *reader, const json_t *member)
{
	const char *key;
	const json_t *value;

	if (!strcmp(inner_path(reader), "model"))
		return read_text(reader, member, reader->datasheet->model);
	if (!strcmp(inner_path(reader), "connector"))
		return read_text(reader, member, reader->datasheet->connector);
	if (!strcmp(inner_path(reader), "table_style"))
		return read_style(reader, member);
	for (size_t i = 0; i < FIGURE_COUNT; i++)
		if (!strcmp(inner_path(reader), edid_figure_keys[i].path))
			return read_figure(reader, i, member);
	if (!check_keys(reader, member))
		return false;
	EACH_MEMBER (member, key, value) {
		const size_t parent = edid_json_enter(&reader->place, key);

		if (!read_member(reader, value))
			return false;
		edid_truncate(&reader->place.path, parent);
	}
	return true;
}

bool edid_json_read_datasheet(const json_t *object, struct datasheet *datasheet,
                              struct edid_error *error)
{
	char path[PATH_CAPACITY];
	struct reader reader = { { TEXT_ON(path), error }, datasheet };

	edid_json_enter(&reader.place, "datasheet");
	return read_member(&reader, object);
}

/* Sets a value at a dotted path, making the objects on the way. */
static bool set_nested(json_t *object, const char *path, json_t *value)
{
	for (const char *dot; (dot = strchr(path, '.')); path = dot + 1) {
		const size_t length = (size_t)(dot - path);

		if (!json_object_getn(object, path, length))
			json_object_setn_new(object, path, length, json_object());
		object = json_object_getn(object, path, length);
	}
	return !json_object_set_new(object, path, value);
}

static bool add_figure(json_t *document, const struct datasheet *datasheet, size_t figure)
{
	const struct figure_key *const key = &edid_figure_keys[figure];
	struct phrase path;
	struct phrase value;
	struct text path_text = TEXT_ON(path.text);
	struct text value_text = TEXT_ON(value.text);

	edid_print(&path_text, "datasheet.%s", key->path);
	if (figure == FIGURE_CHECKSUM)
		edid_print(&value_text, "0x%02x", datasheet->figures[figure]);
	else
		edid_puts(&value_text, edid_decimal(datasheet->figures[figure], key->places).text);
	return set_nested(document, path.text, edid_json_scalar(value.text, value_text.length));
}

bool edid_json_add_datasheet(json_t *document, const struct datasheet *datasheet)
{
	if (datasheet->model[0] &&
	    !set_nested(document, "datasheet.model", json_string(datasheet->model)))
		return false;
	if (datasheet->connector[0] &&
	    !set_nested(document, "datasheet.connector", json_string(datasheet->connector)))
		return false;
	if (datasheet->style && !set_nested(document, "datasheet.table_style",
	                                    json_string(style_names[datasheet->style])))
		return false;
	for (size_t i = 0; i < FIGURE_COUNT; i++)
		if (datasheet->given[i] && !add_figure(document, datasheet, i))
			return false;
	return true;
}

void edid_write_figures(struct text *text, const struct datasheet *datasheet)
{
	json_t *const document =
		json_pack("{siso}", "format", JSON_FORMAT, "datasheet", json_object());

	if (document && edid_json_add_datasheet(document, datasheet))
		edid_json_print(text, document);
	else
		text->failed = true;
	json_decref(document);
}
