/*
 * Rules for CTA-861 blocks and their data blocks, wherever those are. Section numbers are those of
 * CTA-861-H, and the functions named are in Linux's drm_edid.c.
 */
#include "codec/cta.h"

#include "check/survey.h"

/* 7.5.1, and parse_cta_vdb() and do_y420vdb_modes(). */
static void check_vics(struct cta_survey *survey, const struct edid_data_block *block, size_t start,
                       bool only_420)
{
	struct checker *const checker = survey->checker;

	if (start == block->size)
		REPORT(checker, block->offset, CTA_LENGTH, SAY_NO_VICS);
	for (size_t at = block->offset + start; at < block->offset + block->size; at++) {
		const uint32_t vic = vic_of_code(checker->edid[at]);

		survey->video_modes += !only_420;
		if (vic && !edid_is_vic(vic))
			REPORT(checker, at, BYTE(0), SAY_VIC_UNKNOWN, vic);
		else if (vic && survey->vics[vic])
			REPORT(checker, at, BYTE(0), SAY_VIC_TWICE, vic);
		survey->vics[vic] = true;
		survey->has_640x480 |= vic == 1 && !only_420;
	}
}

/* 7.5.2. */
static void check_audio(struct cta_survey *survey, const struct edid_data_block *block)
{
	struct checker *const checker = survey->checker;

	if ((block->size - CTA_PAYLOAD_AT) % AUDIO_SIZE || block->size == CTA_PAYLOAD_AT) {
		REPORT(checker, block->offset, CTA_LENGTH, SAY_AUDIO_SIZE,
		       (uint32_t)block->size - 1);
		return;
	}
	for (size_t at = block->offset + CTA_PAYLOAD_AT; at < block->offset + block->size;
	     at += AUDIO_SIZE)
		if (!bits_get(checker->edid + at, AUDIO_FORMAT))
			REPORT(checker, at, AUDIO_FORMAT, SAY_AUDIO_FORMAT);
}

/* 7.5.6, and drm_parse_vcdb(). */
static void check_capability(struct cta_survey *survey, const struct edid_data_block *block)
{
	enum { OVERSCAN = 1, UNDERSCAN = 2 };
	struct checker *const checker = survey->checker;
	const uint8_t *const bytes = checker->edid + block->offset;
	const uint8_t *const header = checker->edid + survey->first;
	const uint32_t scan = bits_get_within(bytes, block->size, CAPABILITY_IT_SCAN);

	survey->has_capability = true;
	if (!bits_get_within(bytes, block->size, CAPABILITY_RGB_RANGE))
		REPORT(checker, block->offset, CTA_TAG, SAY_RGB_RANGE_FIXED);
	if (survey->first && scan == (bits_get(header, CTA_UNDERSCAN) ? OVERSCAN : UNDERSCAN))
		REPORT(checker, block->offset, CAPABILITY_IT_SCAN, SAY_SCAN_CONTRADICTS);
}

/* 7.5.11, and parse_cta_y420cmdb(). */
static void check_420_map(const struct cta_survey *survey, const struct edid_data_block *block)
{
	uint32_t highest = 0;

	for (uint32_t i = 0; i < (block->size - CTA_EXTENDED_PAYLOAD_AT) * 8; i++)
		if (bits_get(survey->checker->edid + block->offset + CTA_EXTENDED_PAYLOAD_AT +
		                     i / 8,
		             BIT(0, i % 8)))
			highest = i + 1;
	if (block->size > CTA_EXTENDED_PAYLOAD_AT && (!highest || highest > survey->video_modes))
		REPORT(survey->checker, block->offset, CTA_TAG, SAY_420_MAP, highest,
		       survey->video_modes);
}

