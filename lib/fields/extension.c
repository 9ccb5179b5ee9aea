/* The family of extension blocks. */
#include "codec/extension.h"
#include "fields/layouts.h"

static const struct field block_map_fields[] = {
	LIST("tags", RECORDS(1, CODE(NULL, BYTE(0))), .at = BLOCK_MAP_AT, .end = CHECKSUM_AT),
	PADDING(.end = CHECKSUM_AT),
	CODE("checksum", BLOCK_CHECKSUM, .derive = edid_block_checksum),
	{ 0 },
};

static const struct layout extension_layouts[] = {
	{ "cta", CTA_TITLE, EXTENSION_TAG, EDID_EXTENSION_CTA, .fields = edid_cta_fields },
	{ "displayid", DISPLAYID_TITLE, EXTENSION_TAG, EDID_EXTENSION_DISPLAYID,
	  .fields = edid_displayid_fields },
	{ "block_map", BLOCK_MAP_TITLE, EXTENSION_TAG, EDID_EXTENSION_BLOCK_MAP,
	  .fields = block_map_fields },
};

static const char *name_raw_extension(const struct scope *scope)
{
	return edid_extension_name(bits_get(scope->bytes, EXTENSION_TAG));
}

const struct family edid_extension_family = {
	LAYOUTS(extension_layouts),
	.size = EDID_BLOCK_SIZE,
	.name_raw = name_raw_extension,
};

uint32_t edid_extensions_present(const struct scope *scope)
{
	return (uint32_t)((scope->edid_size - 1) / EDID_BLOCK_SIZE);
}
