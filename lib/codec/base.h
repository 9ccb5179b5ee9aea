/* Where everything is in the base block. Section numbers are those of VESA E-EDID 1.4 (A2). */
#ifndef CODEC_BASE_H
#define CODEC_BASE_H

#include <edid/base.h>

#include "codec/bits.h"
#include "timing/timing.h"

#define EDID_HEADER "\x00\xff\xff\xff\xff\xff\xff\x00"

enum {
	HEADER_SIZE = 8,
	FIRST_YEAR = 1990,
	MODEL_YEAR_WEEK = 0xff,
	GAMMA_BIAS = 100,
	CHROMA_SCALE = 1024,

	/* 3.4 and 3.5 */
	BASE_IDENTITY_AT = 0x08,
	BASE_IDENTITY_SIZE = 10,
	BASE_MANUFACTURER = JOIN(BITS(0x08, 6, 0), BYTE(0x09)),
	BASE_MANUFACTURER_BIT15 = BIT(0x08, 7),
	BASE_PRODUCT = BYTES(0x0a, 2),
	BASE_SERIAL = BYTES(0x0c, 4),
	BASE_WEEK = BYTE(0x10),
	BASE_YEAR = BYTE(0x11),
	BASE_VERSION = BYTE(0x12),
	BASE_REVISION = BYTE(0x13),

	/* 3.6 */
	BASE_INPUT = BYTE(0x14),
	BASE_DIGITAL = BIT(0x14, 7),
	BASE_BIT_DEPTH = BITS(0x14, 6, 4),
	BASE_INTERFACE = BITS(0x14, 3, 0),
	BASE_OLD_INPUT_RESERVED = BITS(0x14, 6, 1),
	BASE_DFP = BIT(0x14, 0),
	BASE_WIDTH_CM = BYTE(0x15),
	BASE_HEIGHT_CM = BYTE(0x16),
	BASE_GAMMA = BYTE(0x17),
	BASE_FEATURES = BYTE(0x18),
	BASE_COLOR = BITS(0x18, 4, 3),
	BASE_SRGB = BIT(0x18, 2),
	BASE_PREFERRED_TIMING = BIT(0x18, 1),
	BASE_CONTINUOUS = BIT(0x18, 0),

	/* 3.7 */
	BASE_RED_X = JOIN(BYTE(0x1b), BITS(0x19, 7, 6)),
	BASE_RED_Y = JOIN(BYTE(0x1c), BITS(0x19, 5, 4)),
	BASE_GREEN_X = JOIN(BYTE(0x1d), BITS(0x19, 3, 2)),
	BASE_GREEN_Y = JOIN(BYTE(0x1e), BITS(0x19, 1, 0)),
	BASE_BLUE_X = JOIN(BYTE(0x1f), BITS(0x1a, 7, 6)),
	BASE_BLUE_Y = JOIN(BYTE(0x20), BITS(0x1a, 5, 4)),
	BASE_WHITE_X = JOIN(BYTE(0x21), BITS(0x1a, 3, 2)),
	BASE_WHITE_Y = JOIN(BYTE(0x22), BITS(0x1a, 1, 0)),
	CHROMA_COORDINATES = 8,

	/* 3.8 and 3.9 */
	BASE_ESTABLISHED_AT = 0x23,
	BASE_ESTABLISHED = BYTES(BASE_ESTABLISHED_AT, 3),
	BASE_HAS_640X480 = BIT(BASE_ESTABLISHED_AT, 5),
	BASE_STANDARD_AT = 0x26,
	STANDARD_TIMINGS = 8,
	STANDARD_SIZE = 2,
	STANDARD_CODE = BYTES(0, 2),
	STANDARD_WIDTH = BYTE(0),
	STANDARD_ASPECT = BITS(1, 7, 6),
	STANDARD_REFRESH = BITS(1, 5, 0),
	STANDARD_UNUSED = 0x0101,
	WIDTH_BIAS = 31,
	REFRESH_BIAS = 60,

	/* 3.10 and 3.11 */
	BASE_DESCRIPTORS_AT = 0x36,
	DESCRIPTOR_SLOTS = 4,
	DESCRIPTOR_SIZE = 18,
	BASE_EXTENSION_COUNT = BYTE(0x7e),
	CHECKSUM_AT = 0x7f,
	BLOCK_CHECKSUM = BYTE(CHECKSUM_AT),
};

