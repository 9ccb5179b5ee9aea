/* Differences and repairs, as text and as JSON. */
#ifndef FORMAT_CHANGES_H
#define FORMAT_CHANGES_H

#include "panel/diff.h"
#include "panel/repair.h"

/* A line for each field that differs, after `indent`. */
void edid_write_diff(struct text *text, struct span a, struct span b, const char *indent);
void edid_write_diff_json(struct text *text, struct span a, struct span b);

void edid_write_repair(struct text *text, const struct dump *dump, const struct repair *repair);
void edid_write_repair_json(struct text *text, const struct dump *dump,
                            const struct repair *repair);

static inline struct span span_of(const struct dump *dump)
{
	return (struct span){ dump->bytes, dump->size };
}

#endif
