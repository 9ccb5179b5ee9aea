/* Results to standard output, and remarks to standard error. */
#ifndef CLI_SYSTEM_TERMINAL_H
#define CLI_SYSTEM_TERMINAL_H

#include <stdio.h>

#include "command.h"

/* One line on standard error, after "edid: ", with any control bytes escaped. */
void say(const char *format, ...) PRINTF_LIKE(1, 2);

/* Says each line of a text. */
enum status say_lines(const struct text *lines);

/* Says why a job cannot be done. Returns STATUS_FAILED. */
enum status fail(const char *format, ...) PRINTF_LIKE(1, 2);
enum status fail_with(const char *source, const struct edid_error *error);

/* Writes a text to `stream` and empties it. */
enum status flush_text(struct text *text, FILE *stream);

/* Each writes a text and frees it: to standard output, and to standard error. */
enum status show(struct text *text);
enum status show_aside(struct text *text);

/* Each writes what the library gave, where NULL means that memory ran out. The second frees it. */
enum status put_string(const char *string, size_t length, FILE *stream);
enum status show_string(char *string, FILE *stream);

/* Reports what could not be written to standard output. Returns the status to exit with. */
enum status finish_output(enum status status);

bool wants_color(FILE *stream);

/* The current year, or that of SOURCE_DATE_EPOCH. */
uint32_t this_year(void);

static inline enum status worse(enum status a, enum status b)
{
	return a > b ? a : b;
}

#endif
