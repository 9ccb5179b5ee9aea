/* The text report: headlines, findings, modes, and then every field. */
#include "report/report.h"

#include <string.h>

#include "codec/descriptor.h"
#include "codec/extension.h"
#include "codec/modes.h"
#include "fields/walk.h"
#include "report/digest.h"
#include "util/escape.h"

enum { NAME_WIDTH = 18, VALUE_COLUMN = 36, MAX_DEPTH = 12 };

struct reporter {
	struct text *text;
	const struct edid_dump *dump;
	const struct edid_options *options;
	const char *heading; /* Printed before the next line, so that an empty section has none. */

	/* The containers that are open, which are printed once they have something in them. */
	struct level {
		char label[64];
		size_t offset;
		bool is_inline, is_printed;
	} levels[MAX_DEPTH];
	size_t depth;
	size_t on_line; /* Values on the line that is open. */
};

static void put_heading(struct reporter *reporter)
{
	const bool color = reporter->options->color;

	if (reporter->heading)
		edid_print(reporter->text, "\n%s%s%s\n", color ? "\033[1m" : "", reporter->heading,
		           color ? "\033[0m" : "");
	reporter->heading = NULL;
}

static void put_headline(const char *name, const char *value, void *context)
{
	edid_print(((struct reporter *)context)->text, "%-*s%s\n", NAME_WIDTH, name, value);
}

static void put_findings(struct reporter *reporter)
{
	struct digest digest = { .color = reporter->options->color,
		                 .is_verbose = reporter->options->verbose };

	reporter->heading = "Findings";
	edid_review(reporter->dump, reporter->options, edid_add_to_digest, &digest);
	if (digest.count)
		put_heading(reporter);
	edid_put_digest(reporter->text, &digest);
}

void edid_put_mode(struct text *text, const struct edid_mode *mode)
{
	static const char *const sources[] = {
		[EDID_MODE_FORMULA] = "formula",   [EDID_MODE_ESTABLISHED] = "established",
		[EDID_MODE_STANDARD] = "standard", [EDID_MODE_CVT_CODE] = "CVT code",
		[EDID_MODE_DETAILED] = "detailed", [EDID_MODE_VIC] = "VIC",
		[EDID_MODE_DMT] = "DMT",           [EDID_MODE_DISPLAYID] = "DisplayID",
	};

	edid_print(text, "0x%02zx  %-26s%9s MHz  %s", mode->offset,
	           edid_mode_phrase(&mode->timing).text,
	           edid_decimal(mode->timing.pixel_clock_khz, 3).text, sources[mode->source]);
	if (mode->code)
		edid_print(text, " %u", mode->code);
	edid_print(text, "%s%s\n", mode->preferred ? ", preferred" : "",
	           mode->ycbcr420_only ? ", YCbCr 4:2:0 only" : "");
}

static void put_known_mode(const struct edid_mode *mode, void *context)
{
	struct reporter *const reporter = context;

	if (edid_dump_count_unknown(reporter->dump, mode->offset, mode->offset + DESCRIPTOR_SIZE))
		return;
	put_heading(reporter);
	edid_puts(reporter->text, "  ");
	edid_put_mode(reporter->text, mode);
}

static void end_line(struct reporter *reporter)
{
	edid_puts(reporter->text, reporter->on_line ? "\n" : "");
	reporter->on_line = 0;
}

static void start_line(struct reporter *reporter, size_t offset, size_t depth, const char *label,
                       bool has_value)
{
	const size_t start = reporter->text->length;

	edid_print(reporter->text, "  0x%02zx  %*s%s", offset, (int)(2 * depth), "", label);
	if (has_value)
		edid_put_repeated(reporter->text, ' ',
		                  VALUE_COLUMN -
		                          MIN(reporter->text->length - start, VALUE_COLUMN - 2));
	else
		edid_puts(reporter->text, "\n");
}

/* Prints the containers around a value that have not been. Returns whether it shares a line. */
static bool open_levels(struct reporter *reporter, size_t offset)
{
	bool is_inline = false;
	size_t indent = 0;

	put_heading(reporter);
	for (struct level *level = reporter->levels; level < reporter->levels + reporter->depth;
	     level++) {
		if (!level->is_printed && level->label[0] && !is_inline)
			start_line(reporter, level->offset ? level->offset : offset, indent,
			           level->label, level->is_inline);
		level->is_printed = true;
		is_inline |= level->is_inline;
		indent += level->label[0] != '\0';
	}
	return is_inline;
}

static size_t indent_of(const struct reporter *reporter)
{
	size_t indent = 0;

	for (size_t i = 0; i < reporter->depth; i++)
		indent += reporter->levels[i].label[0] != '\0';
	return indent;
}

static bool has_unknown_bits(const struct edid_dump *dump, const struct node *node)
{
	for (size_t at = node->offset; dump->unknown && at < node->offset + node->size; at++)
		if (dump->unknown[at] && edid_node_mask(node, at))
			return true;
	return false;
}

