/* A field and its value, as a person types them. */
#include <edid/fields.h>

#include "edit/path.h"
#include "fields/walk.h"
#include "util/typed.h"

#define BACK_PORCH "back_porch"

struct setting {
	char path[2 * PATH_CAPACITY];
	const char *value;
	struct phrase plain; /* For a value that has been rewritten. */
};

/* " descriptors 0 horizontal front porch" */
static void put_words(struct text *words, const char *path)
{
	for (bool starts_word = true; *path; path++) {
		if (is_alnum(*path))
			edid_print(words, "%s%c", starts_word ? " " : "", to_lower(*path));
		starts_word = !is_alnum(*path);
	}
}

struct word_search {
	char words[2 * PATH_CAPACITY];
	char first[PATH_CAPACITY];
	char all[MESSAGE_CAPACITY - 2 * PATH_CAPACITY + 100];
	struct text list;
	size_t count;
};

static void match_words(struct word_search *search, const char *label, const char *path)
{
	char words[2 * PATH_CAPACITY];
	struct text text = TEXT_ON(words);

	put_words(&text, label);
	if (!*search->words || !edid_has_ending(words, search->words) ||
	    !strcmp(search->first, path))
		return;
	if (!search->count++) {
		text = TEXT_ON(search->first);
		edid_puts(&text, path);
	}
	if (search->list.length + strlen(path) + 2 < search->list.capacity)
		edid_print(&search->list, "%s%s", search->list.length ? ", " : "", path);
}

/* A field goes by its path, with or without its unit; a text also by its descriptor's type. */
static void match_node(const struct node *node, void *context)
{
	struct word_search *const search = context;
	const size_t count = search->count;
	char other[2 * PATH_CAPACITY];
	struct text text = TEXT_ON(other);

	if (!is_value(node) || !node->field || !node->name)
		return;
	match_words(search, node->path, node->path);
	if (!strcmp(node->name, "blanking")) {
		edid_print(&text, "%.*s" BACK_PORCH, (int)(strlen(node->path) - strlen(node->name)),
		           node->path);
		match_words(search, other, other);
		return;
	}
	if (node->field->kind == FIELD_TEXT && node->layout->type && !strcmp(node->name, "text"))
		edid_puts(&text, node->layout->type);
	else
		edid_put_label(&text, node->path, node->field->unit);
	if (search->count == count)
		match_words(search, other, node->path);
}

/* Replaces the path by the one that its words name. Leaves the error alone if they name none. */
static bool resolve_words(const struct edid_dump *dump, struct setting *setting,
                          struct edid_error *error)
{
	struct word_search search = { .count = 0 };
	struct text text = TEXT_ON(search.words);

	search.list = TEXT_ON(search.all);
	put_words(&text, setting->path);
	edid_walk(dump->bytes, dump->size, match_node, &search);
	if (search.count > 1)
		return FAIL_AS(error, EDID_FAULT_UNKNOWN_PATH, 0,
		               "%zu fields end in those words; give one of: %s", search.count,
		               search.all);
	if (search.count)
		memcpy(setting->path, search.first, sizeof(search.first));
	return search.count;
}

/* A figure that this kind of timing does not have is 0. */
static bool read_sibling(const struct edid_dump *dump, const char *parent, int length,
                         const char *key, uint32_t *number)
{
	char path[3 * PATH_CAPACITY];
	struct text text = TEXT_ON(path);
	struct phrase value;

	*number = 0;
	edid_print(&text, "%.*s%s", length, parent, key);
	return edid_get(dump->bytes, dump->size, path, value.text, sizeof(value.text)) &&
	       edid_parse_digits(value.text, strlen(value.text), 10, number);
}

/* No field holds the back porch: it is what the others leave of the blanking. */
static void set_by_blanking(const struct edid_dump *dump, struct setting *setting)
{
	const int parent = (int)(strlen(setting->path) - strlen(BACK_PORCH));
	const struct phrase plain = edid_plain_value(setting->value, "");
	uint32_t back;
	uint32_t front;
	uint32_t sync;
	uint32_t border;

	if (!edid_parse_digits(plain.text, strlen(plain.text), 10, &back) ||
	    !read_sibling(dump, setting->path, parent, "front_porch", &front) ||
	    !read_sibling(dump, setting->path, parent, "sync", &sync))
		return;
	read_sibling(dump, setting->path, parent, "border", &border);
	memcpy(setting->path + parent, "blanking", sizeof("blanking"));
	setting->plain = edid_decimal((int64_t)back + front + sync + 2 * (int64_t)border, 0);
	setting->value = setting->plain.text;
}

static void simplify_value(const struct node *node, void *context)
{
	static const char *const switches[][2] = { { "on", "true" },   { "yes", "true" },
		                                   { "true", "true" }, { "off", "false" },
		                                   { "no", "false" },  { "false", "false" } };
	struct setting *const setting = context;

	if (!is_value(node) || !node->field || strcmp(node->path, setting->path) != 0)
		return;

	const struct phrase plain =
		edid_plain_value(setting->value, node->field->unit ? node->field->unit : "");

	if (node->field->kind == FIELD_NUMBER && is_digit(*plain.text)) {
		setting->plain = plain;
		setting->value = setting->plain.text;
	}
	for (size_t i = 0; node->kind == NODE_FLAG && i < COUNT(switches); i++)
		if (!strcmp(plain.text, switches[i][0]))
			setting->value = switches[i][1];
}

static bool try_setting(const struct edid_dump *before, enum path_edit_kind kind,
                        const struct setting *typed, struct edid_dump *after,
                        struct edid_error *error)
{
	struct setting setting = *typed;

	if (kind == EDIT_SET && edid_has_ending(setting.path, "." BACK_PORCH))
		set_by_blanking(before, &setting);
	else if (kind == EDIT_SET)
		edid_walk(before->bytes, before->size, simplify_value, &setting);
	edid_dump_clear(after);
	return edid_edit_path(before, &(struct path_edit){ kind, setting.path, setting.value },
	                      after, error);
}

bool edid_edit_typed_path(const struct edid_dump *before, enum path_edit_kind kind,
                          const char *typed, struct edid_dump *after, struct notes *notes,
                          struct edid_error *error)
{
	size_t length = kind == EDIT_REMOVE ? strlen(typed) : strcspn(typed, "=");
	struct setting setting = { .value = typed + length + (typed[length] == '=') };
	struct text path = TEXT_ON(setting.path);

	if (kind != EDIT_REMOVE && !typed[length])
		return edid_fail(error, 0, "expected PATH=%s",
		                 kind == EDIT_SET ? "VALUE" : "ENTRY");
	/* A space after a bare = may start a text, so it goes only with one before it. */
	if (length && typed[length - 1] == ' ')
		setting.value += strspn(setting.value, " ");
	while (length && typed[length - 1] == ' ')
		length--;
	edid_put(&path, typed, length);
	if (try_setting(before, kind, &setting, after, error))
		return true;
	if (kind != EDIT_SET || edid_error_code(error) != EDID_FAULT_UNKNOWN_PATH ||
	    !resolve_words(before, &setting, error))
		return false;
	edid_note(notes, "that field is %s", setting.path);
	return try_setting(before, kind, &setting, after, error);
}
