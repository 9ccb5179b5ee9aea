/* The fields of a CTA-861 extension and its data blocks, with HDMI's and AMD's. */
#include "codec/cta.h"

#include "fields/layouts.h"

static void explain_vic(uint32_t code, const struct scope *scope, struct text *meaning)
{
	struct edid_timing timing;

	(void)scope;
	if (edid_vic_timing(code, &timing))
		edid_puts(meaning, edid_mode_phrase(&timing).text);
}

static void explain_hdmi_vic(uint32_t code, const struct scope *scope, struct text *meaning)
{
	explain_vic(edid_vic_of_hdmi_vic(code), scope, meaning);
}

static bool is_native(const struct scope *scope)
{
	return is_native_code(scope->bytes[0]);
}

static bool is_not_native(const struct scope *scope)
{
	return !is_native(scope);
}

/* CTA-861-H, 7.5.1 */
static const struct field video_mode_fields[] = {
	FLAG("native", BIT(0, 7), .when = is_native, .traits = VIEW),
	NUMBER("vic", BITS(0, 6, 0), .max = 64, .explain = explain_vic, .when = is_native,
	       .traits = REQUIRED),
	NUMBER("vic", BYTE(0), .explain = explain_vic, .when = is_not_native, .traits = REQUIRED),
	{ 0 },
};

static const struct layout video_mode_layout[] = { { .fields = video_mode_fields } };
static const struct family video_modes = { LAYOUTS(video_mode_layout), .size = 1 };

#define LATENCY(key, byte)                                                                         \
	NUMBER(key, BYTE(byte), .curve = latency, .min = 1, .max = 251, .name_bit = name_latency,  \
	       .unit = "ms")

static bool name_latency(uint32_t code, struct text *name)
{
	if (code && code != UINT8_MAX)
		return false;
	edid_puts(name, code ? "unsupported" : "unknown");
	return true;
}

static int64_t latency(uint32_t code, const struct scope *scope)
{
	(void)scope;
	return ((int64_t)code - 1) * 2 * UNITY;
}

static const struct field latency_fields[] = {
	LATENCY("video_ms", 0),
	LATENCY("audio_ms", 1),
	{ 0 },
};

/* Linux's do_hdmi_vsdb_modes() */
static const struct field hdmi_video_fields[] = {
	FLAG("stereo", BIT(0, 7)),
	CHOICE("stereo_formats", HDMI_3D_FORMATS, .names = "none|all_modes|masked_modes",
	       .traits = QUIET),
	CHOICE("image_size", HDMI_IMAGE_SIZE, .names = "unstated|aspect_ratio|cm|5cm",
	       .traits = QUIET),
	LIST("hdmi_vics", RECORDS(1, NUMBER(NULL, BYTE(0), .explain = explain_hdmi_vic)),
	     .length = HDMI_VIC_COUNT, .length_name = "hdmi_vics_length", .traits = FOLLOWS),
	HEX("stereo_data", .length = HDMI_3D_LENGTH, .length_name = "stereo_data_length",
	    .traits = FOLLOWS),
	{ 0 },
};

/* Linux's drm_parse_hdmi_vsdb_video() and drm_parse_hdmi_vsdb_audio() */
static const struct field hdmi_fields[] = {
	DOTTED("physical_address", HDMI_ADDRESS, .size = 4, .usual = 0x1000),
	FLAG("supports_ai", HDMI_SUPPORTS_AI),
	FLAG("deep_color_48", BIT(6, 6)),
	FLAG("deep_color_36", BIT(6, 5)),
	FLAG("deep_color_30", BIT(6, 4)),
	FLAG("deep_color_ycbcr444", HDMI_DEEP_YCBCR444),
	FLAG("dvi_dual_link", BIT(6, 0)),
	NUMBER("max_tmds_mhz", HDMI_MAX_TMDS, .step = TMDS_STEP_MHZ, .unit = "MHz"),
	SET("content_types", .at = 8, .size = 4, .names = "graphics|photo|cinema|game"),
	GROUP("latency", latency_fields, .bits = HDMI_HAS_LATENCY, .at = HDMI_OPTIONS_AT,
	      .size = HDMI_OPTION_SIZE),
	GROUP("interlaced_latency", latency_fields, .bits = HDMI_HAS_INTERLACED_LATENCY,
	      .size = HDMI_OPTION_SIZE, .traits = FOLLOWS),
	GROUP("video", hdmi_video_fields, .bits = HDMI_HAS_VIDEO, .size = HDMI_OPTION_SIZE,
	      .traits = FOLLOWS),
	{ 0 },
};

