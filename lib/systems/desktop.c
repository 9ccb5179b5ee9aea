/* Desktops: gamescope's DRMBackend.cpp, KWin's edid.cpp and mutter's meta-monitor.c. */
#include "codec/descriptor.h"
#include "systems/systems.h"

static void judge_hdr(const struct display *display, struct verdict *verdict)
{
	const char *const source = "gamescope's DRMBackend.cpp";
	const uint32_t any_bt2020 = EDID_COLORIMETRY_BT2020_RGB | EDID_COLORIMETRY_BT2020_YCC |
	                            EDID_COLORIMETRY_BT2020_CYCC;
	const struct edid_data_block hdr =
		edid_first_cta_block(display->edid, display->size, EDID_CTA_HDR_STATIC, 0);
	const struct edid_data_block spaces =
		edid_first_cta_block(display->edid, display->size, EDID_CTA_COLORIMETRY, 0);

	if (verdict->works != EDID_WORKS_YES || (field_of(display, hdr, HDR_ST2084) &&
	                                         field_of(display, spaces, COLORIMETRY_BT2020_RGB)))
		return;
	if (!(display->summary.colorimetry & any_bt2020)) {
		edid_decide(verdict, EDID_WORKS_NO, source,
		            "they need BT.2020 beside ST 2084, and the display does not claim it");
		return;
	}
	if (field_of(display, hdr, HDR_ST2084))
		edid_decide(verdict, EDID_WORKS_NO, source,
		            "they need BT.2020 RGB in the colorimetry of the first CTA-861 "
		            "extension, and it is not there");
	else
		edid_decide(
			verdict, EDID_WORKS_NO, source,
			"the HDR block is %s, and desktops read only the first CTA-861 extension",
			display->edid[block_start(
				edid_linux_block(display, EDID_CTA_HDR_STATIC, 0).offset)] ==
					EDID_EXTENSION_DISPLAYID
				? "inside DisplayID"
				: "in a later extension");
	edid_propose_hdr(display, verdict);
}

static void judge_color(const struct display *display, struct verdict *verdict)
{
	if (!display->summary.has_primaries)
		edid_decide(verdict, EDID_WORKS_NO, "KWin's edid.cpp",
		            "the primaries are missing or impossible, so colour management cannot "
		            "use them");
}

struct size {
	uint32_t width_mm, height_mm;
};

/* meta_monitor_has_aspect_as_size() */
static bool is_aspect_ratio(struct size size)
{
	return (size.width_mm == 16 || size.width_mm == 160 || size.width_mm == 1600) &&
	       (size.height_mm * 16 == size.width_mm * 9 ||
	        size.height_mm * 16 == size.width_mm * 10);
}

static uint32_t dpi_of(uint32_t pixels, uint32_t mm)
{
	return (uint32_t)((pixels * UINT64_C(254) + mm * 5) / (mm * 10));
}

/* The bounds are ours. Televisions prefer modes with pixels that are up to a half off square. */
static bool is_believable(const struct display *display, struct size size)
{
	const struct edid_timing *const mode = &display->summary.preferred;
	const uint32_t most_dpi = display->is_built_in ? 900 : 400;

	if (!size.width_mm || !size.height_mm || is_aspect_ratio(size))
		return false;

	const uint32_t across = dpi_of(mode->horizontal.active, size.width_mm);
	const uint32_t down = dpi_of(timing_height(mode), size.height_mm);

	return across >= 10 && across <= most_dpi && 2 * MAX(across, down) <= 3 * MIN(across, down);
}

/* Linux gives desktops the centimetres: update_display_info(). */
static void judge_size(const struct display *display, struct verdict *verdict)
{
	const char *const source = "mutter's meta_monitor_has_aspect_as_size()";
	const struct edid_timing *const mode = &display->summary.preferred;
	const struct edid_timing first = edid_detailed_timing(display->edid, slot_offset(0));
	const struct size stated = { 10 * bits_get(display->edid, BASE_WIDTH_CM),
		                     10 * bits_get(display->edid, BASE_HEIGHT_CM) };
	const struct size timings = { first.horizontal.size_mm, first.vertical.size_mm };
	const uint32_t dpi = dpi_of(mode->horizontal.active, MAX(stated.width_mm, 1));

	if (!stated.width_mm || !stated.height_mm) {
		edid_decide(
			verdict, EDID_WORKS_NO, source, "the size is %s, so desktops guess the DPI",
			stated.width_mm || stated.height_mm ? "only an aspect ratio" : "missing");
		verdict->is_claimed = false;
	} else if (!mode->pixel_clock_khz) {
		edid_decide(verdict, EDID_WORKS_UNKNOWN, source,
		            "%u x %u mm, but no preferred mode to give a DPI", stated.width_mm,
		            stated.height_mm);
	} else if (is_believable(display, stated)) {
		edid_decide(verdict, EDID_WORKS_YES, source, "%u x %u mm, which gives %u DPI",
		            stated.width_mm, stated.height_mm, dpi);
	} else {
		edid_decide(verdict, EDID_WORKS_NO, source,
		            "%u x %u mm is %s: it gives %u DPI at %s, so fonts may be too %s",
		            stated.width_mm, stated.height_mm,
		            is_aspect_ratio(stated) ? "most likely an aspect ratio and not a size"
		                                    : "hard to believe",
		            dpi, edid_resolution_phrase(mode).text, dpi > 96 ? "large" : "small");
	}
	if (verdict->works != EDID_WORKS_NO)
		return;
	verdict->advice = "measure";
	if (first.pixel_clock_khz && is_believable(display, timings)) {
		struct text value = edid_propose(verdict, "size");

		edid_print(&value, "%ux%u", timings.width_mm, timings.height_mm);
		verdict->is_claimed = true;
	}
}

static bool has_serial(const struct edid_summary *summary)
{
	const uint32_t filler = 0x01010101;

	return *summary->serial_text || (summary->serial > 1 && summary->serial != filler);
}

/* di_info_get_serial() gives the text, and the number only if there is none. */
bool edid_desktop_confuses(const struct edid_summary *a, const struct edid_summary *b)
{
	return !strcmp(a->manufacturer, b->manufacturer) && a->product == b->product &&
	       !strcmp(a->serial_text, b->serial_text) &&
	       (*a->serial_text || a->serial == b->serial);
}

static void judge_identity(const struct display *display, struct verdict *verdict)
{
	const char *const source = "libdisplay-info's di_info_get_serial()";

	if (has_serial(&display->summary))
		edid_decide(verdict, EDID_WORKS_YES, source, "it has a serial number");
	else if (display->is_built_in)
		edid_decide(verdict, EDID_WORKS_YES, source,
		            "a built-in panel needs no serial number");
	else
		edid_decide(verdict, EDID_WORKS_UNKNOWN, source,
		            "it has no serial number of its own, so two of this model would look "
		            "the same");
}

const struct system edid_desktop = {
	"desktop",
	"desktops",
	.rules = { [TOPIC_HDR] = judge_hdr,
	           [TOPIC_COLOR] = judge_color,
	           [TOPIC_SIZE] = judge_size,
	           [TOPIC_IDENTITY] = judge_identity },
};
