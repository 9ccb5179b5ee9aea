/* Makes sure that a system will find an override and take it. */
#include <string.h>

#include "codec/cta.h"
#include "read/connector.h"
#include "write/override.h"

bool edid_override_connector(struct override_request *request, const char *name,
                             struct edid_error *error)
{
	/* sysfs puts the card in front, but the kernel's parameter does not. */
	if (!strncmp(name, "card", strlen("card")) && strchr(name, '-'))
		name = strchr(name, '-') + 1;

	const struct phrase likely = edid_kernel_connector_phrase(name);

	request->connector = name;
	if (*name && !strcmp(name, likely.text))
		return true;
	return edid_fail(error, 0,
	                 "the kernel has no connector of that name, so the override would do "
	                 "nothing. Its name %s %s; look in /sys/class/drm",
	                 *likely.text ? "is probably" : "is like",
	                 *likely.text ? likely.text : "eDP-1");
}

/* It goes into a command line and a registry key, and must mean nothing special there. */
static bool is_plain(const char *name, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if (!is_alnum(name[i]) && name[i] != '&' && name[i] != '_')
			return false;
	return length && length < sizeof(struct phrase);
}

bool edid_override_instance(struct override_request *request, const char *path,
                            struct edid_error *error)
{
	const char *const last = strrchr(path, '\\');
	const char *device = last;
	struct text text = TEXT_ON(request->device.text);

	while (last && device > path && device[-1] != '\\')
		device--;
	request->instance = last ? last + 1 : path;
	if (!is_plain(request->instance, strlen(request->instance)) ||
	    (last && (device == path || !is_plain(device, (size_t)(last - device)))))
		return edid_fail(
			error, 0,
			"expected a device instance path such as "
			"DISPLAY\\Default_Monitor\\4&1a2b3c4d&0&UID265988, or its last part");
	if (last)
		edid_put(&text, device, (size_t)(last - device));
	return true;
}

void edid_override_found_instances(struct override_request *request,
                                   const struct edid_dump *display)
{
	struct text device = TEXT_ON(request->device.text);

	request->instance = display->instances;
	if (display->instances)
		edid_put(&device, display->instances, strcspn(display->instances, "\\"));
}

/* As CRU does for NVIDIA's driver, by its README. */
void edid_cover_extension(struct draft *draft, const uint8_t *display)
{
	if (draft->size > EDID_BLOCK_SIZE || !bits_get(display, BASE_EXTENSION_COUNT))
		return;
	draft->one_block = false;
	uint8_t *const blank = draft->bytes + edid_add_extension(draft, EDID_EXTENSION_CTA);

	bits_put(blank, CTA_REVISION, 3);
	bits_put(blank, CTA_TIMING_OFFSET, CTA_BLOCKS_AT);
	edid_seal_draft(draft);
	edid_note(draft->notes, "the display has an extension and this EDID has none, so a blank "
	                        "one is added, which NVIDIA's driver needs");
}

/* drm_edid_valid() forgives a wrong checksum in a CTA-861 block only. */
void edid_drop_invalid_blocks(struct draft *draft)
{
	const size_t size = draft->size;

	for (size_t at = size - EDID_BLOCK_SIZE; at; at -= EDID_BLOCK_SIZE) {
		uint8_t *const block = draft->bytes + at;

		if (checksum_fits(block) || *block == EDID_EXTENSION_CTA)
			continue;
		edid_note(draft->notes,
		          "left out block %zu, which %s; Linux would reject the whole file",
		          at / EDID_BLOCK_SIZE,
		          is_blank(block, EDID_BLOCK_SIZE) ? "is blank" : "has a wrong checksum");
		draft->size -= EDID_BLOCK_SIZE;
		memmove(block, block + EDID_BLOCK_SIZE, draft->size - at);
	}
	if (draft->size == size)
		return;

	const uint32_t count = (uint32_t)(draft->size / EDID_BLOCK_SIZE) - 1;

	if (edid_count_override(draft->bytes, draft->size))
		bits_put(draft->bytes + EDID_BLOCK_SIZE + CTA_BLOCKS_AT, OVERRIDE_COUNT, count);
	else
		bits_put(draft->bytes, BASE_EXTENSION_COUNT, count);
	edid_seal_draft(draft);
}
