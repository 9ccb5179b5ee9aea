/* One EDID from a file and to JSON, in one call each. <edid/input.h> and <edid/write.h> do more. */
#ifndef EDID_FORMAT_H
#define EDID_FORMAT_H

#include <edid/common.h>

/*
 * Reads the one EDID in the `length` bytes at `content`, which may be binary, JSON, a dump in a log
 * or a datasheet's table. Returns its bytes, for the caller to free(), and stores their number in
 * `size`. A damaged EDID is returned as it is.
 *
 * Returns NULL, and fills `error`, if the content holds no EDID or several, if a byte is unknown,
 * if a JSON value does not fit, or if memory runs out. A byte that only the checksum could supply
 * counts as unknown here, since this call has no way to say that it was recovered.
 */
EDID_API uint8_t *edid_read(const void *content, size_t length, size_t *size,
                            struct edid_error *error);

/*
 * Returns the `size` bytes at `edid` as an edid-json(5) document, for the caller to free().
 * Returns NULL if `size` is under one block or over EDID_MAX_SIZE, or if memory runs out.
 */
EDID_API char *edid_to_json(const uint8_t *edid, size_t size);

#endif
