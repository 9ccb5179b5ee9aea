#include "repair/diff.h"

#include <stdlib.h>
#include <string.h>

#include "fields/walk.h"

enum { MAX_DEPTH = 12, SUMMARY_CAPACITY = 160 };

/* A node of the walk. What it contains follows it, and its strings are in the tree's pool. */
struct item {
	size_t name, path, value;
	size_t span; /* How many items it takes, itself included. */
	size_t offset;
	uint64_t hash; /* Of all the names and values in it. */
	const struct layout *layout;
	enum node_kind kind;
	bool is_implied;
};

struct tree {
	struct span edid, other;
	struct text pool;
	struct item *items;
	size_t count;
	size_t open[MAX_DEPTH], depth;
	bool failed;
};

struct comparison {
	struct tree a, b;
	difference_fn *report;
	void *context;
};

/* The first of the field's bytes that differs, which for a split field may not be its first. */
static size_t telling_offset(const struct tree *tree, const struct node *node)
{
	for (size_t at = node->offset; at < MIN(node->offset + node->size, tree->other.size); at++)
		if (edid_node_mask(node, at) & (tree->edid.bytes[at] ^ tree->other.bytes[at]))
			return at;
	return node->offset;
}

/* Adds a string to the pool, and to the FNV-1a hash of each container that is open. */
static size_t intern(struct tree *tree, const char *string, size_t hashed_depth)
{
	const size_t start = tree->pool.length;
	const size_t size = strlen(string) + 1;

	edid_put(&tree->pool, string, size);
	for (size_t level = 0; level < hashed_depth; level++) {
		uint64_t *const hash = &tree->items[tree->open[level]].hash;

		for (size_t i = 0; i < size; i++)
			*hash = (*hash ^ (uint8_t)string[i]) * 0x100000001b3;
	}
	return start;
}

static void close_item(struct tree *tree)
{
	const size_t index = tree->open[--tree->depth];

	tree->items[index].span = tree->count - index;
}

static void collect(const struct node *node, void *context)
{
	struct tree *const tree = context;
	char value[VALUE_CAPACITY];
	struct text text = TEXT_ON(value);

	if (!tree->failed && node->kind == NODE_END)
		close_item(tree);
	if (tree->failed || node->kind == NODE_END)
		return;

	struct item *const items = edid_grow(tree->items, tree->count, sizeof(*items));

	tree->failed = !items;
	if (!items)
		return;
	if (is_value(node))
		edid_put_value(&text, node);
	tree->items = items;
	tree->open[tree->depth++] = tree->count;

	struct item *const item = &items[tree->count++];

	*item = (struct item){ .offset = is_value(node) ? telling_offset(tree, node) : node->offset,
		               .layout = node->layout,
		               .kind = node->kind,
		               .is_implied = node->implied };
	item->path = intern(tree, node->path, 0);
	item->name = intern(tree, node->name ? node->name : "", tree->depth);
	item->value = intern(tree, value, tree->depth);
	if (is_value(node))
		close_item(tree);
}

static bool gather(struct tree *tree, struct span edid, struct span other)
{
	*tree = (struct tree){ edid, other, .pool = edid_text() };
	collect(&(struct node){ NODE_OBJECT, .path = "" }, tree);
	edid_walk(edid.bytes, edid.size, collect, tree);
	collect(&(struct node){ .kind = NODE_END }, tree);
	return !tree->failed && !tree->pool.failed;
}

static bool is_leaf(const struct item *item)
{
	return item->kind > NODE_END;
}

/* The members of a container in turn: `after` is NULL for the first. */
static const struct item *next_member(const struct item *parent, const struct item *after)
{
	const struct item *const next = after ? after + after->span : parent + 1;

	return next < parent + parent->span ? next : NULL;
}

static const struct item *find_member(const struct tree *tree, const struct item *parent,
                                      const char *name)
{
	const struct item *member = next_member(parent, NULL);

	while (member && strcmp(tree->pool.data + member->name, name) != 0)
		member = next_member(parent, member);
	return member;
}

/* Puts all that an item states on one line. Returns the item, its only value, or NULL if none. */
static const struct item *summarise(const struct tree *tree, const struct item *item,
                                    struct text *summary)
{
	const struct item *found = NULL;

	for (const struct item *leaf = item; item && leaf < item + item->span; leaf++) {
		const char *const name = tree->pool.data + leaf->name;

		if (!is_leaf(leaf) || leaf->is_implied)
			continue;
		if (summary->length > SUMMARY_CAPACITY) {
			edid_puts(summary, ", ...");
			break;
		}
		edid_print(summary, "%s%s%s%s", found ? ", " : "", name, *name ? " " : "",
		           tree->pool.data + leaf->value);
		found = found ? item : leaf;
	}
	return found;
}

static struct side side_of(const struct tree *tree, const struct item *item, const char *summary)
{
	return item ? (struct side){ is_leaf(item) ? tree->pool.data + item->value : summary,
		                     item->offset }
	            : (struct side){ 0 };
}

