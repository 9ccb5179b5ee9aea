/*
 * Runs over the EDIDs on standard input, for callgrind to count one function at a time. Prints the
 * most stack that each took.
 */
#include <edid/edid.h>
#include <stdio.h>
#include <string.h>

enum { PAINTED = 1 << 16, PAINT = 0xa5 };

typedef size_t job_fn(const uint8_t *edid, size_t size);
job_fn decode_and_check, only_sum, list_modes, get_field, summarize, as_compositor;

static void count_finding(const struct edid_finding *finding, void *context)
{
	*(size_t *)context += finding->offset;
}

size_t decode_and_check(const uint8_t *edid, size_t size)
{
	struct edid_base base;
	size_t total = 0;

	edid_decode(edid, &base);
	edid_check(edid, size, count_finding, &total);
	return total + base.product;
}

size_t only_sum(const uint8_t *edid, size_t size)
{
	size_t total = 0;

	for (size_t i = 0; i < size; i++)
		total += edid[i];
	return total;
}

size_t list_modes(const uint8_t *edid, size_t size)
{
	size_t total = 0;

	for (struct edid_mode mode = { 0 }; edid_next_mode(edid, size, &mode);)
		total += mode.timing.pixel_clock_khz;
	return total;
}

size_t get_field(const uint8_t *edid, size_t size)
{
	char value[32];

	return edid_get(edid, size, "descriptors[0].horizontal.active", value, sizeof(value));
}

size_t summarize(const uint8_t *edid, size_t size)
{
	struct edid_summary summary = { .size = sizeof(summary) };

	return edid_summarize(edid, size, &summary) ? summary.max_nits : 0;
}

size_t as_compositor(const uint8_t *edid, size_t size)
{
	struct edid_summary summary = { .size = sizeof(summary) };
	size_t total = 0;

	edid_check(edid, size, count_finding, &total);
	for (struct edid_mode mode = { 0 }; edid_next_mode(edid, size, &mode);)
		total += mode.timing.pixel_clock_khz;
	return total + (edid_summarize(edid, size, &summary) &&
	                edid_manufacturer_name(summary.manufacturer));
}

/* Returns how much of the stack below the caller has been used since the last call. */
__attribute__((noinline)) static size_t repaint_stack(void)
{
	uint8_t area[PAINTED];
	size_t clean = 0;

	__asm__ volatile("" : "=m"(area));
	while (clean < PAINTED && area[clean] == PAINT)
		clean++;
	for (size_t i = clean; i < PAINTED; i++)
		((volatile uint8_t *)area)[i] = PAINT;
	return PAINTED - clean;
}

int main(int count, char **words)
{
	static job_fn *volatile const jobs[] = { decode_and_check, list_modes, get_field,
		                                 summarize,        only_sum,   as_compositor };
	static uint8_t edid[EDID_MAX_SIZE];
	const bool measures_stack = count > 1 && !strcmp(words[1], "stack");
	size_t deepest[sizeof(jobs) / sizeof(*jobs)] = { 0 };
	uint16_t size;

	while (fread(&size, sizeof(size), 1, stdin) && size <= sizeof(edid) &&
	       fread(edid, size, 1, stdin)) {
		for (size_t i = 0; i < sizeof(jobs) / sizeof(*jobs); i++) {
			if (measures_stack)
				repaint_stack();
			jobs[i](edid, size);

			const size_t used = measures_stack ? repaint_stack() : 0;

			deepest[i] = used > deepest[i] ? used : deepest[i];
		}
	}
	return printf("check %zu, modes %zu, get %zu, summary %zu\n", deepest[0], deepest[1],
	              deepest[2], deepest[3]) < 0;
}
