/*
 * The typical timing. Labels only propose values: a clock and two totals are taken if they give a
 * refresh rate that the datasheet states. That also shows which figures are for one channel.
 */
#include <string.h>

#include "datasheet/row.h"
#include "timing/timing.h"

enum {
	MOST_CANDIDATES = 24,
	TABLE_ROWS = 40,
	/* How far the rate may be off, in thousandths. Datasheets round their typical clock. */
	EXACT = 4,
	ROUNDED = 25,
	UNSTATED = 50,
};

enum axis { HORIZONTAL, VERTICAL };

struct figure_reading {
	struct range range;
	int64_t value;
	bool is_typical;
	bool is_named;  /* Its label says what it is, so it is not known by its size alone. */
	int64_t offset; /* Added to a row of blanking to make a total. */
	int64_t factor; /* The pixels that one clock carries. */
};

struct figure_readings {
	struct figure_reading all[MOST_CANDIDATES];
	size_t count;
};

/* How well figures confirm each other. These count in their order. */
struct merit {
	bool has_usual_rate; /* It gives the stated rate, or 60 Hz where none is stated. */
	int direct;          /* Totals that are printed as such. */
	int typical, named;  /* Of the clock and the totals. */
	int rate;            /* 1 in prose, 2 in a row of its own, 3 as that row's typical value. */
	bool is_one_table, is_exact;
	bool shares_factor; /* Clock and total are both for one channel, or both for all. */
};

struct solution {
	const struct figure_reading *clock, *totals[2], *rate;
	int64_t clock_factor;
	struct merit merit;
};

struct search {
	const struct sheet *sheet;
	int64_t active[2];
	struct figure_readings clocks, totals[2], rates;
	struct solution best;
	bool is_tied;
};

static void add_candidate(struct figure_readings *list, struct figure_reading candidate)
{
	for (size_t i = 0; i < list->count; i++) {
		const struct figure_reading *const known = &list->all[i];

		if (known->value == candidate.value && known->is_typical >= candidate.is_typical &&
		    known->is_named >= candidate.is_named && known->offset <= candidate.offset)
			return;
	}
	if (list->count < MOST_CANDIDATES)
		list->all[list->count++] = candidate;
}

/* The typical value, or else each one. Returns false for an index that is not to be tried. */
static bool candidate_of(const struct range *range, size_t index, struct figure_reading *candidate)
{
	const bool has_typical = range->values[TYPICAL] && !range->is_unsure;
	const bool is_fixed = range->values[LEAST] == range->values[MOST];

	*candidate = (struct figure_reading){ *range, range->values[index], has_typical || is_fixed,
		                              true, .factor = 1 };
	return candidate->value && (index == TYPICAL || !has_typical);
}

static void add_row(struct figure_readings *list, const struct sheet_row *row, enum label label,
                    bool is_named)
{
	struct range range;
	struct figure_reading candidate;

	for (size_t i = 0; i < RANGE_FIGURES && edid_read_range(row, label, &range); i++) {
		if (candidate_of(&range, i, &candidate)) {
			candidate.is_named = is_named;
			add_candidate(list, candidate);
		}
	}
}

/* By its label; or by its unit, where the label stands on the line above or below. */
static bool is_on(const struct sheet_row *row, enum axis axis)
{
	const bool is_horizontal = edid_has_label(row, LABEL_HORIZONTAL) ||
	                           (!row->label && row_has(row, "^cl|^tclk|^dclk"));

	return axis == HORIZONTAL ? is_horizontal
	                          : !is_horizontal && (edid_has_label(row, LABEL_VERTICAL) ||
	                                               (!row->label && row_has(row, "^line")));
}

static bool may_be_on(const struct sheet_row *row, enum axis axis)
{
	return !is_on(row, !axis);
}

/* A row with only a symbol, such as "Tv", counts where it follows the clock's row closely. */
static bool is_total(const struct sheet_row *row, const struct sheet_row *clock)
{
	if (edid_has_label(row, LABEL_TOTAL))
		return !row->is_prose;
	return clock && row - clock < TABLE_ROWS / 2 &&
	       (!row->label || label_has(row, "^th|^tv|^tp|^tc|^ht|^vt|^hp|^vp"));
}

