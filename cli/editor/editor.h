/* The editor's commands, apart from any terminal or file. */
#ifndef CLI_EDITOR_EDITOR_H
#define CLI_EDITOR_EDITOR_H

#include "edit/edit.h"
#include "report/report.h"

enum editor_outcome { EDITOR_DONE, EDITOR_FAILED, EDITOR_WRITE, EDITOR_QUIT };

struct editor {
	const struct dump *original;
	struct dump *versions; /* One for each change that is in force. */
	size_t count;
	struct report_options options;
	struct text output;
	struct text notes; /* What the edits did, a line each. */
	struct edid_error error;
	const char *argument; /* Of a command that the caller must carry out; it points into the
	                         line. */
};

static inline const struct dump *editor_dump(const struct editor *editor)
{
	return editor->count ? &editor->versions[editor->count - 1] : editor->original;
}

/* Runs one line, which it may cut up. Results go to `output`, and a failure to `error`. */
enum editor_outcome edid_editor_run(struct editor *editor, char *line);

/* Applies an edit by its name. */
bool edid_editor_apply(struct editor *editor, const char *name, const char *value);

void edid_editor_free(struct editor *editor);

/* Offers each word that could stand where `line` ends, whatever has been typed of it. */
typedef void word_fn(const char *word, void *context);
void edid_editor_words(const struct editor *editor, const char *line, word_fn *offer,
                       void *context);

/* The commands' names, ended by NULL, for that. */
const char *edid_editor_command(size_t index);

#endif
