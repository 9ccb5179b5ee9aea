#include "codec/summary.h"

#include "codec/cta.h"
#include "codec/descriptor.h"
#include "codec/displayid.h"
#include "codec/facts.h"
#include "codec/modes.h"

static struct edid_point point_at(const uint8_t *edid, size_t index)
{
	if (bits_get(edid, BASE_SRGB))
		return (struct edid_point){ edid_srgb_codes[index], edid_srgb_codes[index + 1] };
	return (struct edid_point){ (uint16_t)bits_get(edid, edid_chroma_bits[index]),
		                    (uint16_t)bits_get(edid, edid_chroma_bits[index + 1]) };
}

/* Whether `point` lies to the left of the line from `from` to `to`. */
static bool is_left_of(struct edid_point from, struct edid_point to, struct edid_point point)
{
	return (to.x - from.x) * (point.y - from.y) > (to.y - from.y) * (point.x - from.x);
}

static bool is_color(struct edid_point point)
{
	return point.x && point.y;
}

static void read_colors(struct edid_summary *it, const uint8_t *edid)
{
	const uint32_t gamma = bits_get(edid, BASE_GAMMA);

	it->red = point_at(edid, 0);
	it->green = point_at(edid, 2);
	it->blue = point_at(edid, 4);
	it->white = point_at(edid, 6);
	it->has_primaries = is_color(it->red) && is_color(it->green) && is_color(it->blue) &&
	                    is_left_of(it->red, it->green, it->white) &&
	                    is_left_of(it->green, it->blue, it->white) &&
	                    is_left_of(it->blue, it->red, it->white);
	it->gamma = gamma == bits_max(BASE_GAMMA) ? 0 : GAMMA_BIAS + gamma;
	it->bit_depth = base_bit_depth(edid);
}

/* The first timing's millimetres are more exact, if the centimetres agree with them. */
static void read_size(struct edid_summary *summary, const uint8_t *edid, uint32_t unit)
{
	const uint8_t *const first = edid + slot_offset(0);
	const uint32_t width = bits_get(edid, BASE_WIDTH_CM) * unit;
	const bool is_filler = !is_timing(first) || bits_get(first, TIMING_H_ACTIVE) <= 1;
	const uint32_t width_mm = !is_filler ? bits_get(first, TIMING_H_SIZE) : 0;
	const uint32_t height_mm = bits_get(first, TIMING_V_SIZE);

	if (width_mm && height_mm &&
	    (!base_has_size(edid) || distance(width_mm, width) <= 2 * unit)) {
		summary->width_mm = width_mm;
		summary->height_mm = height_mm;
	} else if (base_has_size(edid)) {
		summary->width_mm = width;
		summary->height_mm = bits_get(edid, BASE_HEIGHT_CM) * unit;
	}
}

static void read_base(struct edid_summary *summary, const uint8_t *edid)
{
	const size_t limits = edid_find_tag(edid, TAG_RANGE_LIMITS);

	memcpy(summary->manufacturer, edid_letters_phrase(bits_get(edid, BASE_MANUFACTURER)).text,
	       sizeof(summary->manufacturer));
	summary->product = (uint16_t)bits_get(edid, BASE_PRODUCT);
	summary->year = (uint16_t)(FIRST_YEAR + bits_get(edid, BASE_YEAR));
	summary->serial = bits_get(edid, BASE_SERIAL);
	if (limits)
		summary->range_limits = edid_range_limits(edid, limits);
	edid_summarize_texts(edid, summary);
	read_colors(summary, edid);
}

static uint32_t whole_nits(int64_t billionths)
{
	return (uint32_t)((billionths + UNITY / 2) / UNITY);
}

static uint32_t micronits(int64_t billionths)
{
	return (uint32_t)MIN(billionths / 1000, UINT32_MAX);
}

/* CTA-861-H, 7.5.13. Its luminances replace DisplayID's, since sources read these. */
static void read_hdr(struct edid_summary *summary, const uint8_t *bytes, size_t size)
{
	const uint32_t most = bits_get_within(bytes, size, HDR_MAX);
	const uint32_t average = bits_get_within(bytes, size, HDR_AVERAGE);

	summary->transfer_functions |= bits_get_within(bytes, size, JOIN(HDR_EOTFS, HDR_SDR_GAMMA));
	summary->takes_hdr_metadata = bits_get_within(bytes, size, HDR_METADATA_TYPE_1);
	if (!most && !average)
		return;
	summary->max_nits = most ? whole_nits(edid_hdr_luminance(most)) : 0;
	summary->max_average_nits = average ? whole_nits(edid_hdr_luminance(average)) : 0;
	summary->min_micronits = most ? micronits(edid_hdr_min_luminance(
						bits_get_within(bytes, size, HDR_MIN), most))
	                              : 0;
}

