/* Tells an input's format by its content, and hands it to the right reader. */
#include "read/read.h"

#include <edid/format.h>
#include <stdlib.h>
#include <string.h>

#include "codec/extension.h"
#include "datasheet/glyphs.h"
#include "datasheet/table.h"
#include "read/documents.h"
#include "read/plain.h"
#include "read/sheets.h"
#include "read/stream.h"
#include "util/packing.h"

#define NO_EDID "no EDID in it: "

enum { SAMPLE = 1 << 16, LONGEST_SURPLUS = 8 * EDID_BLOCK_SIZE };

/* Takes bytes that start with a header as one EDID, unless they go on as a whole image does. */
static bool read_one(const uint8_t *bytes, size_t size, size_t line, struct edid_input *input)
{
	const size_t declared = edid_declared_size(bytes, size);
	struct edid_dump dump = { .line = line, .reads = 1 };

	edid_dump_append(&dump, bytes, NULL, size);
	edid_dump_trim(&dump);

	const bool is_one = dump.size <= declared + LONGEST_SURPLUS;

	if (is_one)
		edid_input_move(input, &dump);
	edid_dump_clear(&dump);
	return is_one;
}

/* A sound EDID in hex and nothing else leaves nothing to decide, and collections are made of them.
 */
static bool read_bare_hex(const uint8_t *content, size_t length, struct edid_input *input)
{
	uint8_t bytes[EDID_MAX_SIZE];
	size_t size = 0;

	for (size_t at = 0; at < length; at++) {
		if (at && (content[at] == ' ' || content[at] == '\n' || content[at] == '\r'))
			continue;

		const int high = hex_value(content[at++]);
		const int low = at < length ? hex_value(content[at]) : -1;

		if (high < 0 || low < 0 || size == sizeof(bytes))
			return false;
		bytes[size++] = (uint8_t)(high << 4 | low);
	}
	return size == edid_declared_size(bytes, size) && edid_is_sound(bytes, size) &&
	       read_one(bytes, size, 1, input);
}

/* A log may have a stretch of NULs from a crash, so those say nothing. Samples thin out. */
static bool is_mostly_text(const char *text, size_t length)
{
	size_t odd = 0;
	size_t plain = 0;

	for (size_t i = 0; i < length; i += 1 + i / 64) {
		odd += (text[i] && (uint8_t)text[i] < '\t') || (uint8_t)text[i] >= 0xf5;
		plain += is_printable(text[i]);
	}
	return odd * 16 <= plain && plain;
}

/* Tables take a hundred times as long as dumps, so a long log is searched only near the sign. */
static void read_tables(const struct scan *scan, struct edid_input *input)
{
	const size_t sign = (size_t)(scan->table - scan->text);
	const size_t start = scan->length > LONGEST_DATASHEET ? sign - MIN(sign, SAMPLE / 8) : 0;
	const size_t lines_before = edid_count_lines(scan->text, start);
	struct text plain = edid_text();

	edid_copy_plain(scan->text + start,
	                scan->length > LONGEST_DATASHEET ? MIN(scan->length - start, SAMPLE)
	                                                 : scan->length,
	                &plain);
	input->failed |= plain.failed;
	edid_read_tables(string_of(&plain), input);
	for (size_t i = 0; i < input->count; i++)
		edid_dump_move_down(&input->dumps[i], lines_before);
	if (input->count)
		edid_attach_body(plain.data, plain.length, input);
	free(plain.data);
}

static void scan_input(const char *text, size_t length, bool is_binary, struct edid_input *input)
{
	struct scan scan = { text, length, is_binary, .pool = edid_text() };

	(is_binary ? edid_scan_binary : edid_scan_text)(&scan);
	if (scan.table)
		read_tables(&scan, input);
	edid_settle_finds(&scan, input);
}

/* drm_info prints: "EDID" (immutable): blob = 266 */
static bool names_edid_blob(const char *text, const char *end)
{
	const ptrdiff_t reach = 40;

	for (const char *at = text; (at = edid_find_word(at, end, "\"edid\"")); at++)
		if (edid_find_word(at, at + MIN(end - at, reach), "blob ="))
			return true;
	return false;
}

