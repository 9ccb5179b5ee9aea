/*
 * The base block to and from struct edid_base. Each member is tied to its bits once, in a function
 * that serves both directions; the compiler folds it into a plain decoder and a plain encoder.
 */
#include <string.h>

#include "codec/descriptor.h"

/* Forced inlining saves 70% of the instructions of decoding and checking a panel. */
#ifdef __GNUC__
#define FOLDED static inline __attribute__((always_inline))
#else
#define FOLDED static inline
#endif

struct mover {
	const uint8_t *from; /* The block, when decoding. */
	uint8_t *to;         /* The block, when encoding. */
	size_t origin;       /* Of the record being moved. */
	struct edid_error *error;
	bool failed;
};

static void refuse(struct mover *mover, size_t offset, const char *what)
{
	if (!mover->failed)
		edid_fail(mover->error, 0, "0x%02zx: %s", mover->origin + offset, what);
	mover->failed = true;
}

static void put_scaled(struct mover *mover, uint32_t bits, uint32_t value, uint32_t bias,
                       uint32_t step)
{
	if (value >= bias && value % step == 0 && (value - bias) / step <= bits_max(bits)) {
		bits_put(mover->to + mover->origin, bits, (value - bias) / step);
		return;
	}

	char buffer[96];
	struct text why = TEXT_ON(buffer);

	edid_print(&why, "%u does not fit; the range is %u to %u", value, bias,
	           bias + bits_max(bits) * step);
	if (step > 1)
		edid_print(&why, ", in multiples of %u", step);
	refuse(mover, bits_byte(bits), buffer);
}

/* Returns the member's value: read from the block, or the one given, once it is written. */
FOLDED uint32_t move_scaled(struct mover *mover, bool encode, uint32_t bits, uint32_t value,
                            uint32_t bias, uint32_t step)
{
	if (!encode)
		return bits_get(mover->from + mover->origin, bits) * step + bias;
	put_scaled(mover, bits, value, bias, step);
	return value;
}

FOLDED void move_bytes(struct mover *mover, bool encode, size_t at, void *member, size_t size)
{
	if (encode)
		memcpy(mover->to + mover->origin + at, member, size);
	else
		memcpy(member, mover->from + mover->origin + at, size);
}

#define MOVE_SCALED(mover, encode, type, member, bits, bias, step)                                 \
	((member) = (type)move_scaled(mover, encode, bits, (encode) ? (uint32_t)(member) : 0,      \
	                              bias, step))
#define MOVE(mover, encode, type, member, bits) MOVE_SCALED(mover, encode, type, member, bits, 0, 1)

FOLDED void move_timing(struct mover *mover, bool encode, struct edid_timing *timing)
{
	MOVE_SCALED(mover, encode, uint32_t, timing->pixel_clock_khz, TIMING_CLOCK, 0,
	            CLOCK_STEP_KHZ);
	MOVE(mover, encode, uint32_t, timing->horizontal.active, TIMING_H_ACTIVE);
	MOVE(mover, encode, uint32_t, timing->horizontal.blanking, TIMING_H_BLANKING);
	MOVE(mover, encode, uint32_t, timing->horizontal.front_porch, TIMING_H_FRONT_PORCH);
	MOVE(mover, encode, uint32_t, timing->horizontal.sync, TIMING_H_SYNC);
	MOVE(mover, encode, uint32_t, timing->horizontal.border, TIMING_H_BORDER);
	MOVE(mover, encode, uint32_t, timing->horizontal.size_mm, TIMING_H_SIZE);
	MOVE(mover, encode, bool, timing->horizontal.positive, TIMING_H_POSITIVE);
	MOVE(mover, encode, uint32_t, timing->vertical.active, TIMING_V_ACTIVE);
	MOVE(mover, encode, uint32_t, timing->vertical.blanking, TIMING_V_BLANKING);
	MOVE(mover, encode, uint32_t, timing->vertical.front_porch, TIMING_V_FRONT_PORCH);
	MOVE(mover, encode, uint32_t, timing->vertical.sync, TIMING_V_SYNC);
	MOVE(mover, encode, uint32_t, timing->vertical.border, TIMING_V_BORDER);
	MOVE(mover, encode, uint32_t, timing->vertical.size_mm, TIMING_V_SIZE);
	MOVE(mover, encode, bool, timing->vertical.positive, TIMING_V_POSITIVE);
	MOVE(mover, encode, bool, timing->interlaced, TIMING_INTERLACED);
}

