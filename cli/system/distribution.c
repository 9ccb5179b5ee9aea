#include "system/distribution.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "util/lines.h"

static bool states(const char *release, const char *key, const char *word)
{
	for (struct line line = { 0 }; edid_next_line(release, &line);)
		if (!strncmp(line.start, key, strlen(key)) &&
		    edid_find_word(line.start + strlen(key), line.end, word))
			return true;
	return false;
}

const char *distribution_in(const char *release)
{
	/* The first that fits counts, since Bazzite is also like Fedora, and Raspbian like Debian.
	 */
	static const struct {
		const char *key, *word, *name;
	} signs[] = {
		{ "OSTREE_VERSION", "=", "ostree" },
		{ "ID=", "bazzite", "ostree" },
		{ "VARIANT_ID=", "silverblue", "ostree" },
		{ "VARIANT_ID=", "kinoite", "ostree" },
		{ "VARIANT_ID=", "atomic", "ostree" },
		{ "ID=", "raspbian", "raspberrypi" },
		/* These take ID and ID_LIKE. */
		{ "ID", "nixos", "nixos" },
		{ "ID", "arch", "arch" },
		{ "ID", "fedora", "fedora" },
		{ "ID", "debian", "debian" },
		{ "ID", "ubuntu", "debian" },
	};

	for (size_t i = 0; i < COUNT(signs); i++)
		if (states(release, signs[i].key, signs[i].word))
			return signs[i].name;
	return NULL;
}

const char *own_distribution(void)
{
	char release[4096] = "";

	if (!access("/run/ostree-booted", F_OK))
		return "ostree";
	/* Its 64-bit edition calls itself Debian. */
	if (!access("/etc/rpi-issue", F_OK))
		return "raspberrypi";
	FILE *const file = fopen(
		access("/etc/os-release", F_OK) ? "/usr/lib/os-release" : "/etc/os-release", "r");

	if (!file)
		return NULL;
	release[fread(release, 1, sizeof(release) - 1, file)] = '\0';
	(void)fclose(file);

	const char *const name = distribution_in(release);

	/* The steps for Debian use initramfs-tools, which newer Ubuntu has replaced. */
	return name && !strcmp(name, "debian") && !access("/usr/bin/dracut", F_OK) ? NULL : name;
}
