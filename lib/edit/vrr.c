/* The edit of variable refresh. Each system reads it from another place: see lib/systems. */
#include "codec/descriptor.h"
#include "codec/modes.h"
#include "edit/blocks.h"
#include "edit/change.h"
#include "edit/edit.h"
#include "edit/room.h"
#include "util/typed.h"

enum { LEAST_FORUM_MAX_HZ = 100 };

static void set_range(const uint8_t *edid, const struct fact_copy *copy, void *context)
{
	struct change *const change = context;
	const struct rate_range old = edid_copy_range(edid, copy);
	const struct edid_timing fastest = edid_fastest_timing(edid, change->draft->size);
	struct rate_range range = change->range;

	/* The range limits must still cover the fastest mode. */
	if (copy->place->host == IN_RANGE_LIMITS)
		range.most = MAX(range.most, MIN(old.most, timing_hertz(&fastest)));
	/* The Forum's 0 means the rate of the mode in use, and it has no other way to say under
	 * 100. */
	if (copy->place->oui == EDID_OUI_HDMI_FORUM &&
	    (range.most < LEAST_FORUM_MAX_HZ ||
	     (old.least && !old.most &&
	      range.most == edid_top_video_hertz(edid, change->draft->size))))
		range.most = 0;
	if (edid_put_copy_range(change->draft->bytes, copy, range))
		edid_name_place(change, copy->place->name);
	else if (old.least)
		change->misfit = copy->place->name;
}

/* The last resort: a second timing works as well in an extension. */
static bool move_second_timing(struct draft *draft)
{
	uint8_t timing[DESCRIPTOR_SIZE];

	memcpy(timing, draft->bytes + slot_offset(1), sizeof(timing));
	if (!is_timing(timing) || edid_has_module_revision(draft->bytes, slot_offset(1)) ||
	    !(edid_place_in_cta(draft, timing, EDID_BLOCK_SIZE) ||
	      edid_place_in_new_cta(draft, timing)))
		return false;
	edid_remove_descriptor(draft, slot_offset(1));
	edid_note(draft->notes, "made room: moved the second timing to an extension");
	return true;
}

static size_t add_range_limits(struct draft *draft)
{
	uint8_t limits[DESCRIPTOR_SIZE] = { 0 };

	bits_put(limits, DESCRIPTOR_TAG, TAG_RANGE_LIMITS);
	if (!edid_place_in_base(draft, limits, LOSS_PART_NUMBER) &&
	    !(move_second_timing(draft) && edid_place_in_base(draft, limits, LOSS_NONE)))
		return 0;
	for (struct edid_mode mode = { 0 }; edid_next_mode(draft->bytes, draft->size, &mode);)
		edid_widen_range_limits(draft, &mode.timing);
	return edid_find_tag(draft->bytes, TAG_RANGE_LIMITS);
}

static void set_formula(uint8_t *limits, enum range_formula formula)
{
	bits_put(limits, RANGE_FORMULA, formula);
	memcpy(limits + RANGE_PARAMETERS_AT, RANGE_PADDING, RANGE_PARAMETERS_SIZE);
}

static void offer_on_displayport(struct draft *draft)
{
	size_t at = edid_find_tag(draft->bytes, TAG_RANGE_LIMITS);

	if (base_revision(draft->bytes) < 4 || !(at || (at = add_range_limits(draft))))
		return;
	set_formula(draft->bytes + at, RANGE_ONLY);
	bits_put(draft->bytes, BASE_CONTINUOUS, true);
}

static bool add_freesync(struct draft *draft, struct rate_range range)
{
	const bool is_wide = range.most > bits_max(FREESYNC_MAX_HZ);
	struct edid_data_block block;

	if (!edid_add_to_first_cta(draft, EDID_CTA_VENDOR, EDID_OUI_AMD,
	                           is_wide ? bits_end(FREESYNC_WIDE_MAX_HZ) + 5
	                                   : bits_end(FREESYNC_MAX_HZ) + 1,
	                           &block))
		return false;
	bits_put(draft->bytes + block.offset, FREESYNC_VERSION, is_wide ? 3 : 1);
	bits_put(draft->bytes + block.offset, FREESYNC_SUPPORTED, true);
	return true;
}

/* A display that has only FreeSync does not gain HDMI's own kind of variable refresh by a range. */
static bool offer_on_hdmi(struct draft *draft, struct rate_range range)
{
	struct edid_data_block forum = edid_find_forum_block(draft->bytes, draft->size);

	if (edid_first_cta_block(draft->bytes, draft->size, EDID_CTA_VENDOR, EDID_OUI_AMD).size)
		return true;
	if (forum.size && range.least <= bits_max(FORUM_VRR_MIN))
		edid_grow_block(draft, &forum, FORUM_VRR_MAX);
	return add_freesync(draft, range);
}

/* Limits that are no copy of the range must still hold it. */
static void widen_rate_limits(struct draft *draft, struct rate_range range)
{
	const size_t at = edid_find_tag(draft->bytes, TAG_RANGE_LIMITS);

	if (at) {
		edid_widen_rate_limits(draft, at, range.least * 1000);
		edid_widen_rate_limits(draft, at, range.most * 1000);
	}
}

