#include <stdlib.h>

#include "advice.h"
#include "source.h"
#include "system/terminal.h"

/* Every EDID of every input, since each is compared with the others. */
struct displays {
	const struct edid_dump **dumps;
	char **names;
	const char **files;
	size_t count;
};

static bool add_displays(struct displays *displays, const struct source *source,
                         const char *selection)
{
	for (size_t i = 0; i < dump_count(source); i++) {
		struct text name = edid_text();

		if (selection && i != source->index)
			continue;
		put_dump_name(&name, source, i, false);
		displays->dumps[displays->count] = dump_at(source, i);
		displays->files[displays->count] = source->name;
		displays->names[displays->count] = edid_finish_text(&name, NULL, NULL);
		if (!displays->names[displays->count++])
			return false;
	}
	return true;
}

static enum status explain_each(const struct arguments *arguments, const struct displays *displays,
                                const char **topics)
{
	const bool as_json = option_choice(arguments, "format", 0);
	struct edid_question question = { sizeof(question),
		                          topics,
		                          0,
		                          option_value(arguments, "link"),
		                          displays->dumps,
		                          (const char *const *)displays->names,
		                          displays->count };
	enum status status = STATUS_FINE;
	struct edid_error error;

	for (size_t i = 0; i < arguments->setting_count; i++)
		if (is_setting(&arguments->settings[i], "about"))
			topics[question.topic_count++] = arguments->settings[i].value;
	for (size_t i = 0; i < displays->count; i++) {
		struct edid_options options =
			options_for(as_json ? displays->files[i] : displays->names[i]);

		options.path = displays->files[i];
		options.leaves_open = i + 1 < displays->count;

		char *const text = edid_write_explanation(displays->dumps[i], &question, as_json,
		                                          &options, &error);

		if (text && i && !as_json)
			put_string("\n", 1, stdout);
		status = worse(status, text ? show_string(text, stdout)
		                            : fail_with(displays->names[i], &error));
	}
	return status;
}

static enum status explain(const struct arguments *arguments, const struct source *sources)
{
	size_t total = 1;

	for (size_t i = 0; i < arguments->input_count; i++)
		total += dump_count(&sources[i]);

	struct displays displays = { calloc(total, sizeof(const struct edid_dump *)),
		                     calloc(total, sizeof(char *)), calloc(total, sizeof(char *)),
		                     0 };
	const char **const topics = calloc(arguments->setting_count + 1, sizeof(*topics));
	bool has_memory = displays.dumps && displays.names && displays.files && topics;

	for (size_t i = 0; has_memory && i < arguments->input_count; i++)
		has_memory =
			add_displays(&displays, &sources[i], option_value(arguments, "select"));

	const enum status status =
		has_memory ? explain_each(arguments, &displays, topics) : fail(OUT_OF_MEMORY);

	while (displays.count)
		free(displays.names[--displays.count]);
	free(displays.dumps);
	free(displays.names);
	free(displays.files);
	free(topics);
	return status;
}

static enum status load(const char *name, const char *selection, struct source *source)
{
	struct edid_error error;
	const enum status status = load_source(name, source, &error) != LOADED
	                                   ? fail_with(name, &error)
	                           : selection ? choose_dump(source, selection)
	                                       : STATUS_FINE;

	if (status) {
		close_source(source);
		*source = (struct source){ 0 };
	}
	return status;
}

static enum status run(const struct arguments *arguments)
{
	struct source *const sources = calloc(arguments->input_count, sizeof(*sources));
	enum status status = STATUS_FINE;

	if (!sources)
		return fail(OUT_OF_MEMORY);
	for (size_t i = 0; i < arguments->input_count; i++)
		status = worse(status, load(arguments->inputs[i], option_value(arguments, "select"),
		                            &sources[i]));
	status = worse(status, explain(arguments, sources));
	for (size_t i = 0; i < arguments->input_count; i++)
		close_source(&sources[i]);
	free(sources);
	return status;
}

const struct command explain_command = {
	.name = "explain",
	.operands = "INPUT...",
	.least_inputs = 1,
	.most_inputs = SIZE_MAX,
	.summary = "Say whether sound, HDR, VRR and the modes will work, and what fixes them",
	.options = OPTIONS(
		{ "about", "TOPIC",
	          "audio, hdr, vrr, color, size, identity, modes or WxH[@HZ], in full", 0 },
		{ "link", "LINK", "such as hdmi2.0, dp1.4, 2xhbr2 or 150mhz; inferred by default",
	          0 },
		{ "format", "text|json", "how to show it; text by default", 0 }, SELECT_OPTION),
	.examples = "  edid explain panel.bin\n"
		    "  edid explain --about 1366x768@60 panel.bin\n"
		    "  edid explain --about modes --link 2xhbr panel.bin\n",
	.run = run,
};
