/* Steps through extension blocks and their data blocks. */
#include "codec/cta.h"
#include "codec/displayid.h"

const char *edid_extension_name(uint32_t tag)
{
	static const struct {
		uint8_t tag;
		const char *name;
	} kinds[] = {
		{ EDID_EXTENSION_CTA, CTA_TITLE },
		{ EDID_EXTENSION_DISPLAYID, DISPLAYID_TITLE },
		{ EDID_EXTENSION_BLOCK_MAP, BLOCK_MAP_TITLE },
		{ EDID_EXTENSION_VIDEO_TIMINGS, "Video timing block" },
		{ 0x20, "EDID 2.0" },
		{ 0x40, "Display information" },
		{ 0x50, "Localized strings" },
		{ 0x60, "Digital packet video link" },
		{ 0xff, "Manufacturer's own" },
	};

	for (size_t i = 0; i < COUNT(kinds); i++)
		if (kinds[i].tag == tag)
			return kinds[i].name;
	return NULL;
}

const char *edid_oui_name(uint32_t oui)
{
	static const struct {
		uint32_t oui;
		const char *name;
	} owners[] = {
		{ EDID_OUI_AMD, "AMD" },
		{ EDID_OUI_HDMI, "HDMI" },
		{ EDID_OUI_HDMI_FORUM, "HDMI Forum" },
		{ EDID_OUI_NVIDIA, "NVIDIA" },
		{ 0x000c6e, "ASUS" },
		{ 0x0010fa, "Apple" },
		{ 0xfa1000, "Apple" }, /* As its own panels store it, backwards. */
		{ 0x0014b9, "MStar" },
		{ EDID_OUI_DOLBY, "Dolby" },
		{ EDID_OUI_VESA, "VESA" },
		{ EDID_OUI_HDR10_PLUS, "HDR10+" },
		{ EDID_OUI_MICROSOFT, "Microsoft" },
	};

	for (size_t i = 0; i < COUNT(owners); i++)
		if (owners[i].oui == oui)
			return owners[i].name;
	return NULL;
}

/* Where a block's data blocks lie. cea_db_collection_size() has the same rules for CTA-861. */
static size_t data_blocks(const uint8_t *block, size_t *start)
{
	const uint32_t offset = bits_get(block, CTA_TIMING_OFFSET);

	*start = CTA_BLOCKS_AT;
	if (block[0] == EDID_EXTENSION_CTA)
		return bits_get(block, CTA_REVISION) >= 3 && offset <= CHECKSUM_AT ? offset : 0;
	*start = SECTION_BLOCKS_AT;
	return block[0] == EDID_EXTENSION_DISPLAYID ? section_end(block) : 0;
}

static size_t claimed_size(enum edid_extension_tag standard, const uint8_t *bytes, size_t room)
{
	return standard == EDID_EXTENSION_CTA
	               ? CTA_PAYLOAD_AT + bits_get_within(bytes, room, CTA_LENGTH)
	               : DATA_PAYLOAD_AT + bits_get_within(bytes, room, DATA_LENGTH);
}

/* DisplayID's filler starts at a header of zeros. CTA's must be zeros to its end. */
static bool is_filler(enum edid_extension_tag standard, const uint8_t *bytes, size_t room)
{
	return all_bytes_are(bytes,
	                     standard == EDID_EXTENSION_CTA ? room : MIN(room, DATA_PAYLOAD_AT), 0);
}

static void describe_cta_block(struct edid_data_block *block, const uint8_t *bytes)
{
	block->tag = bits_get(bytes, CTA_TAG);
	if (block->tag == EDID_CTA_EXTENDED >> 8 && block->size >= CTA_EXTENDED_PAYLOAD_AT)
		block->tag = bits_get(bytes, CTA_EXTENDED_TAG);
	if (block->tag == EDID_CTA_VENDOR)
		block->oui = bits_get_within(bytes, block->size, CTA_OUI);
	if (block->tag == EDID_CTA_VENDOR_VIDEO || block->tag == EDID_CTA_VENDOR_AUDIO)
		block->oui = bits_get_within(bytes, block->size, CTA_EXTENDED_OUI);
}

