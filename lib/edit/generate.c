#include "edit/generate.h"

#include <stdlib.h>
#include <string.h>

#include "check/checker.h"
#include "codec/extension.h"
#include "codec/modes.h"
#include "codec/summary.h"
#include "edit/draft.h"
#include "edit/edit.h"
#include "edit/interface.h"
#include "fields/value.h"
#include "util/typed.h"

struct job {
	const struct edid_request *request;
	const struct datasheet *figures;
	struct draft draft;
	struct edid_error *error;
	uint32_t width_mm, height_mm, depth;
	struct edid_timing kept[EDID_MAX_REQUESTED_MODES]; /* As they must read back. */
	size_t kept_count;
};

static uint32_t figure_of(const struct job *job, enum figure figure)
{
	return job->figures ? job->figures->figures[figure] : 0;
}

static bool wants(const char *value, const char *none)
{
	return value && strcmp(edid_plain_value(value, "").text, none) != 0;
}

static bool start_afresh(struct job *job)
{
	const struct edid_request *const request = job->request;
	/* HDMI asks for EDID 1.3. */
	const bool is_1_4 =
		request->revision ? request->revision != 3 : request->link != EDID_INTERFACE_HDMI;
	const char *const model = job->figures ? job->figures->model : "";
	struct edid_base base = {
		.manufacturer = "UNK",
		.year = (uint16_t)MIN(MAX(request->year, FIRST_YEAR), FIRST_YEAR + UINT8_MAX),
		.version = 1,
		.revision = is_1_4 ? 4 : 3,
		.gamma = 220,
		.descriptors[2] = { EDID_DESCRIPTOR_RANGE_LIMITS,
		                    .range_limits = { .formula = is_1_4 ? RANGE_ONLY : RANGE_GTF,
		                                      .parameters = RANGE_PADDING } },
		.descriptors[3].type = EDID_DESCRIPTOR_NAME,
	};
	struct text name = TEXT_ON(base.descriptors[3].string.text);

	edid_puts(&name, *model ? model : edid_resolution_phrase(request->modes).text);
	while (name.length > 1 && name.data[name.length - 1] == ' ')
		edid_truncate(&name, name.length - 1);
	if (name.failed && !request->name)
		edid_print(edid_start_note(job->draft.notes, "name"), "the name is cut to \"%s\"",
		           name.data);
	for (size_t i = 0; i < STANDARD_TIMINGS; i++)
		base.standard_timings[i] = STANDARD_UNUSED;
	job->draft.size = EDID_BLOCK_SIZE;
	if (!edid_encode(&base, job->draft.bytes, job->error))
		return false;
	bits_put(job->draft.bytes, BASE_DIGITAL, true);
	bits_put(job->draft.bytes, BASE_COLOR, is_1_4 ? 0 : COLOR_RGB);
	bits_put(job->draft.bytes, BASE_PREFERRED_TIMING, true);
	return true;
}

static bool start(struct job *job)
{
	const struct edid_request *const request = job->request;

	if (!request->from)
		return request->mode_count ? start_afresh(job)
		                           : edid_fail(job->error, 0,
		                                       "there is no mode to build an EDID around");
	edid_start_draft(&job->draft, request->from, job->draft.notes);
	edid_note_surplus(&job->draft, request->from);
	if (request->revision && request->revision != base_revision(job->draft.bytes))
		return edid_fail(job->error, 0,
		                 "the EDID is version 1.%u, and its version is kept; to change it, "
		                 "set the field version to 1.%u",
		                 base_revision(job->draft.bytes), request->revision);
	return !request->one_block || !bits_get(job->draft.bytes, BASE_EXTENSION_COUNT) ||
	       edid_edit_one_block(&job->draft, NULL, job->error);
}

