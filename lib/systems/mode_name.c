#include "systems/mode_name.h"

#include "util/typed.h"

bool edid_parse_mode_name(const char *text, struct mode_name *name, struct edid_error *error)
{
	const struct phrase plain = edid_plain_value(text, "hz");
	const size_t size_length = strcspn(plain.text, "@");
	const char *const rate = plain.text[size_length] ? plain.text + size_length + 1 : NULL;

	*name = (struct mode_name){ .interlaced =
		                            size_length && plain.text[size_length - 1] == 'i' };
	return (edid_parse_extent(plain.text, size_length - name->interlaced, 0, &name->width,
	                          &name->height) &&
	        (!rate || edid_parse_positive(rate, strlen(rate), 3, &name->millihertz))) ||
	       edid_fail(error, 0, "expected WIDTHxHEIGHT@HZ, such as 1920x1080@60");
}

struct phrase edid_mode_name_phrase(const struct mode_name *name)
{
	struct phrase phrase;
	struct text text = TEXT_ON(phrase.text);

	edid_print(&text, "%ux%u%s", name->width, name->height, name->interlaced ? "i" : "");
	if (name->millihertz)
		edid_print(&text, "@%s", edid_decimal(name->millihertz, 3).text);
	return phrase;
}

bool edid_has_name(const struct edid_timing *timing, const struct mode_name *name)
{
	const uint32_t slack = name->millihertz % 1000 ? 10 : 500;

	return timing->horizontal.active == name->width && timing_height(timing) == name->height &&
	       timing->interlaced == name->interlaced &&
	       (!name->millihertz ||
	        distance(edid_timing_millihertz(timing), name->millihertz) <= slack);
}
