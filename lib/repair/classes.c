#include "repair/classes.h"

enum kind {
	FIRST_TIMING,
	OTHER_TIMING,
	KIND_TEXT,
	KIND_NAME,
	KIND_SERIAL,
	KIND_RANGE,
	KIND_00,
	KIND_0F,
	KIND_OTHER,
	KINDS
};

enum {
	HEAD_CLASSES = BASE_DESCRIPTORS_AT, /* A descriptor's first four bytes, by slot. */
	HEAD_SIZE = 4,
	BODY_CLASSES = HEAD_CLASSES + DESCRIPTOR_SLOTS * HEAD_SIZE,
	COUNT_CLASS = BODY_CLASSES + KINDS * DESCRIPTOR_SIZE,
	EXTENSION_CLASSES,
	EXTENSION_HEAD_SIZE = 5,
};

_Static_assert((int)EXTENSION_CLASSES + EXTENSION_HEAD_SIZE < CLASSES, "too many classes");

static enum kind kind_of(const uint8_t *descriptor, size_t slot)
{
	static const uint8_t tags[] = {
		[KIND_TEXT] = TAG_TEXT,     [KIND_NAME] = TAG_NAME,
		[KIND_SERIAL] = TAG_SERIAL, [KIND_RANGE] = TAG_RANGE_LIMITS,
		[KIND_00] = TAG_VENDOR_0,   [KIND_0F] = TAG_LAST_VENDOR,
	};
	enum kind kind = KIND_TEXT;

	if (is_timing(descriptor))
		return slot ? OTHER_TIMING : FIRST_TIMING;
	while (kind < KIND_OTHER && !has_tag(descriptor, tags[kind]))
		kind++;
	return kind;
}

size_t edid_byte_class(const uint8_t *block, size_t at, bool is_extension)
{
	if (is_extension)
		return EXTENSION_CLASSES + MIN(at, EXTENSION_HEAD_SIZE);
	if (at < BASE_DESCRIPTORS_AT)
		return at;
	if (at == slot_offset(DESCRIPTOR_SLOTS))
		return COUNT_CLASS;

	const size_t slot = (at - BASE_DESCRIPTORS_AT) / DESCRIPTOR_SIZE;
	const size_t index = at - slot_offset(slot);
	const enum kind kind = kind_of(block + slot_offset(slot), slot);

	if (index < 2 || (index < HEAD_SIZE && kind > OTHER_TIMING))
		return HEAD_CLASSES + slot * HEAD_SIZE + index;
	return BODY_CLASSES + (size_t)kind * DESCRIPTOR_SIZE + index;
}
