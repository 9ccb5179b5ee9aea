/* Repairs every EDID in the log on standard input, and prints those that can be trusted. */
#include <edid/edid.h>
#include <stdio.h>
#include <stdlib.h>

static void repair_one(const struct edid_dump *dump)
{
	struct edid_repair *const repair = edid_repair_new(dump, NULL);
	const struct edid_outcome *const outcome = repair ? edid_repair_run(repair, false) : NULL;

	if (outcome)
		printf("%s: %s\n", outcome->cause, outcome->explanation);
	if (outcome && outcome->verdict == EDID_VERDICT_REPAIRED) {
		char *const hex = edid_write(edid_repair_candidate(repair, 0, NULL),
		                             EDID_FORMAT_HEX, NULL, NULL, NULL);

		printf("%s", hex ? hex : "");
		free(hex);
	}
	edid_repair_free(repair);
}

int main(void)
{
	static char log[1 << 24];
	struct edid_error error;
	struct edid_input *const input =
		edid_input_read(log, fread(log, 1, sizeof(log), stdin), &error);

	if (!input) {
		(void)fprintf(stderr, "%s\n", error.text);
		return edid_error_code(&error) == EDID_FAULT_NO_EDID ? 1 : 2;
	}
	for (size_t i = 0; i < edid_input_count(input); i++)
		repair_one(edid_input_at(input, i));
	edid_input_free(input);
	return 0;
}
