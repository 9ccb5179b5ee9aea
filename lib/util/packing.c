#include "util/packing.h"

#include <string.h>

const struct packing *edid_packing_of(const void *content, size_t length)
{
	static const struct packing packings[] = {
		{ "gzip", "\x1f\x8b\x08", 0, false },
		{ "xz", "\3757zXZ", 0, false },
		{ "zstd", "\x28\xb5\x2f\xfd", 0, false },
		{ "bzip2", "1AY&SY", 4, false },
		{ "zip", "PK\3\4", 0, true },
		{ "tar", "ustar", 257, true },
	};
	const char *const bytes = content;

	for (const struct packing *it = packings; it < packings + COUNT(packings); it++)
		if (length > it->mark_at && bytes[it->mark_at] == *it->mark &&
		    length >= it->mark_at + strlen(it->mark) &&
		    !memcmp(bytes + it->mark_at, it->mark, strlen(it->mark)))
			return it;
	return NULL;
}
