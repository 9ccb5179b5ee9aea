#include "edit/path.h"

#include <string.h>

#include "codec/descriptor.h"
#include "codec/extension.h"
#include "json/json.h"

/* A place in a document: a key of an object, or an entry of a list. */
struct place {
	json_t *parent;
	char key[PATH_CAPACITY]; /* "" in a list. */
	size_t index;
};

static json_t *value_at(const struct place *place)
{
	return *place->key ? json_object_get(place->parent, place->key)
	                   : json_array_get(place->parent, place->index);
}

static bool store(const struct place *place, json_t *value, struct edid_error *error)
{
	int failed;

	if (*place->key)
		failed = json_object_set_new(place->parent, place->key, value);
	else if (place->index < json_array_size(place->parent))
		failed = json_array_set_new(place->parent, place->index, value);
	else
		failed = json_array_append_new(place->parent, value);
	return !failed || edid_fail_for_memory(error);
}

/* Reads one step of a path into `place`, and returns the rest; NULL if it is malformed. */
static const char *read_step(const char *path, struct place *place)
{
	const size_t length = *path == '[' ? strcspn(path, "]") : strcspn(path, ".[");
	struct text key = TEXT_ON(place->key);
	uint32_t index = 0;

	if (*path == '[' ? !path[length] || !edid_parse_digits(path + 1, length - 1, 10, &index)
	                 : !length)
		return NULL;
	edid_put(&key, path, *path == '[' ? 0 : length);
	place->index = index;
	path += length + (*path == '[');
	return path + (*path == '.' && path[1]);
}

/* Makes the objects and lists on the way that the document leaves out. */
static bool find_place(json_t *document, const char *path, struct place *place,
                       struct edid_error *error)
{
	place->parent = document;
	for (const char *rest = path;;) {
		rest = read_step(rest, place);
		if (!rest ||
		    (*place->key ? !json_is_object(place->parent) : !json_is_array(place->parent)))
			return FAIL_AS(error, EDID_FAULT_UNKNOWN_PATH, 0,
			               "there is no field at that path; 'get' lists them");
		if (!*place->key && place->index > json_array_size(place->parent))
			return edid_fail(error, 0, "there is no entry %zu; that list has %zu",
			                 place->index, json_array_size(place->parent));
		if (!*rest)
			return true;
		if (!value_at(place) &&
		    !store(place, *rest == '[' ? json_array() : json_object(), error))
			return false;
		place->parent = value_at(place);
	}
}

struct kind_search {
	const char *path;
	enum field_kind kind;
};

static void match_kind(const struct node *node, void *context)
{
	struct kind_search *const search = context;

	if (node->field && node->kind != NODE_END && !strcmp(node->path, search->path))
		search->kind = node->field->kind;
}

static json_t *list_of(const char *members)
{
	json_t *const list = json_array();

	for (size_t length; *(members += strspn(members, ", ")) && strcmp(members, "none") != 0;
	     members += length) {
		length = strcspn(members, ", ");
		if (json_array_append_new(list, json_stringn(members, length))) {
			json_decref(list);
			return NULL;
		}
	}
	return list;
}

static json_t *parse_value(const char *text, enum field_kind kind, struct edid_error *error)
{
	const size_t length = strlen(text);
	const bool is_quoted = length > 1 && text[0] == '"' && text[length - 1] == '"';
	json_error_t syntax = { .text = "" };
	json_t *value;

	if (is_quoted ||
	    (kind != FIELD_TEXT && (*text == '{' || *text == '[' || !strcmp(text, "null") ||
	                            !strcmp(text, "true") || !strcmp(text, "false"))))
		value = json_loads(text, JSON_DECODE_ANY | JSON_ALLOW_NUL | JSON_REJECT_DUPLICATES,
		                   &syntax);
	else
		value = kind == FIELD_SET || kind == FIELD_LIST ? list_of(text) : json_string(text);
	if (!value) {
		char cause[sizeof(syntax.text)];
		struct text shown = TEXT_ON(cause);

		edid_put_escaped(&shown, syntax.text, strlen(syntax.text));
		edid_fail(error, 0, "cannot read the value: %s",
		          *cause ? cause : "it is not UTF-8, or memory ran out");
	}
	return value;
}

static bool set_value(const struct edid_dump *dump, const struct path_edit *edit,
                      const struct place *place, struct edid_error *error)
{
	struct kind_search search = { edit->path, FIELD_END };
	const json_t *const old = value_at(place);

	edid_walk(dump->bytes, dump->size, match_kind, &search);

	json_t *const value = parse_value(edit->value, search.kind, error);

	if (!value)
		return false;
	/* What was said of the old text or the old type would not fit the new one. */
	if (search.kind == FIELD_TEXT)
		json_object_del(place->parent, "padding");
	if (!strcmp(place->key, "type") && strchr(edit->path, '[') && old &&
	    !json_equal(old, value))
		json_object_clear(place->parent);
	return store(place, value, error);
}

