/* What the rule files share. */
#ifndef CHECK_CHECKER_H
#define CHECK_CHECKER_H

#include <edid/modes.h>

#include "check/rules.h"
#include "codec/descriptor.h"

/* What the rules of CTA-861 and HDMI need to know of all the modes. */
struct mode_survey {
	bool is_taken;
	uint32_t natives_left; /* The first few detailed timings are the native ones. */
	struct edid_timing first_native[2]; /* Progressive, and interlaced. */
	bool has_mixed_natives;
	uint32_t fastest_khz;
	uint32_t as_hdmi_vic,
		as_vic; /* A bit for each of HDMI's four UHD modes, by how it is listed. */
};

struct checker {
	const uint8_t *edid;
	size_t size;
	size_t usable; /* The declared blocks that are wholly there. */
	edid_finding_fn *report;
	void *context;
	size_t errors;
	uint32_t width_mm, height_mm; /* The size in centimetres, scaled; 0 if it is not given. */
	struct mode_survey *survey;   /* Only for an EDID with extensions. */
};

/* Goes through the modes once, however many rules ask. */
const struct mode_survey *edid_survey_modes(struct checker *checker);

/*
 * A message and its numbers. Each of these marks takes the next number:
 *   {}  decimal      {x}  hex      {3}  thousandths      {axis}  0 horizontal, 1 vertical
 *   {stranded}  a clause naming the detailed timings at that offset, if there are any
 *   {displayid}      the same for the timings of the DisplayID data block at that offset
 *   {sections}  the modes of the DisplayID sections from that offset on
 * {modes} takes two, and lists the modes stored from one offset up to the other. {field} takes
 * none, and gives the path of the field at fault.
 */
struct statement {
	const char *wording;
	int64_t a, b, c, d, e, f;
};

/* Reports a finding on the field at `bits` in the record at `origin`. */
void edid_report(struct checker *checker, enum rule_id rule, size_t origin, uint32_t bits,
                 const struct statement *statement);

#define REPORT(checker, rule, origin, bits, ...)                                                   \
	edid_report(checker, rule, origin, bits,                                                   \
	            &(const struct statement){ .wording = __VA_ARGS__ })

void edid_check_base(struct checker *checker);
void edid_check_standard_timings(struct checker *checker, size_t start, size_t count);
void edid_check_descriptors(struct checker *checker, size_t start, size_t end);
void edid_check_timing(struct checker *checker, const struct edid_timing *timing, size_t offset,
                       bool is_displayid);
void edid_check_image_size(struct checker *checker, const struct edid_timing *timing,
                           size_t offset);
void edid_check_cta(struct checker *checker);
void edid_check_hdmi(struct checker *checker);
void edid_check_displayid(struct checker *checker);
void edid_check_copies(struct checker *checker);
void edid_check_linux_descriptor(struct checker *checker, const struct edid_timing *timing,
                                 size_t at);
void edid_check_linux_displayid(struct checker *checker, const struct edid_mode *mode);
void edid_check_linux_padding(struct checker *checker, size_t start);
void edid_check_linux_standard_timing(struct checker *checker, size_t at);
void edid_check_padding(struct checker *checker, size_t start, size_t end);

/* The one rule that needs a clock, which the core does not have. */
void edid_check_year(const uint8_t *edid, uint32_t this_year, edid_finding_fn *report,
                     void *context);

/* edid_finding_message(), onto a text. */
void edid_put_finding(struct text *text, const struct edid_finding *finding, const uint8_t *edid,
                      size_t size);

/* Lists the modes stored from offset `start` up to `end`, or says "no mode". */
void edid_put_modes_between(struct text *text, const uint8_t *edid, size_t size, size_t start,
                            size_t end);

#endif
