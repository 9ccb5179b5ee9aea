"""Our override file, and a stub EEPROM, on a real kernel."""

import re

from kernel.machine import MachineCase
from support import binary, changed, sealed

OLD, NEW = binary("B121EW03-V9"), binary("laptop")
SPD = b"\x92\x11\x0b\x03\x04\x21".ljust(256, b"\0")  # DDR3
V9 = sealed(changed(OLD, {0x0B: 0x39, 0x7B: 0x39}))


class Kernel(MachineCase):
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
            "factory": sealed(changed(OLD, {0x3E: 0xFF})),
            "big": binary("monitor"),
            "spd": SPD,
        }.items():
            self.file(f"root/{name}.bin", edid)
        panel = "/sys/class/drm/card0-LVDS-1"
        adapter = "/sys/bus/i2c/devices/i2c-0/name"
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
                "errors": "edid flash --bus 0 --yes --force factory.bin",
                "restored": "edid flash --bus 0 --yes --force --restore edid-backup-i2c0-1.bin",
                "blank_again": dump,
                "back": "edid flash --bus 0 --yes --force new.bin",
                "no_bus": "edid check i2c:9",
                # No card that qemu has here comes with a bus, so sysfs is made to show one.
                "connect": f"mount -t tmpfs none /sys/class && mkdir -p {panel} && "
                f"ln -s /sys/bus/i2c/devices/i2c-0 {panel}/ddc && cp new.bin {panel}/edid",
                "list": "edid list",
                "unforced": "edid flash --bus 0 --yes old.bin",
                # msm links no bus to its connector, and names the adapter so.
                "msm": f"rm {panel}/ddc && mount -t tmpfs none /sys/bus/i2c/devices && "
                "cd /sys/bus/i2c/devices && mkdir i2c-0 && echo dpu_dp_aux > i2c-0/name && cd / &&"
                "edid list && edid flash --bus 0 --yes v9.bin",
                "lvds": f"echo i915 gmbus panel > {adapter} && edid list",
                "nvidia": f"echo NVIDIA i2c adapter 3 at 1:00.0 > {adapter} && edid list && cp v9.bin {panel}/edid && edid list",
                "module": f"echo SMBus I801 adapter > {adapter} && edid flash --bus 0 --yes --force --restore spd.bin",
                "spd": "edid flash --bus 0 --yes --force old.bin || edid flash --bus 0 --yes --force --restore old.bin",
                "kept": dump,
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
        self.assertStep(results["errors"], 0, "[preferred-timing]")
        self.assertEqual(bytes.fromhex(results["blank_again"][0]), bytes(256))
        self.assertStep(results["msm"], 0, "i2c:0   the adapter dpu_dp_aux", "wrote 3 bytes")
        self.assertStep(results["unforced"], 0, "power fully off")
        self.assertRegex(results["lvds"][0], r"LVDS-1 .* i2c:0")
        self.assertRegex(
            results["nvidia"][0], r"(?s)i2c:0 +[^\n]*AUO[^\n]*NVIDIA.*LVDS-1 [^\n]* i2c:0"
        )
        self.assertStep(results["spd"], 2, "no flag changes that")
        self.assertEqual(bytes.fromhex(results["kept"][0]), SPD)
