/* Bytes in a notation of their own: Intel HEX, base64, and strings with \x escapes. */
#include <stdlib.h>
#include <string.h>

#include "read/scan.h"
#include "write/write.h"

/* A segment in the making. */
struct collector {
	struct scan *scan;
	struct text nibbles;
	struct segment segment;
};

static void include_line(struct collector *collector, const struct line *line)
{
	if (!collector->segment.first.start)
		collector->segment.first = *line;
	collector->segment.last = *line;
}

static void hand_over(struct collector *collector)
{
	collector->segment.nibbles = collector->nibbles.data;
	collector->segment.count = collector->nibbles.length;
	collector->scan->input->failed |= collector->nibbles.failed;
	if (collector->nibbles.length)
		edid_sort_segment(collector->scan, &collector->segment);
	edid_truncate(&collector->nibbles, 0);
	collector->segment = (struct segment){ 0 };
}

static void finish(struct collector *collector)
{
	hand_over(collector);
	free(collector->nibbles.data);
}

enum { RECORD_COUNT, RECORD_ADDRESS, RECORD_TYPE = 3, RECORD_DATA, RECORD_OVERHEAD };
enum { TYPE_DATA, TYPE_END, LAST_TYPE = 5 };

/* Reads a line's Intel HEX record, if it has one whose length is what it says. */
static bool read_record(const struct line *line, uint8_t *record)
{
	const char *end = line->end;

	while (end > line->start && is_blank_character(end[-1]))
		end--;

	const char *start = end;

	while (start > line->start && hex_value(start[-1]) >= 0)
		start--;

	const size_t size = (size_t)(end - start) / 2;

	if (start == line->start || start[-1] != ':' || (end - start) % 2 ||
	    size < RECORD_OVERHEAD || size > UINT8_MAX + RECORD_OVERHEAD)
		return false;
	for (size_t i = 0; i < size; i++)
		record[i] = (uint8_t)(hex_value(start[2 * i]) * 16 + hex_value(start[2 * i + 1]));
	return size == record[RECORD_COUNT] + (size_t)RECORD_OVERHEAD &&
	       record[RECORD_TYPE] <= LAST_TYPE;
}

static void place_record(struct collector *collector, const uint8_t *record, size_t offset)
{
	const size_t size = record[RECORD_COUNT];

	if (checksum_of(record, size + RECORD_OVERHEAD))
		collector->segment.doubt = "an Intel HEX record does not match its own checksum, "
					   "so the file was edited or damaged";
	edid_put_repeated(&collector->nibbles, UNKNOWN_NIBBLE,
	                  2 * offset - collector->nibbles.length);
	for (size_t i = 0; i < size; i++)
		put_nibbles(&collector->nibbles, record[RECORD_DATA + i]);
}

void edid_read_intel_hex(struct scan *scan)
{
	struct collector collector = { scan, .nibbles = edid_text() };
	size_t origin = 0;

	for (struct line line = { 0 }; edid_next_line(scan->text, &line);) {
		uint8_t record[UINT8_MAX + RECORD_OVERHEAD];

		if (!read_record(&line, record))
			continue;

		const size_t address =
			(size_t)record[RECORD_ADDRESS] << 8 | record[RECORD_ADDRESS + 1];
		const size_t expected = origin + collector.nibbles.length / 2;

		if (record[RECORD_TYPE] == TYPE_END ||
		    (record[RECORD_TYPE] == TYPE_DATA &&
		     (address < expected || address > expected + EDID_BLOCK_SIZE)))
			hand_over(&collector);
		if (record[RECORD_TYPE] != TYPE_DATA)
			continue;
		origin = collector.nibbles.length ? origin : block_start(address);
		include_line(&collector, &line);
		place_record(&collector, record, address - origin);
	}
	finish(&collector);
}

static bool is_base64(char c)
{
	return is_alnum(c) || c == '+' || c == '/';
}

struct word {
	const char *start;
	size_t length;
	bool is_padded;
};

/* The line's padded word, or else its longest, that is not a closing tag. */
static struct word base64_word(const struct line *line, bool is_patch)
{
	struct word best = { 0 };

