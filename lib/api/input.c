/* <edid/input.h> */
#include <stdlib.h>

#include "datasheet/glyphs.h"
#include "read/read.h"
#include "read/sheets.h"

static struct edid_input *hand_input(struct edid_input *input, bool is_read,
                                     struct edid_error *error)
{
	struct edid_input *const moved =
		is_read && !input->failed ? edid_copy(input, sizeof(*input)) : NULL;

	if (input->failed || (is_read && !moved))
		edid_fail_for_memory(error);
	if (!moved)
		edid_input_clear(input);
	return moved;
}

struct edid_input *edid_input_read(const void *content, size_t length, struct edid_error *error)
{
	struct edid_error ignored;
	struct edid_input input;

	return hand_input(
		&input, edid_read_input(content, length, &input, error ? error : &ignored), error);
}

/* Returns false if memory ran out. */
static bool read_text(const char *text, size_t length, struct edid_input *best)
{
	struct edid_error error;
	struct edid_input attempt;

	if (!edid_read_input((const uint8_t *)text, length, &attempt, &error))
		return edid_error_code(&error) != EDID_FAULT_MEMORY;
	edid_keep_better(best, &attempt);
	return true;
}

/* The figures come from the text that keeps the layout. */
struct edid_input *edid_input_read_pdf(edid_text_fn *extract, void *context,
                                       struct edid_error *error)
{
	struct edid_input best = { 0 };
	size_t length = 0;
	char *const layout = extract(EDID_TEXT_LAYOUT, &length, context);

	if (!layout)
		return hand_input(&best, edid_fail(error, 0, NO_TEXT), error);
	edid_shift_glyphs(layout, length, edid_glyph_shift(layout, length));
	best.failed = !read_text(layout, length, &best);
	for (enum edid_text_order order = EDID_TEXT_RAW;
	     order <= EDID_TEXT_PARAGRAPHS && !best.failed && !edid_input_is_verified(&best);
	     order++) {
		size_t other_length = 0;
		char *const other = extract(order, &other_length, context);

		if (other && !read_text(other, other_length, &best))
			best.failed = true;
		free(other);
	}

	const bool is_read = best.count && best.dumps->size >= EDID_BLOCK_SIZE;

	if (is_read)
		edid_attach_body(layout, length, &best);
	else
		edid_explain_pdf(layout, length, error);
	free(layout);
	return hand_input(&best, is_read, error);
}

size_t edid_input_count(const struct edid_input *input)
{
	return input ? input->count : 0;
}

const struct edid_dump *edid_input_at(const struct edid_input *input, size_t index)
{
	return index < edid_input_count(input) ? &input->dumps[index] : NULL;
}

void edid_input_free(struct edid_input *input)
{
	if (input)
		edid_input_clear(input);
	free(input);
}