static bool refuse_text(const char *text, size_t length, struct edid_error *error)
{
	const char *const end = text + MIN(length, LONGEST_DATASHEET);

	if (names_edid_blob(text, end))
		return FAIL_AS(error, EDID_FAULT_NO_EDID, 0,
		               NO_EDID "drm_info prints only the EDID's blob number, not its "
		                       "bytes. Get them from /sys/class/drm/card*-*/edid");
	if (edid_find_word(text, end, "edid uuid"))
		return FAIL_AS(
			error, EDID_FAULT_NO_EDID, 0,
			NO_EDID
			"this Mac's ioreg gives only an \"EDID UUID\", which is not the EDID. "
			"Export the EDID with an app such as BetterDisplay, or connect the display "
			"to a Linux or Windows computer and read it there");
	if (!has_alnum(text, text + length))
		return FAIL_AS(error, EDID_FAULT_NO_EDID, 0,
		               NO_EDID "it holds only white space or punctuation");
	return FAIL_AS(error, EDID_FAULT_NO_EDID, 0,
	               NO_EDID
	               "found no JSON, dump or table that has an EDID's header or structure");
}

/* A list that is short of a block may have a macro or a variable among its numbers. */
static bool has_only_numbers(const char *text, size_t length, const struct edid_dump *dump,
                             struct edid_error *error)
{
	const char *const end = text + length;
	size_t line = 1;

	for (const char *at = text; at < end && line <= dump->last_line; line += *at++ == '\n') {
		const char *name = at + 1;

		while (*at == ',' && name < end && (uint8_t)*name <= ' ')
			name++;

		const char *after = name;

		while (*at == ',' && after < end && is_word_character(*after))
			after++;
		if (line >= dump->line && after - name > 3 && after < end && *after == ',' &&
		    !is_digit(*name))
			return FAIL_AS(error, EDID_FAULT_INVALID,
			               line + edid_count_lines(at, (size_t)(name - at)),
			               "the list has the name %.*s among its bytes, and only "
			               "numbers are read. Put its value there",
			               (int)MIN(after - name, 40), name);
	}
	return true;
}

static bool refuse_json(struct edid_error *error)
{
	const struct edid_error cause = *error;

	edid_fail(error, cause.line, NO_EDID "it has no dump, and as our JSON it fails: %s",
	          cause.text);
	error->column = cause.column;
	return false;
}

/* Another program's JSON, or a post that quotes ours, may still hold a dump. */
static bool read_text(const char *text, size_t length, struct edid_input *input,
                      struct edid_error *error)
{
	const bool is_json = edid_starts_as_json(text, length);

	if (is_json && (edid_read_documents(text, length, 1, input, error) || input->failed))
		return true;
	edid_input_clear(input);
	scan_input(text, length, false, input);
	if (!is_json && (!input->count || input->dumps->size < EDID_BLOCK_SIZE) &&
	    edid_explain_document(text, length, error))
		return false;
	if (input->count == 1 && input->dumps->size < EDID_BLOCK_SIZE &&
	    !has_only_numbers(text, length, input->dumps, error))
		return false;
	if (is_json && !input->count)
		return !edid_has_own_keys(text, length) && refuse_json(error);
	if (!edid_read_fenced_documents(text, length, input, error) || input->count)
		return input->count;
	if (length <= LONGEST_DATASHEET && edid_has_own_keys(text, length))
		return edid_read_documents(text, length, 1, input, error);
	return refuse_text(text, length, error);
}

static bool read_unknown(const char *text, size_t length, struct edid_input *input,
                         struct edid_error *error)
{
	const bool is_text = is_mostly_text(text, length);

	if (is_text && read_text(text, length, input, error))
		return true;
	if (is_text && (input->failed || !memchr(text, 0, length)))
		return false;
	scan_input(text, length, true, input);
	if (!input->count && !is_text && length <= LONGEST_DATASHEET)
		scan_input(text, length, false, input);
	return input->count ||
	       (!is_text &&
	        FAIL_AS(error, EDID_FAULT_NO_EDID, 0,
	                NO_EDID "its %zu bytes of binary have no EDID's header or structure",
	                length));
}

/* Only a text with pages can have come from a PDF. */
static bool read_with_glyphs(const char *text, size_t length, struct edid_input *input,
                             struct edid_error *error)
{
	const int shift = length <= LONGEST_DATASHEET && memchr(text, '\f', length)
	                          ? edid_glyph_shift(text, length)
	                          : 0;

	if (!shift)
		return read_unknown(text, length, input, error);

	char *const copy = edid_copy(text, length);

