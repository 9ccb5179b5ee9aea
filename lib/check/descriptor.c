/* Rules for 18-byte descriptors, in any block. Section numbers are those of E-EDID 1.4. */
#include <string.h>

#include "check/checker.h"

static void check_text_ending(struct checker *checker, size_t start, size_t length, size_t size)
{
	const uint8_t *const text = checker->edid + start;

	if (length < size && text[length] != '\n')
		REPORT(checker, start + length, BYTE(0), SAY_TEXT_BAD_END, text[length]);
	else if (!length)
		REPORT(checker, start, BYTE(0), SAY_TEXT_EMPTY);
	else if (text[length - 1] == ' ')
		REPORT(checker, start + length - 1, BYTE(0),
		       length < size ? SAY_TEXT_SPACE_BEFORE_END : SAY_TEXT_WITHOUT_END);
	else if (length < size && !all_bytes_are(text + length + 1, size - length - 1, ' '))
		REPORT(checker, start + length + 1, BYTE(0), SAY_TEXT_AFTER_END);
}

static void check_text(struct checker *checker, size_t start, size_t size, bool is_prose)
{
	const uint8_t *const text = checker->edid + start;
	size_t length = 0;

	while (length < size && is_printable(text[length]))
		length++;
	for (; length < size && text[length] != '\n' && text[length] && text[length] != 0xff;
	     length++) {
		if (is_prose && !is_printable(text[length])) {
			REPORT(checker, start + length, BYTE(0), SAY_TEXT_NOT_ASCII, text[length]);
			is_prose = false;
		}
	}
	check_text_ending(checker, start, length, size);
}

/* SPWG's layout in full, two timings included, is a standard of its own and is not text. */
static bool is_spwg(const uint8_t *edid)
{
	const uint8_t *const last = edid + slot_offset(3);

	return is_timing(edid + slot_offset(0)) && is_timing(edid + slot_offset(1)) &&
	       has_tag(edid + slot_offset(2), TAG_TEXT) &&
	       edid_descriptor_type(edid, slot_offset(3)) == EDID_DESCRIPTOR_DELL_SMBUS &&
	       has_tag(last, TAG_TEXT);
}

static void check_tagged_text(struct checker *checker, size_t at)
{
	const uint8_t *const payload = checker->edid + at + PAYLOAD_AT;
	const enum edid_descriptor_type type = edid_descriptor_type(checker->edid, at);

	if (at < EDID_BLOCK_SIZE && is_spwg(checker->edid)) {
		if (at == slot_offset(DELL_PART_SLOT))
			check_text(checker, at + DELL_SUPPLIER_AT, DELL_SUPPLIER_SIZE, true);
	} else if (type > EDID_DESCRIPTOR_RANGE_LIMITS && type != EDID_DESCRIPTOR_RAW &&
	           (memchr(payload, 0, PAYLOAD_SIZE) || memchr(payload, 0xff, PAYLOAD_SIZE))) {
		REPORT(checker, at, DESCRIPTOR_TAG, SAY_DELL_DATA_AS_TEXT);
	} else {
		check_text(checker, at + PAYLOAD_AT, PAYLOAD_SIZE, type == EDID_DESCRIPTOR_TEXT);
	}
}

static void check_range_formula(struct checker *checker, size_t at, uint32_t formula)
{
	const bool is_1_4 = base_revision(checker->edid) >= 4;

	if (formula > RANGE_SECONDARY_GTF && formula != RANGE_CVT)
		REPORT(checker, at, RANGE_FORMULA, SAY_FORMULA_RESERVED, formula);
	else if (!is_1_4 && (formula == RANGE_ONLY || formula == RANGE_CVT))
		REPORT(checker, at, RANGE_FORMULA, SAY_FORMULA_TOO_NEW, formula);
	else if (is_1_4 && formula != RANGE_ONLY && !bits_get(checker->edid, BASE_CONTINUOUS))
		REPORT(checker, at, RANGE_FORMULA, SAY_FORMULA_NOT_CONTINUOUS);
}

static bool has_sound_parameters(const uint8_t *descriptor, uint32_t formula)
{
	const uint8_t *const parameters = descriptor + RANGE_PARAMETERS_AT;
	const uint32_t last_aspect = 4;

	if (formula == RANGE_SECONDARY_GTF)
		return !parameters[0] && !all_bytes_are(parameters, RANGE_PARAMETERS_SIZE, 0);
	if (formula == RANGE_CVT)
		return !bits_get(descriptor, RANGE_CVT_ASPECTS_RESERVED) &&
		       !bits_get(descriptor, RANGE_CVT_RESERVED) &&
		       bits_get(descriptor, RANGE_CVT_PREFERRED_ASPECT) <= last_aspect;
	return !memcmp(parameters, RANGE_PADDING, RANGE_PARAMETERS_SIZE);
}

