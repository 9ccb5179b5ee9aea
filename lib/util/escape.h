/* Text from outside, made safe for where it is going. Input is UTF-8, or any bytes at all. */
#ifndef UTIL_ESCAPE_H
#define UTIL_ESCAPE_H

#include "util/text.h"

/* Decodes the character at `*at` and steps past it. A byte that is not UTF-8 stands for itself. */
uint32_t edid_next_character(const char *string, size_t length, size_t *at);
void edid_put_character(struct text *text, uint32_t character);

void edid_put_for_terminal(struct text *text, const char *string);
void edid_put_for_xml(struct text *text, const char *string);
void edid_put_for_markdown(struct text *text, const char *string);

/* These two add the quotes. */
void edid_put_json_string(struct text *text, const char *string, size_t length);
void edid_put_csv_cell(struct text *text, const char *string);

/* As one word for a POSIX shell. */
void edid_put_for_shell(struct text *text, const char *string);

#endif
