/* What an edit brought about beside what was asked for. */
#include "codec/descriptor.h"
#include "codec/modes.h"
#include "edit/draft.h"

static void note_preferred(struct draft *draft, struct span before)
{
	struct edid_mode old;
	struct edid_mode new;
	const bool had_one = edid_preferred_mode(before.bytes, before.size, &old);
	const bool has_one = edid_preferred_mode(draft->bytes, draft->size, &new);

	if (had_one && (!has_one || !same_size_and_rate(&old.timing, &new.timing)))
		edid_note(draft->notes, "warning: the preferred mode was %s, and is now %s",
		          edid_mode_phrase(&old.timing).text,
		          has_one ? edid_mode_phrase(&new.timing).text : "none");
}

static void note_limit(struct draft *draft, const char *name, const char *unit,
                       const uint32_t old[2], const uint32_t new[2])
{
	if (new[0] < old[0] || new[1] > old[1])
		edid_note(draft->notes,
		          "warning: the limits of the %s widen from %u-%u to %u-%u %s; the "
		          "display may not take that",
		          name, old[0], old[1], new[0], new[1], unit);
}

void edid_note_effects(struct draft *draft, struct span before)
{
	const uint8_t *const old_limits =
		edid_find_descriptor(before.bytes, EDID_DESCRIPTOR_RANGE_LIMITS);
	const uint8_t *const new_limits =
		edid_find_descriptor(draft->bytes, EDID_DESCRIPTOR_RANGE_LIMITS);

	note_preferred(draft, before);
	if (!old_limits || !new_limits)
		return;

	const struct edid_range_limits a =
		edid_range_limits(before.bytes, (size_t)(old_limits - before.bytes));
	const struct edid_range_limits b =
		edid_range_limits(draft->bytes, (size_t)(new_limits - draft->bytes));

	note_limit(draft, "refresh rate", "Hz",
	           (uint32_t[]){ a.min_vertical_hz, a.max_vertical_hz },
	           (uint32_t[]){ b.min_vertical_hz, b.max_vertical_hz });
	note_limit(draft, "line rate", "kHz",
	           (uint32_t[]){ a.min_horizontal_khz, a.max_horizontal_khz },
	           (uint32_t[]){ b.min_horizontal_khz, b.max_horizontal_khz });
	note_limit(draft, "clock", "MHz", (uint32_t[]){ 0, a.max_pixel_clock_mhz },
	           (uint32_t[]){ 0, b.max_pixel_clock_mhz });
}
