/*
 * libedid's public API, in calls that take only numbers and strings. Each gives its results to
 * JavaScript as named runs of bytes; "error" is why it failed.
 */
#include "bridge.h"

#include <stdlib.h>
#include <string.h>

static void emit_text(const char *name, const char *text)
{
	emit(name, text, strlen(text));
}

/* For a text that the library made for its caller. */
static void emit_result(const char *name, char *text)
{
	emit_text(text ? name : "error", text ? text : "out of memory");
	free(text);
}

static void emit_note(const char *note, const char *topic, void *context)
{
	(void)topic;
	(void)context;
	emit_text("note", note);
}

static void *checked(void *result, const struct edid_error *error)
{
	if (!result)
		emit_text("error", error->text);
	return result;
}

/* `context` is the two texts of a PDF: in its layout, and in its own order. */
static char *copy_text(enum edid_text_order order, size_t *length, void *context)
{
	const char *const text = ((const char **)context)[order != EDID_TEXT_LAYOUT];

	*length = strlen(text);
	return strdup(text);
}

struct edid_input *web_read(const void *content, size_t length)
{
	struct edid_error error;

	return checked(edid_input_read(content, length, &error), &error);
}

struct edid_input *web_read_pdf(const char *layout, const char *raw)
{
	struct edid_error error;

	return checked(edid_input_read_pdf(copy_text, (const char *[]){ layout, raw }, &error),
	               &error);
}

void web_write(const struct edid_dump *dump, enum edid_format format, const char *source)
{
	const struct edid_options options = { sizeof(options), .source = source };
	struct edid_error error;
	size_t length;
	char *const content = checked(edid_write(dump, format, &options, &length, &error), &error);

	if (content)
		emit("content", content, length);
	free(content);
}

static void emit_remark(const struct edid_remark *remark, void *context)
{
	static const char *const names[] = {
		[EDID_NOTE] = "harmless", [EDID_WARNING] = "warning", [EDID_ERROR] = "fault"
	};

	(void)context;
	if (remark->rule == edid_rule_named("missing-block"))
		emit_text("missing-block", "");
	if (!remark->accepted)
		emit_text(names[remark->rule->severity], remark->message);
}

void web_review(const struct edid_dump *dump)
{
	struct edid_origin origin = { .size = sizeof(origin) };
	struct edid_error error;
	size_t size;
	const uint8_t *const bytes = edid_dump_bytes(dump, &size);

	edid_dump_origin(dump, &origin);
	emit("bytes", bytes, size);
	emit_text("connector", origin.connector);
	emit_result("identity", edid_write(dump, EDID_FORMAT_IDENTITY, NULL, NULL, NULL));
	if (edid_dump_has_block(dump, &error))
		edid_review(dump, NULL, emit_remark, NULL);
	else
		emit_text("fault", error.text);
	for (struct edid_mode mode = { 0 }; edid_next_mode(bytes, size, &mode);) {
		const struct edid_timing *const timing = &mode.timing;
		const uint32_t figures[] = { timing->horizontal.active,
			                     timing->vertical.active << timing->interlaced,
			                     timing->interlaced, edid_timing_millihertz(timing) };

		emit("mode", figures, sizeof(figures));
	}
}

void web_repair(const struct edid_dump *dump, const struct edid_input *input,
                const struct edid_dump *reference)
{
	struct edid_repair *const repair = edid_repair_new(dump, input);

	if (repair && reference)
		edid_repair_offer(repair, reference, "the second EDID");
	emit_result("json", repair && edid_repair_run(repair, false)
	                            ? edid_write_repair(repair, true, NULL)
	                            : NULL);
	edid_repair_free(repair);
}

struct edid_dump *web_edit(const struct edid_dump *dump, const char *name, const char *value)
{
	struct edid_error error;

	return checked(edid_edit(dump, name, value, emit_note, NULL, &error), &error);
}

void web_diff(const struct edid_dump *from, const struct edid_dump *to)
{
	size_t sizes[2];
	const uint8_t *const a = edid_dump_bytes(from, &sizes[0]);
	const uint8_t *const b = edid_dump_bytes(to, &sizes[1]);

	emit_result("json", edid_write_diff(a, sizes[0], b, sizes[1], true));
}

