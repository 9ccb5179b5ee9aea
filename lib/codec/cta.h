/*
 * Where things are in a CTA-861 extension. A data block's places count from its header byte.
 * Section numbers are those of CTA-861-H, and the functions named are Linux's.
 */
#ifndef CODEC_CTA_H
#define CODEC_CTA_H

#include <edid/cta.h>

#include "codec/extension.h"

enum {
	/* 7.3.3 */
	CTA_REVISION = BYTE(1),
	CTA_TIMING_OFFSET = BYTE(2),
	CTA_FLAGS = BYTE(3),
	CTA_UNDERSCAN = BIT(3, 7),
	CTA_BASIC_AUDIO = BIT(3, 6),
	CTA_YCBCR444 = BIT(3, 5),
	CTA_YCBCR422 = BIT(3, 4),
	CTA_NATIVE_TIMINGS = BITS(3, 3, 0),
	CTA_BLOCKS_AT = 4,

	/* 7.4 */
	CTA_TAG = BITS(0, 7, 5),
	CTA_LENGTH = BITS(0, 4, 0),
	CTA_EXTENDED_TAG = JOIN(CTA_TAG, BYTE(1)),
	CTA_OUI = BYTES(1, 3),
	CTA_EXTENDED_OUI = BYTES(2, 3),
	CTA_PAYLOAD_AT = 1,
	CTA_EXTENDED_PAYLOAD_AT = 2,

	/* 7.5.2 */
	AUDIO_SIZE = 3,
	AUDIO_CHANNELS = BITS(0, 2, 0), /* Less one. */
	AUDIO_FORMAT = BITS(0, 6, 3),
	AUDIO_EXTENDED_FORMAT = BITS(2, 7, 3),
	AUDIO_3D_CHANNELS_HIGH = JOIN(BIT(1, 7), BIT(0, 7)),
	AUDIO_LPCM = 1,
	AUDIO_EXTENDED = 15,
	AUDIO_MPEG_H = 11, /* These three are extended formats. */
	AUDIO_AC4 = 12,
	AUDIO_LPCM_3D = 13,

	/* 7.5.6 */
	CAPABILITY_RGB_RANGE = BIT(2, 6),
	CAPABILITY_YCC_RANGE = BIT(2, 7),
	CAPABILITY_IT_SCAN = BITS(2, 3, 2),
	CAPABILITY_CE_SCAN = BITS(2, 1, 0),

	/* 7.5.3 */
	SPEAKERS_FRONT_PAIR = BIT(1, 0),
	SPEAKERS_FIRST_BYTE = BYTE(1),
	SPEAKERS_RESERVED = BITS(3, 7, 3),

	/* 7.5.5 */
	COLORIMETRY_RESERVED = BITS(3, 3, 1),
	COLORIMETRY_SPACES = BYTES(2, 2),
	COLORIMETRY_BT2020_RGB = BIT(2, 7),
	COLORIMETRY_YCC = JOIN(BITS(2, 6, 5), BITS(2, 3, 0)),
	COLORIMETRY_ICTCP = BIT(3, 6),

	/* 7.5.13 */
	HDR_SDR_GAMMA = BIT(2, 0),
	HDR_EOTFS = BITS(2, 3, 1), /* HDR gamma, ST 2084 and HLG. */
	HDR_ST2084 = BIT(2, 2),
	HDR_METADATA_TYPE_1 = BIT(3, 0),
	HDR_UNKNOWN_EOTFS = BITS(2, 5, 4),
	HDR_MAX = BYTE(4),
	HDR_AVERAGE = BYTE(5),
	HDR_MIN = BYTE(6),

	/* drm_parse_hdmi_vsdb_video() and do_hdmi_vsdb_modes() */
	HDMI_ADDRESS = JOIN(BYTE(4), BYTE(5)),
	HDMI_SUPPORTS_AI = BIT(6, 7),
	HDMI_DEEP_COLOR = BITS(6, 6, 4),
	HDMI_DEEP_YCBCR444 = BIT(6, 3),
	HDMI_MAX_TMDS = BYTE(7),
	HDMI_HAS_LATENCY = BIT(8, 7),
	HDMI_HAS_INTERLACED_LATENCY = BIT(8, 6),
	HDMI_HAS_VIDEO = BIT(8, 5),
	HDMI_OPTIONS_AT = 9,
	HDMI_OPTION_SIZE = 2,
	HDMI_IMAGE_SIZE = BITS(0, 4, 3), /* These two count from the video option. */
	HDMI_VIC_COUNT = BITS(1, 7, 5),
	HDMI_3D_FORMATS = BITS(0, 6, 5),
	HDMI_3D_LENGTH = BITS(1, 4, 0),
	HDMI_SIZE_IN_CM = 2,
	HDMI_SIZE_IN_5_CM = 3,
	TMDS_STEP_MHZ = 5,

