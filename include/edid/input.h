/* Every EDID in whatever a person has: a binary, JSON, a log, source code or a datasheet. */
#ifndef EDID_INPUT_H
#define EDID_INPUT_H

#include <edid/dump.h>

#define EDID_MAX_INPUT_SIZE ((size_t)256 << 20)

struct edid_input;

/*
 * Finds the EDIDs in the `length` bytes at `content`. There is at least one, and repeats are
 * merged. They may be damaged, short or partly unknown.
 *
 * Returns NULL, and fills `error`, if there is none (EDID_FAULT_NO_EDID or
 * EDID_FAULT_ONLY_FIGURES), if JSON is not valid, if the content is too big, or if memory runs out.
 */
EDID_API EDID_MUST_USE struct edid_input *edid_input_read(const void *content, size_t length,
                                                          struct edid_error *error);

/* Returns whether the content is a PDF. The library reads its text, which the caller must extract.
 */
EDID_API bool edid_is_pdf(const void *content, size_t length);

/* A table that one way of extracting text breaks may be whole in another. */
enum edid_text_order {
	EDID_TEXT_LAYOUT = 0,     /* As on the page, with columns kept apart by spaces. */
	EDID_TEXT_RAW = 1,        /* As stored in the file. */
	EDID_TEXT_PARAGRAPHS = 2, /* As a person would read it. */
};

/*
 * Returns a document's text in UTF-8, with a form feed after each page, and stores its length. The
 * library calls free() on it. Any order will do for one that cannot be had. Returns NULL on
 * failure.
 */
typedef char *edid_text_fn(enum edid_text_order order, size_t *length, void *context);

/* edid_input_read() for a datasheet whose text comes from `extract`. It also fails if that does. */
EDID_API EDID_MUST_USE struct edid_input *edid_input_read_pdf(edid_text_fn *extract, void *context,
                                                              struct edid_error *error);

/* Returns how many EDIDs there are; 0 for NULL. */
EDID_API size_t edid_input_count(const struct edid_input *input);

/* Lends the EDID at `index`, counted from 0, until the input is freed. Returns NULL past the last.
 */
EDID_API const struct edid_dump *edid_input_at(const struct edid_input *input, size_t index);

/* It may be NULL. */
EDID_API void edid_input_free(struct edid_input *input);

#endif
