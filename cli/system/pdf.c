/* A PDF's text, through poppler's pdftotext. No shell is involved, and no name is passed. */
#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "read/read.h"
#include "system/files.h"
#include "system/pdf.h"
#include "system/terminal.h"

extern char **environ;

/* A table that one of poppler's modes breaks may be whole in another. */
enum pdf_mode { PDF_LAYOUT, PDF_RAW, PDF_PARAGRAPHS, PDF_MODES };

static int spawn_converter(enum pdf_mode mode, int from, const int to[2], pid_t *child)
{
	/* The last keeps no order but that of the paragraphs, which is the default. */
	static char *const options[PDF_MODES] = { "-layout", "-raw", "-q" };
	char *const command[] = {
		"pdftotext", options[mode], "-q", "-enc", "UTF-8", "-", "-", NULL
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

static int run_converter(enum pdf_mode mode, int pdf, struct text *text, int *exit_status)
{
	int output[2];
	pid_t child;

	if (lseek(pdf, 0, SEEK_SET) || pipe(output))
		return errno;

	const int spawn_error = spawn_converter(mode, pdf, output, &child);

	close(output[1]);

	const int error = spawn_error ? spawn_error : read_rest(output[0], MAX_INPUT_SIZE, text);

	close(output[0]);
	if (!spawn_error)
		waitpid(child, exit_status, 0);
	return error;
}

/* Replaces `content` with the text of `pdf`. */
static bool convert_pdf(const struct text *pdf, enum pdf_mode mode, struct text *content,
                        struct edid_error *error)
{
	FILE *const copy = tmpfile();
	int cause = copy ? write_all(fileno(copy), pdf->data, pdf->length) : errno;
	int exit_status = 0;

	if (copy && !cause) {
		edid_truncate(content, 0);
		cause = run_converter(mode, fileno(copy), content, &exit_status);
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
	return true;
}

bool read_pdf(const struct text *pdf, struct input *best, struct edid_error *error)
{
	struct text texts[] = { edid_text(), edid_text() };
	bool is_converted = true;

	for (enum pdf_mode mode = PDF_LAYOUT;
	     is_converted && mode < PDF_MODES && !edid_input_is_verified(best); mode++) {
		struct text *const text = &texts[mode != PDF_LAYOUT];
		struct input attempt;

		is_converted = convert_pdf(pdf, mode, text, error);
		if (is_converted &&
		    edid_read_input((const uint8_t *)text->data, text->length, &attempt, error))
			edid_keep_better(best, &attempt);
	}
	if (is_converted && best->count && best->dumps->size >= EDID_BLOCK_SIZE) {
		edid_attach_body(string_of(texts), texts->length, best);
	} else if (is_converted) {
		edid_explain_pdf(string_of(texts), texts->length, error);
		edid_input_free(best);
	}
	free(texts[0].data);
	free(texts[1].data);
	return best->failed ? edid_fail(error, 0, OUT_OF_MEMORY) : is_converted && best->count;
}

bool read_pdf_figures(const struct text *pdf, struct body *body, struct edid_error *error)
{
	struct text text = edid_text();
	struct body other;
	bool is_read = false;

	for (enum pdf_mode mode = PDF_LAYOUT;
	     mode <= PDF_RAW && !(is_read && !body->timing_fault) &&
	     convert_pdf(pdf, mode, &text, error);
	     mode++) {
		if (edid_read_sheet(string_of(&text), text.length, &other, error) &&
		    (!is_read || !other.timing_fault)) {
			*body = other;
			is_read = true;
		}
	}
	free(text.data);
	return is_read;
}
