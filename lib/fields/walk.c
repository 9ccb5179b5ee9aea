/* Bytes to nodes. json/encode.c is its mirror image. */
#include "fields/walk.h"

#include <string.h>

#include "fields/value.h"

struct walker {
	const uint8_t *edid;
	size_t size;
	node_fn *visit;
	void *context;
	struct text path, value;
	bool implied;       /* Inside an unused slot. */
	const char *wanted; /* The one path to visit, or NULL for all. */
	size_t strayed;     /* How many containers deep the walk is off that path. */
	bool is_done;
};

struct record {
	struct walker *walker;
	const struct layout *layout;
	const uint8_t *bytes;
	size_t size;
	size_t cursor; /* Where a field that FOLLOWS starts; past `size` once that is unknown. */
	size_t needed; /* The size that the fields shown in JSON would give the record. */
	uint8_t claimed[EDID_BLOCK_SIZE];
};

static void walk_fields(struct record *record, const struct field *fields, size_t origin);
static void walk_record(struct walker *walker, const struct family *family, const uint8_t *bytes,
                        size_t size, size_t index);

static struct scope scope_at(const struct record *record, size_t origin)
{
	return (struct scope){ record->walker->edid, record->walker->size, record->bytes + origin,
		               record->size - origin };
}

static struct node node_at(const struct record *record, const char *name, size_t start, size_t size)
{
	return (struct node){
		.kind = NODE_STRING,
		.name = name,
		.layout = record->layout,
		.scope = scope_at(record, start),
		.offset = (size_t)(record->bytes - record->walker->edid) + start,
		.size = size,
	};
}

static void extend_path(struct walker *walker, const char *name)
{
	if (!name)
		return;
	if (walker->path.length)
		edid_put(&walker->path, ".", 1);
	edid_puts(&walker->path, name);
}

/* What is left of the wanted path, at a place that is on it. */
static const char *rest_of_path(const struct walker *walker)
{
	const char *const rest = walker->wanted + walker->path.length;

	return rest + (*rest == '.' && walker->path.length);
}

/* Whether a member leads to the wanted path. Others still claim their bits, but need no value. */
static bool wants(const struct walker *walker, const char *name)
{
	if (!walker->wanted || walker->strayed || !name)
		return !walker->strayed;

	const char *rest = rest_of_path(walker);

	while (*name && *name == *rest) {
		name++;
		rest++;
	}
	return !*name && (!*rest || *rest == '.' || *rest == '[');
}

/* Sends a node with the value built so far. A container's name stays on the path. */
static void send(struct walker *walker, struct node node)
{
	const size_t parent = walker->path.length;

	if (!wants(walker, node.name)) {
		walker->strayed += node.kind < NODE_END;
		walker->strayed -= node.kind == NODE_END;
		edid_truncate(&walker->value, 0);
		return;
	}
	extend_path(walker, node.name);
	node.path = walker->path.data;
	node.value = walker->value.data;
	node.length = walker->value.length;
	node.implied |= walker->implied;
	node.inferred = node.field && node.layout &&
	                (node.field->traits & INFERRED || node.layout->inferred);
	walker->visit(&node, walker->context);
	edid_truncate(&walker->value, 0);
	walker->is_done |= walker->wanted && is_value(&node);
	if (is_value(&node))
		edid_truncate(&walker->path, parent);
}

static void send_end(struct walker *walker, size_t parent)
{
	send(walker, (struct node){ .kind = NODE_END });
	edid_truncate(&walker->path, parent);
}

static void send_bits(struct record *record, struct node node, uint32_t bits)
{
	const uint32_t low = bits_byte(bits);
	const uint32_t first = high_span(bits) ? MIN(low, bits_byte(high_span(bits))) : low;

	bits_put(record->claimed + (node.scope.bytes - record->bytes), bits, bits_max(bits));
	node.bits = bits;
	node.code = bits_get(node.scope.bytes, bits);
	node.offset += first;
	node.size = bits_end(bits) - first;
	send(record->walker, node);
}

