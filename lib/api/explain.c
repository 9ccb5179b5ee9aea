/* <edid/explain.h> */
#include <stdlib.h>

#include "report/answers.h"

static void lend_answer(const struct answer *answer, edid_answer_fn *visit, void *context)
{
	const struct verdict *const verdict = &answer->verdict;
	struct edid_fix fixes[MOST_FIXES];

	for (size_t i = 0; i < verdict->fix_count; i++)
		fixes[i] = (struct edid_fix){ verdict->fixes[i].edit,
			                      *verdict->fixes[i].value ? verdict->fixes[i].value
			                                               : NULL };
	visit(&(struct edid_answer){ answer->topic, answer->system->name, verdict->works,
	                             verdict->is_claimed, verdict->reason, fixes,
	                             verdict->fix_count },
	      context);
}

bool edid_explain(const struct edid_dump *dump, const struct edid_question *question,
                  edid_answer_fn *visit, void *context, struct edid_error *error)
{
	struct answers answers;
	const bool is_answered = edid_gather_answers(dump, question, true, &answers, error);

	if (is_answered && *answers.health.verdict.reason)
		lend_answer(&answers.health, visit, context);
	for (size_t i = 0; is_answered && i < answers.count; i++)
		lend_answer(&answers.all[i], visit, context);
	free(answers.all);
	return is_answered;
}

char *edid_write_explanation(const struct edid_dump *dump, const struct edid_question *question,
                             bool as_json, const struct edid_options *options,
                             struct edid_error *error)
{
	struct edid_options whole = edid_whole_options(options);
	struct text text = edid_text();
	struct answers answers;
	const bool is_answered = edid_gather_answers(dump, question, true, &answers, error);

	whole.source = whole.source ? whole.source : "EDID";
	if (is_answered && as_json)
		edid_put_explanation_json(&text, &answers, whole.source);
	else if (is_answered)
		edid_put_explanation(&text, dump, &answers, &whole);
	free(answers.all);
	return is_answered ? edid_finish_text(&text, NULL, error) : NULL;
}
