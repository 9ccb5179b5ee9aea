#include <limits.h>

#include "advice.h"
#include "source.h"
#include "system/terminal.h"

struct decoder {
	enum edid_format format;
	struct edid_options options; /* `continues` once one has been shown. */
};

static enum status decode_dump(struct decoder *decoder, const struct source *source, size_t index)
{
	const struct edid_dump *const dump = dump_at(source, index);
	const bool is_for_people =
		decoder->format == EDID_FORMAT_REPORT || decoder->format == EDID_FORMAT_HTML;
	struct edid_options options = decoder->options;
	char name[PATH_MAX];
	struct text text = TEXT_ON(name);
	struct edid_error error;

	put_dump_name(&text, source, index, true);
	if (!(is_for_people ? edid_dump_has_block : edid_dump_is_complete)(dump, &error))
		return fail_with(source->name, &error);
	mention_remarks(dump_count(source) > 1 ? name : source->name, dump);
	options.source = name;

	char *const output = edid_write(dump, decoder->format, &options, NULL, &error);

	if (!output)
		return fail_with(name, &error);
	if (options.continues && decoder->format == EDID_FORMAT_REPORT)
		put_string("\n", 1, stdout);
	decoder->options.continues = true;
	return show_string(output, stdout);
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
		                 : decode_dump(decoder, &source, source.index);
	for (size_t i = 0; !selection && i < dump_count(&source); i++)
		status = worse(status, decode_dump(decoder, &source, i));
	close_source(&source);
	return status;
}

static enum status run(const struct arguments *arguments)
{
	static const enum edid_format formats[] = { EDID_FORMAT_REPORT, EDID_FORMAT_JSON,
		                                    EDID_FORMAT_HTML, EDID_FORMAT_MODELINE,
		                                    EDID_FORMAT_PANEL_TIMING };
	struct decoder decoder = { formats[option_choice(arguments, "format", 0)],
		                   options_for(NULL) };
	enum status status = STATUS_FINE;

	decoder.options.verbose = option_value(arguments, "verbose");
	decoder.options.leaves_open = true;
	for (size_t i = 0; i < arguments->input_count; i++)
		status = worse(status, decode_source(&decoder, arguments->inputs[i],
		                                     option_value(arguments, "select")));
	decoder.options.leaves_open = false;
	if (decoder.format == EDID_FORMAT_HTML && decoder.options.continues)
		status = worse(status, show_string(edid_write(NULL, EDID_FORMAT_HTML,
		                                              &decoder.options, NULL, NULL),
		                                   stdout));
	return status;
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
