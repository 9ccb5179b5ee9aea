/* Telling a file's format by its content, and handing it to the right reader. */
#include "read/read.h"

#include <edid/format.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "codec/extension.h"
#include "read/notations.h"
#include "read/plain.h"
#include "json/json.h"

#define WAYS_TO_GET_ONE "On Linux, 'edid list' shows where to get one"

static const char *skip_space(const char *text)
{
	return text + strspn(text, " \t\n");
}

/* A C initializer starts with a brace too, but then comes a number or a comment. */
static bool is_json(const char *text)
{
	text = skip_space(text);
	return *text == '{' && !is_digit(*skip_space(text + 1)) && *skip_space(text + 1) != '/';
}

static bool has_own_keys(const char *text)
{
	return strstr(text, "\"descriptors\"") || strstr(text, "\"product\"") ||
	       strstr(text, "\"extensions\"");
}

static size_t count_lines(const char *text, size_t length)
{
	size_t lines = 0;

	for (size_t i = 0; i < length; i++)
		lines += text[i] == '\n';
	return lines;
}

static json_t *parse_json(const char *text, size_t length, size_t flags, json_error_t *syntax)
{
	errno = 0;
	return json_loadb(text, length, flags | JSON_REJECT_DUPLICATES, syntax);
}

static bool refuse_syntax(const json_error_t *syntax, size_t line, struct edid_error *error)
{
	char cause[sizeof(syntax->text) * 2];
	struct text text = TEXT_ON(cause);

	/* jansson takes a string that it has no memory for as a syntax error. */
	if (errno == ENOMEM || !syntax->text[0])
		return edid_fail(error, 0, OUT_OF_MEMORY);
	edid_put_escaped(&text, syntax->text, strlen(syntax->text));
	edid_fail(error, line + (size_t)MAX(syntax->line, 1) - 1, "broken JSON: %s", cause);
	error->column = (size_t)MAX(syntax->column, 0);
	return false;
}

/* 'edid decode' prints one document after another. */
static bool read_json(const struct text *utf8, struct input *input, struct edid_error *error)
{
	const char *const end = utf8->data + utf8->length;
	size_t line = 1;

	for (const char *at = utf8->data; skip_space(at) < end;) {
		json_error_t syntax;
		json_t *const document = parse_json(
			at, (size_t)(end - at), JSON_DISABLE_EOF_CHECK | JSON_ALLOW_NUL, &syntax);

		if (!document)
			return refuse_syntax(&syntax, line, error);

		struct dump *const dump = edid_input_add(input);
		const bool is_read = dump ? edid_json_read(document, dump, error)
		                          : edid_fail(error, 0, OUT_OF_MEMORY);
		const size_t first_line = line + count_lines(at, (size_t)(skip_space(at) - at));

		json_decref(document);
		error->line = input->count > 1 ? first_line : 0;
		if (!dump || !is_read)
			return false;
		dump->line = first_line;
		line += count_lines(at, (size_t)syntax.position);
		at += syntax.position;
	}
	return true;
}

static bool read_binary(const uint8_t *content, size_t length, struct input *input,
                        struct edid_error *error)
{
	struct dump *const dump = edid_input_add(input);

	if (dump) {
		edid_dump_append(dump, content, NULL, length);
		edid_dump_trim(dump);
	}
	return !dump || dump->size <= EDID_MAX_SIZE ||
	       edid_fail(error, 0,
	                 "no EDID in it: it is %zu bytes of binary, and an EDID has at most %zu",
	                 length, EDID_MAX_SIZE);
}

/*
 * A sound EDID in hex and nothing else leaves the general readers nothing to decide, and they would
 * take a hundred times as long. Returns whether that is what the content is.
 */
static bool read_bare_hex(const uint8_t *content, size_t length, struct input *input)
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
	if (!edid_is_sound(bytes, size))
		return false;

	struct dump dump = { .line = 1, .reads = 1 };

	edid_dump_append(&dump, bytes, NULL, size);
	edid_dump_trim(&dump);

	/* Whatever is left past its end may be another EDID. */
	const bool is_alone = dump.size <= edid_declared_size(bytes, size);

	if (is_alone)
		edid_input_move(input, &dump);
	edid_dump_free(&dump);
	return is_alone;
}

static bool is_mostly_text(const struct text *utf8, size_t length)
{
	size_t odd = 0;

	for (size_t i = 0; i < utf8->length; i++)
		odd += (uint8_t)utf8->data[i] < '\t' || (uint8_t)utf8->data[i] >= 0xc0;
	/* UTF-32 shrinks to a quarter, and further with its carriage returns. */
	return utf8->length >= length / 6 && odd * 8 <= utf8->length;
}

