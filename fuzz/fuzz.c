#include "fuzz.h"

#include "report/report.h"
#include "write/write.h"
#include "json/json.h"

static bool is_harmless(const char *string, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if (((uint8_t)string[i] < ' ' && string[i] != '\n' && string[i] != '\t') ||
		    string[i] == 0x7f)
			return false;
	return true;
}

void require_harmless(struct text *text)
{
	REQUIRE(!text->failed);
	REQUIRE(is_harmless(text->data, text->length));
	free(text->data);
	*text = edid_text();
}

void require_lossless(const struct edid_dump *dump)
{
	struct text json = edid_text();
	struct edid_input again;
	struct edid_error error;

	edid_write_json(&json, dump);

	const bool is_read =
		edid_read_input((const uint8_t *)json.data, json.length, &again, &error);

	require(is_read, error.text, __FILE__, __LINE__);
	REQUIRE(again.count == 1 && again.dumps->size == dump->size);
	REQUIRE(!memcmp(again.dumps->bytes, dump->bytes, dump->size));
	edid_input_clear(&again);
	require_harmless(&json);
}

void read_and_report(const uint8_t *data, size_t size)
{
	struct edid_input input;
	struct edid_error error;
	struct text text = edid_text();

	if (!edid_read_input(data, size, &input, &error)) {
		REQUIRE(*error.text && is_harmless(error.text, strlen(error.text)));
		return;
	}
	REQUIRE(input.count > 0);
	for (const struct edid_dump *dump = input.dumps; dump < input.dumps + input.count; dump++) {
		if (edid_dump_has_block(dump, &error))
			edid_write_report(&text, dump, &(struct edid_options){ .source = "input" });
		if (edid_dump_is_complete(dump, &error))
			require_lossless(dump);
	}
	require_harmless(&text);
	edid_input_clear(&input);
}

static void add_line(const char *note, const char *topic, void *context)
{
	REQUIRE(topic && !strchr(note, '\n'));
	edid_print(context, "%s\n", note);
}

void require_harmless_notes(struct notes *notes)
{
	struct text lines = edid_text();

	edid_deliver_notes(notes, add_line, &lines, NULL);
	require_harmless(&lines);
}
