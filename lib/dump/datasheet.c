#include "dump/datasheet.h"

#include <edid/modes.h>
#include <string.h>

#include "codec/descriptor.h"
#include "codec/summary.h"

struct audit {
	const uint8_t *edid;
	const struct datasheet *sheet;
	edid_remark_fn *report;
	void *context;
};

/* A figure of the EDID, in the datasheet's terms. */
struct reading {
	const char *name, *unit;
	uint32_t value;
	unsigned places;
	uint32_t slack; /* What the EDID's own rounding can account for. */
	size_t origin;
	uint32_t bits;
};

PRINTF_LIKE(5, 6)
static void say(const struct audit *audit, enum rule_id rule, size_t origin, uint32_t bits,
                const char *format, ...)
{
	char message[MESSAGE_CAPACITY];
	struct text text = TEXT_ON(message);
	va_list arguments;

	va_start(arguments, format);
	edid_vprint(&text, format, arguments);
	va_end(arguments);
	audit->report(&(struct edid_remark){ &edid_rules[rule], origin + bits_byte(bits),
	                                     span_start(low_span(bits)) % 8, .message = message },
	              audit->context);
}

static void check_sums(const struct audit *audit)
{
	const struct datasheet *const sheet = audit->sheet;
	const uint32_t sum = sum_bytes(audit->edid, EDID_BLOCK_SIZE);

	if (sheet->given[FIGURE_CHECKSUM] &&
	    sheet->figures[FIGURE_CHECKSUM] != audit->edid[CHECKSUM_AT])
		say(audit, RULE_DATASHEET_CHECKSUM, 0, BLOCK_CHECKSUM,
		    "the checksum is 0x%02x, but the datasheet prints 0x%02x, so a byte differs "
		    "from its table. Compare the two tables, or update the figure if the "
		    "change is meant",
		    audit->edid[CHECKSUM_AT], sheet->figures[FIGURE_CHECKSUM]);
	if (sheet->given[FIGURE_SUM] && sheet->figures[FIGURE_SUM] != sum)
		say(audit, RULE_DATASHEET_SUM, 0, BLOCK_CHECKSUM,
		    "the bytes sum to %u, but the datasheet prints %u, so a byte or the printed "
		    "sum is wrong",
		    sum, sheet->figures[FIGURE_SUM]);
}

/* A model without punctuation or its leading letters, which EDIDs often leave off. */
static struct phrase model_core(const char *model)
{
	struct phrase core;
	struct text text = TEXT_ON(core.text);

	while (*model && !is_digit(*model))
		model++;
	for (; *model; model++)
		if (is_alnum(*model))
			edid_print(&text, "%c", to_lower(*model));
	return core;
}

static bool is_same_model(const char *printed, const char *stored, bool abridged)
{
	const struct phrase a = model_core(printed);
	const struct phrase b = model_core(stored);
	const char *rest = b.text;

	if (!strncmp(a.text, b.text, MIN(strlen(a.text), strlen(b.text))))
		return true;
	/* Dell's seven characters skip some: B121EW04 becomes B121EW4. */
	for (const char *c = a.text; abridged && *c && *rest; c++)
		rest += *c == *rest;
	return abridged && !*rest;
}

static void check_model(const struct audit *audit)
{
	const struct panel_model model = edid_panel_model(audit->edid);
	char shown[64];
	struct text text = TEXT_ON(shown);

	if (!audit->sheet->model[0] || !model.is_part_number ||
	    is_same_model(audit->sheet->model, model.text, model.abridged))
		return;
	edid_put_escaped(&text, model.text, strlen(model.text));
	say(audit, RULE_DATASHEET_MODEL, model.offset, BYTE(0),
	    "the EDID names the model \"%s\", but the datasheet is for \"%s\"; the table may be "
	    "another version's",
	    shown, audit->sheet->model);
}

