/* What a person wants to know first. */
#include <edid/summary.h>
#include <stdlib.h>

#include "codec/descriptor.h"
#include "codec/modes.h"
#include "codec/summary.h"
#include "fields/value.h"
#include "report/answers.h"
#include "report/report.h"
#include "util/escape.h"

struct facts {
	const struct edid_dump *dump;
	const struct edid_options *options;
	struct edid_summary summary;
	char broken[200]; /* The claimed features that will not work. */
};

static bool is_known(const struct edid_dump *dump, size_t start, size_t end)
{
	return !edid_dump_count_unknown(dump, start, end);
}

static struct phrase maker_id(const struct edid_dump *dump)
{
	return edid_letters_phrase(bits_get(dump->bytes, BASE_MANUFACTURER));
}

static void put_maker(struct text *text, const struct facts *facts)
{
	const struct phrase id = maker_id(facts->dump);
	const char *const name = edid_manufacturer_name(id.text);

	if (name)
		edid_print(text, "%s (%s)", name, id.text);
	else
		edid_puts(text, id.text);
}

static void put_model(struct text *text, const struct facts *facts)
{
	const struct edid_summary *const summary = &facts->summary;
	const char *const name = *summary->name ? summary->name : summary->part_number;

	if (*name && is_known(facts->dump, BASE_DESCRIPTORS_AT, CHECKSUM_AT))
		edid_print(text, "%s (product 0x%04x)", name, summary->product);
	else
		edid_print(text, "product 0x%04x", summary->product);
}

static void put_part_number(struct text *text, const struct facts *facts)
{
	edid_puts(text, *facts->summary.name ? facts->summary.part_number : "");
}

static void put_dell_part(struct text *text, const struct facts *facts)
{
	const uint8_t *const part =
		edid_find_descriptor(facts->dump->bytes, EDID_DESCRIPTOR_DELL_PART);

	if (part)
		edid_print(text, "%.*s, revision 0x%02x", DELL_PART_NUMBER_SIZE,
		           (const char *)part + PAYLOAD_AT, bits_get(part, DELL_REVISION));
}

static void put_size(struct text *text, const struct facts *facts)
{
	const struct edid_summary *const summary = &facts->summary;
	const uint32_t tenths = edid_diagonal(summary->width_mm, summary->height_mm);

	if (tenths)
		edid_print(text, "%u.%u inches (%u x %u mm)", tenths / 10, tenths % 10,
		           summary->width_mm, summary->height_mm);
}

static void put_native_mode(struct text *text, const struct facts *facts)
{
	const struct edid_timing *const timing = &facts->summary.preferred;

	if (facts->summary.preferred.pixel_clock_khz)
		edid_print(text, "%s (%s MHz)", edid_mode_phrase(timing).text,
		           edid_decimal(timing->pixel_clock_khz, 3).text);
}

static void put_top_refresh(struct text *text, const struct facts *facts)
{
	const struct edid_timing fastest =
		edid_fastest_timing(facts->dump->bytes, facts->dump->size);

	if (fastest.pixel_clock_khz)
		edid_print(text, "%u Hz (%s)", timing_hertz(&fastest),
		           edid_resolution_phrase(&fastest).text);
}

static void put_variable_refresh(struct text *text, const struct facts *facts)
{
	if (facts->summary.max_vrr_hz)
		edid_print(text, "%u-%u Hz", facts->summary.min_vrr_hz, facts->summary.max_vrr_hz);
}

static void put_hdr(struct text *text, const struct facts *facts)
{
	const struct edid_summary *const summary = &facts->summary;

	if (!claims_hdr(summary))
		return;
	if (summary->max_nits)
		edid_print(text, "%u nits peak", summary->max_nits);
	else
		edid_puts(text, "luminance not given");
	if (summary->max_average_nits)
		edid_print(text, ", %u average", summary->max_average_nits);
	if (summary->min_micronits)
		edid_print(text, ", %s minimum",
		           summary->min_micronits < 500
		                   ? edid_decimal(summary->min_micronits, 6).text
		                   : edid_decimal((summary->min_micronits + INT64_C(500)) / 1000, 3)
		                             .text);
}

