#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "report/digest.h"
#include "report/report.h"
#include "source.h"
#include "system/files.h"
#include "system/terminal.h"
#include "util/escape.h"
#include "util/suggest.h"

enum format { FORMAT_TEXT, FORMAT_JSON, FORMAT_JUNIT };

struct checking {
	enum format format;
	enum edid_severity fail_on;
	bool strict;
	struct digest digest; /* For text. */
	bool ignored[RULE_COUNT];
	const char *selection;
	uint32_t year;
	struct text
		output; /* Sent after each EDID; for JUnit, whose totals come first, at the end. */
	struct text findings; /* Of the EDID in hand. */
	size_t files, cases, failures, unreadable;
};

/* One EDID being checked. */
struct verdict {
	struct checking *checking;
	const struct dump *dump;
	const char *name;
	struct tally tally;
	bool fails, fails_strictly;
};

static void take_remark(const struct remark *remark, void *context)
{
	struct verdict *const verdict = context;
	struct checking *const checking = verdict->checking;

	if (checking->ignored[remark->rule - edid_rules])
		return;
	edid_tally(remark, &verdict->tally);
	verdict->fails |= !remark->accepted && remark->rule->severity >= checking->fail_on;
	verdict->fails_strictly |= !remark->accepted && checking->strict && remark->rule->required;
	if (checking->format == FORMAT_JSON) {
		edid_puts(&checking->findings, checking->findings.length ? ", " : "");
		edid_put_remark_json(&checking->findings, verdict->dump, remark);
	} else if (checking->format == FORMAT_TEXT) {
		edid_add_to_digest(remark, &checking->digest);
	} else {
		edid_put_remark(&checking->findings, verdict->name, remark, false);
	}
}

static bool has_passed(const struct verdict *verdict)
{
	return !verdict->fails && !verdict->fails_strictly;
}

static void put_summary(struct text *text, const struct verdict *verdict)
{
	const char *const outcome = verdict->fails ? "FAILED" : "FAILED under --strict";

	edid_puts(text, has_passed(verdict) ? "ok" : outcome);
	if (verdict->checking->findings.length) {
		edid_puts(text, " (");
		edid_put_tally(text, &verdict->tally);
		edid_puts(text, ")");
	}
}

static void put_json(struct text *text, const struct verdict *verdict, const char *source)
{
	const struct dump *const dump = verdict->dump;

	edid_puts(text, "{\"source\": ");
	edid_put_json_string(text, source, strlen(source));
	if (dump->connector[0])
		edid_print(text, ", \"connector\": \"%s\"", dump->connector);
	if (dump->line)
		edid_print(text, ", \"line\": %zu", dump->line);
	edid_print(text, ", \"ok\": %s, \"findings\": [%s]}\n",
	           has_passed(verdict) ? "true" : "false", string_of(&verdict->checking->findings));
}

static void open_case(struct checking *checking, const char *name)
{
	checking->cases++;
	edid_puts(&checking->output, "  <testcase classname=\"edid check\" name=\"");
	edid_put_for_xml(&checking->output, name);
	edid_puts(&checking->output, "\">");
}

static void put_junit_case(struct text *text, const struct verdict *verdict)
{
	struct checking *const checking = verdict->checking;
	const char *const element = has_passed(verdict) ? "system-out" : "failure";

	open_case(checking, verdict->name);
	checking->failures += !has_passed(verdict);
	edid_print(text, "<%s", element);
	if (!has_passed(verdict)) {
		edid_puts(text, " message=\"");
		put_summary(text, verdict);
		edid_puts(text, "\"");
	}
	edid_puts(text, ">");
	for (char *line = checking->findings.data, *end; line && (end = strchr(line, '\n'));
	     line = end + 1) {
		*end = '\0';
		edid_put_for_xml(text, line);
		edid_puts(text, "\n");
	}
	edid_print(text, "</%s></testcase>\n", element);
}

static enum status refuse(struct checking *checking, const char *name,
                          const struct edid_error *error)
{
	if (checking->format == FORMAT_JUNIT) {
		open_case(checking, name);
		checking->unreadable++;
		edid_puts(&checking->output, "<error message=\"");
		edid_put_for_xml(&checking->output, error->text);
		edid_puts(&checking->output, "\"/></testcase>\n");
	}
	return fail_with(name, error);
}

static enum status put_verdict(struct checking *checking, const struct verdict *verdict,
                               const char *source)
{
	struct text *const output = &checking->output;

	if (checking->format == FORMAT_JUNIT) {
		put_junit_case(output, verdict);
	} else if (checking->format == FORMAT_JSON) {
		put_json(output, verdict, source);
	} else {
		checking->digest.source = verdict->name;
		edid_put_digest(&checking->findings, &checking->digest);
		edid_puts(output, string_of(&checking->findings));
		edid_put_for_terminal(output, verdict->name);
		edid_puts(output, ": ");
		put_summary(output, verdict);
		edid_puts(output, "\n");
	}
	output->failed |= checking->findings.failed;
	return checking->format == FORMAT_JUNIT ? STATUS_FINE : flush_text(output, stdout);
}

/* A short or blank dump is no EDID, but a program that reads the JSON still gets its line. */
static enum status refuse_dump(struct checking *checking, struct verdict *verdict,
                               const char *source, const struct edid_error *error)
{
	const enum rule_id rule =
		verdict->dump->size < EDID_BLOCK_SIZE ? RULE_LENGTH : RULE_NOT_EDID;

	if (checking->format == FORMAT_JSON) {
		take_remark(&(struct remark){ &edid_rules[rule], 0, .message = error->text },
		            verdict);
		verdict->fails = true;
		put_verdict(checking, verdict, source);
	}
	return refuse(checking, source, error);
}

