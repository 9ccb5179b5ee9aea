#include "codec/summary.h"

#include <string.h>

#include "codec/cta.h"
#include "codec/descriptor.h"
#include "codec/displayid.h"
#include "codec/modes.h"

static struct panel_model model_in(const uint8_t *edid, size_t offset, size_t size)
{
	struct panel_model model = { .offset = offset };
	size_t length = 0;
	size_t letters = 0;
	size_t digits = 0;

	for (; length < size && edid[offset + length] && edid[offset + length] != '\n'; length++) {
		letters += is_letter(edid[offset + length]);
		digits += is_digit(edid[offset + length]);
	}
	while (length && edid[offset + length - 1] == ' ')
		length--;
	memcpy(model.text, edid + offset, length);
	model.is_part_number = letters && digits >= 3;
	return model;
}

struct panel_model edid_panel_model(const uint8_t *edid)
{
	struct panel_model best = { 0 };
	unsigned best_rank = 0;

	/* A monitor has a name. A panel's model is in its last text that looks like one. */
	for (size_t slot = 0; slot < DESCRIPTOR_SLOTS; slot++) {
		const size_t at = slot_offset(slot);
		const enum edid_descriptor_type type = edid_descriptor_type(edid, at);
		const bool abridged = type == EDID_DESCRIPTOR_DELL_PART;
		struct panel_model model =
			abridged ? model_in(edid, at + DELL_SUPPLIER_AT, DELL_SUPPLIER_SIZE)
				 : model_in(edid, at + PAYLOAD_AT, PAYLOAD_SIZE);
		const unsigned rank = 2U * model.is_part_number + (type == EDID_DESCRIPTOR_NAME);

		model.abridged = abridged;
		if ((abridged || type == EDID_DESCRIPTOR_NAME || type == EDID_DESCRIPTOR_TEXT) &&
		    model.text[0] && rank && rank >= best_rank) {
			best = model;
			best_rank = rank;
		}
	}
	return best;
}

static void keep_fastest(const struct edid_mode *mode, void *context)
{
	struct edid_timing *const fastest = context;
	const struct edid_timing *const timing = &mode->timing;
	const uint32_t hertz = timing_hertz(timing);

	if (timing->pixel_clock_khz >= MIN_CLOCK_KHZ && timing->vertical.active > 1 &&
	    !timing->interlaced &&
	    (hertz > timing_hertz(fastest) ||
	     (hertz == timing_hertz(fastest) &&
	      timing->horizontal.active > fastest->horizontal.active)))
		*fastest = *timing;
}

static void widen_vrr(struct summary *summary, uint32_t least, uint32_t most)
{
	if (least && least < most && most - least > summary->max_vrr_hz - summary->min_vrr_hz) {
		summary->min_vrr_hz = least;
		summary->max_vrr_hz = most;
	}
}

static uint32_t whole(int64_t billionths)
{
	return (uint32_t)((billionths + UNITY / 2) / UNITY);
}

static void read_hdr(struct summary *summary, const uint8_t *bytes, size_t size)
{
	const uint32_t most = bits_get_within(bytes, size, HDR_MAX);
	const uint32_t average = bits_get_within(bytes, size, HDR_AVERAGE);
	const uint32_t least = bits_get_within(bytes, size, HDR_MIN);

	summary->is_hdr = true;
	summary->max_nits = most ? whole(edid_hdr_luminance(most)) : summary->max_nits;
	summary->average_nits = average ? whole(edid_hdr_luminance(average)) : 0;
	summary->min_millinits = least ? whole(edid_hdr_min_luminance(least, most) * 1000) : 0;
}

