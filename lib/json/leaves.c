/* JSON values into bits. */
#include <string.h>

#include "codec/descriptor.h"
#include "fields/value.h"
#include "util/escape.h"
#include "json/encode.h"

bool edid_give_bits(struct target *target, size_t origin, uint32_t bits, uint32_t code)
{
	uint8_t *const given = target->given + MIN(origin, OVERFLOW_AT);

	if (bits_get(given, bits))
		return REFUSE(target, "sets bits that an earlier key, or \"reserved\", has set; "
		                      "remove one of them");
	bits_put(given, bits, bits_max(bits));
	bits_put(target_at(target, origin), bits, code);
	target->needed = MAX(target->needed, origin + bits_end(bits));
	return true;
}

static bool encode_usual(struct target *target, const struct field *field, size_t origin,
                         bool group_given)
{
	const struct scope scope = target_scope(target, origin);

	if (field->traits & VIEW || bits_get(target->given + MIN(origin, OVERFLOW_AT), field->bits))
		return true;
	if (field->traits & REQUIRED)
		return REFUSE(target, "is missing, and has no usual value");
	/* Output omits false flags, so a flag is usual only if its whole group is left out. */
	if (field->kind != FIELD_FLAG || !group_given)
		bits_put(target_at(target, origin), field->bits,
		         field->derive ? field->derive(&scope) : field->usual);
	return true;
}

bool edid_encode_scalar(struct target *target, const struct field *field, size_t origin,
                        const json_t *value, bool group_given)
{
	const struct scope scope = target_scope(target, origin);
	char reason[MESSAGE_CAPACITY];
	struct text why = TEXT_ON(reason);
	uint32_t code;

	if (field->traits & FOLLOWS)
		target->cursor += bits_end(field->bits);
	if (!value)
		return encode_usual(target, field, origin, group_given);

	const struct phrase text = edid_json_phrase(value);
	const char *const quote = json_is_string(value) ? "\"" : "";

	if (!edid_value_parse(field, text.text, &scope, &code, &why))
		return REFUSE(target, "%s%s%s %s", quote, text.text, quote, reason);
	if (field->kind == FIELD_FLAG && !code)
		return true;
	if (!edid_give_bits(target, origin, field->bits, code))
		return false;
	return !field->when || field->traits & VIEW || field->when(&scope) ||
	       REFUSE(target, "%s would be read back as something else", text.text);
}

static bool find_member(const struct field *field, const char *wanted, uint32_t *index)
{
	for (*index = 0; *index < edid_name_count(field); ++*index) {
		struct phrase name;
		struct phrase number;
		struct text name_text = TEXT_ON(name.text);
		struct text number_text = TEXT_ON(number.text);

		/* "bitN" stays valid after the bit has been given a name. */
		edid_set_member(field, *index, &name_text);
		edid_print(&number_text, "bit%u", *index);
		if (!strcmp(wanted, name.text) || !strcmp(wanted, number.text))
			return true;
	}
	return field->old_names && find_member(&(struct field){ .kind = FIELD_SET,
	                                                        .size = field->size,
	                                                        .names = field->old_names },
	                                       wanted, index);
}

bool edid_encode_set(struct target *target, const struct field *field, size_t start,
                     const json_t *value)
{
	if (value && !json_is_array(value))
		return REFUSE(target, "expected a list in brackets, not %s",
		              edid_json_phrase(value).text);
	for (size_t i = 0; i < json_array_size(value); i++) {
		const struct phrase member = edid_json_phrase(json_array_get(value, i));
		char names[320];
		struct text list = TEXT_ON(names);
		uint32_t index;

		if (!find_member(field, member.text, &index)) {
			edid_list_names(field, &list);
			return REFUSE(target, "\"%s\" is not one of %s%s", member.text, names,
			              list.failed ? "..." : "");
		}
		bits_put(target_at(target, start), set_member_bits(field, index), 1);
		target->needed = MAX(target->needed,
		                     start + (field->size ? field->size - 1U : index) / 8 + 1);
	}
	return true;
}

static bool read_hex(struct target *target, const json_t *value, struct hex *hex)
{
	const char *digits = json_string_value(value);
	size_t count = 0;

	*hex = (struct hex){ 0 };
	if (value && (!digits || strlen(digits) != json_string_length(value)))
		return REFUSE(target, "expected hex digits in quotes, not %s",
		              edid_json_phrase(value).text);
	if (digits && digits[0] == '0' && to_lower(digits[1]) == 'x')
		digits += 2;
	for (; digits && *digits; digits++) {
		if (*digits == ' ')
			continue;
		if (hex_value(*digits) < 0)
			return REFUSE(target, "character %zu is not a hex digit",
			              (size_t)(digits - json_string_value(value)) + 1);
		if (count == 2 * sizeof(hex->bytes))
			return REFUSE(target, "holds more than the %zu bytes of a block",
			              sizeof(hex->bytes));
		hex->bytes[count / 2] = (uint8_t)(hex->bytes[count / 2] << 4 | hex_value(*digits));
		count++;
	}
	hex->size = count / 2;
	return count % 2 == 0 || REFUSE(target, "has %zu hex digits; each byte takes two", count);
}

