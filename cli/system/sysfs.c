#include "system/sysfs.h"

#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "system/files.h"

#define DRM_CLASS "/sys/class/drm/"
#define I2C_DEVICES "/sys/bus/i2c/devices/"

/* The first line of an attribute; nothing if it cannot be read. */
static void read_attribute(const char *folder, const char *name, struct text *value)
{
	char path[PATH_MAX];
	char buffer[256];
	struct text texts[] = { TEXT_ON(path), TEXT_ON(buffer) };

	edid_print(&texts[0], "%s/%s", folder, name);
	if (!read_file(path, sizeof(buffer), &texts[1]))
		edid_put(value, buffer, strcspn(buffer, "\n"));
}

static int bus_of_path(const char *path)
{
	const char *const number = strrchr(path, '-');
	uint32_t bus;

	return number && edid_parse_digits(number + 1, strlen(number + 1), 10, &bus) &&
	                       bus <= INT_MAX
	               ? (int)bus
	               : NO_BUS;
}

/* Whether a device lies under `parent`, as far as sysfs shows. */
static bool may_belong_to(const char *device, const char *parent)
{
	char paths[2][PATH_MAX];

	return !realpath(device, paths[0]) || !realpath(parent, paths[1]) ||
	       !strncmp(paths[0], paths[1], strlen(paths[1]));
}

/* On Linux 6.1, i915 links no bus to an LVDS connector, and has one of this name for it. */
static int bus_of_lvds(const char *connector)
{
	char card[PATH_MAX];
	struct text path = TEXT_ON(card);
	glob_t folders;
	const size_t count = glob(I2C_DEVICES "i2c-*", 0, NULL, &folders) ? 0 : folders.gl_pathc;
	int bus = NO_BUS;

	edid_print(&path, "%s/device/device", connector);
	for (size_t i = 0; i < count; i++) {
		struct phrase name;
		struct text text = TEXT_ON(name.text);

		read_attribute(folders.gl_pathv[i], "name", &text);
		if (!strcmp(name.text, "i915 gmbus panel") &&
		    may_belong_to(folders.gl_pathv[i], card))
			bus = bus_of_path(folders.gl_pathv[i]);
	}
	globfree(&folders);
	return bus;
}

/* DisplayPort's AUX channel is a child of the connector. Other kinds link to their bus as "ddc". */
static int bus_of_connector(const char *folder)
{
	char pattern[PATH_MAX];
	char target[PATH_MAX];
	struct text text = TEXT_ON(pattern);
	glob_t children;

	edid_print(&text, "%s/i2c-*", folder);

	const int child =
		glob(pattern, 0, NULL, &children) ? NO_BUS : bus_of_path(children.gl_pathv[0]);

	globfree(&children);
	edid_truncate(&text, strlen(folder));
	edid_puts(&text, "/ddc");
	if (child != NO_BUS)
		return child;
	if (realpath(pattern, target))
		return bus_of_path(target);
	return strstr(folder, "-LVDS-") ? bus_of_lvds(folder) : NO_BUS;
}

size_t each_connector(void (*visit)(const struct connector *connector, void *context),
                      void *context)
{
	glob_t folders;
	const size_t count = glob(DRM_CLASS "card*-*", 0, NULL, &folders) ? 0 : folders.gl_pathc;

	for (size_t i = 0; i < count; i++) {
		struct connector connector = { .bus = bus_of_connector(folders.gl_pathv[i]) };
		struct text name = TEXT_ON(connector.full_name);
		struct text status = TEXT_ON(connector.status);

		edid_puts(&name, folders.gl_pathv[i] + strlen(DRM_CLASS));
		connector.name = connector.full_name +
		                 MIN(strcspn(connector.full_name, "-") + 1, name.length);
		read_attribute(folders.gl_pathv[i], "status", &status);
		visit(&connector, context);
	}
	globfree(&folders);
	return count;
}

