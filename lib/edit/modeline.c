#include "edit/modeline.h"

#include <string.h>

#include "edit/board_timings.h"
#include "fields/value.h"
#include "timing/timing.h"
#include "util/lines.h"

uint32_t edid_find_vic(const struct mode_name *name, struct edid_timing *timing)
{
	const uint32_t millihertz = name->millihertz ? name->millihertz : 60000;

	/* Each code also stands for its rate times 1000/1001. */
	for (uint32_t vic = 1; vic <= UINT8_MAX; vic++)
		if (edid_vic_timing(vic, timing) && timing->horizontal.active == name->width &&
		    timing_height(timing) == name->height &&
		    timing->interlaced == name->interlaced &&
		    distance(edid_timing_millihertz(timing), millihertz) <= millihertz / 900)
			return vic;
	return 0;
}

bool edid_parse_mode(const char *text, enum edid_formula formula, struct edid_timing *timing,
                     struct edid_error *error)
{
	struct mode_name name;

	if (!edid_parse_mode_name(text, &name, error))
		return false;
	name.millihertz = name.millihertz ? name.millihertz : 60000;
	if (name.interlaced)
		return edid_find_vic(&name, timing) ||
		       edid_fail(error, 0, "CTA-861 has no such interlaced mode; give a modeline");
	return edid_timing_compute(formula, name.width, name.height, name.millihertz, timing) ||
	       edid_fail(error, 0,
	                 formula == EDID_FORMULA_DMT
	                         ? "DMT does not list %ux%u at %s Hz; choose a formula instead"
	                         : "the formula has no timing for %ux%u at %s Hz",
	                 name.width, name.height, edid_decimal(name.millihertz, 3).text);
}

bool edid_parse_any_mode(const char *text, struct edid_timing *timing, struct edid_error *error)
{
	static const struct field formulas = { .names = "cvt|cvt-rb|cvt-rb2|gtf|dmt",
		                               .kind = FIELD_CHOICE };
	const size_t first = strcspn(text, " \t");
	const char *const rest = text + first + strspn(text + first, " \t");
	char mode[64];
	char reason[128];
	struct text texts[] = { TEXT_ON(mode), TEXT_ON(reason) };
	uint32_t formula = EDID_FORMULA_CVT_RB;

	/* A modeline has at least nine words. */
	if (strpbrk(rest, " \t"))
		return edid_parse_modeline(text, timing, error);
	if (*rest && !edid_value_parse(&formulas, rest, NULL, &formula, &texts[1]))
		return edid_fail(error, 0, "the formula %s", reason);
	edid_put(&texts[0], text, first);
	return edid_parse_mode(mode, (enum edid_formula)formula, timing, error);
}

enum {
	CLOCK,
	H_ACTIVE,
	H_SYNC_START,
	H_SYNC_END,
	H_TOTAL,
	V_ACTIVE,
	V_SYNC_START,
	V_SYNC_END,
	V_TOTAL,
	FIGURES
};

struct modeline {
	uint32_t figures[FIGURES];
	size_t count;
	bool positive[2], interlaced;
	bool skips_number; /* The word before was one, such as "clock", whose figure is derived. */
	struct edid_error *error;
};

static bool is_word(const char *word, size_t length, const char *name)
{
	return length == strlen(name) && edid_find_word(word, word + length, name);
}

static bool take_number(struct modeline *line, const char *word, size_t length)
{
	const size_t digits = MIN(strspn(word, "0123456789."), length);
	int64_t value;

	if (line->skips_number) {
		line->skips_number = false;
		return true;
	}
	/* Before the clock, a word such as 1920x1080_60.00 is the mode's name. */
	if (!line->count && digits < length && !is_word(word + digits, length - digits, "mhz"))
		return true;
	if (line->count == FIGURES)
		return edid_fail(line->error, 0, "it has more than a clock and eight figures");
	if (!edid_parse_decimal(word, line->count ? length : digits, line->count ? 0 : 6, &value) ||
	    value > (line->count ? UINT16_MAX : INT64_C(99000) * 1000000))
		return edid_fail(line->error, 0, "figure %zu is not %s", line->count + 1,
		                 line->count ? "a whole number up to 65535" : "a clock in MHz");
	line->figures[line->count] = (uint32_t)(line->count ? value : (value + 500) / 1000);
	line->count++;
	return true;
}