	/* drm_parse_hdmi_forum_scds() */
	FORUM_VERSION = BYTE(4),
	FORUM_MAX_TMDS = BYTE(5),
	FORUM_SCDC = BIT(6, 7),
	FORUM_YCBCR420_DEPTHS = BITS(7, 2, 0),
	FORUM_MAX_FRL = BITS(7, 7, 4),
	FORUM_UHD_VIC = BIT(7, 3),
	FORUM_VRR_FEATURES = BITS(8, 6, 3), /* Those that mean nothing without a range. */
	FORUM_VRR_RANGE = BYTES(9, 2),
	FORUM_VRR_MIN = BITS(9, 5, 0),
	FORUM_VRR_MAX = JOIN(BITS(9, 7, 6), BYTE(10)),
	FORUM_DSC_AT = 11,
	FORUM_DSC_420 = BIT(FORUM_DSC_AT, 6),
	FORUM_DSC = BIT(FORUM_DSC_AT, 7),
	FORUM_DSC_MAX_FRL = BITS(12, 7, 4),

	/* AMD publishes no layout. Its driver has a part of it, in parse_amd_vsdb(). */
	FREESYNC_VERSION = BYTE(4),
	FREESYNC_SUPPORTED = BIT(5, 0),
	FREESYNC_HAS_HDR = BIT(5, 1),
	FREESYNC_ST2084 = BIT(9, 2),
	FREESYNC_HDR10 = JOIN(BITS(9, 5, 4), FREESYNC_ST2084),
	FREESYNC_MIN_NITS = BYTE(11),
	FREESYNC_DIMMED_NITS = BYTE(12),
	FREESYNC_MIN_HZ = BYTE(6),
	FREESYNC_MAX_HZ = BYTE(7),
	FREESYNC_HDR_FLAGS = BYTE(9),
	FREESYNC_MAX_NITS = BYTE(10),
	FREESYNC_WIDE_MAX_HZ = SPAN(14, 0, 10),

	/* A video format block's flags, and one of its formats (edid-decode, cta_parse_vfd()). */
	FORMATS_SIZE = BITS(1, 1, 0),
	FORMATS_YCBCR420 = BIT(1, 7),
	FORMAT_RID = BITS(0, 5, 0),
	FORMAT_24_HZ = BIT(0, 6),
	FORMAT_50_HZ = BIT(0, 7),
	FORMAT_FACTORS = BITS(1, 5, 0),
	FORMAT_144_HZ = BIT(1, 6),
	FORMAT_60_HZ = BIT(1, 7),
	FORMAT_48_HZ = BIT(2, 0),

	/* edid-decode's cta_nvrdb() */
	NATIVE_HAS_SIZE = BIT(3, 0),
	NATIVE_IN_MM = BIT(3, 7),
	NATIVE_WIDTH = BYTES(4, 2),
	NATIVE_HEIGHT = BYTES(6, 2),

	/* Microsoft's block */
	MICROSOFT_ID_AT = 6,

	/* The blocks that hold DisplayID's timings of type VII and VIII */
	CTA_VII_YCBCR420 = BIT(6, 7),
	CTA_VIII_YCBCR420 = BIT(2, 5),

	/* NVIDIA publishes no layout. Its driver reads this one in NvTiming_GetVrrFmin(). */
	NVIDIA_VERSION = BYTE(4),
	NVIDIA_MIN_HZ = BYTE(5),

	/* HDMI 2.1, 10.3.6 */
	OVERRIDE_COUNT = BYTE(2),

	/* The least sizes, with the header. */
	SPEAKERS_SIZE = 4,
	CAPABILITY_SIZE = 3,
	COLORIMETRY_SIZE = 4,
	HDR_STATIC_SIZE = 4,
	OVERRIDE_SIZE = 3,
	FORUM_SIZE = 8,
};

/* 7.5.1: codes 1 to 64 have room for a native flag; the higher ones use all eight bits. */
static inline bool is_native_code(uint32_t code)
{
	return code >= 128 && code <= 192;
}

static inline uint32_t vic_of_code(uint32_t code)
{
	return is_native_code(code) ? code - 128 : code;
}

/* Where the CTA block at `block` has its descriptors: `*start` up to the result. */
size_t edid_cta_descriptors(const uint8_t *block, size_t *start);

/* Where an HDMI block has its video option, from its header; 0 if it has none. */
size_t edid_hdmi_video_at(const uint8_t *bytes, size_t size);

/* The first such data block of CTA-861; one of size 0 if there is none. An `oui` of 0 takes any. */
struct edid_data_block edid_find_cta_block(const uint8_t *edid, size_t size, uint32_t tag,
                                           uint32_t oui);
struct edid_data_block edid_find_forum_block(const uint8_t *edid, size_t size);

/* Whether any CTA-861 extension has that flag in its header. Revision 1 has no flags. */
bool edid_has_cta_flag(const uint8_t *edid, size_t size, uint32_t flag);

/* An HDR block's luminance in billionths of a nit. */
int64_t edid_hdr_luminance(uint32_t code);
int64_t edid_hdr_min_luminance(uint32_t code, uint32_t maximum);

static inline bool is_vendor_block(const struct edid_data_block *block, enum edid_oui oui)
{
	return is_data_block(block, EDID_EXTENSION_CTA, EDID_CTA_VENDOR) && block->oui == oui;
}

/* The HDMI Forum's capabilities come in either of two wrappers. */
static inline bool is_forum_block(const struct edid_data_block *block)
{
	return is_vendor_block(block, EDID_OUI_HDMI_FORUM) ||
	       is_data_block(block, EDID_EXTENSION_CTA, EDID_CTA_HDMI_SINK);
}

#endif
