#include "edit/edit.h"

#include <stdlib.h>
#include <string.h>

#include "codec/extension.h"
#include "edit/path.h"
#include "fields/walk.h"

/* Those by path come first, in the order of their kinds. */
static const struct named_edit edits[] = {
	{ "set", "PATH=VALUE", NULL },
	{ "add", "PATH=ENTRY", NULL },
	{ "remove", "PATH", NULL },
	{ "add-mode", "WxH@HZ", edid_edit_add_mode },
	{ "remove-mode", "WxH[@HZ]", edid_edit_remove_mode },
	{ "prefer", "WxH@HZ", edid_edit_prefer },
	{ "add-rate", "HZ", edid_edit_add_rate },
	{ "rgb-only", NULL, edid_edit_rgb_only },
	{ "audio", "none|stereo", edid_edit_audio },
	{ "vrr", "MIN-MAX|off", edid_edit_vrr },
	{ "hdr", "NITS|off", edid_edit_hdr },
	{ "one-block", NULL, edid_edit_one_block },
};

const struct named_edit *edid_edit_named(const char *name)
{
	for (size_t i = 0; i < COUNT(edits); i++)
		if (!strcmp(edits[i].name, name))
			return &edits[i];
	return NULL;
}

struct path_search {
	const char *key;
	struct text *advice;
	bool is_found;
};

static void match_key(const struct node *node, void *context)
{
	struct path_search *const search = context;

	if (!search->is_found && node->name && node->kind != NODE_END &&
	    !strcmp(node->name, search->key)) {
		edid_print(search->advice, ". That field's full path is %s", node->path);
		search->is_found = true;
	}
}

/* For a key that was given without the path to it. */
static void suggest_path(const struct edid_dump *dump, const char *key, struct edid_error *error)
{
	struct text advice = edid_error_text(error);

	edid_walk(dump->bytes, dump->size, match_key,
	          &(struct path_search){ key, .advice = &advice });
}

static bool edit_by_path(const struct edid_dump *before, enum path_edit_kind kind,
                         const char *value, struct edid_dump *after, struct edid_error *error)
{
	const size_t length = kind == EDIT_REMOVE ? strlen(value) : strcspn(value, "=");
	char path[2 * PATH_CAPACITY];
	struct text text = TEXT_ON(path);

	edid_put(&text, value, length);
	if (kind != EDIT_REMOVE && !value[length])
		return edid_fail(error, 0, "expected %s", edits[kind].value);
	if (edid_edit_path(
		    before,
		    &(struct path_edit){ kind, path, value + length + (kind != EDIT_REMOVE) },
		    after, error))
		return true;
	if (edid_error_code(error) == EDID_FAULT_UNKNOWN_PATH)
		suggest_path(before, path, error);
	return false;
}

static bool edit_meaning(const struct edid_dump *before, const struct named_edit *edit,
                         const char *value, struct draft *draft, struct edid_error *error)
{
	if (edit->apply != edid_edit_one_block &&
	    edid_declared_size(before->bytes, before->size) > before->size)
		return FAIL_AS(error, EDID_FAULT_MISSING_BLOCK, 0,
		               "the EDID declares an extension that is missing. Supply it, or "
		               "first drop it");
	return edit->apply(draft, value, error);
}

/* Bytes past the declared length survive an edit by path, and so does a checksum that it set. */
static void finish(const struct edid_dump *before, struct draft *draft, bool is_by_path,
                   struct edid_dump *after)
{
	const size_t usable = draft->size;
	const bool was_sound = !is_by_path || edid_is_sound(draft->bytes, usable);

	if (was_sound) {
		edid_relink(draft, (struct span){ before->bytes,
		                                  edid_usable_size(before->bytes, before->size) });
		edid_seal_draft(draft);
	}
	edid_note_effects(draft, span_of(before));
	if (is_by_path && draft->size == usable) {
		memcpy(after->bytes, draft->bytes, usable);
		return;
	}
	after->size = 0;
	edid_dump_append(after, draft->bytes, NULL, draft->size);
	if (!is_by_path)
		edid_dump_copy_context(after, before);
}

bool edid_apply_edit(const struct edid_dump *before, const char *name, const char *value,
                     struct edid_dump *after, struct notes *notes, struct edid_error *error)
{
	const struct named_edit *const edit = edid_edit_named(name);
	struct draft *const draft = edit ? calloc(1, sizeof(*draft)) : NULL;
	bool is_applied = draft;

	if (!draft)
		return edit ? edid_fail_for_memory(error)
		            : edid_fail(error, 0, "there is no such edit");
	if (!edit->apply)
		is_applied = edit_by_path(before, (enum path_edit_kind)(edit - edits), value, after,
		                          error);
	if (is_applied)
		edid_start_draft(draft, edit->apply ? before : after, notes);
	if (is_applied && edit->apply)
		edid_note_surplus(draft, before);
	if (edit->apply)
		is_applied = edit_meaning(before, edit, value, draft, error);
	if (is_applied)
		finish(before, draft, !edit->apply, after);
	free(draft);
	return is_applied && (!after->failed || edid_fail_for_memory(error));
}
