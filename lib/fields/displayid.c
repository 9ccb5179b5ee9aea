/* The fields of a DisplayID 1.x or 2.x extension and its data blocks. */
#include "codec/displayid.h"

#include "fields/layouts.h"

static const struct field product_fields[] = {
	REVISION,
	HEX("vendor", .at = 3, .size = 3),
	CODE("code", BYTES(6, 2)),
	NUMBER("serial", PRODUCT_SERIAL),
	NUMBER("week", BYTE(12), .first_named = MODEL_YEAR_WEEK, .names = "model_year"),
	NUMBER("year", BYTE(13), .bias = 2000),
	TEXT("name", .at = PRODUCT_NAME_AT, .length = PRODUCT_NAME_LENGTH,
	     .length_name = "name_length"),
	{ 0 },
};

static const struct field parameters1_fields[] = {
	REVISION,
	EXTENT("size_mm", PARAMETERS_WIDTH, PARAMETERS_HEIGHT, .divisor = 10, .unit = "mm"),
	EXTENT("resolution", PARAMETERS_PIXELS, PARAMETERS_LINES, .unit = "px"),
	SET("features", .at = PARAMETERS1_FEATURES_AT, .size = 8,
	    .names = "deinterlacing|audio_info|fixed_format|fixed_timing|power_management|"
	             "audio_override|separate_audio|audio"),
	GAMMA(PARAMETERS1_GAMMA),
	NUMBER("aspect_ratio", PARAMETERS1_ASPECT, .bias = 100, .divisor = 100),
	PAIR("bit_depth", "native", PARAMETERS1_NATIVE_DEPTH, "overall", PARAMETERS1_OVERALL_DEPTH,
	     .bias = 1, .usual = 7),
	{ 0 },
};

static int64_t half_float(uint32_t code, const struct scope *scope)
{
	(void)scope;
	return edid_half_float(code);
}

static bool is_in_mm(const struct scope *scope)
{
	return bits_get(scope->bytes, PARAMETERS_IN_MM);
}

static bool is_in_tenths(const struct scope *scope)
{
	return !is_in_mm(scope);
}

#define POINT(key, byte)                                                                           \
	PAIR(key, "x", SPAN(byte, 0, 12), "y", SPAN((byte) + 1, 4, 12), .divisor = 4096,           \
	     .traits = ROUNDS)
#define NITS(key, bits)                                                                            \
	NUMBER(key, bits, .curve = half_float, .max = HALF_FLOAT_MAX, .first_named = 0x8000,       \
	       .names = "unspecified", .usual = 0x8000, .unit = "nits", .traits = ROUNDS)

static const struct field size2_fields[] = {
	NUMBER("width", PARAMETERS_WIDTH, .divisor = 10, .unit = "mm", .when = is_in_tenths),
	NUMBER("height", PARAMETERS_HEIGHT, .divisor = 10, .unit = "mm", .when = is_in_tenths),
	NUMBER("width", PARAMETERS_WIDTH, .unit = "mm", .when = is_in_mm),
	NUMBER("height", PARAMETERS_HEIGHT, .unit = "mm", .when = is_in_mm),
	{ 0 },
};

static const struct field parameters2_fields[] = {
	REVISION,
	FLAG("whole_mm", PARAMETERS_IN_MM),
	GROUP("size_mm", size2_fields),
	EXTENT("resolution", PARAMETERS_PIXELS, PARAMETERS_LINES, .unit = "px"),
	CHOICE("scan", BITS(11, 2, 0), .traits = QUIET,
	       .names = "right_down|left_down|down_left|up_left|left_up|right_up|up_right|"
	                "down_right"),
	CHOICE("luminance", BITS(11, 4, 3), .names = "guaranteed|guidance"),
	FLAG("cie_1976", BIT(11, 6)),
	FLAG("external_speakers", BIT(11, 7)),
	GROUP("chromaticity",
	      FIELDS(POINT("red", 12), POINT("green", 15), POINT("blue", 18), POINT("white", 21))),
	NITS("max_nits", PARAMETERS2_FULL_NITS),
	NITS("peak_nits", PARAMETERS2_PEAK_NITS),
	NITS("min_nits", PARAMETERS2_MIN_NITS),
	CHOICE("bit_depth", PARAMETERS2_DEPTH, .names = "undefined|6|8|10|12|16"),
	CHOICE("technology", BITS(30, 6, 4), .names = "unspecified|lcd|oled"),
	FLAG("dark_theme", BIT(30, 7)),
	GAMMA(BYTE(31)),
	{ 0 },
};

