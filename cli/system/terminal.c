#include "system/terminal.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "advice.h"
#include "util/escape.h"

static int output_error;

static void flush_output(void)
{
	if (fflush(stdout) && !output_error)
		output_error = errno;
}

PRINTF_LIKE(1, 0) static void say_list(const char *format, va_list arguments)
{
	char raw[4096];
	char safe[sizeof(raw)];
	struct text message = TEXT_ON(raw);
	struct text line = TEXT_ON(safe);

	edid_vprint(&message, format, arguments);
	edid_put_for_terminal(&line, raw);
	flush_output();
	(void)fprintf(stderr, "edid: %s\n", safe);
}

void say(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say_list(format, arguments);
	va_end(arguments);
}

enum status fail(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say_list(format, arguments);
	va_end(arguments);
	return STATUS_FAILED;
}

enum status say_lines(const struct text *lines)
{
	for (const char *line = string_of(lines), *end; (end = strchr(line, '\n')); line = end + 1)
		say("%.*s", (int)(end - line), line);
	return lines->failed ? fail(OUT_OF_MEMORY) : STATUS_FINE;
}

enum status fail_with(const char *source, const struct edid_error *error)
{
	const char *const advice = advise_on_error(error);
	struct phrase place;
	struct text text = TEXT_ON(place.text);

	if (error->line)
		edid_print(&text, ":%zu", error->line);
	if (error->column)
		edid_print(&text, ":%zu", error->column);
	return fail("%s%s: %s%s%s", source, place.text, error->text, advice ? ". " : "",
	            advice ? advice : "");
}

enum status flush_text(struct text *text, FILE *stream)
{
	const enum status status =
		put_string(text->failed ? NULL : string_of(text), text->length, stream);

	edid_truncate(text, 0);
	return status;
}

static enum status flush_and_free(struct text *text, FILE *stream)
{
	const enum status status = flush_text(text, stream);

	free(text->data);
	*text = edid_text();
	return status;
}

enum status show(struct text *text)
{
	return flush_and_free(text, stdout);
}

enum status show_aside(struct text *text)
{
	return flush_and_free(text, stderr);
}

enum status put_string(const char *string, size_t length, FILE *stream)
{
	if (!string)
		return fail(OUT_OF_MEMORY);
	if (stream != stdout && length)
		flush_output();
	if (length && fwrite(string, 1, length, stream) != length && stream == stdout &&
	    !output_error)
		output_error = errno;
	return output_error ? STATUS_FAILED : STATUS_FINE;
}

enum status show_string(char *string, FILE *stream)
{
	const enum status status = put_string(string, string ? strlen(string) : 0, stream);

	free(string);
	return status;
}

enum status finish_output(enum status status)
{
	flush_output();
	/* Whoever closed the pipe has seen enough, and needs no telling. */
	if (output_error && output_error != EPIPE)
		say("cannot write to standard output: %s", strerror(output_error));
	return output_error ? STATUS_FAILED : status;
}

bool wants_color(FILE *stream)
{
	const char *const refusal = getenv("NO_COLOR");
	const char *const terminal = getenv("TERM");

	return !(refusal && *refusal) && !(terminal && !strcmp(terminal, "dumb")) &&
	       isatty(fileno(stream));
}

uint32_t this_year(void)
{
	const int64_t seconds_a_year = 31556952;
	const char *const fixed = getenv("SOURCE_DATE_EPOCH");
	int64_t now;

	if (!fixed || !edid_parse_decimal(fixed, strlen(fixed), 0, &now))
		now = time(NULL);
	return (uint32_t)(1970 + now / seconds_a_year);
}