static bool set_identity(struct job *job)
{
	const struct edid_request *const request = job->request;
	bool is_spelled = request->manufacturer && strlen(request->manufacturer) == 3;
	uint32_t letters;

	for (size_t i = 0; is_spelled && i < 3; i++)
		is_spelled = is_capital(request->manufacturer[i]);
	if (request->manufacturer &&
	    !(is_spelled && edid_parse_letters(request->manufacturer, &letters)))
		return edid_fail(job->error, 0,
		                 "the manufacturer must be three capital letters, such as AUO");
	if (is_spelled)
		bits_put(job->draft.bytes, BASE_MANUFACTURER, letters);
	if (request->has_product)
		bits_put(job->draft.bytes, BASE_PRODUCT, request->product);
	return !request->name || edid_put_name(&job->draft, request->name, job->error);
}

static bool set_depth(struct job *job)
{
	const struct edid_request *const request = job->request;
	uint8_t *const edid = job->draft.bytes;
	const bool has_field = base_revision(edid) >= 4 && bits_get(edid, BASE_DIGITAL);
	uint32_t depth = request->bit_depth ? request->bit_depth : figure_of(job, FIGURE_BIT_DEPTH);

	depth = depth || request->from ? depth : wants(request->hdr, "off") ? 10 : 8;
	job->depth = depth;
	if (request->bit_depth && !has_field && request->link != EDID_INTERFACE_HDMI)
		return edid_fail(job->error, 0,
		                 "only a digital EDID 1.4 has a place for the bit depth");
	if (depth && (depth < 6 || depth > 16 || depth % 2))
		return edid_fail(job->error, 0,
		                 "a bit depth of %u does not fit; it is 6, 8, 10, 12, 14 or 16",
		                 depth);
	if (depth && has_field)
		bits_put(edid, BASE_BIT_DEPTH, (depth - 4) / 2);
	return true;
}

static void note_missing_colors(struct job *job)
{
	static const char *const names[] = { "red", "green", "blue", "white" };
	struct phrase missing;
	struct text list = TEXT_ON(missing.text);

	for (size_t i = 0; i < COUNT(names); i++)
		if (!job->figures->given[FIGURE_CHROMA + 2 * i] ||
		    !job->figures->given[FIGURE_CHROMA + 2 * i + 1])
			edid_print(&list, "%s%s", list.length ? ", " : "", names[i]);
	if (list.length)
		edid_note(job->draft.notes,
		          "the figures give no chromaticity for %s, so sRGB's is used",
		          missing.text);
}

static bool set_colors(struct job *job)
{
	const struct datasheet *const figures = job->figures;
	bool changed = false;

	for (size_t i = 0; i < CHROMA_COORDINATES; i++) {
		const bool given = figures && figures->given[FIGURE_CHROMA + i];

		if (given || !job->request->from)
			bits_put(job->draft.bytes, edid_chroma_bits[i],
			         given ? chroma_code_of_figure(figures->figures[FIGURE_CHROMA + i])
			               : edid_srgb_codes[i]);
		changed |= given || !job->request->from;
	}
	if (figures && !job->request->from)
		note_missing_colors(job);
	if (changed)
		bits_put(job->draft.bytes, BASE_SRGB, edid_has_srgb_chromaticity(job->draft.bytes));
	return true;
}

static bool set_size(struct job *job)
{
	const struct edid_request *const request = job->request;
	const struct edid_timing shape =
		request->from ? edid_summary_of(job->draft.bytes, job->draft.size).preferred
			      : request->modes[0];

	job->width_mm = request->width_mm ? request->width_mm
	                                  : (figure_of(job, FIGURE_WIDTH_UM) + 500) / 1000;
	job->height_mm = request->width_mm ? request->height_mm
	                                   : (figure_of(job, FIGURE_HEIGHT_UM) + 500) / 1000;
	if (request->diagonal_hundredths)
		edid_size_of_diagonal(&shape, request->diagonal_hundredths, &job->width_mm,
		                      &job->height_mm);
	if (!job->width_mm && !job->height_mm && !request->diagonal_hundredths) {
		if (!request->from)
			edid_puts(edid_start_note(job->draft.notes, "size"),
			          "the size is left open, so systems will guess the DPI");
		return true;
	}
	return edid_put_size(&job->draft, job->width_mm, job->height_mm, job->error);
}

