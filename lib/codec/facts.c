#include "codec/facts.h"

#include "codec/cta.h"
#include "codec/descriptor.h"
#include "codec/displayid.h"

#define CTA(id) IN_CTA_BLOCK, .tag = (id)
#define VENDOR(id, owner) IN_CTA_BLOCK, .tag = (id), .oui = (owner)
#define HDMI VENDOR(EDID_CTA_VENDOR, EDID_OUI_HDMI)
#define FORUM VENDOR(EDID_CTA_VENDOR, EDID_OUI_HDMI_FORUM)
#define FREESYNC VENDOR(EDID_CTA_VENDOR, EDID_OUI_AMD)
#define DISPLAYID(id) IN_DISPLAYID_BLOCK, .tag = (id)

static const struct fact_place audio[] = {
	{ IN_CTA_HEADER, .bits = CTA_BASIC_AUDIO, .name = "the CTA-861 flags" },
	{ CTA(EDID_CTA_AUDIO), .name = "the audio block" },
	{ CTA(EDID_CTA_SPEAKERS), .name = "the speakers" },
	{ CTA(EDID_CTA_VENDOR_AUDIO), .name = "a vendor's audio block" },
	{ CTA(EDID_CTA_HDMI_AUDIO), .name = "the HDMI audio block" },
	{ CTA(EDID_CTA_ROOM), .name = "the room configuration" },
	{ CTA(EDID_CTA_SPEAKER_LOCATIONS), .name = "the speaker locations" },
	{ DISPLAYID(EDID_DISPLAYID1_PARAMETERS), .bits = PARAMETERS1_AUDIO_FEATURES,
	  .name = "DisplayID's parameters" },
	{ DISPLAYID(EDID_DISPLAYID2_INTERFACE), .bits = INTERFACE2_AUDIO,
	  .name = "DisplayID's interface" },
};

static const struct fact_place ycbcr[] = {
	{ IN_BASE, .bits = BASE_COLOR, .name = "the colour formats" },
	{ IN_CTA_HEADER, .bits = JOIN(CTA_YCBCR444, CTA_YCBCR422), .name = "the CTA-861 flags" },
	{ CTA(EDID_CTA_YCBCR420_VIDEO), .name = "the 4:2:0 modes" },
	{ CTA(EDID_CTA_YCBCR420_MAP), .name = "the 4:2:0 map" },
	{ HDMI, .bits = HDMI_DEEP_YCBCR444, .name = "the HDMI block" },
	{ FORUM, .bits = FORUM_YCBCR420_DEPTHS, .name = "the HDMI Forum block" },
	{ FORUM, .bits = FORUM_DSC_420, .name = "the HDMI Forum block" },
	{ CTA(EDID_CTA_COLORIMETRY), .bits = COLORIMETRY_YCC, .name = "the colorimetry" },
	{ CTA(EDID_CTA_COLORIMETRY), .bits = COLORIMETRY_ICTCP, .name = "the colorimetry" },
	{ CTA(EDID_CTA_VIDEO_CAPABILITY), .bits = CAPABILITY_YCC_RANGE,
	  .name = "the video capability" },
	{ CTA(EDID_CTA_VIDEO_FORMATS), .bits = FORMATS_YCBCR420, .name = "the video formats" },
	{ CTA(EDID_CTA_TIMING_VII), .bits = CTA_VII_YCBCR420, .name = "a type VII timing" },
	{ CTA(EDID_CTA_TIMINGS_VIII), .bits = CTA_VIII_YCBCR420, .name = "the type VIII timings" },
	{ DISPLAYID(EDID_DISPLAYID2_TIMINGS_VIII), .bits = TYPE_VIII_YCBCR420,
	  .name = "the type VIII timings" },
	{ DISPLAYID(EDID_DISPLAYID1_INTERFACE), .bits = INTERFACE1_YCBCR,
	  .name = "DisplayID's interface" },
	{ DISPLAYID(EDID_DISPLAYID2_INTERFACE), .bits = INTERFACE2_YCBCR,
	  .name = "DisplayID's interface" },
};

static const struct fact_place hdr[] = {
	{ CTA(EDID_CTA_HDR_STATIC), .name = "the HDR block" },
	{ CTA(EDID_CTA_HDR_DYNAMIC), .name = "the dynamic HDR block" },
	{ CTA(EDID_CTA_HDMI_TONE_MAPPING), .name = "the tone mapping block" },
	{ VENDOR(EDID_CTA_VENDOR_VIDEO, EDID_OUI_DOLBY), .name = "Dolby Vision" },
	{ VENDOR(EDID_CTA_VENDOR_VIDEO, EDID_OUI_HDR10_PLUS), .name = "HDR10+" },
	{ FREESYNC, .bits = FREESYNC_HDR10, .name = "the FreeSync block" },
	{ DISPLAYID(EDID_DISPLAYID2_INTERFACE), .bits = INTERFACE2_BT2020_ST2084,
	  .name = "DisplayID's interface" },
};

