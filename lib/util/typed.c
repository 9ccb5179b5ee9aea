#include "util/typed.h"

static const char *const spellings[][2] = {
	{ " ", "" },
	{ "\t", "" },
	{ ",", "." },
	{ "*", "x" },
	{ "\xc2\xa0", "" },      /* No-break space */
	{ "\xc3\x97", "x" },     /* Multiplication sign */
	{ "\xe2\x80\x93", "-" }, /* En dash */
};

static size_t length_if_at(const char *text, const char *word)
{
	size_t length = 0;

	while (word[length] && to_lower(text[length]) == to_lower(word[length]))
		length++;
	return word[length] ? 0 : length;
}

/* Three digits after a comma may be thousands, and a space between digits may part two numbers. */
static bool is_doubtful(const char *at, bool is_after_digit)
{
	const size_t digits = strspn(at + 1, "0123456789");

	return is_after_digit && (*at == ',' ? digits == 3 : *at == ' ' && digits);
}

struct phrase edid_plain_value(const char *typed, const char *unit)
{
	struct phrase plain;
	struct text text = TEXT_ON(plain.text);

	while (*typed) {
		const bool is_after_digit = text.length && is_digit(text.data[text.length - 1]);
		size_t taken = is_after_digit ? length_if_at(typed, unit) : 0;

		for (size_t i = 0;
		     !taken && i < COUNT(spellings) && !is_doubtful(typed, is_after_digit); i++)
			if ((taken = length_if_at(typed, spellings[i][0])))
				edid_puts(&text, spellings[i][1]);
		if (!taken)
			edid_print(&text, "%c", to_lower(*typed));
		typed += MAX(taken, 1);
	}
	return text.failed ? (struct phrase){ "" } : plain;
}