/* By how much the active width printed near a row is less than the resolution; 0 if there is none.
 */
static int64_t printed_factor(const struct search *search, const struct sheet_row *row)
{
	for (const struct sheet_row *near = rows_from(search->sheet, row, 4);
	     near < rows_to(search->sheet, row, 4); near++)
		for (const struct entry *entry = near->entries;
		     entry < near->entries + near->count && edid_has_label(near, LABEL_ACTIVE) &&
		     may_be_on(near, HORIZONTAL);
		     entry++)
			for (int64_t factor = 1; factor <= 8; factor *= 2)
				if (entry->value * factor == search->active[HORIZONTAL])
					return factor;
	return 0;
}

/* Some datasheets swap the rows of period and blanking, so the size of a value says which it is. */
static void add_totals(struct search *search, const struct sheet_row *row, enum axis axis)
{
	const int64_t printed = axis == VERTICAL ? 1 : printed_factor(search, row);
	const int64_t channels =
		MAX(figure_in(search->sheet, FIGURE_CHANNELS), is_on(row, HORIZONTAL) ? 2 : 1);
	struct range range;
	struct figure_reading total;

	for (size_t i = 0; i < RANGE_FIGURES && edid_read_range(row, LABEL_TOTAL, &range); i++) {
		if (!candidate_of(&range, i, &total))
			continue;
		total.is_named = is_on(row, axis);
		total.factor = printed ? printed
		               : axis == HORIZONTAL && total.value < search->active[axis] &&
		                               !label_has(row, "blank")
		                       ? channels
		                       : 1;

		const int64_t active = search->active[axis] / total.factor;

		total.offset = total.value < active && label_has(row, "blank") && total.is_named
		                       ? active
		                       : 0;
		total.value += total.offset;
		if (total.value > active && total.value < active * 3)
			add_candidate(&search->totals[axis], total);
	}
}

static void add_rates_in_prose(struct search *search, const struct sheet_row *row)
{
	for (const struct entry *entry = row->entries; entry < row->entries + row->count; entry++)
		if (!strcmp(entry->next, "hz") && entry->value >= 23 * ONE &&
		    entry->value <= 500 * ONE)
			add_candidate(&search->rates,
			              (struct figure_reading){ { { 0, entry->value }, .row = row },
			                                       .value = entry->value });
}

static void gather(struct search *search)
{
	const struct sheet *const sheet = search->sheet;
	const struct sheet_row *clock = NULL;

	for (const struct sheet_row *row = sheet->rows; row < sheet->end; row++) {
		const size_t totals = search->totals[HORIZONTAL].count;

		if (edid_has_label(row, LABEL_CLOCK) && edid_has_unit(sheet, row, LABEL_CLOCK)) {
			add_row(&search->clocks, row, LABEL_CLOCK, true);
			clock = row;
		}
		if (edid_has_label(row, LABEL_REFRESH) && !row->is_prose)
			add_row(&search->rates, row, LABEL_REFRESH, true);
		if (edid_has_label(row, LABEL_RATE_IN_PROSE))
			add_rates_in_prose(search, row);
		for (enum axis axis = HORIZONTAL; axis <= VERTICAL; axis++)
			if (is_total(row, clock) && may_be_on(row, axis))
				add_totals(search, row, axis);
		/* The clock is the first row of its table, and its label may be in a broken font.
		 */
		if (!totals && search->totals[HORIZONTAL].count && row > sheet->rows &&
		    !row[-1].letters[0])
			add_row(&search->clocks, row - 1, LABEL_CLOCK, false);
	}
}

static int64_t rate_of(const struct solution *solution)
{
	const int64_t pixels = solution->totals[HORIZONTAL]->value / ONE *
	                       solution->totals[HORIZONTAL]->factor *
	                       (solution->totals[VERTICAL]->value / ONE);

	return solution->clock->value * solution->clock_factor * 1000000 / pixels;
}