static void describe_displayid_block(struct edid_data_block *block, const uint8_t *bytes)
{
	const size_t oui_end = DATA_PAYLOAD_AT + 3;

	block->tag = bits_get(bytes, DATA_TAG);
	if ((block->tag == EDID_DISPLAYID1_VENDOR || block->tag == EDID_DISPLAYID2_VENDOR) &&
	    block->size >= oui_end)
		for (size_t i = DATA_PAYLOAD_AT; i < oui_end; i++)
			block->oui = block->oui << 8 | bytes[i];
}

static void describe(struct edid_data_block *block, enum edid_extension_tag standard,
                     const uint8_t *bytes, size_t room)
{
	const size_t claimed = claimed_size(standard, bytes, room);

	block->standard = standard;
	block->oui = 0;
	block->size = MIN(claimed, room);
	block->overrun = claimed - block->size;
	if (standard == EDID_EXTENSION_CTA)
		describe_cta_block(block, bytes);
	else
		describe_displayid_block(block, bytes);
}

struct edid_data_block edid_describe_block(enum edid_extension_tag standard, const uint8_t *bytes,
                                           size_t room)
{
	struct edid_data_block block = { 0 };

	describe(&block, standard, bytes, room);
	return block;
}

/* What is left of a list of data blocks. */
struct rest {
	enum edid_extension_tag standard;
	size_t at, end;
};

static bool has_block(const uint8_t *edid, struct rest rest)
{
	return rest.at < rest.end && !is_filler(rest.standard, edid + rest.at, rest.end - rest.at);
}

/* DisplayID 2.0, 4.10, embeds a list of CTA-861's data blocks in one of its own. */
static struct rest rest_after(const uint8_t *edid, const struct edid_data_block *block)
{
	const size_t next = block->offset + block->size;
	const struct rest embedded = { EDID_EXTENSION_CTA, block->offset + DATA_PAYLOAD_AT, next };

	if (is_data_block(block, EDID_EXTENSION_DISPLAYID, EDID_DISPLAYID_CTA) &&
	    has_block(edid, embedded))
		return embedded;
	return (struct rest){ block->standard, next, block->list_end };
}

bool edid_next_data_block_in(const uint8_t *edid, struct edid_data_block *block)
{
	struct rest rest = rest_after(edid, block);

	if (!has_block(edid, rest)) {
		/* That list has ended. If it was embedded, the section around it goes on. */
		const size_t base = block_start(block->offset);
		size_t start;
		const size_t end = data_blocks(edid + base, &start);

		rest = (struct rest){ edid[base], MAX(rest.end, base + start), base + end };
		if (!has_block(edid, rest))
			return false;
	}
	describe(block, rest.standard, edid + rest.at, rest.end - rest.at);
	block->offset = rest.at;
	block->list_end = rest.end;
	return true;
}

bool edid_next_data_block(const uint8_t *edid, size_t size, struct edid_data_block *block)
{
	size_t base = block_start(block->offset);

	if (base && base < block_start(size) &&
	    (block->size || base < edid_usable_size(edid, size)) &&
	    edid_next_data_block_in(edid, block))
		return true;
	for (const size_t usable = edid_usable_size(edid, size);
	     (base += EDID_BLOCK_SIZE) < usable;) {
		struct edid_data_block first = data_blocks_from(base);

		if (edid_next_data_block_in(edid, &first)) {
			*block = first;
			return true;
		}
	}
	return false;
}

/* HDMI 2.1, 10.3.6, and edid_hfeeodb_extension_block_count(). */
uint32_t edid_count_override(const uint8_t *edid, size_t size)
{
	if (size < 2 * EDID_BLOCK_SIZE || edid[EDID_BLOCK_SIZE] != EDID_EXTENSION_CTA)
		return 0;

	const uint8_t *const block = edid + EDID_BLOCK_SIZE;
	size_t start;
	const size_t end = data_blocks(block, &start);
	const uint8_t *const first = block + start;
	const size_t first_size = CTA_PAYLOAD_AT + bits_get(first, CTA_LENGTH);

	if (bits_get(first, CTA_EXTENDED_TAG) != EDID_CTA_EXTENSION_OVERRIDE ||
	    start + first_size > end)
		return 0;
	return bits_get_within(first, first_size, OVERRIDE_COUNT);
}

size_t edid_declared_size(const uint8_t *edid, size_t size)
{
	if (size < EDID_BLOCK_SIZE)
		return 0;

	const uint32_t count = bits_get(edid, BASE_EXTENSION_COUNT);
	const uint32_t override = count ? edid_count_override(edid, size) : 0;

	return EDID_BLOCK_SIZE * (1 + (override ? override : count));
}

