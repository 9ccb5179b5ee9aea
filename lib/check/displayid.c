/* Rules for DisplayID sections and their data blocks. The functions named are Linux's. */
#include "codec/displayid.h"

#include "check/survey.h"
#include "codec/modes.h"

static void check_filler(struct checker *checker, size_t at)
{
	size_t used = at + SECTION_BLOCKS_AT;

	for (struct edid_data_block block = data_blocks_from(at);
	     edid_next_data_block(checker->edid, at + EDID_BLOCK_SIZE, &block);)
		used = MAX(used, block.offset + block.size);
	edid_check_padding(checker, used, at + section_end(checker->edid + at));
}

/* validate_displayid(). */
static void check_framing(struct checker *checker, size_t at)
{
	const uint8_t *const block = checker->edid + at;
	const size_t end = section_end(block);

	if (!has_section_checksum(block)) {
		REPORT(checker, at, SECTION_LENGTH, SAY_SECTION_TOO_LONG,
		       bits_get(block, SECTION_LENGTH), (uint32_t)at);
		return;
	}
	if (block[end] != section_checksum(block))
		REPORT(checker, at + end, BYTE(0), SAY_SECTION_CHECKSUM, block[end],
		       section_checksum(block), (uint32_t)at);
	check_filler(checker, at);
	edid_check_padding(checker, at + end + 1, at + CHECKSUM_AT);
}

/* DisplayID 1.3, 2.3, has the product types; version 2 has two more. */
static void check_header(struct displayid_survey *survey, size_t at)
{
	struct checker *const checker = survey->checker;
	const uint8_t *const block = checker->edid + at;
	const uint32_t type = bits_get(block, SECTION_PRODUCT_TYPE);
	const uint32_t last_type = bits_get(block, SECTION_VERSION) < DISPLAYID_2_0 ? 6 : 8;

	if (!survey->sections++) {
		survey->first = at;
		if (!type || type > last_type)
			REPORT(checker, at, SECTION_PRODUCT_TYPE, SAY_PRODUCT_TYPE, type,
			       last_type);
	} else if (type || bits_get(block, SECTION_FOLLOWERS) ||
	           bits_get(block, SECTION_VERSION) !=
	                   bits_get(checker->edid + survey->first, SECTION_VERSION)) {
		REPORT(checker, at, SECTION_VERSION, SAY_FURTHER_SECTION);
	}
}

/* add_displayid_detailed_1_modes() skips a list that ends inside a record. */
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
			REPORT(checker, block->offset, DATA_LENGTH, SAY_RECORD_SIZE, payload,
			       sizes[i].payload + extra);
		if (!sizes[i].repeats && payload != sizes[i].payload)
			REPORT(checker, block->offset, DATA_LENGTH, SAY_DISPLAYID_BLOCK_SIZE,
			       payload, sizes[i].payload);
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
		REPORT(checker, block->offset, PARAMETERS_WIDTH, SAY_DISPLAYID_SIZE, width / 10,
		       height / 10, checker->width_mm / 10, checker->height_mm / 10);
}

static void check_version(struct checker *checker, const struct edid_data_block *block)
{
	const bool in_version_2 = bits_get(checker->edid + block_start(block->offset),
	                                   SECTION_VERSION) >= DISPLAYID_2_0;
	const bool of_version_2 =
		block->tag >= EDID_DISPLAYID2_PRODUCT && block->tag <= EDID_DISPLAYID2_VENDOR;

	if (block->tag <= EDID_DISPLAYID1_VENDOR && in_version_2 != of_version_2)
		REPORT(checker, block->offset, DATA_TAG, SAY_TAG_OF_OTHER_VERSION, block->tag,
		       1 + of_version_2, 1 + in_version_2);
}

static void check_range(struct checker *checker, size_t at)
{
	const uint8_t *const bytes = checker->edid + at;
	const uint32_t most = bits_get(bytes, range2_max_bits(bytes));

	if (most != bits_get(bytes, RANGE2_MAX_HZ))
		REPORT(checker, at, DATA_REVISION, SAY_RANGE_NEEDS_REVISION, most,
		       bits_get(bytes, RANGE2_MAX_HZ));
}

