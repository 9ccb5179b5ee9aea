#include "edit/edit.h"

#include <stdlib.h>
#include <string.h>

#include "codec/extension.h"
#include "edit/path.h"
#include "fields/walk.h"

/* Those by path come first, in the order of their kinds. */
static const struct named_edit edits[] = {
	{ "set", "PATH=VALUE", NULL, "" },
	{ "add", "PATH=ENTRY", NULL, "" },
	{ "remove", "PATH", NULL, "" },
	{ "add-mode", "WxH@HZ", edid_edit_add_mode, "" },
	{ "remove-mode", "WxH[@HZ]", edid_edit_remove_mode, " mode modes resolution " },
	{ "prefer", "WxH@HZ", edid_edit_prefer, " prefer preferred native " },
	{ "add-rate", "HZ", edid_edit_add_rate, " rate refresh hz " },
	{ "rgb-only", NULL, edid_edit_rgb_only, " rgb ycbcr ycbcr444 ycbcr422 ycbcr420 yuv " },
	{ "audio", "none|stereo", edid_edit_audio, " audio basic_audio sound speakers " },
	{ "vrr", "MIN-MAX|off", edid_edit_vrr, " vrr vrr_hz freesync gsync adaptive_sync " },
	{ "hdr", "NITS|off", edid_edit_hdr, " hdr hdr_static nits max_nits luminance " },
	{ "one-block", NULL, edid_edit_one_block, "" },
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

/* For a key that was given without the path to it, or that an edit is named for. */
static void suggest_way(const struct dump *dump, const char *path, struct edid_error *error)
{
	struct text advice = { error->text, strlen(error->text), .capacity = sizeof(error->text) };
	struct phrase word;
	struct text text = TEXT_ON(word.text);

	edid_print(&text, " %.*s ", (int)strcspn(path, ".["), path);
	for (size_t i = 0; i < COUNT(edits); i++)
		if (strstr(edits[i].about, word.text))
			edid_print(&advice, ". To change that everywhere, use --%s%s%s",
			           edits[i].name, edits[i].value ? " " : "",
			           edits[i].value ? edits[i].value : "");
	edid_walk(dump->bytes, dump->size, match_key,
	          &(struct path_search){ path, .advice = &advice });
}

static bool edit_by_path(const struct dump *before, enum path_edit_kind kind, const char *value,
                         struct dump *after, struct edid_error *error)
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
	if (strstr(error->text, "unknown key"))
		suggest_way(before, path, error);
	return false;
}

static bool edit_meaning(const struct dump *before, const struct named_edit *edit,
                         const char *value, struct draft *draft, struct edid_error *error)
{
	if (edit->apply != edid_edit_one_block &&
	    edid_declared_size(before->bytes, before->size) > before->size)
		return edid_fail(error, 0,
		                 "the EDID declares an extension that is missing. Supply it, or "
		                 "first drop it with --one-block");
	return edit->apply(draft, value, error);
}

/* Bytes past the declared length survive an edit by path, and so does a checksum that it set. */
static void finish(const struct dump *before, struct draft *draft, bool is_by_path,
                   struct dump *after)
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

bool edid_apply_edit(const struct dump *before, const char *name, const char *value,
                     struct dump *after, struct text *notes, struct edid_error *error)
{
	const struct named_edit *const edit = edid_edit_named(name);
	struct draft *const draft = edit ? malloc(sizeof(*draft)) : NULL;
	const size_t notes_before = notes->length;
	bool is_applied = draft;

	if (!draft)
		return edid_fail(error, 0, edit ? OUT_OF_MEMORY : "there is no such edit");
	if (!edit->apply)
		is_applied = edit_by_path(before, (enum path_edit_kind)(edit - edits), value, after,
		                          error);
	if (is_applied)
		edid_start_draft(draft, edit->apply ? before : after, notes);
	if (edit->apply)
		is_applied = edit_meaning(before, edit, value, draft, error);
	else
		edid_truncate(notes, notes_before);
	if (is_applied)
		finish(before, draft, !edit->apply, after);
	else
		edid_truncate(notes, notes_before);
	free(draft);
	return is_applied && (!after->failed || edid_fail(error, 0, OUT_OF_MEMORY));
}