size_t edid_usable_size(const uint8_t *edid, size_t size)
{
	const size_t declared = edid_declared_size(edid, size);

	return MIN(declared, block_start(size));
}

bool edid_is_sound(const uint8_t *edid, size_t size)
{
	const size_t declared = edid_declared_size(edid, size);

	for (size_t at = 0; at < declared; at += EDID_BLOCK_SIZE)
		if (declared > size || !checksum_fits(edid + at))
			return false;
	return declared && !edid_header_faults(edid);
}

size_t edid_cta_descriptors(const uint8_t *block, size_t *start)
{
	size_t end = bits_get(block, CTA_TIMING_OFFSET);

	*start = end;
	while (end >= CTA_BLOCKS_AT && end + DESCRIPTOR_SIZE <= CHECKSUM_AT &&
	       !all_bytes_are(block + end, DESCRIPTOR_SIZE, 0))
		end += DESCRIPTOR_SIZE;
	return end;
}

/* hdmi_vsdb_latency_length(). */
size_t edid_hdmi_video_at(const uint8_t *bytes, size_t size)
{
	if (!bits_get_within(bytes, size, HDMI_HAS_VIDEO))
		return 0;

	const size_t latencies =
		bits_get(bytes, HDMI_HAS_LATENCY) + bits_get(bytes, HDMI_HAS_INTERLACED_LATENCY);
	const size_t at = HDMI_OPTIONS_AT + latencies * HDMI_OPTION_SIZE;

	return at + HDMI_OPTION_SIZE <= size ? at : 0;
}

void edid_seal(uint8_t *edid, size_t block_offset)
{
	uint8_t *const block = edid + block_offset;

	if (block_offset && block[0] == EDID_EXTENSION_DISPLAYID && has_section_checksum(block))
		block[section_end(block)] = section_checksum(block);
	seal_block(block);
}

void edid_fix_checksums(uint8_t *edid, size_t size)
{
	const size_t usable = edid_usable_size(edid, size);

	for (size_t at = 0; at < usable; at += EDID_BLOCK_SIZE)
		edid_seal(edid, at);
}

uint32_t edid_size_unit(const uint8_t *edid, size_t size)
{
	for (struct edid_data_block block = { 0 }; edid_next_data_block(edid, size, &block);) {
		if (!is_vendor_block(&block, EDID_OUI_HDMI))
			continue;

		const uint8_t *const bytes = edid + block.offset;
		const size_t video = edid_hdmi_video_at(bytes, block.size);

		return video && bits_get(bytes + video, HDMI_IMAGE_SIZE) == HDMI_SIZE_IN_5_CM ? 50
		                                                                              : 10;
	}
	return 10;
}

struct edid_data_block edid_find_cta_block(const uint8_t *edid, size_t size, uint32_t tag,
                                           uint32_t oui)
{
	for (struct edid_data_block block = { 0 }; edid_next_data_block(edid, size, &block);)
		if (is_data_block(&block, EDID_EXTENSION_CTA, tag) && (!oui || block.oui == oui))
			return block;
	return (struct edid_data_block){ 0 };
}

struct edid_data_block edid_find_forum_block(const uint8_t *edid, size_t size)
{
	const struct edid_data_block block =
		edid_find_cta_block(edid, size, EDID_CTA_VENDOR, EDID_OUI_HDMI_FORUM);

	return block.size ? block : edid_find_cta_block(edid, size, EDID_CTA_HDMI_SINK, 0);
}

size_t edid_find_extension(const uint8_t *edid, size_t size, enum edid_extension_tag tag,
                           size_t after)
{
	const size_t usable = edid_usable_size(edid, size);

	for (size_t at = after + EDID_BLOCK_SIZE; at < usable; at += EDID_BLOCK_SIZE)
		if (edid[at] == tag)
			return at;
	return 0;
}

bool edid_has_cta_flag(const uint8_t *edid, size_t size, uint32_t flag)
{
	for (size_t at = 0; (at = edid_find_extension(edid, size, EDID_EXTENSION_CTA, at));)
		if (bits_get(edid + at, CTA_REVISION) > 1 && bits_get(edid + at, flag))
			return true;
	return false;
}
