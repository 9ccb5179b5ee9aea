#include "read/plain.h"

#include <string.h>

#include "util/escape.h"
#include "util/memory.h"

enum { BYTE_ORDER_MARK = 0xfeff, REPLACEMENT = 0xfffd, DOS_END = 0x1a, LONGEST_TAG = 120 };

struct encoding {
	size_t unit;
	bool big_endian;
};

/* Without a mark, UTF-16 shows as a zero in every other byte. */
static struct encoding guess_encoding(const uint8_t *content, size_t length)
{
	const size_t pairs = MIN(length, 1024) / 2;
	size_t zeros[2] = { 0 };

	if (length >= 4 &&
	    (!memcmp(content, "\xff\xfe\0\0", 4) || !memcmp(content, "\0\0\xfe\xff", 4)))
		return (struct encoding){ 4, !content[0] };
	if (length >= 2 && (!memcmp(content, "\xff\xfe", 2) || !memcmp(content, "\xfe\xff", 2)))
		return (struct encoding){ 2, content[0] == 0xfe };
	if (!memchr(content, 0, 2 * pairs))
		return (struct encoding){ 1, false };
	for (size_t i = 0; i < 2 * pairs; i++)
		zeros[i % 2] += !content[i];
	if (MAX(zeros[0], zeros[1]) > pairs * 3 / 4 && MIN(zeros[0], zeros[1]) <= pairs / 16)
		return (struct encoding){ 2, zeros[0] > zeros[1] };
	return (struct encoding){ 1, false };
}

static uint32_t next_unit(const uint8_t *content, struct encoding encoding, size_t *at)
{
	uint32_t unit = 0;

	for (size_t i = 0; i < encoding.unit; i++)
		unit = unit << 8 | content[*at + (encoding.big_endian ? i : encoding.unit - 1 - i)];
	*at += encoding.unit;
	return unit;
}

static uint32_t next_character(const uint8_t *content, size_t length, struct encoding encoding,
                               size_t *at)
{
	if (encoding.unit == 1)
		return edid_next_character((const char *)content, length, at);

	const uint32_t unit = next_unit(content, encoding, at);

	if (unit >> 10 == 0xd800 >> 10 && *at + encoding.unit <= length)
		return 0x10000 + ((unit & 0x3ff) << 10) +
		       (next_unit(content, encoding, at) & 0x3ff);
	return unit > 0x10ffff || unit >> 11 == 0xd800 >> 11 ? REPLACEMENT : unit;
}

bool edid_needs_decoding(const uint8_t *content, size_t length)
{
	const size_t sample = MIN(length, 4096);

	return guess_encoding(content, length).unit > 1 ||
	       (memchr(content, '\r', sample) && !memchr(content, '\n', sample));
}

void edid_decode_text(const uint8_t *content, size_t length, struct text *utf8)
{
	const struct encoding encoding = guess_encoding(content, length);
	bool after_return = false;

	edid_puts(utf8, "");
	for (size_t at = 0; at + encoding.unit <= length;) {
		size_t plain = at;

		while (encoding.unit == 1 && plain < length && is_printable(content[plain]))
			plain++;
		if (plain > at) {
			edid_put(utf8, (const char *)content + at, plain - at);
			at = plain;
			after_return = false;
			continue;
		}

		const uint32_t character = next_character(content, length, encoding, &at);
		const bool ends_same_line = after_return && character == '\n';

		if (character && character != BYTE_ORDER_MARK && character != DOS_END &&
		    !ends_same_line)
			edid_put_character(utf8, character == '\r' ? '\n' : character);
		after_return = character == '\r';
	}
}

/* What a character beyond printable ASCII is to a dump; '\0' if nothing. */
static char fold(uint32_t character)
{
	static const struct {
		uint32_t first, last;
		char ascii;
	} folds[] = {
		{ '\t', '\t', '\t' },
		{ '\n', '\n', '\n' },
		{ '\v', '\v', '\v' },
		{ '\f', '\f', '\f' },
		{ 0xa0, 0xa0, ' ' },
		{ 0xad, 0xad, '\0' },
		{ 0xd7, 0xd7, 'x' },
		{ 0x2000, 0x200a, ' ' },
		{ 0x200b, 0x200f, '\0' },
		{ 0x2010, 0x2015, '-' },
		{ 0x2018, 0x2019, '\'' },
		{ 0x201c, 0x201d, '"' },
		{ 0x2028, 0x2029, '\v' },
		{ 0x202f, 0x202f, ' ' },
		{ 0x2060, 0x2060, '\0' },
		{ 0x2500, 0x257f, '|' },
		{ 0x3000, 0x3000, ' ' },
		{ '\r', '\r', '\v' },
		{ 0, 0, '\0' },
		{ DOS_END, DOS_END, '\0' },
		{ BYTE_ORDER_MARK, BYTE_ORDER_MARK, '\0' },
	};
	const uint32_t full_width = 0xff00 - ' ';

	if (character > full_width + ' ' && character <= full_width + '~')
		return (char)(character - full_width);
	for (size_t i = 0; i < COUNT(folds); i++)
		if (character >= folds[i].first && character <= folds[i].last)
			return folds[i].ascii;
	return '~';
}

