/* Reads a place that comes from a table, where there is nothing for the compiler to fold. */
#include "codec/bits.h"

uint32_t edid_bits_within(const uint8_t *record, size_t size, uint32_t bits)
{
	return bits_get_within(record, size, bits);
}
