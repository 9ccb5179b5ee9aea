/* The paths and the values that an editor can offer. */
#include <edid/fields.h>

#include "fields/value.h"
#include "fields/walk.h"

struct offering {
	edid_word_fn *visit;
	void *context;
	enum edid_path_kind kind;
	const char *path;
};

static void offer_path(const struct node *node, void *context)
{
	const struct offering *const offering = context;
	const bool is_of_kind[] = {
		[EDID_PATH_VALUE] = is_value(node) && (node->field || !node->implied),
		[EDID_PATH_LIST] = node->kind == NODE_LIST,
		[EDID_PATH_ENTRY] = node->kind == NODE_OBJECT && !node->name,
	};

	if ((size_t)offering->kind < COUNT(is_of_kind) && is_of_kind[offering->kind])
		offering->visit(node->path, offering->context);
}

void edid_each_path(const uint8_t *edid, size_t size, enum edid_path_kind kind, edid_word_fn *visit,
                    void *context)
{
	edid_walk(edid, size, offer_path, &(struct offering){ visit, context, .kind = kind });
}

static void offer_names(const struct offering *offering, const struct field *field)
{
	for (uint32_t i = 0; i < edid_name_count(field); i++) {
		struct phrase name;
		struct text text = TEXT_ON(name.text);

		if (edid_value_name(field, field->first_named + i, &text))
			offering->visit(name.text, offering->context);
	}
}

static void offer_types(const struct offering *offering, const struct family *family)
{
	for (size_t i = 0; i < family->count; i++)
		if (family->layouts[i].type)
			offering->visit(family->layouts[i].type, offering->context);
}

static void offer_value(const struct node *node, void *context)
{
	const struct offering *const offering = context;

	if (node->kind == NODE_END || !node->field || strcmp(node->path, offering->path) != 0)
		return;
	if (node->kind == NODE_LIST)
		offer_types(offering, node->field->family);
	else if (node->kind == NODE_FLAG)
		offer_names(offering, &(struct field){ .names = "true|false" });
	else if (node->field->names || node->field->name_bit)
		offer_names(offering, node->field);
	else if (is_scalar(node->field))
		offering->visit(node->value, offering->context);
}

void edid_each_choice(const uint8_t *edid, size_t size, const char *path, edid_word_fn *visit,
                      void *context)
{
	edid_walk(edid, size, offer_value, &(struct offering){ visit, context, .path = path });
}
