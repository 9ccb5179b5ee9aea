#include "editor/editor.h"

#include <stdlib.h>
#include <string.h>

#include "advice.h"
#include "source.h"
#include "util/suggest.h"

#define REFUSE(editor, ...) (edid_fail(&(editor)->error, 0, __VA_ARGS__), EDITOR_FAILED)

static enum editor_outcome outcome_of(bool is_done)
{
	return is_done ? EDITOR_DONE : EDITOR_FAILED;
}

/* Cuts the first word off a line, and returns the rest. */
static char *split(char *line, const char *separators)
{
	char *rest = line + strcspn(line, separators);

	if (*rest)
		*rest++ = '\0';
	return rest + strspn(rest, " \t");
}

static void add_advice(struct edid_error *error, const char *value)
{
	const char *const edit =
		edid_error_code(error) == EDID_FAULT_UNKNOWN_PATH ? edit_for_path(value) : NULL;
	struct text text = edid_error_text(error);

	if (edit)
		edid_print(&text, ". To change that everywhere, use %s", edit);
	if (advise_on_error(error))
		edid_print(&text, ". %s", advise_on_error(error));
}

static void keep_note(const char *note, const char *topic, void *context)
{
	struct editor *const editor = context;

	editor->is_in_danger |= !strcmp(topic, "danger");
	take_note(note, topic, &editor->notes);
}

bool edid_editor_apply(struct editor *editor, const char *name, const char *value)
{
	struct edid_dump **const versions =
		edid_grow(editor->versions, editor->count, sizeof(struct edid_dump *));

	if (!versions)
		return edid_fail_for_memory(&editor->error);
	editor->versions = versions;
	editor->is_in_danger = editor->safe_count < editor->count;
	versions[editor->count] =
		edid_edit(editor_dump(editor), name, value, keep_note, editor, &editor->error);
	if (!versions[editor->count]) {
		add_advice(&editor->error, value);
		return false;
	}
	editor->count++;
	if (!editor->is_in_danger)
		editor->safe_count = editor->count;
	return true;
}

/* The edits by path take the path and the value as one text. */
static enum editor_outcome apply_at(struct editor *editor, const char *name, const char *path,
                                    const char *value)
{
	struct text setting = edid_text();

	edid_print(&setting, "%s=%s", path, value);

	const bool is_done = setting.failed ? edid_fail_for_memory(&editor->error)
	                                    : edid_editor_apply(editor, name, setting.data);

	free(setting.data);
	return outcome_of(is_done);
}

static bool put_format(struct editor *editor, enum edid_format format, const char *path)
{
	struct edid_options options = editor->options;

	options.path = path;
	options.verbose = path && *path;

	char *const text = edid_write(editor_dump(editor), format, &options, NULL, &editor->error);
	const bool is_written = text;

	edid_puts(&editor->output, text ? text : "");
	editor->output.failed |= !text && edid_error_code(&editor->error) == EDID_FAULT_MEMORY;
	free(text);
	return is_written;
}

bool edid_editor_list(struct editor *editor, const char *path)
{
	return put_format(editor, EDID_FORMAT_FIELDS, path);
}

static enum editor_outcome run_get(struct editor *editor, char *path)
{
	split(path, " \t");
	return edid_editor_list(editor, path)
	               ? EDITOR_DONE
	               : REFUSE(editor, "there is no field '%s'; 'get' alone lists them", path);
}

static enum editor_outcome run_show(struct editor *editor, char *path)
{
	return *path ? run_get(editor, path)
	             : outcome_of(put_format(editor, EDID_FORMAT_REPORT, NULL));
}

/* With an = after it, the path may be several words. */
static enum editor_outcome run_set(struct editor *editor, char *path)
{
	const size_t words = strspn(path, "abcdefghijklmnopqrstuvwxyz0123456789_ ");

	if (path[words] == '=' && memchr(path, ' ', words))
		return outcome_of(edid_editor_apply(editor, "set", path));

	const bool is_spaced = path[strcspn(path, " \t=")] != '=';
	char *value = split(path, " \t=");

	if (is_spaced && *value == '=')
		value += 1 + strspn(value + 1, " \t");
	if (!*path || (!*value && is_spaced))
		return REFUSE(editor, "'set' needs a path and a value");
	return apply_at(editor, "set", path, value);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): all commands have one type. */
