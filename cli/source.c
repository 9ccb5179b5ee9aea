#include "source.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "codec/extension.h"
#include "edit/generate.h"
#include "read/documents.h"
#include "report/report.h"
#include "system/eeprom.h"
#include "system/files.h"
#include "system/pdf.h"
#include "system/sysfs.h"
#include "system/terminal.h"

static bool is_pdf(const struct text *content)
{
	return edid_is_pdf((const uint8_t *)content->data, content->length);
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
		if ((uintmax_t)file.st_size > MAX_INPUT_SIZE)
			return EFBIG;
		reserve(content, (size_t)file.st_size);
	}
	error = read_rest(fd, MAX_INPUT_SIZE, content);
	return !error && content->length > MAX_INPUT_SIZE ? EFBIG : error;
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
	       edid_fail(error, 0,
	                 size ? OUT_OF_MEMORY : "no chip answers at address 0x50 on that bus");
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
		edid_fail(error, 0, "%s", cause == ENOMEM ? OUT_OF_MEMORY : strerror(cause));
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

enum load_result load_source(const char *name, struct source *source, struct edid_error *error)
{
	struct text content = edid_text();
	enum load_result result = load_content(name, &content, error);

	*source = (struct source){ .name = name };
	if (result == LOADED &&
	    !(is_pdf(&content) ? read_pdf(&content, &source->input, error)
	                       : edid_read_input((const uint8_t *)content.data, content.length,
	                                         &source->input, error))) {
		edid_input_free(&source->input);
		result = LOAD_FAILED;
	}
	free(content.data);
	return result;
}

bool load_figures(const char *name, bool takes_json, struct body *body, struct edid_error *error)
{
	struct text content = edid_text();
	bool is_read = load_file(name, &content, error) == LOADED;
	const char *const text = string_of(&content);

	*body = (struct body){ 0 };
	if (is_read && is_pdf(&content))
		is_read = read_pdf_figures(&content, body, error);
	else if (is_read && takes_json && edid_is_json(text, content.length))
		is_read = edid_read_figures((const uint8_t *)text, content.length, &body->datasheet,
		                            error);
	else if (is_read)
		is_read = edid_read_sheet(text, content.length, body, error);
	free(content.data);
	return is_read;
}

enum load_result load_panel(const char *name, struct source *source, struct edid_error *error)
{
	const enum load_result result = load_source(name, source, error);
	char dropped[1];
	struct text notes = TEXT_ON(dropped);
	struct body body;
	struct edid_error ignored;
	struct request request = { .mode_count = 1,
		                   .figures = &body.datasheet,
		                   .year = this_year() };

	if (result != LOAD_FAILED || !strcmp(error->text, OUT_OF_MEMORY) ||
	    !load_figures(name, false, &body, &ignored))
		return result;

	struct dump *const dump = edid_input_add(&source->input);

	if (body.timing_fault || !dump) {
		edid_fail(error, 0,
		          dump ? "it has no EDID, and its timing is missing: %s" : OUT_OF_MEMORY,
		          body.timing_fault);
		return LOAD_FAILED;
	}
	say("%s has no EDID, so one is generated from its figures", name);
	source->is_generated = true;
	dump->datasheet = body.datasheet;
	return edid_typical_timing(&body.datasheet, request.modes, &notes, error) &&
	                       edid_generate(&request, dump, &notes, error)
	               ? LOADED
	               : LOAD_FAILED;
}

void close_source(struct source *source)
{
	edid_input_free(&source->input);
}

void put_dump_name(struct text *text, const struct source *source, const struct dump *dump,
                   bool in_full)
{
	const bool has_several = source->input.count > 1;

	edid_puts(text, source->name);
	if (has_several)
		edid_print(text, " #%zu", (size_t)(dump - source->input.dumps) + 1);
	if (!has_several && !(in_full && (dump->connector[0] || dump->line > 1)))
		return;
	edid_print(text, " (%s%sline %zu", dump->connector, dump->connector[0] ? ", " : "",
	           dump->line);
	if (dump->reads > 1)
		edid_print(text, ", %zu times", dump->reads);
	edid_puts(text, ")");
}

static enum status list_choices(const struct source *source, const char *selection)
{
	const size_t most_listed = 50;

	if (selection)
		say("%s: --select %s does not name one of its EDIDs:", source->name, selection);
	else
		say("%s holds %zu EDIDs; choose one with --select, by number or connector:",
		    source->name, source->input.count);
	for (size_t i = 0; i < MIN(source->input.count, most_listed); i++) {
		const struct dump *const dump = &source->input.dumps[i];
		char identity[128];
		struct text text = TEXT_ON(identity);

		edid_put_identity(&text, dump);
		say("  %zu: %s%sline %zu: %s", i + 1, dump->connector,
		    dump->connector[0] ? ", " : "", dump->line, identity);
	}
	return STATUS_FAILED;
}

enum status choose_dump(struct source *source, const char *selection)
{
	size_t matches = 0;

	for (size_t i = 0; i < source->input.count; i++) {
		const struct dump *const dump = &source->input.dumps[i];

		if (!selection || !strcmp(selection, edid_decimal((int64_t)i + 1, 0).text) ||
		    (*selection && !strcmp(selection, dump->connector))) {
			source->chosen = dump;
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
		if (choose_dump(&pair[i], count > 1 || pair[i].input.count > 1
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
	const char *name;
	size_t errors;
};

static void mention_remark(const struct remark *remark, void *context)
{
	struct mention *const mention = context;
	const enum rule_id rule = (enum rule_id)(remark->rule - edid_rules);
	const bool is_error = remark->rule->severity == EDID_ERROR;
	const bool is_about_reading = rule >= RULE_TRAILING_BYTES && rule <= RULE_TABLE_RECOVERED &&
	                              rule != RULE_TABLE_CELL;
	const bool is_about_datasheet =
		rule >= RULE_DATASHEET_CHECKSUM && remark->rule->severity != EDID_NOTE;
	char line[2 * MESSAGE_CAPACITY];
	struct text text = TEXT_ON(line);

	if (remark->accepted ||
	    !(is_error || rule == RULE_LINUX_DROPS || rule == RULE_TIMING_SYNC ||
	      is_about_reading || is_about_datasheet))
		return;
	mention->errors += is_error && !is_about_datasheet;
	edid_put_remark(&text, mention->name, remark, false);
	say("%.*s", (int)strcspn(line, "\n"), line);
}

size_t mention_remarks(const char *name, const struct dump *dump)
{
	struct mention mention = { name, 0 };

	edid_review(dump, 0, mention_remark, &mention);
	return mention.errors;
}
