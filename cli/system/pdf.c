/* A PDF's text, through poppler's pdftotext. No shell is involved, and no name is passed. */
#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "source.h"
#include "system/files.h"
#include "system/terminal.h"

extern char **environ;

static int spawn_converter(int from, const int to[2], pid_t *child)
{
	static char *const command[] = { "pdftotext", "-layout", "-q", "-enc",
		                         "UTF-8",     "-",       "-",  NULL };
	posix_spawn_file_actions_t actions;
	int error = posix_spawn_file_actions_init(&actions);

	if (error)
		return error;
	error = posix_spawn_file_actions_adddup2(&actions, from, STDIN_FILENO);
	if (!error)
		error = posix_spawn_file_actions_adddup2(&actions, to[1], STDOUT_FILENO);
	if (!error)
		error = posix_spawn_file_actions_addclose(&actions, to[0]);
	if (!error)
		error = posix_spawnp(child, command[0], &actions, NULL, command, environ);
	posix_spawn_file_actions_destroy(&actions);
	return error;
}

static int run_converter(int pdf, struct text *text, int *exit_status)
{
	int output[2];
	pid_t child;

	if (lseek(pdf, 0, SEEK_SET) || pipe(output))
		return errno;

	const int spawn_error = spawn_converter(pdf, output, &child);

	close(output[1]);

	const int error = spawn_error ? spawn_error : read_rest(output[0], MAX_INPUT_SIZE, text);

	close(output[0]);
	if (!spawn_error)
		waitpid(child, exit_status, 0);
	return error;
}

bool convert_pdf(struct text *content, struct edid_error *error)
{
	FILE *const copy = tmpfile();
	int cause = copy ? write_all(fileno(copy), content->data, content->length) : errno;
	int exit_status = 0;

	if (copy && !cause) {
		edid_truncate(content, 0);
		cause = run_converter(fileno(copy), content, &exit_status);
	}
	if (copy)
		(void)fclose(copy);
	if (copy && cause == ENOENT)
		return edid_fail(error, 0,
		                 "reading a PDF needs pdftotext, which is not installed; it comes "
		                 "with poppler-utils");
	if (cause)
		return edid_fail(error, 0, "cannot convert the PDF: %s", strerror(cause));
	if (exit_status && content->length <= MAX_INPUT_SIZE)
		return edid_fail(
			error, 0,
			"pdftotext cannot read this PDF; it may be damaged or need a password");
	return strspn(content->data, " \n\f") < content->length ||
	       edid_fail(error, 0, "the PDF has no text; a scan needs OCR first");
}
