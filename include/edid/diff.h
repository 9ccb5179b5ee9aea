/* Two EDIDs compared field by field. Lists are aligned, so an added entry is one difference. */
#ifndef EDID_DIFF_H
#define EDID_DIFF_H

#include <edid/common.h>

/* It is lent to a callback. */
struct edid_difference {
	const char *path;
	size_t offset;
	const char *from, *to; /* Escaped, and with their units; NULL where the field is absent. */
};

typedef void edid_difference_fn(const struct edid_difference *difference, void *context);

/* Calls `visit` for each difference between two EDIDs. Returns false if memory runs out. */
EDID_API EDID_MUST_USE bool edid_diff(const uint8_t *from, size_t from_size, const uint8_t *to,
                                      size_t to_size, edid_difference_fn *visit, void *context);

/* Returns the same as lines of text or as JSON, for the caller to free(); NULL if memory runs out.
 */
EDID_API EDID_MUST_USE char *edid_write_diff(const uint8_t *from, size_t from_size,
                                             const uint8_t *to, size_t to_size, bool as_json);

#endif
