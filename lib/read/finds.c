/* Chooses among readings of the same text, and makes dumps of the best. */
#include <stdlib.h>
#include <string.h>

#include "codec/extension.h"
#include "read/connector.h"
#include "read/plain.h"
#include "read/stream.h"

enum { NAME_REACH = 8192, NEXT_LINE_REACH = 400 };

struct settling {
	struct scan *scan;
	struct edid_input tables, *input;
	size_t next_table;
	size_t at, line;     /* How far the lines have been counted. */
	size_t previous_end; /* Of the last dump. */
	struct text plain;
};

static int compare_finds(const void *a, const void *b)
{
	const struct find *const x = a;
	const struct find *const y = b;

	if (x->start != y->start)
		return x->start < y->start ? -1 : 1;
	return (x->pool_at > y->pool_at) - (x->pool_at < y->pool_at);
}

static bool outranks(const struct find *a, const struct find *b)
{
	const struct merit *const x = &a->merit;
	const struct merit *const y = &b->merit;

	if (x->likeness != y->likeness)
		return x->likeness > y->likeness;
	if (x->sound_blocks != y->sound_blocks)
		return x->sound_blocks > y->sound_blocks;
	if (x->extensions != y->extensions)
		return x->extensions > y->extensions;
	if (x->is_in_rows != y->is_in_rows)
		return x->is_in_rows;
	return a->size != b->size ? a->size > b->size : a->is_indexed > b->is_indexed;
}

/* Decoders print a block that they do not know once more. */
static bool is_block_of(const struct scan *scan, const struct find *part, const struct find *whole)
{
	for (size_t at = 0; part->size == EDID_BLOCK_SIZE && whole->size > part->size &&
	                    at + part->size <= whole->size;
	     at += EDID_BLOCK_SIZE)
		if (!memcmp(scan->pool.data + whole->pool_at + at, scan->pool.data + part->pool_at,
		            part->size))
			return true;
	return false;
}

/* A better reading of later blocks says nothing against a base block that is proved. */
static bool stands_beside(const struct find *find, const struct find *earlier)
{
	return !find->is_weak &&
	       (find->start > earlier->end || (find->is_indexed && earlier->is_indexed) ||
	        (find->start > earlier->proved_end && outranks(find, earlier)));
}

static void drop_rivals(struct scan *scan, bool has_better)
{
	size_t kept = 0;

	for (size_t i = 0; i < scan->count; i++)
		has_better |= !scan->finds[i].is_weak;
	if (scan->count > 1)
		qsort(scan->finds, scan->count, sizeof(*scan->finds), compare_finds);
	for (size_t i = 0; i < scan->count; i++) {
		const struct find find = scan->finds[i];

		if (find.is_weak && has_better)
			continue;
		if (!kept || stands_beside(&find, &scan->finds[kept - 1]))
			scan->finds[kept++] = find;
		else if (outranks(&find, &scan->finds[kept - 1]))
			scan->finds[kept - 1] = find;
	}
	scan->count = kept;
}

/* For places in rising order. */
static size_t line_at(struct settling *settling, size_t at)
{
	const struct scan *const scan = settling->scan;

	settling->line += edid_count_lines(scan->text + settling->at, at - settling->at);
	settling->at = at;
	return scan->is_binary ? 0 : settling->line;
}

static const char *plain_between(struct settling *settling, size_t start, size_t end)
{
	edid_copy_plain(settling->scan->text + start, MIN(end, settling->scan->length) - start,
	                &settling->plain);
	return string_of(&settling->plain);
}

static void name_place(struct settling *settling, const struct find *find, struct edid_dump *dump)
{
	const size_t earliest = MIN(settling->previous_end, find->start);
	const size_t start = MAX(earliest, find->start - MIN(find->start, NAME_REACH));
	const char *text = plain_between(settling, start, find->start);
	struct phrase name = edid_find_connector(text, text + strlen(text));
	struct line line = { 0 };
	struct text connector = TEXT_ON(dump->connector);
	char instance[2 * sizeof(struct phrase)];
	struct text path = TEXT_ON(instance);

	if (memchr(settling->scan->text + start, '\\', find->start - start))
		edid_find_instance(settling->scan->text + start, settling->scan->text + find->start,
		                   &path);
	edid_dump_add_instances(dump, path.length ? instance : NULL);

	/* X names the output once more, on the line after the bytes. */
	text = name.text[0] ? "" : plain_between(settling, find->end, find->end + NEXT_LINE_REACH);
	if (edid_next_line(text, &line) && *line.end && edid_next_line(text, &line) &&
	    edid_find_word(line.start, line.end, "probed modes for output"))
		name = edid_find_connector(line.start, line.end);
	edid_puts(&connector, name.text);
}

