/* <edid/write.h>: the formats. */
#include "write/write.h"

#include <edid/write.h>
#include <stdlib.h>

#include "codec/descriptor.h"
#include "codec/modes.h"
#include "dump/notes.h"
#include "fields/walk.h"
#include "report/report.h"

static enum edid_table_style style_for(const struct edid_dump *dump,
                                       const struct edid_options *options)
{
	if (options->table_style || dump->datasheet.style)
		return options->table_style ? options->table_style : dump->datasheet.style;
	return edid_find_descriptor(dump->bytes, EDID_DESCRIPTOR_DELL_PART) ? EDID_STYLE_DELL
	                                                                    : EDID_STYLE_AUO;
}

static void put_page(struct text *text, const struct edid_dump *dump,
                     const struct edid_options *options)
{
	if (!options->continues)
		edid_start_html(text, options->source);
	if (dump)
		edid_write_html(text, dump, options);
	if (!options->leaves_open)
		edid_end_html(text);
}

static bool put_format(struct text *text, const struct edid_dump *dump, enum edid_format format,
                       const struct edid_options *options, struct edid_error *error)
{
	switch (format) {
	case EDID_FORMAT_MODELINE:
	case EDID_FORMAT_PANEL_TIMING:
		return (format == EDID_FORMAT_MODELINE ? edid_write_modelines
		                                       : edid_write_panel_timing)(text, dump) ||
		       FAIL_AS(error, EDID_FAULT_NO_TIMING, 0,
		               "it has no detailed timing that this format can express");
	case EDID_FORMAT_TABLE:
	case EDID_FORMAT_TABLE_CSV:
	case EDID_FORMAT_TABLE_MARKDOWN:
		edid_write_table(text, dump, style_for(dump, options),
		                 (enum table_format)(format - EDID_FORMAT_TABLE));
		return true;
	case EDID_FORMAT_REPORT:
		edid_write_report(text, dump, options);
		return true;
	case EDID_FORMAT_HTML:
		put_page(text, dump, options);
		return true;
	case EDID_FORMAT_IDENTITY:
		edid_put_identity(text, dump);
		return true;
	case EDID_FORMAT_MODES:
		edid_list_modes(text, dump);
		return true;
	case EDID_FORMAT_FORM:
		edid_write_form(text, dump);
		return true;
	case EDID_FORMAT_FIELDS:
		return edid_list_fields(text, dump, options, error);
	default:
		if ((size_t)format >= COUNT(edid_output_formats))
			return edid_fail(error, 0, "there is no such format");
		edid_output_formats[format].write(text, dump);
		return true;
	}
}

static bool has_enough(const struct edid_dump *dump, enum edid_format format,
                       struct edid_error *error)
{
	if (!dump)
		return format == EDID_FORMAT_HTML ||
		       edid_fail(error, 0, "there is no EDID to write");
	if (format == EDID_FORMAT_REPORT || format == EDID_FORMAT_HTML ||
	    format == EDID_FORMAT_FORM)
		return edid_dump_has_block(dump, error);
	return format == EDID_FORMAT_IDENTITY || edid_dump_is_complete(dump, error);
}

char *edid_write(const struct edid_dump *dump, enum edid_format format,
                 const struct edid_options *options, size_t *length, struct edid_error *error)
{
	struct edid_options whole = edid_whole_options(options);
	struct text text = edid_text();

	whole.source = whole.source ? whole.source : "EDID";
	if (has_enough(dump, format, error) && put_format(&text, dump, format, &whole, error))
		return edid_finish_text(&text, length, error);
	free(text.data);
	return NULL;
}

enum edid_format edid_format_of_path(const char *path)
{
	for (size_t i = 0; i < COUNT(edid_output_formats); i++)
		for (const char *const *ending = edid_output_formats[i].endings; *ending; ending++)
			if (edid_has_ending(path, *ending))
				return (enum edid_format)i;
	return EDID_FORMAT_BINARY;
}
