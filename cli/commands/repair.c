#include "repair/repair.h"

#include <string.h>

#include "report/changes.h"
#include "source.h"
#include "system/files.h"
#include "system/terminal.h"
#include "writer.h"

enum { MOST_READS = 64 };

/* The reads of the one display that is to be repaired. */
struct reads {
	const struct dump *dumps[MOST_READS];
	size_t count;
};

struct search {
	const struct dump *damaged;
	struct twin *twin;
	size_t offered;
};

/* A collection has other files too, so one without an EDID is passed over. */
static enum status offer_file(const char *path, void *context)
{
	struct search *const search = context;
	struct source source;
	struct edid_error error;
	const enum load_result result = load_source(path, &source, &error);

	for (size_t i = 0; i < source.input.count; i++)
		edid_offer_twin(search->twin, search->damaged, &source.input.dumps[i], path);
	search->offered += source.input.count;
	close_source(&source);
	if (result == LOAD_FOLDER)
		return each_file(path, offer_file, search);
	return (result == LOAD_FAILED && !strcmp(error.text, OUT_OF_MEMORY)) ||
	                       search->twin->dump.failed
	               ? fail(OUT_OF_MEMORY)
	               : STATUS_FINE;
}

static enum status find_twin(const struct arguments *arguments, const struct dump *damaged,
                             struct twin *twin)
{
	for (const struct setting *setting = arguments->settings;
	     setting < arguments->settings + arguments->setting_count; setting++) {
		struct search search = { damaged, twin, 0 };

		if (!is_setting(setting, "reference"))
			continue;
		if (offer_file(setting->value, &search))
			return STATUS_FAILED;
		if (!search.offered)
			return fail("--reference %s: found no EDID there", setting->value);
	}
	if (option_value(arguments, "reference") && !twin->dump.size)
		say("no reference is sound and near enough to be this display's twin");
	return STATUS_FINE;
}

static void gather_reads(const struct input *input, const struct dump *first, struct reads *reads)
{
	*reads = (struct reads){ { first }, 1 };
	for (const struct dump *dump = input->dumps;
	     dump < input->dumps + input->count && reads->count < MOST_READS; dump++) {
		bool belongs = dump != first;

		for (size_t i = 0; i < reads->count; i++)
			belongs &= edid_is_same_display(reads->dumps[i], dump);
		if (belongs)
			reads->dumps[reads->count++] = dump;
	}
}

static enum status choose_reads(struct source *source, const char *selection, struct reads *reads)
{
	const struct dump *first = source->input.dumps;

	/* A connector names all of its reads, which choose_dump() would call too many. */
	while (selection && first < source->input.dumps + source->input.count &&
	       strcmp(first->connector, selection) != 0)
		first++;
	if (first == source->input.dumps + source->input.count) {
		if (choose_dump(source, selection))
			return STATUS_FAILED;
		*reads = (struct reads){ { source->chosen }, 1 };
		return STATUS_FINE;
	}
	gather_reads(&source->input, first, reads);
	return selection || reads->count == MIN(source->input.count, MOST_READS)
	               ? STATUS_FINE
	               : choose_dump(source, NULL);
}

static enum status write_result(const struct arguments *arguments, const struct dump *dump,
                                const struct repair *repair, uint32_t pick)
{
	const struct destination destination = destination_of(arguments);
	const bool is_settled = repair->verdict <= VERDICT_REPAIRED;

	if (pick > repair->count)
		return fail("--pick %u: there %s %zu candidate%s", pick,
		            repair->count == 1 ? "is" : "are", repair->count,
		            plural(repair->count));
	if (!destination.path && !destination.format) {
		if (repair->count && !option_choice(arguments, "format", 0))
			say("nothing was written; give %s to write it",
			    is_settled || pick ? "-o FILE" : "--pick N and -o FILE");
		return is_settled ? STATUS_FINE : STATUS_FAULT;
	}
	if (!pick && repair->verdict != VERDICT_REPAIRED) {
		say("nothing was written%s",
		    repair->count ? "; give --pick N to write a candidate" : "");
		return is_settled ? STATUS_FINE : STATUS_FAULT;
	}

	const struct candidate *const candidate = &repair->candidates[MAX(pick, 1) - 1];
	struct dump result = *dump;

	result.bytes = candidate->bytes;
	result.size = candidate->size;
	result.unknown = NULL;
	result.note_count = 0;
	return write_edid(&destination, arguments->inputs[0], &result);
}

static enum status report(const struct arguments *arguments, const struct dump *dump,
                          const struct repair *repair)
{
	const struct destination destination = destination_of(arguments);
	const bool edid_takes_output =
		(destination.path || destination.format) && is_standard_output(&destination);
	struct text output = edid_text();

	output.failed = repair->failed;
	if (!repair->failed)
		(option_choice(arguments, "format", 0) ? edid_write_repair_json
		                                       : edid_write_repair)(&output, dump, repair);
	return edid_takes_output ? show_aside(&output) : show(&output);
}

static enum status diagnose(const struct arguments *arguments, const struct reads *reads,
                            struct repair *repair)
{
	struct twin twin = edid_no_twin(reads->dumps[0]);
	struct edid_error error;

	if (option_value(arguments, "checksum")) {
		if (!edid_dump_is_complete(reads->dumps[0], &error))
			return fail_with(arguments->inputs[0], &error);
		edid_repair_checksums(reads->dumps[0], repair);
		return STATUS_FINE;
	}

	const enum status status = find_twin(arguments, reads->dumps[0], &twin);

	if (!status && reads->count > 1)
		edid_repair_by_vote(reads->dumps, reads->count, &twin, repair);
	else if (!status)
		edid_repair(reads->dumps[0], &twin, repair);
	edid_dump_free(&twin.dump);
	return status;
}

static enum status repair_source(const struct arguments *arguments, struct source *source,
                                 uint32_t pick)
{
	const char *const selection = option_value(arguments, "select");
	struct repair repair = { 0 };
	struct reads reads;
	enum status status = choose_reads(source, selection, &reads);

	if (!status && option_value(arguments, "checksum") && reads.count > 1)
		status = choose_dump(source, selection);
	if (!status)
		status = diagnose(arguments, &reads, &repair);
	if (!status)
		status = report(arguments, reads.dumps[0], &repair);
	if (!status)
		status = write_result(arguments, reads.dumps[0], &repair, pick);
	edid_repair_free(&repair);
	return status;
}

static enum status run(const struct arguments *arguments)
{
	struct source source;
	struct edid_error error;
	uint32_t pick = 0;

	if (!option_number(arguments, "pick", 1, MAX_CANDIDATES, &pick))
		return STATUS_FAILED;

	const bool is_loaded = load_source(arguments->inputs[0], &source, &error) == LOADED;
	const enum status status = is_loaded ? repair_source(arguments, &source, pick)
	                                     : fail_with(source.name, &error);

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
		{ "checksum", NULL, "only recompute the sums, after an edit on purpose", 0 },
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
