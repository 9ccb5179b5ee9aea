#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "source.h"
#include "system/eeprom.h"
#include "system/files.h"
#include "system/sysfs.h"
#include "system/terminal.h"

struct flashing {
	const struct arguments *arguments;
	int bus;
	struct bytes edid;
	struct eeprom chip;
	uint8_t old[EEPROM_SIZE];
	size_t readable;
};

/* The declared blocks that are wholly there. */
static struct bytes usable(struct bytes edid)
{
	return (struct bytes){ edid.data, MIN(edid_declared_size(edid.data, edid.size),
		                              edid.size - edid.size % EDID_BLOCK_SIZE) };
}

/* Neither --force nor "accept" gets a damaged EDID into a chip. A factory's own errors need
 * --force. */
static enum status vet_edid(const struct source *source, bool force)
{
	const struct bytes edid = bytes_of(source->chosen);
	const bool is_whole = is_sound(source->chosen);

	if (mention_remarks(source->name, source->chosen) +
	            edid_check(edid.data, edid.size, NULL, NULL) &&
	    !(force && is_whole)) {
		say("nothing was written, because the EDID has errors. Correct them, or %s. To put "
		    "a backup back as it is, give --restore",
		    is_whole ? "give --force" : "try 'edid repair'");
		return STATUS_FAULT;
	}
	if (usable(edid).size > EEPROM_SIZE)
		return fail(
			"the EDID does not fit: it has %zu bytes, and at most %d can be flashed",
			edid.size, EEPROM_SIZE);
	return STATUS_FINE;
}

static void find_not_edid(const struct edid_finding *finding, void *context)
{
	*(bool *)context &= finding->rule != edid_rule_named("not-edid");
}

static enum status read_chip(struct flashing *flashing)
{
	uint8_t again[EEPROM_SIZE];

	flashing->readable = read_eeprom(&flashing->chip, flashing->old, EEPROM_SIZE) /
	                     EDID_BLOCK_SIZE * EDID_BLOCK_SIZE;
	if (!flashing->readable)
		return fail("no chip answers at address 0x50 on bus %d", flashing->bus);
	if (flashing->readable < flashing->edid.size)
		return fail("the EDID does not fit: it has %zu bytes, and the chip %zu",
		            flashing->edid.size, flashing->readable);
	if (read_eeprom(&flashing->chip, again, flashing->readable) != flashing->readable ||
	    memcmp(again, flashing->old, flashing->readable) != 0)
		return fail(
			"two reads of the chip differ, so the link is too unsteady to write over");
	return STATUS_FINE;
}

/* A memory module's SPD chip has the same address, and overwriting it stops the computer. */
static enum status vet_target(const struct flashing *flashing)
{
	char adapter[128];
	struct text name = TEXT_ON(adapter);
	const bool is_displays = is_display_bus(flashing->bus, &name);
	bool holds_edid = true;

	edid_check(flashing->old, flashing->readable, find_not_edid, &holds_edid);
	if (!holds_edid && is_memory_spd(flashing->old) && !is_usb_bus(flashing->bus))
		return fail("the chip on bus %d (%s) holds a memory module's SPD, and the computer "
		            "would not start without it. Nothing was written, and no flag changes "
		            "that; 'edid list' shows the displays' buses",
		            flashing->bus, adapter);
	if (!is_displays)
		say("bus %d (%s) is not a display's adapter; its chip may be a memory module's SPD",
		    flashing->bus, adapter);
	if (!holds_edid)
		say("the chip's content does not look like an EDID");
	if ((is_displays && holds_edid) || option_value(flashing->arguments, "force"))
		return STATUS_FINE;
	return fail("nothing was written. 'edid list' shows the displays' buses; give --force only "
	            "if you are sure of this one");
}

static enum status save_backup(const struct flashing *flashing)
{
	const char *const chosen = option_value(flashing->arguments, "backup");
	char path[PATH_MAX];
	struct text text = TEXT_ON(path);

	if (chosen && !access(chosen, F_OK))
		return fail("the backup %s exists, and may be the only copy of the first EDID; "
		            "name another",
		            chosen);
	edid_puts(&text, chosen ? chosen : "");
	for (unsigned number = 1; !chosen && (number == 1 || !access(path, F_OK)); number++) {
		edid_truncate(&text, 0);
		edid_print(&text, "edid-backup-i2c%d-%u.bin", flashing->bus, number);
	}
	if (write_file(path, flashing->old, flashing->readable))
		return fail("nothing was written, since there is no backup");
	say("saved the chip's content to %s; 'edid flash --restore' puts it back", path);
	return STATUS_FINE;
}

static enum status confirm(const struct flashing *flashing, size_t count)
{
	const struct bytes old = usable((struct bytes){ flashing->old, flashing->readable });
	struct text text = edid_text();
	char answer[8];