static size_t rows_apart(const struct figure_reading *a, const struct figure_reading *b)
{
	return (size_t)(a->range.row > b->range.row ? a->range.row - b->range.row
	                                            : b->range.row - a->range.row);
}

/* With no rate stated, one table may show any. But half or twice 60 Hz may be a miscounted channel.
 */
static bool is_possible_rate(const struct search *search, int64_t rate)
{
	return rate >= 23 * ONE && rate <= 500 * ONE &&
	       (figure_in(search->sheet, FIGURE_LANES) || (rate > 36 * ONE && rate < 110 * ONE));
}

/* Fills the merit. Returns whether the figures confirm each other: the less sure, the nearer. */
static bool judge(const struct search *search, struct solution *solution)
{
	const struct figure_reading *const clock = solution->clock;
	const struct figure_reading *const h = solution->totals[HORIZONTAL];
	const struct figure_reading *const v = solution->totals[VERTICAL];
	const struct figure_reading *const rate = solution->rate;
	const int64_t stated = rate ? rate->value : 60 * ONE;
	struct merit *const merit = &solution->merit;

	*merit = (struct merit){
		.direct = !h->offset + !v->offset,
		.typical = clock->is_typical + h->is_typical + v->is_typical,
		.named = clock->is_named + h->is_named + v->is_named,
		.rate = rate ? 1 + rate->is_named + (rate->is_named && rate->is_typical) : 0,
		.is_one_table = rows_apart(clock, h) <= TABLE_ROWS / 2,
		.is_exact = is_near(rate_of(solution), stated, EXACT),
		.shares_factor = solution->clock_factor == h->factor,
	};

	const bool is_sure = merit->typical == 3 && merit->named == 3 && merit->direct == 2;

	merit->has_usual_rate = merit->is_exact || (is_sure && is_near(rate_of(solution), stated,
	                                                               rate ? ROUNDED : UNSTATED));
	return h->range.row != v->range.row && rows_apart(h, v) <= TABLE_ROWS &&
	       (merit->has_usual_rate ||
	        (!rate && is_sure && merit->is_one_table && merit->shares_factor &&
	         is_possible_rate(search, rate_of(solution))));
}

/* Above 0 if the first is better. */
static int compare_merits(const struct merit *a, const struct merit *b)
{
	const int leads[] = {
		a->has_usual_rate - b->has_usual_rate,
		a->direct - b->direct,
		a->typical - b->typical,
		a->named - b->named,
		a->rate - b->rate,
		a->is_one_table - b->is_one_table,
		a->is_exact - b->is_exact,
		a->shares_factor - b->shares_factor,
	};

	for (size_t i = 0; i < COUNT(leads); i++)
		if (leads[i])
			return leads[i];
	return 0;
}

/* Of timings for several rates the fastest is taken. Two for one rate leave it in doubt. */
static void weigh(struct search *search, struct solution solution)
{
	const struct solution *const best = &search->best;

	if (!judge(search, &solution))
		return;

	const int lead = best->clock ? compare_merits(&solution.merit, &best->merit) : 1;

	if (!lead && is_near(rate_of(&solution), rate_of(best), UNSTATED)) {
		search->is_tied |= solution.clock->value != best->clock->value ||
		                   solution.totals[0]->value != best->totals[0]->value ||
		                   solution.totals[1]->value != best->totals[1]->value;
	} else if (lead > 0 || (!lead && rate_of(&solution) > rate_of(best))) {
		search->best = solution;
		search->is_tied = false;
	}
}

/* The first that has a row of its own, or NULL. */
static const struct figure_reading *stated_rate(const struct search *search)
{
	for (size_t i = 0; i < search->rates.count; i++)
		if (search->rates.all[i].is_named)
			return &search->rates.all[i];
	return NULL;
}

