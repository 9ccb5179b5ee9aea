/* A field's stored code as text in physical units, and back. */
#ifndef FIELDS_VALUE_H
#define FIELDS_VALUE_H

#include "fields/field.h"

/* Writes the value. Returns whether it is a number, as opposed to a name or a code. */
bool edid_value_format(const struct field *field, uint32_t code, const struct scope *scope,
                       struct text *value);

/* Finds the code for a scalar's value, or says in `why` what is wrong and what would fit. */
bool edid_value_parse(const struct field *field, const char *value, const struct scope *scope,
                      uint32_t *code, struct text *why);

/* The least and greatest quantity that a number holds. */
void edid_value_range(const struct field *field, const struct scope *scope, int64_t *least,
                      int64_t *greatest);

/* Writes the name of a choice's code or a set's bit. Returns false if it has none. */
bool edid_value_name(const struct field *field, uint32_t index, struct text *name);

/* The same for a set, where a bit without a name is "bitN". */
void edid_set_member(const struct field *field, uint32_t index, struct text *name);

/* How many codes or bits edid_value_name() may have names for, from `first_named`. */
uint32_t edid_name_count(const struct field *field);

/* Lists a field's names, separated by commas. */
void edid_list_names(const struct field *field, struct text *list);

static inline uint32_t set_member_bits(const struct field *field, uint32_t index)
{
	return BIT(index / 8, field->traits & MSB_FIRST ? 7 - index % 8 : index % 8);
}

#endif