/* The kinds that have a least size, may come only once, and may have reserved bits. */
static void check_single(struct cta_survey *survey, const struct edid_data_block *block)
{
	static const struct {
		uint16_t tag, least;
		uint32_t reserved;
	} kinds[] = {
		{ EDID_CTA_SPEAKERS, SPEAKERS_SIZE, SPEAKERS_RESERVED },
		{ EDID_CTA_VIDEO_CAPABILITY, CAPABILITY_SIZE, 0 },
		{ EDID_CTA_COLORIMETRY, COLORIMETRY_SIZE, COLORIMETRY_RESERVED },
		{ EDID_CTA_HDR_STATIC, HDR_STATIC_SIZE, HDR_UNKNOWN_EOTFS },
		{ EDID_CTA_YCBCR420_MAP, 2, 0 },
		{ EDID_CTA_EXTENSION_OVERRIDE, OVERRIDE_SIZE, 0 },
		{ EDID_CTA_HDMI_SINK, FORUM_SIZE, 0 },
	};
	struct checker *const checker = survey->checker;
	/* DisplayID may repeat a block for the systems that read only one of the two. */
	uint32_t *const singles =
		&survey->singles[checker->edid[block_start(block->offset)] != EDID_EXTENSION_CTA];

	for (size_t i = 0; i < COUNT(kinds); i++) {
		if (kinds[i].tag != block->tag)
			continue;
		if (*singles >> i & 1)
			REPORT(checker, block->offset, CTA_TAG, SAY_CTA_BLOCK_TWICE, block->tag);
		else if (block->size < kinds[i].least)
			REPORT(checker, block->offset, CTA_LENGTH, SAY_CTA_BLOCK_SHORT,
			       (uint32_t)block->size, kinds[i].least);
		else if (kinds[i].reserved && edid_bits_within(checker->edid + block->offset,
		                                               block->size, kinds[i].reserved))
			REPORT(checker, block->offset, kinds[i].reserved, SAY_CTA_BLOCK_RESERVED);
		*singles |= 1U << i;
	}
}

/* Many working panels end their list with a FreeSync block that is a few bytes short or long. */
static bool is_harmless_overrun(const uint8_t *edid, const struct edid_data_block *block)
{
	const size_t last_sum = block_start(block->offset) + CHECKSUM_AT - 1;
	const size_t end = MIN(block->list_end + DESCRIPTOR_SIZE, last_sum);

	return block->oui == EDID_OUI_AMD &&
	       all_bytes_are(edid + block->list_end, end - MIN(end, block->list_end), 0);
}

/* 7.4, and __cea_db_iter_next(). */
static void report_overrun(struct checker *checker, const struct edid_data_block *block)
{
	const size_t claimed_end = block->offset + block->size + block->overrun;

	if (is_harmless_overrun(checker->edid, block))
		REPORT(checker, block->offset, CTA_LENGTH, SAY_FREESYNC_OVERRUN,
		       (uint32_t)block->overrun);
	else if (checker->edid[block_start(block->offset)] == EDID_EXTENSION_CTA)
		REPORT(checker, block->offset, CTA_LENGTH, SAY_CTA_OVERRUN,
		       (uint32_t)(block->list_end % EDID_BLOCK_SIZE), (uint32_t)block->overrun,
		       (uint32_t)claimed_end);
	else
		REPORT(checker, block->offset, CTA_LENGTH, SAY_EMBEDDED_CTA_OVERRUN,
		       (uint32_t)block->overrun);
}

static void check_data_block(struct cta_survey *survey, const struct edid_data_block *block)
{
	struct checker *const checker = survey->checker;
	const bool is_audio = block->tag == EDID_CTA_AUDIO || block->tag == EDID_CTA_SPEAKERS ||
	                      block->tag == EDID_CTA_VENDOR_AUDIO;

	check_single(survey, block);
	if (is_audio && survey->first && !bits_get(checker->edid + survey->first, CTA_BASIC_AUDIO))
		REPORT(checker, block->offset, CTA_TAG, SAY_NO_BASIC_AUDIO);
	if (block->tag == EDID_CTA_AUDIO)
		check_audio(survey, block);
	else if (block->tag == EDID_CTA_VIDEO)
		check_vics(survey, block, CTA_PAYLOAD_AT, false);
	else if (block->tag == EDID_CTA_YCBCR420_VIDEO)
		check_vics(survey, block, CTA_EXTENDED_PAYLOAD_AT, true);
	else if (block->tag == EDID_CTA_VIDEO_CAPABILITY)
		check_capability(survey, block);
	else if (block->tag == EDID_CTA_EXTENSION_OVERRIDE &&
	         block->offset != EDID_BLOCK_SIZE + CTA_BLOCKS_AT)
		REPORT(checker, block->offset, CTA_TAG, SAY_OVERRIDE_MISPLACED);
}