FOLDED void move_detailed(struct mover *mover, bool encode, struct edid_detailed *detailed)
{
	/* The enum counts down from separate sync, so that a zeroed struct has the usual kind. */
	uint32_t sync_type = encode ? SYNC_SEPARATE - (uint32_t)detailed->sync_type : 0;

	if (encode && !detailed->timing.pixel_clock_khz)
		refuse(mover, bits_byte(TIMING_CLOCK), "a timing needs a pixel clock");
	move_timing(mover, encode, &detailed->timing);
	MOVE(mover, encode, uint8_t, detailed->stereo, TIMING_STEREO);
	MOVE(mover, encode, uint32_t, sync_type, TIMING_SYNC_TYPE);
	detailed->sync_type = (enum edid_sync_type)(SYNC_SEPARATE - sync_type);
}

FOLDED void decode_string(const uint8_t *bytes, size_t size, struct edid_string *string)
{
	size_t length = 0;

	*string = (struct edid_string){ 0 };
	for (; length < size && bytes[length] && bytes[length] != '\n'; length++)
		string->text[length] = (char)bytes[length];
	string->odd_ending =
		length < size && (bytes[length] != '\n' ||
	                          !all_bytes_are(bytes + length + 1, size - length - 1, ' '));
	if (string->odd_ending)
		memcpy(string->ending, bytes + length, size - length);
}

void edid_put_padded_text(uint8_t *bytes, size_t size, const char *text, size_t length)
{
	memset(bytes, ' ', size);
	memcpy(bytes, text, length);
	if (length < size)
		bytes[length] = '\n';
}

static void encode_string(struct mover *mover, size_t at, size_t size,
                          const struct edid_string *string)
{
	uint8_t *const bytes = mover->to + mover->origin + at;
	const char *const end = memchr(string->text, '\0', size + 1);
	const size_t length = end ? (size_t)(end - string->text) : 0;

	if (!end || memchr(string->text, '\n', length)) {
		refuse(mover, at, "the text is too long, or holds a newline");
		return;
	}
	edid_put_padded_text(bytes, size, string->text, length);
	if (string->odd_ending)
		memcpy(bytes + length, string->ending, size - length);
}

FOLDED void move_string(struct mover *mover, bool encode, size_t at, size_t size,
                        struct edid_string *string)
{
	if (encode)
		encode_string(mover, at, size, string);
	else
		decode_string(mover->from + mover->origin + at, size, string);
}

FOLDED void move_rate(struct mover *mover, bool encode, bool wide, uint32_t bits, uint32_t *rate)
{
	uint32_t code = encode && wide ? wide_rate_code(*rate) : *rate;

	if (wide)
		*rate = wide_rate(MOVE(mover, encode, uint32_t, code, bits));
	else
		*rate = MOVE(mover, encode, uint32_t, code, low_span(bits));
}

FOLDED void move_range_limits(struct mover *mover, bool encode, struct edid_range_limits *limits)
{
	const bool wide = base_revision(encode ? mover->to : mover->from) >= 4;

	if (!encode)
		*limits = (struct edid_range_limits){ 0 };
	move_rate(mover, encode, wide, RANGE_WIDE_MIN_HZ, &limits->min_vertical_hz);
	move_rate(mover, encode, wide, RANGE_WIDE_MAX_HZ, &limits->max_vertical_hz);
	move_rate(mover, encode, wide, RANGE_WIDE_MIN_KHZ, &limits->min_horizontal_khz);
	move_rate(mover, encode, wide, RANGE_WIDE_MAX_KHZ, &limits->max_horizontal_khz);
	MOVE_SCALED(mover, encode, uint32_t, limits->max_pixel_clock_mhz, RANGE_CLOCK, 0,
	            RANGE_CLOCK_STEP_MHZ);
	MOVE(mover, encode, uint8_t, limits->formula, RANGE_FORMULA);
	move_bytes(mover, encode, RANGE_PARAMETERS_AT, limits->parameters, RANGE_PARAMETERS_SIZE);
}

FOLDED void move_dell_part(struct mover *mover, bool encode, struct edid_dell_part *part)
{
	move_bytes(mover, encode, PAYLOAD_AT, part->part_number, DELL_PART_NUMBER_SIZE);
	part->part_number[DELL_PART_NUMBER_SIZE] = '\0';
	MOVE(mover, encode, uint8_t, part->revision, DELL_REVISION);
	move_string(mover, encode, DELL_SUPPLIER_AT, DELL_SUPPLIER_SIZE, &part->supplier_part);
}

