/* Trying each notation's reader on a text, and the others on what it leaves. */
#include "read/notations.h"

#include <string.h>

#include "codec/extension.h"
#include "datasheet/table.h"
#include "read/scan.h"

/* The stricter notations come first, since their lines can pass for rows of hex. */
static const struct reader {
	void (*read)(struct scan *scan);
	bool keeps_strays; /* Its notation is plain enough to trust without an EDID's structure. */
	bool needs_original;
	/* In place of `read`. A datasheet has one EDID, however often it prints it. */
	void (*read_table)(const char *text, struct input *input);
} readers[] = {
	{ edid_read_intel_hex, .keeps_strays = true },
	{ .read_table = edid_read_table },
	{ .read_table = edid_read_one_column_table },
	{ .read_table = edid_read_stacked_table },
	{ edid_read_escaped_strings, .needs_original = true },
	{ .read = edid_read_binary_rows },
	{ edid_read_hex_rows, .keeps_strays = true },
	{ .read = edid_read_base64 },
	{ .read = edid_read_decimal_rows },
	{ .read = edid_read_unpadded_rows },
	{ .read = edid_read_octal_rows },
};

static const struct reader *const readers_end = readers + COUNT(readers);

/* Whole lines of the text. */
struct passage {
	char *start, *end;
	size_t lines_before;
};

static enum grade grade_of(const struct input *input)
{
	for (size_t i = 0; i < input->count; i++)
		if (input->dumps[i].size >= EDID_BLOCK_SIZE)
			return GRADE_WHOLE;
	return input->count ? GRADE_SHORT : GRADE_NOTHING;
}

static enum grade try_reader(const struct reader *reader, const char *text, struct input *input)
{
	struct scan scan = { text, .input = input };
	const size_t fewest_bytes = 32;

	if (reader->read_table)
		reader->read_table(text, input);
	else
		reader->read(&scan);
	input->failed |= scan.stray.failed;

	enum grade grade = grade_of(input);
	struct dump *const dump = !grade && reader->keeps_strays && scan.stray.size >= fewest_bytes
	                                  ? edid_input_add(input)
	                                  : NULL;

	if (dump) {
		*dump = scan.stray;
		dump->reads = 1;
		return GRADE_STRAY;
	}
	edid_dump_free(&scan.stray);
	return grade;
}

/* Beside an EDID already found, one in another notation needs more evidence. */
static void keep_beyond_doubt(struct input *input)
{
	size_t kept = 0;

	for (size_t i = 0; i < input->count; i++) {
		struct dump *const dump = &input->dumps[i];

		input->failed |= dump->failed;
		if (dump->size >= EDID_BLOCK_SIZE &&
		    (has_most_of_header(dump->bytes) || checksum_fits(dump->bytes)))
			input->dumps[kept++] = *dump;
		else
			edid_dump_free(dump);
	}
	input->count = kept;
}

static void renumber(struct dump *dump, size_t lines_before)
{
	dump->line += lines_before;
	dump->last_line += lines_before;
	for (size_t i = 0; i < dump->note_count; i++)
		dump->notes[i].line += dump->notes[i].line ? lines_before : 0;
}

/* Takes the lines up to and including line `last` off the front of a passage. */
static struct passage cut_through(struct passage *passage, size_t last)
{
	struct passage front = *passage;

	for (; passage->lines_before < last && passage->start < passage->end; passage->start++)
		passage->lines_before += *passage->start == '\n';
	front.end = passage->start;
	return front;
}

static void read_passage(struct passage passage, const struct reader *reader, struct input *all);

/* Moves what `reader` found to `all`, in order with what later readers find around it. */
static void gather(struct passage passage, const struct reader *reader, struct input *found,
                   struct input *all)
{
	const size_t lines_before = passage.lines_before;

	all->failed |= found->failed;
	for (size_t i = 0; i < found->count && !all->failed; i++) {
		renumber(&found->dumps[i], lines_before);
		read_passage(cut_through(&passage, found->dumps[i].line - 1), reader + 1, all);
		cut_through(&passage, found->dumps[i].last_line);
		edid_input_move(all, &found->dumps[i]);
	}
	read_passage(passage, reader + 1, all);
	edid_input_free(found);
}

static void read_passage(struct passage passage, const struct reader *reader, struct input *all)
{
	if ((size_t)(passage.end - passage.start) < EDID_BLOCK_SIZE)
		return;
	for (; reader < readers_end && !all->failed; reader++) {
		const char after = *passage.end;
		struct input found = { 0 };

		*passage.end = '\0';
		if (!reader->read_table)
			try_reader(reader, passage.start, &found);
		*passage.end = after;
		keep_beyond_doubt(&found);
		if (found.count || found.failed) {
			gather(passage, reader, &found, all);
			return;
		}
		edid_input_free(&found);
	}
}

enum grade edid_read_notations(struct text *plain, const char *original, struct input *input)
{
	const struct passage whole = { plain->data, plain->data + plain->length, 0 };
	enum grade best = GRADE_NOTHING;

	for (const struct reader *reader = readers;
	     reader < readers_end && best < GRADE_WHOLE && !input->failed; reader++) {
		struct input found = { 0 };
		const enum grade grade =
			try_reader(reader, reader->needs_original ? original : plain->data, &found);

		if (grade <= best && !found.failed) {
			edid_input_free(&found);
			continue;
		}
		best = grade;
		edid_input_free(input);
		if (grade == GRADE_WHOLE && !reader->read_table)
			gather(whole, reader, &found, input);
		else
			*input = found;
	}
	return best;
}