static bool find_broken(struct facts *facts)
{
	struct text text = TEXT_ON(facts->broken);
	struct answers answers;

	if (!edid_dump_has_block(facts->dump, NULL))
		return true;

	const bool is_answered = edid_gather_answers(facts->dump, NULL, false, &answers, NULL);

	for (enum topic topic = 0; is_answered && topic < TOPIC_COUNT; topic++) {
		uint32_t broken = 0;
		uint32_t others = 0;

		for (const struct answer *it = answers.all; it < answers.all + answers.count; it++)
			if (it->query.topic == topic)
				*(is_broken(it) ? &broken : &others) |= it->systems;
		if (!broken)
			continue;
		edid_print(&text, "%s%s%s%s", text.length ? "; " : "",
		           topic == TOPIC_MODES ? "some " : "", edid_topics[topic].title,
		           others ? " on " : "");
		edid_put_systems(&text, others ? broken : 0);
	}
	free(answers.all);
	return is_answered;
}

static void put_broken(struct text *text, const struct facts *facts)
{
	const char *const advice =
		facts->options->advise ? facts->options->advise("explain") : NULL;

	if (*facts->broken)
		edid_print(text, "%s%s%s", facts->broken, advice ? ". " : "", advice ? advice : "");
}

static void put_health(struct text *text, const struct facts *facts)
{
	struct tally tally = { 0 };
	char counts[96];
	struct text list = TEXT_ON(counts);

	edid_review(facts->dump, facts->options, edid_tally, &tally);
	edid_put_tally(&list, &tally);
	if (tally.counts[EDID_ERROR] > tally.missing_blocks)
		edid_print(text, "DAMAGED: %s", counts);
	else if (tally.missing_blocks)
		edid_print(text,
		           "incomplete: the dump lacks an extension, and what it has is sound: %s",
		           counts);
	else if (tally.counts[EDID_WARNING])
		edid_print(text, "usable, but read the findings: %s", counts);
	else if (*facts->broken)
		edid_print(text, "not damaged%s%s", list.length ? ": " : "", counts);
	else
		edid_print(text, "good%s%s", list.length ? ", nothing to worry about: " : "",
		           counts);
}

bool edid_each_headline(const struct edid_dump *dump, const struct edid_options *options,
                        headline_fn *visit, void *context)
{
	/* Each names the bytes that it rests on, and is left out if any of those is unknown. */
	static const struct {
		const char *name;
		void (*put)(struct text *text, const struct facts *facts);
		size_t start, end;
	} headlines[] = {
		{ "Maker", put_maker, BASE_IDENTITY_AT, BASE_IDENTITY_AT + 2 },
		{ "Model", put_model, BASE_IDENTITY_AT + 2, BASE_IDENTITY_AT + 4 },
		{ "Part number", put_part_number, BASE_DESCRIPTORS_AT, CHECKSUM_AT },
		{ "Dell part", put_dell_part, BASE_DESCRIPTORS_AT, CHECKSUM_AT },
		{ "Size", put_size, BASE_IDENTITY_AT + BASE_IDENTITY_SIZE,
		  BASE_DESCRIPTORS_AT + DESCRIPTOR_SIZE },
		{ "Native mode", put_native_mode, BASE_DESCRIPTORS_AT,
		  BASE_DESCRIPTORS_AT + DESCRIPTOR_SIZE },
		{ "Top refresh", put_top_refresh, BASE_ESTABLISHED_AT, EDID_MAX_SIZE },
		{ "Variable refresh", put_variable_refresh, BASE_DESCRIPTORS_AT, EDID_MAX_SIZE },
		{ "HDR", put_hdr, EDID_BLOCK_SIZE, EDID_MAX_SIZE },
		{ "Will not work", put_broken, 0, EDID_MAX_SIZE },
		{ "Health", put_health, 0, 0 },
	};
	struct facts facts = { dump, options, .summary = edid_summary_of(dump->bytes, dump->size) };
	const bool is_whole = find_broken(&facts);

	for (size_t i = 0; i < COUNT(headlines); i++) {
		char value[256];
		struct text text = TEXT_ON(value);

		if (is_known(dump, headlines[i].start, headlines[i].end))
			headlines[i].put(&text, &facts);
		if (text.length)
			visit(headlines[i].name, value, context);
	}
	return is_whole;
}

void edid_put_identity(struct text *text, const struct edid_dump *dump)
{
	if (dump->size < EDID_BLOCK_SIZE ||
	    edid_base_block_score(dump->bytes) < LIKELY_BASE_SCORE) {
		edid_print(text, "%zu unreadable bytes", dump->size);
		return;
	}

	const struct edid_summary summary = edid_summary_of(dump->bytes, dump->size);

	edid_print(text, "%s %s", summary.manufacturer, edid_best_name(&summary));
	if (!*summary.model)
		edid_print(text, "0x%04x", summary.product);
	if (summary.preferred.pixel_clock_khz)
		edid_print(text, ", %s", edid_resolution_phrase(&summary.preferred).text);
}