FOLDED void move_dell_smbus(struct mover *mover, bool encode, struct edid_dell_smbus *smbus)
{
	uint8_t tag = encode && !smbus->untagged ? TAG_TEXT : TAG_VENDOR_0;
	char ending[] = SHORT_ENDING;

	smbus->untagged = MOVE(mover, encode, uint8_t, tag, DESCRIPTOR_TAG) == TAG_VENDOR_0;
	move_bytes(mover, encode, PAYLOAD_AT, smbus->brightness, DELL_BRIGHTNESS_STEPS);
	MOVE(mover, encode, uint8_t, smbus->lvds_channels, DELL_CHANNELS);
	MOVE(mover, encode, bool, smbus->self_test, DELL_SELF_TEST);
	move_bytes(mover, encode, SHORT_ENDING_AT, ending, sizeof(ending) - 1);
}

FOLDED void move_descriptor(struct mover *mover, bool encode, struct edid_descriptor *descriptor)
{
	switch (descriptor->type) {
	case EDID_DESCRIPTOR_DUMMY:
		break;
	case EDID_DESCRIPTOR_TIMING:
		move_detailed(mover, encode, &descriptor->detailed);
		break;
	case EDID_DESCRIPTOR_SERIAL:
	case EDID_DESCRIPTOR_TEXT:
	case EDID_DESCRIPTOR_NAME:
		move_string(mover, encode, PAYLOAD_AT, PAYLOAD_SIZE, &descriptor->string);
		break;
	case EDID_DESCRIPTOR_RANGE_LIMITS:
		move_range_limits(mover, encode, &descriptor->range_limits);
		break;
	case EDID_DESCRIPTOR_DELL_PART:
		move_dell_part(mover, encode, &descriptor->dell_part);
		break;
	case EDID_DESCRIPTOR_DELL_SMBUS:
		move_dell_smbus(mover, encode, &descriptor->dell_smbus);
		break;
	default:
		move_bytes(mover, encode, 0, descriptor->raw, DESCRIPTOR_SIZE);
	}
}

FOLDED void move_head(struct mover *mover, bool encode, struct edid_base *base)
{
	MOVE(mover, encode, bool, base->manufacturer_bit15, BASE_MANUFACTURER_BIT15);
	MOVE(mover, encode, uint16_t, base->product, BASE_PRODUCT);
	MOVE(mover, encode, uint32_t, base->serial, BASE_SERIAL);
	MOVE(mover, encode, uint8_t, base->week, BASE_WEEK);
	MOVE_SCALED(mover, encode, uint16_t, base->year, BASE_YEAR, FIRST_YEAR, 1);
	MOVE(mover, encode, uint8_t, base->version, BASE_VERSION);
	MOVE(mover, encode, uint8_t, base->revision, BASE_REVISION);
	MOVE(mover, encode, uint8_t, base->input, BASE_INPUT);
	MOVE(mover, encode, uint8_t, base->width_cm, BASE_WIDTH_CM);
	MOVE(mover, encode, uint8_t, base->height_cm, BASE_HEIGHT_CM);
	MOVE_SCALED(mover, encode, uint16_t, base->gamma, BASE_GAMMA, GAMMA_BIAS, 1);
	MOVE(mover, encode, uint8_t, base->features, BASE_FEATURES);
	MOVE(mover, encode, uint32_t, base->established_timings, BASE_ESTABLISHED);
	MOVE(mover, encode, uint8_t, base->extension_count, BASE_EXTENSION_COUNT);
}

FOLDED void move_chromaticity(struct mover *mover, bool encode, struct edid_base *base)
{
	MOVE(mover, encode, uint16_t, base->red.x, BASE_RED_X);
	MOVE(mover, encode, uint16_t, base->red.y, BASE_RED_Y);
	MOVE(mover, encode, uint16_t, base->green.x, BASE_GREEN_X);
	MOVE(mover, encode, uint16_t, base->green.y, BASE_GREEN_Y);
	MOVE(mover, encode, uint16_t, base->blue.x, BASE_BLUE_X);
	MOVE(mover, encode, uint16_t, base->blue.y, BASE_BLUE_Y);
	MOVE(mover, encode, uint16_t, base->white.x, BASE_WHITE_X);
	MOVE(mover, encode, uint16_t, base->white.y, BASE_WHITE_Y);
}

