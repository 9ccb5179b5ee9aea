/* The edit of HDR. */
#include "codec/displayid.h"
#include "edit/blocks.h"
#include "edit/change.h"
#include "edit/edit.h"
#include "util/typed.h"

/* Desktops read the first CTA-861 extension only, so a block that is elsewhere is copied there. */
static bool need_block(struct draft *draft, uint32_t tag, uint32_t bits,
                       struct edid_data_block *block)
{
	const struct edid_data_block other = edid_find_cta_block(draft->bytes, draft->size, tag, 0);
	uint8_t bytes[EDID_BLOCK_SIZE];

	*block = edid_first_cta_block(draft->bytes, draft->size, tag, 0);
	if (block->size)
		return edid_grow_block(draft, block, bits);
	memcpy(bytes, draft->bytes + other.offset, other.size);
	if (!edid_add_to_first_cta(draft, tag, 0, MAX(bits_end(bits), other.size), block))
		return false;
	if (other.size > CTA_EXTENDED_PAYLOAD_AT)
		memcpy(draft->bytes + block->offset + CTA_EXTENDED_PAYLOAD_AT,
		       bytes + CTA_EXTENDED_PAYLOAD_AT, other.size - CTA_EXTENDED_PAYLOAD_AT);
	return true;
}

static void flag_st2084(struct draft *draft)
{
	for (struct edid_data_block block = { 0 };
	     edid_next_data_block(draft->bytes, draft->size, &block);) {
		uint8_t *const bytes = draft->bytes + block.offset;

		if (is_data_block(&block, EDID_EXTENSION_CTA, EDID_CTA_COLORIMETRY) &&
		    block.size >= COLORIMETRY_SIZE)
			bits_put(bytes, COLORIMETRY_BT2020_RGB, true);
		if (is_data_block(&block, EDID_EXTENSION_CTA, EDID_CTA_HDR_STATIC) &&
		    block.size >= HDR_STATIC_SIZE) {
			bits_put(bytes, HDR_SDR_GAMMA, true);
			bits_put(bytes, HDR_ST2084, true);
			bits_put(bytes, HDR_METADATA_TYPE_1, true);
		}
	}
}

/* The minimum is stored as a share of the peak. */
static uint32_t min_code(int64_t least, uint32_t peak_code)
{
	uint32_t code = 0;

	while (code < bits_max(HDR_MIN) &&
	       edid_hdr_min_luminance(code, peak_code) +
	                       edid_hdr_min_luminance(code + 1, peak_code) <
	               2 * least)
		code++;
	return code;
}

static bool is_hdr_block(const struct fact_copy *copy)
{
	return copy->place->tag == EDID_CTA_HDR_STATIC && copy->size >= bits_end(copy->place->bits);
}

static void set_peak(const uint8_t *edid, const struct fact_copy *copy, void *context)
{
	struct change *const change = context;
	uint8_t *const bytes = change->draft->bytes + copy->offset;
	const uint32_t min_bits = is_hdr_block(copy) ? HDR_MIN : FREESYNC_MIN_NITS;

	if (!edid_copy_nits(edid, copy) && !is_hdr_block(copy))
		return;

	const uint32_t old = bits_get(bytes, copy->place->bits);

	edid_put_copy_nits(change->draft->bytes, copy, change->value);
	edid_name_place(change, copy->place->name);
	if (old && copy->place->host == IN_CTA_BLOCK && copy->size >= bits_end(min_bits))
		bits_put(bytes, min_bits,
		         min_code(edid_hdr_min_luminance(bits_get(bytes, min_bits), old),
		                  bits_get(bytes, copy->place->bits)));
}

static void limit_average(const uint8_t *edid, const struct fact_copy *copy, void *context)
{
	struct change *const change = context;

	if (edid_copy_nits(edid, copy) > change->value)
		edid_put_copy_nits(change->draft->bytes, copy, change->value);
}

