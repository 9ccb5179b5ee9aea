/* The dumps that one file gives. */
#ifndef DUMP_INPUT_H
#define DUMP_INPUT_H

#include "dump/dump.h"

/* Far more different EDIDs than any log or collection in one file has. */
enum { MOST_DUMPS = 50000 };

struct edid_input {
	struct edid_dump *dumps;
	size_t count;
	bool failed; /* Memory ran out. */
};

void edid_input_clear(struct edid_input *input);

/* Appends a zeroed dump. NULL if memory ran out. */
struct edid_dump *edid_input_add(struct edid_input *input);

/* Appends a dump and zeroes it, unless memory runs out. */
void edid_input_move(struct edid_input *input, struct edid_dump *dump);

/* Merges dumps with the same bytes, unless they are on different connectors. */
void edid_input_merge(struct edid_input *input);

/* Whether no other reading could be better. */
bool edid_input_is_verified(const struct edid_input *input);

/* Frees the worse of two readings, and leaves the better in `best`. */
void edid_keep_better(struct edid_input *best, struct edid_input *attempt);

#endif
