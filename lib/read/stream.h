/*
 * The bytes that one notation gives in an input, with whatever lay between them left out. A stream
 * holds noise as well as EDIDs; evidence.c tells them apart. docs/input.md describes the design.
 */
#ifndef READ_STREAM_H
#define READ_STREAM_H

#include "dump/input.h"
#include "util/lines.h"

enum mark {
	MARK_BREAK = 1 << 0, /* A segment starts here: it does not plainly follow the last byte. */
	MARK_UNKNOWN = 1 << 1, /* Not read, or blanked out. */
	MARK_PAIR = 1 << 2,    /* Written as two hex digits alone, as dump programs do. */
	MARK_STRING = 1 << 3,  /* Written in a long string of hex digits. */
	MARK_SWAPPED = 1 << 4, /* From a word that was read backwards. */
	MARK_BAD_RECORD = 1 << 5,
	MARK_ODD_DIGIT = 1 << 6, /* One hex digit was left over after it. */
};

struct stream_byte {
	uint32_t at; /* In the input. */
	uint8_t value, marks;
};

/* Of readings that overlap, the best is taken. These count in their order. */
struct merit {
	uint8_t likeness; /* First, since one wrong reading in 256 has a checksum that fits. */
	uint8_t sound_blocks;
	uint8_t extensions; /* That look like one, sound or not. */
	bool is_in_rows;
};

/* A reading of a part of the input as an EDID. Its bytes are in the pool, and then their marks. */
struct find {
	uint32_t start, end;
	uint32_t proved_end; /* Of its base block, if that is proved; else UINT32_MAX. */
	uint32_t pool_at, size;
	struct merit merit;
	bool is_weak;    /* It counts only if the input holds nothing better. */
	bool is_indexed; /* As its stream is. */
};

struct scan {
	const char *text; /* Not ended by a NUL. */
	size_t length;
	bool is_binary;
	struct find *finds;
	size_t count;
	struct text pool;
	size_t repeated;   /* Bytes that '*' lines have stood for. */
	const char *table; /* The first sign of a table with a byte on each row, or NULL. */
	bool failed;       /* Memory ran out. */
};

struct stream {
	struct scan *scan;
	bool is_loose;   /* It takes every number, so only a header and a whole structure count. */
	bool is_indexed; /* Its bytes were placed by their indexes, so another such stream is no
	                    rival. */
	struct stream_byte *bytes;
	size_t size, capacity;
	size_t segment;     /* How many bytes have come since the last break. */
	uint8_t next_marks; /* For the next byte. */
	uint8_t half;       /* A hex digit that waits for its second, plus 1; else 0. */
};

bool edid_make_room(struct stream *stream);

static inline void put_byte(struct stream *stream, uint32_t value, size_t at, unsigned marks)
{
	if (stream->size == stream->capacity && !edid_make_room(stream))
		return;
	stream->bytes[stream->size++] =
		(struct stream_byte){ (uint32_t)at, (uint8_t)value,
		                      (uint8_t)(marks | stream->next_marks) };
	stream->next_marks = 0;
	stream->segment++;
}

void edid_break_stream(struct stream *stream);

/* Searches what is left of a stream, and frees it. */
void edid_end_stream(struct stream *stream);

/* Adds the EDIDs that start before `end` to the scan. Returns where the next search starts. */
size_t edid_search_stream(const struct stream *stream, size_t end);

/* Each fills the streams of a scan, and searches them. */
void edid_scan_binary(struct scan *scan);
void edid_scan_text(struct scan *scan);

/* Adds the best reading of each place to `input`, which may hold tables, and frees the scan. */
void edid_settle_finds(struct scan *scan, struct edid_input *input);

#endif
