#include "fields/walk.h"
#include "repair/diff.h"
#include "support.h"

TEST(decodes_what_the_datasheet_says)
{
	struct edid_base base;
	const struct edid_timing *const timing = &base.descriptors[0].detailed.timing;

	edid_decode(b121ew03, &base);
	assert_string_equal(base.manufacturer, "AUO");
	assert_int_equal(base.product, 0x3814);
	assert_int_equal(base.year, 2007);
	assert_int_equal(base.gamma, 220);
	assert_int_equal(base.red.x, 594);   /* 0.580 */
	assert_int_equal(base.white.y, 337); /* 0.329 */
	assert_int_equal(timing->pixel_clock_khz, 71110);
	assert_int_equal(timing->horizontal.active + timing->horizontal.blanking, 1440);
	assert_int_equal(timing->vertical.active + timing->vertical.blanking, 823);
	assert_int_equal(base.descriptors[1].type, EDID_DESCRIPTOR_AUO_PLACEHOLDER);
	assert_string_equal(base.descriptors[3].string.text, "B121EW03 V8 ");
}

TEST(names_dells_fields)
{
	const struct sample panel = sample_of(b140rtn, sizeof(b140rtn));
	struct edid_base base;

	edid_decode(b140rtn, &base);
	assert_int_equal(base.descriptors[2].type, EDID_DESCRIPTOR_DELL_PART);
	assert_string_equal(base.descriptors[2].dell_part.part_number, "M4RTT");
	assert_field(&panel, "descriptors[2].supplier_part", "B140RTN");
	assert_field(&panel, "descriptors[3].type", "dell_features");
	assert_field(&panel, "descriptors[3].light_controller", "0x9e");
}

TEST(the_v9_panel_has_the_checksum_07)
{
	struct edid_base base;
	uint8_t block[EDID_BLOCK_SIZE];

	edid_decode(b121ew03, &base);
	base.product = 0x3914;
	base.descriptors[3].string.text[10] = '9';
	assert_true(edid_encode(&base, block, NULL));
	assert_int_equal(block[0x0b], 0x39);
	assert_int_equal(block[0x7b], 0x39);
	assert_int_equal(block[0x7f], 0x07);
}

TEST(a_value_that_does_not_fit_is_refused)
{
	struct edid_base base;
	struct edid_error error;
	struct sample untouched = sample_of(b140rtn, sizeof(b140rtn));

	edid_decode(b121ew03, &base);
	base.descriptors[0].detailed.timing.horizontal.sync = 1024;
	assert_false(edid_encode(&base, untouched.bytes, &error));
	assert_holds(error.text, "0x3f: 1024 does not fit; the range is 0 to 1023");
	edid_decode(b121ew03, &base);
	base.descriptors[0].detailed.timing.pixel_clock_khz = 71115;
	assert_false(edid_encode(&base, untouched.bytes, &error));
	assert_holds(error.text, "multiples of 10");
	assert_memory_equal(untouched.bytes, b140rtn, sizeof(b140rtn));
}

/* Pure noise is nearly all timings and raw blocks, so most samples are damaged fixtures. */
static struct sample random_sample(size_t round)
{
	static const uint8_t tags[] = { 0x02, 0x70, 0xf0 };
	static struct sample originals[5];

	if (!originals[0].size) {
		originals[0] = fixture("monitor");
		originals[1] = fixture("laptop");
		originals[2] = fixture("crt");
		originals[3] = sample_of(b121ew03, sizeof(b121ew03));
		originals[4] = sample_of(b140rtn, sizeof(b140rtn));
	}

	struct sample sample = originals[round % 5];
	const size_t changes = round % 4 ? 1 + next_random() % 24 : 4 * sample.size;

	for (size_t i = 0; i < changes; i++)
		sample.bytes[next_random() % sample.size] =
			(uint8_t)(next_random() >> (i % 3 ? 0 : 29));
	for (size_t at = EDID_BLOCK_SIZE; round % 4 == 0 && at < sample.size; at += EDID_BLOCK_SIZE)
		sample.bytes[at] = tags[next_random() % sizeof(tags)];
	return sample;
}

TEST(any_block_survives_the_struct)
{
	for (size_t round = 0; round < 20000; round++) {
		const struct sample sample = random_sample(round);
		struct edid_base base;
		uint8_t again[EDID_BLOCK_SIZE];

		edid_decode(sample.bytes, &base);
		assert_true(edid_encode(&base, again, NULL));
		assert_memory_equal(again, sample.bytes, sizeof(again));
	}
}

TEST(any_blocks_survive_json)
{
	for (size_t round = 0; round < 2000; round++) {
		const struct sample sample = random_sample(round);
		char *const json = edid_to_json(sample.bytes, sample.size);
		const struct sample again = read_sample(json, strlen(json));

		assert_int_equal(again.size, sample.size);
		assert_memory_equal(again.bytes, sample.bytes, sample.size);
		free(json);
	}
}