static void check_exact(const struct audit *audit, enum figure figure,
                        const struct reading *reading)
{
	const uint32_t printed = audit->sheet->figures[figure];

	if (audit->sheet->given[figure] && distance(printed, reading->value) > reading->slack)
		say(audit, RULE_DATASHEET_LIMIT, reading->origin, reading->bits,
		    "%s is %s%s, but the datasheet gives %s", reading->name,
		    edid_decimal(reading->value, reading->places).text, reading->unit,
		    edid_decimal(printed, reading->places).text);
}

static struct phrase limits_phrase(const uint32_t *figures, const bool *given, unsigned places)
{
	struct phrase phrase;
	struct text text = TEXT_ON(phrase.text);
	const struct phrase least = edid_decimal(figures[LEAST], places);
	const struct phrase most = edid_decimal(figures[MOST], places);

	if (given[LEAST] && given[MOST])
		edid_print(&text, "%s to %s", least.text, most.text);
	else if (given[LEAST] || given[MOST])
		edid_print(&text, "at %s %s", given[LEAST] ? "least" : "most",
		           given[LEAST] ? least.text : most.text);
	return phrase;
}

static void check_ranged(const struct audit *audit, enum figure figure,
                         const struct reading *reading)
{
	const uint32_t *const figures = audit->sheet->figures + figure;
	const bool *const given = audit->sheet->given + figure;
	const struct phrase value = edid_decimal(reading->value, reading->places);
	const struct phrase limits = limits_phrase(figures, given, reading->places);

	if ((given[LEAST] && reading->value + reading->slack < figures[LEAST]) ||
	    (given[MOST] && reading->value > figures[MOST] + reading->slack))
		say(audit, RULE_DATASHEET_LIMIT, reading->origin, reading->bits,
		    "%s is %s%s, but the datasheet allows %s", reading->name, value.text,
		    reading->unit, limits.text);
	else if (given[TYPICAL] && distance(reading->value, figures[TYPICAL]) > reading->slack)
		say(audit, RULE_DATASHEET_TYPICAL, reading->origin, reading->bits,
		    "%s is %s%s, not the typical %s%s%s", reading->name, value.text, reading->unit,
		    edid_decimal(figures[TYPICAL], reading->places).text,
		    limits.text[0] ? "; it is within the limits, " : "", limits.text);
}

static void check_timing(const struct audit *audit, const struct edid_mode *mode)
{
	const struct edid_timing *const timing = &mode->timing;
	const uint32_t channels = datasheet_channels(audit->sheet);
	const size_t at = mode->offset;
	const uint32_t millimetre = 1000;

	check_exact(audit, FIGURE_WIDTH,
	            &(struct reading){ "the width", " pixels", timing->horizontal.active, 0, 0, at,
	                               TIMING_H_ACTIVE });
	check_exact(audit, FIGURE_HEIGHT,
	            &(struct reading){ "the height", " lines", timing_height(timing), 0, 0, at,
	                               TIMING_V_ACTIVE });
	check_ranged(audit, FIGURE_CLOCK_KHZ,
	             &(struct reading){ "the clock", channels > 1 ? " MHz a channel" : " MHz",
	                                timing->pixel_clock_khz / channels, 3, CLOCK_STEP_KHZ / 2,
	                                at, TIMING_CLOCK });
	check_ranged(audit, FIGURE_H_TOTAL,
	             &(struct reading){ "the horizontal total", channels > 1 ? " a channel" : "",
	                                axis_total(&timing->horizontal) / channels, 0, 0, at,
	                                TIMING_H_BLANKING });
	check_ranged(audit, FIGURE_V_TOTAL,
	             &(struct reading){ "the vertical total", "", axis_total(&timing->vertical), 0,
	                                0, at, TIMING_V_BLANKING });
	check_ranged(audit, FIGURE_MILLIHERTZ,
	             &(struct reading){ "the refresh rate", " Hz", edid_timing_millihertz(timing),
	                                3, 500, at, TIMING_CLOCK });
	if (mode->source != EDID_MODE_DETAILED)
		return;
	check_exact(audit, FIGURE_WIDTH_UM,
	            &(struct reading){ "the image width", " mm",
	                               timing->horizontal.size_mm * millimetre, 3, millimetre, at,
	                               TIMING_H_SIZE });
	check_exact(audit, FIGURE_HEIGHT_UM,
	            &(struct reading){ "the image height", " mm",
	                               timing->vertical.size_mm * millimetre, 3, millimetre, at,
	                               TIMING_V_SIZE });
}

