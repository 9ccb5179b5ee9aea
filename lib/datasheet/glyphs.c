#include "datasheet/glyphs.h"

#include <string.h>

enum { WIDEST_SHIFT = 64, FEWEST_WORDS = 3, CASE_SHIFT = 'a' - 'A' };

/* Without their first letters, which may be capitals. */
static const char *const common_words[] = {
	"orizontal",    "ertical",   "hecksum", "requency", "isplay",  "eserved",
	"pecification", "esolution", "oltage",  "eader",    "lanking", "uminance",
};

/* The constant with which one of those words starts at `at`, or 0. */
static int shift_at(const uint8_t *at, const uint8_t *end)
{
	for (size_t i = 0; i < COUNT(common_words); i++) {
		const char *const word = common_words[i];
		const int shift = *word - *at;
		size_t length = 1;

		while (word[length] && at + length < end && word[length] - at[length] == shift)
			length++;
		if (!word[length])
			return shift;
	}
	return 0;
}

int edid_glyph_shift(const char *text, size_t length)
{
	const uint8_t *const end = (const uint8_t *)text + length;
	size_t votes[2 * WIDEST_SHIFT] = { 0 };
	size_t most = FEWEST_WORDS - 1;
	int best = 0;

	for (const uint8_t *at = (const uint8_t *)text; at < end; at++) {
		/* No word is shorter than five letters. */
		const int shift = end - at > 4 && at[0] > ' ' && at[2] > ' ' && at[4] > ' '
		                          ? shift_at(at, end)
		                          : 0;

		if (shift && shift != CASE_SHIFT && shift > -WIDEST_SHIFT && shift < WIDEST_SHIFT &&
		    ++votes[shift + WIDEST_SHIFT] > most) {
			most++;
			best = shift;
		}
	}
	return best;
}

static bool is_layout(char c)
{
	return c == ' ' || c == '\n' || c == '\f' || c == '\r' || c == '\t';
}

/* No other font gives a control character, or this one's space. */
static bool has_sure_glyph(const char *start, const char *end, int shift)
{
	for (const char *at = start; at < end; at++)
		if (!is_layout(*at) && ((uint8_t)*at < ' ' || *at + shift == ' '))
			return true;
	return false;
}

/* A word with no sure sign is in the font if it reads better so. */
static bool reads_better(const char *start, const char *end, int shift, bool is_among_glyphs)
{
	bool is_plain = true;
	bool becomes_plain = true;
	size_t small_letters = 0;

	for (const char *at = start; at < end; at++) {
		const int shifted = (uint8_t)*at + shift;

		if (shift_at((const uint8_t *)at, (const uint8_t *)end) == shift)
			return true;
		is_plain &= is_alnum(*at);
		becomes_plain &= is_alnum(shifted);
		small_letters += is_letter(shifted) && !is_capital(shifted);
	}
	/* A capital and small letters, as "1RWH" gives "Note". */
	const bool becomes_word = is_capital(*start + shift) && small_letters >= 3 &&
	                          start + small_letters + 1 == end;

	return is_among_glyphs && becomes_plain && end - start > 1 && (!is_plain || becomes_word);
}

static void shift_line(char *start, const char *end, int shift)
{
	const bool has_glyphs = has_sure_glyph(start, end, shift);

	for (char *word = start, *next; word < end; word = next + 1) {
		for (next = word; next < end && !is_layout(*next);)
			next++;
		if (!has_sure_glyph(word, next, shift) &&
		    !reads_better(word, next, shift, has_glyphs))
			continue;
		for (char *at = word; at < next; at++)
			*at = (char)(is_printable((uint8_t)*at + shift) ? (uint8_t)*at + shift
			                                                : ' ');
	}
}

void edid_shift_glyphs(char *text, size_t length, int shift)
{
	for (size_t at = 0, end; shift && at < length; at = end + 1) {
		const char *const found = memchr(text + at, '\n', length - at);

		end = found ? (size_t)(found - text) : length;
		shift_line(text + at, text + end, shift);
	}
}
