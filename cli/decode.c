#include <limits.h>

#include "format/report.h"
#include "format/write.h"
#include "makers.h"
#include "source.h"
#include "terminal.h"

enum format { FORMAT_TEXT, FORMAT_JSON };

struct decoder {
	enum format format;
	size_t shown;
};

static enum status decode_dump(struct decoder *decoder, const struct source *source,
                               const struct dump *dump)
{
	char name[PATH_MAX];
	char maker[128];
	struct text texts[] = { TEXT_ON(name), TEXT_ON(maker) };
	struct text output = edid_text();
	struct edid_error error;

	put_dump_name(&texts[0], source, dump, true);
	/* Only the text report has a way to show a byte as unknown. */
	if (!(decoder->format == FORMAT_TEXT ? edid_dump_has_block : edid_dump_is_complete)(dump,
	                                                                                    &error))
		return fail_with(source->name, &error);
	mention_remarks(source->input.count > 1 ? name : source->name, dump);
	if (decoder->format == FORMAT_TEXT)
		put_maker_name(&texts[1], dump->bytes);

	const struct report_options options = { name, *maker ? maker : NULL, this_year(),
		                                wants_color(stdout) };

	edid_puts(&output, decoder->shown++ && decoder->format != FORMAT_JSON ? "\n" : "");
	if (decoder->format == FORMAT_TEXT)
		edid_write_report(&output, dump, &options);
	else
		edid_write_json(&output, dump);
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
		                                                        FORMAT_TEXT) };
	enum status status = STATUS_FINE;

	for (size_t i = 0; i < arguments->input_count; i++)
		status = worse(status, decode_source(&decoder, arguments->inputs[i],
		                                     option_value(arguments, "select")));
	return status;
}

const struct command decode_command = {
	"decode",
	"INPUT...",
	1,
	SIZE_MAX,
	"Show what an EDID says",
	OPTIONS({ .name = "format",
	          .value = "text|json",
	          .help = "how to show it; text by default" },
	        SELECT_OPTION),
	"  edid decode panel.bin\n"
	"  xrandr --verbose | edid decode -\n"
	"  edid decode --format json panel.bin > panel.json\n",
	run,
};
