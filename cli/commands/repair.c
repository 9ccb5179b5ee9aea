#include "advice.h"
#include "source.h"
#include "system/terminal.h"
#include "writer.h"

enum { MOST_CANDIDATES = 10, MOST_READS = 64 };

static void offer_twin(const struct edid_dump *dump, const char *path, void *context)
{
	edid_repair_offer(context, dump, path);
}

/* A connector names all of its reads, which choose_dump() would call too many. */
static const struct edid_dump *first_read(const struct source *source, const char *connector)
{
	const struct edid_dump *dump = dump_at(source, 0);

	for (size_t i = 1; dump && connector && strcmp(origin_of(dump).connector, connector) != 0;
	     i++)
		dump = dump_at(source, i);
	return dump;
}

static enum status start_repair(const struct arguments *arguments, struct source *source,
                                struct edid_repair **repair)
{
	const char *const selection = option_value(arguments, "select");
	const bool only_checksums = option_value(arguments, "checksum");
	const struct edid_dump *const first =
		only_checksums || source->other_count ? NULL : first_read(source, selection);
	struct edid_error error;

	if (!first && choose_dump(source, selection))
		return STATUS_FAILED;
	if (only_checksums && !edid_dump_is_complete(source->chosen, &error))
		return fail_with(source->name, &error);
	*repair = first ? edid_repair_new(first, source->first.input)
	                : edid_repair_new(source->chosen, NULL);
	if (!*repair)
		return fail(OUT_OF_MEMORY);
	for (size_t i = 0; i < arguments->setting_count; i++)
		if (is_setting(&arguments->settings[i], "reference") &&
		    each_dump(arguments->settings[i].value, offer_twin, *repair))
			return STATUS_FAILED;
	return STATUS_FINE;
}

static enum status write_result(const struct arguments *arguments, const struct edid_repair *repair,
                                const struct edid_outcome *outcome, uint32_t pick)
{
	const struct destination destination = destination_of(arguments);
	const bool is_settled = outcome->verdict <= EDID_VERDICT_REPAIRED;

	if (pick > outcome->candidate_count)
		return fail("--pick %u: there %s %zu candidate%s", pick,
		            outcome->candidate_count == 1 ? "is" : "are", outcome->candidate_count,
		            plural(outcome->candidate_count));
	if (!destination.path && !destination.format) {
		if (outcome->candidate_count && !option_choice(arguments, "format", 0))
			say("nothing was written; give %s to write it",
			    is_settled || pick ? "-o FILE" : "--pick N and -o FILE");
		return is_settled ? STATUS_FINE : STATUS_FAULT;
	}
	if (!pick && outcome->verdict != EDID_VERDICT_REPAIRED) {
		say("nothing was written%s",
		    outcome->candidate_count ? "; give --pick N to write a candidate" : "");
		return is_settled ? STATUS_FINE : STATUS_FAULT;
	}
	return write_edid(&destination, arguments->inputs[0],
	                  edid_repair_candidate(repair, MAX(pick, 1) - 1, NULL));
}

static enum status finish_repair(const struct arguments *arguments, struct source *source,
                                 struct edid_repair *repair, uint32_t pick)
{
	const struct edid_outcome *const outcome =
		edid_repair_run(repair, option_value(arguments, "checksum"));
	const struct destination destination = destination_of(arguments);
	const struct edid_options options = options_for(NULL);
	const bool edid_takes_output =
		(destination.path || destination.format) && is_standard_output(&destination);

	if (!outcome)
		return fail(OUT_OF_MEMORY);
	if (!option_value(arguments, "select") &&
	    outcome->read_count < MIN(dump_count(source), MOST_READS))
		return choose_dump(source, NULL);
	if (option_value(arguments, "reference") && !outcome->has_twin)
		say("no reference is sound and near enough to be this display's twin");
	if (show_string(edid_write_repair(repair, option_choice(arguments, "format", 0), &options),
	                edid_takes_output ? stderr : stdout))
		return STATUS_FAILED;
	return write_result(arguments, repair, outcome, pick);
}

static enum status run(const struct arguments *arguments)
{
	struct edid_repair *repair = NULL;
	struct source source;
	struct edid_error error;
	uint32_t pick = 0;

	if (!option_number(arguments, "pick", 1, MOST_CANDIDATES, &pick))
		return STATUS_FAILED;

	enum status status = load_source(arguments->inputs[0], &source, &error) == LOADED
	                             ? start_repair(arguments, &source, &repair)
	                             : fail_with(source.name, &error);

	if (!status)
		status = finish_repair(arguments, &source, repair, pick);
	edid_repair_free(repair);
	close_source(&source);
	return status;
}

const struct command repair_command = {
	.name = "repair",
	.operands = "INPUT",
	.least_inputs = 1,
	.most_inputs = 1,
	.summary = "Say what happened to a damaged EDID, and find the bytes that it had",
	.options = OPTIONS(
		{ "checksum", NULL, "only recompute the checksums, after an edit on purpose", 0 },
		{ "reference", "PATH", "known-good dumps to restore from: a file or a folder", 0 },
		{ "pick", "N", "write this candidate, whatever the verdict", 0 },
		{ "format", "text|json", "of the report; text by default", 0 },
		{ "output", "OUT", "write the repaired EDID to this file", 'o' }, FORMAT_OPTIONS,
		SELECT_OPTION),
	.examples = "  edid repair dmesg.log\n"
		    "  edid repair damaged.bin -o repaired.bin\n"
		    "  edid repair --reference backup.bin damaged.bin -o repaired.bin\n",
	.run = run,
};
