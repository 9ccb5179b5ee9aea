/* Finding the EDIDs in whatever a person has. docs/input.md describes the mechanisms. */
#ifndef FORMAT_READ_H
#define FORMAT_READ_H

#include "panel/dump.h"

#define MAX_INPUT_SIZE ((size_t)16 << 20)

struct input {
	struct dump *dumps;
	size_t count;
	bool failed; /* Memory ran out. */
};

/*
 * Fills `input` with at least one dump, or else `error`, which may not be NULL. Repeats are merged.
 * A dump may be short, blank or partly unknown; edid_dump_is_complete() tells.
 */
bool edid_read_input(const uint8_t *content, size_t length, struct input *input,
                     struct edid_error *error);

/* Reads a JSON file of a datasheet's figures: bare, or under "datasheet" in a whole document. */
bool edid_read_figures(const uint8_t *content, size_t length, struct datasheet *figures,
                       struct edid_error *error);

void edid_input_free(struct input *input);

/* Appends a zeroed dump. NULL if memory ran out. */
struct dump *edid_input_add(struct input *input);

/* Appends a dump and zeroes it, unless memory runs out. */
void edid_input_move(struct input *input, struct dump *dump);

/* Merges dumps with the same bytes, unless they are on different connectors. */
void edid_input_merge(struct input *input);

#endif
