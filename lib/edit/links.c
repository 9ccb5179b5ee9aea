/* Keeps what points at a mode or a block pointing at the same one, wherever an edit has put it. */
#include <string.h>

#include "codec/displayid.h"
#include "codec/modes.h"
#include "edit/blocks.h"

enum {
	MOST_VICS = 240,
	STEREO_VICS = 16,
	FIRST_DETAILED = 129,
	FIRST_TIMING_BLOCK = 145,
	NUMBERED = 16,
	GONE = UINT8_MAX
};

/* The video codes in their order before and after, and where each old one is now. */
struct moves {
	uint8_t old[MOST_VICS], new[MOST_VICS], to[MOST_VICS];
	size_t old_count, new_count;
};

static size_t list_vics(struct span edid, uint8_t *vics)
{
	size_t count = 0;

	for (struct edid_data_block block = { 0 };
	     edid_next_data_block(edid.bytes, edid.size, &block);)
		for (size_t i = CTA_PAYLOAD_AT;
		     is_data_block(&block, EDID_EXTENSION_CTA, EDID_CTA_VIDEO) && i < block.size &&
		     count < MOST_VICS;
		     i++)
			vics[count++] = (uint8_t)vic_of_code(edid.bytes[block.offset + i]);
	return count;
}

/* Returns whether any code has moved, come or gone. */
static bool find_moves(struct span before, struct span after, struct moves *moves)
{
	moves->old_count = list_vics(before, moves->old);
	moves->new_count = list_vics(after, moves->new);
	for (size_t i = 0; i < moves->old_count; i++) {
		moves->to[i] = GONE;
		for (size_t j = moves->new_count; j--;)
			if (moves->new[j] == moves->old[i] && !memchr(moves->to, (int)j, i))
				moves->to[i] = (uint8_t)j;
	}
	return !same_bytes((struct span){ moves->old, moves->old_count },
	                   (struct span){ moves->new, moves->new_count });
}

/* Finds a data block that is the same before and after. */
static bool find_untouched(const struct draft *draft, struct span before, uint32_t tag,
                           struct edid_data_block *block)
{
	const struct edid_data_block old = edid_find_cta_block(before.bytes, before.size, tag, 0);

	*block = edid_find_cta_block(draft->bytes, draft->size, tag, 0);
	return block->size &&
	       same_bytes((struct span){ before.bytes + old.offset, old.size },
	                  (struct span){ draft->bytes + block->offset, block->size });
}

static void replace_tail(struct draft *draft, struct edid_data_block *block, size_t at,
                         struct span old, struct span new, const char *name)
{
	if (same_bytes(old, new))
		return;
	if (!edid_splice(draft, block, at, old.size, new.size)) {
		edid_note(draft->notes, "warning: there is no room to update %s", name);
		return;
	}
	memcpy(draft->bytes + block->offset + at, new.bytes, new.size);
	edid_note(draft->notes, "updated %s to follow the modes", name);
}

/* A map with no bytes stands for every mode. */
static void relink_420_map(struct draft *draft, struct span before, const struct moves *moves)
{
	struct edid_data_block block;
	uint8_t map[MOST_VICS / 8] = { 0 };
	size_t size = 0;
	size_t count = 0;

	if (!find_untouched(draft, before, EDID_CTA_YCBCR420_MAP, &block))
		return;

	const struct span old = { draft->bytes + block.offset + CTA_EXTENDED_PAYLOAD_AT,
		                  block.size - CTA_EXTENDED_PAYLOAD_AT };

	for (size_t i = 0; i < moves->old_count; i++) {
		if (moves->to[i] != GONE &&
		    (!old.size || (i / 8 < old.size && old.bytes[i / 8] >> i % 8 & 1))) {
			map[moves->to[i] / 8] |= (uint8_t)(1 << moves->to[i] % 8);
			size = MAX(size, moves->to[i] / 8U + 1);
			count++;
		}
	}
	if (!count) {
		edid_remove_block(draft, &block);
		edid_note(draft->notes, "removed the YCbCr 4:2:0 map, which has no mode left");
	} else if (old.size || count < moves->new_count) {
		replace_tail(draft, &block, CTA_EXTENDED_PAYLOAD_AT, old,
		             (struct span){ map, MAX(size, old.size) }, "the YCbCr 4:2:0 map");
	}
}

