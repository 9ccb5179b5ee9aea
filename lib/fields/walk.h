/* Reading an EDID through the field description, as a stream of nodes. */
#ifndef FIELDS_WALK_H
#define FIELDS_WALK_H

#include "fields/field.h"

enum { PATH_CAPACITY = 128, VALUE_CAPACITY = 1280 };

enum node_kind {
	NODE_OBJECT,
	NODE_LIST,
	NODE_END, /* Of the innermost object or list. */
	NODE_NUMBER,
	NODE_STRING,
	NODE_FLAG,
	NODE_SET, /* Its members are separated by ", ". */
};

struct node {
	enum node_kind kind;
	const char *name; /* NULL in a list. */
	const char *path;
	const char *value; /* Not escaped, and may hold NULs. */
	size_t length;
	const struct field *field;   /* NULL for the framing: types, lengths, raw and reserved. */
	const struct layout *layout; /* Of the record that it opens or lies in; NULL if raw. */
	struct scope scope;
	uint32_t bits, code; /* A scalar's place in the scope, and what is stored there. */
	size_t offset, size; /* The bytes that it lies within. */
	uint8_t unclaimed;   /* For reserved bits, which they are. */
	bool implied;        /* JSON leaves it out: it is false, empty, unused or computed. */
	bool inferred;
};

typedef void node_fn(const struct node *node, void *context);

void edid_walk(const uint8_t *edid, size_t size, node_fn *visit, void *context);

/* The same, but only along the path `wanted`, up to the first value on it. */
void edid_walk_to(const uint8_t *edid, size_t size, const char *wanted, node_fn *visit,
                  void *context);

/* The same for one block, counted from 0, to find a field without reading them all. */
void edid_walk_block(const uint8_t *edid, size_t size, size_t block, node_fn *visit, void *context);

static inline bool is_value(const struct node *node)
{
	return node->kind > NODE_END;
}

/* Which bits of the EDID's byte at `offset` a value owns. */
uint8_t edid_node_mask(const struct node *node, size_t offset);

/* The path of the field that owns a bit; nothing if the bit is not in the EDID. */
void edid_path_at(const uint8_t *edid, size_t size, size_t offset, unsigned bit, struct text *path);

/* A value for people: escaped, with its unit, and with quotes if it is an EDID's text. */
void edid_put_value(struct text *text, const struct node *node);

/* A key or a path for people: "horizontal.front_porch" gives "horizontal front porch". */
void edid_put_label(struct text *text, const char *name, const char *unit);

/* What a value means, in brackets after a space, if there is more to say. */
void edid_put_meaning(struct text *text, const struct node *node);

#endif
