/* Timings from VESA's formulas: CVT 1.2 and GTF 1.1 with their default parameters. */
#include "timing/timing.h"

enum {
	CELL = 8,
	MAX_ACTIVE = 65535,
	SYNC_AND_BACK_PORCH_US = 550,
	REDUCED_BLANKING_US = 460,
	MIN_BACK_PORCH_LINES = 7,
	CVT_CLOCK_STEP_KHZ = 250,
};

struct request {
	uint32_t width, height;
	double hertz;
};

/* Saturates, so that an absurd request fails is_usable() and needs no checks along the way. */
static uint32_t round_down(double value)
{
	const double ceiling = 1e8;

	return value > 0 ? (uint32_t)MIN(value, ceiling) : 0;
}

static uint32_t round_nearest(double value)
{
	return round_down(value + 0.5);
}

static struct edid_axis axis(uint32_t active, uint32_t blanking, uint32_t front_porch,
                             uint32_t sync, bool positive)
{
	return (struct edid_axis){ .active = active,
		                   .blanking = blanking,
		                   .front_porch = front_porch,
		                   .sync = sync,
		                   .positive = positive };
}

/* CVT signals the aspect ratio by the width of the vertical sync. */
static uint32_t cvt_vertical_sync(const struct request *request)
{
	static const struct {
		uint32_t across, down, lines;
	} aspects[] = { { 4, 3, 4 }, { 16, 9, 5 }, { 16, 10, 6 }, { 15, 9, 7 } };

	for (size_t i = 0; i < COUNT(aspects); i++)
		if (request->height * aspects[i].across / aspects[i].down == request->width)
			return aspects[i].lines;
	return request->height * 5 == request->width * 4 ? 7 : 10;
}

/* The share of a line, in percent, that a CRT needs for its retrace. */
static double duty_cycle(double line_us)
{
	return 30 - 300 * line_us / 1000;
}

static double estimate_line_us(const struct request *request, uint32_t front_porch)
{
	return (1 / request->hertz - SYNC_AND_BACK_PORCH_US / 1e6) /
	       (request->height + front_porch) * 1e6;
}

static uint32_t cvt_clock_khz(double megahertz)
{
	return round_down(MIN(megahertz, 1e6) * 4) * CVT_CLOCK_STEP_KHZ;
}

static struct edid_timing cvt(const struct request *request)
{
	const uint32_t cells = request->width / CELL * CELL;
	const double line_us = estimate_line_us(request, 3);
	const double duty = MAX(duty_cycle(line_us), 20);
	const uint32_t blanking = round_down(cells * duty / (100 - duty) / (2 * CELL)) * 2 * CELL;
	const uint32_t sync = round_down((cells + blanking) * 0.08 / CELL) * CELL;
	const uint32_t sync_lines = cvt_vertical_sync(request);
	const uint32_t retrace = round_down(SYNC_AND_BACK_PORCH_US / line_us) + 1;

	return (struct edid_timing){
		.pixel_clock_khz = cvt_clock_khz((cells + blanking) / line_us),
		.horizontal = axis(request->width, blanking, blanking / 2 - sync, sync, false),
		.vertical =
			axis(request->height, MAX(retrace, sync_lines + MIN_BACK_PORCH_LINES) + 3,
		             3, sync_lines, true),
	};
}

static uint32_t reduced_blanking_lines(const struct request *request, uint32_t least)
{
	const double line_us = (1e6 / request->hertz - REDUCED_BLANKING_US) / request->height;
	const uint32_t lines = round_down(REDUCED_BLANKING_US / line_us) + 1;

	return MAX(lines, least);
}

static struct edid_timing cvt_rb(const struct request *request)
{
	const uint32_t sync = cvt_vertical_sync(request);
	const uint32_t lines = reduced_blanking_lines(request, 3 + sync + MIN_BACK_PORCH_LINES);
	const uint32_t total = request->width / CELL * CELL + 160;

	return (struct edid_timing){
		.pixel_clock_khz =
			cvt_clock_khz(request->hertz * (request->height + lines) * total / 1e6),
		.horizontal = axis(request->width, 160, 48, 32, true),
		.vertical = axis(request->height, lines, 3, sync, false),
	};
}

