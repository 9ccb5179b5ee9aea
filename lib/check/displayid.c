/*
 * Rules for DisplayID sections and their data blocks. What Linux does is from drm_displayid.c:
 * validate_displayid() and displayid_iter_block().
 */
#include "codec/displayid.h"

#include "check/checker.h"
#include "codec/modes.h"

struct survey {
	struct checker *checker;
	size_t first; /* The first section, or 0. */
	uint32_t sections;
	bool has_product, has_parameters, has_tiling, has_preferred;
};

static void check_filler(struct checker *checker, size_t at)
{
	size_t used = at + SECTION_BLOCKS_AT;

	for (struct edid_data_block block = data_blocks_from(at);
	     edid_next_data_block(checker->edid, at + EDID_BLOCK_SIZE, &block);)
		used = MAX(used, block.offset + block.size);
	edid_check_padding(checker, used, at + section_end(checker->edid + at));
}

static void check_framing(struct checker *checker, size_t at)
{
	const uint8_t *const block = checker->edid + at;
	const size_t end = section_end(block);

	if (!has_section_checksum(block)) {
		REPORT(checker, RULE_DISPLAYID_LENGTH, at, SECTION_LENGTH,
		       "the DisplayID section claims {} bytes; at most 121 fit. Linux ignores it "
		       "and all later sections, and so loses {sections}",
		       bits_get(block, SECTION_LENGTH), (int64_t)at);
		return;
	}
	if (block[end] != section_checksum(block))
		REPORT(checker, RULE_DISPLAYID_CHECKSUM, at + end, BYTE(0),
		       "DisplayID's own checksum is {x}; {x} would fit. Linux ignores this section "
		       "and all later ones, and so loses {sections}",
		       block[end], section_checksum(block), (int64_t)at);
	check_filler(checker, at);
	edid_check_padding(checker, at + end + 1, at + CHECKSUM_AT);
}

static void check_header(struct survey *survey, size_t at)
{
	struct checker *const checker = survey->checker;
	const uint8_t *const block = checker->edid + at;
	const uint32_t type = bits_get(block, SECTION_PRODUCT_TYPE);
	const uint32_t last_type = bits_get(block, SECTION_VERSION) < DISPLAYID_2_0 ? 6 : 8;

	if (!survey->sections++) {
		survey->first = at;
		if (!type || type > last_type)
			REPORT(checker, RULE_DISPLAYID_HEADER, at, SECTION_PRODUCT_TYPE,
			       "the first DisplayID section has product type {}; it should be 1 to "
			       "{}",
			       type, last_type);
	} else if (type || bits_get(block, SECTION_FOLLOWERS) ||
	           bits_get(block, SECTION_VERSION) !=
	                   bits_get(checker->edid + survey->first, SECTION_VERSION)) {
		REPORT(checker, RULE_DISPLAYID_HEADER, at, SECTION_VERSION,
		       "a further DisplayID section should have the first one's version, and no "
		       "product type or count");
	}
}

