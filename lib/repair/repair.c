/* The diagnosis: each step knows one kind of damage, and the first that recognises it decides. */
#include <edid/extension.h>
#include <stdlib.h>
#include <string.h>

#include "check/checker.h"
#include "codec/cta.h"
#include "codec/displayid.h"
#include "repair/steps.h"

#define READ_AGAIN                                                                                 \
	"Nothing here shows that the EDID itself is damaged: check the cable and the bus, and "    \
	"read it again."

/* The belief, in thousandths, above which a guess counts as a repair. */
enum { CONFIDENT = 950 };

struct damaged_dump {
	const struct edid_dump *dump;
	const struct twin *twin;
	struct repair *repair;
	uint8_t *bytes; /* A copy, mended step by step. */
	size_t size;
	struct text mended; /* What has been done to it. */
	bool is_doubtful;
};

bool edid_conclude(struct repair *repair, enum edid_verdict verdict, const char *cause,
                   const char *format, ...)
{
	struct text text = { repair->explanation, strlen(repair->explanation),
		             .capacity = sizeof(repair->explanation) };
	va_list arguments;

	repair->verdict = verdict;
	repair->cause = cause;
	edid_puts(&text, text.length ? " " : "");
	va_start(arguments, format);
	edid_vprint(&text, format, arguments);
	va_end(arguments);
	return true;
}

void edid_add_candidate(struct repair *repair, const uint8_t *bytes, size_t size,
                        const char *format, ...)
{
	struct candidate *const candidate = &repair->candidates[repair->count];
	struct text reason = TEXT_ON(candidate->reason);
	va_list arguments;

	va_start(arguments, format);
	edid_vprint(&reason, format, arguments);
	va_end(arguments);
	candidate->bytes = edid_copy(bytes, size);
	candidate->size = size;
	repair->failed |= !candidate->bytes;
	repair->count += candidate->bytes != NULL;
}

void edid_drop_last_candidate(struct repair *repair)
{
	free(repair->candidates[--repair->count].bytes);
}

void edid_repair_clear(struct repair *repair)
{
	while (repair->count)
		edid_drop_last_candidate(repair);
}

size_t edid_wiped_row(const uint8_t *block, size_t start)
{
	while (start < EDID_BLOCK_SIZE && !is_blank(block + start, ROW_SIZE))
		start += ROW_SIZE;
	return start;
}

static struct text *next_mend(struct damaged_dump *damaged)
{
	edid_puts(&damaged->mended, damaged->mended.length ? "; " : "");
	return &damaged->mended;
}

static bool fill_unknown(struct damaged_dump *damaged)
{
	const struct edid_dump *const dump = damaged->dump;
	char addresses[256];
	struct text list = TEXT_ON(addresses);
	bool only_units_own = true;

	edid_put_unknown(&list, dump);
	for (size_t at = 0; dump->unknown && at < damaged->size; at++) {
		const size_t block = block_start(at);

		if (dump->unknown[at] && at < HEADER_SIZE) {
			damaged->bytes[at] = (uint8_t)EDID_HEADER[at];
		} else if (dump->unknown[at] &&
		           edid_dump_count_unknown(dump, MAX(block, HEADER_SIZE),
		                                   block + EDID_BLOCK_SIZE) == 1 &&
		           block + EDID_BLOCK_SIZE <= damaged->size) {
			damaged->bytes[at] = checksum_of(damaged->bytes + block, EDID_BLOCK_SIZE);
		} else if (dump->unknown[at]) {
			damaged->is_doubtful = true;
			only_units_own &= edid_is_units_own(dump->bytes, at);
			damaged->bytes[at] = at > BASE_DESCRIPTORS_AT ? '0' : 0;
		}
	}
	if (damaged->is_doubtful && !only_units_own)
		return edid_conclude(damaged->repair, EDID_VERDICT_REREAD, "unread-bytes",
		                     "The bytes at %s are unknown, and a checksum can supply only "
		                     "one. Read it again, or restore it from a twin.",
		                     addresses);
	if (damaged->is_doubtful)
		seal_block(damaged->bytes);
	if (dump->unknown) {
		edid_print(next_mend(damaged),
		           damaged->is_doubtful ? "zeros for the unknown %s, and a new checksum"
		                                : "the unknown %s from the header or the checksum",
		           addresses);
		edid_conclude(damaged->repair, EDID_VERDICT_REPAIRED, "unread-bytes", "%s",
		              damaged->is_doubtful
		                      ? "The serial number or the date was blanked out. It cannot "
		                        "be recovered, so the candidate is not the original, but a "
		                        "display works without it."
		                      : "Some bytes were not read, but the rest fixes their "
		                        "values. The checksum was used to recover them, so it "
		                        "cannot verify the other bytes.");
	}
	return false;
}

