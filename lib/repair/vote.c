/* Several differing reads of one display, put to a vote. */
#include <string.h>

#include "repair/steps.h"

/* Each tie doubles the ways that the sum could fit by chance. */
enum { MOST_TIES = 4, MOST_VOTED = 8 * EDID_BLOCK_SIZE };

static size_t readable_size(const struct edid_dump *read, size_t block)
{
	if (block + EDID_BLOCK_SIZE > read->size)
		return read->size - MIN(read->size, block);
	return edid_broken_off_at(read->bytes + block, block > 0);
}

static bool has_byte(const struct edid_dump *read, size_t at, size_t readable)
{
	return at % EDID_BLOCK_SIZE < readable && !(read->unknown && read->unknown[at]);
}

bool edid_is_same_display(const struct edid_dump *a, const struct edid_dump *b)
{
	const size_t readable = MIN(readable_size(a, 0), readable_size(b, 0));
	size_t differing = 0;

	if (a == b)
		return true;
	if (edid_is_sound(a->bytes, a->size) && edid_is_sound(b->bytes, b->size))
		return false;
	if (a->connector[0] && b->connector[0])
		return !strcmp(a->connector, b->connector);
	for (size_t at = 0; at < readable; at++)
		differing += has_byte(a, at, readable) && has_byte(b, at, readable) &&
		             a->bytes[at] != b->bytes[at];
	return differing * 6 <= readable;
}

struct ballot {
	uint8_t bytes[MOST_VOTED];
	bool unknown[MOST_VOTED];
	size_t size;
	struct {
		size_t offset;
		uint8_t values[2];
	} ties[MOST_TIES];
	size_t tie_count, disputed;
};

static void count_byte(struct ballot *ballot, const struct edid_dump *const *reads, size_t count,
                       size_t at)
{
	size_t votes[UINT8_MAX + 1] = { 0 };
	size_t first = 0;
	size_t second = 1;

	for (size_t i = 0; i < count; i++)
		if (has_byte(reads[i], at, readable_size(reads[i], block_start(at))))
			votes[reads[i]->bytes[at]] += reads[i]->reads;
	for (size_t value = 1; value <= UINT8_MAX; value++) {
		if (votes[value] > votes[first]) {
			second = first;
			first = value;
		} else if (votes[value] > votes[second]) {
			second = value;
		}
	}
	ballot->bytes[at] = (uint8_t)first;
	ballot->unknown[at] = !votes[first];
	ballot->disputed += votes[second] > 0;
	if (votes[first] && votes[first] == votes[second] && ballot->tie_count++ < MOST_TIES) {
		ballot->ties[ballot->tie_count - 1].offset = at;
		memcpy(ballot->ties[ballot->tie_count - 1].values,
		       (uint8_t[]){ (uint8_t)first, (uint8_t)second }, 2);
	}
}

static void break_ties(struct ballot *ballot, unsigned choices)
{
	for (size_t i = 0; i < MIN(ballot->tie_count, MOST_TIES); i++)
		ballot->bytes[ballot->ties[i].offset] = ballot->ties[i].values[choices >> i & 1];
}

/* Whether exactly one way to break the ties gives sums that fit; if so, it is left in place. */
static bool settle(struct ballot *ballot)
{
	unsigned fitting = 0;
	unsigned chosen = 0;

	if (ballot->tie_count > MOST_TIES || memchr(ballot->unknown, true, ballot->size))
		return false;
	for (unsigned choices = 0; choices < 1U << ballot->tie_count; choices++) {
		break_ties(ballot, choices);
		if (edid_is_sound(ballot->bytes, ballot->size)) {
			fitting++;
			chosen = choices;
		}
	}
	break_ties(ballot, chosen);
	return fitting == 1;
}

