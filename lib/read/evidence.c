/*
 * Decides which bytes of a stream are an EDID. A header and a checksum that fits prove one.
 * Anything less needs evidence: a base block's structure, a label in front, or being the whole
 * file.
 */
#include <string.h>

#include "codec/extension.h"
#include "read/stream.h"

enum {
	/* Out of the 14 points of edid_structure_score(). */
	SOME_STRUCTURE = 3,
	HALF_STRUCTURE = 5,
	MOST_STRUCTURE = 8,

	MANY_TRAITS = 3, /* Of edid_count_display_traits(). */

	/* In characters. */
	LABEL_REACH = 240,
	EXTENSION_REACH = 16384,

	LONGEST_GARBAGE = 4 * EDID_BLOCK_SIZE,
	LONGEST_SURPLUS = 8 * EDID_BLOCK_SIZE,
	SHORTEST_GARBAGE = 32,
	WIDEST_STRIDE = 4,
};

enum evidence { EVIDENCE_NONE, EVIDENCE_WEAK, EVIDENCE_ENOUGH, EVIDENCE_PROOF };

/* A stream from some byte on. With a stride, other numbers such as indexes lie between its bytes.
 */
struct view {
	const struct stream *stream;
	const struct stream_byte *bytes;
	size_t size, stride;
};

struct reading {
	uint8_t bytes[EDID_MAX_SIZE], marks[EDID_MAX_SIZE];
	size_t size;
	size_t used; /* Of the view. */
};

static const struct stream_byte *byte_at(const struct view *view, size_t at)
{
	return &view->bytes[at * view->stride];
}

static void load_block(const struct view *view, size_t at, size_t size, uint8_t *block)
{
	memset(block, 0, EDID_BLOCK_SIZE);
	for (size_t i = 0; i < MIN(MIN(size, EDID_BLOCK_SIZE), view->size - at); i++)
		block[i] = byte_at(view, at + i)->value;
}

static bool has_header(const struct view *view, size_t at)
{
	for (size_t i = 0; i < HEADER_SIZE; i++)
		if (at + i >= view->size || byte_at(view, at + i)->value != (uint8_t)EDID_HEADER[i])
			return false;
	return true;
}

static bool has_version(const struct view *view, size_t at)
{
	return at + bits_byte(BASE_REVISION) < view->size &&
	       byte_at(view, at + bits_byte(BASE_VERSION))->value == 1 &&
	       byte_at(view, at + bits_byte(BASE_REVISION))->value <= 4;
}

static bool is_break(const struct view *view, size_t at)
{
	return at >= view->size || byte_at(view, at)->marks & MARK_BREAK;
}

/* How many bytes from `at` belong together, up to `most`. A header inside a block ends it. */
static size_t extent(const struct view *view, size_t at, size_t most)
{
	const size_t end = MIN(at + most, view->size);
	size_t next = MIN(at + 1, end);

	for (; next < end; next++) {
		const struct stream_byte *const byte = byte_at(view, next);

		if (byte->marks & MARK_BREAK ||
		    (byte->value == 0xff && next > at + 1 && (next - 1 - at) % EDID_BLOCK_SIZE &&
		     has_header(view, next - 1) && has_version(view, next - 1)))
			return next - at - !(byte->marks & MARK_BREAK);
	}
	return next - at;
}

/* Whether `word` stands alone on the line of the byte at `at`, or on the `lines` lines before it.
 */
static bool is_labelled(const struct view *view, size_t at, const char *word, size_t lines)
{
	const struct scan *const scan = view->stream->scan;
	const char *const end = scan->text + byte_at(view, at)->at;
	const char *start = end;

	while (start > scan->text && end - start < LABEL_REACH && (start[-1] != '\n' || lines--))
		start--;
	for (const char *found; !scan->is_binary && (found = edid_find_word(start, end, word));
	     start = found + 1)
		if ((found == scan->text || !is_word_character(found[-1])) &&
		    !is_word_character(found[strlen(word)]))
			return true;
	return false;
}

static bool is_whole_file(const struct view *view, size_t size)
{
	const struct scan *const scan = view->stream->scan;
	const size_t start = byte_at(view, 0)->at;
	const size_t end = byte_at(view, size - 1)->at + 1;
	const size_t margin = scan->is_binary ? 0 : LABEL_REACH;

	return !view->stream->is_loose && is_break(view, 0) && is_break(view, size) &&
	       start <= margin && end + margin >= scan->length;
}

