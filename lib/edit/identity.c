/* The edits of the name and the serial number. */
#include "codec/descriptor.h"
#include "codec/displayid.h"
#include "edit/blocks.h"
#include "edit/change.h"
#include "edit/edit.h"
#include "edit/room.h"
#include "util/typed.h"

static bool check_text(const char *text, const char *what, struct edid_error *error)
{
	const size_t length = strlen(text);
	bool is_plain = length && length <= PAYLOAD_SIZE && text[length - 1] != ' ';

	for (size_t i = 0; i < length; i++)
		is_plain &= is_printable(text[i]);
	return is_plain || edid_fail(error, 0,
	                             "the %s has %zu characters; it takes 1 to %d of printable "
	                             "ASCII, with no space at the end",
	                             what, length, PAYLOAD_SIZE);
}

/* The offset of the last descriptor with a tag, in the base block or in CTA-861; or 0. */
static size_t find_last(const struct draft *draft, enum descriptor_tag tag)
{
	size_t last = 0;

	for (size_t slot = 0; slot < DESCRIPTOR_SLOTS; slot++)
		last = has_tag(draft->bytes + slot_offset(slot), tag) ? slot_offset(slot) : last;
	for (size_t block = 0, at;
	     (block = edid_find_extension(draft->bytes, draft->size, EDID_EXTENSION_CTA, block));)
		for (const size_t end = edid_cta_descriptors(draft->bytes + block, &at); at < end;
		     at += DESCRIPTOR_SIZE)
			last = has_tag(draft->bytes + block + at, tag) ? block + at : last;
	return last;
}

/* The base block's first such descriptor takes the text, and the others go. With no text, all go.
 */
static bool put_text(struct draft *draft, enum descriptor_tag tag, const char *text)
{
	uint8_t descriptor[DESCRIPTOR_SIZE] = { 0 };

	for (size_t at;
	     (at = find_last(draft, tag)) && (!text || at != edid_find_tag(draft->bytes, tag));)
		edid_remove_descriptor(draft, at);
	if (!text)
		return true;

	const size_t at = edid_find_tag(draft->bytes, tag);

	bits_put(descriptor, DESCRIPTOR_TAG, tag);
	edid_put_padded_text(descriptor + PAYLOAD_AT, PAYLOAD_SIZE, text, strlen(text));
	if (at)
		memcpy(draft->bytes + at, descriptor, sizeof(descriptor));
	return at || edid_place_in_base(draft, descriptor, LOSS_PART_NUMBER);
}

static bool is_displayid(const struct edid_data_block *block, uint32_t old_tag, uint32_t new_tag)
{
	return is_data_block(block, EDID_EXTENSION_DISPLAYID, old_tag) ||
	       is_data_block(block, EDID_EXTENSION_DISPLAYID, new_tag);
}

static bool is_product(const struct edid_data_block *block)
{
	return is_displayid(block, EDID_DISPLAYID1_PRODUCT, EDID_DISPLAYID2_PRODUCT) &&
	       block->size >= PRODUCT_NAME_AT;
}

/* Replaces all of a data block from `at` on. */
static bool put_tail(struct draft *draft, struct edid_data_block block, size_t at, const char *text)
{
	if (!edid_splice(draft, &block, at, block.size - at, strlen(text)))
		return false;
	for (size_t i = 0; text[i]; i++)
		draft->bytes[block.offset + at + i] = (uint8_t)text[i];
	return true;
}

bool edid_put_name(struct draft *draft, const char *name, struct edid_error *error)
{
	if (!check_text(name, "name", error))
		return false;
	if (!put_text(draft, TAG_NAME, name))
		return edid_fail(error, 0,
		                 "there is no free descriptor for the name; remove one first");
	for (struct edid_data_block block = { 0 };
	     edid_next_data_block(draft->bytes, draft->size, &block);) {
		if (!is_product(&block) || block.size == PRODUCT_NAME_AT)
			continue;
		if (!put_tail(draft, block, PRODUCT_NAME_AT, name))
			return edid_fail_for_room(draft, "the name in DisplayID", error);
		bits_put(draft->bytes + block.offset, PRODUCT_NAME_LENGTH, (uint32_t)strlen(name));
		break;
	}
	return true;
}

bool edid_edit_name(struct draft *draft, const char *value, struct edid_error *error)
{
	edid_note(draft->notes, "the name is now \"%s\"", value);
	return edid_put_name(draft, value, error);
}

