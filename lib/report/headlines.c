/* What a person wants to know first. */
#include <edid/summary.h>
#include <string.h>

#include "codec/descriptor.h"
#include "codec/summary.h"
#include "fields/value.h"
#include "report/report.h"
#include "util/escape.h"

struct facts {
	const struct edid_dump *dump;
	const struct edid_options *options;
	struct summary summary;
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
	const struct panel_model model = edid_panel_model(facts->dump->bytes);
	const bool has_text =
		model.text[0] && is_known(facts->dump, BASE_DESCRIPTORS_AT, CHECKSUM_AT);

	if (has_text)
		edid_put_escaped(text, model.text, strlen(model.text));
	edid_print(text, has_text ? " (product 0x%04x)" : "product 0x%04x",
	           bits_get(facts->dump->bytes, BASE_PRODUCT));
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
	const struct summary *const summary = &facts->summary;
	const uint32_t tenths = edid_diagonal(summary->width_mm, summary->height_mm);

	if (tenths)
		edid_print(text, "%u.%u inches (%u x %u mm)", tenths / 10, tenths % 10,
		           summary->width_mm, summary->height_mm);
}

static void put_native_mode(struct text *text, const struct facts *facts)
{
	const struct edid_timing *const timing = &facts->summary.preferred.timing;

	if (facts->summary.has_mode)
		edid_print(text, "%s (%s MHz)", edid_mode_phrase(timing).text,
		           edid_decimal(timing->pixel_clock_khz, 3).text);
}

static void put_top_refresh(struct text *text, const struct facts *facts)
{
	const struct edid_timing *const fastest = &facts->summary.fastest;

	if (fastest->pixel_clock_khz)
		edid_print(text, "%u Hz (%s)", timing_hertz(fastest),
		           edid_resolution_phrase(fastest).text);
}

static void put_variable_refresh(struct text *text, const struct facts *facts)
{
	if (facts->summary.max_vrr_hz)
		edid_print(text, "%u-%u Hz", facts->summary.min_vrr_hz, facts->summary.max_vrr_hz);
}

static void put_hdr(struct text *text, const struct facts *facts)
{
	const struct summary *const summary = &facts->summary;

	if (!summary->is_hdr)
		return;
	if (summary->max_nits)
		edid_print(text, "%u nits peak", summary->max_nits);
	else
		edid_puts(text, "luminance not given");
	if (summary->average_nits)
		edid_print(text, ", %u average", summary->average_nits);
	if (summary->min_millinits)
		edid_print(text, ", %s minimum", edid_decimal(summary->min_millinits, 3).text);
}

static void put_health(struct text *text, const struct facts *facts)
{
	struct tally tally = { 0 };
	char counts[96];
	struct text list = TEXT_ON(counts);

	edid_review(facts->dump, facts->options, edid_tally, &tally);
	edid_put_tally(&list, &tally);
	if (tally.counts[EDID_ERROR])
		edid_print(text, "DAMAGED: %s", counts);
	else if (tally.counts[EDID_WARNING])
		edid_print(text, "usable, but read the findings: %s", counts);
	else
		edid_print(text, "good%s%s", list.length ? ", nothing to worry about: " : "",
		           counts);
}

void edid_each_headline(const struct edid_dump *dump, const struct edid_options *options,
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
		{ "Dell part", put_dell_part, BASE_DESCRIPTORS_AT, CHECKSUM_AT },
		{ "Size", put_size, BASE_IDENTITY_AT + BASE_IDENTITY_SIZE,
		  BASE_DESCRIPTORS_AT + DESCRIPTOR_SIZE },
		{ "Native mode", put_native_mode, BASE_DESCRIPTORS_AT,
		  BASE_DESCRIPTORS_AT + DESCRIPTOR_SIZE },
		{ "Top refresh", put_top_refresh, BASE_ESTABLISHED_AT, EDID_MAX_SIZE },
		{ "Variable refresh", put_variable_refresh, BASE_DESCRIPTORS_AT, EDID_MAX_SIZE },
		{ "HDR", put_hdr, EDID_BLOCK_SIZE, EDID_MAX_SIZE },
		{ "Health", put_health, 0, 0 },
	};
	const struct facts facts = { dump, options, edid_gather_summary(dump->bytes, dump->size) };

	for (size_t i = 0; i < COUNT(headlines); i++) {
		char value[256];
		struct text text = TEXT_ON(value);

		if (is_known(dump, headlines[i].start, headlines[i].end))
			headlines[i].put(&text, &facts);
		if (text.length)
			visit(headlines[i].name, value, context);
	}
}

void edid_put_identity(struct text *text, const struct edid_dump *dump)
{
	struct edid_mode mode;

	if (dump->size < EDID_BLOCK_SIZE || edid_likeness(dump->bytes) < LIKENESS_LIKELY) {
		edid_print(text, "%zu unreadable bytes", dump->size);
		return;
	}

	const struct panel_model model = edid_panel_model(dump->bytes);

	edid_print(text, "%s ", maker_id(dump).text);
	edid_put_escaped(text, model.text, strlen(model.text));
	if (!model.text[0])
		edid_print(text, "0x%04x", bits_get(dump->bytes, BASE_PRODUCT));
	if (edid_preferred_mode(dump->bytes, dump->size, &mode))
		edid_print(text, ", %s", edid_resolution_phrase(&mode.timing).text);
}
