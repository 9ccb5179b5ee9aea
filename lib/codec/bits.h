/*
 * Where a value sits in a record, packed into one integer constant so that it can be named once,
 * stored in a table and folded away by the compiler. A place is one span of bits, counted from the
 * lowest bit of the first byte, or two spans joined.
 */
#ifndef CODEC_BITS_H
#define CODEC_BITS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Quantities are in billionths: exact for every field, with no floating point. */
#define UNITY INT64_C(1000000000)
enum { UNITY_PLACES = 9 };

#define SPAN(byte, bit, width) (((byte)*8 + (bit)) << 6 | (width))
#define BITS(byte, high, low) SPAN(byte, low, (high) - (low) + 1)
#define BIT(byte, bit) SPAN(byte, bit, 1)
#define BYTE(byte) SPAN(byte, 0, 8)
#define BYTES(byte, count) SPAN(byte, 0, 8 * (count)) /* Lowest byte first. */
#define JOIN(high, low) ((high) << 16 | (low))

static inline uint32_t low_span(uint32_t bits)
{
	return bits & 0xffff;
}

static inline uint32_t high_span(uint32_t bits)
{
	return bits >> 16;
}

static inline uint32_t span_start(uint32_t span)
{
	return span >> 6;
}

static inline uint32_t span_width(uint32_t span)
{
	return span & 63;
}

static inline uint32_t span_end_byte(uint32_t span)
{
	return (span_start(span) + span_width(span) + 7) / 8;
}

static inline uint32_t ones(uint32_t width)
{
	return (uint32_t)((UINT64_C(1) << width) - 1);
}

static inline uint32_t span_get(const uint8_t *record, uint32_t span)
{
	uint64_t window = 0;

	for (uint32_t byte = span_end_byte(span); byte > span_start(span) / 8; byte--)
		window = window << 8 | record[byte - 1];
	return (uint32_t)(window >> span_start(span) % 8) & ones(span_width(span));
}

static inline void span_put(uint8_t *record, uint32_t span, uint32_t value)
{
	uint64_t mask = (uint64_t)ones(span_width(span)) << span_start(span) % 8;
	uint64_t window = (uint64_t)value << span_start(span) % 8;

	for (uint32_t byte = span_start(span) / 8; mask; byte++, mask >>= 8, window >>= 8)
		record[byte] = (uint8_t)((record[byte] & ~mask) | (window & mask));
}

static inline uint32_t bits_width(uint32_t bits)
{
	return span_width(low_span(bits)) + span_width(high_span(bits));
}

static inline uint32_t bits_max(uint32_t bits)
{
	return ones(bits_width(bits));
}

/* The byte that holds the lowest bit, which is the address that messages give. */
static inline uint32_t bits_byte(uint32_t bits)
{
	return span_start(low_span(bits)) / 8;
}

/* How long a record must be to hold the place. */
static inline uint32_t bits_end(uint32_t bits)
{
	const uint32_t low = span_end_byte(low_span(bits));
	const uint32_t high = span_end_byte(high_span(bits));

	return low > high ? low : high;
}

static inline uint32_t bits_get(const uint8_t *record, uint32_t bits)
{
	const uint64_t high = span_get(record, high_span(bits));

	return (uint32_t)(high << span_width(low_span(bits))) | span_get(record, low_span(bits));
}

/* For records that may end early: what is not there reads as 0. */
static inline uint32_t bits_get_within(const uint8_t *record, size_t size, uint32_t bits)
{
	return bits_end(bits) <= size ? bits_get(record, bits) : 0;
}

/* The same, not inline: for a place that is not a constant. */
uint32_t edid_bits_within(const uint8_t *record, size_t size, uint32_t bits);

/* The caller has made sure that the value is at most bits_max(). */
static inline void bits_put(uint8_t *record, uint32_t bits, uint32_t value)
{
	span_put(record, low_span(bits), value);
	span_put(record, high_span(bits),
	         (uint32_t)((uint64_t)value >> span_width(low_span(bits))));
}

static inline bool all_bytes_are(const uint8_t *bytes, size_t count, uint8_t value)
{
	/* They are if the first is, and each equals the next. */
	return !count || (bytes[0] == value && !memcmp(bytes, bytes + 1, count - 1));
}

/* What an unwritten chip or a dead bus reads as. */
static inline bool is_blank(const uint8_t *bytes, size_t count)
{
	return all_bytes_are(bytes, count, 0) || all_bytes_are(bytes, count, 0xff);
}

static inline uint32_t sum_bytes(const uint8_t *bytes, size_t count)
{
	uint32_t sum = 0;

	for (size_t i = 0; i < count; i++)
		sum += bytes[i];
	return sum;
}

/* The byte that makes `count` bytes and itself sum to a multiple of 256. */
static inline uint8_t checksum_of(const uint8_t *bytes, size_t count)
{
	return (uint8_t)(0 - sum_bytes(bytes, count));
}

#endif
