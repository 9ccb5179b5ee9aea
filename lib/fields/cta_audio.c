/* The fields of CTA-861's audio blocks. The room's are as in edid-decode's cta_rcdb(), cta_sldb().
 */
#include "codec/cta.h"
#include "fields/layouts.h"

static bool is_pcm(const struct scope *scope)
{
	return bits_get(scope->bytes, AUDIO_FORMAT) == AUDIO_LPCM;
}

static bool has_bit_rate(const struct scope *scope)
{
	const uint32_t format = bits_get(scope->bytes, AUDIO_FORMAT);

	return format >= 2 && format <= 8;
}

static bool is_extended_format(const struct scope *scope)
{
	return bits_get(scope->bytes, AUDIO_FORMAT) == AUDIO_EXTENDED;
}

static bool has_detail_byte(const struct scope *scope)
{
	return !is_pcm(scope) && !has_bit_rate(scope) && !is_extended_format(scope);
}

#define FORMAT_NAMES                                                                               \
	"|lpcm|ac3|mpeg1|mp3|mpeg2|aac|dts|atrac|one_bit|enhanced_ac3|dts_hd|mat|dst|wma_pro|"     \
	"extended"
#define RATE_NAMES "32|44.1|48|88.2|96|176.4|192"

/* CTA-861-H, 7.5.2 */
static const struct field audio_format_fields[] = {
	CHOICE("format", AUDIO_FORMAT, .usual = 1, .names = FORMAT_NAMES),
	NUMBER("channels", AUDIO_CHANNELS, .bias = 1, .usual = 1),
	SET("rates_khz", .at = 1, .size = 7, .names = RATE_NAMES),
	SET("bit_depths", .at = 2, .size = 3, .names = "16|20|24", .when = is_pcm),
	NUMBER("max_kbps", BYTE(2), .step = 8, .unit = "kbps", .when = has_bit_rate),
	CHOICE("extended_format", AUDIO_EXTENDED_FORMAT, .when = is_extended_format,
	       .names = "||||he_aac|he_aac_v2|aac_lc|dra|he_aac_surround||aac_lc_surround|mpeg_h|"
	                "ac4|lpcm_3d"),
	CODE("detail", BITS(2, 2, 0), .when = is_extended_format),
	CODE("detail", BYTE(2), .when = has_detail_byte),
	{ 0 },
};

static const struct layout audio_format_layout[] = { { .fields = audio_format_fields } };
static const struct family audio_formats = { LAYOUTS(audio_format_layout), .size = AUDIO_SIZE };

const struct field edid_audio_fields[] = {
	LIST("formats", &audio_formats, .at = CTA_PAYLOAD_AT),
	{ 0 },
};

#define SPEAKER_NAMES(bit_3, bit_6)                                                                \
	"FL/FR|LFE1|FC|" bit_3 "|BC|FLc/FRc|" bit_6 "|FLw/FRw|TpFL/TpFR|TpC|TpFC|LS/RS|LFE2|"      \
	"TpBC|SiL/SiR|TpSiL/TpSiR|TpBL/TpBR|BtFC|BtFL/BtFR"
#define ROOM_SPEAKERS SPEAKER_NAMES("BL/BR", "RLC/RRC")
#define SPEAKERS(byte) SET("speakers", .at = (byte), .size = 19, .names = ROOM_SPEAKERS)

/*
 * CTA-861-H, 7.5.3, with the names of edid-decode 1.33's cta_sadb(): bit 3 is the surround pair of
 * 5.1, and bit 6 the back pair that 7.1 adds. Saved files use the plain "BL/BR" for bit 3 and
 * "LS/RS" for bit 11, so these two names have an ending.
 */
const struct field edid_speaker_fields[] = {
	SET("speakers", .at = 1, .size = 19, .names = SPEAKER_NAMES("LS/RS-5.1", "BL/BR-7.1"),
	    .old_names = ROOM_SPEAKERS),
	{ 0 },
};

enum { HDMI_ALLOCATION = BITS(3, 7, 4) };

static bool is_allocation(const struct scope *scope)
{
	return bits_get(scope->bytes, HDMI_ALLOCATION);
}