static void read_cta_block(struct summary *summary, const struct edid_data_block *block,
                           const uint8_t *bytes)
{
	const size_t size = block->size;

	if (block->tag == EDID_CTA_HDR_STATIC)
		read_hdr(summary, bytes, size);
	else if (is_forum_block(block))
		widen_vrr(summary, bits_get_within(bytes, size, FORUM_VRR_MIN),
		          bits_get_within(bytes, size, FORUM_VRR_MAX));
	else if (block->oui == EDID_OUI_AMD)
		widen_vrr(summary, bits_get_within(bytes, size, FREESYNC_MIN_HZ),
		          MAX(bits_get_within(bytes, size, FREESYNC_MAX_HZ),
		              bits_get_within(bytes, size, FREESYNC_VERSION) >= 3
		                      ? bits_get_within(bytes, size, FREESYNC_WIDE_MAX_HZ)
		                      : 0));
}

static void read_displayid_block(struct summary *summary, const struct edid_data_block *block,
                                 const uint8_t *bytes)
{
	const size_t size = block->size;
	const uint32_t peak = bits_get_within(bytes, size, PARAMETERS2_PEAK_NITS);

	if (block->tag == EDID_DISPLAYID2_RANGE_LIMITS)
		widen_vrr(summary, bits_get_within(bytes, size, RANGE2_MIN_HZ),
		          bits_get_within(bytes, size, RANGE2_MAX_HZ));
	if (block->tag == EDID_DISPLAYID2_PARAMETERS && !summary->max_nits &&
	    peak <= HALF_FLOAT_MAX)
		summary->max_nits = whole(edid_half_float(peak));
	for (size_t at = DATA_PAYLOAD_AT;
	     block->tag == EDID_DISPLAYID2_ADAPTIVE_SYNC && at + ADAPTIVE_SIZE <= size;
	     at += ADAPTIVE_SIZE + bits_get(bytes, DATA_EXTRA_SIZE))
		widen_vrr(summary, bits_get(bytes + at, ADAPTIVE_MIN_HZ),
		          bits_get(bytes + at, ADAPTIVE_MAX_HZ) + 1);
}

/* DisplayPort signals adaptive sync with bare range limits and continuous frequency. */
static void read_range_limits(struct summary *summary, const uint8_t *edid)
{
	const uint8_t *const descriptor = edid_find_descriptor(edid, EDID_DESCRIPTOR_RANGE_LIMITS);

	if (descriptor && base_revision(edid) >= 4 && bits_get(edid, BASE_CONTINUOUS) &&
	    bits_get(descriptor, RANGE_FORMULA) == RANGE_ONLY) {
		const struct edid_range_limits limits =
			edid_range_limits(edid, (size_t)(descriptor - edid));

		widen_vrr(summary, limits.min_vertical_hz, limits.max_vertical_hz);
	}
}

static void read_size(struct summary *summary, const uint8_t *edid)
{
	const uint32_t width = bits_get(edid, BASE_WIDTH_CM) * 10;
	const uint32_t height = bits_get(edid, BASE_HEIGHT_CM) * 10;
	const struct edid_timing first = edid_detailed_timing(edid, slot_offset(0));
	const uint32_t centimetres_off = 20;
	const bool has_centimetres = width && height;
	const bool is_precise =
		is_timing(edid + slot_offset(0)) && first.horizontal.size_mm &&
		first.vertical.size_mm &&
		(!has_centimetres || distance(first.horizontal.size_mm, width) <= centimetres_off);

	if (is_precise || has_centimetres) {
		summary->width_mm = is_precise ? first.horizontal.size_mm : width;
		summary->height_mm = is_precise ? first.vertical.size_mm : height;
	}
}

struct summary edid_summarize(const uint8_t *edid, size_t size)
{
	struct summary summary = { 0 };

	summary.has_mode = edid_preferred_mode(edid, size, &summary.preferred);
	edid_each_mode(edid, size, keep_fastest, &summary.fastest);
	read_size(&summary, edid);
	for (struct edid_data_block block = { 0 }; edid_next_data_block(edid, size, &block);) {
		if (block.standard == EDID_EXTENSION_CTA)
			read_cta_block(&summary, &block, edid + block.offset);
		else
			read_displayid_block(&summary, &block, edid + block.offset);
	}
	if (!summary.max_vrr_hz)
		read_range_limits(&summary, edid);
	return summary;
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
