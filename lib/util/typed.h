/* Values as people type them. */
#ifndef UTIL_TYPED_H
#define UTIL_TYPED_H

#include "util/text.h"

/*
 * Gives a short value in one spelling: small letters, no spaces, "x" and "-" for their look-alikes,
 * a point for a decimal comma, and no `unit` after a number. One that is too long gives "".
 */
struct phrase edid_plain_value(const char *typed, const char *unit);

#endif
