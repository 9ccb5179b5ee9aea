/* What damage, or a missing part, costs a display under Linux. */
#include "check/checker.h"
#include "report/answers.h"

static void keep_first_error(const struct edid_finding *finding, void *context)
{
	struct edid_finding *const first = context;

	if (!first->rule && finding->rule->severity == EDID_ERROR &&
	    finding->rule != &edid_rules[RULE_MISSING_BLOCK])
		*first = *finding;
}

static void put_cost(struct text *reason, const struct display *display,
                     const struct edid_finding *error)
{
	const uint8_t *const block = display->edid + block_start(error->offset);

	if (error->rule == &edid_rules[RULE_CHECKSUM] && block[0] == EDID_EXTENSION_CTA)
		edid_print(reason,
		           "block %u has a wrong checksum. Linux uses it all the same, so any "
		           "answer below may rest on a wrong byte",
		           error->offset / (uint32_t)EDID_BLOCK_SIZE);
	else
		edid_put_finding(reason, error, display->edid, display->size);
}

bool edid_judge_health(const struct edid_dump *dump, const struct display *display,
                       struct verdict *verdict)
{
	const size_t declared = edid_declared_size(dump->bytes, dump->size);
	const size_t read = edid_size_before_repeat(dump);
	const bool is_rejected = !has_most_of_header(dump->bytes) ||
	                         (!edid_header_faults(dump->bytes) && !checksum_fits(dump->bytes));
	struct edid_finding error = { 0 };

	edid_check(display->edid, display->size, keep_first_error, &error);
	if (dump->unknown) {
		edid_decide(verdict, EDID_WORKS_UNKNOWN, NULL,
		            "incomplete: some bytes were not read");
	} else if (is_rejected) {
		edid_decide(verdict, EDID_WORKS_NO, "edid_block_check()",
		            "damaged: the base block has a wrong %s, so Linux rejects the whole "
		            "EDID, and offers only a few small modes with no sound",
		            edid_header_faults(dump->bytes) ? "header" : "checksum");
	} else if (error.rule) {
		edid_decide(verdict, EDID_WORKS_NO, NULL, "damaged: ");

		struct text reason = edid_reason_text(verdict);

		put_cost(&reason, display, &error);
	} else if (declared > read) {
		edid_decide(verdict, EDID_WORKS_UNKNOWN, NULL,
		            "incomplete: this dump has %zu of the EDID's %zu bytes, and the rest "
		            "may hold sound, HDR and more modes. Read all of it",
		            read, declared);
	}
	if (dump->unknown || is_rejected ||
	    (error.rule && !edid_is_sound(display->edid, display->size)))
		verdict->advice = "repair";
	return !dump->unknown && !is_rejected;
}
