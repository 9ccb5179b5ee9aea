/* A new EDID, from modes, from a datasheet's figures, or from an old one. */
#ifndef EDIT_GENERATE_H
#define EDIT_GENERATE_H

#include <edid/generate.h>

#include "dump/notes.h"

/* Appends to a zeroed `result`, and adds a line to `notes` for all that it rounded or dropped. */
bool edid_build(const struct edid_request *request, const struct datasheet *figures,
                struct edid_dump *result, struct notes *notes, struct edid_error *error);

/* The typical timing that a datasheet's figures describe. */
bool edid_typical_timing(const struct datasheet *figures, struct edid_timing *timing,
                         struct notes *notes, struct edid_error *error);

#endif
