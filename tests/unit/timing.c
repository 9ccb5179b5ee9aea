/* The expected timings are those that VESA's DMT standard lists for each mode. */
#include "support.h"

struct listed {
	enum edid_formula formula;
	uint32_t width, height, hertz, clock_khz;
	uint32_t across[3], down[3]; /* Front porch, sync and back porch. */
};

static void assert_axis(const struct edid_axis *axis, uint32_t active, const uint32_t parts[3])
{
	assert_int_equal(axis->active, active);
	assert_int_equal(axis->front_porch, parts[0]);
	assert_int_equal(axis->sync, parts[1]);
	assert_int_equal(axis->blanking, parts[0] + parts[1] + parts[2]);
}

TEST(formulas_give_the_listed_modes)
{
	static const struct listed modes[] = {
		{ EDID_FORMULA_CVT, 1920, 1200, 60, 193250, { 136, 200, 336 }, { 3, 6, 36 } },
		{ EDID_FORMULA_CVT, 1440, 900, 75, 136750, { 96, 152, 248 }, { 3, 6, 33 } },
		{ EDID_FORMULA_CVT_RB, 1280, 800, 60, 71000, { 48, 32, 80 }, { 3, 6, 14 } },
		{ EDID_FORMULA_CVT_RB, 2560, 1600, 120, 552750, { 48, 32, 80 }, { 3, 6, 85 } },
		{ EDID_FORMULA_CVT_RB2, 4096, 2160, 60, 556744, { 8, 32, 40 }, { 48, 8, 6 } },
		{ EDID_FORMULA_DMT, 1366, 768, 60, 85500, { 70, 143, 213 }, { 3, 3, 24 } },
	};

	EACH (struct listed, mode, modes) {
		struct edid_timing timing;

		assert_true(edid_timing_compute(mode->formula, mode->width, mode->height,
		                                mode->hertz * 1000, &timing));
		assert_int_equal(timing.pixel_clock_khz, mode->clock_khz);
		assert_axis(&timing.horizontal, mode->width, mode->across);
		assert_axis(&timing.vertical, mode->height, mode->down);
	}
}

TEST(every_formula_keeps_the_width)
{
	for (enum edid_formula formula = EDID_FORMULA_CVT; formula <= EDID_FORMULA_DMT; formula++) {
		struct edid_timing timing;

		assert_true(edid_timing_compute(formula, 1366, 768, 60000, &timing));
		assert_int_equal(timing.horizontal.active, 1366);
	}
}

TEST(an_impossible_mode_leaves_the_timing_alone)
{
	struct edid_timing timing = { .pixel_clock_khz = 7 };

	assert_false(edid_timing_compute(EDID_FORMULA_CVT, 0, 768, 60000, &timing));
	assert_false(edid_timing_compute(EDID_FORMULA_GTF, 1024, 768, 0, &timing));
	assert_false(edid_timing_compute(EDID_FORMULA_CVT_RB, 65536, 768, 60000, &timing));
	assert_false(edid_timing_compute(EDID_FORMULA_CVT_RB2, 1024, 768, UINT32_MAX, &timing));
	assert_false(edid_timing_compute(EDID_FORMULA_DMT, 1000, 700, 60000, &timing));
	assert_int_equal(timing.pixel_clock_khz, 7);
}

TEST(an_interlaced_rate_counts_fields)
{
	const struct edid_timing timing = { 74250, { 1920, 280 }, { 540, 22 }, .interlaced = true };

	assert_int_equal(edid_timing_millihertz(&timing), 60000);
	assert_int_equal(edid_timing_millihertz(&(struct edid_timing){ .pixel_clock_khz = 1 }), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(formulas_give_the_listed_modes),
		cmocka_unit_test(every_formula_keeps_the_width),
		cmocka_unit_test(an_impossible_mode_leaves_the_timing_alone),
		cmocka_unit_test(an_interlaced_rate_counts_fields),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
