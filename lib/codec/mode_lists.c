/*
 * Reads a mode from each kind of record. The functions named are Linux's. It has none for most of
 * DisplayID's types, whose layouts are as in edid-decode's parse-displayid-block.cpp.
 */
#include "codec/mode_lists.h"

#include "codec/aspects.h"
#include "codec/cta.h"
#include "codec/descriptor.h"
#include "codec/displayid.h"

static uint32_t get(const struct mode_record *record, uint32_t bits)
{
	return edid_bits_within(record->edid + record->offset, record->size, bits);
}

/* A video format has three rates with flags of their own, and six multiples each of 25 and 30 Hz.
 */
enum { FORMAT_RATES = 15, FIRST_25 = 3, FIRST_30 = 9 };

uint32_t edid_mode_flag(const struct mode_record *record)
{
	static const uint32_t own_flags[FIRST_25] = { FORMAT_24_HZ, FORMAT_48_HZ, FORMAT_144_HZ };
	const uint32_t index = record->index;

	switch (record->kind) {
	case LIST_ESTABLISHED:
	case LIST_ESTABLISHED_III:
		return BIT(0, 7 - index);
	case LIST_DMT_BITS:
	case LIST_VIC_BITS:
		return BIT(0, index);
	case LIST_CVT_CODE:
		return BIT(CVT_RATES_AT, CVT_RATES - 1 - index);
	case LIST_FORMATS:
		return index < FIRST_25 ? own_flags[index] : 0;
	default:
		return 0;
	}
}

static uint32_t bit_number(const struct mode_record *record)
{
	return (uint32_t)(record->offset - record->list - edid_list_forms[record->kind].first) * 8 +
	       record->index;
}

/* add_established_modes() and drm_est3_modes(). */
static bool read_established(const struct mode_record *record, struct edid_mode *mode)
{
	return record->edid[record->offset] >> (7 - record->index) & 1 &&
	       (record->kind == LIST_ESTABLISHED
	                ? edid_established_timing
	                : edid_established_iii_timing)(bit_number(record), &mode->timing);
}

static bool read_code_bit(const struct mode_record *record, struct edid_mode *mode)
{
	mode->code = bit_number(record) + 1;
	return get(record, edid_mode_flag(record)) &&
	       (record->kind == LIST_DMT_BITS ? edid_dmt_timing : edid_vic_timing)(mode->code,
	                                                                           &mode->timing);
}

static enum edid_formula standard_formula(const uint8_t *edid)
{
	const uint8_t *const limits = edid_find_descriptor(edid, EDID_DESCRIPTOR_RANGE_LIMITS);
	const bool cvt =
		base_revision(edid) >= 4 && limits && bits_get(limits, RANGE_FORMULA) == RANGE_CVT;

	return cvt ? EDID_FORMULA_CVT : EDID_FORMULA_GTF;
}

/* E-EDID 1.4, 3.9, and drm_mode_std(). */
static bool read_standard(const struct mode_record *record, struct edid_mode *mode)
{
	static const uint8_t aspects[][2] = ASPECT_TABLE(STANDARD_ASPECTS);
	const uint8_t *const edid = record->edid;
	const uint8_t *const code = edid + record->offset;
	const uint32_t aspect = bits_get(code, STANDARD_ASPECT);
	const uint32_t width = (bits_get(code, STANDARD_WIDTH) + WIDTH_BIAS) * 8;
	const bool square = !aspect && base_revision(edid) < 3;

	if (bits_get(code, STANDARD_WIDTH) <= 1)
		return false;
	return edid_dmt_by_standard_code(bits_get(code, JOIN(BYTE(0), BYTE(1))), &mode->timing) ||
	       edid_timing_compute(standard_formula(edid), width,
	                           square ? width : width * aspects[aspect][1] / aspects[aspect][0],
	                           (bits_get(code, STANDARD_REFRESH) + REFRESH_BIAS) * 1000,
	                           &mode->timing);
}

/* drm_cvt_modes(). */
static bool read_cvt_code(const struct mode_record *record, struct edid_mode *mode)
{
	static const uint8_t aspects[][2] = ASPECT_TABLE(CVT_CODE_ASPECTS);
	static const uint8_t hertz[CVT_RATES] = { 50, 60, 75, 85, 60 };
	const uint8_t *const aspect = aspects[get(record, CVT_ASPECT)];
	const uint32_t height = (get(record, CVT_LINES) + 1) * 2;

	return get(record, edid_mode_flag(record)) &&
	       edid_timing_compute(record->index == CVT_RATES - 1 ? EDID_FORMULA_CVT_RB
	                                                          : EDID_FORMULA_CVT,
	                           height * aspect[0] / aspect[1] / 8 * 8, height,
	                           hertz[record->index] * 1000U, &mode->timing);
}