enum {
	INTERFACE_DVI = 1,
	INTERFACE_HDMI_A = 2,
	INTERFACE_HDMI_B = 3,
	INTERFACE_DISPLAYPORT = 5,
	COLOR_RGB = 1
};

/* IEC 61966-2-1, in 1024ths. */
enum {
	SRGB_RED_X = 655,
	SRGB_RED_Y = 338,
	SRGB_GREEN_X = 307,
	SRGB_GREEN_Y = 614,
	SRGB_BLUE_X = 154,
	SRGB_BLUE_Y = 61,
	SRGB_WHITE_X = 320,
	SRGB_WHITE_Y = 337,
};

/* Red x to white y: their places, and their codes for sRGB. */
extern const uint32_t edid_chroma_bits[CHROMA_COORDINATES];
extern const uint16_t edid_srgb_codes[CHROMA_COORDINATES];

static inline bool is_three_letters(uint32_t code)
{
	return (code >> 10 & 31) - 1 < 26 && (code >> 5 & 31) - 1 < 26 && (code & 31) - 1 < 26;
}

static inline size_t slot_offset(size_t slot)
{
	return BASE_DESCRIPTORS_AT + slot * DESCRIPTOR_SIZE;
}

static inline size_t block_start(size_t offset)
{
	return offset - offset % EDID_BLOCK_SIZE;
}

static inline uint32_t base_revision(const uint8_t *edid)
{
	return bits_get(edid, BASE_REVISION);
}

/* With one of the two at 0, the other is an aspect ratio. */
static inline bool base_has_size(const uint8_t *edid)
{
	return bits_get(edid, BASE_WIDTH_CM) && bits_get(edid, BASE_HEIGHT_CM);
}

/* In bits a colour; 0 if the EDID does not say. */
static inline uint32_t base_bit_depth(const uint8_t *edid)
{
	const uint32_t code = bits_get(edid, BASE_BIT_DEPTH);
	const bool stated = base_revision(edid) >= 4 && bits_get(edid, BASE_DIGITAL) && code &&
	                    code != bits_max(BASE_BIT_DEPTH);

	return stated ? 4 + 2 * code : 0;
}

/* The sum modulo 256. Adding in bytes lets the compiler take sixteen at a time. */
static inline uint8_t block_excess(const uint8_t *block)
{
	uint8_t sum = 0;

	for (size_t i = 0; i < EDID_BLOCK_SIZE; i++)
		sum = (uint8_t)(sum + block[i]);
	return sum;
}

static inline bool checksum_fits(const uint8_t *block)
{
	return !block_excess(block);
}

static inline void seal_block(uint8_t *block)
{
	block[CHECKSUM_AT] = checksum_of(block, CHECKSUM_AT);
}

/* A chromaticity code in thousandths, as datasheets print it. */
static inline uint32_t chroma_thousandths(uint32_t code)
{
	return (code * 1000 + CHROMA_SCALE / 2) / CHROMA_SCALE;
}

bool edid_has_srgb_chromaticity(const uint8_t *edid);

/* How many of the header's eight bytes are wrong. */
size_t edid_header_faults(const uint8_t *block);

static inline bool has_most_of_header(const uint8_t *block)
{
	return edid_header_faults(block) <= 2;
}

/*
 * How much 128 bytes resemble a base block, from 0 to MAX_BASE_SCORE. It weighs many independent
 * signs, so that it still knows a block whose header or checksum is damaged.
 */
unsigned edid_base_block_score(const uint8_t *block);

/* The same without the header, from 0 to 14. */
unsigned edid_structure_score(const uint8_t *block);

/*
 * Points for what only a display would state: two for its primaries, one for having a usable timing
 * and one for each readable text. Programs and tables of registers can have a header and some
 * structure by chance, but little of this.
 */
unsigned edid_count_display_traits(const uint8_t *block);

/* Where a block's bytes turn to FF, or to 00, for good; EDID_BLOCK_SIZE if they do not. */
size_t edid_broken_off_at(const uint8_t *block, bool is_extension);
enum { LIKELY_BASE_SCORE = 8, MAX_BASE_SCORE = 22 };

/* A PNP id: three letters of five bits each (3.4.1). */
struct phrase edid_letters_phrase(uint32_t code);
bool edid_parse_letters(const char *letters, uint32_t *code);

#endif
