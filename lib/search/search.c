/* Finds the EDIDs of a collection that match a model, an id or a panel to replace. */
#include <edid/search.h>
#include <edid/summary.h>
#include <stdlib.h>

#include "codec/descriptor.h"
#include "codec/summary.h"
#include "edit/swap.h"
#include "repair/steps.h"
#include "timing/timing.h"
#include "util/escape.h"

/* How well a text matches a model, best first. */
enum closeness { SAME, STARTS_SO, CONTAINS, ABRIDGED, NO_MATCH };

enum { BUCKETS = 1 << 16, SHORTEST_ABRIDGED = 5 };

struct match {
	uint8_t *bytes;
	size_t size;
	char *source;
	size_t next; /* One more than the index of the next in its bucket, or 0. */
	unsigned rank;
	struct edid_summary summary;
};

struct edid_search {
	struct phrase model, id; /* In small letters and digits alone. */
	const struct edid_dump *fits;
	struct match *matches;
	size_t count;
	size_t buckets[BUCKETS];
	bool failed;
};

static struct phrase plain_word(const char *prefix, const char *text, size_t length)
{
	struct phrase word;
	struct text plain = TEXT_ON(word.text);

	for (; *prefix; prefix++)
		edid_print(&plain, "%c", to_lower(*prefix));
	for (size_t i = 0; i < length && text[i] && text[i] != '\n'; i++)
		if (is_alnum(text[i]))
			edid_put(&plain, &(char){ (char)to_lower(text[i]) }, 1);
	return word;
}

static struct phrase id_of(const uint8_t *edid)
{
	struct phrase id;
	struct text text = TEXT_ON(id.text);

	edid_print(&text, "%s%04X", edid_letters_phrase(bits_get(edid, BASE_MANUFACTURER)).text,
	           bits_get(edid, BASE_PRODUCT));
	return id;
}

static bool is_id(const char *word)
{
	uint32_t code;

	return strlen(word) == 7 && is_letter(word[0]) && is_letter(word[1]) &&
	       is_letter(word[2]) && edid_parse_digits(word + 3, 4, 16, &code);
}

struct edid_search *edid_search_new(const struct edid_query *query, struct edid_error *error)
{
	struct edid_query whole = { .size = sizeof(whole) };

	if (!edid_take_sized(&whole, query, error))
		return NULL;

	const struct phrase model = plain_word("", whole.model ? whole.model : "", SIZE_MAX);
	const struct phrase id = plain_word("", whole.id ? whole.id : "", SIZE_MAX);
	const bool is_valid =
		(!whole.model || *model.text ||
	         edid_fail(error, 0, "a model needs a letter or a digit")) &&
		(!whole.id || is_id(id.text) ||
	         edid_fail(error, 0,
	                   "an id is three letters and four hex digits, such as AUO223E")) &&
		(!whole.fits || edid_dump_is_complete(whole.fits, error));
	struct edid_search *const search = is_valid ? calloc(1, sizeof(*search)) : NULL;

	if (search) {
		search->model = model;
		search->id = id;
		search->fits = whole.fits;
	} else if (is_valid) {
		edid_fail_for_memory(error);
	}
	return search;
}

/* Dell has seven characters for a model, so it leaves some out: B121EW4 is the B121EW04. */
static bool is_abridged(const char *wanted, const char *stored)
{
	const size_t kept = 4;
	const char *rest = stored;

	for (const char *c = wanted; *c && c < wanted + strlen(stored) + 2; c++)
		rest += *rest == *c;
	return !*rest && strlen(stored) > SHORTEST_ABRIDGED && !strncmp(wanted, stored, kept);
}

/* A label says more than the EDID does: "CN-0M4RTT-72090" has the Dell part M4RTT in it. */
static enum closeness closeness_of(const char *wanted, const char *stored, bool is_part)
{
	const char *const found = strstr(stored, wanted);

