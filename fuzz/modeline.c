/* A mode or a modeline on each line. Whatever is generated from them must meet the standard. */
#include "edit/modeline.h"

#include <edid/check.h>

#include "edit/generate.h"
#include "fuzz.h"

static void require_no_breach(const struct edid_finding *finding, void *context)
{
	(void)context;
	/* A small panel's slow clock or zero porch is written as asked, with a warning. */
	if (strcmp(finding->rule->name, "timing-clock") != 0 &&
	    strcmp(finding->rule->name, "timing-porch") != 0)
		require(!finding->rule->required, finding->rule->name, __FILE__, __LINE__);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct edid_timing modes[EDID_MAX_REQUESTED_MODES];
	struct edid_request request = { .modes = modes,
		                        .revision = 3 + size % 2,
		                        .one_block = size % 3 == 0 };
	char *const lines = edid_copy(data, size);
	struct notes notes = { 0 };
	struct edid_dump result = { 0 };
	struct edid_error error;

	for (const char *line = strtok(lines, "\n");
	     line && request.mode_count < EDID_MAX_REQUESTED_MODES; line = strtok(NULL, "\n")) {
		struct edid_timing *const timing = &modes[request.mode_count];
		const enum edid_formula formula =
			(enum edid_formula)(size % (EDID_FORMULA_DMT + 1));

		request.mode_count += edid_parse_mode(line, formula, timing, &error) ||
		                      edid_parse_modeline(line, timing, &error);
	}
	if (request.mode_count && edid_build(&request, NULL, &result, &notes, &error))
		edid_check(result.bytes, result.size, require_no_breach, NULL);
	edid_dump_clear(&result);
	require_harmless_notes(&notes);
	free(lines);
	return 0;
}
