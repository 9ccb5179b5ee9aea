/* Blanks what tells one unit from another, and leaves any damage as it is. */
#include <string.h>

#include "bridge.h"

enum { NUMBER_SIZE = 4, CONTAINER_ID_SIZE = 16 };

struct blanking {
	uint8_t *bytes;
	char type[16]; /* Of the record that the walk is in. */
};

static bool has_key(const struct edid_field *field, const char *key)
{
	const char *const dot = strrchr(field->path, '.');

	return dot && !strcmp(dot + 1, key);
}

static void blank_field(const struct edid_field *field, void *context)
{
	struct blanking *const blanking = context;
	uint8_t *const bytes = blanking->bytes + field->offset;

	if (has_key(field, "type"))
		strncpy(blanking->type, field->value, sizeof(blanking->type) - 1);
	if (has_key(field, "serial"))
		memset(bytes, 0, NUMBER_SIZE);
	if (has_key(field, "container_id") ||
	    (has_key(field, "id") && !strcmp(blanking->type, "container_id")))
		memset(bytes, 0, CONTAINER_ID_SIZE);
	/* An escaped byte takes four characters of the value. */
	if (has_key(field, "text") && !strcmp(blanking->type, "serial"))
		for (size_t i = 0, at = 0; at < strlen(field->value);
		     at += strncmp(field->value + at, "\\x", 2) ? 1 : 4)
			bytes[i++] = '0';
}

void web_blank_serial(const struct edid_dump *dump)
{
	static uint8_t blanked[EDID_MAX_SIZE];
	static uint8_t fixed[2][EDID_MAX_SIZE];
	size_t size;
	const uint8_t *const bytes = edid_dump_bytes(dump, &size);

	size = size < EDID_MAX_SIZE ? size : EDID_MAX_SIZE;
	memcpy(blanked, bytes, size);
	edid_each_field(bytes, size, blank_field, &(struct blanking){ .bytes = blanked });
	memcpy(fixed[0], bytes, size);
	memcpy(fixed[1], blanked, size);
	edid_fix_checksums(fixed[0], size);
	edid_fix_checksums(fixed[1], size);
	/* Each checksum stays as far from the right one as it was. */
	for (size_t at = 0; at < size; at++)
		blanked[at] = (uint8_t)(fixed[1][at] + bytes[at] - fixed[0][at]);
	emit("bytes", blanked, size);
}
