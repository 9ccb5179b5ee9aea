/* An EDID and its findings, for people and for the programs that they run. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include <edid/modes.h>

#include "dump/dump.h"

void edid_write_report(struct text *text, const struct edid_dump *dump,
                       const struct edid_options *options);

/* Two parts of that. */
void edid_put_modes(struct text *text, const struct edid_dump *dump);
void edid_put_extensions(struct text *text, const struct edid_dump *dump);

/* EDID_FORMAT_FIELDS and EDID_FORMAT_MODES. */
bool edid_list_fields(struct text *text, const struct edid_dump *dump,
                      const struct edid_options *options, struct edid_error *error);
void edid_list_modes(struct text *text, const struct edid_dump *dump);

/* A page is its start, any number of EDIDs, and its end. */
void edid_start_html(struct text *text, const char *title);
void edid_write_html(struct text *text, const struct edid_dump *dump,
                     const struct edid_options *options);
void edid_end_html(struct text *text);

/* A line with a mode's address, size, rate, clock and source. */
void edid_put_mode(struct text *text, const struct edid_mode *mode);

/* The opening lines, each a name and a value. Returns false if memory ran out. */
typedef void headline_fn(const char *name, const char *value, void *context);
bool edid_each_headline(const struct edid_dump *dump, const struct edid_options *options,
                        headline_fn *visit, void *context);

/* "AUO B121EW03 V8, 1280x800", escaped: enough to tell one EDID from another. */
void edid_put_identity(struct text *text, const struct edid_dump *dump);

/* "source:line: 0x7f: error: message [rule]" and a newline. `source` may be NULL. */
void edid_put_remark(struct text *text, const char *source, const struct edid_remark *remark,
                     bool color);
void edid_put_remark_json(struct text *text, const struct edid_dump *dump,
                          const struct edid_remark *remark);

struct tally {
	size_t counts[EDID_ERROR + 1]; /* By severity, without those that are accepted. */
	size_t accepted;
	size_t missing_blocks; /* The errors that only say that the dump is incomplete. */
};

/* A edid_remark_fn whose context is a tally. */
void edid_tally(const struct edid_remark *remark, void *context);

/* "1 error, 2 notes", or nothing. */
void edid_put_tally(struct text *text, const struct tally *tally);

/* EDID_FORMAT_FORM. */
void edid_write_form(struct text *text, const struct edid_dump *dump);

/* A datasheet's appendix. */
enum table_format { TABLE_TEXT, TABLE_CSV, TABLE_MARKDOWN };
void edid_write_table(struct text *text, const struct edid_dump *dump, enum edid_table_style style,
                      enum table_format format);

#endif
