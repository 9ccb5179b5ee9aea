/* Changing every place that states a fact, and naming those places. */
#ifndef EDIT_CHANGE_H
#define EDIT_CHANGE_H

#include "edit/draft.h"

struct change {
	struct draft *draft;
	char names[MESSAGE_CAPACITY];
	struct text list;
	struct edid_data_block doomed;
	uint32_t value;
	struct rate_range range;
	const char *misfit; /* A place that cannot hold the new value. */
};

void edid_start_change(struct change *change, struct draft *draft);
void edid_name_place(struct change *change, const char *name);

/* Clears each copy's bits, or removes its data block. */
void edid_clear_fact(struct change *change, const struct fact *fact);

/* Ends a removal with a note on the places, and with the wish that the feature is gone. */
bool edid_end_removal(struct change *change, enum topic topic);

bool edid_require_digital(const struct draft *draft, struct edid_error *error);
bool edid_fail_for_room(const struct draft *draft, const char *what, struct edid_error *error);

#endif
