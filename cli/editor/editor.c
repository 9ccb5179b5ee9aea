#include "editor/editor.h"

#include <stdlib.h>
#include <string.h>

#include "codec/descriptor.h"
#include "codec/modes.h"
#include "edit/draft.h"
#include "edit/modeline.h"
#include "fields/value.h"
#include "fields/walk.h"
#include "report/changes.h"
#include "util/suggest.h"
#include "json/json.h"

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

/* Takes over `version`, whether or not there is room for it. */
static bool push(struct editor *editor, struct dump *version)
{
	struct dump *const versions =
		version->failed ? NULL
				: edid_grow(editor->versions, editor->count, sizeof(*versions));

	if (!versions) {
		edid_dump_free(version);
		return edid_fail(&editor->error, 0, OUT_OF_MEMORY);
	}
	editor->versions = versions;
	versions[editor->count++] = *version;
	return true;
}

bool edid_editor_apply(struct editor *editor, const struct edit *edit)
{
	struct dump version = { 0 };

	if (edid_apply_edit(editor_dump(editor), edit, &version, &editor->error))
		return push(editor, &version);
	edid_dump_free(&version);
	return false;
}

/* A version with other bytes, and the same datasheet and "accept". */
static bool push_draft(struct editor *editor, struct draft *draft)
{
	struct dump changed = *editor_dump(editor);
	struct dump version = { 0 };

	edid_seal_draft(draft);
	changed.bytes = draft->bytes;
	changed.size = draft->size;

	json_t *const document = edid_json_of(&changed);

	version.failed = !document || !edid_json_read(document, &version, &editor->error);
	json_decref(document);
	return push(editor, &version);
}

struct listing {
	struct text *text;
	const char *prefix;
	size_t count;
};

static void list_field(const struct node *node, void *context)
{
	struct listing *const listing = context;
	const size_t length = strlen(listing->prefix);

	if (!is_value(node) || strncmp(node->path, listing->prefix, length) != 0 ||
	    (length && !strchr(".[", node->path[length])))
		return;
	listing->count++;
	if (node->implied && node->path[length] && !(node->field && node->field->derive))
		return;
	edid_print(listing->text, "%s = ", node->path);
	edid_put_value(listing->text, node);
	edid_put_meaning(listing->text, node);
	edid_puts(listing->text, "\n");
}

static enum editor_outcome run_get(struct editor *editor, char *path)
{
	const struct dump *const dump = editor_dump(editor);
	struct listing listing = { &editor->output, path, 0 };

	split(path, " \t");
	edid_walk(dump->bytes, dump->size, list_field, &listing);
	return listing.count
	               ? EDITOR_DONE
	               : REFUSE(editor, "there is no field '%s'; 'get' alone lists them", path);
}

static enum editor_outcome run_show(struct editor *editor, char *path)
{
	if (*path)
		return run_get(editor, path);
	edid_write_report(&editor->output, editor_dump(editor), &editor->options);
	return EDITOR_DONE;
}

static enum editor_outcome run_set(struct editor *editor, char *path)
{
	const bool is_spaced = path[strcspn(path, " \t=")] != '=';
	char *value = split(path, " \t=");

	if (is_spaced && *value == '=')
		value += 1 + strspn(value + 1, " \t");
	if (!*path || (!*value && is_spaced))
		return REFUSE(editor, "'set' needs a path and a value");
	return outcome_of(edid_editor_apply(editor, &(struct edit){ EDIT_SET, path, value }));
}

static bool parse_any_mode(struct editor *editor, char *text, struct edid_timing *timing)
{
	static const struct field formulas = { .names = FORMULA_NAMES, .kind = FIELD_CHOICE };
	const size_t first = strcspn(text, " \t");
	char reason[128];
	struct text why = TEXT_ON(reason);
	uint32_t formula = EDID_FORMULA_CVT_RB;

	/* A modeline has at least nine words. */
	if (text[first] && strpbrk(text + first + strspn(text + first, " \t"), " \t"))
		return edid_parse_modeline(text, timing, &editor->error);

	const char *const name = split(text, " \t");

	if (*name && !edid_value_parse(&formulas, name, NULL, &formula, &why))
		return edid_fail(&editor->error, 0, "the formula %s", reason);
	return edid_parse_mode(text, (enum edid_formula)formula, timing, &editor->error);
}

