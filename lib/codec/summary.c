#include "codec/summary.h"

#include <string.h>

#include "codec/cta.h"
#include "codec/descriptor.h"
#include "codec/displayid.h"
#include "codec/facts.h"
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

static uint32_t whole(int64_t billionths)
{
	return (uint32_t)((billionths + UNITY / 2) / UNITY);
}

static void read_hdr(struct summary *summary, const uint8_t *bytes, size_t size)
{
	const uint32_t most = bits_get_within(bytes, size, HDR_MAX);
	const uint32_t average = bits_get_within(bytes, size, HDR_AVERAGE);
	const uint32_t least = bits_get_within(bytes, size, HDR_MIN);

	summary->is_hdr = bits_get_within(bytes, size, HDR_EOTFS);
	summary->max_nits = most ? whole(edid_hdr_luminance(most)) : summary->max_nits;
	summary->average_nits = average ? whole(edid_hdr_luminance(average)) : 0;
	summary->min_millinits = least ? whole(edid_hdr_min_luminance(least, most) * 1000) : 0;
}

/* The widest is taken. The range limits also cover fixed modes, so they rank last. */
static void read_range(const uint8_t *edid, const struct fact_copy *copy, void *context)
{
	struct summary *const summary = context;
	const struct rate_range range = edid_copy_range(edid, copy);

	if (range.most && (summary->is_vrr_by_limits ||
	                   range.most - range.least > summary->max_vrr_hz - summary->min_vrr_hz)) {
		summary->min_vrr_hz = range.least;
		summary->max_vrr_hz = range.most;
		summary->is_vrr_by_limits = copy->place->host == IN_RANGE_LIMITS;
	}
}

static void read_audio(const uint8_t *edid, const struct fact_copy *copy, void *context)
{
	struct summary *const summary = context;
	const uint32_t bits = copy->place->bits;

	summary->has_audio |= !bits || edid_bits_within(edid + copy->offset, copy->size, bits);
}

static void read_peak(const uint8_t *edid, const struct fact_copy *copy, void *context)
{
	struct summary *const summary = context;

	if (copy->place->tag == EDID_CTA_HDR_STATIC)
		read_hdr(summary, edid + copy->offset, copy->size);
	else if (!summary->max_nits && !copy->place->oui)
		summary->max_nits = edid_copy_nits(edid, copy);
}

static void read_size(struct summary *summary, const uint8_t *edid, uint32_t unit)
{
	const uint32_t width = bits_get(edid, BASE_WIDTH_CM) * unit;
	const uint32_t height = bits_get(edid, BASE_HEIGHT_CM) * unit;
	const struct edid_timing first = edid_detailed_timing(edid, slot_offset(0));
	const uint32_t centimetres_off = 2 * unit;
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

struct summary edid_gather_summary(const uint8_t *edid, size_t size)
{
	struct summary summary = { 0 };

	summary.has_mode = edid_preferred_mode(edid, size, &summary.preferred);
	edid_each_mode(edid, size, keep_fastest, &summary.fastest);
	read_size(&summary, edid, edid_size_unit(edid, size));
	edid_each_copy(edid, size, &edid_vrr_range_fact, read_range, &summary);
	edid_each_copy(edid, size, &edid_audio_fact, read_audio, &summary);
	edid_each_copy(edid, size, &edid_peak_nits_fact, read_peak, &summary);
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