static void add_outcome(struct repair *repair, const struct ballot *ballot)
{
	if (ballot->disputed)
		edid_add_candidate(repair, ballot->bytes, ballot->size,
		                   "the majority of the reads at each of %zu disputed byte%s",
		                   ballot->disputed, plural(ballot->disputed));
	else
		edid_add_candidate(repair, ballot->bytes, ballot->size,
		                   "the reads put together, which agree wherever they overlap");
}

static bool take_sound_read(const struct edid_dump *const *reads, size_t count,
                            struct repair *repair)
{
	for (size_t i = 0; i < count; i++) {
		if (!reads[i]->unknown && edid_is_sound(reads[i]->bytes, reads[i]->size)) {
			edid_add_candidate(repair, reads[i]->bytes, reads[i]->size,
			                   "the read on line %zu, whose checksums fit",
			                   reads[i]->line);
			return edid_conclude(repair, EDID_VERDICT_REPAIRED, "unsteady-reads",
			                     "One of them is whole.");
		}
	}
	return false;
}

/* Two copies that differ may be an original and a patch of it, and cannot outvote each other. */
static void offer_both(const struct edid_dump *const *reads, struct ballot *ballot,
                       struct repair *repair)
{
	if (settle(ballot) &&
	    memcmp(ballot->bytes, reads[0]->bytes, MIN(ballot->size, reads[0]->size)) != 0 &&
	    memcmp(ballot->bytes, reads[1]->bytes, MIN(ballot->size, reads[1]->size)) != 0)
		edid_add_candidate(repair, ballot->bytes, ballot->size,
		                   "the one mix of the two whose checkchecksums fit");
	for (size_t i = 0; i < 2; i++)
		if (!reads[i]->unknown && edid_is_sound(reads[i]->bytes, reads[i]->size))
			edid_add_candidate(repair, reads[i]->bytes, reads[i]->size,
			                   "the copy on line %zu, whose checkchecksums fit",
			                   reads[i]->line);
	edid_conclude(
		repair, repair->count ? EDID_VERDICT_AMBIGUOUS : EDID_VERDICT_REREAD, "two-copies",
		"The two copies differ in %zu byte%s, and two are no majority. If one is a patch "
		"of the other, choose that one alone. If both are reads, read it once more.",
		ballot->disputed, plural(ballot->disputed));
}

void edid_repair_by_vote(const struct edid_dump *const *reads, size_t count,
                         const struct twin *twin, struct repair *repair)
{
	struct ballot ballot = { 0 };

	for (size_t i = 0; i < count; i++)
		ballot.size = MIN(MAX(ballot.size, reads[i]->size), MOST_VOTED);
	for (size_t at = 0; at < ballot.size; at++)
		count_byte(&ballot, reads, count, at);
	*repair = (struct repair){ 0 };
	if (count == 2 && reads[0]->reads == reads[1]->reads && ballot.disputed) {
		offer_both(reads, &ballot, repair);
		return;
	}
	edid_conclude(repair, EDID_VERDICT_REREAD, "unsteady-reads",
	              "The %zu reads differ from each other, so the cause is the cable or the bus, "
	              "not the EDID.",
	              count);
	if (settle(&ballot)) {
		add_outcome(repair, &ballot);
		edid_conclude(repair, EDID_VERDICT_REPAIRED, "unsteady-reads",
		              "A vote gives an EDID whose checksums fit.");
		return;
	}
	/* This comes second, since one damaged read in 256 has sums that fit by chance. */
	if (take_sound_read(reads, count, repair))
		return;

	const struct edid_dump voted = { ballot.bytes,
		                         memchr(ballot.unknown, true, ballot.size) ? ballot.unknown
		                                                                   : NULL,
		                         .size = ballot.size };

	if (voted.size < EDID_BLOCK_SIZE || !edid_restore_from_twin(&voted, twin, repair))
		edid_conclude(repair, EDID_VERDICT_REREAD, "unsteady-reads",
		              "A vote does not give checksums that fit. Connect the cable again, "
		              "and read it a "
		              "few more times.");
}