static bool find_broken_read(struct damaged_dump *damaged)
{
	for (size_t block = 0;
	     block + EDID_BLOCK_SIZE <= edid_usable_size(damaged->bytes, damaged->size);
	     block += EDID_BLOCK_SIZE) {
		const size_t at = edid_broken_off_at(damaged->bytes + block, block > 0);

		if (at < EDID_BLOCK_SIZE &&
		    (block || edid_base_block_score(damaged->bytes) >= LIKELY_BASE_SCORE))
			return edid_conclude(
				damaged->repair, EDID_VERDICT_REREAD, "broken-off",
				"The read stopped early: from 0x%02zx on, every byte is "
				"%02X. " READ_AGAIN,
				block + at, damaged->bytes[block + at]);
	}
	return false;
}

static bool find_displaced_start(struct damaged_dump *damaged)
{
	for (size_t shift = 1; shift < EDID_BLOCK_SIZE && edid_header_faults(damaged->bytes);
	     shift++) {
		uint8_t rotated[EDID_BLOCK_SIZE];

		for (size_t i = 0; i < EDID_BLOCK_SIZE; i++)
			rotated[i] = damaged->bytes[(i + shift) % EDID_BLOCK_SIZE];
		if (edid_base_block_score(rotated) >=
		    MAX(edid_base_block_score(damaged->bytes) + LIKELY_BASE_SCORE / 2,
		        LIKELY_BASE_SCORE + 2))
			return edid_conclude(
				damaged->repair, EDID_VERDICT_REREAD, "shifted",
				"The read is shifted by %zu byte%s: the EDID's structure is there, "
				"but not where it belongs. " READ_AGAIN,
				MIN(shift, EDID_BLOCK_SIZE - shift),
				plural(MIN(shift, EDID_BLOCK_SIZE - shift)));
	}
	return false;
}

static bool find_other_content(struct damaged_dump *damaged)
{
	return edid_base_block_score(damaged->bytes) < LIKELY_BASE_SCORE &&
	       edid_conclude(damaged->repair, EDID_VERDICT_UNRECOVERABLE, "not-edid",
	                     "This is not an EDID: it has no header, and its version, colours and "
	                     "descriptors are not in place. The chip holds something else, or the "
	                     "wrong chip was read.");
}

static bool conclude_wiped(struct damaged_dump *damaged, size_t row)
{
	return edid_conclude(
		damaged->repair, EDID_VERDICT_UNRECOVERABLE, "wiped-row",
		"The 16 bytes from 0x%02zx are wiped%s. They must come from a backup or from a "
		"twin.",
		row,
		row ? ""
		    : ", so the display's identity is lost (maker, product and serial number)");
}

static bool mend_header(struct damaged_dump *damaged)
{
	const size_t faults = edid_header_faults(damaged->bytes);
	const bool was_sealed = checksum_fits(damaged->bytes);

	if (!faults)
		return false;
	if (!edid_wiped_row(damaged->bytes, 0))
		return conclude_wiped(damaged, 0);
	memcpy(damaged->bytes, EDID_HEADER, HEADER_SIZE);
	edid_print(next_mend(damaged), "the header restored (%zu byte%s)", faults, plural(faults));
	if (checksum_fits(damaged->bytes)) {
		edid_conclude(damaged->repair, EDID_VERDICT_REPAIRED, "header",
		              "The header was overwritten. With it restored, the stored checksum "
		              "fits, so the rest is as it was made.");
	} else if (was_sealed) {
		seal_block(damaged->bytes);
		edid_puts(&damaged->mended, ", and a new checksum");
		edid_conclude(damaged->repair, EDID_VERDICT_REPAIRED, "header",
		              "The header is wrong, and the checksum was made to fit it, so both "
		              "are corrected.");
	} else {
		damaged->is_doubtful = true;
		edid_conclude(damaged->repair, EDID_VERDICT_AMBIGUOUS, "header",
		              "The header was overwritten, and the checksum is still wrong with it "
		              "restored, "
		              "so there is more damage.");
	}
	return false;
}

