#include "util/memory.h"

#include <stdlib.h>
#include <string.h>

static bool grow_text(struct text *text, size_t needed)
{
	const size_t capacity = MAX(needed, 2 * text->capacity + 256);
	char *const data = realloc(text->data, capacity);

	if (!data)
		return false;
	text->data = data;
	text->capacity = capacity;
	return true;
}

struct text edid_text(void)
{
	return (struct text){ .grow = grow_text };
}

void *edid_grow(void *items, size_t count, size_t item_size)
{
	const bool is_full = !(count & (count - 1));

	return is_full ? realloc(items, MAX(2 * count, 1) * item_size) : items;
}

void *edid_copy(const void *bytes, size_t size)
{
	char *const copy = malloc(size + 1);

	if (copy) {
		memcpy(copy, bytes, size);
		copy[size] = '\0';
	}
	return copy;
}

char *edid_finish_text(struct text *text, size_t *length, struct edid_error *error)
{
	char *const data = text->data || text->failed ? text->data : edid_copy("", 0);

	if (length)
		*length = text->length;
	if (data && !text->failed)
		return data;
	free(data);
	edid_fail_for_memory(error);
	return NULL;
}
