/* Merges the new panel's timings with the old panel's identity. */
#include <stdlib.h>

#include "codec/descriptor.h"
#include "codec/extension.h"
#include "codec/modes.h"
#include "codec/summary.h"
#include "dump/wiring.h"
#include "edit/draft.h"
#include "edit/swap.h"
#include "fields/value.h"

struct merge {
	const struct edid_dump *old, *new;
	struct notes *notes;
	struct edid_mode preferred; /* Of the new panel. */
	struct wiring link;
	uint8_t block[EDID_BLOCK_SIZE];
	bool taken[DESCRIPTOR_SLOTS];
};

static const char *title_of(enum edid_descriptor_type type)
{
	return type == EDID_DESCRIPTOR_RAW ? "Unknown" : edid_descriptor_family.layouts[type].title;
}

static void update(struct merge *merge, uint8_t *descriptor, uint32_t bits, uint32_t code,
                   const char *what)
{
	if (code > bits_max(bits)) {
		edid_note(merge->notes,
		          "  its %s cannot hold the new panel's, and is left as it was", what);
	} else if (bits_get(descriptor, bits) != code) {
		bits_put(descriptor, bits, code);
		edid_note(merge->notes, "  its %s is updated to the new panel's", what);
	}
}

static uint32_t channels_of(const struct merge *merge)
{
	return merge->link.width ? merge->link.width : lvds_channels_for(&merge->preferred.timing);
}

static void update_dell_part(struct merge *merge, uint8_t *descriptor)
{
	const struct panel_model model = edid_panel_model(merge->new->bytes);
	const struct phrase maker =
		edid_letters_phrase(bits_get(merge->new->bytes, BASE_MANUFACTURER));
	const char *const name = *model.text ? model.text : maker.text;
	uint8_t supplier[DELL_SUPPLIER_SIZE];
	size_t length = MIN(strlen(name), sizeof(supplier));

	while (length && name[length - 1] == ' ')
		length--;
	edid_put_padded_text(supplier, sizeof(supplier), name, length);
	if (memcmp(descriptor + DELL_SUPPLIER_AT, supplier, sizeof(supplier)) != 0)
		edid_note(merge->notes,
		          "  its supplier's part number is updated to the new panel's");
	memcpy(descriptor + DELL_SUPPLIER_AT, supplier, sizeof(supplier));
}

static void update_dell_smbus(struct merge *merge, uint8_t *descriptor)
{
	update(merge, descriptor, DELL_CHANNELS, MIN(channels_of(merge), 2),
	       "count of LVDS channels");
}

static void update_dell_features(struct merge *merge, uint8_t *descriptor)
{
	const uint8_t *const own =
		edid_find_descriptor(merge->new->bytes, EDID_DESCRIPTOR_DELL_FEATURES);
	const uint32_t nits = own ? bits_get(own, DELL_NITS) * 10
	                          : merge->new->datasheet.figures[FIGURE_NITS + TYPICAL];
	const struct edid_timing fastest = edid_fastest_timing(merge->new->bytes, merge->new->size);
	const uint32_t hertz = timing_hertz(&fastest);
	const bool is_lvds = merge->link.kind ? merge->link.kind == WIRING_LVDS
	                                      : !bits_get(descriptor, DELL_EDP);

	if (merge->link.bit_depth == 6 || merge->link.bit_depth == 8)
		update(merge, descriptor, DELL_DEPTH,
		       merge->link.bit_depth == 8 ? DELL_DEPTH_8_BIT : 0, "depth (inferred)");
	if (hertz <= 61 || hertz >= 119)
		update(merge, descriptor, DELL_RATE, hertz <= 61 ? 0 : DELL_RATE_FAST,
		       "frame rate (inferred)");
	update(merge, descriptor, DELL_EDP, !is_lvds, "link (inferred)");
	if (is_lvds || merge->link.width)
		update(merge, descriptor, DELL_LANES, MIN(channels_of(merge), bits_max(DELL_LANES)),
		       "count of channels or lanes (inferred)");
	if (nits)
		update(merge, descriptor, DELL_NITS, (nits + 5) / 10, "luminance (inferred)");
	else if (bits_get(descriptor, DELL_NITS))
		edid_note(merge->notes,
		          "  its luminance is still the old panel's, since the new one gives none");
}

static uint32_t lenovo_aspect_of(const struct edid_timing *timing)
{
	const uint32_t hundredths = timing->horizontal.active * 100 / MAX(timing_height(timing), 1);

	if (hundredths < 147)
		return LENOVO_4_3;
	return hundredths < 169 ? LENOVO_16_10 : LENOVO_16_9;
}

