/* Two EDIDs compared field by field. Lists are aligned, so an added entry is one difference. */
#ifndef REPAIR_DIFF_H
#define REPAIR_DIFF_H

#include "dump/dump.h"

/* One side of a difference. `value` is escaped and has its unit; NULL if the field is absent. */
struct side {
	const char *value;
	size_t offset;
};

struct difference {
	const char *path;
	struct side a, b;
	bool is_checksum; /* It is a checksum, which follows from the rest. */
};

typedef void difference_fn(const struct difference *difference, void *context);

/* Returns false if memory ran out. */
bool edid_compare_fields(struct span a, struct span b, difference_fn *report, void *context);

static inline size_t difference_offset(const struct difference *difference)
{
	return difference->a.value ? difference->a.offset : difference->b.offset;
}

#endif
