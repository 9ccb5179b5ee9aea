/* The edits of YCbCr, audio and bit depth, and of the extensions as a whole. */
#include "codec/descriptor.h"
#include "codec/modes.h"
#include "edit/blocks.h"
#include "edit/change.h"
#include "edit/edit.h"
#include "util/typed.h"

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
	struct change change;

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
	edid_start_change(&change, draft);
	edid_clear_fact(&change, &edid_ycbcr_fact);
	return edid_end_removal(&change, TOPIC_COLOR);
}

static bool add_stereo(struct draft *draft)
{
	/* LPCM in two channels; 32, 44.1 and 48 kHz; 16, 20 and 24 bits. */
	static const uint8_t stereo[AUDIO_SIZE] = { 0x09, 0x07, 0x07 };
	struct edid_data_block formats;
	struct edid_data_block speakers;

	if (!edid_add_cta_block(draft, EDID_CTA_AUDIO, 0, CTA_PAYLOAD_AT + AUDIO_SIZE, NULL,
	                        &formats))
		return false;
	memcpy(draft->bytes + formats.offset + CTA_PAYLOAD_AT, stereo, sizeof(stereo));
	if (!edid_add_cta_block(draft, EDID_CTA_SPEAKERS, 0, SPEAKERS_SIZE, &formats, &speakers))
		return false;
	bits_put(draft->bytes + speakers.offset, SPEAKERS_FRONT_PAIR, true);
	for (size_t at = 0;
	     (at = edid_find_extension(draft->bytes, draft->size, EDID_EXTENSION_CTA, at));)
		if (bits_get(draft->bytes + at, CTA_REVISION) > 1)
			bits_put(draft->bytes + at, CTA_BASIC_AUDIO, true);
	return true;
}

bool edid_edit_audio(struct draft *draft, const char *value, struct edid_error *error)
{
	const struct phrase plain = edid_plain_value(value, "");
	const bool is_none = !strcmp(plain.text, "none") || !strcmp(plain.text, "off");
	struct change change;

	if (!is_none && strcmp(plain.text, "stereo") != 0)
		return edid_fail(error, 0, "expected none or stereo");
	edid_start_change(&change, draft);
	edid_clear_fact(&change, &edid_audio_fact);
	if (is_none)
		return edid_end_removal(&change, TOPIC_AUDIO);
	if (!edid_require_digital(draft, error))
		return false;
	if (!add_stereo(draft))
		return edid_fail_for_room(draft, "an audio block", error);
	edid_note(draft->notes, "the audio is now stereo LPCM at 32 to 48 kHz%s%s",
	          change.list.length ? "; replaced: " : "", change.names);
	add_wish(draft, (struct wish){ .query.topic = TOPIC_AUDIO });
	return true;
}

static void set_depth(const uint8_t *edid, const struct fact_copy *copy, void *context)
{
	struct change *const change = context;

	(void)edid;
	if (copy->size >= bits_end(copy->place->bits)) {
		edid_put_copy_depth(change->draft->bytes, copy, change->value);
		edid_name_place(change, copy->place->name);
	}
}

/* Deep colour in YCbCr is not added, but it may not go beyond that in RGB. */
static void limit_ycbcr_depth(struct draft *draft)
{
	const struct display display = display_of(draft);
	const uint32_t deep = field_of(&display, display.hdmi, HDMI_DEEP_COLOR);

	if (!deep && field_of(&display, display.hdmi, HDMI_DEEP_YCBCR444))
		bits_put(draft->bytes + display.hdmi.offset, HDMI_DEEP_YCBCR444, false);
	if (field_of(&display, display.forum, FORUM_YCBCR420_DEPTHS))
		bits_put(draft->bytes + display.forum.offset, FORUM_YCBCR420_DEPTHS,
		         field_of(&display, display.forum, FORUM_YCBCR420_DEPTHS) & deep);
}

static void note_depth_on_link(struct draft *draft, uint32_t depth)
{
	const struct display display = display_of(draft);
	const uint32_t khz = display.summary.preferred.pixel_clock_khz;
	const uint32_t tmds_khz =
		is_tmds(&display) && !field_of(&display, display.forum, FORUM_MAX_FRL)
			? edid_linux_tmds_khz(&display)
			: 0;

	if (edid_linux_depth(&display) != depth)
		edid_note(draft->notes, "warning: Linux finds no place for that depth in this "
		                        "EDID, so its drivers use another");
	else if (depth > 8 && (khz > edid_link_khz(&display.link, depth, false) ||
	                       (tmds_khz && khz / 8 * depth > tmds_khz)))
		edid_note(draft->notes,
		          "warning: at %u bits, %s is more than %s, so drivers will use fewer bits "
		          "for it",
		          depth, edid_mode_phrase(&display.summary.preferred).text,
		          tmds_khz ? "the display's TMDS limit" : "the link carries");
}

bool edid_edit_depth(struct draft *draft, const char *value, struct edid_error *error)
{
	const struct phrase plain = edid_plain_value(value, "bits");
	struct edid_data_block hdmi =
		edid_find_cta_block(draft->bytes, draft->size, EDID_CTA_VENDOR, EDID_OUI_HDMI);
	struct change change;

	edid_start_change(&change, draft);
	if (!edid_parse_digits(plain.text, strlen(plain.text), 10, &change.value) ||
	    change.value < 6 || change.value > 16 || change.value % 2)
		return edid_fail(error, 0,
		                 "expected the bits for each colour: 6, 8, 10, 12, 14 or 16");
	if (hdmi.size && change.value > 8 && !edid_grow_block(draft, &hdmi, HDMI_DEEP_COLOR))
		return edid_fail_for_room(draft, "HDMI's deep colour", error);
	edid_each_copy(draft->bytes, draft->size, &edid_depth_fact, set_depth, &change);
	if (!change.list.length && !hdmi.size)
		return edid_fail(error, 0,
		                 "only a digital EDID 1.4, an HDMI block or DisplayID has a place "
		                 "for the bit depth");
	limit_ycbcr_depth(draft);
	edid_note(draft->notes, "the depth is now %u bits%s%s", change.value,
	          change.list.length ? ", in: " : "", change.names);
	note_depth_on_link(draft, change.value);
	return true;
}

bool edid_edit_one_block(struct draft *draft, const char *value, struct edid_error *error)
{
	const struct edid_summary before = edid_summary_of(draft->bytes, draft->size);
	const bool had_hdmi = display_of(draft).hdmi.size;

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
	draft->one_block = true;
	bits_put(draft->bytes, BASE_EXTENSION_COUNT, 0);
	return true;
}
