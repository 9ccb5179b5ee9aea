/* A finding in words, from the checker or from anything that knows more than the bytes. */
#ifndef DUMP_REMARK_H
#define DUMP_REMARK_H

#include "check/rules.h"

#define NO_OFFSET SIZE_MAX

enum { MESSAGE_CAPACITY = 512 };

struct remark {
	const struct edid_rule *rule;
	size_t offset; /* Or NO_OFFSET. */
	unsigned bit;
	size_t line; /* Of the input that it is about, or 0. */
	const char *message;
	const char *accepted; /* The reason, if the EDID's file accepts it. */
};

typedef void remark_fn(const struct remark *remark, void *context);

#endif
