/* The checker. edid-rules(7) lists its rules. */
#ifndef EDID_CHECK_H
#define EDID_CHECK_H

#include <edid/common.h>

enum edid_severity {
	EDID_NOTE = 0,    /* Unusual or against the standard, and harmless. */
	EDID_WARNING = 1, /* Probably a mistake. */
	EDID_ERROR = 2,   /* Damaged, or a system will reject it or drive the panel wrongly. */
};

struct edid_rule {
	const char *name; /* Stable, such as "checksum". */
	enum edid_severity severity;
	bool required; /* A VESA, CTA or HDMI standard demands what it checks. */
	const char *summary;
};

/* A plain value that owns nothing. */
struct edid_finding {
	const struct edid_rule *rule;
	uint32_t offset; /* Of the byte at fault. */
	uint8_t bit;     /* The lowest bit of the field at fault, in that byte. */

	/* For edid_finding_message() alone. */
	union {
		uint32_t message_id;
		const char *wording; /* Unused. It keeps the struct's layout. */
	};
	int32_t numbers[6];
};

typedef void edid_finding_fn(const struct edid_finding *finding, void *context);

/*
 * Checks the `size` bytes at `edid`, and calls `report`, with `context`, for each finding.
 * `report` may be NULL. Returns the number of findings that are errors.
 */
EDID_API size_t edid_check(const uint8_t *edid, size_t size, edid_finding_fn *report,
                           void *context);

/*
 * Words a finding on the `size` bytes at `edid`: what was found, what was expected and what to do.
 * Writes at most `capacity` bytes to `message`, NUL included. Returns false if that cut it short.
 */
EDID_API bool edid_finding_message(const struct edid_finding *finding, const uint8_t *edid,
                                   size_t size, char *message, size_t capacity);

/* Returns the rule at `index`, counted from 0, or NULL past the last. The order may change. */
EDID_API const struct edid_rule *edid_rule_at(size_t index);

/* Returns the rule of that name, or NULL. */
EDID_API const struct edid_rule *edid_rule_named(const char *name);

/* Returns "note", "warning" or "error". */
EDID_API const char *edid_severity_name(enum edid_severity severity);

#endif
