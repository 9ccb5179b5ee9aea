#include "dump/input.h"

#include <stdlib.h>
#include <string.h>

#include "codec/extension.h"

void edid_input_clear(struct edid_input *input)
{
	for (size_t i = 0; i < input->count; i++)
		edid_dump_clear(&input->dumps[i]);
	free(input->dumps);
	*input = (struct edid_input){ 0 };
}

struct edid_dump *edid_input_add(struct edid_input *input)
{
	struct edid_dump *const dumps = edid_grow(input->dumps, input->count, sizeof(*dumps));

	input->failed |= !dumps;
	if (!dumps)
		return NULL;
	input->dumps = dumps;
	dumps[input->count] = (struct edid_dump){ .reads = 1 };
	return &dumps[input->count++];
}

void edid_input_move(struct edid_input *input, struct edid_dump *dump)
{
	struct edid_dump *const place = edid_input_add(input);

	if (place) {
		*place = *dump;
		*dump = (struct edid_dump){ 0 };
	}
}

static size_t hash_of(const struct edid_dump *dump)
{
	uint32_t hash = 2166136261U;

	for (size_t i = 0; i < dump->size; i++)
		hash = (hash ^ dump->bytes[i]) * 16777619U;
	return hash;
}

static bool is_repeat(const struct edid_dump *a, const struct edid_dump *b)
{
	return a->size == b->size && !memcmp(a->bytes, b->bytes, a->size) &&
	       !a->unknown == !b->unknown &&
	       (!a->unknown || !memcmp(a->unknown, b->unknown, a->size)) &&
	       (!a->connector[0] || !b->connector[0] || !strcmp(a->connector, b->connector));
}

/* Returns the earlier dump that `dump` repeats, or else enters it in the table under `index`. */
static struct edid_dump *find_earlier(struct edid_input *input, size_t *table, size_t slots,
                                      const struct edid_dump *dump, size_t index)
{
	/* Giving up keeps the time linear when one EDID comes under endless connector names. */
	const size_t most_probes = 64;
	size_t slot = hash_of(dump) % slots;

	for (size_t probes = 0; table[slot]; slot = (slot + 1) % slots) {
		if (is_repeat(&input->dumps[table[slot] - 1], dump))
			return &input->dumps[table[slot] - 1];
		if (++probes == most_probes)
			return NULL;
	}
	table[slot] = index + 1;
	return NULL;
}

void edid_input_merge(struct edid_input *input)
{
	if (input->count < 2)
		return;

	const size_t slots = 2 * input->count + 1;
	size_t *const table = calloc(slots, sizeof(*table));
	size_t kept = 0;

	input->failed |= !table;
	if (!table)
		return;
	for (size_t i = 0; i < input->count; i++) {
		struct edid_dump dump = input->dumps[i];
		struct edid_dump *const earlier = find_earlier(input, table, slots, &dump, kept);

		if (!earlier) {
			input->dumps[kept++] = dump;
			continue;
		}
		earlier->reads += dump.reads;
		edid_dump_add_instances(earlier, dump.instances);
		input->failed |= earlier->failed;
		if (!earlier->connector[0])
			memcpy(earlier->connector, dump.connector, sizeof(dump.connector));
		edid_dump_clear(&dump);
	}
	input->count = kept;
	free(table);
}

static bool is_recovered(const struct edid_dump *dump)
{
	for (size_t i = 0; i < dump->note_count; i++)
		if (dump->notes[i].rule == RULE_TABLE_RECOVERED)
			return true;
	return false;
}

bool edid_input_is_verified(const struct edid_input *input)
{
	const struct edid_dump *const dump = input->dumps;

	return input->count && !dump->unknown && !is_recovered(dump) &&
	       edid_is_sound(dump->bytes, dump->size);
}

/* How well an input's first dump was read. */
struct quality {
	size_t known;    /* Bytes that were read, not recovered. */
	size_t verified; /* Blocks whose checksums confirm them. */
};

static struct quality quality_of(const struct edid_input *input)
{
	const struct edid_dump *const dump = input->dumps;

	if (!input->count || dump->size < EDID_BLOCK_SIZE)
		return (struct quality){ 0 };

	const size_t size = edid_usable_size(dump->bytes, dump->size);
	struct quality quality = { .known = size - edid_dump_count_unknown(dump, 0, size) -
		                            is_recovered(dump) };

	for (size_t at = 0; at < size && !dump->unknown && !is_recovered(dump);
	     at += EDID_BLOCK_SIZE)
		quality.verified += checksum_fits(dump->bytes + at);
	return quality;
}

static bool is_better_read(struct quality a, struct quality b)
{
	return a.known != b.known ? a.known > b.known : a.verified > b.verified;
}

void edid_keep_better(struct edid_input *best, struct edid_input *attempt)
{
	const bool failed =
		best->failed || attempt->failed || (attempt->count && attempt->dumps->failed);
	const bool is_better =
		!failed && (!best->count || is_better_read(quality_of(attempt), quality_of(best)));

	edid_input_clear(is_better ? best : attempt);
	*best = is_better ? *attempt : *best;
	best->failed = failed;
}
