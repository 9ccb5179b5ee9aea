#include "dump/wiring.h"

#include <edid/modes.h>

#include "codec/descriptor.h"

static void read_depth(const struct edid_dump *dump, const uint8_t *features, const uint8_t *apple,
                       struct wiring *link)
{
	link->bit_depth = base_bit_depth(dump->bytes) ? base_bit_depth(dump->bytes)
	                                              : dump->datasheet.figures[FIGURE_BIT_DEPTH];
	if (!link->bit_depth && apple && bits_get(apple, APPLE_DEPTH) <= 1)
		link->bit_depth = 6 + 2 * bits_get(apple, APPLE_DEPTH);
	if (!link->bit_depth && features && bits_get(features, DELL_DEPTH) <= DELL_DEPTH_8_BIT) {
		link->bit_depth = bits_get(features, DELL_DEPTH) == DELL_DEPTH_8_BIT ? 8 : 6;
		link->is_depth_inferred = true;
	}
}

static struct wiring find_wiring(const struct edid_dump *dump, const uint8_t *features,
                                 const uint8_t *apple)
{
	const uint8_t *const edid = dump->bytes;
	const uint8_t *const smbus = edid_find_descriptor(edid, EDID_DESCRIPTOR_DELL_SMBUS);
	const bool is_1_4 = base_revision(edid) >= 4;
	const bool dell_says_edp = features && bits_get(features, DELL_EDP);
	struct edid_mode mode;

	if (dump->datasheet.figures[FIGURE_LANES])
		return (struct wiring){ WIRING_EDP,
			                .width = dump->datasheet.figures[FIGURE_LANES] };
	if (dump->datasheet.figures[FIGURE_MIPI_LANES])
		return (struct wiring){ WIRING_MIPI,
			                .width = dump->datasheet.figures[FIGURE_MIPI_LANES] };
	if (dump->datasheet.figures[FIGURE_CHANNELS])
		return (struct wiring){ WIRING_LVDS,
			                .width = dump->datasheet.figures[FIGURE_CHANNELS] };
	if (is_1_4 && bits_get(edid, BASE_DIGITAL) &&
	    bits_get(edid, BASE_INTERFACE) == INTERFACE_DISPLAYPORT)
		return (struct wiring){ WIRING_EDP,
			                .width = dell_says_edp ? bits_get(features, DELL_LANES)
			                                       : 0 };
	if (smbus)
		return (struct wiring){ WIRING_LVDS, .width = bits_get(smbus, DELL_CHANNELS) };
	if (features)
		return (struct wiring){ dell_says_edp ? WIRING_EDP : WIRING_LVDS,
			                bits_get(features, DELL_LANES), .is_inferred = true };
	if (apple)
		return (struct wiring){ WIRING_LVDS,
			                bits_get(apple, APPLE_LINK) == APPLE_DUAL_LINK ? 2 : 1,
			                .is_inferred = true };
	/* eDP came after EDID 1.4, and calls for it. */
	if (!is_1_4 && bits_get(edid, BASE_DIGITAL) && edid_preferred_mode(edid, dump->size, &mode))
		return (struct wiring){ WIRING_LVDS, lvds_channels_for(&mode.timing),
			                .is_inferred = true };
	return (struct wiring){ .kind = WIRING_UNKNOWN };
}

struct wiring edid_wiring_of(const struct edid_dump *dump)
{
	const uint8_t *const features =
		edid_find_descriptor(dump->bytes, EDID_DESCRIPTOR_DELL_FEATURES);
	const uint8_t *const any_apple = edid_find_descriptor(dump->bytes, EDID_DESCRIPTOR_APPLE);
	const uint8_t *const apple = any_apple && has_tag(any_apple, TAG_APPLE) ? any_apple : NULL;
	struct wiring link = find_wiring(dump, features, apple);

	read_depth(dump, features, apple, &link);
	return link;
}
