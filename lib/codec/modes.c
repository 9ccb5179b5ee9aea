#include "codec/modes.h"

#include "codec/cta.h"
#include "codec/descriptor.h"
#include "codec/displayid.h"

struct lister {
	const uint8_t *edid;
	mode_fn *visit;
	void *context;
	uint32_t position; /* The block's offset and a count, so it rises through the EDID. */
};

enum { POSITION_SHIFT = 16 };

typedef bool lookup_fn(uint32_t code, struct edid_timing *timing);

static void offer(struct lister *lister, struct edid_mode mode)
{
	mode.position = ++lister->position;
	lister->visit(&mode, lister->context);
}

static void offer_code(struct lister *lister, struct edid_mode mode, lookup_fn *lookup)
{
	if (lookup(mode.code, &mode.timing))
		offer(lister, mode);
}

static void list_established(struct lister *lister, size_t at, uint32_t count, lookup_fn *lookup)
{
	for (uint32_t i = 0; i < count; i++) {
		struct edid_mode mode = { .source = EDID_MODE_ESTABLISHED, .offset = at + i / 8 };

		if (bits_get(lister->edid + mode.offset, BIT(0, 7 - i % 8)) &&
		    lookup(i, &mode.timing))
			offer(lister, mode);
	}
}

static enum edid_formula standard_formula(const uint8_t *edid)
{
	const uint8_t *const limits = edid_find_descriptor(edid, EDID_DESCRIPTOR_RANGE_LIMITS);
	const bool cvt =
		base_revision(edid) >= 4 && limits && bits_get(limits, RANGE_FORMULA) == RANGE_CVT;

	return cvt ? EDID_FORMULA_CVT : EDID_FORMULA_GTF;
}

static bool standard_timing(const uint8_t *edid, const uint8_t *code, struct edid_timing *timing)
{
	static const uint8_t aspects[][2] = { { 16, 10 }, { 4, 3 }, { 5, 4 }, { 16, 9 } };
	const uint32_t aspect = bits_get(code, STANDARD_ASPECT);
	const uint32_t width = (bits_get(code, STANDARD_WIDTH) + WIDTH_BIAS) * 8;
	const bool square = !aspect && base_revision(edid) < 3;

	if (bits_get(code, STANDARD_WIDTH) <= 1)
		return false;
	return edid_dmt_by_standard_code(bits_get(code, JOIN(BYTE(0), BYTE(1))), timing) ||
	       edid_timing_compute(standard_formula(edid), width,
	                           square ? width : width * aspects[aspect][1] / aspects[aspect][0],
	                           (bits_get(code, STANDARD_REFRESH) + REFRESH_BIAS) * 1000,
	                           timing);
}

static void list_standard(struct lister *lister, size_t at, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		struct edid_mode mode = { .source = EDID_MODE_STANDARD,
			                  .offset = at + i * STANDARD_SIZE };

		if (standard_timing(lister->edid, lister->edid + mode.offset, &mode.timing))
			offer(lister, mode);
	}
}

static void list_cvt_code(struct lister *lister, size_t at)
{
	static const uint8_t aspects[][2] = { { 4, 3 }, { 16, 9 }, { 16, 10 }, { 15, 9 } };
	static const uint8_t hertz[CVT_RATES] = { 60, 85, 75, 60, 50 };
	const uint8_t *const code = lister->edid + at;
	const uint8_t *const aspect = aspects[bits_get(code, CVT_ASPECT)];
	const uint32_t height = (bits_get(code, CVT_LINES) + 1) * 2;
	struct edid_mode mode = { .source = EDID_MODE_CVT_CODE, .offset = at };

	for (uint32_t i = CVT_RATES; i--;)
		if (bits_get(code, BIT(CVT_RATES_AT, i)) &&
		    edid_timing_compute(i ? EDID_FORMULA_CVT : EDID_FORMULA_CVT_RB,
		                        height * aspect[0] / aspect[1] / 8 * 8, height,
		                        hertz[i] * 1000U, &mode.timing))
			offer(lister, mode);
}

