/* Every character of every log passes through here, so characters are told by one table. */
#include "read/numbers.h"

#include <string.h>

enum { COMMENT_LINES = 400, ROW_DIGITS = 16 };

/* A word's class is what all its characters share. Punctuation has a separator in the low bits. */
enum class {
	SPECIAL = 1 << 8, /* It may start a comment or a character. */
	WORD = 1 << 9,
	WORDY = 1 << 10, /* Not a digit, so it is a part of a line's shape. */
	NIBBLE = 1 << 11,
	HEX = 1 << 12,
	DECIMAL = 1 << 13,
	OCTAL = 1 << 14,
	BINARY = 1 << 15,
};

/* clang-format off */
#define O_ SEPARATOR_OTHER
#define BR SEPARATOR_BRACKET
#define SP SPECIAL
#define W_ (WORD | WORDY)
#define X_ (W_ | NIBBLE)
#define H_ (X_ | HEX)
#define D_ (WORD | NIBBLE | HEX | DECIMAL)
#define D8 (D_ | OCTAL)
#define D2 (D8 | BINARY)
static const uint16_t classes[UINT8_MAX + 1] = {
	['\t'] = SEPARATOR_TAB, [' '] =
	0, O_, 0, SP, 0, 0, 0, SP | O_, BR, BR, SP | O_, 0, SEPARATOR_COMMA, SP, O_, SP,
	D2, D2, D8, D8, D8, D8, D8, D8, D_, D_, SEPARATOR_COLON, SP | O_, BR, SEPARATOR_EQUALS, BR, WORD | NIBBLE,
	O_, H_, H_, H_, H_, H_, H_, W_, W_, W_, W_, W_, W_, W_, W_, W_,
	W_, W_, W_, W_, W_, W_, W_, W_, X_, W_, W_, BR, 0, BR, O_, W_,
	0, H_, H_, H_, H_, H_, H_, W_, W_, W_, W_, W_, W_, W_, W_, W_,
	W_, W_, W_, W_, W_, W_, W_, W_, X_, W_, W_, BR, O_, BR, O_,
};
/* clang-format on */

static unsigned class_of(char c)
{
	return classes[(uint8_t)c];
}

struct lexer {
	struct numbered_line *line;
	const char *at;
	struct number next;     /* What is known of the next number from the text before it. */
	struct number *last;    /* The number before, until a word comes. */
	size_t run;             /* The digits since the last word; a number counts at least two. */
	unsigned run_notations; /* That those numbers share. */
	bool in_line_comment;
};

static char before(const struct lexer *lexer, const char *at, size_t distance)
{
	return (char)((size_t)(at - lexer->line->start) >= distance ? *(at - distance) : ' ');
}

static void end_run(struct lexer *lexer)
{
	if (lexer->last)
		lexer->last->after = lexer->next.before;
	lexer->last = NULL;
	lexer->next.before = SEPARATOR_WORD;
}

static inline void add_number(struct lexer *lexer, const char *digits, size_t length,
                              unsigned notations, unsigned base)
{
	struct numbered_line *const line = lexer->line;

	if (lexer->last)
		lexer->last->after = lexer->next.before;
	/* An offset in front is longer than the bytes after it. */
	if (!lexer->last || !(lexer->run_notations & notations) ||
	    lexer->last->length > length + 3) {
		lexer->run = 0;
		lexer->run_notations = notations;
	}
	lexer->last = &line->numbers[line->count++];
	*lexer->last = lexer->next;
	lexer->last->digits = digits;
	lexer->last->length = (uint32_t)length;
	lexer->last->notations = (uint8_t)notations;
	lexer->last->base = (uint8_t)base;
	lexer->next.before = 0;
	lexer->run_notations &= notations;
	lexer->run += notations == NOTATION_LITERAL ? 4 : MAX(length, 2);
	line->notations |= notations;
	line->run_notations |= lexer->run >= ROW_DIGITS ? lexer->run_notations : 0;
}

static void add_bare(struct lexer *lexer, const char *word, size_t length, unsigned class)
{
	unsigned notations = length % 2 && length < ROW_DIGITS ? NOTATION_ODD_HEX : NOTATION_HEX;

	if (length == 1 || (length == 2 && *word != '0'))
		notations |= NOTATION_UNPADDED;
	if (class & DECIMAL && (length < 3 || (length == 3 && memcmp(word, "256", 3) < 0)))
		notations |= NOTATION_DECIMAL;
	if (class & OCTAL && (length == 3 ? *word < '4' : length == 6 && *word < '2'))
		notations |= NOTATION_OCTAL;
	if (class & BINARY && length == 8)
		notations |= NOTATION_BINARY;
	add_number(lexer, word, length,
	           notations | (length == 4 || length == 8 ? NOTATION_WORD : 0), 0);
}

