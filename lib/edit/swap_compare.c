#include <string.h>

#include "codec/modes.h"
#include "codec/summary.h"
#include "dump/wiring.h"
#include "edit/swap.h"
#include "systems/systems.h"

struct panel {
	struct edid_summary summary;
	struct wiring link;
	const struct datasheet *datasheet;
	uint32_t slowest_khz, fastest_khz; /* Of its modes at the native resolution. */
	uint32_t wanted_hertz;
	bool has_wanted_rate;
};

static void survey_mode(const struct edid_mode *mode, void *context)
{
	struct panel *const panel = context;
	const uint32_t clock = mode->timing.pixel_clock_khz;
	const bool is_wanted = distance(timing_hertz(&mode->timing), panel->wanted_hertz) <= 2;

	if (!same_resolution(&mode->timing, &panel->summary.preferred))
		return;
	panel->fastest_khz = MAX(panel->fastest_khz, clock);
	/* A power-saving rate does not count as a way to run the panel. */
	if (timing_hertz(&mode->timing) + 2 >= panel->wanted_hertz)
		panel->slowest_khz = MIN(panel->slowest_khz, clock);
	panel->has_wanted_rate |= is_wanted;
}

static struct panel survey(const struct edid_dump *dump, uint32_t wanted_hertz)
{
	struct panel panel = { edid_summary_of(dump->bytes, dump->size), edid_wiring_of(dump),
		               &dump->datasheet, .wanted_hertz = wanted_hertz };

	panel.slowest_khz = panel.summary.preferred.pixel_clock_khz;
	edid_each_mode(dump->bytes, dump->size, survey_mode, &panel);
	return panel;
}

static void put_resolution(struct text *text, const struct panel *panel)
{
	if (panel->summary.preferred.pixel_clock_khz)
		edid_puts(text, edid_resolution_phrase(&panel->summary.preferred).text);
}

static enum edid_fit judge_resolution(const struct panel *old, const struct panel *new,
                                      const char **reason)
{
	*reason = "firmware and cable are made for one resolution";
	return same_resolution(&old->summary.preferred, &new->summary.preferred) ? EDID_FIT_GOOD
	                                                                         : EDID_FIT_MISFIT;
}

static void put_size(struct text *text, const struct panel *panel)
{
	if (panel->summary.width_mm)
		edid_print(text, "%u x %u mm", panel->summary.width_mm, panel->summary.height_mm);
}

static enum edid_fit judge_size(const struct panel *old, const struct panel *new,
                                const char **reason)
{
	/* Some EDIDs give whole centimetres; the next size of panel is twice as far off. */
	const uint32_t slack_mm = 7;

	*reason = "it will not fit the lid";
	return MAX(distance(old->summary.width_mm, new->summary.width_mm),
	           distance(old->summary.height_mm, new->summary.height_mm)) <= slack_mm
	               ? EDID_FIT_GOOD
	               : EDID_FIT_MISFIT;
}

static void put_clock(struct text *text, const struct panel *panel)
{
	if (panel->summary.preferred.pixel_clock_khz)
		edid_print(text, "%s MHz",
		           edid_decimal(panel->summary.preferred.pixel_clock_khz, 3).text);
}

static enum edid_fit judge_clock(const struct panel *old, const struct panel *new,
                                 const char **reason)
{
	/* Panels of one resolution differ by up to a quarter, in their blanking alone. */
	const uint64_t proven = old->fastest_khz;

	*reason = "the link is not known to carry so much more";
	if (new->slowest_khz > proven + proven / 4)
		return EDID_FIT_MISFIT;
	*reason = "faster than the old panel, though most links have that much to spare";
	return new->summary.preferred.pixel_clock_khz > proven + proven / 20 ? EDID_FIT_CAUTION
	                                                                     : EDID_FIT_GOOD;
}

