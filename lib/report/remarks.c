/* Findings as lines of text and as JSON. */
#include <string.h>

#include "fields/walk.h"
#include "report/report.h"
#include "util/escape.h"

void edid_put_remark(struct text *text, const char *source, const struct edid_remark *remark,
                     bool color)
{
	static const char *const colors[] = {
		[EDID_NOTE] = "\033[36m", [EDID_WARNING] = "\033[1;33m", [EDID_ERROR] = "\033[1;31m"
	};
	const enum edid_severity severity = remark->rule->severity;

	if (source) {
		edid_put_for_terminal(text, source);
		if (remark->line)
			edid_print(text, ":%zu", remark->line);
		edid_puts(text, ": ");
	} else if (remark->line) {
		edid_print(text, "line %zu: ", remark->line);
	}
	if (remark->offset != EDID_NO_OFFSET)
		edid_print(text, "0x%02zx: ", remark->offset);
	edid_print(text, "%s%s%s: %s", color ? colors[severity] : "", edid_severity_name(severity),
	           color ? "\033[0m" : "", remark->message);
	if (remark->accepted) {
		edid_puts(text, " (accepted: ");
		edid_put_for_terminal(text, remark->accepted);
		edid_puts(text, ")");
	}
	edid_print(text, " [%s]\n", remark->rule->name);
}

void edid_put_remark_json(struct text *text, const struct edid_dump *dump,
                          const struct edid_remark *remark)
{
	const bool has_offset = remark->offset != EDID_NO_OFFSET;

	edid_print(text, "{\"rule\": \"%s\", \"severity\": \"%s\", \"offset\": %s, \"field\": \"",
	           remark->rule->name, edid_severity_name(remark->rule->severity),
	           has_offset ? edid_decimal((int64_t)remark->offset, 0).text : "null");
	if (has_offset)
		edid_path_at(dump->bytes, dump->size, remark->offset, remark->bit, text);
	edid_puts(text, "\", \"message\": ");
	edid_put_json_string(text, remark->message, strlen(remark->message));
	if (remark->line)
		edid_print(text, ", \"line\": %zu", remark->line);
	if (remark->accepted) {
		edid_puts(text, ", \"accepted\": ");
		edid_put_json_string(text, remark->accepted, strlen(remark->accepted));
	}
	edid_puts(text, "}");
}

void edid_tally(const struct edid_remark *remark, void *context)
{
	struct tally *const tally = context;

	++*(remark->accepted ? &tally->accepted : &tally->counts[remark->rule->severity]);
	tally->missing_blocks +=
		!remark->accepted && remark->rule == &edid_rules[RULE_MISSING_BLOCK];
}

void edid_put_tally(struct text *text, const struct tally *tally)
{
	const char *separator = "";

	for (size_t severity = COUNT(tally->counts); severity--;) {
		const size_t count = tally->counts[severity];

		if (count) {
			edid_print(text, "%s%zu %s%s", separator, count,
			           edid_severity_name((enum edid_severity)severity), plural(count));
			separator = ", ";
		}
	}
	if (tally->accepted)
		edid_print(text, "%s%zu accepted", separator, tally->accepted);
}