/* A CTA-861 block with a wrong checksum is still known by its revision. */
static bool is_extension(const uint8_t *block)
{
	return (edid_extension_name(block[0]) && block[0] != 0xff && checksum_fits(block)) ||
	       (block[0] == EDID_EXTENSION_CTA && block[1] == 3 && block[2] <= CHECKSUM_AT);
}

static bool is_base(const uint8_t *block)
{
	return !is_extension(block) &&
	       edid_structure_score(block) >=
	               (has_most_of_header(block) ? SOME_STRUCTURE : MOST_STRUCTURE);
}

/* Structure is evidence only beside content. The worse the header is, the more that takes. */
static unsigned structure_of(const uint8_t *block)
{
	const unsigned structure = edid_structure_score(block);
	const size_t faults = edid_header_faults(block);

	return structure && edid_count_display_traits(block) >= MIN(MAX(faults, 1), MANY_TRAITS)
	               ? structure
	               : 0;
}

/* A loose stream offers so many headers that one in 256 of them having a checksum proves little. */
static bool is_proof(const struct view *view, const uint8_t *block)
{
	if (view->size < EDID_BLOCK_SIZE || edid_header_faults(block) || !checksum_fits(block) ||
	    !edid_structure_score(block))
		return false;
	return !view->stream->is_loose || edid_count_display_traits(block) ||
	       (has_version(view, 0) && is_three_letters(bits_get(block, BASE_MANUFACTURER)));
}

/* A file of base64 and nothing else. */
static bool is_bare_base64(const struct view *view, size_t size)
{
	const size_t length = view->stream->scan->length;

	return view->bytes->at <= 2 && 3 * length >= 4 * size && 2 * length <= 3 * size;
}

/* What an unwritten chip or a dead bus reads as. */
static bool is_all_blank(const struct view *view, size_t size)
{
	const uint8_t first = view->bytes->value;

	for (size_t at = 0; at < size; at++)
		if (byte_at(view, at)->value != first)
			return false;
	return is_blank(&first, 1);
}

/* A place where a base block may start. */
struct start {
	const struct view *view;
	const uint8_t *block;
	size_t size; /* Of the block, as far as it is there. */
	size_t run;  /* Of the bytes up to the next break, where it stands at one. */
	unsigned structure;
	bool is_headed;
	bool is_framed; /* The run is whole blocks. */
};

static bool is_array(const struct start *it)
{
	return it->size == EDID_BLOCK_SIZE && it->structure + it->is_headed > MOST_STRUCTURE;
}

static bool is_damaged(const struct start *it)
{
	return it->is_headed ? it->structure >= HALF_STRUCTURE && it->size >= EDID_BLOCK_SIZE / 2
	                     : is_array(it);
}

static bool is_framed_wreck(const struct start *it)
{
	return it->is_framed &&
	       (it->structure >= MOST_STRUCTURE || (it->is_headed && it->structure) ||
	        (has_header(it->view, 0) && edid_structure_score(it->block)));
}

static bool is_logged(const struct start *it)
{
	return it->is_framed && it->run <= LONGEST_GARBAGE &&
	       it->view->bytes->marks & (MARK_PAIR | MARK_STRING) &&
	       is_labelled(it->view, 0, "edid", 2);
}

static bool is_logged_base(const struct start *it)
{
	return is_logged(it) && !is_extension(it->block);
}

static bool is_bare_or_blank(const struct start *it)
{
	return (it->run < EDID_BLOCK_SIZE || it->is_framed) &&
	       (has_header(it->view, 0) ||
	        (it->run >= SHORTEST_GARBAGE && is_all_blank(it->view, it->run)));
}

static bool is_other_chip(const struct start *it)
{
	return it->is_framed && it->run <= LONGEST_GARBAGE &&
	       (it->view->stream->scan->is_binary || it->view->bytes->marks & MARK_PAIR ||
	        is_bare_base64(it->view, it->run));
}

static bool is_few_rows(const struct start *it)
{
	return it->view->bytes->marks & MARK_PAIR && it->run >= SHORTEST_GARBAGE &&
	       it->run < EDID_BLOCK_SIZE;
}

static bool is_cut_short(const struct start *it)
{
	return edid_header_faults(it->block) <= 1 && has_version(it->view, 0);
}

static bool is_logged_and_cut(const struct start *it)
{
	return is_cut_short(it) && it->view->bytes->marks & MARK_PAIR &&
	       is_labelled(it->view, 0, "edid", 1);
}

/* How bytes are presented. Each includes those before it. */
enum setting { AMONG_ANY_NUMBERS, IN_ROWS, AT_A_BREAK, AS_WHOLE_FILE };

