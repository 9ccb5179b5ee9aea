/* Which fields own each byte of a block, for the views that go byte by byte. */
#ifndef REPORT_BYTEMAP_H
#define REPORT_BYTEMAP_H

#include "fields/walk.h"

struct byte_entry {
	char section[40];         /* The record or group that it is in, for people. */
	char label[160];          /* Its fields' names within that, for people. */
	char note[200];           /* The values that end in this byte. */
	char path[PATH_CAPACITY]; /* Of its first field. */
	char values[320];         /* Each of its fields, a line each, by path and value. */
	bool continues;           /* It only carries on the field of the byte before. */
};

struct bytemap {
	struct byte_entry bytes[EDID_BLOCK_SIZE];
};

void edid_map_block(const uint8_t *edid, size_t size, size_t block, struct bytemap *map);

#endif
