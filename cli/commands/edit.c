#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "advice.h"
#include "editor/shell.h"
#include "source.h"
#include "system/files.h"
#include "system/terminal.h"
#include "writer.h"

enum { LONGEST_LINE = 8192 };

struct session {
	const struct source *source;
	struct destination destination;
	struct editor editor;
	struct shell *shell; /* NULL when the commands come from a pipe. */
	char *saved;         /* The EDID as last written, in JSON. */
	size_t line_number;
	bool has_failed; /* A command from the pipe has. */
	bool was_warned;
};

static char *current_json(const struct session *session)
{
	return edid_write(editor_dump(&session->editor), EDID_FORMAT_JSON, NULL, NULL, NULL);
}

static enum status remember_saved(struct session *session)
{
	free(session->saved);
	session->saved = current_json(session);
	return session->saved ? STATUS_FINE : fail(OUT_OF_MEMORY);
}

static bool has_unsaved_changes(const struct session *session)
{
	char *const now = current_json(session);
	const bool differs = !now || strcmp(now, session->saved) != 0;

	free(now);
	return differs;
}

/* A log or a datasheet holds more than the EDID, so only a plain file is written over. */
static bool can_write_over(const struct source *source)
{
	return dump_count(source) == 1 && origin_of(source->chosen).line <= 1 &&
	       !origin_of(source->chosen).remarks &&
	       (edid_has_ending(source->name, ".bin") || edid_has_ending(source->name, ".json") ||
	        edid_has_ending(source->name, ".hex"));
}

static enum status write_edited(const struct session *session,
                                const struct destination *destination)
{
	const struct editor *const editor = &session->editor;

	if (editor->safe_count < editor->count && !destination->force) {
		say("nothing was written, because the screen may stay black; give --force to write "
		    "it all the same");
		return STATUS_FAULT;
	}
	return write_edid(destination, "the edited EDID", editor_dump(editor));
}

static enum status save(struct session *session, const char *path)
{
	struct destination destination = session->destination;

	if (*path)
		destination.path = path;
	else if (!destination.path && !destination.format)
		destination.path = can_write_over(session->source) ? session->source->name : NULL;
	if (session->has_failed)
		return fail("nothing was written, because an earlier command failed");
	if (!destination.path && !destination.format)
		return fail("'write' needs a file's name");

	const enum status status = write_edited(session, &destination);

	if (!status && !is_standard_output(&destination))
		say("wrote %s", destination.path);
	return status ? status : remember_saved(session);
}

static bool may_quit(struct session *session)
{
	if (session->was_warned || !has_unsaved_changes(session))
		return true;
	say(session->shell
	            ? "there are unsaved changes; 'write' saves them, and quitting again drops them"
	            : "warning: the changes were not saved; 'write' saves them");
	session->was_warned = true;
	return !session->shell;
}

/* Fills `line`. The end of the input reads as 'quit'. */
static enum status next_line(struct session *session, char *line)
{
	struct text text = edid_text_on(line, LONGEST_LINE);

	session->line_number++;
	if (session->shell) {
		const char *const typed = read_shell_line(session->shell);

		edid_puts(&text, typed ? typed : "quit");
	} else if (!fgets(line, LONGEST_LINE, stdin)) {
		edid_puts(&text, "quit");
	}
	return strlen(line) < LONGEST_LINE - 1 ? STATUS_FINE
	                                       : fail("line %zu is over %d characters",
	                                              session->line_number, LONGEST_LINE - 2);
}

static enum status say_notes(struct editor *editor)
{
	const enum status status = say_lines(&editor->notes);

	edid_truncate(&editor->notes, 0);
	return status;
}

static enum status converse(struct session *session)
{
	struct editor *const editor = &session->editor;
	enum status worst = remember_saved(session);
	char line[LONGEST_LINE];

	while (session->saved && !next_line(session, line)) {
		const enum editor_outcome outcome = edid_editor_run(editor, line);
		enum status status = worse(flush_text(&editor->output, stdout), say_notes(editor));

		if (status || (outcome == EDITOR_QUIT && may_quit(session)))
			return worse(worst, status);
		session->was_warned &= outcome == EDITOR_QUIT;
		if (outcome == EDITOR_WRITE)
			status = save(session, editor->argument);
		if (outcome == EDITOR_FAILED)
			status = session->shell ? fail("%s", editor->error.text)
			                        : fail("line %zu: %s", session->line_number,
			                               editor->error.text);
		session->has_failed |= !session->shell && outcome == EDITOR_FAILED;
		worst = session->shell ? worst : worse(worst, status);
	}
	return STATUS_FAILED;
}