static void put_field(struct reporter *reporter, const struct node *node)
{
	const bool is_unknown = has_unknown_bits(reporter->dump, node);
	const bool is_checksum = node->field && node->field->derive;
	char label[64];
	struct text name = TEXT_ON(label);

	if ((node->implied && !is_unknown && !is_checksum) ||
	    (node->layout && node->layout->title && node->name && !node->field &&
	     !strcmp(node->name, "type")))
		return;
	edid_puts(&name, node->unclaimed ? "in byte " : "");
	edid_put_label(&name, node->name ? node->name : "", node->field ? node->field->unit : NULL);

	const bool is_inline = open_levels(reporter, node->offset);
	const bool is_bare_flag = is_inline && node->kind == NODE_FLAG && !is_unknown;

	if (is_inline)
		edid_print(reporter->text, "%s%s%s", reporter->on_line ? ", " : "", label,
		           name.length && !is_bare_flag ? " " : "");
	else
		start_line(reporter, node->offset, indent_of(reporter), label, true);
	reporter->on_line++;
	if (is_unknown || node->kind == NODE_FLAG)
		edid_puts(reporter->text, is_unknown ? "unknown" : is_bare_flag ? "" : "yes");
	else if (node->unclaimed)
		edid_print(reporter->text, "bits %s", node->value);
	else
		edid_put_value(reporter->text, node);
	if (!is_unknown)
		edid_put_meaning(reporter->text, node);
	if (!is_inline)
		end_line(reporter);
}

static bool has_only_values(const struct field *fields)
{
	for (; fields && fields->kind != FIELD_END; fields++)
		if (fields->kind == FIELD_GROUP || fields->kind == FIELD_LIST)
			return false;
	return true;
}

/* A group of plain values takes one line, and so does a record that has no title. */
static void enter(struct reporter *reporter, const struct node *node)
{
	struct level *const level = &reporter->levels[reporter->depth++];
	struct text label = TEXT_ON(level->label);
	const struct layout *const layout = node->layout;

	*level = (struct level){ .offset = node->size ? node->offset : 0 };
	if (node->kind == NODE_LIST) {
		level->is_inline = is_bare(node->field->family->layouts);
		edid_put_label(&label,
		               level->is_inline || !node->field->family->layouts->title ? node->name
		                                                                        : "",
		               NULL);
	} else if (node->name) {
		level->is_inline = !node->field || has_only_values(node->field->members);
		edid_put_label(&label, node->name, node->field ? node->field->members->unit : NULL);
	} else if (reporter->depth > 1 || node->offset < EDID_BLOCK_SIZE) {
		level->is_inline = !layout || (!layout->title && has_only_values(layout->fields));
		edid_puts(&label,
		          layout && layout->title ? layout->title : strrchr(node->path, '['));
		edid_puts(&label, layout && layout->inferred ? " (inferred)" : "");
		if (layout && layout->title)
			open_levels(reporter, node->offset);
	}
}

static void put_node(const struct node *node, void *context)
{
	struct reporter *const reporter = context;

	if (is_value(node))
		put_field(reporter, node);
	else if (node->kind != NODE_END)
		enter(reporter, node);
	else if (reporter->levels[--reporter->depth].is_inline)
		end_line(reporter);
}

static void put_block(struct reporter *reporter, size_t block)
{
	const char *const name =
		edid_extension_name(reporter->dump->bytes[block * EDID_BLOCK_SIZE]);
	char heading[64];
	struct text text = TEXT_ON(heading);

	if (block)
		edid_print(&text, "Block %zu: %s", block, name ? name : "unknown");
	else
		edid_puts(&text, edid_root_layout.title);
	reporter->heading = heading;
	edid_walk_block(reporter->dump->bytes, reporter->dump->size, block, put_node, reporter);
	reporter->heading = NULL;
}

void edid_write_report(struct text *text, const struct edid_dump *dump,
                       const struct edid_options *options)
{
	struct reporter reporter = { text, dump, .options = options };

	edid_print(text, "%-*s", NAME_WIDTH, "Source");
	edid_put_for_terminal(text, options->source);
	edid_puts(text, "\n");
	text->failed |= !edid_each_headline(dump, options, put_headline, &reporter);
	put_findings(&reporter);
	reporter.heading = "Modes";
	edid_each_mode(dump->bytes, dump->size, put_known_mode, &reporter);
	for (size_t block = 0; block * EDID_BLOCK_SIZE < dump->size; block++)
		put_block(&reporter, block);
}

void edid_put_modes(struct text *text, const struct edid_dump *dump)
{
	edid_each_mode(dump->bytes, dump->size, put_known_mode,
	               &(struct reporter){ text, dump, .options = &(struct edid_options){ 0 } });
}

void edid_put_extensions(struct text *text, const struct edid_dump *dump)
{
	struct reporter reporter = { text, dump, .options = &(struct edid_options){ 0 } };

	for (size_t block = 1; block * EDID_BLOCK_SIZE < dump->size; block++)
		put_block(&reporter, block);
}
