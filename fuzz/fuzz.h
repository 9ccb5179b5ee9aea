/* What the fuzz targets share. */
#ifndef FUZZ_FUZZ_H
#define FUZZ_FUZZ_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dump/notes.h"
#include "read/read.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(condition) require(condition, #condition, __FILE__, __LINE__)

static inline void require(bool holds, const char *condition, const char *file, int line)
{
	if (holds)
		return;
	(void)fprintf(stderr, "%s:%d: does not hold: %s\n", file, line, condition);
	abort();
}

/* Requires that a text has nothing that a terminal would act on, and frees it. */
void require_harmless(struct text *text);
void require_harmless_notes(struct notes *notes);

/* Requires that a dump comes back from JSON byte for byte. */
void require_lossless(const struct edid_dump *dump);

/* Requires that an input gives dumps that can be reported, or a printable error. */
void read_and_report(const uint8_t *data, size_t size);

#endif