/* HDMI's 3D bytes: formats for the first 16 modes, a mask of those, and then entries by index. */
static size_t move_stereo(const struct moves *moves, struct span old, uint32_t *formats,
                          uint8_t *new)
{
	enum { ALL = 1, MASKED = 2, HAS_DETAIL = 8 };
	const size_t head = *formats == ALL || *formats == MASKED ? 2 * (size_t)*formats : 0;
	const uint32_t old_mask = *formats == MASKED ? bits_get(old.bytes, JOIN(BYTE(2), BYTE(3)))
	                                             : ones(STEREO_VICS);
	uint32_t mask = 0;

	for (size_t i = 0; i < MIN(moves->old_count, STEREO_VICS); i++)
		mask |= moves->to[i] < STEREO_VICS ? (old_mask >> i & 1) << moves->to[i] : 0;
	if (*formats == ALL && mask != ones((uint32_t)MIN(moves->new_count, STEREO_VICS)))
		*formats = MASKED;

	size_t size = head ? 2 * (size_t)*formats : 0;

	memcpy(new, old.bytes, head);
	if (*formats == MASKED)
		bits_put(new, JOIN(BYTE(2), BYTE(3)), mask);
	for (size_t at = head, length; at < old.size; at += length) {
		const uint32_t index = bits_get(old.bytes + at, BITS(0, 7, 4));

		length = MIN(1U + (bits_get(old.bytes + at, BITS(0, 3, 0)) >= HAS_DETAIL),
		             old.size - at);
		if (index < moves->old_count && moves->to[index] < STEREO_VICS) {
			memcpy(new + size, old.bytes + at, length);
			bits_put(new + size, BITS(0, 7, 4), moves->to[index]);
			size += length;
		}
	}
	return size;
}

/* The 3D bytes of an HDMI block, if they are all there. */
static struct span stereo_of(const uint8_t *edid, const struct edid_data_block *hdmi)
{
	const uint8_t *const bytes = edid + hdmi->offset;
	const size_t video = edid_hdmi_video_at(bytes, hdmi->size);
	const size_t start = video + HDMI_OPTION_SIZE + bits_get(bytes + video, HDMI_VIC_COUNT);
	const size_t size = bits_get(bytes + video, HDMI_3D_LENGTH);
	const bool is_whole = video && start + size <= hdmi->size &&
	                      size >= bits_get(bytes + video, HDMI_3D_FORMATS) % 3 * (size_t)2;

	return is_whole ? (struct span){ bytes + start, size } : (struct span){ bytes, 0 };
}

static void relink_hdmi(struct draft *draft, struct span before, const struct moves *moves)
{
	const struct edid_data_block was =
		edid_find_cta_block(before.bytes, before.size, EDID_CTA_VENDOR, EDID_OUI_HDMI);
	struct edid_data_block hdmi =
		edid_find_cta_block(draft->bytes, draft->size, EDID_CTA_VENDOR, EDID_OUI_HDMI);
	const struct span old = stereo_of(draft->bytes, &hdmi);
	const size_t video = edid_hdmi_video_at(draft->bytes + hdmi.offset, hdmi.size);
	const size_t size = hdmi.size;
	uint32_t formats = bits_get(draft->bytes + hdmi.offset + video, HDMI_3D_FORMATS);
	uint8_t new[2 * STEREO_VICS + 4];

	if (!old.size || !same_bytes(old, stereo_of(before.bytes, &was)))
		return;

	const size_t new_size = move_stereo(moves, old, &formats, new);

	replace_tail(draft, &hdmi, (size_t)(old.bytes - draft->bytes) - hdmi.offset, old,
	             (struct span){ new, new_size }, "the 3D formats");
	if (hdmi.size + old.size == size + new_size) {
		bits_put(draft->bytes + hdmi.offset + video, HDMI_3D_FORMATS, formats);
		bits_put(draft->bytes + hdmi.offset + video, HDMI_3D_LENGTH, (uint32_t)new_size);
	}
}