static void try_totals(struct search *search, const struct figure_reading *h,
                       const struct figure_reading *v)
{
	const int64_t channels = MAX(figure_in(search->sheet, FIGURE_CHANNELS), 1);
	const int64_t factors[] = { h->factor, h->factor == 1 ? channels : 1 };
	const bool has_rate = stated_rate(search);

	for (size_t c = 0; c < search->clocks.count; c++)
		for (size_t f = 0; f < COUNT(factors); f++)
			for (size_t r = 0; r < search->rates.count + !has_rate; r++)
				weigh(search, (struct solution){ &search->clocks.all[c],
				                                 { h, v },
				                                 r < search->rates.count
				                                         ? &search->rates.all[r]
				                                         : NULL,
				                                 .clock_factor = factors[f] });
}

/* Stores a row around the value that was taken, without limits that contradict it. */
static void give(const struct sheet *sheet, size_t figure, const struct figure_reading *candidate,
                 int64_t factor, int64_t channels, unsigned places)
{
	struct range range = candidate->range;

	for (size_t i = 0; i < RANGE_FIGURES; i++) {
		const int64_t value =
			i == TYPICAL ? candidate->value : range.values[i] + candidate->offset;
		const bool is_limit =
			range.values[i] && !range.is_unsure &&
			(!candidate->value ||
		         (i == LEAST ? value <= candidate->value : value >= candidate->value));

		range.values[i] = i == TYPICAL || is_limit ? value * factor / channels : 0;
	}
	edid_give_range(sheet, figure, &range, places);
}

static void find_porches(const struct search *search, enum axis axis, enum label label,
                         struct figure_readings *list)
{
	const struct sheet_row *const total = search->best.totals[axis]->range.row;
	struct range range;

	for (const struct sheet_row *row = rows_from(search->sheet, total, TABLE_ROWS / 2);
	     row < rows_to(search->sheet, total, TABLE_ROWS / 2); row++)
		if (edid_has_label(row, label) && may_be_on(row, axis) &&
		    edid_read_range(row, label, &range) && !range.is_unsure &&
		    list->count < MOST_CANDIDATES - 1)
			list->all[list->count++] =
				(struct figure_reading){ range, range.values[TYPICAL],
				                         .is_named = is_on(row, axis) };
	list->all[list->count++] = (struct figure_reading){ 0 };
}

/* Three porches must add up to the blanking. Fewer must be named for their axis, and leave room. */
static unsigned porch_merit(const struct figure_reading *const parts[PORCHES], int64_t blanking)
{
	int64_t sum = 0;
	unsigned known = 0;
	unsigned rows = 0;
	bool is_named = true;

	for (size_t i = 0; i < PORCHES; i++) {
		sum += parts[i]->value;
		known += parts[i]->value > 0;
		rows += parts[i]->range.row != NULL;
		is_named &= !parts[i]->range.row || parts[i]->is_named;
	}
	if (known == PORCHES)
		return sum == blanking ? 2 * PORCHES : 0;
	return is_named && parts[0]->value && sum + (PORCHES - known) * ONE <= blanking ? rows : 0;
}

static void read_porches(const struct search *search, enum axis axis, int64_t channels)
{
	const struct figure_reading *const total = search->best.totals[axis];
	const int64_t blanking = total->value - search->active[axis] / total->factor;
	struct figure_readings lists[PORCHES] = { 0 };
	const struct figure_reading *best[PORCHES] = { 0 };
	unsigned best_merit = 0;

	for (size_t i = 0; i < PORCHES; i++)
		find_porches(search, axis, (enum label)(LABEL_FRONT_PORCH + i), &lists[i]);
	for (size_t n = 0; n < lists[0].count * lists[1].count * lists[2].count; n++) {
		const struct figure_reading *const parts[PORCHES] = {
			&lists[0].all[n % lists[0].count],
			&lists[1].all[n / lists[0].count % lists[1].count],
			&lists[2].all[n / lists[0].count / lists[1].count]
		};

		if (porch_merit(parts, blanking) > best_merit) {
			best_merit = porch_merit(parts, blanking);
			memcpy(best, parts, sizeof(best));
		}
	}
	for (size_t i = 0; best_merit && i < PORCHES; i++)
		if (best[i]->range.row && best[i]->value * total->factor % (channels * ONE) == 0)
			give(search->sheet,
			     (axis ? FIGURE_V_PORCHES : FIGURE_H_PORCHES) + i * RANGE_FIGURES,
			     best[i], total->factor, channels, 0);
}

