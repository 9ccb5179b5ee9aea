/* An editor command on each line. */
#include "editor/editor.h"

#include "fuzz.h"

static const char start[] =
	"{\"established_timings\": [\"640x480@60\"], \"descriptors\": [{\"type\": \"timing\","
	"\"pixel_clock_khz\": 71110, \"horizontal\": {\"active\": 1280, \"blanking\": 160},"
	"\"vertical\": {\"active\": 800, \"blanking\": 23}}, {\"type\": \"range_limits\"}],"
	"\"extensions\": [{\"type\": \"cta\", \"blocks\": [{\"type\": \"video\", \"modes\": "
	"[{\"vic\": 16}]}]}]}";

static void require_a_word(const char *word, void *context)
{
	(void)context;
	REQUIRE(*word);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct edid_input input;
	struct edid_error error;
	char *const lines = edid_copy(data, size);

	REQUIRE(edid_read_input((const uint8_t *)start, strlen(start), &input, &error));

	struct editor editor = { input.dumps, .options.source = "input", .output = edid_text(),
		                 .notes = edid_text() };

	for (char *line = strtok(lines, "\n"); line; line = strtok(NULL, "\n")) {
		const struct edid_dump *const before = editor_dump(&editor);

		edid_editor_words(&editor, line, require_a_word, NULL);
		if (edid_editor_run(&editor, line) == EDITOR_FAILED)
			REQUIRE(*editor.error.text && editor_dump(&editor) == before);
		require_harmless(&editor.output);
		require_harmless(&editor.notes);
	}
	require_lossless(editor_dump(&editor));
	edid_editor_free(&editor);
	edid_input_clear(&input);
	free(lines);
	return 0;
}
