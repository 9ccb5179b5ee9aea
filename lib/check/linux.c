/* Rules for modes that Linux 6.12 drops, or reads otherwise than the standard does. */
#include "codec/linux.h"

#include "check/checker.h"
#include "codec/cta.h"
#include "codec/displayid.h"
#include "codec/modes.h"

/* drm_mode_detailed(). The rules for the sync have said what else it drops. */
void edid_check_linux_descriptor(struct checker *checker, const struct edid_timing *timing,
                                 size_t at)
{
	const uint8_t *const descriptor = checker->edid + at;
	const enum linux_verdict verdict = edid_linux_descriptor_verdict(descriptor, timing);
	const uint32_t start = (uint32_t)at;

	if (verdict == LINUX_SMALL && timing->horizontal.active && timing->vertical.active)
		REPORT(checker, at, TIMING_H_ACTIVE, SAY_DROPPED_SMALL, start, start + 1);
	if (verdict == LINUX_STEREO)
		REPORT(checker, at, TIMING_LINUX_STEREO, SAY_DROPPED_STEREO, start, start + 1);
	if (verdict != LINUX_KEEPS)
		return;
	if (bits_get(descriptor, TIMING_V_POSITIVE) != timing->vertical.positive ||
	    bits_get(descriptor, TIMING_H_POSITIVE) != timing->horizontal.positive)
		REPORT(checker, at, TIMING_SYNC_TYPE, SAY_SYNC_AS_POLARITY, start, start + 1);
	if (bits_get(descriptor, TIMING_INTERLACED) && !edid_linux_doubles_lines(timing))
		REPORT(checker, at, TIMING_INTERLACED, SAY_INTERLACED_LINES, start, start + 1,
		       timing->vertical.active);
}

/* add_displayid_detailed_1_modes(). */
void edid_check_linux_displayid(struct checker *checker, const struct edid_mode *mode)
{
	const uint32_t start = (uint32_t)mode->offset;

	if (edid_linux_verdict(checker->edid, mode) == LINUX_BLOCK_SIZE)
		REPORT(checker, mode->offset, BYTE(0), SAY_DROPPED_BLOCK_SIZE, start, start + 1);
}

/* cea_for_each_detailed_block() does not stop at a descriptor of zeros. */
void edid_check_linux_padding(struct checker *checker, size_t start)
{
	for (size_t at = start; at + DESCRIPTOR_SIZE <= block_start(start) + CHECKSUM_AT;
	     at += DESCRIPTOR_SIZE) {
		if (!is_timing(checker->edid + at))
			continue;

		const struct edid_timing timing = edid_detailed_timing(checker->edid, at);

		if (edid_linux_descriptor_verdict(checker->edid + at, &timing) == LINUX_KEEPS)
			REPORT(checker, at, TIMING_CLOCK, SAY_TIMING_AFTER_ZEROS,
			       timing.horizontal.active, timing_height(&timing),
			       edid_timing_millihertz(&timing));
	}
}

/* standard_timing_level() takes CVT for EDID 1.4, unless the range limits name GTF. */
static bool has_other_formula(const uint8_t *edid)
{
	const uint8_t *const limits =
		base_revision(edid) >= 4 ? edid_find_descriptor(edid, EDID_DESCRIPTOR_RANGE_LIMITS)
					 : NULL;

	return base_revision(edid) >= 4 &&
	       (!limits || bits_get(limits, RANGE_FORMULA) == RANGE_ONLY);
}

/* drm_mode_std(). */
void edid_check_linux_standard_timing(struct checker *checker, size_t at)
{
	const uint8_t *const code = checker->edid + at;
	const uint32_t both = bits_get(code, JOIN(BYTE(0), BYTE(1)));
	const uint32_t code_of_1360x765 = 0x8bc0;
	const uint32_t start = (uint32_t)at;
	struct edid_timing timing;

	if (both == code_of_1360x765)
		REPORT(checker, at, STANDARD_WIDTH, SAY_1360X765);
	else if (has_other_formula(checker->edid) && !edid_dmt_by_standard_code(both, &timing))
		REPORT(checker, at, STANDARD_WIDTH, SAY_CVT_FOR_GTF, start, start + 1);
}
