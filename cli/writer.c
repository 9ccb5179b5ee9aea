#include "writer.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "source.h"
#include "system/files.h"
#include "system/terminal.h"

struct destination destination_of(const struct arguments *arguments)
{
	return (struct destination){ option_value(arguments, "output"),
		                     option_value(arguments, "to"),
		                     (enum edid_format)option_choice(arguments, "to", 0),
		                     option_value(arguments, "force") != NULL };
}

bool is_standard_output(const struct destination *destination)
{
	return !destination->path || !strcmp(destination->path, "-") ||
	       !strcmp(destination->path, "/dev/stdout");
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

enum status refuse_errors(const char *name, const struct edid_dump *dump, bool force)
{
	if (!mention_remarks(name, dump) || force)
		return STATUS_FINE;
	say("nothing was written, because the EDID has errors. Correct them, try 'edid repair', or "
	    "give --force to write it as it is");
	return STATUS_FAULT;
}

enum status refuse_damage(const char *name, const struct edid_dump *dump, bool force)
{
	return refuse_errors(name, dump, force || is_sound(dump));
}

enum status write_edid(const struct destination *destination, const char *name,
                       const struct edid_dump *dump)
{
	const enum edid_format format = destination->format || !destination->path
	                                        ? destination->named
	                                        : edid_format_of_path(destination->path);
	struct edid_error error;
	size_t length;

	if (refuse_errors(name, dump, destination->force))
		return STATUS_FAULT;
	if (format == EDID_FORMAT_BINARY && is_terminal(destination))
		return fail("binary is not written to a terminal; give -o FILE, or --to hex");

	char *const content = edid_write(dump, format, NULL, &length, &error);

	if (!content)
		return fail_with(name, &error);

	const enum status status = is_standard_output(destination)
	                                   ? put_string(content, length, stdout)
	                                   : write_file(destination->path, content, length);

	free(content);
	return status;
}