static bool take_word(struct modeline *line, const char *word, size_t length)
{
	static const char *const labels[] = { "mhz",   "h:",  "v:",    "width",    "height",
		                              "start", "end", "total", "*current", "+preferred" };
	const bool is_signed = *word == '+' || *word == '-';

	if (is_digit(*word))
		return take_number(line, word, length);
	for (size_t axis = 0; axis < 2; axis++) {
		if (is_signed && is_word(word + 1, length - 1, axis ? "vsync" : "hsync")) {
			line->positive[axis] = *word == '+';
			return true;
		}
	}
	line->skips_number = is_word(word, length, "skew") || is_word(word, length, "clock");
	line->interlaced |= is_word(word, length, "interlace");

	bool is_known = !line->count || line->skips_number || is_word(word, length, "interlace");

	for (size_t i = 0; i < COUNT(labels); i++)
		is_known |= is_word(word, length, labels[i]);

	char shown[40];
	struct text text = TEXT_ON(shown);

	edid_put_escaped(&text, word, length);
	return is_known || edid_fail(line->error, 0,
	                             "an EDID has no way to say '%s'; the flags are +hsync, "
	                             "-hsync, +vsync, -vsync and interlace",
	                             shown);
}

/* Comments, brackets and quoted names say nothing that the figures do not. */
static const char *skip_aside(const char *at)
{
	static const char openers[] = "#([\"'";
	static const char closers[] = "\n)]\"'";
	const char *const opener = strchr(openers, *at);
	const char *const end = opener ? strchr(at + 1, closers[opener - openers]) : NULL;

	if (!opener)
		return at;
	if (!end)
		return at + strlen(at);
	/* X's log has the rate stuck to the name. */
	return end + 1 + (*at == '"' ? strcspn(end + 1, " \t\n") : 0);
}

static bool make_axis(const struct modeline *line, bool vertical, struct edid_axis *axis)
{
	const uint32_t *const figure = line->figures + (vertical ? V_ACTIVE : H_ACTIVE);
	const uint32_t fields = vertical && line->interlaced ? 2 : 1;

	if (!figure[0] || figure[0] > figure[1] || figure[1] >= figure[2] || figure[2] > figure[3])
		return edid_fail(
			line->error, 0,
			"the %s figures %u %u %u %u must rise: active, sync start, sync end, total",
			vertical ? "vertical" : "horizontal", figure[0], figure[1], figure[2],
			figure[3]);
	if (fields > 1 && (figure[0] % 2 || figure[1] % 2 || figure[2] % 2 || figure[3] % 2 == 0))
		return edid_fail(line->error, 0,
		                 "an EDID stores the lines of one field, so the vertical figures "
		                 "must be even and the total odd");
	*axis = (struct edid_axis){
		.active = figure[0] / fields,
		.blanking = (figure[3] - figure[0]) / fields,
		.front_porch = (figure[1] - figure[0]) / fields,
		.sync = (figure[2] - figure[1]) / fields,
		.positive = line->positive[vertical],
	};
	return true;
}

static bool parse_x_modeline(const char *text, struct edid_timing *timing, struct edid_error *error)
{
	static const char spaces[] = " \t\r\n";
	struct modeline line = { .error = error };

	for (const char *at = text; *(at += strspn(at, spaces));) {
		const char *const past_aside = skip_aside(at);
		const size_t length = strcspn(at, spaces);

		if (past_aside == at && !take_word(&line, at, length))
			return false;
		at = past_aside == at ? at + length : past_aside;
	}
	if (line.count < FIGURES || !line.figures[CLOCK])
		return edid_fail(error, 0,
		                 "it has %zu figures; a modeline has a clock in MHz and eight more",
		                 line.count);
	*timing = (struct edid_timing){ .pixel_clock_khz = line.figures[CLOCK],
		                        .interlaced = line.interlaced };
	return make_axis(&line, false, &timing->horizontal) &&
	       make_axis(&line, true, &timing->vertical);
}

bool edid_parse_modeline(const char *text, struct edid_timing *timing, struct edid_error *error)
{
	char converted[256];
	struct text modeline = TEXT_ON(converted);

	return edid_convert_board_timing(text, &modeline, error) &&
	       parse_x_modeline(modeline.length ? converted : text, timing, error);
}

bool edid_parse_cta_mode(const char *text, struct edid_timing *timing)
{
	struct mode_name name;

	return edid_parse_mode_name(text, &name, NULL) && edid_find_vic(&name, timing);
}