static void count_owners(const struct node *node, void *context)
{
	uint8_t *const owned = context;

	for (size_t at = node->offset;
	     is_value(node) && at < node->offset + node->size && at < EDID_BLOCK_SIZE; at++) {
		if (owned[at] & edid_node_mask(node, at))
			fail_msg("%s claims a bit of 0x%02zx that has a name", node->path, at);
		owned[at] |= edid_node_mask(node, at);
	}
}

TEST(no_bit_has_two_names_and_no_set_bit_has_none)
{
	for (size_t round = 0; round < 500; round++) {
		const struct sample sample = random_sample(round);
		uint8_t owned[EDID_BLOCK_SIZE] = { 0 };

		edid_walk(sample.bytes, EDID_BLOCK_SIZE, count_owners, owned);
		for (size_t at = 0; at < EDID_BLOCK_SIZE; at++)
			assert_int_equal(sample.bytes[at] & ~owned[at], 0);
	}
}

TEST(iterates_over_every_mode)
{
	static const uint32_t clocks[] = { 25175, 40000,  65000,  108000, 241500, 148500, 74250,
		                           74250, 594000, 297000, 594000, 497750, 966250 };
	const struct sample monitor = fixture("monitor");
	struct edid_mode mode = { 0 };

	EACH (uint32_t, clock, clocks) {
		assert_true(edid_next_mode(monitor.bytes, monitor.size, &mode));
		assert_int_equal(mode.timing.pixel_clock_khz, *clock);
	}
	assert_false(edid_next_mode(monitor.bytes, monitor.size, &mode));
	assert_true(edid_preferred_mode(monitor.bytes, monitor.size, &mode));
	assert_int_equal(mode.source, EDID_MODE_DISPLAYID);
	assert_true(edid_preferred_mode(monitor.bytes, EDID_BLOCK_SIZE, &mode));
	assert_int_equal(mode.timing.pixel_clock_khz, 241500);
}

TEST(iterates_into_embedded_data_blocks)
{
	static const uint32_t tags[] = { 0x21, 0x22, 0x25, 0x26, 0x2b, 0x81, EDID_CTA_HDR_STATIC };
	const struct sample laptop = fixture("laptop");
	struct edid_data_block block = { 0 };

	EACH (uint32_t, tag, tags) {
		assert_true(edid_next_data_block(laptop.bytes, laptop.size, &block));
		assert_int_equal(block.tag, *tag);
	}
	assert_int_equal(block.standard, EDID_EXTENSION_CTA);
	assert_false(edid_next_data_block(laptop.bytes, laptop.size, &block));
}

TEST(hdmi_can_override_the_extension_count)
{
	static const char json[] = "{\"extensions\": [{\"type\": \"cta\", \"blocks\": [{\"type\": "
				   "\"extension_override\"}]}, {\"type\": \"cta\"}]}";
	const struct sample sample = read_sample(json, strlen(json));

	assert_int_equal(sample.bytes[0x7e], 1);
	assert_memory_equal(sample.bytes + 0x84, "\xe2\x78\x02", 3);
	assert_int_equal(edid_declared_size(sample.bytes, sample.size), 384);
	assert_int_equal(edid_declared_size(sample.bytes, 127), 0);
}

TEST(a_field_that_is_missing_or_too_long_is_not_given)
{
	char value[4];

	assert_true(edid_get(b121ew03, sizeof(b121ew03), "gamma", value, sizeof(value)));
	assert_false(edid_get(b121ew03, sizeof(b121ew03), "product.year", value, sizeof(value)));
	assert_false(edid_get(b121ew03, sizeof(b121ew03), "gama", value, sizeof(value)));
	assert_false(edid_get(b121ew03, 127, "gamma", value, sizeof(value)));
}

static void count_absences(const struct difference *difference, void *context)
{
	size_t *const absent = context;

	absent[0] += !difference->a.value;
	absent[1] += !difference->b.value;
}

TEST(less_than_a_block_has_no_fields_to_compare)
{
	const struct span whole = { b121ew03, sizeof(b121ew03) };
	const struct span part = { b121ew03, 48 };
	size_t absent[2] = { 0 };

	assert_true(edid_compare_fields(part, whole, count_absences, absent));
	assert_true(absent[0] > 0 && absent[1] == 0);
	assert_true(edid_compare_fields(whole, part, count_absences, absent));
	assert_int_equal(absent[1], absent[0]);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(decodes_what_the_datasheet_says),
		cmocka_unit_test(names_dells_fields),
		cmocka_unit_test(the_v9_panel_has_the_checksum_07),
		cmocka_unit_test(a_value_that_does_not_fit_is_refused),
		cmocka_unit_test(any_block_survives_the_struct),
		cmocka_unit_test(any_blocks_survive_json),
		cmocka_unit_test(no_bit_has_two_names_and_no_set_bit_has_none),
		cmocka_unit_test(iterates_over_every_mode),
		cmocka_unit_test(iterates_into_embedded_data_blocks),
		cmocka_unit_test(hdmi_can_override_the_extension_count),
		cmocka_unit_test(a_field_that_is_missing_or_too_long_is_not_given),
		cmocka_unit_test(less_than_a_block_has_no_fields_to_compare),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
