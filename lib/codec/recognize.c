/* Telling a base block, however damaged, from other bytes. */
#include <string.h>

#include "codec/descriptor.h"

size_t edid_header_faults(const uint8_t *block)
{
	size_t faults = 0;

	if (!memcmp(block, EDID_HEADER, HEADER_SIZE))
		return 0;
	for (size_t i = 0; i < HEADER_SIZE; i++)
		faults += block[i] != (uint8_t)EDID_HEADER[i];
	return faults;
}

static bool is_credible_axis(const struct edid_axis *axis)
{
	return axis->active >= 200 && axis->blanking < axis->active && axis->sync &&
	       axis_back_porch(axis) >= 0;
}

bool edid_is_credible_timing(const uint8_t *edid, size_t offset)
{
	const struct edid_timing timing = edid_detailed_timing(edid, offset);

	return is_credible_axis(&timing.horizontal) && is_credible_axis(&timing.vertical) &&
	       timing_hertz(&timing) >= 20 && !timing.horizontal.border && !timing.vertical.border;
}

static bool is_credible_descriptor(const uint8_t *block, size_t offset)
{
	const uint32_t tag = bits_get(block + offset, DESCRIPTOR_TAG);

	if (is_timing(block + offset))
		return edid_is_credible_timing(block, offset);
	return !bits_get(block + offset, DESCRIPTOR_SPARE) &&
	       (tag >= TAG_ESTABLISHED || tag == TAG_DUMMY || tag == TAG_LAST_VENDOR);
}

static bool has_version(const uint8_t *block)
{
	return bits_get(block, BASE_VERSION) == 1 && base_revision(block) <= 4;
}

static bool has_white_point(const uint8_t *block)
{
	return distance(bits_get(block, BASE_WHITE_X), 310) < 50 &&
	       distance(bits_get(block, BASE_WHITE_Y), 325) < 50;
}

static unsigned score_body(const uint8_t *block)
{
	unsigned score = 3U * has_version(block) + 2U * has_white_point(block);

	score += bits_get(block + BASE_DESCRIPTORS_AT - STANDARD_SIZE, STANDARD_CODE) ==
	         STANDARD_UNUSED;
	for (size_t slot = 0; slot < DESCRIPTOR_SLOTS; slot++)
		score += is_credible_descriptor(block, slot_offset(slot)) ? 2 : 0;
	return score;
}

unsigned edid_structure_score(const uint8_t *block)
{
	/* Runs of 00 and FF, as in a font, pass for descriptors. */
	return has_version(block) || has_white_point(block) ? score_body(block) : 0;
}

static bool has_primaries(const uint8_t *block)
{
	const uint32_t reach = 130; /* In 1024ths. */
	size_t near_srgb = 0;

	for (size_t i = 0; i < CHROMA_COORDINATES; i++)
		near_srgb +=
			distance(bits_get(block, edid_chroma_bits[i]), edid_srgb_codes[i]) < reach;
	return near_srgb >= CHROMA_COORDINATES - 1;
}

static bool is_readable_text(const uint8_t *descriptor)
{
	return (has_tag(descriptor, TAG_NAME) || has_tag(descriptor, TAG_TEXT) ||
	        has_tag(descriptor, TAG_SERIAL)) &&
	       is_printable(descriptor[PAYLOAD_AT]) && is_printable(descriptor[PAYLOAD_AT + 1]);
}

static bool is_usable_timing(const uint8_t *block, size_t offset)
{
	return bits_get(block + offset, TIMING_CLOCK) * CLOCK_STEP_KHZ >= MIN_CLOCK_KHZ &&
	       edid_is_credible_timing(block, offset);
}

unsigned edid_count_display_traits(const uint8_t *block)
{
	unsigned texts = 0;
	bool has_timing = false;

	for (size_t slot = 0; slot < DESCRIPTOR_SLOTS; slot++) {
		texts += is_readable_text(block + slot_offset(slot));
		has_timing = has_timing || is_usable_timing(block, slot_offset(slot));
	}
	return 2U * has_primaries(block) + has_timing + texts;
}

unsigned edid_base_block_score(const uint8_t *block)
{
	const size_t faults = edid_header_faults(block);
	/* All FF has two faults, so two count only if they are not both ends. */
	const bool has_header =
		faults <= 1 || (faults == 2 && (!block[0] || !block[HEADER_SIZE - 1]));

	return score_body(block) + (has_header ? (faults ? 6 : 8) : 0);
}

size_t edid_broken_off_at(const uint8_t *block, bool is_extension)
{
	/* An extension ends in zeros as a rule, and a base block's last descriptor may. */
	const uint8_t fill = block[CHECKSUM_AT];
	const size_t shortest = fill == 0xff ? 3 : DESCRIPTOR_SIZE + 2;
	size_t start = EDID_BLOCK_SIZE;

	while (start && block[start - 1] == fill)
		start--;
	return (fill == 0xff || (!fill && !is_extension)) && EDID_BLOCK_SIZE - start >= shortest &&
	                       !checksum_fits(block)
	               ? start
	               : EDID_BLOCK_SIZE;
}
