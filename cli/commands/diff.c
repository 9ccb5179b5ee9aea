#include "source.h"
#include "system/terminal.h"

static enum status show_differences(const struct arguments *arguments, const struct source pair[2])
{
	const struct bytes a = bytes_of(pair[0].chosen);
	const struct bytes b = bytes_of(pair[1].chosen);
	const bool are_equal = a.size == b.size && !memcmp(a.data, b.data, a.size);

	mention_remarks(pair[0].name, pair[0].chosen);
	mention_remarks(pair[1].name, pair[1].chosen);
	return worse(show_string(edid_write_diff(a.data, a.size, b.data, b.size,
	                                         option_choice(arguments, "format", 0)),
	                         stdout),
	             are_equal ? STATUS_FINE : STATUS_FAULT);
}

static enum status run(const struct arguments *arguments)
{
	return with_pair(arguments, load_source, show_differences);
}

const struct command diff_command = {
	.name = "diff",
	.operands = "A B",
	.least_inputs = 2,
	.most_inputs = 2,
	.summary = "Compare two EDIDs, field by field",
	.options = OPTIONS({ "format", "text|json", "text by default", 0 }, SELECT_OPTION),
	.examples = "  edid diff old.bin new.bin\n"
		    "  edid diff --select eDP-1 --select 1 xrandr.txt panel.json\n",
	.run = run,
};
