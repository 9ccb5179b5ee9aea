/* What the encoder's halves share: encode.c for structure, leaves.c for values. */
#ifndef JSON_ENCODE_H
#define JSON_ENCODE_H

#include "json/json.h"

enum {
	/* Content that overflows its record is written here, and only counted. */
	OVERFLOW_AT = 256,
	/* Enough for that at every level of nesting. */
	ENCODER_SLACK = 8 * OVERFLOW_AT,
};

struct encoder {
	struct json_place place;
	uint8_t *edid; /* Starts as zeros. */
	size_t size;
};

struct target {
	struct encoder *encoder;
	uint8_t *bytes;
	size_t cursor; /* Where a field that FOLLOWS starts. */
	size_t needed; /* The size that the given fields call for. */
	uint8_t given[2 * OVERFLOW_AT];
};

#define REFUSE(target, ...) edid_json_refuse(&(target)->encoder->place, __VA_ARGS__)

static inline uint8_t *target_at(const struct target *target, size_t start)
{
	return target->bytes + MIN(start, OVERFLOW_AT);
}

static inline struct scope target_scope(const struct target *target, size_t origin)
{
	return (struct scope){ target->encoder->edid, target->encoder->size,
		               target_at(target, origin), EDID_BLOCK_SIZE };
}

/* An object's member, with null taken as left out. */
static inline const json_t *member_of(const json_t *object, const char *key)
{
	const json_t *const value = json_object_get(object, key);

	return json_is_null(value) ? NULL : value;
}

/* Writes bits that the document gives. Refuses if another key has given them too. */
bool edid_give_bits(struct target *target, size_t origin, uint32_t bits, uint32_t code);

/* Each takes the field's `value`, which is NULL if it is left out. */
bool edid_encode_scalar(struct target *target, const struct field *field, size_t origin,
                        const json_t *value, bool group_given);
bool edid_encode_set(struct target *target, const struct field *field, size_t start,
                     const json_t *value);
bool edid_encode_run(struct target *target, const struct field *field, size_t origin, size_t start,
                     const json_t *value);
bool edid_encode_padded_text(struct target *target, const struct field *field, size_t start,
                             const json_t *value, const json_t *padding);
bool edid_encode_reserved(struct target *target, const json_t *object, size_t limit);

/* Stores the length of a run or list that has just been written, and moves the cursor past it. */
bool edid_store_length(struct target *target, const struct field *field, size_t origin,
                       size_t start, size_t size);

struct hex {
	uint8_t bytes[EDID_BLOCK_SIZE];
	size_t size;
};

/* Reads the hex under `key` in `object`; none if it is left out. */
bool edid_read_hex_member(struct target *target, const json_t *object, const char *key,
                          struct hex *hex);

/* Reads the count under `key`, up to `max`; leaves `count` alone if it is left out. */
bool edid_read_count_member(struct target *target, const json_t *object, const char *key,
                            uint32_t max, size_t *count);

#endif
