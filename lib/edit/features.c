/* The edits of what a display can do: YCbCr, audio, variable refresh, HDR, and its extensions. */
#include <string.h>

#include "codec/descriptor.h"
#include "codec/facts.h"
#include "codec/modes.h"
#include "codec/summary.h"
#include "edit/blocks.h"
#include "edit/edit.h"

#define NO_ROOM_FOR "there is no room in this EDID for "

/* The places that an edit has changed. */
struct change {
	struct draft *draft;
	char names[MESSAGE_CAPACITY];
	struct text list;
	struct edid_data_block doomed;
	struct rate_range range;
	uint32_t nits;
	const char *misfit; /* A place that cannot hold the new value. */
};

static void start_change(struct change *change, struct draft *draft)
{
	*change = (struct change){ .draft = draft };
	change->list = TEXT_ON(change->names);
}

static void name_place(struct change *change, const char *name)
{
	if (!strstr(change->names, name))
		edid_print(&change->list, "%s%s", change->list.length ? ", " : "", name);
}

static void clear_copy(const uint8_t *edid, const struct fact_copy *copy, void *context)
{
	struct change *const change = context;
	const uint32_t bits = copy->place->bits;
	const bool is_sdr = copy->place->tag == EDID_CTA_HDR_STATIC &&
	                    !bits_get_within(edid + copy->offset, copy->size, HDR_EOTFS);

	/* A block may end in the middle of a place. */
	for (uint32_t spans = bits; spans; spans = high_span(spans)) {
		for (uint32_t bit = span_start(low_span(spans));
		     bit < span_start(low_span(spans)) + span_width(low_span(spans)); bit++) {
			if (bits_get_within(edid + copy->offset, copy->size, SPAN(0, bit, 1))) {
				bits_put(change->draft->bytes + copy->offset, SPAN(0, bit, 1), 0);
				name_place(change, copy->place->name);
			}
		}
	}
	if (!bits && !is_sdr) {
		change->doomed = copy->block;
		name_place(change, copy->place->name);
	}
}

/* Removing a data block moves the others, so they go one at a time. */
static void clear_fact(struct change *change, const struct fact *fact)
{
	do {
		change->doomed.size = 0;
		edid_each_copy(change->draft->bytes, change->draft->size, fact, clear_copy, change);
		if (change->doomed.size)
			edid_remove_block(change->draft, &change->doomed);
	} while (change->doomed.size);
}

static bool remove_fact(struct draft *draft, const struct fact *fact, const char *name)
{
	struct change change;

	start_change(&change, draft);
	clear_fact(&change, fact);
	edid_note(draft->notes,
	          change.list.length ? "removed %s from: %s" : "there is no %s to remove%s", name,
	          change.names);
	return true;
}

void edid_put_only_modes(struct text *text, const struct draft *draft, size_t start, size_t end)
{
	const size_t length = text->length;

	for (struct edid_mode mode = { 0 }; edid_next_mode(draft->bytes, draft->size, &mode);) {
		bool is_only = mode.offset >= start && mode.offset < end;

		for (struct edid_mode other = { 0 };
		     is_only && edid_next_mode(draft->bytes, draft->size, &other);)
			is_only = !same_size_and_rate(&other.timing, &mode.timing) ||
			          (other.offset >= mode.offset && other.offset < end);
		if (is_only)
			edid_print(text, "%s%s", text->length > length ? ", " : "",
			           edid_mode_phrase(&mode.timing).text);
	}
	edid_puts(text, text->length > length ? "" : "no mode");
}

bool edid_edit_rgb_only(struct draft *draft, const char *value, struct edid_error *error)
{
	(void)value;
	(void)error;
	for (struct edid_data_block block = { 0 };
	     edid_next_data_block(draft->bytes, draft->size, &block);) {
		if (is_data_block(&block, EDID_EXTENSION_CTA, EDID_CTA_YCBCR420_VIDEO)) {
			struct text *const note = edid_start_note(draft->notes, "");

			edid_puts(note, "warning: modes that were YCbCr 4:2:0 only are gone: ");
			edid_put_only_modes(note, draft, block.offset, block.offset + block.size);
		}
	}
	return remove_fact(draft, &edid_ycbcr_fact, "YCbCr");
}

static bool is_displayport(const struct draft *draft)
{
	return base_revision(draft->bytes) >= 4 &&
	       bits_get(draft->bytes, BASE_INTERFACE) == INTERFACE_DISPLAYPORT;
}

