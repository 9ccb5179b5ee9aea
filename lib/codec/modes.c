/* Steps through the modes. A mode's position holds its place, so no step starts over. */
#include "codec/modes.h"

#include "codec/cta.h"
#include "codec/descriptor.h"
#include "codec/displayid.h"

/* A position: the list's offset and kind, the record's offset in it, and the mode's index in that.
 */
enum { LIST_SHIFT = 17, KIND_SHIFT = 12, RECORD_SHIFT = 4 };

struct list {
	enum list_kind kind;
	size_t offset;
};

/* With no visitor, a walk stops at the first mode. */
struct walk {
	const uint8_t *edid;
	struct edid_mode *mode;
	mode_fn *visit;
	void *context;
	uint32_t skipped;
};

static enum list_kind kind_of_block(const struct edid_data_block *block)
{
	const bool is_cta = block->standard == EDID_EXTENSION_CTA;

	if (block->overrun ||
	    (is_cta && block->tag == EDID_CTA_VENDOR && block->oui != EDID_OUI_HDMI))
		return LIST_NONE;
	for (enum list_kind kind = is_cta ? LIST_VICS : LIST_TYPE_I;
	     kind < (is_cta ? LIST_TYPE_I : LIST_KINDS); kind++)
		if (edid_list_forms[kind].tag == block->tag)
			return kind;
	return LIST_NONE;
}

/* The first of `count` records from `start` that lies after `after`. */
static bool next_record(enum list_kind kind, size_t start, size_t count, size_t after,
                        struct list *list)
{
	const size_t size = edid_list_forms[kind].size;
	const size_t index = after < start ? 0 : (after - start) / size + 1;

	*list = (struct list){ kind, start + index * size };
	return index < count && list->offset + size <= block_start(start) + CHECKSUM_AT;
}

static bool next_in_descriptors(const uint8_t *edid, size_t start, size_t end, size_t after,
                                struct list *list)
{
	for (size_t at = start; at < end; at += DESCRIPTOR_SIZE) {
		const uint32_t tag = bits_get(edid + at, DESCRIPTOR_TAG);

		if (at + DESCRIPTOR_SIZE <= after)
			continue;
		if (is_timing(edid + at)
		            ? next_record(LIST_DETAILED, at, 1, after, list)
		            : (tag == TAG_STANDARD_TIMINGS &&
		               next_record(LIST_STANDARD, at + PAYLOAD_AT, EXTRA_STANDARD_TIMINGS,
		                           after, list)) ||
		                      (tag == TAG_ESTABLISHED &&
		                       next_record(LIST_ESTABLISHED_III, at + TIMING_LIST_AT, 1,
		                                   after, list)) ||
		                      (tag == TAG_CVT_CODES &&
		                       next_record(LIST_CVT_CODE, at + TIMING_LIST_AT, CVT_CODES,
		                                   after, list)))
			return true;
	}
	return false;
}

/* Linux reads only the detailed timings, in vtb_for_each_detailed_block(). */
static bool next_in_timing_block(const uint8_t *edid, size_t block, size_t after, struct list *list)
{
	static const enum list_kind kinds[VTB_LISTS] = { LIST_DETAILED, LIST_CVT_CODE,
		                                         LIST_STANDARD };
	size_t start = block + VTB_LISTS_AT;

	for (size_t i = 0; i < VTB_LISTS && start < block + CHECKSUM_AT &&
	                   bits_get(edid + block, VTB_VERSION) == 1;
	     i++) {
		const size_t count = edid[block + VTB_COUNTS_AT + i];

		if (next_record(kinds[i], start, count, after, list))
			return true;
		start += count * edid_list_forms[kinds[i]].size;
	}
	return false;
}

static bool next_in_block(const uint8_t *edid, size_t block, size_t after, struct list *list)
{
	size_t start = 0;
	const size_t end = block && edid[block] == EDID_EXTENSION_CTA
	                           ? edid_cta_descriptors(edid + block, &start)
	                           : 0;

	if (!block)
		return next_record(LIST_ESTABLISHED, BASE_ESTABLISHED_AT, 1, after, list) ||
		       next_record(LIST_STANDARD, BASE_STANDARD_AT, 1, after, list) ||
		       next_in_descriptors(edid, slot_offset(0), slot_offset(DESCRIPTOR_SLOTS),
		                           after, list);
	if (edid[block] == EDID_EXTENSION_VIDEO_TIMINGS)
		return next_in_timing_block(edid, block, after, list);
	/* DisplayID starts over, since `after` may lie in an embedded list. */
	for (struct edid_data_block data = data_blocks_from(end ? MAX(block, after) : block);
	     (!end || after < block + start) && edid_next_data_block_in(edid, &data);) {
		*list = (struct list){ data.offset > after ? kind_of_block(&data) : LIST_NONE,
			               data.offset };
		if (list->kind)
			return true;
	}
	return next_in_descriptors(edid, block + start, block + end, after, list);
}

