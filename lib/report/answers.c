#include "report/answers.h"

#include <stdlib.h>

#include "edit/edit.h"
#include "util/escape.h"

struct inquiry {
	const struct edid_dump *dump;
	const struct edid_question *question;
	struct answers *answers;
	bool is_readable, failed;
};

/* Names the other displays that a desktop takes for this one. */
static void judge_twins(const struct inquiry *inquiry, const struct display *display,
                        struct verdict *verdict)
{
	const struct edid_question *const question = inquiry->question;
	size_t number = question->display_count + 1;
	char names[sizeof(verdict->reason) / 2];
	struct text list = TEXT_ON(names);

	for (size_t i = 0; i < question->display_count; i++) {
		const struct edid_dump *const other = question->displays[i];
		struct edid_summary summary = { .size = sizeof(summary) };

		if (other == inquiry->dump) {
			number = i + 1;
		} else if (edid_summarize(other->bytes, other->size, &summary) &&
		           edid_desktop_confuses(&display->summary, &summary)) {
			edid_puts(&list, list.length ? ", " : "");
			edid_put_for_terminal(&list, question->names ? question->names[i]
			                                             : "another display");
		}
	}
	if (!list.length)
		return;
	edid_decide(verdict, EDID_WORKS_NO, verdict->source,
	            "desktops cannot tell it from %s: the maker, the product and the serial number "
	            "are the same",
	            names);
	list = edid_propose(verdict, "serial");
	edid_print(&list, "%zu", number + 1000);
}

/* An extension may hold what the base block lacks, but not take away what it has. */
static bool needs_missing_block(const struct inquiry *inquiry, const struct query *query,
                                const struct verdict *verdict)
{
	return edid_declared_size(inquiry->dump->bytes, inquiry->dump->size) >
	               inquiry->dump->size &&
	       verdict->works == EDID_WORKS_NO && query->topic != TOPIC_SIZE &&
	       query->topic != TOPIC_IDENTITY;
}

static bool ask(const struct inquiry *inquiry, const struct display *display,
                const struct system *system, const struct query *query, struct verdict *verdict)
{
	if (!edid_ask(display, system, query, verdict))
		return false;
	if (query->topic == TOPIC_IDENTITY)
		judge_twins(inquiry, display, verdict);
	if (!inquiry->is_readable)
		edid_decide(verdict, EDID_WORKS_UNKNOWN, NULL, "the EDID must be repaired first");
	else if (needs_missing_block(inquiry, query, verdict))
		edid_decide(verdict, EDID_WORKS_UNKNOWN, NULL,
		            "the answer may be in the extension that this dump lacks");
	return true;
}

static void add_answer(struct inquiry *inquiry, const struct answer *answer)
{
	struct answers *const answers = inquiry->answers;
	struct answer *const all = edid_grow(answers->all, answers->count, sizeof(*all));

	inquiry->failed |= !all;
	if (all) {
		answers->all = all;
		all[answers->count++] = *answer;
	}
}

/* The verdict that most systems share becomes the one for "all", unless only one has it. */
static void ask_everyone(struct inquiry *inquiry, const char *topic, const struct query *query)
{
	struct answer each[SYSTEM_COUNT];
	size_t count = 0;
	size_t commonest = 0;
	size_t most = 1;

	for (size_t i = 0; i < SYSTEM_COUNT; i++) {
		each[count] = (struct answer){ topic, edid_systems[i], .systems = 1U << i,
			                       .query = *query };
		count += ask(inquiry, &inquiry->answers->display, edid_systems[i], query,
		             &each[count].verdict);
	}
	for (size_t i = 0; i < count; i++) {
		size_t sharers = 0;

		for (size_t j = 0; j < count; j++)
			sharers += is_same_verdict(&each[i].verdict, &each[j].verdict);
		commonest = sharers > most ? i : commonest;
		most = MAX(most, sharers);
	}
	for (size_t i = count; i--;) {
		if (most > 1 && i != commonest &&
		    is_same_verdict(&each[i].verdict, &each[commonest].verdict)) {
			each[commonest].systems |= each[i].systems;
			each[commonest].system = &edid_linux;
			each[i].systems = 0;
		}
	}
	for (size_t i = 0; i < count; i++)
		if (each[i].systems)
			add_answer(inquiry, &each[i]);
}

static bool parse_topic(const char *text, struct query *query, struct edid_error *error)
{
	*query = (struct query){ .topic = TOPIC_MODES };
	while (query->topic <= TOPIC_IDENTITY && strcmp(text, edid_topics[query->topic].name) != 0)
		query->topic++;
	if (query->topic <= TOPIC_IDENTITY)
		return true;
	query->topic = TOPIC_ONE_MODE;
	return edid_parse_mode_name(text, &query->mode, NULL) ||
	       edid_fail(error, 0,
	                 "expected a topic: audio, hdr, vrr, color, size, identity, modes, or a "
	                 "mode such as 1366x768@60");
}

