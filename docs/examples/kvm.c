/* A KVM's firmware patches a display's EDID in place, with only the library's core. */
#include <edid/edid.h>
#include <stdio.h>

/* This KVM carries 1080p at most, so that becomes the preferred timing. */
static bool prefer_1080p(uint8_t *edid)
{
	struct edid_base base;
	struct edid_timing timing;

	if (!edid_timing_compute(EDID_FORMULA_CVT_RB2, 1920, 1080, 60000, &timing) ||
	    !edid_timing_round(&timing))
		return false;
	edid_decode(edid, &base);
	timing.horizontal.size_mm = base.width_cm * 10U;
	timing.vertical.size_mm = base.height_cm * 10U;
	base.descriptors[0] = (struct edid_descriptor){ .type = EDID_DESCRIPTOR_TIMING,
		                                        .detailed.timing = timing };
	return edid_encode(&base, edid, NULL);
}

/* The computer sits behind the KVM's port, so its HDMI address gains a level. */
static void set_hdmi_port(uint8_t *edid, size_t size, uint8_t port)
{
	for (struct edid_data_block block = { 0 }; edid_next_data_block(edid, size, &block);)
		if (block.oui == EDID_OUI_HDMI && block.size >= 6)
			edid[block.offset + 4] |= port;
	edid_fix_checksums(edid, size);
}

int main(void)
{
	static uint8_t edid[4 * EDID_BLOCK_SIZE];
	const size_t size = fread(edid, 1, sizeof(edid), stdin);

	if (!edid_is_sound(edid, size) || !prefer_1080p(edid))
		return 1;
	set_hdmi_port(edid, size, 2);
	return fwrite(edid, size, 1, stdout) != 1;
}