/* E-EDID 1.4, 3.10.2. */
static bool read_detailed(const struct mode_record *record, struct edid_mode *mode)
{
	const uint8_t *const edid = record->edid;

	mode->timing = edid_detailed_timing(edid, record->offset);
	mode->preferred = record->offset == slot_offset(0) &&
	                  (base_revision(edid) >= 4 || bits_get(edid, BASE_PREFERRED_TIMING));
	return is_timing(edid + record->offset);
}

/* svd_to_vic() and add_hdmi_mode(). */
static bool read_vic(const struct mode_record *record, struct edid_mode *mode)
{
	const uint8_t code = record->edid[record->offset];

	mode->code =
		record->kind == LIST_HDMI_VICS ? edid_vic_of_hdmi_vic(code) : vic_of_code(code);
	mode->ycbcr420_only = record->kind == LIST_YCBCR420_VICS;
	return edid_vic_timing(mode->code, &mode->timing);
}

/* A format of one byte has 30, 60 Hz, and with its flag 25 and 50. */
static bool read_format(const struct mode_record *record, struct edid_mode *mode)
{
	static const uint16_t hertz[FORMAT_RATES] = { 24,  48, 144, 25,  50,  100, 200, 300,
		                                      400, 30, 60,  120, 240, 360, 480 };
	const uint32_t index = record->index;
	const uint32_t factors = record->size > 1 ? get(record, FORMAT_FACTORS) : 3;
	const bool has_base = index < FIRST_30 ? get(record, FORMAT_50_HZ)
	                                       : record->size == 1 || get(record, FORMAT_60_HZ);
	const bool is_offered = index < FIRST_25
	                                ? get(record, edid_mode_flag(record))
	                                : has_base && factors >> (index - FIRST_25) % 6 & 1;

	return is_offered && edid_ovt_timing(get(record, FORMAT_RID), hertz[index], &mode->timing);
}

/* drm_mode_displayid_detailed(). */
static bool read_type_vii(const struct mode_record *record, struct edid_mode *mode)
{
	mode->timing = edid_type_vii_timing(record->edid + record->offset,
	                                    record->kind == LIST_TYPE_I ? EDID_DISPLAYID1_TIMINGS
	                                                                : EDID_DISPLAYID2_TIMINGS);
	/* From revision 2, the flag means YCbCr 4:2:0 support. */
	mode->preferred &= record->kind == LIST_TYPE_I ||
	                   bits_get(record->edid + record->list, DATA_REVISION) < 2;
	return true;
}

/* The places of an axis's figures, each stored less one. */
struct axis_bits {
	uint32_t active, blanking, front_porch, sync, positive;
};

static struct edid_axis read_axis(const struct mode_record *record, const struct axis_bits *bits,
                                  uint32_t times, uint32_t fields)
{
	return (struct edid_axis){
		.active = (get(record, bits->active) + 1) * times / fields,
		.blanking = (get(record, bits->blanking) + 1) * times / fields,
		.front_porch = (get(record, bits->front_porch) + 1) * times / fields,
		.sync = (get(record, bits->sync) + 1) * times / fields,
		.positive = get(record, bits->positive),
	};
}

static bool read_type_ii(const struct mode_record *record, struct edid_mode *mode)
{
	static const struct axis_bits horizontal = { SPAN(4, 0, 9), BITS(5, 7, 1), BITS(6, 7, 4),
		                                     BITS(6, 3, 0), BIT(3, 3) };
	static const struct axis_bits vertical = { SPAN(7, 0, 12), BYTE(9), BITS(10, 7, 4),
		                                   BITS(10, 3, 0), BIT(3, 2) };
	const bool interlaced = get(record, TYPE_VII_INTERLACED);

	mode->timing = (struct edid_timing){ (get(record, TYPE_VII_CLOCK) + 1) * 10,
		                             read_axis(record, &horizontal, 8, 1),
		                             read_axis(record, &vertical, 1, 1U + interlaced),
		                             interlaced };
	return true;
}

