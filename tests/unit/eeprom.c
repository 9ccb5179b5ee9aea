/* Programming a simulated chip, which has the bad habits that the kernel's stub lacks. */
#include "system/eeprom.h"

#include "support.h"

struct chip {
	uint8_t cells[EEPROM_SIZE];
	size_t size, writes, writes_until_stuck;
	enum { WRAPS, READS_FF, IS_SILENT } past_end;
	unsigned cycle_ms, busy_ms;
};

static bool read_cell(const struct eeprom *eeprom, uint8_t offset, uint8_t *value)
{
	const struct chip *const chip = eeprom->context;

	if (offset >= chip->size && chip->past_end != WRAPS) {
		*value = 0xff;
		return chip->past_end == READS_FF;
	}
	*value = chip->busy_ms ? 0xff : chip->cells[offset % chip->size];
	return !chip->busy_ms;
}

static bool write_cell(const struct eeprom *eeprom, uint8_t offset, uint8_t value)
{
	struct chip *const chip = eeprom->context;

	assert_int_equal(chip->busy_ms, 0);
	if (offset >= chip->size && chip->past_end != WRAPS)
		return false;
	if (chip->writes++ < chip->writes_until_stuck) {
		chip->cells[offset % chip->size] = value;
		chip->busy_ms = chip->cycle_ms;
	}
	return true;
}

static void pass_time(const struct eeprom *eeprom, unsigned milliseconds)
{
	struct chip *const chip = eeprom->context;

	chip->busy_ms -= milliseconds < chip->busy_ms ? milliseconds : chip->busy_ms;
}

static bool flash(struct chip *chip, const struct sample *edid, struct edid_error *error)
{
	const struct eeprom eeprom = { read_cell, write_cell, pass_time, .context = chip };
	uint8_t old[EEPROM_SIZE];

	memcpy(chip->cells, b121ew03, sizeof(b121ew03));
	assert_int_equal(read_eeprom(&eeprom, old, sizeof(old)), sizeof(old));
	return program_eeprom(&eeprom, old, edid->bytes, edid->size, error);
}

TEST(writes_only_what_differs_and_waits_for_a_slow_chip)
{
	struct chip chip = { .size = 256, .writes_until_stuck = SIZE_MAX, .cycle_ms = 25 };
	struct sample v9 = sample_of(b121ew03, sizeof(b121ew03));

	v9.bytes[0x0b] = v9.bytes[0x7b] = 0x39;
	seal(&v9);
	assert_true(flash(&chip, &v9, NULL));
	assert_int_equal(chip.writes, 3);
	assert_memory_equal(chip.cells, v9.bytes, v9.size);
}

TEST(a_protected_chip_is_reported_as_that)
{
	struct chip chip = { .size = 256 };
	const struct sample other = sample_of(b140rtn, sizeof(b140rtn));
	struct edid_error error;

	assert_false(flash(&chip, &other, &error));
	assert_holds(error.text, "write-protected");
	assert_int_equal(chip.writes, 1);
}

TEST(a_chip_that_fails_half_way_is_not_called_unchanged)
{
	struct chip chip = { .size = 256, .writes_until_stuck = 5 };
	const struct sample other = sample_of(b140rtn, sizeof(b140rtn));
	struct edid_error error;

	assert_false(flash(&chip, &other, &error));
	assert_holds(error.text, "after 5 that did");
	assert_holds(error.text, "backup");
}

TEST(a_small_chip_is_found_out_and_left_as_it_was)
{
	struct chip chip = { .size = 128, .writes_until_stuck = SIZE_MAX, .cycle_ms = 5 };
	const struct sample laptop = fixture("laptop");
	struct edid_error error;

	assert_false(flash(&chip, &laptop, &error));
	assert_holds(error.text, "does not fit");
	assert_memory_equal(chip.cells, b121ew03, sizeof(b121ew03));
	chip.size = 256;
	assert_true(flash(&chip, &laptop, &error));
	assert_memory_equal(chip.cells, laptop.bytes, laptop.size);
}