static int64_t luminance_at(const uint8_t *bytes, size_t size, uint32_t bits)
{
	const uint32_t code = edid_bits_within(bytes, size, bits);

	return code <= HALF_FLOAT_MAX ? edid_half_float(code) : 0;
}

static void read_parameters(struct edid_summary *summary, const uint8_t *bytes, size_t size)
{
	if (summary->max_nits || summary->max_average_nits)
		return;
	summary->max_average_nits = whole_nits(luminance_at(bytes, size, PARAMETERS2_FULL_NITS));
	summary->max_nits = MAX(whole_nits(luminance_at(bytes, size, PARAMETERS2_PEAK_NITS)),
	                        summary->max_average_nits);
	summary->min_micronits = micronits(luminance_at(bytes, size, PARAMETERS2_MIN_NITS));
}

static void read_old_parameters(struct edid_summary *summary, const uint8_t *bytes, size_t size)
{
	summary->has_audio |= bits_get_within(bytes, size, PARAMETERS1_AUDIO);
}

static void read_interface(struct edid_summary *summary, const uint8_t *bytes, size_t size)
{
	const size_t end =
		MIN(size, INTERFACE2_MORE_AT + bits_get_within(bytes, size, INTERFACE2_MORE_COUNT));

	summary->has_audio |= bits_get_within(bytes, size, INTERFACE2_AUDIO);
	if (bits_get_within(bytes, size, INTERFACE2_BT2020_ST2084))
		summary->transfer_functions |= EDID_TRANSFER_ST2084;
	if (bits_get_within(bytes, size, JOIN(INTERFACE2_BT2020, INTERFACE2_BT2020_ST2084)))
		summary->colorimetry |= EDID_COLORIMETRY_BT2020_RGB;
	for (const uint8_t *more = bytes + MIN(INTERFACE2_MORE_AT, end); more < bytes + end;
	     more++) {
		if (bits_get(more, COMBINATION_SPACE) == SPACE_BT2020)
			summary->colorimetry |= EDID_COLORIMETRY_BT2020_RGB;
		if (bits_get(more, COMBINATION_TRANSFER) == TRANSFER_ST2084)
			summary->transfer_functions |= EDID_TRANSFER_ST2084;
		if (bits_get(more, COMBINATION_TRANSFER) == TRANSFER_HLG)
			summary->transfer_functions |= EDID_TRANSFER_HLG;
	}
}

static void read_colorimetry(struct edid_summary *summary, const uint8_t *bytes, size_t size)
{
	const uint32_t gamut_metadata = 0x0f00;

	summary->colorimetry |= bits_get_within(bytes, size, COLORIMETRY_SPACES) & ~gamut_metadata;
}

/* CTA-861-H, 7.5.2. Three of the extended formats use the channels' bits in another way. */
static uint32_t channels_of(const uint8_t *format)
{
	const uint32_t code = bits_get(format, AUDIO_FORMAT);
	const uint32_t extended =
		code == AUDIO_EXTENDED ? bits_get(format, AUDIO_EXTENDED_FORMAT) : 0;
	const uint32_t channels = bits_get(format, AUDIO_CHANNELS) + 1;

	if (!code || extended == AUDIO_MPEG_H || extended == AUDIO_AC4)
		return 0;
	return channels +
	       (extended == AUDIO_LPCM_3D ? 8 * bits_get(format, AUDIO_3D_CHANNELS_HIGH) : 0);
}

static void read_audio(struct edid_summary *summary, const uint8_t *bytes, size_t size)
{
	for (size_t at = CTA_PAYLOAD_AT; at + AUDIO_SIZE <= size; at += AUDIO_SIZE) {
		summary->has_audio |= bits_get(bytes + at, AUDIO_FORMAT) != 0;
		summary->audio_channels = MAX(summary->audio_channels, channels_of(bytes + at));
	}
}

/* Linux's drm_parse_tiled_block(). */
static void read_tiling(struct edid_summary *summary, const uint8_t *bytes, size_t size)
{
	if (size < TILING_SIZE || summary->tiles_across)
		return;

	const uint8_t *const id = bytes + TILING_VENDOR_AT;
	struct text maker = TEXT_ON(summary->tile_manufacturer);

	summary->tiles_across = bits_get(bytes, TILING_ACROSS) + 1;
	summary->tiles_down = bits_get(bytes, TILING_DOWN) + 1;
	summary->tile_x = bits_get(bytes, TILING_X);
	summary->tile_y = bits_get(bytes, TILING_Y);
	summary->tile_width = bits_get(bytes, TILING_WIDTH) + 1;
	summary->tile_height = bits_get(bytes, TILING_HEIGHT) + 1;
	summary->tile_group = bits_get(bytes, TILING_SERIAL);
	summary->tile_product = (uint16_t)bits_get(bytes, TILING_PRODUCT);
	if (is_capital(id[0]) && is_capital(id[1]) && is_capital(id[2]))
		edid_put(&maker, (const char *)id, TILING_VENDOR_SIZE);
	else
		edid_put_hex(&maker, id, TILING_VENDOR_SIZE);
}