static bool fits_descriptor(const struct edid_timing *timing)
{
	uint8_t descriptor[DESCRIPTOR_SIZE];

	return timing->pixel_clock_khz && edid_put_detailed_timing(descriptor, timing);
}

/* The same frame at a lower clock, as real panels do it; failing that, a smaller picture. */
static bool find_stand_in(const struct edid_timing *timing, struct edid_timing *slower)
{
	static const uint32_t rates[] = { 60, 50, 48, 30, 24 };
	const uint64_t frame =
		(uint64_t)axis_total(&timing->horizontal) * axis_total(&timing->vertical);

	for (size_t i = 0; i < COUNT(rates); i++) {
		*slower = *timing;
		slower->horizontal.front_porch =
			MIN(timing->horizontal.front_porch, bits_max(TIMING_H_FRONT_PORCH));
		slower->horizontal.sync = MIN(timing->horizontal.sync, bits_max(TIMING_H_SYNC));
		slower->vertical.front_porch =
			MIN(timing->vertical.front_porch, bits_max(TIMING_V_FRONT_PORCH));
		slower->vertical.sync = MIN(timing->vertical.sync, bits_max(TIMING_V_SYNC));
		slower->pixel_clock_khz =
			(uint32_t)MIN((frame * rates[i] + 5000) / 10000 * CLOCK_STEP_KHZ,
		                      timing->pixel_clock_khz);
		if (fits_descriptor(slower))
			return true;
	}
	for (uint32_t divisor = 1; divisor <= 32; divisor *= 2)
		if (edid_timing_compute(EDID_FORMULA_CVT_RB, timing->horizontal.active / divisor,
		                        timing_height(timing) / divisor, 60000, slower) &&
		    fits_descriptor(slower))
			return true;
	return false;
}

static void place_stand_in(struct job *job, const struct edid_timing *timing)
{
	struct edid_timing slower;

	if (fits_descriptor(timing) || !find_stand_in(timing, &slower))
		return;
	slower.horizontal.size_mm = job->width_mm;
	slower.vertical.size_mm = job->height_mm;
	edid_place_mode(&job->draft, &slower, false);
	edid_widen_range_limits(&job->draft, &slower);
	edid_note(job->draft.notes,
	          "%s is too big for a detailed timing, so the base block offers %s%s",
	          edid_mode_phrase(timing).text, edid_mode_phrase(&slower).text,
	          job->draft.one_block ? "" : ", and a DisplayID block the mode itself");
}

/* EDID 1.4 does without range limits, and in 128 bytes a mode is worth more. */
static bool give_up_range_limits(struct job *job, const struct edid_timing *timing)
{
	uint8_t *const limits = job->draft.bytes + slot_offset(2);

	if (job->request->from || base_revision(job->draft.bytes) < 4 || !fits_descriptor(timing) ||
	    !has_tag(limits, TAG_RANGE_LIMITS))
		return false;
	memset(limits, 0, DESCRIPTOR_SIZE);
	bits_put(limits, DESCRIPTOR_TAG, TAG_DUMMY);
	edid_note(job->draft.notes, "dropped the range limits to hold to 128 bytes");
	return true;
}

