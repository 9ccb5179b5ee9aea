/* A finding in words, from the checker or from anything that knows more than the bytes. */
#ifndef DUMP_REMARK_H
#define DUMP_REMARK_H

#include <edid/dump.h>

#include "check/rules.h"

enum { MESSAGE_CAPACITY = 512 };

#endif
