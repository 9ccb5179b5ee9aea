/* JSON values to and from text, and errors that name their place. */
#include <string.h>

#include "util/escape.h"
#include "util/suggest.h"
#include "json/json.h"

enum { LINE_WIDTH = 120, INDENT = 2 };

json_t *edid_json_scalar(const char *text, size_t length)
{
	int64_t number;

	if (edid_parse_decimal(text, length, 0, &number))
		return json_integer(number);
	if (edid_parse_decimal(text, length, UNITY_PLACES, &number))
		return json_real((double)number / (double)UNITY);
	return json_stringn(text, length);
}

struct phrase edid_json_phrase(const json_t *value)
{
	const double real = json_real_value(value);
	const double largest = 9e9;
	struct phrase phrase;
	struct text text = TEXT_ON(phrase.text);

	if (json_is_integer(value))
		return edid_decimal(json_integer_value(value), 0);
	if (json_is_real(value) && real > -largest && real < largest)
		return edid_decimal((int64_t)(real * (double)UNITY + (real < 0 ? -0.5 : 0.5)),
		                    UNITY_PLACES);
	if (json_is_string(value))
		edid_put_escaped(&text, json_string_value(value), json_string_length(value));
	else if (json_is_boolean(value))
		edid_puts(&text, json_is_true(value) ? "true" : "false");
	else if (json_is_real(value))
		edid_puts(&text, "a huge number");
	else if (json_is_null(value))
		edid_puts(&text, "null");
	else
		edid_puts(&text, json_is_array(value) ? "a list" : "an object");
	return phrase;
}

/* With an `indent` of 0, everything goes on one line. */
static void print_value(struct text *text, const json_t *value, size_t indent);

static void print_member(struct text *text, const char *key, const json_t *value, size_t index,
                         size_t indent)
{
	edid_puts(text, index ? "," : "");
	if (indent || index)
		edid_puts(text, indent ? "\n" : " ");
	edid_put_repeated(text, ' ', indent);

	const size_t line_start = text->length - MIN(indent, text->length);

	if (key) {
		edid_put_json_string(text, key, strlen(key));
		edid_puts(text, ": ");
	}

	const size_t start = text->length;
	const bool holds_containers =
		json_is_object(value) || json_is_object(json_array_get(value, 0));

	print_value(text, value, 0);
	if (indent && holds_containers && text->length - line_start > LINE_WIDTH) {
		edid_truncate(text, start);
		print_value(text, value, indent + INDENT);
	}
}

static void print_container(struct text *text, const json_t *container, size_t indent)
{
	const char *key;
	const json_t *value;
	size_t index = 0;

	edid_puts(text, json_is_object(container) ? "{" : "[");
	EACH_MEMBER (container, key, value)
		print_member(text, key, value, index++, indent);
	for (; index < json_array_size(container); index++)
		print_member(text, NULL, json_array_get(container, index), index, indent);
	if (indent) {
		edid_puts(text, "\n");
		edid_put_repeated(text, ' ', indent - INDENT);
	}
	edid_puts(text, json_is_object(container) ? "}" : "]");
}

static void print_value(struct text *text, const json_t *value, size_t indent)
{
	if (json_is_object(value) || json_is_array(value))
		print_container(text, value, indent);
	else if (json_is_string(value))
		edid_put_json_string(text, json_string_value(value), json_string_length(value));
	else
		edid_puts(text, edid_json_phrase(value).text);
}

void edid_json_print(struct text *text, const json_t *value)
{
	print_value(text, value, INDENT);
	edid_puts(text, "\n");
}

size_t edid_json_enter(struct json_place *place, const char *key)
{
	const size_t parent = place->path.length;

	edid_puts(&place->path, parent ? "." : "");
	edid_put_for_terminal(&place->path, key);
	return parent;
}

bool edid_json_refuse(const struct json_place *place, const char *format, ...)
{
	char cause[MESSAGE_CAPACITY];
	struct text text = TEXT_ON(cause);
	va_list arguments;

	va_start(arguments, format);
	edid_vprint(&text, format, arguments);
	va_end(arguments);
	return edid_fail(place->error, 0, "%s: %s",
	                 place->path.length ? place->path.data : "the document", cause);
}

bool edid_json_check_keys(struct json_place *place, const json_t *object, const char *const *known)
{
	const char *key;
	const json_t *value;

	if (object && !json_is_object(object))
		return edid_json_refuse(place, "expected an object in braces, not %s",
		                        edid_json_phrase(object).text);
	EACH_MEMBER (object, key, value) {
		struct suggestion suggestion = { .typed = key };
		const char *const *name = known;

		while (*name && strcmp(*name, key) != 0)
			name++;
		if (*name)
			continue;
		for (name = known; *name; name++)
			edid_suggest(&suggestion, *name);
		edid_json_enter(place, key);
		edid_json_refuse(place, "unknown key; the nearest known key is \"%s\"",
		                 suggestion.nearest);
		return edid_set_fault(place->error, EDID_FAULT_UNKNOWN_PATH);
	}
	return true;
}
