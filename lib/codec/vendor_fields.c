/*
 * The descriptors of laptop makers and panel makers. A tag never identifies one: each is known by
 * its slot and its content. docs/vendors.md says what is documented and what is inferred.
 */
#include <string.h>

#include "codec/descriptor.h"

#define AUO_PLACEHOLDER "\0\0\0\0\0\0\0\0\0\0\0\0\x20"

enum { APPLE_PNP_ID = 0x1006 };

static void explain_revision(uint32_t code, const struct scope *scope, struct text *meaning)
{
	const uint32_t first_a_revision = 0x80;

	/* Panels older than the features descriptor use plain numbers or ASCII digits. */
	if (code >= first_a_revision && code < first_a_revision + 16)
		edid_print(meaning, "an A revision; inferred: A%02u", code - first_a_revision);
	else if (code < 16 && edid_find_descriptor(scope->edid, EDID_DESCRIPTOR_DELL_FEATURES))
		edid_puts(meaning, "an X revision");
}

const struct field edid_dell_part_fields[] = {
	TEXT("part_number", .at = PAYLOAD_AT, .size = DELL_PART_NUMBER_SIZE,
	     .traits = REQUIRED | EXACT),
	CODE("revision", DELL_REVISION, .explain = explain_revision),
	TEXT("supplier_part", .at = DELL_SUPPLIER_AT, .size = DELL_SUPPLIER_SIZE),
	{ 0 },
};

const struct field edid_dell_smbus_fields[] = {
	CODE("tag", DESCRIPTOR_TAG, .usual = TAG_TEXT, .traits = QUIET),
	LIST("brightness", RECORDS(1, NUMBER(NULL, BYTE(0))), .at = PAYLOAD_AT,
	     .size = DELL_BRIGHTNESS_STEPS),
	NUMBER("lvds_channels", DELL_CHANNELS, .min = 1, .max = 2, .usual = 1),
	FLAG("self_test", DELL_SELF_TEST),
	HEX("padding", .at = SHORT_ENDING_AT, .size = 3, .usual_bytes = SHORT_ENDING),
	{ 0 },
};

static void explain_depth(uint32_t code, const struct scope *scope, struct text *meaning)
{
	const uint32_t depth = bits_get(scope->bytes, DELL_DEPTH);

	(void)code;
	if (depth == 0 || depth == DELL_DEPTH_8_BIT)
		edid_print(meaning, "inferred: %u-bit colour", depth ? 8U : 6U);
}

static void explain_rate(uint32_t code, const struct scope *scope, struct text *meaning)
{
	const uint32_t rate = bits_get(scope->bytes, DELL_RATE);

	(void)code;
	if (rate == 0 || rate == DELL_RATE_FAST)
		edid_print(meaning, "inferred: %s", rate ? "120 Hz or more" : "up to 60 Hz");
}

static void explain_luminance(uint32_t code, const struct scope *scope, struct text *meaning)
{
	const uint32_t nits = bits_get(scope->bytes, DELL_NITS) * 10;

	(void)code;
	if (nits)
		edid_print(meaning, "inferred: %s%u nits",
		           bits_get(scope->bytes, DELL_NITS_UNCERTAIN) ? "perhaps " : "", nits);
}

static void explain_link(uint32_t code, const struct scope *scope, struct text *meaning)
{
	static const char *const counts[] = { "unstated", "1", "2", "more than 2" };
	const uint32_t lanes = bits_get(scope->bytes, DELL_LANES);
	const bool edp = bits_get(scope->bytes, DELL_EDP);

	(void)code;
	edid_print(meaning, "inferred: %s, %s %s%s", edp ? "eDP" : "LVDS", counts[lanes],
	           edp ? "lane" : "channel", plural(lanes));
}

static void explain_self_test(uint32_t code, const struct scope *scope, struct text *meaning)
{
	(void)code;
	if (bits_get(scope->bytes, DELL_SELF_TEST))
		edid_puts(meaning, "inferred: probably self test");
}

const struct field edid_dell_features_fields[] = {
	CODE("color_management", BYTE(5), .explain = explain_depth),
	CODE("panel_structure", BYTE(6), .usual = 0x41),
	CODE("frame_rate", BYTE(7), .explain = explain_rate),
	CODE("light_controller", BYTE(8), .explain = explain_luminance),
	CODE("outdoor_features", BYTE(9)),
	CODE("multimedia_features_1", BYTE(10)),
	CODE("multimedia_features_2", BYTE(11)),
	CODE("special_features_1", BYTE(12)),
	CODE("special_features_2", BYTE(13), .explain = explain_link),
	CODE("special_features_3", BYTE(14), .usual = 1, .explain = explain_self_test),
	HEX("padding", .at = SHORT_ENDING_AT, .size = 3, .usual_bytes = SHORT_ENDING),
	{ 0 },
};

const struct field edid_auo_placeholder_fields[] = {
	HEX("padding", .at = PAYLOAD_AT, .size = PAYLOAD_SIZE, .usual_bytes = AUO_PLACEHOLDER),
	{ 0 },
};