static void claim_bytes(struct record *record, size_t start, size_t size)
{
	for (size_t i = start; i < start + size && i < sizeof(record->claimed); i++)
		record->claimed[i] = 0xff;
}

static void send_run(struct record *record, struct node node)
{
	const size_t start = (size_t)(node.scope.bytes - record->bytes);

	claim_bytes(record, start, node.size);
	if (!node.implied)
		record->needed = MAX(record->needed, start + node.size);
	send(record->walker, node);
}

static void send_hex(struct record *record, struct node node)
{
	edid_put_hex(&record->walker->value, node.scope.bytes, node.size);
	send_run(record, node);
}

static void send_length(struct record *record, const char *name, size_t origin, uint32_t bits,
                        bool implied)
{
	struct node node = node_at(record, name, origin, 0);

	node.kind = NODE_NUMBER;
	node.implied = implied;
	edid_print(&record->walker->value, "%u", bits_get(node.scope.bytes, bits));
	send_bits(record, node, bits);
}

static bool is_free(const struct record *record, size_t origin, uint32_t bits)
{
	return origin + bits_end(bits) <= record->size && !bits_get(record->claimed + origin, bits);
}

static void walk_scalar(struct record *record, const struct field *field, size_t origin)
{
	if (!is_free(record, origin, field->bits))
		return;

	struct node node = node_at(record, field->name, origin, 0);
	const uint32_t code = bits_get(node.scope.bytes, field->bits);

	node.field = field;
	if (wants(record->walker, field->name) &&
	    edid_value_format(field, code, &node.scope, &record->walker->value))
		node.kind = NODE_NUMBER;
	if (field->kind == FIELD_FLAG) {
		node.kind = NODE_FLAG;
		node.implied = !code;
	} else if (field->derive) {
		node.implied = code == field->derive(&node.scope);
	} else {
		node.implied = field->traits & QUIET && code == field->usual;
	}
	if (!node.implied)
		record->needed = MAX(record->needed, origin + bits_end(field->bits));
	if (field->traits & FOLLOWS)
		record->cursor += bits_end(field->bits);
	send_bits(record, node, field->bits);
}

static void walk_set(struct record *record, const struct field *field, size_t start)
{
	const size_t size = field->size ? (field->size + 7U) / 8 : record->size - start;

	if (start + size > record->size)
		return;

	struct text *const value = &record->walker->value;
	struct node node = node_at(record, field->name, start, size);

	for (uint32_t i = 0; i < (field->size ? field->size : size * 8); i++) {
		bits_put(record->claimed + start, set_member_bits(field, i), 1);
		if (!bits_get(node.scope.bytes, set_member_bits(field, i)))
			continue;
		edid_puts(value, value->length ? ", " : "");
		edid_set_member(field, i, value);
		record->needed = MAX(record->needed, start + (field->size ? size : i / 8 + 1));
	}
	node.kind = NODE_SET;
	node.field = field;
	node.implied = !value->length;
	send(record->walker, node);
}

static void walk_padded_text(struct record *record, const struct field *field, size_t start)
{
	const uint8_t *const bytes = record->bytes + start;
	const uint8_t *const newline = memchr(bytes, '\n', field->size);
	const size_t length = newline ? (size_t)(newline - bytes) : field->size;
	const size_t used = MIN(length + 1, field->size);
	struct node text = node_at(record, field->name, start, used);
	struct node padding = node_at(record, "padding", start + used, field->size - used);

	text.field = field;
	edid_put(&record->walker->value, (const char *)bytes, length);
	send_run(record, text);
	padding.implied = all_bytes_are(bytes + used, padding.size, ' ');
	if (padding.size)
		send_hex(record, padding);
}

/* Finds the size of a run or list whose length is stored. If it overruns, it is left reserved. */
static bool take_length(struct record *record, const struct field *field, size_t origin,
                        size_t start, size_t *size)
{
	*size = bits_get_within(record->bytes + origin, record->size - origin, field->length);
	record->cursor = start + *size;
	if (record->cursor > record->size || !is_free(record, origin, field->length))
		return false;
	send_length(record, field->length_name, origin, field->length, true);
	return true;
}

