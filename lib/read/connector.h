/* Connectors' names, as the kernel, X and NVIDIA's driver write them. */
#ifndef READ_CONNECTOR_H
#define READ_CONNECTOR_H

#include "util/text.h"

/* The last connector named in a span of a text that ends in a NUL, such as "eDP-1", or "". */
struct phrase edid_find_connector(const char *start, const char *end);

/* The kernel's likely name for a connector, which is `name` itself if that is one; or "". */
struct phrase edid_kernel_connector_phrase(const char *name);

/* Writes DEVICE\INSTANCE from the last key of Windows' registry in a span that is a display's. */
void edid_find_instance(const char *start, const char *end, struct text *path);

#endif
