#include "read/scan.h"

#include <edid/extension.h>
#include <stdlib.h>
#include <string.h>

#include "codec/extension.h"

enum {
	NAME_REACH = 8192, /* How far before a dump its connector may be named, in characters. */
	EXTENSION_REACH = 400, /* How far after it an extension may follow, in lines. */
	LABEL_REACH = 120,     /* How far into its line a block's number may stand. */
	SHORTEST_REPORTED = 16,
};

/* A segment as bytes, and how far it has been used. */
struct run {
	const struct segment *segment;
	uint8_t *bytes;
	bool *unknown;
	size_t size, at;
	bool swapped;
	unsigned likeness, other_likeness; /* In the order taken, and in the other. */
};

static size_t left(const struct run *run)
{
	return run->size - run->at;
}

static void fill(struct run *run, bool swapped)
{
	const size_t flip = swapped ? run->segment->word_size - 1 : 0;

	run->swapped = swapped;
	for (size_t i = 0; i < run->size; i++) {
		const char *const pair =
			run->segment->nibbles + 2 * ((i ^ flip) < run->size ? i ^ flip : i);

		run->unknown[i] = pair[0] == UNKNOWN_NIBBLE || pair[1] == UNKNOWN_NIBBLE;
		run->bytes[i] = run->unknown[i] ? 0 : (uint8_t)(pair[0] << 4 | pair[1]);
	}
}

static unsigned likeness_at(const struct run *run, size_t at)
{
	uint8_t block[EDID_BLOCK_SIZE] = { 0 };

	memcpy(block, run->bytes + at, MIN(run->size - at, sizeof(block)));
	return edid_likeness(block);
}

/* hexdump and od print each word of a little-endian machine backwards; xxd does not. */
static void choose_byte_order(struct run *run, bool swapped_before)
{
	fill(run, false);
	if (run->segment->word_size < 2)
		return;

	const unsigned straight = likeness_at(run, 0);

	fill(run, true);

	const unsigned swapped = likeness_at(run, 0);
	const bool is_base = MAX(straight, swapped) >= LIKENESS_LIKELY;

	fill(run, is_base ? swapped > straight : swapped_before);
	run->likeness = run->swapped ? swapped : straight;
	run->other_likeness = run->swapped ? straight : swapped;
}

static void take(struct run *run, struct dump *dump, size_t size)
{
	if (dump->size + size <= EDID_MAX_SIZE)
		edid_dump_append(dump, run->bytes + run->at, run->unknown + run->at, size);
	run->at += size;
}

static void note_reading(const struct run *run, struct dump *dump, size_t skipped)
{
	const unsigned clear_margin = 4;
	const size_t line = run->segment->first.number;

	if (run->segment->doubt)
		edid_dump_note(dump, RULE_READING_DOUBT, NO_OFFSET, line, "%s",
		               run->segment->doubt);
	if (skipped)
		edid_dump_note(
			dump, RULE_READING, NO_OFFSET, line,
			"skipped %zu byte%s in front, since the EDID's structure starts after that",
			skipped, plural(skipped));
	if (run->segment->word_size > 1 && run->likeness < run->other_likeness + clear_margin)
		edid_dump_note(dump, RULE_READING_DOUBT, NO_OFFSET, line,
		               "the words could be in either byte order, and neither gives a clear "
		               "EDID; read them %s. Dump it byte by byte, as 'hexdump -C' does",
		               run->swapped ? "swapped" : "as printed");
	else if (run->swapped)
		edid_dump_note(dump, RULE_READING, NO_OFFSET, line,
		               "read each word with its bytes swapped, as hexdump and od print "
		               "them, since only that gives an EDID's structure");
}

static const char *preamble_of(const struct scan *scan, const struct segment *segment, size_t reach)
{
	const char *const earliest =
		scan->last.end ? MIN(scan->last.end, segment->first.start) : scan->text;

	return segment->first.start - MIN((size_t)(segment->first.start - earliest), reach);
}

static void name_connector(const struct scan *scan, const struct segment *segment,
                           struct dump *dump)
{
	const char *const first_end =
		segment->first.start + MIN(segment->first.end - segment->first.start, NAME_REACH);
	struct phrase name = edid_find_connector(preamble_of(scan, segment, NAME_REACH), first_end);
	struct line next = segment->last;
	struct text text = TEXT_ON(dump->connector);

	/* X names the output once more, right after the bytes. */
	if (!name.text[0] && edid_next_line(scan->text, &next) &&
	    edid_find_word(next.start, next.end, "probed modes for output"))
		name = edid_find_connector(next.start, next.end);
	edid_puts(&text, name.text);
}

static void take_block(struct scan *scan, struct run *run, struct dump *dump)
{
	take(run, dump, MIN(left(run), EDID_BLOCK_SIZE));
	scan->is_open = true;
	scan->last = run->segment->last;
	dump->last_line = scan->last.number;
}

static void start_dump(struct scan *scan, struct run *run, size_t skipped)
{
	struct dump *const dump = edid_input_add(scan->input);

	run->at += skipped;
	if (!dump) {
		run->at = run->size;
		return;
	}
	dump->line = run->segment->first.number;
	name_connector(scan, run->segment, dump);
	note_reading(run, dump, skipped);
	take_block(scan, run, dump);
	scan->swapped = run->swapped;
}

