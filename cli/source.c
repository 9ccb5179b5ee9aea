#include "source.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "advice.h"
#include "system/archive.h"
#include "system/eeprom.h"
#include "system/files.h"
#include "system/pdf.h"
#include "system/sysfs.h"
#include "system/terminal.h"
#include "util/memory.h"
#include "util/packing.h"

static bool fail_by_errno(struct edid_error *error, int cause)
{
	return cause == ENOMEM ? edid_fail_for_memory(error)
	                       : edid_fail(error, 0, "%s", strerror(cause));
}

static bool is_pdf(const struct text *content)
{
	return edid_is_pdf(content->data, content->length);
}

/* Taking a long log's pages one fault at a time would cost half as much as reading it. */
static void reserve(struct text *content, size_t size)
{
	const size_t page = (size_t)sysconf(_SC_PAGESIZE);

	if (size < content->capacity || !content->grow(content, size + 2 * page))
		return;
#ifdef MADV_POPULATE_WRITE
	(void)madvise(content->data + page - (uintptr_t)content->data % page, size,
	              MADV_POPULATE_WRITE);
#endif
}

static int read_content(int fd, struct text *content)
{
	struct stat file;
	int error = read_rest(fd, 0, content);

	if (error || !content->length)
		return error;
	if (content->length > EDID_MAX_SIZE && !fstat(fd, &file)) {
		if ((uintmax_t)file.st_size > EDID_MAX_INPUT_SIZE)
			return EFBIG;
		reserve(content, (size_t)file.st_size);
	}
	error = read_rest(fd, EDID_MAX_INPUT_SIZE, content);
	return !error && content->length > EDID_MAX_INPUT_SIZE ? EFBIG : error;
}

/* As much as the chip declares, and what could be read of that. */
static bool read_bus(const char *number, struct text *content, struct edid_error *error)
{
	uint8_t bytes[EDID_MAX_SIZE];
	struct eeprom chip;
	uint32_t bus;

	if (!edid_parse_digits(number, strlen(number), 10, &bus) || bus > UINT16_MAX)
		return edid_fail(error, 0, "expected a bus's number, such as i2c:3");
	if (!open_eeprom((int)bus, &chip, error))
		return false;

	const size_t size = read_whole_edid(&chip, bytes);

	if (size >= EEPROM_SIZE && size < edid_declared_size(bytes, size))
		say("this adapter or chip does not reach past %zu bytes, so reading it again will "
		    "not help; try the connector's name",
		    size);
	close(chip.fd);
	edid_put(content, (const char *)bytes, size);
	return (size && !content->failed) ||
	       (size ? edid_fail_for_memory(error)
	             : edid_fail(error, 0, "no chip answers at address 0x50 on that bus"));
}

static enum load_result load_file(const char *name, struct text *content, struct edid_error *error)
{
	const bool is_stdin = !strcmp(name, "-");
	const int fd = is_stdin ? STDIN_FILENO : open(name, O_RDONLY | O_CLOEXEC);
	const int cause = fd < 0 ? errno : read_content(fd, content);

	if (fd >= 0 && !is_stdin)
		close(fd);
	if (cause == EFBIG)
		edid_fail(error, 0,
		          "it is over the limit of 256 MiB; cut out the part with the EDID");
	else if (cause)
		fail_by_errno(error, cause);
	if (cause)
		return cause == EISDIR ? LOAD_FOLDER : LOAD_FAILED;
	return LOADED;
}

/* A file of that name comes first. */
static enum load_result load_content(const char *name, struct text *content,
                                     struct edid_error *error)
{
	const bool is_bus = !strncmp(name, "i2c:", strlen("i2c:"));

	if ((!is_bus && !is_connector_name(name)) || !access(name, F_OK))
		return load_file(name, content, error);
	return (is_bus ? read_bus(name + strlen("i2c:"), content, error)
	               : read_connector(name, content, error))
	               ? LOADED
	               : LOAD_FAILED;
}

static struct edid_input *read_input(const struct text *content, struct edid_error *error)
{
	return is_pdf(content) ? read_pdf(content, error)
	                       : edid_input_read(content->data, content->length, error);
}

/* An archive has other files too, so one without an EDID is passed over. */
static bool add_member(const char *name, const struct text *content, void *context)
{
	struct source *const source = context;
	struct edid_error error;
	struct edid_input *const input = read_input(content, &error);

	if (!input)
		return edid_error_code(&error) != EDID_FAULT_MEMORY;

	struct member *const others =
		source->first.input
			? edid_grow(source->others, source->other_count, sizeof(*others))
			: NULL;

	if (source->first.input && !others) {
		edid_input_free(input);
		return false;
	}

	struct member *const member = others ? &others[source->other_count++] : &source->first;

	source->others = others;
	*member = (struct member){ edid_copy(name, strlen(name) + 1), input };
	return member->name;
}

