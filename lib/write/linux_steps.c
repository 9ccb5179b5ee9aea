/*
 * The steps that install an override on each kind of Linux. The kernel takes one drm.edid_firmware,
 * with commas between the displays (drm_edid_load_firmware()), so each recipe adds to the one that
 * is there. A word between two @ stands for a value.
 */
#include <string.h>

#include "util/escape.h"
#include "write/override.h"

/* The steps are laid out as they are printed. */
/* clang-format off */
#define INITRAMFS_TOOLS \
	"       printf '%s\\n' '#!/bin/sh' '[ \"$1\" = prereqs ] && exit 0' \\\n" \
	"         'install -D -m 644 @installed@ \"$DESTDIR@installed@\"' \\\n" \
	"         > /etc/initramfs-tools/hooks/@name@\n" \
	"       chmod +x /etc/initramfs-tools/hooks/@name@ && update-initramfs -u\n"
#define DRACUT \
	"       echo 'install_items+=\" @installed@ \"' > /etc/dracut.conf.d/@name@.conf && dracut -f\n"

#define AT_THE_MENU \
	"     Restart, and hold Shift or press Esc for the boot menu. Press e, add this to the line\n" \
	"     that starts with 'linux', and press Ctrl-X:\n"
#define PARAMETER \
	"       drm.edid_firmware=@entry@\n" \
	"     If that parameter is there already, add a comma and @entry@ to it,\n" \
	"     since a second one replaces the first.\n"
#define OFF_AT_THE_MENU \
	"restart, press e in the boot menu, delete drm.edid_firmware and its\n" \
	"value, and press Ctrl-X.\n"

#define GRUB_FILE \
	"       mkdir -p /etc/default/grub.d && printf '%s\\n' \\\n" \
	"         'others=$(echo \"$GRUB_CMDLINE_LINUX $GRUB_CMDLINE_LINUX_DEFAULT\" |' \\\n" \
	"         '  sed -n \"s/.*edid_firmware=\\([^ ]*\\).*/,\\1/p\")' \\\n" \
	"         'rest=$(echo \"$GRUB_CMDLINE_LINUX_DEFAULT\" | sed \"s/drm.edid_firmware=[^ ]*//\")' \\\n" \
	"         'GRUB_CMDLINE_LINUX_DEFAULT=\"$rest drm.edid_firmware=@entry@$others\"' \\\n" \
	"         > /etc/default/grub.d/edid-@port@.cfg\n"
#define PI_CMDLINE "/boot/firmware/cmdline"

