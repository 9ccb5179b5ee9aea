#include "source.h"
#include "system/terminal.h"

struct finder {
	struct edid_search *search;
	size_t matches;
};

static void offer_dump(const struct edid_dump *dump, const char *path, void *context)
{
	struct finder *const finder = context;

	finder->matches += edid_search_offer(finder->search, dump, path);
}

static enum status search_folders(const struct arguments *arguments,
                                  const struct edid_dump *old_panel)
{
	const struct edid_query query = { sizeof(query), option_value(arguments, "model"),
		                          option_value(arguments, "id"), old_panel };
	struct edid_error error;
	struct finder finder = { edid_search_new(&query, &error), 0 };
	enum status status = STATUS_FINE;

	if (!finder.search)
		return fail("%s", error.text);
	for (size_t i = 0; i < arguments->input_count; i++)
		status = worse(status, each_dump(arguments->inputs[i], offer_dump, &finder));
	status = worse(status, show_string(edid_search_write(finder.search,
	                                                     option_choice(arguments, "format", 0)),
	                                   stdout));
	edid_search_free(finder.search);
	if (!status && !finder.matches)
		say("no panel matches");
	return worse(status, finder.matches ? STATUS_FINE : STATUS_FAULT);
}

static enum status run(const struct arguments *arguments)
{
	const char *const fits = option_value(arguments, "fits");
	struct source old = { 0 };
	struct edid_error error;
	enum status status = STATUS_FINE;

	if (fits)
		status = load_panel(fits, &old, &error) == LOADED
		                 ? choose_dump(&old, option_value(arguments, "select"))
		                 : fail_with(fits, &error);
	if (fits && !status)
		mention_remarks(fits, old.chosen);
	if (!status)
		status = search_folders(arguments, old.chosen);
	close_source(&old);
	return status;
}

const struct command find_command = {
	.name = "find",
	.operands = "FOLDER...",
	.least_inputs = 1,
	.most_inputs = SIZE_MAX,
	.summary = "Search a collection of EDIDs for a model, or for panels that fit",
	.options = OPTIONS(
		{ "model", "TEXT", "a model or a Dell part number, in any case and spacing", 0 },
		{ "id", "MMMXXXX", "a maker and a product code, such as AUO223E", 0 },
		{ "fits", "INPUT", "the panels that 'swap' would accept in this one's place", 0 },
		{ "format", "text|json", "text by default", 0 }, SELECT_OPTION),
	.examples = "  edid find --model 'b121ew03 v8' data\n"
		    "  edid find --fits panel.bin data\n",
	.run = run,
};
