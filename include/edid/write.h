/* An EDID in each form that tools and people take it in. */
#ifndef EDID_WRITE_H
#define EDID_WRITE_H

#include <edid/dump.h>

enum edid_format {
	/* The EDID itself. */
	EDID_FORMAT_BINARY = 0,
	EDID_FORMAT_HEX = 1,
	EDID_FORMAT_JSON = 2,
	EDID_FORMAT_C = 3,
	EDID_FORMAT_INTEL_HEX = 4,
	EDID_FORMAT_DAT = 5,
	EDID_FORMAT_BASE64 = 6,
	/* Its timings, for xorg.conf and for a device tree. */
	EDID_FORMAT_MODELINE = 7,
	EDID_FORMAT_PANEL_TIMING = 8,
	/* A datasheet's appendix. */
	EDID_FORMAT_TABLE = 9,
	EDID_FORMAT_TABLE_CSV = 10,
	EDID_FORMAT_TABLE_MARKDOWN = 11,
	/* For people. The first three can show a dump that has unknown bytes. */
	EDID_FORMAT_REPORT = 12,
	EDID_FORMAT_HTML = 13,
	EDID_FORMAT_IDENTITY = 14, /* Such as "AUO B121EW03 V8, 1280x800", for any dump at all. */
	EDID_FORMAT_MODES = 15,    /* Numbered from 1, as the edit "remove-mode" takes them. */
	EDID_FORMAT_FIELDS = 16,   /* "PATH = VALUE" on each line. */
	/* For an editor: each field with its kind, range and bits, and each mode with its link, as
	   JSON. Since 1.2. */
	EDID_FORMAT_FORM = 17,
};

/*
 * Returns the dump in `format`, with a NUL after it, for the caller to free(). Stores its length,
 * unless `length` is NULL. A damaged EDID is written as it is. With no dump, EDID_FORMAT_HTML gives
 * only what `options` leave of the page's start and end.
 *
 * Returns NULL, and fills `error`, if the dump is too incomplete for the format, if it has no
 * timing that the format can express (EDID_FAULT_NO_TIMING), if it has no field at the path
 * (EDID_FAULT_UNKNOWN_PATH), or if memory runs out.
 */
EDID_API EDID_MUST_USE char *edid_write(const struct edid_dump *dump, enum edid_format format,
                                        const struct edid_options *options, size_t *length,
                                        struct edid_error *error);

/* Returns the format of an EDID that a file's ending calls for; binary for any other ending. */
EDID_API enum edid_format edid_format_of_path(const char *path);

enum edid_system { EDID_SYSTEM_LINUX = 0, EDID_SYSTEM_WINDOWS = 1, EDID_SYSTEM_MACOS = 2 };

struct edid_override_request {
	size_t size;
	enum edid_system system;
	const char *folder;    /* Put in front of each file's name; NULL for ".". */
	const char *connector; /* Linux: the kernel's name; NULL for every connector. */
	/* Windows: the device instance path, or its last part. NULL for those that the display's
	 * EDID was found under, in an export of the registry. */
	const char *instance;
	const struct edid_dump *display; /* What the display itself reports, if its ids differ. */
	/* Linux: "debian", "fedora", "arch", "ostree", "nixos" or "raspberrypi". Any other, and
	 * NULL, give general steps. */
	const char *distribution;
};

/* Takes a file that is to be written. Returns false to stop. */
typedef bool edid_file_fn(const char *path, const void *content, size_t length, void *context);

/*
 * Gives `save` the files that make a system use this EDID in place of a display's own. Returns the
 * steps to install them and to undo that, for the caller to free(). `context` is for both
 * callbacks.
 *
 * Returns NULL, and fills `error`, if the dump is incomplete, if the system would not know the
 * connector or the instance, if `save` returns false, or if memory runs out.
 */
EDID_API EDID_MUST_USE char *edid_override(const struct edid_dump *dump,
                                           const struct edid_override_request *request,
                                           edid_file_fn *save, edid_note_fn *note, void *context,
                                           struct edid_error *error);

/*
 * Writes Linux's likely name for a connector that X or a person names, such as "HDMI-A-1" for
 * "HDMI1", to the `capacity` bytes at `kernel_name`. Returns false if it names no connector, or
 * does not fit.
 */
EDID_API EDID_MUST_USE bool edid_kernel_connector(const char *name, char *kernel_name,
                                                  size_t capacity);

#endif
