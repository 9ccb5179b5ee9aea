/*
 * Where things are in a DisplayID extension. A data block's places count from its tag. The structs
 * named are in Linux's drm_displayid_internal.h.
 */
#ifndef CODEC_DISPLAYID_H
#define CODEC_DISPLAYID_H

#include <edid/displayid.h>

#include "codec/extension.h"

enum {
	/* struct displayid_header */
	SECTION_AT = 1,
	SECTION_VERSION = BYTE(1),
	SECTION_LENGTH = BYTE(2),
	SECTION_PRODUCT_TYPE = BYTE(3),
	SECTION_FOLLOWERS = BYTE(4),
	SECTION_BLOCKS_AT = 5,
	SECTION_MAX_LENGTH = 121,
	DISPLAYID_1_3 = 0x13,
	DISPLAYID_2_0 = 0x20,
	PRODUCT_TYPE_PANEL = 2,

	/* struct displayid_block */
	DATA_TAG = BYTE(0),
	DATA_REVISION = BITS(1, 2, 0),
	DATA_EXTRA_SIZE = BITS(1, 6, 4), /* Of each record, in blocks that are lists. */
	DATA_LENGTH = BYTE(2),
	DATA_PAYLOAD_AT = 3,

	PRODUCT_SERIAL = BYTES(8, 4),
	PRODUCT_NAME_LENGTH = BYTE(14),
	PRODUCT_NAME_AT = 15,

	PARAMETERS_IN_MM = BIT(1, 7),
	PARAMETERS_WIDTH = BYTES(3, 2),
	PARAMETERS_HEIGHT = BYTES(5, 2),
	PARAMETERS_PIXELS = BYTES(7, 2),
	PARAMETERS_LINES = BYTES(9, 2),
	PARAMETERS1_FEATURES_AT = 11,
	PARAMETERS1_AUDIO = BIT(PARAMETERS1_FEATURES_AT, 7),
	PARAMETERS1_AUDIO_FEATURES = BITS(PARAMETERS1_FEATURES_AT, 7, 5),
	PARAMETERS1_GAMMA = BYTE(12),
	PARAMETERS1_ASPECT = BYTE(13),
	PARAMETERS1_NATIVE_DEPTH = BITS(14, 3, 0),
	PARAMETERS1_OVERALL_DEPTH = BITS(14, 7, 4),
	PARAMETERS1_SIZE = 15,
	PARAMETERS2_FULL_NITS = BYTES(24, 2),
	PARAMETERS2_PEAK_NITS = BYTES(26, 2),
	PARAMETERS2_MIN_NITS = BYTES(28, 2),
	PARAMETERS2_DEPTH = BITS(30, 2, 0),
	PARAMETERS2_SIZE = 32,

	/* Types I (DisplayID 1.3, 4.4.1) and VII. Every figure is stored less one. */
	TYPE_VII_TIMING_SIZE = 20,
	TYPE_VII_CLOCK = BYTES(0, 3),
	TYPE_VII_ASPECT = BITS(3, 3, 0),
	TYPE_VII_INTERLACED = BIT(3, 4),
	TYPE_VII_STEREO = BITS(3, 6, 5),
	TYPE_VII_PREFERRED = BIT(3, 7),
	TYPE_VII_ASPECT_UNDEFINED = 8,
	TYPE_VII_HORIZONTAL_AT = 4,
	TYPE_VII_VERTICAL_AT = 12,
	TYPE_VII_ACTIVE = BYTES(0, 2),
	TYPE_VII_BLANKING = BYTES(2, 2),
	TYPE_VII_FRONT_PORCH = SPAN(4, 0, 15),
	TYPE_VII_POSITIVE = BIT(5, 7),
	TYPE_VII_SYNC = BYTES(6, 2),

	TYPE_VI_HAS_IMAGE_SIZE = BIT(2, 6),
	TYPE_VI_IMAGE_SIZE = 3,

	/* Types IX and X start alike. */
	FORMULA_KIND = BITS(0, 2, 0),
	FORMULA_EARLY_SYNC = BIT(0, 3),
	FORMULA_ALTERNATE = BIT(0, 4),
	FORMULA_WIDTH = BYTES(1, 2),
	FORMULA_HEIGHT = BYTES(3, 2),
	FORMULA_RATE = BYTE(5),
	FORMULA_WIDE_RATE = SPAN(5, 0, 10),
	FORMULA_EXTRA_BLANKING = BITS(6, 4, 2),
	FORMULA_EXTRA_TIME = BITS(6, 7, 5),
	FORMULA_SIZE = 6,

	/* In the byte before the codes of types IV and VIII. */
	CODES_KIND = BITS(0, 7, 6),
	CODES_ARE_WIDE = BIT(0, 3),
	TYPE_VIII_YCBCR420 = BIT(1, 5), /* This one counts from the tag. */