static void apply_guess(struct damaged_dump *damaged, const struct guess *guess,
                        struct text *reason)
{
	uint8_t *const before = edid_copy(damaged->bytes, damaged->size);

	edid_print(reason, "0x%02zx from 0x%02x to 0x%02x: ", guess->offset,
	           damaged->bytes[guess->offset], guess->value);
	damaged->bytes[guess->offset] = guess->value;
	damaged->repair->failed |=
		!before || !edid_put_change(reason, before, damaged->bytes, damaged->size);
	edid_print(reason, " (%s%% likely)", edid_decimal(MIN(guess->permille, 999), 1).text);
	free(before);
}

static void list_guesses(struct damaged_dump *damaged, const struct ranking *ranking)
{
	const size_t earlier = damaged->mended.length;

	for (const struct guess *guess = ranking->guesses;
	     guess < ranking->guesses + MAX_CANDIDATES; guess++) {
		const uint8_t before = damaged->bytes[guess->offset];

		apply_guess(damaged, guess, next_mend(damaged));
		edid_add_candidate(damaged->repair, damaged->bytes, damaged->size, "%s",
		                   damaged->mended.data);
		damaged->bytes[guess->offset] = before;
		edid_truncate(&damaged->mended, earlier);
	}
}

/* Whether the best guess is likely, and leaves no sign of further damage. */
static bool is_convincing(struct damaged_dump *damaged, const struct guess *best,
                          bool is_last_block)
{
	const uint8_t before = damaged->bytes[best->offset];

	damaged->bytes[best->offset] = best->value;

	const bool is_clean =
		!is_last_block || !edid_check(damaged->bytes, damaged->size, NULL, NULL);
	const bool has_maker = is_three_letters(bits_get(damaged->bytes, BASE_MANUFACTURER));

	damaged->bytes[best->offset] = before;
	return best->permille >= CONFIDENT && is_clean && has_maker;
}

static size_t next_bad_block(const struct damaged_dump *damaged, size_t at)
{
	while (at < edid_usable_size(damaged->bytes, damaged->size) &&
	       checksum_fits(damaged->bytes + at))
		at += EDID_BLOCK_SIZE;
	return at < edid_usable_size(damaged->bytes, damaged->size) ? at : SIZE_MAX;
}

static bool leaves_bad_block(struct damaged_dump *damaged, const struct guess *guess, size_t block)
{
	const uint8_t before = damaged->bytes[guess->offset];

	damaged->bytes[guess->offset] = guess->value;

	const size_t next = next_bad_block(damaged, block);

	damaged->bytes[guess->offset] = before;
	return next != SIZE_MAX;
}

/* An empty descriptor may have the dummy tag or a revision, and now the one wrong byte. */
static bool is_meant_to_be_empty(const uint8_t *descriptor)
{
	size_t set = 0;

	for (size_t i = 0; i < DESCRIPTOR_SIZE; i++)
		set += descriptor[i] != 0;
	return set <= 2 && (has_tag(descriptor, TAG_VENDOR_0) || has_tag(descriptor, TAG_DUMMY));
}

/* Zeros are at home in an empty descriptor, but not over a text, a timing or the checksum. */
static size_t find_wiped_row(const uint8_t *block)
{
	for (size_t row = 0; (row = edid_wiped_row(block, row)) < EDID_BLOCK_SIZE;
	     row += ROW_SIZE) {
		const size_t end = row + ROW_SIZE;

		if (block[row] || row < slot_offset(1) || end > CHECKSUM_AT)
			return row;
		for (size_t at = row - (row - BASE_DESCRIPTORS_AT) % DESCRIPTOR_SIZE; at < end;
		     at += DESCRIPTOR_SIZE)
			if (!is_meant_to_be_empty(block + at) &&
			    MIN(at + DESCRIPTOR_SIZE, end) - MAX(at, row) > PAYLOAD_AT)
				return row;
	}
	return EDID_BLOCK_SIZE;
}

