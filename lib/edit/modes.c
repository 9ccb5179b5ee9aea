/* The edits that remove a mode, and that choose the preferred one. */
#include "codec/modes.h"

#include <string.h>

#include "codec/descriptor.h"
#include "codec/displayid.h"
#include "edit/blocks.h"
#include "edit/edit.h"
#include "edit/modeline.h"
#include "edit/room.h"

struct pattern {
	struct mode_name name;
	uint32_t slack; /* In thousandths of a hertz. */
};

static bool matches(const struct pattern *pattern, const struct edid_timing *timing)
{
	const struct mode_name *const name = &pattern->name;

	return timing->horizontal.active == name->width && timing_height(timing) == name->height &&
	       timing->interlaced == name->interlaced &&
	       (!name->millihertz ||
	        distance(edid_timing_millihertz(timing), name->millihertz) <= pattern->slack);
}

static bool find_match(const struct draft *draft, const struct pattern *pattern,
                       struct edid_mode *mode)
{
	for (*mode = (struct edid_mode){ 0 }; edid_next_mode(draft->bytes, draft->size, mode);)
		if (matches(pattern, &mode->timing))
			return true;
	return false;
}

/* 59.94 is that rate alone, and 60 is all that rounds to it. Failing those, 72 finds 72.8. */
static bool choose_slack(const struct draft *draft, struct pattern *pattern)
{
	static const uint32_t slacks[] = { 10, 500, 900 };
	struct edid_mode mode;

	for (size_t i = pattern->name.millihertz % 1000 ? 0 : 1; i < COUNT(slacks); i++) {
		pattern->slack = slacks[i];
		if (find_match(draft, pattern, &mode))
			return true;
	}
	return false;
}

/* As a descriptor, with the image size of `like`. A mode that repeats pixels or needs 4:2:0 has
 * none. */
static bool describe(const struct draft *draft, const struct edid_mode *mode, const uint8_t *like,
                     uint8_t *descriptor)
{
	struct edid_timing timing = mode->timing;

	if (mode->source == EDID_MODE_DETAILED &&
	    !edid_has_module_revision(draft->bytes, mode->offset)) {
		memcpy(descriptor, draft->bytes + mode->offset, DESCRIPTOR_SIZE);
		return true;
	}
	timing.pixel_clock_khz =
		(timing.pixel_clock_khz + CLOCK_STEP_KHZ / 2) / CLOCK_STEP_KHZ * CLOCK_STEP_KHZ;
	timing.horizontal.size_mm = is_timing(like) ? bits_get(like, TIMING_H_SIZE)
	                                            : bits_get(draft->bytes, BASE_WIDTH_CM) * 10;
	timing.vertical.size_mm = is_timing(like) ? bits_get(like, TIMING_V_SIZE)
	                                          : bits_get(draft->bytes, BASE_HEIGHT_CM) * 10;
	return !mode->ycbcr420_only && edid_put_detailed_timing(descriptor, &timing);
}

static bool is_drivable(const struct edid_timing *timing)
{
	return timing->pixel_clock_khz >= MIN_CLOCK_KHZ && timing->horizontal.sync &&
	       timing->vertical.sync && axis_back_porch(&timing->horizontal) >= 0 &&
	       axis_back_porch(&timing->vertical) >= 0;
}

/* Puts a mode in the first slot. The timing that was there takes its place, or finds another. */
static bool put_first(struct draft *draft, const struct edid_mode *mode, const uint8_t *like)
{
	uint8_t *const first = draft->bytes + slot_offset(0);
	uint8_t descriptor[DESCRIPTOR_SIZE];
	uint8_t old[DESCRIPTOR_SIZE];

	if (!describe(draft, mode, like, descriptor))
		return false;
	memcpy(old, first, sizeof(old));
	memcpy(first, descriptor, sizeof(descriptor));
	bits_put(draft->bytes, BASE_PREFERRED_TIMING,
	         base_revision(draft->bytes) < 4 || bits_get(draft->bytes, BASE_PREFERRED_TIMING));
	if (mode->source == EDID_MODE_DETAILED &&
	    (is_timing(old) || mode->offset < EDID_BLOCK_SIZE)) {
		memcpy(draft->bytes + mode->offset, old, sizeof(old));
		return true;
	}
	if (!is_timing(old))
		return has_tag(old, TAG_DUMMY) || edid_place_in_base(draft, old, LOSS_PLACEHOLDER);
	return edid_place_timing(draft, old) || edid_place_in_new_cta(draft, old);
}

/* Nearer in size first, and then in rate; one that is spelled out wins a tie. */
static uint64_t remoteness(const struct edid_mode *mode, const struct edid_timing *from)
{
	const struct edid_timing *const timing = &mode->timing;
	const uint32_t area = timing->horizontal.active * timing_height(timing);
	const uint32_t wanted = from->horizontal.active * timing_height(from);

	return (uint64_t)timing->interlaced << 62 | (uint64_t)(area > wanted) << 61 |
	       (uint64_t)distance(area, wanted) << 24 |
	       (uint64_t)distance(timing_hertz(timing), timing_hertz(from)) << 1 |
	       !is_spelled_out(mode);
}

