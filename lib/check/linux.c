/* Rules for modes that Linux 6.12 drops, or reads otherwise than the standard does. */
#include "codec/linux.h"

#include "check/checker.h"
#include "codec/cta.h"
#include "codec/displayid.h"
#include "codec/modes.h"

/* The rules for the sync have said what else Linux drops. */
void edid_check_linux_descriptor(struct checker *checker, const struct edid_timing *timing,
                                 size_t at)
{
	const uint8_t *const descriptor = checker->edid + at;
	const enum linux_verdict verdict = edid_linux_descriptor_verdict(descriptor, timing);
	const int64_t start = (int64_t)at;

	if (verdict == LINUX_SMALL && timing->horizontal.active && timing->vertical.active)
		REPORT(checker, RULE_LINUX_DROPS, at, TIMING_H_ACTIVE,
		       "Linux drops {modes}, because a side is under 64 pixels", start, start + 1);
	if (verdict == LINUX_STEREO)
		REPORT(checker, RULE_LINUX_DROPS, at, TIMING_LINUX_STEREO,
		       "Linux drops {modes}, because it is marked as stereo. If the display is not "
		       "3D, set {field} to none",
		       start, start + 1);
	if (verdict != LINUX_KEEPS)
		return;
	if (bits_get(descriptor, TIMING_V_POSITIVE) != timing->vertical.positive ||
	    bits_get(descriptor, TIMING_H_POSITIVE) != timing->horizontal.positive)
		REPORT(checker, RULE_LINUX_READING, at, TIMING_SYNC_TYPE,
		       "{modes} has no separate sync, but Linux reads its sync flags as "
		       "polarities, and finds a positive one",
		       start, start + 1);
	if (bits_get(descriptor, TIMING_INTERLACED) && !edid_linux_doubles_lines(timing))
		REPORT(checker, RULE_LINUX_READING, at, TIMING_INTERLACED,
		       "Linux reads {modes} as an interlaced mode with {} lines in all", start,
		       start + 1, timing->vertical.active);
}

void edid_check_linux_displayid(struct checker *checker, const struct edid_mode *mode)
{
	const int64_t start = (int64_t)mode->offset;

	if (edid_linux_verdict(checker->edid, mode) == LINUX_BLOCK_SIZE)
		REPORT(checker, RULE_LINUX_DROPS, mode->offset, BYTE(0),
		       "Linux drops {modes}, because the length of its data block is no multiple "
		       "of 20",
		       start, start + 1);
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
			REPORT(checker, RULE_LINUX_READING, at, TIMING_CLOCK,
			       "a descriptor of zeros ends the timings, but Linux reads on, and "
			       "offers {}x{} at {3} Hz",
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
	const int64_t start = (int64_t)at;
	struct edid_timing timing;

	if (both == code_of_1360x765)
		REPORT(checker, RULE_LINUX_READING, at, STANDARD_WIDTH,
		       "Linux reads the standard timing 1360x765 as 1366x768");
	else if (has_other_formula(checker->edid) && !edid_dmt_by_standard_code(both, &timing))
		REPORT(checker, RULE_LINUX_READING, at, STANDARD_WIDTH,
		       "{modes} has no DMT code, so it is listed with GTF's timing; Linux uses "
		       "CVT's for EDID 1.4",
		       start, start + 1);
}