static const struct distribution {
	const char *name;
	const char *folder; /* That the file is copied to. */
	const char *before, *initramfs, *trial, *permanent, *black_screen, *undo;
	bool has_no_uefi;
} distributions[] = {
	{
		"debian", "/lib/firmware/edid",
		.initramfs = INITRAMFS_TOOLS,
		.trial = AT_THE_MENU PARAMETER,
		.permanent = GRUB_FILE "       update-grub\n",
		.black_screen = OFF_AT_THE_MENU,
		.undo =
	"       rm -f /etc/default/grub.d/edid-@port@.cfg /etc/initramfs-tools/hooks/@name@\n"
	"       update-grub && update-initramfs -u\n",
	},
	{
		"fedora", "/lib/firmware/edid",
		.initramfs = DRACUT,
		.trial = AT_THE_MENU PARAMETER,
		.permanent =
	"       others=$(grubby --info=DEFAULT | sed -n 's/^args=.*edid_firmware=\\([^ \"]*\\).*/,\\1/p')\n"
	"       grubby --update-kernel=ALL --args=\"drm.edid_firmware=@entry@$others\"\n",
		.black_screen = OFF_AT_THE_MENU,
		.undo =
	"       grubby --update-kernel=ALL --remove-args=drm.edid_firmware\n"
	"       rm /etc/dracut.conf.d/@name@.conf && dracut -f\n"
	"     The first line ends every display's override. Repeat step 5 for each that is to stay.\n",
	},
	{
		"arch", "/usr/lib/firmware/edid",
		.before =
	"On SteamOS, first run 'steamos-readonly disable', and at the end 'steamos-readonly enable'.\n"
	"An update of SteamOS removes the override; then repeat these steps.\n\n",
		.initramfs =
	"       mkdir -p /etc/mkinitcpio.conf.d\n"
	"       echo 'FILES+=(@installed@)' > /etc/mkinitcpio.conf.d/@name@.conf && mkinitcpio -P\n",
		.trial = AT_THE_MENU PARAMETER
	"     With systemd-boot, hold Space for the menu, press e, add it, and press Enter.\n",
		.permanent = GRUB_FILE
	"       grub-mkconfig -o /boot/grub/grub.cfg\n"
	"     On SteamOS, run update-grub in place of the last line. With systemd-boot, add the parameter\n"
	"     as in step 3 to 'options' in /boot/loader/entries/*.conf.\n",
		.black_screen = OFF_AT_THE_MENU,
		.undo =
	"       rm -f /etc/default/grub.d/edid-@port@.cfg /etc/mkinitcpio.conf.d/@name@.conf\n"
	"       grub-mkconfig -o /boot/grub/grub.cfg; mkinitcpio -P\n"
	"     With systemd-boot, also take @entry@ out of 'options'.\n",
	},
	{
		/* /usr is read-only, /usr/local is mounted late, and the initramfs is built from /etc. */
		"ostree", "/usr/local/lib/firmware/edid",
		.initramfs =
	"       install -D -m 644 @installed@ /etc/edid/@id@.bin\n"
	"       rpm-ostree initramfs --enable --arg=--include --arg=/etc/edid --arg=/usr/lib/firmware/edid\n"
	"     If 'rpm-ostree status' already shows arguments after Initramfs, give those too.\n",
		.trial = AT_THE_MENU "       firmware_class.path=/usr/local/lib/firmware\n" PARAMETER,
		.permanent =
	"       old=$(rpm-ostree kargs | grep -o 'drm.edid_firmware=[^ ]*')\n"
	"       rpm-ostree kargs ${old:+--delete=$old} \\\n"
	"         --append=\"drm.edid_firmware=@entry@${old:+,${old#*=}}\" \\\n"
	"         --append-if-missing=firmware_class.path=/usr/local/lib/firmware\n",
		.black_screen =
	"restart, and choose the second entry of the boot menu, which is the\n"
	"system as it was. 'rpm-ostree rollback' keeps that one.\n",
		.undo =
	"       rm /etc/edid/@id@.bin && rpm-ostree kargs --editor\n"
	"     In the editor, take out @entry@, and the parameter if nothing is left in it.\n",
	},
	{
		"nixos", "/etc/nixos",
		.initramfs =
	"       printf '%s\\n' '{ pkgs, ... }: {' \\\n"
	"         '  hardware.display.edid.packages = [ (pkgs.runCommand \"@name@\" { }' \\\n"
	"         '    \"install -D -m 644 ${./@id@.bin} $out/lib/firmware/edid/@id@.bin\") ];' \\\n"
	"         '  boot.initrd.extraFirmwarePaths = [ \"edid/@id@.bin\" ];' \\\n"
	"         '}' > /etc/nixos/@name@.nix\n"
	"     Add ./@name@.nix to 'imports' in configuration.nix. With flakes, 'git add' both files.\n"
	"       nixos-rebuild boot\n",
		.trial =
	"     Restart, press e in the boot menu, and add this to the kernel's command line:\n" PARAMETER,
		.permanent =
	"       sed -i '$i\\  hardware.display.outputs.\"@connector@\".edid = \"@id@.bin\";' \\\n"
	"         /etc/nixos/@name@.nix && nixos-rebuild boot\n",
		.black_screen = "restart, and choose an earlier generation in the boot menu.\n",
		.undo =
	"     Take ./@name@.nix out of 'imports', and run:\n"
	"       nixos-rebuild boot\n",
	},
	{
		/* The firmware reads tryboot.txt in place of config.txt, once. */
		"raspberrypi", "/lib/firmware/edid",
		.before = "Before Raspberry Pi OS 12, read /boot for /boot/firmware, and leave out step 2.\n\n",
		.initramfs = INITRAMFS_TOOLS,
		.trial =
	"       sed 's|drm.edid_firmware=|&@entry@,|; t; 1s|$| drm.edid_firmware=@entry@|' \\\n"
	"         " PI_CMDLINE ".txt > " PI_CMDLINE "-edid.txt\n"
	"       { cat /boot/firmware/config.txt; printf '\\n[all]\\ncmdline=cmdline-edid.txt\\n'; } \\\n"
	"         > /boot/firmware/tryboot.txt\n"
	"       reboot '0 tryboot'\n"
	"     That keeps other displays' entries, with a comma between. If the screen stays black, turn\n"
	"     the power off and on.\n",
		.permanent =
	"       cp " PI_CMDLINE ".txt " PI_CMDLINE "-before-@port@.txt\n"
	"       cp " PI_CMDLINE "-edid.txt " PI_CMDLINE ".txt\n",
		.black_screen =
	"put the SD card in another computer, and copy\n"
	"cmdline-before-@port@.txt over cmdline.txt.\n",
		.undo =
	"       sed -i 's|@entry@,||; s|,@entry@||; s| drm.edid_firmware=@entry@||' \\\n"
	"         " PI_CMDLINE ".txt\n"
	"       rm /etc/initramfs-tools/hooks/@name@ && update-initramfs -u\n",
		.has_no_uefi = true,
	},
}, general = {
	NULL, "/lib/firmware/edid",
	.initramfs =
	"     Use the lines for the tool that your system has.\n"
	"     initramfs-tools (Debian, and older Ubuntu):\n" INITRAMFS_TOOLS
	"     dracut (Fedora, openSUSE, and newer Ubuntu):\n" DRACUT
	"     mkinitcpio (Arch): add /usr@installed@ to FILES in /etc/mkinitcpio.conf,\n"
	"     and run mkinitcpio -P\n",
	.trial = "     Add this to the kernel's command line, from the boot menu:\n" PARAMETER,
	.permanent = "     Add the same to the kernel's command line in your boot loader's settings.\n",
	.black_screen = "take the parameter off the command line in the boot menu.\n",
	.undo =
	"     Take @entry@ off the command line, remove what step 2 added, and rebuild\n"
	"     the initramfs.\n",
};

