#include <string.h>

#include "format/changes.h"
#include "source.h"
#include "terminal.h"

static enum status show_differences(const struct source pair[2], bool as_json)
{
	const struct span a = span_of(pair[0].chosen);
	const struct span b = span_of(pair[1].chosen);
	const bool differs = a.size != b.size || memcmp(a.bytes, b.bytes, a.size) != 0;
	struct text output = edid_text();

	mention_remarks(pair[0].name, pair[0].chosen);
	mention_remarks(pair[1].name, pair[1].chosen);
	if (as_json)
		edid_write_diff_json(&output, a, b);
	else
		edid_write_diff(&output, a, b, "");
	return worse(show(&output), differs ? STATUS_FAULT : STATUS_FINE);
}

static enum status run(const struct arguments *arguments)
{
	struct source pair[2];
	enum status status = open_pair(arguments, pair);

	if (!status)
		status = show_differences(pair, option_choice(arguments, "format", 0));
	close_source(&pair[0]);
	close_source(&pair[1]);
	return status;
}

const struct command diff_command = {
	"diff",
	"A B",
	2,
	2,
	"Compare two EDIDs, field by field",
	OPTIONS({ .name = "format", .value = "text|json", .help = "text by default" },
	        SELECT_OPTION),
	"  edid diff old.bin new.bin\n"
	"  edid diff --select eDP-1 --select 1 xrandr.txt panel.json\n",
	run,
};
