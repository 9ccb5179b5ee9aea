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
        steps = self.override("linux", "--connector", "card1-eDP-1")
        self.assertHolds(
            steps, "drm.edid_firmware=eDP-1:edid/AUO223E.bin", "update-initramfs", "dracut"
        )
        self.assertEqual(Path("out/AUO223E.bin").read_bytes(), binary("B140RTN02.2"))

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
