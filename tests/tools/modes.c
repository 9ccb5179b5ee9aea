/* Prints each mode of each file: whether Linux is said to keep it, and the figures of its timing.
 */
#include <stdio.h>

#include "codec/linux.h"
#include "codec/modes.h"
#include "timing/timing.h"

static void print_axis(const struct edid_axis *axis)
{
	printf(" %u %u %u %u %u", axis->active, axis->front_porch, axis->sync, axis->blanking,
	       axis->border);
}

static void print_modes(const char *name, const uint8_t *edid, size_t size)
{
	for (struct edid_mode mode = { 0 }; edid_next_mode(edid, size, &mode);) {
		const bool is_kept =
			is_spelled_out(&mode) && edid_linux_verdict(edid, &mode) == LINUX_KEEPS;

		printf("%s %d %d %d %d %u", name, mode.source, is_kept, mode.timing.interlaced,
		       edid_linux_doubles_lines(&mode.timing), mode.timing.pixel_clock_khz);
		print_axis(&mode.timing.horizontal);
		print_axis(&mode.timing.vertical);
		printf(" %u\n", edid_timing_millihertz(&mode.timing));
	}
}

int main(int count, char **names)
{
	static uint8_t edid[EDID_MAX_SIZE];

	for (int i = 1; i < count; i++) {
		FILE *const file = fopen(names[i], "rb");

		if (!file)
			return 1;
		print_modes(names[i], edid, fread(edid, 1, sizeof(edid), file));
		(void)fclose(file);
	}
	return 0;
}
