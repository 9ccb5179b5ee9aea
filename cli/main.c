#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "system/terminal.h"
#include "util/suggest.h"

static const struct command *const commands[] = {
	&decode_command,   &check_command,  &explain_command,  &encode_command,    &table_command,
	&diff_command,     &repair_command, &generate_command, &swap_command,      &edit_command,
	&override_command, &list_command,   &flash_command,    &datasheet_command, &find_command,
};

static struct text overview(void)
{
	struct text text = edid_text();

	edid_puts(&text, "Usage: edid COMMAND [OPTION]... [INPUT]...\nDecode, check, repair and "
	                 "generate EDIDs.\n\nCommands:\n");
	for (size_t i = 0; i < COUNT(commands); i++)
		edid_print(&text, "  %-11s%s\n", commands[i]->name, commands[i]->summary);
	edid_puts(&text,
	          "\nAn INPUT is a binary, JSON, a log, a datasheet or - for standard input.\n"
	          "A connector such as eDP-1, or i2c:N, reads a live display.\n"
	          "The exit status is 0 if all is well, 1 for a fault, 2 if the job could not be "
	          "done.\n"
	          "\nExamples:\n  edid check panel.bin\n  edid decode --help\n  edid --version\n");
	return text;
}

static enum status run_named(const char *name, size_t count, char **words)
{
	struct suggestion suggestion = { .typed = name };

	for (size_t i = 0; i < COUNT(commands); i++) {
		if (!strcmp(name, commands[i]->name))
			return run_command(commands[i], count, words);
		edid_suggest(&suggestion, commands[i]->name);
	}
	if (!access(name, F_OK))
		return fail("'%s' is a file, not a command; try 'edid decode %s'", name, name);
	edid_suggest(&suggestion, "--help");
	edid_suggest(&suggestion, "--version");
	if (edid_is_likely_slip(&suggestion))
		return fail("unknown command '%s'; did you mean '%s'?", name, suggestion.nearest);
	return fail("unknown command '%s' (see 'edid --help')", name);
}

static enum status dispatch(size_t count, char **words)
{
	const bool wants_help = count && (!strcmp(words[0], "--help") || !strcmp(words[0], "-h") ||
	                                  !strcmp(words[0], "help"));
	struct text text;

	if (wants_help && count > 1)
		return run_named(words[1], 1, (char *[]){ "--help" });
	if (wants_help || !count) {
		text = overview();
		return count ? show(&text) : worse(show_aside(&text), STATUS_FAILED);
	}
	if (!strcmp(words[0], "--version")) {
		text = edid_text();
		edid_print(&text, "edid %s\n", edid_version());
		return show(&text);
	}
	return run_named(words[0], count - 1, words + 1);
}

int main(int argc, char **argv)
{
	/* A closed pipe or a size limit must show as a failed write, not end a job half way. */
	(void)signal(SIGPIPE, SIG_IGN);
	(void)signal(SIGXFSZ, SIG_IGN);
	return (int)finish_output(dispatch(argc > 0 ? (size_t)argc - 1 : 0, argv + 1));
}