static void check_size(struct checker *checker, const struct edid_data_block *block)
{
	static const struct {
		uint8_t tag, payload;
		bool repeats;
	} sizes[] = {
		{ EDID_DISPLAYID1_PARAMETERS, PARAMETERS1_SIZE - DATA_PAYLOAD_AT, false },
		{ EDID_DISPLAYID2_PARAMETERS, PARAMETERS2_SIZE - DATA_PAYLOAD_AT, false },
		{ EDID_DISPLAYID1_RANGE_LIMITS, RANGE1_SIZE - DATA_PAYLOAD_AT, false },
		{ EDID_DISPLAYID2_RANGE_LIMITS, RANGE2_SIZE - DATA_PAYLOAD_AT, false },
		{ EDID_DISPLAYID1_INTERFACE, INTERFACE1_SIZE - DATA_PAYLOAD_AT, false },
		{ EDID_DISPLAYID1_TILING, TILING_SIZE - DATA_PAYLOAD_AT, false },
		{ EDID_DISPLAYID2_TILING, TILING_SIZE - DATA_PAYLOAD_AT, false },
		{ EDID_DISPLAYID1_TIMINGS, TYPE_VII_TIMING_SIZE, true },
		{ EDID_DISPLAYID2_TIMINGS, TYPE_VII_TIMING_SIZE, true },
		{ EDID_DISPLAYID2_ADAPTIVE_SYNC, ADAPTIVE_SIZE, true },
	};
	const uint32_t payload = bits_get(checker->edid + block->offset, DATA_LENGTH);
	const uint32_t extra = bits_get(checker->edid + block->offset, DATA_EXTRA_SIZE);

	for (size_t i = 0; i < COUNT(sizes); i++) {
		if (sizes[i].tag != block->tag)
			continue;
		if (sizes[i].repeats && payload % (sizes[i].payload + extra))
			REPORT(checker, RULE_DISPLAYID_BLOCK, block->offset, DATA_LENGTH,
			       "the data block has {} bytes, which is no multiple of {}; Linux may "
			       "skip all of it",
			       payload, sizes[i].payload + extra);
		if (!sizes[i].repeats && payload != sizes[i].payload)
			REPORT(checker, RULE_DISPLAYID_BLOCK, block->offset, DATA_LENGTH,
			       "the data block has {} bytes; it should have {}", payload,
			       sizes[i].payload);
	}
}

static void check_parameters(struct checker *checker, const struct edid_data_block *block)
{
	const uint8_t *const bytes = checker->edid + block->offset;
	const uint32_t scale =
		block->tag == EDID_DISPLAYID2_PARAMETERS && bits_get(bytes, PARAMETERS_IN_MM) ? 10
											      : 1;
	const uint32_t width = bits_get_within(bytes, block->size, PARAMETERS_WIDTH) * scale;
	const uint32_t height = bits_get_within(bytes, block->size, PARAMETERS_HEIGHT) * scale;
	const uint32_t centimetre = 100;

	if (width && MAX(width, height) < 256 * centimetre &&
	    MAX(distance(width, checker->width_mm * 10),
	        distance(height, checker->height_mm * 10)) >= centimetre)
		REPORT(checker, RULE_SIZE_MISMATCH, block->offset, PARAMETERS_WIDTH,
		       "DisplayID gives {} x {} mm, but the display is {} x {} cm; scaling by DPI "
		       "may go wrong",
		       width / 10, height / 10, checker->width_mm / 10, checker->height_mm / 10);
}

static void check_version(struct checker *checker, const struct edid_data_block *block)
{
	const bool in_version_2 = bits_get(checker->edid + block_start(block->offset),
	                                   SECTION_VERSION) >= DISPLAYID_2_0;
	const bool of_version_2 =
		block->tag >= EDID_DISPLAYID2_PRODUCT && block->tag <= EDID_DISPLAYID2_VENDOR;

	if (block->tag <= EDID_DISPLAYID1_VENDOR && in_version_2 != of_version_2)
		REPORT(checker, RULE_DISPLAYID_BLOCK, block->offset, DATA_TAG,
		       "the tag {x} belongs to DisplayID {}, not {}", block->tag, 1 + of_version_2,
		       1 + in_version_2);
}

