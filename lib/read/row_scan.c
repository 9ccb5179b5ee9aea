/* Each line's best run of tokens that are alike and evenly separated. */
#include <string.h>

#include "read/rows.h"

/* A run this long is a row even beside a longer one, as in one-line XML. */
enum { OWN_ROW_NIBBLES = 128, NOT_A_SEPARATOR = 0 };

struct token {
	const char *start, *end;
	const char *digits; /* NULL unless it could be data. */
	size_t length;
	uint8_t style;
	int value;      /* Where the digits are not hex, else -1. */
	char separator; /* What kind lies before it: punctuation, ' ' or NOT_A_SEPARATOR. */
	bool spaced;
};

struct run {
	struct token first, last;
	const char *label;
	size_t tokens, nibbles;
	char separator;
};

struct scanner {
	struct rows *rows;
	enum notation notation;
	struct line line;
	const char *at;
	bool skips_comments;
	bool after_noise, after_star;
	bool is_patch;
};

static bool is_token_character(char c)
{
	return is_alnum(c) || c == '?';
}

static int nibble_of(char c)
{
	return c == '?' || to_lower(c) == 'x' ? UNKNOWN_NIBBLE : hex_value(c);
}

static bool are_nibbles(const char *digits, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if (nibble_of(digits[i]) < 0)
			return false;
	return length > 0;
}

static void classify_hex(struct token *token, char before, bool unpadded)
{
	const char *digits = token->start;
	size_t length = (size_t)(token->end - digits);
	const bool has_0x = length > 2 && digits[0] == '0' && to_lower(digits[1]) == 'x';
	const size_t prefix = has_0x ? 2 : before == '\\' && *digits == 'x';
	const int last = to_lower(token->end[-1]);
	const bool has_suffix = length > 2 && (has_0x ? last == 'u' : last == 'h' && length <= 4);
	const bool is_marked = prefix || has_suffix || before == '$';

	digits += prefix;
	length -= prefix + has_suffix;
	if (has_suffix && length == 3 && *digits == '0') {
		digits++;
		length--;
	}
	if (!are_nibbles(digits, length) || (unpadded && length > 2))
		return;
	token->digits = digits;
	token->length = length;
	token->style =
		(uint8_t)(length == 1 && (is_marked || unpadded) ? 2 : MIN(length, STYLE_STRING));
	token->style |= is_marked && token->style != STYLE_STRING ? STYLE_PREFIXED : 0;
}

static void classify_decimal(struct token *token, bool negative)
{
	const size_t length = (size_t)(token->end - token->start);
	uint32_t value;

	if (length > 3 || !edid_parse_digits(token->start, length, 10, &value) ||
	    value > (negative ? 128U : 255U))
		return;
	token->digits = token->start;
	token->value = (int)((negative ? 256 - value : value) % 256);
	token->length = token->style = 2;
}

/* od pads an octal byte to three digits and a word to six. */
static void classify_octal(struct token *token)
{
	const size_t length = (size_t)(token->end - token->start);
	const uint8_t nibbles = length == 6 ? 4 : 2;
	uint32_t value;

	if ((length != 3 && length != 6) || !edid_parse_digits(token->start, length, 8, &value) ||
	    value >> 4 * nibbles)
		return;
	token->digits = token->start;
	token->value = (int)value;
	token->length = token->style = nibbles;
}

/* Eight bits are as plainly a byte as two digits after 0x. */
static void classify_binary(struct token *token)
{
	const size_t prefix = token->start[0] == '0' && to_lower(token->start[1]) == 'b' ? 2 : 0;
	const size_t length = (size_t)(token->end - token->start) - prefix;
	uint32_t value;

	if (length != 8 || !edid_parse_digits(token->start + prefix, length, 2, &value))
		return;
	token->digits = token->start;
	token->value = (int)value;
	token->length = 2;
	token->style = 2 | STYLE_PREFIXED;
}

static bool is_dash_pair(const struct scanner *scanner, const char *at)
{
	return at[0] == '-' && at[1] == '-' && at > scanner->line.start && at[-1] == ' ' &&
	       (at[2] == ' ' || at + 2 == scanner->line.end);
}

