/* Finding panels in a collection of EDIDs. */
#ifndef EDID_SEARCH_H
#define EDID_SEARCH_H

#include <edid/dump.h>

/* A panel must meet each member that is not NULL. */
struct edid_query {
	size_t size;
	const char *model; /* A model or a Dell part number, whatever its case and spacing. */
	const char *id;    /* A maker and a product code, such as "AUO223E". */
	const struct edid_dump
		*fits; /* The panel that it is to replace. It must outlast the search. */
};

struct edid_search;

/* Returns NULL, and fills `error`, if the query is not valid or if memory runs out. */
EDID_API EDID_MUST_USE struct edid_search *edid_search_new(const struct edid_query *query,
                                                           struct edid_error *error);

/*
 * Offers an EDID from the file `source`. Returns whether it is kept: it is sound, it matches, and
 * it differs from those before it by more than its serial number and date.
 */
EDID_API bool edid_search_offer(struct edid_search *search, const struct edid_dump *dump,
                                const char *source);

/* Returns a line of text or JSON for each match, best first, for the caller to free(); NULL if
 * memory has run out. */
EDID_API EDID_MUST_USE char *edid_search_write(struct edid_search *search, bool as_json);

/* It may be NULL. */
EDID_API void edid_search_free(struct edid_search *search);

#endif
