/* What the rules of CTA-861 and HDMI need to know of all the modes. */
#include "check/survey.h"
#include "codec/cta.h"
#include "codec/modes.h"

enum { FASTEST_ESTABLISHED_MHZ = 135, HDMI_VICS = 4, FIRST_UHD_VIC = 93, LAST_UHD_VIC = 98 };

static void survey_native(struct mode_survey *survey, const uint8_t *edid,
                          const struct edid_mode *mode)
{
	struct edid_timing *const first = &survey->first_native[mode->timing.interlaced];

	if (mode->source == EDID_MODE_DETAILED && survey->natives_left)
		survey->natives_left--;
	else if (mode->source != EDID_MODE_VIC || edid[mode->offset] != mode->code + 128)
		return;
	if (!first->pixel_clock_khz)
		*first = mode->timing;
	survey->has_mixed_natives |= !same_resolution(first, &mode->timing);
}

static void survey_link(struct mode_survey *survey, const uint8_t *edid,
                        const struct edid_mode *mode)
{
	const uint32_t clock = mode->timing.pixel_clock_khz / (mode->ycbcr420_only ? 2 : 1);
	const bool is_uhd = mode->code >= FIRST_UHD_VIC && mode->code <= LAST_UHD_VIC &&
	                    mode->source == EDID_MODE_VIC && !mode->ycbcr420_only;

	survey->fastest_khz = MAX(survey->fastest_khz, clock);
	for (uint32_t i = 1; is_uhd && i <= HDMI_VICS; i++)
		if (mode->code == edid_vic_of_hdmi_vic(i))
			*(edid[mode->offset] == i ? &survey->as_hdmi_vic : &survey->as_vic) |= 1U
			                                                                       << i;
}

static void survey_mode(const struct edid_mode *mode, void *context)
{
	struct mode_survey *const survey = context;

	survey_native(survey, survey->edid, mode);
	survey_link(survey, survey->edid, mode);
}

/* Modes in these lists are never native, so they count only against a clock limit. */
static uint32_t needless_lists(const struct cta_survey *cta)
{
	const uint32_t limit = edid_hdmi_clock_limit(cta);

	if (!limit)
		return KIND_BIT(LIST_ESTABLISHED) | KIND_BIT(LIST_STANDARD);
	return limit >= FASTEST_ESTABLISHED_MHZ ? KIND_BIT(LIST_ESTABLISHED) : 0;
}

struct mode_survey edid_survey_modes(const struct cta_survey *cta)
{
	const struct checker *const checker = cta->checker;
	struct mode_survey survey = { .edid = checker->edid };

	if (cta->first)
		survey.natives_left = bits_get(checker->edid + cta->first, CTA_NATIVE_TIMINGS);
	if (cta->first || cta->hdmi.size || cta->forum.size)
		edid_each_mode_but(checker->edid, checker->size, needless_lists(cta), survey_mode,
		                   &survey);
	return survey;
}