static enum editor_outcome add_mode(struct editor *editor, char *text)
{
	struct draft draft;
	struct edid_timing timing;

	if (!parse_any_mode(editor, text, &timing))
		return EDITOR_FAILED;
	edid_start_draft(&draft, editor_dump(editor), &editor->output);
	timing = edid_round_clock(&draft, &timing);

	if (edid_place_mode(&draft, &timing, false) != PLACED)
		return REFUSE(editor, "%s does not fit this EDID", edid_mode_phrase(&timing).text);
	edid_widen_range_limits(&draft, &timing);
	return outcome_of(push_draft(editor, &draft));
}

static enum editor_outcome run_add(struct editor *editor, char *what)
{
	char *const rest = split(what, " \t");

	if (!*rest)
		return REFUSE(editor, "'add' needs a mode, a descriptor or a list's path, and what "
		                      "to add; see 'help'");
	if (!strcmp(what, "mode") || !strcmp(what, "modeline"))
		return add_mode(editor, rest);
	return outcome_of(edid_editor_apply(
		editor, &(struct edit){ EDIT_ADD, strcmp(what, "descriptor") ? what : "descriptors",
	                                rest }));
}

static bool find_mode(const struct dump *dump, const char *name, struct edid_mode *mode)
{
	const size_t size_length = strcspn(name, "@");
	uint32_t number = 0;
	uint32_t width = 0;
	uint32_t height = 0;
	int64_t millihertz = 0;

	if (!edid_parse_digits(name, strlen(name), 10, &number) &&
	    (!edid_parse_extent(name, size_length, 0, &width, &height) ||
	     (name[size_length] &&
	      !edid_parse_decimal(name + size_length + 1, strlen(name + size_length + 1), 3,
	                          &millihertz))))
		return false;
	*mode = (struct edid_mode){ 0 };
	for (uint32_t index = 1; edid_next_mode(dump->bytes, dump->size, mode); index++) {
		const int64_t off = millihertz - edid_timing_millihertz(&mode->timing);

		if (index == number || (width && mode->timing.horizontal.active == width &&
		                        timing_height(&mode->timing) == height &&
		                        (!millihertz || (off < 900 && off > -900))))
			return true;
	}
	return false;
}

struct census {
	const struct edid_mode *wanted;
	bool is_there;
};

static void look_for(const struct edid_mode *mode, void *context)
{
	struct census *const census = context;
	const struct edid_timing *const wanted = &census->wanted->timing;

	census->is_there |= mode->offset == census->wanted->offset &&
	                    mode->code == census->wanted->code &&
	                    same_resolution(&mode->timing, wanted) &&
	                    mode->timing.pixel_clock_khz == wanted->pixel_clock_khz;
}

/* The mode is one of a byte's bits; it is the one whose clearing makes the mode go. */
static bool clear_mode_bit(struct editor *editor, const struct edid_mode *mode)
{
	struct draft draft;

	edid_start_draft(&draft, editor_dump(editor), &editor->output);
	for (uint32_t bit = 0; bit < 8; bit++) {
		struct census census = { mode, false };

		draft.bytes[mode->offset] =
			(uint8_t)(editor_dump(editor)->bytes[mode->offset] & ~(1U << bit));
		edid_each_mode(draft.bytes, draft.size, look_for, &census);
		if (!census.is_there)
			break;
	}
	return push_draft(editor, &draft);
}

static enum editor_outcome remove_mode(struct editor *editor, const char *name)
{
	const struct dump *const dump = editor_dump(editor);
	struct edid_mode mode;
	char path[PATH_CAPACITY];
	struct text text = TEXT_ON(path);

	if (!find_mode(dump, name, &mode))
		return REFUSE(editor, "there is no mode '%s'; 'modes' lists them", name);
	edid_path_at(dump->bytes, dump->size, mode.offset, 0, &text);

