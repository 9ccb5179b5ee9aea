/* The files in a compressed file or an archive, unpacked in memory. */
#ifndef CLI_SYSTEM_ARCHIVE_H
#define CLI_SYSTEM_ARCHIVE_H

#include "util/text.h"

/* `name` is the archive's, with ":member" for each level. Returns false if memory ran out. */
typedef bool member_fn(const char *name, const struct text *content, void *context);

/* Whether libarchive was there at the build, and is now. */
bool can_unpack(void);

/* Visits each file that is not itself packed. Needs can_unpack(). */
bool each_member(const char *name, const struct text *packed, member_fn *visit, void *context,
                 struct edid_error *error);

#endif
