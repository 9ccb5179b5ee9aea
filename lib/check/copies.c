/*
 * Rules for facts that an EDID states more than once. Which range a driver reads depends on the
 * link: see amdgpu_dm_update_freesync_caps() in Linux.
 */
#include "check/survey.h"

/* The range limits may be wider, since they cover the fixed modes too. */
static void compare_range(struct copy_survey *survey, const struct fact_copy *copy,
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
		REPORT(survey->checker, copy->offset, copy->place->bits, SAY_RANGES_DIFFER,
		       range.least, range.most, first.least, first.most,
		       (uint32_t)survey->range_at);
		survey->is_reported = true;
	}
	if (!first.most || survey->is_limits) {
		survey->range = range;
		survey->range_at = at;
		survey->is_limits = copy->place->host == IN_RANGE_LIMITS;
	}
}

void edid_compare_copy(const uint8_t *edid, const struct fact_copy *copy, void *context)
{
	struct copy_survey *const survey = context;
	const bool is_range = copy->fact == &edid_vrr_range_fact;
	const struct rate_range range =
		is_range ? edid_copy_range(edid, copy) : (struct rate_range){ 0 };
	const uint32_t nits = is_range ? 0 : edid_copy_nits(edid, copy);

	if (range.most)
		compare_range(survey, copy, range);
	if (nits && survey->nits && distance(nits, survey->nits) > survey->nits / 10)
		REPORT(survey->checker, copy->offset, copy->place->bits, SAY_LUMINANCES_DIFFER,
		       nits, survey->nits, (uint32_t)survey->nits_at);
	if (nits && !survey->nits) {
		survey->nits = nits;
		survey->nits_at = copy->offset;
	}
}
