/* The one pass over the extension blocks, and the rules that hold for every kind. */
#include "check/survey.h"
#include "codec/cta.h"

struct surveys {
	struct cta_survey cta;
	struct displayid_survey displayid;
	struct copy_survey copies;
};

void edid_check_padding(struct checker *checker, size_t start, size_t end)
{
	if (start >= end || all_bytes_are(checker->edid + start, end - start, 0))
		return;
	while (!checker->edid[start])
		start++;
	REPORT(checker, start, BYTE(0), SAY_PADDING, checker->edid[start]);
}

static void check_block_map(struct checker *checker, size_t map)
{
	const size_t second_map = 128 * EDID_BLOCK_SIZE;

	if (map != EDID_BLOCK_SIZE && map != second_map) {
		REPORT(checker, map, EXTENSION_TAG, SAY_MAP_MISPLACED,
		       (uint32_t)(map / EDID_BLOCK_SIZE));
		return;
	}
	for (size_t i = BLOCK_MAP_AT; i < CHECKSUM_AT; i++) {
		const size_t mapped = map + i * EDID_BLOCK_SIZE;
		const uint8_t tag = mapped < checker->usable ? checker->edid[mapped] : 0;

		if (checker->edid[map + i] != tag) {
			REPORT(checker, map + i, BYTE(0), SAY_MAP_ENTRY,
			       (uint32_t)(mapped / EDID_BLOCK_SIZE), checker->edid[map + i], tag);
			return;
		}
	}
}

static void check_frame(struct checker *checker, size_t at)
{
	const uint8_t *const block = checker->edid + at;

	/* Makers ship unwritten blocks, and Linux carries on without them. */
	if (is_blank(block, EDID_BLOCK_SIZE)) {
		REPORT(checker, at, EXTENSION_TAG, SAY_BLANK_BLOCK,
		       (uint32_t)(at / EDID_BLOCK_SIZE), block[0]);
		return;
	}
	edid_check_checksum(checker, at);
	if (!block[0] && !edid_header_faults(block))
		REPORT(checker, at, EXTENSION_TAG, SAY_BASE_AGAIN,
		       (uint32_t)(at / EDID_BLOCK_SIZE));
	else if (!edid_extension_name(block[0]))
		REPORT(checker, at, EXTENSION_TAG, SAY_UNKNOWN_EXTENSION,
		       (uint32_t)(at / EDID_BLOCK_SIZE), block[0]);
	if (block[0] == EDID_EXTENSION_BLOCK_MAP)
		check_block_map(checker, at);
}

/* Returns whether one of them overruns its list. */
static bool check_data_blocks(struct surveys *surveys, const uint8_t *edid, size_t at)
{
	bool overruns = false;

	for (struct edid_data_block block = data_blocks_from(at);
	     edid_next_data_block_in(edid, &block);) {
		if (block.standard == EDID_EXTENSION_CTA)
			edid_check_cta_data(&surveys->cta, &block);
		else
			edid_check_displayid_data(&surveys->displayid, &block);
		edid_each_copy_in(edid, &block, &edid_vrr_range_fact, edid_compare_copy,
		                  &surveys->copies);
		edid_each_copy_in(edid, &block, &edid_peak_nits_fact, edid_compare_copy,
		                  &surveys->copies);
		overruns |= block.overrun != 0;
	}
	return overruns;
}

static void check_extension(struct checker *checker, struct surveys *surveys, size_t at)
{
	const uint8_t tag = checker->edid[at];

	check_frame(checker, at);
	if (tag == EDID_EXTENSION_CTA)
		edid_check_cta_header(&surveys->cta, at);
	if (tag == EDID_EXTENSION_DISPLAYID)
		edid_check_section(&surveys->displayid, at);
	/* An overrun garbles the descriptors, so findings on them would mislead. */
	if (!check_data_blocks(surveys, checker->edid, at) && tag == EDID_EXTENSION_CTA)
		edid_check_cta_descriptors(checker, at);
}

static void conclude(const struct surveys *surveys)
{
	const struct cta_survey *const cta = &surveys->cta;
	const struct mode_survey modes = edid_survey_modes(cta);

	edid_conclude_cta(cta, &modes);
	edid_conclude_hdmi(cta, &modes);
	edid_conclude_displayid(&surveys->displayid);
}

static size_t first_cta_block(const struct checker *checker)
{
	for (size_t at = EDID_BLOCK_SIZE; at < checker->usable; at += EDID_BLOCK_SIZE)
		if (checker->edid[at] == EDID_EXTENSION_CTA)
			return at;
	return 0;
}

void edid_check_extensions(struct checker *checker)
{
	const uint8_t *const edid = checker->edid;
	struct surveys surveys = { .cta = { checker, .first = first_cta_block(checker) },
		                   .displayid = { .checker = checker },
		                   .copies = { .checker = checker } };

	if (base_revision(edid) == 3 && bits_get(edid, BASE_EXTENSION_COUNT) > 1 &&
	    edid[EDID_BLOCK_SIZE] != EDID_EXTENSION_BLOCK_MAP)
		REPORT(checker, EDID_BLOCK_SIZE, EXTENSION_TAG, SAY_MAP_MISSING);
	edid_each_header_copy(edid, checker->size, &edid_vrr_range_fact, edid_compare_copy,
	                      &surveys.copies);
	for (size_t at = EDID_BLOCK_SIZE; at < checker->usable; at += EDID_BLOCK_SIZE)
		check_extension(checker, &surveys, at);
	conclude(&surveys);
}
