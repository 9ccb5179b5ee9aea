/* A PDF's text, through poppler's pdftotext. No shell is involved, and no name is passed. */
#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system/files.h"
#include "system/pdf.h"
#include "system/terminal.h"

extern char **environ;

static int spawn_converter(enum edid_text_order order, int from, const int to[2], pid_t *child)
{
	/* The last keeps no order but that of the paragraphs, which is the default. */
	static char *const options[] = { "-layout", "-raw", "-q" };
	char *const command[] = {
		"pdftotext", options[order], "-q", "-enc", "UTF-8", "-", "-", NULL
	};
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

static int run_converter(enum edid_text_order order, int pdf, struct text *text, int *exit_status)
{
	int output[2];
	pid_t child;

	if (lseek(pdf, 0, SEEK_SET) || pipe(output))
		return errno;

	const int spawn_error = spawn_converter(order, pdf, output, &child);

	close(output[1]);

	const int error =
		spawn_error ? spawn_error : read_rest(output[0], EDID_MAX_INPUT_SIZE, text);

	close(output[0]);
	if (!spawn_error)
		waitpid(child, exit_status, 0);
	return error;
}

/* Replaces `content` with the text of `pdf`. */
static bool convert_pdf(const struct text *pdf, enum edid_text_order order, struct text *content,
                        struct edid_error *error)
{
	FILE *const copy = tmpfile();
	int cause = copy ? write_all(fileno(copy), pdf->data, pdf->length) : errno;
	int exit_status = 0;

	if (copy && !cause) {
		edid_truncate(content, 0);
		cause = run_converter(order, fileno(copy), content, &exit_status);
	}
	if (copy)
		(void)fclose(copy);
	if (copy && cause == ENOENT)
		return edid_fail(error, 0,
		                 "reading a PDF needs pdftotext, which is not installed; it comes "
		                 "with poppler-utils");
	if (cause)
		return edid_fail(error, 0, "cannot convert the PDF: %s", strerror(cause));
	if (exit_status && content->length <= EDID_MAX_INPUT_SIZE)
		return edid_fail(
			error, 0,
			"pdftotext cannot read this PDF; it may be damaged or need a password");
	return true;
}

struct extraction {
	const struct text *pdf;
	struct edid_error error; /* It says more than the library can. */
	bool has_failed;
};

static char *extract(enum edid_text_order order, size_t *length, void *context)
{
	struct extraction *const extraction = context;
	struct text text = edid_text();

	edid_puts(&text, "\n"); /* So that even an empty text has a buffer. */
	if (!(text.failed ? edid_fail_for_memory(&extraction->error)
	                  : convert_pdf(extraction->pdf, order, &text, &extraction->error))) {
		extraction->has_failed = true;
		free(text.data);
		return NULL;
	}
	*length = text.length;
	return text.data;
}

struct edid_input *read_pdf(const struct text *pdf, struct edid_error *error)
{
	struct extraction extraction = { .pdf = pdf };
	struct edid_input *const input = edid_input_read_pdf(extract, &extraction, error);

	if (!input && extraction.has_failed)
		*error = extraction.error;
	return input;
}

struct edid_sheet *read_pdf_figures(const struct text *pdf, struct edid_error *error)
{
	struct extraction extraction = { .pdf = pdf };
	struct edid_sheet *const sheet = edid_sheet_read_pdf(extract, &extraction, error);

	if (!sheet && extraction.has_failed)
		*error = extraction.error;
	return sheet;
}
