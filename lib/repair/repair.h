/* Saying what happened to a damaged EDID, and what it most likely was. */
#ifndef REPAIR_REPAIR_H
#define REPAIR_REPAIR_H

#include <edid/repair.h>

#include "dump/dump.h"

enum { MAX_CANDIDATES = 10 };

struct candidate {
	uint8_t *bytes;
	size_t size;
	char reason[MESSAGE_CAPACITY];
};

struct repair {
	enum edid_verdict verdict;
	const char *cause; /* A stable name, such as "header". */
	char explanation[2 * MESSAGE_CAPACITY];
	struct candidate candidates[MAX_CANDIDATES]; /* Best first. */
	size_t count;
	bool failed; /* Memory ran out. */
};

struct erased_run {
	size_t start, end;
};

/* The known-good EDID that is nearest to a damaged one, of those offered so far. */
struct twin {
	struct edid_dump dump;
	char name[256];
	size_t distance;          /* In bytes that survive and are not the unit's own. */
	bool fits;                /* Restoring from it meets the stored checksum. */
	bool is_tied;             /* Another is as near, and would restore differently. */
	struct erased_run erased; /* In the damaged one. */
};

/* What a search for the twin of a dump starts from. */
struct twin edid_no_twin(const struct edid_dump *damaged);

void edid_offer_twin(struct twin *twin, const struct edid_dump *damaged,
                     const struct edid_dump *offered, const char *name);

/* Whether two dumps in one log are reads of one display. */
bool edid_is_same_display(const struct edid_dump *a, const struct edid_dump *b);

/* Each fills `repair`, which then needs edid_repair_clear(). `twin` may be empty, but not NULL. */
void edid_diagnose(const struct edid_dump *dump, const struct twin *twin, struct repair *repair);
void edid_repair_checksums(const struct edid_dump *dump, struct repair *repair);
void edid_repair_by_vote(const struct edid_dump *const *reads, size_t count,
                         const struct twin *twin, struct repair *repair);

void edid_repair_clear(struct repair *repair);

#endif
