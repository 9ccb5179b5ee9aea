/* The fields of the standard descriptors, and the family that all descriptors form. */
#include "codec/descriptor.h"

#include "codec/aspects.h"
#include "fields/layouts.h"

static bool is_separate(const struct scope *scope)
{
	return bits_get(scope->bytes, TIMING_SYNC_TYPE) == SYNC_SEPARATE;
}

static bool is_composite(const struct scope *scope)
{
	return !is_separate(scope);
}

static bool is_digital_sync(const struct scope *scope)
{
	return bits_get(scope->bytes, TIMING_DIGITAL_SYNC);
}

static bool is_analog_sync(const struct scope *scope)
{
	return !is_digital_sync(scope);
}

static bool is_data_enable_only(const struct scope *scope)
{
	return is_separate(scope) && bits_get(scope->bytes, TIMING_STEREO) == 1;
}

static bool has_module_revision(const struct scope *scope)
{
	return edid_has_module_revision(scope->edid, (size_t)(scope->bytes - scope->edid));
}

#define AXIS(axis, counted_in, has_polarity)                                                       \
	FIELDS(NUMBER("active", TIMING_##axis##_ACTIVE, .unit = (counted_in), .traits = REQUIRED), \
	       NUMBER("blanking", TIMING_##axis##_BLANKING, .unit = (counted_in),                  \
	              .traits = REQUIRED),                                                         \
	       NUMBER("front_porch", TIMING_##axis##_FRONT_PORCH, .unit = (counted_in)),           \
	       NUMBER("sync", TIMING_##axis##_SYNC, .unit = (counted_in)),                         \
	       NUMBER("border", TIMING_##axis##_BORDER, .unit = (counted_in), .traits = QUIET),    \
	       NUMBER("size_mm", TIMING_##axis##_SIZE, .unit = "mm"),                              \
	       CHOICE("polarity", TIMING_##axis##_POSITIVE, .names = "-|+",                        \
	              .when = (has_polarity)))

static const struct field timing_fields[] = {
	NUMBER("pixel_clock_khz", TIMING_CLOCK, .step = CLOCK_STEP_KHZ, .min = 1, .unit = "kHz",
	       .traits = REQUIRED),
	CODE("module_revision", TIMING_FLAGS, .when = has_module_revision,
	     .traits = VIEW | INFERRED),
	FLAG("interlaced", TIMING_INTERLACED),
	CHOICE("sync_type", TIMING_SYNC_TYPE,
	       .names = "analog|bipolar_analog|digital_composite|digital_separate",
	       .usual = SYNC_SEPARATE, .traits = QUIET),
	FLAG("serrations", TIMING_V_POSITIVE, .when = is_composite),
	FLAG("sync_on_rgb", TIMING_H_POSITIVE, .when = is_analog_sync),
	FLAG("data_enable_only", BIT(17, 0), .when = is_data_enable_only, .traits = VIEW),
	CHOICE("stereo", TIMING_STEREO, .traits = QUIET,
	       .names = "none||sequential_right|interleaved_right|sequential_left|interleaved_left|"
	                "four_way|side_by_side"),
	GROUP("horizontal", AXIS(H, "px", is_digital_sync)),
	GROUP("vertical", AXIS(V, "lines", is_separate)),
	{ 0 },
};

static const struct field text_fields[] = {
	TEXT("text", .at = PAYLOAD_AT, .size = PAYLOAD_SIZE),
	{ 0 },
};

static int64_t wide_rate_curve(uint32_t code, const struct scope *scope)
{
	(void)scope;
	return wide_rate(code) * UNITY;
}

static bool has_secondary_gtf(const struct scope *scope)
{
	return bits_get(scope->bytes, RANGE_FORMULA) == RANGE_SECONDARY_GTF;
}

static bool has_cvt(const struct scope *scope)
{
	return bits_get(scope->bytes, RANGE_FORMULA) == RANGE_CVT;
}

static bool has_no_parameters(const struct scope *scope)
{
	return !has_secondary_gtf(scope) && !has_cvt(scope);
}

static const struct field secondary_gtf_fields[] = {
	NUMBER("start_khz", BYTE(12), .step = 2, .unit = "kHz"),
	NUMBER("c", BYTE(13), .divisor = 2),
	NUMBER("m", BYTES(14, 2)),
	NUMBER("k", BYTE(16)),
	NUMBER("j", BYTE(17), .divisor = 2),
	{ 0 },
};

static const struct field cvt_support_fields[] = {
	DOTTED("version", BYTE(11), .size = 2, .usual = 0x11),
	NUMBER("clock_reduction_mhz", BITS(12, 7, 2), .divisor = 4, .unit = "MHz"),
	NUMBER("max_width", JOIN(BITS(12, 1, 0), BYTE(13)), .step = 8, .unit = "px"),
	SET("aspects", .at = 14, .size = 5, .names = ASPECT_NAMES(CVT_RANGE_ASPECTS),
	    .traits = MSB_FIRST),
	CHOICE("preferred_aspect", RANGE_CVT_PREFERRED_ASPECT,
	       .names = ASPECT_NAMES(CVT_RANGE_ASPECTS)),
	FLAG("reduced_blanking", BIT(15, 4)),
	FLAG("standard_blanking", BIT(15, 3)),
	SET("scaling", .at = 16, .size = 4, .traits = MSB_FIRST,
	    .names = "horizontal_shrink|horizontal_stretch|vertical_shrink|vertical_stretch"),
	NUMBER("preferred_refresh_hz", BYTE(17), .unit = "Hz"),
	{ 0 },
};

#define RATES(unit_id, symbol)                                                                     \
	FIELDS(NUMBER("min", RANGE_MIN_##unit_id, .unit = (symbol), .when = edid_is_before_1_4),   \
	       NUMBER("max", RANGE_MAX_##unit_id, .unit = (symbol), .when = edid_is_before_1_4),   \
	       NUMBER("min", RANGE_WIDE_MIN_##unit_id, .unit = (symbol), .curve = wide_rate_curve, \
	              .when = edid_is_1_4),                                                        \
	       NUMBER("max", RANGE_WIDE_MAX_##unit_id, .unit = (symbol), .curve = wide_rate_curve, \
	              .when = edid_is_1_4))

static const struct field range_limits_fields[] = {
	GROUP("vertical_hz", RATES(HZ, "Hz")),
	GROUP("horizontal_khz", RATES(KHZ, "kHz")),
	NUMBER("max_pixel_clock_mhz", RANGE_CLOCK, .step = RANGE_CLOCK_STEP_MHZ, .unit = "MHz"),
	CHOICE("formula", RANGE_FORMULA, .names = "gtf|none|secondary_gtf||cvt",
	       .when = edid_is_before_1_4),
	CHOICE("formula", RANGE_FORMULA, .names = "gtf|none|secondary_gtf||cvt",
	       .when = edid_is_1_4, .usual = RANGE_ONLY),
	GROUP("secondary_gtf", secondary_gtf_fields, .when = has_secondary_gtf),
	GROUP("cvt", cvt_support_fields, .when = has_cvt),
	HEX("padding", .at = RANGE_PARAMETERS_AT, .size = RANGE_PARAMETERS_SIZE,
	    .usual_bytes = RANGE_PADDING, .when = has_no_parameters),
	{ 0 },
};

static bool is_all_zero(const struct scope *scope)
{
	return all_bytes_are(scope->bytes, scope->size, 0);
}

/* A family whose unused slots are zeros. */
#define SLOTS(name, bytes, members)                                                                \
	static const struct layout name##_layouts[] = { { "unused", .matches = is_all_zero },      \
		                                        { .fields = (members) } };                 \
	static const struct family name##_family = { LAYOUTS(name##_layouts), .size = (bytes),     \
		                                     .filler = name##_layouts,                     \
		                                     .hides_filler = true }

static const struct field white_point_fields[] = {
	NUMBER("index", BYTE(0), .usual = 1),
	NUMBER("x", JOIN(BYTE(2), BITS(1, 3, 2)), .divisor = CHROMA_SCALE,
	       .traits = ROUNDS | REQUIRED),
	NUMBER("y", JOIN(BYTE(3), BITS(1, 1, 0)), .divisor = CHROMA_SCALE,
	       .traits = ROUNDS | REQUIRED),
	GAMMA(BYTE(4)),
	{ 0 },
};

SLOTS(white_point, 5, white_point_fields);

static const struct field white_points_fields[] = {
	LIST("points", &white_point_family, .at = PAYLOAD_AT, .size = 2),
	HEX("padding", .at = SHORT_ENDING_AT, .size = 3, .usual_bytes = SHORT_ENDING),
	{ 0 },
};

static const struct field standard_timings_fields[] = {
	LIST("timings", &edid_standard_timing_family, .at = PAYLOAD_AT,
	     .size = EXTRA_STANDARD_TIMINGS),
	HEX("padding", .at = 17, .size = 1, .usual_bytes = "\n"),
	{ 0 },
};

#define COEFFICIENTS(key, byte)                                                                    \
	PAIR(key, "a3", BYTES(byte, 2), "a2", BYTES((byte) + 2, 2), .divisor = 100,                \
	     .traits = SIGNED)

static const struct field color_management_fields[] = {
	NUMBER("version", BYTE(5), .usual = 3),
	COEFFICIENTS("red", 6),
	COEFFICIENTS("green", 10),
	COEFFICIENTS("blue", 14),
	{ 0 },
};

static const struct field cvt_code_fields[] = {
	NUMBER("height", CVT_LINES, .bias = 1, .step = 2, .unit = "lines", .traits = REQUIRED),
	CHOICE("aspect", CVT_ASPECT, .names = ASPECT_NAMES(CVT_CODE_ASPECTS), .traits = REQUIRED),
	CHOICE("preferred_hz", BITS(2, 6, 5), .names = "50|60|75|85", .usual = 1, .unit = "Hz"),
	SET("rates", .at = CVT_RATES_AT, .size = CVT_RATES, .names = "60rb|85|75|60|50"),
	{ 0 },
};

SLOTS(cvt_code, CVT_CODE_SIZE, cvt_code_fields);

static const struct field cvt_codes_fields[] = {
	NUMBER("version", TIMING_LIST_VERSION, .usual = 1),
	LIST("codes", &cvt_code_family, .at = TIMING_LIST_AT, .size = CVT_CODES),
	{ 0 },
};

static bool name_established_iii(uint32_t index, struct text *name)
{
	struct edid_timing timing;

	if (!edid_established_iii_timing(index, &timing))
		return false;
	edid_print(name, "%s@%u%s", edid_resolution_phrase(&timing).text, timing_hertz(&timing),
	           is_reduced_blanking(&timing) ? "rb" : "");
	return true;
}

static const struct field established_fields[] = {
	NUMBER("version", TIMING_LIST_VERSION, .usual = 10),
	SET("timings", .at = TIMING_LIST_AT, .size = ESTABLISHED_III_MODES,
	    .name_bit = name_established_iii, .traits = MSB_FIRST),
	{ 0 },
};

static const struct field empty_fields[] = {
	CODE("module_revision", BYTE(17), .traits = QUIET),
	{ 0 },
};

#define TAGGED(byte) .tag_bits = DESCRIPTOR_HEAD, .tag = (uint32_t)(byte) << 24
#define ANY_TAG .tag_bits = BYTES(0, 3)

static const struct layout descriptor_layouts[EDID_DESCRIPTOR_RAW] = {
	[EDID_DESCRIPTOR_DUMMY] = { "dummy", "Unused", TAGGED(TAG_DUMMY) },
	[EDID_DESCRIPTOR_TIMING] = { "timing", "Detailed timing", .fields = timing_fields },
	[EDID_DESCRIPTOR_SERIAL] = { "serial", "Serial number", TAGGED(TAG_SERIAL),
	                             .fields = text_fields },
	[EDID_DESCRIPTOR_TEXT] = { "text", "Text", TAGGED(TAG_TEXT), .fields = text_fields },
	[EDID_DESCRIPTOR_NAME] = { "name", "Product name", TAGGED(TAG_NAME),
	                           .fields = text_fields },
	[EDID_DESCRIPTOR_RANGE_LIMITS] = { "range_limits", "Range limits", TAGGED(TAG_RANGE_LIMITS),
	                                   .fields = range_limits_fields },
	[EDID_DESCRIPTOR_DELL_PART] = { "dell_part", "Dell part number", TAGGED(TAG_TEXT),
	                                .fields = edid_dell_part_fields },
	[EDID_DESCRIPTOR_DELL_SMBUS] = { "dell_smbus", "Dell SMBus backlight", ANY_TAG,
	                                 .fields = edid_dell_smbus_fields },
	[EDID_DESCRIPTOR_DELL_FEATURES] = { "dell_features", "Dell features", TAGGED(TAG_VENDOR_0),
	                                    .fields = edid_dell_features_fields },
	[EDID_DESCRIPTOR_WHITE_POINTS] = { "white_points", "White points", TAGGED(TAG_WHITE_POINTS),
	                                   .fields = white_points_fields },
	[EDID_DESCRIPTOR_STANDARD_TIMINGS] = { "standard_timings", "More standard timings",
	                                       TAGGED(TAG_STANDARD_TIMINGS),
	                                       .fields = standard_timings_fields },
	[EDID_DESCRIPTOR_COLOR_MANAGEMENT] = { "color_management", "Colour management",
	                                       TAGGED(TAG_COLOR_MANAGEMENT),
	                                       .fields = color_management_fields },
	[EDID_DESCRIPTOR_CVT_CODES] = { "cvt_codes", "CVT codes", TAGGED(TAG_CVT_CODES),
	                                .fields = cvt_codes_fields },
	[EDID_DESCRIPTOR_ESTABLISHED_TIMINGS] = { "established_timings", "Established timings III",
	                                          TAGGED(TAG_ESTABLISHED),
	                                          .fields = established_fields },
	[EDID_DESCRIPTOR_EMPTY] = { "empty", "Empty", TAGGED(TAG_VENDOR_0),
	                            .fields = empty_fields },
	[EDID_DESCRIPTOR_AUO_PLACEHOLDER] = { "auo_placeholder", "AUO placeholder",
	                                      TAGGED(TAG_LAST_VENDOR),
	                                      .fields = edid_auo_placeholder_fields },
	[EDID_DESCRIPTOR_TIMING_LIMITS] = { "timing_limits", "SPWG timing limits",
	                                    TAGGED(TAG_LAST_VENDOR),
	                                    .fields = edid_timing_limits_fields },
	[EDID_DESCRIPTOR_LENOVO] = { "lenovo", "Lenovo panel data", TAGGED(TAG_LAST_VENDOR),
	                             .fields = edid_lenovo_fields },
	[EDID_DESCRIPTOR_BACKLIGHT] = { "backlight", "Backlight table", ANY_TAG, .inferred = true,
	                                .fields = edid_backlight_fields },
	[EDID_DESCRIPTOR_APPLE] = { "apple", "Apple panel data", ANY_TAG,
	                            .fields = edid_apple_fields },
};

static const struct layout *choose_descriptor(const struct scope *scope)
{
	const enum edid_descriptor_type type =
		edid_descriptor_type(scope->edid, (size_t)(scope->bytes - scope->edid));

	return type == EDID_DESCRIPTOR_RAW ? NULL : &descriptor_layouts[type];
}

static const char *name_raw_descriptor(const struct scope *scope)
{
	return bits_get(scope->bytes, DESCRIPTOR_TAG) <= TAG_LAST_VENDOR ? "Vendor's own descriptor"
	                                                                 : NULL;
}

const struct family edid_descriptor_family = {
	LAYOUTS(descriptor_layouts),
	.size = DESCRIPTOR_SIZE,
	.filler = &descriptor_layouts[EDID_DESCRIPTOR_DUMMY],
	.choose = choose_descriptor,
	.name_raw = name_raw_descriptor,
};