static bool is_improvement(const struct inquiry *inquiry, const struct answer *answer,
                           const struct edid_dump *fixed)
{
	const struct display *const before = &inquiry->answers->display;
	const struct display after = edid_display_of(fixed->bytes, fixed->size,
	                                             before->link.name[0] ? &before->link : NULL);
	struct verdict old;
	struct verdict new;

	for (size_t i = 0; i < SYSTEM_COUNT; i++) {
		if (answer->systems >> i & 1 &&
		    (!ask(inquiry, &after, edid_systems[i], &answer->query, &new) ||
		     new.works != EDID_WORKS_YES))
			return false;
		for (struct query query = { 0 }; query.topic < TOPIC_ONE_MODE; query.topic++)
			if (ask(inquiry, before, edid_systems[i], &query, &old) &&
			    old.works != EDID_WORKS_NO &&
			    ask(inquiry, &after, edid_systems[i], &query, &new) &&
			    new.works == EDID_WORKS_NO)
				return false;
	}
	return true;
}

/* An edit recomputes the checksums, so a damaged EDID gets none. */
static bool fix_helps(struct inquiry *inquiry, const struct answer *answer)
{
	struct edid_dump steps[MOST_FIXES] = { 0 };
	const struct edid_dump *last = inquiry->dump;
	struct notes notes = { 0 };
	struct edid_error error = { 0 };
	bool helps = edid_is_sound(last->bytes, last->size);

	for (size_t i = 0; helps && i < answer->verdict.fix_count; last = &steps[i++])
		helps = edid_apply_edit(last, answer->verdict.fixes[i].edit,
		                        answer->verdict.fixes[i].value, &steps[i], &notes, &error);
	inquiry->failed |= !edid_deliver_notes(&notes, NULL, NULL, NULL) ||
	                   (!helps && edid_error_code(&error) == EDID_FAULT_MEMORY);
	helps = helps &&
	        edid_check(last->bytes, last->size, NULL, NULL) <=
	                edid_check(inquiry->dump->bytes, inquiry->dump->size, NULL, NULL) &&
	        is_improvement(inquiry, answer, last);
	for (size_t i = 0; i < MOST_FIXES; i++)
		edid_dump_clear(&steps[i]);
	return helps;
}

/* What an edit can mend, what else is broken, what is in doubt, what works, and what is not there.
 */
static unsigned place_of(const struct answer *answer)
{
	if (is_broken(answer))
		return answer->verdict.fix_count || answer->verdict.advice ? 0 : 1;
	return answer->verdict.works == EDID_WORKS_NO        ? 4
	       : answer->verdict.works == EDID_WORKS_UNKNOWN ? 2
	                                                     : 3;
}

/* qsort() would not keep the order of the topics. */
static void sort_answers(struct answers *answers)
{
	for (size_t i = 1; i < answers->count; i++) {
		for (struct answer *it = &answers->all[i];
		     it > answers->all && place_of(it - 1) > place_of(it); it--) {
			const struct answer moved = *it;

			*it = it[-1];
			it[-1] = moved;
		}
	}
}

bool edid_gather_answers(const struct edid_dump *dump, const struct edid_question *question,
                         bool tries_fixes, struct answers *answers, struct edid_error *error)
{
	struct edid_question whole = { .size = sizeof(whole) };
	struct inquiry inquiry = { dump, &whole, .answers = answers };
	struct link link = { 0 };
	struct query query;

	*answers = (struct answers){ .health = { "health", .system = &edid_linux } };
	if ((question && !edid_take_sized(&whole, question, error)) ||
	    !edid_dump_has_block(dump, error) ||
	    (whole.link && !edid_parse_link(whole.link, &link, error)))
		return false;
	answers->display = edid_display_of(dump->bytes, dump->size, &link);
	answers->is_asked = whole.topic_count;
	inquiry.is_readable = edid_judge_health(dump, &answers->display, &answers->health.verdict);
	for (size_t i = 0; i < (whole.topic_count ? whole.topic_count : TOPIC_IDENTITY + 1); i++) {
		const char *const topic = whole.topic_count ? whole.topics[i] : edid_topics[i].name;

		if (!parse_topic(topic, &query, error))
			return false;
		ask_everyone(&inquiry, topic, &query);
	}
	for (size_t i = 0; i < answers->count; i++)
		if (answers->all[i].verdict.fix_count &&
		    (!tries_fixes || !fix_helps(&inquiry, &answers->all[i])))
			answers->all[i].verdict.fix_count = 0;
	sort_answers(answers);
	return !inquiry.failed || edid_fail_for_memory(error);
}

bool edid_is_shared_topic(const struct answers *answers, const struct answer *answer)
{
	for (size_t i = 0; i < answers->count; i++)
		if (answers->all[i].topic == answer->topic && &answers->all[i] != answer)
			return true;
	return false;
}
