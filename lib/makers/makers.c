/* The names of makers, from the PNP id registry that was installed when this was built. */
#include <edid/summary.h>

#include "codec/base.h"

struct maker {
	uint32_t id;      /* As a base block stores it. */
	uint32_t name_at; /* In `names`. An offset needs no relocation, as a pointer would. */
};

/* It defines `names`, and `makers` in the order of their ids. */
#include "makers.inc"

const char *edid_manufacturer_name(const char *id)
{
	uint32_t code;

	if (!edid_parse_letters(id, &code))
		return NULL;
	for (size_t low = 0, high = COUNT(makers); low < high;) {
		const size_t middle = (low + high) / 2;

		if (makers[middle].id == code)
			return (const char *)names + makers[middle].name_at;
		if (makers[middle].id < code)
			low = middle + 1;
		else
			high = middle;
	}
	return NULL;
}
