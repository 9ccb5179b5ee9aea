/* Changing an EDID by path. It goes through JSON, so lengths, offsets and sums follow. */
#ifndef EDIT_PATH_H
#define EDIT_PATH_H

#include "dump/notes.h"

enum path_edit_kind {
	EDIT_SET,    /* A value, which may be JSON. */
	EDIT_ADD,    /* An entry to the list at the path: JSON, or a type and maybe a text. */
	EDIT_REMOVE, /* A key or a list's entry; a base descriptor becomes a dummy. */
};

struct path_edit {
	enum path_edit_kind kind;
	const char *path, *value;
};

/* Fills a zeroed `after`, which needs freeing either way. */
bool edid_edit_path(const struct edid_dump *before, const struct path_edit *edit,
                    struct edid_dump *after, struct edid_error *error);

/*
 * The same for PATH=VALUE as a person types it. A field may be named by the last words of its path,
 * and a timing's back porch can be set.
 */
bool edid_edit_typed_path(const struct edid_dump *before, enum path_edit_kind kind,
                          const char *typed, struct edid_dump *after, struct notes *notes,
                          struct edid_error *error);

#endif
