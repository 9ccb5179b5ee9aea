/* Each rule of the checker, set off by bytes that the standards' tables place. */
#include "support.h"

struct search {
	const struct sample *sample;
	const char *rule;
	size_t count;
	struct edid_finding finding;
	char message[512];
};

static void match(const struct edid_finding *finding, void *context)
{
	struct search *const search = context;

	if (strcmp(finding->rule->name, search->rule) != 0 || search->count++)
		return;
	search->finding = *finding;
	assert_true(edid_finding_message(finding, search->sample->bytes, search->sample->size,
	                                 search->message, sizeof(search->message)));
}

static struct search find(const struct sample *sample, const char *rule)
{
	struct search search = { sample, rule };

	edid_check(sample->bytes, sample->size, match, &search);
	return search;
}

#define BYTES_OF(text) text, sizeof(text) - 1

static const struct fault {
	const char *rule, *fixture;
	size_t offset;
	const char *bytes;
	size_t count;
} faults[] = {
	{ "header", "laptop", 0, BYTES_OF("\x50") },
	{ "version", "laptop", 0x12, BYTES_OF("\x02") },
	{ "missing-block", "laptop", 0x7e, BYTES_OF("\x02") },
	{ "extra-blocks", "laptop", 0x7e, BYTES_OF("\x00") },
	{ "manufacturer", "laptop", 0x08, BYTES_OF("\x00\x00") },
	{ "date", "laptop", 0x10, BYTES_OF("\x37") },
	{ "input", "monitor", 0x14, BYTES_OF("\xa5") },
	{ "srgb", "laptop", 0x18, BYTES_OF("\x02") },
	{ "chromaticity", "laptop", 0x1f, BYTES_OF("\x00") },
	{ "standard-timing", "laptop", 0x26, BYTES_OF("\x00\x00") },
	{ "preferred-flag", "monitor", 0x18, BYTES_OF("\x2c") },
	{ "preferred-missing", "laptop", 0x36, BYTES_OF("\x00\x00\x00\x10") },
	{ "range-missing", "laptop", 0x18, BYTES_OF("\x07") },
	{ "name-missing", "monitor", 0x5d, BYTES_OF("\xfe") },
	{ "preferred-timing", "laptop", 0x3e, BYTES_OF("\xff") },
	{ "timing-sync", "laptop", 0x48, BYTES_OF("\x00\x20\x80\x10\x20\xe0\x10\x10\x30\x20\x33") },
	{ "timing-clock", "laptop", 0x48, BYTES_OF("\x01") },
	{ "timing-porch", "laptop", 0x3e, BYTES_OF("\x00") },
	{ "timing-range", "monitor", 0x4d, BYTES_OF("\x64") },
	{ "linux-drops", "laptop", 0x47, BYTES_OF("\x3a") },
	{ "linux-reading", "laptop", 0x47, BYTES_OF("\x06") },
	{ "linux-reading", "laptop", 0x47, BYTES_OF("\x9a") },
	{ "linux-reading", "laptop", 0x26, BYTES_OF("\x8b\xc0") },
	{ "linux-reading", "laptop", 0x26, BYTES_OF("\x62\x41") },
	{ "size-mismatch", "laptop", 0x15, BYTES_OF("\x10") },
	{ "size-missing", "laptop", 0x15, BYTES_OF("\x00\x00") },
	{ "descriptor-order", "laptop", 0x6c, BYTES_OF("\x00\x20") },
	{ "descriptor-empty", "laptop", 0x4b, BYTES_OF("\x00") },
	{ "descriptor-reserved", "laptop", 0x4b, BYTES_OF("\x80") },
	{ "descriptor-version", "monitor", 0x6f, BYTES_OF("\xf7") },
	{ "text-format", "laptop", 0x61, BYTES_OF(" ") },
	{ "text-ascii", "laptop", 0x60, BYTES_OF("\x1b") },
	{ "range-order", "monitor", 0x4d, BYTES_OF("\xff") },
	{ "range-format", "monitor", 0x52, BYTES_OF("\x04") },
	{ "cta-offset", "monitor", 0x102, BYTES_OF("\x80") },
	{ "cta-length", "monitor", 0x102, BYTES_OF("\x07") },
	{ "cta-revision", "monitor", 0x101, BYTES_OF("\x02") },
	{ "cta-flags", "monitor", 0x103, BYTES_OF("\xb0") },
	{ "cta-block", "monitor", 0x10a, BYTES_OF("\x01") },
	{ "cta-vic", "monitor", 0x106, BYTES_OF("\x10") },
	{ "cta-640x480", "monitor", 0x23, BYTES_OF("\x01") },
	{ "cta-native", "monitor", 0x107, BYTES_OF("\x85") },
	{ "cta-video-capability", "monitor", 0x103, BYTES_OF("\x70") },
	{ "copies-differ", "monitor", 0x130, BYTES_OF("\x38") },
	{ "hdmi-version", "monitor", 0x13, BYTES_OF("\x04") },
	{ "displayid-length", "laptop", 0x87, BYTES_OF("\x7f") },
	{ "displayid-checksum", "laptop", 0x88, BYTES_OF("\x00") },
	{ "displayid-header", "laptop", 0x84, BYTES_OF("\x01") },
	{ "displayid-block", "laptop", 0x85, BYTES_OF("\x01") },
	{ "displayid-missing", "laptop", 0xab, BYTES_OF("\x08") },
	{ "block-map", "monitor", 0x82, BYTES_OF("\x02") },
	{ "extension-tag", "laptop", 0x80, BYTES_OF("\x33") },
	{ "padding", "monitor", 0x17e, BYTES_OF("\x01") },
};