/* The less structure there is, the more plainly it must be presented as a dump. The first counts.
 */
static const struct {
	bool (*fits)(const struct start *start);
	enum setting setting;
	enum evidence evidence;
} cases[] = {
	/* Source code with a wrong checksum. */
	{ is_array, AMONG_ANY_NUMBERS, EVIDENCE_ENOUGH },
	/* A dump with some wrong bytes, or with no header. */
	{ is_damaged, IN_ROWS, EVIDENCE_ENOUGH },
	/* A dump with many wrong bytes. */
	{ is_framed_wreck, AT_A_BREAK, EVIDENCE_ENOUGH },
	/* Whatever a driver logs as an EDID; but an extension alone is no EDID. */
	{ is_logged_base, AT_A_BREAK, EVIDENCE_ENOUGH },
	{ is_logged, AT_A_BREAK, EVIDENCE_WEAK },
	/* A file of a header alone, or of an unwritten chip. */
	{ is_bare_or_blank, AS_WHOLE_FILE, EVIDENCE_WEAK },
	/* A file of a chip that holds something else. */
	{ is_other_chip, AS_WHOLE_FILE, EVIDENCE_WEAK },
	/* A part of a dump, pasted alone. */
	{ is_few_rows, AS_WHOLE_FILE, EVIDENCE_WEAK },
	/* A read that stopped early, in a log or elsewhere. */
	{ is_logged_and_cut, AT_A_BREAK, EVIDENCE_ENOUGH },
	{ is_cut_short, AT_A_BREAK, EVIDENCE_WEAK },
};

/* Stores in `size` how many bytes of the base block are there. */
static enum evidence weigh_base(const struct view *view, uint8_t *block, size_t *size)
{
	*size = EDID_BLOCK_SIZE;
	load_block(view, 0, *size, block);
	if (is_proof(view, block))
		return EVIDENCE_PROOF;
	*size = extent(view, 0, EDID_BLOCK_SIZE);
	load_block(view, 0, *size, block);

	struct start start = { view, block, *size, .structure = structure_of(block),
		               .is_headed = has_most_of_header(block) };
	enum setting setting = view->stream->is_loose ? AMONG_ANY_NUMBERS : IN_ROWS;

	if (setting == IN_ROWS && is_break(view, 0)) {
		start.run = extent(view, 0, EDID_MAX_SIZE);
		start.is_framed = start.run % EDID_BLOCK_SIZE == 0 && is_break(view, start.run);
		setting = is_whole_file(view, start.run) ? AS_WHOLE_FILE : AT_A_BREAK;
	}
	for (size_t i = 0; i < COUNT(cases); i++)
		if (setting >= cases[i].setting && cases[i].fits(&start))
			return cases[i].evidence;
	return EVIDENCE_NONE;
}

static void take(const struct view *view, size_t at, size_t size, struct reading *reading)
{
	for (size_t i = at; i < at + size && reading->size < EDID_MAX_SIZE; i++) {
		reading->bytes[reading->size] = byte_at(view, i)->value;
		reading->marks[reading->size++] = byte_at(view, i)->marks;
	}
	reading->used = at + size;
}

/* Windows puts a block's number in front of it in quotes, and Linux in brackets. */
static bool is_numbered_as(const struct view *view, size_t at, size_t number)
{
	struct phrase labels[2];
	struct text texts[] = { TEXT_ON(labels[0].text), TEXT_ON(labels[1].text) };

	edid_print(&texts[0], "\"%zu\"", number);
	edid_print(&texts[1], "[%02zx]", number);
	return !view->stream->is_loose && is_break(view, at) &&
	       (is_labelled(view, at, labels[0].text, 0) ||
	        is_labelled(view, at, labels[1].text, 0));
}

/* Unlike extent(), this takes a header inside the block for data. */
static bool has_no_break(const struct view *view, size_t block)
{
	size_t at = block + 1;

	while (at < block + EDID_BLOCK_SIZE && !is_break(view, at))
		at++;
	return at == block + EDID_BLOCK_SIZE;
}

/* The block at `at`, as a candidate for an EDID's next extension. */
struct next_block {
	uint8_t block[EDID_BLOCK_SIZE];
	size_t at;
	bool is_next;   /* No byte lies between it and the EDID. */
	bool is_joined; /* Nor does a break. */
	bool adds_up;
};

