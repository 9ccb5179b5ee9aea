/* The editor's line input on a terminal: libedit, with history and completion. */
#ifndef CLI_EDITOR_SHELL_H
#define CLI_EDITOR_SHELL_H

#include "editor/editor.h"

struct shell;

/* NULL if memory ran out. */
struct shell *open_shell(const struct editor *editor);
void close_shell(struct shell *shell);

/* The next line, valid until the next call; NULL at the end. Ctrl-C gives an empty one. */
const char *read_shell_line(struct shell *shell);

#endif
