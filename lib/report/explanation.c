/* The systems' answers as text and as JSON. */
#include "codec/modes.h"
#include "report/answers.h"
#include "report/report.h"
#include "util/escape.h"

#define COLUMNS "%-26s%9s  %-13s%-13s%-14s"

enum { TOPIC_WIDTH = 18, INDENT = 31, LINE_WIDTH = 100 };

static void put_wrapped(struct text *text, const char *words)
{
	for (size_t column = INDENT, length; *words;
	     words += length + strspn(words + length, " ")) {
		length = strcspn(words, " ");
		if (column > INDENT && column + 1 + length > LINE_WIDTH) {
			edid_print(text, "\n%*s", INDENT, "");
			column = INDENT;
		}
		edid_print(text, "%s%.*s", column > INDENT ? " " : "", (int)length, words);
		column += (column > INDENT) + length;
	}
	edid_puts(text, "\n");
}

static void put_argument(struct text *text, const char *word)
{
	char shown[2 * MESSAGE_CAPACITY];
	struct text escaped = TEXT_ON(shown);

	edid_put_for_terminal(&escaped, word);
	edid_puts(text, " ");
	edid_put_for_shell(text, shown);
}

static void put_fix(struct text *text, const struct verdict *verdict,
                    const struct edid_options *options)
{
	const char *const command = options->advise ? options->advise("fix") : NULL;

	edid_print(text, "%*sFix: %s", INDENT, "", command ? command : "the edit");
	for (const struct fix *fix = verdict->fixes; fix < verdict->fixes + verdict->fix_count;
	     fix++) {
		edid_print(text, " %s%s", command ? "--" : "", fix->edit);
		if (*fix->value)
			put_argument(text, fix->value);
	}
	if (command) {
		put_argument(text, options->path ? options->path : options->source);
		edid_puts(text, " -o fixed.bin");
	}
	edid_puts(text, "\n");
}

/* The systems with the same words on that topic, so that they can share a line. */
static uint32_t sharers_of(const struct answers *answers, const struct answer *answer)
{
	uint32_t systems = 0;

	for (const struct answer *it = answers->all; it < answers->all + answers->count; it++)
		if (it->topic == answer->topic && is_same_verdict(&it->verdict, &answer->verdict))
			systems |= it->systems;
	return systems;
}

static bool is_first_sharer(const struct answers *answers, const struct answer *answer)
{
	const uint32_t systems = sharers_of(answers, answer);

	return answer->systems & systems & (0 - systems);
}

static void put_answer(struct text *text, const struct answers *answers,
                       const struct answer *answer, const struct edid_options *options)
{
	static const char *const words[] = { "no", "cannot tell", "yes" };
	static const char *const colors[] = { "\033[1;31m", "\033[33m", "\033[32m" };
	const struct verdict *const verdict = &answer->verdict;
	const char *const advice =
		verdict->advice && options->advise ? options->advise(verdict->advice) : NULL;
	char sentence[2 * MESSAGE_CAPACITY];
	struct text line = TEXT_ON(sentence);
	const struct phrase mode = edid_mode_name_phrase(&answer->query.mode);
	const char *const title = answer == &answers->health ? "EDID"
	                          : answer->query.topic == TOPIC_ONE_MODE
	                                  ? mode.text
	                                  : edid_topics[answer->query.topic].title;

	if (answer->systems && (answers->is_asked || edid_is_shared_topic(answers, answer))) {
		edid_put_systems(&line, sharers_of(answers, answer));
		edid_puts(&line, ": ");
	}
	edid_puts(&line, verdict->reason);
	if (advice && !verdict->fix_count)
		edid_print(&line, ". %s", advice);
	if (answers->is_asked && verdict->source)
		edid_print(&line, ". Source: %s", verdict->source);
	edid_print(text, "%c%-*s %s%-*s%s",
	           is_letter(*title) ? to_lower(*title) - 'a' + 'A' : *title, TOPIC_WIDTH - 2,
	           title + 1, options->color ? colors[verdict->works] : "", INDENT - TOPIC_WIDTH,
	           words[verdict->works], options->color ? "\033[0m" : "");
	put_wrapped(text, sentence);
	if (verdict->fix_count)
		put_fix(text, verdict, options);
}

/* A feature that the display does not have is no fault, so those share one line. */
static bool is_folded(const struct answers *answers, const struct answer *answer)
{
	return !answers->is_asked && answer->verdict.works == EDID_WORKS_NO &&
	       !answer->verdict.is_claimed && answer->query.topic != TOPIC_SIZE &&
	       !edid_is_shared_topic(answers, answer);
}

static bool asks_for_modes(const struct answers *answers)
{
	for (size_t i = 0; answers->is_asked && i < answers->count; i++)
		if (answers->all[i].query.topic == TOPIC_MODES)
			return true;
	return false;
}

