/* Text and arrays that grow. A failed allocation leaves what was there intact. */
#ifndef UTIL_MEMORY_H
#define UTIL_MEMORY_H

#include "util/text.h"

/* A text on the heap. Check `failed` once it is complete, and free() its `data`. */
struct text edid_text(void);

/* Returns its data for the caller to free(), or NULL if memory ran out. `length` may be NULL. */
char *edid_finish_text(struct text *text, size_t *length, struct edid_error *error);

/* Its content, which is "" before anything has been added. */
static inline const char *string_of(const struct text *text)
{
	return text->data ? text->data : "";
}

/*
 * Returns `items` with room for one more than `count`, or NULL if memory ran out. The array must
 * have got all its room from here, since its capacity is implied by its count.
 */
void *edid_grow(void *items, size_t count, size_t item_size);

/* A copy on the heap with a NUL after it, or NULL. */
void *edid_copy(const void *bytes, size_t size);

#endif
