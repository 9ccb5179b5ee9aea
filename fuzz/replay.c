/* Runs a target on the files in a folder, where there is no libFuzzer. */
#include <dirent.h>

#include "fuzz.h"

static void replay(const char *folder, const char *name)
{
	static uint8_t content[1 << 20];
	char path[4096];
	struct text text = TEXT_ON(path);

	edid_print(&text, "%s/%s", folder, name);

	FILE *const file = fopen(path, "rb");

	require(file, path, __FILE__, __LINE__);

	const size_t size = fread(content, 1, sizeof(content), file);
	/* With no room to spare, so that a sanitizer sees any read past the end. */
	uint8_t *const exact = malloc(MAX(size, 1));

	REQUIRE(exact && !fclose(file));
	LLVMFuzzerTestOneInput(memcpy(exact, content, size), size);
	free(exact);
}

int main(int argc, char **argv)
{
	DIR *const folder = argc == 2 ? opendir(argv[1]) : NULL;
	size_t count = 0;

	REQUIRE(folder);
	for (const struct dirent *entry; (entry = readdir(folder));) {
		if (entry->d_name[0] != '.') {
			replay(argv[1], entry->d_name);
			count++;
		}
	}
	closedir(folder);
	return !count;
}