static bool refuse_text(const char *plain, struct edid_error *error)
{
	const char *const end = plain + strlen(plain);

	if (edid_find_word(plain, end, "\"edid\"") && edid_find_word(plain, end, "blob"))
		return edid_fail(
			error, 0,
			"no EDID in it: drm_info prints only the EDID's blob number, not its "
			"bytes. Get them from /sys/class/drm/card*-*/edid, or with 'edid list'");
	if (!*skip_space(plain))
		return edid_fail(error, 0, "no EDID in it: it holds only white space");
	return edid_fail(error, 0,
	                 "no EDID in it: found no JSON, dump or table of at least 128 "
	                 "bytes. " WAYS_TO_GET_ONE);
}

static bool read_text(const uint8_t *content, size_t length, const struct text *utf8,
                      struct input *input, struct edid_error *error)
{
	const bool is_text = is_mostly_text(utf8, length) &&
	                     (length % EDID_BLOCK_SIZE || length > EDID_MAX_SIZE ||
	                      utf8->length * 8 >= length * 3);
	const bool json = is_text && (is_json(utf8->data) || has_own_keys(utf8->data));

	if (json) {
		const bool is_read = read_json(utf8, input, error);

		/* Another program's JSON, or a log that quotes ours, may still hold a dump. */
		if (is_read || (is_json(utf8->data) && has_own_keys(utf8->data)))
			return is_read;
		edid_input_free(input);
	}

	struct text plain = edid_text();

	edid_simplify_text(utf8->data, utf8->length, &plain);

	const enum grade grade =
		plain.failed ? GRADE_NOTHING : edid_read_notations(&plain, utf8->data, input);
	bool is_read = grade >= (json ? GRADE_WHOLE : GRADE_STRAY) || input->failed || plain.failed;

	input->failed |= plain.failed;
	for (size_t i = 0; i < input->count; i++)
		edid_dump_trim(&input->dumps[i]);
	if (!is_read && !json)
		is_read = is_text ? refuse_text(plain.data, error)
		                  : read_binary(content, length, input, error);
	free(plain.data);
	return is_read;
}

static bool read_any(const uint8_t *content, size_t length, struct input *input,
                     struct edid_error *error)
{
	if (!length)
		return edid_fail(error, 0,
		                 "no EDID in it: it is empty. If it came from sysfs, that "
		                 "connector has no display, or its EDID could not be read");
	if (length > MAX_INPUT_SIZE)
		return edid_fail(error, 0,
		                 "it is over the limit of 16 MiB; cut out the part with the EDID");
	if (length >= HEADER_SIZE && has_most_of_header(content))
		return read_binary(content, length, input, error);
	if (read_bare_hex(content, length, input))
		return true;

	struct text utf8 = edid_text();

	edid_decode_text(content, length, &utf8);
	input->failed = utf8.failed;

	const bool is_read = utf8.failed || read_text(content, length, &utf8, input, error);

	free(utf8.data);
	return is_read;
}

bool edid_read_input(const uint8_t *content, size_t length, struct input *input,
                     struct edid_error *error)
{
	*input = (struct input){ 0 };

	bool is_read = read_any(content, length, input, error);

	for (size_t i = 0; i < input->count; i++)
		input->failed |= input->dumps[i].failed;
	if (is_read && !input->failed)
		edid_input_merge(input);
	if (input->failed)
		is_read = edid_fail(error, 0, OUT_OF_MEMORY);
	if (!is_read)
		edid_input_free(input);
	return is_read;
}

bool edid_read_figures(const uint8_t *content, size_t length, struct datasheet *figures,
                       struct edid_error *error)
{
	struct text utf8 = edid_text();
	json_error_t syntax = { .text = "" };

	if (length > MAX_INPUT_SIZE)
		return edid_fail(error, 0, "it is over the limit of 16 MiB");
	edid_decode_text(content, length, &utf8);

	json_t *const document =
		utf8.failed ? NULL : parse_json(utf8.data, utf8.length, 0, &syntax);
	json_t *const nested = json_object_get(document, "datasheet");

	free(utf8.data);
	if (!document)
		return refuse_syntax(&syntax, 1, error);
	json_object_del(document, "format");

	const bool is_read = edid_json_read_datasheet(nested ? nested : document, figures, error);

	json_decref(document);
	return is_read;
}

static bool is_certain(const struct input *input, struct edid_error *error)
{
	const struct dump *const dump = input->dumps;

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
	struct input input;
	uint8_t *bytes = NULL;

	if (edid_read_input(content, length, &input, error ? error : &ignored) && input.dumps &&
	    is_certain(&input, error)) {
		bytes = input.dumps[0].bytes;
		*size = input.dumps[0].size;
		input.dumps[0].bytes = NULL;
	}
	edid_input_free(&input);
	return bytes;
}
