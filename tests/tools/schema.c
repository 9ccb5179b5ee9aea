/* Prints the JSON Schema that the field description implies. './dev regenerate' saves it. */
#include <stdlib.h>
#include <string.h>

#include "fields/value.h"
#include "json/json.h"

/* The families that can hold raw records. All but the last are met in more than one place. */
static const struct {
	const struct family *family;
	const char *name;
} shared[] = {
	{ &edid_standard_timing_family, "standard_timing" },
	{ &edid_descriptor_family, "descriptor" },
	{ &edid_cta_family, "cta_block" },
	{ &edid_displayid_family, "displayid_block" },
	{ &edid_extension_family, "extension" },
};

static json_t *object_schema(const struct field *fields);
static json_t *family_schema(const struct family *family);

static json_t *reference(const char *name)
{
	return json_pack("{ss+}", "$ref", "#/$defs/", name);
}

static json_t *closed_object(void)
{
	return json_pack("{sss{}sb}", "type", "object", "properties", "additionalProperties", 0);
}

/* A key that stands for several fields, by version or type, takes what any of them does. */
static void add_property(json_t *object, const char *key, json_t *schema)
{
	json_t *const properties = json_object_get(object, "properties");
	json_t *const earlier = json_object_get(properties, key);

	if (earlier && !json_equal(earlier, schema))
		schema = json_pack("{s[Oo]}", "anyOf", earlier, schema);
	json_object_set_new(properties, key, schema);
}

static json_t *decimal(int64_t value, unsigned places)
{
	const struct phrase text = edid_decimal(value, places);

	return edid_json_scalar(text.text, strlen(text.text));
}

static json_t *names_of(const struct field *field)
{
	json_t *const names = json_array();

	for (uint32_t i = 0; i < edid_name_count(field); i++) {
		struct phrase name;
		struct text text = TEXT_ON(name.text);

		if (edid_value_name(field, field->first_named + i, &text))
			json_array_append_new(names, edid_json_scalar(name.text, text.length));
	}
	return json_pack("{so}", "enum", names);
}

static json_t *number_schema(const struct field *field)
{
	json_t *const number = json_pack("{ss}", "type", "number");
	int64_t least;
	int64_t greatest;

	/* A curve may depend on another field, and a rounded value may lie just past the range. */
	if (!field->curve && !(field->traits & ROUNDS)) {
		edid_value_range(field, NULL, &least, &greatest);
		json_object_set_new(number, "minimum", decimal(least, UNITY_PLACES));
		json_object_set_new(number, "maximum", decimal(greatest, UNITY_PLACES));
	}
	if (field->unit)
		json_object_set_new(number, "description", json_string(field->unit));
	return json_pack("{s[oo*o]}", "anyOf", number,
	                 edid_name_count(field) ? names_of(field) : NULL, reference("code"));
}

static json_t *set_schema(const struct field *field)
{
	const uint32_t longest_enum = 32;
	const bool is_too_long = field->name_bit && edid_name_count(field) > longest_enum;
	json_t *const members =
		is_too_long
			? json_pack("{s[ss]}", "type", "string", "integer")
			: json_pack("{s[ooo*]}", "anyOf", names_of(field), reference("bit"),
	                            field->old_names
	                                    ? names_of(&(struct field){ .names = field->old_names })
	                                    : NULL);

	return json_pack("{ssso}", "type", "array", "items", members);
}

static json_t *list_schema(const struct field *field)
{
	json_t *items = NULL;

	for (size_t i = 0; i < COUNT(shared); i++)
		items = shared[i].family == field->family ? reference(shared[i].name) : items;
	return json_pack("{sssoso*}", "type", "array", "items",
	                 items ? items : family_schema(field->family), "maxItems",
	                 field->size ? json_integer(field->size) : NULL);
}

static json_t *field_schema(const struct field *field)
{
	switch (field->kind) {
	case FIELD_NUMBER:
		return number_schema(field);
	case FIELD_CODE:
		return reference("number_or_code");
	case FIELD_FLAG:
		return json_pack("{ss}", "type", "boolean");
	case FIELD_CHOICE:
		return json_pack("{s[oo]}", "anyOf", names_of(field), reference("code"));
	case FIELD_DOTTED:
		return reference("dotted");
	case FIELD_LETTERS:
		return reference("letters");
	case FIELD_SET:
		return set_schema(field);
	case FIELD_TEXT:
		return json_pack("{ssso*}", "type", "string", "maxLength",
		                 field->size ? json_integer(field->size) : NULL);
	case FIELD_GROUP:
		return object_schema(field->members);
	case FIELD_LIST:
		return list_schema(field);
	default:
		return reference("hex");
	}
}

static json_t *object_schema(const struct field *fields)
{
	json_t *const object = closed_object();

	for (const struct field *field = fields; field && field->kind != FIELD_END; field++) {
		add_property(object, field->name, field_schema(field));
		if (has_padding(field))
			add_property(object, "padding", reference("hex"));
		if (field->traits & STRETCHES) {
			add_property(object, field->length_name, reference("number_or_code"));
			add_property(object, "filler", reference("hex"));
		}
	}
	return object;
}

