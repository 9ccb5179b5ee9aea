import plistlib
import re
import shlex
from pathlib import Path

from support import Case, binary, blocks, changed, document


class Override(Case):
    def override(self, system, *words, name="B140RTN02.2", folder="out"):
        return self.edid("override", "--os", system, "-o", folder, *words, document(name)).out

    def test_every_file_reads_back(self):
        for name in ("B140RTN02.2", "monitor"):
            for system in ("linux", "windows", "macos"):
                self.assertIn("To undo", self.override(system, name=name, folder=name))
            files = [path for path in Path(name).rglob("*") if path.is_file()]
            self.assertEqual([self.read(path.read_bytes()) for path in files], [binary(name)] * 4)

    def test_linux(self):
        steps = self.override("linux", "--connector", "card1-eDP-1", "--distribution=other")
        self.assertHolds(
            steps, "drm.edid_firmware=eDP-1:edid/AUO223E.bin", "update-initramfs", "dracut"
        )
        self.assertEqual(Path("out/AUO223E.bin").read_bytes(), binary("B140RTN02.2"))

    def test_each_distribution_gets_only_its_own_steps(self):
        tools = {
            "debian": "update-grub && update-initramfs",
            "fedora": "grubby",
            "arch": "mkinitcpio",
            "ostree": "rpm-ostree",
            "nixos": "nixos-rebuild",
            "raspberrypi": "cmdline.txt",
        }
        for name in tools:
            steps = self.override("linux", "--connector=DP-2", "--distribution", name)
            self.assertEqual([other for other in tools if tools[other] in steps], [name])
            self.assertHolds(steps, "DP-2:edid/AUO223E.bin", "black", "To undo", "md5sum")
            self.assertEqual("boot menu" in steps, name != "raspberrypi")
            self.execute(
                ["sh", "-n"], stdin="\n".join(re.findall(r"^ {7,}.*", steps, re.M)).encode()
            )

    def test_the_pis_command_line_keeps_other_displays(self):
        def run(connector, pattern):
            steps = self.override("linux", "--connector", connector, "--distribution=raspberrypi")
            script = "\n".join(re.findall(pattern, steps, re.M)).replace("/boot/firmware/", "")
            self.execute(["sh", "-ec", script])
            return Path("cmdline.txt").read_text()

        install, undo = r"^ +(sed 's.*\n.*|cp .*)", r"^ +(sed -i.*\n.*)"
        one, two = (f"HDMI-A-{n}:edid/AUO223E.bin" for n in (1, 2))
        self.file("cmdline.txt", "rootwait\n")
        run("HDMI-A-1", install)
        self.assertEqual(run("HDMI-A-2", install), f"rootwait drm.edid_firmware={two},{one}\n")
        self.assertEqual(run("HDMI-A-1", undo), f"rootwait drm.edid_firmware={two}\n")
        self.assertEqual(run("HDMI-A-2", undo), "rootwait\n")

    def test_windows_takes_each_instance_from_the_registrys_text(self):
        key = "HKEY_LOCAL_MACHINE\\SYSTEM\\CurrentControlSet\\Enum\\DISPLAY\\{}\\Device Parameters"
        found = {
            "XYZ0001\\1&0": "crt",
            "AUO223E\\4&1a&0&UID25": "B140RTN02.2",
            "AUO223E\\4&1a&0&UID2": "B140RTN02.2",
        }
        text = "".join(
            f"{key.format(path)}\r\n    EDID    REG_BINARY    {binary(name).hex()}\r\n\r\n"
            for path, name in found.items()
        )
        self.edid(
            "override", "--os=windows", "--select=2", "-o", "out", self.file("query.txt", text)
        )
        self.assertEqual(
            re.findall(r"DISPLAY.(.*).Device", Path("out/AUO223E.reg").read_text()), list(found)[1:]
        )

    def test_windows_gets_a_blank_extension_where_the_display_has_one(self):
        self.override("windows", "--display", document("laptop"))
        edid = self.read(next(Path("out").glob("*.reg")).read_bytes())
        self.assertEqual(
            (edid[:127], edid[128:255]),
            (binary("B140RTN02.2")[:126] + b"\1", b"\2\3\4" + bytes(124)),
        )

    def test_a_mac_that_gives_only_a_uuid_gets_advice(self):
        paste = b'| "EDID UUID" = "10ACA241-0000-0000-1C1E-0104B53C2278"\n'
        self.assertIn("Linux or Windows", self.edid("check", "-", stdin=paste, status=2).err)
        self.assertIn("Command-R", self.override("macos"))

    def test_windows_has_a_value_for_each_block(self):
        self.override(
            "windows", "--display", document("B140RTN02.2"), "--instance", "4&1a&0", name="laptop"
        )
        inf, reg = (
            Path(f"out/AUO223E.{ending}").read_text().replace("\\\n", "")
            for ending in ("inf", "reg")
        )
        self.assertHolds(inf, "MONITOR\\AUO223E", "Class=Monitor")
        self.assertIn("\\AUO223E\\4&1a&0\\Device Parameters\\EDID_OVERRIDE]", reg)
        for text, pattern in (
            (inf, r'HKR,EDID_OVERRIDE,"(\d)",0x01,(.*)'),
            (reg, r'"(\d)"=hex:(.*)'),
        ):
            values = [
                (int(n), bytes(int(cell, 16) for cell in row.split(",")))
                for n, row in re.findall(pattern, text)
            ]
            self.assertEqual(values, list(enumerate(blocks(binary("laptop")))))

    def test_macos_has_a_plist(self):
        self.override("macos")
        self.assertEqual(
            plistlib.loads(Path("out/DisplayVendorID-6af/DisplayProductID-223e").read_bytes()),
            {
                "DisplayVendorID": 0x06AF,
                "DisplayProductID": 0x223E,
                "IODisplayEDID": binary("B140RTN02.2"),
            },
        )

    def test_names_stay_text_in_the_steps(self):
        folder = "it's $(here); now"
        line = re.search(r"install -D .*", self.override("linux", folder=folder))[0]
        self.assertEqual(shlex.split(line)[-2], f"{folder}/AUO223E.bin")
        self.edid(
            "override", "--os", "linux", "--connector", "a b", "-o", "x", document("crt"), status=2
        )

    def test_a_damaged_edid_is_refused(self):
        self.edid(
            "override",
            "--os",
            "linux",
            "-o",
            "out",
            "-",
            stdin=changed(binary("crt"), {20: 1}),
            status=1,
        )
        self.assertFalse(Path("out").exists())