/* 3.10.3.3. */
static void check_range_limits(struct checker *checker, size_t at)
{
	const struct edid_range_limits limits = edid_range_limits(checker->edid, at);

	if (limits.min_vertical_hz > limits.max_vertical_hz)
		REPORT(checker, at, RANGE_MIN_HZ, SAY_REFRESH_RATES_SWAPPED, limits.min_vertical_hz,
		       limits.max_vertical_hz);
	if (limits.min_horizontal_khz > limits.max_horizontal_khz)
		REPORT(checker, at, RANGE_MIN_KHZ, SAY_LINE_RATES_SWAPPED,
		       limits.min_horizontal_khz, limits.max_horizontal_khz);
	if (!limits.max_pixel_clock_mhz && base_revision(checker->edid) >= 4)
		REPORT(checker, at, RANGE_CLOCK, SAY_RANGE_WITHOUT_CLOCK);
	check_range_formula(checker, at, limits.formula);
	if (!has_sound_parameters(checker->edid + at, limits.formula))
		REPORT(checker, at + RANGE_PARAMETERS_AT, BYTE(0),
		       limits.formula <= RANGE_ONLY ? SAY_RANGE_PADDING : SAY_FORMULA_PARAMETERS);
}

static void check_timing_list(struct checker *checker, size_t at, uint32_t tag)
{
	const uint32_t version = bits_get(checker->edid + at, TIMING_LIST_VERSION);

	if (base_revision(checker->edid) < 4)
		REPORT(checker, at, DESCRIPTOR_TAG, SAY_DESCRIPTOR_TOO_NEW, tag);
	if (tag == TAG_CVT_CODES && version != 1)
		REPORT(checker, at, TIMING_LIST_VERSION, SAY_CVT_CODES_VERSION, version);
}

/* 3.10.3. */
static void check_descriptor_head(struct checker *checker, size_t at, uint32_t tag)
{
	const uint8_t *const descriptor = checker->edid + at;
	const bool has_flags = tag == TAG_RANGE_LIMITS && base_revision(checker->edid) >= 4;
	const uint32_t spare =
		bits_get(descriptor, DESCRIPTOR_SPARE) ? DESCRIPTOR_SPARE : DESCRIPTOR_FLAGS;

	if (bits_get(descriptor, DESCRIPTOR_SPARE) ||
	    (bits_get(descriptor, DESCRIPTOR_FLAGS) && !has_flags))
		REPORT(checker, at, spare, SAY_DESCRIPTOR_RESERVED_BYTE,
		       descriptor[bits_byte(spare)]);
	if (tag > TAG_DUMMY && tag < TAG_ESTABLISHED)
		REPORT(checker, at, DESCRIPTOR_TAG, SAY_DESCRIPTOR_RESERVED_TAG, tag);
	if (!base_revision(checker->edid))
		REPORT(checker, at, DESCRIPTOR_TAG, SAY_DESCRIPTOR_IN_1_0);
}

static void check_descriptor(struct checker *checker, size_t at)
{
	const uint8_t *const descriptor = checker->edid + at;
	const uint32_t tag = bits_get(descriptor, DESCRIPTOR_TAG);

	check_descriptor_head(checker, at, tag);
	switch (tag) {
	case TAG_VENDOR_0:
		if (all_bytes_are(descriptor, DESCRIPTOR_SIZE, 0))
			REPORT(checker, at, DESCRIPTOR_TAG, SAY_DESCRIPTOR_OF_ZEROS);
		break;
	case TAG_DUMMY:
		if (!all_bytes_are(descriptor + PAYLOAD_AT, PAYLOAD_SIZE, 0))
			REPORT(checker, at, DESCRIPTOR_TAG, SAY_DUMMY_WITH_DATA);
		break;
	case TAG_ESTABLISHED:
	case TAG_CVT_CODES:
		check_timing_list(checker, at, tag);
		break;
	case TAG_STANDARD_TIMINGS:
		edid_check_standard_timings(checker, at + PAYLOAD_AT, EXTRA_STANDARD_TIMINGS);
		break;
	case TAG_RANGE_LIMITS:
		check_range_limits(checker, at);
		break;
	case TAG_TEXT:
		check_tagged_text(checker, at);
		break;
	case TAG_NAME:
	case TAG_SERIAL:
		check_text(checker, at + PAYLOAD_AT, PAYLOAD_SIZE, true);
		break;
	default:
		break;
	}
}

void edid_check_descriptors(struct checker *checker, size_t start, size_t end)
{
	bool past_timings = false;

	for (size_t at = start; at < end; at += DESCRIPTOR_SIZE) {
		if (!is_timing(checker->edid + at)) {
			check_descriptor(checker, at);
			past_timings = true;
			continue;
		}

		const struct edid_timing timing = edid_detailed_timing(checker->edid, at);

		if (past_timings)
			REPORT(checker, at, TIMING_CLOCK, SAY_TIMING_NOT_FIRST);
		edid_check_timing(checker, &timing, at, false);
		edid_check_linux_descriptor(checker, &timing, at);
		if (timing.pixel_clock_khz >= MIN_CLOCK_KHZ)
			edid_check_image_size(checker, &timing, at);
	}
}
