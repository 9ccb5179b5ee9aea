#include "edit/room.h"

#include "codec/descriptor.h"
#include "codec/modes.h"
#include "edit/blocks.h"

/* A code stands for both of its rates, such as 60 and 59.94 Hz. */
static bool is_same_frame(const struct edid_timing *a, const struct edid_timing *b)
{
	return same_size_and_rate(a, b) &&
	       distance(a->pixel_clock_khz, b->pixel_clock_khz) <= a->pixel_clock_khz / 900 &&
	       a->horizontal.blanking == b->horizontal.blanking &&
	       a->vertical.blanking == b->vertical.blanking;
}

static bool is_repeat(const struct draft *draft, size_t at)
{
	const struct edid_timing timing = edid_detailed_timing(draft->bytes, at);

	for (struct edid_mode mode = { 0 }; edid_next_mode(draft->bytes, draft->size, &mode);)
		if (edid_list_kind(&mode) == LIST_VICS
		            ? is_same_frame(&mode.timing, &timing)
		            : edid_list_kind(&mode) <= LIST_DETAILED && mode.offset < at &&
		                      same_timing(&mode.timing, &timing))
			return true;
	return false;
}

/* A text with other bytes in it may be a laptop maker's, of a kind that we do not know. */
static enum loss loss_of_text(const uint8_t *edid, size_t at)
{
	const uint8_t *const text = edid + at + PAYLOAD_AT;
	const struct panel_model model = edid_panel_model(edid);

	if (all_bytes_are(text, PAYLOAD_SIZE, 0))
		return LOSS_PLACEHOLDER;
	for (size_t i = 0; i < PAYLOAD_SIZE && text[i] != '\n'; i++)
		if (!is_printable(text[i]) && !all_bytes_are(text + i, PAYLOAD_SIZE - i, 0))
			return LOSS_TOO_GREAT;
	return model.offset == at + PAYLOAD_AT ? LOSS_PART_NUMBER : LOSS_TEXT;
}

static enum loss loss_of(const struct draft *draft, size_t at)
{
	switch (edid_descriptor_type(draft->bytes, at)) {
	case EDID_DESCRIPTOR_DUMMY:
	case EDID_DESCRIPTOR_EMPTY:
		return LOSS_NONE;
	case EDID_DESCRIPTOR_TIMING:
		return at != slot_offset(0) && is_repeat(draft, at) ? LOSS_REPEAT : LOSS_TOO_GREAT;
	case EDID_DESCRIPTOR_AUO_PLACEHOLDER:
		return LOSS_PLACEHOLDER;
	case EDID_DESCRIPTOR_TEXT:
		return loss_of_text(draft->bytes, at);
	default:
		return LOSS_TOO_GREAT;
	}
}

static void note_loss(struct draft *draft, size_t at, enum loss loss)
{
	struct text *const note = edid_start_note(draft->notes, "");
	const char *const text = (const char *)draft->bytes + at + PAYLOAD_AT;
	const struct edid_timing timing = edid_detailed_timing(draft->bytes, at);
	size_t length = 0;

	while (length < PAYLOAD_SIZE && is_printable(text[length]))
		length++;
	if (loss == LOSS_REPEAT)
		edid_print(note,
		           "made room: the detailed timing of %s only repeats a video code or "
		           "another entry, which stays",
		           edid_mode_phrase(&timing).text);
	else if (loss >= LOSS_TEXT)
		edid_print(note, "made room: gave up the text \"%.*s\"", (int)length, text);
	else
		edid_print(note, "made room: gave up %s",
		           loss ? "a placeholder descriptor" : "an empty descriptor");
}

/* Where a descriptor goes if the slot at `free_at` is given up; 0 if a vendor's would have to move.
 */
static size_t slot_for(const struct draft *draft, const uint8_t *descriptor, size_t free_at)
{
	const uint8_t *const edid = draft->bytes;
	size_t at = free_at;

	for (; is_timing(descriptor) && at > slot_offset(0) &&
	       !is_timing(edid + at - DESCRIPTOR_SIZE);
	     at -= DESCRIPTOR_SIZE)
		if (is_oem(edid_descriptor_type(edid, at - DESCRIPTOR_SIZE)) ||
		    edid_descriptor_type(edid, at - DESCRIPTOR_SIZE) ==
		            EDID_DESCRIPTOR_TIMING_LIMITS)
			return 0;
	while (!is_timing(descriptor) && at < slot_offset(DESCRIPTOR_SLOTS - 1) &&
	       is_timing(edid + at + DESCRIPTOR_SIZE))
		at += DESCRIPTOR_SIZE;
	return at;
}

