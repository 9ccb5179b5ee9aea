/* The files and the steps that make a system use an EDID in place of the display's own. */
#ifndef WRITE_OVERRIDE_H
#define WRITE_OVERRIDE_H

#include "dump/dump.h"

#define SYSTEM_NAMES "linux|windows|macos"
enum system { SYSTEM_LINUX, SYSTEM_WINDOWS, SYSTEM_MACOS };

struct override_request {
	enum system system;
	struct span edid;
	const uint8_t *display; /* The base block that the display itself reports. */
	const char
		*connector;   /* Linux: letters, digits and hyphens, or NULL for every connector. */
	const char *instance; /* Windows: letters, digits and "&_", or NULL. */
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

#endif
