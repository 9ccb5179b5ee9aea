/* One pass over the modes, for the rules of CTA-861 and HDMI. */
#include "check/checker.h"
#include "codec/cta.h"

enum { HDMI_VICS = 4, FIRST_UHD_VIC = 93, LAST_UHD_VIC = 98 };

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

const struct mode_survey *edid_survey_modes(struct checker *checker)
{
	struct mode_survey *const survey = checker->survey;
	const uint8_t *const edid = checker->edid;

	if (survey->is_taken)
		return survey;
	survey->is_taken = true;
	for (size_t at = checker->usable - EDID_BLOCK_SIZE; at; at -= EDID_BLOCK_SIZE)
		if (edid[at] == EDID_EXTENSION_CTA)
			survey->natives_left = bits_get(edid + at, CTA_NATIVE_TIMINGS);
	for (struct edid_mode mode = { 0 }; edid_next_mode(edid, checker->size, &mode);) {
		survey_native(survey, edid, &mode);
		survey_link(survey, edid, &mode);
	}
	return survey;
}
