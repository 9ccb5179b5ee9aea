/* The base block as a struct. Section numbers are those of VESA E-EDID 1.4 (A2). */
#ifndef EDID_BASE_H
#define EDID_BASE_H

#include <edid/timing.h>

/*
 * What an 18-byte descriptor holds (3.10), and the member of struct edid_descriptor that has it.
 * Types without a member of their own use `raw`; <edid/fields.h> names their bits.
 */
enum edid_descriptor_type {
	EDID_DESCRIPTOR_DUMMY = 0,        /* An unused slot; no member. */
	EDID_DESCRIPTOR_TIMING = 1,       /* detailed */
	EDID_DESCRIPTOR_SERIAL = 2,       /* string */
	EDID_DESCRIPTOR_TEXT = 3,         /* string */
	EDID_DESCRIPTOR_NAME = 4,         /* string */
	EDID_DESCRIPTOR_RANGE_LIMITS = 5, /* range_limits */
	EDID_DESCRIPTOR_DELL_PART = 6,    /* dell_part */
	EDID_DESCRIPTOR_DELL_SMBUS = 7,   /* dell_smbus */
	EDID_DESCRIPTOR_DELL_FEATURES = 8,
	EDID_DESCRIPTOR_WHITE_POINTS = 9,
	EDID_DESCRIPTOR_STANDARD_TIMINGS = 10,
	EDID_DESCRIPTOR_COLOR_MANAGEMENT = 11,
	EDID_DESCRIPTOR_CVT_CODES = 12,
	EDID_DESCRIPTOR_ESTABLISHED_TIMINGS = 13,
	EDID_DESCRIPTOR_EMPTY = 14,
	EDID_DESCRIPTOR_AUO_PLACEHOLDER = 15,
	EDID_DESCRIPTOR_TIMING_LIMITS = 16,
	EDID_DESCRIPTOR_LENOVO = 17,
	EDID_DESCRIPTOR_BACKLIGHT = 18,
	EDID_DESCRIPTOR_APPLE = 19,
	EDID_DESCRIPTOR_RAW = 20, /* Unknown, or too irregular for its member to hold. */
};

enum edid_sync_type {
	EDID_SYNC_DIGITAL_SEPARATE = 0,
	EDID_SYNC_DIGITAL_COMPOSITE = 1,
	EDID_SYNC_BIPOLAR_ANALOG = 2,
	EDID_SYNC_ANALOG = 3,
};

/*
 * A detailed timing (3.10.2). Unless sync is separate, `vertical.positive` means serrations; if it
 * is analog, `horizontal.positive` means sync on all three colours.
 */
struct edid_detailed {
	struct edid_timing timing;
	enum edid_sync_type sync_type;
	uint8_t stereo; /* Bits 6, 5 and 0 of the flags. 1 is SPWG's data-enable timing. */
};

/* A descriptor's text (3.10.3.1). */
struct edid_string {
	char text[14];   /* Any bytes but newline; escape them before printing. */
	bool odd_ending; /* The text is followed by `ending`, not a newline and spaces. */
	uint8_t ending[13];
};

/* Display range limits (3.10.3.3). Rates above 255 need EDID 1.4. */
struct edid_range_limits {
	uint32_t min_vertical_hz, max_vertical_hz;
	uint32_t min_horizontal_khz, max_horizontal_khz;
	uint32_t max_pixel_clock_mhz;
	uint8_t formula;       /* 0 GTF, 1 none, 2 secondary GTF, 4 CVT. */
	uint8_t parameters[7]; /* The formula's; for 0 and 1, a newline and spaces. */
};

struct edid_dell_part {
	char part_number[6];
	uint8_t revision;
	struct edid_string supplier_part; /* Seven characters at most. */
};

struct edid_dell_smbus {
	uint8_t brightness[8];
	uint8_t lvds_channels;
	bool self_test;
	bool untagged; /* The descriptor's tag is 00, not FE. */
};

struct edid_descriptor {
	enum edid_descriptor_type type;
	union {
		struct edid_detailed detailed;
		struct edid_string string;
		struct edid_range_limits range_limits;
		struct edid_dell_part dell_part;
		struct edid_dell_smbus dell_smbus;
		uint8_t raw[18];
	};
};

/* A CIE 1931 coordinate, in 1024ths (3.7). */
struct edid_point {
	uint16_t x, y;
};

struct edid_base {
	char manufacturer[4]; /* 3.4.1: three capitals. */
	uint16_t product;     /* 3.4.2 */
	uint32_t serial;      /* 3.4.3 */
	uint8_t week;         /* 3.4.4: 0 if not given, 255 if `year` is the model year. */
	uint16_t year;
	uint8_t version, revision;   /* 3.5 */
	uint8_t input;               /* 3.6.1, as stored: bit 7 is set for a digital input. */
	uint8_t width_cm, height_cm; /* 3.6.2: in 1.4, one alone is an aspect ratio. */
	uint16_t gamma;              /* 3.6.3: in hundredths; 355 if an extension has it. */
	uint8_t features;            /* 3.6.4, as stored. */
	struct edid_point red, green, blue, white; /* 3.7 */
	uint32_t established_timings;              /* 3.8: three bytes, the first one lowest. */
	uint16_t standard_timings[8];              /* 3.9: the first byte lowest; 0x0101 unused. */
	struct edid_descriptor descriptors[4];     /* 3.10 */
	uint8_t extension_count;                   /* 3.11 */

	/* How the block departs from a sound one. All zero gives the right header and checksum. */
	uint8_t header_damage[8]; /* XORed onto the header. */
	uint8_t checksum_excess;  /* The block's sum, modulo 256. */
	bool manufacturer_bit15;  /* Reserved. */
};

/* Fills `base` from the 128 bytes at `block`. Any bytes decode, and encode back the same. */
EDID_API void edid_decode(const uint8_t *block, struct edid_base *base);

/*
 * Writes `base`, with its checksum, to the 128 bytes at `block`.
 *
 * Returns false, and leaves `block` alone, if a value does not fit its field, or if a descriptor's
 * `raw` bytes are not of its type; `error` then gives the address and the cause. For a type that
 * has one tag, a tag of 0 in `raw` is filled in.
 */
EDID_API bool edid_encode(const struct edid_base *base, uint8_t *block, struct edid_error *error);

#endif
