/* Fits the model of repair/classes.h to lines of "WEIGHT HEX" on standard input, and prints
 * priors.c. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "repair/classes.h"
#include "util/memory.h"

/* What an entry must save over the corpus, in bits, to be worth its place. */
#define LEAST_GAIN 14.0
#define DISCOUNT 0.3
#define UNSEEN 0.5

enum {
	VALUES = 256,
	FARTHEST_PARENT = 72,
	LOW_BITS_AT = 0x19,
	COORDINATES_AT = 0x1b,
	COORDINATES_END = 0x23
};

struct sample {
	const uint8_t *block;
	uint32_t at, context;
	double weight;
	double chance; /* Of its value, by the parents chosen so far. */
};

struct samples {
	struct sample *items;
	size_t count;
};

/* The samples of one context, split by the value of one more parent. */
struct tally {
	double weights[VALUES][VALUES], chances[VALUES][VALUES];
	double totals[VALUES], listed[VALUES], listed_before[VALUES];
};

struct fit {
	size_t class, level;
	uint8_t parent;
	bool is_final; /* The entries are kept, and the samples updated. */
};

static struct samples classes[CLASSES];
static uint8_t parents[CLASSES][MAX_PARENTS];
static struct tally tally;
static uint32_t *entries;
static size_t entry_count;

static void *grown(void *items, size_t count, size_t size)
{
	void *const result = edid_grow(items, count, size);

	if (!result)
		abort();
	return result;
}

static void add_entry(const struct fit *fit, uint32_t context, uint32_t value, double chance)
{
	const long cost = lround(-BIT_COST * log2(MIN(chance, 1)));

	entries = grown(entries, entry_count, sizeof(*entries));
	entries[entry_count++] = prior_key(fit->class, fit->level, context, value) |
	                         MIN((uint32_t)cost, ones(COST_BITS));
}

static uint8_t row_of(const struct sample *sample, const struct fit *fit)
{
	return fit->level ? parent_value(sample->block, sample->at, fit->parent) : 0;
}

static double escape_of(size_t row)
{
	return MIN(1, (1 - tally.listed[row]) / MAX(1 - tally.listed_before[row], 1e-9));
}

/* Decides once for each value whether to list it. Returns the bits that this saves. */
static double list_value(const struct sample *sample, const struct fit *fit)
{
	const size_t row = row_of(sample, fit);
	const uint8_t value = sample->block[sample->at];
	const double weight = tally.weights[row][value];
	const double chance = (weight - DISCOUNT) / (tally.totals[row] + UNSEEN);
	const double gain = chance > 0 ? weight * log2(chance / sample->chance) - LEAST_GAIN : 0;

	tally.weights[row][value] = 0;
	if (gain <= 0)
		return 0;
	tally.chances[row][value] = chance;
	tally.listed[row] += chance;
	tally.listed_before[row] += sample->chance;
	if (fit->is_final)
		add_entry(fit, sample->context << 8 | (uint32_t)row, value, chance);
	return gain;
}

static void adopt(struct sample *first, struct sample *end, const struct fit *fit)
{
	for (uint32_t row = 0; row < VALUES; row++)
		if (tally.listed[row] > 0)
			add_entry(fit, first->context << 8 | row, ESCAPE, escape_of(row));
	for (struct sample *sample = first; sample < end; sample++) {
		const uint8_t row = row_of(sample, fit);
		const double listed = tally.chances[row][sample->block[sample->at]];

		sample->chance = listed > 0 ? listed : sample->chance * escape_of(row);
		sample->context = sample->context << 8 | row;
	}
}

static double fit_context(struct sample *first, struct sample *end, const struct fit *fit)
{
	double saved = 0;

	for (const struct sample *sample = first; sample < end; sample++) {
		tally.weights[row_of(sample, fit)][sample->block[sample->at]] += sample->weight;
		tally.totals[row_of(sample, fit)] += sample->weight;
	}
	for (const struct sample *sample = first; sample < end; sample++)
		saved += list_value(sample, fit);
	if (fit->is_final)
		adopt(first, end, fit);
	for (const struct sample *sample = first; sample < end; sample++) {
		const uint8_t row = row_of(sample, fit);

		tally.chances[row][sample->block[sample->at]] = 0;
		tally.totals[row] = tally.listed[row] = tally.listed_before[row] = 0;
	}
	return saved;
}

/* The samples are in the order of their contexts. */
static double fit_level(const struct samples *samples, const struct fit *fit)
{
	struct sample *const last = samples->items + samples->count;
	double saved = 0;

	for (struct sample *first = samples->items, *end = first; first < last; first = end) {
		while (end < last && end->context == first->context)
			end++;
		saved += fit_context(first, end, fit);
	}
	return saved;
}

