/* Rules for HDMI's and the HDMI Forum's data blocks, which Linux reads in
 * drm_parse_hdmi_vsdb_video() and drm_parse_hdmi_forum_scds(). */
#include "check/checker.h"
#include "codec/cta.h"

enum { HDMI_1_MAX_MHZ = 340, HDMI_2_MAX_MHZ = 600 };

static uint32_t block_field(const struct checker *checker, const struct edid_data_block *block,
                            uint32_t bits)
{
	return bits_get_within(checker->edid + block->offset, block->size, bits);
}

static void check_forum(struct checker *checker, const struct edid_data_block *forum,
                        const struct edid_data_block *hdmi, const struct mode_survey *survey)
{
	const uint32_t rate = block_field(checker, forum, FORUM_MAX_TMDS) * TMDS_STEP_MHZ;
	const uint32_t vrr_min = block_field(checker, forum, FORUM_VRR_MIN);
	const uint32_t vrr_max = block_field(checker, forum, FORUM_VRR_MAX);

	if (forum->offset != hdmi->offset + hdmi->size)
		REPORT(checker, RULE_HDMI_BLOCK, forum->offset, CTA_TAG,
		       "the HDMI Forum block should come right after the HDMI block");
	if (rate && (rate <= HDMI_1_MAX_MHZ || rate > HDMI_2_MAX_MHZ))
		REPORT(checker, RULE_HDMI_CLOCK, forum->offset, FORUM_MAX_TMDS,
		       "the HDMI Forum's clock limit is {} MHz; it should be 0, or 345 to 600",
		       rate);
	if (vrr_min > 48 || (vrr_max && (!vrr_min || vrr_max < 100)))
		REPORT(checker, RULE_HDMI_BLOCK, forum->offset, FORUM_VRR_MIN,
		       "variable refresh runs from {} to {} Hz; it should start by 48 and reach "
		       "100",
		       vrr_min, vrr_max);
	if (block_field(checker, forum, FORUM_UHD_VIC) != !!(survey->as_hdmi_vic & survey->as_vic))
		REPORT(checker, RULE_HDMI_BLOCK, forum->offset, CTA_TAG,
		       "the UHD VIC flag should be set exactly when a mode has both an HDMI and a "
		       "CTA-861 code");
}

static void check_clock(struct checker *checker, const struct edid_data_block *hdmi,
                        const struct edid_data_block *forum, uint32_t fastest_khz)
{
	const uint32_t rate = block_field(checker, hdmi, HDMI_MAX_TMDS) * TMDS_STEP_MHZ;
	const uint32_t limit =
		MAX(rate, block_field(checker, forum, FORUM_MAX_TMDS) * TMDS_STEP_MHZ);

	if (rate > HDMI_1_MAX_MHZ)
		REPORT(checker, RULE_HDMI_CLOCK, hdmi->offset, HDMI_MAX_TMDS,
		       "the HDMI clock limit is {} MHz; above 340 it belongs in an HDMI Forum "
		       "block",
		       rate);
	/* A fixed-rate link has no TMDS clock to exceed. */
	if (limit && fastest_khz > limit * 1000 && !block_field(checker, forum, FORUM_MAX_FRL))
		REPORT(checker, RULE_HDMI_CLOCK, hdmi->offset, CTA_TAG,
		       "a mode needs {3} MHz, but HDMI is limited to {}, so sources may hide that "
		       "mode",
		       fastest_khz, limit);
}

void edid_check_hdmi(struct checker *checker)
{
	struct edid_data_block hdmi = { 0 };
	struct edid_data_block forum = { 0 };

	for (struct edid_data_block block = { 0 };
	     edid_next_data_block(checker->edid, checker->size, &block);) {
		if (is_vendor_block(&block, EDID_OUI_HDMI) && !hdmi.size)
			hdmi = block;
		if (is_forum_block(&block) && !forum.size)
			forum = block;
	}
	if (!hdmi.size && !forum.size)
		return;

	const struct mode_survey *const survey = edid_survey_modes(checker);

	if (forum.size)
		check_forum(checker, &forum, &hdmi, survey);
	if (!hdmi.size)
		return;
	if (base_revision(checker->edid) != 3)
		REPORT(checker, RULE_HDMI_VERSION, 0, BASE_REVISION,
		       "this is EDID 1.{}; HDMI asks for 1.3", base_revision(checker->edid));
	if (survey->as_hdmi_vic & ~survey->as_vic)
		REPORT(checker, RULE_HDMI_BLOCK, hdmi.offset, CTA_TAG,
		       "a mode has an HDMI code, but its CTA-861 code is not listed");
	check_clock(checker, &hdmi, &forum, survey->fastest_khz);
}
