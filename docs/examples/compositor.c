/* What a compositor asks of the EDID on standard input. Nothing here allocates. */
#include <edid/edid.h>
#include <stdio.h>

static void note_damage(const struct edid_finding *finding, void *context)
{
	if (finding->rule->severity == EDID_ERROR && finding->offset < EDID_BLOCK_SIZE &&
	    finding->rule != edid_rule_named("missing-block"))
		*(bool *)context = true;
}

int main(void)
{
	static uint8_t edid[EDID_MAX_SIZE];
	const size_t size = fread(edid, 1, sizeof(edid), stdin);
	struct edid_summary display = { .size = sizeof(display) };
	bool is_damaged = false;

	/* A fault in an extension, or a missing one, leaves the base block good to use. */
	if (!edid_summarize(edid, size, &display))
		return 1;
	edid_check(edid, size, note_damage, &is_damaged);
	if (is_damaged)
		return 1;

	const char *const maker = edid_manufacturer_name(display.manufacturer);

	printf("%s %s, %u x %u mm\n", maker ? maker : display.manufacturer,
	       *display.name ? display.name : display.part_number, display.width_mm,
	       display.height_mm);
	if (display.transfer_functions & EDID_TRANSFER_ST2084)
		printf("HDR, up to %u nits\n", display.max_nits);
	if (display.max_vrr_hz)
		printf("VRR, %u to %u Hz\n", display.min_vrr_hz, display.max_vrr_hz);
	if (display.tiles_across)
		printf("Tile %u,%u of %u x %u\n", display.tile_x, display.tile_y,
		       display.tiles_across, display.tiles_down);
	for (struct edid_mode mode = { 0 }; edid_next_mode(edid, size, &mode);)
		printf("%u wide at %u mHz%s\n", mode.timing.horizontal.active,
		       edid_timing_millihertz(&mode.timing), mode.preferred ? ", preferred" : "");
	return 0;
}
