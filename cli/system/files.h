/* Reading files within limits, and writing them whole or not at all. */
#ifndef CLI_SYSTEM_FILES_H
#define CLI_SYSTEM_FILES_H

#include "command.h"

/* Appends what is left of `fd`, stopping once `content` is over `limit`. Returns 0 or an errno. */
int read_rest(int fd, size_t limit, struct text *content);

/* The same for a whole file. */
int read_file(const char *path, size_t limit, struct text *content);

/* Returns 0 or an errno. */
int write_all(int fd, const void *bytes, size_t size);

/* Replaces the file at `path`, or leaves it as it was and says why. */
enum status write_file(const char *path, const void *bytes, size_t size);

/* Makes the folders above `path`. */
enum status make_parents(const char *path);

/*
 * Visits every regular file under a folder, but for hidden ones, and returns the worst status.
 * Names are sorted a few thousand at a time, so that memory does not grow with the folder.
 */
enum status each_file(const char *folder, enum status (*visit)(const char *path, void *context),
                      void *context);

#endif
