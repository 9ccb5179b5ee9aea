/* What Tab can complete, from the same field description as everything else. */
#include <string.h>

#include "edit/modeline.h"
#include "editor/editor.h"
#include "fields/value.h"
#include "fields/walk.h"

enum { MOST_WORDS = 4 };

struct offering {
	word_fn *offer;
	void *context;
	char words[MOST_WORDS][PATH_CAPACITY]; /* Those that are complete. */
	size_t count;
};

static void offer_names(const struct offering *offering, const struct field *field)
{
	for (uint32_t i = 0; i < edid_name_count(field); i++) {
		struct phrase name;
		struct text text = TEXT_ON(name.text);

		if (edid_value_name(field, field->first_named + i, &text))
			offering->offer(name.text, offering->context);
	}
}

static void offer_list(const struct offering *offering, const char *names)
{
	offer_names(offering, &(struct field){ .names = names });
}

static void offer_types(const struct offering *offering, const struct family *family)
{
	for (size_t i = 0; i < family->count; i++)
		if (family->layouts[i].type)
			offering->offer(family->layouts[i].type, offering->context);
}

static void offer_path(const struct node *node, void *context)
{
	const struct offering *const offering = context;
	const bool wants_lists = !strcmp(offering->words[0], "add");
	const bool is_entry =
		node->kind == NODE_OBJECT && !node->name && !strcmp(offering->words[0], "remove");
	const bool is_settable = is_value(node) && (node->field || !node->implied);

	if (wants_lists ? node->kind == NODE_LIST : is_settable || is_entry)
		offering->offer(node->path, offering->context);
}

static void offer_value(const struct node *node, void *context)
{
	const struct offering *const offering = context;

	if (node->kind == NODE_END || strcmp(node->path, offering->words[1]) != 0)
		return;
	if (node->kind == NODE_LIST)
		offer_types(offering, node->field->family);
	else if (node->kind == NODE_FLAG)
		offer_list(offering, "true|false");
	else if (node->field && (node->field->names || node->field->name_bit))
		offer_names(offering, node->field);
	else if (node->field && is_scalar(node->field))
		offering->offer(node->value, offering->context);
}

static void read_words(struct offering *offering, const char *line)
{
	for (size_t length; offering->count < MOST_WORDS; line += length) {
		line += strspn(line, " \t=");
		length = strcspn(line, " \t=");
		if (!line[length])
			return;

		struct text word = edid_text_on(offering->words[offering->count++], PATH_CAPACITY);

		edid_put(&word, line, length);
	}
}

void edid_editor_words(const struct editor *editor, const char *line, word_fn *offer, void *context)
{
	const struct dump *const dump = editor_dump(editor);
	struct offering offering = { .offer = offer, .context = context };
	const char *const command = offering.words[0];

	read_words(&offering, line);

	const bool adds = !strcmp(command, "add");
	const bool removes = !strcmp(command, "remove");
	const bool sets = !strcmp(command, "set");

	for (size_t i = 0; !offering.count && edid_editor_command(i); i++)
		offer(edid_editor_command(i), context);
	if (offering.count == 1 && (adds || removes))
		offer_list(&offering, adds ? "mode|modeline|descriptor" : "mode|descriptor");
	if (offering.count == 1 &&
	    (adds || removes || sets || !strcmp(command, "get") || !strcmp(command, "show")))
		edid_walk(dump->bytes, dump->size, offer_path, &offering);
	if (offering.count == 1 &&
	    (!strcmp(command, "audio") || !strcmp(command, "vrr") || !strcmp(command, "hdr")))
		offer_list(&offering, *command == 'a' ? "none|stereo" : "off");
	if (offering.count == 2 && adds && !strcmp(offering.words[1], "descriptor"))
		offer_types(&offering, &edid_descriptor_family);
	if (offering.count == 3 && adds && !strcmp(offering.words[1], "mode"))
		offer_list(&offering, FORMULA_NAMES);
	if (offering.count == 2 && (sets || adds))
		edid_walk(dump->bytes, dump->size, offer_value, &offering);
}
