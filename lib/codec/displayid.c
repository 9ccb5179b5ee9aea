/* DisplayID's timings of type I and VII, to and from struct edid_timing. */
#include "codec/displayid.h"

#include <string.h>

#include "codec/aspects.h"

const uint16_t edid_displayid_aspects[TYPE_VII_ASPECT_UNDEFINED][2] =
	ASPECT_TABLE(DISPLAYID_ASPECTS);

/* DisplayID counts the lines of a frame; struct edid_timing, those of a field. */
static struct edid_axis get_axis(const uint8_t *bytes, uint32_t fields)
{
	return (struct edid_axis){
		.active = (bits_get(bytes, TYPE_VII_ACTIVE) + 1) / fields,
		.blanking = (bits_get(bytes, TYPE_VII_BLANKING) + 1) / fields,
		.front_porch = (bits_get(bytes, TYPE_VII_FRONT_PORCH) + 1) / fields,
		.sync = (bits_get(bytes, TYPE_VII_SYNC) + 1) / fields,
		.positive = bits_get(bytes, TYPE_VII_POSITIVE),
	};
}

struct edid_timing edid_type_vii_timing(const uint8_t *record, uint32_t tag)
{
	const bool interlaced = bits_get(record, TYPE_VII_INTERLACED);

	return (struct edid_timing){
		.pixel_clock_khz =
			(bits_get(record, TYPE_VII_CLOCK) + 1) * type_vii_clock_step(tag),
		.horizontal = get_axis(record + TYPE_VII_HORIZONTAL_AT, 1),
		.vertical = get_axis(record + TYPE_VII_VERTICAL_AT, interlaced ? 2 : 1),
		.interlaced = interlaced,
	};
}

static bool put_less_one(uint8_t *bytes, uint32_t bits, uint32_t value)
{
	if (!value || value - 1 > bits_max(bits))
		return false;
	bits_put(bytes, bits, value - 1);
	return true;
}

static bool put_axis(uint8_t *bytes, const struct edid_axis *axis, uint32_t fields)
{
	bits_put(bytes, TYPE_VII_POSITIVE, axis->positive);
	return put_less_one(bytes, TYPE_VII_ACTIVE, axis->active * fields) &&
	       put_less_one(bytes, TYPE_VII_BLANKING, axis->blanking * fields + fields - 1) &&
	       put_less_one(bytes, TYPE_VII_FRONT_PORCH, axis->front_porch * fields) &&
	       put_less_one(bytes, TYPE_VII_SYNC, axis->sync * fields);
}

bool edid_put_type_vii_timing(uint8_t *record, uint32_t tag, const struct edid_timing *timing)
{
	uint8_t result[TYPE_VII_TIMING_SIZE];

	memcpy(result, record, sizeof(result));
	bits_put(result, TYPE_VII_INTERLACED, timing->interlaced);
	if (!put_less_one(result, TYPE_VII_CLOCK,
	                  timing->pixel_clock_khz / type_vii_clock_step(tag)) ||
	    !put_axis(result + TYPE_VII_HORIZONTAL_AT, &timing->horizontal, 1) ||
	    !put_axis(result + TYPE_VII_VERTICAL_AT, &timing->vertical, timing->interlaced ? 2 : 1))
		return false;
	memcpy(record, result, sizeof(result));
	return true;
}