/* Detailed timings are numbered from 129, and those of CTA's type VII and X blocks from 145. */
static uint8_t first_reference(const struct edid_mode *mode)
{
	const enum list_kind kind = edid_list_kind(mode);

	return kind == LIST_DETAILED                        ? FIRST_DETAILED
	       : kind == LIST_CTA_VII || kind == LIST_CTA_X ? FIRST_TIMING_BLOCK
	                                                    : 0;
}

/* The short reference (SVR) by which a preference names a mode; 0 if it has none. */
static uint8_t reference_to(const uint8_t *edid, size_t size, const struct edid_mode *mode)
{
	const uint8_t first = first_reference(mode);
	size_t index = 0;

	if (!first)
		return mode->source == EDID_MODE_VIC ? (uint8_t)mode->code : 0;
	for (struct edid_mode other = { 0 };
	     edid_next_mode(edid, size, &other) && other.position != mode->position;)
		index += first_reference(&other) == first;
	return index < NUMBERED ? (uint8_t)(first + index) : 0;
}

/* 0 if its mode is gone. One that named no mode before is kept. */
static uint8_t follow_reference(const struct draft *draft, struct span before, uint8_t reference)
{
	struct edid_mode old = { 0 };
	uint8_t found = 0;

	do {
		if (!edid_next_mode(before.bytes, before.size, &old))
			return reference;
	} while (reference_to(before.bytes, before.size, &old) != reference);
	for (struct edid_mode mode = { 0 };
	     found != reference && edid_next_mode(draft->bytes, draft->size, &mode);) {
		const uint8_t now = same_size_and_rate(&mode.timing, &old.timing)
		                            ? reference_to(draft->bytes, draft->size, &mode)
		                            : 0;

		found = now && (!found || now == reference) ? now : found;
	}
	return found;
}

static void relink_references(struct draft *draft, struct span before, uint32_t tag,
                              const char *name)
{
	struct edid_data_block block;
	uint8_t new[EDID_BLOCK_SIZE];
	size_t count = 0;

	if (!find_untouched(draft, before, tag, &block) || block.size <= CTA_EXTENDED_PAYLOAD_AT)
		return;

	const struct span old = { draft->bytes + block.offset + CTA_EXTENDED_PAYLOAD_AT,
		                  tag == EDID_CTA_PREFERENCE ? block.size - CTA_EXTENDED_PAYLOAD_AT
		                                             : 1 };

	for (size_t i = 0; i < old.size; i++) {
		new[count] = follow_reference(draft, before, old.bytes[i]);
		count += new[count] || !old.bytes[i];
	}
	if (count) {
		replace_tail(draft, &block, CTA_EXTENDED_PAYLOAD_AT, old,
		             (struct span){ new, count }, name);
	} else {
		edid_remove_block(draft, &block);
		edid_note(draft->notes, "removed %s, which has no mode left", name);
	}
}

/* Windows and HDMI sources follow a list of preferences, where there is one. */
static void put_first_preference(struct draft *draft)
{
	struct edid_data_block block =
		edid_find_cta_block(draft->bytes, draft->size, EDID_CTA_PREFERENCE, 0);
	struct edid_mode preferred;
	uint8_t reference = 0;

	edid_preferred_mode(draft->bytes, draft->size, &preferred);
	for (struct edid_mode mode = { 0 };
	     !reference && edid_next_mode(draft->bytes, draft->size, &mode);)
		reference = same_size_and_rate(&mode.timing, &preferred.timing)
		                    ? reference_to(draft->bytes, draft->size, &mode)
		                    : 0;
	if (!block.size || !reference)
		return;
	for (size_t i = block.size; i-- > CTA_EXTENDED_PAYLOAD_AT;)
		if (draft->bytes[block.offset + i] == reference)
			edid_splice(draft, &block, i, 1, 0);
	if (edid_splice(draft, &block, CTA_EXTENDED_PAYLOAD_AT, 0, 1))
		draft->bytes[block.offset + CTA_EXTENDED_PAYLOAD_AT] = reference;
}

