/* The commands and options that follow from what the library says. */
#ifndef CLI_ADVICE_H
#define CLI_ADVICE_H

#include "command.h"

/* By a rule's name, a repair's cause or a note's topic. NULL if there is none. */
edid_advice_fn advise;

/* By the kind of an error. NULL if there is none. */
const char *advise_on_error(const struct edid_error *error);

/* The edit that is meant by the start of a path, such as "--vrr MIN-MAX|off" for "vrr"; or NULL. */
const char *edit_for_path(const char *path);

/* Writes a note as a line, with its advice, to the text in `context`; or says it if that is NULL.
 */
edid_note_fn take_note;

/* For reports on standard output. */
struct edid_options options_for(const char *source);

#endif