static const char copying[] =
	"To install, as root:\n"
	"  1. Copy the file:\n"
	"       install -D -m 644 -- @file@ @installed@\n"
	"  2. Put it in the initramfs, since the display driver may load from there.\n";
static const char checking[] =
	"  4. Check that it took. The display and the file must give the same MD5:\n"
	"       md5sum /sys/class/drm/card*-@pattern@/edid @installed@\n"
	"  5. Make it permanent.\n";
static const char remarks[] =
	"     Then @installed@ can go, unless a second display of this model uses it.\n"
	"     Such a display needs a file of another name to get a different EDID.\n\n"
	"If the display's EEPROM is dead or absent, /sys/class/drm shows it as disconnected, and the\n"
	"kernel does not load the file. Then also add the parameter video=@connector@:e\n";
static const char pc_remarks[] =
	"On a built-in panel, Intel's i915 driver takes no resolution but the panel's own.\n"
	"NVIDIA's own driver also needs the parameter nvidia-drm.modeset=1. On Linux 6.1 it ignores\n"
	"drm.edid_firmware, and takes only this, until the next boot and with Secure Boot off:\n"
	"  cat @installed@ > /sys/kernel/debug/dri/0/@connector@/edid_override\n"
	"With Secure Boot, a unified kernel image ignores edits in the boot menu. Put the parameter in\n"
	"/etc/kernel/cmdline, and build and sign the image again; keep the old image as the way back.\n";
/* clang-format on */

struct recipe {
	const struct override_request *request;
	const char *folder, *id, *file;
	struct text *steps;
};

static void put_template(const struct recipe *recipe, const char *template);

/* NOLINTNEXTLINE(misc-no-recursion): a value may be made of plainer ones. */
static void put_value(const struct recipe *recipe, const char *key, size_t length)
{
	const char *const connector = recipe->request->connector;
	const char *const values[][2] = {
		{ "id", recipe->id },
		{ "folder", recipe->folder },
		{ "installed", "@folder@/@id@.bin" },
		{ "connector", connector ? connector : "CONNECTOR" },
		{ "pattern", connector ? connector : "*" },
		{ "port", connector ? connector : "all" },
		{ "name", connector ? "edid-@id@-@connector@" : "edid-@id@" },
		{ "entry", connector ? "@connector@:edid/@id@.bin" : "edid/@id@.bin" },
	};

	for (size_t i = 0; i < COUNT(values); i++) {
		if (strlen(values[i][0]) == length && !memcmp(values[i][0], key, length)) {
			put_template(recipe, values[i][1]);
			return;
		}
	}
	/* The one value that is left is the user's, and so is no template. */
	edid_put_for_shell(recipe->steps, recipe->file);
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static void put_template(const struct recipe *recipe, const char *template)
{
	for (bool is_key = false; template && *template; is_key = !is_key) {
		const size_t length = strcspn(template, "@");

		if (is_key)
			put_value(recipe, template, length);
		else
			edid_put(recipe->steps, template, length);
		template += length + (template[length] == '@');
	}
}

static const struct distribution *distribution_named(const char *name)
{
	for (size_t i = 0; name && i < COUNT(distributions); i++)
		if (!strcmp(name, distributions[i].name))
			return &distributions[i];
	return &general;
}

bool edid_knows_distribution(const char *name)
{
	return distribution_named(name) != &general;
}

void edid_put_linux_steps(struct text *steps, const struct override_request *request,
                          const char *id, const char *file)
{
	const struct distribution *const system = distribution_named(request->distribution);
	const struct recipe recipe = { request, system->folder, id, file, steps };
	const char *const parts[] = {
		system->before,
		request->connector ? NULL
				   : "This overrides every connector, since none was named. Where "
				     "CONNECTOR stands, put its name.\n\n",
		copying,
		system->initramfs,
		"  3. Try it for one boot.\n",
		system->trial,
		checking,
		system->permanent,
		"\nIf the screen is black: ",
		system->black_screen,
		"To undo, as root:\n",
		system->undo,
		remarks,
		system->has_no_uefi ? NULL : pc_remarks,
	};

	for (size_t i = 0; i < COUNT(parts); i++)
		put_template(&recipe, parts[i]);
}