static void put_link(struct text *text, const struct panel *panel)
{
	static const char *const names[] = {
		[WIRING_LVDS] = "LVDS", [WIRING_EDP] = "eDP", [WIRING_MIPI] = "MIPI"
	};
	const struct wiring *const link = &panel->link;

	if (link->kind == WIRING_UNKNOWN)
		return;
	edid_puts(text, names[link->kind]);
	if (link->width)
		edid_print(text, ", %u%s %s%s", link->width, link->width == 3 ? "+" : "",
		           link->kind == WIRING_LVDS ? "channel" : "lane", plural(link->width));
	edid_puts(text, link->is_inferred ? " (inferred)" : "");
}

static enum edid_fit judge_link(const struct panel *old, const struct panel *new,
                                const char **reason)
{
	*reason = old->link.kind == WIRING_MIPI || new->link.kind == WIRING_MIPI
	                  ? "MIPI takes the place of no other link, and the wrong one can do damage"
	                  : "LVDS and eDP are not interchangeable, and the wrong one can do damage";
	if (old->link.kind != new->link.kind)
		return EDID_FIT_MISFIT;
	*reason = "the cable has the wires for the old panel only";
	if (!old->link.width || !new->link.width)
		return EDID_FIT_GOOD;
	return new->link.width > old->link.width ||
	                       (new->link.kind != WIRING_EDP &&new->link.width < old->link.width)
	               ? EDID_FIT_MISFIT
	               : EDID_FIT_GOOD;
}

static void put_depth(struct text *text, const struct panel *panel)
{
	if (panel->link.bit_depth)
		edid_print(text, "%u bits%s", panel->link.bit_depth,
		           panel->link.is_depth_inferred ? " (inferred)" : "");
}

static enum edid_fit judge_depth(const struct panel *old, const struct panel *new,
                                 const char **reason)
{
	const bool is_negotiated = old->link.kind == WIRING_EDP && new->link.kind == WIRING_EDP;

	if (is_negotiated)
		*reason = "eDP agrees on a depth, but the link may hold it to the old one";
	else if (old->link.kind == WIRING_LVDS && new->link.kind == WIRING_LVDS)
		*reason = "on LVDS, another depth means other wires and another bit order";
	else
		*reason = "the computer sends the old panel's depth";
	if (old->link.bit_depth == new->link.bit_depth ||
	    (is_negotiated && new->link.bit_depth < old->link.bit_depth))
		return EDID_FIT_GOOD;
	return is_negotiated ? EDID_FIT_CAUTION : EDID_FIT_MISFIT;
}

static void put_refresh(struct text *text, const struct panel *panel)
{
	if (panel->summary.preferred.pixel_clock_khz)
		edid_print(text, "%u Hz", timing_hertz(&panel->summary.preferred));
}

static enum edid_fit judge_refresh(const struct panel *old, const struct panel *new,
                                   const char **reason)
{
	(void)old;
	*reason =
		new->has_wanted_rate
			? "it also offers the old rate, which the laptop may have to be told to use"
			: "it has no mode at the old rate";
	if (distance(timing_hertz(&new->summary.preferred), new->wanted_hertz) <= 2)
		return EDID_FIT_GOOD;
	return new->has_wanted_rate ? EDID_FIT_CAUTION : EDID_FIT_MISFIT;
}

static void put_connector(struct text *text, const struct panel *panel)
{
	edid_puts(text, panel->datasheet->connector);
}

static enum edid_fit judge_connector(const struct panel *old, const struct panel *new,
                                     const char **reason)
{
	*reason = "check that the cable's plug fits both, and that the pins are in the same order";
	return strcmp(old->datasheet->connector, new->datasheet->connector) ? EDID_FIT_CAUTION
	                                                                    : EDID_FIT_GOOD;
}

static void put_pins(struct text *text, const struct panel *panel)
{
	if (panel->datasheet->figures[FIGURE_PINS])
		edid_print(text, "%u", panel->datasheet->figures[FIGURE_PINS]);
}

