/* What happened to a damaged EDID, and what it most likely was. */
#ifndef EDID_REPAIR_H
#define EDID_REPAIR_H

#include <edid/input.h>

enum edid_verdict {
	EDID_VERDICT_INTACT = 0,
	EDID_VERDICT_REPAIRED = 1, /* The first candidate can be trusted. */
	EDID_VERDICT_AMBIGUOUS = 2,
	EDID_VERDICT_REREAD = 3,
	EDID_VERDICT_UNRECOVERABLE = 4,
};

struct edid_repair;

/*
 * Starts the repair of `dump`. If it is from `input`, which may be NULL, the other reads of the
 * same display there are put to a vote. Both must outlast the repair. Returns NULL if memory runs
 * out.
 */
EDID_API EDID_MUST_USE struct edid_repair *edid_repair_new(const struct edid_dump *dump,
                                                           const struct edid_input *input);

/* Offers a known-good EDID, called `name`, to restore from. The nearest is copied, and the others
 * ignored. */
EDID_API void edid_repair_offer(struct edid_repair *repair, const struct edid_dump *reference,
                                const char *name);

/* It is lent until the repair is run again or freed. */
struct edid_outcome {
	enum edid_verdict verdict;
	const char *cause; /* A stable name, such as "wrong-byte". */
	const char *explanation;
	size_t candidate_count;
	size_t read_count; /* Of the dumps that are reads of this display. */
	bool has_twin;     /* A reference was sound, and near enough. */
};

/*
 * Finds the cause and the candidates. With `only_checksums` it recomputes those of a complete dump
 * instead, after a change on purpose. Returns NULL if memory has run out.
 */
EDID_API EDID_MUST_USE const struct edid_outcome *edid_repair_run(struct edid_repair *repair,
                                                                  bool only_checksums);

/*
 * Lends the candidate at `index`, best first, as long as the outcome. Stores the reason for it,
 * unless `reason` is NULL. Returns NULL past the last.
 */
EDID_API const struct edid_dump *edid_repair_candidate(const struct edid_repair *repair,
                                                       size_t index, const char **reason);

/* Returns the outcome as text or as JSON, for the caller to free(); NULL if it has not run, or if
 * memory runs out. */
EDID_API EDID_MUST_USE char *edid_write_repair(const struct edid_repair *repair, bool as_json,
                                               const struct edid_options *options);

/* It may be NULL. */
EDID_API void edid_repair_free(struct edid_repair *repair);

#endif
