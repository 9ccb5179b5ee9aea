/* The JSON format, edid-json(5). */
#ifndef JSON_JSON_H
#define JSON_JSON_H

#include <jansson.h>

#include "dump/dump.h"
#include "fields/walk.h"

enum { JSON_FORMAT = 1 };

/* The document for a dump, with its datasheet and its "accept". NULL if memory ran out. */
json_t *edid_json_of(const struct edid_dump *dump);

void edid_write_json(struct text *text, const struct edid_dump *dump);

/* The reverse, into a zeroed dump, which needs freeing either way. */
bool edid_json_read(const json_t *document, struct edid_dump *dump, struct edid_error *error);

/* Brings a saved document up to date, in place. Returns false if memory ran out. */
bool edid_json_migrate(json_t *document);

/* The bytes alone. `more_keys` are the top-level keys that are read elsewhere, ended by NULL. */
bool edid_json_encode(const json_t *document, const char *const *more_keys, struct edid_dump *dump,
                      struct edid_error *error);

/* "datasheet", in both directions. */
bool edid_json_read_datasheet(const json_t *object, struct datasheet *datasheet,
                              struct edid_error *error);
bool edid_json_add_datasheet(json_t *document, const struct datasheet *datasheet);

/* A document with nothing else. */
void edid_write_figures(struct text *text, const struct datasheet *datasheet);

/* Its figures by their paths, which have dots in them. */
struct figure_key {
	const char *path;
	unsigned places;
	uint32_t max;
};

extern const struct figure_key edid_figure_keys[FIGURE_COUNT];

/* Lays a value out for people: what fits on a line goes on one. */
void edid_json_print(struct text *text, const json_t *value);

/* A number for a decimal, and a string for anything else. */
json_t *edid_json_scalar(const char *text, size_t length);

/* A scalar as the text that fields parse; a phrase that none parses for anything else. */
struct phrase edid_json_phrase(const json_t *value);

/* Where in a document a reader is, and what it says when something there is wrong. */
struct json_place {
	struct text path;
	struct edid_error *error;
};

/* Steps into a key. Returns what edid_truncate() needs to step out. */
size_t edid_json_enter(struct json_place *place, const char *key);

/* Fills the error with the path and the cause, and returns false. */
bool edid_json_refuse(const struct json_place *place, const char *format, ...) PRINTF_LIKE(2, 3);

/* Refuses an object's first key that is not among `known`, which is ended by NULL. */
bool edid_json_check_keys(struct json_place *place, const json_t *object, const char *const *known);

/* jansson's own loop wants an object that is not const, though it changes nothing. */
#define EACH_MEMBER(object, key, value) json_object_foreach((json_t *)(object), key, value)

#endif