static const struct fact_place peak_nits[] = {
	{ CTA(EDID_CTA_HDR_STATIC), .bits = HDR_MAX, .name = "the HDR block" },
	{ FREESYNC, .bits = FREESYNC_MAX_NITS, .name = "the FreeSync block" },
	{ DISPLAYID(EDID_DISPLAYID2_PARAMETERS), .bits = PARAMETERS2_PEAK_NITS,
	  .name = "DisplayID's parameters" },
};

static const struct fact_place average_nits[] = {
	{ CTA(EDID_CTA_HDR_STATIC), .bits = HDR_AVERAGE, .name = "the HDR block" },
	{ FREESYNC, .bits = FREESYNC_DIMMED_NITS, .name = "the FreeSync block" },
	{ DISPLAYID(EDID_DISPLAYID2_PARAMETERS), .bits = PARAMETERS2_FULL_NITS,
	  .name = "DisplayID's parameters" },
};

static const struct fact_place vrr[] = {
	{ IN_RANGE_LIMITS, .bits = BASE_CONTINUOUS, .name = "the continuous frequency flag" },
	{ FORUM, .bits = JOIN(FORUM_VRR_RANGE, FORUM_VRR_FEATURES),
	  .name = "the HDMI Forum block" },
	{ FREESYNC, .name = "the FreeSync block" },
	{ DISPLAYID(EDID_DISPLAYID2_RANGE_LIMITS), .name = "DisplayID's range limits" },
	{ DISPLAYID(EDID_DISPLAYID2_ADAPTIVE_SYNC), .name = "the adaptive sync block" },
};

static const struct fact_place vrr_range[] = {
	{ IN_RANGE_LIMITS, .bits = RANGE_WIDE_MIN_HZ, RANGE_WIDE_MAX_HZ, "the range limits" },
	{ FORUM, .bits = FORUM_VRR_MIN, FORUM_VRR_MAX, "the HDMI Forum block" },
	{ FREESYNC, .bits = FREESYNC_MIN_HZ, FREESYNC_MAX_HZ, "the FreeSync block" },
	{ DISPLAYID(EDID_DISPLAYID2_RANGE_LIMITS), .bits = RANGE2_MIN_HZ, RANGE2_MAX_HZ,
	  "DisplayID's range limits" },
	{ DISPLAYID(EDID_DISPLAYID2_ADAPTIVE_SYNC), .bits = ADAPTIVE_MIN_HZ, ADAPTIVE_MAX_HZ,
	  "the adaptive sync block" },
};

static const struct fact_place depth[] = {
	{ IN_BASE, .bits = BASE_BIT_DEPTH, .name = "the input" },
	{ HDMI, .bits = HDMI_DEEP_COLOR, .name = "the HDMI block" },
	{ DISPLAYID(EDID_DISPLAYID1_PARAMETERS), .bits = PARAMETERS1_OVERALL_DEPTH,
	  .name = "DisplayID's parameters" },
	{ DISPLAYID(EDID_DISPLAYID2_PARAMETERS), .bits = PARAMETERS2_DEPTH,
	  .name = "DisplayID's parameters" },
	{ DISPLAYID(EDID_DISPLAYID1_INTERFACE), .bits = INTERFACE1_RGB,
	  .name = "DisplayID's interface" },
	{ DISPLAYID(EDID_DISPLAYID2_INTERFACE), .bits = INTERFACE2_RGB,
	  .name = "DisplayID's interface" },
};

const struct fact edid_depth_fact = { depth, depth + COUNT(depth) };
const struct fact edid_audio_fact = { audio, audio + COUNT(audio) };
const struct fact edid_ycbcr_fact = { ycbcr, ycbcr + COUNT(ycbcr) };
const struct fact edid_hdr_fact = { hdr, hdr + COUNT(hdr) };
const struct fact edid_peak_nits_fact = { peak_nits, peak_nits + COUNT(peak_nits) };
const struct fact edid_average_nits_fact = { average_nits, average_nits + COUNT(average_nits) };
const struct fact edid_vrr_fact = { vrr, vrr + COUNT(vrr) };
const struct fact edid_vrr_range_fact = { vrr_range, vrr_range + COUNT(vrr_range) };

static bool is_adaptive_sync(const struct fact_place *place)
{
	return place->host == IN_DISPLAYID_BLOCK && place->tag == EDID_DISPLAYID2_ADAPTIVE_SYNC;
}

