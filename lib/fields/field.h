/*
 * The field description: the one statement of every bit's name, place, unit and range.
 *
 * A *record* is a run of bytes (the EDID, a descriptor, a data block), described by a *layout*,
 * which is a list of *fields*. A list field holds records of one *family* of layouts. The first
 * field to claim a bit owns it; bits that none claims are "reserved", and a record that fits no
 * layout is "raw". That is why any bytes come back unchanged.
 */
#ifndef FIELDS_FIELD_H
#define FIELDS_FIELD_H

#include "codec/base.h"
#include "util/text.h"

/* The bytes that a field is read from, and the EDID around them. */
struct scope {
	const uint8_t *edid;
	size_t edid_size;
	const uint8_t *bytes;
	size_t size;
};

enum field_kind {
	FIELD_END,
	/* Scalars, stored in `bits`. */
	FIELD_NUMBER, /* (code + bias) * step / divisor, or a curve. */
	FIELD_CODE,   /* Shown in hex. */
	FIELD_FLAG,
	FIELD_CHOICE,  /* One of `names`. */
	FIELD_DOTTED,  /* `size` equal parts, such as 1.4. */
	FIELD_LETTERS, /* A PNP id. */
	/* Runs, stored from byte `at`. */
	FIELD_SET,     /* `size` bits, each with a name; 0 for as many as the record has. */
	FIELD_TEXT,    /* `size` bytes ended by a newline and spaces, or `length` bytes. */
	FIELD_BYTES,   /* `size` bytes, or `length` bytes. */
	FIELD_PADDING, /* What is left, up to byte `end`; usually zeros. */
	/* Containers. */
	FIELD_GROUP, /* `members`. With `bits`, only there if that bit is set, and `size` long. */
	FIELD_LIST,  /* Records of `family`: `size` of them, `length` bytes, or up to `end`. */
};

enum field_trait {
	QUIET = 1 << 0,    /* Left out of JSON at its usual value. */
	REQUIRED = 1 << 1, /* Has no usual value. */
	VIEW = 1 << 2,     /* Another reading of later fields' bits; `when` picks it on decoding. */
	FOLLOWS = 1 << 3,  /* Starts where the run or list before it ended. */
	ROUNDS = 1 << 4,   /* Takes the nearest code; others take only exact values. */
	SIGNED = 1 << 5,
	INFERRED = 1 << 6,  /* No document says so; real panels do. */
	MSB_FIRST = 1 << 7, /* A set counted from the top bit of each byte. */
	STRETCHES = 1 << 8, /* A list whose stored length may exceed its records, or be wrong. */
	EXACT = 1 << 9,     /* A text that must fill its bytes. */
	TO_END = 1 << 10,   /* A text or bytes that take the rest of their record. */
};

struct field {
	const char *name;
	enum field_kind kind;
	unsigned traits;
	uint32_t bits;
	uint32_t usual;
	uint32_t min, max; /* Of the code; a `max` of 0 is whatever the bits hold. */
	int32_t bias;
	uint32_t step, divisor; /* 0 stands for 1. */
	uint32_t first_named;   /* The code that the first of `names` is for. */
	uint16_t at, size, end;
	uint32_t length; /* The bits that store a run's length, plus `bias`. */
	const char *length_name;
	const char *unit;
	const char *names;     /* Separated by '|'; an empty one leaves its code unnamed. */
	const char *old_names; /* Those that a release gave a set's bits. Input takes them too. */
	const char *usual_bytes;
	const struct field *members;
	const struct family *family;
	bool (*when)(const struct scope *scope);
	int64_t (*curve)(uint32_t code, const struct scope *scope); /* Never falls. */
	uint32_t (*derive)(const struct scope *scope);              /* A computed usual value. */
	bool (*name_bit)(uint32_t index, struct text *name);        /* In place of `names`. */
	void (*explain)(uint32_t code, const struct scope *scope, struct text *meaning);
};

struct layout {
	const char *type; /* NULL for a family's plain record, which needs no "type". */
	const char *title;
	uint32_t tag_bits, tag;
	uint16_t min_size; /* In families whose records vary in size. */
	bool inferred;
	bool (*matches)(const struct scope *scope);
	const struct field *fields; /* One field without a name makes the record a bare value. */
};