static void update_lenovo(struct merge *merge, uint8_t *descriptor)
{
	const uint8_t *const own = edid_find_descriptor(merge->new->bytes, EDID_DESCRIPTOR_LENOVO);
	const struct edid_timing first =
		is_timing(merge->new->bytes + slot_offset(0))
			? edid_detailed_timing(merge->new->bytes, slot_offset(0))
			: merge->preferred.timing;
	const struct edid_timing second = edid_detailed_timing(merge->new->bytes, slot_offset(1));

	for (size_t i = 0; i < 2 && first.pixel_clock_khz; i++) {
		const struct edid_timing *const timing =
			i && second.pixel_clock_khz ? &second : &first;
		uint8_t *const mode = descriptor + i * LENOVO_SECOND_MODE_AT;

		update(merge, mode, LENOVO_WIDTH, timing->horizontal.active / 8 - WIDTH_BIAS,
		       i ? "second width" : "width");
		update(merge, mode, LENOVO_ASPECT, lenovo_aspect_of(timing),
		       i ? "second aspect" : "aspect");
		update(merge, mode, LENOVO_REFRESH, timing_hertz(timing),
		       i ? "second refresh rate (inferred)" : "refresh rate (inferred)");
	}
	update(merge, descriptor, LENOVO_SUPPLIER,
	       own ? bits_get(own, LENOVO_SUPPLIER)
	           : bits_get(merge->new->bytes, BASE_MANUFACTURER),
	       "supplier (inferred)");
	update(merge, descriptor, LENOVO_PRODUCT,
	       own ? bits_get(own, LENOVO_PRODUCT) : bits_get(merge->new->bytes, BASE_PRODUCT),
	       "supplier's product code (inferred)");
}

static void update_backlight(struct merge *merge, uint8_t *descriptor)
{
	const uint8_t *const own =
		edid_find_descriptor(merge->new->bytes, EDID_DESCRIPTOR_BACKLIGHT);

	if (own)
		memcpy(descriptor, own, DESCRIPTOR_SIZE);
	edid_note(merge->notes, own ? "  its figures are the new panel's own"
	                            : "  its nits are still the old panel's, so the brightness "
	                              "steps may be uneven");
}

static void update_apple(struct merge *merge, uint8_t *descriptor)
{
	if (!has_tag(descriptor, TAG_APPLE))
		return;
	update(merge, descriptor, APPLE_LINK,
	       channels_of(merge) > 1 ? APPLE_DUAL_LINK : APPLE_SINGLE_LINK,
	       "LVDS link (inferred)");
	if (merge->link.bit_depth)
		update(merge, descriptor, APPLE_DEPTH, merge->link.bit_depth > 6, "depth");
}

static void carry_descriptors(struct merge *merge)
{
	static void (*const updates[EDID_DESCRIPTOR_RAW])(struct merge *, uint8_t *) = {
		[EDID_DESCRIPTOR_DELL_PART] = update_dell_part,
		[EDID_DESCRIPTOR_DELL_SMBUS] = update_dell_smbus,
		[EDID_DESCRIPTOR_DELL_FEATURES] = update_dell_features,
		[EDID_DESCRIPTOR_LENOVO] = update_lenovo,
		[EDID_DESCRIPTOR_BACKLIGHT] = update_backlight,
		[EDID_DESCRIPTOR_APPLE] = update_apple,
	};

	/* Firmware looks in a fixed slot. The first is always the timing's. */
	for (size_t slot = 1; slot < DESCRIPTOR_SLOTS; slot++) {
		const size_t at = slot_offset(slot);
		const enum edid_descriptor_type type = edid_descriptor_type(merge->old->bytes, at);

		if (!is_oem(type))
			continue;
		memcpy(merge->block + at, merge->old->bytes + at, DESCRIPTOR_SIZE);
		merge->taken[slot] = true;
		edid_note(merge->notes, "carried over: %s, in descriptor %zu", title_of(type),
		          slot + 1);
		updates[type](merge, merge->block + at);
	}
}

enum { MOST_WORTH = 7 };

/* How much one of the new panel's descriptors is worth keeping; 0 if it must go. */
static unsigned worth_of(const struct merge *merge, size_t slot)
{
	const enum edid_descriptor_type type =
		edid_descriptor_type(merge->new->bytes, slot_offset(slot));
	const size_t model_at = edid_panel_model(merge->new->bytes).offset;

	if (type == EDID_DESCRIPTOR_TIMING &&
	    (!slot || merge->preferred.offset == slot_offset(slot)))
		return MOST_WORTH;
	if (is_oem(type) || type == EDID_DESCRIPTOR_DUMMY || type == EDID_DESCRIPTOR_EMPTY)
		return 0;
	if (type == EDID_DESCRIPTOR_TIMING)
		return 5;
	if (type == EDID_DESCRIPTOR_RANGE_LIMITS)
		return bits_get(merge->new->bytes, BASE_CONTINUOUS) ? 6 : 3;
	if (model_at > slot_offset(slot) && model_at < slot_offset(slot + 1))
		return 4;
	return type == EDID_DESCRIPTOR_AUO_PLACEHOLDER ? 1 : 2;
}

static bool is_timing_slot(const struct merge *merge, size_t slot)
{
	return is_timing(merge->new->bytes + slot_offset(slot));
}

