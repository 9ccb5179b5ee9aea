/* Restoring from a known-good EDID of the same model. */
#include <edid/extension.h>
#include <string.h>

#include "codec/descriptor.h"
#include "codec/extension.h"
#include "repair/steps.h"

enum { FEWEST_SURVIVORS = 16, SAME_MODEL = 2, RELATED = 24 };

bool edid_is_units_own(const uint8_t *edid, size_t at)
{
	if (at >= BASE_DESCRIPTORS_AT && at < slot_offset(DESCRIPTOR_SLOTS)) {
		const size_t index = (at - BASE_DESCRIPTORS_AT) % DESCRIPTOR_SIZE;

		return index >= PAYLOAD_AT && has_tag(edid + at - index, TAG_SERIAL);
	}
	return (at >= bits_byte(BASE_SERIAL) && at <= bits_byte(BASE_YEAR)) || at == CHECKSUM_AT;
}

/* The base block's bytes that say nothing: unknown, after the read broke off, or erased. */
struct losses {
	bool at[EDID_BLOCK_SIZE];
	size_t count;
};

static struct losses losses_of(const struct edid_dump *dump, struct erased_run erased,
                               const uint8_t *twin)
{
	const size_t end = edid_broken_off_at(dump->bytes, false);
	struct losses losses = { 0 };

	for (size_t row = 0; row < EDID_BLOCK_SIZE; row += ROW_SIZE) {
		size_t differing = 0;

		for (size_t at = row; is_blank(dump->bytes + row, ROW_SIZE) && at < row + ROW_SIZE;
		     at++)
			differing += dump->bytes[at] != twin[at];
		for (size_t at = row; at < row + ROW_SIZE; at++) {
			losses.at[at] = (dump->unknown && dump->unknown[at]) || at >= end ||
			                differing > SAME_MODEL ||
			                (at >= erased.start && at < erased.end);
			losses.count += losses.at[at];
		}
	}
	return losses;
}

/* Returns whether the result meets this unit's stored checksum. */
static bool restore_base(const struct edid_dump *dump, const uint8_t *twin,
                         const struct losses *losses, uint8_t *block)
{
	for (size_t at = 0; at < EDID_BLOCK_SIZE; at++)
		block[at] =
			edid_is_units_own(twin, at) && !losses->at[at] ? dump->bytes[at] : twin[at];
	if (!losses->at[CHECKSUM_AT] && checksum_fits(block))
		return true;
	/* Another unit's serial number would be a lie. */
	for (size_t at = bits_byte(BASE_SERIAL); at < bits_end(BASE_SERIAL); at++)
		block[at] = losses->at[at] ? 0 : block[at];

	const bool fits = !losses->at[CHECKSUM_AT] && checksum_fits(block);

	seal_block(block);
	return fits;
}

static size_t distance_to(const struct edid_dump *dump, const struct edid_dump *twin,
                          const struct losses *losses)
{
	size_t count = 0;

	for (size_t at = HEADER_SIZE; at < EDID_BLOCK_SIZE; at++)
		count += !losses->at[at] && !edid_is_units_own(twin->bytes, at) &&
		         dump->bytes[at] != twin->bytes[at];
	/* A damaged extension counts for little, since it is what is to be restored. */
	for (size_t at = EDID_BLOCK_SIZE; at + EDID_BLOCK_SIZE <= MIN(dump->size, twin->size);
	     at += EDID_BLOCK_SIZE)
		count += memcmp(dump->bytes + at, twin->bytes + at, EDID_BLOCK_SIZE) != 0 &&
		         dump->bytes[at + CHECKSUM_AT] != twin->bytes[at + CHECKSUM_AT];
	return count;
}

bool edid_is_same_model(struct span a, struct span b)
{
	for (size_t at = 0; a.size == b.size && at < a.size; at++)
		if (a.bytes[at] != b.bytes[at] && !edid_is_units_own(a.bytes, at))
			return false;
	return a.size == b.size;
}

struct twin edid_no_twin(const struct edid_dump *damaged)
{
	return (struct twin){ .erased = damaged->size < EDID_BLOCK_SIZE || damaged->unknown
		                                ? (struct erased_run){ 0 }
		                                : edid_find_erased_run(damaged->bytes) };
}