bool edid_read_hex_member(struct target *target, const json_t *object, const char *key,
                          struct hex *hex)
{
	const size_t parent = edid_json_enter(&target->encoder->place, key);

	if (!read_hex(target, member_of(object, key), hex))
		return false;
	edid_truncate(&target->encoder->place.path, parent);
	return true;
}

static bool read_count(struct target *target, const json_t *value, uint32_t max, size_t *count)
{
	const struct phrase text = edid_json_phrase(value);
	uint32_t number;

	if ((!edid_parse_code(text.text, &number) &&
	     !edid_parse_digits(text.text, strlen(text.text), 10, &number)) ||
	    number > max)
		return REFUSE(target, "%s does not fit; the range is 0 to %u", text.text, max);
	*count = number;
	return true;
}

bool edid_read_count_member(struct target *target, const json_t *object, const char *key,
                            uint32_t max, size_t *count)
{
	const size_t parent = edid_json_enter(&target->encoder->place, key);

	if (member_of(object, key) && !read_count(target, member_of(object, key), max, count))
		return false;
	edid_truncate(&target->encoder->place.path, parent);
	return true;
}

static bool read_text(struct target *target, const json_t *value, size_t room, struct hex *text)
{
	const size_t length = json_string_length(value);

	*text = (struct hex){ 0 };
	if (value && !json_is_string(value))
		return REFUSE(target, "expected a text in quotes, not %s",
		              edid_json_phrase(value).text);
	for (size_t at = 0; at < length; text->size++) {
		const uint32_t character =
			edid_next_character(json_string_value(value), length, &at);

		if (character > UINT8_MAX)
			return REFUSE(target,
			              "character %zu (U+%04X) has no byte in an EDID; use ASCII",
			              text->size + 1, character);
		if (text->size < room)
			text->bytes[text->size] = (uint8_t)character;
	}
	return text->size <= room || REFUSE(target, "\"%s\" has %zu characters; at most %zu fit",
	                                    edid_json_phrase(value).text, text->size, room);
}

bool edid_encode_padded_text(struct target *target, const struct field *field, size_t start,
                             const json_t *value, const json_t *padding)
{
	uint8_t *const bytes = target_at(target, start);
	struct hex text;
	struct hex rest;

	if (!read_text(target, value, field->size, &text) || !read_hex(target, padding, &rest))
		return false;
	if (field->traits & EXACT && text.size != field->size)
		return REFUSE(target, "has %zu characters; it needs exactly %u", text.size,
		              field->size);
	if (memchr(text.bytes, '\n', text.size))
		return REFUSE(target, "holds a newline, which would end the text; leave it out");

	const size_t used = MIN(text.size + 1, field->size);

	if (padding && rest.size != field->size - used)
		return REFUSE(target,
		              "leaves %zu bytes, but \"padding\" has %zu; remove that key to pad "
		              "with spaces",
		              field->size - used, rest.size);
	edid_put_padded_text(bytes, field->size, (const char *)text.bytes, text.size);
	memcpy(bytes + used, rest.bytes, rest.size);
	return true;
}

bool edid_store_length(struct target *target, const struct field *field, size_t origin,
                       size_t start, size_t size)
{
	const size_t room = bits_max(field->length);

	target->cursor = start + size;
	if (size > room)
		return REFUSE(target, "is %zu byte%s over the %zu that fit", size - room,
		              plural(size - room), room);
	return !size || edid_give_bits(target, origin, field->length, (uint32_t)size);
}

bool edid_encode_run(struct target *target, const struct field *field, size_t origin, size_t start,
                     const json_t *value)
{
	struct hex run;

	if (!(field->kind == FIELD_TEXT ? read_text(target, value, sizeof(run.bytes), &run)
	                                : read_hex(target, value, &run)))
		return false;
	if (value && field->size && run.size != field->size)
		return REFUSE(target, "has %zu byte%s; it needs exactly %u", run.size,
		              plural(run.size), field->size);
	if (!value && field->usual_bytes)
		memcpy(target_at(target, start), field->usual_bytes, field->size);
	memcpy(target_at(target, start), run.bytes, run.size);
	if (run.size)
		target->needed = MAX(target->needed, start + run.size);
	return !field->length || edid_store_length(target, field, origin, start, run.size);
}

bool edid_encode_reserved(struct target *target, const json_t *object, size_t limit)
{
	struct json_place *const place = &target->encoder->place;
	const size_t parent = edid_json_enter(place, "reserved");
	const char *key;
	const json_t *value;

	if (object && !json_is_object(object))
		return REFUSE(target, "expected an object such as {\"0x04\": \"0x80\"}");
	EACH_MEMBER (object, key, value) {
		const size_t group = edid_json_enter(place, key);
		uint32_t offset;
		size_t bits = 0;

		if (!edid_parse_code(key, &offset) || offset >= limit)
			return REFUSE(target, "expected an offset from 0x00 to 0x%02zx", limit - 1);
		if (!read_count(target, value, UINT8_MAX, &bits))
			return false;
		target->bytes[offset] |= (uint8_t)bits;
		target->given[offset] |= (uint8_t)bits;
		target->needed = MAX(target->needed, offset + 1);
		edid_truncate(&place->path, group);
	}
	edid_truncate(&place->path, parent);
	return true;
}