static bool has_type(const json_t *descriptor, const char *type)
{
	return !strcmp(edid_json_phrase(json_object_get(descriptor, "type")).text, type);
}

static bool is_descriptor_list(const json_t *document, const json_t *list)
{
	return list == json_object_get(document, "descriptors");
}

static json_t *parse_entry(const char *text, struct edid_error *error)
{
	const size_t length = strcspn(text, " ");
	const char *const rest = text + length + strspn(text + length, " ");

	if (!is_letter(*text))
		return parse_value(text, FIELD_END, error);

	json_t *const entry = json_object();

	edid_fail(error, 0, "cannot read the entry: it is not UTF-8, or memory ran out");
	if (!json_object_set_new(entry, "type", json_stringn(text, length)) &&
	    (!*rest || !json_object_set_new(entry, "text", parse_value(rest, FIELD_TEXT, error))))
		return entry;
	json_decref(entry);
	return NULL;
}

/* What a new entry starts as a copy of: the last, if none is named, and the first timing for one.
 */
static json_t *model_for(json_t *document, json_t *list, const char *value)
{
	json_t *const first = json_array_get(json_object_get(document, "descriptors"), 0);

	if (!*value)
		return json_array_get(list, json_array_size(list) - 1);
	return !strcmp(value, "timing") && has_type(first, "timing") ? first : NULL;
}

static bool add_entry(json_t *document, const struct path_edit *edit, const struct place *place,
                      struct edid_error *error)
{
	if (!value_at(place) && !store(place, json_array(), error))
		return false;

	struct place slot = { .parent = value_at(place),
		              .index = json_array_size(value_at(place)) };

	if (!json_is_array(slot.parent))
		return edid_fail(error, 0, "that path is not a list");
	/* The last free slot, so that timings can still come first. */
	for (size_t i = 0; is_descriptor_list(document, slot.parent) && i < DESCRIPTOR_SLOTS; i++)
		if (has_type(json_array_get(slot.parent, i), "dummy") ||
		    has_type(json_array_get(slot.parent, i), "empty"))
			slot.index = i;
	if (is_descriptor_list(document, slot.parent) && slot.index == DESCRIPTOR_SLOTS)
		return edid_fail(error, 0, "all four descriptors are in use; remove one first");

	json_t *const model = model_for(document, slot.parent, edit->value);
	json_t *const entry = model ? json_deep_copy(model)
	                            : parse_entry(*edit->value ? edit->value : "{}", error);

	return (entry || (model && edid_fail_for_memory(error))) && store(&slot, entry, error);
}

static bool remove_value(json_t *document, const struct place *place, struct edid_error *error)
{
	struct place slot = *place;

	if (!value_at(place))
		return edid_fail(error, 0, "there is nothing at that path");
	if (*place->key)
		return !json_object_del(place->parent, place->key);
	if (!is_descriptor_list(document, place->parent))
		return !json_array_remove(place->parent, place->index);
	/* Later timings move up. Other descriptors keep their slots, which firmware relies on. */
	for (; has_type(json_array_get(slot.parent, slot.index + 1), "timing"); slot.index++)
		json_array_set(slot.parent, slot.index,
		               json_array_get(slot.parent, slot.index + 1));
	return store(&slot, json_pack("{ss}", "type", "dummy"), error);
}

static bool change(const struct edid_dump *before, json_t *document, const struct path_edit *edit,
                   struct edid_error *error)
{
	struct place place;

	if (!find_place(document, edit->path, &place, error))
		return false;
	if (edit->kind == EDIT_SET)
		return set_value(before, edit, &place, error);
	return edit->kind == EDIT_ADD ? add_entry(document, edit, &place, error)
	                              : remove_value(document, &place, error);
}

bool edid_edit_path(const struct edid_dump *before, const struct path_edit *edit,
                    struct edid_dump *after, struct edid_error *error)
{
	json_t *const document = edid_json_of(before);
	const bool is_applied = document ? change(before, document, edit, error) &&
	                                           edid_json_read(document, after, error)
	                                 : edid_fail_for_memory(error);
	const bool sets_checksum = edit->kind == EDIT_SET && strstr(edit->path, "checksum") &&
	                           !strstr(edit->path, "datasheet");

	json_decref(document);
	for (size_t at = 0;
	     is_applied && !sets_checksum && at < edid_usable_size(after->bytes, after->size);
	     at += EDID_BLOCK_SIZE)
		edid_seal(after->bytes, at);
	return is_applied;
}
