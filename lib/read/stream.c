#include "read/stream.h"

#include <stdlib.h>
#include <string.h>

/* A full stream is searched, but for an end that could hold a part of the longest EDID. */
enum { FIRST_CAPACITY = 512, FULL_CAPACITY = 4 * EDID_MAX_SIZE };

bool edid_make_room(struct stream *stream)
{
	if (stream->capacity == FULL_CAPACITY) {
		const size_t searched = edid_search_stream(stream, stream->size - EDID_MAX_SIZE);

		stream->size -= searched;
		memmove(stream->bytes, stream->bytes + searched,
		        stream->size * sizeof(*stream->bytes));
		return true;
	}

	const size_t capacity = MAX(4 * stream->capacity, FIRST_CAPACITY);
	struct stream_byte *const bytes =
		stream->scan->failed ? NULL : realloc(stream->bytes, capacity * sizeof(*bytes));

	stream->scan->failed |= !bytes;
	if (!bytes)
		return false;
	stream->bytes = bytes;
	stream->capacity = capacity;
	return true;
}

void edid_break_stream(struct stream *stream)
{
	if (stream->half && stream->size && !stream->is_loose)
		stream->bytes[stream->size - 1].marks |= MARK_ODD_DIGIT;
	stream->next_marks = MARK_BREAK;
	stream->segment = stream->half = 0;
}

void edid_end_stream(struct stream *stream)
{
	edid_break_stream(stream);
	edid_search_stream(stream, stream->size);
	free(stream->bytes);
}

/* One wrong byte in a header leaves that many in a row. */
static bool has_three_ffs(const char *text, size_t length)
{
	const char *const end = text + length;

	for (const char *at = text; (at = memchr(at, 0xff, (size_t)(end - at))); at++)
		if (end - at > 2 && at[1] == *at && at[2] == *at)
			return true;
	return false;
}

void edid_scan_binary(struct scan *scan)
{
	struct stream stream = { scan, .next_marks = MARK_BREAK };

	if (scan->length > EDID_MAX_SIZE && !has_three_ffs(scan->text, scan->length))
		return;
	for (size_t at = 0; at < scan->length; at++)
		put_byte(&stream, (uint8_t)scan->text[at], at, 0);
	edid_end_stream(&stream);
}
