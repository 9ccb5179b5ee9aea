/* What the rule files share. */
#ifndef CHECK_CHECKER_H
#define CHECK_CHECKER_H

#include <edid/modes.h>

#include "check/rules.h"
#include "codec/descriptor.h"

enum message_id {
#define MESSAGE(name, rule, wording) name,
#include "check/messages.h"
};

struct checker {
	const uint8_t *edid;
	size_t size;
	size_t usable; /* The declared blocks that are wholly there. */
	edid_finding_fn *report;
	void *context;
	size_t errors;
	uint32_t width_mm, height_mm; /* The size in centimetres, scaled; 0 if it is not given. */
};

/* Reports a finding on the field at `bits` in the record at `origin`. */
void edid_report(struct checker *checker, size_t origin, uint32_t bits, const uint32_t *statement,
                 uint32_t count);

/* Takes a message_id, and then the numbers for that message. */
#define REPORT(checker, origin, bits, ...)                                                         \
	edid_report(checker, origin, bits, (const uint32_t[]){ __VA_ARGS__ },                      \
	            COUNT(((const uint32_t[]){ __VA_ARGS__ })))

void edid_check_checksum(struct checker *checker, size_t at);
void edid_check_base(struct checker *checker);
void edid_check_standard_timings(struct checker *checker, size_t start, size_t count);
void edid_check_descriptors(struct checker *checker, size_t start, size_t end);
void edid_check_timing(struct checker *checker, const struct edid_timing *timing, size_t offset,
                       bool is_displayid);
void edid_check_image_size(struct checker *checker, const struct edid_timing *timing,
                           size_t offset);
void edid_check_extensions(struct checker *checker);
void edid_check_linux_descriptor(struct checker *checker, const struct edid_timing *timing,
                                 size_t at);
void edid_check_linux_displayid(struct checker *checker, const struct edid_mode *mode);
void edid_check_linux_padding(struct checker *checker, size_t start);
void edid_check_linux_standard_timing(struct checker *checker, size_t at);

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
