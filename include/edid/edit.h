/* Changing an EDID: a field by its path, or a fact in every place that states it. */
#ifndef EDID_EDIT_H
#define EDID_EDIT_H

#include <edid/dump.h>

/*
 * Returns a changed copy of `dump`, for edid_dump_free(). Lengths, checksums and whatever points at
 * a changed part follow. `note` is told what was done, on which systems the wish now holds, and
 * what no longer works; edid_note_fn has the topics for damage and danger. The edits, by `name` and
 * `value`:
 *
 *   set          PATH=VALUE   a path of edid-json(5), or its last words; null resets a field
 *   add          PATH=ENTRY   appends JSON or a type's name to a list; with neither, a copy of the
 * last remove       PATH add-mode     WxH@HZ       or a modeline remove-mode  WxH[@HZ]     or a
 * mode's number prefer       WxH@HZ add-rate     HZ           the display's own timing at another
 * rate link         LINK         as in struct edid_question; later edits are judged on it interface
 * hdmi audio        none|stereo vrr          MIN-MAX|off hdr          NITS|on|off depth        BITS
 *   size         WxH          in mm
 *   diagonal     INCHES
 *   name         TEXT
 *   serial       TEXT|none
 *   rgb-only, even-timings and one-block take NULL; after one-block, later edits hold to 128 bytes
 *
 * Returns NULL, and fills `error`, if the dump is incomplete, if there is no such edit or path
 * (EDID_FAULT_UNKNOWN_PATH), if an extension is missing (EDID_FAULT_MISSING_BLOCK), if the value
 * does not fit or the edit does not apply, or if memory runs out.
 */
EDID_API EDID_MUST_USE struct edid_dump *edid_edit(const struct edid_dump *dump, const char *name,
                                                   const char *value, edid_note_fn *note,
                                                   void *context, struct edid_error *error);

#endif