/* Adds the digits from `digits` on as a literal, if only a type's suffix follows them. */
static bool add_literal(struct lexer *lexer, const char *digits, unsigned base)
{
	const unsigned class = base == 16 ? HEX : base == 10 ? DECIMAL : BINARY;
	const char *end = digits;

	while (class_of(*end) & class || (*end == '_' && class_of(end[1]) & class))
		end++;

	const size_t suffix = class_of(*end) & WORD ? strspn(end, "_uUlLy8hH") : 0;

	if (end == digits || class_of(end[suffix]) & WORD)
		return false;
	add_number(lexer, digits, (size_t)(end - digits), NOTATION_LITERAL, base);
	lexer->at = end + suffix;
	return true;
}

static unsigned base_named(char letter)
{
	const int name = to_lower(letter);

	return name == 'h' || name == 'x' ? 16 : name == 'd' ? 10 : name == 'b' ? 2 : 0;
}

/* A literal that its word starts: 0x1f, 0b101, \x1f, &H1F, x"1f" or 1Fh. */
static bool add_prefixed(struct lexer *lexer, const char *word, size_t length)
{
	const unsigned base = base_named(word[*word == '0']);
	const char sign = before(lexer, word, 1);

	if (base && *word == '0' && to_lower(word[length - 1]) != 'h')
		return add_literal(lexer, word + 2, base);
	if (base && (sign == '\\' || sign == '#' || sign == '&' || (length == 1 && word[1] == '"')))
		return add_literal(lexer, word + 1 + (word[1] == '"'), base);
	return length >= 3 && length <= 4 && to_lower(word[length - 1]) == 'h' &&
	       add_literal(lexer, word + (length == 4 && *word == '0'), 16);
}

/* Digits alone, unless they are in or before a literal: $1f, "00011111", 8'h1f or 16#1f#. */
static void add_digits(struct lexer *lexer, const char *word, size_t length, unsigned class)
{
	const char *const end = word + length;
	const char sign = before(lexer, word, 1);

	if (sign == '$' || (length == 10 && *word == '0' && to_lower(word[1]) == 'b')) {
		if (add_literal(lexer, sign == '$' ? word : word + 2, sign == '$' ? 16 : 2))
			return;
	} else if (*end == '\'' && class & DECIMAL && base_named(end[1])) {
		if (add_literal(lexer, end + 2, base_named(end[1])))
			return;
	} else if (*end == '#' && length == 2 && !memcmp(word, "16", 2)) {
		if (add_literal(lexer, end + 1, 16))
			return;
	}
	add_bare(lexer, word, length, class);
}

/* "XX" and "??" stand for bytes that were not read; "0O" or "l1" in a row is one that was mistyped.
 */
static bool is_unknown(const struct lexer *lexer, const char *word, size_t length, unsigned class)
{
	if (length == 2 && word[0] != word[1])
		return lexer->last && lexer->last->length == 2 && lexer->run >= 4 &&
		       !lexer->next.before && !lexer->next.is_far && word[-1] == ' ' &&
		       !(class & WORDY) && lexer->last->notations & NOTATION_HEX;
	for (size_t i = 0; class & NIBBLE && i < length; i += 2)
		if (i + 1 == length || (class_of(word[i]) ^ class_of(word[i + 1])) & HEX)
			return false;
	return class & NIBBLE;
}

static void read_word(struct lexer *lexer)
{
	const char *const word = lexer->at;
	unsigned class = class_of(*word);
	const char *end = word + 1;

	for (unsigned next; (next = class_of(*end)) & WORD; end++)
		class &= next;
	lexer->at = end;

	const size_t length = (size_t)(end - word);
	const bool may_be_number = class_of(*word) & NIBBLE || length < 4;

	if (class & HEX) {
		add_digits(lexer, word, length, class);
	} else if (may_be_number && add_prefixed(lexer, word, length)) {
		return;
	} else if (may_be_number && is_unknown(lexer, word, length, class)) {
		add_number(lexer, word, length, NOTATION_HEX, 0);
	} else {
		end_run(lexer);
		lexer->line->has_words |= !lexer->next.is_comment;
		if (class & WORDY && !lexer->next.is_comment)
			lexer->next.shape =
				lexer->next.shape * 31 + (uint32_t)(length << 8) + (uint8_t)*word;
	}
}

static void set_comment(struct lexer *lexer, bool is_comment)
{
	end_run(lexer);
	lexer->next.is_comment = is_comment;
}

/* In a row of bytes, "--" is one that was not read. Elsewhere it starts VHDL's comment. */
static bool is_unread(const struct lexer *lexer, const char *at)
{
	return at[1] == '-' && (at[2] == ' ' || ends_line(at[2])) && before(lexer, at, 1) == ' ' &&
	       lexer->last && lexer->last->notations & NOTATION_HEX &&
	       lexer->next.before <= SEPARATOR_COLON && lexer->next.before != SEPARATOR_COMMA;
}

static bool starts_line_comment(const struct lexer *lexer, const char *at)
{
	const char previous = before(lexer, at, 1);

	if (*at == '/' || *at == '-')
		return at[1] == *at &&
		       (is_blank_character(previous) || previous == ',' || previous == ';');
	return (*at == ';' || (*at == '#' && !is_alnum(at[1]))) && is_blank_character(previous);
}

