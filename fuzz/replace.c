/* An old panel's EDID and then a new one's, through each job that writes an EDID from them. */
#include <edid/edid.h>

#include "codec/descriptor.h"
#include "codec/extension.h"
#include "edit/generate.h"
#include "edit/modeline.h"
#include "edit/swap.h"
#include "fuzz.h"
#include "report/changes.h"
#include "report/report.h"
#include "write/override.h"
#include "write/write.h"

static bool has_errors(const struct edid_dump *dump)
{
	return edid_check(dump->bytes, dump->size, NULL, NULL);
}

static void swap(const struct edid_dump *old, const struct edid_dump *new, bool identity_only)
{
	struct comparison comparisons[COMPARISONS];
	struct text diff = edid_text();
	struct notes notes = { 0 };
	struct edid_dump result = { 0 };

	edid_compare_panels(old, new, comparisons);
	edid_merge_panels(old, new, identity_only, &result, &notes);
	REQUIRE(!memcmp(result.bytes + BASE_IDENTITY_AT, old->bytes + BASE_IDENTITY_AT,
	                BASE_IDENTITY_SIZE));
	/* A later timing becomes the preferred one, and is then judged more strictly. */
	REQUIRE(has_errors(old) || has_errors(new) || !is_timing(new->bytes + slot_offset(0)) ||
	        !has_errors(&result));
	edid_put_diff(&diff, span_of(new), span_of(&result));
	require_harmless(&diff);
	require_harmless_notes(&notes);
	edid_dump_clear(&result);
}

/* The mode goes by way of a modeline, as a person's would. One block may be left with no mode. */
static void add_mode(const struct edid_dump *old, const struct edid_dump *new, bool one_block)
{
	struct edid_timing timing;
	const struct edid_request request = {
		.modes = &timing, .mode_count = 1, .from = old, .one_block = one_block
	};
	struct text text = edid_text();
	struct notes notes = { 0 };
	struct edid_dump result = { 0 };
	struct edid_error error;

	edid_write_modelines(&text, new);
	edid_truncate(&text, strcspn(string_of(&text), "\n"));
	if (edid_parse_modeline(string_of(&text), &timing, &error) &&
	    edid_build(&request, NULL, &result, &notes, &error))
		REQUIRE(has_errors(old) || one_block || !has_errors(&result));
	require_harmless(&text);
	require_harmless_notes(&notes);
	edid_dump_clear(&result);
}

static bool holds_second_header(const struct edid_dump *dump)
{
	for (size_t at = HEADER_SIZE; at + HEADER_SIZE <= dump->size; at++)
		if (!memcmp(dump->bytes + at, EDID_HEADER, HEADER_SIZE))
			return true;
	return false;
}

/* An EDID that holds another may be read as two, or with an error, but never as a different one. */
static void require_reads_back(const struct text *file, const struct edid_dump *dump)
{
	struct edid_input input;
	struct edid_error error;
	const bool is_read =
		edid_read_input((const uint8_t *)file->data, file->length, &input, &error);

	require(is_read, error.text, __FILE__, __LINE__);
	REQUIRE(input.count > 1 || same_bytes(span_of(input.dumps), span_of(dump)) ||
	        (holds_second_header(dump) && has_errors(input.dumps)));
	edid_input_clear(&input);
}

static void override(const struct edid_dump *old, const struct edid_dump *new,
                     enum edid_system system)
{
	const struct override_request request = { system, span_of(new), old->bytes,
		                                  .folder = "out" };
	struct override made;
	/* With no known version and no white point, a reader takes the header for a constant. */
	const bool is_readable = !has_errors(new) && edid_structure_score(new->bytes);

	edid_make_override(&request, &made);
	for (size_t i = 0; i < COUNT(made.files); i++) {
		if (made.files[i].path.length && is_readable)
			require_reads_back(&made.files[i].content, new);
		require_harmless(&made.files[i].path);
		free(made.files[i].content.data);
	}
	require_harmless(&made.steps);
}

/* Its checksums are corrected, or hardly any mutation would be an EDID that the commands accept. */
static struct edid_dump take_edid(const uint8_t **data, size_t *size)
{
	struct edid_dump dump = { 0 };

	if (*size < EDID_BLOCK_SIZE)
		return dump;
	edid_dump_append(&dump, *data, NULL, edid_usable_size(*data, *size));
	for (size_t at = 0; at < dump.size; at += EDID_BLOCK_SIZE)
		edid_seal(dump.bytes, at);
	*data += dump.size;
	*size -= dump.size;
	return dump;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct edid_dump old = take_edid(&data, &size);
	struct edid_dump new = take_edid(&data, &size);

	/* The number of bytes left over picks the options. */
	if (new.size) {
		swap(&old, &new, size % 4 == 1);
		add_mode(&old, &new, size % 4 == 2);
		override(&old, &new, (enum edid_system)(size % (EDID_SYSTEM_MACOS + 1)));
	}
	edid_dump_clear(&old);
	edid_dump_clear(&new);
	return 0;
}