TEST(each_rule_fires_on_its_fault_and_not_before)
{
	EACH (struct fault, fault, faults) {
		struct sample sample = fixture(fault->fixture);

		if (find(&sample, fault->rule).count)
			fail_msg("%s fires on the sound %s", fault->rule, fault->fixture);
		memcpy(sample.bytes + fault->offset, fault->bytes, fault->count);
		seal(&sample);
		if (!find(&sample, fault->rule).count)
			fail_msg("%s does not fire", fault->rule);
	}
}

TEST(a_wrong_checksum_shows_the_arithmetic)
{
	struct sample sample = sample_of(b121ew03, sizeof(b121ew03));

	assert_int_equal(edid_check(sample.bytes, sample.size, NULL, NULL), 0);
	sample.bytes[0x0b] = sample.bytes[0x7b] = 0x39;

	const struct search found = find(&sample, "checksum");

	assert_int_equal(edid_check(sample.bytes, sample.size, NULL, NULL), 1);
	assert_int_equal(found.finding.offset, 0x7f);
	assert_int_equal(found.finding.rule->severity, EDID_ERROR);
	assert_holds(found.message, "checksum is 0x09 but the bytes sum to 5890 (2 over a multiple "
	                            "of 256); 0x07 would fit");
}

TEST(a_broken_extension_names_the_modes_that_are_lost)
{
	struct sample laptop = fixture("laptop");

	laptop.bytes[0x88]++;
	assert_holds(find(&laptop, "checksum").message, "2560x1600 at 165.00 Hz");
	seal(&laptop);
	assert_holds(find(&laptop, "displayid-checksum").message, "2560x1600 at 165.00 Hz");
}

TEST(what_is_no_edid_is_called_that)
{
	struct sample sample = fixture("laptop");

	memset(sample.bytes + 128, 0xff, 128);
	assert_int_equal(find(&sample, "blank-block").count, 1);
	sample.size = 200;
	assert_int_equal(find(&sample, "length").count, 1);
	sample.size = 100;
	assert_int_equal(find(&sample, "length").count, 1);
	sample.size = 128;
	memset(sample.bytes + 0x36, 0, 18);
	assert_int_equal(find(&sample, "no-mode").count, 1);
	for (size_t i = 0; i < sample.size; i++)
		sample.bytes[i] = (uint8_t)next_random();
	assert_int_equal(find(&sample, "not-edid").count, 1);
}

TEST(a_freesync_block_that_overruns_into_zeros_is_only_a_warning)
{
	struct sample sample = fixture("crt");

	memset(sample.bytes + 0x84, 0, 123);
	memcpy(sample.bytes + 0x82, "\x0a\x00\x68\x1a\x00\x00\x01\x01", 8);
	seal(&sample);
	assert_int_equal(find(&sample, "cta-vendor-length").count, 1);
	assert_int_equal(edid_check(sample.bytes, sample.size, NULL, NULL), 0);
}

TEST(hdmi_is_held_to_the_modes)
{
	const struct sample monitor = fixture("monitor");

	assert_holds(find(&monitor, "hdmi-clock").message,
	             "966.25 MHz, but HDMI is limited to 600");
	assert_holds(find(&monitor, "hdmi-block").message, "HDMI code");
}

/* The clocks are DMT's: 135 MHz for 1280x1024 at 75 Hz, and 162 for 1600x1200 at 60. */
TEST(hdmi_is_held_to_the_modes_that_are_only_codes)
{
	enum { ESTABLISHED = 0x24, STANDARD = 0x26, MAX_TMDS = 0x8b };
	struct sample sample = sample_of(b121ew03, sizeof(b121ew03));

	sample.size = 256;
	sample.bytes[0x7e] = 1;
	memset(sample.bytes + 0x80, 0, 128);
	memcpy(sample.bytes + 0x80, "\x02\x03\x0c\x00\x67\x03\x0c\x00\x10\x00\x00", 12);
	sample.bytes[ESTABLISHED] = 0x01;
	sample.bytes[MAX_TMDS] = 130 / 5;
	assert_holds(find(&sample, "hdmi-clock").message, "135 MHz, but HDMI is limited to 130");
	sample.bytes[MAX_TMDS] = 135 / 5;
	assert_int_equal(find(&sample, "hdmi-clock").count, 0);
	memcpy(sample.bytes + STANDARD, "\xa9\x40", 2);
	assert_holds(find(&sample, "hdmi-clock").message, "162 MHz, but HDMI is limited to 135");
}

TEST(a_message_that_is_cut_short_says_so)
{
	const struct sample sample = sample_of(b121ew03, sizeof(b121ew03));
	const struct search found = find(&sample, "name-missing");
	char message[9];

	assert_false(edid_finding_message(&found.finding, sample.bytes, sample.size, message,
	                                  sizeof(message)));
	assert_string_equal(message, "EDID 1.3");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_rule_fires_on_its_fault_and_not_before),
		cmocka_unit_test(a_wrong_checksum_shows_the_arithmetic),
		cmocka_unit_test(a_broken_extension_names_the_modes_that_are_lost),
		cmocka_unit_test(what_is_no_edid_is_called_that),
		cmocka_unit_test(a_freesync_block_that_overruns_into_zeros_is_only_a_warning),
		cmocka_unit_test(hdmi_is_held_to_the_modes),
		cmocka_unit_test(hdmi_is_held_to_the_modes_that_are_only_codes),
		cmocka_unit_test(a_message_that_is_cut_short_says_so),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
