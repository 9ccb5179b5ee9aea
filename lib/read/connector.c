#include "read/connector.h"

#include <string.h>

static size_t connector_length(const char *at)
{
	static const char *const kinds[] = {
		"eDP",   "LVDS",  "HDMI-A",  "HDMI-B",    "HDMI",   "DisplayPort", "DP",
		"DVI-I", "DVI-D", "DVI-A",   "DVI",       "VGA",    "DSI",         "DPI",
		"DFP",   "CRT",   "Virtual", "Composite", "SVIDEO", "USB-C",
	};

	for (size_t i = 0; i < COUNT(kinds); i++) {
		if (*at != *kinds[i] || strncmp(at, kinds[i], strlen(kinds[i])) != 0)
			continue;

		const size_t kind = strlen(kinds[i]);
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
