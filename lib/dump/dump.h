/* An EDID as it was found: its bytes, and what the file said about them. */
#ifndef DUMP_DUMP_H
#define DUMP_DUMP_H

#include "dump/datasheet.h"
#include "systems/link.h"
#include "util/memory.h"

/* What a reader noticed. */
struct note {
	enum rule_id rule;
	size_t offset, line;
	char *message;
};

/* A finding that the file says is known, by its rule's name. */
struct acceptance {
	char *rule, *reason;
};

struct edid_dump {
	uint8_t *bytes;
	bool *unknown; /* One for each byte, or NULL if all are known. An unknown byte is 0. */
	size_t size;   /* May be under one block. */
	size_t line, last_line; /* Where it lies in a text, or 0. */
	size_t reads;           /* How often the input holds it. */
	char connector[32];
	/* Where Windows' registry has it: each as DEVICE\INSTANCE, with spaces between; or NULL. */
	char *instances;
	struct datasheet datasheet;
	struct note *notes;
	size_t note_count;
	struct acceptance *accepted;
	size_t accepted_count;
	struct link link;     /* The one that an edit has named, for judging the later ones. */
	bool holds_one_block; /* An edit has asked for that, and it binds the later ones. */
	bool has_voted;       /* It is from a table that gives each byte in several columns. */
	bool failed;          /* Memory ran out, so something is missing. */
};

void edid_dump_clear(struct edid_dump *dump);

/* Moves a dump that `is_made` to the heap. Otherwise frees what it holds, and returns NULL. */
struct edid_dump *edid_finish_dump(struct edid_dump *dump, bool is_made, struct edid_error *error);

/* Appends bytes. `unknown` may be NULL. */
void edid_dump_append(struct edid_dump *dump, const uint8_t *bytes, const bool *unknown,
                      size_t size);

void edid_dump_note(struct edid_dump *dump, enum rule_id rule, size_t offset, size_t line,
                    const char *format, ...) PRINTF_LIKE(5, 6);

/* Returns false if memory ran out. */
bool edid_dump_accept(struct edid_dump *dump, const char *rule, const char *reason);

/* `paths` may be NULL. */
void edid_dump_add_instances(struct edid_dump *dump, const char *paths);

/* Gives it the datasheet, the instances and the accepted findings of another. */
void edid_dump_copy_context(struct edid_dump *dump, const struct edid_dump *from);

/* Adds to its line numbers, for a dump that was read from a part of a text. */
void edid_dump_move_down(struct edid_dump *dump, size_t lines);

/* Drops the bytes past the declared length if they only repeat or pad the EDID. */
void edid_dump_trim(struct edid_dump *dump);

/* The size, up to any base block that stands where an extension belongs. */
size_t edid_size_before_repeat(const struct edid_dump *dump);

size_t edid_dump_count_unknown(const struct edid_dump *dump, size_t start, size_t end);

/* Lists the unknown bytes' addresses, runs as ranges. */
void edid_put_unknown(struct text *text, const struct edid_dump *dump);

/* A caller's options in full, whichever version of the struct it has. */
struct edid_options edid_whole_options(const struct edid_options *options);

struct span {
	const uint8_t *bytes;
	size_t size;
};

static inline bool same_bytes(struct span a, struct span b)
{
	return a.size == b.size && !memcmp(a.bytes, b.bytes, a.size);
}

static inline struct span span_of(const struct edid_dump *dump)
{
	return (struct span){ dump->bytes, dump->size };
}

#endif