void edid_offer_twin(struct twin *twin, const struct edid_dump *damaged,
                     const struct edid_dump *offered, const char *name)
{
	if (damaged->size < EDID_BLOCK_SIZE || offered->unknown ||
	    !edid_is_sound(offered->bytes, offered->size))
		return;

	const struct losses losses = losses_of(damaged, twin->erased, offered->bytes);
	const size_t distance = distance_to(damaged, offered, &losses);
	uint8_t block[EDID_BLOCK_SIZE];
	const bool fits = restore_base(damaged, offered->bytes, &losses, block);
	const bool is_level = twin->dump.size && distance == twin->distance && fits == twin->fits;

	if (losses.count + HEADER_SIZE + FEWEST_SURVIVORS > EDID_BLOCK_SIZE || distance > RELATED)
		return;
	twin->is_tied |= is_level && !edid_is_same_model(span_of(offered), span_of(&twin->dump));
	if (is_level || twin->dump.failed ||
	    (twin->dump.size &&
	     (distance > twin->distance || (distance == twin->distance && !fits))))
		return;
	edid_dump_clear(&twin->dump);
	*twin = (struct twin){ .distance = distance, .fits = fits, .erased = twin->erased };
	edid_dump_append(&twin->dump, offered->bytes, NULL,
	                 edid_declared_size(offered->bytes, offered->size));

	struct text text = TEXT_ON(twin->name);

	edid_puts(&text, name);
}

/* Returns whether each extension is the unit's own, is lost, or meets its stored checksum. */
static bool restore(const struct edid_dump *dump, const struct twin *twin,
                    const struct losses *losses, uint8_t *bytes)
{
	bool fits = true;

	memcpy(bytes, twin->dump.bytes, twin->dump.size);
	restore_base(dump, twin->dump.bytes, losses, bytes);
	for (size_t at = EDID_BLOCK_SIZE; at + EDID_BLOCK_SIZE <= MIN(dump->size, twin->dump.size);
	     at += EDID_BLOCK_SIZE) {
		const uint8_t *const own = dump->bytes + at;

		if (edid_dump_count_unknown(dump, at, at + EDID_BLOCK_SIZE) ||
		    edid_broken_off_at(own, true) < EDID_BLOCK_SIZE)
			continue;
		if (checksum_fits(own) && own[0] == bytes[at])
			memcpy(bytes + at, own, EDID_BLOCK_SIZE);
		fits &= own[CHECKSUM_AT] == bytes[at + CHECKSUM_AT];
	}
	return fits;
}

static void add_restored(struct repair *repair, const struct twin *twin,
                         const struct losses *losses, const uint8_t *bytes)
{
	const bool lost_serial = losses->at[bits_byte(BASE_SERIAL)] && !twin->fits;

	edid_add_candidate(
		repair, bytes, twin->dump.size,
		"restored from %s, which differs in %zu surviving byte%s; %s", twin->name,
		twin->distance, plural(twin->distance),
		lost_serial ? "the serial number is lost, and left as 0"
			    : "this unit's serial number and date are kept where they survive");
}

bool edid_restore_from_twin(const struct edid_dump *dump, const struct twin *twin,
                            struct repair *repair)
{
	uint8_t bytes[EDID_MAX_SIZE];

	if (!twin->dump.size || twin->is_tied)
		return false;

	const struct losses losses = losses_of(dump, twin->erased, twin->dump.bytes);
	const bool extensions_fit = restore(dump, twin, &losses, bytes);

	if (!extensions_fit || !(twin->fits || (losses.count && twin->distance <= SAME_MODEL)) ||
	    edid_check(bytes, twin->dump.size, NULL, NULL) >
	            edid_check(twin->dump.bytes, twin->dump.size, NULL, NULL))
		return false;
	add_restored(repair, twin, &losses, bytes);
	return edid_conclude(
		repair, EDID_VERDICT_REPAIRED, "twin",
		"A known-good twin supplies the damaged bytes%s.",
		twin->fits ? ", and the stored checksum then fits"
			   : ". The stored checksum cannot confirm them, since too much is lost");
}

void edid_offer_whole_twin(const struct edid_dump *dump, const struct twin *twin,
                           struct repair *repair)
{
	uint8_t bytes[EDID_MAX_SIZE];

	if (!twin->dump.size)
		return;

	const struct losses losses = losses_of(dump, twin->erased, twin->dump.bytes);

	restore(dump, twin, &losses, bytes);
	if (repair->count == MAX_CANDIDATES)
		edid_drop_last_candidate(repair);
	add_restored(repair, twin, &losses, bytes);
	edid_conclude(repair,
	              repair->verdict == EDID_VERDICT_UNRECOVERABLE ? EDID_VERDICT_AMBIGUOUS
	                                                            : repair->verdict,
	              repair->cause, "The %s candidate comes from the nearest reference, which %s.",
	              repair->count > 1 ? "last" : "one",
	              twin->is_tied ? "is no nearer than another"
	                            : "the stored checksum does not confirm");
}
