/* Questions about nodes, and the public view of them. */
#include <edid/fields.h>
#include <string.h>

#include "fields/value.h"
#include "fields/walk.h"

uint8_t edid_node_mask(const struct node *node, size_t offset)
{
	if (!is_value(node) || offset < node->offset || offset >= node->offset + node->size)
		return 0;
	if (node->unclaimed)
		return node->unclaimed;

	const size_t byte = offset - (size_t)(node->scope.bytes - node->scope.edid);
	uint8_t owned[EDID_BLOCK_SIZE] = { 0 };

	if (node->bits) {
		bits_put(owned, node->bits, bits_max(node->bits));
	} else if (node->kind == NODE_SET && node->field->size) {
		for (uint32_t i = 0; i < node->field->size; i++)
			bits_put(owned, set_member_bits(node->field, i), 1);
	} else {
		return 0xff;
	}
	return owned[byte];
}

struct bit_search {
	size_t offset;
	unsigned bit;
	struct text *path;
};

static void match_bit(const struct node *node, void *context)
{
	const struct bit_search *const search = context;

	if (edid_node_mask(node, search->offset) >> search->bit & 1)
		edid_puts(search->path, node->path);
}

void edid_path_at(const uint8_t *edid, size_t size, size_t offset, unsigned bit, struct text *path)
{
	struct bit_search search = { offset, bit, path };

	edid_walk_block(edid, size, offset / EDID_BLOCK_SIZE, match_bit, &search);
}

static const char *unit_of(const struct node *node)
{
	return node->kind == NODE_NUMBER && node->field && node->field->unit ? node->field->unit
	                                                                     : "";
}

void edid_put_value(struct text *text, const struct node *node)
{
	const char *const quote = node->field && node->field->kind == FIELD_TEXT ? "\"" : "";

	edid_puts(text, node->length || *quote ? quote : "none");
	edid_put_escaped(text, node->value, node->length);
	edid_print(text, "%s%s%s", quote, *unit_of(node) ? " " : "", unit_of(node));
}

void edid_put_label(struct text *text, const char *name, const char *unit)
{
	size_t length = strlen(name);
	size_t suffix = unit ? strlen(unit) : 0;

	/* The value shows the unit, so "size_mm" needs only "size". */
	for (size_t i = 0; i < suffix; i++)
		if (length <= suffix || name[length - suffix + i] != to_lower(unit[i]))
			suffix = 0;
	if (suffix && name[length - suffix - 1] == '_')
		length -= suffix + 1;
	for (size_t i = 0; i < length; i++)
		edid_put(text, name[i] == '_' || name[i] == '.' ? " " : &name[i], 1);
}

void edid_put_meaning(struct text *text, const struct node *node)
{
	char buffer[128];
	struct text meaning = TEXT_ON(buffer);

	if (node->field && node->field->explain)
		node->field->explain(node->code, &node->scope, &meaning);
	if (meaning.length)
		edid_print(text, " (%s)", buffer);
	else if (node->field && node->field->traits & INFERRED)
		edid_puts(text, " (inferred)");
}

struct field_visitor {
	edid_field_fn *visit;
	void *context;
};

static void lend_field(const struct node *node, void *context)
{
	const struct field_visitor *const visitor = context;
	char buffer[VALUE_CAPACITY];
	struct text value = TEXT_ON(buffer);

	if (!is_value(node))
		return;
	edid_put_escaped(&value, node->value, node->length);
	visitor->visit(&(struct edid_field){ node->path, buffer, unit_of(node), node->offset,
	                                     node->inferred },
	               visitor->context);
}

void edid_each_field(const uint8_t *edid, size_t size, edid_field_fn *visit, void *context)
{
	edid_walk(edid, size, lend_field, &(struct field_visitor){ visit, context });
}

struct path_search {
	const char *path;
	struct text value;
	bool found;
};

static void match_path(const struct node *node, void *context)
{
	struct path_search *const search = context;

	if (is_value(node) && !strcmp(node->path, search->path)) {
		edid_put_escaped(&search->value, node->value, node->length);
		search->found = true;
	}
}

bool edid_get(const uint8_t *edid, size_t size, const char *path, char *value, size_t capacity)
{
	struct path_search search = { path, edid_text_on(value, capacity), false };

	edid_walk_to(edid, size, path, match_path, &search);
	return search.found && !search.value.failed;
}
