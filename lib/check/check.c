/* The checker's entry, and the rules about the dump as a run of blocks. */
#include "check/checker.h"
#include "codec/extension.h"

static const uint8_t rule_of_message[] = {
#define MESSAGE(name, rule, wording) [name] = (rule),
#include "check/messages.h"
};

void edid_report(struct checker *checker, size_t origin, uint32_t bits, const uint32_t *statement,
                 uint32_t count)
{
	struct edid_finding finding = {
		.rule = &edid_rules[rule_of_message[statement[0]]],
		.offset = (uint32_t)origin + bits_byte(bits),
		.bit = (uint8_t)(span_start(low_span(bits)) % 8),
		.message_id = statement[0],
	};

	for (uint32_t i = 1; i < count && i <= COUNT(finding.numbers); i++)
		finding.numbers[i - 1] = (int32_t)statement[i];
	checker->errors += finding.rule->severity == EDID_ERROR;
	if (checker->report)
		checker->report(&finding, checker->context);
}

static void check_header(struct checker *checker, size_t faults)
{
	/* edid_block_check() mends a header that has six bytes right. */
	const size_t mended_up_to = 2;
	size_t first = 0;

	while (checker->edid[first] == (uint8_t)EDID_HEADER[first])
		first++;
	REPORT(checker, first, BYTE(0),
	       faults <= mended_up_to ? SAY_HEADER_MENDED : SAY_HEADER_REJECTED,
	       checker->edid[first], (uint8_t)EDID_HEADER[first], (uint32_t)faults);
}

/* edid_block_status_valid() forgives only a CTA-861 block its checksum. */
static enum message_id checksum_message(const uint8_t *block, bool is_extension)
{
	if (edid_broken_off_at(block, is_extension) < EDID_BLOCK_SIZE)
		return SAY_CHECKSUM_CUT_SHORT;
	return is_extension && block[0] != EDID_EXTENSION_CTA ? SAY_CHECKSUM_DROPPED : SAY_CHECKSUM;
}

void edid_check_checksum(struct checker *checker, size_t at)
{
	const uint8_t *const block = checker->edid + at;

	if (checksum_fits(block))
		return;

	const uint32_t sum = sum_bytes(block, EDID_BLOCK_SIZE);

	REPORT(checker, at, BLOCK_CHECKSUM, checksum_message(block, at > 0), block[CHECKSUM_AT],
	       sum, sum % 256, checksum_of(block, CHECKSUM_AT), (uint32_t)at,
	       (uint32_t)(at + EDID_BLOCK_SIZE));
}

static void check_length(struct checker *checker)
{
	const uint32_t present = (uint32_t)(checker->size / EDID_BLOCK_SIZE) - 1;
	const uint32_t declared =
		(uint32_t)(edid_declared_size(checker->edid, checker->size) / EDID_BLOCK_SIZE) - 1;

	if (checker->size % EDID_BLOCK_SIZE)
		REPORT(checker, block_start(checker->size), BYTE(0), SAY_PARTIAL_BLOCK,
		       (uint32_t)(checker->size % EDID_BLOCK_SIZE));
	if (declared > present)
		REPORT(checker, 0, BASE_EXTENSION_COUNT,
		       checksum_fits(checker->edid) ? SAY_BLOCKS_MISSING : SAY_COUNT_DOUBTFUL,
		       declared, present, (declared + 1) * (uint32_t)EDID_BLOCK_SIZE);
	if (declared < present)
		REPORT(checker, 0, BASE_EXTENSION_COUNT, SAY_BLOCKS_EXTRA, declared, present);
}

static void check_has_mode(struct checker *checker)
{
	if (!is_timing(checker->edid + slot_offset(0)) &&
	    !edid_next_mode(checker->edid, checker->size, &(struct edid_mode){ 0 }))
		REPORT(checker, slot_offset(0), TIMING_CLOCK, SAY_NO_MODE);
}

static void check_blocks(struct checker *checker)
{
	const uint32_t width = bits_get(checker->edid, BASE_WIDTH_CM);
	const uint32_t height = bits_get(checker->edid, BASE_HEIGHT_CM);

	if (width && height) {
		checker->width_mm = width * (checker->usable > EDID_BLOCK_SIZE
		                                     ? edid_size_unit(checker->edid, checker->size)
		                                     : 10);
		checker->height_mm = height * (checker->width_mm / width);
	}
	edid_check_checksum(checker, 0);
	check_length(checker);
	check_has_mode(checker);
	edid_check_base(checker);
	if (checker->usable > EDID_BLOCK_SIZE)
		edid_check_extensions(checker);
}

size_t edid_check(const uint8_t *edid, size_t size, edid_finding_fn *report, void *context)
{
	struct checker checker = { edid, size, edid_usable_size(edid, size), .report = report,
		                   .context = context };

	if (size < EDID_BLOCK_SIZE) {
		REPORT(&checker, size, BYTE(0), SAY_TOO_SHORT, (uint32_t)size);
		return checker.errors;
	}

	const size_t faults = edid_header_faults(edid);

	if (faults && edid_base_block_score(edid) < LIKELY_BASE_SCORE) {
		REPORT(&checker, 0, BYTE(0), SAY_NOT_EDID);
		return checker.errors;
	}
	if (faults)
		check_header(&checker, faults);
	check_blocks(&checker);
	return checker.errors;
}

void edid_check_year(const uint8_t *edid, uint32_t this_year, edid_finding_fn *report,
                     void *context)
{
	struct checker checker = { edid, .report = report, .context = context };
	const uint32_t year = FIRST_YEAR + bits_get(edid, BASE_YEAR);

	if (year > this_year + 1)
		REPORT(&checker, 0, BASE_YEAR, SAY_FUTURE_YEAR, year);
}
