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
	uint64_t millihertz;
};

/* A line's time in microseconds. All is done in whole numbers, for processors that have no others.
 */
struct fraction {
	uint64_t over, under;
};

/* Saturates, so that an absurd request fails is_usable() and needs no checks along the way. */
static uint32_t round_down(uint64_t over, uint64_t under)
{
	return (uint32_t)MIN(over / under, 100000000);
}

static uint32_t round_nearest(uint64_t over, uint64_t under)
{
	return round_down(over + under / 2, under);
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

/* The time that is left for each of `lines` after a retrace of `retrace_us`. */
static struct fraction line_us(const struct request *request, uint32_t retrace_us, uint32_t lines)
{
	return (struct fraction){ 1000000000 - retrace_us * request->millihertz,
		                  request->millihertz * lines };
}

/* The blanking that a CRT needs, in pairs of cells: 30% of a line, less 0.3% a microsecond. */
static struct fraction retrace_cells(uint32_t width, struct fraction line)
{
	const uint64_t duty = 300 * line.under - MIN(3 * line.over, 300 * line.under);

	return (struct fraction){ width / CELL * duty, 2 * (1000 * line.under - duty) };
}

/* Compare Linux's drm_cvt_mode(), which rounds at each step. */
static struct edid_timing cvt(const struct request *request)
{
	const uint32_t cells = request->width / CELL * CELL;
	const struct fraction line = line_us(request, SYNC_AND_BACK_PORCH_US, request->height + 3);
	const struct fraction pairs = retrace_cells(cells, line);
	/* At least 20% of the line. */
	const uint32_t blanking =
		MAX(round_down(pairs.over, pairs.under), cells / 4 / (2 * CELL)) * 2 * CELL;
	const uint32_t sync = (cells + blanking) / 100 * CELL;
	const uint32_t sync_lines = cvt_vertical_sync(request);
	const uint32_t retrace = round_down(SYNC_AND_BACK_PORCH_US * line.under, line.over) + 1;

	return (struct edid_timing){
		.pixel_clock_khz =
			MIN(round_down(4 * line.under * (cells + blanking), line.over), 4000000) *
			CVT_CLOCK_STEP_KHZ,
		.horizontal = axis(request->width, blanking, blanking / 2 - sync, sync, false),
		.vertical =
			axis(request->height, MAX(retrace, sync_lines + MIN_BACK_PORCH_LINES) + 3,
		             3, sync_lines, true),
	};
}

static uint32_t blanking_lines(const struct request *request, uint32_t blanking_us)
{
	const struct fraction line = line_us(request, blanking_us, request->height);

	return round_down(blanking_us * line.under, line.over) + 1;
}

/* In thousandths of a hertz. */
static uint64_t clock_of(const struct request *request, uint32_t blanking, uint32_t lines)
{
	return request->millihertz * (request->height + MIN(lines, 4 * MAX_ACTIVE)) *
	       (request->width + blanking);
}

static struct edid_timing cvt_rb(const struct request *request)
{
	const uint32_t sync = cvt_vertical_sync(request);
	const uint32_t lines =
		MAX(blanking_lines(request, REDUCED_BLANKING_US), 3 + sync + MIN_BACK_PORCH_LINES);
	const uint64_t clock = clock_of(request, 160 - request->width % CELL, lines);

	return (struct edid_timing){
		.pixel_clock_khz =
			round_down(clock, 1000000) / CVT_CLOCK_STEP_KHZ * CVT_CLOCK_STEP_KHZ,
		.horizontal = axis(request->width, 160, 48, 32, true),
		.vertical = axis(request->height, lines, 3, sync, false),
	};
}

/* Versions 2 and 3 differ in what may be chosen, and in how the clock is rounded. */
static struct edid_timing later_rb(const struct request *request, const struct rb3_options *options)
{
	const uint32_t sync = 8;
	const uint32_t needed = blanking_lines(request, REDUCED_BLANKING_US + options->extra_us);
	const uint32_t lines = MAX(needed, 1 + sync + 6);
	const uint32_t back_porch = options->early_sync ? needed / 2 : 6;

	return (struct edid_timing){
		.pixel_clock_khz = round_down(clock_of(request, options->blanking, lines), 1000000),
		.horizontal = axis(request->width, options->blanking, 8, 32, true),
		.vertical = axis(request->height, lines, lines - sync - back_porch, sync, false),
	};
}

static struct edid_timing cvt_rb2(const struct request *request)
{
	return later_rb(request, &(struct rb3_options){ .blanking = 80 });
}

/* Compare Linux's drm_gtf_mode_complex(), which rounds at each step. */
static struct edid_timing gtf(const struct request *request)
{
	const uint32_t cells = (request->width + CELL / 2) / CELL * CELL;
	const struct fraction estimate =
		line_us(request, SYNC_AND_BACK_PORCH_US, request->height + 1);
	const uint32_t lines =
		round_nearest(SYNC_AND_BACK_PORCH_US * estimate.under, estimate.over) + 1;
	const struct fraction line = line_us(request, 0, request->height + lines);
	const struct fraction pairs = retrace_cells(cells, line);
	const uint32_t blanking = round_nearest(pairs.over, pairs.under) * 2 * CELL;
	const uint32_t sync = round_nearest(cells + blanking, 100) * CELL;

	return (struct edid_timing){
		.pixel_clock_khz = round_nearest((cells + blanking) * line.under, 1000000),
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
		                              (uint32_t)request->millihertz) < 900;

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

	const struct request request = { width, height, millihertz };
	const struct edid_timing result = formulas[formula](&request);

	if (!result.pixel_clock_khz || result.pixel_clock_khz > max_clock_khz ||
	    !is_usable(&result.horizontal) || !is_usable(&result.vertical))
		return false;
	*timing = result;
	return true;
}

bool edid_cvt_rb3_timing(uint32_t width, uint32_t height, uint32_t hertz,
                         const struct rb3_options *options, struct edid_timing *timing)
{
	const struct request request = { width, height, hertz * UINT64_C(1000) };

	if (!edid_timing_compute(EDID_FORMULA_CVT_RB2, width, height, hertz * 1000, timing))
		return false;
	*timing = later_rb(&request, options);

	/* Rounded up to a kHz, as edid-decode 1.33 has it. */
	const uint64_t step = 1000000;

	timing->pixel_clock_khz = round_down(
		clock_of(&request, options->blanking, timing->vertical.blanking) + step - 1, step);
	return is_usable(&timing->vertical);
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
