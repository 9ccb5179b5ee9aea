/* A dump's findings for people: the worst first, and each harmless kind on one line. */
#ifndef REPORT_DIGEST_H
#define REPORT_DIGEST_H

#include "dump/dump.h"

/* Zero it and set the options to start. */
struct digest {
	const char *source; /* In front of each line, or NULL for an indent. */
	bool color, is_verbose;

	struct edid_remark *remarks;
	size_t count;
	struct text messages; /* Those of the remarks, each with its NUL. */
};

/* A edid_remark_fn whose context is a digest. */
void edid_add_to_digest(const struct edid_remark *remark, void *context);

/* Writes the remarks, and frees them. */
void edid_put_digest(struct text *text, struct digest *digest);

#endif