static const struct layout hdmi_audio_layouts[] = {
	{ "speakers", .matches = is_allocation,
	  .fields = FIELDS(
		  CHOICE("channels", HDMI_ALLOCATION, .usual = 1, .names = "|10.2|22.2|30.2"),
		  SPEAKERS(0)) },
	{ "format", .fields = FIELDS(CHOICE("format", BITS(0, 3, 0), .usual = AUDIO_LPCM,
	                                    .names = FORMAT_NAMES),
	                             NUMBER("channels", BITS(1, 4, 0), .bias = 1, .usual = 1),
	                             SET("rates_khz", .at = 2, .size = 7, .names = RATE_NAMES),
	                             SET("bit_depths", .at = 3, .size = 3, .names = "16|20|24")) },
};
static const struct family hdmi_audio_records = { LAYOUTS(hdmi_audio_layouts), .size = 4 };

/* edid-decode's cta_hdmi_audio_block(): formats of 3D audio, and then their speakers. */
const struct field edid_hdmi_audio_fields[] = {
	NUMBER("max_streams", BITS(2, 1, 0), .bias = 1),
	FLAG("unmixed_streams", BIT(2, 2)),
	NUMBER("format_count", BITS(3, 2, 0)),
	LIST("entries", &hdmi_audio_records, .at = 4),
	{ 0 },
};

/* Each coordinate is a share of the room's size. */
#define COORDINATE(key, byte) NUMBER(key, BYTE(byte), .divisor = 64, .traits = SIGNED)
#define POSITION(key, byte)                                                                        \
	GROUP(key, FIELDS(COORDINATE("x", 0), COORDINATE("y", 1), COORDINATE("z", 2)), .at = (byte))

const struct field edid_room_fields[] = {
	FLAG("has_display", BIT(2, 7)),
	FLAG("has_speaker_count", BIT(2, 6)),
	FLAG("has_locations", BIT(2, 5)),
	NUMBER("speaker_count", BITS(2, 4, 0), .bias = 1, .traits = QUIET),
	SPEAKERS(3),
	GROUP("size_dm",
	      FIELDS(NUMBER("x", BYTE(6), .unit = "dm"), NUMBER("y", BYTE(7), .unit = "dm"),
	             NUMBER("z", BYTE(8), .unit = "dm"))),
	POSITION("display", 9),
	{ 0 },
};

enum { HAS_POSITION = BIT(0, 6), LOCATION_SIZE = 2, POSITIONED_SIZE = 5 };

#define LOCATION                                                                                   \
	NUMBER("channel", BITS(0, 4, 0)), FLAG("active", BIT(0, 5)),                               \
		CHOICE("speaker", BITS(1, 4, 0),                                                   \
	               .names = "FL|FR|FC|LFE1|BL|BR|FLc|FRc|BC|LFE2|SiL|SiR|TpFL|TpFR|TpFC|TpC|"  \
	                        "TpBL|TpBR|"                                                       \
	                        "TpSiL|TpSiR|TpBC|BtFC|BtFL|BtFR|FLw|FRw|LS|RS")

/* A block that mixes speakers with and without a position stays raw. */
static bool are_all_speakers(const struct scope *scope, size_t size)
{
	for (size_t at = CTA_EXTENDED_PAYLOAD_AT; at < scope->size; at += size)
		if (bits_get(scope->bytes + at, HAS_POSITION) != (size == POSITIONED_SIZE))
			return false;
	return true;
}

bool edid_has_no_positions(const struct scope *scope)
{
	return are_all_speakers(scope, LOCATION_SIZE);
}

bool edid_has_positions(const struct scope *scope)
{
	return are_all_speakers(scope, POSITIONED_SIZE);
}

const struct field edid_speaker_location_fields[] = {
	LIST("speakers", RECORDS(LOCATION_SIZE, LOCATION), .at = CTA_EXTENDED_PAYLOAD_AT),
	{ 0 },
};

const struct field edid_speaker_position_fields[] = {
	LIST("speakers",
	     RECORDS(POSITIONED_SIZE, LOCATION,
	             NUMBER("has_position", HAS_POSITION, .usual = 1, .traits = QUIET),
	             POSITION("position", 2)),
	     .at = CTA_EXTENDED_PAYLOAD_AT),
	{ 0 },
};