/* DisplayPort signals adaptive sync with bare range limits and continuous frequency. */
static size_t find_adaptive_limits(const uint8_t *edid)
{
	const uint8_t *const limits =
		base_revision(edid) >= 4 && bits_get(edid, BASE_CONTINUOUS)
			? edid_find_descriptor(edid, EDID_DESCRIPTOR_RANGE_LIMITS)
			: NULL;

	return limits && bits_get(limits, RANGE_FORMULA) == RANGE_ONLY ? (size_t)(limits - edid)
	                                                               : 0;
}

static void visit_header(const uint8_t *edid, size_t size, struct fact_copy copy, copy_fn *visit,
                         void *context)
{
	const struct fact_place *const place = copy.place;
	const size_t limits = place->host == IN_RANGE_LIMITS ? find_adaptive_limits(edid) : 0;

	copy.offset = place->most ? limits : 0;
	copy.size = place->most ? DESCRIPTOR_SIZE : EDID_BLOCK_SIZE;
	/* Before EDID 1.4, the same bits tell a colour display from a monochrome one. */
	if (limits ||
	    (place->host == IN_BASE && base_revision(edid) >= 4 && bits_get(edid, BASE_DIGITAL)))
		visit(edid, &copy, context);
	copy.size = CTA_BLOCKS_AT;
	for (copy.offset = EDID_BLOCK_SIZE;
	     place->host == IN_CTA_HEADER && copy.offset < edid_usable_size(edid, size);
	     copy.offset += EDID_BLOCK_SIZE)
		if (edid[copy.offset] == EDID_EXTENSION_CTA &&
		    bits_get(edid + copy.offset, CTA_REVISION) > 1)
			visit(edid, &copy, context);
}

void edid_each_header_copy(const uint8_t *edid, size_t size, const struct fact *fact,
                           copy_fn *visit, void *context)
{
	for (const struct fact_place *place = fact->places; place < fact->end; place++)
		if (place->host <= IN_CTA_HEADER)
			visit_header(edid, size, (struct fact_copy){ .fact = fact, .place = place },
			             visit, context);
}

/* The adaptive sync block has a range in each of its records. */
static void visit_block(const uint8_t *edid, struct fact_copy copy, copy_fn *visit, void *context)
{
	const struct edid_data_block *const block = &copy.block;
	const bool has_records = copy.place->most && is_adaptive_sync(copy.place);

	copy.size = has_records ? ADAPTIVE_SIZE + bits_get_within(edid + block->offset, block->size,
	                                                          DATA_EXTRA_SIZE)
	                        : block->size;
	for (copy.offset = block->offset + (has_records ? DATA_PAYLOAD_AT : 0);
	     copy.offset + copy.size <= block->offset + block->size; copy.offset += copy.size)
		visit(edid, &copy, context);
}

void edid_each_copy_in(const uint8_t *edid, const struct edid_data_block *block,
                       const struct fact *fact, copy_fn *visit, void *context)
{
	const enum host host =
		block->standard == EDID_EXTENSION_CTA ? IN_CTA_BLOCK : IN_DISPLAYID_BLOCK;
	const uint32_t tag = is_forum_block(block) ? EDID_CTA_VENDOR : block->tag;
	const uint32_t oui = is_forum_block(block) ? EDID_OUI_HDMI_FORUM : block->oui;

	for (const struct fact_place *place = fact->places; place < fact->end; place++)
		if (place->tag == tag && place->host == host && (!place->oui || place->oui == oui))
			visit_block(edid, (struct fact_copy){ fact, place, .block = *block }, visit,
			            context);
}

void edid_each_copy(const uint8_t *edid, size_t size, const struct fact *fact, copy_fn *visit,
                    void *context)
{
	edid_each_header_copy(edid, size, fact, visit, context);
	for (struct edid_data_block block = { 0 }; edid_next_data_block(edid, size, &block);)
		edid_each_copy_in(edid, &block, fact, visit, context);
}

/* From version 3, FreeSync has room for rates above 255. */
static bool has_wide_rate(const uint8_t *bytes, const struct fact_copy *copy)
{
	return copy->place->oui == EDID_OUI_AMD && copy->size >= bits_end(FREESYNC_WIDE_MAX_HZ) &&
	       bits_get(bytes, FREESYNC_VERSION) >= 3;
}

static bool is_displayid_limits(const struct fact_place *place)
{
	return place->host == IN_DISPLAYID_BLOCK && place->tag == EDID_DISPLAYID2_RANGE_LIMITS;
}

