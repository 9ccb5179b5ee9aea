/* Prints each file's summary, and its modes' traits, as a line of JSON. */
#include <edid/edid.h>
#include <stdio.h>

#define NUMBER(member) printf("\"" #member "\": %u, ", (unsigned)it->member)
#define TEXT(member) print_text(#member, it->member)

static void print_text(const char *key, const char *text)
{
	printf("\"%s\": \"", key);
	for (; *text; text++)
		printf("\\u%04x", (unsigned)*text);
	printf("\", ");
}

static void print_summary(const struct edid_summary *it)
{
	TEXT(manufacturer), TEXT(model), TEXT(name), TEXT(part_number), TEXT(serial_text),
		TEXT(dell_part);
	NUMBER(product), NUMBER(year), NUMBER(serial), NUMBER(width_mm), NUMBER(height_mm);
	NUMBER(preferred.pixel_clock_khz), NUMBER(min_vrr_hz), NUMBER(max_vrr_hz),
		NUMBER(bit_depth);
	NUMBER(red.x), NUMBER(red.y), NUMBER(green.x), NUMBER(green.y), NUMBER(blue.x),
		NUMBER(blue.y);
	NUMBER(white.x), NUMBER(white.y), NUMBER(has_primaries), NUMBER(gamma), NUMBER(colorimetry);
	NUMBER(transfer_functions), NUMBER(max_nits), NUMBER(max_average_nits),
		NUMBER(min_micronits);
	NUMBER(takes_hdr_metadata), NUMBER(has_audio), NUMBER(audio_channels);
	NUMBER(tiles_across), NUMBER(tiles_down), NUMBER(tile_x), NUMBER(tile_y),
		NUMBER(tile_width);
	NUMBER(tile_height), NUMBER(tile_group), TEXT(tile_manufacturer), NUMBER(tile_product);
	NUMBER(range_limits.min_vertical_hz), NUMBER(range_limits.max_vertical_hz);
	NUMBER(range_limits.min_horizontal_khz), NUMBER(range_limits.max_horizontal_khz);
	NUMBER(range_limits.max_pixel_clock_mhz);
}

static void print_modes(const uint8_t *edid, size_t size)
{
	struct edid_mode_traits traits = { .size = sizeof(traits) };
	const char *separator = "";

	for (struct edid_mode mode = { 0 };
	     edid_next_mode(edid, size, &mode) && edid_mode_traits(edid, size, &mode, &traits);
	     separator = ", ")
		printf("%s[%d, %u, %d, %d, \"%u:%u\"]", separator, mode.source, mode.code,
		       traits.native, traits.ycbcr420, traits.aspect_width, traits.aspect_height);
}

int main(int count, char **names)
{
	static uint8_t edid[EDID_MAX_SIZE];

	for (int i = 1; i < count; i++) {
		FILE *const file = fopen(names[i], "rb");
		const size_t size = file ? fread(edid, 1, sizeof(edid), file) : 0;
		struct edid_summary summary = { .size = sizeof(summary) };

		if (!file || fclose(file) || !edid_summarize(edid, size, &summary))
			return 1;
		printf("{");
		print_summary(&summary);
		printf("\"modes\": [");
		print_modes(edid, size);
		printf("]}\n");
	}
	return 0;
}
