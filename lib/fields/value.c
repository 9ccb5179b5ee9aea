#include "fields/value.h"

#include <string.h>

#include "codec/base.h"

enum { LONGEST_SET = 240 };

bool edid_value_name(const struct field *field, uint32_t index, struct text *name)
{
	if (field->name_bit)
		return field->name_bit(index, name);
	if (!field->names || index < field->first_named)
		return false;

	const char *start = field->names;

	for (index -= field->first_named; index; index--) {
		start = strchr(start, '|');
		if (!start)
			return false;
		start++;
	}

	const char *const bar = strchr(start, '|');
	const size_t length = bar ? (size_t)(bar - start) : strlen(start);

	edid_put(name, start, length);
	return length > 0;
}

void edid_set_member(const struct field *field, uint32_t index, struct text *name)
{
	if (!edid_value_name(field, index, name))
		edid_print(name, "bit%u", index);
}

uint32_t edid_name_count(const struct field *field)
{
	if (field->kind == FIELD_SET)
		return field->size ? field->size : LONGEST_SET;
	if (field->name_bit)
		return bits_max(field->bits) + 1;

	uint32_t count = field->names != NULL;

	for (const char *c = field->names; c && *c; c++)
		count += *c == '|';
	return count;
}

void edid_list_names(const struct field *field, struct text *list)
{
	const char *separator = "";

	for (uint32_t i = 0; i < edid_name_count(field); i++) {
		struct phrase name;
		struct text text = TEXT_ON(name.text);

		if (edid_value_name(field, field->first_named + i, &text)) {
			edid_print(list, "%s%s", separator, name.text);
			separator = ", ";
		}
	}
}

static bool find_name(const struct field *field, const char *value, uint32_t *code)
{
	for (uint32_t i = 0; i < edid_name_count(field); i++) {
		struct phrase name;
		struct text text = TEXT_ON(name.text);

		*code = field->first_named + i;
		if (edid_value_name(field, *code, &text) && !strcmp(name.text, value))
			return true;
	}
	return false;
}

/* A number's *rank* orders its codes by quantity: it is the code, but for signed numbers. */
static uint32_t sign_bit(const struct field *field)
{
	return field->traits & SIGNED ? bits_max(field->bits) / 2 + 1 : 0;
}

static uint32_t top_rank(const struct field *field)
{
	if (field->max)
		return field->max;
	return bits_max(field->bits) -
	       (field->names && field->first_named == bits_max(field->bits));
}

static int64_t quantity(const struct field *field, uint32_t rank, const struct scope *scope)
{
	if (field->curve)
		return field->curve(rank, scope);
	return ((int64_t)rank - sign_bit(field) + field->bias) * MAX(field->step, 1) * UNITY /
	       MAX(field->divisor, 1);
}

void edid_value_range(const struct field *field, const struct scope *scope, int64_t *least,
                      int64_t *greatest)
{
	*least = quantity(field, field->min, scope);
	*greatest = quantity(field, top_rank(field), scope);
}

/* Fails for a quantity that lies more than half a step outside the range. */
static bool nearest_rank(const struct field *field, int64_t wanted, const struct scope *scope,
                         uint32_t *rank)
{
	uint32_t low = field->min;
	uint32_t high = top_rank(field);
	const int64_t least = quantity(field, low, scope);
	const int64_t greatest = quantity(field, high, scope);

	if (wanted < least || wanted > greatest + (greatest - quantity(field, high - 1, scope)) / 2)
		return false;
	while (low < high) {
		const uint32_t middle = low + (high - low) / 2;

		if (quantity(field, middle, scope) < wanted)
			low = middle + 1;
		else
			high = middle;
	}
	*rank = low - (low > field->min && wanted - quantity(field, low - 1, scope) <
	                                           quantity(field, low, scope) - wanted);
	return true;
}

/* The shortest decimal that parses back to `rank`, if there is one. */
static bool shortest_quantity(const struct field *field, uint32_t rank, const struct scope *scope,
                              int64_t *shown)
{
	const int64_t exact = quantity(field, rank, scope);

	*shown = exact;
	if (!field->curve && !(field->traits & ROUNDS))
		return true;
	for (int64_t unit = field->traits & ROUNDS ? UNITY : 1; unit; unit /= 10) {
		uint32_t again;

		*shown = (exact + unit / 2) / unit * unit;
		if (nearest_rank(field, *shown, scope, &again) && again == rank)
			return true;
	}
	return false;
}

static void format_dotted(const struct field *field, uint32_t code, struct text *value)
{
	const uint32_t width = bits_width(field->bits) / field->size;

	for (uint32_t part = field->size; part--;)
		edid_print(value, "%u%s", code >> part * width & ones(width), part ? "." : "");
}

