/* Rules for facts that an EDID states more than once. */
#include "check/checker.h"
#include "codec/facts.h"

struct survey {
	struct checker *checker;
	struct rate_range range;
	size_t range_at; /* The data block or descriptor that gave it. */
	bool is_limits, is_reported;
	uint32_t nits;
	size_t nits_at;
};

/* The range limits may be wider, since they cover the fixed modes too. */
static void compare_range(struct survey *survey, const struct fact_copy *copy,
                          struct rate_range range)
{
	const struct rate_range first = survey->range;
	const size_t at = copy->block.size ? copy->block.offset : copy->offset;
	const bool differs =
		survey->is_limits
			? range.least < first.least || range.most > first.most + 1
			: range.least != first.least || distance(range.most, first.most) > 1;

	/* Adaptive sync has a range for each mode. */
	if (first.most && differs && at != survey->range_at && copy->offset <= at + 3 &&
	    !survey->is_reported) {
		REPORT(survey->checker, RULE_COPIES_DIFFER, copy->offset, copy->place->bits,
		       "variable refresh runs from {} to {} Hz here, but from {} to {} Hz at {x}; "
		       "drivers differ in which they read",
		       range.least, range.most, first.least, first.most, (int64_t)survey->range_at);
		survey->is_reported = true;
	}
	if (!first.most || survey->is_limits) {
		survey->range = range;
		survey->range_at = at;
		survey->is_limits = copy->place->host == IN_RANGE_LIMITS;
	}
}

static void compare_copy(const uint8_t *edid, const struct fact_copy *copy, void *context)
{
	struct survey *const survey = context;
	const bool is_range = copy->place->fact == FACT_VRR_RANGE;
	const struct rate_range range =
		is_range ? edid_copy_range(edid, copy) : (struct rate_range){ 0 };
	const uint32_t nits = is_range ? 0 : edid_copy_nits(edid, copy);

	if (range.most)
		compare_range(survey, copy, range);
	if (nits && survey->nits && distance(nits, survey->nits) > survey->nits / 10)
		REPORT(survey->checker, RULE_COPIES_DIFFER, copy->offset, copy->place->bits,
		       "the peak luminance is {} nits here, but {} at {x}; drivers differ in which "
		       "they read",
		       nits, survey->nits, (int64_t)survey->nits_at);
	if (nits && !survey->nits) {
		survey->nits = nits;
		survey->nits_at = copy->offset;
	}
}

void edid_check_copies(struct checker *checker)
{
	edid_each_copy(checker->edid, checker->size, FACT_VRR_RANGE | FACT_PEAK_NITS, compare_copy,
	               &(struct survey){ .checker = checker });
}
