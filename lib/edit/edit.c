#include "edit/edit.h"

#include <stdlib.h>

#include "codec/extension.h"
#include "edit/path.h"

static const struct named_edit {
	const char *name;
	edit_fn *apply; /* NULL for an edit by path. */
	enum path_edit_kind kind;
	bool takes_incomplete; /* It needs no extension that is missing. */
} edits[] = {
	{ "set", .kind = EDIT_SET, true },
	{ "add", .kind = EDIT_ADD, true },
	{ "remove", .kind = EDIT_REMOVE, true },
	{ "add-mode", .apply = edid_edit_add_mode },
	{ "remove-mode", .apply = edid_edit_remove_mode },
	{ "prefer", .apply = edid_edit_prefer },
	{ "add-rate", .apply = edid_edit_add_rate },
	{ "even-timings", .apply = edid_edit_even_timings },
	{ "link", .apply = edid_edit_link },
	{ "interface", .apply = edid_edit_interface },
	{ "rgb-only", .apply = edid_edit_rgb_only },
	{ "audio", .apply = edid_edit_audio },
	{ "vrr", .apply = edid_edit_vrr },
	{ "hdr", .apply = edid_edit_hdr },
	{ "depth", .apply = edid_edit_depth },
	{ "size", .apply = edid_edit_size },
	{ "diagonal", .apply = edid_edit_diagonal },
	{ "name", .apply = edid_edit_name },
	{ "serial", .apply = edid_edit_serial, .takes_incomplete = true },
	{ "one-block", .apply = edid_edit_one_block, .takes_incomplete = true },
};

static const struct named_edit *edit_named(const char *name)
{
	for (size_t i = 0; i < COUNT(edits); i++)
		if (!strcmp(edits[i].name, name))
			return &edits[i];
	return NULL;
}

/* Bytes past the declared length survive an edit by path, and so does a checksum that it set. */
static void finish(const struct edid_dump *before, struct draft *draft, bool is_by_path,
                   struct edid_dump *after)
{
	const struct span old = { before->bytes, edid_usable_size(before->bytes, before->size) };
	const size_t usable = draft->size;

	if (!is_by_path || edid_is_sound(draft->bytes, usable)) {
		edid_relink(draft, old);
		edid_seal_draft(draft);
	}
	edid_note_effects(draft, old);
	edid_note_outcome(draft, &old, 1);
	after->holds_one_block = draft->one_block;
	after->link = draft->link;
	if (is_by_path && draft->size == usable) {
		memcpy(after->bytes, draft->bytes, usable);
		return;
	}
	after->size = 0;
	edid_dump_append(after, draft->bytes, NULL, draft->size);
	if (!is_by_path)
		edid_dump_copy_context(after, before);
}

static bool apply(const struct edid_dump *before, const struct named_edit *edit, const char *value,
                  struct draft *draft, struct edid_dump *after, struct edid_error *error)
{
	if (!edit->takes_incomplete &&
	    edid_declared_size(before->bytes, before->size) > before->size)
		return FAIL_AS(error, EDID_FAULT_MISSING_BLOCK, 0,
		               "the EDID declares an extension that is missing. Supply it, or "
		               "first drop it");
	if (edit->apply) {
		edid_start_draft(draft, before, draft->notes);
		edid_note_surplus(draft, before);
		return edit->apply(draft, value, error);
	}
	if (!edid_edit_typed_path(before, edit->kind, value, after, draft->notes, error))
		return false;
	edid_start_draft(draft, after, draft->notes);
	draft->one_block = before->holds_one_block && draft->size == EDID_BLOCK_SIZE;
	draft->link = before->link;
	return true;
}

static bool has_wrong_checksum(const struct edid_dump *dump)
{
	for (size_t at = 0; at < edid_usable_size(dump->bytes, dump->size); at += EDID_BLOCK_SIZE)
		if (!checksum_fits(dump->bytes + at))
			return true;
	return false;
}

bool edid_apply_edit(const struct edid_dump *before, const char *name, const char *value,
                     struct edid_dump *after, struct notes *notes, struct edid_error *error)
{
	const struct named_edit *const edit = edit_named(name);
	struct draft *const draft = edit ? calloc(1, sizeof(*draft)) : NULL;

	if (!draft)
		return edit ? edid_fail_for_memory(error)
		            : edid_fail(error, 0, "there is no such edit");
	if (has_wrong_checksum(before))
		edid_puts(edid_start_note(notes, "damaged"),
		          "warning: the EDID has a wrong checksum, and this edit recomputes it, "
		          "which hides the damage for good");
	draft->notes = notes;

	const bool is_applied = apply(before, edit, value, draft, after, error);

	if (is_applied)
		finish(before, draft, !edit->apply, after);
	free(draft);
	return is_applied && (!after->failed || edid_fail_for_memory(error));
}