static void read_special(struct lexer *lexer)
{
	struct numbered_line *const line = lexer->line;
	const char *const at = lexer->at++;
	const char previous = before(lexer, at, 1);

	if (*at == '\'' && at[1] >= ' ' && at[2] == '\'' && !is_alnum(previous) &&
	    !is_alnum(at[3]) && at[1] != ',') {
		add_number(lexer, at + 1, 1, NOTATION_LITERAL, 0);
		lexer->at += 2;
	} else if (*at == '-' && is_unread(lexer, at)) {
		add_number(lexer, at, 2, NOTATION_HEX, 0);
		lexer->at++;
	} else if (lexer->next.is_comment) {
		if (*at == '*' && at[1] == '/' && !lexer->in_line_comment) {
			set_comment(lexer, false);
			line->comment_end = 0;
			lexer->at++;
		}
	} else if (*at == '/' && at[1] == '*' && !is_alnum(previous)) {
		set_comment(lexer, true);
		line->comment_end = line->index + COMMENT_LINES;
		lexer->at++;
	} else if (starts_line_comment(lexer, at)) {
		set_comment(lexer, true);
		lexer->in_line_comment = true;
	} else {
		line->ends_list |= *at == ';' && (previous == '}' || previous == ']');
	}
}

void edid_read_numbers(const char *start, struct numbered_line *line)
{
	struct lexer lexer = { line, start, .next.before = SEPARATOR_WORD };
	const char *unbroken = start;

	line->start = start;
	line->count = line->longest_word = line->run_notations = line->notations = 0;
	line->has_words = line->ends_list = false;
	lexer.next.is_comment = ++line->index < line->comment_end;
	while (!ends_line(*lexer.at) && line->count < MOST_NUMBERS) {
		const char c = *lexer.at;
		const unsigned class = class_of(c);

		if (class & WORD) {
			read_word(&lexer);
			lexer.next.is_far = false;
			line->longest_word = MAX(line->longest_word, (size_t)(lexer.at - unbroken));
			continue;
		}
		if (c == ' ') {
			while (*++lexer.at == ' ')
				lexer.next.is_far = true;
			unbroken = lexer.at;
			continue;
		}
		lexer.next.before |= (uint8_t)(class & (SEPARATOR_WORD - 1));
		if (class & SPECIAL)
			read_special(&lexer);
		else
			lexer.at++;
		unbroken = c == '/' || c == '+' ? unbroken : lexer.at;
	}
	end_run(&lexer);
	line->end = lexer.at;
}

static unsigned digit_value(char digit)
{
	return ((unsigned)digit & 15) + (digit > '9' ? 9 : 0);
}

static void put_hex_digits(struct stream *stream, const struct number *number, size_t at,
                           unsigned marks)
{
	const bool is_swapped = marks & MARK_SWAPPED;

	for (size_t i = 0; i < number->length; i++) {
		const size_t index =
			is_swapped && number->length % 2 == 0 ? (number->length - 1 - i) ^ 1 : i;
		const char c = number->digits[index];
		const unsigned digit = digit_value(c);

		if (c == '_')
			continue;
		if (!stream->half) {
			stream->half = (uint8_t)(1 + (class_of(c) & HEX ? digit : 16));
			continue;
		}

		const bool is_known = stream->half <= 16 && class_of(c) & HEX;

		put_byte(stream, is_known ? (stream->half - 1U) << 4 | digit : 0, at + i - 1,
		         marks | (is_known ? 0 : MARK_UNKNOWN));
		stream->half = 0;
	}
}

void edid_put_number(struct stream *stream, const struct numbered_line *line,
                     const struct number *number, enum notation notation, unsigned marks)
{
	const size_t at = place_of(line, number->digits);

	/* Most numbers are a byte in two hex digits. */
	if (number->length == 2 && (number->base == 16 || notation == NOTATION_HEX) &&
	    !stream->half && class_of(number->digits[0]) & class_of(number->digits[1]) & HEX &&
	    number->base % 16 == 0) {
		put_byte(stream,
		         digit_value(number->digits[0]) << 4 | digit_value(number->digits[1]), at,
		         marks);
		return;
	}

	const unsigned base = number->notations & NOTATION_LITERAL ? number->base
	                      : notation == NOTATION_DECIMAL       ? 10
	                      : notation == NOTATION_OCTAL         ? 8
	                      : notation == NOTATION_BINARY        ? 2
	                                                           : 16;
	uint32_t value = base ? 0 : (uint8_t)*number->digits;

	if (number->base ? base == 16 && number->length > 3 : notation == NOTATION_HEX && base) {
		put_hex_digits(stream, number, at, marks);
		stream->half = number->base ? 0 : stream->half;
		return;
	}
	for (size_t i = 0; base && i < number->length; i++)
		value = number->digits[i] == '_'
		                ? value
		                : value * base + (unsigned)hex_value(number->digits[i]);
	/* Java's bytes are signed. A dash between two numbers is no sign. */
	if (base == 10 && number->digits > line->start && number->digits[-1] == '-' &&
	    (number->digits - 1 == line->start || !is_digit(number->digits[-2])))
		value = 0 - value;
	if (base == 8 && number->length == 6) {
		put_byte(stream, value, at, MARK_SWAPPED);
		value >>= 8;
	}
	put_byte(stream, value, at, 0);
}
