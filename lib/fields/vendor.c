/*
 * The fields of laptop makers' and panel makers' descriptors. docs/vendors.md says what is
 * documented and what is inferred.
 */
#include "codec/descriptor.h"
#include "fields/layouts.h"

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
