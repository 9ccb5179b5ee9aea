/* <edid/diff.h> */
#include <edid/diff.h>

#include "dump/notes.h"
#include "report/changes.h"

struct visitor {
	edid_difference_fn *visit;
	void *context;
};

static void lend_difference(const struct difference *difference, void *context)
{
	const struct visitor *const visitor = context;

	visitor->visit(&(struct edid_difference){ difference->path, difference_offset(difference),
	                                          difference->a.value, difference->b.value },
	               visitor->context);
}

static struct span bounded(const uint8_t *bytes, size_t size)
{
	return (struct span){ bytes, MIN(size, EDID_MAX_SIZE) };
}

bool edid_diff(const uint8_t *from, size_t from_size, const uint8_t *to, size_t to_size,
               edid_difference_fn *visit, void *context)
{
	return edid_compare_fields(bounded(from, from_size), bounded(to, to_size), lend_difference,
	                           &(struct visitor){ visit, context });
}

char *edid_write_diff(const uint8_t *from, size_t from_size, const uint8_t *to, size_t to_size,
                      bool as_json)
{
	struct text text = edid_text();

	(as_json ? edid_put_diff_json : edid_put_diff)(&text, bounded(from, from_size),
	                                               bounded(to, to_size));
	return edid_finish_text(&text, NULL, NULL);
}
