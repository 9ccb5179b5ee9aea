/* <edid/repair.h> */
#include <stdlib.h>

#include "dump/input.h"
#include "dump/notes.h"
#include "repair/steps.h"
#include "report/changes.h"

enum { MOST_READS = 64 };

struct edid_repair {
	const struct edid_dump
		*reads[MOST_READS]; /* Of the one display. The first is the one asked for. */
	struct twin twin;
	struct repair result;
	struct edid_outcome outcome;
	struct edid_dump candidates[MAX_CANDIDATES]; /* They own nothing. */
};

static void add_read(struct edid_repair *repair, const struct edid_dump *dump)
{
	size_t *const count = &repair->outcome.read_count;
	bool belongs = dump != repair->reads[0] && *count < MOST_READS;

	for (size_t i = 0; belongs && i < *count; i++)
		belongs = edid_is_same_display(repair->reads[i], dump);
	if (belongs)
		repair->reads[(*count)++] = dump;
}

struct edid_repair *edid_repair_new(const struct edid_dump *dump, const struct edid_input *input)
{
	struct edid_repair *const repair = calloc(1, sizeof(*repair));

	if (!repair)
		return NULL;
	repair->reads[repair->outcome.read_count++] = dump;
	repair->twin = edid_no_twin(dump);
	for (size_t i = 0; i < edid_input_count(input); i++)
		add_read(repair, &input->dumps[i]);
	return repair;
}

void edid_repair_offer(struct edid_repair *repair, const struct edid_dump *reference,
                       const char *name)
{
	edid_offer_twin(&repair->twin, repair->reads[0], reference, name);
}

/* A candidate keeps the dump's datasheet and accepted findings, but not the doubts about its
 * reading. */
static void lend_candidates(struct edid_repair *repair)
{
	for (size_t i = 0; i < repair->result.count; i++) {
		struct edid_dump *const candidate = &repair->candidates[i];

		*candidate = *repair->reads[0];
		candidate->bytes = repair->result.candidates[i].bytes;
		candidate->size = repair->result.candidates[i].size;
		candidate->unknown = NULL;
		candidate->note_count = 0;
	}
}

const struct edid_outcome *edid_repair_run(struct edid_repair *repair, bool only_checksums)
{
	const size_t count = repair->outcome.read_count;
	struct repair *const result = &repair->result;

	edid_repair_clear(result);
	if (only_checksums && edid_dump_is_complete(repair->reads[0], NULL))
		edid_repair_checksums(repair->reads[0], result);
	else if (count > 1)
		edid_repair_by_vote(repair->reads, count, &repair->twin, result);
	else
		edid_diagnose(repair->reads[0], &repair->twin, result);
	lend_candidates(repair);
	repair->outcome =
		(struct edid_outcome){ result->verdict, result->cause, result->explanation,
		                       result->count,   count,         repair->twin.dump.size > 0 };
	return result->failed || repair->twin.dump.failed ? NULL : &repair->outcome;
}

const struct edid_dump *edid_repair_candidate(const struct edid_repair *repair, size_t index,
                                              const char **reason)
{
	if (index >= repair->result.count)
		return NULL;
	if (reason)
		*reason = repair->result.candidates[index].reason;
	return &repair->candidates[index];
}

char *edid_write_repair(const struct edid_repair *repair, bool as_json,
                        const struct edid_options *options)
{
	edid_advice_fn *const advise = edid_whole_options(options).advise;
	struct repair advised = repair->result;
	struct phrase topic;
	struct text name = TEXT_ON(topic.text);
	struct text text = edid_text();

	if (!advised.cause)
		return NULL;
	edid_print(&name, "repair-%s", advised.cause);
	if (advised.verdict > EDID_VERDICT_REPAIRED && advise && advise(topic.text))
		edid_conclude(&advised, advised.verdict, advised.cause, "%s.", advise(topic.text));
	(as_json ? edid_put_repair_json : edid_put_repair)(&text, repair->reads[0], &advised);
	return edid_finish_text(&text, NULL, NULL);
}

void edid_repair_free(struct edid_repair *repair)
{
	if (!repair)
		return;
	edid_repair_clear(&repair->result);
	edid_dump_clear(&repair->twin.dump);
	free(repair);
}