	INTERFACE1_RGB_AT = 5,
	INTERFACE1_RGB = BITS(INTERFACE1_RGB_AT, 5, 0),
	INTERFACE1_YCBCR_AT = 6,
	INTERFACE1_YCBCR = BYTES(INTERFACE1_YCBCR_AT, 2),
	INTERFACE1_SIZE = 13,
	INTERFACE2_RGB_AT = 3,
	INTERFACE2_RGB = BITS(INTERFACE2_RGB_AT, 5, 0),
	INTERFACE2_YCBCR_AT = 4,
	INTERFACE2_YCBCR = BYTES(INTERFACE2_YCBCR_AT, 4),
	INTERFACE2_AUDIO_AT = 8,
	INTERFACE2_AUDIO = BITS(INTERFACE2_AUDIO_AT, 7, 5),
	INTERFACE2_SPACES_AT = 9,
	INTERFACE2_BT2020 = BIT(INTERFACE2_SPACES_AT, 5),
	INTERFACE2_BT2020_ST2084 = BIT(INTERFACE2_SPACES_AT, 6),
	INTERFACE2_MORE_COUNT = BITS(11, 2, 0),
	INTERFACE2_MORE_AT = 12,
	COMBINATION_SPACE = BITS(0, 7, 4),
	COMBINATION_TRANSFER = BITS(0, 3, 0),
	SPACE_BT2020 = 6,
	TRANSFER_ST2084 = 8,
	TRANSFER_HLG = 9,

	RANGE_MIN_CLOCK = BYTES(3, 3), /* In both versions, less one. */
	RANGE_MAX_CLOCK = BYTES(6, 3),
	RANGE1_MIN_HZ = BYTE(13),
	RANGE1_MAX_HZ = BYTE(14),
	RANGE1_SIZE = 18,
	RANGE2_SIZE = 12,
	RANGE2_MIN_HZ = BYTE(9),
	RANGE2_OLD_MAX_HZ = BYTE(10), /* In revision 0. */
	RANGE2_MAX_HZ = SPAN(10, 0, 10),
	RANGE2_SEAMLESS = BIT(11, 7),
	ADAPTIVE_SIZE = 6,
	ADAPTIVE_MIN_HZ = BYTE(2),
	ADAPTIVE_MAX_HZ = SPAN(3, 0, 10), /* Less one. */

	/* struct displayid_tiled_block */
	TILING_ACROSS = JOIN(BITS(6, 7, 6), BITS(4, 7, 4)), /* Less one, as the tile's size is. */
	TILING_DOWN = JOIN(BITS(6, 5, 4), BITS(4, 3, 0)),
	TILING_X = JOIN(BITS(6, 3, 2), BITS(5, 7, 4)),
	TILING_Y = JOIN(BITS(6, 1, 0), BITS(5, 3, 0)),
	TILING_WIDTH = BYTES(7, 2),
	TILING_HEIGHT = BYTES(9, 2),
	TILING_SIZE = 25,
	TILING_VENDOR_AT = 16,
	TILING_VENDOR_SIZE = 3,
	TILING_PRODUCT = BYTES(19, 2),
	TILING_SERIAL = BYTES(21, 4),
};

static inline bool has_section_checksum(const uint8_t *block)
{
	return bits_get(block, SECTION_LENGTH) <= SECTION_MAX_LENGTH;
}

/* Where the data blocks end and the section's own checksum is. */
static inline size_t section_end(const uint8_t *block)
{
	return SECTION_BLOCKS_AT + MIN(bits_get(block, SECTION_LENGTH), SECTION_MAX_LENGTH);
}

static inline uint8_t section_checksum(const uint8_t *block)
{
	return checksum_of(block + SECTION_AT, section_end(block) - SECTION_AT);
}

static inline bool is_timing_block(const struct edid_data_block *block)
{
	return is_data_block(block, EDID_EXTENSION_DISPLAYID, EDID_DISPLAYID1_TIMINGS) ||
	       is_data_block(block, EDID_EXTENSION_DISPLAYID, EDID_DISPLAYID2_TIMINGS);
}

/* parse_edid_displayid_vrr(), in amdgpu */
static inline uint32_t range2_max_bits(const uint8_t *block)
{
	return bits_get(block, DATA_REVISION) ? RANGE2_MAX_HZ : RANGE2_OLD_MAX_HZ;
}

static inline uint32_t type_vii_clock_step(uint32_t tag)
{
	return tag == EDID_DISPLAYID1_TIMINGS ? 10 : 1;
}

/* Across and down, by their codes. */
extern const uint16_t edid_displayid_aspects[TYPE_VII_ASPECT_UNDEFINED][2];

/* The timing at `record`, in a block with `tag`. */
struct edid_timing edid_type_vii_timing(const uint8_t *record, uint32_t tag);

/* The reverse, which leaves the aspect and the preferred flag alone. False if it does not fit. */
bool edid_put_type_vii_timing(uint8_t *record, uint32_t tag, const struct edid_timing *timing);

/* An IEEE half-precision number, in billionths. */
int64_t edid_half_float(uint32_t code);
enum { HALF_FLOAT_MAX = 0x7bff };

#endif
