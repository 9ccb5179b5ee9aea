/* JSON, as a document and as a datasheet's figures. */
#include "edit/generate.h"
#include "fuzz.h"

static void generate_from_figures(const uint8_t *data, size_t size)
{
	struct datasheet figures = { 0 };
	struct edid_timing timing;
	const struct edid_request request = { .modes = &timing, .mode_count = 1 };
	struct notes notes = { 0 };
	struct edid_dump result = { 0 };
	struct edid_error error;

	if (edid_read_figures(data, size, &figures, &error) &&
	    edid_typical_timing(&figures, &timing, &notes, &error) &&
	    edid_build(&request, &figures, &result, &notes, &error))
		require_lossless(&result);
	edid_dump_clear(&result);
	require_harmless_notes(&notes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	if (!size || data[0] != '{')
		return -1;
	read_and_report(data, size);
	generate_from_figures(data, size);
	return 0;
}
