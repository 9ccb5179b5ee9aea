#include "dump/dump.h"

#include <edid/extension.h>
#include <stdlib.h>
#include <string.h>

void edid_dump_clear(struct edid_dump *dump)
{
	for (size_t i = 0; i < dump->note_count; i++)
		free(dump->notes[i].message);
	for (size_t i = 0; i < dump->accepted_count; i++) {
		free(dump->accepted[i].rule);
		free(dump->accepted[i].reason);
	}
	free(dump->notes);
	free(dump->accepted);
	free(dump->bytes);
	free(dump->instances);
	free(dump->unknown);
	*dump = (struct edid_dump){ 0 };
}

struct edid_dump *edid_finish_dump(struct edid_dump *dump, bool is_made, struct edid_error *error)
{
	struct edid_dump *const moved =
		is_made && !dump->failed ? edid_copy(dump, sizeof(*dump)) : NULL;

	if (is_made && !moved)
		edid_fail_for_memory(error);
	if (!moved)
		edid_dump_clear(dump);
	return moved;
}

static bool append_unknown(struct edid_dump *dump, const bool *unknown, size_t size)
{
	bool *const flags = realloc(dump->unknown, dump->size + size);

	if (!flags)
		return false;
	if (!dump->unknown)
		memset(flags, false, dump->size);
	for (size_t i = 0; i < size; i++)
		flags[dump->size + i] = unknown && unknown[i];
	dump->unknown = flags;
	return true;
}

void edid_dump_append(struct edid_dump *dump, const uint8_t *bytes, const bool *unknown,
                      size_t size)
{
	if (!size)
		return;

	const bool needs_flags = dump->unknown || (unknown && memchr(unknown, true, size));
	uint8_t *const all = realloc(dump->bytes, dump->size + size);

	if (all)
		dump->bytes = all;
	if (!all || (needs_flags && !append_unknown(dump, unknown, size))) {
		dump->failed = true;
		return;
	}
	memcpy(all + dump->size, bytes, size);
	dump->size += size;
}

void edid_dump_note(struct edid_dump *dump, enum rule_id rule, size_t offset, size_t line,
                    const char *format, ...)
{
	struct note *const notes = edid_grow(dump->notes, dump->note_count, sizeof(*notes));
	struct text message = edid_text();
	va_list arguments;

	va_start(arguments, format);
	edid_vprint(&message, format, arguments);
	va_end(arguments);
	if (notes)
		dump->notes = notes;
	if (!notes || message.failed) {
		free(message.data);
		dump->failed = true;
		return;
	}
	notes[dump->note_count++] = (struct note){ rule, offset, line, message.data };
}

void edid_dump_move_down(struct edid_dump *dump, size_t lines)
{
	dump->line += lines;
	dump->last_line += lines;
	for (size_t i = 0; i < dump->note_count; i++)
		dump->notes[i].line += dump->notes[i].line ? lines : 0;
}

size_t edid_dump_count_unknown(const struct edid_dump *dump, size_t start, size_t end)
{
	size_t count = 0;

	for (size_t i = start; dump->unknown && i < MIN(end, dump->size); i++)
		count += dump->unknown[i];
	return count;
}

/* An editor, or a shell's echo, adds one to a binary file. */
static bool is_line_end(const uint8_t *bytes, size_t size)
{
	return (size == 1 && bytes[0] == '\n') ||
	       (size == 2 && bytes[0] == '\r' && bytes[1] == '\n');
}

static bool repeats_or_pads(const struct edid_dump *dump, size_t at, size_t declared)
{
	const size_t size = MIN(dump->size - at, EDID_BLOCK_SIZE);

	for (size_t earlier = 0; earlier < declared; earlier += EDID_BLOCK_SIZE)
		if (!memcmp(dump->bytes + at, dump->bytes + earlier, size))
			return true;
	return is_blank(dump->bytes + at, size) || is_line_end(dump->bytes + at, size);
}

void edid_dump_trim(struct edid_dump *dump)
{
	const size_t declared = edid_declared_size(dump->bytes, dump->size);

	if (!declared || dump->size <= declared)
		return;
	for (size_t at = declared; at < dump->size; at += EDID_BLOCK_SIZE)
		if (!repeats_or_pads(dump, at, declared))
			return;
	edid_dump_note(dump, RULE_TRAILING_BYTES, declared, 0,
	               "dropped %zu bytes past the declared %zu, which only repeat or pad the EDID",
	               dump->size - declared, declared);
	dump->size = declared;
	if (!edid_dump_count_unknown(dump, 0, declared)) {
		free(dump->unknown);
		dump->unknown = NULL;
	}
}