static bool read_type_vi(const struct mode_record *record, struct edid_mode *mode)
{
	static const struct axis_bits horizontal = { SPAN(3, 0, 14), JOIN(BITS(9, 3, 0), BYTE(7)),
		                                     JOIN(BITS(9, 7, 4), BYTE(8)), BYTE(10),
		                                     BIT(4, 7) };
	static const struct axis_bits vertical = { SPAN(5, 0, 14), BYTE(11), BYTE(12),
		                                   BITS(13, 3, 0), BIT(6, 7) };
	const bool interlaced = get(record, BIT(13, 7));

	mode->timing = (struct edid_timing){ get(record, SPAN(0, 0, 22)) + 1,
		                             read_axis(record, &horizontal, 1, 1),
		                             read_axis(record, &vertical, 1, 1U + interlaced),
		                             interlaced };
	return true;
}

static bool read_type_iii(const struct mode_record *record, struct edid_mode *mode)
{
	const uint32_t aspect = get(record, BITS(0, 3, 0));
	const uint32_t width = (get(record, BYTE(1)) + 1) * 8;

	return aspect < TYPE_VII_ASPECT_UNDEFINED &&
	       edid_timing_compute(get(record, BITS(0, 6, 4)) == 1 ? EDID_FORMULA_CVT_RB
	                                                           : EDID_FORMULA_CVT,
	                           width,
	                           width * edid_displayid_aspects[aspect][1] /
	                                   edid_displayid_aspects[aspect][0],
	                           (get(record, BITS(2, 6, 0)) + 1) * 1000, &mode->timing);
}

static bool read_type_v(const struct mode_record *record, struct edid_mode *mode)
{
	return edid_timing_compute(EDID_FORMULA_CVT_RB2, get(record, BYTES(2, 2)) + 1,
	                           get(record, BYTES(4, 2)) + 1, (get(record, BYTE(6)) + 1) * 1000,
	                           &mode->timing);
}

/* Types IV and VIII: DMT ids, video codes or HDMI's codes. */
static bool read_code(const struct mode_record *record, struct edid_mode *mode)
{
	const uint8_t *const flags =
		record->edid + record->list + (record->kind == LIST_CTA_VIII ? 2 : 1);
	const uint32_t kind = bits_get(flags, CODES_KIND);
	const uint32_t code = get(record, record->size > 1 ? BYTES(0, 2) : BYTE(0));

	mode->source = kind ? EDID_MODE_VIC : EDID_MODE_DMT;
	mode->code = kind == 2 ? edid_vic_of_hdmi_vic(code) : code;
	return kind <= 2 && (kind ? edid_vic_timing : edid_dmt_timing)(mode->code, &mode->timing);
}

/* Types IX and X. */
static bool read_formula(const struct mode_record *record, struct edid_mode *mode)
{
	const uint32_t kind = get(record, FORMULA_KIND);
	const uint32_t width = get(record, FORMULA_WIDTH) + 1;
	const uint32_t height = get(record, FORMULA_HEIGHT) + 1;
	const uint32_t hertz =
		get(record, record->size > FORMULA_SIZE ? FORMULA_WIDE_RATE : FORMULA_RATE) + 1;
	const uint32_t steps = get(record, FORMULA_EXTRA_BLANKING);
	const uint32_t blanking = !get(record, FORMULA_ALTERNATE) ? 80 + 8 * steps
	                          : steps <= 5                    ? 160 + 8 * steps
	                                                          : 200 - 8 * steps;

	if (kind <= EDID_FORMULA_CVT_RB2)
		return edid_timing_compute((enum edid_formula)kind, width, height, hertz * 1000,
		                           &mode->timing);
	return kind == 3 && record->kind != LIST_TYPE_IX &&
	       edid_cvt_rb3_timing(width, height, hertz,
	                           &(struct rb3_options){ blanking,
	                                                  35 * get(record, FORMULA_EXTRA_TIME),
	                                                  get(record, FORMULA_EARLY_SYNC) },
	                           &mode->timing);
}

enum { CTA_EXTRA_SIZE = BITS(2, 6, 4), FIRST_BIT = BIT(0, 7) };