static void put_nits(const uint8_t *edid, const struct fact_copy *copy, void *context)
{
	const struct change *const change = context;

	(void)edid;
	if (change->value)
		edid_put_copy_nits(change->draft->bytes, copy, change->value);
}

/* A new block takes the luminances that DisplayID gives. With no others, the peak is its average.
 */
static void fill_new_block(struct draft *draft, const struct edid_data_block *block,
                           const struct edid_summary *old, uint32_t peak)
{
	uint8_t *const bytes = draft->bytes + block->offset;

	edid_each_copy_in(draft->bytes, block, &edid_peak_nits_fact, put_nits,
	                  &(struct change){ draft, .value = peak });
	edid_each_copy_in(draft->bytes, block, &edid_average_nits_fact, put_nits,
	                  &(struct change){ draft, .value = old->max_average_nits
	                                                            ? old->max_average_nits
	                                                            : peak });
	if (old->min_micronits)
		bits_put(bytes, HDR_MIN,
		         min_code(old->min_micronits * INT64_C(1000), bits_get(bytes, HDR_MAX)));
}

static bool offer_hdr(struct change *change, struct edid_error *error)
{
	struct draft *const draft = change->draft;
	const struct edid_summary old = edid_summary_of(draft->bytes, draft->size);
	const bool is_new =
		!edid_find_cta_block(draft->bytes, draft->size, EDID_CTA_HDR_STATIC, 0).size;
	const uint32_t peak = change->value ? change->value : old.max_nits;
	const uint32_t last = !peak               ? HDR_METADATA_TYPE_1
	                      : !is_new           ? HDR_MAX
	                      : old.min_micronits ? HDR_MIN
	                                          : HDR_AVERAGE;
	struct edid_data_block block;

	if (!need_block(draft, EDID_CTA_COLORIMETRY, COLORIMETRY_RESERVED, &block) ||
	    !need_block(draft, EDID_CTA_HDR_STATIC, last, &block))
		return edid_fail_for_room(draft, "an HDR block", error);
	if (peak && is_new)
		fill_new_block(draft, &block, &old, peak);
	flag_st2084(draft);
	/* A peak that is the same leaves every figure as it is. */
	if (!peak ||
	    (distance(peak, old.max_nits) <= 1 && bits_get(draft->bytes + block.offset, HDR_MAX)))
		return true;
	change->value = peak;
	edid_each_copy(draft->bytes, draft->size, &edid_peak_nits_fact, set_peak, change);
	edid_each_copy(draft->bytes, draft->size, &edid_average_nits_fact, limit_average, change);
	return true;
}

bool edid_edit_hdr(struct draft *draft, const char *value, struct edid_error *error)
{
	const struct phrase plain = edid_plain_value(value, "nits");
	struct change change;

	edid_start_change(&change, draft);
	if (!strcmp(plain.text, "off")) {
		edid_clear_fact(&change, &edid_hdr_fact);
		return edid_end_removal(&change, TOPIC_HDR);
	}
	if (strcmp(plain.text, "on") != 0 &&
	    (!edid_parse_digits(plain.text, strlen(plain.text), 10, &change.value) ||
	     change.value < 51 || change.value > 10000))
		return edid_fail(error, 0,
		                 "expected the peak in nits, from 51 to 10000; or on, or off");
	if (!edid_require_digital(draft, error) || !offer_hdr(&change, error))
		return false;
	if (change.list.length)
		edid_note(draft->notes,
		          "HDR is now ST 2084 with BT.2020 and a peak of %u nits, the nearest that "
		          "fits, in: %s",
		          edid_summary_of(draft->bytes, draft->size).max_nits, change.names);
	else
		edid_note(draft->notes, "HDR is now ST 2084 with BT.2020, in the first CTA-861 "
		                        "extension; the luminances are kept");
	add_wish(draft, (struct wish){ .query.topic = TOPIC_HDR });
	return true;
}
