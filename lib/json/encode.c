/* JSON objects and lists into records. fields/walk.c is its mirror image. */
#include "json/encode.h"

#include <stdlib.h>
#include <string.h>

#include "util/suggest.h"

enum { MAX_KEYS = 48 };

/* An object being encoded, and where its fields count from. */
struct frame {
	const json_t *object;
	size_t origin;
};

static bool encode_fields(struct target *target, const struct field *fields, struct frame frame,
                          const char *const *more_keys);
static bool encode_record(struct encoder *encoder, const struct family *family, uint8_t *bytes,
                          const json_t *value, size_t *size);

static bool encode_group(struct target *target, const struct field *field, struct frame frame,
                         size_t start)
{
	static const char *const no_keys[] = { NULL };
	const json_t *const value = member_of(frame.object, field->name);

	if (field->bits) {
		target->cursor = start + (value ? field->size : 0);
		if (!value)
			return true;
		target->needed = MAX(target->needed, target->cursor);
		if (!edid_give_bits(target, frame.origin, field->bits, 1))
			return false;
	}
	return encode_fields(target, field->members, (struct frame){ value, start }, no_keys);
}

/* Only a list that runs to the end of its record can end in part of a record. */
static bool check_item_size(struct target *target, const struct field *field, size_t size,
                            bool is_last)
{
	const struct family *const family = field->family;

	if (family->length || size == family->size ||
	    (is_last && size < family->size && !field->size && !field->end))
		return true;
	return REFUSE(target, "has %zu byte%s; it needs exactly %u", size, plural(size),
	              family->size);
}

static bool encode_items(struct target *target, const struct field *field, size_t start,
                         const json_t *list, size_t *size)
{
	struct text *const path = &target->encoder->place.path;
	const size_t parent = path->length;
	const size_t count = json_array_size(list);
	const bool is_root_list = field->family == &edid_extension_family;

	if (list && !json_is_array(list))
		return REFUSE(target, "expected a list in brackets, not %s",
		              edid_json_phrase(list).text);
	if (field->size && (count > field->size || (count < field->size && !field->family->filler)))
		return REFUSE(target, "has %zu entries; %s %u fit", count,
		              field->family->filler ? "at most" : "exactly", field->size);
	*size = 0;
	for (size_t i = 0; i < MAX(count, field->size); i++) {
		uint8_t *const bytes = is_root_list ? target->bytes + start + *size
		                                    : target_at(target, start + *size);
		size_t item_size;

		edid_print(path, "[%zu]", i);
		if (!encode_record(target->encoder, field->family, bytes, json_array_get(list, i),
		                   &item_size) ||
		    !check_item_size(target, field, item_size, i + 1 == count))
			return false;
		edid_truncate(path, parent);
		*size += item_size;
	}
	if (*size)
		target->needed = MAX(target->needed, start + *size);
	return true;
}

static bool encode_list(struct target *target, const struct field *field, struct frame frame,
                        size_t start)
{
	size_t size = 0;

	if (!encode_items(target, field, start, member_of(frame.object, field->name), &size))
		return false;
	target->cursor = start + size;
	if (field->family == &edid_extension_family)
		target->encoder->size = target->cursor;
	return !field->length || field->traits & STRETCHES ||
	       edid_store_length(target, field, frame.origin, start, size);
}

/* A stated length is kept unless the content has outgrown it. */
static bool stretch_list(struct target *target, const struct field *field, const json_t *object)
{
	const size_t bias = (size_t)field->bias;
	size_t stored = SIZE_MAX;
	struct hex filler;

	if (!edid_read_hex_member(target, object, "filler", &filler) ||
	    !edid_read_count_member(target, object, field->length_name, bits_max(field->length),
	                            &stored))
		return false;

	const size_t needed =
		target->cursor - field->at + (filler.size ? field->family->size + filler.size : 0);

	if (stored == SIZE_MAX || (needed && stored < needed + bias))
		stored = needed + bias;
	bits_put(target->bytes, field->length, (uint32_t)MIN(stored, bits_max(field->length)));
	target->cursor =
		MAX(field->at + needed, MIN(field->at + stored - MIN(stored, bias), field->end));
	memcpy(target_at(target, target->cursor - filler.size), filler.bytes, filler.size);
	return true;
}

