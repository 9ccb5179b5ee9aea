/* Findings into words. */
#include <string.h>

#include "check/checker.h"
#include "codec/cta.h"
#include "codec/displayid.h"
#include "codec/modes.h"
#include "fields/walk.h"

enum { MODES_NAMED = 4 };

static const char *const wordings[] = {
#define MESSAGE(name, rule, wording) [name] = (wording),
#include "check/messages.h"
};

struct mode_list {
	struct text *text;
	size_t start, end;
	size_t count;
};

static void add_timing(struct mode_list *list, const struct edid_timing *timing)
{
	if (list->count++ < MODES_NAMED)
		edid_print(list->text, "%s%s", list->count > 1 ? ", " : "",
		           edid_mode_phrase(timing).text);
}

static void add_mode(const struct edid_mode *mode, void *context)
{
	struct mode_list *const list = context;

	if (mode->offset >= list->start && mode->offset < list->end)
		add_timing(list, &mode->timing);
}

static void end_list(const struct mode_list *list)
{
	if (!list->count)
		edid_puts(list->text, "no mode");
	if (list->count > MODES_NAMED)
		edid_print(list->text, " and %zu more", list->count - MODES_NAMED);
}

void edid_put_modes_between(struct text *text, const uint8_t *edid, size_t size, size_t start,
                            size_t end)
{
	struct mode_list list = { text, start, end, 0 };

	for (size_t block = block_start(start); block < end; block += EDID_BLOCK_SIZE)
		edid_each_block_mode(edid, size, block, add_mode, &list);
	end_list(&list);
}

static void put_later_sections(struct text *text, const uint8_t *edid, size_t size, size_t start)
{
	struct mode_list list = { text, start, size, 0 };

	for (size_t block = start; block < edid_usable_size(edid, size); block += EDID_BLOCK_SIZE)
		if (edid[block] == EDID_EXTENSION_DISPLAYID)
			edid_each_block_mode(edid, size, block, add_mode, &list);
	end_list(&list);
}

static bool is_listed(const uint8_t *edid, size_t size, const struct edid_timing *timing)
{
	for (struct edid_mode mode = { 0 }; edid_next_mode(edid, size, &mode);)
		if (same_size_and_rate(&mode.timing, timing))
			return true;
	return false;
}

static void put_dropped_block(struct text *text, const uint8_t *edid, size_t size, size_t at)
{
	const struct edid_data_block block = edid_describe_block(
		EDID_EXTENSION_CTA, edid + at, EDID_BLOCK_SIZE - at % EDID_BLOCK_SIZE);

	if (block.oui == EDID_OUI_HDMI &&
	    !edid_find_cta_block(edid, size, EDID_CTA_VENDOR, EDID_OUI_HDMI).size)
		edid_puts(text, "this HDMI block, and so drives the display as DVI, with no sound");
	else
		edid_puts(text, "the data block");
}

static void put_stranded(struct text *text, const uint8_t *edid, size_t size, size_t at)
{
	const size_t end = MIN(size, block_start(at) + CHECKSUM_AT);
	struct mode_list list = { .text = text };

	for (; at + DESCRIPTOR_SIZE <= end && edid_is_credible_timing(edid, at);
	     at += DESCRIPTOR_SIZE) {
		const struct edid_timing timing = edid_detailed_timing(edid, at);

		if (is_listed(edid, size, &timing))
			continue;
		if (!list.count)
			edid_print(text, ", and misreads the timings from 0x%02zx, so it loses ",
			           at);
		add_timing(&list, &timing);
	}
	if (list.count)
		end_list(&list);
}

static void put_stranded_displayid(struct text *text, const uint8_t *edid, size_t size, size_t at)
{
	const size_t end = MIN(size, block_start(at) + CHECKSUM_AT);
	const struct edid_data_block block = { EDID_EXTENSION_DISPLAYID,
		                               .tag = at < size ? edid[at] : 0 };
	struct mode_list list = { .text = text };

	for (at += DATA_PAYLOAD_AT; is_timing_block(&block) && at + TYPE_VII_TIMING_SIZE <= end;
	     at += TYPE_VII_TIMING_SIZE) {
		const struct edid_timing timing = edid_type_vii_timing(edid + at, block.tag);

		if (axis_back_porch(&timing.horizontal) < 0)
			break;
		edid_puts(text, list.count ? "" : ", so it loses ");
		add_timing(&list, &timing);
	}
	if (list.count)
		end_list(&list);
}

static bool is_mark(const char *at, const char *mark)
{
	return !strncmp(at, mark, strlen(mark));
}

void edid_put_finding(struct text *text, const struct edid_finding *finding, const uint8_t *edid,
                      size_t size)
{
	const int32_t *number = finding->numbers;
	const char *rest = wordings[finding->message_id];

	for (const char *mark; (mark = strchr(rest, '{')); rest = strchr(mark, '}') + 1) {
		edid_put(text, rest, (size_t)(mark - rest));
		if (is_mark(mark, "{}")) {
			edid_print(text, "%d", *number++);
		} else if (is_mark(mark, "{x}")) {
			edid_print(text, "0x%02x", (unsigned)*number++);
		} else if (is_mark(mark, "{3}")) {
			edid_puts(text, edid_decimal(*number++, 3).text);
		} else if (is_mark(mark, "{axis}")) {
			edid_puts(text, *number++ ? "vertical" : "horizontal");
		} else if (is_mark(mark, "{stranded}")) {
			put_stranded(text, edid, size, (size_t)*number++);
		} else if (is_mark(mark, "{block}")) {
			put_dropped_block(text, edid, size, finding->offset);
		} else if (is_mark(mark, "{displayid}")) {
			put_stranded_displayid(text, edid, size, (size_t)*number++);
		} else if (is_mark(mark, "{sections}")) {
			put_later_sections(text, edid, size, (size_t)*number++);
		} else if (is_mark(mark, "{modes}")) {
			edid_put_modes_between(text, edid, size, (size_t)number[0],
			                       (size_t)number[1]);
			number += 2;
		} else {
			edid_path_at(edid, size, finding->offset, finding->bit, text);
		}
	}
	edid_puts(text, rest);
}

bool edid_finding_message(const struct edid_finding *finding, const uint8_t *edid, size_t size,
                          char *message, size_t capacity)
{
	struct text text = edid_text_on(message, capacity);

	edid_put_finding(&text, finding, edid, size);
	return !text.failed;
}