static void note_marks(struct edid_dump *dump, unsigned marks)
{
	static const struct {
		enum mark mark;
		enum rule_id rule;
		const char *message;
	} notes[] = {
		{ MARK_SWAPPED, RULE_READING,
		  "read each word with its bytes swapped, as hexdump and od print them, since only "
		  "that gives an EDID's structure" },
		{ MARK_BAD_RECORD, RULE_READING_DOUBT,
		  "a record does not match its own checksum, so the file was edited or damaged" },
		{ MARK_ODD_DIGIT, RULE_READING_DOUBT,
		  "the dump has an odd number of hex digits, so one is lost or added and every "
		  "byte after it is wrong; paste it again" },
	};

	if (edid_is_sound(dump->bytes, dump->size))
		marks &= ~(unsigned)MARK_ODD_DIGIT;
	for (size_t i = 0; i < COUNT(notes); i++)
		if (marks & notes[i].mark)
			edid_dump_note(dump, notes[i].rule, EDID_NO_OFFSET, dump->line, "%s",
			               notes[i].message);
}

static void fill_dump(struct settling *settling, const struct find *find, struct edid_dump *dump)
{
	const uint8_t *const bytes = (const uint8_t *)settling->scan->pool.data + find->pool_at;
	bool unknown[EDID_MAX_SIZE];
	unsigned marks = 0;

	for (size_t i = 0; i < find->size; i++) {
		marks |= bytes[find->size + i];
		unknown[i] = bytes[find->size + i] & MARK_UNKNOWN;
	}
	dump->line = line_at(settling, find->start);
	if (dump->line)
		dump->last_line = dump->line + edid_count_lines(settling->scan->text + find->start,
		                                                find->end - find->start);
	edid_dump_append(dump, bytes, unknown, find->size);
	note_marks(dump, marks);
	if (settling->scan->is_binary && find->start)
		edid_dump_note(dump, RULE_READING, EDID_NO_OFFSET, 0,
		               "the EDID starts at byte 0x%x of the file", find->start);
	if (!settling->scan->is_binary)
		name_place(settling, find, dump);
	edid_dump_trim(dump);
	settling->previous_end = find->end;
}

/* A table's cells are explained, so a column of it read alone must do better to count. */
static bool yields_to_table(const struct edid_dump *dump, const struct edid_dump *table)
{
	return table->has_voted ||
	       (table->size >= dump->size &&
	        (!edid_is_sound(dump->bytes, dump->size) ||
	         (!table->unknown && !memcmp(table->bytes, dump->bytes, dump->size))));
}

/* Adds the tables before `dump`, and then `dump`, unless a table reads its lines better. */
static void add_in_order(struct settling *settling, struct edid_dump *dump)
{
	for (; settling->next_table < settling->tables.count; settling->next_table++) {
		struct edid_dump *const table = &settling->tables.dumps[settling->next_table];

		if (dump && table->line > dump->last_line)
			break;
		if (!dump || table->last_line < dump->line)
			edid_input_move(settling->input, table);
		else if (yields_to_table(dump, table))
			return;
	}
	if (dump)
		edid_input_move(settling->input, dump);
}

void edid_settle_finds(struct scan *scan, struct edid_input *input)
{
	struct settling settling = { scan, *input, input, .line = 1, .plain = edid_text() };
	const struct find *whole = NULL;
	size_t merge_at = 1024;

	*input = (struct edid_input){ .failed = input->failed || scan->failed };
	drop_rivals(scan, settling.tables.count);
	for (size_t i = 0; i < scan->count && !input->failed && input->count <= MOST_DUMPS; i++) {
		struct edid_dump dump = { .reads = 1 };

		if (whole && is_block_of(scan, &scan->finds[i], whole))
			continue;
		whole = &scan->finds[i];
		fill_dump(&settling, whole, &dump);
		input->failed |= dump.failed || settling.plain.failed;
		add_in_order(&settling, &dump);
		edid_dump_clear(&dump);
		if (input->count > MIN(merge_at, MOST_DUMPS)) {
			edid_input_merge(input);
			merge_at = MAX(merge_at, 2 * input->count);
		}
	}
	add_in_order(&settling, NULL);
	edid_input_clear(&settling.tables);
	free(settling.plain.data);
	free(scan->finds);
	free(scan->pool.data);
}