static bool conclude_guesses(struct damaged_dump *damaged, const struct ranking *ranking)
{
	const struct guess *const best = ranking->guesses;

	list_guesses(damaged, ranking);
	if (ranking->is_more_damaged)
		return edid_conclude(
			damaged->repair, EDID_VERDICT_AMBIGUOUS, "wrong-byte",
			"The checksum is wrong, and no one byte explains it well, so probably two "
			"or more are damaged.");
	if (damaged->is_doubtful)
		return edid_conclude(
			damaged->repair, EDID_VERDICT_AMBIGUOUS, "wrong-byte",
			"The checksum is wrong, but no one byte is clearly the cause, or more "
			"than one is damaged.");
	if (ranking->serial_unsummed && best->offset == CHECKSUM_AT)
		return edid_conclude(
			damaged->repair, EDID_VERDICT_REPAIRED, "serial-unsummed",
			"The checksum fits only with the serial number as zero: the factory wrote "
			"the serial after the checksum. Here a new checksum, 0x%02x, is right.",
			best->value);
	return edid_conclude(damaged->repair, EDID_VERDICT_REPAIRED, "wrong-byte",
	                     "One byte is wrong. Of the 128 that could explain the checksum, the "
	                     "one at 0x%02zx is by far the likeliest.",
	                     best->offset);
}

static bool find_erased_run(struct damaged_dump *damaged)
{
	const struct erased_run run = edid_find_erased_run(damaged->bytes);
	const size_t row =
		checksum_fits(damaged->bytes) ? EDID_BLOCK_SIZE : find_wiped_row(damaged->bytes);

	if (row < EDID_BLOCK_SIZE)
		return conclude_wiped(damaged, row);
	return run.end &&
	       edid_conclude(damaged->repair, EDID_VERDICT_UNRECOVERABLE, "erased-run",
	                     "The bytes from 0x%02zx to 0x%02zx are erased to %02X%s. They must "
	                     "come from a backup or from a twin.",
	                     run.start, run.end - 1, damaged->bytes[run.start],
	                     run.start == HEADER_SIZE ? ", so the display's identity is lost" : "");
}

/* Someone changed a byte in one block, and then corrected the checksum of the other. */
static bool mend_misplaced_patch(struct damaged_dump *damaged)
{
	const size_t first = next_bad_block(damaged, 0);
	const size_t second =
		first == SIZE_MAX ? first : next_bad_block(damaged, first + EDID_BLOCK_SIZE);

	if (second == SIZE_MAX || next_bad_block(damaged, second + EDID_BLOCK_SIZE) != SIZE_MAX ||
	    (uint8_t)(sum_bytes(damaged->bytes + first, EDID_BLOCK_SIZE) +
	              sum_bytes(damaged->bytes + second, EDID_BLOCK_SIZE)))
		return false;
	seal_block(damaged->bytes + first);
	seal_block(damaged->bytes + second);
	edid_print(next_mend(damaged), "new checksums for blocks %zu and %zu",
	           first / EDID_BLOCK_SIZE, second / EDID_BLOCK_SIZE);
	edid_conclude(
		damaged->repair, EDID_VERDICT_REPAIRED, "misplaced-patch",
		"The checksums of blocks %zu and %zu are wrong by opposite amounts. So a patch "
		"changed one block, and corrected the checksum of the other. The patch is kept.",
		first / EDID_BLOCK_SIZE, second / EDID_BLOCK_SIZE);
	return false;
}

