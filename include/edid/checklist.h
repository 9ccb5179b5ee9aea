/* Verdicts on many EDIDs, for people, for scripts or for CI. */
#ifndef EDID_CHECKLIST_H
#define EDID_CHECKLIST_H

#include <edid/dump.h>

enum edid_checklist_format {
	EDID_CHECKLIST_TEXT = 0,
	EDID_CHECKLIST_JSON = 1, /* A line for each EDID. */
	EDID_CHECKLIST_JUNIT = 2,
};

/* When an EDID fails. A finding that its file accepts fails nothing. */
struct edid_policy {
	size_t size;
	enum edid_severity fail_on;             /* The least severity that fails. */
	bool strict;                            /* Any breach of a standard fails too. */
	const struct edid_rule *const *ignored; /* Rules to leave out, ended by NULL; or NULL. */
};

struct edid_checklist;

/* Without a `policy`, errors fail. Returns NULL if memory runs out. */
EDID_API EDID_MUST_USE struct edid_checklist *
edid_checklist_new(enum edid_checklist_format format, const struct edid_policy *policy,
                   const struct edid_options *options);

/*
 * Checks a dump from the file `source`, and calls it `name`. Returns whether it passes.
 * A dump that has no block fails, with an entry in JSON and JUnit and none in text.
 */
EDID_API bool edid_checklist_add(struct edid_checklist *checklist, const struct edid_dump *dump,
                                 const char *source, const char *name);

/* Records a file that could not be read. Only JUnit has an entry for that. */
EDID_API void edid_checklist_add_error(struct edid_checklist *checklist, const char *source,
                                       const struct edid_error *error);

/*
 * Lends the output since the last call, until the next. JUnit has its totals first, so it gives
 * nothing until `is_last`. Returns NULL if memory has run out.
 */
EDID_API EDID_MUST_USE const char *edid_checklist_output(struct edid_checklist *checklist,
                                                         bool is_last);

/* It may be NULL. */
EDID_API void edid_checklist_free(struct edid_checklist *checklist);

#endif
