#include "report/digest.h"

#include <stdlib.h>
#include <string.h>

#include "report/report.h"

enum { MOST_LISTED = 24 };

void edid_add_to_digest(const struct edid_remark *remark, void *context)
{
	struct digest *const digest = context;
	struct edid_remark *const remarks =
		edid_grow(digest->remarks, digest->count, sizeof(*remarks));

	if (!digest->messages.grow)
		digest->messages = edid_text();
	digest->messages.failed |= !remarks;
	if (!remarks)
		return;
	digest->remarks = remarks;
	remarks[digest->count++] = *remark;
	edid_put(&digest->messages, remark->message, strlen(remark->message) + 1);
}

static void put_line(struct text *text, const struct digest *digest,
                     const struct edid_remark *remark)
{
	edid_puts(text, digest->source ? "" : "  ");
	edid_put_remark(text, digest->source, remark, digest->color);
}

/* Figures are listed with their values, and other remarks by address. */
static void list_places(struct text *list, const struct edid_remark *first,
                        const struct edid_remark *end, const struct edid_remark *lead)
{
	size_t listed = 0;

	for (const struct edid_remark *remark = first; remark < end && listed <= MOST_LISTED;
	     remark++) {
		const char *const cut = remark->rule == &edid_rules[RULE_DATASHEET_TYPICAL]
		                                ? strstr(remark->message, ", not ")
		                                : NULL;
		char place[96];
		struct text text = TEXT_ON(place);

		if (cut)
			edid_put(&text, remark->message, (size_t)(cut - remark->message));
		else if (remark->offset != EDID_NO_OFFSET && remark->offset != lead->offset)
			edid_print(&text, "0x%02zx", remark->offset);
		if (text.length && !strstr(list->data, place))
			edid_print(list, "%s%s", list->length ? ", " : "",
			           listed++ < MOST_LISTED ? place : "and more");
	}
}

/* The first remark speaks for the others, unless one is about the checksum. */
static void put_folded(struct text *text, const struct digest *digest,
                       const struct edid_remark *first, const struct edid_remark *end)
{
	char places[MESSAGE_CAPACITY];
	char message[3 * MESSAGE_CAPACITY];
	struct text texts[] = { TEXT_ON(places), TEXT_ON(message) };
	struct edid_remark lead = *first;

	for (const struct edid_remark *remark = end; remark-- > first;)
		lead = remark->offset == CHECKSUM_AT ? *remark : lead;
	list_places(&texts[0], first, end, &lead);
	if (lead.rule == &edid_rules[RULE_DATASHEET_TYPICAL]) {
		edid_print(&texts[1],
		           "%zu figures are not the typical ones, but are within any limits: %s",
		           (size_t)(end - first), places);
		lead.offset = EDID_NO_OFFSET;
	} else {
		edid_print(&texts[1], "%s (and %zu more of this rule%s%s)", lead.message,
		           (size_t)(end - first) - 1, *places ? ", at " : "", places);
	}
	lead.message = message;
	put_line(text, digest, &lead);
}

/* Messages lie in the order that they came in. Errors keep that order: the first is the cause. */
static int compare_remarks(const void *a, const void *b)
{
	const struct edid_remark *const x = a;
	const struct edid_remark *const y = b;

	if (x->rule->severity != y->rule->severity)
		return x->rule->severity > y->rule->severity ? -1 : 1;
	if (x->rule != y->rule && x->rule->severity != EDID_ERROR)
		return strcmp(x->rule->name, y->rule->name);
	return (x->message > y->message) - (x->message < y->message);
}

/* Each error, and each figure that is outside its limits, has its own cause and cure. */
static bool folds(const struct digest *digest, const struct edid_rule *rule)
{
	return !digest->is_verbose && rule->severity != EDID_ERROR &&
	       rule != &edid_rules[RULE_DATASHEET_LIMIT];
}

void edid_put_digest(struct text *text, struct digest *digest)
{
	const size_t count = digest->messages.failed ? 0 : digest->count;
	struct edid_remark *const remarks = digest->remarks;

	text->failed |= digest->messages.failed;
	for (size_t i = 0; i < count; i++)
		remarks[i].message =
			i ? strchr(remarks[i - 1].message, '\0') + 1 : digest->messages.data;
	if (count > 1)
		qsort(remarks, count, sizeof(*remarks), compare_remarks);
	for (size_t first = 0, end; first < count; first = end) {
		for (end = first + 1; end < count && remarks[end].rule == remarks[first].rule &&
		                      folds(digest, remarks[end].rule);)
			end++;
		if (end - first > 1)
			put_folded(text, digest, remarks + first, remarks + end);
		else
			put_line(text, digest, &remarks[first]);
	}
	free(remarks);
	free(digest->messages.data);
	digest->remarks = NULL;
	digest->count = 0;
	digest->messages = edid_text();
}