bool edid_place_in_base(struct draft *draft, const uint8_t *descriptor, enum loss most)
{
	enum loss least = LOSS_TOO_GREAT;
	size_t free_at = 0;

	/* The first slot is kept for a timing. */
	for (size_t slot = !is_timing(descriptor); slot < DESCRIPTOR_SLOTS; slot++) {
		const enum loss loss = loss_of(draft, slot_offset(slot));

		if (loss < least && slot_for(draft, descriptor, slot_offset(slot))) {
			least = loss;
			free_at = slot_offset(slot);
		}
	}
	if (least > most)
		return false;

	const size_t at = slot_for(draft, descriptor, free_at);

	if (least != LOSS_NONE)
		note_loss(draft, free_at, least);
	if (at < free_at)
		memmove(draft->bytes + at + DESCRIPTOR_SIZE, draft->bytes + at, free_at - at);
	else
		memmove(draft->bytes + free_at, draft->bytes + free_at + DESCRIPTOR_SIZE,
		        at - free_at);
	memcpy(draft->bytes + at, descriptor, DESCRIPTOR_SIZE);
	return true;
}

bool edid_has_overrun(const struct draft *draft, const uint8_t *extension)
{
	const size_t at = (size_t)(extension - draft->bytes);
	struct edid_data_block block = data_blocks_from(at);

	while (!block.overrun && edid_next_data_block(draft->bytes, at + EDID_BLOCK_SIZE, &block))
		;
	return block.overrun;
}

static bool takes_descriptors(const struct draft *draft, const uint8_t *block)
{
	return block[0] == EDID_EXTENSION_CTA &&
	       bits_get(block, CTA_TIMING_OFFSET) >= CTA_BLOCKS_AT &&
	       !edid_has_overrun(draft, block);
}

bool edid_place_in_cta(struct draft *draft, const uint8_t *descriptor, size_t from)
{
	for (uint8_t *block = draft->bytes + from; block < draft->bytes + draft->size;
	     block += EDID_BLOCK_SIZE) {
		size_t at;
		const size_t end = edid_cta_descriptors(block, &at);

		if (!takes_descriptors(draft, block) || end + DESCRIPTOR_SIZE > CHECKSUM_AT ||
		    !all_bytes_are(block + end, CHECKSUM_AT - end, 0))
			continue;
		while (at < end && is_timing(block + at))
			at += DESCRIPTOR_SIZE;
		memmove(block + at + DESCRIPTOR_SIZE, block + at, end - at);
		memcpy(block + at, descriptor, DESCRIPTOR_SIZE);
		return true;
	}
	return false;
}

bool edid_free_cta_descriptor(struct draft *draft, size_t extension)
{
	static const enum loss order[] = { LOSS_REPEAT, LOSS_NONE };
	size_t start;
	const size_t end = edid_cta_descriptors(draft->bytes + extension, &start);

	for (size_t i = 0; i < COUNT(order); i++) {
		for (size_t at = extension + end; at > extension + start;) {
			at -= DESCRIPTOR_SIZE;
			if (loss_of(draft, at) == order[i]) {
				note_loss(draft, at, order[i]);
				edid_remove_descriptor(draft, at);
				return true;
			}
		}
	}
	return false;
}

bool edid_place_timing(struct draft *draft, const uint8_t *descriptor)
{
	if (edid_place_in_base(draft, descriptor, LOSS_NONE) ||
	    edid_place_in_cta(draft, descriptor, EDID_BLOCK_SIZE))
		return true;
	for (size_t at = EDID_BLOCK_SIZE; at < draft->size; at += EDID_BLOCK_SIZE)
		if (takes_descriptors(draft, draft->bytes + at) &&
		    edid_free_cta_descriptor(draft, at))
			return edid_place_in_cta(draft, descriptor, at);
	return edid_place_in_base(draft, descriptor,
	                          draft->one_block ? LOSS_PART_NUMBER : LOSS_REPEAT);
}
