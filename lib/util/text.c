#include "util/text.h"

#include <string.h>

struct text edid_text_on(char *buffer, size_t capacity)
{
	if (capacity)
		buffer[0] = '\0';
	return (struct text){ .data = buffer, .capacity = capacity };
}

void edid_put(struct text *text, const char *bytes, size_t count)
{
	const size_t needed = text->length + count + 1;

	if (needed > text->capacity && (text->failed || !text->grow || !text->grow(text, needed))) {
		text->failed = true;
		if (!text->capacity)
			return;
		count = text->capacity - text->length - 1;
	}
	memcpy(text->data + text->length, bytes, count);
	text->length += count;
	text->data[text->length] = '\0';
}

void edid_puts(struct text *text, const char *string)
{
	edid_put(text, string, strlen(string));
}

void edid_put_repeated(struct text *text, char character, size_t count)
{
	while (count--)
		edid_put(text, &character, 1);
}

void edid_put_hex(struct text *text, const uint8_t *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++)
		edid_print(text, "%02x", bytes[i]);
}

void edid_truncate(struct text *text, size_t length)
{
	if (length < text->length) {
		text->length = length;
		text->data[length] = '\0';
	}
}

void edid_put_escaped(struct text *text, const char *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (is_printable(bytes[i]))
			edid_put(text, &bytes[i], 1);
		else
			edid_print(text, "\\x%02x", (uint8_t)bytes[i]);
	}
}

struct conversion {
	bool left, zeros, sized;
	size_t width, precision;
};

static void put_padded(struct text *text, const struct conversion *how, const char *bytes,
                       size_t count)
{
	const size_t padding = how->width > count ? how->width - count : 0;

	if (!how->left)
		edid_put_repeated(text, how->zeros ? '0' : ' ', padding);
	edid_put(text, bytes, count);
	if (how->left)
		edid_put_repeated(text, ' ', padding);
}

static void put_integer(struct text *text, const struct conversion *how, char kind,
                        uint64_t magnitude, bool negative)
{
	const char *const digits = kind == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
	const unsigned base = to_lower(kind) == 'x' ? 16 : 10;
	char buffer[24];
	size_t start = sizeof(buffer);

	do {
		buffer[--start] = digits[magnitude % base];
		magnitude /= base;
	} while (magnitude);
	if (negative)
		buffer[--start] = '-';
	put_padded(text, how, buffer + start, sizeof(buffer) - start);
}

static const char *read_conversion(const char *format, va_list *arguments, struct conversion *how)
{
	*how = (struct conversion){ .left = *format == '-', .precision = SIZE_MAX };
	format += how->left;
	how->zeros = *format == '0';
	for (; is_digit(*format); format++)
		how->width = how->width * 10 + (size_t)(*format - '0');
	if (*format == '*') {
		how->width = (size_t)va_arg(*arguments, int);
		format++;
	}
	if (*format == '.') {
		how->precision = (size_t)va_arg(*arguments, int);
		format += strlen(".*");
	}
	how->sized = *format == 'z';
	return format + how->sized;
}

static void put_argument(struct text *text, const struct conversion *how, char kind,
                         va_list *arguments)
{
	if (kind == 's') {
		const char *const string = va_arg(*arguments, const char *);
		size_t length = 0;

		while (length < how->precision && string[length])
			length++;
		put_padded(text, how, string, length);
	} else if (kind == 'c' || kind == '%') {
		edid_put_repeated(text, (char)(kind == 'c' ? va_arg(*arguments, int) : kind), 1);
	} else if (kind == 'd') {
		const int64_t value = va_arg(*arguments, int);

		put_integer(text, how, kind, (uint64_t)(value < 0 ? -value : value), value < 0);
	} else if (how->sized) {
		put_integer(text, how, kind, va_arg(*arguments, size_t), false);
	} else {
		put_integer(text, how, kind, (uint64_t)va_arg(*arguments, unsigned), false);
	}
}

void edid_vprint(struct text *text, const char *format, va_list arguments)
{
	va_list rest;

	va_copy(rest, arguments);
	for (const char *mark; (mark = strchr(format, '%')); format++) {
		struct conversion how;

		edid_put(text, format, (size_t)(mark - format));
		format = read_conversion(mark + 1, &rest, &how);
		put_argument(text, &how, *format, &rest);
	}
	edid_puts(text, format);
	va_end(rest);
}

void edid_print(struct text *text, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	edid_vprint(text, format, arguments);
	va_end(arguments);
}

