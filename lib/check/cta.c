/*
 * Rules for CTA-861 blocks and their data blocks, wherever those are. What Linux does is from
 * drm_edid.c: cea_db_collection_size(), __cea_db_iter_next() and cea_for_each_detailed_block().
 */
#include "codec/cta.h"

#include "check/checker.h"

/* What the data blocks have shown so far. */
struct survey {
	struct checker *checker;
	size_t first; /* The first CTA block, or 0. */
	uint32_t flags;
	uint32_t singles; /* A bit for each kind seen that may come only once. */
	uint32_t video_modes;
	bool has_capability;
	bool vics[2][256]; /* Ordinary, and YCbCr 4:2:0 only. */
};

static void check_vics(struct survey *survey, const struct edid_data_block *block, size_t start,
                       bool only_420)
{
	struct checker *const checker = survey->checker;
	struct edid_timing timing;

	if (start == block->size)
		REPORT(checker, RULE_CTA_BLOCK, block->offset, CTA_LENGTH,
		       "the list of video modes is empty");
	for (size_t at = block->offset + start; at < block->offset + block->size; at++) {
		const uint32_t vic = vic_of_code(checker->edid[at]);

		survey->video_modes += !only_420;
		if (vic && !edid_vic_timing(vic, &timing))
			REPORT(checker, RULE_CTA_VIC, at, BYTE(0),
			       "video code {} is not one that CTA-861 defines", vic);
		else if (vic && (survey->vics[0][vic] || survey->vics[1][vic]))
			REPORT(checker, RULE_CTA_VIC, at, BYTE(0), "video code {} is listed twice",
			       vic);
		survey->vics[only_420][vic] = true;
	}
}

static void check_audio(struct survey *survey, const struct edid_data_block *block)
{
	struct checker *const checker = survey->checker;

	if ((block->size - CTA_PAYLOAD_AT) % AUDIO_SIZE || block->size == CTA_PAYLOAD_AT) {
		REPORT(checker, RULE_CTA_BLOCK, block->offset, CTA_LENGTH,
		       "the audio block has {} bytes; each format takes 3",
		       (int64_t)block->size - 1);
		return;
	}
	for (size_t at = block->offset + CTA_PAYLOAD_AT; at < block->offset + block->size;
	     at += AUDIO_SIZE)
		if (!bits_get(checker->edid + at, AUDIO_FORMAT))
			REPORT(checker, RULE_CTA_BLOCK, at, AUDIO_FORMAT,
			       "audio format 0 is reserved");
}

static void check_capability(struct survey *survey, const struct edid_data_block *block)
{
	enum { OVERSCAN = 1, UNDERSCAN = 2 };
	struct checker *const checker = survey->checker;
	const uint8_t *const bytes = checker->edid + block->offset;
	const uint8_t *const header = checker->edid + survey->first;
	const uint32_t scan = bits_get_within(bytes, block->size, CAPABILITY_IT_SCAN);

	survey->has_capability = true;
	if (!bits_get_within(bytes, block->size, CAPABILITY_RGB_RANGE))
		REPORT(checker, RULE_CTA_VIDEO_CAPABILITY, block->offset, CTA_TAG,
		       "the RGB range is not selectable, so source and display may disagree on "
		       "black");
	if (survey->first && scan == (bits_get(header, CTA_UNDERSCAN) ? OVERSCAN : UNDERSCAN))
		REPORT(checker, RULE_CTA_VIDEO_CAPABILITY, block->offset, CAPABILITY_IT_SCAN,
		       "the scan of IT modes contradicts the header's underscan flag");
}

static void check_420_map(struct survey *survey, const struct edid_data_block *block)
{
	uint32_t highest = 0;

	for (uint32_t i = 0; i < (block->size - CTA_EXTENDED_PAYLOAD_AT) * 8; i++)
		if (bits_get(survey->checker->edid + block->offset + CTA_EXTENDED_PAYLOAD_AT +
		                     i / 8,
		             BIT(0, i % 8)))
			highest = i + 1;
	if (block->size > CTA_EXTENDED_PAYLOAD_AT && (!highest || highest > survey->video_modes))
		REPORT(survey->checker, RULE_CTA_VIC, block->offset, CTA_TAG,
		       "the YCbCr 4:2:0 map's highest entry is {}; it should be 1 to {}, the "
		       "number of video modes",
		       highest, survey->video_modes);
}