static const char *give_solution(const struct search *search)
{
	const struct sheet *const sheet = search->sheet;
	const struct solution *const best = &search->best;
	const struct figure_reading *const h = best->totals[HORIZONTAL];

	if (h->factor > 1 && !figure_in(sheet, FIGURE_CHANNELS) && !figure_in(sheet, FIGURE_LANES))
		edid_give(sheet, FIGURE_CHANNELS, h->factor * ONE, 0, h->range.row);

	const int64_t channels = datasheet_channels(&sheet->body->datasheet);

	if (h->value * h->factor % (channels * ONE))
		return "the horizontal total cannot be shared among the LVDS channels";
	if (best->clock)
		give(sheet, FIGURE_CLOCK_KHZ, best->clock, best->clock_factor, channels, 3);
	give(sheet, FIGURE_H_TOTAL, h, h->factor, channels, 0);
	give(sheet, FIGURE_V_TOTAL, best->totals[VERTICAL], 1, 1, 0);
	if (best->rate)
		give(sheet, FIGURE_MILLIHERTZ, best->rate, 1, 1, 3);
	read_porches(search, HORIZONTAL, channels);
	read_porches(search, VERTICAL, 1);
	return NULL;
}

/* The row that gives a period as a time, to its last digit. */
static const struct sheet_row *find_period(const struct sheet *sheet, enum axis axis,
                                           int64_t period)
{
	for (const struct sheet_row *row = sheet->rows; row < sheet->end; row++) {
		for (const struct entry *entry = row->entries;
		     entry < row->entries + row->count && edid_has_label(row, LABEL_PERIOD) &&
		     may_be_on(row, axis);
		     entry++) {
			const int64_t half_digit = entry->places > 1 ? ONE / 200 : ONE / 20;

			if (entry->places &&
			    MAX(entry->value, period) - MIN(entry->value, period) <= half_digit)
				return row;
		}
	}
	return NULL;
}

/* Periods in ms and us are too coarse to count clocks from, but they can name a standard mode. */
static bool match_standard_mode(struct search *search)
{
	const struct sheet *const sheet = search->sheet;
	const int64_t channels = datasheet_channels(&sheet->body->datasheet);
	struct edid_timing mode;

	for (uint32_t id = 1; edid_dmt_timing(id, &mode); id++) {
		const int64_t clock = mode.pixel_clock_khz * INT64_C(10);
		const int64_t h = axis_total(&mode.horizontal);
		const int64_t v = axis_total(&mode.vertical);

		if (mode.horizontal.active * ONE != search->active[HORIZONTAL] ||
		    mode.vertical.active * ONE != search->active[VERTICAL])
			continue;

		const struct sheet_row *const line =
			find_period(sheet, HORIZONTAL, h * ONE * ONE / clock);
		const struct sheet_row *const frame =
			find_period(sheet, VERTICAL, h * v * ONE * 10 / clock);

		for (const struct figure_reading *c = search->clocks.all;
		     line && frame && c < search->clocks.all + search->clocks.count; c++) {
			if (c->is_typical && (c->value == clock || c->value * channels == clock)) {
				give(sheet, FIGURE_CLOCK_KHZ, c, clock / c->value, channels, 3);
				edid_give_range(
					sheet, FIGURE_H_TOTAL,
					&(struct range){ { 0, h * ONE / channels }, .row = line },
					0);
				edid_give_range(sheet, FIGURE_V_TOTAL,
				                &(struct range){ { 0, v * ONE }, .row = frame }, 0);
				sheet->body->timing_note =
					"the periods are given as times, so the totals are "
					"inferred: they are those of the VESA DMT mode with that "
					"clock and those periods";
				return true;
			}
		}
	}
	return false;
}

/* The typical value of the first row of a label on an axis, near another row; else 0. */
static int64_t typical_near(const struct search *search, const struct sheet_row *centre,
                            enum axis axis, enum label label)
{
	const ptrdiff_t reach = 6;
	struct range range;

