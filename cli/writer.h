/* The one way that every command writes an EDID. */
#ifndef CLI_WRITER_H
#define CLI_WRITER_H

#include "command.h"

/* clang-format off */
#define FORMAT_OPTIONS \
	{ "to", "bin|hex|json|c|ihex|dat|base64", "the format; by default from OUT's ending, else bin", 0 }, \
	{ "force", NULL, "write the EDID even if it has errors", 0 }
#define WRITER_OPTIONS \
	{ "output", "OUT", "write to this file, not to standard output", 'o' }, FORMAT_OPTIONS
/* clang-format on */

struct destination {
	const char *path;       /* NULL or "-" for standard output. */
	const char *format;     /* NULL to go by the path. */
	enum edid_format named; /* That format. The choices of --to are in its order. */
	bool force;
};

struct destination destination_of(const struct arguments *arguments);

bool is_standard_output(const struct destination *destination);

/* `name` is what to call the EDID when refusing it. */
enum status write_edid(const struct destination *destination, const char *name,
                       const struct edid_dump *dump);

/* Tells of a dump's errors, and refuses it unless `force` is set. */
enum status refuse_errors(const char *name, const struct edid_dump *dump, bool force);

/* The same for an EDID to build on: the result gets new sums, which would hide its damage. */
enum status refuse_damage(const char *name, const struct edid_dump *dump, bool force);

#endif
