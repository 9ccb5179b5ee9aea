#include "report/bytemap.h"

#include <string.h>

struct mapper {
	struct bytemap *map;
	size_t start;
};

/* Carries on a string in a fixed buffer, after `separator` if it is not empty. */
static struct text resume(char *buffer, size_t capacity, const char *separator)
{
	struct text text = { buffer, strlen(buffer), .capacity = capacity };

	edid_puts(&text, text.length ? separator : "");
	return text;
}

#define RESUME(array, separator) resume(array, sizeof(array), separator)

/* The last list entry on the path that has a title, such as "descriptors[2]", ends the section. */
static const char *name_within_section(const struct node *node)
{
	const char *const dot = strchr(node->path, '.');
	const char *name = dot && dot[-1] == ']' ? dot + 1 : node->path;

	for (const char *list;
	     (list = strstr(name, "blocks[")) || (list = strstr(name, "descriptors["));)
		name = strchr(list, '.') ? strchr(list, '.') + 1 : list + strlen(list);
	return name;
}

static void put_section(struct text *text, const struct node *node)
{
	const char *const name = name_within_section(node);
	const char *index = name;

	if (name == node->path)
		return;
	while (*index != '[')
		index--;

	const char *list = index;
	uint32_t number = 0;

	while (list > node->path && list[-1] != '.')
		list--;
	edid_parse_digits(index + 1, strcspn(index + 1, "]"), 10, &number);
	/* The list's name without its plural, and counted from 1 as datasheets do. */
	edid_print(text, "%.*s #%u", (int)(index - list - 1), list, number + 1);
	for (char *c = text->data; *c; c++)
		*c = (char)(*c == '_' ? ' ' : *c);
}

static const char *part_of(const struct node *node, size_t offset)
{
	const size_t byte = offset - (size_t)(node->scope.bytes - node->scope.edid);

	if (!node->bits || node->size == 1 || !node->field)
		return "";
	if (byte == bits_byte(node->bits))
		return " (low bits)";
	return high_span(node->bits) || offset + 1 == node->offset + node->size ? " (high bits)"
	                                                                        : " (middle bits)";
}

static bool is_type(const struct node *node)
{
	return !node->field && !strcmp(node->name, "type");
}

/* A value is noted once: at its last byte or, if it is split, at the part that has most bits. */
static size_t noted_at(const struct node *node)
{
	const uint32_t high = high_span(node->bits);
	const size_t origin = (size_t)(node->scope.bytes - node->scope.edid);

	if (!high || !node->field)
		return node->offset + node->size - 1;
	return origin +
	       bits_byte(span_width(high) > span_width(low_span(node->bits)) ? high : node->bits);
}

static void put_note(struct byte_entry *entry, const struct node *node, size_t offset,
                     bool is_shared)
{
	const bool is_text = node->field && node->field->kind == FIELD_TEXT;
	const bool is_telling = !node->implied || (node->field && node->field->derive);
	const uint8_t byte = node->scope.edid[offset];

	if (is_text ? !is_printable(byte)
	            : !is_telling || offset != noted_at(node) || (!node->field && !node->bits))
		return;

	struct text note = RESUME(entry->note, "; ");

	if (is_text) {
		edid_print(&note, "'%c'", byte);
	} else if (is_type(node)) {
		edid_print(&note, "%s%s", node->layout->title ? node->layout->title : "",
		           node->layout->inferred ? " (inferred)" : "");
	} else if (node->kind == NODE_FLAG) {
		edid_put_label(&note, node->name, NULL);
	} else {
		edid_put_label(&note, is_shared ? name_within_section(node) : "",
		               node->field ? node->field->unit : NULL);
		edid_puts(&note, is_shared ? " " : "");
		edid_put_value(&note, node);
		edid_put_meaning(&note, node);
	}
}

static const char *label_of(const struct node *node)
{
	if (is_type(node))
		return node->layout->title ? "tag" : node->layout->type;
	return node->unclaimed ? "reserved" : name_within_section(node);
}

/* Fields that share a byte share what their labels have in common. */
static void put_label(struct byte_entry *entry, const struct node *node, size_t offset)
{
	const char *const part = part_of(node, offset);
	const size_t length = strlen(entry->label);
	const char *name = label_of(node);
	struct phrase group;
	struct text text = TEXT_ON(group.text);

	if (length && node->implied && (node->unclaimed || node->kind == NODE_FLAG))
		return;
	if (length > strlen(part) && !strcmp(entry->label + length - strlen(part), part))
		entry->label[length - strlen(part)] = '\0';
	edid_print(&text, "%.*s ", (int)strcspn(name, "."), name);
	if (strchr(name, '.') && strstr(entry->label, group.text))
		name = strchr(name, '.') + 1;

	struct text label = RESUME(entry->label, ", ");

	edid_put_label(&label, name, node->field ? node->field->unit : NULL);
	edid_puts(&label, part);
}

static void map_byte(struct byte_entry *entry, const struct node *node, size_t offset, uint8_t mask)
{
	struct text values = RESUME(entry->values, "\n");

	if (!entry->path[0]) {
		struct text path = TEXT_ON(entry->path);
		struct text section = TEXT_ON(entry->section);

		edid_puts(&path, node->path);
		put_section(&section, node);
		entry->continues = offset > node->offset && !*part_of(node, offset);
	}
	edid_print(&values, "%s = ", node->path);
	edid_put_value(&values, node);
	edid_put_meaning(&values, node);
	put_label(entry, node, offset);
	put_note(entry, node, offset, mask != UINT8_MAX);
}

static void map_node(const struct node *node, void *context)
{
	const struct mapper *const mapper = context;

	for (size_t offset = node->offset; offset < node->offset + node->size; offset++) {
		const uint8_t mask = edid_node_mask(node, offset);

		if (mask)
			map_byte(&mapper->map->bytes[offset - mapper->start], node, offset, mask);
	}
}

void edid_map_block(const uint8_t *edid, size_t size, size_t block, struct bytemap *map)
{
	memset(map, 0, sizeof(*map));
	edid_walk_block(edid, size, block, map_node,
	                &(struct mapper){ map, block * EDID_BLOCK_SIZE });
}
