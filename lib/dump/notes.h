/* What a job did or left out, kept until it is known whether the job succeeds. */
#ifndef DUMP_NOTES_H
#define DUMP_NOTES_H

#include "dump/dump.h"

/* Zero it to start. */
struct notes {
	struct text text; /* The notes, with a NUL between them. */
	struct note_entry {
		size_t start;
		const char *topic; /* As edid_note_fn lists them, or "". */
	} * entries;
	size_t count;
};

void edid_note(struct notes *notes, const char *format, ...) PRINTF_LIKE(2, 3);

/* Starts a note that is written in parts or has a topic, and lends the text to write it to. */
struct text *edid_start_note(struct notes *notes, const char *topic);

/*
 * Gives each note to `note`, unless that is NULL, and frees them all. Returns false if memory ran
 * out.
 */
bool edid_deliver_notes(struct notes *notes, edid_note_fn *note, void *context,
                        struct edid_error *error);

#endif