static void list_descriptor(struct lister *lister, size_t at)
{
	const uint8_t *const edid = lister->edid;

	if (is_timing(edid + at)) {
		offer(lister, (struct edid_mode){
				      .timing = edid_detailed_timing(edid, at),
				      .source = EDID_MODE_DETAILED,
				      .offset = at,
				      .preferred = at == slot_offset(0) &&
		                                   (base_revision(edid) >= 4 ||
		                                    bits_get(edid, BASE_PREFERRED_TIMING)),
			      });
	} else if (has_tag(edid + at, TAG_STANDARD_TIMINGS)) {
		list_standard(lister, at + PAYLOAD_AT, EXTRA_STANDARD_TIMINGS);
	} else if (has_tag(edid + at, TAG_ESTABLISHED)) {
		list_established(lister, at + TIMING_LIST_AT, ESTABLISHED_III_MODES,
		                 edid_established_iii_timing);
	} else if (has_tag(edid + at, TAG_CVT_CODES)) {
		for (size_t i = 0; i < CVT_CODES; i++)
			list_cvt_code(lister, at + TIMING_LIST_AT + i * CVT_CODE_SIZE);
	}
}

static void list_vics(struct lister *lister, size_t at, size_t end, bool ycbcr420_only)
{
	struct edid_mode mode = { .source = EDID_MODE_VIC, .ycbcr420_only = ycbcr420_only };

	for (mode.offset = at; mode.offset < end; mode.offset++) {
		mode.code = vic_of_code(lister->edid[mode.offset]);
		offer_code(lister, mode, edid_vic_timing);
	}
}

static void list_hdmi_vics(struct lister *lister, const struct edid_data_block *block)
{
	const uint8_t *const bytes = lister->edid + block->offset;
	const size_t video = edid_hdmi_video_at(bytes, block->size);
	const size_t start = video + HDMI_OPTION_SIZE;
	const size_t end =
		video ? MIN(start + bits_get(bytes + video, HDMI_VIC_COUNT), block->size) : 0;

	for (size_t i = start; i < end; i++)
		offer_code(lister,
		           (struct edid_mode){ .source = EDID_MODE_VIC,
		                               .code = edid_vic_of_hdmi_vic(bytes[i]),
		                               .offset = block->offset + i },
		           edid_vic_timing);
}

static void list_code_bits(struct lister *lister, const struct edid_data_block *block,
                           enum edid_mode_source source, lookup_fn *lookup)
{
	for (uint32_t i = 0; i < (block->size - DATA_PAYLOAD_AT) * 8; i++) {
		const size_t at = block->offset + DATA_PAYLOAD_AT + i / 8;

		if (bits_get(lister->edid + at, BIT(0, i % 8)))
			offer_code(
				lister,
				(struct edid_mode){ .source = source, .code = i + 1, .offset = at },
				lookup);
	}
}

static void list_type_vii_timings(struct lister *lister, const struct edid_data_block *block)
{
	const uint8_t *const bytes = lister->edid + block->offset;
	const bool type_vii = block->tag == EDID_DISPLAYID2_TIMINGS;
	const size_t step =
		TYPE_VII_TIMING_SIZE + (type_vii ? bits_get(bytes, DATA_EXTRA_SIZE) : 0);
	/* From revision 2, the flag means YCbCr 4:2:0 support. */
	const bool has_preferred_flag = !type_vii || bits_get(bytes, DATA_REVISION) < 2;

	for (size_t at = DATA_PAYLOAD_AT; at + step <= block->size; at += step)
		offer(lister, (struct edid_mode){
				      .timing = edid_type_vii_timing(bytes + at, block->tag),
				      .source = EDID_MODE_DISPLAYID,
				      .offset = block->offset + at,
				      .preferred = has_preferred_flag &&
		                                   bits_get(bytes + at, TYPE_VII_PREFERRED),
			      });
}

