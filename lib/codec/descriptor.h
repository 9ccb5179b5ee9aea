/* Where everything is in an 18-byte descriptor (E-EDID 1.4, 3.10), the vendors' included. */
#ifndef CODEC_DESCRIPTOR_H
#define CODEC_DESCRIPTOR_H

#include "codec/base.h"

enum {
	TIMING_CLOCK = BYTES(0, 2),
	TIMING_H_ACTIVE = JOIN(BITS(4, 7, 4), BYTE(2)),
	TIMING_H_BLANKING = JOIN(BITS(4, 3, 0), BYTE(3)),
	TIMING_V_ACTIVE = JOIN(BITS(7, 7, 4), BYTE(5)),
	TIMING_V_BLANKING = JOIN(BITS(7, 3, 0), BYTE(6)),
	TIMING_H_FRONT_PORCH = JOIN(BITS(11, 7, 6), BYTE(8)),
	TIMING_H_SYNC = JOIN(BITS(11, 5, 4), BYTE(9)),
	TIMING_V_FRONT_PORCH = JOIN(BITS(11, 3, 2), BITS(10, 7, 4)),
	TIMING_V_SYNC = JOIN(BITS(11, 1, 0), BITS(10, 3, 0)),
	TIMING_H_SIZE = JOIN(BITS(14, 7, 4), BYTE(12)),
	TIMING_V_SIZE = JOIN(BITS(14, 3, 0), BYTE(13)),
	TIMING_H_BORDER = BYTE(15),
	TIMING_V_BORDER = BYTE(16),
	TIMING_FLAGS = BYTE(17),
	TIMING_INTERLACED = BIT(17, 7),
	TIMING_STEREO = JOIN(BITS(17, 6, 5), BIT(17, 0)),
	TIMING_LINUX_STEREO = BIT(17, 5), /* The one stereo bit that Linux looks at. */
	TIMING_SYNC_TYPE = BITS(17, 4, 3),
	TIMING_DIGITAL_SYNC = BIT(17, 4),
	TIMING_V_POSITIVE = BIT(17, 2),
	TIMING_H_POSITIVE = BIT(17, 1),
	CLOCK_STEP_KHZ = 10,
	SYNC_SEPARATE = 3,
	/* Below this, no link carries a timing; the bytes are most likely something else. */
	MIN_CLOCK_KHZ = 10000,
};

/* Any other descriptor starts 00 00 00, a tag, and a byte that is 00 but in range limits. */
enum {
	DESCRIPTOR_HEAD = BYTES(0, 4),
	DESCRIPTOR_SPARE = BYTE(2),
	DESCRIPTOR_TAG = BYTE(3),
	DESCRIPTOR_FLAGS = BYTE(4),
	PAYLOAD_AT = 5,
	PAYLOAD_SIZE = 13,
	SHORT_ENDING_AT = 15,
};

#define AUO_PLACEHOLDER "\0\0\0\0\0\0\0\0\0\0\0\0\x20"
#define SHORT_ENDING "\n  "

enum descriptor_tag {
	TAG_VENDOR_0 = 0x00,
	TAG_APPLE = 0x01,
	TAG_BACKLIGHT = 0x02,
	TAG_BRIGHT_BACKLIGHT = 0x03,
	TAG_LAST_VENDOR = 0x0f,
	TAG_DUMMY = 0x10,
	TAG_ESTABLISHED = 0xf7,
	TAG_CVT_CODES = 0xf8,
	TAG_COLOR_MANAGEMENT = 0xf9,
	TAG_STANDARD_TIMINGS = 0xfa,
	TAG_WHITE_POINTS = 0xfb,
	TAG_NAME = 0xfc,
	TAG_RANGE_LIMITS = 0xfd,
	TAG_TEXT = 0xfe,
	TAG_SERIAL = 0xff,
};

enum {
	RANGE_MIN_HZ = BYTE(5),
	RANGE_MAX_HZ = BYTE(6),
	RANGE_MIN_KHZ = BYTE(7),
	RANGE_MAX_KHZ = BYTE(8),
	/* In 1.4, each rate has a flag that adds 255. */
	RANGE_WIDE_MIN_HZ = JOIN(BIT(4, 0), RANGE_MIN_HZ),
	RANGE_WIDE_MAX_HZ = JOIN(BIT(4, 1), RANGE_MAX_HZ),
	RANGE_WIDE_MIN_KHZ = JOIN(BIT(4, 2), RANGE_MIN_KHZ),
	RANGE_WIDE_MAX_KHZ = JOIN(BIT(4, 3), RANGE_MAX_KHZ),
	RANGE_CLOCK = BYTE(9),
	RANGE_CLOCK_STEP_MHZ = 10,
	RANGE_FORMULA = BYTE(10),
	RANGE_PARAMETERS_AT = 11,
	RANGE_PARAMETERS_SIZE = 7,
	RANGE_CVT_REDUCED = BIT(15, 4),
	RANGE_CVT_ASPECTS_RESERVED = BITS(14, 2, 0),
	RANGE_CVT_PREFERRED_ASPECT = BITS(15, 7, 5),
	RANGE_CVT_RESERVED = JOIN(BITS(15, 2, 0), BITS(16, 3, 0)),
};

enum range_formula { RANGE_GTF, RANGE_ONLY, RANGE_SECONDARY_GTF, RANGE_CVT = 4 };

