/* A finding in words, from the checker or from anything that knows more than the bytes. */
#ifndef DUMP_REMARK_H
#define DUMP_REMARK_H

#include <edid/dump.h>

#include "check/rules.h"

enum { MESSAGE_CAPACITY = 512 };

/* Ends a note that a program may give advice on. edid_note_fn lists the topics. */
#define TOPIC(name) "\t" name "\n"

#endif
