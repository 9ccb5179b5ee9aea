#include <limits.h>

#include "report/report.h"
#include "source.h"
#include "system/makers.h"
#include "system/terminal.h"
#include "write/write.h"
#include "json/json.h"

enum format { FORMAT_TEXT, FORMAT_JSON, FORMAT_HTML, FORMAT_MODELINE, FORMAT_PANEL_TIMING };

struct decoder {
	enum format format;
	bool is_verbose;
	size_t shown;
};

/* Returns false if the format needs a timing that the EDID lacks. */
static bool put_dump(struct text *output, const struct decoder *decoder, const struct dump *dump,
                     const struct report_options *options)
{
	switch (decoder->format) {
	case FORMAT_TEXT:
		edid_puts(output, decoder->shown ? "\n" : "");
		edid_write_report(output, dump, options);
		return true;
	case FORMAT_JSON:
		edid_write_json(output, dump);
		return true;
	case FORMAT_HTML:
		if (!decoder->shown)
			edid_start_html(output, options->source);
		edid_write_html(output, dump, options);
		return true;
	case FORMAT_MODELINE:
		return edid_write_modelines(output, dump);
	default:
		return edid_write_panel_timing(output, dump);
	}
}

static enum status decode_dump(struct decoder *decoder, const struct source *source,
                               const struct dump *dump)
{
	/* Only a report for people has a way to show a byte as unknown. */
	const bool is_for_people = decoder->format == FORMAT_TEXT || decoder->format == FORMAT_HTML;
	char name[PATH_MAX];
	char maker[128];
	struct text texts[] = { TEXT_ON(name), TEXT_ON(maker) };
	struct text output = edid_text();
	struct edid_error error;

	put_dump_name(&texts[0], source, dump, true);
	if (!(is_for_people ? edid_dump_has_block : edid_dump_is_complete)(dump, &error))
		return fail_with(source->name, &error);
	mention_remarks(source->input.count > 1 ? name : source->name, dump);
	if (is_for_people)
		put_maker_name(&texts[1], dump->bytes);
	if (!put_dump(&output, decoder, dump,
	              &(struct report_options){ name, *maker ? maker : NULL, this_year(),
	                                        wants_color(stdout), decoder->is_verbose }))
		return fail("%s: it has no detailed timing that this format can express", name);
	decoder->shown++;
	return show(&output);
}

static enum status decode_source(struct decoder *decoder, const char *name, const char *selection)
{
	struct source source;
	struct edid_error error;
	enum status status = load_source(name, &source, &error) == LOADED ? STATUS_FINE
	                                                                  : fail_with(name, &error);

	if (!status && selection)
		status = choose_dump(&source, selection)
		                 ? STATUS_FAILED
		                 : decode_dump(decoder, &source, source.chosen);
	for (size_t i = 0; !selection && i < source.input.count; i++)
		status = worse(status, decode_dump(decoder, &source, &source.input.dumps[i]));
	close_source(&source);
	return status;
}

static enum status run(const struct arguments *arguments)
{
	struct decoder decoder = { .format = (enum format)option_choice(arguments, "format",
		                                                        FORMAT_TEXT),
		                   .is_verbose = option_value(arguments, "verbose") };
	struct text ending = edid_text();
	enum status status = STATUS_FINE;

	for (size_t i = 0; i < arguments->input_count; i++)
		status = worse(status, decode_source(&decoder, arguments->inputs[i],
		                                     option_value(arguments, "select")));
	if (decoder.format == FORMAT_HTML && decoder.shown)
		edid_end_html(&ending);
	return worse(status, show(&ending));
}

const struct command decode_command = {
	.name = "decode",
	.operands = "INPUT...",
	.least_inputs = 1,
	.most_inputs = SIZE_MAX,
	.summary = "Show what an EDID says",
	.options = OPTIONS({ "format", "text|json|html|modeline|panel-timing",
	                     "how to show it; text by default", 0 },
	                   VERBOSE_OPTION, SELECT_OPTION),
	.examples = "  edid decode panel.bin\n"
		    "  xrandr --verbose | edid decode -\n"
		    "  edid decode --format json panel.bin > decoded.json\n"
		    "  edid decode --format html panel.bin > panel.html\n",
	.run = run,
};
