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
		*connector; /* Linux: letters, digits and hyphens, or NULL for every connector. */
	const char *distribution; /* Linux; may be NULL. */
	/* Windows: as in struct edid_dump, or an instance alone; or NULL. */
	const char *instance;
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

/* `id` names the file, which is at the path `file`. */
void edid_put_linux_steps(struct text *steps, const struct override_request *request,
                          const char *id, const char *file);

bool edid_knows_distribution(const char *name);

/* These two check a name as a person gives it, and put it in the request, which borrows it. */
bool edid_override_connector(struct override_request *request, const char *name,
                             struct edid_error *error);
bool edid_override_instance(struct override_request *request, const char *path,
                            struct edid_error *error);

/* Takes the instances that the display's EDID was found under, if any. */
void edid_override_found_instances(struct override_request *request,
                                   const struct edid_dump *display);

/* Adds an empty extension where the display has one and the override has none, and notes it. */
void edid_cover_extension(struct draft *draft, const uint8_t *display);

/* Leaves out the blocks that would make Linux reject the whole file, and notes each. */
void edid_drop_invalid_blocks(struct draft *draft);

#endif
