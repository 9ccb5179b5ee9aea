/*
 * The version, sizes and errors that every part of libedid shares.
 *
 * A struct whose first member is `size` may gain members: zero it, and set that to its sizeof.
 * A function that can fail refuses one whose `size` is 0.
 * A struct that the library lends by a pointer may gain members too; do not make or copy one of
 * those.
 */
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
#define EDID_MUST_USE __attribute__((warn_unused_result))
#else
#define EDID_API EDID_LINKAGE
#define EDID_MUST_USE
#endif

/* The version of these headers. Each minor version only adds to the API. */
#define EDID_VERSION_MAJOR 1
#define EDID_VERSION_MINOR 2
#define EDID_VERSION_PATCH 0
#define EDID_VERSION_STRING "1.2.0"
#define EDID_VERSION_HEX (EDID_VERSION_MAJOR << 16 | EDID_VERSION_MINOR << 8 | EDID_VERSION_PATCH)

/* Returns the version of the library that is running, such as "1.2.0". */
EDID_API const char *edid_version(void);

#define EDID_BLOCK_SIZE ((size_t)128)
#define EDID_MAX_SIZE (256 * EDID_BLOCK_SIZE)

/* Why a call failed. Every function that takes one also accepts NULL. */
struct edid_error {
	size_t line;    /* In the text that was read, from 1; 0 if there is none. */
	size_t column;  /* Likewise. */
	char text[512]; /* The place, the cause and the way out. Safe to print. */
};

/* What kind of failure it was. Later versions may add kinds. */
enum edid_fault {
	EDID_FAULT_INVALID = 0, /* The input or a value cannot be used as it is. */
	EDID_FAULT_MEMORY = 1,
	EDID_FAULT_NO_EDID = 2,       /* The content holds none. */
	EDID_FAULT_ONLY_FIGURES = 3,  /* It is a datasheet with no EDID table that can be read. */
	EDID_FAULT_UNKNOWN_BYTES = 4, /* A repair may supply them. */
	EDID_FAULT_MISSING_BLOCK = 5, /* The EDID declares an extension that is not there. */
	EDID_FAULT_UNKNOWN_PATH = 6,
	EDID_FAULT_NO_TIMING = 7,
};

/* Returns the kind of the failure that filled `error`. */
EDID_API enum edid_fault edid_error_code(const struct edid_error *error);

#endif
