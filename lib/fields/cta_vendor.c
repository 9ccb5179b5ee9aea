/*
 * The fields of vendors' blocks. Dolby's, HDR10+'s and Microsoft's are as in edid-decode's
 * cta_dolby_video(), cta_dolby_audio(), cta_hdr10plus() and cta_microsoft().
 */
#include "codec/cta.h"
#include "fields/layouts.h"

enum { DOLBY_VERSION = BITS(5, 7, 5) };

/* The tag has no room for the owner too, so a field that is always usual writes it. */
#define OWNER(oui) CODE("oui", CTA_EXTENDED_OUI, .usual = (oui), .traits = QUIET)
#define DOLBY_VISION(version)                                                                      \
	OWNER(EDID_OUI_DOLBY), NUMBER("version", DOLBY_VERSION, .usual = (version)),               \
		FLAG("ycbcr422_12_bit", BIT(5, 0))

bool edid_is_dolby(const struct scope *scope)
{
	return bits_get(scope->bytes, CTA_EXTENDED_OUI) == EDID_OUI_DOLBY;
}

bool edid_is_dolby_0(const struct scope *scope)
{
	return edid_is_dolby(scope) && bits_get(scope->bytes, DOLBY_VERSION) == 0;
}

bool edid_is_dolby_1(const struct scope *scope)
{
	return edid_is_dolby(scope) && bits_get(scope->bytes, DOLBY_VERSION) == 1;
}

bool edid_is_dolby_2(const struct scope *scope)
{
	return edid_is_dolby(scope) && bits_get(scope->bytes, DOLBY_VERSION) == 2;
}

bool edid_is_hdr10_plus(const struct scope *scope)
{
	return bits_get(scope->bytes, CTA_EXTENDED_OUI) == EDID_OUI_HDR10_PLUS;
}

#define FINE_POINT(key, byte)                                                                      \
	PAIR(key, "x", JOIN(BYTE((byte) + 1), BITS(byte, 7, 4)), "y",                              \
	     JOIN(BYTE((byte) + 2), BITS(byte, 3, 0)), .divisor = 4096, .traits = ROUNDS)

const struct field edid_dolby_vision_0_fields[] = {
	DOLBY_VISION(0),
	FLAG("2160p60", BIT(5, 1)),
	FLAG("global_dimming", BIT(5, 2)),
	DOTTED("dm_version", BYTE(21), .size = 2),
	NUMBER("min_pq", JOIN(BYTE(19), BITS(18, 7, 4))),
	NUMBER("max_pq", JOIN(BYTE(20), BITS(18, 3, 0))),
	GROUP("chromaticity", FIELDS(FINE_POINT("red", 6), FINE_POINT("green", 9),
	                             FINE_POINT("blue", 12), FINE_POINT("white", 15))),
	{ 0 },
};

static int64_t min_nits(uint32_t code, const struct scope *scope)
{
	(void)scope;
	return UNITY * code * code / 127 / 127;
}

static int64_t max_pq(uint32_t code, const struct scope *scope)
{
	(void)scope;
	return UNITY * (2055 + 65 * code);
}

#define DM_VERSION NUMBER("dm_version", BITS(5, 4, 2), .bias = 2)
#define DOLBY_VISION_1                                                                             \
	DOLBY_VISION(1), FLAG("2160p60", BIT(5, 1)), FLAG("global_dimming", BIT(6, 0)),            \
		DM_VERSION, CHOICE("colorimetry", BIT(7, 0), .names = "bt709|p3_d65"),             \
		FLAG("low_latency", BIT(8, 0)),                                                    \
		NUMBER("min_nits", BITS(7, 7, 1), .curve = min_nits, .unit = "nits",               \
	               .traits = ROUNDS),                                                          \
		NUMBER("max_nits", BITS(6, 7, 1), .bias = 2, .step = 50, .unit = "nits")

/* In 256ths, from a least value for each. */
#define COORDINATE(key, bits, least)                                                               \
	NUMBER(key, bits, .bias = (least), .divisor = 256, .traits = ROUNDS)
#define POINT(key, x, least_x, y, least_y)                                                         \
	GROUP(key, FIELDS(COORDINATE("x", x, least_x), COORDINATE("y", y, least_y)))

const struct field edid_dolby_vision_1_fields[] = {
	DOLBY_VISION_1,
	GROUP("chromaticity", FIELDS(POINT("red", BYTE(9), 0, BYTE(10), 0),
	                             POINT("green", BYTE(11), 0, BYTE(12), 0),
	                             POINT("blue", BYTE(13), 0, BYTE(14), 0))),
	{ 0 },
};