static bool parse_dotted(const struct field *field, const char *value, uint32_t *code)
{
	const uint32_t width = bits_width(field->bits) / field->size;

	*code = 0;
	for (uint32_t part = field->size; part--;) {
		const char *const end = strchr(value, part ? '.' : '\0');
		uint32_t number;

		if (!end || !edid_parse_digits(value, (size_t)(end - value), 10, &number) ||
		    number > ones(width))
			return false;
		*code = *code << width | number;
		value = end + 1;
	}
	return true;
}

bool edid_value_format(const struct field *field, uint32_t code, const struct scope *scope,
                       struct text *value)
{
	const size_t start = value->length;
	const uint32_t rank = code ^ sign_bit(field);
	int64_t shown;

	if (edid_value_name(field, code, value))
		return edid_parse_decimal(value->data + start, value->length - start, UNITY_PLACES,
		                          &shown);
	if (field->kind == FIELD_NUMBER && rank <= top_rank(field) &&
	    shortest_quantity(field, rank, scope, &shown)) {
		edid_puts(value, edid_decimal(shown, UNITY_PLACES).text);
		return true;
	}
	if (field->kind == FIELD_FLAG)
		edid_puts(value, code ? "true" : "false");
	else if (field->kind == FIELD_DOTTED)
		format_dotted(field, code, value);
	else if (field->kind == FIELD_LETTERS)
		edid_puts(value, edid_letters_phrase(code).text);
	else
		edid_print(value, "0x%0*x", (int)(bits_width(field->bits) + 7) / 8 * 2, code);
	return false;
}

static void describe_numbers(const struct field *field, const struct scope *scope, struct text *why)
{
	const int64_t shown_to = UNITY / 10000;
	int64_t least;
	int64_t greatest;

	edid_value_range(field, scope, &least, &greatest);
	edid_print(why, "the range is %s to %s%s%s", edid_decimal(least / shown_to, 4).text,
	           edid_decimal(greatest / shown_to, 4).text, field->unit ? " " : "",
	           field->unit ? field->unit : "");
	if (!field->curve && !(field->traits & ROUNDS) && (field->step || field->divisor))
		edid_print(why, ", in multiples of %s",
		           edid_decimal(MAX(field->step, 1) * UNITY / MAX(field->divisor, 1),
		                        UNITY_PLACES)
		                   .text);
	if (edid_name_count(field)) {
		edid_puts(why, ", or ");
		edid_list_names(field, why);
	}
}

static bool parse_number(const struct field *field, const char *value, const struct scope *scope,
                         uint32_t *code, struct text *why)
{
	/* Hex is the stored code. On a scaled field it could as well be meant as the quantity. */
	const bool takes_code = field->curve || !(field->bias || field->step || field->divisor);
	int64_t wanted;
	uint32_t rank;

	if (takes_code && edid_parse_code(value, code) &&
	    *code <= (field->curve ? bits_max(field->bits) : top_rank(field)))
		return true;
	if (!edid_parse_decimal(value, strlen(value), UNITY_PLACES, &wanted)) {
		edid_puts(why, "is not a number that fits; ");
	} else if (!nearest_rank(field, wanted, scope, &rank)) {
		edid_puts(why, "does not fit; ");
	} else if (!(field->traits & ROUNDS) && quantity(field, rank, scope) != wanted) {
		edid_print(why, "cannot be stored exactly (the nearest is %s); ",
		           edid_decimal(quantity(field, rank, scope), UNITY_PLACES).text);
	} else {
		*code = rank ^ sign_bit(field);
		return true;
	}
	describe_numbers(field, scope, why);
	return false;
}

bool edid_value_parse(const struct field *field, const char *value, const struct scope *scope,
                      uint32_t *code, struct text *why)
{
	const uint32_t max = bits_max(field->bits);

	if (find_name(field, value, code))
		return true;
	switch (field->kind) {
	case FIELD_NUMBER:
		return parse_number(field, value, scope, code, why);
	case FIELD_FLAG:
		*code = !strcmp(value, "true");
		edid_puts(why, "is neither true nor false");
		return *code || !strcmp(value, "false");
	case FIELD_CHOICE:
		edid_puts(why, "is not one of ");
		edid_list_names(field, why);
		return edid_parse_code(value, code) && *code <= max;
	case FIELD_DOTTED:
		edid_print(why, "is not %u numbers from 0 to %u with dots between", field->size,
		           ones(bits_width(field->bits) / field->size));
		return parse_dotted(field, value, code);
	case FIELD_LETTERS:
		edid_puts(why, "is not three capital letters, A to Z");
		return edid_parse_letters(value, code);
	default:
		edid_print(why, "does not fit; the range is 0x00 to 0x%02x (0 to %u)", max, max);
		return (edid_parse_code(value, code) ||
		        edid_parse_digits(value, strlen(value), 10, code)) &&
		       *code <= max;
	}
}
