/* Chooses the known-good EDID that is nearest to a damaged one. */
#include <edid/extension.h>
#include <string.h>

#include "codec/descriptor.h"
#include "codec/extension.h"
#include "repair/steps.h"

enum { FEWEST_SURVIVORS = 16, RELATED = 24 };

bool edid_is_units_own(const uint8_t *edid, size_t at)
{
	if (at >= BASE_DESCRIPTORS_AT && at < slot_offset(DESCRIPTOR_SLOTS)) {
		const size_t index = (at - BASE_DESCRIPTORS_AT) % DESCRIPTOR_SIZE;

		return index >= PAYLOAD_AT && has_tag(edid + at - index, TAG_SERIAL);
	}
	return (at >= bits_byte(BASE_SERIAL) && at <= bits_byte(BASE_YEAR)) || at == CHECKSUM_AT;
}

static bool is_sound_base(const uint8_t *block)
{
	return checksum_fits(block) && !edid_header_faults(block);
}

struct losses edid_losses(const struct edid_dump *dump, struct erased_run erased,
                          const uint8_t *twin)
{
	const size_t end = edid_broken_off_at(dump->bytes, false);
	struct losses losses = { 0 };

	if (!dump->unknown && !erased.end && is_sound_base(dump->bytes))
		return losses;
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

bool edid_restore_base(const struct edid_dump *dump, const uint8_t *twin,
                       const struct losses *losses, uint8_t *block)
{
	for (size_t at = 0; at < EDID_BLOCK_SIZE; at++)
		block[at] = losses->at[at] || at < HEADER_SIZE ? twin[at] : dump->bytes[at];
	if (!losses->at[CHECKSUM_AT] && checksum_fits(block))
		return true;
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

	const struct losses losses = edid_losses(damaged, twin->erased, offered->bytes);
	const size_t distance = distance_to(damaged, offered, &losses);
	uint8_t block[EDID_BLOCK_SIZE];
	const bool fits = edid_restore_base(damaged, offered->bytes, &losses, block);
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
