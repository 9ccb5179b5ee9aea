/* Which kind of Linux this machine has, by os-release(5). */
#ifndef CLI_SYSTEM_DISTRIBUTION_H
#define CLI_SYSTEM_DISTRIBUTION_H

/* A name for edid_override(), or NULL if none fits. */
const char *own_distribution(void);

/* The same, from the text of an os-release file alone. */
const char *distribution_in(const char *release);

#endif
