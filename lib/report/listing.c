/* Plain lists of the fields and of the modes. */
#include "codec/modes.h"
#include "fields/value.h"
#include "fields/walk.h"
#include "report/report.h"

enum { MOST_UNSET = 48 }; /* A longer set is of numbers, which need no listing. */

struct listing {
	struct text *text;
	const char *prefix;
	size_t count;
	bool shows_unset;
};

static void put_unset(struct text *text, const struct node *node)
{
	const char *separator = " (not set: ";

	for (uint32_t i = 0; i < node->field->size; i++) {
		struct phrase name;
		struct text member = TEXT_ON(name.text);

		if (!bits_get(node->scope.bytes, set_member_bits(node->field, i)) &&
		    edid_value_name(node->field, i, &member)) {
			edid_print(text, "%s%s", separator, name.text);
			separator = ", ";
		}
	}
	edid_puts(text, *separator == ',' ? ")" : "");
}

static void list_field(const struct node *node, void *context)
{
	struct listing *const listing = context;
	const size_t length = strlen(listing->prefix);

	if (!is_value(node) || strncmp(node->path, listing->prefix, length) != 0 ||
	    (length && !strchr(".[", node->path[length])))
		return;
	listing->count++;
	if (node->implied && node->path[length] &&
	    !(node->field &&
	      (node->field->derive || (listing->shows_unset && node->kind >= NODE_FLAG))))
		return;
	edid_print(listing->text, "%s = ", node->path);
	edid_put_value(listing->text, node);
	edid_put_meaning(listing->text, node);
	if (listing->shows_unset && node->kind == NODE_SET && node->field->size <= MOST_UNSET)
		put_unset(listing->text, node);
	edid_puts(listing->text, "\n");
}

static void list_mode(const struct edid_mode *mode, void *context)
{
	struct listing *const listing = context;

	edid_print(listing->text, "%3zu  ", ++listing->count);
	edid_put_mode(listing->text, mode);
}

bool edid_list_fields(struct text *text, const struct edid_dump *dump,
                      const struct edid_options *options, struct edid_error *error)
{
	struct listing listing = { text, options->path ? options->path : "",
		                   .shows_unset = options->verbose };

	edid_walk(dump->bytes, dump->size, list_field, &listing);
	return listing.count ||
	       FAIL_AS(error, EDID_FAULT_UNKNOWN_PATH, 0, "there is no such field");
}

void edid_list_modes(struct text *text, const struct edid_dump *dump)
{
	edid_each_mode(dump->bytes, dump->size, list_mode, &(struct listing){ .text = text });
}
