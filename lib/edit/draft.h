/* An EDID that is being put together, and the placing of modes in it. */
#ifndef EDIT_DRAFT_H
#define EDIT_DRAFT_H

#include <edid/timing.h>

#include "dump/dump.h"

struct draft {
	uint8_t bytes[EDID_MAX_SIZE];
	size_t size;
	bool one_block;     /* It may not grow an extension. */
	bool only_adds;     /* A mode does not replace one of its size and rate. */
	struct text *notes; /* A line for each thing done that was not asked for. */
};

/* Starts from an EDID's declared blocks. */
void edid_start_draft(struct draft *draft, const struct dump *dump, struct text *notes);

/* Rounds a timing's clock to the 10 kHz that every place can store, and notes that. */
struct edid_timing edid_round_clock(struct draft *draft, const struct edid_timing *timing);

static inline bool same_size_and_rate(const struct edid_timing *a, const struct edid_timing *b)
{
	return same_resolution(a, b) && a->interlaced == b->interlaced &&
	       timing_hertz(a) == timing_hertz(b);
}

enum placing { PLACED, NO_ROOM, UNSTORABLE };

/*
 * Replaces the mode of that size and rate, or else adds one: to the base block, to a CTA-861 block
 * or to DisplayID, whichever first has room. The timing takes the size of the first one.
 */
enum placing edid_place_mode(struct draft *draft, const struct edid_timing *timing, bool preferred);

/* The last resort of that. */
enum placing edid_place_in_displayid(struct draft *draft, const struct edid_timing *timing,
                                     bool preferred);

/* Makes the range limits, if there are any, take in a timing. */
void edid_widen_range_limits(struct draft *draft, const struct edid_timing *timing);

/* Whether a data block of an extension is too long, and would run on into anything put after it. */
bool edid_has_overrun(const struct draft *draft, const uint8_t *extension);

/* The offset of a base slot that holds nothing, or 0. */
size_t edid_free_slot(const struct draft *draft);

/* Recomputes every sum. */
void edid_seal_draft(struct draft *draft);

#endif