/* Applies the options that are edits, in their order. Stores how many there were. */
static enum status apply_options(const struct arguments *arguments, struct editor *editor,
                                 size_t *count)
{
	for (const struct setting *setting = arguments->settings;
	     setting < arguments->settings + arguments->setting_count; setting++) {
		if (!is_setting(setting, "set") && !edid_editor_is_edit(setting->option->name))
			continue;
		if (is_setting(setting, "set") && !strchr(setting->value, '=') &&
		    edid_editor_list(editor, setting->value))
			flush_text(&editor->output, stderr);
		if (!edid_editor_apply(editor, setting->option->name, setting->value))
			return fail("--%s%s%s: %s", setting->option->name,
			            *setting->value ? " " : "", setting->value, editor->error.text);
		if (say_notes(editor))
			return STATUS_FAILED;
		++*count;
	}
	return STATUS_FINE;
}

static enum status edit(const struct arguments *arguments, struct session *session)
{
	const struct edid_dump *const dump = session->source->chosen;
	size_t count = 0;

	/* A missing extension is no news to someone who asks to drop it. */
	if (!option_value(arguments, "one-block") ||
	    edid_declared_size(bytes_of(dump).data, bytes_of(dump).size) <= bytes_of(dump).size)
		mention_remarks(session->source->name, dump);
	if (apply_options(arguments, &session->editor, &count))
		return STATUS_FAILED;
	if (count)
		return write_edited(session, &session->destination);
	if (!strcmp(session->source->name, "-"))
		return refuse_usage(arguments, "standard input cannot carry both the EDID and the "
		                               "commands; use --set or a file");
	if (isatty(STDIN_FILENO)) {
		session->shell = open_shell(&session->editor);
		if (!session->shell)
			return fail(OUT_OF_MEMORY);
		say("'help' lists the commands, and Tab completes them");
	}
	return converse(session);
}

static enum status run(const struct arguments *arguments)
{
	struct source source;
	enum status status =
		open_source(arguments->inputs[0], option_value(arguments, "select"), &source);
	struct session session = {
		&source,
		destination_of(arguments),
		.editor = { source.chosen, .options = options_for(source.name),
		            .output = edid_text(), .notes = edid_text() },
	};

	if (!status)
		status = edit(arguments, &session);
	close_shell(session.shell);
	edid_editor_free(&session.editor);
	free(session.saved);
	close_source(&source);
	return status;
}

const struct command edit_command = {
	.name = "edit",
	.operands = "INPUT",
	.least_inputs = 1,
	.most_inputs = 1,
	.summary = "Change an EDID, in a shell or with options that apply in their order",
	.options = OPTIONS(
		{ "set", "PATH=VALUE", "change a field; PATH alone lists it, with its unset flags",
	          0 },
		{ "add-mode", "MODE", "add WxH@HZ, or a modeline", 0 },
		{ "remove-mode", "WxH[@HZ]", "remove every match, wherever it is stored", 0 },
		{ "prefer", "WxH@HZ", "make that mode the one that systems pick", 0 },
		{ "add-rate", "HZ", "add the panel's own timing at another rate", 0 },
		{ "rgb-only", NULL, "remove YCbCr everywhere", 0 },
		{ "audio", "none|stereo", "remove audio, or offer stereo", 0 },
		{ "vrr", "MIN-MAX", "set variable refresh, in Hz; or 'off'", 0 },
		{ "hdr", "NITS", "offer HDR with this peak; or 'on' or 'off'", 0 },
		{ "depth", "BITS", "set the bits for each colour, with HDMI's deep colour", 0 },
		{ "interface", "hdmi", "add the HDMI block, which sound on HDMI needs", 0 },
		{ "link", "LINK", "drop what it cannot carry, such as hdmi1.4 or 150mhz", 0 },
		{ "even-timings", NULL, "make horizontal figures even, for a Raspberry Pi 4", 0 },
		{ "size", "WxH", "set the picture's size, in mm", 0 },
		{ "diagonal", "INCHES", "the same, by its diagonal", 0 },
		{ "name", "TEXT", "set the name", 0 },
		{ "serial", "TEXT", "set the serial number; 'none' leaves no copy of it", 0 },
		{ "one-block", NULL, "drop the extensions, and hold later edits to 128 bytes", 0 },
		WRITER_OPTIONS, SELECT_OPTION),
	.examples =
		"  edid edit panel.bin\n"
		"  edid edit --set product.code=0x3914 --set gamma=2.4 panel.bin -o edited.bin\n"
		"  edid edit --add-rate 48 --prefer 1600x900@48 panel.bin -o edited.bin\n"
		"  printf 'remove mode 2\\nwrite\\n' | edid edit panel.bin -o edited.bin\n",
	.run = run,
};
