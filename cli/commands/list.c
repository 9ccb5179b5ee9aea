#include <stdlib.h>

#include "source.h"
#include "system/sysfs.h"
#include "system/terminal.h"
#include "util/escape.h"

static void put_connector(const struct connector *connector, void *context)
{
	struct text *const text = context;
	struct text content = edid_text();
	struct phrase bus;
	struct text bus_text = TEXT_ON(bus.text);

	if (connector->bus != NO_BUS)
		edid_print(&bus_text, "i2c:%d", connector->bus);
	edid_print(text, "%-16s%-8.*s%-14s%-8s", connector->name,
	           (int)(connector->name - connector->full_name) - 1, connector->full_name,
	           connector->status, bus_text.length ? bus.text : "-");

	struct edid_dump *const dump =
		read_connector(connector->full_name, &content, NULL)
			? edid_dump_new((const uint8_t *)content.data, content.length)
			: NULL;
	char *const identity =
		dump ? edid_write(dump, EDID_FORMAT_IDENTITY, NULL, NULL, NULL) : NULL;

	edid_print(text, "%s\n", identity ? identity : "-");
	free(identity);
	edid_dump_free(dump);
	free(content.data);
}

static void put_bus(int bus, const char *adapter, void *context)
{
	edid_print(context, "%-16s%-8s%-14si2c:%-4dthe adapter ", "-", "-", "-", bus);
	edid_put_for_terminal(context, adapter);
	edid_puts(context, "\n");
}

static enum status run(const struct arguments *arguments)
{
	struct text text = edid_text();

	(void)arguments;
	edid_print(&text, "%-16s%-8s%-14s%-8s%s\n", "CONNECTOR", "CARD", "STATUS", "BUS",
	           "DISPLAY");
	if (!each_connector(put_connector, &text)) {
		edid_truncate(&text, 0);
		say("there are no connectors in /sys/class/drm; no display driver is loaded");
	}
	each_unlinked_bus(put_bus, &text);
	return show(&text);
}

const struct command list_command = {
	.name = "list",
	.operands = "",
	.summary = "List this computer's connectors, with their displays and I2C buses",
	.examples = "  edid list\n",
	.run = run,
};
