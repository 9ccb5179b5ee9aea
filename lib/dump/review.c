/* Everything that there is to say about a dump, from every source, with "accept" applied. */
#include <string.h>

#include "check/checker.h"
#include "dump/dump.h"

struct review {
	const struct edid_dump *dump;
	edid_remark_fn *report;
	void *context;
	edid_advice_fn *advise;
	enum edid_subject subject;
	bool seen[RULE_COUNT];
};

static void pass_on(const struct edid_remark *remark, void *context)
{
	struct review *const review = context;
	const char *const advice = review->advise ? review->advise(remark->rule->name) : NULL;
	struct edid_remark marked = *remark;
	char message[2 * MESSAGE_CAPACITY];
	struct text text = TEXT_ON(message);

	if (advice) {
		edid_print(&text, "%s. %s", remark->message, advice);
		marked.message = message;
	}
	marked.subject = review->subject;
	review->seen[remark->rule - edid_rules] = true;
	for (size_t i = 0; i < review->dump->accepted_count; i++)
		if (!strcmp(review->dump->accepted[i].rule, remark->rule->name))
			marked.accepted = review->dump->accepted[i].reason;
	review->report(&marked, review->context);
}

static void word_finding(const struct edid_finding *finding, void *context)
{
	const struct edid_dump *const dump = ((struct review *)context)->dump;
	char message[MESSAGE_CAPACITY];
	struct text text = TEXT_ON(message);

	edid_put_finding(&text, finding, dump->bytes, dump->size);
	pass_on(&(struct edid_remark){ finding->rule, finding->offset, finding->bit,
	                               .message = message },
	        context);
}

static void report_unknown(struct review *review)
{
	const struct edid_dump *const dump = review->dump;
	const bool *const first = memchr(dump->unknown, true, dump->size);
	char message[MESSAGE_CAPACITY];
	struct text text = TEXT_ON(message);

	edid_puts(&text, "unknown bytes at ");
	edid_put_unknown(&text, dump);
	edid_puts(&text, ", which were not read or are missing, so nothing else was checked");
	pass_on(&(struct edid_remark){ &edid_rules[RULE_UNREAD_BYTES],
	                               (size_t)(first - dump->unknown), .message = message },
	        review);
}

static void report_unused_acceptances(struct review *review)
{
	for (size_t i = 0; i < review->dump->accepted_count; i++) {
		const char *const name = review->dump->accepted[i].rule;
		const struct edid_rule *const rule = edid_find_rule(name, strlen(name));
		char message[MESSAGE_CAPACITY];
		struct text text = TEXT_ON(message);

		if (rule && review->seen[rule - edid_rules])
			continue;
		edid_puts(&text, "accept lists \"");
		edid_put_escaped(&text, name, MIN(strlen(name), 64));
		edid_puts(&text, rule ? "\", which no longer matches a finding; remove it"
		                      : "\", which is no rule");
		pass_on(&(struct edid_remark){ &edid_rules[RULE_ACCEPT_UNUSED], EDID_NO_OFFSET,
		                               .message = message },
		        review);
	}
}

struct edid_options edid_whole_options(const struct edid_options *options)
{
	struct edid_options whole = { .size = sizeof(whole) };

	if (options)
		copy_sized(&whole, options);
	return whole;
}

void edid_review(const struct edid_dump *dump, const struct edid_options *options,
                 edid_remark_fn *report, void *context)
{
	const struct edid_options whole = edid_whole_options(options);
	struct review review = { dump, report, context, whole.advise,
		                 .subject = EDID_ABOUT_READING };

	for (size_t i = 0; i < dump->note_count; i++) {
		const struct note *const note = &dump->notes[i];

		pass_on(&(struct edid_remark){ &edid_rules[note->rule], note->offset, 0, note->line,
		                               .message = note->message },
		        &review);
	}
	if (dump->unknown) {
		report_unknown(&review);
		return;
	}
	review.subject = EDID_ABOUT_BYTES;
	edid_check(dump->bytes, dump->size, word_finding, &review);
	if (dump->size < EDID_BLOCK_SIZE)
		return;
	if (whole.this_year && !review.seen[RULE_NOT_EDID])
		edid_check_year(dump->bytes, whole.this_year, word_finding, &review);
	review.subject = EDID_ABOUT_DATASHEET;
	edid_check_datasheet(dump->bytes, dump->size, &dump->datasheet, pass_on, &review);
	report_unused_acceptances(&review);
}
