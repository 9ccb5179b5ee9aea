/* Adding a mode to DisplayID, which holds what no detailed timing can. */
#include <string.h>

#include "codec/cta.h"
#include "codec/descriptor.h"
#include "codec/displayid.h"
#include "edit/room.h"

static uint32_t timings_tag(const uint8_t *section)
{
	return bits_get(section, SECTION_VERSION) >= DISPLAYID_2_0 ? EDID_DISPLAYID2_TIMINGS
	                                                           : EDID_DISPLAYID1_TIMINGS;
}

static uint32_t aspect_code(const struct edid_timing *timing)
{
	uint32_t code = 0;

	while (code < TYPE_VII_ASPECT_UNDEFINED &&
	       timing->horizontal.active * edid_displayid_aspects[code][1] !=
	               timing_height(timing) * edid_displayid_aspects[code][0])
		code++;
	return code;
}

/* Adds to the section's last data block if that holds such timings, else starts one. */
static enum placing append_timing(struct draft *draft, size_t at, const struct edid_timing *timing,
                                  bool preferred)
{
	uint8_t *const section = draft->bytes + at;
	const uint32_t tag = timings_tag(section);
	uint8_t record[TYPE_VII_TIMING_SIZE] = { 0 };
	struct edid_data_block last = { .offset = at + SECTION_BLOCKS_AT };

	for (struct edid_data_block block = data_blocks_from(at);
	     edid_next_data_block(draft->bytes, at + EDID_BLOCK_SIZE, &block);)
		last = block.standard == EDID_EXTENSION_DISPLAYID ? block : last;

	const size_t used = last.offset + last.size - at;
	const bool joins = last.size && last.tag == tag &&
	                   (last.size - DATA_PAYLOAD_AT) % TYPE_VII_TIMING_SIZE == 0 &&
	                   !bits_get(draft->bytes + last.offset, DATA_EXTRA_SIZE);
	const size_t end = used + (joins ? 0 : DATA_PAYLOAD_AT) + TYPE_VII_TIMING_SIZE;
	uint8_t *const header = joins ? draft->bytes + last.offset : section + used;
	uint8_t free_space[EDID_BLOCK_SIZE];

	if (!edid_put_type_vii_timing(record, tag, timing))
		return UNSTORABLE;
	memcpy(free_space, section, sizeof(free_space));
	free_space[section_end(section)] = 0;
	if (edid_has_overrun(draft, section) || !has_section_checksum(section) ||
	    end > SECTION_BLOCKS_AT + SECTION_MAX_LENGTH ||
	    !all_bytes_are(free_space + used, MIN(end + DATA_PAYLOAD_AT, CHECKSUM_AT) - used, 0))
		return NO_ROOM;
	section[section_end(section)] = 0;
	bits_put(record, TYPE_VII_PREFERRED, preferred);
	bits_put(record, TYPE_VII_ASPECT, aspect_code(timing));
	bits_put(header, DATA_TAG, tag);
	bits_put(header, DATA_LENGTH, bits_get(header, DATA_LENGTH) + TYPE_VII_TIMING_SIZE);
	memcpy(section + end - TYPE_VII_TIMING_SIZE, record, sizeof(record));
	bits_put(section, SECTION_LENGTH,
	         MAX(bits_get(section, SECTION_LENGTH), (uint32_t)(end - SECTION_BLOCKS_AT)));
	edid_seal(draft->bytes, at);
	return PLACED;
}

/* One side of the screen. The first timing is more exact, but may cover only a part of it. */
static uint32_t tenths_of_mm(const uint8_t *edid, uint32_t mm_bits, uint32_t cm_bits)
{
	const uint32_t mm = bits_get(edid + slot_offset(0), mm_bits);
	const uint32_t coarse_mm = bits_get(edid, cm_bits) * 10;

	if (!base_has_size(edid))
		return 0;
	return (distance(mm, coarse_mm) > 5 ? coarse_mm : mm) * 10;
}