static struct rate_range rates_of_modes(const struct draft *draft)
{
	struct rate_range rates = { UINT32_MAX, 0 };

	for (struct edid_mode mode = { 0 }; edid_next_mode(draft->bytes, draft->size, &mode);) {
		rates.least = MIN(rates.least, edid_timing_millihertz(&mode.timing) / 1000);
		rates.most = MAX(rates.most, timing_hertz(&mode.timing));
	}
	return rates;
}

/* amdgpu takes bare range limits as a range even without continuous frequency. */
static void stop_bare_limits(struct change *change)
{
	struct draft *const draft = change->draft;
	const struct rate_range rates = rates_of_modes(draft);

	while (!bits_get(draft->bytes, BASE_CONTINUOUS) &&
	       range_span(edid_bare_limits(draft->bytes)) > NARROW_RANGE_HZ) {
		const size_t at = edid_find_tag(draft->bytes, TAG_RANGE_LIMITS);
		const bool is_bare = bits_get(draft->bytes + at, RANGE_FORMULA) == RANGE_ONLY;
		const struct edid_range_limits old = edid_range_limits(draft->bytes, at);

		edid_name_place(change, "the range limits");
		if (is_bare && base_revision(draft->bytes) < 4) {
			set_formula(draft->bytes + at, RANGE_GTF);
		} else if (is_bare && rates.least && rates.most < UINT8_MAX &&
		           range_span(rates) <= NARROW_RANGE_HZ &&
		           old.max_vertical_hz - old.min_vertical_hz > NARROW_RANGE_HZ) {
			bits_put(draft->bytes + at, RANGE_WIDE_MIN_HZ, rates.least);
			bits_put(draft->bytes + at, RANGE_WIDE_MAX_HZ, rates.most);
		} else {
			edid_remove_descriptor(draft, at);
			edid_note(draft->notes,
			          "removed the range descriptor, which amdgpu would take for "
			          "variable refresh; EDID 1.4 does without it");
		}
	}
}

static bool parse_range(const char *value, struct rate_range *range)
{
	const size_t first = strcspn(value, "-");

	return value[first] && edid_parse_digits(value, first, 10, &range->least) &&
	       edid_parse_digits(value + first + 1, strlen(value + first + 1), 10, &range->most) &&
	       range->least && range->least < range->most && range->most <= 1023;
}

static bool offer_range(struct change *change, struct edid_error *error)
{
	struct draft *const draft = change->draft;
	const struct display display = display_of(draft);
	const struct rate_range range = change->range;

	if (!is_tmds(&display))
		offer_on_displayport(draft);
	else if (!offer_on_hdmi(draft, range))
		return edid_fail_for_room(draft, "the FreeSync block", error);
	edid_each_copy(draft->bytes, draft->size, &edid_vrr_range_fact, set_range, change);
	if (change->misfit)
		return edid_fail(error, 0, "%s cannot hold a range of %u to %u Hz", change->misfit,
		                 range.least, range.most);
	widen_rate_limits(draft, range);
	return change->list.length ||
	       edid_fail(error, 0,
	                 "amdgpu and i915 read the range from a descriptor of EDID 1.4, and %s",
	                 base_revision(draft->bytes) < 4
	                         ? "this EDID is older"
	                         : "every descriptor here is a timing or the laptop maker's");
}

static void tell_range(const struct change *change)
{
	const struct draft *const draft = change->draft;
	const struct display display = display_of(draft);
	const struct edid_timing fastest = edid_fastest_timing(draft->bytes, draft->size);
	const struct rate_range limits = edid_bare_limits(draft->bytes);
	const bool stays_wider = !is_tmds(&display) && limits.most > change->range.most;

	edid_note(draft->notes, "variable refresh now runs from %u to %u Hz, in: %s",
	          change->range.least, stays_wider ? limits.most : change->range.most,
	          change->names);
	if (stays_wider)
		edid_note(draft->notes,
		          "warning: amdgpu and i915 get %u Hz as the maximum, not %u Hz: the range "
		          "must cover the fastest mode. To go lower, remove that mode first",
		          limits.most, change->range.most);
	if (change->range.most > timing_hertz(&fastest))
		edid_note(draft->notes, "warning: the fastest mode has only %u Hz",
		          timing_hertz(&fastest));
}

bool edid_edit_vrr(struct draft *draft, const char *value, struct edid_error *error)
{
	const struct phrase plain = edid_plain_value(value, "hz");
	struct change change;

	edid_start_change(&change, draft);
	if (!strcmp(plain.text, "off")) {
		edid_clear_fact(&change, &edid_vrr_fact);
		stop_bare_limits(&change);
		return edid_end_removal(&change, TOPIC_VRR);
	}
	if (!parse_range(plain.text, &change.range))
		return edid_fail(error, 0, "expected MIN-MAX in Hz, such as 48-144, or off");
	if (!edid_require_digital(draft, error) || !offer_range(&change, error))
		return false;
	tell_range(&change);
	add_wish(draft, (struct wish){ .query.topic = TOPIC_VRR });
	return true;
}
