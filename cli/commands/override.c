#include "advice.h"
#include "source.h"
#include "system/distribution.h"
#include "system/files.h"
#include "system/terminal.h"
#include "writer.h"

static bool save_file(const char *path, const void *content, size_t length, void *context)
{
	(void)context;
	if (make_parents(path) || write_file(path, content, length))
		return false;
	say("wrote %s", path);
	return true;
}

static enum status write_override(const struct arguments *arguments, const struct edid_dump *dump,
                                  const struct edid_dump *display)
{
	const char *const distribution = option_value(arguments, "distribution");
	const struct edid_override_request request = {
		sizeof(request),
		(enum edid_system)option_choice(arguments, "os", 0),
		option_value(arguments, "output"),
		option_value(arguments, "connector"),
		option_value(arguments, "instance"),
		display,
		distribution ? distribution : own_distribution(),
	};
	struct edid_error error;
	char *const steps = edid_override(dump, &request, save_file, take_note, NULL, &error);

	return steps ? show_string(steps, stdout) : fail("%s", error.text);
}

static enum status run(const struct arguments *arguments)
{
	const char *const folder = option_value(arguments, "output");
	const char *const display = option_value(arguments, "display");
	struct source source;
	struct source own = { 0 };

	if (!option_value(arguments, "os") || !folder || !*folder)
		return refuse_usage(arguments, "'override' needs --os and -o DIR");

	enum status status =
		open_source(arguments->inputs[0], option_value(arguments, "select"), &source);

	if (!status)
		status =
			refuse_errors(source.name, source.chosen, option_value(arguments, "force"));
	if (!status && display)
		status = open_source(display, NULL, &own);
	if (!status)
		status = write_override(arguments, source.chosen, own.chosen);
	close_source(&own);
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
		{ "os", "linux|windows|macos", "the system", 0 },
		{ "output", "DIR", "the folder for the files", 'o' },
		{ "connector", "NAME", "Linux: the connector, such as eDP-1; all by default", 0 },
		{ "distribution", "NAME",
	          "Linux: debian, fedora, arch, ostree, nixos or raspberrypi; this machine's by "
	          "default",
	          0 },
		{ "display", "INPUT", "Windows, macOS: the display's own EDID, if its ids differ",
	          0 },
		{ "instance", "PATH", "Windows: the device instance path, or its last part", 0 },
		{ "force", NULL, "write the files even if the EDID has errors", 0 }, SELECT_OPTION),
	.examples = "  edid override --os linux --connector eDP-1 -o override panel.bin\n"
		    "  edid override --os windows --display new.bin -o override panel.bin\n",
	.run = run,
};