/* Its tag and checksum, or its number, show it to be the block that comes next. */
static bool is_proved(const struct view *view, const struct next_block *it, size_t number)
{
	if (it->adds_up && is_extension(it->block) &&
	    (it->is_next || is_break(view, it->at) || it->block[0] == EDID_EXTENSION_CTA))
		return true;
	return is_numbered_as(view, it->at, number) && (it->adds_up || has_no_break(view, it->at));
}

/* The dump lacks its extension if a base block comes first, as when a chip is read past its end. */
static bool is_other_base(const struct next_block *it)
{
	/* Damage to a header would have spoiled the checksum. */
	const bool is_data = it->adds_up && edid_header_faults(it->block);

	return is_base(it->block) && !(it->is_joined && is_data);
}

/* A damaged block belongs by its place. In a loose stream, it must also look like an extension. */
static bool is_in_place(const struct view *view, const struct next_block *it, size_t size)
{
	const bool is_whole = size == EDID_BLOCK_SIZE;

	if (view->stream->is_loose)
		return it->is_joined && is_whole &&
		       (is_extension(it->block) || is_blank(it->block, size));
	return it->is_joined || (is_whole && is_break(view, it->at) && is_extension(it->block));
}

/* The next declared block: what follows with no break, or else what shows itself to be one. */
static bool take_extension(const struct view *view, struct reading *reading)
{
	const size_t next = reading->used;
	const size_t reach = byte_at(view, next - 1)->at + EXTENSION_REACH;

	for (size_t at = next; at < view->size && byte_at(view, at)->at < reach; at++) {
		if (at > next && !is_break(view, at) &&
		    byte_at(view, at)->value != EDID_EXTENSION_CTA && !has_version(view, at))
			continue;

		struct next_block it = { .at = at,
			                 .is_next = at == next,
			                 .is_joined = at == next && !is_break(view, at) };
		const size_t size = extent(view, at, EDID_BLOCK_SIZE);

		load_block(view, at, EDID_BLOCK_SIZE, it.block);
		it.adds_up = view->size - at >= EDID_BLOCK_SIZE && checksum_fits(it.block);
		if (is_proved(view, &it, reading->size / EDID_BLOCK_SIZE)) {
			take(view, at, EDID_BLOCK_SIZE, reading);
			return true;
		}
		if (is_other_base(&it))
			return false;
		if (is_in_place(view, &it, size)) {
			take(view, at, size, reading);
			return size == EDID_BLOCK_SIZE;
		}
	}
	return false;
}

/* Whether another EDID starts at `at`, as opposed to a repeat of the one that was read. */
static bool starts_another(const struct view *view, size_t at, const struct reading *reading)
{
	uint8_t block[EDID_BLOCK_SIZE];

	load_block(view, at, sizeof(block), block);
	if (!is_base(block))
		return false;
	if (memcmp(block, reading->bytes, extent(view, at, sizeof(block))) != 0)
		return true;
	load_block(view, MIN(at + sizeof(block), view->size), sizeof(block), block);
	return bits_get(reading->bytes, BASE_EXTENSION_COUNT) && is_extension(block) &&
	       checksum_fits(block) &&
	       (reading->size < 2 * sizeof(block) ||
	        memcmp(block, reading->bytes + sizeof(block), sizeof(block)) != 0);
}

/*
 * A dump may go on past its declared length, with padding, a repeat, or blocks that its count
 * leaves out. Other bytes belong to it only if the count is in doubt or the file holds nothing
 * else.
 */
static void take_surplus(const struct view *view, struct reading *reading)
{
	const size_t surplus = extent(view, reading->used, EDID_MAX_SIZE - reading->size);
	const size_t end = reading->used + surplus;
	const bool is_sound = edid_is_sound(reading->bytes, reading->size);
	const bool keeps_any =
		surplus <= LONGEST_SURPLUS && is_break(view, end) &&
		(!is_sound || (surplus % EDID_BLOCK_SIZE == 0 && is_whole_file(view, end)));

	while (reading->used < end && !starts_another(view, reading->used, reading)) {
		const size_t size = MIN(end - reading->used, EDID_BLOCK_SIZE);
		uint8_t block[EDID_BLOCK_SIZE];

		load_block(view, reading->used, size, block);
		if (!keeps_any &&
		    (size < EDID_BLOCK_SIZE ||
		     !(is_extension(block) || is_base(block) || is_blank(block, size))))
			return;
		take(view, reading->used, size, reading);
	}
}

