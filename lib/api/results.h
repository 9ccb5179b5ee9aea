/* Handing the library's texts and dumps to a caller. */
#ifndef API_RESULTS_H
#define API_RESULTS_H

#include "dump/dump.h"

/* Returns a heap text for the caller to free(), or NULL if memory ran out. `length` may be NULL. */
char *edid_hand_text(struct text *text, size_t *length, struct edid_error *error);

/* Gives each line to `note`, unless that is NULL, and frees the text. Returns false if memory ran
 * out. */
bool edid_hand_notes(struct text *notes, edid_note_fn *note, void *context,
                     struct edid_error *error);

/* Moves a dump that `is_made` to the heap. Otherwise frees what it holds, and returns NULL. */
struct edid_dump *edid_hand_dump(struct edid_dump *dump, bool is_made, struct edid_error *error);

#endif
