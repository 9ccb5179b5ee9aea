#include "edit/draft.h"

#include <string.h>

#include "codec/cta.h"
#include "codec/descriptor.h"
#include "codec/displayid.h"
#include "codec/modes.h"
#include "edit/room.h"

void edid_start_draft(struct draft *draft, const struct edid_dump *dump, struct notes *notes)
{
	draft->size = edid_usable_size(dump->bytes, dump->size);
	draft->one_block = dump->holds_one_block;
	draft->only_adds = draft->has_new_preferred = false;
	draft->link = dump->link;
	draft->wish_count = 0;
	draft->notes = notes;
	memcpy(draft->bytes, dump->bytes, draft->size);
}

void edid_note_surplus(struct draft *draft, const struct edid_dump *dump)
{
	if (draft->size < dump->size)
		edid_note(draft->notes, "left out %zu bytes past the declared length",
		          dump->size - draft->size);
}

void edid_seal_draft(struct draft *draft)
{
	for (size_t at = 0; at < draft->size; at += EDID_BLOCK_SIZE)
		edid_seal(draft->bytes, at);
}

struct edid_timing edid_round_clock(struct draft *draft, const struct edid_timing *timing)
{
	struct edid_timing rounded = *timing;

	rounded.pixel_clock_khz =
		(timing->pixel_clock_khz + CLOCK_STEP_KHZ / 2) / CLOCK_STEP_KHZ * CLOCK_STEP_KHZ;
	if (rounded.pixel_clock_khz != timing->pixel_clock_khz)
		edid_note(draft->notes,
		          "%s: the clock is rounded from %s to %s MHz, since an EDID stores "
		          "multiples of 10 kHz; the rate becomes %s Hz",
		          edid_mode_phrase(timing).text,
		          edid_decimal(timing->pixel_clock_khz, 3).text,
		          edid_decimal(rounded.pixel_clock_khz, 3).text,
		          edid_decimal(edid_timing_millihertz(&rounded), 3).text);
	return rounded;
}

bool edid_replace_timing(uint8_t *record, const struct edid_mode *mode,
                         const struct edid_timing *timing)
{
	if (mode->source == EDID_MODE_DETAILED)
		return edid_put_detailed_timing(record, timing);
	return is_type_vii(mode) &&
	       edid_put_type_vii_timing(record, edid_list_forms[edid_list_kind(mode)].tag, timing);
}

struct replacement {
	struct draft *draft;
	const struct edid_timing *timing;
	bool is_done;
};

static void replace_if_same(const struct edid_mode *mode, void *context)
{
	struct replacement *const replacement = context;
	const struct edid_timing *const timing = replacement->timing;
	uint8_t *const record = replacement->draft->bytes + mode->offset;

	if (!same_size_and_rate(&mode->timing, timing) ||
	    !edid_replace_timing(record, mode, timing))
		return;
	replacement->is_done = true;
	if (!same_timing(&mode->timing, timing))
		edid_note(replacement->draft->notes,
		          "warning: replaced the timing of %s (%s MHz, %u x %u in total) with "
		          "another (%s MHz, %u x %u)",
		          edid_mode_phrase(&mode->timing).text,
		          edid_decimal(mode->timing.pixel_clock_khz, 3).text,
		          axis_total(&mode->timing.horizontal), axis_total(&mode->timing.vertical),
		          edid_decimal(timing->pixel_clock_khz, 3).text,
		          axis_total(&timing->horizontal), axis_total(&timing->vertical));
}

enum placing edid_place_mode(struct draft *draft, const struct edid_timing *timing, bool preferred)
{
	const struct edid_timing first = edid_detailed_timing(draft->bytes, slot_offset(0));
	struct edid_timing sized = *timing;
	struct replacement replacement = { draft, &sized, false };
	uint8_t descriptor[DESCRIPTOR_SIZE];

	if (first.pixel_clock_khz) {
		sized.horizontal.size_mm = first.horizontal.size_mm;
		sized.vertical.size_mm = first.vertical.size_mm;
	} else if (!sized.horizontal.size_mm && base_has_size(draft->bytes)) {
		sized.horizontal.size_mm = bits_get(draft->bytes, BASE_WIDTH_CM) * 10;
		sized.vertical.size_mm = bits_get(draft->bytes, BASE_HEIGHT_CM) * 10;
	}
	if (!draft->only_adds)
		edid_each_mode(draft->bytes, draft->size, replace_if_same, &replacement);
	if (replacement.is_done ||
	    (edid_put_detailed_timing(descriptor, &sized) && edid_place_timing(draft, descriptor)))
		return PLACED;
	return draft->one_block ? NO_ROOM : edid_place_in_displayid(draft, timing, preferred);
}