static bool add_mode(struct job *job, const struct edid_timing *requested, bool preferred)
{
	struct edid_timing timing = edid_round_clock(&job->draft, requested);

	if (!timing.pixel_clock_khz)
		return edid_fail(job->error, 0, "a clock under 10 kHz cannot be stored");
	if (job->request->from)
		edid_note_line_rate(&job->draft, &timing);
	if (!preferred && job->request->link == EDID_INTERFACE_HDMI &&
	    edid_vic_of_timing(&timing)) {
		job->kept[job->kept_count++] = timing;
		edid_widen_range_limits(&job->draft, &timing);
		return true;
	}
	timing.horizontal.size_mm = job->width_mm;
	timing.vertical.size_mm = job->height_mm;
	if (preferred)
		place_stand_in(job, &timing);
	/* Whoever asks for both 60 and 59.94 Hz wants both. */
	job->draft.only_adds = false;
	for (size_t i = 0; i < job->kept_count; i++)
		job->draft.only_adds |= same_size_and_rate(&job->kept[i], &timing) &&
		                        job->kept[i].pixel_clock_khz != timing.pixel_clock_khz;

	enum placing placing = edid_place_mode(&job->draft, &timing, preferred);

	if (placing == NO_ROOM && give_up_range_limits(job, &timing))
		placing = edid_place_mode(&job->draft, &timing, preferred);
	if (placing == UNSTORABLE || (placing == NO_ROOM && !job->draft.one_block))
		return edid_fail(job->error, 0,
		                 "%s does not fit an EDID: every porch and sync must be at least "
		                 "1, and every figure at most 65536",
		                 edid_mode_phrase(&timing).text);
	if (placing == NO_ROOM) {
		edid_note(job->draft.notes, "dropped %s to hold to 128 bytes",
		          edid_mode_phrase(&timing).text);
		return true;
	}
	edid_widen_range_limits(&job->draft, &timing);
	job->kept[job->kept_count++] = timing;
	return true;
}

/* CTA-861 comes before DisplayID, where HDMI sources look for it. */
static bool add_modes(struct job *job)
{
	const struct edid_request *const request = job->request;
	const bool needs_cta = request->link == EDID_INTERFACE_HDMI ||
	                       wants(request->audio, "none") || wants(request->hdr, "off");

	if (needs_cta && !request->from && !edid_start_cta(&job->draft))
		return edid_fail(
			job->error, 0,
			"HDMI, audio and HDR need an extension, so they do not fit one block");
	for (size_t i = 0; i < request->mode_count; i++)
		if (!add_mode(job, &request->modes[i], !i && !request->from))
			return false;
	return true;
}

static bool add_features(struct job *job)
{
	const struct edid_request *const request = job->request;
	struct draft *const draft = &job->draft;

	if (request->link == EDID_INTERFACE_HDMI &&
	    !edid_offer_hdmi(draft, job->kept, job->kept_count, job->depth, job->error))
		return false;
	if (request->link == EDID_INTERFACE_HDMI && wants(request->vrr, "off") &&
	    !edid_need_forum(draft))
		return edid_fail(job->error, 0, "there is no room for the HDMI Forum's data block");
	if (request->link && base_revision(draft->bytes) >= 4)
		bits_put(draft->bytes, BASE_INTERFACE,
		         request->link == EDID_INTERFACE_DP ? INTERFACE_DISPLAYPORT
		                                            : INTERFACE_HDMI_A);
	if ((request->audio && !edid_edit_audio(draft, request->audio, job->error)) ||
	    (request->vrr && !edid_edit_vrr(draft, request->vrr, job->error)) ||
	    (request->hdr && !edid_edit_hdr(draft, request->hdr, job->error)))
		return false;
	if (request->from) {
		edid_relink(draft, (struct span){ request->from->bytes,
		                                  edid_usable_size(request->from->bytes,
		                                                   request->from->size) });
		edid_note_effects(draft, span_of(request->from));
	} else if (edid_find_extension(draft->bytes, draft->size, EDID_EXTENSION_CTA, 0) &&
	           !edid_start_cta(draft)) {
		return edid_fail(job->error, 0,
		                 "there is no room for the data blocks that CTA-861 asks for");
	}
	edid_seal_draft(draft);
	return true;
}

static bool ask_systems(struct job *job)
{
	const struct edid_dump *const from = job->request->from;
	const struct span before = from ? span_of(from) : (struct span){ 0 };

	for (size_t i = 0; i < job->kept_count; i++)
		add_wish(&job->draft, (struct wish){ { TOPIC_ONE_MODE, name_of(&job->kept[i]) },
		                                     .is_quiet = true });
	edid_note_outcome(&job->draft, &before, from != NULL);
	return true;
}

