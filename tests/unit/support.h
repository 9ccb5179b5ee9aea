/* What the unit tests share. */
#ifndef UNIT_SUPPORT_H
#define UNIT_SUPPORT_H

#include <edid/edid.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "timing/timing.h"

/* NOLINTNEXTLINE(bugprone-macro-parentheses): it declares `item`. */
#define EACH(type, item, array) for (const type *item = array; item < array + COUNT(array); item++)
#define TEST(name) static void name(void **state __attribute__((unused)))

struct sample {
	uint8_t bytes[4 * EDID_BLOCK_SIZE];
	size_t size;
};

/* As the appendixes of AUO's datasheets print them. */
extern const uint8_t b121ew03[EDID_BLOCK_SIZE], b140rtn[EDID_BLOCK_SIZE];

/* The same sequence on every run. */
uint32_t next_random(void);

struct sample sample_of(const uint8_t *bytes, size_t size);
struct sample read_sample(const void *content, size_t length);

/* A document in tests/fixtures, encoded. */
struct sample fixture(const char *name);

/* Recomputes each block's checksum, and no other sum. */
void seal(struct sample *sample);

void assert_field(const struct sample *sample, const char *path, const char *expected);
void assert_holds(const char *text, const char *part);

#endif