void edid_check_cta_data(struct cta_survey *survey, const struct edid_data_block *block)
{
	if (block->overrun) {
		report_overrun(survey->checker, block);
		return;
	}
	check_data_block(survey, block);
	if (block->tag == EDID_CTA_YCBCR420_MAP)
		survey->map = *block;
	if (is_vendor_block(block, EDID_OUI_HDMI) && !survey->hdmi.size)
		survey->hdmi = *block;
	if (is_forum_block(block) && !survey->forum.size)
		survey->forum = *block;
}

static bool is_valid_offset(size_t offset)
{
	return !offset || (offset >= CTA_BLOCKS_AT && offset <= CHECKSUM_AT);
}

/* 7.3.3, and cea_db_collection_size(). */
void edid_check_cta_header(const struct cta_survey *survey, size_t at)
{
	struct checker *const checker = survey->checker;
	const uint8_t *const block = checker->edid + at;
	const uint32_t revision = bits_get(block, CTA_REVISION);
	const uint32_t offset = bits_get(block, CTA_TIMING_OFFSET);
	const uint32_t flags = bits_get(block, CTA_FLAGS);
	const uint32_t first_flags = bits_get(checker->edid + survey->first, CTA_FLAGS);

	if (revision < 3 && (revision != 1 || flags || offset > CTA_BLOCKS_AT))
		REPORT(checker, at, CTA_REVISION, SAY_CTA_REVISION, revision);
	if (flags != first_flags)
		REPORT(checker, at, CTA_FLAGS, SAY_CTA_FLAGS_DIFFER, flags, first_flags);
	if (!is_valid_offset(offset))
		REPORT(checker, at, CTA_TIMING_OFFSET, SAY_TIMING_OFFSET, offset);
}

/* cea_for_each_detailed_block(). */
void edid_check_cta_descriptors(struct checker *checker, size_t at)
{
	size_t start;
	const size_t end = edid_cta_descriptors(checker->edid + at, &start);

	if (!is_valid_offset(start))
		return;
	edid_check_descriptors(checker, at + start, at + end);
	edid_check_padding(checker, at + MAX(end, CTA_BLOCKS_AT), at + CHECKSUM_AT);
	if (start)
		edid_check_linux_padding(checker, at + end);
}

/* 7.3.3 counts the native timings, and 7.5.1 flags the native codes. */
static void check_natives(const struct cta_survey *survey, const struct mode_survey *natives)
{
	struct checker *const checker = survey->checker;

	if (natives->natives_left)
		REPORT(checker, survey->first, CTA_NATIVE_TIMINGS, SAY_NATIVE_COUNT,
		       natives->natives_left);
	if (natives->has_mixed_natives)
		REPORT(checker, survey->first, CTA_NATIVE_TIMINGS, SAY_NATIVES_MIXED);
	else if (natives->first_native[1].pixel_clock_khz &&
	         !natives->first_native[0].pixel_clock_khz)
		REPORT(checker, survey->first, CTA_NATIVE_TIMINGS, SAY_NATIVE_INTERLACED);
}

void edid_conclude_cta(const struct cta_survey *survey, const struct mode_survey *modes)
{
	struct checker *const checker = survey->checker;

	if (survey->map.size)
		check_420_map(survey, &survey->map);
	if (!survey->first)
		return;
	check_natives(survey, modes);
	if (!survey->has_640x480 && !bits_get(checker->edid, BASE_HAS_640X480))
		REPORT(checker, 0, BASE_HAS_640X480, SAY_NO_640X480);
	if (!survey->has_capability)
		REPORT(checker, survey->first, EXTENSION_TAG, SAY_NO_VIDEO_CAPABILITY);
}