static size_t list_detailed(struct span edid, struct edid_timing *timings)
{
	size_t count = 0;

	for (struct edid_mode mode = { 0 };
	     count < NUMBERED && edid_next_mode(edid.bytes, edid.size, &mode);)
		if (mode.source == EDID_MODE_DETAILED)
			timings[count++] = mode.timing;
	return count;
}

static size_t find_extension(struct span edid, uint8_t tag, size_t from)
{
	for (; from + EDID_BLOCK_SIZE <= edid.size; from += EDID_BLOCK_SIZE)
		if (edid.bytes[from] == tag)
			return from;
	return 0;
}

/* The first so many detailed timings are native. They stay so while they have a native resolution.
 */
static void relink_native_count(struct draft *draft, struct span before)
{
	const struct span after = span_of_draft(draft);
	const size_t was = find_extension(before, EDID_EXTENSION_CTA, EDID_BLOCK_SIZE);
	const uint32_t natives = was ? bits_get(before.bytes + was, CTA_NATIVE_TIMINGS) : 0;
	struct edid_timing old[NUMBERED];
	struct edid_timing new[NUMBERED];
	const size_t old_count = list_detailed(before, old);
	const size_t new_count = list_detailed(after, new);
	bool has_moved = old_count != new_count;
	uint32_t count = 0;

	for (size_t i = 0; i < MIN(old_count, natives); i++)
		for (size_t j = 0; j < new_count; j++)
			has_moved |= i != j && same_timing(&old[i], &new[j]) &&
			             !same_timing(&old[i], &new[i < new_count ? i : j]);
	for (size_t j = 0; j < MIN(new_count, natives); j++)
		for (size_t i = 0; i < MIN(old_count, natives) && count == j; i++)
			count += same_resolution(&new[j], &old[i]);
	for (size_t at = 0; has_moved && natives <= old_count &&
	                    (at = find_extension(after, EDID_EXTENSION_CTA, at + EDID_BLOCK_SIZE));)
		if (bits_get(draft->bytes + at, CTA_NATIVE_TIMINGS) == natives)
			bits_put(draft->bytes + at, CTA_NATIVE_TIMINGS, count);
}

static uint32_t count_sections(struct span edid)
{
	uint32_t count = 0;

	for (size_t at = 0;
	     (at = find_extension(edid, EDID_EXTENSION_DISPLAYID, at + EDID_BLOCK_SIZE));)
		count++;
	return count;
}

static void relink_block_counts(struct draft *draft, struct span before)
{
	const struct span after = span_of_draft(draft);
	const size_t section = find_extension(after, EDID_EXTENSION_DISPLAYID, EDID_BLOCK_SIZE);
	uint8_t *const map = draft->bytes + EDID_BLOCK_SIZE;

	if (section && count_sections(after) != count_sections(before))
		bits_put(draft->bytes + section, SECTION_FOLLOWERS, count_sections(after) - 1);
	for (size_t i = BLOCK_MAP_AT; after.size != before.size && after.size > EDID_BLOCK_SIZE &&
	                              *map == EDID_EXTENSION_BLOCK_MAP && i < CHECKSUM_AT;
	     i++)
		map[i] = (i + 1) * EDID_BLOCK_SIZE < after.size ? map[i * EDID_BLOCK_SIZE] : 0;
}

void edid_relink(struct draft *draft, struct span before)
{
	struct moves moves;

	if (find_moves(before, span_of_draft(draft), &moves)) {
		relink_420_map(draft, before, &moves);
		relink_hdmi(draft, before, &moves);
	}
	relink_references(draft, before, EDID_CTA_PREFERENCE, "the format preferences");
	relink_references(draft, before, EDID_CTA_NATIVE_RESOLUTION, "the native resolution");
	if (draft->has_new_preferred)
		put_first_preference(draft);
	relink_native_count(draft, before);
	relink_block_counts(draft, before);
}
