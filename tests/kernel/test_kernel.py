"""Debian's kernel in qemu, with our override file and a stub EEPROM.

This is the only place where a connector or an I2C bus is touched. './dev kernel' fetches the
kernel into the build folder.
"""

import re
import shutil
from pathlib import Path

from support import BUILD, EDID, Case, binary, changed, sealed

KERNEL = BUILD / "kernel"
OLD, NEW = binary("B121EW03-V9"), binary("laptop")
V9 = sealed(changed(OLD, {0x0B: 0x39, 0x7B: 0x39}))
INIT = """#!/bin/busybox sh
/bin/busybox --install -s /bin
mount -t proc proc /proc; mount -t sysfs sysfs /sys; mount -t devtmpfs dev /dev
# As modprobe does, give a module its parameters from the kernel's command line.
for module in {modules}; do
    insmod /$module $(xargs -n 1 < /proc/cmdline | sed -n "s/^${{module%.ko}}\\.//p")
done
step() {{ echo "<$1>"; eval "$2" 2>&1; echo "</$1> $?"; }}
{script}
poweroff -f
"""


class Kernel(Case):
    def modules_for(self, name):
        """The module and those that it needs, in the order to load them."""
        path = next(KERNEL.rglob(f"{name.replace('_', '[-_]')}.ko"))
        needed = re.search(rb"\0depends=([^\0]*)", path.read_bytes())[1].decode()
        return [
            module for other in needed.split(",") if other for module in self.modules_for(other)
        ] + [path]

    def boot(self, modules, parameters, steps):
        """Runs each step's shell command in the guest. Returns its output and exit status."""
        paths = dict.fromkeys(path for name in modules for path in self.modules_for(name))
        libraries = re.findall(r"(/\S+) \(0x", self.execute(["ldd", EDID]).out)
        files = {"bin/edid": EDID, "bin/busybox": shutil.which("busybox")}
        for name, path in {
            **files,
            **{p.name: p for p in paths},
            **{p[1:]: p for p in libraries},
        }.items():
            Path(self.file(f"root/{name}", Path(path).read_bytes())).chmod(0o755)
        for folder in ("proc", "sys", "dev"):
            Path("root", folder).mkdir(exist_ok=True)
        script = "\n".join(f"step {name} '{command}'" for name, command in steps.items())
        Path(
            self.file(
                "root/init", INIT.format(modules=" ".join(p.name for p in paths), script=script)
            )
        ).chmod(0o755)
        self.execute(["sh", "-c", "cd root && find . | busybox cpio -o -H newc > ../initramfs"])
        machine = "qemu-system-x86_64 -m 512 -nodefaults -no-reboot -display none -vga std -serial stdio -initrd initramfs"
        line = f"console=ttyS0 loglevel=1 panic=-1 NO_COLOR=1 {parameters}"
        console = self.execute(
            [*machine.split(), "-kernel", next(KERNEL.glob("boot/vmlinuz-*")), "-append", line],
            timeout=600,
        ).out
        found = re.findall(r"<(\w+)>\n(.*?)</\1> (\d+)", console.replace("\r", ""), re.S)
        self.assertEqual([name for name, *_ in found], list(steps), console)
        return {name: (output, int(status)) for name, output, status in found}

    def assertStep(self, result, status, *parts):
        self.assertEqual(result[1], status, result[0])
        self.assertHolds(result[0], *parts)

    def test_linux_takes_our_override(self):
        connector = "/sys/class/drm/card0-Virtual-1"
        for words, size in (
            ("--mode 1366x768@60 --name Ours", "1366x768"),
            ("--mode 2400x1500@240 --mode 1000x700@60 --mode 1100x600@60 --name Ours", "1100x600"),
        ):
            edid = self.edid("generate", *words.split()).stdout
            steps = self.edid(
                "override",
                "--os=linux",
                "--connector=Virtual-1",
                "-o",
                "root/lib/firmware/edid",
                "-",
                stdin=edid,
            ).out
            results = self.boot(
                ["bochs"],
                re.search(r"drm\.edid_firmware=\S+", steps)[0],
                {
                    "bytes": f"xxd -p {connector}/edid",
                    "modes": f"cat {connector}/modes",
                    "list": "edid list",
                    "named": "edid encode --to hex Virtual-1",
                    "absent": "edid check HDMI-A-9",
                },
            )
            self.assertEqual(bytes.fromhex(results["bytes"][0]), edid)
            self.assertEqual(bytes.fromhex(results["named"][0]), edid)
            self.assertIn(size, results["modes"][0].split())
            self.assertStep(results["list"], 0, "Virtual-1", "connected", "Ours")
            self.assertStep(results["absent"], 2, "edid list")

    def test_reading_and_flashing_a_stub_chip(self):
        for name, edid in {
            "old": OLD,
            "v9": V9,
            "new": NEW,
            "bad": changed(OLD, {0x1F: 0}),
            "big": binary("monitor"),
        }.items():
            self.file(f"root/{name}.bin", edid)
        panel = "/sys/class/drm/card0-LVDS-1"
        dump = "i2cdump -y 0 0x50 b | tail -n 16 | cut -c 5-52"
        results = self.boot(
            ["i2c_dev", "i2c_stub"],
            "i2c-stub.chip_addr=0x50",
            {
                "blank": "edid flash --bus 0 --yes old.bin",
                "untouched": dump,
                "forced": "edid flash --bus 0 --yes --force old.bin",
                "read": "edid encode --to hex i2c:0",
                "adapter": "edid flash --bus 0 --yes v9.bin",
                "damaged": "edid flash --bus 0 --yes --force bad.bin",
                "big": "edid flash --bus 0 --yes --force big.bin",
                "declined": "echo n | edid flash --bus 0 --force v9.bin",
                "unchanged": dump,
                "agreed": "echo y | edid flash --bus 0 --force --backup before.bin v9.bin",
                "backup": "xxd -p before.bin",
                "changed": dump,
                "extension": "edid flash --bus 0 --yes --force new.bin && edid diff new.bin i2c:0",
                "whole": dump,
                "no_bus": "edid check i2c:9",
                # No card that qemu has here comes with a bus, so sysfs is made to show one.
                "connect": f"mount -t tmpfs none /sys/class && mkdir -p {panel} && "
                f"ln -s /sys/bus/i2c/devices/i2c-0 {panel}/ddc && cp new.bin {panel}/edid",
                "list": "edid list",
                "unforced": "edid flash --bus 0 --yes old.bin",
            },
        )
        chip = {
            name: bytes.fromhex(results[name][0])
            for name in ("untouched", "read", "unchanged", "backup", "changed", "whole")
        }
        self.assertStep(results["blank"], 2, "not a display's", "does not look like an EDID")
        self.assertEqual(chip["untouched"], bytes(256))
        self.assertStep(results["forced"], 0, "edid-backup-i2c0-1.bin")
        self.assertStep(results["adapter"], 2, "not a display's")
        self.assertStep(results["damaged"], 1, "[checksum]")
        self.assertStep(results["big"], 2, "does not fit")
        self.assertStep(results["declined"], 2, "0x3814 -> 0x3914", "nothing was written")
        self.assertEqual([chip["read"], chip["unchanged"][:128], chip["backup"][:128]], [OLD] * 3)
        self.assertStep(results["agreed"], 0, "wrote 3 bytes")
        self.assertEqual(chip["changed"][:128], V9)
        self.assertStep(results["extension"], 0)
        self.assertEqual(chip["whole"], NEW)
        self.assertStep(results["no_bus"], 2, "i2c-9")
        self.assertStep(results["list"], 0, "LVDS-1", "i2c:0", "T160QDM-N01")
        self.assertStep(results["unforced"], 0, "read all 128 back")
