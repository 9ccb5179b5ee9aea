#include "repair/diff.h"

#include <stdlib.h>
#include <string.h>

#include "fields/walk.h"

enum { MAX_DEPTH = 12, MAX_TYPES = 24 };

/* Its strings are offsets into the collection's pool. */
struct leaf {
	size_t key, path, value;
	size_t offset;
	bool is_implied, is_checksum, is_matched;
};

struct collection {
	struct span edid, other;
	struct text pool;
	struct leaf *leaves;
	size_t count;
	bool failed;

	/* Keys are paths with data blocks known by type, so that adding one moves none. */
	bool by_type;
	struct text key;
	struct level {
		size_t key_length;
		const struct family *family; /* Of a list. */
		size_t seen[MAX_TYPES];
	} levels[MAX_DEPTH];
	size_t depth;
};

static void extend_key(struct collection *collection, const struct node *node)
{
	struct level *const parent = &collection->levels[collection->depth];

	if (node->name) {
		edid_print(&collection->key, ".%s", node->name);
	} else if (collection->by_type && parent->family->length) {
		const size_t type =
			node->layout ? (size_t)(node->layout - parent->family->layouts) + 1 : 0;

		edid_print(&collection->key, "(%zu,%zu)", type, parent->seen[type]++);
	} else {
		edid_puts(&collection->key, strrchr(node->path, '['));
	}
}

/* The first of the field's bytes that differs, which for a split field may not be its first. */
static size_t telling_offset(const struct collection *collection, const struct node *node)
{
	for (size_t at = node->offset; at < MIN(node->offset + node->size, collection->other.size);
	     at++)
		if (edid_node_mask(node, at) &
		    (collection->edid.bytes[at] ^ collection->other.bytes[at]))
			return at;
	return node->offset;
}

static size_t intern(struct text *pool, const char *string)
{
	const size_t start = pool->length;

	edid_put(pool, string, strlen(string) + 1);
	return start;
}

static void add_leaf(struct collection *collection, const struct node *node)
{
	struct leaf *const leaves =
		edid_grow(collection->leaves, collection->count, sizeof(*leaves));
	char value[VALUE_CAPACITY];
	struct text text = TEXT_ON(value);

	collection->failed |= !leaves;
	if (!leaves)
		return;
	edid_put_value(&text, node);
	collection->leaves = leaves;
	leaves[collection->count].key = intern(&collection->pool, collection->key.data);
	leaves[collection->count].path = intern(&collection->pool, node->path);
	leaves[collection->count].value = intern(&collection->pool, value);
	leaves[collection->count].offset = telling_offset(collection, node);
	leaves[collection->count].is_implied = node->implied;
	leaves[collection->count].is_checksum = node->name && strstr(node->name, "checksum");
	leaves[collection->count++].is_matched = false;
}

static void collect(const struct node *node, void *context)
{
	struct collection *const collection = context;
	const size_t parent = collection->key.length;

	if (node->kind == NODE_END) {
		edid_truncate(&collection->key, collection->levels[collection->depth--].key_length);
		return;
	}
	extend_key(collection, node);
	if (is_value(node)) {
		add_leaf(collection, node);
		edid_truncate(&collection->key, parent);
	} else {
		collection->levels[++collection->depth] = (struct level){
			parent, .family = node->kind == NODE_LIST ? node->field->family : NULL
		};
	}
}

static bool gather(struct collection *collection, struct span edid, struct span other, bool by_type)
{
	char key[2 * PATH_CAPACITY];

	*collection = (struct collection){ edid, other, edid_text(), .by_type = by_type,
		                           .key = TEXT_ON(key) };
	edid_walk(edid.bytes, edid.size, collect, collection);
	collection->key = (struct text){ 0 };
	return !collection->failed && !collection->pool.failed;
}

static const char *string_at(const struct collection *collection, size_t at)
{
	return collection->pool.data + at;
}

/* The two run nearly in step, so the search starts where the last one ended. */
static struct leaf *find_leaf(const struct collection *collection, const char *key, size_t *cursor)
{
	const size_t reach = 4096;

	for (size_t step = 0; step < MIN(collection->count, 2 * reach); step++) {
		const size_t back = collection->count > 2 * reach && step >= reach
		                            ? collection->count - 2 * reach
		                            : 0;
		const size_t index = (*cursor + step + back) % collection->count;

		if (!strcmp(string_at(collection, collection->leaves[index].key), key)) {
			*cursor = index;
			return &collection->leaves[index];
		}
	}
	return NULL;
}

static struct side side_of(const struct collection *collection, const struct leaf *leaf)
{
	return leaf ? (struct side){ string_at(collection, leaf->value), leaf->offset }
	            : (struct side){ 0 };
}

static size_t compare(const struct collection *a, const struct collection *b, difference_fn *report,
                      void *context)
{
	size_t cursor = 0;
	size_t count = 0;

	for (size_t i = 0; i < a->count; i++) {
		const struct leaf *const leaf = &a->leaves[i];
		struct leaf *const match = find_leaf(b, string_at(a, leaf->key), &cursor);
		const struct difference difference = { string_at(a, leaf->path), side_of(a, leaf),
			                               side_of(b, match), leaf->is_checksum };

		if (match)
			match->is_matched = true;
		if (match ? strcmp(difference.a.value, difference.b.value) != 0
		          : !leaf->is_implied) {
			report(&difference, context);
			count++;
		}
	}
	for (size_t i = 0; i < b->count; i++) {
		const struct leaf *const leaf = &b->leaves[i];

		if (!leaf->is_matched && !leaf->is_implied) {
			report(&(struct difference){ string_at(b, leaf->path),
			                             { 0 },
			                             side_of(b, leaf),
			                             leaf->is_checksum },
			       context);
			count++;
		}
	}
	return count;
}

static bool diff_once(struct span a, struct span b, bool by_type, difference_fn *report,
                      void *context, size_t *count)
{
	struct collection *const sides = calloc(2, sizeof(*sides));
	const bool gathered =
		sides && gather(&sides[0], a, b, by_type) && gather(&sides[1], b, a, by_type);

	*count = gathered ? compare(&sides[0], &sides[1], report, context) : 0;
	for (size_t i = 0; sides && i < 2; i++) {
		free(sides[i].pool.data);
		free(sides[i].leaves);
	}
	free(sides);
	return gathered;
}

bool edid_diff(struct span a, struct span b, difference_fn *report, void *context)
{
	size_t count;

	if (same_bytes(a, b))
		return true;
	/* Data blocks that have only changed places differ by position alone. */
	return diff_once(a, b, true, report, context, &count) &&
	       (count || diff_once(a, b, false, report, context, &count));
}
