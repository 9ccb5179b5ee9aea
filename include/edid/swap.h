/* Whether one panel can stand in for another, and the EDID that lets it. */
#ifndef EDID_SWAP_H
#define EDID_SWAP_H

#include <edid/dump.h>

enum edid_fit {
	EDID_FIT_GOOD = 0,
	EDID_FIT_UNKNOWN = 1,
	EDID_FIT_CAUTION = 2,
	EDID_FIT_MISFIT = 3,
};

/* One way in which two panels are compared. It is lent to a callback. */
struct edid_comparison {
	const char *name; /* Such as "resolution". */
	const char *old_value, *new_value;
	enum edid_fit fit;
	const char *reason; /* "" for a good fit. */
};

typedef void edid_comparison_fn(const struct edid_comparison *comparison, void *context);

/*
 * Calls `visit`, which may be NULL, for each comparison. The connector, pins, voltage and outline
 * are compared only if datasheets give one of them. Returns the worst fit; a misfit if a dump is
 * incomplete.
 */
EDID_API enum edid_fit edid_compare(const struct edid_dump *old_panel,
                                    const struct edid_dump *new_panel, edid_comparison_fn *visit,
                                    void *context);

/* Returns the same as a table with its conclusion, for free(); NULL if memory runs out. */
EDID_API EDID_MUST_USE char *edid_write_comparison(const struct edid_dump *old_panel,
                                                   const struct edid_dump *new_panel);

/*
 * Returns the new panel's EDID under the old one's identity and, unless `identity_only`, with its
 * laptop maker's descriptors; for edid_dump_free(). `note` is told all that is carried or dropped.
 * It is warned of what worked with either panel, and does not with the result.
 * Returns NULL, and fills `error`, if a dump is incomplete or if memory runs out.
 */
EDID_API EDID_MUST_USE struct edid_dump *edid_swap(const struct edid_dump *old_panel,
                                                   const struct edid_dump *new_panel,
                                                   bool identity_only, edid_note_fn *note,
                                                   void *context, struct edid_error *error);

#endif
