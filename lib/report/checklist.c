/* The verdicts on many EDIDs, as text, JSON or JUnit. */
#include <edid/checklist.h>
#include <stdlib.h>

#include "report/digest.h"
#include "report/report.h"
#include "util/escape.h"

struct edid_checklist {
	enum edid_checklist_format format;
	enum edid_severity fail_on;
	bool strict;
	bool ignored[RULE_COUNT];
	struct edid_options options;
	struct digest digest; /* For text. */
	struct text output;   /* Not yet lent. */
	struct text lent;
	struct text findings; /* Of the EDID in hand. */
	size_t cases, failures, unreadable;
};

struct edid_checklist *edid_checklist_new(enum edid_checklist_format format,
                                          const struct edid_policy *policy,
                                          const struct edid_options *options)
{
	struct edid_checklist *const list = malloc(sizeof(*list));
	struct edid_policy whole = { .size = sizeof(whole), .fail_on = EDID_ERROR };

	if (!list)
		return NULL;
	if (policy)
		copy_sized(&whole, policy);
	*list = (struct edid_checklist){ format,
		                         whole.fail_on,
		                         whole.strict,
		                         .options = edid_whole_options(options),
		                         .output = edid_text(),
		                         .lent = edid_text(),
		                         .findings = edid_text() };
	list->digest = (struct digest){ .color = list->options.color,
		                        .is_verbose = list->options.verbose };
	for (const struct edid_rule *const *rule = whole.ignored; rule && *rule; rule++)
		list->ignored[*rule - edid_rules] = true;
	return list;
}

/* One EDID being checked. */
struct verdict {
	struct edid_checklist *list;
	const struct edid_dump *dump;
	const char *name;
	struct tally tally;
	bool has_findings, fails, fails_strictly;
};

static void take_remark(const struct edid_remark *remark, void *context)
{
	struct verdict *const verdict = context;
	struct edid_checklist *const list = verdict->list;

	if (list->ignored[remark->rule - edid_rules])
		return;
	edid_tally(remark, &verdict->tally);
	const bool fails = !remark->accepted && remark->rule->severity >= list->fail_on;
	const bool fails_strictly = !remark->accepted && list->strict && remark->rule->required;
	const bool is_harmless = remark->rule->severity == EDID_NOTE &&
	                         remark->subject != EDID_ABOUT_READING && !fails && !fails_strictly;

	verdict->fails |= fails;
	verdict->fails_strictly |= fails_strictly;
	verdict->has_findings = true;
	if (list->format == EDID_CHECKLIST_JSON) {
		edid_puts(&list->findings, list->findings.length ? ", " : "");
		edid_put_remark_json(&list->findings, verdict->dump, remark);
	} else if (list->format == EDID_CHECKLIST_TEXT) {
		if (!is_harmless || !list->options.counts_notes)
			edid_add_to_digest(remark, &list->digest);
	} else {
		edid_put_remark(&list->findings, verdict->name, remark, false);
	}
}

static bool has_passed(const struct verdict *verdict)
{
	return !verdict->fails && !verdict->fails_strictly;
}

static void put_summary(struct text *text, const struct verdict *verdict)
{
	edid_advice_fn *const advise = verdict->list->options.advise;
	const char *const outcome =
		!verdict->fails && advise && advise("strict") ? advise("strict") : "FAILED";

	edid_puts(text, has_passed(verdict) ? "ok" : outcome);
	if (verdict->has_findings) {
		edid_puts(text, " (");
		edid_put_tally(text, &verdict->tally);
		edid_puts(text, ")");
	}
}

static void put_json(struct text *text, const struct verdict *verdict, const char *source)
{
	const struct edid_dump *const dump = verdict->dump;

	edid_puts(text, "{\"source\": ");
	edid_put_json_string(text, source, strlen(source));
	if (dump->connector[0])
		edid_print(text, ", \"connector\": \"%s\"", dump->connector);
	if (dump->line)
		edid_print(text, ", \"line\": %zu", dump->line);
	edid_print(text, ", \"ok\": %s, \"findings\": [%s]}\n",
	           has_passed(verdict) ? "true" : "false", string_of(&verdict->list->findings));
}

static void open_case(struct edid_checklist *list, const char *name)
{
	list->cases++;
	edid_puts(&list->output, "  <testcase classname=\"edid check\" name=\"");
	edid_put_for_xml(&list->output, name);
	edid_puts(&list->output, "\">");
}

