/* A timing in a few words. */
#include "timing/timing.h"

struct phrase edid_resolution_phrase(const struct edid_timing *timing)
{
	struct phrase phrase;
	struct text text = TEXT_ON(phrase.text);

	edid_print(&text, "%ux%u%s", timing->horizontal.active, timing_height(timing),
	           timing->interlaced ? "i" : "");
	return phrase;
}

struct phrase edid_mode_phrase(const struct edid_timing *timing)
{
	struct phrase phrase;
	struct text text = TEXT_ON(phrase.text);
	const uint32_t hundredths = (edid_timing_millihertz(timing) + 5) / 10;

	edid_print(&text, "%s at %u.%02u Hz", edid_resolution_phrase(timing).text, hundredths / 100,
	           hundredths % 100);
	return phrase;
}
