/* An EDID as it was found: its bytes, which of them are unknown, and what its file said of it. */
#ifndef EDID_DUMP_H
#define EDID_DUMP_H

#include <edid/check.h>

struct edid_dump;

/* Returns a dump with a copy of `size` bytes, up to EDID_MAX_SIZE, or NULL if memory runs out. */
EDID_API EDID_MUST_USE struct edid_dump *edid_dump_new(const uint8_t *bytes, size_t size);

/* Frees a dump that a function made for the caller, and not one that it lent. It may be NULL. */
EDID_API void edid_dump_free(struct edid_dump *dump);

/* Lends the bytes, and stores their number, which may be under one block. An unknown byte is 0. */
EDID_API const uint8_t *edid_dump_bytes(const struct edid_dump *dump, size_t *size);

struct edid_origin {
	size_t size;
	size_t line;           /* Where it starts in a text, from 1; or 0. */
	size_t reads;          /* How often the input holds it. */
	size_t remarks;        /* How many the reader made. */
	const char *connector; /* As the input names it, or "". It lasts as long as the dump. */
};

/* Fills `origin`, whose `size` is set. */
EDID_API void edid_dump_origin(const struct edid_dump *dump, struct edid_origin *origin);

/* Returns false, and fills `error`, if there is nothing to decode: the dump is short, or blank. */
EDID_API EDID_MUST_USE bool edid_dump_has_block(const struct edid_dump *dump,
                                                struct edid_error *error);

/* The same, and also if a byte is unknown, which is EDID_FAULT_UNKNOWN_BYTES. */
EDID_API EDID_MUST_USE bool edid_dump_is_complete(const struct edid_dump *dump,
                                                  struct edid_error *error);

/*
 * The library's messages name no command or option. This lets a program add its own advice on a
 * topic, which is a rule's name or a repair's cause. It returns a sentence with no full stop, or
 * NULL.
 */
typedef const char *edid_advice_fn(const char *topic);

enum edid_table_style {
	EDID_STYLE_UNSTATED = 0, /* The datasheet's, or else Dell's for a Dell panel. */
	EDID_STYLE_AUO = 1,
	EDID_STYLE_DELL = 2,
};

/* For reviews and reports. Any member may be zero, and a pointer to the whole may be NULL. */
struct edid_options {
	size_t size;
	uint32_t this_year; /* So that a date in the future can be noted. */
	enum edid_table_style table_style;
	bool color;       /* Use a terminal's colours. */
	bool verbose;     /* Give each finding a line, with no repeats folded; list unset flags. */
	bool continues;   /* For several EDIDs on one HTML page: this is not the first, */
	bool leaves_open; /* and this is not the last. Explanations take it too. */
	const char *source; /* What to call the EDID. */
	const char *path;   /* EDID_FORMAT_FIELDS gives only the fields under this. In a fix, it is
	                       the file. */
	edid_advice_fn *advise;
	/* A checklist's text only counts the notes that fail nothing and are not about the reading.
	 * Since 1.2. */
	bool counts_notes;
};

#define EDID_NO_OFFSET SIZE_MAX

enum edid_subject {
	EDID_ABOUT_BYTES = 0,
	EDID_ABOUT_READING = 1,   /* How the bytes were read from their file. */
	EDID_ABOUT_DATASHEET = 2, /* The bytes against the figures that came with them. */
};

/* A finding in words. It is lent to a callback. */
struct edid_remark {
	const struct edid_rule *rule;
	size_t offset; /* Or EDID_NO_OFFSET. */
	unsigned bit;
	size_t line; /* Of the input that it is about, or 0. */
	const char *message;
	const char *accepted; /* The reason, if the EDID's file accepts this finding; else NULL. */
	enum edid_subject subject;
};

typedef void edid_remark_fn(const struct edid_remark *remark, void *context);

/* Calls `report` with all that there is to say of a dump: by its reader, the checker and its
 * datasheet. */
EDID_API void edid_review(const struct edid_dump *dump, const struct edid_options *options,
                          edid_remark_fn *report, void *context);

/*
 * Writes "SOURCE:LINE: 0x7f: error: MESSAGE [RULE]" and a newline to the `capacity` bytes at
 * `line`. Returns false if that cut it short.
 */
EDID_API bool edid_remark_line(const struct edid_remark *remark, const struct edid_options *options,
                               char *line, size_t capacity);

/*
 * Takes one line on what a job did or left out. `topic` is "", or a stable name to give advice by:
 * "name", "size", "timing", "add-rate", "one-block", "connector" or "instance". Two topics
 * need more than showing: "damaged" says that an edit has hidden a wrong checksum, and "danger"
 * that the result may leave the screen black. Every function that takes such a callback also
 * accepts NULL.
 */
typedef void edid_note_fn(const char *note, const char *topic, void *context);

#endif