#define FRL_RATES "none|3x3|3x6|4x6|4x8|4x10|4x12"

/* Linux's drm_parse_hdmi_forum_scds() and drm_parse_dsc_info() */
static const struct field hdmi_forum_fields[] = {
	NUMBER("version", FORUM_VERSION, .usual = 1),
	NUMBER("max_tmds_mhz", FORUM_MAX_TMDS, .step = TMDS_STEP_MHZ, .unit = "MHz"),
	SET("link", .at = 6, .size = 8,
	    .names = "osd_disparity|dual_view|independent_view|scrambling_below_340|content_depth|"
	             "cable_status|read_request|scdc"),
	SET("ycbcr420_depths", .at = 7, .size = 3, .names = "10|12|16"),
	FLAG("uhd_vic", FORUM_UHD_VIC),
	CHOICE("max_frl", FORUM_MAX_FRL, .names = FRL_RATES, .traits = QUIET),
	SET("features", .at = 8, .size = 8,
	    .names = "fapa_start|allm|fva|negative_mvrr|cinema_vrr|m_delta|qms|fapa_end"),
	LIMITS("vrr_hz", FORUM_VRR_MIN, FORUM_VRR_MAX, .unit = "Hz"),
	SET("dsc", .at = FORUM_DSC_AT, .size = 8,
	    .names = "10bpc|12bpc|16bpc|all_bpp|qms_tfr_min|qms_tfr_max|native_420|1.2a"),
	NUMBER("dsc_slices_code", BITS(12, 3, 0), .traits = QUIET),
	CHOICE("dsc_max_frl", FORUM_DSC_MAX_FRL, .names = FRL_RATES, .traits = QUIET),
	NUMBER("dsc_chunks_code", BITS(13, 5, 0), .traits = QUIET),
	{ 0 },
};

static int64_t luminance(uint32_t code, const struct scope *scope)
{
	(void)scope;
	return edid_hdr_luminance(code);
}

static int64_t min_luminance(uint32_t code, const struct scope *scope)
{
	return edid_hdr_min_luminance(code, bits_get(scope->bytes, HDR_MAX));
}

#define NITS(key, bits, formula)                                                                   \
	NUMBER(key, bits, .curve = (formula), .unit = "nits", .traits = ROUNDS)

/* CTA-861-H, 7.5.13 */
static const struct field hdr_static_fields[] = {
	SET("transfer_functions", .at = 2, .size = 4, .names = "sdr_gamma|hdr_gamma|st2084|hlg"),
	SET("metadata_types", .at = 3, .size = 8, .names = "1|2|3|4|5|6|7|8"),
	NITS("max_nits", HDR_MAX, luminance),
	NITS("max_average_nits", HDR_AVERAGE, luminance),
	NITS("min_nits", HDR_MIN, min_luminance),
	{ 0 },
};

static int64_t freesync_min_luminance(uint32_t code, const struct scope *scope)
{
	return edid_hdr_min_luminance(code, bits_get(scope->bytes, FREESYNC_MAX_NITS));
}

/* AMD publishes no layout; this one is read from its Linux driver and from real displays. */
static const struct field freesync_fields[] = {
	NUMBER("version", FREESYNC_VERSION, .usual = 1),
	CODE("features", BYTE(5)),
	LIMITS("refresh_hz", FREESYNC_MIN_HZ, FREESYNC_MAX_HZ, .unit = "Hz"),
	CODE("mccs_flags", BYTE(8)),
	CODE("hdr_flags", FREESYNC_HDR_FLAGS),
	NITS("max_nits", FREESYNC_MAX_NITS, luminance),
	NITS("min_nits", FREESYNC_MIN_NITS, freesync_min_luminance),
	CODE("dimmed_max_code", FREESYNC_DIMMED_NITS),
	CODE("dimmed_min_code", BYTE(13)),
	NUMBER("extended_max_refresh_hz", FREESYNC_WIDE_MAX_HZ, .unit = "Hz"),
	{ 0 },
};

#define SCANS "unstated|overscan|underscan|both"

/* CTA-861-H, 7.5.6 */
static const struct field video_capability_fields[] = {
	FLAG("selectable_ycc_range", CAPABILITY_YCC_RANGE),
	FLAG("selectable_rgb_range", CAPABILITY_RGB_RANGE),
	CHOICE("preferred_scan", BITS(2, 5, 4), .names = SCANS),
	CHOICE("it_scan", CAPABILITY_IT_SCAN, .names = SCANS),
	CHOICE("ce_scan", CAPABILITY_CE_SCAN, .names = SCANS),
	{ 0 },
};

