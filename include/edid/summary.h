/* What a compositor wants to know of a display, from wherever its EDID states it. */
#ifndef EDID_SUMMARY_H
#define EDID_SUMMARY_H

#include <edid/base.h>

enum edid_transfer_function {
	EDID_TRANSFER_SDR = 1 << 0,
	EDID_TRANSFER_HDR_GAMMA = 1 << 1,
	EDID_TRANSFER_ST2084 = 1 << 2, /* Also called PQ. */
	EDID_TRANSFER_HLG = 1 << 3,
};

/* Signal encodings beyond the default RGB, with CTA-861's bit numbers. */
enum edid_colorimetry {
	EDID_COLORIMETRY_XVYCC601 = 1 << 0,
	EDID_COLORIMETRY_XVYCC709 = 1 << 1,
	EDID_COLORIMETRY_SYCC601 = 1 << 2,
	EDID_COLORIMETRY_OPYCC601 = 1 << 3,
	EDID_COLORIMETRY_OPRGB = 1 << 4,
	EDID_COLORIMETRY_BT2020_CYCC = 1 << 5,
	EDID_COLORIMETRY_BT2020_YCC = 1 << 6,
	EDID_COLORIMETRY_BT2020_RGB = 1 << 7,
	EDID_COLORIMETRY_ICTCP = 1 << 14,
	EDID_COLORIMETRY_ST2113_RGB = 1 << 15,
};

/*
 * What the EDID does not give is 0 or "". Each text is printable ASCII, with '?' for other bytes.
 * Of a descriptor or a data block that is given twice, the first counts.
 */
struct edid_summary {
	size_t size;

	char manufacturer[4]; /* The PNP id, for edid_manufacturer_name(). */
	char model[14];       /* The first name descriptor, or else `part_number`. */
	char serial_text[14];
	char dell_part[6];
	uint16_t product, year;
	uint32_t serial;

	uint32_t width_mm, height_mm;
	struct edid_timing preferred;
	uint32_t min_vrr_hz, max_vrr_hz; /* The widest that it claims. */
	uint32_t bit_depth;              /* For each colour. */

	struct edid_point red, green, blue, white; /* sRGB's, if the EDID says that it is sRGB. */
	uint32_t gamma;                            /* In hundredths. */
	uint32_t colorimetry;                      /* Bits of enum edid_colorimetry. */

	uint32_t transfer_functions; /* Bits of enum edid_transfer_function. */
	uint32_t max_nits, max_average_nits, min_micronits;
	bool takes_hdr_metadata; /* Static metadata of type 1. */

	bool has_audio;          /* It claims to take sound. Speakers alone are no such claim. */
	uint32_t audio_channels; /* The most, in any format. */

	uint32_t tiles_across, tiles_down;
	uint32_t tile_x, tile_y; /* Of this tile, from 0. */
	uint32_t tile_width, tile_height;
	uint32_t tile_group; /* A serial number that the tiles of one display share. */

	/* Since 1.2. */
	char tile_manufacturer[7]; /* With the next, the rest of the group's id: a PNP id, or an OUI
	                              in hex. */
	uint16_t tile_product;
	char name[56];        /* A monitor's whole name, which may take several descriptors. */
	char part_number[14]; /* A panel's, from a text descriptor. */
	bool has_primaries; /* They make a triangle around the white point, so they can be used. */
	struct edid_range_limits range_limits;
};

/*
 * Fills `summary`, whose `size` is set, from the `size` bytes at `edid`. It allocates nothing.
 * Returns false if `size` is under one block, or if `summary->size` is not set. It does not judge
 * the EDID: edid_check() does.
 */
EDID_API EDID_MUST_USE bool edid_summarize(const uint8_t *edid, size_t size,
                                           struct edid_summary *summary);

/*
 * Returns the name of the maker with the PNP id `id`, such as "AUO", as printable UTF-8 that is
 * never freed. Returns NULL if the id is not in the registry that the library was built with. It
 * allocates nothing. The names take about 60 KB.
 */
EDID_API const char *edid_manufacturer_name(const char *id);

#endif