static void check_data_block(struct survey *survey, const struct edid_data_block *block)
{
	struct checker *const checker = survey->checker;

	check_version(checker, block);
	check_size(checker, block);
	if (block->tag == EDID_DISPLAYID1_PRODUCT || block->tag == EDID_DISPLAYID2_PRODUCT) {
		survey->has_product = true;
		if (block->offset != survey->first + SECTION_BLOCKS_AT)
			REPORT(checker, RULE_DISPLAYID_BLOCK, block->offset, DATA_TAG,
			       "a product block (tag {x}) should come first", block->tag);
	} else if (block->tag == EDID_DISPLAYID1_PARAMETERS ||
	           block->tag == EDID_DISPLAYID2_PARAMETERS) {
		survey->has_parameters = true;
		check_parameters(checker, block);
	} else if (block->tag == EDID_DISPLAYID1_TILING || block->tag == EDID_DISPLAYID2_TILING) {
		survey->has_tiling = true;
		if (!bits_get_within(checker->edid + block->offset, block->size, TILING_SERIAL))
			REPORT(checker, RULE_DISPLAYID_BLOCK, block->offset, DATA_TAG,
			       "a tile needs a serial number, to tell which display it is part of");
	}
}

static void check_mode(const struct edid_mode *mode, void *context)
{
	struct survey *const survey = context;
	struct checker *const checker = survey->checker;

	survey->has_preferred |= mode->preferred;
	if (!is_type_vii(mode))
		return;
	edid_check_timing(checker, &mode->timing, mode->offset, true);
	edid_check_linux_displayid(checker, mode);
	if (bits_get(checker->edid + mode->offset, TYPE_VII_ASPECT) > TYPE_VII_ASPECT_UNDEFINED)
		REPORT(checker, RULE_DISPLAYID_BLOCK, mode->offset, TYPE_VII_ASPECT,
		       "the timing's aspect ratio code is reserved");
}

static void check_completeness(const struct survey *survey)
{
	struct checker *const checker = survey->checker;
	const uint8_t *const first = checker->edid + survey->first;
	const uint32_t type = bits_get(first, SECTION_PRODUCT_TYPE);
	const uint32_t repeater = bits_get(first, SECTION_VERSION) < DISPLAYID_2_0 ? 5 : 0;
	const bool is_display = type >= PRODUCT_TYPE_PANEL && type != repeater;

	if (bits_get(first, SECTION_FOLLOWERS) != survey->sections - 1)
		REPORT(checker, RULE_DISPLAYID_HEADER, survey->first, SECTION_FOLLOWERS,
		       "DisplayID announces {} more sections, but {} follow",
		       bits_get(first, SECTION_FOLLOWERS), survey->sections - 1);
	if (survey->has_tiling && !survey->has_product)
		REPORT(checker, RULE_DISPLAYID_MISSING, survey->first, EXTENSION_TAG,
		       "a tiled display should have a DisplayID product block");
	if (is_display && !survey->has_parameters)
		REPORT(checker, RULE_DISPLAYID_MISSING, survey->first, EXTENSION_TAG,
		       "a display should have a DisplayID parameters block");
	if (!survey->has_preferred)
		REPORT(checker, RULE_DISPLAYID_MISSING, survey->first, EXTENSION_TAG,
		       "DisplayID should mark one of its timings as preferred");
}

void edid_check_displayid(struct checker *checker)
{
	struct survey survey = { .checker = checker };

	for (size_t at = EDID_BLOCK_SIZE; at < checker->usable; at += EDID_BLOCK_SIZE) {
		if (checker->edid[at] == EDID_EXTENSION_DISPLAYID) {
			check_framing(checker, at);
			check_header(&survey, at);
			edid_each_block_mode(checker->edid, checker->size, at, check_mode, &survey);
		}
	}
	if (!survey.sections)
		return;
	for (struct edid_data_block block = { 0 };
	     edid_next_data_block(checker->edid, checker->size, &block);) {
		if (block.standard == EDID_EXTENSION_DISPLAYID && block.overrun)
			REPORT(checker, RULE_DISPLAYID_LENGTH, block.offset, DATA_TAG,
			       "this data block overruns its DisplayID section by {} bytes. Linux "
			       "drops it and all that follows{displayid}; correct its length",
			       (int64_t)block.overrun, (int64_t)block.offset);
		else if (block.standard == EDID_EXTENSION_DISPLAYID)
			check_data_block(&survey, &block);
	}
	check_completeness(&survey);
}
