#include "dump/notes.h"

#include <stdlib.h>

struct text *edid_start_note(struct notes *notes, const char *topic)
{
	struct note_entry *const entries =
		edid_grow(notes->entries, notes->count, sizeof(*entries));

	if (!notes->text.grow)
		notes->text = edid_text();
	edid_put(&notes->text, "", 1);
	notes->text.failed |= !entries;
	if (entries) {
		notes->entries = entries;
		entries[notes->count++] = (struct note_entry){ notes->text.length, topic };
	}
	return &notes->text;
}

void edid_note(struct notes *notes, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	edid_vprint(edid_start_note(notes, ""), format, arguments);
	va_end(arguments);
}

bool edid_deliver_notes(struct notes *notes, edid_note_fn *note, void *context,
                        struct edid_error *error)
{
	const bool failed = notes->text.failed;

	for (size_t i = 0; note && !failed && i < notes->count; i++)
		note(notes->text.data + notes->entries[i].start, notes->entries[i].topic, context);
	free(notes->text.data);
	free(notes->entries);
	*notes = (struct notes){ 0 };
	return !failed || edid_fail_for_memory(error);
}
