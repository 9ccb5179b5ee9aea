/* A whole document: the fields that a walk gives, and the keys around them. */
#include <edid/format.h>
#include <stdlib.h>
#include <string.h>

#include "util/escape.h"
#include "json/json.h"

enum { MAX_DEPTH = 12 };

struct builder {
	struct {
		json_t *container;
		const char *name;
		bool implied;
	} open[MAX_DEPTH];
	size_t depth;
	bool failed;
};

static void attach(struct builder *builder, const char *name, json_t *value)
{
	json_t *const parent = builder->open[builder->depth].container;

	builder->failed |= (name ? json_object_set_new(parent, name, value)
	                         : json_array_append_new(parent, value)) != 0;
}

/* Each byte of an EDID's text is the character with that number, as in ISO 8859-1. */
static json_t *string_of_bytes(const char *bytes, size_t length)
{
	char buffer[VALUE_CAPACITY];
	struct text text = TEXT_ON(buffer);

	for (size_t i = 0; i < length; i++)
		edid_put_character(&text, (uint8_t)bytes[i]);
	return json_stringn(buffer, text.length);
}

static json_t *array_of_members(const char *members)
{
	json_t *const array = json_array();

	while (*members) {
		const size_t length = strcspn(members, ",");

		if (json_array_append_new(array, edid_json_scalar(members, length))) {
			json_decref(array);
			return NULL;
		}
		members += length + strspn(members + length, ", ");
	}
	return array;
}

static json_t *value_of(const struct node *node)
{
	switch (node->kind) {
	case NODE_NUMBER:
		return edid_json_scalar(node->value, node->length);
	case NODE_FLAG:
		return json_boolean(node->code);
	case NODE_SET:
		return array_of_members(node->value);
	default:
		return string_of_bytes(node->value, node->length);
	}
}

static void close_container(struct builder *builder)
{
	json_t *const container = builder->open[builder->depth].container;
	const char *const name = builder->open[builder->depth].name;
	const bool implied = builder->open[builder->depth--].implied;

	if (container && implied && !json_object_size(container) && !json_array_size(container))
		json_decref(container);
	else
		attach(builder, name, container);
}

static void build(const struct node *node, void *context)
{
	struct builder *const builder = context;

	if (node->kind == NODE_END) {
		close_container(builder);
	} else if (!is_value(node)) {
		builder->depth++;
		builder->open[builder->depth].container =
			node->kind == NODE_LIST ? json_array() : json_object();
		builder->open[builder->depth].name = node->name;
		builder->open[builder->depth].implied = node->implied;
	} else if (!node->implied) {
		attach(builder, node->name, value_of(node));
	}
}

static bool add_accepted(json_t *document, const struct edid_dump *dump)
{
	if (dump->accepted_count && json_object_set_new(document, "accept", json_object()))
		return false;
	for (size_t i = 0; i < dump->accepted_count; i++)
		if (json_object_set_new(json_object_get(document, "accept"), dump->accepted[i].rule,
		                        json_string(dump->accepted[i].reason)))
			return false;
	return true;
}

json_t *edid_json_of(const struct edid_dump *dump)
{
	json_t *const document = json_object();
	struct builder builder = { .open[0].container = document };

	attach(&builder, "format", json_integer(JSON_FORMAT));
	edid_walk(dump->bytes, dump->size, build, &builder);
	if (builder.failed || !edid_json_add_datasheet(document, &dump->datasheet) ||
	    !add_accepted(document, dump)) {
		json_decref(document);
		return NULL;
	}
	return document;
}

static bool read_accepted(const json_t *object, struct edid_dump *dump, struct edid_error *error)
{
	char path[PATH_CAPACITY];
	struct json_place place = { TEXT_ON(path), error };
	const char *rule;
	const json_t *reason;

	edid_json_enter(&place, "accept");
	if ((object && !json_is_object(object)) || json_object_size(object) > RULE_COUNT)
		return edid_json_refuse(
			&place,
			"expected an object with rules' names as keys and reasons as values");
	EACH_MEMBER (object, rule, reason) {
		if (!json_is_string(reason) || !json_string_value(reason)[0]) {
			edid_json_enter(&place, rule);
			return edid_json_refuse(&place, "expected the reason, as a text");
		}
		if (!edid_dump_accept(dump, rule, json_string_value(reason)))
			return edid_fail_for_memory(error);
	}
	return true;
}

bool edid_json_read(const json_t *document, struct edid_dump *dump, struct edid_error *error)
{
	static const char *const own_keys[] = { "format",   "datasheet", "accept",
		                                "reserved", "$schema",   NULL };
	const json_t *const format = json_object_get(document, "format");

	if (format && strcmp(edid_json_phrase(format).text, edid_decimal(JSON_FORMAT, 0).text) != 0)
		return edid_fail(error, 0,
		                 "format: this version of libedid reads format %d, not %s",
		                 JSON_FORMAT, edid_json_phrase(format).text);
	return edid_json_encode(document, own_keys, dump, error) &&
	       edid_json_read_datasheet(json_object_get(document, "datasheet"), &dump->datasheet,
	                                error) &&
	       read_accepted(json_object_get(document, "accept"), dump, error);
}

char *edid_to_json(const uint8_t *edid, size_t size)
{
	if (size < EDID_BLOCK_SIZE || size > EDID_MAX_SIZE)
		return NULL;

	struct text text = edid_text();

	edid_write_json(&text, &(struct edid_dump){ .bytes = (uint8_t *)edid, .size = size });
	if (!text.failed)
		return text.data;
	free(text.data);
	return NULL;
}

void edid_write_json(struct text *text, const struct edid_dump *dump)
{
	json_t *const document = edid_json_of(dump);

	text->failed |= !document;
	if (document)
		edid_json_print(text, document);
	json_decref(document);
}