/* Where a list's records start and end, from the list's own offset. */
static size_t list_extent(const uint8_t *edid, const struct list *list, size_t *first)
{
	const uint8_t *const bytes = edid + list->offset;
	const size_t room = EDID_BLOCK_SIZE - list->offset % EDID_BLOCK_SIZE;

	*first = edid_list_forms[list->kind].first;
	if (list->kind <= LIST_ESTABLISHED_III)
		return MIN(((list->kind == LIST_ESTABLISHED ? ESTABLISHED_MODES
		                                            : ESTABLISHED_III_MODES) +
		            7U) / 8,
		           room);
	if (list->offset == BASE_STANDARD_AT)
		return STANDARD_TIMINGS * STANDARD_SIZE;
	if (list->kind < LIST_VICS)
		return MIN(edid_list_forms[list->kind].size, room);

	const size_t size =
		MIN(list->kind < LIST_TYPE_I
	                    ? CTA_PAYLOAD_AT + bits_get(bytes, CTA_LENGTH)
	                    : DATA_PAYLOAD_AT + bits_get_within(bytes, room, DATA_LENGTH),
	            room);
	const size_t video = list->kind == LIST_HDMI_VICS ? edid_hdmi_video_at(bytes, size) : 0;

	if (list->kind != LIST_HDMI_VICS)
		return size;
	*first = video + HDMI_OPTION_SIZE;
	return video ? MIN(*first + bits_get(bytes + video, HDMI_VIC_COUNT), size) : 0;
}

/* Of each record in a list. */
static size_t least_size(const uint8_t *edid, const struct list *list)
{
	const struct list_form *const form = &edid_list_forms[list->kind];
	const size_t room = EDID_BLOCK_SIZE - list->offset % EDID_BLOCK_SIZE;

	return form->size + (form->extra_size
	                             ? edid_bits_within(edid + list->offset, room, form->extra_size)
	                             : 0);
}

/* Only type VI has records of several sizes in one list. */
static size_t optional_size(const struct mode_record *record, size_t room)
{
	if (record->kind != LIST_TYPE_VI)
		return 0;
	return bits_get_within(record->edid + record->offset, room, TYPE_VI_HAS_IMAGE_SIZE)
	               ? TYPE_VI_IMAGE_SIZE
	               : 0;
}

/* Reads a list's modes from the record at `at` and the mode `index` on. Returns whether to stop. */
static bool read_from(const struct walk *walk, const struct list *list, size_t at, uint32_t index)
{
	const uint8_t *const edid = walk->edid;
	const struct list_form *const form = &edid_list_forms[list->kind];
	const size_t place = list->offset << LIST_SHIFT | (size_t)list->kind << KIND_SHIFT;
	struct edid_mode *const mode = walk->mode;
	struct mode_record record = { edid, list->kind, list->offset, .index = index };
	size_t first;
	const size_t end = list_extent(edid, list, &first);
	const size_t size = least_size(edid, list);

	for (at = MAX(at, first); at < end; at += record.size, record.index = 0) {
		record.offset = list->offset + at;
		record.size = size + optional_size(&record, end - at);
		if (at + record.size > end)
			break;
		for (; record.index < form->modes; record.index++) {
			mode->source = form->source;
			mode->code = mode->ycbcr420_only = false;
			mode->preferred =
				form->preferred && edid_bits_within(edid + record.offset,
			                                            record.size, form->preferred);
			if (!form->read(&record, mode))
				continue;
			mode->offset = record.offset;
			mode->position = (uint32_t)(place | at << RECORD_SHIFT) | record.index;
			if (!walk->visit)
				return true;
			walk->visit(mode, walk->context);
		}
	}
	return false;
}

struct mode_record edid_mode_record(const uint8_t *edid, const struct edid_mode *mode)
{
	struct mode_record record = { edid, edid_list_kind(mode), mode->position >> LIST_SHIFT,
		                      mode->offset, .index = mode->position % (1 << RECORD_SHIFT) };

	record.size = least_size(edid, &(struct list){ record.kind, record.list }) +
	              optional_size(&record, EDID_BLOCK_SIZE - mode->offset % EDID_BLOCK_SIZE);
	return record;
}

