#include "system/makers.h"

#include <stdio.h>
#include <string.h>

static FILE *open_registry(void)
{
	static const char *const paths[] = { "/usr/share/hwdata/pnp.ids",
		                             "/usr/local/share/hwdata/pnp.ids",
		                             "/usr/share/misc/pnp.ids" };
	FILE *file = NULL;

	for (size_t i = 0; i < COUNT(paths) && !file; i++)
		file = fopen(paths[i], "r");
	return file;
}

void put_maker_name(struct text *name, const char *id)
{
	const size_t name_column = strlen(id) + 1;
	char line[256];
	FILE *const registry = open_registry();

	while (registry && !name->length && fgets(line, sizeof(line), registry))
		if (!strncmp(line, id, strlen(id)) && line[name_column - 1] == '\t')
			edid_put(name, line + name_column, strcspn(line + name_column, "\r\n"));
	if (registry)
		(void)fclose(registry);
}
