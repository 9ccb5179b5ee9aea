/* Takes one entry out of any kind of list of modes. */
#include "codec/descriptor.h"
#include "codec/modes.h"
#include "edit/blocks.h"

static struct edid_data_block block_at(const struct draft *draft, size_t offset)
{
	struct edid_data_block block = data_blocks_from(block_start(offset));

	while (edid_next_data_block_in(draft->bytes, &block) && block.offset != offset)
		;
	return block;
}

static void remove_from_timing_block(uint8_t *extension, const struct mode_record *record)
{
	const size_t at = record->offset % EDID_BLOCK_SIZE;

	memmove(extension + at, extension + at + record->size, CHECKSUM_AT - at - record->size);
	memset(extension + CHECKSUM_AT - record->size, 0, record->size);
	extension[VTB_COUNTS_AT + (record->kind == LIST_DETAILED   ? 0
	                           : record->kind == LIST_CVT_CODE ? 1
	                                                           : 2)]--;
}

static void remove_from_data_block(struct draft *draft, const struct mode_record *record)
{
	struct edid_data_block block = block_at(draft, record->list);
	uint8_t *const video = draft->bytes + block.offset +
	                       edid_hdmi_video_at(draft->bytes + block.offset, block.size);

	if (record->kind == LIST_HDMI_VICS)
		bits_put(video, HDMI_VIC_COUNT, bits_get(video, HDMI_VIC_COUNT) - 1);
	if (record->kind != LIST_HDMI_VICS &&
	    block.size == edid_list_forms[record->kind].first + record->size)
		edid_remove_block(draft, &block);
	else
		edid_splice(draft, &block, record->offset - block.offset, record->size, 0);
}

/* A CVT code names a preferred rate, and with no rate left it is unused. */
static void tidy_cvt_code(uint8_t *code)
{
	const uint32_t preferred = BITS(CVT_RATES_AT, 6, 5);
	const uint32_t rates = bits_get(code, BITS(CVT_RATES_AT, 4, 0));
	const uint32_t offered =
		(rates >> 4 & 1) | ((rates >> 3 | rates) & 1) << 1 | (rates & 4) | (rates & 2) << 2;

	while (offered && !(offered >> bits_get(code, preferred) & 1))
		bits_put(code, preferred, (bits_get(code, preferred) + 1) % 4);
	if (!offered)
		memset(code, 0, CVT_CODE_SIZE);
}

static bool remove_record(struct draft *draft, const struct edid_mode *mode)
{
	const struct mode_record record = edid_mode_record(draft->bytes, mode);
	uint8_t *const bytes = draft->bytes + record.offset;
	uint8_t *const extension = draft->bytes + block_start(record.offset);
	const bool is_in_timing_block =
		extension > draft->bytes && *extension == EDID_EXTENSION_VIDEO_TIMINGS;

	if (edid_mode_flag(&record))
		bits_put(bytes, edid_mode_flag(&record), false);
	else if (record.kind == LIST_FORMATS)
		return false;
	else if (is_in_timing_block)
		remove_from_timing_block(extension, &record);
	else if (record.kind == LIST_STANDARD)
		bits_put(bytes, STANDARD_CODE, STANDARD_UNUSED);
	else if (record.kind == LIST_DETAILED)
		edid_remove_descriptor(draft, record.offset);
	else
		remove_from_data_block(draft, &record);
	if (record.kind == LIST_CVT_CODE)
		tidy_cvt_code(bytes);
	return true;
}

/* A video format's rates share their flags, so it can only go whole. */
bool edid_remove_entry(struct draft *draft, const struct edid_mode *mode, bool is_any_rate,
                       struct edid_error *error)
{
	const struct mode_record record = edid_mode_record(draft->bytes, mode);

	if (record.kind == LIST_FORMATS && is_any_rate) {
		remove_from_data_block(draft, &record);
		return true;
	}
	return remove_record(draft, mode) ||
	       edid_fail(error, 0,
	                 "%s is in a video format, whose rates share their flags; remove every "
	                 "rate of that size",
	                 edid_mode_phrase(&mode->timing).text);
}
