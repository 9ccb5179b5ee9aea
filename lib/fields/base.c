/* The fields of the base block. */
#include "codec/base.h"
#include "codec/aspects.h"
#include "codec/extension.h"
#include "fields/layouts.h"
#include "timing/timing.h"

enum {
	UNKNOWN_MAKER = ('U' - '@') << 10 | ('N' - '@') << 5 | ('K' - '@'),
};

bool edid_is_1_4(const struct scope *scope)
{
	return base_revision(scope->edid) >= 4;
}

bool edid_is_before_1_4(const struct scope *scope)
{
	return !edid_is_1_4(scope);
}

uint32_t edid_block_checksum(const struct scope *scope)
{
	return checksum_of(scope->bytes, CHECKSUM_AT);
}

static bool is_analog(const struct scope *scope)
{
	return !bits_get(scope->edid, BASE_DIGITAL);
}

static bool is_digital_1_4(const struct scope *scope)
{
	return !is_analog(scope) && edid_is_1_4(scope);
}

static bool is_older_digital(const struct scope *scope)
{
	return !is_analog(scope) && !edid_is_1_4(scope);
}

static bool has_color_type(const struct scope *scope)
{
	return !is_digital_1_4(scope);
}

static bool is_landscape_ratio(const struct scope *scope)
{
	return edid_is_1_4(scope) && bits_get(scope->edid, BASE_WIDTH_CM) &&
	       !bits_get(scope->edid, BASE_HEIGHT_CM);
}

static bool is_portrait_ratio(const struct scope *scope)
{
	return edid_is_1_4(scope) && !bits_get(scope->edid, BASE_WIDTH_CM) &&
	       bits_get(scope->edid, BASE_HEIGHT_CM);
}

static uint32_t extension_count(const struct scope *scope)
{
	return edid_count_override(scope->edid, scope->edid_size) ? 1
	                                                          : edid_extensions_present(scope);
}

static void explain_product(uint32_t code, const struct scope *scope, struct text *meaning)
{
	const uint32_t auo = ('A' - '@') << 10 | ('U' - '@') << 5 | ('O' - '@');
	const uint32_t model = code >> 12;
	const uint32_t version = code >> 8 & 0xf;

	if (bits_get(scope->edid, BASE_MANUFACTURER) == auo && model < 10 && version < 10 &&
	    bits_get(scope->edid, BASE_YEAR) < 2019 - FIRST_YEAR)
		edid_print(meaning, "inferred: a model that ends in %u, version %u", model,
		           version);
}

static bool is_standard_timing(const struct scope *scope)
{
	return bits_get(scope->bytes, STANDARD_WIDTH) > 1;
}

static bool has_16_10_code(const struct scope *scope)
{
	return base_revision(scope->edid) >= 3;
}

static bool has_square_code(const struct scope *scope)
{
	return !has_16_10_code(scope);
}

static const struct field standard_timing_fields[] = {
	NUMBER("width", STANDARD_WIDTH, .bias = WIDTH_BIAS, .step = 8, .min = 2, .unit = "px",
	       .traits = REQUIRED),
	CHOICE("aspect", STANDARD_ASPECT, .names = ASPECT_NAMES(STANDARD_ASPECTS),
	       .when = has_16_10_code, .traits = REQUIRED),
	CHOICE("aspect", STANDARD_ASPECT, .names = ASPECT_NAMES(OLD_STANDARD_ASPECTS),
	       .when = has_square_code, .traits = REQUIRED),
	NUMBER("refresh_hz", STANDARD_REFRESH, .bias = REFRESH_BIAS, .unit = "Hz"),
	{ 0 },
};

static const struct layout standard_timing_layouts[] = {
	{ "unused", .tag_bits = STANDARD_CODE, .tag = STANDARD_UNUSED },
	{ .matches = is_standard_timing, .fields = standard_timing_fields },
};

const struct family edid_standard_timing_family = {
	LAYOUTS(standard_timing_layouts),
	.size = STANDARD_SIZE,
	.filler = &standard_timing_layouts[0],
	.hides_filler = true,
};

static const struct field product_fields[] = {
	LETTERS("manufacturer", BASE_MANUFACTURER, .usual = UNKNOWN_MAKER),
	CODE("code", BASE_PRODUCT, .explain = explain_product),
	NUMBER("serial", BASE_SERIAL),
	NUMBER("week", BASE_WEEK, .first_named = MODEL_YEAR_WEEK, .names = "model_year"),
	NUMBER("year", BASE_YEAR, .bias = FIRST_YEAR, .usual = 2006 - FIRST_YEAR),
	{ 0 },
};

