import json
from pathlib import Path

from support import Case, binary, changed, document, sealed

DELL, PLAIN = "B121EW04-V2", "B121EW03-V9"


class Swap(Case):
    def misfits(self, old, new):
        result = self.edid("swap", self.file("old", old), self.file("new", new), status=(0, 1))
        rows = [line.split()[0] for line in result.out.splitlines() if "MISFIT" in line]
        self.assertEqual(result.returncode, bool(rows))
        self.assertHolds(result.out, "connector", "voltage", "backlight")
        return rows

    def generate(self, words):
        return self.edid("generate", *words.split()).stdout

    def test_a_sibling_fits(self):
        self.assertEqual(self.misfits(binary(DELL), binary(PLAIN)), [])

    def test_each_misfit_is_named(self):
        old = self.generate("--mode 1920x1080@60 --diagonal 14")
        self.assertEqual(
            self.misfits(old, self.generate("--mode 1920x1080@60 --diagonal 15.6")), ["size"]
        )
        self.assertEqual(
            self.misfits(old, self.generate("--mode 1920x1080@144 --diagonal 14")),
            ["clock", "refresh"],
        )
        self.assertEqual(
            self.misfits(binary(DELL), binary("B140RTN02.2")),
            ["resolution", "size", "clock", "link"],
        )
        edp = {
            **self.decode(binary("B140RTN02.2")),
            "input": {"bit_depth": 8, "interface": "displayport"},
        }
        self.assertEqual(self.misfits(binary("B140RTN02.2"), json.dumps(edp)), ["link", "depth"])

    def test_the_result_has_the_old_papers_and_the_new_picture(self):
        report = self.edid("swap", document(DELL), document(PLAIN), "-o", "out.bin").out
        result, old, new = Path("out.bin").read_bytes(), binary(DELL), binary(PLAIN)
        self.assertEqual(
            (result[0x08:0x12], result[0x5A:0x65], result[0x6C:0x7E]),
            (old[0x08:0x12], old[0x5A:0x65], old[0x6C:0x7E]),
        )
        self.assertEqual(result[0x12:0x48], new[0x12:0x48])
        self.assertEqual(result[0x65:0x6C], b"B121EW0")
        self.assertHolds(report, "carried over: Dell part number", "made room")
        self.edid("check", "out.bin")

    def test_carried_fields_are_true_of_the_new_panel(self):
        self.edid("swap", document(DELL), document("B170UW01-V2"), "-o", "out.json", status=1)
        self.assertEqual(
            json.loads(Path("out.json").read_text())["descriptors"][3]["lvds_channels"], 2
        )

    def test_the_identity_alone(self):
        result = self.edid(
            "swap", "--identity-only", "--to", "bin", document(DELL), document(PLAIN)
        ).stdout
        self.assertEqual(result[:127], binary(DELL)[:0x12] + binary(PLAIN)[0x12:127])

    def test_damage_is_not_sealed_into_the_result(self):
        damaged = self.file("new.bin", changed(binary(PLAIN), {0x1F: 0}))
        self.edid("swap", document(DELL), damaged, "-o", "out.bin", status=1)
        self.assertFalse(Path("out.bin").exists())

    def test_the_timing_comes_first(self):
        panel = binary("B116XW03-V0")
        new = sealed(panel[:54] + bytes([0, 0, 0, 0x10]) + bytes(14) + panel[54:72] + panel[90:])
        old = document("B140RTN02.2")
        result = self.edid("swap", "--force", "--to=bin", old, "-", stdin=new, status=(0, 1))
        self.assertEqual(result.stdout[54:72], panel[54:72])

    def test_a_late_timing_is_kept_before_the_range_limits(self):
        panel = changed(binary("B116XW03-V0"), {0x18: 0x0B})
        dummy, timing = bytes([0, 0, 0, 0x10]) + bytes(14), panel[54:72]
        limits = bytes.fromhex("000000fd00 283d 1e50 0f 01 0a202020202020")
        new = sealed(panel[:54] + dummy + timing + limits + panel[108:])
        old = document("B140RTN02.2")
        result = self.edid("swap", "--to=bin", old, "-", stdin=new, status=(0, 1))
        self.assertEqual(result.stdout[54:90], timing + limits)

    def test_the_only_free_slot_goes_to_the_timing(self):
        panel, dell = binary("B116XW03-V0"), binary("B140RTN02.2")
        apple = bytes.fromhex("0000000100 0610 30 10 08 000000000000 0a20")
        old = self.file("old", sealed(dell[:72] + apple + dell[90:]))
        new = sealed(panel[:54] + bytes([0, 0, 0, 0x10]) + bytes(14) + panel[54:72] + panel[90:])
        self.edid("swap", old, "-", "-o", "out.bin", stdin=new, status=1)
        self.assertEqual(Path("out.bin").read_bytes()[54:72], panel[54:72])
