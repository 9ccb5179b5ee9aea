/* <edid/write.h>: the overrides. */
#include "write/override.h"

#include <stdlib.h>

#include "codec/extension.h"
#include "dump/notes.h"
#include "read/connector.h"

static bool take_request(const struct edid_dump *dump, const struct edid_override_request *given,
                         struct override_request *request, struct edid_error *error)
{
	const struct edid_dump *const display = given->display ? given->display : dump;

	*request = (struct override_request){ given->system, .display = display->bytes,
		                              .folder = given->folder ? given->folder : ".",
		                              .distribution = given->distribution };
	if (!given->instance)
		edid_override_found_instances(request, display);
	if ((unsigned)given->system > EDID_SYSTEM_MACOS)
		return edid_fail(error, 0, "there is no such system");
	return edid_dump_is_complete(dump, error) && edid_dump_is_complete(display, error) &&
	       (!given->connector || edid_override_connector(request, given->connector, error)) &&
	       (!given->instance || edid_override_instance(request, given->instance, error));
}

static void note_doubts(struct notes *notes, const struct edid_override_request *request)
{
	const struct edid_dump *const display = request->display;

	if (request->system == EDID_SYSTEM_LINUX && !request->connector)
		edid_puts(edid_start_note(notes, "connector"),
		          "no connector is named, so the override is for all of them");
	if (request->system == EDID_SYSTEM_LINUX && request->distribution &&
	    !edid_knows_distribution(request->distribution))
		edid_note(notes, "there are steps for debian, fedora, arch, ostree, nixos and "
		                 "raspberrypi; for any other, these are the general ones");
	if (display && !edid_is_sound(display->bytes, display->size))
		edid_puts(
			edid_start_note(notes, "instance"),
			"warning: the display's own EDID is damaged, so the system may not know it "
			"by the ids in it. Windows then calls it DISPLAY\\Default_Monitor");
}

/* Frees the files, whether or not they are saved. */
static bool save_files(struct override *override, edid_file_fn *save, void *context,
                       struct edid_error *error)
{
	bool is_saved = true;

	for (size_t i = 0; i < COUNT(override->files); i++) {
		const struct text *const path = &override->files[i].path;
		const struct text *const content = &override->files[i].content;

		if (is_saved && (path->failed || content->failed || override->steps.failed))
			is_saved = edid_fail_for_memory(error);
		if (is_saved && path->length &&
		    !save(path->data, content->data, content->length, context))
			is_saved = edid_fail(error, 0, "a file of the override was not saved");
		free(path->data);
		free(content->data);
	}
	return is_saved;
}

char *edid_override(const struct edid_dump *dump, const struct edid_override_request *request,
                    edid_file_fn *save, edid_note_fn *note, void *context, struct edid_error *error)
{
	struct edid_override_request whole = { .size = sizeof(whole) };
	struct override_request checked;
	struct override override;
	struct notes notes = { 0 };

	if (!edid_take_sized(&whole, request, error) ||
	    !take_request(dump, &whole, &checked, error))
		return NULL;

	struct draft *const draft = malloc(sizeof(*draft));

	notes.text.failed = !draft;
	if (draft) {
		edid_start_draft(draft, dump, &notes);
		edid_note_surplus(draft, dump);
		if (whole.system == EDID_SYSTEM_LINUX)
			edid_drop_invalid_blocks(draft);
		if (whole.system == EDID_SYSTEM_WINDOWS)
			edid_cover_extension(draft, checked.display);
		note_doubts(&notes, &whole);
	}
	if (!edid_deliver_notes(&notes, note, context, error) || !draft) {
		free(draft);
		return NULL;
	}
	checked.edid = (struct span){ draft->bytes, draft->size };
	edid_make_override(&checked, &override);
	free(draft);
	if (save_files(&override, save, context, error))
		return edid_finish_text(&override.steps, NULL, error);
	free(override.steps.data);
	return NULL;
}

bool edid_kernel_connector(const char *name, char *kernel_name, size_t capacity)
{
	struct text text = edid_text_on(kernel_name, capacity);

	edid_puts(&text, edid_kernel_connector_phrase(name).text);
	return text.length && !text.failed;
}
