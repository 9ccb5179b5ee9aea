/* An EDID in each of the forms that tools and people take it in. */
#ifndef WRITE_WRITE_H
#define WRITE_WRITE_H

#include "dump/dump.h"

struct output_format {
	const char *endings[3]; /* Of the file names that call for it. */
	void (*write)(struct text *text, const struct edid_dump *dump);
};

/* The first few of enum edid_format. */
extern const struct output_format edid_output_formats[7];

/* In lines of `width` characters, each after `indent`. */
void edid_put_base64(struct text *text, const uint8_t *bytes, size_t size, size_t width,
                     const char *indent);

/*
 * The modes that are spelled out, for xorg.conf, and the preferred one for a device tree.
 * Each returns false if there is no such mode.
 */
bool edid_write_modelines(struct text *text, const struct edid_dump *dump);
bool edid_write_panel_timing(struct text *text, const struct edid_dump *dump);

#endif
