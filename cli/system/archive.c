#include "system/archive.h"

#ifdef ARCHIVE_LIBRARY

#include <archive.h>
#include <archive_entry.h>
#include <dlfcn.h>
#include <edid/input.h>
#include <stdlib.h>
#include <string.h>

#include "util/memory.h"
#include "util/packing.h"

enum { DEEPEST = 4 };

/* Linking libarchive would double the time that every run takes to start, so it is loaded late. */
/* clang-format off */
#define FUNCTIONS(F) \
	F(read_new) F(read_free) F(read_open_memory) F(read_next_header) F(read_data) \
	F(read_support_filter_gzip) F(read_support_filter_xz) F(read_support_filter_zstd) \
	F(read_support_filter_bzip2) F(read_support_format_zip) F(read_support_format_tar) \
	F(read_support_format_raw) F(read_support_format_empty) F(format) F(filter_count) \
	F(filter_bytes) F(error_string) F(entry_pathname)
#define DECLARE(name) __typeof__(archive_##name) *(name);
#define PLACE(name) { "archive_" #name, &library.name },
static struct { FUNCTIONS(DECLARE) } library;
/* clang-format on */

bool can_unpack(void)
{
	static const struct {
		const char *name;
		void *place;
	} symbols[] = { FUNCTIONS(PLACE) };
	void *const handle = dlopen(ARCHIVE_LIBRARY, RTLD_LAZY);

	for (size_t i = 0; handle && i < COUNT(symbols); i++) {
		void *const address = dlsym(handle, symbols[i].name);

		if (!address)
			return false;
		memcpy(symbols[i].place, &address, sizeof(address));
	}
	return handle;
}

struct unpacking {
	member_fn *visit;
	void *context;
	struct edid_error *error;
	struct text name;
	size_t unpacked; /* At all levels together. */
};

static bool fail_in(const struct unpacking *unpacking, struct archive *archive)
{
	const char *const cause = library.error_string(archive);

	return edid_fail(unpacking->error, 0, "it cannot be unpacked: %s",
	                 cause ? cause : "it is damaged");
}

static bool is_within_limit(const struct unpacking *unpacking, struct archive *archive)
{
	/* The second counts an archive's headers too. */
	return (unpacking->unpacked <= EDID_MAX_INPUT_SIZE &&
	        library.filter_bytes(archive, 0) <= (la_int64_t)EDID_MAX_INPUT_SIZE) ||
	       edid_fail(
		       unpacking->error, 0,
		       "unpacked, it is over the limit of 256 MiB; cut out the part with the EDID");
}

static bool read_member(struct unpacking *unpacking, struct archive *archive, struct text *content)
{
	char piece[1 << 15];
	la_ssize_t count;

	do {
		count = library.read_data(archive, piece, sizeof(piece));
		if (count < 0)
			return fail_in(unpacking, archive);
		unpacking->unpacked += (size_t)count;
		if (!is_within_limit(unpacking, archive))
			return false;
		edid_put(content, piece, (size_t)count);
	} while (count && !content->failed);
	return !content->failed || edid_fail_for_memory(unpacking->error);
}

static bool unpack(struct unpacking *unpacking, const struct text *packed, int depth);

/* NOLINTNEXTLINE(misc-no-recursion): to DEEPEST. */
static bool take_member(struct unpacking *unpacking, struct archive *archive, const char *name,
                        int depth)
{
	const size_t outer = unpacking->name.length;
	struct text content = edid_text();
	bool is_taken = read_member(unpacking, archive, &content);

	/* A file that is only compressed has no name but its own. */
	if (name && library.format(archive) != ARCHIVE_FORMAT_RAW) {
		edid_puts(&unpacking->name, ":");
		edid_put_escaped(&unpacking->name, name, strlen(name));
	}
	if (is_taken && edid_packing_of(content.data, content.length))
		is_taken = unpack(unpacking, &content, depth);
	else if (is_taken && content.length)
		is_taken = (!unpacking->name.failed &&
		            unpacking->visit(unpacking->name.data, &content, unpacking->context)) ||
		           edid_fail_for_memory(unpacking->error);
	edid_truncate(&unpacking->name, outer);
	free(content.data);
	return is_taken;
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static bool take_members(struct unpacking *unpacking, struct archive *archive, int depth)
{
	struct archive_entry *entry;
	int status;

	while ((status = library.read_next_header(archive, &entry)) != ARCHIVE_EOF) {
		if (status < ARCHIVE_WARN)
			return fail_in(unpacking, archive);
		if (depth > DEEPEST)
			return edid_fail(unpacking->error, 0,
			                 "it is packed more than %d times over; unpack it first",
			                 DEEPEST);
		if (!take_member(unpacking, archive, library.entry_pathname(entry), depth))
			return false;
	}
	return true;
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static bool unpack(struct unpacking *unpacking, const struct text *packed, int depth)
{
	int (*const supports[])(struct archive *) = {
		library.read_support_filter_gzip, library.read_support_filter_xz,
		library.read_support_filter_zstd, library.read_support_filter_bzip2,
		library.read_support_format_zip,  library.read_support_format_tar,
		library.read_support_format_raw,  library.read_support_format_empty,
	};
	struct archive *const archive = library.read_new();

	if (!archive)
		return edid_fail_for_memory(unpacking->error);
	for (size_t i = 0; i < COUNT(supports); i++)
		supports[i](archive);

	const bool is_unpacked =
		library.read_open_memory(archive, packed->data, packed->length) < ARCHIVE_WARN
			? fail_in(unpacking, archive)
			: take_members(unpacking, archive,
	                               depth + MAX(library.filter_count(archive) - 1, 1));

	library.read_free(archive);
	return is_unpacked;
}

bool each_member(const char *name, const struct text *packed, member_fn *visit, void *context,
                 struct edid_error *error)
{
	struct unpacking unpacking = { visit, context, error, .name = edid_text() };

	edid_puts(&unpacking.name, name);

	const bool is_unpacked = unpack(&unpacking, packed, 0);

	free(unpacking.name.data);
	return is_unpacked;
}

#else

bool can_unpack(void)
{
	return false;
}

bool each_member(const char *name, const struct text *packed, member_fn *visit, void *context,
                 struct edid_error *error)
{
	(void)packed, (void)visit, (void)context;
	return edid_fail(error, 0, "%s is compressed, and this build has no libarchive", name);
}

#endif
