/* Writes modes for xorg.conf and for a device tree. */
#include "codec/modes.h"
#include "codec/summary.h"
#include "write/write.h"

static void put_axis(struct text *text, const struct edid_axis *axis, uint32_t fields)
{
	const uint32_t sync_start = axis->active + axis->front_porch;

	edid_print(text, "  %u %u %u %u", axis->active * fields, sync_start * fields,
	           (sync_start + axis->sync) * fields, axis_total(axis) * fields + fields - 1);
}

static void put_modeline(const struct edid_mode *mode, void *context)
{
	struct text *const text = context;
	const struct edid_timing *const timing = &mode->timing;
	const uint32_t hundredths = (edid_timing_millihertz(timing) + 5) / 10;
	const uint32_t khz = timing->pixel_clock_khz;

	if (!is_spelled_out(mode))
		return;
	edid_print(text, "Modeline \"%s_%u.%02u\"  %u.%0*u", edid_resolution_phrase(timing).text,
	           hundredths / 100, hundredths % 100, khz / 1000, khz % 10 ? 3 : 2,
	           khz % 10 ? khz % 1000 : khz % 1000 / 10);
	put_axis(text, &timing->horizontal, 1);
	put_axis(text, &timing->vertical, timing->interlaced ? 2 : 1);
	edid_print(text, "  %chsync %cvsync%s\n", timing->horizontal.positive ? '+' : '-',
	           timing->vertical.positive ? '+' : '-', timing->interlaced ? " interlace" : "");
}

bool edid_write_modelines(struct text *text, const struct edid_dump *dump)
{
	const size_t start = text->length;

	edid_each_mode(dump->bytes, dump->size, put_modeline, text);
	return text->length > start || text->failed;
}

/* The node counts the lines of a frame, with the odd one of two fields in the back porch. */
static void put_properties(struct text *text, char letter, const struct edid_axis *axis,
                           uint32_t fields)
{
	edid_print(text,
	           "\t%cactive = <%u>;\n\t%cfront-porch = <%u>;\n\t%csync-len = "
	           "<%u>;\n\t%cback-porch = <%u>;\n\t%csync-active = <%u>;\n",
	           letter, axis->active * fields, letter, axis->front_porch * fields, letter,
	           axis->sync * fields, letter,
	           (axis->blanking - axis->front_porch - axis->sync + 1) * fields - 1, letter,
	           (unsigned)axis->positive);
}

bool edid_write_panel_timing(struct text *text, const struct edid_dump *dump)
{
	const struct edid_summary summary = edid_summary_of(dump->bytes, dump->size);
	const struct edid_timing *const timing = &summary.preferred;

	if (!summary.preferred.pixel_clock_khz || axis_back_porch(&timing->horizontal) < 0 ||
	    axis_back_porch(&timing->vertical) < 0 || timing->pixel_clock_khz > UINT32_MAX / 1000)
		return false;
	edid_print(text, "/* %s", edid_mode_phrase(timing).text);
	if (summary.width_mm)
		edid_print(text, ". For the panel's node: width-mm = <%u>, height-mm = <%u>",
		           summary.width_mm, summary.height_mm);
	edid_print(text, " */\npanel-timing {\n\tclock-frequency = <%u>;\n",
	           timing->pixel_clock_khz * 1000);
	put_properties(text, 'h', &timing->horizontal, 1);
	put_properties(text, 'v', &timing->vertical, timing->interlaced ? 2 : 1);
	edid_puts(text, timing->interlaced ? "\tinterlaced;\n};\n" : "};\n");
	return true;
}