static enum status check_dump(struct checking *checking, const struct source *source,
                              const struct dump *dump)
{
	char name[PATH_MAX];
	struct text text = TEXT_ON(name);
	struct verdict verdict = { checking, dump, .name = name };
	struct edid_error error;

	put_dump_name(&text, source, dump, false);
	edid_truncate(&checking->findings, 0);
	if (!edid_dump_has_block(dump, &error))
		return refuse_dump(checking, &verdict, source->name, &error);
	edid_review(dump, checking->year, take_remark, &verdict);
	return worse(put_verdict(checking, &verdict, source->name),
	             has_passed(&verdict) ? STATUS_FINE : STATUS_FAULT);
}

static enum status check_source(struct checking *checking, struct source *source)
{
	enum status status = STATUS_FINE;

	if (checking->selection)
		return choose_dump(source, checking->selection)
		               ? STATUS_FAILED
		               : check_dump(checking, source, source->chosen);
	for (size_t i = 0; i < source->input.count; i++)
		status = worse(status, check_dump(checking, source, &source->input.dumps[i]));
	return status;
}

static enum status check_path(const char *path, void *context)
{
	struct checking *const checking = context;
	const size_t files_before = checking->files;
	struct source source;
	struct edid_error error;
	const enum load_result result = load_source(path, &source, &error);
	enum status status = STATUS_FINE;

	checking->files += result != LOAD_FOLDER;
	if (result == LOADED)
		status = check_source(checking, &source);
	if (result == LOAD_FOLDER) {
		status = each_file(path, check_path, checking);
		edid_fail(&error, 0, "the folder holds no files to check");
	}
	if (result == LOAD_FAILED || (!status && checking->files == files_before))
		status = refuse(checking, path, &error);
	close_source(&source);
	return status;
}

static enum status ignore_rules(const struct arguments *arguments, const char *names,
                                struct checking *checking)
{
	for (size_t length; *names; names += length + strspn(names + length, ", ")) {
		length = strcspn(names, ", ");

		const struct edid_rule *const rule = edid_rule_named(names, length);
		char name[64];
		struct text text = TEXT_ON(name);
		struct suggestion suggestion = { .typed = name };

		if (rule) {
			checking->ignored[rule - edid_rules] = true;
			continue;
		}
		edid_put(&text, names, length);
		for (size_t i = 0; i < RULE_COUNT; i++)
			edid_suggest(&suggestion, edid_rules[i].name);
		return refuse_usage(arguments, "--ignore: '%s' is no rule; the nearest is '%s'",
		                    name, suggestion.nearest);
	}
	return STATUS_FINE;
}

static enum status list_rules(void)
{
	struct text text = edid_text();

	for (const struct edid_rule *rule = edid_rules; rule < edid_rules + RULE_COUNT; rule++)
		edid_print(&text, "%-21s %-8s %-7s %s\n", rule->name,
		           edid_severity_name(rule->severity), rule->required ? "strict" : "-",
		           rule->summary);
	return show(&text);
}

static enum status finish_junit(struct checking *checking)
{
	struct text head = edid_text();

	edid_print(&head,
	           "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite name=\"edid check\" "
	           "tests=\"%zu\" failures=\"%zu\" errors=\"%zu\">\n",
	           checking->cases, checking->failures, checking->unreadable);
	edid_puts(&checking->output, "</testsuite>\n");
	head.failed |= checking->output.failed;
	return show(&head) ? STATUS_FAILED : flush_text(&checking->output, stdout);
}

static enum status run(const struct arguments *arguments)
{
	struct checking checking = {
		.format = (enum format)option_choice(arguments, "format", FORMAT_TEXT),
		.fail_on =
			(enum edid_severity)(EDID_ERROR - option_choice(arguments, "fail-on", 0)),
		.strict = option_value(arguments, "strict") != NULL,
		.selection = option_value(arguments, "select"),
		.year = this_year(),
		.output = edid_text(),
		.findings = edid_text(),
	};
	enum status status = STATUS_FINE;

	if (option_value(arguments, "list-rules"))
		return list_rules();
	if (!arguments->input_count)
		return refuse_usage(arguments, "'check' needs %s", arguments->command->operands);
	for (size_t i = 0; i < arguments->setting_count; i++)
		if (is_setting(&arguments->settings[i], "ignore") &&
		    ignore_rules(arguments, arguments->settings[i].value, &checking))
			return STATUS_FAILED;
	checking.digest.color = wants_color(stdout);
	checking.digest.is_verbose = option_value(arguments, "verbose");
	for (size_t i = 0; i < arguments->input_count; i++)
		status = worse(status, check_path(arguments->inputs[i], &checking));
	if (checking.format == FORMAT_JUNIT)
		status = worse(status, finish_junit(&checking));
	free(checking.output.data);
	free(checking.findings.data);
	return status;
}

const struct command check_command = {
	.name = "check",
	.operands = "INPUT...",
	.most_inputs = SIZE_MAX,
	.summary = "Say whether EDIDs are damaged, and whether to worry",
	.options = OPTIONS({ "strict", NULL, "also fail on any breach of a standard", 0 },
	                   { "fail-on", "error|warning|note",
	                     "the least severity that fails; error by default", 0 },
	                   { "ignore", "RULE,...", "leave these rules out", 0 },
	                   { "format", "text|json|junit", "text by default", 0 }, VERBOSE_OPTION,
	                   { "list-rules", NULL, "list every rule, and check nothing", 0 },
	                   SELECT_OPTION),
	.examples = "  edid check panel.bin\n"
		    "  dmesg | edid check -\n"
		    "  edid check --fail-on warning --format junit data > report.xml\n",
	.run = run,
};