enum list_kind edid_list_kind(const struct edid_mode *mode)
{
	return (enum list_kind)(mode->position >> KIND_SHIFT & ones(LIST_SHIFT - KIND_SHIFT));
}

/* Goes on from the walk's mode. Returns whether it stopped at one. */
static bool walk_on(const struct walk *walk, size_t size)
{
	const uint32_t position = walk->mode->position;
	struct list list = { edid_list_kind(walk->mode), position >> LIST_SHIFT };
	const size_t at = position >> RECORD_SHIFT & ones(KIND_SHIFT - RECORD_SHIFT);

	if (list.offset >= block_start(size) || list.kind >= LIST_KINDS)
		return false;
	if (list.kind && read_from(walk, &list, at, position % (1 << RECORD_SHIFT) + 1))
		return true;
	for (size_t block = block_start(list.offset), after = list.offset;;) {
		if (!next_in_block(walk->edid, block, after, &list)) {
			block += EDID_BLOCK_SIZE;
			if (block >= edid_usable_size(walk->edid, size))
				return false;
		} else if (!(walk->skipped & KIND_BIT(list.kind)) && read_from(walk, &list, 0, 0)) {
			return true;
		} else {
			after = list.offset;
		}
	}
}

bool edid_next_mode(const uint8_t *edid, size_t size, struct edid_mode *mode)
{
	return walk_on(&(struct walk){ edid, .mode = mode }, size);
}

void edid_each_block_mode(const uint8_t *edid, size_t size, size_t block_offset, mode_fn *visit,
                          void *context)
{
	struct edid_mode mode = { .position = (uint32_t)block_offset << LIST_SHIFT };

	walk_on(&(struct walk){ edid, &mode, visit, .context = context },
	        MIN(size, block_offset + EDID_BLOCK_SIZE));
}

void edid_each_mode_but(const uint8_t *edid, size_t size, uint32_t skipped, mode_fn *visit,
                        void *context)
{
	struct edid_mode mode = { 0 };

	walk_on(&(struct walk){ edid, &mode, visit, context, skipped }, size);
}

void edid_each_mode(const uint8_t *edid, size_t size, mode_fn *visit, void *context)
{
	edid_each_mode_but(edid, size, 0, visit, context);
}

bool edid_outranks(const struct edid_timing *a, const struct edid_timing *b)
{
	const uint64_t area_a = (uint64_t)a->horizontal.active * timing_height(a);
	const uint64_t area_b = (uint64_t)b->horizontal.active * timing_height(b);

	return area_a != area_b ? area_a > area_b
	                        : edid_timing_millihertz(a) > edid_timing_millihertz(b);
}

static void keep_preferred(const struct edid_mode *next, void *context)
{
	struct edid_mode *const best = context;

	if ((is_spelled_out(next) && !best->position) ||
	    (next->preferred && (!best->preferred || edid_outranks(&next->timing, &best->timing))))
		*best = *next;
}

static void keep_fastest(const struct edid_mode *mode, void *context)
{
	struct edid_timing *const fastest = context;
	const struct edid_timing *const timing = &mode->timing;
	const uint32_t hertz = timing_hertz(timing);

	if (timing->pixel_clock_khz >= MIN_CLOCK_KHZ && timing->vertical.active > 1 &&
	    !timing->interlaced &&
	    (hertz > timing_hertz(fastest) ||
	     (hertz == timing_hertz(fastest) &&
	      timing->horizontal.active > fastest->horizontal.active)))
		*fastest = *timing;
}

struct edid_timing edid_fastest_timing(const uint8_t *edid, size_t size)
{
	struct edid_timing fastest = { 0 };

	edid_each_mode(edid, size, keep_fastest, &fastest);
	return fastest;
}

uint32_t edid_top_video_hertz(const uint8_t *edid, size_t size)
{
	struct edid_timing fastest = { 0 };

	edid_each_mode_but(edid, size, KIND_BIT(LIST_ESTABLISHED) | KIND_BIT(LIST_STANDARD),
	                   keep_fastest, &fastest);
	return timing_hertz(&fastest);
}

bool edid_preferred_mode(const uint8_t *edid, size_t size, struct edid_mode *mode)
{
	const uint32_t never_preferred =
		KIND_BIT(LIST_ESTABLISHED) | KIND_BIT(LIST_STANDARD) | KIND_BIT(LIST_VICS);

	*mode = (struct edid_mode){ 0 };
	edid_each_mode_but(edid, size, never_preferred, keep_preferred, mode);
	return mode->position;
}
