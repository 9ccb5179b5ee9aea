/* All that an editor needs to show an EDID as controls. docs/library.md has the format. */
#include <string.h>

#include "codec/modes.h"
#include "fields/value.h"
#include "fields/walk.h"
#include "report/report.h"
#include "systems/systems.h"
#include "util/escape.h"

enum { MOST_CHOICES = 256, MOST_SWITCHES = 64 };

struct form {
	struct text *text;
	const char *separator;
	size_t skipped; /* How deep the walk is in an unused entry. */
};

static void put_key(struct text *text, const char *key, const char *value)
{
	if (!value || !*value)
		return;
	edid_print(text, ", \"%s\": ", key);
	edid_put_json_string(text, value, strlen(value));
}

static void put_names(struct text *text, const struct field *field, uint32_t count)
{
	const char *separator = "";

	edid_puts(text, ", \"choices\": [");
	for (uint32_t i = 0; i < count; i++) {
		struct phrase name;
		struct text member = TEXT_ON(name.text);

		if (edid_value_name(field, field->first_named + i, &member)) {
			edid_puts(text, separator);
			edid_put_json_string(text, name.text, member.length);
			separator = ", ";
		}
	}
	edid_puts(text, "]");
}

static void put_types(struct text *text, const struct family *family)
{
	const char *separator = "";

	edid_puts(text, ", \"types\": [");
	for (const struct layout *layout = family->layouts;
	     layout < family->layouts + family->count; layout++) {
		if (!layout->type)
			continue;
		edid_print(text, "%s{\"type\": \"%s\"", separator, layout->type);
		put_key(text, "title", layout->title);
		edid_puts(text, "}");
		separator = ", ";
	}
	edid_puts(text, "]");
}

static void put_range(struct text *text, const struct node *node)
{
	const int64_t shown_to = UNITY / 10000;
	int64_t least;
	int64_t greatest;

	edid_value_range(node->field, &node->scope, &least, &greatest);
	edid_print(text, ", \"min\": %s, \"max\": %s", edid_decimal(least / shown_to, 4).text,
	           edid_decimal(greatest / shown_to, 4).text);
}

static const char *kind_of(const struct node *node)
{
	static const char *const kinds[] = {
		[FIELD_NUMBER] = "number", [FIELD_FLAG] = "switch", [FIELD_CHOICE] = "choice",
		[FIELD_SET] = "set",       [FIELD_TEXT] = "text",   [FIELD_LIST] = NULL
	};

	if (!is_value(node))
		return node->kind == NODE_LIST ? "list" : "group";
	return node->field && kinds[node->field->kind] ? kinds[node->field->kind] : "code";
}

static void put_value(struct text *text, const struct node *node)
{
	const struct field *const field = node->field;
	char buffer[VALUE_CAPACITY];
	struct text part = TEXT_ON(buffer);
	const char *separator = "";

	/* As in the JSON format, each byte of a text is one character. */
	for (size_t i = 0; i < node->length; i++)
		edid_put_character(&part, (uint8_t)node->value[i]);
	edid_puts(text, ", \"value\": ");
	edid_put_json_string(text, buffer, part.length);
	edid_truncate(&part, 0);
	if (field && field->explain)
		field->explain(node->code, &node->scope, &part);
	put_key(text, "meaning", buffer);
	put_key(text, "unit", field ? field->unit : NULL);
	if (field && field->kind == FIELD_NUMBER)
		put_range(text, node);
	if (field && is_padded_text(field))
		edid_print(text, ", \"length\": %u", field->size);
	if (field && edid_name_count(field) &&
	    edid_name_count(field) <= (field->kind == FIELD_SET ? MOST_SWITCHES : MOST_CHOICES))
		put_names(text, field, edid_name_count(field));
	edid_puts(text, ", \"bits\": {");
	for (size_t at = node->offset; at < node->offset + node->size; at++) {
		if (edid_node_mask(node, at)) {
			edid_print(text, "%s\"%zu\": %u", separator, at, edid_node_mask(node, at));
			separator = ", ";
		}
	}
	edid_puts(text, "}}");
}

