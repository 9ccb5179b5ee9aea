/* An INPUT on the command line: a file in any format, standard input, or a live display. */
#ifndef CLI_SOURCE_H
#define CLI_SOURCE_H

#include "command.h"

/* clang-format off */
#define SELECT_OPTION { "select", "N", "take one EDID of several, by number or connector", 0 }
#define VERBOSE_OPTION { "verbose", NULL, "give each finding a line, with no repeats folded", 0 }
/* clang-format on */

enum load_result { LOADED, LOAD_FAILED, LOAD_FOLDER };

/* A file with EDIDs in it. Only an archive has more than one. */
struct member {
	char *name; /* NULL for the source itself. */
	struct edid_input *input;
};

struct source {
	const char *name;
	struct member first, *others;
	size_t other_count;
	const struct edid_dump *chosen;
	size_t index;                /* Of that one. */
	struct edid_dump *generated; /* From the figures of a datasheet that has no EDID. */
};

/* Fills `source`, or else `error`. It needs close_source() either way. */
typedef enum load_result load_fn(const char *name, struct source *source, struct edid_error *error);
load_fn load_source;

/* The same, but a datasheet with no EDID gives the one that its figures describe. */
load_fn load_panel;

void close_source(struct source *source);

size_t dump_count(const struct source *source);

/* NULL past the last. */
const struct edid_dump *dump_at(const struct source *source, size_t index);

/* The file that a dump is in. */
const char *file_of(const struct source *source, size_t index);

/* Sets `chosen` by a --select value, or says which there are to choose from. */
enum status choose_dump(struct source *source, const char *selection);

/* Loads a source and chooses its one complete EDID, saying what there is to say on the way. */
enum status open_source(const char *name, const char *selection, struct source *source);

/* Opens a command's two inputs for a job. One --select serves both; two serve one each. */
typedef enum status pair_fn(const struct arguments *arguments, const struct source pair[2]);
enum status with_pair(const struct arguments *arguments, load_fn *load, pair_fn *job);

/* The source's name, with the dump's place in it if it holds several or `in_full` is set. */
void put_dump_name(struct text *text, const struct source *source, size_t index, bool in_full);

/* Tells of a dump's errors and of guesses in reading it. Returns the errors in its bytes. */
size_t mention_remarks(const char *name, const struct edid_dump *dump);

/* Reads the figures of a datasheet, as a PDF or as text. With `takes_json`, also from our JSON. */
struct edid_sheet *load_figures(const char *name, bool takes_json, struct edid_error *error);

/* Visits each EDID in a file or under a folder, with progress on a terminal. Fails if there is
 * none. */
typedef void dump_fn(const struct edid_dump *dump, const char *path, void *context);
enum status each_dump(const char *path, dump_fn *visit, void *context);

struct bytes {
	const uint8_t *data;
	size_t size;
};

static inline struct bytes bytes_of(const struct edid_dump *dump)
{
	struct bytes bytes;

	bytes.data = edid_dump_bytes(dump, &bytes.size);
	return bytes;
}

static inline bool is_sound(const struct edid_dump *dump)
{
	return edid_is_sound(bytes_of(dump).data, bytes_of(dump).size);
}

static inline struct edid_origin origin_of(const struct edid_dump *dump)
{
	struct edid_origin origin = { .size = sizeof(origin) };

	edid_dump_origin(dump, &origin);
	return origin;
}

#endif
