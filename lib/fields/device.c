/*
 * The fields of VESA's blocks about the physical display, in CTA-861 and in DisplayID. They are as
 * in edid-decode's cta_vesa_vdddb(), cta_vesa_dtcdb() and parse-displayid-block.cpp.
 */
#include "codec/displayid.h"
#include "fields/layouts.h"

#define GEOMETRY(byte)                                                                             \
	NUMBER("aspect_ratio", BYTE(byte), .bias = 100, .divisor = 100),                           \
		CHOICE("orientation", BITS((byte) + 1, 7, 6),                                      \
	               .names = "landscape|portrait|not_fixed|undefined"),                         \
		CHOICE("rotation", BITS((byte) + 1, 5, 4),                                         \
	               .names = "none|clockwise|counterclockwise|both"),                           \
		CHOICE("first_pixel", BITS((byte) + 1, 3, 2),                                      \
	               .names = "upper_left|upper_right|lower_left|lower_right"),                  \
		CHOICE("fast_scan", BITS((byte) + 1, 1, 0),                                        \
	               .names = "undefined|long_axis|short_axis"),                                 \
		CHOICE("subpixels", BYTE((byte) + 2),                                              \
	               .names = "undefined|rgb_vertical|rgb_horizontal|vertical|horizontal|quad_"  \
	                        "red_top|"                                                         \
	                        "quad_red_bottom|delta|mosaic|rgb_and_1|rgb_and_2|rgb_and_3|"      \
	                        "pentile"),                                                        \
		EXTENT("pitch_mm", BYTE((byte) + 3), BYTE((byte) + 4), .divisor = 100,             \
	               .unit = "mm")
#define RESPONSE(byte)                                                                             \
	NUMBER("response_ms", BITS(byte, 6, 0), .unit = "ms"),                                     \
		CHOICE("response_from", BIT(byte, 7), .names = "black|white")
#define PRIMARY(key, byte, low_byte, low_bit)                                                      \
	PAIR(key, "x", JOIN(BYTE(byte), SPAN(low_byte, (low_bit) + 2, 2)), "y",                    \
	     JOIN(BYTE((byte) + 1), SPAN(low_byte, low_bit, 2)), .divisor = 1024,                  \
	     .traits = ROUNDS | QUIET)

const struct field edid_vesa_device_fields[] = {
	CHOICE("interface", BITS(2, 7, 4),
	       .names = "analog|lvds|rsds|dvi_d|dvi_i_analog|dvi_i_digital|hdmi_a|hdmi_b|mddi|"
	                "displayport|ieee_1394|m1_analog|m1_digital"),
	NUMBER("links", BITS(2, 3, 0)),
	DOTTED("version", BYTE(3), .size = 2),
	CHOICE("protection", BYTE(4), .names = "none|hdcp|dtcp|dpcp"),
	LIMITS("clock_mhz", BITS(5, 7, 2), JOIN(BITS(5, 1, 0), BYTE(6)), .unit = "MHz"),
	EXTENT("resolution", BYTES(7, 2), BYTES(9, 2), .unit = "px"),
	GEOMETRY(11),
	CHOICE("dithering", BITS(16, 7, 6), .names = "none|spatial|temporal|both"),
	FLAG("direct_drive", BIT(16, 5)),
	FLAG("no_overdrive", BIT(16, 4)),
	FLAG("deinterlacing", BIT(16, 3)),
	FLAG("audio", BIT(17, 7)),
	FLAG("separate_audio", BIT(17, 6)),
	FLAG("audio_override", BIT(17, 5)),
	NUMBER("audio_delay_ms", BITS(18, 6, 0), .step = 2, .unit = "ms"),
	CHOICE("audio_delay_sign", BIT(18, 7), .names = "-|+"),
	CHOICE("rate_conversion", BITS(19, 7, 6),
	       .names = "none|single_buffer|double_buffer|advanced"),
	NUMBER("refresh_hz", BYTE(20), .unit = "Hz"),
	NUMBER("refresh_spread_hz", BITS(19, 5, 0), .unit = "Hz"),
	PAIR("bit_depth", "interface", BITS(21, 7, 4), "display", BITS(21, 3, 0), .bias = 1),
	NUMBER("more_primaries", BITS(23, 1, 0), .traits = QUIET),
	PRIMARY("primary_4", 24, 22, 4),
	PRIMARY("primary_5", 26, 22, 0),
	PRIMARY("primary_6", 28, 23, 4),
	RESPONSE(30),
	EXTENT("overscan_percent", BITS(31, 7, 4), BITS(31, 3, 0), .bias = 0),
	{ 0 },
};