static void put_mode_table(struct text *text, const struct display *display)
{
	edid_puts(text, "\n");
	edid_print(text, COLUMNS, "Mode", "MHz", "At 8 bits", "At 10 bits", "Or less, by");
	edid_puts(text, "Dropped by\n");
	for (struct edid_mode mode = { 0 }; edid_next_mode(display->edid, display->size, &mode);) {
		edid_print(text, COLUMNS, edid_mode_phrase(&mode.timing).text,
		           edid_decimal(mode.timing.pixel_clock_khz, 3).text,
		           edid_least_link_phrase(display, &mode, 8).text,
		           edid_least_link_phrase(display, &mode, 10).text,
		           edid_rescue_of(display, &mode));
		edid_put_systems(text, edid_droppers_of(display, &mode));
		while (!text->failed && text->data[text->length - 1] == ' ')
			edid_truncate(text, text->length - 1);
		edid_puts(text, "\n");
	}
}

void edid_put_explanation(struct text *text, const struct edid_dump *dump,
                          const struct answers *answers, const struct edid_options *options)
{
	const char *separator = "Not claimed       ";

	edid_put_for_terminal(text, options->source);
	edid_puts(text, ": ");
	edid_put_identity(text, dump);
	edid_puts(text, ", on ");
	edid_put_link(text, &answers->display);
	edid_puts(text, "\n");
	if (*answers->health.verdict.reason)
		put_answer(text, answers, &answers->health, options);
	for (size_t i = 0; i < answers->count; i++)
		if (!is_folded(answers, &answers->all[i]) &&
		    is_first_sharer(answers, &answers->all[i]))
			put_answer(text, answers, &answers->all[i], options);
	for (size_t i = 0; i < answers->count; i++) {
		if (is_folded(answers, &answers->all[i])) {
			edid_print(text, "%s%s", separator,
			           edid_topics[answers->all[i].query.topic].title);
			separator = ", ";
		}
	}
	edid_puts(text, *separator == ',' ? "\n" : "");
	if (asks_for_modes(answers))
		put_mode_table(text, &answers->display);
	if (!options->leaves_open)
		edid_puts(text, "\nRead from the source of Linux 6.12, NVIDIA's open modules, "
		                "gamescope, KWin and mutter;\nnot tried on hardware.\n");
}

static void put_member(struct text *text, const char *before, const char *key, const char *value)
{
	edid_print(text, "%s\"%s\": ", before, key);
	edid_put_json_string(text, value, strlen(value));
}

static void put_answer_json(struct text *text, const struct answer *answer)
{
	static const char *const values[] = { "false", "null", "true" };
	const struct verdict *const verdict = &answer->verdict;

	put_member(text, "{", "topic", answer->topic);
	put_member(text, ", ", "system", answer->system->name);
	edid_print(text, ", \"works\": %s", values[verdict->works]);
	put_member(text, ", ", "reason", verdict->reason);
	for (size_t i = 0; i < verdict->fix_count; i++) {
		const struct fix *const fix = &verdict->fixes[i];

		edid_print(text, "%s\"--%s\"%s", i ? ", " : ", \"fix\": [", fix->edit,
		           *fix->value ? ", " : "");
		if (*fix->value)
			edid_put_json_string(text, fix->value, strlen(fix->value));
	}
	edid_puts(text, verdict->fix_count ? "]}" : "}");
}

static void put_modes_json(struct text *text, const struct display *display)
{
	const char *opening = "{";

	edid_puts(text, ", \"modes\": [");
	for (struct edid_mode mode = { 0 }; edid_next_mode(display->edid, display->size, &mode);
	     opening = ", {") {
		const struct mode_name name = name_of(&mode.timing);

		put_member(text, opening, "mode", edid_mode_name_phrase(&name).text);
		edid_print(text, ", \"pixel_clock_khz\": %u", mode.timing.pixel_clock_khz);
		put_member(text, ", ", "link_8", edid_least_link_phrase(display, &mode, 8).text);
		put_member(text, ", ", "link_10", edid_least_link_phrase(display, &mode, 10).text);
		put_member(text, ", ", "rescue", edid_rescue_of(display, &mode));
		edid_puts(text, "}");
	}
	edid_puts(text, "]");
}

void edid_put_explanation_json(struct text *text, const struct answers *answers, const char *source)
{
	const bool has_health = *answers->health.verdict.reason;
	struct phrase link;
	struct text name = TEXT_ON(link.text);

	edid_put_link(&name, &answers->display);
	put_member(text, "{", "source", source);
	put_member(text, ", ", "link", link.text);
	edid_puts(text, ", \"answers\": [");
	if (has_health)
		put_answer_json(text, &answers->health);
	for (size_t i = 0; i < answers->count; i++) {
		edid_puts(text, i || has_health ? ", " : "");
		put_answer_json(text, &answers->all[i]);
	}
	edid_puts(text, "]");
	if (asks_for_modes(answers))
		put_modes_json(text, &answers->display);
	edid_puts(text, "}\n");
}
