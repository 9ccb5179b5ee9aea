/* Finding the EDIDs in whatever a person has. docs/input.md describes the mechanisms. */
#ifndef READ_READ_H
#define READ_READ_H

#include <edid/input.h>

#include "dump/input.h"

#define MAX_JSON_SIZE ((size_t)64 << 20)

/* How far into a PDF its "%PDF-" may stand. */
enum { PDF_MARK_REACH = 1024 };

/*
 * Fills `input` with at least one dump, or else `error`, which may not be NULL. Repeats are merged.
 * A dump may be short, blank or partly unknown; edid_dump_is_complete() tells.
 */
bool edid_read_input(const uint8_t *content, size_t length, struct edid_input *input,
                     struct edid_error *error);

/* Reads a JSON file of a datasheet's figures: bare, or under "datasheet" in a whole document. */
bool edid_read_figures(const uint8_t *content, size_t length, struct datasheet *figures,
                       struct edid_error *error);

#endif