/* A parent comes earlier, but for the low bits of the chromaticity, which follow from the rest of
 * it. */
static bool may_be_parent(uint32_t parent, uint32_t earliest)
{
	const bool is_low_bits = earliest >= LOW_BITS_AT && earliest < COORDINATES_AT;
	const uint32_t place = parent >= FIXED_PARENT ? parent - FIXED_PARENT : earliest - parent;

	if (parent < FIXED_PARENT && parent > MIN(earliest, FARTHEST_PARENT))
		return false;
	if (place >= COORDINATES_AT && place < COORDINATES_END && is_low_bits)
		return true;
	return place < earliest && (is_low_bits || place < LOW_BITS_AT || place >= COORDINATES_AT);
}

static int compare_contexts(const void *a, const void *b)
{
	const struct sample *const first = a;
	const struct sample *const second = b;

	return (first->context > second->context) - (first->context < second->context);
}

static void fit_class(size_t class)
{
	const struct samples *const samples = &classes[class];
	uint32_t earliest = CHECKSUM_AT;

	for (size_t i = 0; i < samples->count; i++)
		earliest = MIN(earliest, samples->items[i].at);
	fit_level(samples, &(struct fit){ class, .is_final = true });
	for (size_t level = 1; level <= MAX_PARENTS; level++) {
		struct fit best = { class, level, .is_final = true };
		double most = 0;

		qsort(samples->items, samples->count, sizeof(struct sample), compare_contexts);
		for (uint32_t parent = 1; parent < FIXED_PARENT + slot_offset(1); parent++) {
			const double saved =
				may_be_parent(parent, earliest)
					? fit_level(samples,
			                            &(struct fit){ class, level, (uint8_t)parent,
			                                           false })
					: 0;

			best.parent = saved > most ? (uint8_t)parent : best.parent;
			most = MAX(most, saved);
		}
		if (!best.parent)
			return;
		parents[class][level - 1] = best.parent;
		fit_level(samples, &best);
	}
}

static void add_block(const char *hex, bool is_extension, double weight)
{
	uint8_t *const block = grown(NULL, 0, EDID_BLOCK_SIZE);

	for (size_t at = 0; at < EDID_BLOCK_SIZE; at++)
		block[at] = (uint8_t)(hex_value(hex[2 * at]) * 16 + hex_value(hex[2 * at + 1]));
	for (uint32_t at = 0; at < CHECKSUM_AT; at++) {
		struct samples *const samples = &classes[edid_byte_class(block, at, is_extension)];

		samples->items = grown(samples->items, samples->count, sizeof(struct sample));
		samples->items[samples->count++] =
			(struct sample){ block, at, 0, weight, 1.0 / VALUES };
	}
}

static int compare_entries(const void *a, const void *b)
{
	return (*(const uint32_t *)a > *(const uint32_t *)b) -
	       (*(const uint32_t *)a < *(const uint32_t *)b);
}

static void print_priors(void)
{
	puts("/*\n * Byte frequencies, written by './dev priors'. They were counted over a sample "
	     "of the linuxhw/EDID\n"
	     " * collection (commit cc83e52), which the users of linux-hardware.org gathered; CC "
	     "BY 4.0.\n */\n"
	     "#include \"repair/classes.h\"\n\n/* clang-format off */\nconst uint8_t "
	     "edid_prior_parents[CLASSES][MAX_PARENTS] = {");
	for (size_t i = 0; i < CLASSES; i++)
		printf("%s{ %u, %u, %u },%s", i % 6 ? " " : "\t", parents[i][0], parents[i][1],
		       parents[i][2], i % 6 == 5 ? "\n" : "");
	puts("\n};\n\nconst uint32_t edid_priors[] = {");
	qsort(entries, entry_count, sizeof(*entries), compare_entries);
	for (size_t i = 0; i < entry_count; i++)
		printf("%s0x%08x,%s", i % 16 ? "" : "\t", entries[i], i % 16 == 15 ? "\n" : "");
	printf("\n};\n/* clang-format on */\n\nconst size_t edid_prior_count = %zu;\n",
	       entry_count);
}

int main(void)
{
	static char line[2 * EDID_MAX_SIZE + 64];

	while (fgets(line, sizeof(line), stdin)) {
		char *hex;
		const double weight = strtod(line, &hex);

		for (size_t at = 1; at + 2 * EDID_BLOCK_SIZE <= strlen(hex);
		     at += 2 * EDID_BLOCK_SIZE)
			add_block(hex + at, at > 1, weight);
	}
	for (size_t class = 0; class < CLASSES; class ++)
		if (classes[class].count)
			fit_class(class);
	print_priors();
	return 0;
}