static bool mend_bytes(struct damaged_dump *damaged)
{
	const size_t most_blocks = 4;
	struct ranking ranking;

	for (size_t block = next_bad_block(damaged, 0), count = 0; block != SIZE_MAX;
	     block = next_bad_block(damaged, block)) {
		const bool is_last = next_bad_block(damaged, block + EDID_BLOCK_SIZE) == SIZE_MAX;

		if (++count > most_blocks)
			return edid_conclude(damaged->repair, EDID_VERDICT_REREAD, "unsteady-reads",
			                     "Many blocks have wrong checksums, so the cause is "
			                     "probably the cable or the bus. Read it again.");
		edid_rank_bytes(damaged->bytes, damaged->size, block, damaged->twin, &ranking);

		const size_t shift = edid_find_shift(damaged->bytes, damaged->size, block,
		                                     ranking.guesses[0].cost);

		if (shift)
			return edid_conclude(damaged->repair, EDID_VERDICT_REREAD, "shifted",
			                     "A byte was lost or doubled near 0x%02zx, and the "
			                     "rest is shifted. " READ_AGAIN,
			                     shift);

		/* A lower extension count would only hide the other damaged blocks. */
		const bool hides_rest =
			!is_last && !leaves_bad_block(damaged, ranking.guesses, block);

		damaged->is_doubtful |=
			hides_rest || !is_convincing(damaged, ranking.guesses, is_last);
		if (is_last || hides_rest)
			return conclude_guesses(damaged, &ranking);
		apply_guess(damaged, ranking.guesses, next_mend(damaged));
	}
	return false;
}

static bool mend_sections(struct damaged_dump *damaged)
{
	for (size_t at = EDID_BLOCK_SIZE; at < edid_usable_size(damaged->bytes, damaged->size);
	     at += EDID_BLOCK_SIZE) {
		const uint8_t *const block = damaged->bytes + at;
		char modes[256];
		struct text list = TEXT_ON(modes);

		if (block[0] != EDID_EXTENSION_DISPLAYID || !has_section_checksum(block) ||
		    block[section_end(block)] == section_checksum(block))
			continue;
		edid_put_modes_between(&list, damaged->bytes, damaged->size, at,
		                       at + EDID_BLOCK_SIZE);
		edid_seal(damaged->bytes, at);
		edid_print(next_mend(damaged),
		           "DisplayID's own checksum corrected, and then block %zu's, which brings "
		           "back %s",
		           at / EDID_BLOCK_SIZE, modes);
		edid_conclude(
			damaged->repair, EDID_VERDICT_REPAIRED, "displayid-checksum",
			"The checksum of block %zu fits, but DisplayID's own does not, so it was "
			"made that way. Linux ignores the section and loses %s.",
			at / EDID_BLOCK_SIZE, modes);
	}
	return false;
}

/* Either the length or the offset is wrong. A timing where the data block ends says which. */
static bool mend_timing_offset(struct damaged_dump *damaged)
{
	for (struct edid_data_block block = { 0 };
	     edid_next_data_block(damaged->bytes, damaged->size, &block);) {
		const size_t start = block_start(block.offset);
		const size_t end = block.offset + block.size + block.overrun;

		if (!block.overrun || damaged->bytes[start] != EDID_EXTENSION_CTA ||
		    end + DESCRIPTOR_SIZE > start + CHECKSUM_AT ||
		    !edid_is_credible_timing(damaged->bytes, end))
			continue;
		bits_put(damaged->bytes + start, CTA_TIMING_OFFSET, (uint32_t)(end - start));
		edid_seal(damaged->bytes, start);
		edid_print(next_mend(damaged),
		           "the timing offset moved to 0x%02zx, where a timing starts, and a new "
		           "checksum",
		           end - start);
		edid_conclude(
			damaged->repair, EDID_VERDICT_AMBIGUOUS, "structure",
			"The checksums fit, so it was made this way: the data block at 0x%02zx "
			"overruns the timing offset by %zu byte%s. Either its length or the offset "
			"is wrong, and nothing proves which. The candidate moves the offset.",
			block.offset, block.overrun, plural(block.overrun));
		damaged->is_doubtful = true;
		return false;
	}
	return false;
}

static void keep_first_error(const struct edid_finding *finding, void *context)
{
	struct edid_finding *const first = context;

	if (!first->rule && finding->rule->severity == EDID_ERROR)
		*first = *finding;
}