#define RANGE_PADDING "\n      "

enum {
	TIMING_LIST_VERSION = BYTE(5),
	TIMING_LIST_AT = 6,
	EXTRA_STANDARD_TIMINGS = 6,
	CVT_CODES = 4,
	CVT_CODE_SIZE = 3,
	CVT_LINES = JOIN(BITS(1, 7, 4), BYTE(0)),
	CVT_ASPECT = BITS(1, 3, 2),
	CVT_RATES_AT = 2,
	CVT_RATES = 5,
};

enum {
	DELL_PART_SLOT = 2,
	DELL_PART_NUMBER_SIZE = 5,
	DELL_REVISION = BYTE(10),
	DELL_SUPPLIER_AT = 11,
	DELL_SUPPLIER_SIZE = 7,
	DELL_BRIGHTNESS_STEPS = 8,
	DELL_CHANNELS = BYTE(13),
	DELL_SELF_TEST = BIT(14, 0),
	/* Inferred. */
	DELL_DEPTH = BITS(5, 2, 0),
	DELL_DEPTH_8_BIT = 2,
	DELL_RATE = BITS(7, 3, 2),
	DELL_RATE_FAST = 3,
	DELL_NITS = BITS(8, 5, 0),
	DELL_NITS_UNCERTAIN = BIT(8, 6),
	DELL_EDP = BIT(13, 3),
	DELL_LANES = BITS(13, 1, 0),

	LENOVO_WIDTH = BYTE(5),
	LENOVO_ASPECT = BYTE(6),
	LENOVO_REFRESH = BYTE(7),
	LENOVO_SECOND_MODE_AT = 3, /* From the first. */
	LENOVO_SUPPLIER = JOIN(BITS(14, 6, 0), BYTE(15)),
	LENOVO_PRODUCT = BYTES(16, 2),
	LENOVO_4_3 = 0x43,
	LENOVO_16_10 = 0x0a,
	LENOVO_16_9 = 0x09,

	DUTY_LOW = BYTE(5),
	DUTY_MIDDLE = BYTE(6),
	DUTY_TOP = BYTE(7),

	APPLE_PNP_ID = 0x1006,
	APPLE_ID = BYTES(5, 2),
	APPLE_LINK = BYTE(7),
	APPLE_DEPTH = BITS(8, 7, 4),
	APPLE_SINGLE_LINK = 0x20,
	APPLE_DUAL_LINK = 0x30,
};

static inline uint32_t wide_rate(uint32_t code)
{
	return code > UINT8_MAX ? code - 1 : code;
}

static inline uint32_t wide_rate_code(uint32_t rate)
{
	return rate > UINT8_MAX ? rate + 1 : rate;
}

static inline const char *lenovo_aspect(uint32_t code)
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

static inline bool is_timing(const uint8_t *descriptor)
{
	return bits_get(descriptor, TIMING_CLOCK) != 0;
}

static inline bool has_tag(const uint8_t *descriptor, enum descriptor_tag tag)
{
	return !is_timing(descriptor) && bits_get(descriptor, DESCRIPTOR_TAG) == tag;
}

/* Whether a type is a vendor's, and so tied to its slot. */
static inline bool is_vendors_type(enum edid_descriptor_type type)
{
	return (type >= EDID_DESCRIPTOR_DELL_PART && type <= EDID_DESCRIPTOR_DELL_FEATURES) ||
	       (type >= EDID_DESCRIPTOR_AUO_PLACEHOLDER && type <= EDID_DESCRIPTOR_APPLE);
}

/* The descriptors that a laptop's firmware reads, as opposed to the panel maker's own. */
static inline bool is_oem(enum edid_descriptor_type type)
{
	return is_vendors_type(type) && type != EDID_DESCRIPTOR_AUO_PLACEHOLDER &&
	       type != EDID_DESCRIPTOR_TIMING_LIMITS;
}

/* Fills `size` bytes with a text of at most that length, a newline and spaces. */
void edid_put_padded_text(uint8_t *bytes, size_t size, const char *text, size_t length);

/* The type of the descriptor at `offset` in `edid`. Vendors' types depend on the neighbours too. */
enum edid_descriptor_type edid_descriptor_type(const uint8_t *edid, size_t offset);

/* The base block's first descriptor of a type, or NULL. */
const uint8_t *edid_find_descriptor(const uint8_t *edid, enum edid_descriptor_type type);

/* The offset of its first descriptor with a tag, however odd its other bytes are; or 0. */
size_t edid_find_tag(const uint8_t *edid, enum descriptor_tag tag);

/* Whether a text starts with five capitals or digits, as Dell's part numbers do. */
bool edid_has_dell_number(const uint8_t *descriptor);

/* Whether the last byte of the timing at `offset` is SPWG's module revision, not flags. */
bool edid_has_module_revision(const uint8_t *edid, size_t offset);

/* The timing at `offset`, with polarities only where its sync type has them. */
struct edid_timing edid_detailed_timing(const uint8_t *edid, size_t offset);

/* Whether the bytes at `offset` are a timing that some display could have. */
bool edid_is_credible_timing(const uint8_t *edid, size_t offset);

/* Writes a timing with separate sync. Returns false, having written nothing, if it does not fit. */
bool edid_put_detailed_timing(uint8_t *descriptor, const struct edid_timing *timing);

struct edid_range_limits edid_range_limits(const uint8_t *edid, size_t offset);

#endif
