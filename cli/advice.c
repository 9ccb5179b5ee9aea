#include "advice.h"

#include "system/terminal.h"

#define FROM_A_TWIN "Give --reference with a backup, or with a folder of EDIDs"

const char *advise(const char *topic)
{
	static const char *const advice[][2] = {
		/* Rules. */
		{ "checksum",
		  "If you did not edit this EDID, run 'edid repair' to find the damaged byte" },
		{ "header", "Run 'edid repair' to restore it" },
		{ "missing-block", "'edid edit --one-block' keeps the base block alone" },
		{ "displayid-checksum", "Run 'edid repair' to correct it" },
		{ "datasheet-checksum", "'edid table' prints this EDID's table" },
		{ "accept-unused", "'edid check --list-rules' lists the rules" },
		{ "unread-bytes", "Supply them, or try 'edid repair'" },
		/* Causes. */
		{ "repair-wrong-byte", FROM_A_TWIN
		  ", or --pick a candidate. If you edited it yourself, give --checksum" },
		{ "repair-wiped-row", FROM_A_TWIN },
		{ "repair-erased-run", FROM_A_TWIN },
		{ "repair-structure", "'edid edit' can change it" },
		{ "repair-two-copies", "--select takes one by its number" },
		{ "repair-unread-bytes", FROM_A_TWIN },
		/* A verdict. */
		{ "strict", "FAILED under --strict" },
		/* Answers. */
		{ "fix", "edid edit" },
		{ "explain", "'edid explain' says why" },
		{ "repair", "Run 'edid repair' first" },
		{ "measure", "Measure the picture, and give 'edid edit' its --diagonal or --size" },
		{ "add-mode", "If the display can show it, 'edid edit --add-mode' adds it" },
		/* Notes. */
		{ "damaged", "Run 'edid repair' first" },
		{ "name", "Choose another with --name" },
		{ "size", "Give 'edid generate' a --size or --diagonal" },
		{ "timing", "Or give 'edid generate' a --modeline or --mode" },
		{ "add-rate", "'edid edit --add-rate' adds that" },
		{ "one-block", "'edid edit --one-block' cuts it" },
		{ "connector", "Give --connector to name one" },
		{ "instance", "Give its whole path with --instance" },
	};

	for (size_t i = 0; i < COUNT(advice); i++)
		if (!strcmp(topic, advice[i][0]))
			return advice[i][1];
	return NULL;
}

const char *advise_on_error(const struct edid_error *error)
{
	static const char *const advice[] = {
		[EDID_FAULT_NO_EDID] = "On Linux, 'edid list' shows where to get one",
		[EDID_FAULT_ONLY_FIGURES] = "See 'edid datasheet' and 'edid generate --figures'",
		[EDID_FAULT_UNKNOWN_BYTES] = "Supply them, or try 'edid repair'",
		[EDID_FAULT_MISSING_BLOCK] = "--one-block drops it",
	};
	const size_t code = edid_error_code(error);

	return code < COUNT(advice) ? advice[code] : NULL;
}

const char *edit_for_path(const char *path)
{
	static const char *const edits[][2] = {
		{ "--remove-mode WxH[@HZ]", " mode modes resolution " },
		{ "--prefer WxH@HZ", " prefer preferred native " },
		{ "--add-rate HZ", " rate refresh hz " },
		{ "--rgb-only", " rgb ycbcr ycbcr444 ycbcr422 ycbcr420 yuv " },
		{ "--audio none|stereo", " audio basic_audio sound speakers " },
		{ "--vrr MIN-MAX|off", " vrr vrr_hz freesync gsync adaptive_sync " },
		{ "--hdr NITS|off", " hdr hdr_static nits max_nits luminance " },
	};
	struct phrase word;
	struct text text = TEXT_ON(word.text);

	edid_print(&text, " %.*s ", (int)strcspn(path, ".[="), path);
	for (size_t i = 0; i < COUNT(edits); i++)
		if (strstr(edits[i][1], word.text))
			return edits[i][0];
	return NULL;
}

void take_note(const char *note, const char *topic, void *context)
{
	const char *const advice = advise(topic);

	if (context)
		edid_print(context, "%s%s%s\n", note, advice ? ". " : "", advice ? advice : "");
	else
		say("%s%s%s", note, advice ? ". " : "", advice ? advice : "");
}

struct edid_options options_for(const char *source)
{
	return (struct edid_options){ sizeof(struct edid_options), this_year(),
		                      .color = wants_color(stdout), .source = source,
		                      .advise = advise };
}
