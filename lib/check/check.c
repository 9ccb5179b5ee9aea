/* The checker's entry, and the rules about the dump as a run of blocks. */
#include "check/checker.h"
#include "codec/cta.h"
#include "codec/modes.h"

#define WRONG_CHECKSUM                                                                             \
	"checksum is {x} but the bytes sum to {} ({} over a multiple of 256); {x} would fit"

void edid_report(struct checker *checker, enum rule_id rule, size_t origin, uint32_t bits,
                 const struct statement *statement)
{
	const struct edid_finding finding = {
		.rule = &edid_rules[rule],
		.offset = (uint32_t)origin + bits_byte(bits),
		.bit = (uint8_t)(span_start(low_span(bits)) % 8),
		.wording = statement->wording,
		.numbers = { (int32_t)statement->a, (int32_t)statement->b, (int32_t)statement->c,
		             (int32_t)statement->d, (int32_t)statement->e, (int32_t)statement->f },
	};

	checker->errors += finding.rule->severity == EDID_ERROR;
	if (checker->report)
		checker->report(&finding, checker->context);
}

static void check_header(struct checker *checker, size_t faults)
{
	/* Linux mends a header that has six bytes right. */
	const size_t mended_up_to = 2;
	size_t first = 0;

	while (checker->edid[first] == (uint8_t)EDID_HEADER[first])
		first++;
	REPORT(checker, RULE_HEADER, first, BYTE(0),
	       faults <= mended_up_to
	               ? "header has {x} for {x} ({} of 8 bytes wrong). Linux corrects that as it "
	                 "reads, but firmware may not"
	               : "header has {x} for {x} ({} of 8 bytes wrong), so systems will reject "
	                 "this EDID",
	       checker->edid[first], (uint8_t)EDID_HEADER[first], (int64_t)faults);
}

static const char *wording_of_checksum(const uint8_t *block, bool is_extension)
{
	if (edid_broken_off_at(block, is_extension) < EDID_BLOCK_SIZE)
		return WRONG_CHECKSUM
			". The block ends in a run of 00 or FF, so the read probably broke "
			"off; check the cable, and read it again";
	/* Linux forgives only a CTA block its checksum. */
	if (is_extension && block[0] != EDID_EXTENSION_CTA)
		return WRONG_CHECKSUM ". Linux drops the block, which holds {modes}";
	return WRONG_CHECKSUM;
}

static void check_checksum(struct checker *checker, size_t at)
{
	const uint8_t *const block = checker->edid + at;

	if (checksum_fits(block))
		return;

	const uint32_t sum = sum_bytes(block, EDID_BLOCK_SIZE);

	REPORT(checker, RULE_CHECKSUM, at, BLOCK_CHECKSUM, wording_of_checksum(block, at > 0),
	       block[CHECKSUM_AT], sum, sum % 256, checksum_of(block, CHECKSUM_AT), (int64_t)at,
	       (int64_t)(at + EDID_BLOCK_SIZE));
}

static void check_length(struct checker *checker)
{
	const int64_t present = (int64_t)(checker->size / EDID_BLOCK_SIZE) - 1;
	const int64_t declared =
		(int64_t)(edid_declared_size(checker->edid, checker->size) / EDID_BLOCK_SIZE) - 1;

	if (checker->size % EDID_BLOCK_SIZE)
		REPORT(checker, RULE_LENGTH, block_start(checker->size), BYTE(0),
		       "the last block has {} of its 128 bytes; read or paste the EDID again",
		       (int64_t)(checker->size % EDID_BLOCK_SIZE));
	if (declared > present)
		REPORT(checker, RULE_MISSING_BLOCK, 0, BASE_EXTENSION_COUNT,
		       checksum_fits(checker->edid)
		               ? "extension count is {} but the dump holds {}, so their modes are "
		                 "lost and "
		                 "Linux refuses it as an override; read all {} bytes, or keep the "
		                 "base block alone"
		               : "extension count is {} but the dump holds {}; as the checksum is "
		                 "wrong, the count may be too",
		       declared, present, (declared + 1) * (int64_t)EDID_BLOCK_SIZE);
	if (declared < present)
		REPORT(checker, RULE_EXTRA_BLOCKS, 0, BASE_EXTENSION_COUNT,
		       "extension count is {} but the dump holds {}. Systems ignore the rest, and "
		       "Linux refuses it as an override; remove it or correct the count",
		       declared, present);
}

void edid_check_padding(struct checker *checker, size_t start, size_t end)
{
	for (size_t at = start; at < end; at++) {
		if (checker->edid[at]) {
			REPORT(checker, RULE_PADDING, at, BYTE(0),
			       "unused space holds {x}; it should be zeros", checker->edid[at]);
			return;
		}
	}
}

