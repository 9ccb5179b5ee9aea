/* Compressed files and archives, told by their first bytes. */
#ifndef UTIL_PACKING_H
#define UTIL_PACKING_H

#include "util/macros.h"

struct packing {
	const char *name, *mark;
	size_t mark_at;
	bool may_be_plain; /* It can hold a file's bytes as they are. */
};

/* NULL for any other content. */
const struct packing *edid_packing_of(const void *content, size_t length);

#endif