	char *const entry_end = strrchr(path, ']');

	if (mode.source == EDID_MODE_ESTABLISHED || mode.source == EDID_MODE_DMT ||
	    strstr(path, ".vics") || !entry_end)
		return outcome_of(clear_mode_bit(editor, &mode));
	entry_end[1] = '\0';
	return outcome_of(edid_editor_apply(editor, &(struct edit){ EDIT_REMOVE, .path = path }));
}

static enum editor_outcome run_remove(struct editor *editor, char *what)
{
	const char *const rest = split(what, " \t");
	char path[PATH_CAPACITY];
	struct text text = TEXT_ON(path);

	if (!strcmp(what, "mode"))
		return remove_mode(editor, rest);
	if (!strcmp(what, "descriptor"))
		edid_print(&text, "descriptors[%s]", rest);
	else
		edid_puts(&text, what);
	return outcome_of(edid_editor_apply(editor, &(struct edit){ EDIT_REMOVE, .path = path }));
}

static void list_mode(const struct edid_mode *mode, void *context)
{
	struct listing *const listing = context;

	edid_print(listing->text, "%3zu  ", ++listing->count);
	edid_put_mode(listing->text, mode);
}

static void list_modes(struct editor *editor)
{
	edid_each_mode(editor_dump(editor)->bytes, editor_dump(editor)->size, list_mode,
	               &(struct listing){ .text = &editor->output });
}

static void list_finding(const struct remark *remark, void *context)
{
	struct editor *const editor = context;

	edid_put_remark(&editor->output, NULL, remark, editor->options.color);
}

static void list_findings(struct editor *editor)
{
	struct tally tally = { 0 };

	edid_review(editor_dump(editor), editor->options.this_year, list_finding, editor);
	edid_review(editor_dump(editor), editor->options.this_year, edid_tally, &tally);
	edid_puts(&editor->output, tally.counts[EDID_ERROR] ? "FAILED\n" : "ok\n");
}

static void list_changes(struct editor *editor)
{
	const size_t start = editor->output.length;

	edid_write_diff(&editor->output, span_of(editor->original), span_of(editor_dump(editor)),
	                "");
	edid_puts(&editor->output, editor->output.length > start ? "" : "no changes\n");
}

static void undo(struct editor *editor)
{
	if (editor->count)
		edid_dump_free(&editor->versions[--editor->count]);
	else
		edid_puts(&editor->output, "there is nothing to undo\n");
}

static void list_commands(struct editor *editor);

/* A command takes the rest of the line, or takes nothing, or is left to the caller. */
static const struct command {
	const char *name, *usage;
	enum editor_outcome (*run)(struct editor *editor, char *rest);
	void (*run_bare)(struct editor *editor);
	enum editor_outcome outcome;
} commands[] = {
	{ "show", "show [PATH]                  the whole report, or the fields under PATH",
	  .run = run_show },
	{ "get", "get [PATH]                   a field, or all under PATH", .run = run_get },
	{ "set", "set PATH VALUE               change a field; quote a text to keep its spaces",
	  .run = run_set },
	{ "add",
	  "add mode WxH@HZ [FORMULA]    add or replace a mode; cvt-rb by default\n"
	  "  add modeline TEXT            the same, from a modeline\n"
	  "  add descriptor TYPE [TEXT]   fill a free slot, such as 'add descriptor name Panel'\n"
	  "  add PATH JSON                append to any list",
	  .run = run_add },
	{ "remove",
	  "remove mode N|WxH@HZ         remove a mode\n"
	  "  remove descriptor N          free descriptors[N], counted from 0\n"
	  "  remove PATH                  remove a list's entry, or reset a field",
	  .run = run_remove },
	{ "modes", "modes                        list the modes, numbered",
	  .run_bare = list_modes },
	{ "check", "check                        list the findings", .run_bare = list_findings },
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
	for (const struct command *command = commands; command < commands + COUNT(commands);
	     command++) {
		edid_suggest(&suggestion, command->name);
		if (strcmp(suggestion.typed, command->name) != 0)
			continue;
		editor->argument = rest;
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
}