/* Keeps the descriptors that are worth most. A timing must lie before all that are carried over. */
static void choose_kept(const struct merge *merge, bool kept[DESCRIPTOR_SLOTS])
{
	size_t room = 0;
	size_t timing_room = 0;

	for (size_t slot = 0; slot < DESCRIPTOR_SLOTS; slot++) {
		room += !merge->taken[slot];
		timing_room += room == slot + 1;
	}
	for (unsigned worth = MOST_WORTH; worth; worth--) {
		for (size_t slot = 0; slot < DESCRIPTOR_SLOTS && room; slot++) {
			if (worth_of(merge, slot) != worth ||
			    (is_timing_slot(merge, slot) && !timing_room))
				continue;
			kept[slot] = true;
			room--;
			timing_room -= is_timing_slot(merge, slot);
		}
	}
}

static void note_dropped(struct merge *merge, size_t slot)
{
	const uint8_t *const edid = merge->new->bytes;
	const enum edid_descriptor_type type = edid_descriptor_type(edid, slot_offset(slot));
	const struct edid_timing timing = edid_detailed_timing(edid, slot_offset(slot));

	if (type == EDID_DESCRIPTOR_DUMMY || type == EDID_DESCRIPTOR_EMPTY)
		return;

	struct text *const note = edid_start_note(merge->notes, "");

	edid_print(note, "made room: the new panel's descriptor %zu, %s", slot + 1, title_of(type));
	if (type == EDID_DESCRIPTOR_TIMING)
		edid_print(note, " (%s)", edid_mode_phrase(&timing).text);
	if (type == EDID_DESCRIPTOR_RANGE_LIMITS && bits_get(edid, BASE_CONTINUOUS)) {
		bits_put(merge->block, BASE_CONTINUOUS, false);
		edid_puts(note, ", and with it continuous frequency");
	}
}

static void fill_other_slots(struct merge *merge)
{
	bool kept[DESCRIPTOR_SLOTS] = { false };
	size_t to = 0;

	choose_kept(merge, kept);
	for (size_t slot = 0; slot < DESCRIPTOR_SLOTS; slot++) {
		if (!kept[slot])
			note_dropped(merge, slot);
		if (!merge->taken[slot]) {
			memset(merge->block + slot_offset(slot), 0, DESCRIPTOR_SIZE);
			bits_put(merge->block + slot_offset(slot), DESCRIPTOR_TAG, TAG_DUMMY);
		}
	}
	/* The timings in a first round, and the others in a second. */
	for (size_t i = 0; i < (size_t)2 * DESCRIPTOR_SLOTS; i++) {
		const size_t slot = i % DESCRIPTOR_SLOTS;

		if (!kept[slot] || is_timing_slot(merge, slot) != (i < DESCRIPTOR_SLOTS))
			continue;
		while (merge->taken[to])
			to++;
		memcpy(merge->block + slot_offset(to++), merge->new->bytes + slot_offset(slot),
		       DESCRIPTOR_SIZE);
	}
}

static void ask_systems(const struct merge *merge, struct edid_dump *result)
{
	struct draft *const draft = result->failed ? NULL : malloc(sizeof(*draft));

	result->failed |= !draft;
	if (draft) {
		edid_start_draft(draft, result, merge->notes);
		edid_note_outcome(draft,
		                  (struct span[]){ span_of(merge->new), span_of(merge->old) }, 2);
	}
	free(draft);
}

void edid_merge_panels(const struct edid_dump *old, const struct edid_dump *new, bool identity_only,
                       struct edid_dump *result, struct notes *notes)
{
	struct merge merge = { old, new, notes, .link = edid_wiring_of(new) };

	edid_preferred_mode(new->bytes, new->size, &merge.preferred);

	memcpy(merge.block, new->bytes, EDID_BLOCK_SIZE);
	memcpy(merge.block + BASE_IDENTITY_AT, old->bytes + BASE_IDENTITY_AT, BASE_IDENTITY_SIZE);
	edid_note(notes, "carried over: the identity, %s 0x%04x, with its serial number and date",
	          edid_letters_phrase(bits_get(old->bytes, BASE_MANUFACTURER)).text,
	          bits_get(old->bytes, BASE_PRODUCT));
	if (!identity_only)
		carry_descriptors(&merge);
	if (memchr(merge.taken, true, sizeof(merge.taken)))
		fill_other_slots(&merge);
	seal_block(merge.block);
	edid_dump_append(result, merge.block, NULL, EDID_BLOCK_SIZE);
	edid_dump_append(result, new->bytes + EDID_BLOCK_SIZE, NULL,
	                 MAX(edid_usable_size(new->bytes, new->size), EDID_BLOCK_SIZE) -
	                         EDID_BLOCK_SIZE);
	if (new->size > old->size && result->size > old->size)
		edid_print(edid_start_note(notes, "one-block"),
		           "the result has %zu bytes and the old EDID %zu, and some firmware reads "
		           "only 128",
		           result->size, old->size);
	ask_systems(&merge, result);
}
