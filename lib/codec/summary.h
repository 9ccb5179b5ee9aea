/* The facts that a person wants first, gathered from wherever the EDID keeps them. */
#ifndef CODEC_SUMMARY_H
#define CODEC_SUMMARY_H

#include <edid/modes.h>
#include <edid/summary.h>

/* edid_summarize(), for an EDID of one block or more. */
struct edid_summary edid_summary_of(const uint8_t *edid, size_t size);

/* Its part from the text descriptors. */
void edid_summarize_texts(const uint8_t *edid, struct edid_summary *summary);

static inline bool claims_hdr(const struct edid_summary *summary)
{
	return summary->transfer_functions & ~(uint32_t)EDID_TRANSFER_SDR;
}

/* The text that a datasheet or a label calls a panel by. A name descriptor may hold it too. */
struct panel_model {
	char text[14]; /* Not escaped; "" if there is none. */
	size_t offset;
	bool is_part_number; /* It has letters and digits, as a panel's model does. */
	bool abridged;       /* It comes from Dell's seven characters. */
};

struct panel_model edid_panel_model(const uint8_t *edid);

/* The name; but a panel's part number where the name has no digit, as "Color LCD" has none. */
const char *edid_best_name(const struct edid_summary *summary);

uint32_t edid_square_root(uint64_t value);

/* The diagonal in tenths of an inch. */
uint32_t edid_diagonal(uint32_t width_mm, uint32_t height_mm);

#endif
