/* An EDID as it was found: its bytes, and what the file said about them. */
#ifndef DUMP_DUMP_H
#define DUMP_DUMP_H

#include "dump/datasheet.h"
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

struct dump {
	uint8_t *bytes;
	bool *unknown; /* One for each byte, or NULL if all are known. An unknown byte is 0. */
	size_t size;   /* May be under one block. */
	size_t line, last_line; /* Where it lies in a text, or 0. */
	size_t reads;           /* How often the input holds it. */
	bool has_voted;         /* It is from a table that gives each byte in several columns. */
	char connector[32];
	struct datasheet datasheet;
	struct note *notes;
	size_t note_count;
	struct acceptance *accepted;
	size_t accepted_count;
	bool failed; /* Memory ran out, so something is missing. */
};

void edid_dump_free(struct dump *dump);

/* Appends bytes. `unknown` may be NULL. */
void edid_dump_append(struct dump *dump, const uint8_t *bytes, const bool *unknown, size_t size);

void edid_dump_note(struct dump *dump, enum rule_id rule, size_t offset, size_t line,
                    const char *format, ...) PRINTF_LIKE(5, 6);

/* Returns false if memory ran out. */
bool edid_dump_accept(struct dump *dump, const char *rule, const char *reason);

/* Gives it the datasheet and the accepted findings of another. */
void edid_dump_copy_context(struct dump *dump, const struct dump *from);

/* Adds to its line numbers, for a dump that was read from a part of a text. */
void edid_dump_move_down(struct dump *dump, size_t lines);

/* Drops the bytes past the declared length if they only repeat or pad the EDID. */
void edid_dump_trim(struct dump *dump);

size_t edid_dump_count_unknown(const struct dump *dump, size_t start, size_t end);

/* Lists the unknown bytes' addresses, runs as ranges. */
void edid_put_unknown(struct text *text, const struct dump *dump);

/* Whether there is anything to decode. If not, `error` says why: it is short, or blank. */
bool edid_dump_has_block(const struct dump *dump, struct edid_error *error);

/* The same, and that every byte is known. */
bool edid_dump_is_complete(const struct dump *dump, struct edid_error *error);

/*
 * Reports everything that there is to say about a dump that has a block: the reader's notes, the
 * checker's findings and the datasheet's objections. `this_year` may be 0 to skip that rule.
 */
void edid_review(const struct dump *dump, uint32_t this_year, remark_fn *report, void *context);

struct span {
	const uint8_t *bytes;
	size_t size;
};

static inline bool same_bytes(struct span a, struct span b)
{
	return a.size == b.size && !memcmp(a.bytes, b.bytes, a.size);
}

static inline struct span span_of(const struct dump *dump)
{
	return (struct span){ dump->bytes, dump->size };
}

#endif
