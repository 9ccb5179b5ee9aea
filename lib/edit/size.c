/* The edits of the picture's size. */
#include "codec/descriptor.h"
#include "codec/displayid.h"
#include "codec/modes.h"
#include "edit/blocks.h"
#include "edit/edit.h"
#include "util/typed.h"

static void resize_block(uint8_t *bytes, const struct edid_data_block *block, uint32_t width_mm,
                         uint32_t height_mm)
{
	const bool is_native =
		is_data_block(block, EDID_EXTENSION_CTA, EDID_CTA_NATIVE_RESOLUTION) &&
		block->size >= bits_end(NATIVE_HEIGHT);
	const bool is_version_2 =
		is_data_block(block, EDID_EXTENSION_DISPLAYID, EDID_DISPLAYID2_PARAMETERS);
	const size_t video =
		is_vendor_block(block, EDID_OUI_HDMI) ? edid_hdmi_video_at(bytes, block->size) : 0;

	if (is_native && bits_get(bytes, NATIVE_HAS_SIZE)) {
		bits_put(bytes, NATIVE_IN_MM, false);
		bits_put(bytes, NATIVE_WIDTH, width_mm * 10);
		bits_put(bytes, NATIVE_HEIGHT, height_mm * 10);
	}
	if ((is_version_2 ||
	     is_data_block(block, EDID_EXTENSION_DISPLAYID, EDID_DISPLAYID1_PARAMETERS)) &&
	    block->size >= bits_end(PARAMETERS_HEIGHT)) {
		const uint32_t scale = is_version_2 && bits_get(bytes, PARAMETERS_IN_MM) ? 1 : 10;

		bits_put(bytes, PARAMETERS_WIDTH, width_mm * scale);
		bits_put(bytes, PARAMETERS_HEIGHT, height_mm * scale);
	}
	if (video && bits_get(bytes + video, HDMI_IMAGE_SIZE))
		bits_put(bytes + video, HDMI_IMAGE_SIZE, HDMI_SIZE_IN_CM);
}

bool edid_put_size(struct draft *draft, uint32_t width_mm, uint32_t height_mm,
                   struct edid_error *error)
{
	const uint32_t largest_mm = bits_max(BASE_WIDTH_CM) * 10 + 4;

	if (MIN(width_mm, height_mm) < 5 || MAX(width_mm, height_mm) > largest_mm)
		return edid_fail(error, 0,
		                 "a size of %u x %u mm does not fit; the range is 5 to %u mm",
		                 width_mm, height_mm, largest_mm);
	bits_put(draft->bytes, BASE_WIDTH_CM, (width_mm + 5) / 10);
	bits_put(draft->bytes, BASE_HEIGHT_CM, (height_mm + 5) / 10);
	for (struct edid_mode mode = { 0 }; edid_next_mode(draft->bytes, draft->size, &mode);) {
		if (mode.source == EDID_MODE_DETAILED) {
			bits_put(draft->bytes + mode.offset, TIMING_H_SIZE, width_mm);
			bits_put(draft->bytes + mode.offset, TIMING_V_SIZE, height_mm);
		}
	}
	for (struct edid_data_block block = { 0 };
	     edid_next_data_block(draft->bytes, draft->size, &block);)
		resize_block(draft->bytes + block.offset, &block, width_mm, height_mm);
	return true;
}

void edid_size_of_diagonal(const struct edid_timing *shape, uint32_t hundredths, uint32_t *width_mm,
                           uint32_t *height_mm)
{
	const uint64_t width = shape->horizontal.active;
	const uint64_t height = timing_height(shape);
	const uint64_t diagonal =
		MAX(edid_square_root((width * width + height * height) * 1000000), 1);
	const uint64_t micrometres = hundredths * UINT64_C(254);

	*width_mm = (uint32_t)((micrometres * width + diagonal / 2) / diagonal);
	*height_mm = (uint32_t)((micrometres * height + diagonal / 2) / diagonal);
}

static bool resize(struct draft *draft, uint32_t width_mm, uint32_t height_mm,
                   struct edid_error *error)
{
	if (!edid_put_size(draft, width_mm, height_mm, error))
		return false;
	edid_note(draft->notes, "the size is now %u x %u mm, in every place that gives it",
	          width_mm, height_mm);
	add_wish(draft, (struct wish){ .query.topic = TOPIC_SIZE });
	return true;
}

bool edid_edit_size(struct draft *draft, const char *value, struct edid_error *error)
{
	const struct phrase plain = edid_plain_value(value, "mm");
	uint32_t width;
	uint32_t height;

	if (!edid_parse_extent(plain.text, strlen(plain.text), 2, &width, &height))
		return edid_fail(error, 0, "expected WIDTHxHEIGHT in mm, such as 344x194");
	return resize(draft, (width + 50) / 100, (height + 50) / 100, error);
}

bool edid_edit_diagonal(struct draft *draft, const char *value, struct edid_error *error)
{
	const struct phrase plain = edid_plain_value(value, "\"");
	const struct edid_summary summary = edid_summary_of(draft->bytes, draft->size);
	uint32_t hundredths;
	uint32_t width_mm;
	uint32_t height_mm;

	if (!edid_parse_positive(plain.text, strlen(plain.text), 2, &hundredths))
		return edid_fail(error, 0, "expected the diagonal in inches, such as 23.8");
	if (!summary.preferred.pixel_clock_khz)
		return edid_fail(
			error, 0,
			"there is no preferred mode to take the shape from; give the size in mm");
	edid_size_of_diagonal(&summary.preferred, hundredths, &width_mm, &height_mm);
	return resize(draft, width_mm, height_mm, error);
}
