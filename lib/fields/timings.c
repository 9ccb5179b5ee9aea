/* The fields of DisplayID's timings, which CTA-861 borrows, and of CTA-861's video formats. */
#include "codec/aspects.h"
#include "codec/cta.h"
#include "codec/displayid.h"
#include "fields/layouts.h"

#define AXIS(counted_in)                                                                           \
	FIELDS(NUMBER("active", TYPE_VII_ACTIVE, .bias = 1, .unit = (counted_in),                  \
	              .traits = REQUIRED),                                                         \
	       NUMBER("blanking", TYPE_VII_BLANKING, .bias = 1, .unit = (counted_in),              \
	              .traits = REQUIRED),                                                         \
	       NUMBER("front_porch", TYPE_VII_FRONT_PORCH, .bias = 1, .unit = (counted_in),        \
	              .traits = REQUIRED),                                                         \
	       NUMBER("sync", TYPE_VII_SYNC, .bias = 1, .unit = (counted_in), .traits = REQUIRED), \
	       CHOICE("polarity", TYPE_VII_POSITIVE, .names = "-|+"))

#define TYPE_VII_TIMINGS(clock_step)                                                               \
	RECORDS(TYPE_VII_TIMING_SIZE,                                                              \
	        NUMBER("pixel_clock_khz", TYPE_VII_CLOCK, .bias = 1, .step = (clock_step),         \
	               .unit = "kHz", .traits = REQUIRED),                                         \
	        FLAG("preferred", TYPE_VII_PREFERRED), FLAG("interlaced", TYPE_VII_INTERLACED),    \
	        CHOICE("stereo", TYPE_VII_STEREO, .names = "none|always|on_request",               \
	               .traits = QUIET),                                                           \
	        CHOICE("aspect", TYPE_VII_ASPECT,                                                  \
	               .names = ASPECT_NAMES(DISPLAYID_ASPECTS) "|undefined",                      \
	               .usual = TYPE_VII_ASPECT_UNDEFINED),                                        \
	        GROUP("horizontal", AXIS("px"), .at = TYPE_VII_HORIZONTAL_AT),                     \
	        GROUP("vertical", AXIS("lines"), .at = TYPE_VII_VERTICAL_AT))

/* DisplayID 1.3, 4.4.1 */
const struct field edid_timings_i_fields[] = {
	REVISION,
	LIST("timings", TYPE_VII_TIMINGS(10), .at = DATA_PAYLOAD_AT),
	{ 0 },
};

const struct field edid_timings_vii_fields[] = {
	REVISION,
	FLAG("dsc_passthrough", BIT(1, 3)),
	LIST("timings", TYPE_VII_TIMINGS(0), .at = DATA_PAYLOAD_AT),
	{ 0 },
};

/* CTA-861 has the byte of flags after its extended tag. The rest is in the same place. */
#define CTA_BLOCK_REVISION(usually)                                                                \
	NUMBER("revision", BITS(2, 2, 0), .usual = (usually), .traits = QUIET)

const struct field edid_cta_timing_vii_fields[] = {
	CTA_BLOCK_REVISION(2),
	FLAG("dsc_passthrough", BIT(2, 3)),
	LIST("timings", TYPE_VII_TIMINGS(0), .at = DATA_PAYLOAD_AT),
	{ 0 },
};

static bool is_cta(const struct scope *scope)
{
	return bits_get(scope->bytes, CTA_TAG) == EDID_CTA_EXTENDED >> 8;
}

static const uint8_t *flags_of(const struct scope *scope)
{
	return scope->bytes + 1 + is_cta(scope);
}

static uint32_t extra_size(const struct scope *scope)
{
	return bits_get(flags_of(scope) - 1, DATA_EXTRA_SIZE);
}

bool edid_has_plain_records(const struct scope *scope)
{
	return !extra_size(scope);
}

static bool has_long_records(const struct scope *scope)
{
	return extra_size(scope);
}

bool edid_has_known_formulas(const struct scope *scope)
{
	return extra_size(scope) <= 1;
}

static bool has_wide_codes(const struct scope *scope)
{
	return bits_get(flags_of(scope), CODES_ARE_WIDE);
}

static bool has_narrow_codes(const struct scope *scope)
{
	return !has_wide_codes(scope);
}

#define CODES(byte, ycbcr420)                                                                      \
	CHOICE("kind", BITS(byte, 7, 6), .names = "dmt|vic|hdmi_vic"), FLAG("ycbcr420", ycbcr420), \
		FLAG("two_bytes", BIT(byte, 3)),                                                   \
		LIST("codes", RECORDS(1, NUMBER(NULL, BYTE(0))), .at = DATA_PAYLOAD_AT,            \
	             .when = has_narrow_codes),                                                    \
		LIST("codes", RECORDS(2, NUMBER(NULL, BYTES(0, 2))), .at = DATA_PAYLOAD_AT,        \
	             .when = has_wide_codes)