enum { COLOR_COUNTS = BITS(3, 6, 0), THREE_PRIMARIES_ONE_WHITE = 0x31 };

/* Other counts have not been seen on a display, and stay raw. */
static bool has_four_points(const struct scope *scope)
{
	return bits_get(scope->bytes, COLOR_COUNTS) == THREE_PRIMARIES_ONE_WHITE;
}

/* edid-decode's parse_displayid_color_characteristics() */
static const struct field color_fields[] = {
	REVISION,
	NUMBER("transfer_id", BITS(1, 6, 3), .traits = QUIET),
	FLAG("cie_1976", BIT(1, 7)),
	FLAG("temporal", BIT(3, 7)),
	CODE("counts", COLOR_COUNTS, .usual = THREE_PRIMARIES_ONE_WHITE, .traits = QUIET),
	GROUP("chromaticity",
	      FIELDS(POINT("red", 4), POINT("green", 7), POINT("blue", 10), POINT("white", 13))),
	{ 0 },
};

static bool name_code(uint32_t index, struct text *name)
{
	edid_print(name, "%u", index + 1);
	return true;
}

static const struct field range1_fields[] = {
	REVISION,
	LIMITS("pixel_clock_khz", RANGE_MIN_CLOCK, RANGE_MAX_CLOCK, .bias = 1, .step = 10,
	       .unit = "kHz"),
	LIMITS("horizontal_khz", BYTE(9), BYTE(10), .unit = "kHz"),
	NUMBER("min_horizontal_blanking", BYTES(11, 2), .unit = "px"),
	LIMITS("vertical_hz", RANGE1_MIN_HZ, RANGE1_MAX_HZ, .unit = "Hz"),
	NUMBER("min_vertical_blanking", BYTES(15, 2), .unit = "lines"),
	SET("features", .at = 17, .size = 4, .names = "interlaced|cvt|cvt_rb|discrete",
	    .traits = MSB_FIRST),
	{ 0 },
};

static bool is_revision_0(const struct scope *scope)
{
	return !bits_get(scope->bytes, DATA_REVISION);
}

static bool is_revised(const struct scope *scope)
{
	return !is_revision_0(scope);
}

/* Linux's parse_edid_displayid_vrr(), in amdgpu */
static const struct field range2_fields[] = {
	REVISION,
	LIMITS("pixel_clock_khz", RANGE_MIN_CLOCK, RANGE_MAX_CLOCK, .bias = 1, .unit = "kHz"),
	GROUP("vertical_hz",
	      FIELDS(NUMBER("min", RANGE2_MIN_HZ, .unit = "Hz"),
	             NUMBER("max", RANGE2_OLD_MAX_HZ, .unit = "Hz", .when = is_revision_0),
	             NUMBER("max", RANGE2_MAX_HZ, .unit = "Hz", .when = is_revised))),
	FLAG("seamless", RANGE2_SEAMLESS),
	{ 0 },
};

#define FULL_DEPTHS(key, byte) SET(key, .at = (byte), .size = 6, .names = "6|8|10|12|14|16")
#define SUBSAMPLED_DEPTHS(key, byte) SET(key, .at = (byte), .size = 5, .names = "8|10|12|14|16")

