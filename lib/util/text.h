/* Building text without stdio, so without the locale and, given a buffer, without allocation. */
#ifndef UTIL_TEXT_H
#define UTIL_TEXT_H

#include <stdarg.h>

#include "util/macros.h"

#ifdef __GNUC__
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#else
#define PRINTF_LIKE(string, first)
#endif

/* Always ends in a NUL once it has a buffer. What does not fit is dropped, and `failed` set. */
struct text {
	char *data;
	size_t length, capacity;
	bool (*grow)(struct text *text, size_t capacity);
	bool failed;
};

/* A short string by value, for use as an argument. */
struct phrase {
	char text[48];
};

struct text edid_text_on(char *buffer, size_t capacity);
#define TEXT_ON(array) edid_text_on(array, sizeof(array))

void edid_put(struct text *text, const char *bytes, size_t count);
void edid_puts(struct text *text, const char *string);
void edid_put_repeated(struct text *text, char character, size_t count);
void edid_put_hex(struct text *text, const uint8_t *bytes, size_t count);
void edid_truncate(struct text *text, size_t length);

/* Writes an EDID's bytes as printable ASCII, and the others as \xNN. */
void edid_put_escaped(struct text *text, const char *bytes, size_t count);

/* Knows %s, %c, %d, %u, %x and %X, with the flags - and 0, a width, .* and z. */
void edid_print(struct text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void edid_vprint(struct text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* Fills `error`, if there is one, and returns false. */
bool edid_fail(struct edid_error *error, size_t line, const char *format, ...) PRINTF_LIKE(3, 4);

#define OUT_OF_MEMORY "out of memory"
bool edid_fail_for_memory(struct edid_error *error);

/* Gives an error that has been filled its kind, and returns false. */
bool edid_set_fault(struct edid_error *error, enum edid_fault fault);
#define FAIL_AS(error, fault, ...) (edid_fail(error, __VA_ARGS__) || edid_set_fault(error, fault))

/* copy_sized() for a caller's struct, which is refused if its size is not set. */
bool edid_take_sized(void *to, const void *from, struct edid_error *error);

/* For adding to an error's text. */
struct text edid_error_text(struct edid_error *error);

/* `value` over ten to the power of `places`, without trailing zeros. */
struct phrase edid_decimal(int64_t value, unsigned places);

/* The reverse. Fails on anything but a plain decimal with at most that many places. */
bool edid_parse_decimal(const char *string, size_t length, unsigned places, int64_t *value);

/* The same for a number above 0, and for two of those around an 'x'. */
bool edid_parse_positive(const char *text, size_t length, unsigned places, uint32_t *value);
bool edid_parse_extent(const char *text, size_t length, unsigned places, uint32_t *width,
                       uint32_t *height);

/* <ctype.h> follows the locale; these do not. */
static inline bool is_digit(int c)
{
	return c >= '0' && c <= '9';
}

static inline bool is_capital(int c)
{
	return c >= 'A' && c <= 'Z';
}

static inline int to_lower(int c)
{
	return is_capital(c) ? c - 'A' + 'a' : c;
}

static inline bool is_letter(int c)
{
	return to_lower(c) >= 'a' && to_lower(c) <= 'z';
}

static inline bool is_alnum(int c)
{
	return is_digit(c) || is_letter(c);
}

static inline bool is_printable(int c)
{
	return c >= ' ' && c <= '~';
}

/* The value of a hex digit, or -1. */
static inline int hex_value(int c)
{
	if (is_digit(c))
		return c - '0';
	return to_lower(c) >= 'a' && to_lower(c) <= 'f' ? to_lower(c) - 'a' + 10 : -1;
}

/* Reads one to ten digits in `base`, and nothing else. */
bool edid_parse_digits(const char *digits, size_t length, unsigned base, uint32_t *value);

static inline const char *plural(size_t count)
{
	return count == 1 ? "" : "s";
}

/* In any case. */
bool edid_has_ending(const char *string, const char *ending);

/* Reads "0x" and hex digits. */
bool edid_parse_code(const char *value, uint32_t *code);

#define BASE64_ALPHABET "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

#endif
