/* Differences and repairs, as text and as JSON. */
#ifndef REPORT_CHANGES_H
#define REPORT_CHANGES_H

#include "repair/diff.h"
#include "repair/repair.h"

/* A line for each field that differs. */
void edid_put_diff(struct text *text, struct span a, struct span b);
void edid_put_diff_json(struct text *text, struct span a, struct span b);

void edid_put_repair(struct text *text, const struct edid_dump *dump, const struct repair *repair);
void edid_put_repair_json(struct text *text, const struct edid_dump *dump,
                          const struct repair *repair);

#endif