static enum edid_fit judge_pins(const struct panel *old, const struct panel *new,
                                const char **reason)
{
	*reason = "the cable will not fit";
	return old->datasheet->figures[FIGURE_PINS] == new->datasheet->figures[FIGURE_PINS]
	               ? EDID_FIT_GOOD
	               : EDID_FIT_MISFIT;
}

static void put_voltage(struct text *text, const struct panel *panel)
{
	const uint32_t typical = panel->datasheet->figures[FIGURE_MILLIVOLTS + TYPICAL];

	if (typical)
		edid_print(text, "%s V", edid_decimal(typical, 3).text);
}

/* Where no limits are printed, a supply may usually be a tenth off. */
static enum edid_fit judge_voltage(const struct panel *old, const struct panel *new,
                                   const char **reason)
{
	const uint32_t supplied = old->datasheet->figures[FIGURE_MILLIVOLTS + TYPICAL];
	const uint32_t *const taken = new->datasheet->figures + FIGURE_MILLIVOLTS;

	*reason = "the old supply is outside the new panel's limits, and can damage it";
	return supplied >= (taken[LEAST] ? taken[LEAST] : taken[TYPICAL] * 9 / 10) &&
	                       supplied <= (taken[MOST] ? taken[MOST] : taken[TYPICAL] * 11 / 10)
	               ? EDID_FIT_GOOD
	               : EDID_FIT_MISFIT;
}

static void put_outline(struct text *text, const struct panel *panel)
{
	const uint32_t *const sides = panel->datasheet->figures + FIGURE_OUTLINE_UM;

	for (size_t i = 0; i < 3 && sides[i]; i++)
		edid_print(text, "%s%s", i ? " x " : "",
		           edid_decimal((sides[i] + 50) / 100, 1).text);
	edid_puts(text, sides[0] ? " mm" : "");
}

/* An outline may or may not count the brackets and the board, so it alone decides nothing. */
static enum edid_fit judge_outline(const struct panel *old, const struct panel *new,
                                   const char **reason)
{
	const uint32_t *const a = old->datasheet->figures + FIGURE_OUTLINE_UM;
	const uint32_t *const b = new->datasheet->figures + FIGURE_OUTLINE_UM;
	const uint32_t slack_um = 1000;

	*reason = "compare the drawings, and the places of the brackets";
	return MAX(distance(a[0], b[0]), distance(a[1], b[1])) > slack_um ||
	                       (a[2] && b[2] > a[2] + slack_um / 4)
	               ? EDID_FIT_CAUTION
	               : EDID_FIT_GOOD;
}

/* A bare panel has one or two modes, and a monitor's scaler takes many. */
static bool is_monitor(const struct edid_dump *dump)
{
	const size_t fewest_modes = 4;
	size_t count = 0;

	for (struct edid_mode mode = { 0 }; edid_next_mode(dump->bytes, dump->size, &mode);)
		count++;
	return (count >= fewest_modes || !bits_get(dump->bytes, BASE_DIGITAL)) &&
	       !dump->datasheet.given[FIGURE_WIDTH_UM] &&
	       !edid_display_of(dump->bytes, dump->size, NULL).is_built_in;
}

bool edid_are_monitors(const struct edid_dump *a, const struct edid_dump *b)
{
	return is_monitor(a) && is_monitor(b);
}

/* A computer adapts to any monitor, so a difference is only worth knowing. */
static void soften_for_monitors(struct comparison *comparison)
{
	if (!strcmp(comparison->name, "link")) {
		*comparison = (struct comparison){ "link",
			                           { "not given" },
			                           { "not given" },
			                           EDID_FIT_UNKNOWN,
			                           "compare their sockets" };
	} else if (comparison->fit > EDID_FIT_UNKNOWN) {
		comparison->fit = EDID_FIT_CAUTION;
		comparison->reason = "they differ, and the computer adapts to that";
	} else if (comparison->fit) {
		comparison->reason = "compare their manuals";
	}
}

