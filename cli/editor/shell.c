#include "editor/shell.h"

#include <errno.h>
#include <histedit.h>
#include <limits.h>
#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "system/terminal.h"

enum { HISTORY_LINES = 500, LINE_WIDTH = 80 };

struct shell {
	const struct editor *editor;
	EditLine *line;
	History *history;
	bool is_cancelled;           /* The line in hand is. */
	char history_path[PATH_MAX]; /* "" if there is no home to keep it in. */
};

struct matches {
	const char *typed;
	char common[PATH_CAPACITY]; /* What they all start with. */
	size_t count;
	struct text list; /* Each up to the next part of its path, between spaces. */
	size_t column;
};

static void list_match(struct matches *matches, const char *word)
{
	const size_t typed = strlen(matches->typed);
	const size_t length = typed + strcspn(word + typed, ".");
	char entry[PATH_CAPACITY + 2];
	struct text text = TEXT_ON(entry);

	edid_print(&text, " %.*s ", (int)length, word);
	if (strstr(string_of(&matches->list), entry))
		return;
	if (matches->column && matches->column + text.length > LINE_WIDTH) {
		edid_puts(&matches->list, "\n");
		matches->column = 0;
	}
	edid_puts(&matches->list, entry);
	matches->column += text.length;
}

static void match_word(const char *word, void *context)
{
	struct matches *const matches = context;
	size_t shared = 0;

	if (strncmp(word, matches->typed, strlen(matches->typed)) != 0)
		return;
	if (!matches->count++) {
		struct text text = TEXT_ON(matches->common);

		edid_puts(&text, word);
	}
	while (word[shared] && word[shared] == matches->common[shared])
		shared++;
	matches->common[shared] = '\0';
	list_match(matches, word);
}

static unsigned char complete(EditLine *line, int key)
{
	const LineInfo *const info = el_line(line);
	struct shell *shell = NULL;
	char before[2 * PATH_CAPACITY];
	struct text text = TEXT_ON(before);
	struct matches matches = { .list = edid_text() };

	(void)key;
	el_get(line, EL_CLIENTDATA, &shell);
	edid_put(&text, info->buffer, (size_t)(info->cursor - info->buffer));
	for (matches.typed = before + text.length;
	     matches.typed > before && !strchr(" \t=,", matches.typed[-1]);)
		matches.typed--;
	edid_editor_words(shell->editor, before, match_word, &matches);

	const char *const addition =
		matches.common + MIN(strlen(matches.typed), strlen(matches.common));
	const bool lists = matches.count > 1 && !*addition;

	if (*addition)
		el_insertstr(line, addition);
	if (matches.count == 1)
		el_insertstr(line, " ");
	if (lists)
		(void)printf("\n%s\n", string_of(&matches.list));
	free(matches.list.data);
	if (!matches.count)
		return CC_ERROR;
	return lists ? CC_REDISPLAY : CC_REFRESH;
}

/* Ctrl-C is taken as a key, since libedit misses a signal that comes between two of its reads. */
static unsigned char cancel(EditLine *line, int key)
{
	struct shell *shell = NULL;

	(void)key;
	el_get(line, EL_CLIENTDATA, &shell);
	shell->is_cancelled = true;
	return CC_NEWLINE;
}

static const char *prompt(EditLine *line)
{
	(void)line;
	return "edid> ";
}

static void interrupt(int signal_number)
{
	(void)signal_number;
}

static void load_history(struct shell *shell)
{
	const char *const home = getenv("HOME");
	struct text path = TEXT_ON(shell->history_path);
	HistEvent event;

	history(shell->history, &event, H_SETSIZE, HISTORY_LINES);
	history(shell->history, &event, H_SETUNIQUE, 1);
	if (home && *home) {
		edid_print(&path, "%s/.edid_history", home);
		history(shell->history, &event, H_LOAD, shell->history_path);
	}
}

struct shell *open_shell(const struct editor *editor)
{
	struct shell *const shell = calloc(1, sizeof(*shell));

	if (!shell)
		return NULL;
	/* libedit needs this to edit UTF-8. Nothing else in the program looks at the locale. */
	(void)setlocale(LC_CTYPE, "");
	shell->editor = editor;
	shell->line = el_init("edid", stdin, stdout, stderr);
	shell->history = history_init();
	if (!shell->line || !shell->history) {
		close_shell(shell);
		return NULL;
	}
	load_history(shell);
	sigaction(SIGINT, &(struct sigaction){ .sa_handler = interrupt }, NULL);
	el_set(shell->line, EL_CLIENTDATA, shell);
	el_set(shell->line, EL_PROMPT, prompt);
	el_set(shell->line, EL_EDITOR, "emacs");
	el_set(shell->line, EL_SIGNAL, 1);
	el_set(shell->line, EL_HIST, history, shell->history);
	el_set(shell->line, EL_ADDFN, "edid-complete", "Complete a word", complete);
	el_set(shell->line, EL_BIND, "^I", "edid-complete", NULL);
	el_set(shell->line, EL_SETTY, "-d", "-intr", NULL);
	el_set(shell->line, EL_ADDFN, "edid-cancel", "Give up the line", cancel);
	el_set(shell->line, EL_BIND, "^C", "edid-cancel", NULL);
	return shell;
}

void close_shell(struct shell *shell)
{
	HistEvent event;

	if (!shell)
		return;
	if (*shell->history_path)
		history(shell->history, &event, H_SAVE, shell->history_path);
	if (shell->history)
		history_end(shell->history);
	if (shell->line)
		el_end(shell->line);
	free(shell);
}

const char *read_shell_line(struct shell *shell)
{
	HistEvent event;
	int count;

	(void)fflush(stdout);
	shell->is_cancelled = false;
	errno = 0;

	const char *const line = el_gets(shell->line, &count);

	shell->is_cancelled |= !line && count < 0 && errno == EINTR;
	if (!line || shell->is_cancelled)
		(void)putchar('\n');
	else if (line[strspn(line, " \t\n")])
		history(shell->history, &event, H_ENTER, line);
	return shell->is_cancelled ? "" : line;
}