void edid_put_unknown(struct text *text, const struct edid_dump *dump)
{
	const size_t most_named = 24;
	size_t named = 0;

	for (size_t start = 0; dump->unknown && start < dump->size; start++) {
		size_t last = start;

		if (!dump->unknown[start])
			continue;
		while (last + 1 < dump->size && dump->unknown[last + 1])
			last++;
		if (named++ == most_named) {
			edid_puts(text, " and more");
			return;
		}
		edid_print(text, "%s0x%02zx", named > 1 ? ", " : "", start);
		if (last > start)
			edid_print(text, "%s0x%02zx", last > start + 1 ? " to " : ", ", last);
		start = last;
	}
}

bool edid_dump_has_block(const struct edid_dump *dump, struct edid_error *error)
{
	if (dump->size < EDID_BLOCK_SIZE)
		return edid_fail(error, dump->line,
		                 "the dump is too short: it ends after %zu bytes, and an EDID has "
		                 "at least 128. Read or paste it again",
		                 dump->size);
	if (edid_dump_count_unknown(dump, 0, EDID_BLOCK_SIZE) == EDID_BLOCK_SIZE)
		return edid_fail(error, dump->line,
		                 "all 128 bytes are unknown, so nothing was read; look at the "
		                 "cable or the bus");
	if (is_blank(dump->bytes, EDID_BLOCK_SIZE))
		return edid_fail(error, dump->line,
		                 "bytes 0x00 to 0x7f are all %02X, so nothing was read; look at "
		                 "the cable or the bus",
		                 dump->bytes[0]);
	return true;
}

bool edid_dump_is_complete(const struct edid_dump *dump, struct edid_error *error)
{
	char addresses[384];
	struct text text = TEXT_ON(addresses);

	if (!edid_dump_has_block(dump, error))
		return false;
	edid_put_unknown(&text, dump);
	return !dump->unknown || FAIL_AS(error, EDID_FAULT_UNKNOWN_BYTES, dump->line,
	                                 "unknown bytes at %s, which were not read or are "
	                                 "missing",
	                                 addresses);
}

bool edid_dump_accept(struct edid_dump *dump, const char *rule, const char *reason)
{
	struct acceptance *const all =
		edid_grow(dump->accepted, dump->accepted_count, sizeof(*all));

	if (!all)
		return false;

	const struct acceptance entry = { edid_copy(rule, strlen(rule)),
		                          edid_copy(reason, strlen(reason)) };

	dump->accepted = all;
	all[dump->accepted_count++] = entry;
	return entry.rule && entry.reason;
}

size_t edid_size_before_repeat(const struct edid_dump *dump)
{
	for (size_t at = EDID_BLOCK_SIZE; at + EDID_BLOCK_SIZE <= dump->size; at += EDID_BLOCK_SIZE)
		if (!edid_header_faults(dump->bytes + at))
			return at;
	return dump->size;
}

/* As a whole, since one path may be the start of another. */
static bool is_listed(const char *list, const char *paths)
{
	for (const char *at = list; *at && (at = strstr(at, paths)); at++)
		if ((at == list || at[-1] == ' ') &&
		    (!at[strlen(paths)] || at[strlen(paths)] == ' '))
			return true;
	return false;
}

void edid_dump_add_instances(struct edid_dump *dump, const char *paths)
{
	const size_t longest = 4096;
	const char *const old = dump->instances ? dump->instances : "";
	struct text all = edid_text();

	if (!paths || is_listed(old, paths) || strlen(old) > longest)
		return;
	edid_print(&all, "%s%s%s", old, *old ? " " : "", paths);
	free(dump->instances);
	dump->instances = all.data;
	dump->failed |= all.failed;
}

void edid_dump_copy_context(struct edid_dump *dump, const struct edid_dump *from)
{
	dump->datasheet = from->datasheet;
	edid_dump_add_instances(dump, from->instances);
	for (size_t i = 0; i < from->accepted_count; i++)
		dump->failed |=
			!edid_dump_accept(dump, from->accepted[i].rule, from->accepted[i].reason);
}
