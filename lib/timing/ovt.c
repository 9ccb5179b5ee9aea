/* CTA-861's optimized video timings (OVT). The steps are numbered as in edid-decode's
 * calc_ovt_mode(). */
#include "timing/timing.h"

enum {
	BLANKING_US = 460,
	LEAST_BLANKING_LINES = 20,
	SYNC_LEAD_US = 400,
	LEAST_SYNC_LEAD_LINES = 14,
	AUDIO_PACKETS_A_SECOND = 195000,
	AUDIO_PACKET = 32,
	LINE_OVERHEAD = 32,
	MOST_CHUNKS_A_SECOND = 650000000,
	YCBCR420_FROM_HZ = 590000000,
};

static const struct {
	uint16_t width, height;
} resolutions[] = {
	{ 0, 0 },        { 1280, 720 },   { 1280, 720 },   { 1680, 720 },   { 1920, 1080 },
	{ 1920, 1080 },  { 2560, 1080 },  { 3840, 1080 },  { 2560, 1440 },  { 3440, 1440 },
	{ 5120, 1440 },  { 3840, 2160 },  { 3840, 2160 },  { 5120, 2160 },  { 7680, 2160 },
	{ 5120, 2880 },  { 5120, 2880 },  { 6880, 2880 },  { 10240, 2880 }, { 7680, 4320 },
	{ 7680, 4320 },  { 10240, 4320 }, { 15360, 4320 }, { 11520, 6480 }, { 11520, 6480 },
	{ 15360, 6480 }, { 15360, 8640 }, { 15360, 8640 }, { 20480, 8640 },
};

struct frame {
	uint32_t columns, lines;
};

static uint32_t divide_up(uint64_t over, uint64_t under)
{
	return (uint32_t)((over + under - 1) / under);
}

/* Step 1: related rates share the clock of the fastest among them. */
static uint32_t fastest_related(uint32_t hertz)
{
	static const uint16_t fastest[] = { 30, 60, 120, 144, 240, 360, 480 };
	size_t i = 0;

	while (i + 1 < COUNT(fastest) && fastest[i] < hertz)
		i++;
	return fastest[i];
}

/* Step 5: the smallest frame whose clock is in whole kHz, and whose lines split into few chunks. */
static struct frame smallest_frame(struct frame least, struct frame step, uint64_t hertz)
{
	struct frame best = { 0 };
	uint64_t best_area = UINT64_MAX;

	for (uint64_t lines = least.lines; least.columns * lines <= best_area;
	     lines += step.lines) {
		uint32_t columns = least.columns;

		while (columns * lines < best_area &&
		       (hertz * columns * lines % 1000 ||
		        hertz * columns * lines / (columns & (0 - columns)) > MOST_CHUNKS_A_SECOND))
			columns += step.columns;
		if (columns * lines < best_area) {
			best = (struct frame){ columns, (uint32_t)lines };
			best_area = columns * lines;
		}
	}
	return best;
}

bool edid_ovt_timing(uint32_t rid, uint32_t hertz, struct edid_timing *timing)
{
	if (!rid || rid >= COUNT(resolutions))
		return false;

	const uint32_t width = resolutions[rid].width;
	const uint32_t height = resolutions[rid].height;
	const uint64_t rate = fastest_related(hertz);
	struct frame step = { 8, rate <= 60 ? 20 : rate == 144 ? 1 : 5 };
	/* Steps 2 to 4: room for the retrace in a frame, and for audio in a line. */
	const uint32_t blanking =
		MAX(divide_up(BLANKING_US * rate * height, 1000000 - BLANKING_US * rate),
	            LEAST_BLANKING_LINES);
	struct frame least = { .lines = divide_up(height + blanking, step.lines) * step.lines };
	const uint32_t audio = LINE_OVERHEAD +
	                       AUDIO_PACKET * divide_up(AUDIO_PACKETS_A_SECOND, rate * least.lines);

	least.columns = width + MAX(audio, 80);
	while (step.columns < divide_up(rate * least.columns * least.lines, MOST_CHUNKS_A_SECOND))
		step.columns *= 2;
	least.columns = divide_up(least.columns, step.columns) * step.columns;

	struct frame frame = smallest_frame(least, step, rate);

	/* Step 6: YCbCr 4:2:0 halves the room in a line. */
	least.columns = width + MAX(2 * audio, 128);
	if (rate * frame.columns * frame.lines >= YCBCR420_FROM_HZ && frame.columns < least.columns)
		frame = smallest_frame(least, step, rate);

	const uint32_t lines = (uint32_t)(frame.lines * rate / hertz) - height;
	const uint32_t lead =
		MAX(divide_up(SYNC_LEAD_US * rate * frame.lines, 1000000), LEAST_SYNC_LEAD_LINES);

	*timing = (struct edid_timing){
		.pixel_clock_khz = (uint32_t)(rate * frame.columns * frame.lines / 1000),
		.horizontal = { width, frame.columns - width, frame.columns - width - 64, 32,
		                .positive = true },
		.vertical = { height, lines, lines - lead, 8, .positive = true },
	};
	return true;
}
