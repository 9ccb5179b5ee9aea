/* Counting and comparing. */
#ifndef UTIL_MACROS_H
#define UTIL_MACROS_H

#include <edid/common.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

static inline uint32_t distance(uint32_t a, uint32_t b)
{
	return a > b ? a - b : b - a;
}

/* Whether a struct that starts with its size has that set. */
static inline bool has_size(const void *sized)
{
	return *(const size_t *)sized > sizeof(size_t);
}

/* Copies between two versions of a struct that starts with its size. `to` keeps its own. */
static inline void copy_sized(void *to, const void *from)
{
	const size_t size = MIN(*(const size_t *)to, *(const size_t *)from);

	if (size > sizeof(size))
		memcpy((char *)to + sizeof(size), (const char *)from + sizeof(size),
		       size - sizeof(size));
}

#endif
