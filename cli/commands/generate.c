#include <stdlib.h>
#include <string.h>

#include "advice.h"
#include "source.h"
#include "system/files.h"
#include "system/terminal.h"
#include "writer.h"

struct generation {
	const struct arguments *arguments;
	struct edid_request request;
	struct edid_timing modes[EDID_MAX_REQUESTED_MODES];
	struct edid_sheet *figures;
	struct source from;
	struct text notes;
};

/* A --mode or --modeline stands in for a timing that the figures lack. */
static enum status read_figures(struct generation *generation, const char *path)
{
	const struct arguments *const arguments = generation->arguments;
	struct edid_error error;

	generation->request.figures = generation->figures = load_figures(path, true, &error);
	if (!generation->figures)
		return fail_with(path, &error);
	if (edid_sheet_timing(generation->figures, generation->modes, take_note, &generation->notes,
	                      &error)) {
		generation->request.mode_count++;
		return STATUS_FINE;
	}
	if (edid_error_code(&error) != EDID_FAULT_NO_TIMING)
		return fail_with(path, &error);
	if (!option_value(arguments, "mode") && !option_value(arguments, "modeline"))
		return fail("%s: %s. Or give the timing with --modeline or --mode", path,
		            error.text);
	edid_print(&generation->notes,
	           "%s. The given mode is used; compare it with the datasheet\n", error.text);
	return STATUS_FINE;
}

static enum status read_modes(struct generation *generation)
{
	const struct arguments *const arguments = generation->arguments;
	const enum edid_formula formula =
		(enum edid_formula)option_choice(arguments, "timing", EDID_FORMULA_CVT_RB);
	struct edid_request *const request = &generation->request;
	const bool takes_vics =
		request->link == EDID_INTERFACE_HDMI && !option_value(arguments, "timing");

	for (const struct setting *setting = arguments->settings;
	     setting < arguments->settings + arguments->setting_count; setting++) {
		struct edid_timing *const timing = &generation->modes[request->mode_count];
		const bool is_mode = is_setting(setting, "mode");
		struct edid_error error;

		if (!is_mode && !is_setting(setting, "modeline"))
			continue;
		if (request->mode_count++ == EDID_MAX_REQUESTED_MODES)
			return refuse_usage(arguments, "there are more than %d modes",
			                    EDID_MAX_REQUESTED_MODES);
		if (is_mode && takes_vics && edid_parse_cta_mode(setting->value, timing))
			continue;
		if (is_mode ? !edid_parse_mode(setting->value, formula, timing, &error)
		            : !edid_parse_modeline(setting->value, timing, &error))
			return fail("--%s '%s': %s", setting->option->name, setting->value,
			            error.text);
	}
	return STATUS_FINE;
}

static enum status read_size(struct generation *generation)
{
	const struct arguments *const arguments = generation->arguments;
	const char *const size = option_value(arguments, "size");
	const char *const diagonal = option_value(arguments, "diagonal");
	struct edid_request *const request = &generation->request;
	int64_t hundredths = 0;

	if (size && diagonal)
		return refuse_usage(arguments, "give --size or --diagonal, not both");
	if (size &&
	    !edid_parse_extent(size, strlen(size), 3, &request->width_mm, &request->height_mm))
		return refuse_usage(arguments,
		                    "--size takes millimetres, such as 344x194, not '%s'", size);
	if (diagonal && (!edid_parse_decimal(diagonal, strlen(diagonal), 2, &hundredths) ||
	                 hundredths < 100 || hundredths > 20000))
		return refuse_usage(arguments,
		                    "--diagonal takes inches from 1 to 200, such as 15.6, not '%s'",
		                    diagonal);
	request->width_mm = size ? MAX((request->width_mm + 500) / 1000, 1) : 0;
	request->height_mm = (request->height_mm + 500) / 1000;
	request->diagonal_hundredths = (uint32_t)hundredths;
	return STATUS_FINE;
}

static enum status read_request(struct generation *generation)
{
	const struct arguments *const arguments = generation->arguments;
	const char *const figures = option_value(arguments, "figures");
	const char *const from = option_value(arguments, "from");
	struct edid_request *const request = &generation->request;
	uint32_t product = 0;

