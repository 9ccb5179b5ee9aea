"""The printed steps for Debian, run in a chroot; then its initramfs is booted."""

import os
import re
import shutil
from pathlib import Path

from kernel.machine import KERNEL, MachineCase
from support import BUILD

# GRUB's own tool needs a disk. This reads its settings as that does.
UPDATE_GRUB = """#!/bin/sh
for file in /etc/default/grub /etc/default/grub.d/*.cfg; do . $file; done
echo $GRUB_CMDLINE_LINUX $GRUB_CMDLINE_LINUX_DEFAULT > /boot/cmdline
"""
REPORT = """#!/bin/sh
[ "$1" = prereqs ] && exit 0
modprobe bochs
for edid in /sys/class/drm/card*-*/edid; do echo "<$edid $(xxd -p $edid | tr -d '\\n')>"; done
poweroff -f
"""
DISPLAYS = {"Virtual-1": "1366x768@60", "Virtual-2": "1280x800@60"}


def commands(steps):
    """The lines that are set in as commands, but for the parameter, which is typed at the menu."""
    lines = re.findall(r"^ {7,}\S.*", steps, re.M)
    return "\n".join(line for line in lines if not re.match(r" *(drm\.|md5sum)", line))


class Debian(MachineCase):
    def setUp(self):
        super().setUp()
        self.kernel = next(KERNEL.glob("boot/vmlinuz-*"))
        self.version = self.kernel.name.removeprefix("vmlinuz-")
        shutil.copytree(BUILD / "debian", "root", symlinks=True)
        for module in self.modules_for("bochs"):
            self.file(f"root/lib/modules/{self.version}/{module.name}", module.read_bytes())
        for name, content in {
            "usr/sbin/update-grub": UPDATE_GRUB,
            "etc/default/grub": "GRUB_CMDLINE_LINUX_DEFAULT=quiet\n",
            "etc/initramfs-tools/scripts/init-top/report": REPORT,
            "etc/initramfs-tools/modules": "bochs\n",
            "etc/initramfs-tools/conf.d/small": "MODULES=list\nCOMPRESS=gzip\nFSTYPE=none\n",
            f"boot/config-{self.version}": "CONFIG_RD_GZIP=y\n",
            f"boot/initrd.img-{self.version}": "",
            f"boot/{self.kernel.name}": "",
            "usr/bin/linux-version": f"#!/bin/sh\necho {self.version}\n",
            "dev/null": "",
        }.items():
            Path(self.file(f"root/{name}", content)).chmod(0o755)
        Path("root/usr/bin/awk").symlink_to("mawk")
        Path("root/usr/bin/which").symlink_to("which.debianutils")
        # udev's hook needs /proc, and the driver is loaded without it.
        for name in ("hooks/udev", "scripts/init-top/udev"):
            Path("root/usr/share/initramfs-tools", name).unlink()

    def in_chroot(self, script):
        enter = ["chroot"] if os.geteuid() == 0 else ["unshare", "-r", "chroot"]
        script = f"export PATH=/usr/sbin:/usr/bin:/sbin:/bin TMPDIR=/tmp\n{script}"
        self.execute([*enter, "root", "/bin/sh", "-ec", script], timeout=600)

    def edids_at_boot(self):
        machine = "qemu-system-x86_64 -m 512 -nodefaults -no-reboot -display none -serial stdio"
        line = "console=ttyS0 loglevel=1 panic=-1 " + Path("root/boot/cmdline").read_text().strip()
        console = self.execute(
            [*machine.split(), *["-device", "bochs-display"] * 2, "-kernel", self.kernel]
            + ["-initrd", f"root/boot/initrd.img-{self.version}", "-append", line],
            timeout=600,
        ).out
        found = dict(re.findall(r"card\d-(\S+)/edid (\w*)>", console))
        self.assertEqual(list(found), list(DISPLAYS), console)
        return {connector: bytes.fromhex(text) for connector, text in found.items()}

    def test_two_overrides_take_and_one_can_be_undone(self):
        edids, undo = {}, {}
        for code, (connector, mode) in enumerate(DISPLAYS.items()):
            edids[connector] = self.edid("generate", "--mode", mode, f"--product={code}").stdout
            words = (
                f"override --os linux --distribution debian --connector {connector} -o root/out -"
            )
            steps = self.edid(*words.split(), stdin=edids[connector]).out
            install, undo[connector] = steps.replace("root/out", "/out").split("To undo")
            self.in_chroot(commands(install))
        self.assertEqual(self.edids_at_boot(), edids)
        self.in_chroot(commands(undo["Virtual-1"]))
        left = self.edids_at_boot()
        self.assertEqual([left[name] == edids[name] for name in DISPLAYS], [False, True])