/* CTA-861-H, 7.5.5 */
static const struct field colorimetry_fields[] = {
	SET("spaces", .at = 2, .size = 16,
	    .names = "xvycc601|xvycc709|sycc601|opycc601|oprgb|bt2020_cycc|bt2020_ycc|bt2020_rgb|"
	             "gamut_metadata||||default_rgb|srgb|ictcp|st2113_rgb"),
	{ 0 },
};

static bool name_mode_index(uint32_t index, struct text *name)
{
	edid_print(name, "%u", index);
	return true;
}

/* A short video reference: a video code, or the number of a timing (edid-decode, cta_print_svr()).
 */
static void explain_reference(uint32_t code, const struct scope *scope, struct text *meaning)
{
	if (code > 128 && code <= 144)
		edid_print(meaning, "detailed timing %u", code - 128);
	else if (code > 144 && code <= 160)
		edid_print(meaning, "type VII or X timing %u", code - 144);
	else
		explain_vic(code, scope, meaning);
}

static const struct field native_resolution_fields[] = {
	NUMBER("reference", BYTE(2), .explain = explain_reference, .traits = REQUIRED),
	FLAG("has_size", NATIVE_HAS_SIZE),
	CHOICE("size_unit", NATIVE_IN_MM, .names = "0.1mm|mm", .traits = QUIET),
	EXTENT("size", NATIVE_WIDTH, NATIVE_HEIGHT, .bias = 0),
	{ 0 },
};

/* CTA-861-H, 7.5.14 */
static const struct field dynamic_type_fields[] = {
	NUMBER("metadata_type", BYTES(1, 2), .traits = REQUIRED),
	NUMBER("version", BITS(3, 3, 0)),
	FLAG("sl_hdr1", BIT(3, 4)),
	FLAG("sl_hdr2", BIT(3, 5)),
	FLAG("sl_hdr3", BIT(3, 6)),
	{ 0 },
};

static const struct layout dynamic_type_layout[] = { { .min_size = 3,
	                                               .fields = dynamic_type_fields } };
static const struct family dynamic_types = { LAYOUTS(dynamic_type_layout), .size = 1,
	                                     .length = BYTE(0) };

enum { INFOFRAMES_HEADER_SIZE = BITS(2, 7, 5), INFOFRAMES_AT = 4, VENDOR_INFOFRAME = 1 };

/* A block with a longer header or a vendor's InfoFrame has records of other sizes, and stays raw.
 */
static bool has_short_infoframes(const struct scope *scope)
{
	for (size_t at = INFOFRAMES_AT; at < scope->size; at++)
		if (scope->bytes[at] == VENDOR_INFOFRAME ||
		    bits_get(scope->bytes + at, BITS(0, 7, 5)))
			return false;
	return !bits_get(scope->bytes, INFOFRAMES_HEADER_SIZE);
}

/* edid-decode's cta_ifdb() */
static const struct field infoframe_fields[] = {
	NUMBER("more_vendor_infoframes", BYTE(3)),
	LIST("types",
	     RECORDS(1, CHOICE(NULL, BYTE(0),
	                       .names = "||avi|source_product|audio|mpeg_source|ntsc_vbi|dynamic_"
	                                "range")),
	     .at = INFOFRAMES_AT),
	{ 0 },
};

#define PLAIN(id, least) .tag_bits = CTA_TAG, .tag = (id), .min_size = (least)
#define EXTENDED(id, least) .tag_bits = CTA_EXTENDED_TAG, .tag = (id), .min_size = (least)
#define VENDOR(oui, least)                                                                         \
	.tag_bits = JOIN(CTA_TAG, CTA_OUI), .tag = EDID_CTA_VENDOR << 24 | (oui),                  \
	.min_size = (least)