struct rate_range edid_copy_range(const uint8_t *edid, const struct fact_copy *copy)
{
	const uint8_t *const bytes = edid + copy->offset;
	const uint32_t most =
		is_displayid_limits(copy->place) ? range2_max_bits(bytes) : copy->place->most;
	struct rate_range range = { edid_bits_within(bytes, copy->size, copy->place->bits),
		                    edid_bits_within(bytes, copy->size, most) +
		                            is_adaptive_sync(copy->place) };

	if (copy->place->host == IN_RANGE_LIMITS)
		range = (struct rate_range){ wide_rate(range.least), wide_rate(range.most) };
	if (has_wide_rate(bytes, copy))
		range.most = MAX(range.most, bits_get(bytes, FREESYNC_WIDE_MAX_HZ));
	if (copy->place->oui == EDID_OUI_HDMI_FORUM && !range.most)
		return range;
	return range.least && range.least < range.most ? range : (struct rate_range){ 0 };
}

bool edid_put_copy_range(uint8_t *edid, const struct fact_copy *copy, struct rate_range range)
{
	const struct fact_place *const place = copy->place;
	uint8_t *const bytes = edid + copy->offset;
	const bool is_limits = place->host == IN_RANGE_LIMITS;
	const uint32_t least = is_limits ? wide_rate_code(range.least) : range.least;
	const uint32_t most =
		is_limits ? wide_rate_code(range.most) : range.most - is_adaptive_sync(place);
	const uint32_t widest = has_wide_rate(bytes, copy) ? FREESYNC_WIDE_MAX_HZ : place->most;

	if (copy->size < bits_end(place->most) || least > bits_max(place->bits) ||
	    most > bits_max(widest))
		return false;
	if (is_displayid_limits(place) && most > bits_max(range2_max_bits(bytes)))
		bits_put(bytes, DATA_REVISION, 1);
	bits_put(bytes, place->bits, least);
	bits_put(bytes, place->most, MIN(most, bits_max(place->most)));
	bits_put(bytes, widest, most);
	return true;
}

static uint32_t nits_of(const struct fact_place *place, uint32_t code)
{
	return (uint32_t)(((place->host == IN_CTA_BLOCK ? edid_hdr_luminance(code)
	                                                : edid_half_float(code)) +
	                   UNITY / 2) /
	                  UNITY);
}

uint32_t edid_copy_nits(const uint8_t *edid, const struct fact_copy *copy)
{
	const uint32_t code = edid_bits_within(edid + copy->offset, copy->size, copy->place->bits);

	return code && code <= HALF_FLOAT_MAX ? nits_of(copy->place, code) : 0;
}

uint32_t edid_put_copy_nits(uint8_t *edid, const struct fact_copy *copy, uint32_t nits)
{
	const struct fact_place *const place = copy->place;
	uint32_t code = 1;

	while (code < MIN(bits_max(place->bits), HALF_FLOAT_MAX) &&
	       nits_of(place, code) + nits_of(place, code + 1) < 2 * nits)
		code++;
	bits_put(edid + copy->offset, place->bits, code);
	return nits_of(place, code);
}

enum { LEAST_DEPTH = 6, DEPTHS = 6 };

/* A place's code for each depth from 6 to 16 bits. One that it lacks has the code of the one below.
 */
static const uint8_t *depth_codes(const struct fact_place *place)
{
	static const uint8_t base[DEPTHS] = { 1, 2, 3, 4, 5, 6 };
	static const uint8_t deep_color[DEPTHS] = { 0, 0, 1, 3, 3, 7 };
	static const uint8_t less_one[DEPTHS] = { 5, 7, 9, 11, 13, 15 };
	static const uint8_t parameters[DEPTHS] = { 1, 2, 3, 4, 4, 5 };
	static const uint8_t flags[DEPTHS] = { 0x01, 0x03, 0x07, 0x0f, 0x1f, 0x3f };

	if (place->host != IN_DISPLAYID_BLOCK)
		return place->host == IN_BASE ? base : deep_color;
	if (place->tag == EDID_DISPLAYID1_PARAMETERS)
		return less_one;
	return place->tag == EDID_DISPLAYID2_PARAMETERS ? parameters : flags;
}

uint32_t edid_copy_depth(const uint8_t *edid, const struct fact_copy *copy)
{
	const uint8_t *const codes = depth_codes(copy->place);
	const uint32_t code = edid_bits_within(edid + copy->offset, copy->size, copy->place->bits);

	for (uint32_t i = 0; code && i < DEPTHS; i++)
		if (codes[i] >= code)
			return LEAST_DEPTH + 2 * i;
	return 0;
}

void edid_put_copy_depth(uint8_t *edid, const struct fact_copy *copy, uint32_t bits)
{
	bits_put(edid + copy->offset, copy->place->bits,
	         depth_codes(copy->place)[(bits - LEAST_DEPTH) / 2]);
}
