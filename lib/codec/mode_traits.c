/* What other places of an EDID say of one mode. */
#include "codec/cta.h"
#include "codec/displayid.h"
#include "codec/modes.h"

/* A map with no bits stands for every video code. The index runs on through all the video blocks.
 */
static bool is_in_420_map(const uint8_t *edid, size_t size, const struct edid_mode *mode)
{
	const struct edid_data_block map =
		edid_find_cta_block(edid, size, EDID_CTA_YCBCR420_MAP, 0);
	uint32_t index = 0;

	for (struct edid_data_block block = { 0 };
	     map.size && edid_next_data_block(edid, size, &block) && block.offset < mode->offset;)
		if (is_data_block(&block, EDID_EXTENSION_CTA, EDID_CTA_VIDEO))
			index += (uint32_t)(MIN(block.size, mode->offset - block.offset) -
			                    CTA_PAYLOAD_AT);
	return map.size == CTA_EXTENDED_PAYLOAD_AT ||
	       (index / 8 + CTA_EXTENDED_PAYLOAD_AT < map.size &&
	        bits_get(edid + map.offset + CTA_EXTENDED_PAYLOAD_AT + index / 8,
	                 BIT(0, index % 8)));
}

static bool takes_420(const uint8_t *edid, size_t size, const struct edid_mode *mode)
{
	static const uint32_t flags[LIST_KINDS] = { [LIST_FORMATS] = FORMATS_YCBCR420,
		                                    [LIST_CTA_VII] = CTA_VII_YCBCR420,
		                                    [LIST_CTA_VIII] = CTA_VIII_YCBCR420,
		                                    [LIST_TYPE_VIII] = TYPE_VIII_YCBCR420 };
	const struct mode_record record = edid_mode_record(edid, mode);

	if (record.kind == LIST_VICS)
		return is_in_420_map(edid, size, mode);
	if (record.kind == LIST_TYPE_VII)
		return bits_get(edid + record.list, DATA_REVISION) >= 2 &&
		       bits_get(edid + record.offset, TYPE_VII_PREFERRED);
	return mode->ycbcr420_only ||
	       edid_bits_within(edid + record.list, size - record.list, flags[record.kind]);
}

static bool is_native(const uint8_t *edid, size_t size, const struct edid_mode *mode)
{
	const size_t cta = edid_find_extension(edid, size, EDID_EXTENSION_CTA, 0);
	uint32_t left = cta ? bits_get(edid + cta, CTA_NATIVE_TIMINGS) : 0;

	if (mode->source != EDID_MODE_DETAILED)
		return (edid_list_kind(mode) == LIST_VICS || mode->ycbcr420_only) &&
		       is_native_code(edid[mode->offset]);
	for (struct edid_mode other = { 0 };
	     left && edid_next_mode(edid, size, &other) && other.offset < mode->offset;)
		left -= other.source == EDID_MODE_DETAILED;
	return left;
}

static struct aspect aspect_of(const uint8_t *edid, const struct edid_mode *mode)
{
	const bool has_code = is_type_vii(mode) || edid_list_kind(mode) == LIST_CTA_VII;
	const uint32_t code = has_code ? bits_get(edid + mode->offset, TYPE_VII_ASPECT)
	                               : TYPE_VII_ASPECT_UNDEFINED;

	if (mode->source == EDID_MODE_VIC)
		return edid_vic_aspect(mode->code);
	return code < TYPE_VII_ASPECT_UNDEFINED ? (struct aspect){ edid_displayid_aspects[code][0],
		                                                   edid_displayid_aspects[code][1] }
	                                        : (struct aspect){ 0 };
}

bool edid_mode_traits(const uint8_t *edid, size_t size, const struct edid_mode *mode,
                      struct edid_mode_traits *traits)
{
	if (!has_size(traits) || !mode->position || mode->offset >= block_start(size))
		return false;

	const struct aspect aspect = aspect_of(edid, mode);

	copy_sized(traits, &(struct edid_mode_traits){ sizeof(*traits), is_native(edid, size, mode),
	                                               takes_420(edid, size, mode), aspect.width,
	                                               aspect.height });
	return true;
}