static const char *skip_comment(const struct scanner *scanner, const char *at)
{
	if (!scanner->skips_comments || at[0] != '/' || (at[1] != '*' && at[1] != '/'))
		return at;

	const char *const close =
		at[1] == '*' ? edid_find_word(at + 2, scanner->line.end, "*/") : NULL;

	return close ? close + 2 : scanner->line.end;
}

static void read_separator(struct scanner *scanner, struct token *token)
{
	token->separator = ' ';
	while (scanner->at < scanner->line.end && !is_token_character(*scanner->at) &&
	       !is_dash_pair(scanner, scanner->at)) {
		const char *const past_comment = skip_comment(scanner, scanner->at);
		const char c = (char)(past_comment == scanner->at ? *scanner->at : ' ');

		scanner->at = MAX(past_comment, scanner->at + 1);
		token->spaced |= is_blank_character(c);
		if (is_blank_character(c) || strchr("-\"'\\$", c))
			continue;
		if (!strchr(",;:|.", c))
			token->separator = NOT_A_SEPARATOR;
		else if (token->separator == ' ')
			token->separator = c;
	}
}

static bool next_token(struct scanner *scanner, struct token *token)
{
	*token = (struct token){ .value = -1 };
	read_separator(scanner, token);
	token->start = scanner->at;
	if (scanner->at >= scanner->line.end)
		return false;
	if (*scanner->at == '-') {
		token->end = scanner->at += 2;
		token->digits = "??";
		token->length = token->style = 2;
		return true;
	}
	while (is_token_character(*scanner->at))
		scanner->at++;
	token->end = scanner->at;

	const size_t column = (size_t)(token->start - scanner->line.start);
	const char before = (char)(column ? token->start[-1] : ' ');

	if (scanner->notation == NOTATION_DECIMAL)
		classify_decimal(token,
		                 before == '-' && (column < 2 || !is_digit(token->start[-2])));
	else if (scanner->notation == NOTATION_OCTAL)
		classify_octal(token);
	else if (scanner->notation == NOTATION_BINARY)
		classify_binary(token);
	else
		classify_hex(token, before, scanner->notation == NOTATION_UNPADDED);
	return true;
}

static size_t nibbles_in(const struct token *token)
{
	return token->style % STYLE_PREFIXED == 2 ? 2 : token->length;
}

/* "0O" or "l1" among bytes is a byte that a scanner or a typist mangled. */
static void adopt_mangled(const struct run *run, struct token *token)
{
	if (!token->digits && run->tokens && run->first.style == 2 && run->first.value < 0 &&
	    token->end - token->start == 2 &&
	    token->separator == (run->tokens > 1 ? run->separator : ' ') &&
	    (is_digit(token->start[0]) || is_digit(token->start[1]))) {
		token->digits = "??";
		token->length = token->style = 2;
	}
}

static bool ends_line(const struct scanner *scanner, const char *at)
{
	while (at < scanner->line.end && skip_comment(scanner, at) == at &&
	       strchr(" \t,;\\})]>\"'|", *at))
		at++;
	return at == scanner->line.end || skip_comment(scanner, at) != at || *at == '[' ||
	       *at == '<';
}

static bool extends(const struct scanner *scanner, const struct run *run, const struct token *token)
{
	const uint8_t width = token->style % STYLE_PREFIXED;

	if (!run->tokens || !token->digits || token->separator == NOT_A_SEPARATOR)
		return false;
	/* Forums break long strings with a space. */
	if (run->first.style == STYLE_STRING)
		return token->separator == ' ' && token->style < STYLE_PREFIXED &&
		       (width >= 8 || ends_line(scanner, token->end));
	if (token->style != run->first.style || (width != 2 && width != 4 && width != 8))
		return false;
	return run->tokens == 1 || token->separator == run->separator ||
	       (run->separator == ' ' && run->tokens % 4 == 0);
}

static struct run run_of(const struct token *token, const char *label)
{
	return (struct run){ *token, *token, label, token->digits != NULL, nibbles_in(token), ' ' };
}

static void append(struct run *run, const struct token *token)
{
	if (run->tokens++ == 1)
		run->separator = token->separator;
	run->nibbles += nibbles_in(token);
	run->last = *token;
}