static struct edid_timing cvt_rb2(const struct request *request)
{
	const uint32_t sync = 8;
	const uint32_t back_porch = 6;
	const uint32_t lines = reduced_blanking_lines(request, 1 + sync + back_porch);

	return (struct edid_timing){
		.pixel_clock_khz = round_down(request->hertz * (request->height + lines) *
		                              (request->width + 80) / 1e3),
		.horizontal = axis(request->width, 80, 8, 32, true),
		.vertical = axis(request->height, lines, lines - sync - back_porch, sync, false),
	};
}

static struct edid_timing gtf(const struct request *request)
{
	const uint32_t cells = (request->width + CELL / 2) / CELL * CELL;
	const uint32_t lines =
		round_nearest(SYNC_AND_BACK_PORCH_US / estimate_line_us(request, 1)) + 1;
	const double line_us = 1e6 / request->hertz / (request->height + lines);
	const double duty = duty_cycle(line_us);
	const uint32_t blanking =
		round_nearest(cells * duty / (100 - duty) / (2 * CELL)) * 2 * CELL;
	const uint32_t sync = round_nearest(0.08 * (cells + blanking) / CELL) * CELL;

	return (struct edid_timing){
		.pixel_clock_khz = round_nearest(1000 * ((cells + blanking) / line_us)),
		.horizontal = axis(request->width, blanking, blanking / 2 - sync, sync, false),
		.vertical = axis(request->height, lines, 1, 3, true),
	};
}

static struct edid_timing dmt(const struct request *request)
{
	struct edid_timing best = { 0 };
	struct edid_timing listed;

	for (uint32_t id = 1; edid_dmt_timing(id, &listed); id++) {
		/* The 640x480 mode that DMT calls 72 Hz runs at 72.8. */
		const bool matches = listed.horizontal.active == request->width &&
		                     listed.vertical.active == request->height &&
		                     !listed.interlaced &&
		                     distance(edid_timing_millihertz(&listed),
		                              round_nearest(request->hertz * 1000)) < 900;

		if (matches && listed.horizontal.blanking > best.horizontal.blanking)
			best = listed;
	}
	return best;
}

static bool is_usable(const struct edid_axis *axis)
{
	return axis->blanking <= MAX_ACTIVE && axis->front_porch < axis->blanking && axis->sync &&
	       axis_back_porch(axis) > 0;
}

bool edid_timing_compute(enum edid_formula formula, uint32_t width, uint32_t height,
                         uint32_t millihertz, struct edid_timing *timing)
{
	static struct edid_timing (*const formulas[])(const struct request *) = {
		[EDID_FORMULA_CVT] = cvt,         [EDID_FORMULA_CVT_RB] = cvt_rb,
		[EDID_FORMULA_CVT_RB2] = cvt_rb2, [EDID_FORMULA_GTF] = gtf,
		[EDID_FORMULA_DMT] = dmt,
	};
	/* Faster than this, the vertical retrace alone would take most of the frame. */
	const uint32_t max_millihertz = 1500000;
	const uint32_t max_clock_khz = 99000000;

	if ((size_t)formula >= COUNT(formulas) || !width || width > MAX_ACTIVE || !height ||
	    height > MAX_ACTIVE || !millihertz || millihertz > max_millihertz)
		return false;

	const struct request request = { width, height, millihertz / 1000.0 };
	const struct edid_timing result = formulas[formula](&request);

	if (!result.pixel_clock_khz || result.pixel_clock_khz > max_clock_khz ||
	    !is_usable(&result.horizontal) || !is_usable(&result.vertical))
		return false;
	*timing = result;
	return true;
}

uint32_t edid_timing_millihertz(const struct edid_timing *timing)
{
	/* An interlaced field has an extra half line, but for the one mode with even fields. */
	const bool is_vic_39 =
		timing->pixel_clock_khz == 72000 && axis_total(&timing->vertical) == 625;
	const uint64_t half_lines =
		UINT64_C(2) * axis_total(&timing->vertical) + (timing->interlaced && !is_vic_39);
	const uint64_t half_pixels = half_lines * axis_total(&timing->horizontal);

	if (!half_pixels)
		return 0;

	const uint64_t rate =
		(timing->pixel_clock_khz * UINT64_C(2000000) + half_pixels / 2) / half_pixels;

	return (uint32_t)MIN(rate, INT32_MAX);
}