	input->failed = !copy;
	if (copy)
		edid_shift_glyphs(copy, length, shift);

	const bool is_read = copy && read_unknown(copy, length, input, error);

	free(copy);
	return is_read;
}

static bool read_packed(const struct packing *packing, const char *content, size_t length,
                        struct edid_input *input, struct edid_error *error)
{
	return (packing->may_be_plain && read_unknown(content, length, input, error)) ||
	       edid_fail(error, 0, "it is compressed or packed with %s; unpack it first",
	                 packing->name);
}

bool edid_is_pdf(const void *content, size_t length)
{
	const char *const text = (const char *)content;
	const char *const mark = length ? memchr(text, '%', MIN(length, PDF_MARK_REACH)) : NULL;

	for (const char *at = mark; at && at < text + MIN(length - MIN(length, 5), PDF_MARK_REACH);
	     at++)
		if (!memcmp(at, "%PDF-", 5))
			return true;
	return false;
}

static bool read_any(const uint8_t *content, size_t length, struct edid_input *input,
                     struct edid_error *error)
{
	if (!length)
		return FAIL_AS(error, EDID_FAULT_NO_EDID, 0,
		               NO_EDID "it is empty. If it came from sysfs, that "
		                       "connector has no display, or its EDID could not be read");
	if (length > EDID_MAX_INPUT_SIZE)
		return edid_fail(error, 0,
		                 "it is over the limit of 256 MiB; cut out the part with the EDID");
	if (length >= HEADER_SIZE && length <= EDID_MAX_SIZE && has_most_of_header(content) &&
	    (length <= LONGEST_SURPLUS || edid_base_block_score(content) > LIKELY_BASE_SCORE) &&
	    read_one(content, length, 0, input))
		return true;
	const struct packing *const packing = edid_packing_of(content, length);

	if (packing)
		return read_packed(packing, (const char *)content, length, input, error);
	if (edid_is_pdf(content, length))
		return edid_fail(error, 0,
		                 "it is a PDF; give its text, as 'pdftotext -layout' writes it");
	if (read_bare_hex(content, length, input))
		return true;
	if (!edid_needs_decoding(content, length))
		return read_with_glyphs((const char *)content, length, input, error);

	struct text utf8 = edid_text();

	edid_decode_text(content, length, &utf8);
	input->failed = utf8.failed;

	const bool is_read = utf8.failed || read_text(utf8.data, utf8.length, input, error);

	free(utf8.data);
	/* Binary can pass for UTF-16. */
	if (!is_read && !input->failed)
		scan_input((const char *)content, length, true, input);
	return is_read || input->count;
}

bool edid_read_input(const uint8_t *content, size_t length, struct edid_input *input,
                     struct edid_error *error)
{
	*input = (struct edid_input){ 0 };

	bool is_read = read_any(content, length, input, error);

	for (size_t i = 0; i < input->count; i++)
		input->failed |= input->dumps[i].failed;
	if (input->count > MOST_DUMPS)
		is_read = edid_fail(error, 0,
		                    "it holds more than %d EDIDs; split it into smaller files",
		                    MOST_DUMPS);
	if (is_read && !input->failed)
		edid_input_merge(input);
	if (input->failed)
		is_read = edid_fail_for_memory(error);
	if (!is_read)
		edid_input_clear(input);
	return is_read;
}

static bool is_certain(const struct edid_input *input, struct edid_error *error)
{
	const struct edid_dump *const dump = input->dumps;

	if (input->count > 1)
		return edid_fail(error, dump[1].line, "it holds %zu EDIDs, not one", input->count);
	for (size_t i = 0; i < dump->note_count; i++)
		if (dump->notes[i].rule == RULE_TABLE_RECOVERED ||
		    dump->notes[i].rule == RULE_READING_DOUBT)
			return edid_fail(error, dump->notes[i].line, "%s", dump->notes[i].message);
	return edid_dump_is_complete(dump, error);
}

uint8_t *edid_read(const void *content, size_t length, size_t *size, struct edid_error *error)
{
	struct edid_error ignored;
	struct edid_input input;
	uint8_t *bytes = NULL;

	if (edid_read_input(content, length, &input, error ? error : &ignored) && input.dumps &&
	    is_certain(&input, error)) {
		bytes = input.dumps[0].bytes;
		*size = input.dumps[0].size;
		input.dumps[0].bytes = NULL;
	}
	edid_input_clear(&input);
	return bytes;
}
