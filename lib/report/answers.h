/* The systems' answers on one dump: gathered, with their fixes tried, and put in order. */
#ifndef REPORT_ANSWERS_H
#define REPORT_ANSWERS_H

#include "dump/dump.h"
#include "systems/systems.h"

struct answer {
	const char *topic;           /* As it was asked. */
	const struct system *system; /* edid_linux stands for those with no answer of their own. */
	struct verdict verdict;
	uint32_t systems; /* A bit for each of edid_systems that gives it. */
	struct query query;
};

struct answers {
	struct display display;
	struct answer health; /* Its reason is "" for an EDID that is sound and whole. */
	struct answer *all;   /* For free(). */
	size_t count;
	bool is_asked; /* The topics were named. */
};

/* `answers` needs freeing either way. Trying the fixes takes most of the time. */
bool edid_gather_answers(const struct edid_dump *dump, const struct edid_question *question,
                         bool tries_fixes, struct answers *answers, struct edid_error *error);

/* Whether the others give another answer on the same topic. */
bool edid_is_shared_topic(const struct answers *answers, const struct answer *answer);

static inline bool is_broken(const struct answer *answer)
{
	return answer->verdict.works == EDID_WORKS_NO && answer->verdict.is_claimed;
}

/* What damage or a missing part costs. Returns whether the other answers can still be given. */
bool edid_judge_health(const struct edid_dump *dump, const struct display *display,
                       struct verdict *verdict);

void edid_put_explanation(struct text *text, const struct edid_dump *dump,
                          const struct answers *answers, const struct edid_options *options);
void edid_put_explanation_json(struct text *text, const struct answers *answers,
                               const char *source);

#endif
