#include "system/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system/terminal.h"

enum { BATCH = 4096 };

/* The first read is on the stack, so that a small file takes a small allocation. */
int read_rest(int fd, size_t limit, struct text *content)
{
	char chunk[65536];

	while (content->length <= limit) {
		const size_t room = content->capacity - MIN(content->length + 1, content->capacity);
		const bool is_direct = room >= sizeof(chunk);
		const ssize_t count = is_direct ? read(fd, content->data + content->length, room)
		                                : read(fd, chunk, sizeof(chunk));

		if (count < 0 && errno == EINTR)
			continue;
		if (count <= 0)
			return count ? errno : 0;
		if (is_direct) {
			content->length += (size_t)count;
			content->data[content->length] = '\0';
		} else {
			edid_put(content, chunk, (size_t)count);
		}
		if (content->failed)
			return ENOMEM;
	}
	return 0;
}

int read_file(const char *path, size_t limit, struct text *content)
{
	const int fd = open(path, O_RDONLY | O_CLOEXEC);

	if (fd < 0)
		return errno;

	const int error = read_rest(fd, limit, content);

	close(fd);
	return error;
}

int write_all(int fd, const void *bytes, size_t size)
{
	for (size_t done = 0; done < size;) {
		const ssize_t count = write(fd, (const char *)bytes + done, size - done);

		if (count < 0 && errno != EINTR)
			return errno;
		done += (size_t)MAX(count, 0);
	}
	return 0;
}

static int write_and_close(int fd, const void *bytes, size_t size, bool sync)
{
	if (fd < 0)
		return errno;

	int error = write_all(fd, bytes, size);

	if (!error && sync && fsync(fd) && errno != EINVAL)
		error = errno;
	if (close(fd) && !error)
		error = errno;
	return error;
}

static mode_t default_mode(void)
{
	const mode_t mask = umask(0);

	umask(mask);
	return 0666 & ~mask;
}

static int replace(const char *path, mode_t mode, const void *bytes, size_t size)
{
	const char *const slash = strrchr(path, '/');
	char temporary[PATH_MAX];
	struct text name = TEXT_ON(temporary);

	edid_print(&name, "%.*s.edid-XXXXXX", slash ? (int)(slash + 1 - path) : 0, path);
	if (name.failed)
		return ENAMETOOLONG;

	const int fd = mkstemp(temporary);

	if (fd < 0)
		return errno;
	/* Some file systems have no modes, and the file is no worse for it. */
	(void)fchmod(fd, mode);

	int error = write_and_close(fd, bytes, size, true);

	if (!error && rename(temporary, path))
		error = errno;
	if (error)
		unlink(temporary);
	return error;
}

static int write_to(const char *path, const void *bytes, size_t size)
{
	char target[PATH_MAX];
	struct stat existing;

	if (stat(path, &existing))
		return replace(path, default_mode(), bytes, size);
	if (!S_ISREG(existing.st_mode))
		return write_and_close(open(path, O_WRONLY | O_CLOEXEC), bytes, size, false);
	if (access(path, W_OK) || !realpath(path, target))
		return errno;
	return replace(target, existing.st_mode & 0777, bytes, size);
}

enum status write_file(const char *path, const void *bytes, size_t size)
{
	const int error = write_to(path, bytes, size);

	return error ? fail("cannot write %s: %s", path, strerror(error)) : STATUS_FINE;
}

enum status make_parents(const char *path)
{
	for (const char *slash = path; (slash = strchr(slash + 1, '/'));) {
		char parent[PATH_MAX];
		struct text name = TEXT_ON(parent);

		edid_put(&name, path, (size_t)(slash - path));
		if (mkdir(parent, 0777) && errno != EEXIST)
			return fail("cannot make the folder %s: %s", parent, strerror(errno));
	}
	return STATUS_FINE;
}

struct walk {
	enum status (*visit)(const char *path, void *context);
	void *context;
	struct text path;
};

static enum status walk_folder(struct walk *walk);

/* An entry is its type in one byte, and then its name. */
static enum status visit_entry(struct walk *walk, const char *entry)
{
	const size_t parent = walk->path.length;
	enum status status = STATUS_FINE;
	struct stat file;

	edid_print(&walk->path, "%s%s", walk->path.data[parent - 1] == '/' ? "" : "/", entry + 1);
	if (walk->path.failed)
		return fail("%s: %s", walk->path.data, strerror(ENAMETOOLONG));
	/* A link to a folder is not followed, since it may lead in a circle. */
	if (*entry == DT_DIR ||
	    (*entry == DT_UNKNOWN && !lstat(walk->path.data, &file) && S_ISDIR(file.st_mode)))
		status = walk_folder(walk);
	else if (*entry == DT_REG || stat(walk->path.data, &file) || S_ISREG(file.st_mode))
		status = walk->visit(walk->path.data, walk->context);
	edid_truncate(&walk->path, parent);
	return status;
}

static int compare_entries(const void *a, const void *b)
{
	return strcmp(*(const char *const *)a + 1, *(const char *const *)b + 1);
}

static size_t read_batch(DIR *folder, struct text *names, const char **entries)
{
	size_t count = 0;

	edid_truncate(names, 0);
	for (const struct dirent *entry; count < BATCH && (entry = readdir(folder));) {
		if (entry->d_name[0] != '.') {
			edid_put(names, (const char *)&entry->d_type, 1);
			edid_put(names, entry->d_name, strlen(entry->d_name) + 1);
			count++;
		}
	}
	if (names->failed)
		return 0;
	for (size_t i = 0; i < count; i++)
		entries[i] = i ? entries[i - 1] + strlen(entries[i - 1] + 1) + 2 : names->data;
	qsort((void *)entries, count, sizeof(*entries), compare_entries);
	return count;
}

static enum status walk_folder(struct walk *walk)
{
	DIR *const folder = opendir(walk->path.data);

	if (!folder)
		return fail("%s: %s", walk->path.data, strerror(errno));

	const char **const entries = malloc(BATCH * sizeof(*entries));
	struct text names = edid_text();
	enum status status = STATUS_FINE;

	for (size_t count; entries && (count = read_batch(folder, &names, entries));)
		for (size_t i = 0; i < count && !walk->path.failed; i++)
			status = worse(status, visit_entry(walk, entries[i]));
	if (!entries || names.failed)
		status = fail(OUT_OF_MEMORY);
	free((void *)entries);
	free(names.data);
	closedir(folder);
	return status;
}

enum status each_file(const char *folder, enum status (*visit)(const char *path, void *context),
                      void *context)
{
	char path[PATH_MAX];
	struct walk walk = { visit, context, TEXT_ON(path) };

	edid_puts(&walk.path, folder);
	return walk_folder(&walk);
}
