#include "read/documents.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "read/plain.h"
#include "read/read.h"
#include "json/json.h"

static const char *skip_space(const char *at, const char *end)
{
	while (at < end && (is_blank_character(*at) || *at == '\n' || *at == '\r'))
		at++;
	return at;
}

/* A C initializer starts with a brace too, but then comes a number or a comment. */
bool edid_starts_as_json(const char *text, size_t length)
{
	static const char mark[] = "\xef\xbb\xbf";
	const char *const end = text + length;
	const bool has_mark = length >= strlen(mark) && !memcmp(text, mark, strlen(mark));
	const char *at = skip_space(text + (has_mark ? strlen(mark) : 0), end);

	if (at == end || *at != '{')
		return false;
	at = skip_space(at + 1, end);
	return at == end || (!is_digit(*at) && *at != '/');
}

bool edid_is_json(const char *text, size_t length)
{
	char start[256];
	struct text utf8 = TEXT_ON(start);

	edid_decode_text((const uint8_t *)text, MIN(length, sizeof(start)), &utf8);
	return edid_starts_as_json(start, utf8.length);
}

static const char *find(const char *at, const char *end, const char *word)
{
	for (; (at = memchr(at, *word, (size_t)(end - at))); at++)
		if ((size_t)(end - at) >= strlen(word) && !memcmp(at, word, strlen(word)))
			return at;
	return NULL;
}

static bool has_key(const char *text, const char *end, const char *key)
{
	for (const char *at = text; (at = find(at, end, key));) {
		at = skip_space(at + strlen(key), end);
		if (at < end && *at == ':')
			return true;
	}
	return false;
}

bool edid_has_own_keys(const char *text, size_t length)
{
	const char *const end = text + length;

	return has_key(text, end, "\"descriptors\"") || has_key(text, end, "\"product\"") ||
	       has_key(text, end, "\"extensions\"");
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
		return edid_fail_for_memory(error);
	edid_put_escaped(&text, syntax->text, strlen(syntax->text));
	edid_fail(error, line + (size_t)MAX(syntax->line, 1) - 1, "broken JSON: %s", cause);
	error->column = (size_t)MAX(syntax->column, 0);
	return false;
}

/* Several documents may follow one another. */
static bool read_each(const struct text *utf8, size_t line, struct edid_input *input,
                      struct edid_error *error)
{
	const char *const end = utf8->data + utf8->length;

	for (const char *at = utf8->data;
	     skip_space(at, end) < end && input->count <= MOST_DUMPS;) {
		json_error_t syntax;
		json_t *const document = parse_json(
			at, (size_t)(end - at), JSON_DISABLE_EOF_CHECK | JSON_ALLOW_NUL, &syntax);
		struct edid_dump dump = {
			.reads = 1,
			.line = line + edid_count_lines(at, (size_t)(skip_space(at, end) - at))
		};

		if (!document)
			return refuse_syntax(&syntax, line, error);

		const bool is_read = edid_json_migrate(document)
		                             ? edid_json_read(document, &dump, error)
		                             : edid_fail_for_memory(error);

		json_decref(document);
		error->line = input->count || line > 1 ? dump.line : 0;
		if (is_read)
			edid_input_move(input, &dump);
		edid_dump_clear(&dump);
		if (!is_read)
			return false;
		line += edid_count_lines(at, (size_t)syntax.position);
		at += syntax.position;
	}
	return true;
}

bool edid_read_documents(const char *text, size_t length, size_t line, struct edid_input *input,
                         struct edid_error *error)
{
	struct text utf8 = edid_text();

	if (length > MAX_JSON_SIZE)
		return edid_fail(error, 0, "it is over the limit of 64 MiB for JSON");
	edid_decode_text((const uint8_t *)text, length, &utf8);

	const bool is_read =
		utf8.failed ? edid_fail_for_memory(error) : read_each(&utf8, line, input, error);

	input->failed |= !is_read && edid_error_code(error) == EDID_FAULT_MEMORY;
	free(utf8.data);
	return is_read;
}

bool edid_read_fenced_documents(const char *text, size_t length, struct edid_input *input,
                                struct edid_error *error)
{
	const char *const end = text + length;
	const char *counted = text;
	size_t line = 1;

	for (const char *at = text; (at = find(at, end, "```")) && (at = find(at, end, "\n"));) {
		const char *const close = find(++at, end, "```");
		const size_t size = (size_t)((close ? close : end) - at);

		line += edid_count_lines(counted, (size_t)(at - counted));
		counted = at;
		if (edid_starts_as_json(at, size) && edid_has_own_keys(at, size) &&
		    !edid_read_documents(at, size, line, input, error))
			return false;
		at = close ? close + strlen("```") : end;
	}
	return true;
}

bool edid_read_figures(const uint8_t *content, size_t length, struct datasheet *figures,
                       struct edid_error *error)
{
	struct text utf8 = edid_text();
	json_error_t syntax = { .text = "" };

	if (length > MAX_JSON_SIZE)
		return edid_fail(error, 0, "it is over the limit of 64 MiB for JSON");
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