/* The kinds that have a least size, may come only once, and may have reserved bits. */
static void check_single(struct survey *survey, const struct edid_data_block *block)
{
	static const struct {
		uint32_t tag, least, reserved;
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

	for (size_t i = 0; i < COUNT(kinds); i++) {
		if (kinds[i].tag != block->tag)
			continue;
		if (survey->singles >> i & 1)
			REPORT(checker, RULE_CTA_BLOCK, block->offset, CTA_TAG,
			       "a data block with the tag {x} may come only once", block->tag);
		else if (block->size < kinds[i].least)
			REPORT(checker, RULE_CTA_BLOCK, block->offset, CTA_LENGTH,
			       "the data block has {} bytes; it needs {}", (int64_t)block->size,
			       kinds[i].least);
		else if (bits_get(checker->edid + block->offset, kinds[i].reserved))
			REPORT(checker, RULE_CTA_BLOCK, block->offset, kinds[i].reserved,
			       "{field} has reserved bits set");
		survey->singles |= 1U << i;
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

static void report_overrun(struct checker *checker, const struct edid_data_block *block)
{
	const size_t claimed_end = block->offset + block->size + block->overrun;

	if (is_harmless_overrun(checker->edid, block))
		REPORT(checker, RULE_CTA_VENDOR_LENGTH, block->offset, CTA_LENGTH,
		       "the FreeSync block overruns its list by {} bytes. No mode is lost, but a "
		       "driver may miss the variable refresh range",
		       (int64_t)block->overrun);
	else if (checker->edid[block_start(block->offset)] == EDID_EXTENSION_CTA)
		REPORT(checker, RULE_CTA_LENGTH, block->offset, CTA_LENGTH,
		       "this data block overruns the timing offset ({x}) by {} bytes. Linux drops "
		       "the data block{stranded}; correct its length or the offset",
		       (int64_t)(block->list_end % EDID_BLOCK_SIZE), (int64_t)block->overrun,
		       (int64_t)claimed_end);
	else
		REPORT(checker, RULE_CTA_LENGTH, block->offset, CTA_LENGTH,
		       "this data block overruns the DisplayID block around it by {} bytes. Linux "
		       "drops it, with any modes that it lists; correct its length",
		       (int64_t)block->overrun);
}

static void check_data_block(struct survey *survey, const struct edid_data_block *block)
{
	struct checker *const checker = survey->checker;
	const bool is_audio = block->tag == EDID_CTA_AUDIO || block->tag == EDID_CTA_SPEAKERS ||
	                      block->tag == EDID_CTA_VENDOR_AUDIO;

	check_single(survey, block);
	if (is_audio && survey->first && !bits_get(checker->edid + survey->first, CTA_BASIC_AUDIO))
		REPORT(checker, RULE_CTA_FLAGS, block->offset, CTA_TAG,
		       "there is an audio block, but basic audio is not flagged");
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
		REPORT(checker, RULE_CTA_BLOCK, block->offset, CTA_TAG,
		       "the extension count override works only as the first data block of block "
		       "1");
}

static void check_data_blocks(struct survey *survey)
{
	struct checker *const checker = survey->checker;
	struct edid_data_block map = { 0 };

	for (struct edid_data_block block = { 0 };
	     edid_next_data_block(checker->edid, checker->size, &block);) {
		if (block.standard != EDID_EXTENSION_CTA)
			continue;
		if (block.overrun)
			report_overrun(checker, &block);
		else
			check_data_block(survey, &block);
		if (is_data_block(&block, EDID_EXTENSION_CTA, EDID_CTA_YCBCR420_MAP))
			map = block;
	}
	if (map.size)
		check_420_map(survey, &map);
}

static bool has_overrun(const struct checker *checker, size_t at)
{
	for (struct edid_data_block block = data_blocks_from(at);
	     edid_next_data_block(checker->edid, at + EDID_BLOCK_SIZE, &block);)
		if (block.overrun)
			return true;
	return false;
}

static void check_header(struct survey *survey, size_t at)
{
	struct checker *const checker = survey->checker;
	const uint8_t *const block = checker->edid + at;
	const uint32_t revision = bits_get(block, CTA_REVISION);
	const uint32_t flags = bits_get(block, CTA_FLAGS);

	if (revision < 3 &&
	    (revision != 1 || flags || bits_get(block, CTA_TIMING_OFFSET) > CTA_BLOCKS_AT))
		REPORT(checker, RULE_CTA_REVISION, at, CTA_REVISION,
		       "the CTA-861 revision is {}; it should be 3, or Linux reads no data blocks",
		       revision);
	if (!survey->first) {
		survey->first = at;
		survey->flags = flags;
	} else if (flags != survey->flags) {
		REPORT(checker, RULE_CTA_FLAGS, at, CTA_FLAGS,
		       "the flags are {x}; they should equal the first CTA-861 block's, {x}", flags,
		       survey->flags);
	}
}

static void check_layout(struct checker *checker, size_t at)
{
	size_t start;
	const size_t end = edid_cta_descriptors(checker->edid + at, &start);

	if (start && (start < CTA_BLOCKS_AT || start > CHECKSUM_AT)) {
		REPORT(checker, RULE_CTA_OFFSET, at, CTA_TIMING_OFFSET,
		       "the timing offset is {}; it must be 0 or 4 to 127, or Linux loses every "
		       "mode and data block in this extension",
		       (int64_t)start);
	} else if (!has_overrun(checker, at)) {
		/* An overrun garbles the descriptors, so findings on them would mislead. */
		edid_check_descriptors(checker, at + start, at + end);
		edid_check_padding(checker, at + MAX(end, CTA_BLOCKS_AT), at + CHECKSUM_AT);
		if (start)
			edid_check_linux_padding(checker, at + end);
	}
}

static void check_natives(struct survey *survey)
{
	struct checker *const checker = survey->checker;
	const struct mode_survey *const natives = edid_survey_modes(checker);

	if (natives->natives_left)
		REPORT(checker, RULE_CTA_FLAGS, survey->first, CTA_NATIVE_TIMINGS,
		       "the count of native timings is {} more than there are timings",
		       natives->natives_left);
	if (natives->has_mixed_natives)
		REPORT(checker, RULE_CTA_NATIVE, survey->first, CTA_NATIVE_TIMINGS,
		       "modes of several resolutions are marked as native; a display has one");
	else if (natives->first_native[1].pixel_clock_khz &&
	         !natives->first_native[0].pixel_clock_khz)
		REPORT(checker, RULE_CTA_NATIVE, survey->first, CTA_NATIVE_TIMINGS,
		       "an interlaced mode is marked as native, but no progressive one");
}

void edid_check_cta(struct checker *checker)
{
	struct survey survey = { .checker = checker };

	for (size_t at = EDID_BLOCK_SIZE; at < checker->usable; at += EDID_BLOCK_SIZE) {
		if (checker->edid[at] == EDID_EXTENSION_CTA) {
			check_header(&survey, at);
			check_layout(checker, at);
		}
	}
	check_data_blocks(&survey);
	if (!survey.first)
		return;
	check_natives(&survey);
	if (!survey.vics[0][1] && !bits_get(checker->edid, BASE_HAS_640X480))
		REPORT(checker, RULE_CTA_640X480, 0, BASE_HAS_640X480,
		       "CTA-861 asks for 640x480 at 60 Hz; laptop panels do not need it");
	if (!survey.has_capability)
		REPORT(checker, RULE_CTA_VIDEO_CAPABILITY, survey.first, EXTENSION_TAG,
		       "CTA-861 asks for a video capability block, so that the RGB range can be "
		       "selected");
}