static void widen(uint8_t *descriptor, bool is_wide, uint32_t least_bits, uint32_t most_bits,
                  uint32_t thousandths)
{
	const uint32_t least_place = is_wide ? least_bits : low_span(least_bits);
	const uint32_t most_place = is_wide ? most_bits : low_span(most_bits);
	const uint32_t ceiling = wide_rate(bits_max(most_place));
	const uint32_t least = wide_rate(bits_get(descriptor, least_place));
	const uint32_t most = wide_rate(bits_get(descriptor, most_place));
	const uint32_t nearest = (thousandths + 500) / 1000;

	/* An empty range is made to hold the exact rate; one that is set, the rounded. */
	if (!most || nearest < least)
		bits_put(descriptor, least_place,
		         wide_rate_code(MIN(MAX(thousandths / 1000, 1), ceiling)));
	if (!most || nearest > most)
		bits_put(descriptor, most_place,
		         wide_rate_code(MIN((thousandths + 999) / 1000, ceiling)));
}

void edid_widen_rate_limits(struct draft *draft, size_t offset, uint32_t millihertz)
{
	widen(draft->bytes + offset, base_revision(draft->bytes) >= 4, RANGE_WIDE_MIN_HZ,
	      RANGE_WIDE_MAX_HZ, millihertz);
}

void edid_widen_range_limits(struct draft *draft, const struct edid_timing *timing)
{
	const uint8_t *const found =
		edid_find_descriptor(draft->bytes, EDID_DESCRIPTOR_RANGE_LIMITS);
	const bool is_wide = base_revision(draft->bytes) >= 4;
	const uint32_t step_khz = RANGE_CLOCK_STEP_MHZ * 1000;
	const uint32_t clock =
		MIN((timing->pixel_clock_khz + step_khz - 1) / step_khz, bits_max(RANGE_CLOCK));

	if (!found)
		return;

	uint8_t *const descriptor = draft->bytes + (found - draft->bytes);

	edid_widen_rate_limits(draft, (size_t)(found - draft->bytes),
	                       edid_timing_millihertz(timing));
	widen(descriptor, is_wide, RANGE_WIDE_MIN_KHZ, RANGE_WIDE_MAX_KHZ,
	      timing_line_hertz(timing));
	bits_put(descriptor, RANGE_CLOCK, MAX(clock, bits_get(descriptor, RANGE_CLOCK)));
}

/* EDID 1.3 wants a map in front of two extensions, unless HDMI's override counts them. */
static void insert_block_map(struct draft *draft)
{
	uint8_t *const map = draft->bytes + EDID_BLOCK_SIZE;

	if (base_revision(draft->bytes) != 3 || draft->size != 2 * EDID_BLOCK_SIZE ||
	    map[0] == EDID_EXTENSION_BLOCK_MAP || edid_count_override(draft->bytes, draft->size))
		return;
	memcpy(map + EDID_BLOCK_SIZE, map, EDID_BLOCK_SIZE);
	memset(map, 0, EDID_BLOCK_SIZE);
	bits_put(map, EXTENSION_TAG, EDID_EXTENSION_BLOCK_MAP);
	map[BLOCK_MAP_AT] = map[EDID_BLOCK_SIZE];
	draft->size += EDID_BLOCK_SIZE;
}

size_t edid_add_extension(struct draft *draft, enum edid_extension_tag tag)
{
	if (draft->one_block || draft->size + 2 * EDID_BLOCK_SIZE > EDID_MAX_SIZE)
		return 0;
	insert_block_map(draft);

	const size_t at = draft->size;
	const uint32_t count = (uint32_t)(at / EDID_BLOCK_SIZE);
	uint8_t *const first = draft->bytes + EDID_BLOCK_SIZE;

	memset(draft->bytes + at, 0, EDID_BLOCK_SIZE);
	bits_put(draft->bytes + at, EXTENSION_TAG, tag);
	if (edid_count_override(draft->bytes, draft->size))
		bits_put(first + CTA_BLOCKS_AT, OVERRIDE_COUNT, count);
	else
		bits_put(draft->bytes, BASE_EXTENSION_COUNT, count);
	if (count > 1 && count <= CHECKSUM_AT && first[0] == EDID_EXTENSION_BLOCK_MAP)
		first[count - 1] = (uint8_t)tag;
	draft->size += EDID_BLOCK_SIZE;
	edid_note(draft->notes,
	          "added a %s block, so the EDID has %zu bytes; some panels' chips and "
	          "firmware hold only 128",
	          edid_extension_name(tag), draft->size);
	return at;
}

bool edid_is_within_limits(const struct draft *draft, const struct edid_timing *timing)
{
	const uint8_t *const found =
		edid_find_descriptor(draft->bytes, EDID_DESCRIPTOR_RANGE_LIMITS);
	const uint32_t khz = (timing_line_hertz(timing) + 500) / 1000;

	if (!found)
		return true;

	const struct edid_range_limits limits =
		edid_range_limits(draft->bytes, (size_t)(found - draft->bytes));

	return khz >= limits.min_horizontal_khz && khz <= limits.max_horizontal_khz &&
	       timing->pixel_clock_khz <= limits.max_pixel_clock_mhz * 1000;
}