static bool conclude_rest(struct damaged_dump *damaged)
{
	struct repair *const repair = damaged->repair;
	struct edid_finding error = { 0 };
	char message[MESSAGE_CAPACITY];

	edid_check(damaged->bytes, damaged->size, keep_first_error, &error);
	if (damaged->mended.length)
		edid_add_candidate(repair, damaged->bytes, damaged->size, "%s",
		                   damaged->mended.data);
	if (error.rule == &edid_rules[RULE_MISSING_BLOCK] || error.rule == &edid_rules[RULE_LENGTH])
		return edid_conclude(repair, EDID_VERDICT_REREAD, "broken-off",
		                     "The dump is incomplete: it has %zu bytes, but the EDID "
		                     "declares %zu. Read or paste it again, whole.",
		                     edid_size_before_repeat(damaged->dump),
		                     edid_declared_size(damaged->bytes, damaged->size));
	if (error.rule) {
		edid_finding_message(&error, damaged->bytes, damaged->size, message,
		                     sizeof(message));
		return edid_conclude(
			repair, repair->count ? EDID_VERDICT_AMBIGUOUS : EDID_VERDICT_UNRECOVERABLE,
			"structure",
			"The checksums fit, so they cannot locate this fault at 0x%02x: "
			"%s.",
			error.offset, message);
	}
	if (!is_three_letters(bits_get(damaged->bytes, BASE_MANUFACTURER)))
		return edid_conclude(
			repair, EDID_VERDICT_AMBIGUOUS,
			repair->count ? repair->cause : "manufacturer",
			"The manufacturer id is not three letters. A few displays are made so; "
			"otherwise the id was damaged before the checksum was written.");
	if (!repair->count)
		return edid_conclude(
			repair, EDID_VERDICT_INTACT, "none",
			"The header and the checksums are right, and the checker finds no error.");
	repair->verdict = damaged->is_doubtful ? EDID_VERDICT_AMBIGUOUS : EDID_VERDICT_REPAIRED;
	return true;
}

static void diagnose(struct damaged_dump *damaged)
{
	static bool (*const steps[])(struct damaged_dump *) = {
		fill_unknown,  find_displaced_start, find_broken_read, find_other_content,
		mend_header,   mend_misplaced_patch, find_erased_run,  mend_bytes,
		mend_sections, mend_timing_offset,   conclude_rest,
	};

	for (size_t i = 0; !steps[i](damaged);)
		i++;
}

void edid_diagnose(const struct edid_dump *dump, const struct twin *twin, struct repair *repair)
{
	char mended[MESSAGE_CAPACITY];
	struct edid_error error;

	*repair = (struct repair){ 0 };
	if (!edid_dump_has_block(dump, &error)) {
		edid_conclude(repair, EDID_VERDICT_REREAD,
		              dump->size < EDID_BLOCK_SIZE ? "broken-off" : "blank",
		              "There is nothing to repair: %s.", error.text);
		return;
	}

	const bool is_damaged =
		dump->unknown || !edid_is_sound(dump->bytes, dump->size) || twin->erased.end;

	if (is_damaged && edid_restore_from_twin(dump, twin, repair))
		return;

	struct damaged_dump damaged = { dump,       twin,
		                        repair,     edid_copy(dump->bytes, dump->size),
		                        dump->size, .mended = TEXT_ON(mended) };

	if (damaged.bytes)
		diagnose(&damaged);
	repair->failed |= !damaged.bytes;
	free(damaged.bytes);
	if (is_damaged && repair->verdict > EDID_VERDICT_REPAIRED)
		edid_offer_twins_guesses(dump, twin, repair);
}

void edid_repair_checksums(const struct edid_dump *dump, struct repair *repair)
{
	uint8_t *const bytes = edid_copy(dump->bytes, dump->size);

	*repair = (struct repair){ .failed = !bytes };
	if (!bytes)
		return;
	edid_fix_checksums(bytes, dump->size);
	if (!memcmp(bytes, dump->bytes, dump->size)) {
		edid_conclude(repair, EDID_VERDICT_INTACT, "none", "The checksums already fit.");
	} else {
		edid_add_candidate(repair, bytes, dump->size, "new checksums, as asked");
		edid_conclude(repair, EDID_VERDICT_REPAIRED, "checksum",
		              "Only the checksums were recomputed. If the bytes were damaged, not "
		              "edited, the damage is now hidden.");
	}
	free(bytes);
}
