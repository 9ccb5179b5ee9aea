/* Takes each line of hex on standard input to JSON and back, untrimmed, and prints it. */
#include <edid/edid.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void)
{
	static char line[2 * EDID_MAX_SIZE + 2];
	static uint8_t edid[EDID_MAX_SIZE];

	while (fgets(line, sizeof(line), stdin)) {
		size_t size = strlen(line) / 2;
		struct edid_error error;

		for (size_t i = 0; i < size; i++)
			edid[i] = (uint8_t)strtoul((char[]){ line[2 * i], line[2 * i + 1], '\0' },
			                           NULL, 16);

		char *const json = edid_to_json(edid, size);
		uint8_t *const again = edid_read(json, strlen(json), &size, &error);

		for (size_t i = 0; again && i < size; i++)
			printf("%02x", again[i]);
		puts(again ? "" : error.text);
		free(json);
		free(again);
	}
	return 0;
}
