/* Rules for HDMI's and the HDMI Forum's data blocks. The functions named are Linux's. */
#include "check/survey.h"
#include "codec/cta.h"

enum { HDMI_1_MAX_MHZ = 340, HDMI_2_MAX_MHZ = 600 };

static uint32_t block_field(const struct checker *checker, const struct edid_data_block *block,
                            uint32_t bits)
{
	return bits_get_within(checker->edid + block->offset, block->size, bits);
}

/* drm_parse_hdmi_forum_scds(). */
static void check_forum(struct checker *checker, const struct edid_data_block *forum,
                        const struct edid_data_block *hdmi, const struct mode_survey *survey)
{
	const uint32_t rate = block_field(checker, forum, FORUM_MAX_TMDS) * TMDS_STEP_MHZ;
	const uint32_t vrr_min = block_field(checker, forum, FORUM_VRR_MIN);
	const uint32_t vrr_max = block_field(checker, forum, FORUM_VRR_MAX);

	if (forum->offset != hdmi->offset + hdmi->size)
		REPORT(checker, forum->offset, CTA_TAG, SAY_FORUM_MISPLACED);
	if (rate && (rate <= HDMI_1_MAX_MHZ || rate > HDMI_2_MAX_MHZ))
		REPORT(checker, forum->offset, FORUM_MAX_TMDS, SAY_FORUM_CLOCK, rate);
	if (vrr_min > 48 || (vrr_max && (!vrr_min || vrr_max < 100)))
		REPORT(checker, forum->offset, FORUM_VRR_MIN, SAY_FORUM_VRR, vrr_min, vrr_max);
	if (block_field(checker, forum, FORUM_UHD_VIC) != !!(survey->as_hdmi_vic & survey->as_vic))
		REPORT(checker, forum->offset, CTA_TAG, SAY_FORUM_UHD_FLAG);
}

/* drm_parse_hdmi_vsdb_video(). A fixed-rate link has no TMDS clock to exceed. */
uint32_t edid_hdmi_clock_limit(const struct cta_survey *survey)
{
	const struct checker *const checker = survey->checker;

	if (!survey->hdmi.size || block_field(checker, &survey->forum, FORUM_MAX_FRL))
		return 0;
	return TMDS_STEP_MHZ * MAX(block_field(checker, &survey->hdmi, HDMI_MAX_TMDS),
	                           block_field(checker, &survey->forum, FORUM_MAX_TMDS));
}

static void check_clock(const struct cta_survey *survey, uint32_t fastest_khz)
{
	struct checker *const checker = survey->checker;
	const struct edid_data_block *const hdmi = &survey->hdmi;
	const uint32_t rate = block_field(checker, hdmi, HDMI_MAX_TMDS) * TMDS_STEP_MHZ;
	const uint32_t limit = edid_hdmi_clock_limit(survey);

	if (rate > HDMI_1_MAX_MHZ)
		REPORT(checker, hdmi->offset, HDMI_MAX_TMDS, SAY_HDMI_CLOCK_TOO_HIGH, rate);
	if (limit && fastest_khz > limit * 1000)
		REPORT(checker, hdmi->offset, CTA_TAG, SAY_MODE_TOO_FAST, fastest_khz, limit);
}

void edid_conclude_hdmi(const struct cta_survey *survey, const struct mode_survey *modes)
{
	struct checker *const checker = survey->checker;
	const struct edid_data_block *const hdmi = &survey->hdmi;

	if (survey->forum.size)
		check_forum(checker, &survey->forum, hdmi, modes);
	if (!hdmi->size)
		return;
	if (base_revision(checker->edid) != 3)
		REPORT(checker, 0, BASE_REVISION, SAY_HDMI_VERSION, base_revision(checker->edid));
	if (modes->as_hdmi_vic & ~modes->as_vic)
		REPORT(checker, hdmi->offset, CTA_TAG, SAY_HDMI_VIC_ALONE);
	check_clock(survey, modes->fastest_khz);
}