static void put_token(struct text *nibbles, const struct token *token)
{
	if (token->value >= 0) {
		for (size_t left = token->length; left; left -= 2)
			put_nibbles(nibbles, (uint32_t)token->value >> 4 * (left - 2));
		return;
	}
	edid_put_repeated(nibbles, 0, nibbles_in(token) - token->length);
	for (size_t i = 0; i < token->length; i++)
		edid_put(nibbles, &(char){ (char)nibble_of(token->digits[i]) }, 1);
}

/* Whether the rest of the line spells the letters and digits among a row's bytes. */
static bool is_ascii_column(const char *rest, const char *end, const char *nibbles, size_t count)
{
	for (size_t i = 0; i + 1 < count; i += 2) {
		const int byte = nibbles[i] << 4 | nibbles[i + 1];

		/* i2cdump shows an unread byte as an X. */
		if (!is_alnum(byte) && nibbles[i] != UNKNOWN_NIBBLE)
			continue;
		while (rest < end && !is_alnum(*rest))
			rest++;
		if (rest == end || (*rest++ != byte && nibbles[i] != UNKNOWN_NIBBLE))
			return false;
	}
	return !has_alnum(rest, end);
}

/* An ASCII column can only start after a row of 8, 16 or 32 bytes, and maybe an offset. */
static bool at_ascii_column(const struct scanner *scanner, const struct row *row, const char *rest)
{
	const char *const nibbles = scanner->rows->nibbles.data + row->first;
	const size_t count = scanner->rows->nibbles.length - row->first;

	for (size_t width = 16; width <= 64 && scanner->notation != NOTATION_DECIMAL; width *= 2)
		if (count == width || count == width + row->head_nibbles)
			return is_ascii_column(rest, scanner->line.end, nibbles + count - width,
			                       width);
	return false;
}

static uint32_t shape_of(const char *start, const char *end)
{
	uint32_t shape = 0;

	while (start < end) {
		const char *const word = start;
		bool is_number = false;
		uint32_t hash = shape;

		for (; start < end && is_alnum(*start); start++) {
			is_number |= is_digit(*start);
			hash = hash * 31 + (uint8_t)*start;
		}
		if (!is_number && !are_nibbles(word, (size_t)(start - word)))
			shape = hash;
		start++;
	}
	return shape;
}

static bool is_ruler(const char *nibbles, size_t count)
{
	for (size_t i = 0; i < STRONG_NIBBLES; i += 2)
		if (count < STRONG_NIBBLES || nibbles[i] || nibbles[i + 1] != (char)(i / 2))
			return false;
	return true;
}

static void put_run(struct scanner scanner, const struct run *run, const struct row *row)
{
	struct text *const nibbles = &scanner.rows->nibbles;
	struct token token = run->first;

	scanner.at = token.end;
	put_token(nibbles, &token);
	for (size_t i = 1;
	     i < run->tokens && !nibbles->failed && !at_ascii_column(&scanner, row, scanner.at);
	     i++) {
		next_token(&scanner, &token);
		token.separator = run->separator;
		adopt_mangled(run, &token);
		put_token(nibbles, &token);
	}
}

static void add_row(struct scanner *scanner, const struct run *run)
{
	struct rows *const rows = scanner->rows;
	const char *const prefix =
		run->first.start - MIN(run->first.start - scanner->line.start, 256);
	struct row *const all = edid_grow(rows->rows, rows->count, sizeof(*all));
	struct row row = {
		.line_start = (uint32_t)(scanner->line.start - rows->text),
		.line_end = (uint32_t)(scanner->line.end - rows->text),
		.line_number = (uint32_t)scanner->line.number,
		.first = (uint32_t)rows->nibbles.length,
		.label = run->label ? (uint32_t)(run->label - rows->text) + 1 : 0,
		.head = (uint32_t)(run->first.start - rows->text),
		.shape = shape_of(prefix, run->first.start),
		.head_nibbles = (uint16_t)MIN(nibbles_in(&run->first), UINT16_MAX),
		.style = run->first.style,
		.is_lone = run->tokens == 1,
		.after_noise = scanner->after_noise,
		.after_star = scanner->after_star,
	};

	rows->rows = all ? all : rows->rows;
	put_run(*scanner, run, &row);
	rows->failed |= !all || rows->nibbles.failed;
	row.count = (uint32_t)rows->nibbles.length - row.first;
	row.is_bare = !row.shape && ends_line(scanner, run->last.end);
	if (rows->failed || is_ruler(rows->nibbles.data + row.first, row.count))
		return;
	rows->rows[rows->count++] = row;
	scanner->after_noise = scanner->after_star = false;
}