/* DisplayID asks every display for these. */
static void put_parameters(uint8_t *block, const uint8_t *edid, const struct edid_timing *native)
{
	const uint32_t longer = MAX(native->horizontal.active, timing_height(native));
	const uint32_t shorter = MAX(MIN(native->horizontal.active, timing_height(native)), 1);
	const uint32_t depth = base_bit_depth(edid) ? base_bit_depth(edid) : 8;

	bits_put(block, DATA_TAG, EDID_DISPLAYID1_PARAMETERS);
	bits_put(block, DATA_LENGTH, PARAMETERS1_SIZE - DATA_PAYLOAD_AT);
	bits_put(block, PARAMETERS_WIDTH, tenths_of_mm(edid, TIMING_H_SIZE, BASE_WIDTH_CM));
	bits_put(block, PARAMETERS_HEIGHT, tenths_of_mm(edid, TIMING_V_SIZE, BASE_HEIGHT_CM));
	bits_put(block, PARAMETERS_PIXELS,
	         MIN(native->horizontal.active, bits_max(PARAMETERS_PIXELS)));
	bits_put(block, PARAMETERS_LINES, MIN(timing_height(native), bits_max(PARAMETERS_LINES)));
	bits_put(block, PARAMETERS1_GAMMA, bits_get(edid, BASE_GAMMA));
	bits_put(block, PARAMETERS1_ASPECT,
	         MIN((longer * 100 + shorter / 2) / shorter - 100, bits_max(PARAMETERS1_ASPECT)));
	bits_put(block, PARAMETERS1_NATIVE_DEPTH, depth - 1);
	bits_put(block, PARAMETERS1_OVERALL_DEPTH, depth - 1);
}

static enum placing add_section(struct draft *draft, const struct edid_timing *timing,
                                bool preferred)
{
	const size_t at = edid_add_extension(draft, EDID_EXTENSION_DISPLAYID);
	uint8_t *const section = draft->bytes + at;
	const struct edid_timing first = edid_detailed_timing(draft->bytes, slot_offset(0));
	uint8_t *first_section = draft->bytes + EDID_BLOCK_SIZE;

	while (*first_section != EDID_EXTENSION_DISPLAYID)
		first_section += EDID_BLOCK_SIZE;
	if (first_section != section) {
		bits_put(section, SECTION_VERSION, bits_get(first_section, SECTION_VERSION));
		bits_put(first_section, SECTION_FOLLOWERS,
		         (bits_get(first_section, SECTION_FOLLOWERS) + 1) &
		                 bits_max(SECTION_FOLLOWERS));
		return append_timing(draft, at, timing, preferred);
	}
	bits_put(section, SECTION_VERSION, DISPLAYID_1_3);
	bits_put(section, SECTION_PRODUCT_TYPE, PRODUCT_TYPE_PANEL);
	bits_put(section, SECTION_LENGTH, PARAMETERS1_SIZE);
	if (!first.pixel_clock_khz)
		preferred = true;
	put_parameters(section + SECTION_BLOCKS_AT, draft->bytes, preferred ? timing : &first);
	/* DisplayID asks for a preferred timing too, so the base block's may be repeated. */
	if (!preferred)
		append_timing(draft, at, &first, true);
	return append_timing(draft, at, timing, preferred);
}

enum placing edid_place_in_displayid(struct draft *draft, const struct edid_timing *timing,
                                     bool preferred)
{
	uint8_t record[TYPE_VII_TIMING_SIZE] = { 0 };

	if (!edid_put_type_vii_timing(record, EDID_DISPLAYID1_TIMINGS, timing))
		return UNSTORABLE;
	for (size_t at = EDID_BLOCK_SIZE; at < draft->size; at += EDID_BLOCK_SIZE) {
		if (draft->bytes[at] != EDID_EXTENSION_DISPLAYID)
			continue;

		const enum placing placing = append_timing(draft, at, timing, preferred);

		if (placing != NO_ROOM)
			return placing;
	}
	return draft->size + 2 * EDID_BLOCK_SIZE <= EDID_MAX_SIZE
	               ? add_section(draft, timing, preferred)
	               : NO_ROOM;
}
