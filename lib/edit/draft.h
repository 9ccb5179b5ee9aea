/* An EDID that is being put together, and the placing of modes in it. */
#ifndef EDIT_DRAFT_H
#define EDIT_DRAFT_H

#include <edid/extension.h>
#include <edid/generate.h>

#include "dump/notes.h"
#include "systems/systems.h"

/* What an edit is meant to bring about. The systems are asked about it at the end. */
struct wish {
	struct query query;
	bool is_removal;
	bool is_quiet; /* Only a system where it does not hold is named. */
};

struct draft {
	uint8_t bytes[EDID_MAX_SIZE];
	size_t size;
	bool one_block;         /* It may not grow an extension. */
	bool only_adds;         /* A mode does not replace one of its size and rate. */
	bool has_new_preferred; /* So the list of preferences must follow. */
	struct notes *notes;
	struct link link; /* As in struct edid_dump. */
	struct wish wishes[EDID_MAX_REQUESTED_MODES + TOPIC_COUNT];
	size_t wish_count;
};

static inline struct span span_of_draft(const struct draft *draft)
{
	return (struct span){ draft->bytes, draft->size };
}

static inline struct display display_of(const struct draft *draft)
{
	return edid_display_of(draft->bytes, draft->size, &draft->link);
}

static inline bool has_mode(const struct draft *draft)
{
	return edid_next_mode(draft->bytes, draft->size, &(struct edid_mode){ 0 });
}

static inline void add_wish(struct draft *draft, struct wish wish)
{
	if (draft->wish_count < COUNT(draft->wishes))
		draft->wishes[draft->wish_count++] = wish;
}

/* Starts from an EDID's declared blocks. */
void edid_start_draft(struct draft *draft, const struct edid_dump *dump, struct notes *notes);

/* Notes that the bytes past those are left out. */
void edid_note_surplus(struct draft *draft, const struct edid_dump *dump);

/* Rounds a timing's clock to the 10 kHz that every place can store, and notes that. */
struct edid_timing edid_round_clock(struct draft *draft, const struct edid_timing *timing);

/* The same frame at another rate. */
struct edid_timing edid_scale_clock(struct edid_timing timing, uint32_t millihertz);

/* Writes over the `record` of a mode that is spelled out. Returns false if it cannot hold it. */
bool edid_replace_timing(uint8_t *record, const struct edid_mode *mode,
                         const struct edid_timing *timing);

enum placing { PLACED, NO_ROOM, UNSTORABLE };

/*
 * Replaces the mode of that size and rate, or else adds one: to the base block, to a CTA-861 block
 * or to DisplayID, whichever first has room. The timing takes the size of the first one.
 */
enum placing edid_place_mode(struct draft *draft, const struct edid_timing *timing, bool preferred);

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

/*
 * Asks each system, and notes where the draft's wishes hold and where they do not. Warns of what
 * worked with any of the `count` EDIDs in `before`, and no longer does.
 */
void edid_note_outcome(struct draft *draft, const struct span *before, size_t count);

#endif