/* Long runs rank by length. A short one must end its line, or else start it. */
static size_t rank_of(const struct scanner *scanner, const struct run *run)
{
	if (run->tokens && (run->nibbles >= STRONG_NIBBLES || scanner->notation == NOTATION_BINARY))
		return run->nibbles;
	if (!run->tokens || !scanner->skips_comments)
		return 0;
	return ends_line(scanner, run->last.end) ? 2 : !run->label;
}

static void weigh(struct scanner *scanner, const struct run *run, struct run *best, bool *added)
{
	if (run->tokens && run->nibbles >= OWN_ROW_NIBBLES) {
		add_row(scanner, run);
		*added = true;
	} else if (rank_of(scanner, run) && rank_of(scanner, run) >= rank_of(scanner, best)) {
		*best = *run;
	}
}

/*
 * Whether the last token of a run belongs to the one after it, as in "00: 00 ff". With no space to
 * tell "17:00 ff" from "12:17 00 ff", it does if the row needs it to make up a multiple of eight.
 */
static bool starts_next_run(struct scanner scanner, const struct token *last, struct token next)
{
	const size_t longest_row = 32;
	size_t count = 1;

	if (last->spaced)
		return next.digits && next.style == last->style && next.separator;
	while (count <= longest_row && next.digits && next.style == last->style &&
	       next.separator == ' ') {
		count++;
		next_token(&scanner, &next);
	}
	return count % 8 == 0;
}

static bool scan_runs(struct scanner *scanner, const char *start)
{
	struct run run = { 0 };
	struct run best = { 0 };
	struct token token;
	const char *before_last = NULL;
	bool added = false;

	for (scanner->at = start; next_token(scanner, &token);) {
		const struct token previous = run.last;

		adopt_mangled(&run, &token);
		if (extends(scanner, &run, &token)) {
			append(&run, &token);
		} else {
			const bool steals =
				run.tokens > 1 && starts_next_run(*scanner, &previous, token);

			weigh(scanner, &run, &best, &added);
			run = steals ? run_of(&previous, before_last)
			             : run_of(&token, previous.start);
			if (steals)
				append(&run, &token);
		}
		before_last = previous.start;
	}
	weigh(scanner, &run, &best, &added);
	if (best.tokens && !added)
		add_row(scanner, &best);
	return added || best.tokens;
}

/* In an INF's HKR line, the data follows four fields, the last of which is a flag. */
static const char *skip_inf_fields(const struct line *line)
{
	const char *const key =
		edid_find_word(line->start, line->start + MIN(line->end - line->start, 80), "hkr");
	size_t commas = 0;

	for (const char *at = key; key && at < line->end; at++)
		if (*at == ',' && ++commas == 4)
			return at + 1;
	return line->start;
}

static void scan_line(struct scanner *scanner)
{
	const struct line *const line = &scanner->line;
	const char *const start = skip_inf_fields(line);
	const char *last = line->end;

	scanner->is_patch |= edid_starts_hunk(line);
	if (scanner->is_patch && *line->start == '-')
		return;
	while (last > start && is_blank_character(last[-1]))
		last--;
	if (last > start && last[-1] == '*' &&
	    (last - 1 == start || is_blank_character(last[-2]))) {
		scanner->after_star = true;
		return;
	}
	scanner->skips_comments = true;
	if (scan_runs(scanner, start))
		return;

	const char *const first = skip_blanks(start, line->end);
	const bool is_comment = skip_comment(scanner, first) != first;

	/* A dump can itself be inside a comment. */
	scanner->skips_comments = false;
	if (!memchr(start, '/', (size_t)(line->end - start)) || !scan_runs(scanner, start))
		scanner->after_noise |= !is_comment && has_alnum(start, line->end);
}

void edid_scan_rows(struct rows *rows, enum notation notation)
{
	struct scanner scanner = { rows, notation, .after_noise = true };

	while (!rows->failed && edid_next_line(rows->text, &scanner.line))
		scan_line(&scanner);
}
