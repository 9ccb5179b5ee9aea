/* The summary as the API gives it. */
#include <edid/summary.h>

#include "codec/cta.h"
#include "codec/descriptor.h"
#include "codec/displayid.h"
#include "codec/summary.h"

static void copy_printable(char *to, const char *from)
{
	for (; *from; from++)
		*to++ = (char)(is_printable(*from) ? *from : '?');
}

static void read_identity(struct edid_summary *summary, const uint8_t *edid,
                          const struct edid_base *base)
{
	memcpy(summary->manufacturer, base->manufacturer, sizeof(summary->manufacturer));
	copy_printable(summary->model, edid_panel_model(edid).text);
	for (const struct edid_descriptor *slot = base->descriptors;
	     slot < base->descriptors + DESCRIPTOR_SLOTS; slot++) {
		if (slot->type == EDID_DESCRIPTOR_SERIAL && !summary->serial_text[0])
			copy_printable(summary->serial_text, slot->string.text);
		if (slot->type == EDID_DESCRIPTOR_DELL_PART)
			copy_printable(summary->dell_part, slot->dell_part.part_number);
	}
	summary->product = base->product;
	summary->year = base->year;
	summary->serial = base->serial;
}

static void read_colors(struct edid_summary *summary, const uint8_t *edid,
                        const struct edid_base *base)
{
	const bool is_srgb = bits_get(edid, BASE_SRGB);

	summary->red = is_srgb ? (struct edid_point){ SRGB_RED_X, SRGB_RED_Y } : base->red;
	summary->green = is_srgb ? (struct edid_point){ SRGB_GREEN_X, SRGB_GREEN_Y } : base->green;
	summary->blue = is_srgb ? (struct edid_point){ SRGB_BLUE_X, SRGB_BLUE_Y } : base->blue;
	summary->white = is_srgb ? (struct edid_point){ SRGB_WHITE_X, SRGB_WHITE_Y } : base->white;
	summary->gamma = base->gamma == GAMMA_BIAS + bits_max(BASE_GAMMA) ? 0 : base->gamma;
	summary->bit_depth = base_bit_depth(edid);
}

static void read_hdr(struct edid_summary *summary, const uint8_t *bytes, size_t size)
{
	const uint32_t least = bits_get_within(bytes, size, HDR_MIN);

	summary->transfer_functions = bits_get_within(bytes, size, JOIN(HDR_EOTFS, HDR_SDR_GAMMA));
	summary->takes_hdr_metadata = bits_get_within(bytes, size, HDR_METADATA_TYPE_1);
	if (least && bits_get(bytes, HDR_MAX))
		summary->min_micronits =
			(uint32_t)(edid_hdr_min_luminance(least, bits_get(bytes, HDR_MAX)) / 1000);
}

/* Linux's drm_parse_tiled_block(). */
static void read_tiling(struct edid_summary *summary, const uint8_t *bytes)
{
	summary->tiles_across = bits_get(bytes, TILING_ACROSS) + 1;
	summary->tiles_down = bits_get(bytes, TILING_DOWN) + 1;
	summary->tile_x = bits_get(bytes, TILING_X);
	summary->tile_y = bits_get(bytes, TILING_Y);
	summary->tile_width = bits_get(bytes, TILING_WIDTH) + 1;
	summary->tile_height = bits_get(bytes, TILING_HEIGHT) + 1;
	summary->tile_group = bits_get(bytes, TILING_SERIAL);
}

static void read_data_block(struct edid_summary *summary, const uint8_t *bytes,
                            const struct edid_data_block *block)
{
	const uint32_t gamut_metadata = 0x0f00;

	if (is_data_block(block, EDID_EXTENSION_CTA, EDID_CTA_COLORIMETRY))
		summary->colorimetry |=
			bits_get_within(bytes, block->size, COLORIMETRY_SPACES) & ~gamut_metadata;
	if (is_data_block(block, EDID_EXTENSION_CTA, EDID_CTA_HDR_STATIC))
		read_hdr(summary, bytes, block->size);
	if (is_data_block(block, EDID_EXTENSION_CTA, EDID_CTA_AUDIO))
		for (size_t at = CTA_PAYLOAD_AT; at + AUDIO_SIZE <= block->size; at += AUDIO_SIZE)
			summary->audio_channels = MAX(summary->audio_channels,
			                              bits_get(bytes + at, AUDIO_CHANNELS) + 1);
	if (block->size >= TILING_SIZE &&
	    (is_data_block(block, EDID_EXTENSION_DISPLAYID, EDID_DISPLAYID1_TILING) ||
	     is_data_block(block, EDID_EXTENSION_DISPLAYID, EDID_DISPLAYID2_TILING)))
		read_tiling(summary, bytes);
}

bool edid_summarize(const uint8_t *edid, size_t size, struct edid_summary *summary)
{
	if (size < EDID_BLOCK_SIZE)
		return false;

	const struct summary facts = edid_gather_summary(edid, size);
	struct edid_summary whole = {
		.size = sizeof(whole),
		.width_mm = facts.width_mm,
		.height_mm = facts.height_mm,
		.preferred = facts.preferred.timing,
		.min_vrr_hz = facts.min_vrr_hz,
		.max_vrr_hz = facts.max_vrr_hz,
		.max_nits = facts.max_nits,
		.max_average_nits = facts.average_nits,
		.has_audio = facts.has_audio,
		.audio_channels = facts.has_audio ? 2 : 0, /* Basic audio is stereo. */
	};
	struct edid_base base;

	edid_decode(edid, &base);
	read_identity(&whole, edid, &base);
	read_colors(&whole, edid, &base);
	for (struct edid_data_block block = { 0 }; edid_next_data_block(edid, size, &block);)
		read_data_block(&whole, edid + block.offset, &block);
	copy_sized(summary, &whole);
	return true;
}