static bool has_hdmi(const struct draft *draft)
{
	return edid_find_cta_block(draft->bytes, draft->size, EDID_CTA_VENDOR, EDID_OUI_HDMI).size;
}

static bool refuse_analog(const struct draft *draft, struct edid_error *error)
{
	return !bits_get(draft->bytes, BASE_DIGITAL) &&
	       !edid_fail(error, 0, "the input is analog, and an analog link cannot carry that");
}

static void note_dvi(struct draft *draft, const char *what)
{
	if (!has_hdmi(draft) && !is_displayport(draft))
		edid_note(draft->notes,
		          "warning: there is no HDMI block, so a source sends %s over DisplayPort "
		          "only",
		          what);
}

bool edid_edit_audio(struct draft *draft, const char *value, struct edid_error *error)
{
	/* LPCM in two channels; 32, 44.1 and 48 kHz; 16, 20 and 24 bits. */
	static const uint8_t stereo[AUDIO_SIZE] = { 0x09, 0x07, 0x07 };
	const uint32_t front_pair = BIT(1, 0);
	struct edid_data_block formats;
	struct edid_data_block speakers;
	struct change change;

	if (!strcmp(value, "none"))
		return remove_fact(draft, &edid_audio_fact, "audio");
	if (strcmp(value, "stereo") != 0)
		return edid_fail(error, 0, "expected none or stereo");
	if (refuse_analog(draft, error))
		return false;
	start_change(&change, draft);
	clear_fact(&change, &edid_audio_fact);
	if (!edid_add_cta_block(draft, EDID_CTA_AUDIO, 0, CTA_PAYLOAD_AT + AUDIO_SIZE, NULL,
	                        &formats))
		return edid_fail(error, 0, NO_ROOM_FOR "an audio block");
	memcpy(draft->bytes + formats.offset + CTA_PAYLOAD_AT, stereo, sizeof(stereo));
	if (!edid_add_cta_block(draft, EDID_CTA_SPEAKERS, 0, bits_end(SPEAKERS_RESERVED), &formats,
	                        &speakers))
		return edid_fail(error, 0, NO_ROOM_FOR "the speakers");
	bits_put(draft->bytes + speakers.offset, front_pair, true);
	for (size_t at = EDID_BLOCK_SIZE; at < draft->size; at += EDID_BLOCK_SIZE)
		if (draft->bytes[at] == EDID_EXTENSION_CTA &&
		    bits_get(draft->bytes + at, CTA_REVISION) > 1)
			bits_put(draft->bytes + at, CTA_BASIC_AUDIO, true);
	edid_note(draft->notes, "the audio is now stereo LPCM at 32 to 48 kHz%s%s",
	          change.list.length ? "; replaced: " : "", change.names);
	note_dvi(draft, "audio");
	return true;
}

/* The range limits must still cover the fastest mode. */
static void set_range(const uint8_t *edid, const struct fact_copy *copy, void *context)
{
	struct change *const change = context;
	const struct rate_range old = edid_copy_range(edid, copy);
	struct rate_range range = change->range;

	if (copy->place->host == IN_RANGE_LIMITS) {
		const struct edid_timing fastest = edid_fastest_timing(edid, change->draft->size);

		range.most = MAX(range.most, MIN(old.most, timing_hertz(&fastest)));
	}
	if (edid_put_copy_range(change->draft->bytes, copy, range))
		name_place(change, copy->place->name);
	else if (old.most)
		change->misfit = copy->place->name;
}

/* Adaptive sync on DisplayPort: Linux takes it from bare range limits (drm_get_monitor_range()). */
static void offer_adaptive_sync(struct draft *draft)
{
	const uint8_t *const found =
		edid_find_descriptor(draft->bytes, EDID_DESCRIPTOR_RANGE_LIMITS);
	const size_t at = found ? (size_t)(found - draft->bytes) : edid_free_slot(draft);
	uint8_t *const limits = draft->bytes + at;

	if (!at || base_revision(draft->bytes) < 4)
		return;
	if (!found) {
		memset(limits, 0, DESCRIPTOR_SIZE);
		bits_put(limits, DESCRIPTOR_TAG, TAG_RANGE_LIMITS);
		for (struct edid_mode mode = { 0 };
		     edid_next_mode(draft->bytes, draft->size, &mode);)
			edid_widen_range_limits(draft, &mode.timing);
	}
	bits_put(limits, RANGE_FORMULA, RANGE_ONLY);
	memcpy(limits + RANGE_PARAMETERS_AT, RANGE_PADDING, RANGE_PARAMETERS_SIZE);
	bits_put(draft->bytes, BASE_CONTINUOUS, true);
}

