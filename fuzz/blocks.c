/* Any bytes as an EDID: they must survive both round trips, and every view must cope with them. */
#include <edid/edid.h>

#include "fuzz.h"
#include "report/report.h"
#include "write/write.h"

static void require_struct_round_trip(const uint8_t *block)
{
	struct edid_base base;
	uint8_t again[EDID_BLOCK_SIZE];

	edid_decode(block, &base);
	REQUIRE(edid_encode(&base, again, NULL));
	REQUIRE(!memcmp(again, block, sizeof(again)));
}

static void explain_and_edit(const struct edid_dump *dump, uint8_t pick)
{
	static const struct edid_fix edits[] = {
		{ "vrr", "40-60" },      { "vrr", "off" },         { "hdr", "600" },
		{ "hdr", "off" },        { "audio", "stereo" },    { "add-mode", "1280x720@60" },
		{ "add-rate", "75" },    { "even-timings", NULL }, { "link", "dvi" },
		{ "interface", "hdmi" }, { "depth", "10" },        { "diagonal", "24" },
		{ "name", "FUZZ" },      { "serial", "none" },     { "serial", "A1" },
		{ "one-block", NULL },
	};
	const struct edid_fix *const edit = &edits[pick % COUNT(edits)];
	struct edid_error error;

	free(edid_write_explanation(dump, NULL, false, NULL, &error));
	edid_dump_free(edid_edit(dump, edit->name, edit->value, NULL, NULL, &error));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const struct edid_dump dump = { .bytes = (uint8_t *)data, .size = size };
	const struct edid_options options = { .source = "input", .this_year = 2026 };
	struct text text = edid_text();

	edid_check(data, size, NULL, NULL);
	if (size < EDID_BLOCK_SIZE || size > EDID_MAX_SIZE)
		return 0;
	require_struct_round_trip(data);
	require_lossless(&dump);
	edid_write_report(&text, &dump, &options);
	edid_write_modelines(&text, &dump);
	edid_write_panel_timing(&text, &dump);
	/* These are slow, so the serial number's first byte picks one. */
	if (data[12] % 8 == 1)
		edid_write_html(&text, &dump, &options);
	if (data[12] % 8 == 2)
		edid_write_table(&text, &dump, data[13] & 1 ? EDID_STYLE_DELL : EDID_STYLE_AUO,
		                 TABLE_MARKDOWN);
	if (data[12] % 8 == 4)
		edid_write_form(&text, &dump);
	if (data[12] % 8 == 3)
		explain_and_edit(&dump, data[13]);
	require_harmless(&text);
	return 0;
}
