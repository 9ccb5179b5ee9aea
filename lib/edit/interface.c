#include "edit/interface.h"

#include "codec/modes.h"
#include "edit/blocks.h"
#include "edit/change.h"
#include "edit/edit.h"
#include "util/typed.h"

enum { PLAIN_MHZ = 165, HDMI_1_MHZ = 340, HDMI_2_MHZ = 600, FIRST_PORT = 0x1000 };

bool edid_start_cta(struct draft *draft)
{
	struct edid_timing vga;

	if (!edid_need_cta(draft))
		return false;
	bits_put(draft->bytes, BASE_HAS_640X480, true);
	edid_vic_timing(1, &vga);
	edid_widen_range_limits(draft, &vga);
	return true;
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

/* The slowest fixed rate link of four lanes for so many Mbit/s, with 3% to spare for its packets.
 */
static uint32_t frl_code(uint32_t megabits)
{
	uint32_t code = 3;

	while (edid_frl_kbps(code + 1) && edid_frl_kbps(code) / 1033 < megabits)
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
	return true;
}

bool edid_need_forum(struct draft *draft)
{
	const struct edid_data_block hdmi =
		edid_find_cta_block(draft->bytes, draft->size, EDID_CTA_VENDOR, EDID_OUI_HDMI);

	return offer_forum(draft, &hdmi, 0);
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

bool edid_edit_interface(struct draft *draft, const char *value, struct edid_error *error)
{
	const struct display before = display_of(draft);

	if (strcmp(edid_plain_value(value, "").text, "hdmi") != 0)
		return edid_fail(error, 0, "expected hdmi");
	if (!edid_require_digital(draft, error) ||
	    (!before.hdmi.size && !edid_offer_hdmi(draft, NULL, 0, 8, error)))
		return false;
	if (base_revision(draft->bytes) >= 4 &&
	    bits_get(draft->bytes, BASE_INTERFACE) != INTERFACE_HDMI_B)
		bits_put(draft->bytes, BASE_INTERFACE, INTERFACE_HDMI_A);
	edid_note(draft->notes, before.hdmi.size ? "there is an HDMI block already"
	                                         : "added an HDMI block, with the address 1.0.0.0");
	if (before.summary.has_audio)
		add_wish(draft, (struct wish){ .query.topic = TOPIC_AUDIO });
	return true;
}