struct family {
	const struct layout *layouts;
	size_t count;
	uint16_t size;               /* Of every record, or of the header if there is a `length`. */
	uint32_t length;             /* The bits that store how many bytes follow the header. */
	bool ends_at_zeros;          /* A header of zeros starts the filler, whatever follows it. */
	const struct layout *filler; /* For the slots of a fixed list that are left out. */
	bool hides_filler;           /* Filler at the end of the list is left out of JSON. */
	const struct layout *(*choose)(const struct scope *scope); /* In place of trying each. */
	const char *(*name_raw)(const struct scope *scope);
};

#define FIELDS(...) ((const struct field[]){ __VA_ARGS__, { .kind = FIELD_END } })
#define LAYOUTS(array) .layouts = (array), .count = COUNT(array)

/* A family of one plain layout. */
#define RECORDS(bytes, ...)                                                                        \
	(&(const struct family){ .layouts =                                                        \
	                                 &(const struct layout){ .fields = FIELDS(__VA_ARGS__) },  \
	                         .count = 1,                                                       \
	                         .size = (bytes) })

/* clang-format off */
#define NUMBER(key, ...)  { .name = (key), .kind = FIELD_NUMBER, .bits = __VA_ARGS__ }
#define CODE(key, ...)    { .name = (key), .kind = FIELD_CODE, .bits = __VA_ARGS__ }
#define FLAG(key, ...)    { .name = (key), .kind = FIELD_FLAG, .bits = __VA_ARGS__ }
#define CHOICE(key, ...)  { .name = (key), .kind = FIELD_CHOICE, .bits = __VA_ARGS__ }
#define DOTTED(key, ...)  { .name = (key), .kind = FIELD_DOTTED, .bits = __VA_ARGS__ }
#define LETTERS(key, ...) { .name = (key), .kind = FIELD_LETTERS, .bits = __VA_ARGS__ }
#define SET(key, ...)     { .name = (key), .kind = FIELD_SET, __VA_ARGS__ }
#define TEXT(key, ...)    { .name = (key), .kind = FIELD_TEXT, __VA_ARGS__ }
#define HEX(key, ...)     { .name = (key), .kind = FIELD_BYTES, __VA_ARGS__ }
#define PADDING(...)      { .name = "padding", .kind = FIELD_PADDING, __VA_ARGS__ }
#define GROUP(key, ...)   { .name = (key), .kind = FIELD_GROUP, .members = __VA_ARGS__ }
#define LIST(key, ...)    { .name = (key), .kind = FIELD_LIST, .family = __VA_ARGS__ }
/* clang-format on */

/* Two numbers that share their attributes, such as a width and a height. */
#define PAIR(key, first, first_bits, second, second_bits, ...)                                     \
	GROUP(key, FIELDS(NUMBER(first, first_bits, __VA_ARGS__),                                  \
	                  NUMBER(second, second_bits, __VA_ARGS__)))
#define EXTENT(key, width, height, ...) PAIR(key, "width", width, "height", height, __VA_ARGS__)
#define LIMITS(key, least, most, ...) PAIR(key, "min", least, "max", most, __VA_ARGS__)
#define GAMMA(bits)                                                                                \
	NUMBER("gamma", bits, .bias = GAMMA_BIAS, .divisor = 100, .usual = 120,                    \
	       .first_named = 0xff, .names = "unspecified")

static inline bool is_scalar(const struct field *field)
{
	return field->kind < FIELD_SET;
}

/* A text in a run of fixed size, as descriptors hold it. */
static inline bool is_padded_text(const struct field *field)
{
	return field->kind == FIELD_TEXT && field->size;
}

static inline bool has_padding(const struct field *field)
{
	return is_padded_text(field) && !(field->traits & EXACT);
}

static inline bool is_bare(const struct layout *layout)
{
	return layout->fields && !layout->fields->name;
}

/* The whole EDID. */
extern const struct layout edid_root_layout;

extern const struct family edid_descriptor_family;
extern const struct family edid_standard_timing_family;
extern const struct family edid_extension_family;
extern const struct family edid_cta_family;
extern const struct family edid_displayid_family;

/* How long the record at `bytes` says it is, given that `room` bytes can be read. */
size_t edid_record_size(const struct family *family, const uint8_t *bytes, size_t room);

/* Whether a list of data blocks has another one at `bytes`. */
bool edid_has_record(const struct family *family, const uint8_t *bytes, size_t room);

/* The layout of a whole record, or NULL if it must stay raw. */
const struct layout *edid_record_layout(const struct family *family, const struct scope *scope);

#endif
