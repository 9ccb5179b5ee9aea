/*
 * Makes many edits in one run. Each line of input is an EDID in hex, and then names and values, all
 * between tabs. Each line of output is the result in hex or nothing, and then the notes or the
 * error.
 */
#include <edid/edid.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void keep_note(const char *note, const char *topic, void *context)
{
	const size_t length = strlen(context);

	(void)snprintf((char *)context + length, 16384 - length, "\t%s [%s]", note, topic);
}

static char *next_cell(char **rest)
{
	char *const cell = *rest;

	*rest += strcspn(cell, "\t\n");
	if (**rest)
		*(*rest)++ = '\0';
	return cell;
}

int main(void)
{
	static char line[4 * EDID_MAX_SIZE];
	static char notes[16384];

	while (fgets(line, sizeof(line), stdin)) {
		static uint8_t bytes[EDID_MAX_SIZE];
		char *rest = line;
		size_t size = 0;
		struct edid_error error;

		for (const char *hex = next_cell(&rest); hex[0] && hex[1] && size < sizeof(bytes);
		     hex += 2)
			bytes[size++] = (uint8_t)strtoul((char[]){ hex[0], hex[1], 0 }, NULL, 16);

		struct edid_dump *dump = edid_dump_new(bytes, size);

		for (*notes = '\0'; dump && *rest;) {
			const char *const name = next_cell(&rest);
			struct edid_dump *const edited =
				edid_edit(dump, name, next_cell(&rest), keep_note, notes, &error);

			if (!edited)
				keep_note(error.text, "error", notes);
			edid_dump_free(dump);
			dump = edited;
		}

		const uint8_t *const result = dump ? edid_dump_bytes(dump, &size) : NULL;

		for (size_t i = 0; result && i < size; i++)
			printf("%02x", result[i]);
		printf("%s\n", notes);
		edid_dump_free(dump);
	}
	return 0;
}