static void fill_at_random(uint8_t *bytes, uint32_t *seed)
{
	for (size_t at = 0; at < EEPROM_SIZE; at++)
		bytes[at] = (uint8_t)((*seed = *seed * 1664525 + 1013904223) >> 29);
}

TEST(every_backup_goes_back_into_every_kind_of_chip)
{
	uint32_t seed = 21;

	for (unsigned trial = 0; trial < 480; trial++) {
		struct chip chip = { .size = trial & 1 ? 128 : 256,
			             .past_end = trial % 3,
			             .cycle_ms = trial % 26,
			             .writes_until_stuck = trial % 5 ? SIZE_MAX : trial % 64 };
		const struct eeprom eeprom = { read_cell, write_cell, pass_time, .context = &chip };
		uint8_t first[EEPROM_SIZE];
		uint8_t backup[EEPROM_SIZE];
		uint8_t other[EEPROM_SIZE];

		fill_at_random(chip.cells, &seed);
		if (trial & 2)
			memcpy(chip.cells + 128, chip.cells, 128);
		memcpy(first, chip.cells, sizeof(first));
		fill_at_random(other, &seed);

		const size_t size = read_eeprom(&eeprom, backup, sizeof(backup));

		program_eeprom(&eeprom, backup, other, trial & 4 ? size : 128, NULL);
		chip.writes_until_stuck = SIZE_MAX;
		assert_int_equal(read_eeprom(&eeprom, other, sizeof(other)), size);
		assert_true(program_eeprom(&eeprom, other, backup, size, NULL));
		assert_memory_equal(chip.cells, first, sizeof(first));
	}
}

TEST(a_memory_module_is_told_from_a_blank_chip_and_an_edid)
{
	static const uint8_t modules[][128] = { { 0x80, 0x08, 0x08 },
		                                { 0x92, 0x11, 0x0b },
		                                { 0x23, 0x11, 0x0c },
		                                { 0x51, 0x18 },
		                                { [64] = 0x80, 0xce } };
	uint8_t blank[128] = { 0 };

	for (size_t i = 0; i < sizeof(modules) / sizeof(*modules); i++)
		assert_true(is_memory_spd(modules[i]));
	assert_false(is_memory_spd(b121ew03));
	assert_false(is_memory_spd(blank));
	assert_false(is_memory_spd(memset(blank, 0xff, sizeof(blank))));
}

static bool read_segment(const struct eeprom *eeprom, size_t block, uint8_t *bytes)
{
	const struct sample monitor = fixture("monitor");
	const bool has_pointer = eeprom->fd;

	memcpy(bytes, monitor.bytes + (has_pointer ? block : block % 2) * 128, 128);
	return true;
}

TEST(blocks_past_256_bytes_come_through_the_segment_pointer)
{
	static uint8_t bytes[EDID_MAX_SIZE];
	const struct sample monitor = fixture("monitor");
	struct chip chip = { .size = 256 };
	struct eeprom eeprom = { read_cell, write_cell, pass_time, read_segment, 1, &chip };

	memcpy(chip.cells, monitor.bytes, sizeof(chip.cells));
	assert_int_equal(read_whole_edid(&eeprom, bytes), 512);
	assert_memory_equal(bytes, monitor.bytes, 512);
	eeprom.fd = 0;
	assert_int_equal(read_whole_edid(&eeprom, bytes), 256);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(writes_only_what_differs_and_waits_for_a_slow_chip),
		cmocka_unit_test(blocks_past_256_bytes_come_through_the_segment_pointer),
		cmocka_unit_test(every_backup_goes_back_into_every_kind_of_chip),
		cmocka_unit_test(a_memory_module_is_told_from_a_blank_chip_and_an_edid),
		cmocka_unit_test(a_protected_chip_is_reported_as_that),
		cmocka_unit_test(a_chip_that_fails_half_way_is_not_called_unchanged),
		cmocka_unit_test(a_small_chip_is_found_out_and_left_as_it_was),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