static void emit_comparison(const struct edid_comparison *row, void *context)
{
	static const char *const fits[] = { "fits", "cannot tell", "caution", "does not fit" };
	const char *const cells[] = { row->name, row->old_value, row->new_value, fits[row->fit],
		                      row->reason };

	(void)context;
	for (size_t i = 0; i < sizeof(cells) / sizeof(*cells); i++)
		emit_text("cell", cells[i]);
}

bool web_compare(const struct edid_dump *old_panel, const struct edid_dump *new_panel)
{
	return edid_compare(old_panel, new_panel, emit_comparison, NULL) != EDID_FIT_MISFIT;
}

struct edid_dump *web_swap(const struct edid_dump *old_panel, const struct edid_dump *new_panel)
{
	struct edid_error error;

	return checked(edid_swap(old_panel, new_panel, false, emit_note, NULL, &error), &error);
}

struct edid_dump *web_generate(const char *mode, uint32_t diagonal_hundredths,
                               enum edid_interface link, uint32_t year)
{
	struct edid_timing timing;
	const struct edid_request request = {
		sizeof(request), &timing,     1, .diagonal_hundredths = diagonal_hundredths,
		.year = year,    .link = link
	};
	struct edid_error error;
	const bool is_read =
		strchr(mode, ' ')
			? edid_parse_modeline(mode, &timing, &error)
			: (link == EDID_INTERFACE_HDMI && edid_parse_cta_mode(mode, &timing)) ||
				  edid_parse_mode(mode, EDID_FORMULA_CVT_RB, &timing, &error);

	return checked(is_read ? edid_generate(&request, emit_note, NULL, &error) : NULL, &error);
}

struct edid_dump *web_generate_from_sheet(const char *text, uint32_t year)
{
	struct edid_timing timing;
	struct edid_error error;
	struct edid_sheet *const sheet = edid_sheet_read(text, strlen(text), false, &error);
	const struct edid_request request = {
		sizeof(request), &timing, 1, .year = year, .keeps_figures = true, .figures = sheet
	};
	struct edid_dump *const dump =
		sheet && edid_sheet_timing(sheet, &timing, emit_note, NULL, &error)
			? edid_generate(&request, emit_note, NULL, &error)
			: NULL;

	if (dump)
		emit_result("figures", edid_sheet_write(sheet, false, NULL, NULL));
	edid_sheet_free(sheet);
	return checked(dump, &error);
}

static bool emit_file(const char *path, const void *content, size_t length, void *context)
{
	(void)context;
	emit_text("path", path);
	emit("content", content, length);
	return true;
}

void web_override(const struct edid_dump *dump, enum edid_system system, const char *place,
                  const struct edid_dump *display)
{
	const char *const named = *place ? place : NULL;
	const struct edid_override_request request = { sizeof(request),
		                                       system,
		                                       ".",
		                                       system == EDID_SYSTEM_LINUX ? named : NULL,
		                                       system == EDID_SYSTEM_WINDOWS ? named : NULL,
		                                       display,
		                                       NULL };
	struct edid_error error;
	char *const steps =
		checked(edid_override(dump, &request, emit_file, emit_note, NULL, &error), &error);

	if (steps)
		emit_result("steps", steps);
}

/* Each checksum stays as far from the right one as it was, so that the diagnosis stays too. */
void web_blank_serial(const struct edid_dump *dump)
{
	static uint8_t sealed[EDID_MAX_SIZE];
	struct edid_error error;
	struct edid_dump *const blanked =
		checked(edid_edit(dump, "serial", "none", NULL, NULL, &error), &error);
	size_t size;

	if (!blanked)
		return;

	const uint8_t *const old = edid_dump_bytes(dump, &size);
	const uint8_t *const new = edid_dump_bytes(blanked, &size);

	memcpy(sealed, old, size);
	edid_fix_checksums(sealed, size);
	for (size_t at = 0; at < size; at++)
		sealed[at] = (uint8_t)(new[at] + old[at] - sealed[at]);
	emit("bytes", sealed, size);
	edid_dump_free(blanked);
}