static const struct {
	enum edid_extension_tag standard;
	uint32_t tag;
	void (*read)(struct edid_summary *summary, const uint8_t *bytes, size_t size);
	bool is_list; /* A second block continues the first. */
} readers[] = {
	{ EDID_EXTENSION_CTA, EDID_CTA_AUDIO, read_audio, true },
	{ EDID_EXTENSION_CTA, EDID_CTA_COLORIMETRY, read_colorimetry, false },
	{ EDID_EXTENSION_CTA, EDID_CTA_HDR_STATIC, read_hdr, false },
	{ EDID_EXTENSION_DISPLAYID, EDID_DISPLAYID1_PARAMETERS, read_old_parameters, false },
	{ EDID_EXTENSION_DISPLAYID, EDID_DISPLAYID1_TILING, read_tiling, false },
	{ EDID_EXTENSION_DISPLAYID, EDID_DISPLAYID2_PARAMETERS, read_parameters, false },
	{ EDID_EXTENSION_DISPLAYID, EDID_DISPLAYID2_INTERFACE, read_interface, false },
	{ EDID_EXTENSION_DISPLAYID, EDID_DISPLAYID2_TILING, read_tiling, false },
};

struct range_survey {
	size_t size;
	struct rate_range widest;
	bool is_limits;
};

/* The range limits also cover the fixed modes, so any other copy replaces them. */
static void keep_widest(const uint8_t *edid, const struct fact_copy *copy, void *context)
{
	struct range_survey *const survey = context;
	struct rate_range range = edid_copy_range(edid, copy);

	if (range.least && !range.most)
		range.most = edid_top_video_hertz(edid, survey->size);
	if (range.least < range.most &&
	    (survey->is_limits || range_span(range) > range_span(survey->widest))) {
		survey->widest = range;
		survey->is_limits = copy->place->host == IN_RANGE_LIMITS;
	}
}

static void read_extensions(struct edid_summary *summary, const uint8_t *edid, size_t size)
{
	const uint32_t basic_audio_channels = 2;
	struct range_survey ranges = { .size = size };
	bool is_read[COUNT(readers)] = { false };

	edid_each_header_copy(edid, size, &edid_vrr_range_fact, keep_widest, &ranges);
	for (struct edid_data_block block = { 0 }; edid_next_data_block(edid, size, &block);) {
		edid_each_copy_in(edid, &block, &edid_vrr_range_fact, keep_widest, &ranges);
		for (size_t i = 0; i < COUNT(readers); i++) {
			if (is_read[i] ||
			    !is_data_block(&block, readers[i].standard, readers[i].tag))
				continue;
			readers[i].read(summary, edid + block.offset, block.size);
			is_read[i] = !readers[i].is_list;
		}
	}
	summary->min_vrr_hz = ranges.widest.least;
	summary->max_vrr_hz = ranges.widest.most;
	summary->has_audio |= edid_has_cta_flag(edid, size, CTA_BASIC_AUDIO);
	if (summary->has_audio)
		summary->audio_channels = MAX(summary->audio_channels, basic_audio_channels);
}

struct edid_summary edid_summary_of(const uint8_t *edid, size_t size)
{
	struct edid_summary summary = { .size = sizeof(summary) };
	struct edid_mode preferred;

	edid_preferred_mode(edid, size, &preferred);
	summary.preferred = preferred.timing;
	read_base(&summary, edid);
	read_size(&summary, edid, edid_size_unit(edid, size));
	read_extensions(&summary, edid, size);
	return summary;
}

bool edid_summarize(const uint8_t *edid, size_t size, struct edid_summary *summary)
{
	if (size < EDID_BLOCK_SIZE || !has_size(summary))
		return false;

	const struct edid_summary whole = edid_summary_of(edid, size);

	copy_sized(summary, &whole);
	return true;
}

uint32_t edid_square_root(uint64_t value)
{
	uint32_t root = 0;

	for (uint32_t bit = UINT32_C(1) << 31; bit; bit >>= 1)
		if ((uint64_t)(root | bit) * (root | bit) <= value)
			root |= bit;
	return root;
}

uint32_t edid_diagonal(uint32_t width_mm, uint32_t height_mm)
{
	const uint64_t square = (uint64_t)width_mm * width_mm + (uint64_t)height_mm * height_mm;

	return (edid_square_root(square * 10000) + 127) / 254;
}