	request->link = (enum edid_interface)(option_choice(arguments, "interface", SIZE_MAX) + 1);
	request->audio = option_value(arguments, "audio");
	request->vrr = option_value(arguments, "vrr");
	request->hdr = option_value(arguments, "hdr");
	if (!option_number(arguments, "product", 0, UINT16_MAX, &product) ||
	    !option_number(arguments, "depth", 6, 16, &request->bit_depth) ||
	    read_size(generation) || (figures && read_figures(generation, figures)) ||
	    read_modes(generation))
		return STATUS_FAILED;
	if (!request->mode_count && !from)
		return refuse_usage(arguments, "give --mode, --modeline, --figures or --from");
	request->product = (uint16_t)product;
	request->has_product = option_value(arguments, "product");
	request->manufacturer = option_value(arguments, "manufacturer");
	request->name = option_value(arguments, "name");
	request->revision = option_value(arguments, "version")
	                            ? 3 + (uint32_t)option_choice(arguments, "version", 0)
	                            : 0;
	request->one_block = option_value(arguments, "one-block");
	request->year = this_year();
	if (!from)
		return STATUS_FINE;
	if (open_source(from, option_value(arguments, "select"), &generation->from))
		return STATUS_FAILED;
	request->from = generation->from.chosen;
	return refuse_damage(from, request->from, option_value(arguments, "force"));
}

static enum status run(const struct arguments *arguments)
{
	const struct destination destination = destination_of(arguments);
	struct generation generation = { arguments,
		                         { sizeof(generation.request), .modes = generation.modes },
		                         .notes = edid_text() };
	struct edid_error error;
	enum status status = read_request(&generation);
	struct edid_dump *const result =
		status ? NULL
		       : edid_generate(&generation.request, take_note, &generation.notes, &error);

	if (!status)
		status = result ? say_lines(&generation.notes) : fail("%s", error.text);
	if (!status)
		status = write_edid(&destination, "the result", result);
	edid_dump_free(result);
	edid_sheet_free(generation.figures);
	close_source(&generation.from);
	free(generation.notes.data);
	return status;
}

const struct command generate_command = {
	.name = "generate",
	.operands = "",
	.summary = "Build an EDID from modes, modelines, a datasheet's figures or another EDID",
	.options = OPTIONS(
		{ "mode", "WxH@HZ", "a mode; without --from, the first is preferred", 0 },
		{ "modeline", "TEXT",
	          "a modeline, hdmi_timings, a kernel mode or a panel-timing node", 0 },
		{ "figures", "FILE", "a datasheet as a PDF or text, or its figures as JSON", 0 },
		{ "from", "INPUT", "keep this EDID, and add or replace modes", 0 },
		{ "timing", FORMULA_NAMES, "the formula for --mode; cvt-rb by default", 0 },
		{ "interface", "dp|hdmi",
	          "hdmi adds video codes, and blocks that state the bandwidth", 0 },
		{ "audio", "none|stereo", "offer audio", 0 },
		{ "vrr", "MIN-MAX", "offer variable refresh, in Hz", 0 },
		{ "hdr", "NITS", "offer HDR with this peak", 0 },
		{ "size", "WxH", "the active area, in millimetres", 0 },
		{ "diagonal", "INCHES", "the same, by its diagonal", 0 },
		{ "manufacturer", "ID", "three capitals, such as AUO", 0 },
		{ "product", "CODE", "the product code, such as 0x223e", 0 },
		{ "name", "TEXT", "the product name, up to 13 characters", 0 },
		{ "version", "1.3|1.4", "1.4 by default, or 1.3 for hdmi", 0 },
		{ "depth", "BITS", "bits a colour; 8 by default, or 10 with --hdr", 0 },
		{ "one-block", NULL, "hold the result to 128 bytes, and say what that drops", 0 },
		WRITER_OPTIONS, SELECT_OPTION),
	.examples = "  edid generate --mode 1920x1080@60 --diagonal 15.6 -o new.bin\n"
		    "  edid generate --figures sheet.pdf -o typical.bin\n"
		    "  edid generate --interface hdmi --mode 3840x2160@120 --hdr 1000 -o tv.bin\n"
		    "  edid generate --from panel.bin --mode 1600x900@50 -o more.bin\n",
	.run = run,
};
