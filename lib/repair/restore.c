/* Restores the damaged blocks from a twin. A sound block is never touched. */
#include <edid/extension.h>
#include <string.h>

#include "repair/classes.h"
#include "repair/steps.h"

/* By how much the best set of bytes must lead the next to count as a repair. */
enum { CLEAR_LEAD = 7 * BIT_COST };

struct restoring {
	const struct edid_dump *dump;
	const struct twin *twin;
	struct losses losses;
	uint8_t bytes[EDID_MAX_SIZE];
	size_t size;
	bool replaces; /* Some bytes were lost, and the twin's stand in their place. */
	bool fits;     /* Each stored checksum that survives is met. */
	bool is_sure;  /* No other set of bytes is nearly as likely. */
	size_t last;   /* The last block that was borrowed for, or SIZE_MAX. */
	struct borrowed best[MOST_BORROWED];
};

static bool is_lost(const struct edid_dump *dump, size_t block)
{
	return block + EDID_BLOCK_SIZE > dump->size ||
	       edid_dump_count_unknown(dump, block, block + EDID_BLOCK_SIZE) ||
	       is_blank(dump->bytes + block, EDID_BLOCK_SIZE) ||
	       (!checksum_fits(dump->bytes + block) &&
	        edid_broken_off_at(dump->bytes + block, true) < EDID_BLOCK_SIZE);
}

static void replace_lost(struct restoring *restoring)
{
	const struct edid_dump *const dump = restoring->dump;
	const struct edid_dump *const twin = &restoring->twin->dump;
	uint8_t *const bytes = restoring->bytes;

	memcpy(bytes, twin->bytes, twin->size);
	memcpy(bytes, dump->bytes, dump->size);
	restoring->replaces = restoring->losses.count;
	if (restoring->replaces)
		restoring->fits = edid_restore_base(dump, twin->bytes, &restoring->losses, bytes);
	restoring->size = checksum_fits(bytes)
	                          ? MIN(edid_declared_size(bytes, MAX(dump->size, twin->size)),
	                                MAX(block_start(dump->size), twin->size))
	                          : twin->size;
	for (size_t at = EDID_BLOCK_SIZE; at < MIN(restoring->size, twin->size);
	     at += EDID_BLOCK_SIZE) {
		if (is_lost(dump, at)) {
			memcpy(bytes + at, twin->bytes + at, EDID_BLOCK_SIZE);
			restoring->replaces = true;
		}
	}
}

static void borrow_for(struct restoring *restoring, size_t at)
{
	const struct borrowed *const best = restoring->best;

	edid_borrow(restoring->bytes, restoring->size, at, restoring->twin->dump.bytes,
	            restoring->best);
	memcpy(restoring->bytes + at, best->block, EDID_BLOCK_SIZE);
	restoring->is_sure &=
		best->taken && !best->is_solved && best[1].cost - best->cost >= CLEAR_LEAD;
	restoring->last = at;
}

static void restore(struct restoring *restoring, const struct edid_dump *dump,
                    const struct twin *twin)
{
	const size_t most_blocks = 4;
	size_t count = 0;

	*restoring = (struct restoring){ dump,
		                         twin,
		                         edid_losses(dump, twin->erased, twin->dump.bytes),
		                         .fits = true,
		                         .is_sure = !twin->is_tied,
		                         .last = SIZE_MAX };
	replace_lost(restoring);
	for (size_t at = 0; at < restoring->size; at += EDID_BLOCK_SIZE) {
		if (checksum_fits(restoring->bytes + at))
			continue;
		if (at < twin->dump.size && count++ < most_blocks)
			borrow_for(restoring, at);
		else
			restoring->is_sure = false;
	}
}

static void add_restored(struct repair *repair, const struct restoring *restoring)
{
	const struct twin *const twin = restoring->twin;
	const bool lost_serial = restoring->losses.at[bits_byte(BASE_SERIAL)] && !restoring->fits;

	edid_add_candidate(
		repair, restoring->bytes, restoring->size,
		"restored from %s, which differs in %zu surviving byte%s; %s", twin->name,
		twin->distance, plural(twin->distance),
		lost_serial ? "the serial number is lost, and left as 0"
			    : "this unit's serial number and date are kept where they survive");
}