/* Padding comes last, so this is where a block finds that it is too full. */
static bool encode_padding(struct target *target, const struct field *field, const json_t *object)
{
	struct hex padding;

	if (!edid_read_hex_member(target, object, field->name, &padding))
		return false;

	const size_t used = target->cursor + padding.size;

	if (used > field->end)
		return REFUSE(target,
		              "the content is %zu byte%s over what the block holds; move some to "
		              "another extension%s",
		              used - field->end, plural(used - field->end),
		              padding.size || member_of(object, "filler")
		                      ? ", or remove its padding"
		                      : "");
	memcpy(target->bytes + field->end - padding.size, padding.bytes, padding.size);
	return true;
}

static bool encode_value(struct target *target, const struct field *field, struct frame frame)
{
	const size_t start = field->traits & FOLLOWS ? target->cursor : frame.origin + field->at;
	const json_t *const value = member_of(frame.object, field->name);

	if (is_scalar(field))
		return edid_encode_scalar(target, field, start, value, frame.object != NULL);
	if (field->kind == FIELD_SET)
		return edid_encode_set(target, field, start, value);
	if (field->kind == FIELD_GROUP)
		return encode_group(target, field, frame, start);
	if (field->kind == FIELD_LIST)
		return encode_list(target, field, frame, start);
	if (is_padded_text(field))
		return edid_encode_padded_text(
			target, field, start, value,
			has_padding(field) ? member_of(frame.object, "padding") : NULL);
	return edid_encode_run(target, field, frame.origin, start, value);
}

static bool encode_field(struct target *target, const struct field *field, struct frame frame)
{
	if (field->kind == FIELD_PADDING)
		return encode_padding(target, field, frame.object);

	const size_t parent = edid_json_enter(&target->encoder->place, field->name);

	if (!encode_value(target, field, frame))
		return false;
	edid_truncate(&target->encoder->place.path, parent);
	return !(field->traits & STRETCHES) || stretch_list(target, field, frame.object);
}

static bool check_keys(struct target *target, const struct field *fields, const json_t *object,
                       const char *const *more_keys)
{
	const char *known[MAX_KEYS];
	size_t count = 0;

	for (const struct field *field = fields; field && field->kind != FIELD_END; field++) {
		known[count++] = field->name;
		if (has_padding(field))
			known[count++] = "padding";
		if (field->traits & STRETCHES) {
			known[count++] = field->length_name;
			known[count++] = "filler";
		}
	}
	while (*more_keys)
		known[count++] = *more_keys++;
	known[count] = NULL;
	return edid_json_check_keys(&target->encoder->place, object, known);
}

/* Refuses a key whose field exists only for another version, type or setting. */
static bool check_applied(struct target *target, const struct field *fields, const json_t *object,
                          uint64_t applied)
{
	for (size_t i = 0; fields && fields[i].kind != FIELD_END; i++) {
		const json_t *const value = member_of(object, fields[i].name);
		bool used = !value || json_is_false(value) ||
		            (json_is_array(value) && !json_array_size(value));

		for (size_t j = 0; !used && fields[j].kind != FIELD_END; j++)
			used = applied >> j & 1 && !strcmp(fields[j].name, fields[i].name);
		if (!used) {
			edid_json_enter(&target->encoder->place, fields[i].name);
			return REFUSE(target, "does not apply with this EDID version and the keys "
			                      "beside it; remove it, or change those");
		}
	}
	return true;
}

static bool encode_fields(struct target *target, const struct field *fields, struct frame frame,
                          const char *const *more_keys)
{
	uint64_t applied = 0;

	if (!check_keys(target, fields, frame.object, more_keys))
		return false;
	for (size_t i = 0; fields && fields[i].kind != FIELD_END; i++) {
		const struct scope scope = target_scope(target, frame.origin);

		if (fields[i].when && !(fields[i].traits & VIEW) && !fields[i].when(&scope))
			continue;
		applied |= UINT64_C(1) << i;
		if (!encode_field(target, &fields[i], frame))
			return false;
	}
	return check_applied(target, fields, frame.object, applied);
}

static bool encode_raw(struct target *target, const json_t *object, size_t *size)
{
	static const char *const keys[] = { "type", "hex", "name", NULL };
	struct hex raw;

	if (!edid_json_check_keys(&target->encoder->place, object, keys) ||
	    !edid_read_hex_member(target, object, "hex", &raw))
		return false;
	memcpy(target->bytes, raw.bytes, raw.size);
	*size = raw.size;
	return raw.size || REFUSE(target, "a raw entry needs its bytes under \"hex\"");
}

