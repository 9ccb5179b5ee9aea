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

/* How many extension blocks there are, a partial one included. */
uint32_t edid_extensions_present(const struct scope *scope);

#endif