static void add_borrowed(struct repair *repair, const struct restoring *restoring)
{
	const size_t most_listed = 8;
	const struct edid_dump *const twin = &restoring->twin->dump;
	const uint8_t *const before = restoring->dump->bytes;
	const uint8_t *const after = restoring->bytes;
	char list[MESSAGE_CAPACITY];
	struct text text = TEXT_ON(list);
	size_t count = 0;

	for (size_t at = 0; at < MIN(twin->size, MIN(restoring->size, restoring->dump->size)); at++)
		if (before[at] != after[at] && count++ < most_listed)
			edid_print(&text, "%s0x%02zx from 0x%02x to 0x%02x%s",
			           count > 1 ? ", " : "", at, before[at], after[at],
			           after[at] == twin->bytes[at] ? "" : " (by the checksum)");
	if (count > most_listed)
		edid_print(&text, ", and %zu more", count - most_listed);
	edid_add_candidate(repair, after, restoring->size, "%s; the twin is %s", list,
	                   restoring->twin->name);
}

bool edid_restore_from_twin(const struct edid_dump *dump, const struct twin *twin,
                            struct repair *repair)
{
	struct restoring restoring;

	if (!twin->dump.size)
		return false;
	restore(&restoring, dump, twin);

	/* No checksum confirms a lost extension, so only the same model may supply one. */
	const bool is_confirmed = restoring.losses.count ? restoring.fits : !restoring.replaces;

	if (!restoring.is_sure || !(restoring.replaces || restoring.last != SIZE_MAX) ||
	    !(is_confirmed || twin->distance <= SAME_MODEL) ||
	    edid_check(restoring.bytes, restoring.size, NULL, NULL) >
	            edid_check(twin->dump.bytes, twin->dump.size, NULL, NULL))
		return false;
	(restoring.replaces ? add_restored : add_borrowed)(repair, &restoring);
	return edid_conclude(
		repair, EDID_VERDICT_REPAIRED, "twin",
		"A known-good twin supplies the damaged bytes%s.",
		is_confirmed ? ", and the stored checksum then fits"
			     : ". The stored checksum cannot confirm them, since too much is lost");
}

/* They take the place of the guesses at one wrong byte, which were among their rivals. */
static void list_borrowed(struct repair *repair, struct restoring *restoring)
{
	edid_repair_clear(repair);
	repair->explanation[0] = '\0';
	for (size_t i = 0; i < MOST_BORROWED; i++) {
		memcpy(restoring->bytes + restoring->last, restoring->best[i].block,
		       EDID_BLOCK_SIZE);
		add_borrowed(repair, restoring);
	}
	edid_conclude(repair, EDID_VERDICT_AMBIGUOUS, "twin",
	              "A few of the twin's bytes make the stored checksum fit, but %s. The "
	              "likeliest change is first.",
	              restoring->best->is_solved
	                      ? "only with one more byte that the twin does not have"
	                      : "other changes do so too");
}

void edid_offer_twins_guesses(const struct edid_dump *dump, const struct twin *twin,
                              struct repair *repair)
{
	struct restoring restoring;

	if (!twin->dump.size)
		return;
	restore(&restoring, dump, twin);
	if (!restoring.replaces) {
		if (restoring.best->taken && repair->verdict != EDID_VERDICT_REREAD)
			list_borrowed(repair, &restoring);
		return;
	}
	if (repair->count == MAX_CANDIDATES)
		edid_drop_last_candidate(repair);
	add_restored(repair, &restoring);
	edid_conclude(repair,
	              repair->verdict == EDID_VERDICT_UNRECOVERABLE ? EDID_VERDICT_AMBIGUOUS
	                                                            : repair->verdict,
	              repair->cause, "The %s candidate comes from the nearest reference, which %s.",
	              repair->count > 1 ? "last" : "one",
	              twin->is_tied ? "is no nearer than another"
	                            : "the stored checksum does not confirm");
}
