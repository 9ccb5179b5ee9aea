#include "read/encodings.h"

#include <string.h>

#include "codec/base.h"

enum { INTEL_OVERHEAD = 5, INTEL_TYPE_AT = 3, INTEL_DATA = 0 };

struct record {
	uint8_t bytes[UINT8_MAX + INTEL_OVERHEAD];
	size_t size, address_size, data_at;
	const char *digits;
	bool is_sound;
};

/* Both kinds end their line, and hold a count, an address, data and a checksum. */
static bool read_record(const struct numbered_line *line, struct record *record)
{
	const char *end = line->end;

	while (end > line->start && is_blank_character(end[-1]))
		end--;

	const char *start = end;

	while (start > line->start && hex_value(start[-1]) >= 0)
		start--;

	const bool is_intel = start > line->start && start[-1] == ':';
	const bool is_motorola =
		start > line->start && start[-1] == 'S' && *start >= '1' && *start <= '3';

	record->digits = start + is_motorola;
	record->size = (size_t)(end - record->digits) / 2;
	if (!(is_intel || is_motorola) || (end - record->digits) % 2 ||
	    record->size < INTEL_OVERHEAD || record->size > sizeof(record->bytes))
		return false;
	for (size_t i = 0; i < record->size; i++)
		record->bytes[i] = (uint8_t)(hex_value(record->digits[2 * i]) * 16 +
		                             hex_value(record->digits[2 * i + 1]));
	record->address_size = is_intel ? 2 : (size_t)(*start - '0') + 1;
	record->data_at = 1 + record->address_size + is_intel;
	record->is_sound = checksum_of(record->bytes, record->size) == is_motorola;
	return record->size == record->bytes[0] + (size_t)(is_intel ? INTEL_OVERHEAD : 1) &&
	       record->size > record->data_at &&
	       (is_motorola || record->bytes[INTEL_TYPE_AT] == INTEL_DATA);
}

void edid_take_record(struct records *records, const struct numbered_line *line)
{
	struct stream *const stream = &records->stream;
	struct record record;
	uint32_t address = 0;

	if (!read_record(line, &record))
		return;
	for (size_t i = 1; i <= record.address_size; i++)
		address = address << 8 | record.bytes[i];
	if (!stream->segment || address - records->address > EDID_BLOCK_SIZE) {
		edid_break_stream(stream);
		records->address = (uint32_t)block_start(address);
	}
	for (; records->address != address; records->address++)
		put_byte(stream, 0, place_of(line, record.digits), MARK_UNKNOWN);
	for (size_t i = record.data_at; i + 1 < record.size; i++, records->address++)
		put_byte(stream, record.bytes[i], place_of(line, record.digits + 2 * i),
		         record.is_sound ? 0 : MARK_BAD_RECORD);
}

static bool is_base64(char c)
{
	return is_alnum(c) || c == '+' || c == '/';
}

static uint32_t base64_value(char c)
{
	if (is_letter(c))
		return (uint32_t)(is_capital(c) ? c - 'A' : c - 'a' + 26);
	return is_digit(c) ? (uint32_t)(c - '0' + 52) : c == '+' ? 62 : 63;
}

static void put_base64(struct base64 *base64, const struct numbered_line *line, const char *word,
                       const char *end)
{
	for (; word < end; word++) {
		base64->bits = base64->bits << 6 | base64_value(*word);
		base64->bit_count += 6;
		if (base64->bit_count >= 8) {
			base64->bit_count -= 8;
			put_byte(&base64->stream, base64->bits >> base64->bit_count,
			         place_of(line, word), 0);
		}
	}
	base64->line = *end == '=' ? 0 : line->index;
}

void edid_take_base64(struct base64 *base64, const struct numbered_line *line)
{
	static const char header[] = "AP///////w";
	bool is_after_words = false;

	for (const char *at = line->start; at < line->end; at++) {
		const char *const word = at;

		while (is_base64(*at))
			at++;

		const size_t length = (size_t)(at - word);
		const bool follows = base64->line && line->index - base64->line <= 2;
		/* A diff's plus sign is also a digit, but it spoils the groups of four. */
		const bool is_diff = *word == '+' && (length + strspn(at, "=")) % 4;
		/* A short last line is known by its padding, or by standing first. */
		const bool is_last =
			follows && length && base64->line != line->index &&
			(word == line->start || word[-1] != '<') && !is_diff &&
			((*at == '=' && !is_base64(at[1])) ||
		         (!is_after_words && base64->stream.segment % EDID_BLOCK_SIZE &&
		          length % 4 == 0));

		is_after_words |= length > 1;
		if (!is_last &&
		    (length < SHORTEST_BASE64 || (!follows && !memchr(word, 'A', length))))
			continue;
		if (!follows || !strncmp(word, header, strlen(header))) {
			edid_break_stream(&base64->stream);
			base64->bit_count = 0;
		}
		put_base64(base64, line, word, at);
	}
}

static uint32_t read_digits(const char **at, const char *end, unsigned base, size_t most)
{
	uint32_t value = 0;

	for (; most && *at < end && (unsigned)hex_value(**at) < base; most--)
		value = value * base + (unsigned)hex_value(*(*at)++);
	return value;
}

static uint32_t read_escape(const char **at, const char *end)
{
	static const char letters[] = "abtnvfr"; /* From 7 up. */
	const char letter = **at;
	const char *const known = letter ? strchr(letters, letter) : NULL;

	if (letter >= '0' && letter <= '7')
		return read_digits(at, end, 8, 3);
	++*at;
	if (letter == 'x' || letter == 'u')
		return read_digits(at, end, 16, letter == 'x' ? 2 : 4);
	return known ? (uint32_t)(7 + known - letters) : (uint8_t)letter;
}

void edid_take_strings(struct stream *stream, const char *start, const char *end)
{
	const char *const text = stream->scan->text;

	for (const char *at = start; at < end;) {
		const char quote = *at++;

		if (quote == '=' || quote == ';')
			edid_break_stream(stream);
		if (quote == '#' || (quote == '/' && at < end && *at == '/'))
			return;
		if (quote != '"' && quote != '\'')
			continue;
		while (at < end && *at != quote) {
			const size_t place = (size_t)(at - text);
			const char c = *at++;

			put_byte(stream, c == '\\' && at < end ? read_escape(&at, end) : (uint8_t)c,
			         place, 0);
		}
		at += at < end;
	}
}