struct replacement {
	const char *markup, *plain;
};

/* An HTML or forum tag that only styles or breaks its text. Returns its length, or 0. */
static size_t match_tag(const char *text, const char **plain)
{
	static const struct replacement tags[] = {
		{ "b", "" },      { "i", "" },      { "u", "" },    { "em", "" },
		{ "strong", "" }, { "span", "" },   { "font", "" }, { "color", "" },
		{ "size", "" },   { "tt", "" },     { "sub", "" },  { "sup", "" },
		{ "code", " " },  { "quote", " " }, { "pre", " " }, { "td", "\t" },
		{ "th", "\t" },   { "br", "\v" },   { "p", "\v" },  { "tr", "\v" },
		{ "div", "\v" },  { "li", "\v" },
	};
	const char closer = *text == '<' ? '>' : ']';
	const char *const name = text + 1 + (text[1] == '/');

	for (size_t i = 0; is_letter(*name) && i < COUNT(tags); i++) {
		if (to_lower(*name) != *tags[i].markup || !starts_with(name, tags[i].markup) ||
		    is_alnum(name[strlen(tags[i].markup)]))
			continue;
		for (size_t length = 0;
		     length < LONGEST_TAG && text[length] && text[length] != '\n'; length++) {
			*plain = tags[i].plain;
			if (text[length] == closer)
				return length + 1;
		}
	}
	return 0;
}

static size_t match_markup(const char *text, const char **plain)
{
	static const struct replacement escapes[] = {
		{ "&nbsp;", " " },  { "&#160;", " " },  { "&gt;", ">" },    { "&lt;", "<" },
		{ "&quot;", "\"" }, { "&amp;", "&" },   { "#011", "\t" },   { "#012", "\v" },
		{ "\\n", "\v" },    { "\\t", "\t" },    { "\\r", "" },      { "(byte)", "" },
		{ "**", "" },       { "\\/", "/" },     { "\\u002b", "+" }, { "\\u003d", "=" },
		{ "&#43;", "+" },   { "&#39;", "'" },   { "&#x9;", "\t" },  { "&#xa;", "\v" },
		{ "&#10;", "\v" },  { "'\\n'", "0xa" }, { "'\\0'", "0x0" }, { "\r\n", "\n" },
	};

	*plain = "";
	if (text[0] == '\033' && text[1] == '[') {
		const size_t parameters = strspn(text + 2, "0123456789;?");

		return 2 + parameters + is_letter(text[2 + parameters]);
	}
	if (*text == '<' || *text == '[')
		return match_tag(text, plain);
	if (*text == '(' && text[1] != 'b')
		return 0;
	for (size_t i = 0; i < COUNT(escapes); i++) {
		*plain = escapes[i].plain;
		if (*text == *escapes[i].markup && starts_with(text, escapes[i].markup))
			return strlen(escapes[i].markup);
	}
	return 0;
}

/* An accented letter must not end a word whose first two letters would then pass for a byte. */
static char simplify_character(uint32_t character, const char *start, const char *end)
{
	const bool is_accented = character >= 0xc0 && character <= 0x24f && fold(character) == '~';

	if (character >= ' ' && character <= '~')
		return (char)character;
	if (is_accented && end - start > 2 && is_letter(end[-1]) && is_letter(end[-2]) &&
	    !is_alnum(end[-3]) && hex_value(end[-1]) >= 0 && hex_value(end[-2]) >= 0)
		return 'z';
	return fold(character);
}

/* Whether a character is plain by itself, and starts no markup. */
static bool stays(char c)
{
	static const char table[UINT8_MAX + 1] =
		"\0\0\0\0\0\0\0\0\0\t\n\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
		" !\"\0$%\0\0\0)\0+,-./0123456789:;\0=>?"
		"@ABCDEFGHIJKLMNOPQRSTUVWXYZ\0\0]^_"
		"`abcdefghijklmnopqrstuvwxyz{|}~";

	return table[(uint8_t)c];
}

void edid_copy_plain(const char *utf8, size_t length, struct text *plain)
{
	edid_truncate(plain, 0);
	edid_put(plain, utf8, length);
	if (plain->failed)
		return;

	/* Nothing grows, so the copy is rewritten where it is. */
	char *const text = plain->data;
	size_t written = 0;

	for (size_t at = 0;;) {
		const size_t start = at;
		const char *replacement;

		while (stays(text[at]))
			at++;
		if (written < start)
			memmove(text + written, text + start, at - start);
		written += at - start;
		if (at == length)
			break;

		const size_t markup = match_markup(text + at, &replacement);

		at += markup;
		if (markup) {
			while (*replacement)
				text[written++] = *replacement++;
		} else {
			text[written] = simplify_character(edid_next_character(text, length, &at),
			                                   text, text + written);
			written += text[written] != '\0';
		}
	}
	edid_truncate(plain, written);
}
