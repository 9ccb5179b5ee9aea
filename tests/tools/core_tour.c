/* Prints what each part of the core makes of the EDID on standard input. */
#include <edid/edid.h>
#include <stdio.h>
#include <string.h>

static uint8_t edid[EDID_MAX_SIZE];
static size_t size;

static void print_field(const struct edid_field *field, void *context)
{
	(void)context;
	printf("%zx %s = %s\n", field->offset, field->path, field->value);
}

static void print_finding(const struct edid_finding *finding, void *context)
{
	char message[512];

	(void)context;
	edid_finding_message(finding, edid, size, message, sizeof(message));
	printf("%s: %s\n", finding->rule->name, message);
}

int main(void)
{
	struct edid_base base;
	struct edid_timing timing;
	uint8_t again[EDID_BLOCK_SIZE];

	size = fread(edid, 1, sizeof(edid), stdin);
	edid_decode(edid, &base);
	printf("%s %x %u\n", base.manufacturer, base.product, base.serial);
	edid_each_field(edid, size, print_field, NULL);
	edid_check(edid, size, print_finding, NULL);
	for (struct edid_mode mode = { 0 }; edid_next_mode(edid, size, &mode);)
		printf("%u mHz\n", edid_timing_millihertz(&mode.timing));
	if (edid_timing_compute(EDID_FORMULA_CVT, 1920, 1200, 60000, &timing))
		printf("CVT %u\n", timing.pixel_clock_khz);
	return !edid_encode(&base, again, NULL) || memcmp(again, edid, sizeof(again)) != 0;
}