static void walk_run(struct record *record, const struct field *field, size_t origin, size_t start)
{
	size_t size =
		field->traits & TO_END ? record->size - MIN(start, record->size) : field->size;

	if (field->length ? !take_length(record, field, origin, start, &size)
	                  : start + size > record->size)
		return;

	struct node node = node_at(record, field->name, start, size);

	node.field = field;
	node.implied = !size ||
	               (field->usual_bytes && !memcmp(node.scope.bytes, field->usual_bytes, size));
	if (field->kind == FIELD_BYTES) {
		send_hex(record, node);
		return;
	}
	edid_put(&record->walker->value, (const char *)node.scope.bytes, size);
	send_run(record, node);
}

/* Leading zeros are free space, so what is kept is what lies against the end. */
static void walk_padding(struct record *record, const char *name, size_t start, size_t end)
{
	struct node node = node_at(record, name, start, end - start);
	size_t zeros = 0;

	while (zeros < node.size && !node.scope.bytes[zeros])
		zeros++;
	node.implied = zeros == node.size;
	edid_put_hex(&record->walker->value, node.scope.bytes + zeros, node.size - zeros);
	if (node.size)
		send_run(record, node);
}

/* Sends the bit that says whether an optional group is there, and returns it. */
static bool take_presence(struct record *record, const struct field *field, size_t origin,
                          size_t start)
{
	if (!is_free(record, origin, field->bits))
		return false;

	const bool present = bits_get(record->bytes + origin, field->bits);
	struct phrase name;
	struct text text = TEXT_ON(name.text);

	record->cursor = start + (present ? field->size : 0);
	if (present && record->cursor > record->size)
		return false;
	if (present)
		record->needed = MAX(record->needed, record->cursor);
	edid_print(&text, "has_%s", field->name);
	send_length(record, name.text, origin, field->bits, true);
	return present;
}

static void walk_group(struct record *record, const struct field *field, size_t origin,
                       size_t start)
{
	if ((field->bits && !take_presence(record, field, origin, start)) || start > record->size)
		return;

	const size_t parent = record->walker->path.length;
	struct node node = node_at(record, field->name, start, 0);

	node.kind = NODE_OBJECT;
	node.field = field;
	node.implied = !field->bits;
	send(record->walker, node);
	walk_fields(record, field->members, start);
	send_end(record->walker, parent);
}

static bool is_all_filler(const struct record *record, const struct family *family, size_t start,
                          size_t end)
{
	for (; start < end; start += family->size) {
		struct scope scope = scope_at(record, start);

		scope.size = family->size;
		if (edid_record_layout(family, &scope) != family->filler)
			return false;
	}
	return true;
}

/* Zeros end a list of data blocks, and a list of descriptors that has no stated length. */
static bool list_goes_on(const struct field *field, const uint8_t *bytes, size_t room)
{
	const struct family *const family = field->family;

	if (family->length)
		return edid_has_record(family, bytes, room);
	if (field->end)
		return room >= family->size && !all_bytes_are(bytes, family->size, 0);
	return room > 0;
}

/* Returns where the last record ended. */
static size_t walk_items(struct record *record, const struct field *field, size_t start, size_t end)
{
	struct walker *const walker = record->walker;
	const struct family *const family = field->family;
	const size_t parent = walker->path.length;
	const bool was_implied = walker->implied;
	struct node node = node_at(record, field->name, start, end - start);
	size_t at = start;

	node.kind = NODE_LIST;
	node.field = field;
	node.implied = true;
	send(walker, node);
	for (size_t index = 0; list_goes_on(field, record->bytes + at, end - at); index++) {
		const size_t claimed = edid_record_size(family, record->bytes + at, end - at);
		const size_t size = MIN(claimed, end - at);

		walker->implied |= family->hides_filler && is_all_filler(record, family, at, end);
		walk_record(walker, family, record->bytes + at, size, index);
		at += size;
	}
	walker->implied = was_implied;
	send_end(walker, parent);
	claim_bytes(record, start, at - start);
	if (at > start)
		record->needed = MAX(record->needed, at);
	return at;
}