	if (show_string(edid_write_diff(old.data, old.size, flashing->edid.data,
	                                flashing->edid.size, false),
	                stdout))
		return STATUS_FAILED;
	if (option_value(flashing->arguments, "yes"))
		return STATUS_FINE;
	edid_print(&text, "Write %zu byte%s to the chip on bus %d? [y/N] ", count, plural(count),
	           flashing->bus);
	if (show_aside(&text) || !fgets(answer, sizeof(answer), stdin) ||
	    (strcasecmp(answer, "y\n") != 0 && strcasecmp(answer, "yes\n") != 0))
		return fail("nothing was written");
	return STATUS_FINE;
}

static enum status program(const struct flashing *flashing, size_t count)
{
	struct edid_error error;
	sigset_t all;
	sigset_t before;

	/* Half an EDID is worse than either whole one, so Ctrl-C waits. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);

	const bool is_done = program_eeprom(&flashing->chip, flashing->old, flashing->edid.data,
	                                    flashing->edid.size, &error);

	if (is_done)
		say("wrote %zu byte%s, and read all %zu back. Some panels hold the EDID only in "
		    "RAM: turn the power fully off and on, and then read i2c:%d again and compare "
		    "it, with 'edid diff'",
		    count, plural(count), flashing->edid.size, flashing->bus);
	else
		say("%s", error.text);
	sigprocmask(SIG_SETMASK, &before, NULL);
	return is_done ? STATUS_FINE : STATUS_FAILED;
}

static enum status flash_chip(struct flashing *flashing)
{
	size_t count = 0;

	if (read_chip(flashing) || vet_target(flashing))
		return STATUS_FAILED;
	for (size_t at = 0; at < flashing->edid.size; at++)
		count += flashing->old[at] != flashing->edid.data[at];
	if (!count) {
		say("the chip already holds this EDID");
		return STATUS_FINE;
	}
	return save_backup(flashing) || confirm(flashing, count) ? STATUS_FAILED
	                                                         : program(flashing, count);
}

static enum status flash_bytes(const struct arguments *arguments, struct bytes bytes, int bus)
{
	struct flashing flashing = { arguments, bus, .edid = bytes };
	struct edid_error error;

	if (!open_eeprom(bus, &flashing.chip, &error))
		return fail("%s", error.text);

	const enum status status = flash_chip(&flashing);

	close(flashing.chip.fd);
	return status;
}

/* A backup is whatever the chip held, which may be no EDID at all. */
static enum status restore(const struct arguments *arguments, int bus)
{
	char bytes[2 * EEPROM_SIZE];
	struct text content = TEXT_ON(bytes);
	const int cause = read_file(arguments->inputs[0], EEPROM_SIZE, &content);

	if (cause && cause != ENOMEM && cause != EFBIG)
		return fail("%s: %s", arguments->inputs[0], strerror(cause));
	if (cause || (content.length != EDID_BLOCK_SIZE && content.length != EEPROM_SIZE))
		return fail("%s is not a backup, which is a binary file of 128 or 256 bytes",
		            arguments->inputs[0]);
	return flash_bytes(arguments, (struct bytes){ (const uint8_t *)bytes, content.length },
	                   bus);
}

static enum status run(const struct arguments *arguments)
{
	struct source source;
	uint32_t bus = 0;

	if (!option_value(arguments, "bus"))
		return refuse_usage(arguments,
		                    "'flash' needs --bus N; 'edid list' shows the buses");
	if (!option_number(arguments, "bus", 0, UINT16_MAX, &bus))
		return STATUS_FAILED;
	if (option_value(arguments, "restore"))
		return restore(arguments, (int)bus);

	enum status status =
		open_source(arguments->inputs[0], option_value(arguments, "select"), &source);

	if (!status)
		status = vet_edid(&source, option_value(arguments, "force"));
	if (!status)
		status = flash_bytes(arguments, usable(bytes_of(source.chosen)), (int)bus);
	close_source(&source);
	return status;
}

const struct command flash_command = {
	.name = "flash",
	.operands = "INPUT",
	.least_inputs = 1,
	.most_inputs = 1,
	.summary = "Write an EDID into a panel's EEPROM",
	.options = OPTIONS({ "bus", "N", "the I2C bus, from 'edid list'", 0 },
	                   { "backup", "FILE",
	                     "where to save the old content; a new file here by default", 0 },
	                   { "yes", NULL, "do not ask", 0 },
	                   { "force", NULL,
	                     "allow an unusual bus or chip, and errors that are not damage", 0 },
	                   { "restore", NULL, "write a backup as it is, whatever it holds", 0 },
	                   SELECT_OPTION),
	.examples = "  edid flash --bus 3 swapped.bin\n",
	.run = run,
};