static bool is_base_at(const struct run *run, size_t at)
{
	return run->size - at >= SHORTEST_REPORTED && likeness_at(run, at) >= LIKENESS_LIKELY;
}

/* A CTA block with timings can pass for a poor base block, but for its sum and tag. */
static bool is_extension(const struct run *run)
{
	const uint8_t *const block = run->bytes + run->at;

	return left(run) >= EDID_BLOCK_SIZE && !has_most_of_header(block) &&
	       edid_extension_name(block[0]) && block[0] != 0xff && checksum_fits(block);
}

/* Windows puts a block's number in front of it in quotes, and Linux in brackets. */
static bool is_labelled_as(const struct run *run, size_t block)
{
	const struct line *const line = &run->segment->first;
	const char *const end = line->start + MIN(line->end - line->start, LABEL_REACH);
	char label[16];
	struct text text = TEXT_ON(label);

	edid_print(&text, "\"%zu\"", block);
	if (edid_find_word(line->start, end, label))
		return true;
	edid_truncate(&text, 0);
	edid_print(&text, "[%02zx]", block);
	return edid_find_word(line->start, end, label);
}

static bool continues(const struct scan *scan, const struct run *run, const struct dump *dump)
{
	const bool is_adjacent = scan->is_open && (run->at || run->segment->joined);
	const bool is_wanted = dump->size < edid_declared_size(dump->bytes, dump->size);

	if (dump->size % EDID_BLOCK_SIZE)
		return false;
	if (is_wanted && !run->at && is_labelled_as(run, dump->size / EDID_BLOCK_SIZE))
		return true;
	if (!is_extension(run) && is_base_at(run, run->at))
		/* An EEPROM that is read past its end starts over. */
		return scan->is_open && run->at &&
		       !memcmp(run->bytes + run->at + BASE_IDENTITY_AT,
		               dump->bytes + BASE_IDENTITY_AT, 4) &&
		       (checksum_fits(dump->bytes) || !memcmp(run->bytes + run->at, dump->bytes,
		                                              MIN(left(run), EDID_BLOCK_SIZE))) &&
		       !memcmp(run->bytes + run->at + bits_byte(BASE_SERIAL),
		               dump->bytes + bits_byte(BASE_SERIAL), 4);
	if (is_adjacent)
		return run->at || is_wanted || left(run) >= EDID_BLOCK_SIZE;
	return is_wanted && left(run) >= EDID_BLOCK_SIZE &&
	       run->segment->first.number - scan->last.number < EXTENSION_REACH;
}

/* How many bytes come before a base block that is not at the start; 0 if there is none. */
static size_t find_lead(const struct run *run)
{
	const size_t surplus = left(run) % EDID_BLOCK_SIZE;

	for (size_t lead = 1; lead + EDID_BLOCK_SIZE <= left(run); lead++)
		if (!memcmp(run->bytes + run->at + lead, EDID_HEADER, HEADER_SIZE))
			return lead;
	return left(run) > EDID_BLOCK_SIZE && surplus &&
	                       likeness_at(run, run->at + surplus) >
	                               MAX(likeness_at(run, run->at), LIKENESS_LIKELY)
	               ? surplus
	               : 0;
}

static bool is_called_edid(const struct scan *scan, const struct run *run)
{
	const size_t two_lines = 160;
	const char *const first = run->segment->first.start;

	return !run->at && run->size % EDID_BLOCK_SIZE == 0 && run->size <= EDID_MAX_SIZE &&
	       scan->input->count &&
	       edid_find_word(preamble_of(scan, run->segment, two_lines), first, "edid");
}

static void keep_stray(struct scan *scan, struct run *run)
{
	scan->is_open = false;
	if (left(run) > scan->stray.size && left(run) <= EDID_MAX_SIZE) {
		edid_dump_free(&scan->stray);
		scan->stray.line = run->segment->first.number;
		note_reading(run, &scan->stray, 0);
		take(run, &scan->stray, left(run));
	}
	run->at = run->size;
}

static void sort_run(struct scan *scan, struct run *run)
{
	while (left(run) && !scan->input->failed) {
		struct dump *const dump =
			scan->input->count ? &scan->input->dumps[scan->input->count - 1] : NULL;

		if (dump && dump->size && continues(scan, run, dump)) {
			take_block(scan, run, dump);
			continue;
		}

		const bool has_header =
			left(run) >= HEADER_SIZE && !edid_header_faults(run->bytes + run->at);
		const size_t lead =
			has_header || (is_base_at(run, run->at) && left(run) % EDID_BLOCK_SIZE == 0)
				? 0
				: find_lead(run);

		if (lead || has_header || is_base_at(run, run->at) || is_called_edid(scan, run))
			start_dump(scan, run, lead);
		else
			keep_stray(scan, run);
	}
}

void edid_sort_segment(struct scan *scan, const struct segment *segment)
{
	struct run run = { segment, .size = segment->count / 2 };

	if (run.size < HEADER_SIZE) {
		scan->is_open = false;
		return;
	}
	run.bytes = malloc(run.size);
	run.unknown = malloc(run.size);
	if (run.bytes && run.unknown) {
		choose_byte_order(&run, scan->swapped);
		sort_run(scan, &run);
	} else {
		scan->input->failed = true;
	}
	free(run.bytes);
	free(run.unknown);
}
