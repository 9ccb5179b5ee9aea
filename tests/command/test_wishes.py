"""Edits of the meaning, and generated displays, as Debian's edid-decode reads them."""

from reading import Reading
from support import Case, binary, changed, needs, sealed

MONITOR = binary("monitor")
PANEL = binary("B140RTN02.2")


@needs("edid-decode")
class Wishes(Case):
    def edit(self, edid, *words):
        result = self.edid("edit", *words, "-", stdin=edid)
        return Reading(result.stdout), result.err

    def generate(self, *words):
        result = self.edid("generate", *words)
        return Reading(result.stdout), result.err

    def test_the_420_map_follows_the_modes(self):
        before = Reading(MONITOR)
        self.assertTrue(before.also_420)
        for words, stdin in (
            (["--remove-mode", "1280x720"], ""),
            ([], "remove extensions[1].blocks[0].modes[1]\nwrite\n"),
        ):
            self.edid("edit", *words, self.file("a.bin", MONITOR), "-o", "b.bin", stdin=stdin)
            after = Reading((self.folder / "b.bin").read_bytes())
            self.assertEqual(before.modes - after.modes, {("1280x720", 60)})
            self.assertEqual(after.also_420, before.also_420)

    def test_an_interlaced_mode_is_named_as_it_is_printed(self):
        after, _ = self.edit(MONITOR, "--remove-mode", "1920x1080i@60")
        self.assertEqual(Reading(MONITOR).modes - after.modes, {("1920x1080i", 60)})

    def test_a_preferred_mode_that_moves_is_named(self):
        after, said = self.edit(MONITOR, "--remove-mode", "2560x1440")
        self.assertNotIn("2560x1440", {size for size, _ in after.modes})
        self.assertHolds(said, "warning: the preferred mode was 2560x1440")

    def test_prefer_keeps_the_other_modes(self):
        after, _ = self.edit(MONITOR, "--prefer", "1920x1080@60")
        self.assertEqual((after.first, after.modes), (("1920x1080", 60), Reading(MONITOR).modes))

    def test_a_faster_rate_is_called_an_overclock(self):
        after, said = self.edit(PANEL, "--add-rate", "75")
        self.assertIn(("1600x900", 75), after.modes)
        self.assertHolds(said, "overclock")

    def test_features_come_and_go(self):
        bare, _ = self.edit(MONITOR, "--rgb-only", "--audio=none", "--vrr=off", "--hdr=off")
        self.assertEqual([bare.ycbcr, bare.audio, bare.vrr, bare.hdr], [set()] * 4)
        full, _ = self.edit(bare.edid, "--audio=stereo", "--vrr=40-120", "--hdr=600")
        self.assertEqual(full.vrr, {(40, 120)})
        self.assertHolds(full.text, "Max channels: 2", "ST2084", "max luminance: 115 ")

    def test_a_missing_block_leads_to_one_block(self):
        cut = sealed(changed(PANEL, {126: 1}))
        self.assertHolds(self.findings(cut)["missing-block"]["message"], "--one-block")
        self.assertEqual(self.edit(cut, "--one-block")[0].edid, PANEL)

    def test_an_unknown_path_leads_to_the_edit(self):
        for path, way in (("vrr", "--vrr"), ("ycbcr444", "extensions[1].ycbcr444")):
            result = self.edid("edit", f"--set={path}=1", "-", stdin=MONITOR, status=2)
            self.assertHolds(result.err, way)

    def test_one_removed_mode_is_one_line_of_diff(self):
        after, _ = self.edit(MONITOR, "--remove-mode", "1920x1080i")
        lines = self.edid("diff", self.file("a", MONITOR), "-", stdin=after.edid, status=1).out
        self.assertEqual(
            [line[7:] for line in lines.splitlines() if "blocks[0]" in line],
            ["extensions[1].blocks[0].modes[2].vic: 5 -> (absent)"],
        )
        self.assertLess(len(lines.splitlines()), 6)

    def test_a_virtual_television(self):
        made, _ = self.generate("--interface=hdmi", "--mode=3840x2160@120", "--hdr=1000")
        self.edid("check", "--strict", "-", stdin=made.edid)
        self.assertHolds(made.text, "VIC 118", "ST2084", "Max Fixed Rate Link")

    def test_timings_from_boards(self):
        for text in (
            "hdmi_timings=480 0 2 41 2 272 0 2 10 2 0 0 0 60 0 9000000 3",
            '"480x272": 60 9000 480 482 523 525 272 274 284 286 0x48 0xa',
            "panel-timing { clock-frequency = <9000000>; hactive = <480>; vactive = <272>;"
            "hfront-porch = <2>; hsync-len = <41>; hback-porch = <2>; vfront-porch = <2>;"
            "vsync-len = <10>; vback-porch = <2>; hsync-active = <0>; vsync-active = <0>; };",
        ):
            made, said = self.generate("--modeline", text)
            self.assertHolds(said, "warning", "[timing-clock]")
            self.assertEqual(made.edid[54:66].hex(), "8403e02d10100e1002292a00")
            self.assertEqual(made.edid[71], 0x18)

    def test_a_raspberry_pi_has_1_for_a_positive_sync(self):
        """One CVT mode, as cvt prints it and as the Pi's firmware does."""
        by_cvt, _ = self.generate(
            "--modeline", "29.50 800 824 896 992 480 483 493 500 -hsync +vsync"
        )
        by_pi, _ = self.generate(
            "--modeline", "hdmi_timings=800 0 24 72 96 480 1 3 2 15 0 0 0 59 0 29500000 3"
        )
        self.assertEqual((by_cvt.edid[71], by_pi.edid[71]), (0x1C, 0x1C))

    def test_a_formula_outside_the_limits_leads_to_add_rate(self):
        _, said = self.generate("--from", self.file("a", MONITOR), "--mode=2560x1440@200")
        self.assertHolds(said, "warning:", "leaves the display's limits", "--add-rate")
