#include "write/override.h"

#include <stdlib.h>
#include <string.h>

#include "codec/extension.h"
#include "source.h"
#include "system/files.h"
#include "system/terminal.h"
#include "writer.h"

/* It goes into a command line or a registry key, and must mean nothing special there. */
static bool is_plain_name(const char *name, const char *punctuation)
{
	bool is_plain = !name || (*name && strlen(name) < 100);

	for (; name && *name; name++)
		is_plain &= is_alnum(*name) || strchr(punctuation, *name);
	return is_plain;
}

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
	if (!status) {
		request->edid =
			(struct span){ dump->bytes, edid_usable_size(dump->bytes, dump->size) };
		request->display = display ? own.chosen->bytes : dump->bytes;
		if (request->edid.size < dump->size)
			say("left out %zu bytes past the declared length, which a system would "
			    "refuse",
			    dump->size - request->edid.size);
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

	if (!option_value(arguments, "os") || !request.folder || !*request.folder)
		return refuse_usage(arguments, "'override' needs --os and -o DIR");
	if (!is_plain_name(request.connector, "-"))
		return refuse_usage(arguments, "--connector takes a name such as eDP-1, not '%s'",
		                    request.connector);
	if (!is_plain_name(request.instance, "&_"))
		return refuse_usage(arguments,
		                    "--instance takes the path's last part, such as "
		                    "4&1a2b3c4d&0&UID265988, not '%s'",
		                    request.instance);
	/* sysfs puts the card in front, but the kernel's parameter does not. */
	if (request.connector && !strncmp(request.connector, "card", strlen("card")) &&
	    strchr(request.connector, '-'))
		request.connector = strchr(request.connector, '-') + 1;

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
		{ "instance", "ID", "Windows: the end of the device instance path", 0 },
		{ "force", NULL, "write the files even if the EDID has errors", 0 }, SELECT_OPTION),
	.examples = "  edid override --os linux --connector eDP-1 -o override panel.bin\n"
		    "  edid override --os windows --display new.bin -o override panel.bin\n",
	.run = run,
};