/* One difference for two items, however much they hold. Either may be NULL. */
static void report_whole(const struct comparison *comparison, const struct item *a,
                         const struct item *b)
{
	char summaries[2][VALUE_CAPACITY];
	struct text texts[] = { TEXT_ON(summaries[0]), TEXT_ON(summaries[1]) };

	if (!a || !b || !is_leaf(a) || !is_leaf(b)) {
		a = summarise(&comparison->a, a, &texts[0]);
		b = summarise(&comparison->b, b, &texts[1]);
	}
	if (!a && !b)
		return;

	const char *const path =
		a ? comparison->a.pool.data + a->path : comparison->b.pool.data + b->path;

	comparison->report(&(struct difference){ path, side_of(&comparison->a, a, summaries[0]),
	                                         side_of(&comparison->b, b, summaries[1]),
	                                         strstr(path, "checksum") },
	                   comparison->context);
}

static void compare(struct comparison *comparison, const struct item *a, const struct item *b);

static void compare_objects(struct comparison *comparison, const struct item *a,
                            const struct item *b)
{
	for (const struct item *member = NULL; (member = next_member(a, member));)
		compare(comparison, member,
		        find_member(&comparison->b, b, comparison->a.pool.data + member->name));
	for (const struct item *member = NULL; (member = next_member(b, member));)
		if (!find_member(&comparison->a, a, comparison->b.pool.data + member->name))
			compare(comparison, NULL, member);
}

enum { MAX_ENTRIES = EDID_MAX_SIZE / EDID_BLOCK_SIZE };

/* Two lists, and for each pair of their tails the best score that pairing their entries gives. */
struct alignment {
	const struct item *entries[2][MAX_ENTRIES];
	size_t counts[2];
	uint16_t best[MAX_ENTRIES + 1][MAX_ENTRIES + 1];
};

/* Equal entries pair best, then those of one type, then those that only share a place. */
static unsigned paired_score(const struct alignment *lists, size_t i, size_t j)
{
	const struct item *const a = lists->entries[0][i];
	const struct item *const b = lists->entries[1][j];
	const unsigned score = a->hash == b->hash ? 8 : a->layout == b->layout ? 3 : i == j;

	return score ? score + lists->best[i + 1][j + 1] : 0;
}

static void align(struct alignment *lists)
{
	for (size_t i = lists->counts[0] + 1; i--;)
		for (size_t j = lists->counts[1] + 1; j--;) {
			const bool is_end = i == lists->counts[0] || j == lists->counts[1];
			const unsigned skipped =
				is_end ? 0 : MAX(lists->best[i + 1][j], lists->best[i][j + 1]);

			lists->best[i][j] =
				(uint16_t)(is_end ? 0 : MAX(skipped, paired_score(lists, i, j)));
		}
}

static void compare_lists(struct comparison *comparison, const struct item *const pair[2])
{
	struct alignment *const lists = malloc(sizeof(*lists));

	comparison->a.failed |= !lists;
	if (!lists)
		return;
	for (size_t side = 0; side < 2; side++) {
		lists->counts[side] = 0;
		for (const struct item *entry = NULL; (entry = next_member(pair[side], entry));)
			lists->entries[side][lists->counts[side]++] = entry;
	}
	align(lists);
	for (size_t i = 0, j = 0; i < lists->counts[0] || j < lists->counts[1];) {
		const bool has_both = i < lists->counts[0] && j < lists->counts[1];
		const bool is_paired = has_both && lists->best[i][j] &&
		                       lists->best[i][j] == paired_score(lists, i, j);
		const bool takes_a =
			has_both ? is_paired || lists->best[i][j] == lists->best[i + 1][j]
				 : i < lists->counts[0];

		compare(comparison, takes_a ? lists->entries[0][i] : NULL,
		        is_paired || !takes_a ? lists->entries[1][j] : NULL);
		i += takes_a;
		j += is_paired || !takes_a;
	}
	free(lists);
}

/* A length or a count that is right on both sides only repeats what else differs. */
static bool is_computed_length(const struct comparison *comparison, const struct item *a,
                               const struct item *b)
{
	return is_leaf(a) && a->is_implied && b->is_implied &&
	       !strstr(comparison->a.pool.data + a->name, "checksum");
}

static void compare(struct comparison *comparison, const struct item *a, const struct item *b)
{
	if (a && b && (a->hash == b->hash || is_computed_length(comparison, a, b)))
		return;
	if (!a || !b || is_leaf(a) || a->kind != b->kind || a->layout != b->layout)
		report_whole(comparison, a, b);
	else if (a->kind == NODE_LIST)
		compare_lists(comparison, (const struct item *const[]){ a, b });
	else
		compare_objects(comparison, a, b);
}

bool edid_compare_fields(struct span a, struct span b, difference_fn *report, void *context)
{
	struct comparison comparison = { .report = report, .context = context };

	if (same_bytes(a, b))
		return true;

	const bool is_gathered = gather(&comparison.a, a, b) && gather(&comparison.b, b, a);

	if (is_gathered)
		compare(&comparison, comparison.a.items, comparison.b.items);
	free(comparison.a.pool.data);
	free(comparison.a.items);
	free(comparison.b.pool.data);
	free(comparison.b.items);
	return is_gathered && !comparison.a.failed;
}
