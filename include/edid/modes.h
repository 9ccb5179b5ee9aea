/* Every mode that an EDID offers, wherever it is stored. */
#ifndef EDID_MODES_H
#define EDID_MODES_H

#include <edid/timing.h>

enum edid_mode_source {
	EDID_MODE_ESTABLISHED = 0,
	EDID_MODE_STANDARD = 1,
	EDID_MODE_CVT_CODE = 2,
	EDID_MODE_DETAILED = 3,  /* An 18-byte descriptor. */
	EDID_MODE_VIC = 4,       /* A CTA-861 or HDMI video code. */
	EDID_MODE_DMT = 5,       /* A DMT id in DisplayID. */
	EDID_MODE_DISPLAYID = 6, /* A timing of type I, II, VI or VII. */
	EDID_MODE_FORMULA = 7,   /* A size and a rate, for CVT or OVT to make a timing of. */
};

struct edid_mode {
	struct edid_timing timing;
	enum edid_mode_source source;
	uint32_t code; /* The VIC or DMT id, for those sources. */
	size_t offset; /* Of the bytes that state it. */
	bool preferred;
	bool ycbcr420_only;
	uint32_t position; /* The iterator's own. */
};

/*
 * Steps `mode` to the next mode of the `size` bytes at `edid`, in the order stored. Zero it to
 * start. Returns false when there are no more.
 */
EDID_API bool edid_next_mode(const uint8_t *edid, size_t size, struct edid_mode *mode);

/*
 * Finds the preferred mode: the largest, then the fastest, of those marked as preferred, or else
 * the first detailed timing. Returns false if there is neither.
 */
EDID_API bool edid_preferred_mode(const uint8_t *edid, size_t size, struct edid_mode *mode);

/* What an EDID says of a mode in other places than the mode itself. */
struct edid_mode_traits {
	size_t size;
	bool native;   /* By its video code's flag, or by CTA-861's count of native timings. */
	bool ycbcr420; /* It can be sent in YCbCr 4:2:0: only so, or also so by the 4:2:0 map. */
	uint32_t aspect_width,
		aspect_height; /* Of the picture, such as 16 and 9; 0 if not stated. */
};

/*
 * Fills `traits`, whose `size` is set, for a `mode` that was found in the same `size` bytes at
 * `edid`. Returns false if `traits->size` is not set, or if the mode does not lie in those bytes.
 */
EDID_API EDID_MUST_USE bool edid_mode_traits(const uint8_t *edid, size_t size,
                                             const struct edid_mode *mode,
                                             struct edid_mode_traits *traits);

#endif
