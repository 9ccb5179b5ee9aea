/* The editor's commands, apart from any terminal or file. */
#ifndef CLI_EDITOR_EDITOR_H
#define CLI_EDITOR_EDITOR_H

#include "command.h"

enum { PATH_CAPACITY = 128 };

enum editor_outcome { EDITOR_DONE, EDITOR_FAILED, EDITOR_WRITE, EDITOR_QUIT };

struct editor {
	const struct edid_dump *original;
	struct edid_dump **versions; /* One for each change that is in force. */
	size_t count;
	size_t safe_count; /* Of those, the ones before the first that may leave the screen black.
	                    */
	bool is_in_danger; /* Of the edit in hand. */
	struct edid_options options;
	struct text output;
	struct text notes; /* What the edits did, a line each. */
	struct edid_error error;
	const char *argument; /* Of a command that the caller must carry out; it points into the
	                         line. */
};

static inline const struct edid_dump *editor_dump(const struct editor *editor)
{
	return editor->count ? editor->versions[editor->count - 1] : editor->original;
}

/* Runs one line, which it may cut up. Results go to `output`, and a failure to `error`. */
enum editor_outcome edid_editor_run(struct editor *editor, char *line);

/* Applies an edit by its name. */
bool edid_editor_apply(struct editor *editor, const char *name, const char *value);

/* Whether a command is an edit of that name, and no more. */
bool edid_editor_is_edit(const char *name);

void edid_editor_free(struct editor *editor);

/* Offers each word that could stand where `line` ends, whatever has been typed of it. */
void edid_editor_words(const struct editor *editor, const char *line, edid_word_fn *offer,
                       void *context);

/* The commands' names, ended by NULL, for that. */
const char *edid_editor_command(size_t index);

/* Adds the fields under a path to the output. Returns false if there are none. */
bool edid_editor_list(struct editor *editor, const char *path);

#endif
