/* Repair of the first dump in an input. Any others are its twin and its other reads. */
#include "codec/extension.h"
#include "fuzz.h"
#include "report/changes.h"

static void require_honest(const struct edid_dump *dump, struct repair *repair)
{
	struct text text = edid_text();

	REQUIRE(!repair->failed && repair->cause && *repair->explanation);
	if (repair->verdict == EDID_VERDICT_REPAIRED) {
		REQUIRE(repair->count > 0);
		REQUIRE(checksum_fits(repair->candidates->bytes));
	}
	edid_put_repair(&text, dump, repair);
	edid_put_repair_json(&text, dump, repair);
	require_harmless(&text);
	edid_repair_clear(repair);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const struct edid_dump *reads[4];
	struct edid_input input;
	struct edid_error error;
	struct twin twin = { 0 };
	struct repair repair = { 0 };
	size_t count = 0;

	if (!edid_read_input(data, size, &input, &error))
		return 0;
	for (size_t i = 0; i < input.count && count < COUNT(reads); i++)
		if (!i || edid_is_same_display(input.dumps, &input.dumps[i]))
			reads[count++] = &input.dumps[i];
	if (input.count > 1)
		edid_offer_twin(&twin, input.dumps, &input.dumps[input.count - 1], "twin");
	if (count > 1 && size % 2)
		edid_repair_by_vote(reads, count, &twin, &repair);
	else
		edid_diagnose(input.dumps, &twin, &repair);
	require_honest(input.dumps, &repair);
	edid_dump_clear(&twin.dump);
	edid_input_clear(&input);
	return 0;
}
