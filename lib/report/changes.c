#include "report/changes.h"

#include <string.h>

#include "util/escape.h"

static const char *const verdict_names[] = {
	[EDID_VERDICT_INTACT] = "intact",
	[EDID_VERDICT_REPAIRED] = "repaired",
	[EDID_VERDICT_AMBIGUOUS] = "ambiguous",
	[EDID_VERDICT_REREAD] = "reread",
	[EDID_VERDICT_UNRECOVERABLE] = "unrecoverable",
};

struct listing {
	struct text *text;
	const char *prefix; /* What precedes the next JSON entry. */
};

static void put_line(const struct difference *difference, void *context)
{
	const struct listing *const listing = context;
	const struct side *const a = &difference->a;
	const struct side *const b = &difference->b;

	edid_print(listing->text, "0x%02zx  %s: %s -> %s", difference_offset(difference),
	           difference->path, a->value ? a->value : "(absent)",
	           b->value ? b->value : "(absent)");
	if (a->value && b->value && a->offset != b->offset)
		edid_print(listing->text, " (at 0x%02zx)", b->offset);
	edid_puts(listing->text, "\n");
}

void edid_put_diff(struct text *text, struct span a, struct span b)
{
	text->failed |= !edid_compare_fields(a, b, put_line, &(struct listing){ text, "" });
}

static void put_member(struct text *text, const char *key, const char *value)
{
	edid_print(text, ", \"%s\": ", key);
	if (value)
		edid_put_json_string(text, value, strlen(value));
	else
		edid_puts(text, "null");
}

static void put_entry(const struct difference *difference, void *context)
{
	struct listing *const listing = context;

	edid_print(listing->text, "%s{\"offset\": %zu", listing->prefix,
	           difference_offset(difference));
	put_member(listing->text, "field", difference->path);
	put_member(listing->text, "from", difference->a.value);
	put_member(listing->text, "to", difference->b.value);
	edid_puts(listing->text, "}");
	listing->prefix = ", ";
}

static void put_entries(struct text *text, struct span a, struct span b)
{
	edid_puts(text, "[");
	text->failed |= !edid_compare_fields(a, b, put_entry, &(struct listing){ text, "" });
	edid_puts(text, "]}");
}

void edid_put_diff_json(struct text *text, struct span a, struct span b)
{
	edid_print(text, "{\"equal\": %s, \"changes\": ", same_bytes(a, b) ? "true" : "false");
	put_entries(text, a, b);
	edid_puts(text, "\n");
}

/* Unknown bytes and a base block's missing end have no value, so they take the candidate's. */
static struct span known_part(const struct edid_dump *dump, const struct candidate *candidate,
                              uint8_t *copy)
{
	memcpy(copy, candidate->bytes, candidate->size);
	for (size_t at = 0; at < dump->size; at++)
		if (!dump->unknown || !dump->unknown[at] || at >= candidate->size)
			copy[at] = dump->bytes[at];
	return (struct span){ copy, MAX(dump->size, MIN(candidate->size, EDID_BLOCK_SIZE)) };
}

static bool is_in_reason(const struct candidate *candidate, size_t at)
{
	struct phrase change;
	struct text text = TEXT_ON(change.text);

	edid_print(&text, "0x%02zx from 0x", at);
	return strstr(candidate->reason, change.text);
}

static void put_changed_bytes(struct text *text, const struct edid_dump *dump,
                              const struct candidate *candidate)
{
	const size_t most_listed = 32;
	size_t count = 0;

	for (size_t at = 0; at < MIN(dump->size, candidate->size); at++) {
		const bool is_unknown = dump->unknown && dump->unknown[at];

		if ((!is_unknown && dump->bytes[at] == candidate->bytes[at]) ||
		    is_in_reason(candidate, at) || count++ >= most_listed)
			continue;
		if (is_unknown)
			edid_print(text, "       0x%02zx: unknown -> 0x%02x\n", at,
			           candidate->bytes[at]);
		else
			edid_print(text, "       0x%02zx: 0x%02x -> 0x%02x\n", at, dump->bytes[at],
			           candidate->bytes[at]);
	}
	if (count > most_listed)
		edid_print(text, "       and %zu more\n", count - most_listed);
}

void edid_put_repair(struct text *text, const struct edid_dump *dump, const struct repair *repair)
{
	const size_t shown =
		repair->verdict == EDID_VERDICT_REPAIRED ? MIN(repair->count, 1) : repair->count;

	edid_print(text, "%s: %s\n", verdict_names[repair->verdict], repair->explanation);
	for (size_t i = 0; i < shown; i++) {
		edid_print(text, "%3zu. ", i + 1);
		edid_put_for_terminal(text, repair->candidates[i].reason);
		edid_puts(text, "\n");
		if (shown == 1)
			put_changed_bytes(text, dump, &repair->candidates[i]);
	}
}

void edid_put_repair_json(struct text *text, const struct edid_dump *dump,
                          const struct repair *repair)
{
	uint8_t copy[EDID_MAX_SIZE];

	edid_print(text, "{\"verdict\": \"%s\"", verdict_names[repair->verdict]);
	put_member(text, "cause", repair->cause);
	put_member(text, "explanation", repair->explanation);
	edid_puts(text, ", \"candidates\": [");
	for (const struct candidate *candidate = repair->candidates;
	     candidate < repair->candidates + repair->count; candidate++) {
		edid_puts(text,
		          candidate == repair->candidates ? "{\"hex\": \"" : ", {\"hex\": \"");
		edid_put_hex(text, candidate->bytes, candidate->size);
		edid_puts(text, "\"");
		put_member(text, "reason", candidate->reason);
		edid_puts(text, ", \"changes\": ");
		put_entries(text, known_part(dump, candidate, copy),
		            (struct span){ candidate->bytes, candidate->size });
	}
	edid_puts(text, "]}\n");
}