/* Red's y lies in three places, and a field has two, so its last bit stands apart. */
static const struct field short_red_fields[] = {
	COORDINATE("x", BITS(11, 7, 3), 160),
	NUMBER("y", JOIN(BITS(11, 2, 0), BIT(10, 0)), .bias = 32, .divisor = 128, .traits = ROUNDS),
	NUMBER("add_to_y", BIT(9, 0), .divisor = 256, .traits = QUIET),
	{ 0 },
};

const struct field edid_dolby_vision_1_short_fields[] = {
	DOLBY_VISION_1,
	GROUP("chromaticity", FIELDS(GROUP("red", short_red_fields),
	                             POINT("green", BITS(9, 7, 1), 0, BITS(10, 7, 1), 128),
	                             POINT("blue", BITS(8, 7, 5), 32, BITS(8, 4, 2), 8))),
	{ 0 },
};

const struct field edid_dolby_vision_2_fields[] = {
	DOLBY_VISION(2),
	FLAG("backlight_control", BIT(5, 1)),
	FLAG("global_dimming", BIT(6, 2)),
	DM_VERSION,
	NUMBER("backlight_min_nits", BITS(6, 1, 0), .bias = 1, .step = 25, .unit = "nits"),
	FLAG("standard_interface", BIT(7, 1)),
	FLAG("low_latency_hdmi", BIT(7, 0)),
	CHOICE("depth_444", JOIN(BIT(8, 0), BIT(9, 0)), .names = "none|10|12"),
	NUMBER("min_pq", BITS(6, 7, 3), .step = 20),
	NUMBER("max_pq", BITS(7, 7, 3), .curve = max_pq),
	GROUP("chromaticity", FIELDS(POINT("red", BITS(10, 7, 3), 160, BITS(11, 7, 3), 64),
	                             POINT("green", BITS(8, 7, 1), 0, BITS(9, 7, 1), 128),
	                             POINT("blue", BITS(10, 2, 0), 32, BITS(11, 2, 0), 8))),
	{ 0 },
};

const struct field edid_dolby_audio_fields[] = {
	OWNER(EDID_OUI_DOLBY),
	NUMBER("version", BITS(5, 2, 0), .bias = 1),
	FLAG("center_zone", BIT(5, 4)),
	FLAG("surround_zone", BIT(5, 5)),
	FLAG("height_zone", BIT(5, 6)),
	FLAG("headphones_only", BIT(5, 7)),
	FLAG("mat_48_khz_only", BIT(6, 0)),
	{ 0 },
};

const struct field edid_hdr10_plus_fields[] = {
	OWNER(EDID_OUI_HDR10_PLUS),
	NUMBER("version", BITS(5, 1, 0), .usual = 1),
	NUMBER("full_frame_peak_index", BITS(5, 3, 2)),
	NUMBER("peak_index", BITS(5, 7, 4)),
	{ 0 },
};

const struct field edid_microsoft_fields[] = {
	NUMBER("version", BYTE(4), .usual = 3),
	FLAG("desktop_use", BIT(5, 6)),
	FLAG("third_party_use", BIT(5, 5)),
	NUMBER("use_case", BITS(5, 4, 0)),
	HEX("container_id", .at = MICROSOFT_ID_AT, .size = CONTAINER_ID_SIZE),
	{ 0 },
};

const struct field edid_nvidia_fields[] = {
	NUMBER("version", NVIDIA_VERSION, .usual = 1),
	NUMBER("min_refresh_hz", NVIDIA_MIN_HZ, .unit = "Hz"),
	{ 0 },
};

/* The HDMI Forum publishes no layout. This is struct sbtm_info, in Amlogic's HDMI driver. */
const struct field edid_tone_mapping_fields[] = {
	NUMBER("version", BITS(2, 3, 0), .usual = 1),
	NUMBER("general_model", BITS(2, 6, 5)),
	FLAG("display_model", BIT(2, 7)),
	NUMBER("hgig_category", BITS(3, 2, 0), .traits = QUIET),
	FLAG("uses_hgig", BIT(3, 4)),
	FLAG("max_rgb", BIT(3, 5)),
	NUMBER("gamut", BITS(3, 7, 6), .traits = QUIET),
	HEX("model_data", .at = 4, .traits = TO_END),
	{ 0 },
};
