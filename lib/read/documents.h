/* Our own JSON documents in a file. */
#ifndef READ_DOCUMENTS_H
#define READ_DOCUMENTS_H

#include "dump/input.h"

/* Whether a text starts as a JSON object does, and whether it has a key that only ours would. */
bool edid_starts_as_json(const char *text, size_t length);
bool edid_has_own_keys(const char *text, size_t length);

/* The same as the first, in any encoding. */
bool edid_is_json(const char *text, size_t length);

/* Appends the documents that make up a text, which starts on line `line`. */
bool edid_read_documents(const char *text, size_t length, size_t line, struct edid_input *input,
                         struct edid_error *error);

/* Appends those in Markdown's fences. Fails on one that has our keys and is wrong. */
bool edid_read_fenced_documents(const char *text, size_t length, struct edid_input *input,
                                struct edid_error *error);

#endif
