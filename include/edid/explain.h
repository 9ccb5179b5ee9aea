/*
 * Whether a display's features will work, why not, and which edit would help. The answers are read
 * from the source of Linux 6.12, NVIDIA's open modules and desktops, and are not tried on hardware.
 */
#ifndef EDID_EXPLAIN_H
#define EDID_EXPLAIN_H

#include <edid/dump.h>

enum edid_works { EDID_WORKS_NO = 0, EDID_WORKS_UNKNOWN = 1, EDID_WORKS_YES = 2 };

/* Any member but `size` may be zero, and a pointer to the whole may be NULL. */
struct edid_question {
	size_t size;
	/* "audio", "hdr", "vrr", "color", "size", "identity", "modes", or a mode such as
	 * "1366x768@60". With none, it asks about the first seven. */
	const char *const *topics;
	size_t topic_count;
	const char *link; /* Such as "hdmi2.0", "2xhbr2" or "150mhz"; NULL to infer it. */
	/* For "identity": the displays that are in use together, and what to call each. The one
	 * that is asked about may be among them. */
	const struct edid_dump *const *displays;
	const char *const *names;
	size_t display_count;
};

/* The arguments for edid_edit(). */
struct edid_fix {
	const char *name;
	const char *value; /* NULL if the edit takes none. */
};

/* It is lent to a callback. */
struct edid_answer {
	const char *topic; /* As it was asked; or "health", which comes first for a damaged EDID. */
	/* "amdgpu", "i915", "nvidia", "raspberrypi" or "desktop"; or "all", for those that have no
	 * answer of their own. */
	const char *system;
	enum edid_works works;
	bool is_claimed; /* False for a no that only says that the display has no such feature. */
	const char *reason; /* A sentence with no full stop. */
	/* Edits to make in this order. They have been tried: they turn this answer to yes, and no
	 * other to no. */
	const struct edid_fix *fixes;
	size_t fix_count;
};

typedef void edid_answer_fn(const struct edid_answer *answer, void *context);

/*
 * Calls `visit`, with `context`, for each answer: first what is broken.
 * Returns false, and fills `error`, if the dump has no block, if there is no such topic or link, or
 * if memory runs out.
 */
EDID_API EDID_MUST_USE bool edid_explain(const struct edid_dump *dump,
                                         const struct edid_question *question,
                                         edid_answer_fn *visit, void *context,
                                         struct edid_error *error);

/*
 * Returns the same as text or as a line of JSON, for the caller to free(). It fails in the same
 * ways, with NULL. `options.advise` is asked for "fix", the command that takes edits as options.
 */
EDID_API EDID_MUST_USE char *
edid_write_explanation(const struct edid_dump *dump, const struct edid_question *question,
                       bool as_json, const struct edid_options *options, struct edid_error *error);

#endif
