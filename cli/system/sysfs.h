/* The connectors and I2C buses that Linux shows in sysfs. */
#ifndef CLI_SYSTEM_SYSFS_H
#define CLI_SYSTEM_SYSFS_H

#include "util/text.h"

#define NVIDIA_ADAPTER "NVIDIA i2c adapter"

enum { NO_BUS = -1 };

struct connector {
	char full_name[96]; /* Such as "card0-eDP-1". */
	const char *name;   /* Such as "eDP-1". */
	char status[24];
	int bus;
};

/* Returns how many there were. */
size_t each_connector(void (*visit)(const struct connector *connector, void *context),
                      void *context);

/* Whether a word has the form of a connector's name, with or without its card. */
bool is_connector_name(const char *name);

/* Appends the EDID of the one connector with that name. */
bool read_connector(const char *name, struct text *content, struct edid_error *error);

/* Whether a bus belongs to a connector or a graphics device. Writes the adapter's name. */
bool is_display_bus(int bus, struct text *adapter);

/* Whether the adapter is on USB, as a programmer is and a host's SMBus is not. */
bool is_usb_bus(int bus);

/* The buses that are a display's by their name, but that no connector links to, as on msm. */
void each_unlinked_bus(void (*visit)(int bus, const char *adapter, void *context), void *context);

#endif
