/* Connectors' names, as the kernel, X and NVIDIA's driver write them. */
#ifndef READ_CONNECTOR_H
#define READ_CONNECTOR_H

#include "util/text.h"

/* The last connector named in a span of a text that ends in a NUL, such as "eDP-1", or "". */
struct phrase edid_find_connector(const char *start, const char *end);

#endif
