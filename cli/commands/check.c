#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "advice.h"
#include "source.h"
#include "system/files.h"
#include "system/terminal.h"
#include "util/suggest.h"

enum { MOST_RULES = 256 };

struct checking {
	struct edid_checklist *list;
	const char *selection;
	size_t files;
};

static enum status send_output(struct checking *checking, bool is_last)
{
	const char *const output = edid_checklist_output(checking->list, is_last);

	return put_string(output, output ? strlen(output) : 0, stdout);
}

static enum status check_dump(struct checking *checking, const struct source *source, size_t index)
{
	const struct edid_dump *const dump = dump_at(source, index);
	char name[PATH_MAX];
	struct text text = TEXT_ON(name);
	struct edid_error error;

	put_dump_name(&text, source, index, false);

	const bool passes = edid_checklist_add(checking->list, dump, file_of(source, index), name);
	const enum status status = send_output(checking, false);

	if (!edid_dump_has_block(dump, &error))
		return fail_with(source->name, &error);
	return worse(status, passes ? STATUS_FINE : STATUS_FAULT);
}

static enum status check_source(struct checking *checking, struct source *source)
{
	enum status status = STATUS_FINE;

	if (checking->selection)
		return choose_dump(source, checking->selection)
		               ? STATUS_FAILED
		               : check_dump(checking, source, source->index);
	for (size_t i = 0; i < dump_count(source); i++)
		status = worse(status, check_dump(checking, source, i));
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
	if (result == LOAD_FAILED || (!status && checking->files == files_before)) {
		edid_checklist_add_error(checking->list, path, &error);
		status = fail_with(path, &error);
	}
	close_source(&source);
	return status;
}

/* Adds to a list that ends in NULL. */
static enum status ignore_rules(const struct arguments *arguments, const char *names,
                                const struct edid_rule **ignored)
{
	for (size_t length; *names; names += length + strspn(names + length, ", ")) {
		char name[64];
		struct text text = TEXT_ON(name);
		struct suggestion suggestion = { .typed = name };
		size_t place = 0;

		length = strcspn(names, ", ");
		edid_put(&text, names, length);

		const struct edid_rule *const rule = edid_rule_named(name);

		while (ignored[place] && ignored[place] != rule)
			place++;
		ignored[place] = rule;
		for (size_t i = 0; !rule && edid_rule_at(i); i++)
			edid_suggest(&suggestion, edid_rule_at(i)->name);
		if (!rule)
			return refuse_usage(arguments,
			                    "--ignore: '%s' is no rule; the nearest is '%s'", name,
			                    suggestion.nearest);
	}
	return STATUS_FINE;
}

static enum status list_rules(void)
{
	struct text text = edid_text();
	const struct edid_rule *rule;

	for (size_t i = 0; (rule = edid_rule_at(i)); i++)
		edid_print(&text, "%-21s %-8s %-7s %s\n", rule->name,
		           edid_severity_name(rule->severity), rule->required ? "strict" : "-",
		           rule->summary);
	return show(&text);
}

static enum status run(const struct arguments *arguments)
{
	const struct edid_rule *ignored[MOST_RULES] = { NULL };
	const struct edid_policy policy = {
		sizeof(policy),
		(enum edid_severity)(EDID_ERROR - option_choice(arguments, "fail-on", 0)),
		option_value(arguments, "strict") != NULL, ignored
	};
	struct edid_options options = options_for(NULL);
	struct checking checking = { .selection = option_value(arguments, "select") };
	enum status status = STATUS_FINE;

	if (option_value(arguments, "list-rules"))
		return list_rules();
	if (!arguments->input_count)
		return refuse_usage(arguments, "'check' needs %s", arguments->command->operands);
	for (size_t i = 0; i < arguments->setting_count; i++)
		if (is_setting(&arguments->settings[i], "ignore") &&
		    ignore_rules(arguments, arguments->settings[i].value, ignored))
			return STATUS_FAILED;
	options.verbose = option_value(arguments, "verbose");
	options.counts_notes = !options.verbose && isatty(STDOUT_FILENO);
	checking.list = edid_checklist_new(
		(enum edid_checklist_format)option_choice(arguments, "format", 0), &policy,
		&options);
	if (!checking.list)
		return fail(OUT_OF_MEMORY);
	for (size_t i = 0; i < arguments->input_count; i++)
		status = worse(status, check_path(arguments->inputs[i], &checking));
	status = worse(status, send_output(&checking, true));
	edid_checklist_free(checking.list);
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