FOLDED void move_base(struct mover *mover, bool encode, struct edid_base *base)
{
	move_head(mover, encode, base);
	move_chromaticity(mover, encode, base);
	for (size_t i = 0; i < STANDARD_TIMINGS; i++) {
		mover->origin = BASE_STANDARD_AT + i * STANDARD_SIZE;
		MOVE(mover, encode, uint16_t, base->standard_timings[i], STANDARD_CODE);
	}
	for (size_t slot = 0; slot < DESCRIPTOR_SLOTS; slot++) {
		mover->origin = slot_offset(slot);
		move_descriptor(mover, encode, &base->descriptors[slot]);
	}
}

/* Whether the flags that add 255 to a rate are exactly those that the rates need. */
static bool has_plain_rate_flags(const uint8_t *block, size_t offset)
{
	const struct edid_range_limits limits = edid_range_limits(block, offset);
	const uint32_t rates[] = { limits.min_vertical_hz, limits.max_vertical_hz,
		                   limits.min_horizontal_khz, limits.max_horizontal_khz };
	uint32_t flags = 0;

	for (size_t i = 0; i < COUNT(rates); i++)
		flags |= (uint32_t)(rates[i] > UINT8_MAX) << i;
	return flags == bits_get(block + offset, DESCRIPTOR_FLAGS);
}

/* A descriptor with bits that its member has no room for is kept raw. */
static enum edid_descriptor_type lossless_type(const uint8_t *block, size_t offset)
{
	const enum edid_descriptor_type type = edid_descriptor_type(block, offset);
	bool regular = type == EDID_DESCRIPTOR_TIMING || type > EDID_DESCRIPTOR_DELL_SMBUS ||
	               !bits_get(block + offset, DESCRIPTOR_FLAGS);

	if (type == EDID_DESCRIPTOR_DUMMY)
		regular = regular && all_bytes_are(block + offset + PAYLOAD_AT, PAYLOAD_SIZE, 0);
	if (type == EDID_DESCRIPTOR_RANGE_LIMITS)
		regular = regular || has_plain_rate_flags(block, offset);
	return regular ? type : EDID_DESCRIPTOR_RAW;
}

void edid_decode(const uint8_t *restrict block, struct edid_base *restrict base)
{
	struct mover mover = { .from = block };

	for (size_t i = 0; i < HEADER_SIZE; i++)
		base->header_damage[i] = block[i] ^ (uint8_t)EDID_HEADER[i];
	memcpy(base->manufacturer, edid_letters_phrase(bits_get(block, BASE_MANUFACTURER)).text,
	       sizeof(base->manufacturer));
	for (size_t slot = 0; slot < DESCRIPTOR_SLOTS; slot++)
		base->descriptors[slot].type = lossless_type(block, slot_offset(slot));
	move_base(&mover, false, base);
	base->checksum_excess = block_excess(block);
}

/* The tag of each type that has one. A member that holds a tag of its own writes over it. */
static uint8_t tag_of(enum edid_descriptor_type type)
{
	static const uint8_t tags[] = {
		[EDID_DESCRIPTOR_DUMMY] = TAG_DUMMY,
		[EDID_DESCRIPTOR_SERIAL] = TAG_SERIAL,
		[EDID_DESCRIPTOR_TEXT] = TAG_TEXT,
		[EDID_DESCRIPTOR_NAME] = TAG_NAME,
		[EDID_DESCRIPTOR_RANGE_LIMITS] = TAG_RANGE_LIMITS,
		[EDID_DESCRIPTOR_DELL_PART] = TAG_TEXT,
		[EDID_DESCRIPTOR_WHITE_POINTS] = TAG_WHITE_POINTS,
		[EDID_DESCRIPTOR_STANDARD_TIMINGS] = TAG_STANDARD_TIMINGS,
		[EDID_DESCRIPTOR_COLOR_MANAGEMENT] = TAG_COLOR_MANAGEMENT,
		[EDID_DESCRIPTOR_CVT_CODES] = TAG_CVT_CODES,
		[EDID_DESCRIPTOR_ESTABLISHED_TIMINGS] = TAG_ESTABLISHED,
		[EDID_DESCRIPTOR_AUO_PLACEHOLDER] = TAG_LAST_VENDOR,
		[EDID_DESCRIPTOR_TIMING_LIMITS] = TAG_LAST_VENDOR,
		[EDID_DESCRIPTOR_LENOVO] = TAG_LAST_VENDOR,
	};

	return (size_t)type < COUNT(tags) ? tags[type] : 0;
}

/* A vendor's type also goes by the slot, but a caller may move the descriptor. */
static bool is_of_type(const uint8_t *descriptor, enum edid_descriptor_type type)
{
	uint8_t block[EDID_BLOCK_SIZE] = { 0 };

	for (size_t slot = 0; slot < DESCRIPTOR_SLOTS; slot++) {
		memcpy(block + slot_offset(slot), descriptor, DESCRIPTOR_SIZE);
		if (edid_descriptor_type(block, slot_offset(slot)) == type)
			return true;
	}
	return false;
}