const struct field edid_vesa_transfer_fields[] = {
	CHOICE("color", BITS(1, 7, 6), .names = "white|red|green|blue"),
	NUMBER("first", BITS(1, 5, 0)),
	LIST("steps", RECORDS(1, NUMBER(NULL, BYTE(0))), .at = 2),
	{ 0 },
};

const struct field edid_displayid_device_fields[] = {
	REVISION,
	CODE("technology", BYTE(3)),
	CODE("operating_mode", BITS(4, 7, 4)),
	FLAG("backlight_switch", BIT(4, 3)),
	FLAG("backlight_dimming", BIT(4, 2)),
	EXTENT("resolution", BYTES(5, 2), BYTES(7, 2), .bias = 1, .unit = "px"),
	GEOMETRY(9),
	CODE("bit_depth_code", BITS(14, 3, 0)),
	RESPONSE(15),
	{ 0 },
};

const struct field edid_power_sequence_fields[] = {
	REVISION,
	NUMBER("t1_min_ms", BITS(3, 7, 4), .divisor = 10, .unit = "ms"),
	NUMBER("t1_max_ms", BITS(3, 3, 0), .step = 2, .unit = "ms"),
	NUMBER("t2_max_ms", BITS(4, 5, 0), .step = 2, .unit = "ms"),
	NUMBER("t3_max_ms", BITS(5, 5, 0), .step = 2, .unit = "ms"),
	NUMBER("t4_min_ms", BITS(6, 6, 0), .step = 10, .unit = "ms"),
	NUMBER("t5_min_ms", BITS(7, 5, 0), .step = 10, .unit = "ms"),
	NUMBER("t6_min_ms", BITS(8, 5, 0), .step = 10, .unit = "ms"),
	{ 0 },
};

/* The places in the two blocks of a headset are inferred from VESA's sample and its decoded values.
 */
#define FIXED(key, byte, of)                                                                       \
	NUMBER(key, BYTES(byte, 2), .divisor = 8192, .unit = (of), .traits = ROUNDS)
#define CORNER(key, byte) PAIR(key, "x", BYTES(byte, 2), "y", BYTES((byte) + 2, 2), .unit = "px")
#define VIEW_ANGLES(key, byte)                                                                     \
	GROUP(key,                                                                                 \
	      FIELDS(FIXED("right", 0, "rad"), FIXED("left", 2, "rad"), FIXED("up", 4, "rad"),     \
	             FIXED("down", 6, "rad")),                                                     \
	      .at = (byte))

const struct field edid_headset_fields[] = {
	REVISION,
	CODE("dual_layer", BYTE(3)),
	CODE("displays_and_streams", BYTE(4)),
	CODE("layers", BYTE(5)),
	GROUP("low_distortion", FIELDS(CORNER("right", 6), CORNER("left", 10),
	                               EXTENT("size", BYTES(14, 2), BYTES(16, 2), .unit = "px"))),
	CODE("eye_rotation", BYTE(18)),
	FIXED("right_lens_cm", 19, "cm"),
	FIXED("left_lens_cm", 21, "cm"),
	FIXED("interocular_rad", 23, "rad"),
	CODE("lens_adjustment", BYTE(25)),
	FIXED("lens_min_cm", 26, "cm"),
	FIXED("lens_range_cm", 28, "cm"),
	CODE("ipd_offset", BYTES(30, 2)),
	FIXED("ipd_min_cm", 32, "cm"),
	FIXED("ipd_range_cm", 34, "cm"),
	CODE("distances", BYTE(36)),
	CODE("foveation", BYTE(37)),
	FIXED("horizontal_view_rad", 38, "rad"),
	VIEW_ANGLES("right_view", 40),
	VIEW_ANGLES("left_view", 48),
	PAIR("focal_length", "right", BYTES(56, 4), "left", BYTES(60, 4), .divisor = 65536,
	     .traits = ROUNDS),
	HEX("projection_centers", .at = 64, .size = 16),
	CODE("layer_streams", BYTES(80, 2)),
	{ 0 },
};

const struct field edid_headset_layer_fields[] = {
	REVISION,
	HEX("vendor", .at = 3, .size = 3),
	CODE("code", BYTES(6, 2)),
	NUMBER("serial", BYTES(8, 4)),
	HEX("features", .at = 12, .size = 11),
	{ 0 },
};