static const struct field interface1_fields[] = {
	REVISION,
	CHOICE("interface", BITS(3, 7, 4),
	       .names = "analog|lvds|tmds|rsds|dvi_d|dvi_i_analog|dvi_i_digital|hdmi_a|hdmi_b|mddi|"
	                "displayport|proprietary"),
	NUMBER("links", BITS(3, 3, 0)),
	DOTTED("version", BYTE(4), .size = 2),
	FULL_DEPTHS("rgb_depths", INTERFACE1_RGB_AT),
	FULL_DEPTHS("ycbcr444_depths", INTERFACE1_YCBCR_AT),
	SUBSAMPLED_DEPTHS("ycbcr422_depths", INTERFACE1_YCBCR_AT + 1),
	CHOICE("protection", BITS(8, 3, 0), .names = "none|hdcp|dtcp|dpcp", .traits = QUIET),
	DOTTED("protection_version", BYTE(9), .size = 2, .traits = QUIET),
	CHOICE("spread_spectrum", BITS(10, 7, 6), .names = "none|down|center", .traits = QUIET),
	NUMBER("spread_percent", BITS(10, 3, 0), .divisor = 10, .traits = QUIET),
	CODE("attributes", BYTES(11, 2), .traits = QUIET),
	{ 0 },
};

static const struct field combination_fields[] = {
	CHOICE("space", COMBINATION_SPACE,
	       .names = "undefined|srgb|bt601|bt709|adobe_rgb|dci_p3|bt2020|custom"),
	CHOICE("transfer", COMBINATION_TRANSFER,
	       .names = "undefined|srgb|bt601|bt1886|adobe_rgb|dci_p3|bt2020|gamma|st2084|hlg|"
	                "custom"),
	{ 0 },
};

static const struct layout combination_layout[] = { { .fields = combination_fields } };
static const struct family combinations = { LAYOUTS(combination_layout), .size = 1 };

static const struct field interface2_fields[] = {
	REVISION,
	FULL_DEPTHS("rgb_depths", INTERFACE2_RGB_AT),
	FULL_DEPTHS("ycbcr444_depths", INTERFACE2_YCBCR_AT),
	SUBSAMPLED_DEPTHS("ycbcr422_depths", INTERFACE2_YCBCR_AT + 1),
	SUBSAMPLED_DEPTHS("ycbcr420_depths", INTERFACE2_YCBCR_AT + 2),
	NUMBER("ycbcr420_min_khz", BYTE(INTERFACE2_YCBCR_AT + 3), .step = 74250, .unit = "kHz",
	       .traits = QUIET),
	SET("audio_khz", .at = INTERFACE2_AUDIO_AT, .size = 3, .names = "32|44.1|48",
	    .traits = MSB_FIRST),
	SET("spaces", .at = INTERFACE2_SPACES_AT, .size = 7,
	    .names = "srgb|bt601|bt709|adobe_rgb|dci_p3|bt2020|bt2020_st2084"),
	LIST("more_spaces", &combinations, .at = INTERFACE2_MORE_AT,
	     .length = INTERFACE2_MORE_COUNT, .length_name = "more_spaces_length"),
	{ 0 },
};

/* Linux's drm_parse_tiled_block() */
static const struct field tiling_fields[] = {
	REVISION,
	CHOICE("alone", BITS(3, 2, 0), .names = "undefined|in_place|scaled|cloned"),
	CHOICE("incomplete", BITS(3, 4, 3), .names = "undefined|in_place"),
	FLAG("has_bezel", BIT(3, 6)),
	FLAG("one_enclosure", BIT(3, 7)),
	PAIR("tiles", "across", TILING_ACROSS, "down", TILING_DOWN, .bias = 1),
	PAIR("location", "x", TILING_X, "y", TILING_Y, .bias = 0),
	EXTENT("resolution", TILING_WIDTH, TILING_HEIGHT, .bias = 1, .unit = "px"),
	NUMBER("bezel_step", BYTE(11), .divisor = 10, .unit = "px", .traits = QUIET),
	GROUP("bezel", FIELDS(NUMBER("top", BYTE(12), .traits = QUIET),
	                      NUMBER("bottom", BYTE(13), .traits = QUIET),
	                      NUMBER("right", BYTE(14), .traits = QUIET),
	                      NUMBER("left", BYTE(15), .traits = QUIET))),
	HEX("vendor", .at = TILING_VENDOR_AT, .size = TILING_VENDOR_SIZE),
	CODE("code", TILING_PRODUCT),
	NUMBER("serial", TILING_SERIAL),
	{ 0 },
};

