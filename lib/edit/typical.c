/* A timing from the figures that a datasheet prints. */
#include "edit/generate.h"

/* With no printed resolution, the widest DMT mode of the panel's shape that fits its totals. */
static bool infer_resolution(const struct datasheet *figures, struct edid_timing *timing)
{
	const uint64_t width_um = figures->figures[FIGURE_WIDTH_UM];
	const uint64_t height_um = figures->figures[FIGURE_HEIGHT_UM];
	const uint32_t columns =
		figures->figures[FIGURE_H_TOTAL + TYPICAL] * datasheet_channels(figures);
	const uint32_t lines = figures->figures[FIGURE_V_TOTAL + TYPICAL];
	struct edid_timing listed;

	for (uint32_t id = 1; edid_dmt_timing(id, &listed); id++) {
		const uint64_t across = listed.horizontal.active * height_um;
		const uint64_t down = listed.vertical.active * width_um;

		if (listed.horizontal.active < columns && listed.vertical.active < lines &&
		    listed.vertical.active * 8 > lines * 7 &&
		    MAX(across, down) - MIN(across, down) < across / 100 &&
		    listed.horizontal.active > timing->horizontal.active) {
			timing->horizontal.active = listed.horizontal.active;
			timing->vertical.active = listed.vertical.active;
		}
	}
	return timing->horizontal.active > 0;
}

/* A panel that runs on data enable ignores the sync, so any porches that fit will do. */
static bool split_blanking(struct edid_axis *axis, uint32_t total, uint32_t front_porch,
                           uint32_t sync, uint32_t step)
{
	if (total < axis->active + 3 * step)
		return false;
	axis->blanking = total - axis->active;

	const bool is_roomy = axis->blanking >= front_porch + sync + step;
	const uint32_t third = axis->blanking / step / 3 * step;

	axis->front_porch = is_roomy ? front_porch : third;
	axis->sync = is_roomy ? sync : third;
	return true;
}

/* The typical value of a ranged figure; else `usual`, brought within the limits. */
static uint32_t choose(const uint32_t *figures, uint32_t usual)
{
	if (figures[TYPICAL])
		return figures[TYPICAL];
	return MAX(figures[MOST] ? MIN(usual, figures[MOST]) : usual, figures[LEAST]);
}

/* Takes the datasheet's porches, where it has them and they leave a back porch. */
static void take_porches(struct edid_axis *axis, const uint32_t *figures, uint32_t channels)
{
	const uint32_t sync =
		choose(figures + SYNC * RANGE_FIGURES, axis->sync / channels) * channels;
	const uint32_t back = figures[BACK_PORCH * RANGE_FIGURES + TYPICAL] * channels;
	const uint32_t rest = axis->blanking - MIN(sync + back, axis->blanking);
	const uint32_t front = choose(figures + FRONT_PORCH * RANGE_FIGURES,
	                              (back ? rest : axis->front_porch) / channels) *
	                       channels;

	if (front && sync && front + sync < axis->blanking) {
		axis->front_porch = front;
		axis->sync = sync;
	}
}

bool edid_typical_timing(const struct datasheet *figures, struct edid_timing *timing,
                         struct notes *notes, struct edid_error *error)
{
	const uint32_t *const figure = figures->figures;
	const uint32_t channels = datasheet_channels(figures);
	const uint32_t columns = figure[FIGURE_H_TOTAL + TYPICAL] * channels;
	const uint32_t lines = figure[FIGURE_V_TOTAL + TYPICAL];
	const uint64_t clock_by_rate =
		((uint64_t)columns * lines * figure[FIGURE_MILLIHERTZ + TYPICAL] + 500000) /
		1000000;

	*timing = (struct edid_timing){ .horizontal.active = figure[FIGURE_WIDTH],
		                        .vertical.active = figure[FIGURE_HEIGHT] };
	timing->pixel_clock_khz = figure[FIGURE_CLOCK_KHZ + TYPICAL]
	                                  ? figure[FIGURE_CLOCK_KHZ + TYPICAL] * channels
	                                  : (uint32_t)MIN(clock_by_rate, INT32_MAX);
	if (!columns || !lines || !timing->pixel_clock_khz)
		return edid_fail(error, 0,
		                 "the figures need horizontal_total.typ, vertical_total.typ, and "
		                 "clock_mhz.typ or refresh_hz.typ");
	if (!timing->horizontal.active || !timing->vertical.active) {
		timing->horizontal.active = 0;
		if (!infer_resolution(figures, timing))
			return edid_fail(error, 0,
			                 "the figures need resolution.width and resolution.height");
		edid_note(notes,
		          "the figures give no resolution; %s is inferred from the active area "
		          "and the totals",
		          edid_resolution_phrase(timing).text);
	}
	if (!split_blanking(&timing->horizontal, columns, 48, 32, channels) ||
	    !split_blanking(&timing->vertical, lines, 3, 6, 1))
		return edid_fail(error, 0,
		                 "totals of %u x %u leave no blanking around %s. Horizontal "
		                 "figures are for one channel; is lvds_channels right?",
		                 columns, lines, edid_resolution_phrase(timing).text);
	take_porches(&timing->horizontal, figure + FIGURE_H_PORCHES, channels);
	take_porches(&timing->vertical, figure + FIGURE_V_PORCHES, 1);
	return true;
}
