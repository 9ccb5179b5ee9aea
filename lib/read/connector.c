#include "read/connector.h"

#include <string.h>

#include "util/lines.h"

/* The kernel's kinds (drm_connector_enum_list), then X's, with the kernel's likely name for each.
 */
static const struct connector_kind {
	const char *name, *kernel_name;
} kinds[] = {
	/* clang-format off */
	{ "eDP", NULL }, { "LVDS", NULL }, { "HDMI-A", NULL }, { "HDMI-B", NULL }, { "DP", NULL },
	{ "DVI-I", NULL }, { "DVI-D", NULL }, { "DVI-A", NULL }, { "VGA", NULL }, { "DSI", NULL },
	{ "DPI", NULL }, { "Virtual", NULL }, { "Composite", NULL }, { "SVIDEO", NULL },
	{ "Component", NULL }, { "DIN", NULL }, { "TV", NULL }, { "Writeback", NULL },
	{ "SPI", NULL }, { "USB", NULL }, { "Unknown", NULL },
	{ "HDMI", "HDMI-A" }, { "DisplayPort", "DP" }, { "DVI", "DVI-D" }, { "DFP", "DP" },
	{ "CRT", "VGA" }, { "USB-C", "DP" },
	/* clang-format on */
};

static size_t connector_length(const char *at)
{
	for (size_t i = 0; i < COUNT(kinds); i++) {
		if (*at != *kinds[i].name || strncmp(at, kinds[i].name, strlen(kinds[i].name)) != 0)
			continue;

		const size_t kind = strlen(kinds[i].name);
		size_t length = kind;

		while (length < kind + 8 &&
		       (is_digit(at[length]) || (at[length] == '-' && is_digit(at[length + 1]))))
			length++;
		/* AMD's X driver leaves the built-in panel without a number. */
		if (!is_alnum(at[length]) &&
		    (length > kind || !strncmp(at + length, " connected", strlen(" connected"))))
			return length;
	}
	return 0;
}

struct phrase edid_find_connector(const char *start, const char *end)
{
	struct phrase name;
	struct text text = TEXT_ON(name.text);

	for (const char *at = start; at < end; at++) {
		const bool starts_name =
			(at == start || !is_alnum(at[-1])) && (is_capital(*at) || *at == 'e');
		const size_t length = starts_name ? connector_length(at) : 0;

		if (length) {
			edid_truncate(&text, 0);
			edid_put(&text, at, length);
			at += length - 1;
		}
	}
	return name;
}

static bool starts_with_kind(const char *name, const char *kind)
{
	while (*kind && to_lower(*kind) == to_lower(*name)) {
		kind++;
		name++;
	}
	return !*kind && !is_letter(*name) && !(*name == '-' && is_letter(name[1]));
}

struct phrase edid_kernel_connector_phrase(const char *name)
{
	struct phrase result;
	struct text text = TEXT_ON(result.text);

	for (const struct connector_kind *kind = kinds; kind < kinds + COUNT(kinds) && !text.length;
	     kind++) {
		if (!starts_with_kind(name, kind->name))
			continue;

		const char *digits = name + strlen(kind->name);
		uint32_t number = 0;

		digits += *digits == '-';
		if (!edid_parse_digits(digits, strspn(digits, "0123456789"), 10, &number))
			number = 0;
		/* The kernel counts from 1. AMD's X driver, which says DisplayPort, counts from 0.
		 */
		edid_print(&text, "%s-%u", kind->kernel_name ? kind->kernel_name : kind->name,
		           number + (!number || !strcmp(kind->name, "DisplayPort")));
	}
	return result;
}

static const char *skip_key_name(const char *at, const char *end)
{
	const char *const start = at;

	while (at < end && (is_word_character(*at) || *at == '&'))
		at++;
	return at > start && at - start < (ptrdiff_t)sizeof(struct phrase) && at < end &&
	                       *at == '\\'
	               ? at + 1
	               : NULL;
}

void edid_find_instance(const char *start, const char *end, struct text *path)
{
	static const char key[] = "\\enum\\display\\";

	for (const char *at = start; (at = edid_find_word(at, end, key));) {
		const char *const device = at += strlen(key);
		const char *const instance = skip_key_name(device, end);
		const char *const rest = instance ? skip_key_name(instance, end) : NULL;

		edid_truncate(path, 0);
		if (rest)
			edid_put(path, device, (size_t)(rest - 1 - device));
	}
}