static const struct field adaptive_range_fields[] = {
	FLAG("native", BIT(0, 0)),
	CHOICE("vertical_total", BITS(0, 3, 2), .names = "fixed_average|fixed_or_adaptive"),
	FLAG("not_seamless", BIT(0, 4)),
	NUMBER("min_hz", ADAPTIVE_MIN_HZ, .unit = "Hz"),
	NUMBER("max_hz", ADAPTIVE_MAX_HZ, .bias = 1, .unit = "Hz"),
	NUMBER("max_increase_ms", BYTE(1), .divisor = 4, .unit = "ms"),
	FLAG("increase_without_jitter", BIT(0, 1)),
	NUMBER("max_decrease_ms", BYTE(5), .divisor = 4, .unit = "ms"),
	FLAG("decrease_without_jitter", BIT(0, 5)),
	{ 0 },
};

static const struct layout adaptive_range_layout[] = { { .fields = adaptive_range_fields } };
static const struct family adaptive_ranges = { LAYOUTS(adaptive_range_layout),
	                                       .size = ADAPTIVE_SIZE };

enum { DATA_OUI = BYTES(3, 3), VESA_AS_STORED = 0x92023a, APPLE_AS_STORED = 0x0010fa };

/* The block that VESA itself defines: Linux's drm_parse_vesa_mso_data(), and edid-decode. */
static const struct field vesa_fields[] = {
	REVISION,
	CHOICE("structure", BITS(6, 2, 0), .names = "edp|dp"),
	FLAG("native_color_space", BIT(6, 7)),
	NUMBER("overlap", BITS(7, 3, 0), .unit = "px"),
	CHOICE("streams", BITS(7, 6, 5), .names = "1|2|4"),
	NUMBER("dsc_bits_per_pixel", JOIN(BITS(8, 5, 0), BITS(9, 3, 0)), .divisor = 16),
	{ 0 },
};

static const struct field apple_fields[] = {
	REVISION,
	NUMBER("kind", BYTE(6)),
	NUMBER("version", BYTE(7)),
	HEX("data", .at = 8, .traits = TO_END),
	{ 0 },
};

static const struct field brightness_fields[] = {
	REVISION,
	NITS("min_sdr_nits", BYTES(3, 2)),
	NITS("max_sdr_nits", BYTES(5, 2)),
	NITS("boost_sdr_nits", BYTES(7, 2)),
	{ 0 },
};

static const struct field text_fields[] = {
	REVISION,
	TEXT("text", .at = DATA_PAYLOAD_AT, .traits = TO_END),
	{ 0 },
};

#define VENDOR(id, oui)                                                                            \
	.tag_bits = JOIN(DATA_TAG, DATA_OUI), .tag = (uint32_t)(id) << 24 | (oui), .min_size = 8
#define TAGGED(id, least) .tag_bits = DATA_TAG, .tag = (id), .min_size = (least)