static bool load_archive(const struct text *content, struct source *source,
                         struct edid_error *error)
{
	if (!each_member(source->name, content, add_member, source, error))
		return false;
	if (source->first.input && !source->other_count)
		source->name = source->first.name;
	return source->first.input ||
	       FAIL_AS(error, EDID_FAULT_NO_EDID, 0,
	               "no EDID in it: it was unpacked, and none of its files has one");
}

enum load_result load_source(const char *name, struct source *source, struct edid_error *error)
{
	struct text content = edid_text();
	enum load_result result = load_content(name, &content, error);

	*source = (struct source){ .name = name };
	if (result == LOADED && edid_packing_of(content.data, content.length) && can_unpack())
		result = load_archive(&content, source, error) ? LOADED : LOAD_FAILED;
	else if (result == LOADED && !(source->first.input = read_input(&content, error)))
		result = LOAD_FAILED;
	free(content.data);
	return result;
}

size_t dump_count(const struct source *source)
{
	size_t count = edid_input_count(source->first.input);

	for (size_t i = 0; i < source->other_count; i++)
		count += edid_input_count(source->others[i].input);
	return count;
}

/* Turns `index` into that in the member. */
static const struct member *member_of(const struct source *source, size_t *index)
{
	const struct member *member = &source->first;

	for (size_t i = 0; i < source->other_count && *index >= edid_input_count(member->input);
	     i++) {
		*index -= edid_input_count(member->input);
		member = &source->others[i];
	}
	return member;
}

const struct edid_dump *dump_at(const struct source *source, size_t index)
{
	const struct member *const member = member_of(source, &index);

	return edid_input_at(member->input, index);
}

const char *file_of(const struct source *source, size_t index)
{
	const struct member *const member = member_of(source, &index);

	return member->name ? member->name : source->name;
}

struct edid_sheet *load_figures(const char *name, bool takes_json, struct edid_error *error)
{
	struct text content = edid_text();
	struct edid_sheet *sheet = NULL;

	if (load_file(name, &content, error) == LOADED)
		sheet = is_pdf(&content) ? read_pdf_figures(&content, error)
		                         : edid_sheet_read(string_of(&content), content.length,
		                                           takes_json, error);
	free(content.data);
	return sheet;
}

enum load_result load_panel(const char *name, struct source *source, struct edid_error *error)
{
	const enum load_result result = load_source(name, source, error);
	struct edid_error ignored;
	struct edid_timing timing;

	if (result != LOAD_FAILED || edid_error_code(error) == EDID_FAULT_MEMORY)
		return result;

	struct edid_sheet *const sheet = load_figures(name, false, &ignored);

	if (sheet)
		say("%s has no EDID, so one is generated from its figures", name);
	if (sheet && edid_sheet_timing(sheet, &timing, NULL, NULL, error))
		source->generated = edid_generate(
			&(struct edid_request){ sizeof(struct edid_request), &timing, 1,
		                                .year = this_year(), .keeps_figures = true,
		                                .figures = sheet },
			NULL, NULL, error);
	edid_sheet_free(sheet);
	source->chosen = source->generated;
	return source->generated ? LOADED : LOAD_FAILED;
}

void close_source(struct source *source)
{
	for (size_t i = 0; i <= source->other_count; i++) {
		const struct member *const member = i ? &source->others[i - 1] : &source->first;

		free(member->name);
		edid_input_free(member->input);
	}
	free(source->others);
	edid_dump_free(source->generated);
}

void put_dump_name(struct text *text, const struct source *source, size_t index, bool in_full)
{
	const struct edid_origin origin = origin_of(dump_at(source, index));
	const bool has_several = dump_count(source) > 1;

	edid_puts(text, file_of(source, index));
	if (has_several)
		edid_print(text, " #%zu", index + 1);
	if (!has_several && !(in_full && (*origin.connector || origin.line > 1)))
		return;
	edid_print(text, " (%s%sline %zu", origin.connector, *origin.connector ? ", " : "",
	           origin.line);
	if (origin.reads > 1)
		edid_print(text, ", %zu times", origin.reads);
	edid_puts(text, ")");
}

