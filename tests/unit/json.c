#include <locale.h>

#include "support.h"

#define TIMING(horizontal, clock)                                                                  \
	"{\"descriptors\": [{\"type\": \"timing\", \"pixel_clock_khz\": " clock                    \
	", \"horizontal\": {\"active\": 1280, \"blanking\": 160" horizontal                        \
	"}, \"vertical\": {\"active\": 800, \"blanking\": 23}}]}"

static const struct refusal {
	const char *json, *place, *cause;
} refusals[] = {
	{ TIMING(", \"sync\": 1024", "71110"), "descriptors[0].horizontal.sync", "0 to 1023" },
	{ TIMING(", \"sync\": -1", "71110"), "descriptors[0].horizontal.sync", "0 to 1023" },
	{ TIMING(", \"sync\": 4294967328", "71110"), "horizontal.sync", "0 to 1023" },
	{ TIMING(", \"sync\": 32.5", "71110"), "horizontal.sync", "0 to 1023" },
	{ TIMING(", \"synk\": 32", "71110"), "descriptors[0].horizontal.synk", "\"sync\"" },
	{ TIMING("", "71115"), "descriptors[0].pixel_clock_khz", "multiples of 10" },
	{ TIMING("", "655360"), "descriptors[0].pixel_clock_khz", "655350" },
	{ TIMING("", "null"), "descriptors[0].pixel_clock_khz", "missing" },
	{ "{\"descriptors\": [{\"type\": \"name\", \"text\": \"Fourteen chars\"}]}",
	  "descriptors[0].text", "14 characters; at most 13" },
	{ "{\"descriptors\": [{\"type\": \"name\", \"text\": \"\\u20ac\"}]}", "descriptors[0].text",
	  "U+20AC" },
	{ "{\"descriptors\": [{\"type\": \"timming\"}]}", "descriptors[0].type", "\"timing\"" },
	{ "{\"descriptors\": [{\"type\": \"raw\", \"hex\": \"0011\"}]}", "descriptors[0]",
	  "exactly 18" },
	{ "{\"descriptors\": [{}, {}, {}, {}, {}]}", "descriptors", "at most 4" },
	{ "{\"product\": {\"manufacturer\": \"auo\"}}", "product.manufacturer", "capital" },
	{ "{\"product\": {\"year\": 1989}}", "product.year", "1990 to 2245" },
	{ "{\"product\": {}, \"chromaticity\": {\"red\": {\"x\": 1.2}}}", "chromaticity.red.x",
	  "0 to 0.999" },
	{ "{\"product\": {}, \"version\": \"1.3\", \"input\": {\"bit_depth\": 8}}",
	  "input.bit_depth", "does not apply" },
	{ "{\"product\": {}, \"format\": 2}", "format", "reads format 1" },
	{ "{\"product\": {}, \"datasheet\": {\"clock_mhz\": {\"tip\": 1}}}",
	  "datasheet.clock_mhz.tip", "\"typ\"" },
	{ "{\"product\": {}, \"accept\": {\"srgb\": \"\"}}", "accept.srgb", "reason" },
	{ "// A comment\n{\"product\": {}}", "broken JSON", "near '/'" },
	{ "{\"product\": {}, \"product\": {}}", "broken JSON", "duplicate" },
};

TEST(bad_input_gets_the_place_and_the_cause)
{
	EACH (struct refusal, refusal, refusals) {
		struct edid_error error;
		size_t size;

		assert_null(edid_read(refusal->json, strlen(refusal->json), &size, &error));
		assert_holds(error.text, refusal->place);
		assert_holds(error.text, refusal->cause);
		assert_null(edid_read(refusal->json, strlen(refusal->json), &size, NULL));
	}
}

TEST(a_number_may_be_in_quotes)
{
	static const char json[] = "{\"format\": \"1\", \"product\": {\"year\": \"2007\"}}";

	assert_int_equal(read_sample(json, strlen(json)).bytes[0x11], 17);
}

TEST(broken_json_gets_its_line_and_column)
{
	static const char json[] = "{\n \"product\": {},\n \"gamma\" 2\n}";
	struct edid_error error;
	size_t size;

	assert_null(edid_read(json, strlen(json), &size, &error));
	assert_int_equal(error.line, 3);
	assert_int_equal(error.column, 10);
}