static const struct layout data_block_layouts[] = {
	{ "product_v1", "Product", TAGGED(EDID_DISPLAYID1_PRODUCT, 15), .fields = product_fields },
	{ "product", "Product", TAGGED(EDID_DISPLAYID2_PRODUCT, 15), .fields = product_fields },
	{ "parameters_v1", "Display parameters",
	  TAGGED(EDID_DISPLAYID1_PARAMETERS, PARAMETERS1_SIZE), .fields = parameters1_fields },
	{ "parameters", "Display parameters", TAGGED(EDID_DISPLAYID2_PARAMETERS, PARAMETERS2_SIZE),
	  .fields = parameters2_fields },
	{ "color", "Colour characteristics", TAGGED(EDID_DISPLAYID1_COLOR, 16),
	  .matches = has_four_points, .fields = color_fields },
	{ "timings_i", "Type I timings", TAGGED(EDID_DISPLAYID1_TIMINGS, 3),
	  .fields = edid_timings_i_fields },
	{ "timings_vii", "Type VII timings", TAGGED(EDID_DISPLAYID2_TIMINGS, 3),
	  .matches = edid_has_plain_records, .fields = edid_timings_vii_fields },
	{ "dmt_modes", "DMT modes", TAGGED(EDID_DISPLAYID1_DMT_MODES, 13),
	  .fields = FIELDS(REVISION,
	                   SET("ids", .at = DATA_PAYLOAD_AT, .size = 80, .name_bit = name_code)) },
	{ "cta_modes", "CTA-861 modes", TAGGED(EDID_DISPLAYID1_CTA_MODES, 11),
	  .fields = FIELDS(REVISION,
	                   SET("vics", .at = DATA_PAYLOAD_AT, .size = 64, .name_bit = name_code)) },
	{ "range_limits_v1", "Range limits", TAGGED(EDID_DISPLAYID1_RANGE_LIMITS, RANGE1_SIZE),
	  .fields = range1_fields },
	{ "range_limits", "Dynamic range limits", TAGGED(EDID_DISPLAYID2_RANGE_LIMITS, RANGE2_SIZE),
	  .fields = range2_fields },
	{ "interface_v1", "Display interface", TAGGED(EDID_DISPLAYID1_INTERFACE, INTERFACE1_SIZE),
	  .fields = interface1_fields },
	{ "interface", "Interface features", TAGGED(EDID_DISPLAYID2_INTERFACE, 12),
	  .fields = interface2_fields },
	{ "tiling_v1", "Tiling", TAGGED(EDID_DISPLAYID1_TILING, TILING_SIZE),
	  .fields = tiling_fields },
	{ "tiling", "Tiling", TAGGED(EDID_DISPLAYID2_TILING, TILING_SIZE),
	  .fields = tiling_fields },
	{ "adaptive_sync", "Adaptive sync", TAGGED(EDID_DISPLAYID2_ADAPTIVE_SYNC, 3),
	  .matches = edid_has_plain_records,
	  .fields = FIELDS(REVISION, LIST("ranges", &adaptive_ranges, .at = DATA_PAYLOAD_AT)) },
	{ "interface_short", "Interface features", TAGGED(EDID_DISPLAYID2_INTERFACE, 11),
	  .fields = interface2_fields },
	{ "timings_viii", "Type VIII timings", TAGGED(EDID_DISPLAYID2_TIMINGS_VIII, 3),
	  .fields = edid_timings_viii_fields },
	{ "timings_ix", "Type IX timings", TAGGED(EDID_DISPLAYID2_TIMINGS_IX, 3),
	  .fields = edid_timings_ix_fields },
	{ "timings_x", "Type X timings", TAGGED(EDID_DISPLAYID2_TIMINGS_X, 3),
	  .matches = edid_has_known_formulas, .fields = edid_timings_x_fields },
	{ "serial", "Serial number", TAGGED(EDID_DISPLAYID1_SERIAL, 3), .fields = text_fields },
	{ "text", "Text", TAGGED(EDID_DISPLAYID1_TEXT, 3), .fields = text_fields },
	{ "device", "Display device", TAGGED(EDID_DISPLAYID1_DEVICE, 16),
	  .fields = edid_displayid_device_fields },
	{ "power_sequence", "Power sequencing", TAGGED(EDID_DISPLAYID1_POWER_SEQUENCE, 9),
	  .fields = edid_power_sequence_fields },
	{ "container_id", "Container id", TAGGED(EDID_DISPLAYID2_CONTAINER_ID, 19),
	  .fields = FIELDS(REVISION, HEX("id", .at = DATA_PAYLOAD_AT, .size = 16)) },
	{ "headset", "Head-mounted display", TAGGED(EDID_DISPLAYID2_HEADSET, 82), .inferred = true,
	  .fields = edid_headset_fields },
	{ "headset_layer", "AR/VR layer", TAGGED(EDID_DISPLAYID2_HEADSET_LAYER, 23),
	  .inferred = true, .fields = edid_headset_layer_fields },
	{ "brightness", "Brightness range", TAGGED(EDID_DISPLAYID2_BRIGHTNESS, 9),
	  .fields = brightness_fields },
	{ "vesa", "VESA", VENDOR(EDID_DISPLAYID2_VENDOR, VESA_AS_STORED), .fields = vesa_fields },
	{ "apple", "Apple", VENDOR(EDID_DISPLAYID1_VENDOR, APPLE_AS_STORED), .inferred = true,
	  .fields = apple_fields },
	{ "cta", "Embedded CTA-861 blocks", TAGGED(EDID_DISPLAYID_CTA, 3),
	  .fields = FIELDS(REVISION, LIST("blocks", &edid_cta_family, .at = DATA_PAYLOAD_AT)) },
};

