/* Luminance codes in billionths of a nit. */
#include "codec/cta.h"
#include "codec/displayid.h"

int64_t edid_hdr_luminance(uint32_t code)
{
	/* 50 * 2^(code / 32), built from the roots of two so as to need no libm. */
	static const double roots[] = { 1.0218971486541166,
		                        1.0442737824274138,
		                        1.0905077326652577,
		                        1.189207115002721,
		                        1.4142135623730951,
		                        2,
		                        4,
		                        16 };
	double nits = 50;

	for (size_t bit = 0; bit < COUNT(roots); bit++)
		if (code >> bit & 1)
			nits *= roots[bit];
	return (int64_t)(nits * (double)UNITY);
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