static char *repeat_in(const char *before, const char *entry, size_t count, const char *after)
{
	static char json[8192];
	int length = snprintf(json, sizeof(json), "%s%s", before, entry);

	while (--count)
		length += snprintf(json + length, sizeof(json) - length, ", %s", entry);
	(void)snprintf(json + length, sizeof(json) - length, "%s", after);
	return json;
}

static void assert_refused(const char *json, const char *cause)
{
	struct edid_error error;
	size_t size;

	assert_null(edid_read(json, strlen(json), &size, &error));
	assert_holds(error.text, cause);
}

TEST(content_that_outgrows_its_block_is_counted)
{
	static const char wide[] =
		"{\"pixel_clock_khz\": 10, \"horizontal\": {\"active\": 1, \"blanking\": 3, "
		"\"front_porch\": 1, \"sync\": 1}, \"vertical\": {\"active\": 1, \"blanking\": 3, "
		"\"front_porch\": 1, \"sync\": 1}}";

	/* A CTA data block holds 31 bytes, a CTA block 123, and a DisplayID section 121. */
	assert_refused(repeat_in("{\"extensions\": [{\"type\": \"cta\", \"blocks\": [{\"type\": "
	                         "\"video\", \"modes\": [",
	                         "{\"vic\": 1}", 33, "]}]}]}"),
	               "2 bytes over");
	assert_refused(repeat_in("{\"extensions\": [{\"type\": \"cta\", \"descriptors\": [",
	                         "{\"type\": \"name\"}", 7, "]}]}"),
	               "3 bytes over");
	assert_refused(repeat_in("{\"extensions\": [{\"type\": \"displayid\", \"blocks\": "
	                         "[{\"type\": \"timings_i\", \"timings\": [",
	                         wide, 6, "]}]}]}"),
	               "2 bytes over");
}

TEST(lengths_offsets_and_sums_are_computed)
{
	const char *const json = repeat_in("{\"extensions\": [{\"type\": \"cta\", \"blocks\": "
	                                   "[{\"type\": \"video\", \"modes\": [",
	                                   "{\"vic\": 16}", 3,
	                                   "]}]}, {\"type\": \"displayid\", \"blocks\": "
	                                   "[{\"type\": \"raw\", \"hex\": \"7f000155\"}]}]}");
	const struct sample sample = read_sample(json, strlen(json));
	struct sample sealed = sample;

	assert_int_equal(sample.bytes[0x7e], 2);
	assert_memory_equal(sample.bytes + 0x80, "\x02\x03\x08\x00\x43\x10\x10\x10", 8);
	/* 0x13 + 0x04 + 0x7f + 0x01 + 0x55 + 0x14 = 0x100 */
	assert_memory_equal(sample.bytes + 0x100, "\x70\x13\x04\x00\x00\x7f\x00\x01\x55\x14", 10);
	seal(&sealed);
	assert_memory_equal(sample.bytes, sealed.bytes, sample.size);
}

TEST(the_checksum_appears_only_when_it_is_wrong)
{
	struct sample sample = sample_of(b121ew03, sizeof(b121ew03));
	char *json = edid_to_json(sample.bytes, sample.size);

	assert_null(strstr(json, "checksum"));
	assert_holds(json, "\"red\": {\"x\": 0.58, \"y\": 0.34}");
	assert_memory_equal(read_sample(json, strlen(json)).bytes, b121ew03, sizeof(b121ew03));
	free(json);
	sample.bytes[0x7f] = 0x07;
	json = edid_to_json(sample.bytes, sample.size);
	assert_holds(json, "\"checksum\": \"0x07\"");
	free(json);
	assert_null(edid_to_json(sample.bytes, 127));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(bad_input_gets_the_place_and_the_cause),
		cmocka_unit_test(a_number_may_be_in_quotes),
		cmocka_unit_test(broken_json_gets_its_line_and_column),
		cmocka_unit_test(content_that_outgrows_its_block_is_counted),
		cmocka_unit_test(lengths_offsets_and_sums_are_computed),
		cmocka_unit_test(the_checksum_appears_only_when_it_is_wrong),
	};

	/* The tests of the command run this again where the decimal point is a comma. */
	(void)setlocale(LC_ALL, "");
	return cmocka_run_group_tests(tests, NULL, NULL);
}
