/* The files and the steps that make a system use an EDID in place of the display's own. */
#ifndef WRITE_OVERRIDE_H
#define WRITE_OVERRIDE_H

#include <edid/write.h>

#include "edit/draft.h"

struct override_request {
	enum edid_system system;
	struct span edid;
	const uint8_t *display; /* The base block that the display itself reports. */
	const char
		*connector;   /* Linux: letters, digits and hyphens, or NULL for every connector. */
	const char *instance; /* Windows: letters, digits and "&_", or NULL. */
	struct phrase device; /* Windows: such as "Default_Monitor"; "" for the ids in `display`. */
	const char *folder;
};

/* Each text is on the heap. A file without a path is not used. */
struct override {
	struct {
		struct text path, content;
	} files[2];
	struct text steps;
};

void edid_make_override(const struct override_request *request, struct override *override);

/* These two check a name as a person gives it, and put it in the request, which borrows it. */
bool edid_override_connector(struct override_request *request, const char *name,
                             struct edid_error *error);
bool edid_override_instance(struct override_request *request, const char *path,
                            struct edid_error *error);

/* Leaves out the blocks that would make Linux reject the whole file, and notes each. */
void edid_drop_invalid_blocks(struct draft *draft);

#endif