	if (found)
		return found > stored ? CONTAINS : stored[strlen(wanted)] ? STARTS_SO : SAME;
	return is_part && strlen(stored) >= SHORTEST_ABRIDGED && strstr(wanted, stored) ? ABRIDGED
	                                                                                : NO_MATCH;
}

static enum closeness match_text(const char *wanted, const uint8_t *edid, size_t at, size_t size)
{
	const struct phrase maker = edid_letters_phrase(bits_get(edid, BASE_MANUFACTURER));
	const struct phrase word = plain_word("", (const char *)edid + at, size);
	const enum closeness alone =
		closeness_of(wanted, word.text, strpbrk(word.text, "0123456789"));
	const enum closeness after_maker = closeness_of(
		wanted, plain_word(maker.text, (const char *)edid + at, size).text, false);

	return MIN(alone, after_maker);
}

static enum closeness match_model(const char *wanted, const uint8_t *edid)
{
	enum closeness best = NO_MATCH;

	for (size_t at = slot_offset(0); at < slot_offset(DESCRIPTOR_SLOTS);
	     at += DESCRIPTOR_SIZE) {
		const enum edid_descriptor_type type = edid_descriptor_type(edid, at);
		enum closeness part = NO_MATCH;
		enum closeness text = NO_MATCH;

		if (type == EDID_DESCRIPTOR_DELL_PART) {
			part = match_text(wanted, edid, at + PAYLOAD_AT, DELL_PART_NUMBER_SIZE);
			text = match_text(wanted, edid, at + DELL_SUPPLIER_AT, DELL_SUPPLIER_SIZE);
			if (is_abridged(wanted,
			                plain_word("", (const char *)edid + at + DELL_SUPPLIER_AT,
			                           DELL_SUPPLIER_SIZE)
			                        .text))
				text = MIN(text, ABRIDGED);
		} else if (type == EDID_DESCRIPTOR_NAME || type == EDID_DESCRIPTOR_TEXT) {
			text = match_text(wanted, edid, at + PAYLOAD_AT, PAYLOAD_SIZE);
		}
		best = MIN(best, MIN(part, text));
	}
	return best;
}

/* A caution weighs more than what cannot be told, and that more than a harmless difference. */
static void weigh_comparison(const struct edid_comparison *comparison, void *context)
{
	static const unsigned weights[] = {
		[EDID_FIT_UNKNOWN] = 2, [EDID_FIT_CAUTION] = 16, [EDID_FIT_MISFIT] = 0
	};

	*(unsigned *)context += weights[comparison->fit] +
	                        (strcmp(comparison->old_value, comparison->new_value) != 0);
}

static bool rank_dump(const struct edid_search *search, const struct edid_dump *dump,
                      unsigned *rank)
{
	const enum closeness closeness =
		*search->model.text ? match_model(search->model.text, dump->bytes) : SAME;

	*rank = 256 * closeness;
	return closeness != NO_MATCH &&
	       (!*search->id.text ||
	        !strcmp(search->id.text, plain_word("", id_of(dump->bytes).text, SIZE_MAX).text)) &&
	       (!search->fits ||
	        edid_compare(search->fits, dump, weigh_comparison, rank) != EDID_FIT_MISFIT);
}

static size_t bucket_of(struct span edid)
{
	uint32_t hash = 0;

	for (size_t at = 0; at < edid.size; at++)
		hash = hash * 31 + (edid_is_units_own(edid.bytes, at) ? 0 : edid.bytes[at]);
	return (hash ^ hash >> 16) % BUCKETS;
}

static bool is_known(const struct edid_search *search, size_t bucket, struct span edid)
{
	for (size_t i = search->buckets[bucket]; i; i = search->matches[i - 1].next)
		if (edid_is_same_model(edid, (struct span){ search->matches[i - 1].bytes,
		                                            search->matches[i - 1].size }))
			return true;
	return false;
}