static void check_coordinate(const struct audit *audit, size_t index)
{
	static const char *const names[CHROMA_COORDINATES] = { "red x",   "red y",  "green x",
		                                               "green y", "blue x", "blue y",
		                                               "white x", "white y" };
	const struct datasheet *const sheet = audit->sheet;
	const uint32_t code = bits_get(audit->edid, edid_chroma_bits[index]);
	const uint32_t printed = sheet->figures[FIGURE_CHROMA + index];
	const uint32_t tolerance = sheet->figures[FIGURE_TOLERANCE];
	const bool has_tolerance = sheet->given[FIGURE_TOLERANCE];
	const bool outside = has_tolerance && distance(code, chroma_code_of_figure(printed)) >
	                                              chroma_code_of_figure(tolerance);
	struct phrase verdict;
	struct text text = TEXT_ON(verdict.text);

	/* Makers round either way, so one code apart is the same figure. */
	if (!sheet->given[FIGURE_CHROMA + index] ||
	    distance(code, chroma_code_of_figure(printed)) <= 1)
		return;
	if (has_tolerance)
		edid_print(&text, "; it is %s the tolerance of %s", outside ? "outside" : "within",
		           edid_decimal(tolerance, 4).text);
	say(audit, outside ? RULE_DATASHEET_LIMIT : RULE_DATASHEET_TYPICAL, 0,
	    high_span(edid_chroma_bits[index]), "%s is %s, not the typical %s%s", names[index],
	    edid_decimal(chroma_thousandths(code), 3).text, edid_decimal(printed, 4).text,
	    verdict.text);
}

static void check_interface(const struct audit *audit)
{
	const uint8_t *const smbus = edid_find_descriptor(audit->edid, EDID_DESCRIPTOR_DELL_SMBUS);
	const uint8_t *const features =
		edid_find_descriptor(audit->edid, EDID_DESCRIPTOR_DELL_FEATURES);
	const size_t last = slot_offset(DESCRIPTOR_SLOTS - 1);

	if (base_bit_depth(audit->edid))
		check_exact(audit, FIGURE_BIT_DEPTH,
		            &(struct reading){ "the depth", " bits", base_bit_depth(audit->edid), 0,
		                               0, 0, BASE_BIT_DEPTH });
	if (smbus)
		check_exact(audit, FIGURE_CHANNELS,
		            &(struct reading){ "Dell's count of LVDS channels", "",
		                               bits_get(smbus, DELL_CHANNELS), 0, 0, last,
		                               DELL_CHANNELS });
	if (features && bits_get(features, DELL_NITS) && !bits_get(features, DELL_NITS_UNCERTAIN))
		check_ranged(audit, FIGURE_NITS,
		             &(struct reading){ "the luminance inferred from Dell's features",
		                                " nits", bits_get(features, DELL_NITS) * 10, 0, 5,
		                                last, DELL_NITS });
}

void edid_check_datasheet(const uint8_t *edid, size_t size, const struct datasheet *datasheet,
                          edid_remark_fn *report, void *context)
{
	const struct audit audit = { edid, datasheet, report, context };
	struct edid_mode mode;

	if (!datasheet->model[0] && !memchr(datasheet->given, true, sizeof(datasheet->given)))
		return;
	check_sums(&audit);
	check_model(&audit);
	if (edid_preferred_mode(edid, size, &mode))
		check_timing(&audit, &mode);
	for (size_t i = 0; i < CHROMA_COORDINATES; i++)
		check_coordinate(&audit, i);
	check_interface(&audit);
}