/* Limits that are no copy of the range must still hold it. */
static void widen_rate_limits(struct draft *draft, struct rate_range range)
{
	const uint8_t *const found =
		edid_find_descriptor(draft->bytes, EDID_DESCRIPTOR_RANGE_LIMITS);

	for (size_t i = 0; found && i < 2; i++)
		edid_widen_rate_limits(draft, (size_t)(found - draft->bytes),
		                       (i ? range.most : range.least) * 1000);
}

static bool parse_range(const char *value, struct rate_range *range)
{
	const size_t first = strcspn(value, "-");

	return value[first] && edid_parse_digits(value, first, 10, &range->least) &&
	       edid_parse_digits(value + first + 1, strlen(value + first + 1), 10, &range->most) &&
	       range->least && range->least < range->most && range->most <= 1023;
}

static bool add_freesync(struct change *change)
{
	const bool is_wide = change->range.most > bits_max(FREESYNC_MAX_HZ);
	struct edid_data_block block;

	if (!edid_add_cta_block(change->draft, EDID_CTA_VENDOR, EDID_OUI_AMD,
	                        is_wide ? bits_end(FREESYNC_WIDE_MAX_HZ) + 5
	                                : bits_end(FREESYNC_MAX_HZ) + 1,
	                        NULL, &block))
		return false;
	bits_put(change->draft->bytes + block.offset, FREESYNC_VERSION, is_wide ? 3 : 1);
	bits_put(change->draft->bytes + block.offset, FREESYNC_SUPPORTED, true);
	edid_each_copy_in(change->draft->bytes, &block, &edid_vrr_range_fact, set_range, change);
	return change->list.length;
}

bool edid_edit_vrr(struct draft *draft, const char *value, struct edid_error *error)
{
	const struct edid_summary summary = edid_summary_of(draft->bytes, draft->size);
	const struct edid_timing fastest = edid_fastest_timing(draft->bytes, draft->size);
	struct edid_data_block forum = edid_find_forum_block(draft->bytes, draft->size);
	struct change change;

	if (!strcmp(value, "off"))
		return remove_fact(draft, &edid_vrr_fact, "variable refresh");
	start_change(&change, draft);
	if (!parse_range(value, &change.range))
		return edid_fail(error, 0, "expected MIN-MAX in Hz, such as 48-144, or off");
	if (refuse_analog(draft, error))
		return false;
	/* A display that lacks HDMI's own kind of variable refresh does not gain it by a new range.
	 */
	if (forum.size &&
	    !edid_find_cta_block(draft->bytes, draft->size, EDID_CTA_VENDOR, EDID_OUI_AMD).size &&
	    change.range.least <= bits_max(FORUM_VRR_MIN))
		edid_grow_block(draft, &forum, FORUM_VRR_MAX);
	if (!has_hdmi(draft) && (!summary.max_vrr_hz || is_displayport(draft)))
		offer_adaptive_sync(draft);
	edid_each_copy(draft->bytes, draft->size, &edid_vrr_range_fact, set_range, &change);
	if (change.misfit)
		return edid_fail(error, 0, "%s cannot hold a range of %u to %u Hz", change.misfit,
		                 change.range.least, change.range.most);
	if (!change.list.length && !add_freesync(&change))
		return edid_fail(error, 0, NO_ROOM_FOR "that range");
	widen_rate_limits(draft, change.range);
	edid_note(draft->notes, "variable refresh now runs from %u to %u Hz, in: %s",
	          change.range.least, change.range.most, change.names);
	if (change.range.most > timing_hertz(&fastest))
		edid_note(draft->notes, "warning: the fastest mode has only %u Hz",
		          timing_hertz(&fastest));
	return true;
}

static void set_nits(const uint8_t *edid, const struct fact_copy *copy, void *context)
{
	struct change *const change = context;

	if (edid_copy_nits(edid, copy) ||
	    (copy->place->tag == EDID_CTA_HDR_STATIC && copy->size >= bits_end(HDR_MAX))) {
		edid_put_copy_nits(change->draft->bytes, copy, change->nits);
		name_place(change, copy->place->name);
	}
}

static bool need_block(struct draft *draft, uint32_t tag, uint32_t bits,
                       struct edid_data_block *block)
{
	*block = edid_find_cta_block(draft->bytes, draft->size, tag, 0);
	return block->size ? edid_grow_block(draft, block, bits)
	                   : edid_add_cta_block(draft, tag, 0, bits_end(bits), NULL, block);
}

