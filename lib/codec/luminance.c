/* Luminance codes in billionths of a nit. */
#include "codec/cta.h"
#include "codec/displayid.h"

/* CTA-861-H, 7.5.13. */
int64_t edid_hdr_luminance(uint32_t code)
{
	/* 50 * 2^(code / 32), from the roots of two in 31 binary places. */
	static const uint32_t roots[] = { 2194507417, 2242560872, 2341847524, 2553802834,
		                          3037000500 };
	uint64_t power = UINT64_C(1) << 31;

	for (size_t bit = 0; bit < COUNT(roots); bit++)
		if (code >> bit & 1)
			power = (power * roots[bit] + (UINT64_C(1) << 30)) >> 31;
	return (int64_t)(power * UNITY >> 31) * (50 << code / 32);
}

int64_t edid_hdr_min_luminance(uint32_t code, uint32_t maximum)
{
	return edid_hdr_luminance(maximum) * code * code / (INT64_C(255) * 255 * 100);
}

int64_t edid_half_float(uint32_t code)
{
	const uint32_t exponent = code >> 10;
	const int64_t mantissa = (code & ones(10)) + (exponent ? 1024 : 0);
	const uint32_t shift = 25 - MIN(MAX(exponent, 1), 25);

	return (mantissa * UNITY << (MAX(exponent, 25) - 25)) >> shift;
}
