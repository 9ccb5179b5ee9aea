/* The dumps in a text, in whatever notations it uses. */
#ifndef READ_NOTATIONS_H
#define READ_NOTATIONS_H

#include "read/read.h"

/* How good the best of the dumps is. */
enum grade { GRADE_NOTHING, GRADE_STRAY, GRADE_SHORT, GRADE_WHOLE };

/*
 * Fills an empty `input` from `plain`, which is `original` simplified. `plain` is written to while
 * it is read, and is left as it was.
 */
enum grade edid_read_notations(struct text *plain, const char *original, struct input *input);

#endif