static const struct field input_fields[] = {
	CHOICE("type", BASE_DIGITAL, .names = "analog|digital", .usual = 1),
	CHOICE("bit_depth", BASE_BIT_DEPTH, .names = "undefined|6|8|10|12|14|16",
	       .when = is_digital_1_4, .traits = QUIET),
	CHOICE("interface", BASE_INTERFACE, .names = "undefined|dvi|hdmi_a|hdmi_b|mddi|displayport",
	       .when = is_digital_1_4, .traits = QUIET),
	FLAG("dfp", BASE_DFP, .when = is_older_digital),
	CHOICE("levels", BITS(0x14, 6, 5),
	       .names = "0.700/0.300|0.714/0.286|1.000/0.400|0.700/0.000", .when = is_analog),
	FLAG("blank_to_black", BIT(0x14, 4), .when = is_analog),
	FLAG("separate_sync", BIT(0x14, 3), .when = is_analog),
	FLAG("composite_sync", BIT(0x14, 2), .when = is_analog),
	FLAG("sync_on_green", BIT(0x14, 1), .when = is_analog),
	FLAG("serration", BIT(0x14, 0), .when = is_analog),
	{ 0 },
};

static const struct field feature_fields[] = {
	FLAG("standby", BIT(0x18, 7)),
	FLAG("suspend", BIT(0x18, 6)),
	FLAG("active_off", BIT(0x18, 5)),
	CHOICE("color", BASE_COLOR, .names = "monochrome|rgb|non_rgb|undefined", .usual = COLOR_RGB,
	       .when = has_color_type),
	CHOICE("color", BASE_COLOR, .names = "rgb|rgb+ycbcr444|rgb+ycbcr422|rgb+ycbcr444+ycbcr422",
	       .when = is_digital_1_4),
	FLAG("srgb", BASE_SRGB),
	FLAG("preferred_timing", BASE_PREFERRED_TIMING, .usual = 1),
	FLAG("default_gtf", BASE_CONTINUOUS, .when = edid_is_before_1_4),
	FLAG("continuous_frequency", BASE_CONTINUOUS, .when = edid_is_1_4),
	{ 0 },
};

#define COORDINATE(key, id)                                                                        \
	NUMBER(key, BASE_##id, .divisor = CHROMA_SCALE, .usual = SRGB_##id, .traits = ROUNDS)

static const struct field chromaticity_fields[] = {
	GROUP("red", FIELDS(COORDINATE("x", RED_X), COORDINATE("y", RED_Y))),
	GROUP("green", FIELDS(COORDINATE("x", GREEN_X), COORDINATE("y", GREEN_Y))),
	GROUP("blue", FIELDS(COORDINATE("x", BLUE_X), COORDINATE("y", BLUE_Y))),
	GROUP("white", FIELDS(COORDINATE("x", WHITE_X), COORDINATE("y", WHITE_Y))),
	{ 0 },
};

static bool name_established(uint32_t index, struct text *name)
{
	struct edid_timing timing;

	if (!edid_established_timing(index, &timing))
		return false;
	edid_print(name, "%s@%u", edid_resolution_phrase(&timing).text,
	           edid_established_hertz(index));
	return true;
}

/* The version comes early, since it decides what many later bits mean. */
static const struct field root_fields[] = {
	HEX("header", .size = HEADER_SIZE, .usual_bytes = EDID_HEADER),
	DOTTED("version", JOIN(BASE_VERSION, BASE_REVISION), .size = 2, .usual = 0x0104),
	GROUP("product", product_fields),
	GROUP("input", input_fields),
	NUMBER("landscape_ratio", JOIN(BASE_HEIGHT_CM, BASE_WIDTH_CM), .bias = 99, .divisor = 100,
	       .min = 1, .max = 255, .when = is_landscape_ratio, .traits = VIEW),
	NUMBER("portrait_ratio", JOIN(BASE_WIDTH_CM, BASE_HEIGHT_CM), .bias = 99, .divisor = 100,
	       .min = 1, .max = 255, .when = is_portrait_ratio, .traits = VIEW),
	EXTENT("size_cm", BASE_WIDTH_CM, BASE_HEIGHT_CM, .unit = "cm"),
	GAMMA(BASE_GAMMA),
	GROUP("features", feature_fields),
	GROUP("chromaticity", chromaticity_fields),
	SET("established_timings", .at = BASE_ESTABLISHED_AT, .size = ESTABLISHED_MODES,
	    .name_bit = name_established, .traits = MSB_FIRST),
	CODE("manufacturer_timings", BITS(0x25, 6, 0), .traits = QUIET),
	LIST("standard_timings", &edid_standard_timing_family, .at = BASE_STANDARD_AT,
	     .size = STANDARD_TIMINGS),
	LIST("descriptors", &edid_descriptor_family, .at = BASE_DESCRIPTORS_AT,
	     .size = DESCRIPTOR_SLOTS),
	LIST("extensions", &edid_extension_family, .at = EDID_BLOCK_SIZE),
	NUMBER("extension_count", BASE_EXTENSION_COUNT, .derive = extension_count),
	CODE("checksum", BLOCK_CHECKSUM, .derive = edid_block_checksum),
	{ 0 },
};

const struct layout edid_root_layout = {
	.title = "Base block",
	.min_size = EDID_BLOCK_SIZE,
	.fields = root_fields,
};
