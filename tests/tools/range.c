/* Prints the refresh range that Linux's core is said to take from each file. */
#include <stdio.h>

#include "systems/systems.h"

int main(int count, char **names)
{
	static uint8_t edid[EDID_MAX_SIZE];

	for (int i = 1; i < count; i++) {
		FILE *const file = fopen(names[i], "rb");
		const size_t size = file ? fread(edid, 1, sizeof(edid), file) : 0;

		if (!file || fclose(file) || size < EDID_BLOCK_SIZE)
			return 1;

		const struct display display = edid_display_of(edid, size, NULL);
		const struct rate_range range = edid_linux_range(&display);

		printf("%u %u\n", range.least, range.most);
	}
	return 0;
}