static json_t *record_schema(const struct family *family, const struct layout *layout)
{
	if (is_bare(layout))
		return field_schema(layout->fields);

	json_t *const object = object_schema(layout->fields);

	if (layout->type) {
		add_property(object, "type", json_pack("{ss}", "const", layout->type));
		json_object_set_new(object, "required", json_pack("[s]", "type"));
	}
	if (layout->title)
		json_object_set_new(object, "title", json_string(layout->title));
	if (family->length) {
		add_property(object, "length", reference("number_or_code"));
		add_property(object, "overrun", reference("number_or_code"));
	}
	add_property(object, "reserved", reference("reserved"));
	return object;
}

static json_t *family_schema(const struct family *family)
{
	json_t *const choices = json_array();

	for (size_t i = 0; i < family->count; i++)
		json_array_append_new(choices, record_schema(family, &family->layouts[i]));
	if (!is_bare(family->layouts))
		json_array_append_new(choices, reference("raw"));
	return json_pack("{so}", "anyOf", choices);
}

static json_t *datasheet_schema(void)
{
	json_t *const datasheet = closed_object();

	add_property(datasheet, "model", json_pack("{ss}", "type", "string"));
	add_property(datasheet, "connector", json_pack("{ss}", "type", "string"));
	add_property(datasheet, "table_style", json_pack("{s[ss]}", "enum", "auo", "dell"));
	for (const struct figure_key *key = edid_figure_keys; key < edid_figure_keys + FIGURE_COUNT;
	     key++) {
		json_t *object = datasheet;
		const char *path = key->path;

		for (const char *dot; (dot = strchr(path, '.')); path = dot + 1) {
			json_t *const properties = json_object_get(object, "properties");

			if (!json_object_getn(properties, path, dot - path))
				json_object_setn_new(properties, path, dot - path, closed_object());
			object = json_object_getn(properties, path, dot - path);
		}
		add_property(object, path,
		             json_pack("{s[{sssiso}o*]}", "anyOf", "type", "number", "minimum", 0,
		                       "maximum", decimal(key->max, key->places),
		                       key->places ? NULL : reference("code")));
	}
	return datasheet;
}

static json_t *pattern(const char *expression)
{
	return json_pack("{ssss}", "type", "string", "pattern", expression);
}

static json_t *definitions(void)
{
	json_t *const all = json_object();
	json_t *const raw = closed_object();

	add_property(raw, "type", json_pack("{ss}", "const", "raw"));
	add_property(raw, "name", json_pack("{ss}", "type", "string"));
	add_property(raw, "hex", reference("hex"));
	json_object_set_new(raw, "required", json_pack("[ss]", "type", "hex"));
	json_object_set_new(all, "raw", raw);
	json_object_set_new(all, "code", pattern("^0[xX][0-9a-fA-F]+$"));
	json_object_set_new(all, "hex", pattern("^(0[xX])?[0-9a-fA-F ]*$"));
	json_object_set_new(all, "bit", pattern("^bit[0-9]+$"));
	json_object_set_new(all, "dotted", pattern("^[0-9]+(\\.[0-9]+)+$"));
	json_object_set_new(all, "letters", pattern("^[@-_]{3}$"));
	json_object_set_new(all, "number_or_code",
	                    json_pack("{s[{sssi}o]}", "anyOf", "type", "integer", "minimum", 0,
	                              reference("code")));
	json_object_set_new(all, "reserved",
	                    json_pack("{sssoso}", "type", "object", "propertyNames",
	                              reference("code"), "additionalProperties",
	                              reference("number_or_code")));
	for (size_t i = 0; i < COUNT(shared); i++)
		json_object_set_new(all, shared[i].name, family_schema(shared[i].family));
	return all;
}

int main(void)
{
	json_t *const schema =
		json_pack("{ssss}", "$schema", "https://json-schema.org/draft/2020-12/schema",
	                  "title", "An EDID in the format of edid-json(5)");
	json_t *const root = object_schema(edid_root_layout.fields);
	struct text text = edid_text();

	add_property(root, "reserved", reference("reserved"));
	add_property(root, "format", json_pack("{si}", "const", JSON_FORMAT));
	add_property(root, "$schema", json_pack("{ss}", "type", "string"));
	add_property(root, "datasheet", datasheet_schema());
	add_property(root, "accept",
	             json_pack("{sss{sssi}}", "type", "object", "additionalProperties", "type",
	                       "string", "minLength", 1));
	json_object_update_new(schema, root);
	json_object_set_new(schema, "$defs", definitions());
	edid_json_print(&text, schema);

	const bool failed = text.failed || fputs(text.data, stdout) < 0;

	json_decref(schema);
	free(text.data);
	return failed;
}
