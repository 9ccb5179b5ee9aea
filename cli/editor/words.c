/* What Tab can complete, from the same field description as everything else. */
#include <string.h>

#include "editor/editor.h"
#include "source.h"

enum { MOST_WORDS = 4 };

static const struct {
	const char *command, *words;
} values[] = {
	{ "audio", "none|stereo" },
	{ "vrr", "off" },
	{ "hdr", "on|off" },
	{ "interface", "hdmi" },
	{ "serial", "none" },
	{ "depth", "6|8|10|12" },
	{ "link", "dvi|hdmi1.4|hdmi2.0|hdmi2.1|dp1.2|dp1.4|dp2.1" },
};

struct offering {
	edid_word_fn *offer;
	void *context;
	char words[MOST_WORDS][PATH_CAPACITY]; /* Those that are complete. */
	size_t count;
};

static void offer_list(const struct offering *offering, const char *names)
{
	for (size_t length; *names; names += length + (names[length] == '|')) {
		struct phrase name;
		struct text text = TEXT_ON(name.text);

		length = strcspn(names, "|");
		edid_put(&text, names, length);
		offering->offer(name.text, offering->context);
	}
}

static void read_words(struct offering *offering, const char *line)
{
	for (size_t length; offering->count < MOST_WORDS; line += length) {
		line += strspn(line, " \t=");
		length = strcspn(line, " \t=");
		if (!line[length])
			return;

		struct text word = edid_text_on(offering->words[offering->count++], PATH_CAPACITY);

		edid_put(&word, line, length);
	}
}

void edid_editor_words(const struct editor *editor, const char *line, edid_word_fn *offer,
                       void *context)
{
	const struct bytes edid = bytes_of(editor_dump(editor));
	struct offering offering = { .offer = offer, .context = context };
	const char *const command = offering.words[0];

	read_words(&offering, line);

	const bool adds = !strcmp(command, "add");
	const bool removes = !strcmp(command, "remove");
	const bool sets = !strcmp(command, "set");

	for (size_t i = 0; !offering.count && edid_editor_command(i); i++)
		offer(edid_editor_command(i), context);
	if (offering.count == 1 && (adds || removes))
		offer_list(&offering, adds ? "mode|modeline|descriptor" : "mode|descriptor");
	if (offering.count == 1 &&
	    (adds || removes || sets || !strcmp(command, "get") || !strcmp(command, "show")))
		edid_each_path(edid.data, edid.size, adds ? EDID_PATH_LIST : EDID_PATH_VALUE, offer,
		               context);
	if (offering.count == 1 && removes)
		edid_each_path(edid.data, edid.size, EDID_PATH_ENTRY, offer, context);
	for (size_t i = 0; offering.count == 1 && i < COUNT(values); i++)
		if (!strcmp(command, values[i].command))
			offer_list(&offering, values[i].words);
	if (offering.count == 2 && adds && !strcmp(offering.words[1], "descriptor"))
		edid_each_choice(edid.data, edid.size, "descriptors", offer, context);
	if (offering.count == 3 && adds && !strcmp(offering.words[1], "mode"))
		offer_list(&offering, FORMULA_NAMES);
	if (offering.count == 2 && (sets || adds))
		edid_each_choice(edid.data, edid.size, offering.words[1], offer, context);
}
