/* The figures in a datasheet's body. docs/datasheets.md describes the method. */
#ifndef DATASHEET_BODY_H
#define DATASHEET_BODY_H

#include "dump/datasheet.h"

/* Where a figure was read. */
struct citation {
	size_t page, line; /* From 1. A line of 0 means that the figure was not read. */
	char text[112];    /* The line, in printable ASCII with single spaces. */
};

/* The texts are cited after the numbers. */
enum { CITED_MODEL = FIGURE_COUNT, CITED_CONNECTOR, CITED_COUNT };

struct body {
	struct datasheet datasheet;
	struct citation citations[CITED_COUNT]; /* A range is cited at its first figure. */
	const char *timing_fault;               /* Why no timing was taken, or NULL. */
	const char *timing_note;                /* How it was inferred, or NULL. */
};

/* Reads a plain text, as edid_copy_plain() gives it. Returns false if memory ran out. */
bool edid_read_body(const char *text, struct body *body);

#endif
