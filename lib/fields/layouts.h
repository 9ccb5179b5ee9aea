/* What the tables of fields share. */
#ifndef FIELDS_LAYOUTS_H
#define FIELDS_LAYOUTS_H

#include "fields/field.h"

bool edid_is_1_4(const struct scope *scope);
bool edid_is_before_1_4(const struct scope *scope);
uint32_t edid_block_checksum(const struct scope *scope);

/* The vendors' layouts. */
extern const struct field edid_dell_part_fields[], edid_dell_smbus_fields[],
	edid_dell_features_fields[], edid_auo_placeholder_fields[], edid_timing_limits_fields[],
	edid_lenovo_fields[], edid_backlight_fields[], edid_apple_fields[];

extern const struct field edid_cta_fields[], edid_displayid_fields[];

/* What every DisplayID data block starts with. */
#define REVISION NUMBER("revision", DATA_REVISION, .traits = QUIET)

/* Each file of data blocks has their fields, and tests that tell layouts with one tag apart. */
typedef bool scope_test(const struct scope *scope);

/* cta_audio.c */
extern const struct field edid_audio_fields[], edid_speaker_fields[], edid_room_fields[],
	edid_speaker_location_fields[], edid_speaker_position_fields[], edid_hdmi_audio_fields[];
scope_test edid_has_positions, edid_has_no_positions;

/* cta_vendor.c */
extern const struct field edid_dolby_vision_0_fields[], edid_dolby_vision_1_fields[],
	edid_dolby_vision_1_short_fields[], edid_dolby_vision_2_fields[], edid_dolby_audio_fields[],
	edid_hdr10_plus_fields[], edid_microsoft_fields[], edid_nvidia_fields[],
	edid_tone_mapping_fields[];
scope_test edid_is_dolby, edid_is_dolby_0, edid_is_dolby_1, edid_is_dolby_2, edid_is_hdr10_plus;

/* device.c */
extern const struct field edid_vesa_device_fields[], edid_vesa_transfer_fields[],
	edid_displayid_device_fields[], edid_power_sequence_fields[], edid_headset_fields[],
	edid_headset_layer_fields[];

/* timings.c */
extern const struct field edid_timings_i_fields[], edid_timings_vii_fields[],
	edid_timings_viii_fields[], edid_timings_ix_fields[], edid_timings_x_fields[],
	edid_cta_timing_vii_fields[], edid_cta_timings_viii_fields[], edid_cta_timings_x_fields[],
	edid_video_format_fields[];
scope_test edid_has_plain_records, edid_has_known_formulas;

/* How many extension blocks there are, a partial one included. */
uint32_t edid_extensions_present(const struct scope *scope);

#endif