bool is_connector_name(const char *name)
{
	const bool has_card =
		!strncmp(name, "card", strlen("card")) && is_digit(name[strlen("card")]);
	struct phrase likely;

	return !strpbrk(name, "/.") && strchr(name, '-') &&
	       (has_card || edid_kernel_connector(name, likely.text, sizeof(likely.text)));
}

struct search {
	const char *name;
	int bus;
	size_t matches;
	char full_name[sizeof(((struct connector *)NULL)->full_name)];
};

static void match_connector(const struct connector *connector, void *context)
{
	struct search *const search = context;

	if (search->name ? !strcmp(search->name, connector->name) ||
	                           !strcmp(search->name, connector->full_name)
	                 : search->bus == connector->bus) {
		memcpy(search->full_name, connector->full_name, sizeof(search->full_name));
		search->matches++;
	}
}

bool read_connector(const char *name, struct text *content, struct edid_error *error)
{
	struct search search = { .name = name };
	char path[PATH_MAX];
	struct text text = TEXT_ON(path);

	each_connector(match_connector, &search);
	if (!search.matches)
		return edid_fail(
			error, 0,
			"there is no such file or connector; 'edid list' shows the connectors");
	if (search.matches > 1)
		return edid_fail(error, 0,
		                 "%zu cards have such a connector; name one in full, such as %s",
		                 search.matches, search.full_name);
	edid_print(&text, DRM_CLASS "%s/edid", search.full_name);

	const int cause = read_file(path, EDID_MAX_SIZE, content);

	if (cause)
		return edid_fail(error, 0, "cannot read %s: %s", path, strerror(cause));
	return content->length ||
	       edid_fail(error, 0,
	                 "the kernel has no EDID for it: nothing is connected, or it rejected the "
	                 "EDID. Try the bus, as i2c:N, or look in dmesg");
}

/* Parts of the names that drivers in Linux's drivers/gpu/drm give their adapters. */
static bool is_display_adapter(const char *name)
{
	static const char *const parts[] = { "dp_aux",      "DP-AUX", "DP AUX", "AUX i2c",
		                             "aux_mtk_dp",  "-aux",   "DPMST",  "DDC",
		                             "-ddc",        "HDMI",   "hdmi",   "i915 gmbus panel",
		                             NVIDIA_ADAPTER };

	for (size_t i = 0; i < COUNT(parts); i++)
		if (strstr(name, parts[i]))
			return true;
	return false;
}

bool is_display_bus(int bus, struct text *adapter)
{
	struct search search = { .bus = bus };
	char folder[PATH_MAX];
	char class[16];
	struct text texts[] = { TEXT_ON(folder), TEXT_ON(class) };

	edid_print(&texts[0], I2C_DEVICES "i2c-%d", bus);
	read_attribute(folder, "name", adapter);
	read_attribute(folder, "../class", &texts[1]);
	each_connector(match_connector, &search);
	/* Not every driver links connectors to buses. 0x03 is PCI's class for graphics. */
	return search.matches || !strncmp(class, "0x03", strlen("0x03")) ||
	       is_display_adapter(string_of(adapter));
}

bool is_usb_bus(int bus)
{
	char folder[PATH_MAX];
	char target[PATH_MAX];
	struct text text = TEXT_ON(folder);

	edid_print(&text, I2C_DEVICES "i2c-%d", bus);
	return realpath(folder, target) && strstr(target, "/usb");
}

void each_unlinked_bus(void (*visit)(int bus, const char *adapter, void *context), void *context)
{
	glob_t folders;
	const size_t count = glob(I2C_DEVICES "i2c-*", 0, NULL, &folders) ? 0 : folders.gl_pathc;

	for (size_t i = 0; i < count; i++) {
		struct search search = { .bus = bus_of_path(folders.gl_pathv[i]) };
		struct phrase name;
		struct text text = TEXT_ON(name.text);

		read_attribute(folders.gl_pathv[i], "name", &text);
		if (search.bus == NO_BUS || !is_display_adapter(name.text))
			continue;
		each_connector(match_connector, &search);
		if (!search.matches)
			visit(search.bus, name.text, context);
	}
	globfree(&folders);
}