static void check_block_map(struct checker *checker, size_t map)
{
	const size_t second_map = 128 * EDID_BLOCK_SIZE;

	if (map != EDID_BLOCK_SIZE && map != second_map) {
		REPORT(checker, RULE_BLOCK_MAP, map, EXTENSION_TAG,
		       "a block map belongs in block 1 or 128, not {}",
		       (int64_t)(map / EDID_BLOCK_SIZE));
		return;
	}
	for (size_t i = BLOCK_MAP_AT; i < CHECKSUM_AT; i++) {
		const size_t mapped = map + i * EDID_BLOCK_SIZE;
		const uint8_t tag = mapped < checker->usable ? checker->edid[mapped] : 0;

		if (checker->edid[map + i] != tag) {
			REPORT(checker, RULE_BLOCK_MAP, map + i, BYTE(0),
			       "the map gives block {} the tag {x}; it should be {x}",
			       (int64_t)(mapped / EDID_BLOCK_SIZE), checker->edid[map + i], tag);
			return;
		}
	}
}

static void check_extension(struct checker *checker, size_t at)
{
	const uint8_t *const block = checker->edid + at;

	/* Makers ship unwritten blocks, and Linux carries on without them. */
	if (is_blank(block, EDID_BLOCK_SIZE)) {
		REPORT(checker, RULE_BLANK_BLOCK, at, EXTENSION_TAG,
		       "block {} is all {x}: it was never written, or was not read. Remove it, "
		       "unless another dump has it",
		       (int64_t)(at / EDID_BLOCK_SIZE), block[0]);
		return;
	}
	check_checksum(checker, at);
	if (!edid_extension_name(block[0]))
		REPORT(checker, RULE_EXTENSION_TAG, at, EXTENSION_TAG,
		       "block {} has the tag {x}, which no standard defines; systems skip it",
		       (int64_t)(at / EDID_BLOCK_SIZE), block[0]);
	if (block[0] == EDID_EXTENSION_BLOCK_MAP)
		check_block_map(checker, at);
}

static void check_extensions(struct checker *checker)
{
	struct mode_survey survey = { 0 };

	checker->survey = &survey;
	for (size_t at = EDID_BLOCK_SIZE; at < checker->usable; at += EDID_BLOCK_SIZE)
		check_extension(checker, at);
	if (base_revision(checker->edid) == 3 &&
	    bits_get(checker->edid, BASE_EXTENSION_COUNT) > 1 &&
	    checker->edid[EDID_BLOCK_SIZE] != EDID_EXTENSION_BLOCK_MAP)
		REPORT(checker, RULE_BLOCK_MAP, EDID_BLOCK_SIZE, EXTENSION_TAG,
		       "EDID 1.3 with more than one extension should have a block map first");
	edid_check_cta(checker);
	edid_check_hdmi(checker);
	edid_check_displayid(checker);
	edid_check_copies(checker);
	checker->survey = NULL;
}

static void check_has_mode(struct checker *checker)
{
	if (!is_timing(checker->edid + slot_offset(0)) &&
	    !edid_next_mode(checker->edid, checker->size, &(struct edid_mode){ 0 }))
		REPORT(checker, RULE_NO_MODE, slot_offset(0), TIMING_CLOCK,
		       "there is no mode to drive the display with; the first descriptor should be "
		       "a timing");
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
	check_checksum(checker, 0);
	check_length(checker);
	check_has_mode(checker);
	edid_check_base(checker);
	if (checker->usable > EDID_BLOCK_SIZE)
		check_extensions(checker);
}

size_t edid_check(const uint8_t *edid, size_t size, edid_finding_fn *report, void *context)
{
	struct checker checker = { edid, size, edid_usable_size(edid, size), .report = report,
		                   .context = context };

	if (size < EDID_BLOCK_SIZE) {
		REPORT(&checker, RULE_LENGTH, size, BYTE(0),
		       "the dump has {} bytes; an EDID has at least 128", (int64_t)size);
		return checker.errors;
	}

	const size_t faults = edid_header_faults(edid);

	if (faults && edid_likeness(edid) < LIKENESS_LIKELY) {
		REPORT(&checker, RULE_NOT_EDID, 0, BYTE(0),
		       "this is not an EDID: neither the header nor the version, colours and "
		       "descriptors are in place. Check which chip or file was read");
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
		REPORT(&checker, RULE_DATE, 0, BASE_YEAR, "the year is {}, which is in the future",
		       year);
}
