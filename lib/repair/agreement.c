/* What must agree in a base block, which no single byte shows. The costs are in bits. */
#include "repair/plausibility.h"

/* Makers aim at a round refresh rate, or at 1000/1001 of one. */
static uint32_t rate_bits(const struct edid_timing *timing)
{
	static const uint16_t usual_hertz[] = { 24, 25, 30, 40,  48,  50,  60,  70,
		                                75, 85, 90, 100, 120, 144, 165, 240 };
	const uint32_t millihertz = edid_timing_millihertz(timing);
	uint32_t off = UINT32_MAX;
	uint32_t bits = 0;

	for (size_t i = 0; i < COUNT(usual_hertz); i++)
		off = MIN(off, distance(millihertz, usual_hertz[i] * 1000U));
	for (uint32_t tolerance = 20U; tolerance < 1000U && off > tolerance; tolerance *= 3)
		bits += 3;
	return bits;
}

/* Pixels are square, and the size in centimetres is the same size, rounded. */
static uint32_t size_bits(const uint8_t *base, const struct edid_timing *timing)
{
	const uint32_t width = timing->horizontal.size_mm;
	const uint32_t height = timing->vertical.size_mm;
	const uint64_t across = (uint64_t)width * timing_height(timing);
	const uint64_t down = (uint64_t)height * timing->horizontal.active;
	const uint64_t skew = MAX(across, down) - MIN(across, down);

	return 3U * (skew > across / 250) + 2U * (skew > across / 50) +
	       2U * (distance(width, bits_get(base, BASE_WIDTH_CM) * 10) > 9) +
	       2U * (distance(height, bits_get(base, BASE_HEIGHT_CM) * 10) > 9);
}

static bool has_dmt_size(const uint8_t *code)
{
	static const uint8_t hertz[] = { 60, 75, 85 };
	const uint32_t size = bits_get(code, JOIN(STANDARD_WIDTH, STANDARD_ASPECT));
	struct edid_timing timing;

	for (size_t i = 0; i < COUNT(hertz); i++)
		if (edid_dmt_by_standard_code(size << bits_width(STANDARD_REFRESH) |
		                                      (uint32_t)(hertz[i] - REFRESH_BIAS),
		                              &timing))
			return true;
	return false;
}

/* A standard timing is nearly always a DMT mode, and is not repeated. */
static uint32_t standard_timing_bits(const uint8_t *base)
{
	const uint8_t *const codes = base + BASE_STANDARD_AT;
	struct edid_timing timing;
	uint32_t bits = 0;

	for (size_t i = 0; i < STANDARD_TIMINGS; i++) {
		const uint8_t *const code = codes + i * STANDARD_SIZE;

		if (bits_get(code, STANDARD_WIDTH) <= 1)
			continue;
		if (!edid_dmt_by_standard_code(bits_get(code, JOIN(BYTE(0), BYTE(1))), &timing))
			bits += has_dmt_size(code) ? 3 : 14;
		for (const uint8_t *other = codes; other < code; other += STANDARD_SIZE)
			bits += 3U * !memcmp(other, code, STANDARD_SIZE);
	}
	return bits;
}

uint32_t edid_disagreement(const uint8_t *base)
{
	uint32_t bits = standard_timing_bits(base);

	for (size_t slot = 0; slot < DESCRIPTOR_SLOTS; slot++) {
		if (!is_timing(base + slot_offset(slot)))
			continue;

		const struct edid_timing timing = edid_detailed_timing(base, slot_offset(slot));

		bits += rate_bits(&timing) + size_bits(base, &timing);
	}
	return bits * BIT_COST;
}