/* A short or even pattern would match by chance, and says nothing about one unit. */
static bool is_telling(const uint8_t *bytes, size_t size)
{
	size_t changes = 0;

	for (size_t i = 1; i < size; i++)
		changes += bytes[i] && bytes[i] != bytes[i - 1];
	return size >= 4 && changes >= 2;
}

struct scrub {
	struct draft *draft;
	const uint8_t *serial;
	size_t size;
	uint8_t filler;
};

/* Bytes that are a number's are left alone, and so is a name that the maker also gave as a serial.
 */
static void scrub_node(const struct node *node, void *context)
{
	const struct scrub *const scrub = context;
	uint8_t *const bytes = scrub->draft->bytes + node->offset;
	const bool is_name =
		node->layout && node->layout->type && !strcmp(node->layout->type, "name");

	if (node->kind != NODE_STRING || node->bits || (is_name && node->length == scrub->size))
		return;
	for (size_t at = 0; at + scrub->size <= node->size; at++)
		if (!memcmp(bytes + at, scrub->serial, scrub->size))
			memset(bytes + at, scrub->filler, scrub->size);
}

static void scrub_copies(struct draft *draft, const void *serial, size_t size, uint8_t filler)
{
	if (is_telling(serial, size))
		edid_walk(draft->bytes, draft->size, scrub_node,
		          &(struct scrub){ draft, serial, size, filler });
}

/* A tile's serial names its group and may not be 0, so each tile gets the same small number. */
static void renumber_block(uint8_t *bytes, const struct edid_data_block *block, uint32_t number)
{
	if (is_product(block))
		bits_put(bytes, PRODUCT_SERIAL, number);
	if (is_displayid(block, EDID_DISPLAYID1_TILING, EDID_DISPLAYID2_TILING) &&
	    block->size >= TILING_SIZE)
		bits_put(bytes, TILING_SERIAL, MAX(number, 1));
	if (is_data_block(block, EDID_EXTENSION_DISPLAYID, EDID_DISPLAYID2_CONTAINER_ID))
		memset(bytes + DATA_PAYLOAD_AT, 0, block->size - DATA_PAYLOAD_AT);
	if (is_vendor_block(block, EDID_OUI_MICROSOFT) &&
	    block->size >= MICROSOFT_ID_AT + CONTAINER_ID_SIZE)
		memset(bytes + MICROSOFT_ID_AT, 0, CONTAINER_ID_SIZE);
}

static void remove_serial_blocks(struct draft *draft)
{
	for (struct edid_data_block block = { 0 };
	     edid_next_data_block(draft->bytes, draft->size, &block);) {
		if (is_data_block(&block, EDID_EXTENSION_DISPLAYID, EDID_DISPLAYID1_SERIAL)) {
			edid_remove_block(draft, &block);
			block = (struct edid_data_block){ 0 };
		}
	}
}

bool edid_edit_serial(struct draft *draft, const char *value, struct edid_error *error)
{
	const struct edid_summary old = edid_summary_of(draft->bytes, draft->size);
	const bool is_none = !strcmp(edid_plain_value(value, "").text, "none");
	uint8_t old_number[sizeof(old.serial)] = { 0 };
	uint32_t number;

	if (!is_none && !check_text(value, "serial number", error))
		return false;
	if (!edid_parse_digits(value, strlen(value), 10, &number))
		number = 0;
	bits_put(old_number, BYTES(0, 4), old.serial);
	scrub_copies(draft, old.serial_text, strlen(old.serial_text), '0');
	scrub_copies(draft, old_number, sizeof(old_number), 0);
	bits_put(draft->bytes, BASE_SERIAL, number);
	remove_serial_blocks(draft);
	for (struct edid_data_block block = { 0 };
	     edid_next_data_block(draft->bytes, draft->size, &block);)
		renumber_block(draft->bytes + block.offset, &block, number);
	if (!put_text(draft, TAG_SERIAL, is_none ? NULL : value) && !number)
		return edid_fail(error, 0,
		                 "there is no free descriptor for the serial number; give digits "
		                 "alone, which need none");
	if (is_none)
		edid_note(draft->notes, "removed the serial number, and every copy of it");
	else
		edid_note(draft->notes, "the serial number is now \"%s\"", value);
	return true;
}
