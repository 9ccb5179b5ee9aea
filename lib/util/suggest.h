/* Finding what a mistyped word was meant to be. */
#ifndef UTIL_SUGGEST_H
#define UTIL_SUGGEST_H

#include "util/text.h"

/* Start with the typed word alone, and offer every known word. */
struct suggestion {
	const char *typed;
	char nearest[128];
	size_t distance;
};

void edid_suggest(struct suggestion *suggestion, const char *known);

/* Whether the nearest word is near enough to be a likely slip. */
bool edid_is_likely_slip(const struct suggestion *suggestion);

#endif
