#include "api/results.h"

#include <stdlib.h>

char *edid_hand_text(struct text *text, size_t *length, struct edid_error *error)
{
	char *const data = text->data || text->failed ? text->data : edid_copy("", 0);

	if (length)
		*length = text->length;
	if (data && !text->failed)
		return data;
	free(data);
	edid_fail(error, 0, OUT_OF_MEMORY);
	return NULL;
}

bool edid_hand_notes(struct text *notes, edid_note_fn *note, void *context,
                     struct edid_error *error)
{
	const bool failed = notes->failed;

	for (char *line = notes->data, *end; note && !failed && line && (end = strchr(line, '\n'));
	     line = end + 1) {
		*end = '\0';

		char *const tab = strchr(line, '\t');

		if (tab)
			*tab = '\0';
		note(line, tab ? tab + 1 : "", context);
	}
	free(notes->data);
	*notes = edid_text();
	return !failed || edid_fail(error, 0, OUT_OF_MEMORY);
}

struct edid_dump *edid_hand_dump(struct edid_dump *dump, bool is_made, struct edid_error *error)
{
	struct edid_dump *const moved =
		is_made && !dump->failed ? edid_copy(dump, sizeof(*dump)) : NULL;

	if (is_made && !moved)
		edid_fail(error, 0, OUT_OF_MEMORY);
	if (!moved)
		edid_dump_clear(dump);
	return moved;
}
