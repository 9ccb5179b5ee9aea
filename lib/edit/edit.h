/* Edits of an EDID's meaning. Each changes every place that states it, and says what it did. */
#ifndef EDIT_EDIT_H
#define EDIT_EDIT_H

#include "edit/draft.h"

/* `value` is as a person types it. A failed edit may leave the draft half changed. */
typedef bool edit_fn(struct draft *draft, const char *value, struct edid_error *error);

edit_fn edid_edit_add_mode, edid_edit_remove_mode, edid_edit_prefer, edid_edit_add_rate;
edit_fn edid_edit_even_timings, edid_edit_link, edid_edit_interface, edid_edit_one_block;
edit_fn edid_edit_rgb_only, edid_edit_audio, edid_edit_vrr, edid_edit_hdr, edid_edit_depth;
edit_fn edid_edit_size, edid_edit_diagonal, edid_edit_name, edid_edit_serial;

/* Parts of those that a new EDID needs too. They make no note of their own. */
edit_fn edid_put_name;
bool edid_put_size(struct draft *draft, uint32_t width_mm, uint32_t height_mm,
                   struct edid_error *error);
void edid_size_of_diagonal(const struct edid_timing *shape, uint32_t hundredths, uint32_t *width_mm,
                           uint32_t *height_mm);

/*
 * Applies "set" with PATH=VALUE, "add" with PATH=ENTRY, "remove" with PATH, or one of the edits
 * above. Fills a zeroed `after`, which needs freeing either way, and adds lines to `notes`.
 */
bool edid_apply_edit(const struct edid_dump *before, const char *name, const char *value,
                     struct edid_dump *after, struct notes *notes, struct edid_error *error);

/* Lists the modes in a span of the draft that are stated nowhere else. */
void edid_put_only_modes(struct text *text, const struct draft *draft, size_t start, size_t end);

#endif
