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
	require_harmless(&text);
	return 0;
}
