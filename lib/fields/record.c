/* Finding a record's size and layout. */
#include "fields/field.h"

size_t edid_record_size(const struct family *family, const uint8_t *bytes, size_t room)
{
	return family->size + (family->length ? bits_get_within(bytes, room, family->length) : 0);
}

bool edid_has_record(const struct family *family, const uint8_t *bytes, size_t room)
{
	return !all_bytes_are(bytes, family->ends_at_zeros ? MIN(room, family->size) : room, 0);
}

static bool fits(const struct layout *layout, const struct scope *scope)
{
	return scope->size >= MAX(layout->min_size, bits_end(layout->tag_bits)) &&
	       bits_get(scope->bytes, layout->tag_bits) == layout->tag &&
	       (!layout->matches || layout->matches(scope));
}

const struct layout *edid_record_layout(const struct family *family, const struct scope *scope)
{
	if (family->choose)
		return family->choose(scope);
	for (size_t i = 0; i < family->count; i++)
		if (fits(&family->layouts[i], scope))
			return &family->layouts[i];
	return NULL;
}