void edid_compare_panels(const struct edid_dump *old, const struct edid_dump *new,
                         struct comparison comparisons[COMPARISONS])
{
	static const struct {
		const char *name;
		void (*put)(struct text *text, const struct panel *panel);
		enum edid_fit (*judge)(const struct panel *old, const struct panel *new,
		                       const char **reason);
	} aspects[COMPARISONS] = {
		{ "resolution", put_resolution, judge_resolution },
		{ "size", put_size, judge_size },
		{ "clock", put_clock, judge_clock },
		{ "link", put_link, judge_link },
		{ "depth", put_depth, judge_depth },
		{ "refresh", put_refresh, judge_refresh },
		{ "connector", put_connector, judge_connector },
		{ "pins", put_pins, judge_pins },
		{ "voltage", put_voltage, judge_voltage },
		{ "outline", put_outline, judge_outline },
	};
	const struct edid_summary before = edid_summary_of(old->bytes, old->size);
	const uint32_t hertz = timing_hertz(&before.preferred);
	const struct panel panels[] = { survey(old, hertz), survey(new, hertz) };
	const bool are_monitors = edid_are_monitors(old, new);

	for (size_t i = 0; i < COMPARISONS; i++) {
		struct comparison *const comparison = &comparisons[i];
		struct text texts[] = { TEXT_ON(comparison->old.text),
			                TEXT_ON(comparison->new.text) };

		comparison->name = aspects[i].name;
		comparison->fit = aspects[i].judge(&panels[0], &panels[1], &comparison->reason);
		for (size_t side = 0; side < COUNT(panels); side++) {
			aspects[i].put(&texts[side], &panels[side]);
			if (!texts[side].length) {
				edid_puts(&texts[side], "not given");
				comparison->fit = EDID_FIT_UNKNOWN;
				comparison->reason = "compare the datasheets";
			}
		}
		if (are_monitors)
			soften_for_monitors(comparison);
	}
}

enum edid_fit edid_compare(const struct edid_dump *old_panel, const struct edid_dump *new_panel,
                           edid_comparison_fn *visit, void *context)
{
	struct comparison rows[COMPARISONS];
	size_t count = EDID_COMPARISONS;
	enum edid_fit worst = EDID_FIT_GOOD;

	if (!edid_dump_is_complete(old_panel, NULL) || !edid_dump_is_complete(new_panel, NULL))
		return EDID_FIT_MISFIT;
	edid_compare_panels(old_panel, new_panel, rows);
	for (size_t i = EDID_COMPARISONS; i < COMPARISONS; i++)
		count = rows[i].fit == EDID_FIT_UNKNOWN ? count : COMPARISONS;
	for (const struct comparison *row = rows; row < rows + count; row++) {
		worst = MAX(worst, row->fit);
		if (visit)
			visit(&(struct edid_comparison){ row->name, row->old.text, row->new.text,
			                                 row->fit, row->fit ? row->reason : "" },
			      context);
	}
	return worst;
}

struct phrase edid_needed_link(const struct edid_dump *dump)
{
	const struct display display = edid_display_of(dump->bytes, dump->size, NULL);
	const struct edid_mode mode = { .timing = display.summary.preferred };
	const uint32_t depth = display.summary.bit_depth ? display.summary.bit_depth : 8;
	const struct phrase link = edid_least_link_phrase(&display, &mode, MIN(depth, 10));
	struct phrase phrase;
	struct text text = TEXT_ON(phrase.text);

	if (*link.text && (edid_wiring_of(dump).kind == WIRING_EDP || is_monitor(dump)))
		edid_print(&text, "%s at %u bits", link.text, MIN(depth, 10));
	else
		edid_print(&text, "a link of %s MHz",
		           edid_decimal(mode.timing.pixel_clock_khz, 3).text);
	return phrase;
}
