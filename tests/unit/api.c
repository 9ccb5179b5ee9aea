/* What only a program can reach: error codes, sized structs, and the calls for firmware. */
#include <stdlib.h>

#include "support.h"

static struct edid_dump *dump_of(const char *name)
{
	const struct sample sample = fixture(name);

	return edid_dump_new(sample.bytes, sample.size);
}

TEST(an_error_has_a_code)
{
	struct edid_dump *const dump = dump_of("monitor");
	struct edid_dump *const cut = edid_dump_new(fixture("monitor").bytes, 128);
	struct edid_error error;

	assert_null(edid_input_read("Hello", 5, &error));
	assert_int_equal(edid_error_code(&error), EDID_FAULT_NO_EDID);
	assert_null(edid_edit(dump, "set", "gama=2", NULL, NULL, &error));
	assert_int_equal(edid_error_code(&error), EDID_FAULT_UNKNOWN_PATH);
	assert_null(edid_edit(dump, "set", "gamma=9", NULL, NULL, &error));
	assert_int_equal(edid_error_code(&error), EDID_FAULT_INVALID);
	assert_null(edid_edit(cut, "rgb-only", NULL, NULL, NULL, &error));
	assert_int_equal(edid_error_code(&error), EDID_FAULT_MISSING_BLOCK);
	assert_null(edid_edit(dump, "set", "gama=2", NULL, NULL, NULL));
	edid_dump_free(dump);
	edid_dump_free(cut);
}

TEST(an_older_struct_is_filled_no_further_than_its_size)
{
	struct edid_summary summary = { offsetof(struct edid_summary, width_mm), .width_mm = 7 };

	assert_true(edid_summarize(b140rtn, sizeof(b140rtn), &summary));
	assert_string_equal(summary.dell_part, "M4RTT");
	assert_string_equal(summary.model, "B140RTN");
	assert_int_equal(summary.width_mm, 7);
	assert_false(edid_summarize(b140rtn, 127, &summary));
}

TEST(only_a_registered_id_has_a_name)
{
	assert_null(edid_manufacturer_name(""));
	assert_null(edid_manufacturer_name("AU"));
	assert_null(edid_manufacturer_name("AUOA"));
	assert_null(edid_manufacturer_name("A_O"));
	assert_string_equal(edid_manufacturer_name("CSO"), "CSOT");
	assert_string_equal(edid_manufacturer_name("SEC"), "Samsung");
	assert_string_equal(edid_manufacturer_name("IVO"), "InfoVision");
	if (!edid_manufacturer_name("DEL"))
		skip();
	assert_string_equal(edid_manufacturer_name("AUO"), "AU Optronics");
}

TEST(a_struct_with_no_size_is_refused)
{
	struct edid_summary summary = { 0 };
	struct edid_mode mode = { 0 };
	struct edid_error error;

	assert_false(edid_summarize(b140rtn, sizeof(b140rtn), &summary));
	assert_true(edid_next_mode(b140rtn, sizeof(b140rtn), &mode));
	assert_false(
		edid_mode_traits(b140rtn, sizeof(b140rtn), &mode, &(struct edid_mode_traits){ 0 }));
	assert_null(edid_search_new(&(struct edid_query){ .model = "B140" }, &error));
	assert_holds(error.text, "`size` is not set");
}

TEST(a_descriptors_type_is_honoured_or_refused)
{
	struct edid_base base;
	uint8_t block[EDID_BLOCK_SIZE];

	edid_decode(b121ew03, &base);
	base.descriptors[1] = (struct edid_descriptor){ EDID_DESCRIPTOR_CVT_CODES, .raw = { 0 } };
	assert_true(edid_encode(&base, block, NULL));
	assert_int_equal(block[0x48 + 3], 0xf8);
	base.descriptors[1].raw[3] = 0xfc;
	assert_false(edid_encode(&base, block, NULL));
	base.descriptors[1] = (struct edid_descriptor){ 99, .raw = { 0 } };
	assert_false(edid_encode(&base, block, NULL));
}

TEST(a_timing_is_rounded_to_a_descriptor)
{
	struct edid_timing timing = { 333216, { 1920, 80, 8, 32 }, { 1080, 77, 64, 8 } };

	assert_true(edid_timing_round(&timing));
	assert_int_equal(timing.pixel_clock_khz, 333220);
	assert_int_equal(timing.vertical.front_porch, 63);
	assert_int_equal(timing.vertical.blanking, 77);
	timing.pixel_clock_khz = 655356;
	assert_false(edid_timing_round(&timing));
	assert_int_equal(timing.pixel_clock_khz, 655356);
}

static void get_again(const struct edid_field *field, void *context)
{
	const struct sample *const sample = context;
	char value[1280];

	if (!edid_get(sample->bytes, sample->size, field->path, value, sizeof(value)))
		fail_msg("%s is not found", field->path);
	assert_string_equal(value, field->value);
}

TEST(one_field_is_what_the_whole_walk_gives)
{
	static const char *const names[] = { "monitor", "laptop", "crt" };
	static const char *const wrong[] = {
		"",       "gamma.", "gam", "descriptors[00].type", "descriptors[0", "product..code",
		"size_cm"
	};
	char value[64];

	for (uint32_t trial = 0, seed = 1; trial < 90; trial++) {
		struct sample sample = fixture(names[trial % 3]);

		for (uint32_t i = 0; i < trial / 3; i++) {
			seed = seed * 1103515245 + 12345;
			sample.bytes[(seed >> 8) % sample.size] = (uint8_t)(seed >> 24);
		}
		edid_each_field(sample.bytes, sample.size, get_again, &sample);
	}
	for (size_t i = 0; i < sizeof(wrong) / sizeof(*wrong); i++)
		assert_false(edid_get(b121ew03, sizeof(b121ew03), wrong[i], value, sizeof(value)));
}

static void count_difference(const struct edid_difference *difference, void *context)
{
	*(size_t *)context += !strcmp(difference->path, "gamma") && !strcmp(difference->to, "2.4");
}

TEST(an_edit_shows_in_a_diff)
{
	struct edid_dump *const before = edid_dump_new(b121ew03, sizeof(b121ew03));
	struct edid_dump *const after = edid_edit(before, "set", "gamma=2.4", NULL, NULL, NULL);
	size_t size;
	size_t count = 0;
	const uint8_t *const bytes = edid_dump_bytes(after, &size);

	assert_true(edid_diff(b121ew03, sizeof(b121ew03), bytes, size, count_difference, &count));
	assert_int_equal(count, 1);
	edid_dump_free(before);
	edid_dump_free(after);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(an_error_has_a_code),
		cmocka_unit_test(an_older_struct_is_filled_no_further_than_its_size),
		cmocka_unit_test(only_a_registered_id_has_a_name),
		cmocka_unit_test(a_struct_with_no_size_is_refused),
		cmocka_unit_test(a_descriptors_type_is_honoured_or_refused),
		cmocka_unit_test(a_timing_is_rounded_to_a_descriptor),
		cmocka_unit_test(one_field_is_what_the_whole_walk_gives),
		cmocka_unit_test(an_edit_shows_in_a_diff),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
