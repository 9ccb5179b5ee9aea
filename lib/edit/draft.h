/* An EDID that is being put together, and the placing of modes in it. */
#ifndef EDIT_DRAFT_H
#define EDIT_DRAFT_H

#include <edid/extension.h>
#include <edid/timing.h>

#include "dump/notes.h"

struct draft {
	uint8_t bytes[EDID_MAX_SIZE];
	size_t size;
	bool one_block;         /* It may not grow an extension. */
	bool only_adds;         /* A mode does not replace one of its size and rate. */
	bool has_new_preferred; /* So the list of preferences must follow. */
	struct notes *notes;    /* A line for each thing done that was not asked for. */
};

/* Starts from an EDID's declared blocks. */
void edid_start_draft(struct draft *draft, const struct edid_dump *dump, struct notes *notes);

/* Notes that the bytes past those are left out. */
void edid_note_surplus(struct draft *draft, const struct edid_dump *dump);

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

/* Timings come first, so the descriptors before the free slot move down, if they can. */
bool edid_place_in_base(struct draft *draft, const uint8_t *descriptor);

/* In the first CTA-861 block from the offset `from` that has room. */
bool edid_place_in_cta(struct draft *draft, const uint8_t *descriptor, size_t from);

/* The last resort of edid_place_mode(). */
enum placing edid_place_in_displayid(struct draft *draft, const struct edid_timing *timing,
                                     bool preferred);

/* Makes the range limits, if there are any, take in a timing. */
void edid_widen_range_limits(struct draft *draft, const struct edid_timing *timing);

/* The same for a refresh rate alone, in the descriptor at `offset`. */
void edid_widen_rate_limits(struct draft *draft, size_t offset, uint32_t millihertz);

/* Whether a timing's line rate and clock are within the range limits, if there are any. */
bool edid_is_within_limits(const struct draft *draft, const struct edid_timing *timing);

/* Points to the edit "add-rate" for a timing of the native size that leaves those limits. */
void edid_note_line_rate(struct draft *draft, const struct edid_timing *timing);

/* Whether a data block of an extension is too long, and would run on into anything put after it. */
bool edid_has_overrun(const struct draft *draft, const uint8_t *extension);

/* The offset of a base slot that holds nothing, or 0. */
size_t edid_free_slot(const struct draft *draft);

/* Recomputes every sum. */
void edid_seal_draft(struct draft *draft);

/* Appends an empty extension, and a block map if one is due. Returns its offset, or 0. */
size_t edid_add_extension(struct draft *draft, enum edid_extension_tag tag);

/*
 * Makes what points at modes and blocks by their number follow them: the 4:2:0 map, the 3D lists,
 * the format preferences, the native count, the block map and DisplayID's count of sections.
 * A pointer that differs from `before` was set on purpose, and is left alone.
 */
void edid_relink(struct draft *draft, struct span before);

/* Notes a preferred mode that has moved, and range limits that have widened. */
void edid_note_effects(struct draft *draft, struct span before);

#endif
