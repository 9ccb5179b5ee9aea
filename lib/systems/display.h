/* A display on a link: what its EDID claims, and which of its blocks Linux reads. */
#ifndef SYSTEMS_DISPLAY_H
#define SYSTEMS_DISPLAY_H

#include "codec/cta.h"
#include "codec/facts.h"
#include "codec/summary.h"
#include "systems/link.h"

struct display {
	const uint8_t *edid;
	size_t size; /* The declared blocks that are there. */
	struct edid_summary summary;
	struct link link; /* Its signal is always set, and its rate only if it was named. */
	bool is_built_in;
	struct edid_data_block hdmi, forum; /* As Linux reads them; of size 0 if it reads none. */
};

/* For one block or more. What `link` leaves open is inferred from the EDID; it may be NULL. */
struct display edid_display_of(const uint8_t *edid, size_t size, const struct link *link);

/* "hdmi2.0, as named", or "DisplayPort, inferred from the EDID". */
void edid_put_link(struct text *text, const struct display *display);

/* Whether Linux reads the extension block that holds `offset`. */
bool edid_linux_reads(const struct display *display, size_t offset);

/* Steps to the next data block with a CTA-861 `tag` that Linux reads. An `oui` of 0 takes any. */
bool edid_next_linux_block(const struct display *display, uint32_t tag, uint32_t oui,
                           struct edid_data_block *block);

/* The last of those, since each replaces the one before; of size 0 if there is none. */
struct edid_data_block edid_linux_block(const struct display *display, uint32_t tag, uint32_t oui);

/* The first in the first CTA-861 extension, which is all that some programs read. */
struct edid_data_block edid_first_cta_block(const uint8_t *edid, size_t size, uint32_t tag,
                                            uint32_t oui);

/* What is not there reads as 0. */
static inline uint32_t field_of(const struct display *display, struct edid_data_block block,
                                uint32_t bits)
{
	return edid_bits_within(display->edid + block.offset, block.size, bits);
}

static inline bool is_tmds(const struct display *display)
{
	return display->link.signal == SIGNAL_HDMI || display->link.signal == SIGNAL_DVI;
}

/* The range that one data block gives. */
struct rate_range edid_block_range(const struct display *display, struct edid_data_block block);

/* The variable refresh that the display claims for its link; zeros if it claims none. */
struct rate_range edid_claimed_range(const struct display *display);

/* The most bits a colour that any place states, or 0. */
uint32_t edid_claimed_depth(const struct display *display);

/* Whether it claims ST 2084 anywhere, the FreeSync block included. */
bool edid_claims_st2084(const struct display *display);

#endif