/* The average may not exceed the peak, and the minimum is stored as a share of the peak. */
static void follow_peak(uint8_t *hdr, size_t size, uint32_t old_peak)
{
	const uint32_t peak = bits_get(hdr, HDR_MAX);
	const uint32_t average = bits_get(hdr, HDR_AVERAGE);
	const int64_t least = edid_hdr_min_luminance(bits_get_within(hdr, size, HDR_MIN), old_peak);
	uint32_t code = 0;

	bits_put(hdr, HDR_AVERAGE, average && average != old_peak ? MIN(average, peak) : peak);
	while (code < bits_max(HDR_MIN) &&
	       edid_hdr_min_luminance(code, peak) + edid_hdr_min_luminance(code + 1, peak) <
	               2 * least)
		code++;
	if (size >= bits_end(HDR_MIN))
		bits_put(hdr, HDR_MIN, code);
}

bool edid_edit_hdr(struct draft *draft, const char *value, struct edid_error *error)
{
	struct edid_data_block block;
	struct change change;

	if (!strcmp(value, "off"))
		return remove_fact(draft, &edid_hdr_fact, "HDR");
	start_change(&change, draft);
	if (!edid_parse_digits(value, strlen(value), 10, &change.nits) || change.nits < 51 ||
	    change.nits > 10000)
		return edid_fail(error, 0, "expected the peak in nits, from 51 to 10000, or off");
	if (refuse_analog(draft, error))
		return false;
	if (!need_block(draft, EDID_CTA_COLORIMETRY, COLORIMETRY_RESERVED, &block))
		return edid_fail(error, 0, NO_ROOM_FOR "the colorimetry");
	bits_put(draft->bytes + block.offset, COLORIMETRY_BT2020_RGB, true);
	if (!need_block(draft, EDID_CTA_HDR_STATIC, HDR_AVERAGE, &block))
		return edid_fail(error, 0, NO_ROOM_FOR "an HDR block");

	uint8_t *const hdr = draft->bytes + block.offset;
	const uint32_t old_peak = bits_get(hdr, HDR_MAX);

	bits_put(hdr, JOIN(HDR_SDR_GAMMA, HDR_ST2084), 3);
	bits_put(hdr, HDR_METADATA_TYPE_1, true);
	edid_each_copy(draft->bytes, draft->size, &edid_peak_nits_fact, set_nits, &change);
	follow_peak(hdr, block.size, old_peak);
	edid_note(draft->notes,
	          "HDR is now ST 2084 with BT.2020 and a peak of %u nits, the nearest that fits, "
	          "in: %s",
	          edid_summary_of(draft->bytes, draft->size).max_nits, change.names);
	note_dvi(draft, "HDR");
	return true;
}

bool edid_edit_one_block(struct draft *draft, const char *value, struct edid_error *error)
{
	const struct edid_summary before = edid_summary_of(draft->bytes, draft->size);
	const bool had_hdmi = has_hdmi(draft);

	(void)value;
	if (draft->size > EDID_BLOCK_SIZE &&
	    !edid_next_mode(draft->bytes, EDID_BLOCK_SIZE, &(struct edid_mode){ 0 }))
		return edid_fail(error, 0,
		                 "all the modes are in the extensions, so none would be left");
	if (draft->size > EDID_BLOCK_SIZE) {
		struct text *const note = edid_start_note(draft->notes, "");

		edid_print(note, "dropped %zu extension block%s. Lost: ",
		           draft->size / EDID_BLOCK_SIZE - 1,
		           plural(draft->size / EDID_BLOCK_SIZE - 1));
		edid_put_only_modes(note, draft, EDID_BLOCK_SIZE, draft->size);
		edid_print(
			note, "%s%s%s%s", had_hdmi ? "; HDMI signalling" : "",
			before.has_audio ? "; audio" : "", claims_hdr(&before) ? "; HDR" : "",
			before.max_vrr_hz &&
					!edid_summary_of(draft->bytes, EDID_BLOCK_SIZE).max_vrr_hz
				? "; variable refresh"
				: "");
	} else {
		edid_note(draft->notes,
		          bits_get(draft->bytes, BASE_EXTENSION_COUNT)
		                  ? "set the extension count to 0. What the missing extension "
		                    "held, such as audio or faster modes, is lost"
		                  : "there is no extension to drop");
	}
	draft->size = EDID_BLOCK_SIZE;
	bits_put(draft->bytes, BASE_EXTENSION_COUNT, 0);
	return true;
}
