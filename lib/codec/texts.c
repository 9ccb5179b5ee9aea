/*
 * A display's name, part number and serial number, from its text descriptors. They are found by
 * their tags alone, as systems find them, so an odd flags byte loses none.
 */
#include "codec/descriptor.h"
#include "codec/summary.h"

static size_t stored_length(const uint8_t *text, size_t size)
{
	size_t length = 0;

	while (length < size && text[length] && text[length] != '\n')
		length++;
	return length;
}

static struct panel_model text_at(const uint8_t *edid, size_t offset, size_t size)
{
	struct panel_model model = { .offset = offset };
	size_t length = stored_length(edid + offset, size);
	size_t letters = 0;
	size_t digits = 0;

	while (length && edid[offset + length - 1] == ' ')
		length--;
	for (size_t i = 0; i < length; i++) {
		letters += is_letter(edid[offset + i]);
		digits += is_digit(edid[offset + i]);
	}
	memcpy(model.text, edid + offset, length);
	model.is_part_number = letters && digits >= 3;
	return model;
}

static struct panel_model payload_of(const uint8_t *edid, size_t descriptor)
{
	return text_at(edid, descriptor + PAYLOAD_AT, PAYLOAD_SIZE);
}

/* Some panels have Dell's part descriptor without the one that should follow it. */
static bool has_dell_revision(const uint8_t *descriptor)
{
	return edid_has_dell_number(descriptor) &&
	       stored_length(descriptor + PAYLOAD_AT, PAYLOAD_SIZE) >
	               DELL_SUPPLIER_AT - PAYLOAD_AT &&
	       !is_printable((int)bits_get(descriptor, DELL_REVISION));
}

/* A panel gives its maker first, so the last text that looks like a part number is taken. */
static struct panel_model find_part_number(const uint8_t *edid)
{
	for (size_t slot = DESCRIPTOR_SLOTS; slot--;) {
		const size_t at = slot_offset(slot);
		const enum edid_descriptor_type type = edid_descriptor_type(edid, at);
		const bool is_dells =
			type == EDID_DESCRIPTOR_DELL_PART ||
			(type == EDID_DESCRIPTOR_TEXT && has_dell_revision(edid + at));
		struct panel_model model = { 0 };

		if (is_dells)
			model = text_at(edid, at + DELL_SUPPLIER_AT, DELL_SUPPLIER_SIZE);
		else if (type == EDID_DESCRIPTOR_TEXT)
			model = payload_of(edid, at);
		model.abridged = is_dells;
		if (model.is_part_number)
			return model;
	}
	return (struct panel_model){ 0 };
}

static struct panel_model first_text(const uint8_t *edid, enum descriptor_tag tag)
{
	for (size_t slot = 0; slot < DESCRIPTOR_SLOTS; slot++)
		if (has_tag(edid + slot_offset(slot), tag) &&
		    payload_of(edid, slot_offset(slot)).text[0])
			return payload_of(edid, slot_offset(slot));
	return (struct panel_model){ 0 };
}

struct panel_model edid_panel_model(const uint8_t *edid)
{
	const struct panel_model part = find_part_number(edid);

	for (size_t slot = DESCRIPTOR_SLOTS; slot--;)
		if (has_tag(edid + slot_offset(slot), TAG_NAME) &&
		    payload_of(edid, slot_offset(slot)).is_part_number)
			return payload_of(edid, slot_offset(slot));
	return part.is_part_number ? part : first_text(edid, TAG_NAME);
}

static void append_printable(char *to, const char *from)
{
	for (to += strlen(to); *from; from++)
		*to++ = (char)(is_printable(*from) ? *from : '?');
}

/* A word goes on if it fills its descriptor, or nearly does and the rest is in small letters. */
static bool is_cut_word(const uint8_t *payload, const char *next)
{
	const size_t length = stored_length(payload, PAYLOAD_SIZE);

	return length >= PAYLOAD_SIZE - 1 && payload[length - 1] != ' ' &&
	       (length == PAYLOAD_SIZE || (is_letter(*next) && !is_capital(*next)));
}

static void join_name(const uint8_t *edid, char *name)
{
	struct panel_model last = { 0 };

	for (size_t slot = 0; slot < DESCRIPTOR_SLOTS; slot++) {
		if (!has_tag(edid + slot_offset(slot), TAG_NAME))
			continue;

		const struct panel_model part = payload_of(edid, slot_offset(slot));

		if (!part.text[0] || !strcmp(part.text, last.text))
			continue;
		if (*name && part.text[0] != ' ' && !is_cut_word(edid + last.offset, part.text))
			append_printable(name, " ");
		append_printable(name, part.text);
		last = part;
	}
}

void edid_summarize_texts(const uint8_t *edid, struct edid_summary *summary)
{
	const size_t dell = slot_offset(DELL_PART_SLOT);

	join_name(edid, summary->name);
	append_printable(summary->part_number, find_part_number(edid).text);
	append_printable(summary->model,
	                 *summary->name ? first_text(edid, TAG_NAME).text : summary->part_number);
	append_printable(summary->serial_text, first_text(edid, TAG_SERIAL).text);
	if (edid_descriptor_type(edid, dell) == EDID_DESCRIPTOR_DELL_PART)
		memcpy(summary->dell_part, edid + dell + PAYLOAD_AT, DELL_PART_NUMBER_SIZE);
}

const char *edid_best_name(const struct edid_summary *summary)
{
	for (const char *c = summary->name; *c; c++)
		if (is_digit(*c))
			return summary->name;
	return *summary->part_number ? summary->part_number : summary->name;
}
