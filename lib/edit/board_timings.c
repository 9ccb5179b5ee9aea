#include "edit/board_timings.h"

#include <string.h>

#include "util/lines.h"

enum { ACTIVE, FRONT_PORCH, SYNC, BACK_PORCH, POSITIVE, AXIS_FIGURES, MOST_NUMBERS = 18 };

struct figures {
	uint32_t hertz, axes[2][AXIS_FIGURES];
	bool interlaced;
};

/* Reads numbers in decimal or with 0x, as far as nothing else stands between them. */
static size_t read_numbers(const char *at, uint32_t *numbers)
{
	size_t count = 0;

	for (size_t length; count < MOST_NUMBERS; at += length, count++) {
		at += strspn(at, " \t=<:");

		const size_t prefix = starts_with(at, "0x") ? 2 : 0;

		for (length = prefix; is_alnum(at[length]) || at[length] == '.';)
			length++;
		if (!edid_parse_digits(at + prefix, length - prefix, prefix ? 16 : 10,
		                       &numbers[count]))
			break;
	}
	return count;
}

static void put_flags(struct text *modeline, bool horizontal, bool vertical, bool interlaced)
{
	edid_print(modeline, " %chsync %cvsync%s", horizontal ? '+' : '-', vertical ? '+' : '-',
	           interlaced ? " interlace" : "");
}

static bool put_figures(struct text *modeline, const struct figures *figures,
                        struct edid_error *error)
{
	if (figures->interlaced)
		return edid_fail(error, 0,
		                 "boards differ in how they count interlaced lines; give this "
		                 "timing as a modeline");
	edid_puts(modeline, edid_decimal(figures->hertz, 6).text);
	for (size_t axis = 0; axis < 2; axis++) {
		size_t position = 0;

		for (size_t i = ACTIVE; i <= BACK_PORCH; i++) {
			position += figures->axes[axis][i];
			edid_print(modeline, " %zu", position);
		}
	}
	put_flags(modeline, figures->axes[0][POSITIVE], figures->axes[1][POSITIVE], false);
	return true;
}

/* Each axis is active, polarity, front porch, sync and back porch. The clock is the 16th number. */
static bool convert_raspberry_pi(const uint32_t *n, size_t count, struct text *modeline,
                                 struct edid_error *error)
{
	if (count != 17)
		return edid_fail(error, 0, "it has %zu numbers; hdmi_timings has 17", count);
	if (n[12] > 1)
		return edid_fail(error, 0,
		                 "a detailed timing has no way to say that pixels are repeated");
	return put_figures(modeline,
	                   &(struct figures){ n[15],
	                                      { { n[0], n[2], n[3], n[4], n[1] },
	                                        { n[5], n[7], n[8], n[9], n[6] } },
	                                      n[14] },
	                   error);
}

/* DRM_MODE_FMT: the rate, the clock in kHz, eight figures, the type and the flags. */
static bool convert_kernel_mode(const uint32_t *n, struct text *modeline, struct edid_error *error)
{
	enum {
		POSITIVE_HSYNC = 1,
		POSITIVE_VSYNC = 4,
		INTERLACE = 0x10,
		DOUBLE_SCAN = 0x20,
		FLAGS_AT = 11
	};

	if (n[FLAGS_AT] & DOUBLE_SCAN)
		return edid_fail(error, 0, "an EDID has no way to say 'doublescan'");
	edid_puts(modeline, edid_decimal(n[1], 3).text);
	for (size_t i = 2; i < 10; i++)
		edid_print(modeline, " %u", n[i]);
	put_flags(modeline, n[FLAGS_AT] & POSITIVE_HSYNC, n[FLAGS_AT] & POSITIVE_VSYNC,
	          n[FLAGS_AT] & INTERLACE);
	return true;
}

/* A property has one cell, or three of which the second is the typical value. */
static bool read_property(const char *text, char axis, const char *name, uint32_t *value)
{
	struct phrase key;
	struct text full = TEXT_ON(key.text);
	uint32_t cells[MOST_NUMBERS];

	edid_print(&full, "%.*s%s", axis != 0, &axis, name);

	const char *const at = strstr(text, key.text);
	const size_t count = at ? read_numbers(at + full.length, cells) : 0;

	*value = count == 1 || count == 3 ? cells[count / 2] : 0;
	return count == 1 || count == 3;
}

static bool convert_device_tree(const char *text, struct text *modeline, struct edid_error *error)
{
	static const char *const names[AXIS_FIGURES] = { "active", "front-porch", "sync-len",
		                                         "back-porch", "sync-active" };
	struct figures figures = { .interlaced = strstr(text, "interlaced") ||
		                                 strstr(text, "doublescan") };

	if (!read_property(text, 0, "clock-frequency", &figures.hertz))
		return edid_fail(error, 0, "the node has no clock-frequency that can be read");
	for (size_t axis = 0; axis < 2; axis++)
		for (size_t i = 0; i < AXIS_FIGURES; i++)
			if (!read_property(text, "hv"[axis], names[i], &figures.axes[axis][i]) &&
			    i != POSITIVE)
				return edid_fail(error, 0, "the node has no %c%s that can be read",
				                 "hv"[axis], names[i]);
	return put_figures(modeline, &figures, error);
}

bool edid_convert_board_timing(const char *text, struct text *modeline, struct edid_error *error)
{
	const char *const key = strstr(text, "i_timings");
	const char *const quote = strrchr(text, '"');
	const char *const rest = key ? key + strcspn(key, "=") : quote ? quote + 1 : text;
	uint32_t numbers[MOST_NUMBERS];
	const size_t count = read_numbers(rest, numbers);

	if (strstr(text, "hactive"))
		return convert_device_tree(text, modeline, error);
	if (key || count == 17)
		return convert_raspberry_pi(numbers, count, modeline, error);
	return count != 12 || convert_kernel_mode(numbers, modeline, error);
}