static void walk_stretched_list(struct record *record, const struct field *field, size_t start)
{
	const size_t stored = bits_get(record->bytes, field->length);
	const size_t stated = stored - MIN(stored, (size_t)field->bias);
	const size_t end = MIN(start + stated, field->end);
	const size_t used = walk_items(record, field, start, end);

	send_length(record, field->length_name, 0, field->length,
	            stored == used - start + (size_t)field->bias);
	walk_padding(record, "filler", used, end);
	record->cursor = end;
}

static void walk_list(struct record *record, const struct field *field, size_t origin, size_t start)
{
	size_t size = (size_t)field->size * field->family->size;

	if (field->traits & STRETCHES) {
		walk_stretched_list(record, field, start);
		return;
	}
	if (field->length ? !take_length(record, field, origin, start, &size)
	                  : start + size > record->size)
		return;
	if (!field->length && !size)
		size = (field->end ? field->end : record->size) - start;
	record->cursor = walk_items(record, field, start, start + size);
}

static void walk_field(struct record *record, const struct field *field, size_t origin)
{
	const size_t start = field->traits & FOLLOWS ? record->cursor : origin + field->at;

	if (is_scalar(field))
		walk_scalar(record, field, start);
	else if (field->kind == FIELD_SET)
		walk_set(record, field, start);
	else if (field->kind == FIELD_PADDING)
		walk_padding(record, field->name, MIN(record->cursor, field->end), field->end);
	else if (field->kind == FIELD_GROUP)
		walk_group(record, field, origin, start);
	else if (field->kind == FIELD_LIST)
		walk_list(record, field, origin, start);
	else if (is_padded_text(field))
		walk_padded_text(record, field, start);
	else
		walk_run(record, field, origin, start);
}

static bool has_view_before(const struct field *fields, const struct field *field)
{
	for (; fields < field; fields++)
		if (fields->traits & VIEW && field->kind != FIELD_LIST)
			return true;
	return false;
}

/* A field that shares no bits, and whose place is fixed, needs none of those before it. */
static const struct field *first_needed(const struct walker *walker, const struct field *fields)
{
	for (const struct field *field = fields;
	     walker->wanted && field && field->kind != FIELD_END; field++)
		if (wants(walker, field->name))
			return field->when || field->traits & FOLLOWS ||
			                       field->kind == FIELD_PADDING ||
			                       has_view_before(fields, field)
			               ? fields
			               : field;
	return fields;
}

static void walk_fields(struct record *record, const struct field *fields, size_t origin)
{
	const struct scope scope = scope_at(record, origin);

	for (const struct field *field = first_needed(record->walker, fields);
	     field && field->kind != FIELD_END; field++)
		if (!record->walker->is_done && (!field->when || field->when(&scope)))
			walk_field(record, field, origin);
}

static void walk_reserved(struct record *record)
{
	struct walker *const walker = record->walker;
	const size_t size = MIN(record->size, sizeof(record->claimed));
	const size_t parent = walker->path.length;
	struct node group = node_at(record, "reserved", 0, 0);

	if (!wants(walker, "reserved") || all_bytes_are(record->claimed, size, 0xff))
		return;
	group.kind = NODE_OBJECT;
	group.implied = true;
	send(walker, group);
	for (size_t i = 0; i < size; i++) {
		struct phrase name;
		struct text text = TEXT_ON(name.text);
		struct node node = node_at(record, name.text, i, 1);

		if (record->claimed[i] == 0xff)
			continue;
		edid_print(&text, "0x%02zx", i);
		node.unclaimed = (uint8_t)~record->claimed[i];
		node.code = record->bytes[i] & node.unclaimed;
		node.implied = !node.code;
		edid_print(&walker->value, "0x%02x", node.code);
		send(walker, node);
	}
	send_end(walker, parent);
}

