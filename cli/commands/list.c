#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "source.h"
#include "system/eeprom.h"
#include "system/sysfs.h"
#include "system/terminal.h"
#include "util/escape.h"

enum { MOST_UNLINKED = 64 };

struct listing {
	struct text text;
	struct unlinked_bus {
		int number;
		struct phrase adapter;
		uint8_t block[EDID_BLOCK_SIZE];
		size_t size; /* Of what was read from it. */
		bool is_placed;
	} buses[MOST_UNLINKED];
	size_t count;
	bool lacks_access;
};

/* NVIDIA's driver has a bus for each port and links none, so only the EDID on it tells them apart.
 */
static void add_bus(int number, const char *adapter, void *context)
{
	struct listing *const listing = context;
	struct eeprom chip;

	if (listing->count == MOST_UNLINKED)
		return;

	struct unlinked_bus *const bus = &listing->buses[listing->count++];
	struct text name = TEXT_ON(bus->adapter.text);

	bus->number = number;
	edid_puts(&name, adapter);
	if (!strstr(adapter, NVIDIA_ADAPTER))
		return;
	if (!open_eeprom(number, &chip, NULL)) {
		listing->lacks_access = true;
		return;
	}
	bus->size = read_eeprom(&chip, bus->block, sizeof(bus->block));
	close(chip.fd);
}

/* The one bus that gives this EDID. */
static int place_bus(struct listing *listing, const struct text *edid)
{
	struct unlinked_bus *found = NULL;

	for (struct unlinked_bus *bus = listing->buses; bus < listing->buses + listing->count;
	     bus++) {
		if (MIN(bus->size, edid->length) < EDID_BLOCK_SIZE ||
		    memcmp(bus->block, edid->data, EDID_BLOCK_SIZE) != 0)
			continue;
		if (found)
			return NO_BUS;
		found = bus;
	}
	if (!found)
		return NO_BUS;
	found->is_placed = true;
	return found->number;
}

static void put_identity(struct text *text, const void *edid, size_t size)
{
	struct edid_dump *const dump = size ? edid_dump_new(edid, size) : NULL;
	char *const identity =
		dump ? edid_write(dump, EDID_FORMAT_IDENTITY, NULL, NULL, NULL) : NULL;

	edid_puts(text, identity ? identity : "-");
	free(identity);
	edid_dump_free(dump);
}

static void put_connector(const struct connector *connector, void *context)
{
	struct listing *const listing = context;
	struct text content = edid_text();
	struct phrase bus;
	struct text bus_text = TEXT_ON(bus.text);
	const bool has_edid = read_connector(connector->full_name, &content, NULL);
	const int number = connector->bus == NO_BUS ? place_bus(listing, &content) : connector->bus;

	if (number != NO_BUS)
		edid_print(&bus_text, "i2c:%d", number);
	edid_print(&listing->text, "%-16s%-8.*s%-14s%-8s", connector->name,
	           (int)(connector->name - connector->full_name) - 1, connector->full_name,
	           connector->status, bus_text.length ? bus.text : "-");
	put_identity(&listing->text, content.data, has_edid ? content.length : 0);
	edid_puts(&listing->text, "\n");
	free(content.data);
}

static void put_bus(struct text *text, const struct unlinked_bus *bus)
{
	edid_print(text, "%-16s%-8s%-14si2c:%-4d", "-", "-", "-", bus->number);
	if (bus->size) {
		put_identity(text, bus->block, bus->size);
		edid_puts(text, ", on ");
	}
	edid_puts(text, "the adapter ");
	edid_put_for_terminal(text, bus->adapter.text);
	edid_puts(text, "\n");
}

static enum status run(const struct arguments *arguments)
{
	struct listing listing = { .text = edid_text() };

	(void)arguments;
	each_unlinked_bus(add_bus, &listing);
	edid_print(&listing.text, "%-16s%-8s%-14s%-8s%s\n", "CONNECTOR", "CARD", "STATUS", "BUS",
	           "DISPLAY");
	if (!each_connector(put_connector, &listing)) {
		edid_truncate(&listing.text, 0);
		say("there are no connectors in /sys/class/drm; no display driver is loaded");
	}
	for (size_t i = 0; i < listing.count; i++)
		if (!listing.buses[i].is_placed)
			put_bus(&listing.text, &listing.buses[i]);
	if (listing.lacks_access)
		say("to see which of NVIDIA's buses has which display, run this as root after "
		    "'modprobe i2c-dev'");
	return show(&listing.text);
}

const struct command list_command = {
	.name = "list",
	.operands = "",
	.summary = "List this computer's connectors, with their displays and I2C buses",
	.examples = "  edid list\n",
	.run = run,
};