static void check_data_block(struct displayid_survey *survey, const struct edid_data_block *block)
{
	struct checker *const checker = survey->checker;

	check_version(checker, block);
	check_size(checker, block);
	if (block->tag == EDID_DISPLAYID1_PRODUCT || block->tag == EDID_DISPLAYID2_PRODUCT) {
		survey->has_product = true;
		if (block->offset != survey->first + SECTION_BLOCKS_AT)
			REPORT(checker, block->offset, DATA_TAG, SAY_PRODUCT_NOT_FIRST, block->tag);
	} else if (block->tag == EDID_DISPLAYID1_PARAMETERS ||
	           block->tag == EDID_DISPLAYID2_PARAMETERS) {
		survey->has_parameters = true;
		check_parameters(checker, block);
	} else if (block->tag == EDID_DISPLAYID1_TILING || block->tag == EDID_DISPLAYID2_TILING) {
		survey->has_tiling = true;
		if (!bits_get_within(checker->edid + block->offset, block->size, TILING_SERIAL))
			REPORT(checker, block->offset, DATA_TAG, SAY_TILE_WITHOUT_SERIAL);
	} else if (block->tag == EDID_DISPLAYID2_RANGE_LIMITS && block->size >= RANGE2_SIZE) {
		check_range(checker, block->offset);
	}
}

/* DisplayID 1.3, 4.4.1, and drm_mode_displayid_detailed(). */
static void check_mode(const struct edid_mode *mode, void *context)
{
	struct displayid_survey *const survey = context;
	struct checker *const checker = survey->checker;

	survey->has_preferred |= mode->preferred;
	if (!is_type_vii(mode))
		return;
	edid_check_timing(checker, &mode->timing, mode->offset, true);
	edid_check_linux_displayid(checker, mode);
	if (bits_get(checker->edid + mode->offset, TYPE_VII_ASPECT) > TYPE_VII_ASPECT_UNDEFINED)
		REPORT(checker, mode->offset, TYPE_VII_ASPECT, SAY_ASPECT_RESERVED);
}

static void check_completeness(const struct displayid_survey *survey)
{
	struct checker *const checker = survey->checker;
	const uint8_t *const first = checker->edid + survey->first;
	const uint32_t type = bits_get(first, SECTION_PRODUCT_TYPE);
	const uint32_t repeater = bits_get(first, SECTION_VERSION) < DISPLAYID_2_0 ? 5 : 0;
	const bool is_display = type >= PRODUCT_TYPE_PANEL && type != repeater;

	if (bits_get(first, SECTION_FOLLOWERS) != survey->sections - 1)
		REPORT(checker, survey->first, SECTION_FOLLOWERS, SAY_SECTION_COUNT,
		       bits_get(first, SECTION_FOLLOWERS), survey->sections - 1);
	if (survey->has_tiling && !survey->has_product)
		REPORT(checker, survey->first, EXTENSION_TAG, SAY_NO_PRODUCT_BLOCK);
	if (is_display && !survey->has_parameters)
		REPORT(checker, survey->first, EXTENSION_TAG, SAY_NO_PARAMETERS_BLOCK);
	if (!survey->has_preferred)
		REPORT(checker, survey->first, EXTENSION_TAG, SAY_NO_PREFERRED_TIMING);
}

void edid_check_section(struct displayid_survey *survey, size_t at)
{
	check_framing(survey->checker, at);
	check_header(survey, at);
	edid_each_block_mode(survey->checker->edid, survey->checker->size, at, check_mode, survey);
}

/* displayid_iter_block() stops at a data block that overruns the section. */
void edid_check_displayid_data(struct displayid_survey *survey, const struct edid_data_block *block)
{
	if (block->overrun)
		REPORT(survey->checker, block->offset, DATA_TAG, SAY_DISPLAYID_OVERRUN,
		       (uint32_t)block->overrun, (uint32_t)block->offset);
	else
		check_data_block(survey, block);
}

void edid_conclude_displayid(const struct displayid_survey *survey)
{
	if (survey->sections)
		check_completeness(survey);
}
