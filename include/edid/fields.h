/* Every bit of an EDID by name. The paths are those of the JSON format, edid-json(5). */
#ifndef EDID_FIELDS_H
#define EDID_FIELDS_H

#include <edid/common.h>

/* A field, lent to a callback: the strings last only until it returns. */
struct edid_field {
	const char *path;  /* Such as "descriptors[0].horizontal.active". */
	const char *value; /* In physical units, with control bytes escaped. */
	const char *unit;  /* "" if it has none. */
	size_t offset;     /* Of the first byte that holds a part of it. */
	bool inferred;     /* Its meaning is inferred from real panels, not documented. */
};

typedef void edid_field_fn(const struct edid_field *field, void *context);

/*
 * Calls `visit`, with `context`, for each field of the `size` bytes at `edid`.
 * Does nothing if `size` is under one block.
 */
EDID_API void edid_each_field(const uint8_t *edid, size_t size, edid_field_fn *visit,
                              void *context);

/*
 * Copies the value of the field at `path` to the `capacity` bytes at `value`.
 * Returns false if this EDID has no such field, or if the value and its NUL do not fit.
 */
EDID_API bool edid_get(const uint8_t *edid, size_t size, const char *path, char *value,
                       size_t capacity);

/* The word lasts only until this returns. */
typedef void edid_word_fn(const char *word, void *context);

enum edid_path_kind {
	EDID_PATH_VALUE = 0, /* A field that can be set. */
	EDID_PATH_LIST = 1,  /* A list that can be added to. */
	EDID_PATH_ENTRY = 2, /* An entry of a list, which can be removed. */
};

/* Calls `visit`, with `context`, for each path of that kind in the `size` bytes at `edid`. */
EDID_API void edid_each_path(const uint8_t *edid, size_t size, enum edid_path_kind kind,
                             edid_word_fn *visit, void *context);

/*
 * Calls `visit` for each named value that the field at `path` takes, or each type that the list at
 * `path` takes. For a number it gives the present value. Does nothing if there is no such path.
 */
EDID_API void edid_each_choice(const uint8_t *edid, size_t size, const char *path,
                               edid_word_fn *visit, void *context);

#endif
