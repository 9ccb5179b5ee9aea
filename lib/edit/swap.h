/* Whether one panel can stand in for another, and the EDID that lets it. */
#ifndef EDIT_SWAP_H
#define EDIT_SWAP_H

#include <edid/swap.h>

#include "dump/notes.h"

struct comparison {
	const char *name;
	struct phrase old, new;
	enum edid_fit fit;
	const char *reason; /* For anything but a good fit. */
};

/* The first come from the EDIDs. The others need the datasheets. */
enum { EDID_COMPARISONS = 6, COMPARISONS = 10 };

void edid_compare_panels(const struct edid_dump *old, const struct edid_dump *new,
                         struct comparison comparisons[COMPARISONS]);

/* Whether both are whole monitors or TVs, and not bare panels. */
bool edid_are_monitors(const struct edid_dump *a, const struct edid_dump *b);

/* The least link that carries a panel's preferred mode, such as "2xhbr2 at 8 bits". */
struct phrase edid_needed_link(const struct edid_dump *dump);

/*
 * Appends `new` to a zeroed `result`, under `old`'s identity and, unless `identity_only`, with its
 * laptop maker's descriptors. Adds a line to `notes` for all that is carried, changed or dropped.
 */
void edid_merge_panels(const struct edid_dump *old, const struct edid_dump *new, bool identity_only,
                       struct edid_dump *result, struct notes *notes);

#endif
