/* Sizes and the error value that every part of libedid shares. */
#ifndef EDID_COMMON_H
#define EDID_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define EDID_LINKAGE extern "C"
#else
#define EDID_LINKAGE extern
#endif

#ifdef __GNUC__
#define EDID_API EDID_LINKAGE __attribute__((visibility("default")))
#else
#define EDID_API EDID_LINKAGE
#endif

#define EDID_BLOCK_SIZE ((size_t)128)
#define EDID_MAX_SIZE (256 * EDID_BLOCK_SIZE)

/* Why a call failed. Every function that takes one also accepts NULL. */
struct edid_error {
	size_t line;    /* In the text that was read, from 1; 0 if there is none. */
	size_t column;  /* Likewise. */
	char text[512]; /* The place, the cause and the way out. Safe to print. */
};

#endif