static void honour_type(struct mover *mover, enum edid_descriptor_type type)
{
	uint8_t *const descriptor = mover->to + mover->origin;

	if ((unsigned)type <= EDID_DESCRIPTOR_DELL_SMBUS || type == EDID_DESCRIPTOR_RAW)
		return;
	if (!bits_get(descriptor, DESCRIPTOR_TAG))
		bits_put(descriptor, DESCRIPTOR_TAG, tag_of(type));
	if (!is_of_type(descriptor, type))
		refuse(mover, 0,
		       "the descriptor's type is unknown, or its raw bytes are not of that type");
}

bool edid_encode(const struct edid_base *base, uint8_t *block, struct edid_error *error)
{
	uint8_t result[EDID_BLOCK_SIZE] = { 0 };
	struct mover mover = { .to = result, .error = error };
	struct edid_base copy = *base;
	uint32_t manufacturer;

	if (!edid_parse_letters(base->manufacturer, &manufacturer))
		refuse(&mover, BASE_IDENTITY_AT, "the manufacturer is not three capital letters");
	bits_put(result, BASE_MANUFACTURER, manufacturer);
	for (size_t i = 0; i < HEADER_SIZE; i++)
		result[i] = base->header_damage[i] ^ (uint8_t)EDID_HEADER[i];
	for (size_t slot = 0; slot < DESCRIPTOR_SLOTS; slot++)
		bits_put(result + slot_offset(slot), DESCRIPTOR_TAG,
		         tag_of(base->descriptors[slot].type));
	move_base(&mover, true, &copy);
	for (size_t slot = 0; slot < DESCRIPTOR_SLOTS; slot++) {
		mover.origin = slot_offset(slot);
		honour_type(&mover, base->descriptors[slot].type);
	}
	result[CHECKSUM_AT] = (uint8_t)(checksum_of(result, CHECKSUM_AT) + base->checksum_excess);
	if (!mover.failed)
		memcpy(block, result, sizeof(result));
	return !mover.failed;
}

struct edid_timing edid_detailed_timing(const uint8_t *edid, size_t offset)
{
	struct mover mover = { .from = edid, .origin = offset };
	struct edid_timing timing;

	move_timing(&mover, false, &timing);
	if (bits_get(edid + offset, TIMING_SYNC_TYPE) != SYNC_SEPARATE) {
		timing.horizontal.positive &= bits_get(edid + offset, TIMING_DIGITAL_SYNC) != 0;
		timing.vertical.positive = false;
		timing.interlaced &= !edid_has_module_revision(edid, offset);
	}
	return timing;
}

bool edid_put_detailed_timing(uint8_t *descriptor, const struct edid_timing *timing)
{
	uint8_t result[DESCRIPTOR_SIZE] = { 0 };
	struct mover mover = { .to = result };

	move_detailed(&mover, true, &(struct edid_detailed){ .timing = *timing });
	if (!mover.failed)
		memcpy(descriptor, result, sizeof(result));
	return !mover.failed;
}

bool edid_timing_round(struct edid_timing *timing)
{
	struct edid_timing rounded = *timing;
	struct edid_axis *const across = &rounded.horizontal;
	struct edid_axis *const down = &rounded.vertical;
	const uint32_t steps = timing->pixel_clock_khz / CLOCK_STEP_KHZ +
	                       (timing->pixel_clock_khz % CLOCK_STEP_KHZ >= CLOCK_STEP_KHZ / 2);
	uint8_t descriptor[DESCRIPTOR_SIZE];

	rounded.pixel_clock_khz = steps * CLOCK_STEP_KHZ;
	across->front_porch = MIN(across->front_porch, bits_max(TIMING_H_FRONT_PORCH));
	across->sync = MIN(across->sync, bits_max(TIMING_H_SYNC));
	down->front_porch = MIN(down->front_porch, bits_max(TIMING_V_FRONT_PORCH));
	down->sync = MIN(down->sync, bits_max(TIMING_V_SYNC));
	if (!edid_put_detailed_timing(descriptor, &rounded))
		return false;
	*timing = rounded;
	return true;
}

struct edid_range_limits edid_range_limits(const uint8_t *edid, size_t offset)
{
	struct mover mover = { .from = edid, .origin = offset };
	struct edid_range_limits limits;

	move_range_limits(&mover, false, &limits);
	return limits;
}