static bool reads_back(const struct draft *draft, const struct edid_timing *timing)
{
	for (struct edid_mode mode = { 0 }; edid_next_mode(draft->bytes, draft->size, &mode);)
		if (same_timing(&mode.timing, timing))
			return true;
	return false;
}

struct breaches {
	bool inherited[RULE_COUNT];
	struct edid_finding first_old, first_new, tolerated;
};

static void note_inherited(const struct edid_finding *finding, void *context)
{
	struct breaches *const breaches = context;

	breaches->inherited[finding->rule - edid_rules] = true;
}

static void keep_first_breach(const struct edid_finding *finding, void *context)
{
	struct breaches *const breaches = context;
	struct edid_finding *const first = breaches->inherited[finding->rule - edid_rules]
	                                           ? &breaches->first_old
	                                           : &breaches->first_new;

	/* Small panels do run under 10 MHz or with no porch, and a display may need what HDMI
	 * forbids. */
	const bool is_tolerated =
		first == &breaches->first_new && (finding->rule == &edid_rules[RULE_TIMING_CLOCK] ||
	                                          finding->rule == &edid_rules[RULE_TIMING_PORCH] ||
	                                          finding->rule == &edid_rules[RULE_HDMI_BLOCK] ||
	                                          finding->rule == &edid_rules[RULE_HDMI_VERSION]);

	if (is_tolerated)
		breaches->tolerated = *finding;
	else if (!first->rule && finding->rule->required)
		*first = *finding;
}

static bool verify(struct job *job)
{
	const struct draft *const draft = &job->draft;
	struct breaches breaches = { 0 };
	char message[MESSAGE_CAPACITY];

	for (size_t i = 0; i < job->kept_count; i++)
		if (!reads_back(draft, &job->kept[i]))
			return edid_fail(job->error, 0,
			                 "%s does not read back as it was asked for; were two "
			                 "modes of that size and rate given?",
			                 edid_mode_phrase(&job->kept[i]).text);
	if (job->request->from)
		edid_check(job->request->from->bytes, job->request->from->size, note_inherited,
		           &breaches);
	edid_check(draft->bytes, draft->size, keep_first_breach, &breaches);

	if (breaches.tolerated.rule) {
		edid_finding_message(&breaches.tolerated, draft->bytes, draft->size, message,
		                     sizeof(message));
		edid_note(draft->notes,
		          "warning: written as asked, but it breaks the standard: "
		          "%s [%s]",
		          message, breaches.tolerated.rule->name);
	}

	/* What the request brought about matters more than what was always so. */
	const struct edid_finding breach =
		breaches.first_new.rule ? breaches.first_new : breaches.first_old;

	if (!breach.rule)
		return true;
	edid_finding_message(&breach, draft->bytes, draft->size, message, sizeof(message));
	if (!job->request->from)
		return edid_fail(job->error, 0, "the result would break the standard: %s [%s]",
		                 message, breach.rule->name);
	edid_note(draft->notes, "the result breaks the standard%s: %s [%s]",
	          breaches.first_new.rule ? "" : ", as the original did", message,
	          breach.rule->name);
	return true;
}

bool edid_build(const struct edid_request *request, const struct datasheet *figures,
                struct edid_dump *result, struct notes *notes, struct edid_error *error)
{
	struct job *const job = calloc(1, sizeof(*job));

	if (!job)
		return edid_fail_for_memory(error);
	job->request = request;
	job->figures = figures;
	job->draft.notes = notes;
	job->error = error;

	bool is_built = start(job);

	job->draft.one_block = request->one_block;
	is_built = is_built && set_identity(job) && set_depth(job) && set_colors(job) &&
	           set_size(job) && add_modes(job) && add_features(job) && verify(job) &&
	           ask_systems(job);
	if (is_built)
		edid_dump_append(result, job->draft.bytes, NULL, job->draft.size);
	free(job);
	return is_built && (!result->failed || edid_fail_for_memory(error));
}
