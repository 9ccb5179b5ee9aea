/* Two EDIDs compared field by field. */
#ifndef PANEL_DIFF_H
#define PANEL_DIFF_H

#include <string.h>

#include "panel/memory.h"

/* One side of a difference. `value` is escaped and has its unit; NULL if the field is absent. */
struct side {
	const char *value;
	size_t offset;
};

struct difference {
	const char *path;
	struct side a, b;
	bool is_sum; /* It is a checksum, which follows from the rest. */
};

struct span {
	const uint8_t *bytes;
	size_t size;
};

static inline bool same_bytes(struct span a, struct span b)
{
	return a.size == b.size && !memcmp(a.bytes, b.bytes, a.size);
}

typedef void difference_fn(const struct difference *difference, void *context);

/* Returns false if memory ran out. */
bool edid_diff(struct span a, struct span b, difference_fn *report, void *context);

static inline size_t difference_offset(const struct difference *difference)
{
	return difference->a.value ? difference->a.offset : difference->b.offset;
}

#endif
