#include "write/override.h"

#include <stdlib.h>
#include <string.h>

#include "codec/extension.h"
#include "source.h"
#include "system/files.h"
#include "system/terminal.h"
#include "writer.h"

static enum status write_files(const struct override_request *request)
{
	struct override override;
	enum status status = STATUS_FINE;

	edid_make_override(request, &override);
	for (size_t i = 0; i < COUNT(override.files); i++) {
		const struct text *const path = &override.files[i].path;
		const struct text *const content = &override.files[i].content;

		if (!status && (path->failed || content->failed))
			status = fail(OUT_OF_MEMORY);
		if (!status && path->length)
			status = make_parents(path->data)
			                 ? STATUS_FAILED
			                 : write_file(path->data, content->data, content->length);
		if (!status && path->length)
			say("wrote %s", path->data);
		free(path->data);
		free(content->data);
	}
	if (!status)
		status = flush_text(&override.steps, stdout);
	free(override.steps.data);
	return status;
}

static enum status override_with(const struct arguments *arguments,
                                 struct override_request *request, const struct source *source)
{
	const struct dump *const dump = source->chosen;
	const char *const display = option_value(arguments, "display");
	struct source own = { 0 };
	enum status status = refuse_errors(source->name, dump, option_value(arguments, "force"));

	if (!status && display)
		status = open_source(display, NULL, &own);
	if (!status && display && !edid_is_sound(own.chosen->bytes, own.chosen->size))
		say("warning: %s is damaged, so the system may not know the display by the ids in "
		    "it. Windows then calls it DISPLAY\\Default_Monitor; give its whole path with "
		    "--instance",
		    display);
	if (!status) {
		static struct draft draft;
		struct text notes = edid_text();

		edid_start_draft(&draft, dump, &notes);
		if (request->system == SYSTEM_LINUX)
			edid_drop_invalid_blocks(&draft);
		say_lines(&notes);
		free(notes.data);
		request->edid = (struct span){ draft.bytes, draft.size };
		request->display = display ? own.chosen->bytes : dump->bytes;
		status = write_files(request);
	}
	close_source(&own);
	return status;
}

static enum status run(const struct arguments *arguments)
{
	struct override_request request = {
		.system = (enum system)option_choice(arguments, "os", 0),
		.connector = option_value(arguments, "connector"),
		.instance = option_value(arguments, "instance"),
		.folder = option_value(arguments, "output"),
	};
	struct source source;
	struct edid_error error;

	if (!option_value(arguments, "os") || !request.folder || !*request.folder)
		return refuse_usage(arguments, "'override' needs --os and -o DIR");
	if (request.connector && !edid_override_connector(&request, request.connector, &error))
		return fail("--connector: %s", error.text);
	if (request.instance && !edid_override_instance(&request, request.instance, &error))
		return fail("--instance: %s", error.text);

	enum status status =
		open_source(arguments->inputs[0], option_value(arguments, "select"), &source);

	if (!status)
		status = override_with(arguments, &request, &source);
	close_source(&source);
	return status;
}

const struct command override_command = {
	.name = "override",
	.operands = "INPUT",
	.least_inputs = 1,
	.most_inputs = 1,
	.summary = "Write the files that make a system use this EDID, and print the steps",
	.options = OPTIONS(
		{ "os", SYSTEM_NAMES, "the system", 0 },
		{ "output", "DIR", "the folder for the files", 'o' },
		{ "connector", "NAME", "Linux: the connector, such as eDP-1; all by default", 0 },
		{ "display", "INPUT", "Windows, macOS: the display's own EDID, if its ids differ",
	          0 },
		{ "instance", "PATH", "Windows: the device instance path, or its last part", 0 },
		{ "force", NULL, "write the files even if the EDID has errors", 0 }, SELECT_OPTION),
	.examples = "  edid override --os linux --connector eDP-1 -o override panel.bin\n"
		    "  edid override --os windows --display new.bin -o override panel.bin\n",
	.run = run,
};
