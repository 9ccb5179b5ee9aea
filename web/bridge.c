/*
 * libedid's public API, in calls that take only numbers and strings. Each gives its results to
 * JavaScript as named runs of bytes; "error" is why it failed. A record has tabs between its
 * values.
 */
#include "bridge.h"

#include <stdarg.h>
#include <stdio.h>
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

__attribute__((format(printf, 2, 3))) static void emit_record(const char *name, const char *format,
                                                              ...)
{
	char record[4096];
	va_list arguments;

	va_start(arguments, format);
	/* NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized) */
	(void)vsnprintf(record, sizeof(record), format, arguments);
	va_end(arguments);
	emit_text(name, record);
}

static void emit_note(const char *note, const char *topic, void *context)
{
	(void)context;
	emit_record("note", "%s\t%s", topic, note);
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
	(void)context;
	if (!remark->accepted)
		emit_record("finding", "%s\t%s\t%d\t%u\t%s",
		            edid_severity_name(remark->rule->severity), remark->rule->name,
		            remark->offset == EDID_NO_OFFSET ? -1 : (int)remark->offset,
		            1U << remark->bit, remark->message);
}

/* What each edit of a fact would have to be given to leave it as it is. */
static void emit_facts(const struct edid_summary *it)
{
	emit_record("title", "%s %s", it->manufacturer, *it->name ? it->name : it->model);
	emit_record("fact", "name\t%s", it->name);
	if (*it->serial_text || !it->serial)
		emit_record("fact", "serial\t%s", *it->serial_text ? it->serial_text : "none");
	else
		emit_record("fact", "serial\t%u", it->serial);
	emit_record("fact", "audio\t%s",
	            !it->has_audio           ? "none"
	            : it->audio_channels > 2 ? "surround"
	                                     : "stereo");
	if (it->min_vrr_hz)
		emit_record("fact", "vrr\t%u-%u", it->min_vrr_hz, it->max_vrr_hz);
	else
		emit_text("fact", "vrr\toff");
	if (it->max_nits)
		emit_record("fact", "hdr\t%u", it->max_nits);
	else
		emit_record("fact", "hdr\t%s",
		            it->transfer_functions & EDID_TRANSFER_ST2084 ? "on" : "off");
	if (it->width_mm)
		emit_record("fact", "size\t%ux%u", it->width_mm, it->height_mm);
	if (it->bit_depth)
		emit_record("fact", "depth\t%u", it->bit_depth);
}

void web_review(const struct edid_dump *dump)
{
	struct edid_origin origin = { .size = sizeof(origin) };
	struct edid_summary summary = { .size = sizeof(summary) };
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
		emit_record("finding", "error\tlength\t-1\t0\t%s", error.text);
	if (edid_summarize(bytes, size, &summary))
		emit_facts(&summary);
}

static void emit_answer(const struct edid_answer *answer, void *context)
{
	static const char *const words[] = { [EDID_WORKS_NO] = "no",
		                             [EDID_WORKS_UNKNOWN] = "cannot tell",
		                             [EDID_WORKS_YES] = "yes" };
	size_t *const count = context;

	emit_record("answer", "%s\t%s\t%s\t%s", answer->topic, answer->system,
	            answer->is_claimed || answer->works ? words[answer->works] : "not claimed",
	            answer->reason);
	for (const struct edid_fix *fix = answer->fixes; fix < answer->fixes + answer->fix_count;
	     fix++)
		emit_record("fix", "%zu\t%s\t%s", *count, fix->name, fix->value ? fix->value : "");
	++*count;
}

void web_explain(const struct edid_dump *dump, const char *link)
{
	const struct edid_question question = { sizeof(question), .link = *link ? link : NULL };
	struct edid_error error;
	size_t count = 0;

	if (!edid_explain(dump, &question, emit_answer, &count, &error))
		emit_text("error", error.text);
}