static void list_data_block(struct lister *lister, const struct edid_data_block *block)
{
	const size_t end = block->offset + block->size;

	if (is_data_block(block, EDID_EXTENSION_CTA, EDID_CTA_VIDEO))
		list_vics(lister, block->offset + CTA_PAYLOAD_AT, end, false);
	else if (is_data_block(block, EDID_EXTENSION_CTA, EDID_CTA_YCBCR420_VIDEO))
		list_vics(lister, block->offset + CTA_EXTENDED_PAYLOAD_AT, end, true);
	else if (is_vendor_block(block, EDID_OUI_HDMI))
		list_hdmi_vics(lister, block);
	else if (is_timing_block(block))
		list_type_vii_timings(lister, block);
	else if (is_data_block(block, EDID_EXTENSION_DISPLAYID, EDID_DISPLAYID1_DMT_MODES))
		list_code_bits(lister, block, EDID_MODE_DMT, edid_dmt_timing);
	else if (is_data_block(block, EDID_EXTENSION_DISPLAYID, EDID_DISPLAYID1_CTA_MODES))
		list_code_bits(lister, block, EDID_MODE_VIC, edid_vic_timing);
}

void edid_each_block_mode(const uint8_t *edid, size_t size, size_t block_offset, mode_fn *visit,
                          void *context)
{
	struct lister lister = { edid, visit, context, (uint32_t)block_offset << POSITION_SHIFT };
	size_t start = BASE_DESCRIPTORS_AT;
	size_t end = slot_offset(DESCRIPTOR_SLOTS);

	if (block_offset + EDID_BLOCK_SIZE > size)
		return;
	if (block_offset) {
		for (struct edid_data_block block = data_blocks_from(block_offset);
		     edid_next_data_block(edid, block_offset + EDID_BLOCK_SIZE, &block);)
			list_data_block(&lister, &block);
		end = edid[block_offset] == EDID_EXTENSION_CTA
		              ? edid_cta_descriptors(edid + block_offset, &start)
		              : 0;
	} else {
		list_established(&lister, BASE_ESTABLISHED_AT, ESTABLISHED_MODES,
		                 edid_established_timing);
		list_standard(&lister, BASE_STANDARD_AT, STANDARD_TIMINGS);
	}
	for (; start < end; start += DESCRIPTOR_SIZE)
		list_descriptor(&lister, block_offset + start);
}

void edid_each_mode(const uint8_t *edid, size_t size, mode_fn *visit, void *context)
{
	for (size_t at = 0; at < edid_usable_size(edid, size); at += EDID_BLOCK_SIZE)
		edid_each_block_mode(edid, size, at, visit, context);
}

struct choice {
	struct edid_mode mode;
	bool found;
};

static void keep_next(const struct edid_mode *mode, void *context)
{
	struct choice *const next = context;

	if (!next->found && mode->position > next->mode.position)
		*next = (struct choice){ *mode, true };
}

bool edid_next_mode(const uint8_t *edid, size_t size, struct edid_mode *mode)
{
	struct choice next = { *mode, false };

	for (size_t at = mode->position >> POSITION_SHIFT;
	     !next.found && at < edid_usable_size(edid, size); at += EDID_BLOCK_SIZE)
		edid_each_block_mode(edid, size, at, keep_next, &next);
	*mode = next.mode;
	return next.found;
}

static bool outranks(const struct edid_timing *a, const struct edid_timing *b)
{
	const uint64_t area_a = (uint64_t)a->horizontal.active * timing_height(a);
	const uint64_t area_b = (uint64_t)b->horizontal.active * timing_height(b);

	return area_a != area_b ? area_a > area_b
	                        : edid_timing_millihertz(a) > edid_timing_millihertz(b);
}

static void keep_preferred(const struct edid_mode *mode, void *context)
{
	struct choice *const best = context;

	if (is_spelled_out(mode) &&
	    (!best->found || (mode->preferred && (!best->mode.preferred ||
	                                          outranks(&mode->timing, &best->mode.timing)))))
		*best = (struct choice){ *mode, true };
}

bool edid_preferred_mode(const uint8_t *edid, size_t size, struct edid_mode *mode)
{
	struct choice best = { 0 };

	edid_each_mode(edid, size, keep_preferred, &best);
	*mode = best.mode;
	return best.found;
}
