/* Runs over the base blocks on standard input, for callgrind to count one function at a time. */
#include <edid/edid.h>
#include <stdio.h>

void decode_and_check(const uint8_t *block, size_t *total);
void only_sum(const uint8_t *block, size_t *total);

static void count_finding(const struct edid_finding *finding, void *context)
{
	*(size_t *)context += finding->offset;
}

__attribute__((noinline)) void decode_and_check(const uint8_t *block, size_t *total)
{
	struct edid_base base;

	edid_decode(block, &base);
	edid_check(block, EDID_BLOCK_SIZE, count_finding, total);
	*total += base.product;
}

__attribute__((noinline)) void only_sum(const uint8_t *block, size_t *total)
{
	for (size_t i = 0; i < EDID_BLOCK_SIZE; i++)
		*total += block[i];
}

int main(void)
{
	uint8_t block[EDID_BLOCK_SIZE];
	size_t total = 0;

	while (fread(block, sizeof(block), 1, stdin)) {
		decode_and_check(block, &total);
		only_sum(block, &total);
	}
	return printf("%zu\n", total) < 0;
}
