/* The facts that a person wants first, gathered from wherever the EDID keeps them. */
#ifndef CODEC_SUMMARY_H
#define CODEC_SUMMARY_H

#include <edid/modes.h>

struct panel_model {
	char text[14]; /* Not escaped; "" if there is none. */
	size_t offset;
	bool is_part_number; /* It has letters and digits, as a panel's model does. */
	bool abridged;       /* It comes from Dell's seven characters. */
};

struct panel_model edid_panel_model(const uint8_t *edid);

/* A figure that the EDID does not give is 0. */
struct summary {
	bool has_mode;
	struct edid_mode preferred;
	struct edid_timing fastest;
	uint32_t width_mm, height_mm;
	uint32_t min_vrr_hz, max_vrr_hz;
	bool is_vrr_by_limits; /* Only the range limits give that range. */
	bool has_audio;
	bool is_hdr;
	uint32_t max_nits, average_nits, min_millinits;
};

struct summary edid_gather_summary(const uint8_t *edid, size_t size);

uint32_t edid_square_root(uint64_t value);

/* The diagonal in tenths of an inch. */
uint32_t edid_diagonal(uint32_t width_mm, uint32_t height_mm);

#endif