static bool store_record_length(struct target *target, const struct family *family,
                                const struct layout *layout, const json_t *object, size_t *size)
{
	const uint32_t room = bits_max(family->length);
	size_t length = 0;
	size_t overrun = 0;

	if (!edid_read_count_member(target, object, "length", room, &length) ||
	    !edid_read_count_member(target, object, "overrun", room, &overrun))
		return false;
	*size = MAX(MAX(target->needed, layout->min_size),
	            family->size + length - MIN(length, overrun));
	length = *size - family->size + overrun;
	if (length > room)
		return REFUSE(target,
		              "is %zu byte%s over the %u that a data block holds; split it in two",
		              length - room, plural(length - room), room);
	bits_put(target->bytes, family->length, (uint32_t)length);
	return true;
}

static bool encode_known(struct target *target, const struct family *family,
                         const struct layout *layout, const json_t *object, size_t *size)
{
	static const char *const keys[] = { "length", "overrun", "type", "reserved", NULL };
	const size_t keys_of_variable_records = 2;

	if (layout->tag_bits)
		edid_give_bits(target, 0, layout->tag_bits, layout->tag);
	*size = family->size;
	return edid_encode_reserved(target, member_of(object, "reserved"),
	                            family->length ? EDID_BLOCK_SIZE : family->size) &&
	       encode_fields(target, layout->fields, (struct frame){ object, 0 },
	                     keys + (family->length ? 0 : keys_of_variable_records)) &&
	       (!family->length || store_record_length(target, family, layout, object, size));
}

static bool refuse_type(struct target *target, const struct family *family, const json_t *type)
{
	const struct phrase typed = edid_json_phrase(type ? type : json_null());
	struct suggestion suggestion = { .typed = typed.text };
	char names[360];
	struct text list = TEXT_ON(names);

	for (size_t i = 0; i < family->count; i++) {
		if (family->layouts[i].type) {
			edid_suggest(&suggestion, family->layouts[i].type);
			edid_print(&list, "%s, ", family->layouts[i].type);
		}
	}
	edid_json_enter(&target->encoder->place, "type");
	if (type && edid_is_likely_slip(&suggestion))
		return REFUSE(target, "\"%s\" is unknown; the nearest known type is \"%s\"",
		              typed.text, suggestion.nearest);
	return REFUSE(target, "is %s; it must be one of %s%sraw", type ? "unknown" : "missing",
	              names, list.failed ? "... or " : "");
}

static const struct layout *find_layout(const struct family *family, const json_t *type)
{
	for (size_t i = 0; i < family->count; i++) {
		const char *const name = family->layouts[i].type;

		if (type ? name && !strcmp(name, edid_json_phrase(type).text) : !name)
			return &family->layouts[i];
	}
	return NULL;
}

static bool encode_record(struct encoder *encoder, const struct family *family, uint8_t *bytes,
                          const json_t *value, size_t *size)
{
	struct target target = { .encoder = encoder };
	const json_t *const type = member_of(value, "type");
	const struct layout *const layout = value ? find_layout(family, type) : family->filler;

	target.bytes = bytes;
	*size = family->size;
	if (layout && is_bare(layout))
		return edid_encode_scalar(&target, layout->fields, 0, value, true);
	if (value && !json_is_object(value))
		return REFUSE(&target, "expected an object in braces, not %s",
		              edid_json_phrase(value).text);
	if (type && !strcmp(edid_json_phrase(type).text, "raw"))
		return encode_raw(&target, value, size);
	return layout ? encode_known(&target, family, layout, value, size)
	              : refuse_type(&target, family, type);
}

static bool encode_root(struct encoder *encoder, const json_t *document,
                        const char *const *more_keys)
{
	struct target root = { encoder, .bytes = encoder->edid };

	return edid_encode_reserved(&root, member_of(document, "reserved"), EDID_BLOCK_SIZE) &&
	       encode_fields(&root, edid_root_layout.fields, (struct frame){ document, 0 },
	                     more_keys);
}

bool edid_json_encode(const json_t *document, const char *const *more_keys, struct edid_dump *dump,
                      struct edid_error *error)
{
	const size_t extensions = json_array_size(json_object_get(document, "extensions"));
	char path[PATH_CAPACITY];
	struct encoder encoder = { { TEXT_ON(path), error },
		                   NULL,
		                   (1 + extensions) * EDID_BLOCK_SIZE };

	if (encoder.size > EDID_MAX_SIZE)
		return edid_fail(error, 0, "extensions: has %zu entries; at most 255 fit",
		                 extensions);
	encoder.edid = calloc(1, encoder.size + ENCODER_SLACK);
	if (!encoder.edid)
		return edid_fail_for_memory(error);

	const bool encoded = encode_root(&encoder, document, more_keys);

	if (encoded)
		edid_dump_append(dump, encoder.edid, NULL, encoder.size);
	free(encoder.edid);
	return encoded && (!dump->failed || edid_fail_for_memory(error));
}