bool edid_search_offer(struct edid_search *search, const struct edid_dump *dump, const char *source)
{
	const struct span edid = { dump->bytes, edid_declared_size(dump->bytes, dump->size) };
	struct match match = { .size = edid.size, .summary.size = sizeof(match.summary) };

	if (dump->unknown || !edid_is_sound(dump->bytes, dump->size))
		return false;

	const size_t bucket = bucket_of(edid);

	if (is_known(search, bucket, edid) || !rank_dump(search, dump, &match.rank) ||
	    !edid_summarize(edid.bytes, edid.size, &match.summary))
		return false;

	struct match *const matches = edid_grow(search->matches, search->count, sizeof(*matches));

	search->failed |= !matches;
	if (!matches)
		return false;
	match.bytes = edid_copy(edid.bytes, edid.size);
	match.source = edid_copy(source, strlen(source));
	match.next = search->buckets[bucket];
	search->matches = matches;
	matches[search->count++] = match;
	search->failed |= !match.bytes || !match.source;
	if (match.bytes)
		search->buckets[bucket] = search->count;
	return true;
}

static int compare_matches(const void *a, const void *b)
{
	const struct match *const x = *(const struct match *const *)a;
	const struct match *const y = *(const struct match *const *)b;
	const int by_model = strcmp(edid_best_name(&x->summary), edid_best_name(&y->summary));

	if (x->rank != y->rank)
		return x->rank < y->rank ? -1 : 1;
	return by_model ? by_model : strcmp(x->source, y->source);
}

static struct phrase mode_of(const struct match *match)
{
	const struct edid_timing *const timing = &match->summary.preferred;

	return timing->pixel_clock_khz ? edid_mode_phrase(timing) : (struct phrase){ "" };
}

static void put_line(struct text *text, const struct match *match)
{
	const struct edid_summary *const summary = &match->summary;
	const uint32_t tenths = edid_diagonal(summary->width_mm, summary->height_mm);

	edid_print(text, "%s  %-14s %-6s %-23s %3u.%u in  ", id_of(match->bytes).text,
	           edid_best_name(summary), summary->dell_part, mode_of(match).text, tenths / 10,
	           tenths % 10);
	edid_put_for_terminal(text, match->source);
	edid_puts(text, "\n");
}

static void put_json(struct text *text, const struct match *match)
{
	const struct edid_summary *const summary = &match->summary;
	const struct phrase id = id_of(match->bytes);
	const struct phrase mode = mode_of(match);
	const char *const members[][2] = { { "source", match->source },
		                           { "id", id.text },
		                           { "model", edid_best_name(summary) },
		                           { "dell_part", summary->dell_part },
		                           { "mode", mode.text } };

	for (size_t i = 0; i < COUNT(members); i++) {
		edid_print(text, "%s\"%s\": ", i ? ", " : "{", members[i][0]);
		edid_put_json_string(text, members[i][1], strlen(members[i][1]));
	}
	edid_print(text, ", \"width_mm\": %u, \"height_mm\": %u, \"hex\": \"", summary->width_mm,
	           summary->height_mm);
	edid_put_hex(text, match->bytes, match->size);
	edid_puts(text, "\"}\n");
}

char *edid_search_write(struct edid_search *search, bool as_json)
{
	const struct match **const order =
		search->failed ? NULL : calloc(search->count + 1, sizeof(const struct match *));
	struct text text = edid_text();

	if (!order)
		return NULL;
	for (size_t i = 0; i < search->count; i++)
		order[i] = &search->matches[i];
	qsort(order, search->count, sizeof(const struct match *), compare_matches);
	for (size_t i = 0; i < search->count; i++)
		(as_json ? put_json : put_line)(&text, order[i]);
	free(order);
	return edid_finish_text(&text, NULL, NULL);
}

void edid_search_free(struct edid_search *search)
{
	for (size_t i = 0; search && i < search->count; i++) {
		free(search->matches[i].bytes);
		free(search->matches[i].source);
	}
	free(search ? search->matches : NULL);
	free(search);
}
