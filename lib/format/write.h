/* An EDID in each of the forms that tools and people take it in. */
#ifndef FORMAT_WRITE_H
#define FORMAT_WRITE_H

#include "panel/dump.h"

#define BASE64_ALPHABET "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

struct output_format {
	const char *name;
	const char *endings[3]; /* Of the file names that call for it. */
	void (*write)(struct text *text, const struct dump *dump);
};

/* The first is binary. */
extern const struct output_format edid_output_formats[7];

/* In lines of `width` characters, each after `indent`. */
void edid_put_base64(struct text *text, const uint8_t *bytes, size_t size, size_t width,
                     const char *indent);

void edid_write_json(struct text *text, const struct dump *dump);

/* A datasheet's appendix. */
enum table_format { TABLE_TEXT, TABLE_CSV, TABLE_MARKDOWN };
void edid_write_table(struct text *text, const struct dump *dump, enum table_style style,
                      enum table_format format);

#endif