static void open_node(struct form *form, const struct node *node)
{
	const bool is_entry = node->kind == NODE_OBJECT && !node->name;
	struct text *const text = form->text;
	char label[PATH_CAPACITY];
	struct text words = TEXT_ON(label);

	edid_print(text, "%s{\"kind\": \"%s\", \"offset\": %zu", form->separator, kind_of(node),
	           node->offset);
	put_key(text, "path", node->path);
	if (node->name)
		edid_put_label(&words, node->name, node->field ? node->field->unit : NULL);
	else if (is_entry)
		edid_puts(&words, !node->layout         ? "Unknown content"
		                  : node->layout->title ? node->layout->title
		                                        : "");
	put_key(text, "label", label);
	edid_puts(text, node->name ? "" : ", \"entry\": true");
	/* Computed or framing: it can be set, but seldom should be. */
	edid_puts(text, is_value(node) && (!node->field || node->field->derive ||
	                                   node->field->kind == FIELD_PADDING)
	                        ? ", \"structural\": true"
	                        : "");
	if (node->kind == NODE_LIST && node->field)
		put_types(text, node->field->family);
}

static void put_node(const struct node *node, void *context)
{
	struct form *const form = context;
	const bool is_unused = node->kind == NODE_OBJECT && !node->name && node->implied;

	if (form->skipped || is_unused) {
		form->skipped += node->kind < NODE_END;
		form->skipped -= node->kind == NODE_END;
	} else if (node->kind == NODE_END) {
		edid_puts(form->text, "]}");
		form->separator = ", ";
	} else if (!is_value(node)) {
		open_node(form, node);
		edid_puts(form->text, ", \"members\": [");
		form->separator = "";
	} else if (node->field || !node->implied) {
		open_node(form, node);
		put_value(form->text, node);
		form->separator = ", ";
	}
}

static void put_axis(struct text *text, const char *key, const struct edid_axis *axis)
{
	edid_print(text,
	           ", \"%s\": {\"active\": %u, \"front_porch\": %u, \"sync\": %u, \"total\": %u}",
	           key, axis->active, axis->front_porch, axis->sync, axis_total(axis));
}

static void put_mode(struct text *text, const struct display *display, const struct edid_mode *mode)
{
	const struct edid_timing *const timing = &mode->timing;
	const struct phrase rate = edid_decimal((edid_timing_millihertz(timing) + 5) / 10, 2);
	char names[96];
	struct text droppers = TEXT_ON(names);

	edid_print(text, "{\"name\": \"%s@%s\", \"hz\": %s, \"mhz\": %s, \"offset\": %zu",
	           edid_resolution_phrase(timing).text, rate.text, rate.text,
	           edid_decimal(timing->pixel_clock_khz, 3).text, mode->offset);
	put_key(text, "resolution", edid_resolution_phrase(timing).text);
	edid_puts(text, mode->preferred ? ", \"preferred\": true" : "");
	put_key(text, "link", edid_least_link_phrase(display, mode, 8).text);
	put_key(text, "link_at_10_bits", edid_least_link_phrase(display, mode, 10).text);
	edid_put_systems(&droppers, edid_droppers_of(display, mode));
	put_key(text, "dropped_by", names);
	if (mode->source == EDID_MODE_DETAILED || mode->source == EDID_MODE_DISPLAYID) {
		put_axis(text, "horizontal", &timing->horizontal);
		put_axis(text, "vertical", &timing->vertical);
	}
	edid_puts(text, "}");
}

void edid_write_form(struct text *text, const struct edid_dump *dump)
{
	const struct display display = edid_display_of(dump->bytes, dump->size, &dump->link);
	const char *separator = "";

	edid_puts(text, "{\"fields\": [");
	edid_walk(dump->bytes, dump->size, put_node, &(struct form){ text, .separator = "" });
	edid_puts(text, "], \"modes\": [");
	for (struct edid_mode mode = { 0 }; edid_next_mode(display.edid, display.size, &mode);
	     separator = ", ") {
		edid_puts(text, separator);
		put_mode(text, &display, &mode);
	}
	edid_puts(text, "]}\n");
}