static enum editor_outcome run_explain(struct editor *editor, char *topic)
{
	const char *const topics[] = { topic };
	const struct edid_question question = { sizeof(question), topics,
		                                .topic_count = *topic != 0 };
	char *const text = edid_write_explanation(editor_dump(editor), &question, false,
	                                          &editor->options, &editor->error);
	const bool is_written = text;

	edid_puts(&editor->output, text ? text : "");
	free(text);
	return outcome_of(is_written);
}

static enum editor_outcome run_add(struct editor *editor, char *what)
{
	char *const rest = split(what, " \t");

	if (!*rest)
		return REFUSE(editor, "'add' needs a mode, a descriptor or a list's path, and what "
		                      "to add; see 'help'");
	if (!strcmp(what, "mode") || !strcmp(what, "modeline"))
		return outcome_of(edid_editor_apply(editor, "add-mode", rest));
	return apply_at(editor, "add", strcmp(what, "descriptor") ? what : "descriptors", rest);
}

static enum editor_outcome run_remove(struct editor *editor, char *what)
{
	const char *const rest = split(what, " \t");
	char path[PATH_CAPACITY];
	struct text text = TEXT_ON(path);

	if (!strcmp(what, "mode"))
		return outcome_of(edid_editor_apply(editor, "remove-mode", rest));
	if (!strcmp(what, "descriptor"))
		edid_print(&text, "descriptors[%s]", rest);
	else
		edid_puts(&text, what);
	return outcome_of(edid_editor_apply(editor, "remove", path));
}

static void list_modes(struct editor *editor)
{
	put_format(editor, EDID_FORMAT_MODES, NULL);
}

struct findings {
	struct editor *editor;
	bool has_error;
};

static void list_finding(const struct edid_remark *remark, void *context)
{
	struct findings *const findings = context;
	struct edid_options options = findings->editor->options;
	char line[2048];

	options.source = NULL;
	edid_remark_line(remark, &options, line, sizeof(line));
	edid_puts(&findings->editor->output, line);
	findings->has_error |= remark->rule->severity == EDID_ERROR && !remark->accepted;
}

static void list_findings(struct editor *editor)
{
	struct findings findings = { .editor = editor };

	edid_review(editor_dump(editor), &editor->options, list_finding, &findings);
	edid_puts(&editor->output, findings.has_error ? "FAILED\n" : "ok\n");
}

static void list_changes(struct editor *editor)
{
	const struct bytes before = bytes_of(editor->original);
	const struct bytes after = bytes_of(editor_dump(editor));
	char *const changes =
		edid_write_diff(before.data, before.size, after.data, after.size, false);

	edid_puts(&editor->output, changes && *changes ? changes : "no changes\n");
	editor->output.failed |= !changes;
	free(changes);
}

static void undo(struct editor *editor)
{
	if (editor->count)
		edid_dump_free(editor->versions[--editor->count]);
	else
		edid_puts(&editor->output, "there is nothing to undo\n");
	editor->safe_count = MIN(editor->safe_count, editor->count);
}

static void list_commands(struct editor *editor);

