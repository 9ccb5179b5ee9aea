/*
 * Each byte has a *class*, by its place and its descriptor's kind, and each class has a *parent*,
 * the earlier byte that says most about it. The table gives the cost of a value in a class after
 * a parent's value, and falls back to the class alone and then to chance.
 */
#include "repair/plausibility.h"

#include "check/rules.h"
#include "codec/descriptor.h"

/* count_priors.py has the same classes and the same packing. */
enum kind {
	FIRST_TIMING,
	OTHER_TIMING,
	KIND_TEXT,
	KIND_NAME,
	KIND_SERIAL,
	KIND_RANGE,
	KIND_00,
	KIND_0F,
	KIND_OTHER,
	KINDS
};

enum {
	HEAD_CLASSES = BASE_DESCRIPTORS_AT, /* A descriptor's first four bytes, by slot. */
	HEAD_SIZE = 4,
	BODY_CLASSES = HEAD_CLASSES + DESCRIPTOR_SLOTS * HEAD_SIZE,
	COUNT_CLASS = BODY_CLASSES + KINDS * DESCRIPTOR_SIZE,
	EXTENSION_CLASSES,
	EXTENSION_HEAD_SIZE = 5,

	ANY = 256, /* As a parent, no parent; as a value, all those not listed. */
	COST_BITS = 6,
	VALUE_BITS = 9,
	NOT_LISTED = -1,
};

static enum kind kind_of(const uint8_t *descriptor, size_t slot)
{
	static const uint8_t tags[] = {
		[KIND_TEXT] = TAG_TEXT,     [KIND_NAME] = TAG_NAME,
		[KIND_SERIAL] = TAG_SERIAL, [KIND_RANGE] = TAG_RANGE_LIMITS,
		[KIND_00] = TAG_VENDOR_0,   [KIND_0F] = TAG_LAST_VENDOR,
	};
	enum kind kind = KIND_TEXT;

	if (is_timing(descriptor))
		return slot ? OTHER_TIMING : FIRST_TIMING;
	while (kind < KIND_OTHER && !has_tag(descriptor, tags[kind]))
		kind++;
	return kind;
}

static size_t class_of(const uint8_t *block, size_t at, bool is_extension)
{
	if (is_extension)
		return EXTENSION_CLASSES + MIN(at, EXTENSION_HEAD_SIZE);
	if (at < BASE_DESCRIPTORS_AT)
		return at;
	if (at == slot_offset(DESCRIPTOR_SLOTS))
		return COUNT_CLASS;

	const size_t slot = (at - BASE_DESCRIPTORS_AT) / DESCRIPTOR_SIZE;
	const size_t index = at - slot_offset(slot);
	const enum kind kind = kind_of(block + slot_offset(slot), slot);

	if (index < 2 || (index < HEAD_SIZE && kind > OTHER_TIMING))
		return HEAD_CLASSES + slot * HEAD_SIZE + index;
	return BODY_CLASSES + (size_t)kind * DESCRIPTOR_SIZE + index;
}

static int look_up(size_t class, uint32_t parent, uint32_t value)
{
	const uint32_t key = ((uint32_t) class << VALUE_BITS | parent) << VALUE_BITS | value;
	size_t low = 0;
	size_t high = edid_prior_count;

	while (low < high) {
		const size_t middle = (low + high) / 2;

		if (edid_priors[middle] >> COST_BITS == key)
			return (int)(edid_priors[middle] & ones(COST_BITS));
		if (edid_priors[middle] >> COST_BITS < key)
			low = middle + 1;
		else
			high = middle;
	}
	return NOT_LISTED;
}

static uint32_t byte_cost(const uint8_t *block, size_t at, bool is_extension)
{
	const size_t class = class_of(block, at, is_extension);
	const uint32_t parents[] = { block[at - MIN(at, edid_prior_parents[class])], ANY };
	int cost = 0;

	for (size_t i = edid_prior_parents[class] ? 0 : 1; i < COUNT(parents); i++) {
		const int listed = look_up(class, parents[i], block[at]);

		if (listed != NOT_LISTED)
			return (uint32_t)(cost + listed);

		const int escape = look_up(class, parents[i], ANY);

		cost += MAX(escape, 0);
	}
	return (uint32_t)cost + 8 * BIT_COST;
}

static void add_finding(const struct edid_finding *finding, void *context)
{
	static const uint32_t bits[] = { [EDID_NOTE] = 2, [EDID_WARNING] = 6, [EDID_ERROR] = 14 };

	*(uint32_t *)context += bits[finding->rule->severity] * BIT_COST;
}

/* Makers aim at a round refresh rate and at square pixels, which no single byte shows. */
static uint32_t timing_cost(const struct edid_timing *timing)
{
	static const uint16_t usual_hertz[] = { 24, 30, 40,  48,  50,  60,  75,
		                                85, 90, 100, 120, 144, 165, 240 };
	const uint32_t millihertz = edid_timing_millihertz(timing);
	const uint64_t across = (uint64_t)timing->horizontal.size_mm * timing_height(timing);
	const uint64_t down = (uint64_t)timing->vertical.size_mm * timing->horizontal.active;
	uint32_t off = UINT32_MAX;
	uint32_t bits = 0;

	for (size_t i = 0; i < COUNT(usual_hertz); i++)
		off = MIN(off, distance(millihertz, usual_hertz[i] * 1000U));
	for (uint32_t tolerance = 20; tolerance < 1000 && off > tolerance; tolerance *= 3)
		bits += 2;
	if (MAX(across, down) - MIN(across, down) > across / 100)
		bits += 4;
	return bits * BIT_COST;
}

uint32_t edid_implausibility(const uint8_t *edid, size_t size, size_t block_offset)
{
	uint32_t cost = 0;

	for (size_t at = 0; at < CHECKSUM_AT; at++)
		cost += byte_cost(edid + block_offset, at, block_offset > 0);
	for (size_t slot = 0; slot < DESCRIPTOR_SLOTS && !block_offset; slot++) {
		const struct edid_timing timing = edid_detailed_timing(edid, slot_offset(slot));

		cost += timing.pixel_clock_khz ? timing_cost(&timing) : 0;
	}
	edid_check(edid, size, add_finding, &cost);
	return cost;
}