static void walk_raw(struct record *record, const struct family *family)
{
	const struct scope scope = scope_at(record, 0);
	const char *const name = family->name_raw ? family->name_raw(&scope) : NULL;

	edid_puts(&record->walker->value, "raw");
	send(record->walker, node_at(record, "type", 0, 0));
	if (name) {
		edid_puts(&record->walker->value, name);
		send(record->walker, node_at(record, "name", 0, 0));
	}
	send_hex(record, node_at(record, "hex", 0, record->size));
}

static void walk_record_length(struct record *record, const struct family *family)
{
	const size_t overrun = edid_record_size(family, record->bytes, record->size) - record->size;
	struct node node = node_at(record, "overrun", 0, 0);

	send_length(record, "length", 0, family->length,
	            !overrun && record->size == MAX(record->needed, record->layout->min_size));
	if (overrun) {
		node.kind = NODE_NUMBER;
		edid_print(&record->walker->value, "%zu", overrun);
		send(record->walker, node);
	}
}

static void walk_known(struct record *record, const struct family *family)
{
	const struct layout *const layout = record->layout;

	if (layout->type) {
		edid_puts(&record->walker->value, layout->type);
		send_bits(record, node_at(record, "type", 0, 0), layout->tag_bits);
	}
	walk_fields(record, layout->fields, 0);
	if (family->length)
		walk_record_length(record, family);
	walk_reserved(record);
}

static bool wants_entry(const struct walker *walker, size_t index)
{
	if (!walker->wanted || walker->strayed || walker->is_done)
		return !walker->wanted;

	const char *const rest = rest_of_path(walker);
	const char *const end = strchr(rest, ']');
	uint32_t number;

	return *rest == '[' && end && (rest[1] != '0' || end == rest + 2) &&
	       edid_parse_digits(rest + 1, (size_t)(end - rest) - 1, 10, &number) &&
	       number == index;
}

static void walk_record(struct walker *walker, const struct family *family, const uint8_t *bytes,
                        size_t size, size_t index)
{
	const size_t parent = walker->path.length;
	struct record record = { .walker = walker, .bytes = bytes, .size = size };
	struct node node = node_at(&record, NULL, 0, size);

	if (!wants_entry(walker, index))
		return;
	if (size >= family->size)
		record.layout = edid_record_layout(family, &node.scope);
	edid_print(&walker->path, "[%zu]", index);
	if (record.layout && is_bare(record.layout)) {
		walk_field(&record, record.layout->fields, 0);
		edid_truncate(&walker->path, parent);
		return;
	}
	node.kind = NODE_OBJECT;
	node.layout = record.layout;
	send(walker, node);
	if (record.layout)
		walk_known(&record, family);
	else
		walk_raw(&record, family);
	send_end(walker, parent);
}

void edid_walk_to(const uint8_t *edid, size_t size, const char *wanted, node_fn *visit,
                  void *context)
{
	char path[PATH_CAPACITY];
	char value[VALUE_CAPACITY];
	struct walker walker = { edid,          size,           visit,           context,
		                 TEXT_ON(path), TEXT_ON(value), .wanted = wanted };
	struct record root = {
		.walker = &walker, .layout = &edid_root_layout, .bytes = edid, .size = size
	};

	if (size < EDID_BLOCK_SIZE)
		return;
	walk_fields(&root, edid_root_layout.fields, 0);
	walk_reserved(&root);
}

void edid_walk(const uint8_t *edid, size_t size, node_fn *visit, void *context)
{
	edid_walk_to(edid, size, NULL, visit, context);
}

void edid_walk_block(const uint8_t *edid, size_t size, size_t block, node_fn *visit, void *context)
{
	const size_t start = block * EDID_BLOCK_SIZE;
	char path[PATH_CAPACITY];
	char value[VALUE_CAPACITY];
	struct walker walker = {
		edid, size, visit, context, TEXT_ON(path), .value = TEXT_ON(value)
	};

	if (!block) {
		edid_walk(edid, MIN(size, EDID_BLOCK_SIZE), visit, context);
	} else if (start < size) {
		extend_path(&walker, "extensions");
		walk_record(&walker, &edid_extension_family, edid + start,
		            MIN(size - start, EDID_BLOCK_SIZE), block - 1);
	}
}