/* A command takes the rest of the line, takes nothing, is an edit, or is left to the caller. */
static const struct editor_command {
	const char *name, *usage;
	enum editor_outcome (*run)(struct editor *editor, char *rest);
	void (*run_bare)(struct editor *editor);
	enum editor_outcome outcome;
} commands[] = {
	{ "show", "show [PATH]                  the whole report, or the fields under PATH",
	  .run = run_show },
	{ "get", "get [PATH]                   a field, or all under PATH with the unset flags",
	  .run = run_get },
	{ "set", "set PATH VALUE               change a field; quote a text to keep its spaces",
	  .run = run_set },
	{ "add",
	  "add mode WxH@HZ [FORMULA]    add or replace a mode; cvt-rb by default\n"
	  "  add modeline TEXT            the same, from a modeline\n"
	  "  add descriptor TYPE [TEXT]   fill a free slot, such as 'add descriptor name Panel'\n"
	  "  add PATH JSON                append to any list",
	  .run = run_add },
	{ "remove",
	  "remove mode N|WxH[@HZ]       remove a mode, wherever it is stored\n"
	  "  remove descriptor N          free descriptors[N], counted from 0\n"
	  "  remove PATH                  remove a list's entry, or reset a field",
	  .run = run_remove },
	{ "add-mode", .usage = "add-mode MODE                the same as 'add mode'" },
	{ "remove-mode", .usage = "remove-mode WxH[@HZ]         the same as 'remove mode'" },
	{ "prefer",
	  .usage = "prefer WxH@HZ                make that mode the one that systems pick" },
	{ "add-rate",
	  .usage = "add-rate HZ                  add the panel's own timing at another rate" },
	{ "rgb-only", .usage = "rgb-only                     remove YCbCr everywhere" },
	{ "audio", .usage = "audio none|stereo            remove audio, or offer stereo" },
	{ "vrr", .usage = "vrr MIN-MAX|off              set or remove variable refresh" },
	{ "hdr", .usage = "hdr NITS|off                 set or remove HDR" },
	{ "depth", .usage = "depth BITS                   set the bits for each colour" },
	{ "interface", .usage = "interface hdmi               add the HDMI block" },
	{ "link", .usage = "link LINK                    drop what that link cannot carry" },
	{ "even-timings",
	  .usage = "even-timings                 make the horizontal figures even" },
	{ "size", .usage = "size WxH                     set the size in mm" },
	{ "diagonal", .usage = "diagonal INCHES              the same, by the diagonal" },
	{ "name", .usage = "name TEXT                    set the name" },
	{ "serial", .usage = "serial TEXT|none             set or remove the serial number" },
	{ "one-block", .usage = "one-block                    drop the extensions" },
	{ "modes", "modes                        list the modes, numbered",
	  .run_bare = list_modes },
	{ "check", "check                        list the findings", .run_bare = list_findings },
	{ "explain", "explain [TOPIC]              what will work, and why not",
	  .run = run_explain },
	{ "diff", "diff                         what has changed since the start",
	  .run_bare = list_changes },
	{ "undo", "undo                         take back the last change", .run_bare = undo },
	{ "write", "write [FILE]                 save it; the ending gives the format",
	  .outcome = EDITOR_WRITE },
	{ "help",
	  "help                         this list; Tab completes commands, paths and values",
	  .run_bare = list_commands },
	{ "quit", "quit                         leave; so do 'exit' and Ctrl-D",
	  .outcome = EDITOR_QUIT },
};

static void list_commands(struct editor *editor)
{
	for (size_t i = 0; i < COUNT(commands); i++)
		edid_print(&editor->output, "  %s\n", commands[i].usage);
}

static bool is_edit(const struct editor_command *command)
{
	return !command->run && !command->run_bare && command->outcome == EDITOR_DONE;
}

bool edid_editor_is_edit(const char *name)
{
	for (size_t i = 0; i < COUNT(commands); i++)
		if (!strcmp(name, commands[i].name))
			return is_edit(&commands[i]);
	return false;
}

const char *edid_editor_command(size_t index)
{
	return index < COUNT(commands) ? commands[index].name : NULL;
}

enum editor_outcome edid_editor_run(struct editor *editor, char *line)
{
	size_t length = strlen(line);

	while (length && strchr(" \t\r\n", line[length - 1]))
		line[--length] = '\0';
	line += strspn(line, " \t");

	char *const rest = split(line, " \t");
	struct suggestion suggestion = { .typed = strcmp(line, "exit") ? line : "quit" };

	if (!*line || *line == '#')
		return EDITOR_DONE;
	for (const struct editor_command *command = commands; command < commands + COUNT(commands);
	     command++) {
		edid_suggest(&suggestion, command->name);
		if (strcmp(suggestion.typed, command->name) != 0)
			continue;
		editor->argument = rest;
		if (is_edit(command))
			return outcome_of(edid_editor_apply(editor, command->name, rest));
		if (command->run_bare)
			command->run_bare(editor);
		return command->run ? command->run(editor, rest) : command->outcome;
	}
	if (edid_is_likely_slip(&suggestion))
		return REFUSE(editor, "unknown command '%s'; did you mean '%s'?", line,
		              suggestion.nearest);
	return REFUSE(editor, "unknown command '%s'; 'help' lists them", line);
}

void edid_editor_free(struct editor *editor)
{
	while (editor->count)
		undo(editor);
	free(editor->versions);
	free(editor->output.data);
	free(editor->notes.data);
}
