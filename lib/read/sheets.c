#include "read/sheets.h"

#include <stdlib.h>
#include <string.h>

#include "datasheet/glyphs.h"
#include "read/plain.h"

#define USE_OCR                                                                                    \
	"Make them text with an OCR tool, such as OCRmyPDF, and compare the result "               \
	"with the pages"
#define USE_FIGURES "An EDID can be generated from its figures"

/* A scan may have a watermark or a page number as text. */
static bool is_pictures(const char *text, size_t length)
{
	const size_t fewest_marks_a_page = 100;
	size_t marks = 0;
	size_t pages = 0;

	for (size_t i = 0; i < length; i++) {
		marks += text[i] != ' ' && text[i] != '\n';
		pages += text[i] == '\f';
	}
	return pages && marks < fewest_marks_a_page * pages;
}

static bool read_body(const char *text, size_t length, struct body *body)
{
	struct text utf8 = edid_text();
	struct text plain = edid_text();

	edid_put(&plain, text, MIN(length, 4 * (size_t)LONGEST_DATASHEET));
	edid_shift_glyphs(plain.data, plain.length,
	                  edid_glyph_shift(string_of(&plain), plain.length));
	edid_decode_text((const uint8_t *)string_of(&plain), plain.length, &utf8);
	edid_copy_plain(string_of(&utf8), utf8.length, &plain);

	const bool is_read = !utf8.failed && !plain.failed && edid_read_body(plain.data, body);

	free(utf8.data);
	free(plain.data);
	return is_read;
}

bool edid_read_sheet(const char *text, size_t length, struct body *body, struct edid_error *error)
{
	if (!read_body(text, length, body))
		return edid_fail_for_memory(error);
	if (body->datasheet.given[FIGURE_WIDTH])
		return true;
	if (is_pictures(text, length))
		return edid_fail(error, 0,
		                 "its pages are pictures, with no text to read. " USE_OCR);
	return edid_fail(error, 0,
	                 "found no panel's figures in it: no resolution agrees with an active area "
	                 "or a timing. "
	                 "Its labels may be in a language or a font that cannot be read; then type "
	                 "the figures in as JSON");
}

void edid_attach_body(const char *text, size_t length, struct edid_input *input)
{
	struct body *const body = malloc(sizeof(*body));

	input->failed |= !body || !read_body(text, length, body);
	for (size_t i = 0; i < input->count && !input->failed; i++) {
		struct datasheet *const datasheet = &input->dumps[i].datasheet;

		body->datasheet.figures[FIGURE_SUM] = datasheet->figures[FIGURE_SUM];
		body->datasheet.given[FIGURE_SUM] = datasheet->given[FIGURE_SUM];
		*datasheet = body->datasheet;
	}
	free(body);
}

/* Whether the addresses 0A to 0F stand on lines of their own, with nothing between. */
static bool comes_by_column(const char *text, const char *end)
{
	size_t count = 0;

	for (const char *at = text;
	     (at = memchr(at, '\n', (size_t)(end - at))) && end - at > 4 && count < 6;) {
		const char *const word = skip_blanks(++at, end - 3);

		if (*word != '\n' && *word != '\r')
			count = *word == '0' && hex_value(word[1]) == 10 + (int)count &&
			                        (uint8_t)word[2] <= ' '
			                ? count + 1
			                : 0;
	}
	return count == 6;
}

/* The last heading of an appendix; the first is in the table of contents. */
static const char *find_appendix(const char *text, const char *end)
{
	static const char *const headings[] = { "identification data", "edid description",
		                                "edid table", "edid data structure", "edid code" };
	const char *last = NULL;

	for (size_t i = 0; i < COUNT(headings); i++)
		for (const char *at = text; (at = edid_find_word(at, end, headings[i])); at++)
			last = !last || at > last ? at : last;
	return last;
}

/* Those with three words or more, as a table's rows have. */
static size_t count_filled_lines(const char *at, const char *end)
{
	size_t lines = 0;

	for (size_t words = 0; ++at < end; words = *at == '\n' ? 0 : words) {
		words += at[-1] == ' ' && *at != ' ' && *at != '\n';
		lines += *at == '\n' && words >= 3;
	}
	return lines;
}

bool edid_explain_document(const char *text, size_t length, struct edid_error *error)
{
	const char *const end = text + length;
	const ptrdiff_t reach = 600;

	/* The searches are slow, and most files of a collection are no datasheet. */
	if (length > LONGEST_DATASHEET || !edid_find_word(text, end, "edid"))
		return false;
	if (comes_by_column(text, end))
		return !edid_fail(error, 0,
		                  "the EDID table's text comes a column at a time, so its rows "
		                  "cannot be told. Give the PDF itself");

	const char *const appendix =
		edid_find_word(text, end, "specification") ? find_appendix(text, end) : NULL;

	if (appendix && edid_find_word(appendix, appendix + MIN(end - appendix, reach), "tbd"))
		return !FAIL_AS(
			error, EDID_FAULT_ONLY_FIGURES, 0,
			"no EDID in it: the EDID appendix is empty (\"TBD\"). " USE_FIGURES);
	if (appendix && count_filled_lines(appendix, end) >= EDID_BLOCK_SIZE / 2)
		return !edid_fail(error, 0,
		                  "the EDID appendix has text, but its bytes could not be read "
		                  "from it; its font may hide the letters. " USE_OCR);
	return appendix && !edid_fail(error, 0,
	                              "no EDID in it: the EDID appendix has no table as text, so "
	                              "it is empty or its pages are pictures. " USE_OCR);
}

void edid_explain_pdf(const char *text, size_t length, struct edid_error *error)
{
	if (is_pictures(text, length))
		edid_fail(error, 0, "its pages are pictures, with no text to read. " USE_OCR);
	else if (!edid_explain_document(text, length, error))
		(void)FAIL_AS(error, EDID_FAULT_ONLY_FIGURES, 0,
		              "no EDID in it: found no EDID table in its text. " USE_FIGURES);
}