#define HALVED(key, byte, symbol)                                                                  \
	LIMITS(key, BYTE(byte), BYTE((byte) + 1), .step = 2, .unit = (symbol))

const struct field edid_timing_limits_fields[] = {
	HALVED("horizontal_sync", 5, "px"),      HALVED("horizontal_back_porch", 7, "px"),
	HALVED("vertical_sync", 9, "lines"),     HALVED("vertical_back_porch", 11, "lines"),
	HALVED("horizontal_blanking", 13, "px"), HALVED("vertical_blanking", 15, "lines"),
	CODE("module_revision", BYTE(17)),       { 0 },
};

static const char *lenovo_aspect(uint32_t code)
{
	switch (code) {
	case LENOVO_4_3:
		return "4:3";
	case LENOVO_16_10:
		return "16:10";
	case LENOVO_16_9:
		return "16:9";
	default:
		return NULL;
	}
}

static void explain_lenovo_aspect(uint32_t code, const struct scope *scope, struct text *meaning)
{
	(void)scope;
	if (lenovo_aspect(code))
		edid_puts(meaning, lenovo_aspect(code));
}

static const struct field lenovo_mode_fields[] = {
	NUMBER("width", LENOVO_WIDTH, .bias = WIDTH_BIAS, .step = 8, .unit = "px"),
	CODE("aspect", LENOVO_ASPECT, .explain = explain_lenovo_aspect),
	NUMBER("refresh_hz", LENOVO_REFRESH, .unit = "Hz", .traits = INFERRED),
	{ 0 },
};

const struct field edid_lenovo_fields[] = {
	GROUP("first_mode", lenovo_mode_fields),
	GROUP("second_mode", lenovo_mode_fields, .at = LENOVO_SECOND_MODE_AT),
	HEX("unknown", .at = 11, .size = 3),
	LETTERS("supplier", LENOVO_SUPPLIER, .traits = INFERRED),
	CODE("supplier_product", LENOVO_PRODUCT, .traits = INFERRED),
	{ 0 },
};

static bool has_tag_2(const struct scope *scope)
{
	return has_tag(scope->bytes, TAG_BACKLIGHT);
}

static bool has_other_tag(const struct scope *scope)
{
	return !has_tag_2(scope);
}

enum { DUTY_LOW = BYTE(5), DUTY_MIDDLE = BYTE(6), DUTY_TOP = BYTE(7) };

const struct field edid_backlight_fields[] = {
	CODE("tag", DESCRIPTOR_TAG, .usual = TAG_BACKLIGHT, .traits = QUIET),
	GROUP("duty", FIELDS(NUMBER("low", DUTY_LOW), NUMBER("middle", DUTY_MIDDLE),
	                     NUMBER("top", DUTY_TOP))),
	NUMBER("low_nits", BYTE(8), .unit = "nits"),
	NUMBER("middle_nits", BYTE(9), .unit = "nits"),
	NUMBER("top_nits", BYTE(10), .step = 2, .unit = "nits", .when = has_tag_2),
	NUMBER("top_nits", JOIN(BYTE(15), BYTE(10)), .step = 2, .unit = "nits",
	       .when = has_other_tag),
	HEX("unknown", .at = 11, .size = 3),
	NUMBER("full_duty_nits", BYTE(14), .step = 2, .unit = "nits"),
	{ 0 },
};

static void explain_apple_link(uint32_t code, const struct scope *scope, struct text *meaning)
{
	(void)scope;
	if (code == APPLE_SINGLE_LINK || code == APPLE_DUAL_LINK)
		edid_print(meaning, "inferred: %s", code == APPLE_DUAL_LINK ? "dual" : "single");
}

const struct field edid_apple_fields[] = {
	CODE("tag", DESCRIPTOR_TAG, .usual = TAG_APPLE, .traits = QUIET),
	CODE("vendor", APPLE_ID, .usual = APPLE_PNP_ID, .traits = QUIET),
	CODE("lvds_link", APPLE_LINK, .explain = explain_apple_link, .when = has_other_tag),
	CHOICE("bit_depth", APPLE_DEPTH, .names = "6|8", .when = has_other_tag),
	FLAG("no_dithering", BIT(9, 3), .when = has_other_tag),
	HEX("padding", .at = 16, .size = 2, .usual_bytes = "\n "),
	{ 0 },
};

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

/* Five capitals or digits could be any text, so the last slot must be Dell's too. */
static bool is_dell_part(const uint8_t *edid, const uint8_t *descriptor)
{
	if (!has_tag(descriptor, TAG_TEXT) || dell_last_slot(edid) == EDID_DESCRIPTOR_RAW)
		return false;
	for (size_t i = PAYLOAD_AT; i < PAYLOAD_AT + DELL_PART_NUMBER_SIZE; i++)
		if (!is_capital(descriptor[i]) && !is_digit(descriptor[i]))
			return false;
	return true;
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

enum edid_descriptor_type edid_vendor_descriptor_type(const uint8_t *edid, size_t offset)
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