	for (const struct sheet_row *row = rows_from(search->sheet, centre, reach);
	     row < rows_to(search->sheet, centre, reach); row++)
		if (edid_has_label(row, label) && is_on(row, axis) &&
		    edid_read_range(row, label, &range) && !range.is_unsure)
			return range.values[TYPICAL];
	return 0;
}

/* Where no total is printed, three porches give one. */
static void add_summed_totals(struct search *search, enum axis axis)
{
	for (const struct sheet_row *row = search->sheet->rows; row < search->sheet->end; row++) {
		struct figure_reading total = { .range.row = row,
			                        .value = search->active[axis],
			                        .is_typical = true,
			                        .is_named = true,
			                        .factor = 1 };
		bool is_whole = edid_has_label(row, LABEL_FRONT_PORCH) && is_on(row, axis);

		for (size_t i = 0; is_whole && i < PORCHES; i++) {
			const int64_t part = typical_near(search, row, axis,
			                                  (enum label)(LABEL_FRONT_PORCH + i));

			total.value += part;
			is_whole = part;
		}
		if (is_whole)
			add_candidate(&search->totals[axis], total);
	}
}

/* With no clock, nothing confirms the totals, so there must be no doubt about any figure. */
static bool take_without_clock(struct search *search)
{
	const struct figure_reading *const rate = stated_rate(search);
	const struct figure_reading *const h = search->totals[HORIZONTAL].all;
	const struct figure_reading *const v = search->totals[VERTICAL].all;

	if (!rate || !rate->is_typical || search->totals[HORIZONTAL].count != 1 ||
	    search->totals[VERTICAL].count != 1 || !h->is_typical || !v->is_typical ||
	    !h->is_named || !v->is_named || rows_apart(h, v) > TABLE_ROWS)
		return false;
	search->best = (struct solution){ .totals = { h, v }, .rate = rate };
	search->sheet->body->timing_note =
		"no clock is given, so it is computed from the totals and the refresh rate";
	return true;
}

static const char *find_timing(struct search *search)
{
	if (!search->active[HORIZONTAL])
		return "the resolution was not found";
	gather(search);
	for (enum axis axis = HORIZONTAL; axis <= VERTICAL; axis++)
		if (!search->totals[axis].count)
			add_summed_totals(search, axis);
	for (size_t h = 0; h < search->totals[HORIZONTAL].count; h++)
		for (size_t v = 0; v < search->totals[VERTICAL].count; v++)
			try_totals(search, &search->totals[HORIZONTAL].all[h],
			           &search->totals[VERTICAL].all[v]);
	if (search->best.clock && !search->best.merit.has_usual_rate)
		search->sheet->body->timing_note =
			"no refresh rate is stated, and the typical figures do not give 60 Hz";
	if (search->best.clock || (!search->clocks.count && take_without_clock(search)))
		return search->is_tied ? "two different timings fit the figures"
		                       : give_solution(search);
	if (match_standard_mode(search))
		return NULL;
	if (!search->totals[HORIZONTAL].count || !search->totals[VERTICAL].count)
		return "neither the totals nor all the porches were found in the text";
	if (!search->clocks.count)
		return "the clock was not found";
	return stated_rate(search) ? "the clock and the totals do not give the stated refresh rate"
	                           : "no refresh rate is stated, and it is not clear which clock "
	                             "and totals belong together";
}

void edid_read_timing(const struct sheet *sheet)
{
	struct datasheet *const datasheet = &sheet->body->datasheet;
	struct search search = { sheet, .active = { figure_in(sheet, FIGURE_WIDTH) * ONE,
		                                    figure_in(sheet, FIGURE_HEIGHT) * ONE } };

	sheet->body->timing_fault = find_timing(&search);
	/* Nothing has confirmed the resolution. */
	for (size_t i = FIGURE_WIDTH;
	     i <= FIGURE_HEIGHT && sheet->body->timing_fault && !datasheet->given[FIGURE_WIDTH_UM];
	     i++)
		datasheet->figures[i] = datasheet->given[i] = false;
}
