/* Manufacturers' names, by their PNP ids. */
#ifndef CLI_SYSTEM_MAKERS_H
#define CLI_SYSTEM_MAKERS_H

#include "util/text.h"

/* Writes the name of a manufacturer, if hwdata is installed and knows it. */
void put_maker_name(struct text *name, const char *id);

#endif