static struct merit merit_of(const struct view *view, const struct reading *reading,
                             enum evidence evidence)
{
	const unsigned proof_points = evidence == EVIDENCE_PROOF ? 3 : 0;
	const size_t declared = edid_usable_size(reading->bytes, reading->size);
	struct merit merit = { (uint8_t)(edid_base_block_score(reading->bytes) + proof_points),
		               .is_in_rows = !view->stream->is_loose };

	for (size_t at = 0; at < MIN(declared, UINT8_MAX * EDID_BLOCK_SIZE);
	     at += EDID_BLOCK_SIZE) {
		merit.sound_blocks += checksum_fits(reading->bytes + at);
		if (at && is_extension(reading->bytes + at))
			merit.extensions++;
	}
	return merit;
}

/* A log repeats its EDIDs, and several streams give each, so the pool holds recent ones once. */
static uint32_t pool(struct scan *scan, const struct reading *reading)
{
	const size_t recent = 16;
	const size_t at = scan->pool.length;

	for (size_t i = scan->count - MIN(scan->count, recent); i < scan->count; i++) {
		const char *const bytes = scan->pool.data + scan->finds[i].pool_at;

		if (scan->finds[i].size == reading->size &&
		    !memcmp(bytes, reading->bytes, reading->size) &&
		    !memcmp(bytes + reading->size, reading->marks, reading->size))
			return scan->finds[i].pool_at;
	}
	edid_put(&scan->pool, (const char *)reading->bytes, reading->size);
	edid_put(&scan->pool, (const char *)reading->marks, reading->size);
	return (uint32_t)at;
}

static void add_find(const struct view *view, const struct reading *reading, enum evidence evidence)
{
	struct scan *const scan = view->stream->scan;
	const uint32_t first = view->bytes->at;
	const uint32_t last = byte_at(view, reading->used - 1)->at;
	const uint32_t base_end =
		evidence == EVIDENCE_PROOF ? byte_at(view, CHECKSUM_AT)->at : UINT32_MAX;
	const struct find find = { MIN(first, last),
		                   MAX(first, last),
		                   base_end,
		                   pool(scan, reading),
		                   (uint32_t)reading->size,
		                   merit_of(view, reading, evidence),
		                   evidence == EVIDENCE_WEAK,
		                   view->stream->is_indexed };
	struct find *const finds =
		scan->pool.failed ? NULL : edid_grow(scan->finds, scan->count, sizeof(*finds));

	scan->failed |= !finds;
	if (finds) {
		scan->finds = finds;
		finds[scan->count++] = find;
	}
}

/* Returns how many of the view's bytes no other EDID can start in. */
static size_t read_edid(const struct view *view)
{
	struct reading reading;
	size_t size;
	const enum evidence evidence = weigh_base(view, reading.bytes, &size);

	if (!evidence)
		return 0;
	reading.size = 0;
	take(view, 0, size, &reading);
	while (reading.size < edid_declared_size(reading.bytes, reading.size) &&
	       take_extension(view, &reading))
		;
	if (!view->stream->is_loose && is_break(view, 0) && !is_break(view, reading.used) &&
	    reading.size == edid_declared_size(reading.bytes, reading.size))
		take_surplus(view, &reading);
	add_find(view, &reading, evidence);
	return evidence == EVIDENCE_PROOF || edid_structure_score(reading.bytes) >= MOST_STRUCTURE
	               ? reading.used
	               : 0;
}

static size_t try_start(const struct stream *stream, size_t at)
{
	struct view view = { stream, stream->bytes + at, stream->size - at, 1 };

	if (has_header(&view, 0) || has_version(&view, 0) ||
	    (!stream->is_loose && is_break(&view, 0)))
		return read_edid(&view);
	while (stream->is_loose && !view.bytes->value && ++view.stride <= WIDEST_STRIDE) {
		if (view.stride >= stream->size - at || view.bytes[view.stride].value != 0xff)
			continue;
		view.size = (stream->size - at + view.stride - 1) / view.stride;
		if (has_header(&view, 0))
			return read_edid(&view) * view.stride;
	}
	return 0;
}

size_t edid_search_stream(const struct stream *stream, size_t end)
{
	size_t at = 0;

	while (at < end && !stream->scan->failed) {
		const struct stream_byte *const byte = &stream->bytes[at];
		const size_t version_at = at + bits_byte(BASE_VERSION);
		const bool may_start =
			!byte->value || byte->marks & MARK_BREAK ||
			(version_at < stream->size && stream->bytes[version_at].value == 1);
		const size_t used = may_start ? try_start(stream, at) : 0;

		at += MAX(used, 1);
	}
	return MIN(MAX(at, end), stream->size);
}