/* Puts the mode that is most like `timing` first. With `is_below`, it must not outrank `timing`. */
static bool promote_nearest(struct draft *draft, const struct edid_timing *timing,
                            const uint8_t *like, bool is_below)
{
	struct edid_mode best = { 0 };
	uint8_t descriptor[DESCRIPTOR_SIZE];

	for (struct edid_mode mode = { 0 }; edid_next_mode(draft->bytes, draft->size, &mode);)
		if (describe(draft, &mode, like, descriptor) && is_drivable(&mode.timing) &&
		    (!is_below || edid_outranks(timing, &mode.timing)) &&
		    (!best.position || remoteness(&mode, timing) < remoteness(&best, timing)))
			best = mode;
	return best.position && (best.offset == slot_offset(0) || put_first(draft, &best, like));
}

/* "7" is the seventh mode, as the editor numbers them. */
static bool find_numbered(const struct draft *draft, const char *value, struct edid_mode *mode)
{
	uint32_t number;

	*mode = (struct edid_mode){ 0 };
	if (!edid_parse_digits(value, strlen(value), 10, &number))
		return false;
	while (number && edid_next_mode(draft->bytes, draft->size, mode))
		number--;
	return !number && mode->position;
}

static bool remove_matches(struct draft *draft, const char *value, struct edid_error *error)
{
	struct pattern pattern;
	struct edid_mode mode;
	size_t count = 0;

	if (find_numbered(draft, value, &mode)) {
		edid_note(draft->notes, "removed %s", edid_mode_phrase(&mode.timing).text);
		add_wish(draft, (struct wish){ { TOPIC_ONE_MODE, name_of(&mode.timing) },
		                               .is_removal = true,
		                               .is_quiet = true });
		return edid_remove_entry(draft, &mode, false, error);
	}
	if (!edid_parse_mode_name(value, &pattern.name, NULL))
		return edid_fail(
			error, 0,
			"there is no mode of that name; expected WIDTHxHEIGHT or WIDTHxHEIGHT@HZ");
	if (!choose_slack(draft, &pattern))
		return edid_fail(error, 0, "there is no mode of that size%s",
		                 pattern.name.millihertz ? " and rate" : "");
	struct text *const note = edid_start_note(draft->notes, "");

	add_wish(draft, (struct wish){ { TOPIC_ONE_MODE, pattern.name }, .is_removal = true });
	edid_puts(note, "removed ");
	for (; find_match(draft, &pattern, &mode); count++) {
		edid_print(note, "%s%s", count ? ", " : "", edid_mode_phrase(&mode.timing).text);
		if (!edid_remove_entry(draft, &mode, !pattern.name.millihertz, error))
			return false;
	}
	return true;
}

static void move_preferred_flags(struct draft *draft, const struct edid_timing *timing)
{
	for (struct edid_mode mode = { 0 }; edid_next_mode(draft->bytes, draft->size, &mode);)
		if (edid_list_forms[edid_list_kind(&mode)].preferred &&
		    (mode.preferred || edid_list_kind(&mode) != LIST_TYPE_VII ||
		     bits_get(draft->bytes + edid_mode_record(draft->bytes, &mode).list,
		              DATA_REVISION) < 2))
			bits_put(draft->bytes + mode.offset,
			         edid_list_forms[edid_list_kind(&mode)].preferred,
			         same_timing(&mode.timing, timing));
}

/* DisplayID's own flag goes to the mode that is most like the one that had it. */
static void keep_preferred_flag(struct draft *draft, const struct edid_timing *old)
{
	struct edid_mode best = { 0 };

	for (struct edid_mode mode = { 0 }; edid_next_mode(draft->bytes, draft->size, &mode);) {
		if (is_type_vii(&mode) && mode.preferred)
			return;
		if (is_type_vii(&mode) && same_resolution(&mode.timing, old) &&
		    (!best.position || remoteness(&mode, old) < remoteness(&best, old)))
			best = mode;
	}
	if (best.position)
		move_preferred_flags(draft, &best.timing);
}

struct first_modes edid_first_modes(const struct draft *draft)
{
	struct first_modes modes = { .timing = edid_detailed_timing(draft->bytes, slot_offset(0)) };

	memcpy(modes.descriptor, draft->bytes + slot_offset(0), sizeof(modes.descriptor));
	edid_preferred_mode(draft->bytes, draft->size, &modes.preferred);
	return modes;
}

bool edid_restore_first_modes(struct draft *draft, const struct first_modes *old,
                              struct edid_error *error)
{
	const uint8_t *const first = draft->bytes + slot_offset(0);

	if (!has_mode(draft))
		return edid_fail(error, 0, "no mode would be left; add another first");
	if (is_type_vii(&old->preferred) && old->preferred.preferred)
		keep_preferred_flag(draft, &old->preferred.timing);
	if (is_timing(old->descriptor) && memcmp(old->descriptor, first, DESCRIPTOR_SIZE) != 0 &&
	    !promote_nearest(draft, &old->timing, old->descriptor, false)) {
		keep_preferred_flag(draft, &old->timing);
		edid_note(draft->notes, "warning: no mode is left that the base block can hold. "
		                        "Linux reads the extension, but firmware may show no "
		                        "picture, so use this as an override and do not flash it");
	}
	return true;
}

