/* Rewrites what a release saved in a form that has since been corrected, to give the same bytes. */
#include "codec/displayid.h"
#include "fields/value.h"
#include "json/json.h"

static bool has_type(const json_t *record, const char *type)
{
	return !strcmp(edid_json_phrase(json_object_get(record, "type")).text, type);
}

/* Release 1.1 read ten bits of maximum in revision 0, where the top two are reserved. */
static bool migrate_range(json_t *block)
{
	json_t *const rates = json_object_get(block, "vertical_hz");
	const json_t *const revision = json_object_get(block, "revision");
	const json_int_t most = json_integer_value(json_object_get(rates, "max"));
	const char *const top_byte = "0x0b";
	uint32_t reserved = 0;

	if ((revision && strcmp(edid_json_phrase(revision).text, "0") != 0) ||
	    most <= bits_max(RANGE2_OLD_MAX_HZ) || most > bits_max(RANGE2_MAX_HZ))
		return true;
	if (!json_object_get(block, "reserved") &&
	    json_object_set_new(block, "reserved", json_object()))
		return false;

	json_t *const bits = json_object_get(block, "reserved");

	edid_parse_code(edid_json_phrase(json_object_get(bits, top_byte)).text, &reserved);
	return !json_is_object(bits) ||
	       (!json_object_set_new(bits, top_byte, json_integer(reserved | most / 256)) &&
	        !json_object_set_new(rates, "max", json_integer(most % 256)));
}

bool edid_json_migrate(json_t *document)
{
	const json_t *const extensions = json_object_get(document, "extensions");

	for (size_t i = 0; i < json_array_size(extensions); i++) {
		const json_t *const extension = json_array_get(extensions, i);
		const json_t *const blocks = json_object_get(extension, "blocks");

		for (size_t j = 0; has_type(extension, "displayid") && j < json_array_size(blocks);
		     j++)
			if (has_type(json_array_get(blocks, j), "range_limits") &&
			    !migrate_range(json_array_get(blocks, j)))
				return false;
	}
	return true;
}