void web_version(void)
{
	emit_text("version", edid_version());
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

struct edid_dump *web_retime(const struct edid_dump *dump, const char *path, const char *mode,
                             enum edid_formula formula)
{
	struct edid_timing it;
	struct edid_error error;
	struct edid_dump *result = NULL;

	if (!edid_parse_mode(mode, formula, &it, &error))
		return checked(NULL, &error);
	if (strstr(path, "descriptors") && !edid_timing_round(&it)) {
		emit_text("error", "that timing is too big for a descriptor; add it as a mode");
		return NULL;
	}

	const struct {
		const char *key;
		uint32_t value;
	} figures[] = {
		{ "pixel_clock_khz", it.pixel_clock_khz },
		{ "horizontal.blanking", it.horizontal.blanking },
		{ "horizontal.front_porch", it.horizontal.front_porch },
		{ "horizontal.sync", it.horizontal.sync },
		{ "vertical.blanking", it.vertical.blanking },
		{ "vertical.front_porch", it.vertical.front_porch },
		{ "vertical.sync", it.vertical.sync },
	};
	const size_t count = sizeof(figures) / sizeof(*figures);

	/* The polarities come last.  */
	for (size_t i = 0; i < count + 2 && (!i || result); i++) {
		struct edid_dump *const before = result;
		char setting[256];

		if (i < count)
			(void)snprintf(setting, sizeof(setting), "%s.%s=%u", path, figures[i].key,
			               figures[i].value);
		else
			(void)snprintf(
				setting, sizeof(setting), "%s.%s.polarity=%c", path,
				i == count ? "horizontal" : "vertical",
				(i == count ? &it.horizontal : &it.vertical)->positive ? '+' : '-');
		result = edid_edit(before ? before : dump, "set", setting, NULL, NULL, &error);
		edid_dump_free(before);
	}
	return checked(result, &error);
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

	(void)context;
	emit_record("row", "%s\t%s\t%s\t%s\t%s", row->name, row->old_value, row->new_value,
	            fits[row->fit], row->reason);
}

bool web_compare(const struct edid_dump *old_panel, const struct edid_dump *new_panel)
{
	emit_result("text", edid_write_comparison(old_panel, new_panel));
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

struct edid_sheet *web_read_sheet(const char *layout, const char *raw)
{
	struct edid_error error;
	struct edid_sheet *const sheet = checked(
		*raw ? edid_sheet_read_pdf(copy_text, (const char *[]){ layout, raw }, &error)
		     : edid_sheet_read(layout, strlen(layout), true, &error),
		&error);

	if (sheet) {
		emit_result("text", edid_sheet_write(sheet, false, NULL, NULL));
		emit_result("json", edid_sheet_write(sheet, true, NULL, NULL));
	}
	return sheet;
}

struct edid_dump *web_generate_from_sheet(const struct edid_sheet *sheet, uint32_t year)
{
	struct edid_timing timing;
	struct edid_error error;
	const struct edid_request request = {
		sizeof(request), &timing, 1, .year = year, .keeps_figures = true, .figures = sheet
	};

	return checked(edid_sheet_timing(sheet, &timing, emit_note, NULL, &error)
	                       ? edid_generate(&request, emit_note, NULL, &error)
	                       : NULL,
	               &error);
}

static bool emit_file(const char *path, const void *content, size_t length, void *context)
{
	(void)context;
	emit_text("path", path);
	emit("content", content, length);
	return true;
}

void web_override(const struct edid_dump *dump, enum edid_system system, const char *place,
                  const char *distribution, const struct edid_dump *display)
{
	const char *const named = *place ? place : NULL;
	const struct edid_override_request request = { sizeof(request),
		                                       system,
		                                       ".",
		                                       system == EDID_SYSTEM_LINUX ? named : NULL,
		                                       system == EDID_SYSTEM_WINDOWS ? named : NULL,
		                                       display,
		                                       *distribution ? distribution : NULL };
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