bool edid_edit_remove_mode(struct draft *draft, const char *value, struct edid_error *error)
{
	const struct first_modes old = edid_first_modes(draft);

	return remove_matches(draft, value, error) && edid_restore_first_modes(draft, &old, error);
}

/* Of several statements of a mode, the display's own timing is better than a code for it. */
static struct edid_mode best_match(const struct draft *draft, const struct pattern *pattern)
{
	struct edid_mode best = { 0 };
	int best_rank = 0;

	for (struct edid_mode mode = { 0 }; edid_next_mode(draft->bytes, draft->size, &mode);) {
		const int rank = 1 + 8 * is_drivable(&mode.timing) + 4 * !mode.ycbcr420_only +
		                 2 * is_spelled_out(&mode) + (mode.source == EDID_MODE_VIC);

		if (matches(pattern, &mode.timing) && rank > best_rank) {
			best = mode;
			best_rank = rank;
		}
	}
	return best;
}

/* A television may take more of CTA-861's rates than it lists, at a size that it does list. */
static bool find_unlisted(struct draft *draft, const struct pattern *pattern,
                          struct edid_mode *mode)
{
	struct pattern any_rate = *pattern;

	any_rate.name.millihertz = 0;
	if (!find_match(draft, &any_rate, mode) ||
	    !edid_find_cta_block(draft->bytes, draft->size, EDID_CTA_VIDEO, 0).size ||
	    !edid_find_vic(&pattern->name, &mode->timing))
		return false;
	*mode = (struct edid_mode){ mode->timing, .source = EDID_MODE_VIC };
	edid_note(draft->notes,
	          "warning: the display does not list %s, so CTA-861's timing for it is added; "
	          "the screen may stay dark",
	          edid_mode_phrase(&mode->timing).text);
	edid_widen_range_limits(draft, &mode->timing);
	return true;
}

static bool is_preferred(const struct draft *draft, const struct edid_timing *timing)
{
	struct edid_mode mode;

	return edid_preferred_mode(draft->bytes, draft->size, &mode) && mode.preferred &&
	       same_size_and_rate(&mode.timing, timing);
}

/* Linux takes the first timing and DisplayID's flagged one as preferred, and picks the larger. */
static bool prefer_in_displayid(struct draft *draft, const struct edid_timing *timing)
{
	const struct edid_timing first = edid_detailed_timing(draft->bytes, slot_offset(0));
	struct edid_timing rounded = *timing;
	uint8_t like[DESCRIPTOR_SIZE];

	memcpy(like, draft->bytes + slot_offset(0), sizeof(like));
	if (!edid_outranks(timing, &first) && !promote_nearest(draft, timing, like, true))
		return false;
	move_preferred_flags(draft, timing);
	rounded.pixel_clock_khz -= timing->pixel_clock_khz % CLOCK_STEP_KHZ;
	return is_preferred(draft, timing) ||
	       edid_place_in_displayid(draft, &rounded, true) == PLACED;
}

bool edid_edit_prefer(struct draft *draft, const char *value, struct edid_error *error)
{
	struct pattern pattern;
	struct edid_mode mode;
	uint8_t descriptor[DESCRIPTOR_SIZE];

	if (!edid_parse_mode_name(value, &pattern.name, error))
		return false;
	if (!pattern.name.millihertz)
		return edid_fail(error, 0, "expected WIDTHxHEIGHT@HZ, with the rate");
	if (choose_slack(draft, &pattern))
		mode = best_match(draft, &pattern);
	else if (!find_unlisted(draft, &pattern, &mode))
		return edid_fail(error, 0, "there is no mode of that size and rate; add it first");
	if (mode.ycbcr420_only || !is_drivable(&mode.timing))
		return edid_fail(error, 0, "that mode %s, so it cannot be the preferred one",
		                 mode.ycbcr420_only ? "works in YCbCr 4:2:0 only"
		                                    : "has a broken timing");
	if (describe(draft, &mode, draft->bytes + slot_offset(0), descriptor)
	            ? put_first(draft, &mode, draft->bytes + slot_offset(0))
	            : prefer_in_displayid(draft, &mode.timing))
		move_preferred_flags(draft, &mode.timing);
	if (!is_preferred(draft, &mode.timing) &&
	    !(prefer_in_displayid(draft, &mode.timing) && is_preferred(draft, &mode.timing)))
		return edid_fail(error, 0,
		                 "there is no room to store that mode as the preferred one");
	draft->has_new_preferred = true;
	add_wish(draft, (struct wish){ .query = { TOPIC_ONE_MODE, name_of(&mode.timing) } });
	edid_note(draft->notes, "%s is the preferred mode", edid_mode_phrase(&mode.timing).text);
	return true;
}