const struct field edid_timings_viii_fields[] = { REVISION, CODES(1, TYPE_VIII_YCBCR420), { 0 } };
const struct field edid_cta_timings_viii_fields[] = { CTA_BLOCK_REVISION(1),
	                                              CODES(2, CTA_VIII_YCBCR420),
	                                              { 0 } };

#define FORMULA(rate)                                                                              \
	CHOICE("formula", FORMULA_KIND, .names = "cvt|cvt_rb|cvt_rb2|cvt_rb3"),                    \
		NUMBER("width", FORMULA_WIDTH, .bias = 1, .unit = "px", .traits = REQUIRED),       \
		NUMBER("height", FORMULA_HEIGHT, .bias = 1, .unit = "px", .traits = REQUIRED),     \
		NUMBER("refresh_hz", rate, .bias = 1, .unit = "Hz", .traits = REQUIRED),           \
		CHOICE("stereo", BITS(0, 6, 5), .names = "none|always|on_request",                 \
	               .traits = QUIET)

const struct field edid_timings_ix_fields[] = {
	REVISION,
	LIST("timings",
	     RECORDS(FORMULA_SIZE, FORMULA(FORMULA_RATE), FLAG("video_rate", FORMULA_ALTERNATE)),
	     .at = DATA_PAYLOAD_AT),
	{ 0 },
};

#define TYPE_X(rate)                                                                               \
	FORMULA(rate), FLAG("early_sync", FORMULA_EARLY_SYNC),                                     \
		FLAG("alternate", FORMULA_ALTERNATE), FLAG("ycbcr420", BIT(0, 7))

static const struct field short_x_fields[] = { TYPE_X(FORMULA_RATE), { 0 } };
static const struct field long_x_fields[] = {
	TYPE_X(FORMULA_WIDE_RATE),
	NUMBER("blanking_code", FORMULA_EXTRA_BLANKING, .traits = QUIET),
	NUMBER("extra_blanking_us", FORMULA_EXTRA_TIME, .step = 35, .unit = "us", .traits = QUIET),
	{ 0 },
};

static const struct layout x_layouts[] = { { .fields = short_x_fields },
	                                   { .fields = long_x_fields } };
static const struct family short_x = { &x_layouts[0], 1, .size = FORMULA_SIZE };
static const struct family long_x = { &x_layouts[1], 1, .size = FORMULA_SIZE + 1 };

#define TIMINGS_X(byte)                                                                            \
	FLAG("seven_bytes", BIT(byte, 4)),                                                         \
		LIST("timings", &short_x, .at = DATA_PAYLOAD_AT, .when = edid_has_plain_records),  \
		LIST("timings", &long_x, .at = DATA_PAYLOAD_AT, .when = has_long_records)

const struct field edid_timings_x_fields[] = { REVISION, TIMINGS_X(1), { 0 } };
const struct field edid_cta_timings_x_fields[] = { CTA_BLOCK_REVISION(0), TIMINGS_X(2), { 0 } };

#define FORMAT_1                                                                                   \
	NUMBER("rid", FORMAT_RID, .traits = REQUIRED), FLAG("24_hz", FORMAT_24_HZ),                \
		FLAG("multiples_of_50_hz", FORMAT_50_HZ)
#define FORMAT_2                                                                                   \
	FORMAT_1, FLAG("multiples_of_60_hz", FORMAT_60_HZ),                                        \
		SET("factors", .at = 1, .size = 6, .names = "0.5|1|2|4|6|8"),                      \
		FLAG("144_hz", FORMAT_144_HZ)
#define FORMAT_3 FORMAT_2, FLAG("48_hz", FORMAT_48_HZ)

#define HAS_FORMAT_SIZE(size)                                                                      \
	static bool has_format_size_##size(const struct scope *scope)                              \
	{                                                                                          \
		return bits_get(scope->bytes, FORMATS_SIZE) + 1 == (size);                         \
	}
#define FORMATS(size, ...)                                                                         \
	LIST("formats", RECORDS(size, __VA_ARGS__), .at = 2, .when = has_format_size_##size)

HAS_FORMAT_SIZE(1)
HAS_FORMAT_SIZE(2)
HAS_FORMAT_SIZE(3)
HAS_FORMAT_SIZE(4)

const struct field edid_video_format_fields[] = {
	FLAG("ycbcr420", FORMATS_YCBCR420),
	FLAG("video_rates", BIT(1, 6)),
	NUMBER("format_size", FORMATS_SIZE, .bias = 1),
	FORMATS(1, FORMAT_1),
	FORMATS(2, FORMAT_2),
	FORMATS(3, FORMAT_3),
	FORMATS(4, FORMAT_3),
	{ 0 },
};
