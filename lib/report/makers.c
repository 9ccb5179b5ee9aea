/* The names of makers, from the PNP id registry that was installed when this was built. */
#include <edid/summary.h>
#include <string.h>

enum { ID_LENGTH = 3 };

/* Each entry is an id, a name and a NUL. An empty one ends them. */
static const unsigned char registry[] = {
#include "makers.inc"
	0
};

const char *edid_manufacturer_name(const char *id)
{
	if (strlen(id) != ID_LENGTH)
		return NULL;
	for (const char *entry = (const char *)registry; *entry; entry += strlen(entry) + 1)
		if (!memcmp(entry, id, ID_LENGTH))
			return entry + ID_LENGTH;
	return NULL;
}
