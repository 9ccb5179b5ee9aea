/*
 * Tells a descriptor's type. A tag never identifies a vendor's descriptor: each is known by its
 * slot and its content.
 */
#include "codec/descriptor.h"

#include <string.h>

/* Dell's SMBus or features descriptor, in the last slot. */
static enum edid_descriptor_type dell_last_slot(const uint8_t *edid)
{
	const uint8_t *const d = edid + slot_offset(DESCRIPTOR_SLOTS - 1);
	const bool untagged = has_tag(d, TAG_VENDOR_0);

	if ((!untagged && !has_tag(d, TAG_TEXT)) ||
	    memcmp(d + SHORT_ENDING_AT, SHORT_ENDING, 3) != 0)
		return EDID_DESCRIPTOR_RAW;
	if (untagged && d[11] == 0 && d[12] <= 1 && !all_bytes_are(d + PAYLOAD_AT, 8, 0))
		return EDID_DESCRIPTOR_DELL_FEATURES;
	return (d[13] == 1 || d[13] == 2) && d[14] <= 1 ? EDID_DESCRIPTOR_DELL_SMBUS
	                                                : EDID_DESCRIPTOR_RAW;
}

bool edid_has_dell_number(const uint8_t *descriptor)
{
	for (size_t i = PAYLOAD_AT; i < PAYLOAD_AT + DELL_PART_NUMBER_SIZE; i++)
		if (!is_capital(descriptor[i]) && !is_digit(descriptor[i]))
			return false;
	return true;
}

/* Five capitals or digits could be any text, so the last slot must be Dell's too. */
static bool is_dell_part(const uint8_t *edid, const uint8_t *descriptor)
{
	return has_tag(descriptor, TAG_TEXT) && dell_last_slot(edid) != EDID_DESCRIPTOR_RAW &&
	       edid_has_dell_number(descriptor);
}

static bool is_backlight_table(const uint8_t *descriptor)
{
	return (has_tag(descriptor, TAG_BACKLIGHT) || has_tag(descriptor, TAG_BRIGHT_BACKLIGHT)) &&
	       bits_get(descriptor, DUTY_LOW) <= bits_get(descriptor, DUTY_MIDDLE) &&
	       bits_get(descriptor, DUTY_MIDDLE) < bits_get(descriptor, DUTY_TOP);
}

static enum edid_descriptor_type tag_0f_type(const uint8_t *descriptor, size_t offset)
{
	if (!memcmp(descriptor + PAYLOAD_AT, AUO_PLACEHOLDER, PAYLOAD_SIZE))
		return EDID_DESCRIPTOR_AUO_PLACEHOLDER;
	if (offset == slot_offset(1))
		return EDID_DESCRIPTOR_TIMING_LIMITS;
	if (offset == slot_offset(2) && lenovo_aspect(bits_get(descriptor, LENOVO_ASPECT)))
		return EDID_DESCRIPTOR_LENOVO;
	return EDID_DESCRIPTOR_RAW;
}

static enum edid_descriptor_type vendor_type(const uint8_t *edid, size_t offset)
{
	const uint8_t *const descriptor = edid + offset;
	const uint32_t tag = bits_get(descriptor, DESCRIPTOR_TAG);

	if (tag == TAG_LAST_VENDOR)
		return tag_0f_type(descriptor, offset);
	if (tag == TAG_VENDOR_0 &&
	    !memcmp(descriptor + PAYLOAD_AT, AUO_PLACEHOLDER, PAYLOAD_SIZE - 1))
		return EDID_DESCRIPTOR_EMPTY;
	if ((tag == TAG_APPLE || tag == TAG_BACKLIGHT) &&
	    bits_get(descriptor, APPLE_ID) == APPLE_PNP_ID)
		return EDID_DESCRIPTOR_APPLE;
	if (offset != slot_offset(2) && offset != slot_offset(3))
		return EDID_DESCRIPTOR_RAW;
	if (is_backlight_table(descriptor))
		return EDID_DESCRIPTOR_BACKLIGHT;
	if (offset == slot_offset(DELL_PART_SLOT))
		return is_dell_part(edid, descriptor) ? EDID_DESCRIPTOR_DELL_PART
		                                      : EDID_DESCRIPTOR_RAW;
	return dell_last_slot(edid);
}

bool edid_has_module_revision(const uint8_t *edid, size_t offset)
{
	return offset == slot_offset(1) && !bits_get(edid + offset, TIMING_SYNC_TYPE) &&
	       bits_get(edid, BASE_DIGITAL) && has_tag(edid + slot_offset(2), TAG_TEXT);
}

enum edid_descriptor_type edid_descriptor_type(const uint8_t *edid, size_t offset)
{
	static const uint8_t standard_types[] = {
		EDID_DESCRIPTOR_ESTABLISHED_TIMINGS,
		EDID_DESCRIPTOR_CVT_CODES,
		EDID_DESCRIPTOR_COLOR_MANAGEMENT,
		EDID_DESCRIPTOR_STANDARD_TIMINGS,
		EDID_DESCRIPTOR_WHITE_POINTS,
		EDID_DESCRIPTOR_NAME,
		EDID_DESCRIPTOR_RANGE_LIMITS,
		EDID_DESCRIPTOR_TEXT,
		EDID_DESCRIPTOR_SERIAL,
	};
	const uint8_t *const descriptor = edid + offset;
	const uint32_t tag = bits_get(descriptor, DESCRIPTOR_TAG);

	if (is_timing(descriptor))
		return EDID_DESCRIPTOR_TIMING;
	if (bits_get(descriptor, DESCRIPTOR_SPARE))
		return EDID_DESCRIPTOR_RAW;
	if (tag == TAG_TEXT || tag <= TAG_LAST_VENDOR) {
		const enum edid_descriptor_type vendor = vendor_type(edid, offset);

		if (vendor != EDID_DESCRIPTOR_RAW)
			return vendor;
	}
	if (tag >= TAG_ESTABLISHED)
		return standard_types[tag - TAG_ESTABLISHED];
	return tag == TAG_DUMMY ? EDID_DESCRIPTOR_DUMMY : EDID_DESCRIPTOR_RAW;
}

const uint8_t *edid_find_descriptor(const uint8_t *edid, enum edid_descriptor_type type)
{
	for (size_t slot = 0; slot < DESCRIPTOR_SLOTS; slot++)
		if (edid_descriptor_type(edid, slot_offset(slot)) == type)
			return edid + slot_offset(slot);
	return NULL;
}

size_t edid_find_tag(const uint8_t *edid, enum descriptor_tag tag)
{
	for (size_t slot = 0; slot < DESCRIPTOR_SLOTS; slot++)
		if (has_tag(edid + slot_offset(slot), tag))
			return slot_offset(slot);
	return 0;
}
