#include "util/escape.h"

#include <string.h>

static bool is_surrogate(uint32_t character)
{
	return character >= 0xd800 && character < 0xe000;
}

uint32_t edid_next_character(const char *string, size_t length, size_t *at)
{
	static const uint32_t least[] = { 0, 0x80, 0x800, 0x10000 };
	const uint8_t lead = (uint8_t)string[(*at)++];
	const size_t more = (size_t)(lead >= 0xc0) + (lead >= 0xe0) + (lead >= 0xf0);
	uint32_t character = lead & 0x3fU >> more;

	if (!more || lead > 0xf4 || *at + more > length)
		return lead;
	for (size_t i = 0; i < more; i++) {
		const uint8_t next = (uint8_t)string[*at + i];

		if ((next & 0xc0) != 0x80)
			return lead;
		character = character << 6 | (next & 0x3fU);
	}
	if (character < least[more] || character > 0x10ffff || is_surrogate(character))
		return lead;
	*at += more;
	return character;
}

void edid_put_character(struct text *text, uint32_t character)
{
	static const uint8_t leads[] = { 0, 0xc0, 0xe0, 0xf0 };
	const size_t more =
		(size_t)(character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
	char bytes[4];

	for (size_t i = more; i; i--, character >>= 6)
		bytes[i] = (char)(0x80 | (character & 0x3f));
	bytes[0] = (char)(leads[more] | character);
	edid_put(text, bytes, more + 1);
}

/* Controls, and the marks that reorder text or that XML forbids. */
static bool is_unsafe(uint32_t c)
{
	return c < ' ' || (c >= 0x7f && c < 0xa0) || (c >= 0x2028 && c <= 0x202e) ||
	       (c >= 0x2066 && c <= 0x2069) || c == 0xfffe || c == 0xffff;
}

/* Escapes what is unsafe anywhere, and hands the characters among `special` to `put_special`. */
static void put_safely(struct text *text, const char *string, const char *special,
                       void (*put_special)(struct text *, char))
{
	const size_t length = strlen(string);

	for (size_t at = 0; at < length;) {
		size_t plain = at;

		while (is_printable(string[plain]) &&
		       (!*special || !strchr(special, string[plain])))
			plain++;
		edid_put(text, string + at, plain - at);
		at = plain;
		if (at == length)
			break;

		const uint32_t character = edid_next_character(string, length, &at);

		if (is_unsafe(character))
			edid_print(text, character > UINT8_MAX ? "\\u%04x" : "\\x%02x", character);
		else if (character <= '~')
			put_special(text, (char)character);
		else
			edid_put_character(text, character);
	}
}

static void put_entity(struct text *text, char character)
{
	edid_print(text, "&#%d;", character);
}

static void put_after_backslash(struct text *text, char character)
{
	edid_print(text, "\\%c", character);
}

static void put_twice(struct text *text, char character)
{
	edid_put_repeated(text, character, 2);
}

static void put_outside_quotes(struct text *text, char character)
{
	edid_print(text, "'\\%c'", character);
}

void edid_put_for_terminal(struct text *text, const char *string)
{
	put_safely(text, string, "", put_twice);
}

void edid_put_for_xml(struct text *text, const char *string)
{
	put_safely(text, string, "<>&\"'", put_entity);
}

void edid_put_for_markdown(struct text *text, const char *string)
{
	put_safely(text, string, "\\|`*_<>[]&~", put_after_backslash);
}

void edid_put_csv_cell(struct text *text, const char *string)
{
	/* A spreadsheet would run a cell that starts like a formula. */
	edid_puts(text, *string && strchr("=+-@", *string) ? "\"'" : "\"");
	put_safely(text, string, "\"", put_twice);
	edid_puts(text, "\"");
}

void edid_put_for_shell(struct text *text, const char *string)
{
	bool plain = *string;

	for (const char *c = string; *c; c++)
		plain &= is_alnum(*c) || strchr("/._-", *c);
	edid_puts(text, plain ? "" : "'");
	put_safely(text, string, "'", put_outside_quotes);
	edid_puts(text, plain ? "" : "'");
}

void edid_put_json_string(struct text *text, const char *string, size_t length)
{
	edid_puts(text, "\"");
	for (size_t at = 0; at < length;) {
		const uint32_t c = edid_next_character(string, length, &at);

		if (c == '"' || c == '\\')
			put_after_backslash(text, (char)c);
		else if (is_unsafe(c))
			edid_print(text, "\\u%04x", c);
		else
			edid_put_character(text, c);
	}
	edid_puts(text, "\"");
}
