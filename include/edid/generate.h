/* A new EDID, from modes, from a datasheet's figures, or from an old one. */
#ifndef EDID_GENERATE_H
#define EDID_GENERATE_H

#include <edid/sheet.h>

#define EDID_MAX_REQUESTED_MODES 32

enum edid_interface {
	EDID_INTERFACE_UNSTATED = 0,
	EDID_INTERFACE_DP = 1,
	EDID_INTERFACE_HDMI = 2, /* Adds video codes, and the blocks that state the bandwidth. */
};

/* Whatever is 0 or NULL is kept from `from`, or else takes a usual value. */
struct edid_request {
	size_t size;
	const struct edid_timing *modes; /* Without `from`, the first is preferred. */
	size_t mode_count;
	uint32_t width_mm, height_mm;
	uint32_t diagonal_hundredths; /* Of an inch, in place of those. */
	uint32_t revision;            /* 3 or 4. */
	uint32_t bit_depth, year;
	enum edid_interface link;
	uint16_t product;
	bool has_product;
	bool one_block;     /* Hold the result to 128 bytes. */
	bool keeps_figures; /* The result carries `figures`, for reviews and edid_compare(). */
	const char *manufacturer, *name;
	const char *audio, *vrr, *hdr; /* As the edits of those names take them. */
	const struct edid_dump *from;
	const struct edid_sheet
		*figures; /* For the size, colours, depth and name; not the modes. */
};

/*
 * Returns a new EDID, for edid_dump_free(). `note` is told all that was rounded or dropped.
 * Returns NULL, and fills `error`, if there is no mode or too many, if a value does not fit, if the
 * result would break the standard, or if memory runs out.
 */
EDID_API EDID_MUST_USE struct edid_dump *edid_generate(const struct edid_request *request,
                                                       edid_note_fn *note, void *context,
                                                       struct edid_error *error);

/*
 * Computes the timing of a mode such as "1920x1080@59.94"; without a rate, at 60 Hz.
 * Returns false, and fills `error`, if that is no mode, or if the formula has no timing for it.
 */
EDID_API EDID_MUST_USE bool edid_parse_mode(const char *text, enum edid_formula formula,
                                            struct edid_timing *timing, struct edid_error *error);

/* The same by CTA-861's table of video codes. Returns false if that does not list the mode. */
EDID_API EDID_MUST_USE bool edid_parse_cta_mode(const char *text, struct edid_timing *timing);

/*
 * Reads a timing as xorg.conf, X's log, cvt or xrandr have it; or as a Raspberry Pi's hdmi_timings,
 * a kernel's log or a device tree's panel-timing node. Returns false, and fills `error`, if it is
 * none.
 */
EDID_API EDID_MUST_USE bool edid_parse_modeline(const char *text, struct edid_timing *timing,
                                                struct edid_error *error);

#endif