static enum status list_choices(const struct source *source, const char *selection)
{
	const size_t count = dump_count(source);
	const size_t most_listed = 50;

	if (selection)
		say("%s: --select %s does not name one of its EDIDs:", source->name, selection);
	else
		say("%s holds %zu EDIDs; choose one with --select, by number or connector:",
		    source->name, count);
	for (size_t i = 0; i < MIN(count, most_listed); i++) {
		const struct edid_dump *const dump = dump_at(source, i);
		const struct edid_origin origin = origin_of(dump);
		char *const identity = edid_write(dump, EDID_FORMAT_IDENTITY, NULL, NULL, NULL);

		say("  %zu: %s%s%s%sline %zu: %s", i + 1,
		    source->other_count ? file_of(source, i) : "", source->other_count ? ", " : "",
		    origin.connector, *origin.connector ? ", " : "", origin.line,
		    identity ? identity : OUT_OF_MEMORY);
		free(identity);
	}
	return STATUS_FAILED;
}

enum status choose_dump(struct source *source, const char *selection)
{
	size_t matches = source->generated != NULL;

	for (size_t i = 0; i < dump_count(source); i++) {
		const struct edid_dump *const dump = dump_at(source, i);

		if (!selection || !strcmp(selection, edid_decimal((int64_t)i + 1, 0).text) ||
		    (*selection && !strcmp(selection, origin_of(dump).connector))) {
			source->chosen = dump;
			source->index = i;
			matches++;
		}
	}
	return matches == 1 ? STATUS_FINE : list_choices(source, selection);
}

enum status open_source(const char *name, const char *selection, struct source *source)
{
	struct edid_error error;

	if (load_source(name, source, &error) != LOADED)
		return fail_with(name, &error);
	if (choose_dump(source, selection))
		return STATUS_FAILED;
	return edid_dump_is_complete(source->chosen, &error) ? STATUS_FINE
	                                                     : fail_with(name, &error);
}

static enum status open_pair(const struct arguments *arguments, load_fn *load,
                             struct source pair[2])
{
	const char *selections[2] = { NULL, NULL };
	size_t count = 0;

	for (size_t i = 0; i < arguments->setting_count; i++)
		if (is_setting(&arguments->settings[i], "select"))
			selections[count++ > 0] = arguments->settings[i].value;
	pair[1] = (struct source){ 0 };
	for (size_t i = 0; i < 2; i++) {
		struct edid_error error;

		if (load(arguments->inputs[i], &pair[i], &error) != LOADED)
			return fail_with(pair[i].name, &error);
		if (choose_dump(&pair[i], count > 1 || dump_count(&pair[i]) > 1
		                                  ? selections[count > 1 ? i : 0]
		                                  : NULL))
			return STATUS_FAILED;
		if (!edid_dump_is_complete(pair[i].chosen, &error))
			return fail_with(pair[i].name, &error);
	}
	return STATUS_FINE;
}

enum status with_pair(const struct arguments *arguments, load_fn *load, pair_fn *job)
{
	struct source pair[2];
	enum status status = open_pair(arguments, load, pair);

	if (!status)
		status = job(arguments, pair);
	close_source(&pair[0]);
	close_source(&pair[1]);
	return status;
}

struct mention {
	struct edid_options options;
	size_t errors;
};

/* A mode that will not work as it is written matters as much as an error does. */
static bool is_worth_telling(const struct edid_remark *remark)
{
	const char *const rule = remark->rule->name;

	if (remark->subject == EDID_ABOUT_READING)
		return strcmp(rule, "table-cell") != 0;
	if (remark->subject == EDID_ABOUT_DATASHEET)
		return remark->rule->severity != EDID_NOTE;
	return remark->rule->severity == EDID_ERROR || !strcmp(rule, "linux-drops") ||
	       !strcmp(rule, "timing-sync");
}

static void mention_remark(const struct edid_remark *remark, void *context)
{
	struct mention *const mention = context;
	char line[2048];

	if (remark->accepted || !is_worth_telling(remark))
		return;
	mention->errors +=
		remark->rule->severity == EDID_ERROR && remark->subject != EDID_ABOUT_DATASHEET;
	edid_remark_line(remark, &mention->options, line, sizeof(line));
	say("%.*s", (int)strcspn(line, "\n"), line);
}

size_t mention_remarks(const char *name, const struct edid_dump *dump)
{
	struct mention mention = { .options = { sizeof(mention.options), .source = name,
		                                .advise = advise } };

	edid_review(dump, &mention.options, mention_remark, &mention);
	return mention.errors;
}