static void put_junit_case(struct text *text, const struct verdict *verdict)
{
	struct edid_checklist *const list = verdict->list;
	const char *const element = has_passed(verdict) ? "system-out" : "failure";

	open_case(list, verdict->name);
	list->failures += !has_passed(verdict);
	edid_print(text, "<%s", element);
	if (!has_passed(verdict)) {
		edid_puts(text, " message=\"");
		put_summary(text, verdict);
		edid_puts(text, "\"");
	}
	edid_puts(text, ">");
	for (char *line = list->findings.data, *end; line && (end = strchr(line, '\n'));
	     line = end + 1) {
		*end = '\0';
		edid_put_for_xml(text, line);
		edid_puts(text, "\n");
	}
	edid_print(text, "</%s></testcase>\n", element);
}

void edid_checklist_add_error(struct edid_checklist *checklist, const char *source,
                              const struct edid_error *error)
{
	if (checklist->format != EDID_CHECKLIST_JUNIT)
		return;
	open_case(checklist, source);
	checklist->unreadable++;
	edid_puts(&checklist->output, "<error message=\"");
	edid_put_for_xml(&checklist->output, error->text);
	edid_puts(&checklist->output, "\"/></testcase>\n");
}

static void put_verdict(struct edid_checklist *list, const struct verdict *verdict,
                        const char *source)
{
	struct text *const output = &list->output;

	if (list->format == EDID_CHECKLIST_JUNIT) {
		put_junit_case(output, verdict);
	} else if (list->format == EDID_CHECKLIST_JSON) {
		put_json(output, verdict, source);
	} else {
		list->digest.source = verdict->name;
		edid_put_digest(&list->findings, &list->digest);
		edid_puts(output, string_of(&list->findings));
		edid_put_for_terminal(output, verdict->name);
		edid_puts(output, ": ");
		put_summary(output, verdict);
		edid_puts(output, "\n");
	}
	output->failed |= list->findings.failed;
}

/* A short or blank dump is no EDID, but a program that reads the JSON still gets its line. */
static void refuse_dump(struct edid_checklist *list, struct verdict *verdict, const char *source,
                        const struct edid_error *error)
{
	const enum rule_id rule =
		verdict->dump->size < EDID_BLOCK_SIZE ? RULE_LENGTH : RULE_NOT_EDID;

	verdict->fails = true;
	edid_checklist_add_error(list, source, error);
	if (list->format == EDID_CHECKLIST_JSON) {
		take_remark(&(struct edid_remark){ &edid_rules[rule], 0, .message = error->text },
		            verdict);
		put_verdict(list, verdict, source);
	}
}

bool edid_checklist_add(struct edid_checklist *checklist, const struct edid_dump *dump,
                        const char *source, const char *name)
{
	struct verdict verdict = { checklist, dump, .name = name };
	struct edid_error error;

	edid_truncate(&checklist->findings, 0);
	if (edid_dump_has_block(dump, &error)) {
		edid_review(dump, &checklist->options, take_remark, &verdict);
		put_verdict(checklist, &verdict, source);
	} else {
		refuse_dump(checklist, &verdict, source, &error);
	}
	return has_passed(&verdict);
}

const char *edid_checklist_output(struct edid_checklist *checklist, bool is_last)
{
	const bool is_junit = checklist->format == EDID_CHECKLIST_JUNIT;
	struct text *const lent = &checklist->lent;

	if (is_junit && !is_last)
		return "";
	edid_truncate(lent, 0);
	if (is_junit)
		edid_print(lent,
		           "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite name=\"edid "
		           "check\" "
		           "tests=\"%zu\" failures=\"%zu\" errors=\"%zu\">\n",
		           checklist->cases, checklist->failures, checklist->unreadable);
	edid_print(lent, "%s%s", string_of(&checklist->output), is_junit ? "</testsuite>\n" : "");
	edid_truncate(&checklist->output, 0);
	return lent->failed || checklist->output.failed ? NULL : string_of(lent);
}

void edid_checklist_free(struct edid_checklist *checklist)
{
	if (!checklist)
		return;
	free(checklist->output.data);
	free(checklist->lent.data);
	free(checklist->findings.data);
	free(checklist);
}