static const char *name_raw_block(const struct scope *scope)
{
	static const char *const names[] = {
		[EDID_DISPLAYID1_COLOR] = "Colour characteristics",
		[0x04] = "Type II timings",
		[0x05] = "Type III timings",
		[0x06] = "Type IV timings",
		[0x0e] = "Transfer characteristics",
		[0x10] = "Stereo interface",
		[0x11] = "Type V timings",
		[0x13] = "Type VI timings",
		[0x27] = "Stereo interface",
	};
	const struct edid_data_block block =
		edid_describe_block(EDID_EXTENSION_DISPLAYID, scope->bytes, scope->size);

	if (block.tag == EDID_DISPLAYID1_VENDOR || block.tag == EDID_DISPLAYID2_VENDOR)
		return edid_oui_name(block.oui) ? edid_oui_name(block.oui) : "Vendor's own block";
	return block.tag < COUNT(names) ? names[block.tag] : NULL;
}

const struct family edid_displayid_family = {
	LAYOUTS(data_block_layouts), .size = DATA_PAYLOAD_AT,    .length = DATA_LENGTH,
	.ends_at_zeros = true,       .name_raw = name_raw_block,
};

static uint32_t derive_section_checksum(const struct scope *scope)
{
	return section_checksum(scope->edid + block_start((size_t)(scope->bytes - scope->edid)));
}

static bool is_version_1(const struct scope *scope)
{
	return bits_get(scope->bytes, SECTION_VERSION) < DISPLAYID_2_0;
}

static bool is_version_2(const struct scope *scope)
{
	return !is_version_1(scope);
}

/* Linux's validate_displayid() */
const struct field edid_displayid_fields[] = {
	DOTTED("version", SECTION_VERSION, .size = 2, .usual = DISPLAYID_1_3),
	CHOICE("product_type", SECTION_PRODUCT_TYPE, .when = is_version_1,
	       .names = "extension|test|panel|monitor|television|repeater|direct_drive"),
	CHOICE("product_type", SECTION_PRODUCT_TYPE, .when = is_version_2,
	       .names = "extension|test|generic|television|productivity|gaming|presentation|vr|ar"),
	NUMBER("more_sections", SECTION_FOLLOWERS, .traits = QUIET),
	LIST("blocks", &edid_displayid_family, .at = SECTION_BLOCKS_AT,
	     .end = SECTION_BLOCKS_AT + SECTION_MAX_LENGTH, .length = SECTION_LENGTH,
	     .length_name = "length", .traits = STRETCHES),
	CODE("section_checksum", BYTE(0), .derive = derive_section_checksum, .traits = FOLLOWS),
	PADDING(.end = CHECKSUM_AT),
	CODE("checksum", BLOCK_CHECKSUM, .derive = edid_block_checksum),
	{ 0 },
};