	for (const char *at = line->start + (is_patch && *line->start == '+'); at < line->end;
	     at++) {
		struct word word = { .start = at };

		while (is_base64(*at))
			at++;
		word.length = (size_t)(at - word.start);
		word.is_padded = word.length && *at == '=' && !is_base64(at[1]) && at[1] != '"' &&
		                 word.length % 4 >= 2;
		if ((word.start == line->start || word.start[-1] != '<') &&
		    (word.length > best.length || (word.is_padded && best.length < 16)))
			best = word;
	}
	return best;
}

struct base64 {
	struct collector collector;
	uint32_t bits, bit_count;
	size_t width;  /* Of the widest line so far. */
	size_t before; /* The nibbles that there were before the last line. */
};

static void end_base64(struct base64 *state)
{
	struct text *const nibbles = &state->collector.nibbles;

	/* A word on the line after a dump that ends evenly is not part of it. */
	if (state->before && state->before % (2 * EDID_BLOCK_SIZE) == 0 &&
	    nibbles->length - state->before < EDID_BLOCK_SIZE)
		edid_truncate(nibbles, state->before);
	hand_over(&state->collector);
	*state = (struct base64){ .collector = state->collector };
}

static void add_base64(struct base64 *state, const struct word *word)
{
	state->before = state->collector.nibbles.length;
	for (size_t i = 0; i < word->length; i++) {
		state->bits = state->bits << 6 |
		              (uint32_t)(strchr(BASE64_ALPHABET, word->start[i]) - BASE64_ALPHABET);
		state->bit_count += 6;
		if (state->bit_count >= 8) {
			state->bit_count -= 8;
			put_nibbles(&state->collector.nibbles, state->bits >> state->bit_count);
		}
	}
}

void edid_read_base64(struct scan *scan)
{
	const size_t shortest_first_line = 24;
	struct base64 state = { .collector = { scan, .nibbles = edid_text() } };
	bool is_patch = false;

	for (struct line line = { 0 }; edid_next_line(scan->text, &line);) {
		is_patch |= edid_starts_hunk(&line);

		const struct word word = base64_word(&line, is_patch);
		const bool is_header = word.length >= 10 && !strncmp(word.start, "AP///////w", 10);

		if (!word.length || (is_patch && *line.start == '-'))
			continue;
		if (is_header)
			end_base64(&state);
		if (!state.width && word.length < shortest_first_line)
			continue;
		include_line(&state.collector, &line);
		add_base64(&state, &word);
		state.width = MAX(state.width, word.length);
		if (word.is_padded || word.length < state.width)
			end_base64(&state);
	}
	end_base64(&state);
	free(state.collector.nibbles.data);
}

static uint8_t read_escape(const char **at)
{
	static const char letters[] = "0abtnvfr";
	static const uint8_t bytes[] = { 0, 7, 8, 9, 10, 11, 12, 13 };
	const char letter = *(*at)++;
	const char *const known = strchr(letters, letter);

	if (letter == 'x' && hex_value((*at)[0]) >= 0 && hex_value((*at)[1]) >= 0) {
		*at += 2;
		return (uint8_t)(hex_value((*at)[-2]) * 16 + hex_value((*at)[-1]));
	}
	return known ? bytes[known - letters] : (uint8_t)letter;
}

void edid_read_escaped_strings(struct scan *scan)
{
	struct collector collector = { scan, .nibbles = edid_text() };

	for (struct line line = { 0 }; edid_next_line(scan->text, &line);) {
		const char *at = line.start;

		while (at < line.end &&
		       !((*at == '\'' || *at == '"') && at > line.start && at[-1] == 'b'))
			at++;
		if (at == line.end) {
			hand_over(&collector);
			continue;
		}
		include_line(&collector, &line);
		for (const char quote = *at++; at < line.end && *at != quote;) {
			const char c = *at++;

			put_nibbles(&collector.nibbles,
			            c == '\\' && at < line.end ? read_escape(&at) : (uint8_t)c);
		}
	}
	finish(&collector);
}
