/* Any text file as plain ASCII lines, with what mail, forums and terminals added taken out. */
#ifndef READ_PLAIN_H
#define READ_PLAIN_H

#include "util/lines.h"

/* Converts UTF-8, UTF-16, UTF-32 or a legacy code page to UTF-8 with Unix line ends. */
void edid_decode_text(const uint8_t *content, size_t length, struct text *utf8);

/* Whether a text must go through that before its lines can be told. */
bool edid_needs_decoding(const uint8_t *content, size_t length);

/* Replaces `plain` with a text in ASCII. Lines keep their numbers; markup's breaks become '\v'. */
void edid_copy_plain(const char *utf8, size_t length, struct text *plain);

#endif