static const struct layout data_block_layouts[] = {
	{ "audio", "Audio formats", PLAIN(EDID_CTA_AUDIO, 1), .fields = edid_audio_fields },
	{ "video", "Video modes", PLAIN(EDID_CTA_VIDEO, 1),
	  .fields = FIELDS(LIST("modes", &video_modes, .at = CTA_PAYLOAD_AT)) },
	{ "speakers", "Speakers", PLAIN(EDID_CTA_SPEAKERS, SPEAKERS_SIZE),
	  .fields = edid_speaker_fields },
	{ "hdmi", "HDMI", VENDOR(EDID_OUI_HDMI, 6), .fields = hdmi_fields },
	{ "hdmi_forum", "HDMI Forum", VENDOR(EDID_OUI_HDMI_FORUM, FORUM_SIZE),
	  .fields = hdmi_forum_fields },
	{ "hdmi_sink", "HDMI Forum sink capability", EXTENDED(EDID_CTA_HDMI_SINK, FORUM_SIZE),
	  .fields = hdmi_forum_fields },
	{ "freesync", "AMD FreeSync", VENDOR(EDID_OUI_AMD, 9), .inferred = true,
	  .fields = freesync_fields },
	{ "video_capability", "Video capability",
	  EXTENDED(EDID_CTA_VIDEO_CAPABILITY, CAPABILITY_SIZE), .fields = video_capability_fields },
	{ "colorimetry", "Colorimetry", EXTENDED(EDID_CTA_COLORIMETRY, COLORIMETRY_SIZE),
	  .fields = colorimetry_fields },
	{ "hdr_static", "HDR static metadata", EXTENDED(EDID_CTA_HDR_STATIC, HDR_STATIC_SIZE),
	  .fields = hdr_static_fields },
	{ "ycbcr420_video", "YCbCr 4:2:0 only modes", EXTENDED(EDID_CTA_YCBCR420_VIDEO, 2),
	  .fields = FIELDS(LIST("modes", &video_modes, .at = CTA_EXTENDED_PAYLOAD_AT)) },
	{ "ycbcr420_map", "YCbCr 4:2:0 capability map", EXTENDED(EDID_CTA_YCBCR420_MAP, 2),
	  .fields = FIELDS(SET("mode_indexes", .at = CTA_EXTENDED_PAYLOAD_AT,
	                       .name_bit = name_mode_index)) },
	{ "extension_override", "Extension count override",
	  EXTENDED(EDID_CTA_EXTENSION_OVERRIDE, OVERRIDE_SIZE),
	  .fields = FIELDS(NUMBER("count", OVERRIDE_COUNT, .derive = edid_extensions_present)) },
	{ "video_formats", "Video formats", PLAIN(EDID_CTA_VIDEO_FORMATS, 2),
	  .fields = edid_video_format_fields },
	{ "preference", "Video format preference", EXTENDED(EDID_CTA_PREFERENCE, 2),
	  .fields = FIELDS(LIST("references",
	                        RECORDS(1, NUMBER(NULL, BYTE(0), .explain = explain_reference)),
	                        .at = CTA_EXTENDED_PAYLOAD_AT)) },
	{ "native_resolution", "Native resolution", EXTENDED(EDID_CTA_NATIVE_RESOLUTION, 3),
	  .fields = native_resolution_fields },
	{ "timing_vii", "Type VII timing", EXTENDED(EDID_CTA_TIMING_VII, 3),
	  .matches = edid_has_plain_records, .fields = edid_cta_timing_vii_fields },
	{ "timings_viii", "Type VIII timings", EXTENDED(EDID_CTA_TIMINGS_VIII, 3),
	  .fields = edid_cta_timings_viii_fields },
	{ "timings_x", "Type X timings", EXTENDED(EDID_CTA_TIMINGS_X, 3),
	  .matches = edid_has_known_formulas, .fields = edid_cta_timings_x_fields },
	{ "hdr_dynamic", "HDR dynamic metadata", EXTENDED(EDID_CTA_HDR_DYNAMIC, 2),
	  .fields = FIELDS(LIST("types", &dynamic_types, .at = CTA_EXTENDED_PAYLOAD_AT)) },
	{ "hdr10_plus", "HDR10+", EXTENDED(EDID_CTA_VENDOR_VIDEO, 6), .matches = edid_is_hdr10_plus,
	  .fields = edid_hdr10_plus_fields },
	{ "dolby_vision_0", "Dolby Vision", EXTENDED(EDID_CTA_VENDOR_VIDEO, 22),
	  .matches = edid_is_dolby_0, .fields = edid_dolby_vision_0_fields },
	{ "dolby_vision_1", "Dolby Vision", EXTENDED(EDID_CTA_VENDOR_VIDEO, 15),
	  .matches = edid_is_dolby_1, .fields = edid_dolby_vision_1_fields },
	{ "dolby_vision_1_short", "Dolby Vision", EXTENDED(EDID_CTA_VENDOR_VIDEO, 12),
	  .matches = edid_is_dolby_1, .fields = edid_dolby_vision_1_short_fields },
	{ "dolby_vision_2", "Dolby Vision", EXTENDED(EDID_CTA_VENDOR_VIDEO, 12),
	  .matches = edid_is_dolby_2, .fields = edid_dolby_vision_2_fields },
	{ "dolby_audio", "Dolby Audio", EXTENDED(EDID_CTA_VENDOR_AUDIO, 7),
	  .matches = edid_is_dolby, .fields = edid_dolby_audio_fields },
	{ "microsoft", "Microsoft", VENDOR(EDID_OUI_MICROSOFT, 22),
	  .fields = edid_microsoft_fields },
	{ "nvidia", "NVIDIA", VENDOR(EDID_OUI_NVIDIA, 6), .inferred = true,
	  .fields = edid_nvidia_fields },
	{ "infoframes", "InfoFrames", EXTENDED(EDID_CTA_INFOFRAMES, INFOFRAMES_AT),
	  .matches = has_short_infoframes, .fields = infoframe_fields },
	{ "hdmi_audio", "HDMI audio", EXTENDED(EDID_CTA_HDMI_AUDIO, 4),
	  .fields = edid_hdmi_audio_fields },
	{ "tone_mapping", "HDMI source-based tone mapping", EXTENDED(EDID_CTA_HDMI_TONE_MAPPING, 3),
	  .inferred = true, .fields = edid_tone_mapping_fields },
	{ "room", "Room configuration", EXTENDED(EDID_CTA_ROOM, 6), .fields = edid_room_fields },
	{ "speaker_locations", "Speaker locations", EXTENDED(EDID_CTA_SPEAKER_LOCATIONS, 2),
	  .matches = edid_has_no_positions, .fields = edid_speaker_location_fields },
	{ "speaker_positions", "Speaker locations", EXTENDED(EDID_CTA_SPEAKER_LOCATIONS, 2),
	  .matches = edid_has_positions, .fields = edid_speaker_position_fields },
	{ "vesa_transfer", "VESA transfer characteristics", PLAIN(EDID_CTA_VESA_TRANSFER, 2),
	  .fields = edid_vesa_transfer_fields },
	{ "vesa_device", "VESA display device", EXTENDED(EDID_CTA_VESA_DEVICE, 32),
	  .fields = edid_vesa_device_fields },
};