/* clang-format off */
const struct list_form edid_list_forms[LIST_KINDS] = {
	[LIST_ESTABLISHED]     = { 0, 0, 1, 8, EDID_MODE_ESTABLISHED, .read = read_established },
	[LIST_ESTABLISHED_III] = { 0, 0, 1, 8, EDID_MODE_ESTABLISHED, .read = read_established },
	[LIST_STANDARD]        = { 0, 0, STANDARD_SIZE, 1, EDID_MODE_STANDARD, .read = read_standard },
	[LIST_CVT_CODE]        = { 0, 0, CVT_CODE_SIZE, CVT_RATES, EDID_MODE_CVT_CODE, .read = read_cvt_code },
	[LIST_DETAILED]        = { 0, 0, DESCRIPTOR_SIZE, 1, EDID_MODE_DETAILED, .read = read_detailed },

	[LIST_VICS]          = { EDID_CTA_VIDEO, 1, 1, 1, EDID_MODE_VIC, .read = read_vic },
	[LIST_YCBCR420_VICS] = { EDID_CTA_YCBCR420_VIDEO, 2, 1, 1, EDID_MODE_VIC, .read = read_vic },
	[LIST_HDMI_VICS]     = { EDID_CTA_VENDOR, 0, 1, 1, EDID_MODE_VIC, .read = read_vic },
	[LIST_FORMATS]       = { EDID_CTA_VIDEO_FORMATS, 2, 1, FORMAT_RATES, EDID_MODE_FORMULA, FORMATS_SIZE, .read = read_format },
	[LIST_CTA_VII]       = { EDID_CTA_TIMING_VII, 3, 20, 1, EDID_MODE_DISPLAYID, CTA_EXTRA_SIZE, .read = read_type_vii },
	[LIST_CTA_VIII]      = { EDID_CTA_TIMINGS_VIII, 3, 1, 1, EDID_MODE_DMT, BIT(2, 3), .read = read_code },
	[LIST_CTA_X]         = { EDID_CTA_TIMINGS_X, 3, 6, 1, EDID_MODE_FORMULA, CTA_EXTRA_SIZE, .read = read_formula },

	[LIST_TYPE_I]    = { EDID_DISPLAYID1_TIMINGS, 3, 20, 1, EDID_MODE_DISPLAYID, 0, TYPE_VII_PREFERRED, read_type_vii },
	[LIST_TYPE_II]   = { EDID_DISPLAYID1_TIMINGS_II, 3, 11, 1, EDID_MODE_DISPLAYID, 0, TYPE_VII_PREFERRED, read_type_ii },
	[LIST_TYPE_III]  = { EDID_DISPLAYID1_TIMINGS_III, 3, 3, 1, EDID_MODE_FORMULA, 0, FIRST_BIT, read_type_iii },
	[LIST_TYPE_IV]   = { EDID_DISPLAYID1_TIMINGS_IV, 3, 1, 1, EDID_MODE_DMT, .read = read_code },
	[LIST_TYPE_V]    = { EDID_DISPLAYID1_TIMINGS_V, 3, 7, 1, EDID_MODE_FORMULA, 0, FIRST_BIT, read_type_v },
	[LIST_TYPE_VI]   = { EDID_DISPLAYID1_TIMINGS_VI, 3, 14, 1, EDID_MODE_DISPLAYID, 0, BIT(2, 7), read_type_vi },
	[LIST_TYPE_VII]  = { EDID_DISPLAYID2_TIMINGS, 3, 20, 1, EDID_MODE_DISPLAYID, DATA_EXTRA_SIZE, TYPE_VII_PREFERRED, read_type_vii },
	[LIST_TYPE_VIII] = { EDID_DISPLAYID2_TIMINGS_VIII, 3, 1, 1, EDID_MODE_DMT, BIT(1, 3), .read = read_code },
	[LIST_TYPE_IX]   = { EDID_DISPLAYID2_TIMINGS_IX, 3, 6, 1, EDID_MODE_FORMULA, .read = read_formula },
	[LIST_TYPE_X]    = { EDID_DISPLAYID2_TIMINGS_X, 3, 6, 1, EDID_MODE_FORMULA, DATA_EXTRA_SIZE, .read = read_formula },
	[LIST_DMT_BITS]  = { EDID_DISPLAYID1_DMT_MODES, 3, 1, 8, EDID_MODE_DMT, .read = read_code_bit },
	[LIST_VIC_BITS]  = { EDID_DISPLAYID1_CTA_MODES, 3, 1, 8, EDID_MODE_VIC, .read = read_code_bit },
};
/* clang-format on */
