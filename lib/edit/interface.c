#include "edit/interface.h"

#include "codec/modes.h"
#include "edit/blocks.h"

enum { PLAIN_MHZ = 165, HDMI_1_MHZ = 340, HDMI_2_MHZ = 600, FIRST_PORT = 0x1000 };

bool edid_has_cta(const struct draft *draft)
{
	for (size_t at = EDID_BLOCK_SIZE; at < draft->size; at += EDID_BLOCK_SIZE)
		if (draft->bytes[at] == EDID_EXTENSION_CTA)
			return true;
	return false;
}

bool edid_start_cta(struct draft *draft)
{
	const uint32_t underscanned = 2;
	struct edid_data_block block;
	struct edid_timing vga;

	if (edid_find_cta_block(draft->bytes, draft->size, EDID_CTA_VIDEO_CAPABILITY, 0).size)
		return true;
	if (!edid_add_cta_block(draft, EDID_CTA_VIDEO_CAPABILITY, 0, bits_end(CAPABILITY_IT_SCAN),
	                        NULL, &block))
		return false;
	bits_put(draft->bytes + block.offset, CAPABILITY_RGB_RANGE, true);
	bits_put(draft->bytes + block.offset, JOIN(CAPABILITY_IT_SCAN, CAPABILITY_CE_SCAN),
	         underscanned << 2 | underscanned);
	bits_put(draft->bytes + block_start(block.offset), CTA_UNDERSCAN, true);
	bits_put(draft->bytes, BASE_HAS_640X480, true);
	edid_vic_timing(1, &vga);
	edid_widen_range_limits(draft, &vga);
	return true;
}

uint32_t edid_vic_of_timing(const struct edid_timing *timing)
{
	struct edid_timing listed;

	for (uint32_t vic = 1; vic <= UINT8_MAX; vic++)
		if (edid_vic_timing(vic, &listed) && same_timing(&listed, timing))
			return vic;
	return 0;
}

static bool add_vic(struct draft *draft, uint32_t vic)
{
	struct edid_data_block block =
		edid_find_cta_block(draft->bytes, draft->size, EDID_CTA_VIDEO, 0);

	for (struct edid_mode mode = { 0 }; edid_next_mode(draft->bytes, draft->size, &mode);)
		if (edid_list_kind(&mode) == LIST_VICS && mode.code == vic)
			return true;
	if (!(block.size && edid_splice(draft, &block, block.size, 0, 1)) &&
	    !edid_add_cta_block(draft, EDID_CTA_VIDEO, 0, CTA_PAYLOAD_AT + 1, NULL, &block))
		return false;
	draft->bytes[block.offset + block.size - 1] = (uint8_t)vic;
	return true;
}

static void raise_to(uint8_t *block, uint32_t bits, uint32_t value)
{
	bits_put(block, bits, MAX(bits_get(block, bits), value));
}

static uint32_t tmds_code(uint32_t megahertz)
{
	return (megahertz + TMDS_STEP_MHZ - 1) / TMDS_STEP_MHZ;
}

/* The slowest fixed rate link for so many Mbit/s: 16 bits go as 18, with about 3% more on top. */
static uint32_t frl_code(uint32_t megabits)
{
	static const uint8_t gigabits[] = { 0, 9, 18, 24, 32, 40, 48 };
	uint32_t code = 3;

	while (code + 1 < COUNT(gigabits) && gigabits[code] * 860U < megabits)
		code++;
	return code;
}

static bool offer_forum(struct draft *draft, const struct edid_data_block *hdmi, uint32_t megahertz)
{
	struct edid_data_block forum = edid_find_forum_block(draft->bytes, draft->size);

	if (!(forum.size ? edid_grow_block(draft, &forum, FORUM_MAX_FRL)
	                 : edid_add_cta_block(draft, EDID_CTA_VENDOR, EDID_OUI_HDMI_FORUM,
	                                      bits_end(FORUM_MAX_FRL), hdmi, &forum)))
		return false;

	uint8_t *const bytes = draft->bytes + forum.offset;

	raise_to(bytes, FORUM_VERSION, 1);
	raise_to(bytes, FORUM_SCDC, true);
	raise_to(bytes, FORUM_MAX_TMDS, megahertz > HDMI_1_MHZ ? tmds_code(HDMI_2_MHZ) : 0);
	raise_to(bytes, FORUM_MAX_FRL, megahertz > HDMI_2_MHZ ? frl_code(megahertz * 24) : 0);
	if (megahertz * 24 > 48 * 860)
		edid_note(draft->notes, "warning: HDMI cannot carry the fastest mode in RGB "
		                        "without compression, so sources may hide it");
	return true;
}

bool edid_offer_hdmi(struct draft *draft, const struct edid_timing *timings, size_t count,
                     uint32_t depth, struct edid_error *error)
{
	uint32_t khz = PLAIN_MHZ * 1000;
	bool has_room = true;

	for (size_t i = 0; i < count; i++)
		has_room &= !edid_vic_of_timing(&timings[i]) ||
		            add_vic(draft, edid_vic_of_timing(&timings[i]));
	for (struct edid_mode mode = { 0 }; edid_next_mode(draft->bytes, draft->size, &mode);)
		khz = MAX(khz, mode.timing.pixel_clock_khz >> mode.ycbcr420_only);

	const uint32_t megahertz = (khz / 8 * MAX(depth, 8) + 999) / 1000;
	struct edid_data_block hdmi =
		edid_find_cta_block(draft->bytes, draft->size, EDID_CTA_VENDOR, EDID_OUI_HDMI);
	const bool is_new = !hdmi.size;

	if (!has_room || !(is_new ? edid_add_cta_block(draft, EDID_CTA_VENDOR, EDID_OUI_HDMI,
	                                               bits_end(HDMI_MAX_TMDS), NULL, &hdmi)
	                          : edid_grow_block(draft, &hdmi, HDMI_MAX_TMDS)))
		return edid_fail(error, 0, "there is no room for HDMI's data blocks");

	uint8_t *const bytes = draft->bytes + hdmi.offset;

	if (is_new)
		bits_put(bytes, HDMI_ADDRESS, FIRST_PORT);
	/* A display that takes any deep colour must take 12 bits. */
	raise_to(bytes, HDMI_DEEP_COLOR, depth > 12 ? 7 : depth > 8 ? 3 : 0);
	raise_to(bytes, HDMI_MAX_TMDS, tmds_code(MIN(megahertz, HDMI_1_MHZ)));
	return megahertz <= HDMI_1_MHZ || offer_forum(draft, &hdmi, megahertz) ||
	       edid_fail(error, 0, "there is no room for the HDMI Forum's data block");
}