static const char *name_raw_block(const struct scope *scope)
{
	static const struct {
		uint16_t tag;
		const char *name;
	} names[] = {
		{ EDID_CTA_VENDOR, "Vendor's own block" },
		{ EDID_CTA_VENDOR_VIDEO, "Vendor's own video block" },
		{ EDID_CTA_VENDOR_AUDIO, "Vendor's own audio block" },
		{ EDID_CTA_HDMI_AUDIO, "HDMI audio" },
		{ EDID_CTA_SPEAKER_LOCATIONS, "Speaker locations" },
		{ EDID_CTA_INFOFRAMES, "InfoFrames" },
		{ EDID_CTA_PRODUCT, "Product information" },
		{ EDID_CTA_HDMI_TONE_MAPPING, "HDMI source-based tone mapping" },
	};
	const struct edid_data_block block =
		edid_describe_block(EDID_EXTENSION_CTA, scope->bytes, scope->size);

	if (edid_oui_name(block.oui))
		return edid_oui_name(block.oui);
	for (size_t i = 0; i < COUNT(names); i++)
		if (names[i].tag == block.tag)
			return names[i].name;
	return NULL;
}

const struct family edid_cta_family = {
	LAYOUTS(data_block_layouts),
	.size = CTA_PAYLOAD_AT,
	.length = CTA_LENGTH,
	.name_raw = name_raw_block,
};

static bool has_descriptors(const struct scope *scope)
{
	return bits_get(scope->bytes, CTA_TIMING_OFFSET) >= CTA_BLOCKS_AT;
}

/* CTA-861-H, 7.3.3 */
const struct field edid_cta_fields[] = {
	NUMBER("revision", CTA_REVISION, .usual = 3),
	FLAG("underscan", CTA_UNDERSCAN),
	FLAG("basic_audio", CTA_BASIC_AUDIO),
	FLAG("ycbcr444", CTA_YCBCR444),
	FLAG("ycbcr422", CTA_YCBCR422),
	NUMBER("native_timings", CTA_NATIVE_TIMINGS),
	LIST("blocks", &edid_cta_family, .at = CTA_BLOCKS_AT, .end = CHECKSUM_AT,
	     .length = CTA_TIMING_OFFSET, .length_name = "timing_offset", .bias = CTA_BLOCKS_AT,
	     .traits = STRETCHES),
	LIST("descriptors", &edid_descriptor_family, .end = CHECKSUM_AT, .when = has_descriptors,
	     .traits = FOLLOWS),
	PADDING(.end = CHECKSUM_AT),
	CODE("checksum", BLOCK_CHECKSUM, .derive = edid_block_checksum),
	{ 0 },
};
