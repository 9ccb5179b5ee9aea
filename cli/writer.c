#include "writer.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "codec/extension.h"
#include "source.h"
#include "system/files.h"
#include "system/terminal.h"
#include "write/write.h"

struct destination destination_of(const struct arguments *arguments)
{
	return (struct destination){ option_value(arguments, "output"),
		                     option_value(arguments, "to"),
		                     option_value(arguments, "force") != NULL };
}

bool is_standard_output(const struct destination *destination)
{
	return !destination->path || !strcmp(destination->path, "-") ||
	       !strcmp(destination->path, "/dev/stdout");
}

static bool is_called_for(const struct output_format *format, const struct destination *destination)
{
	if (destination->format)
		return !strcmp(destination->format, format->name);
	for (size_t i = 0; destination->path && format->endings[i]; i++)
		if (has_ending(destination->path, format->endings[i]))
			return true;
	return false;
}

static const struct output_format *format_for(const struct destination *destination)
{
	for (size_t i = 0; i < COUNT(edid_output_formats); i++)
		if (is_called_for(&edid_output_formats[i], destination))
			return &edid_output_formats[i];
	return &edid_output_formats[0];
}

static bool is_terminal(const struct destination *destination)
{
	struct stat file;

	if (is_standard_output(destination))
		return isatty(STDOUT_FILENO);
	if (stat(destination->path, &file) || !S_ISCHR(file.st_mode))
		return false;

	const int fd = open(destination->path, O_WRONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	const bool is_tty = fd >= 0 && isatty(fd);

	if (fd >= 0)
		close(fd);
	return is_tty;
}

enum status refuse_errors(const char *name, const struct dump *dump, bool force)
{
	if (!mention_remarks(name, dump) || force)
		return STATUS_FINE;
	say("nothing was written, because the EDID has errors. Correct them, try 'edid repair', or "
	    "give --force to write it as it is");
	return STATUS_FAULT;
}

enum status refuse_damage(const char *name, const struct dump *dump, bool force)
{
	return refuse_errors(name, dump, force || edid_is_sound(dump->bytes, dump->size));
}

enum status write_edid(const struct destination *destination, const char *name,
                       const struct dump *dump)
{
	const struct output_format *const format = format_for(destination);
	struct text content = edid_text();

	if (refuse_errors(name, dump, destination->force))
		return STATUS_FAULT;
	if (format == &edid_output_formats[0] && is_terminal(destination))
		return fail("binary is not written to a terminal; give -o FILE, or --to hex");
	format->write(&content, dump);
	if (is_standard_output(destination) || content.failed)
		return show(&content);

	const enum status status = write_file(destination->path, content.data, content.length);

	free(content.data);
	return status;
}