/* The struct was released without a code, so that is kept in the last byte of its text. */
enum { FAULT_AT = sizeof(((struct edid_error *)NULL)->text) - 1 };

bool edid_fail(struct edid_error *error, size_t line, const char *format, ...)
{
	if (!error)
		return false;

	struct text text = edid_text_on(error->text, FAULT_AT);
	va_list arguments;

	error->line = line;
	error->column = 0;
	va_start(arguments, format);
	edid_vprint(&text, format, arguments);
	va_end(arguments);
	return edid_set_fault(error, EDID_FAULT_INVALID);
}

bool edid_fail_for_memory(struct edid_error *error)
{
	return FAIL_AS(error, EDID_FAULT_MEMORY, 0, OUT_OF_MEMORY);
}

bool edid_set_fault(struct edid_error *error, enum edid_fault fault)
{
	if (error)
		error->text[FAULT_AT] = (char)fault;
	return false;
}

bool edid_take_sized(void *to, const void *from, struct edid_error *error)
{
	copy_sized(to, from);
	return has_size(from) ||
	       edid_fail(error, 0, "the struct's member `size` is not set; set it to its sizeof");
}

enum edid_fault edid_error_code(const struct edid_error *error)
{
	return (enum edid_fault)error->text[FAULT_AT];
}

struct text edid_error_text(struct edid_error *error)
{
	return (struct text){ error->text, strlen(error->text), .capacity = FAULT_AT };
}

const char *edid_version(void)
{
	return EDID_VERSION_STRING;
}

struct phrase edid_decimal(int64_t value, unsigned places)
{
	struct phrase phrase;
	struct text text = TEXT_ON(phrase.text);
	uint64_t magnitude = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
	uint64_t unit = 1;

	for (; places && magnitude % 10 == 0; places--)
		magnitude /= 10;
	for (unsigned i = 0; i < places; i++)
		unit *= 10;
	put_integer(&text, &(struct conversion){ 0 }, 'u', magnitude / unit, value < 0);
	if (places) {
		edid_puts(&text, ".");
		put_integer(&text, &(struct conversion){ .zeros = true, .width = places }, 'u',
		            magnitude % unit, false);
	}
	return phrase;
}

static bool append_digit(int64_t *value, char digit)
{
	if (!is_digit(digit) || *value > (INT64_MAX - 9) / 10)
		return false;
	*value = *value * 10 + (digit - '0');
	return true;
}

bool edid_parse_decimal(const char *string, size_t length, unsigned places, int64_t *value)
{
	const bool negative = length && string[0] == '-';
	size_t at = negative;

	*value = 0;
	for (; at < length && string[at] != '.'; at++)
		if (!append_digit(value, string[at]))
			return false;
	if (at == negative)
		return false;
	for (at++; places; places--, at++)
		if (!append_digit(value, (char)(at < length ? string[at] : '0')))
			return false;
	for (; at < length; at++)
		if (string[at] != '0')
			return false;
	*value = negative ? -*value : *value;
	return true;
}

bool edid_parse_digits(const char *digits, size_t length, unsigned base, uint32_t *value)
{
	uint64_t number = 0;

	if (!length || length > 10)
		return false;
	for (size_t i = 0; i < length; i++) {
		const int digit = hex_value(digits[i]);

		if (digit < 0 || digit >= (int)base)
			return false;
		number = number * base + (unsigned)digit;
	}
	*value = (uint32_t)number;
	return number <= UINT32_MAX;
}

bool edid_parse_code(const char *value, uint32_t *code)
{
	return value[0] == '0' && to_lower(value[1]) == 'x' &&
	       edid_parse_digits(value + 2, strlen(value + 2), 16, code);
}

bool edid_parse_positive(const char *text, size_t length, unsigned places, uint32_t *value)
{
	int64_t number;

	if (!edid_parse_decimal(text, length, places, &number) || number <= 0 || number > INT32_MAX)
		return false;
	*value = (uint32_t)number;
	return true;
}

bool edid_parse_extent(const char *text, size_t length, unsigned places, uint32_t *width,
                       uint32_t *height)
{
	size_t first = 0;

	while (first < length && to_lower(text[first]) != 'x')
		first++;
	return first < length && edid_parse_positive(text, first, places, width) &&
	       edid_parse_positive(text + first + 1, length - first - 1, places, height);
}

bool edid_has_ending(const char *string, const char *ending)
{
	size_t at = strlen(string);

	for (size_t i = strlen(ending); i--;)
		if (!at || to_lower(string[--at]) != to_lower(ending[i]))
			return false;
	return true;
}
