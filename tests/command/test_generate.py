import itertools
import json
import re

from support import PANELS, Case, binary, document, needs, some

SIZES = [
    (640, 480), (800, 600), (1024, 600), (1024, 768), (1280, 720), (1280, 768), (1280, 800),
    (1280, 1024), (1360, 768), (1366, 768), (1400, 1050), (1440, 900), (1600, 900), (1680, 1050),
    (1920, 1080), (1920, 1200), (2256, 1504), (2560, 1080), (2560, 1600), (2880, 1800),
    (3440, 1440), (3840, 2160), (5120, 1440), (7680, 4320), (800, 1280), (1080, 1920),
]  # fmt: skip
RATES = [30, 48, 50, 59.94, 60, 75, 85, 120, 144, 165, 240]
ORACLE = {"cvt": "--cvt", "cvt-rb": "--cvt", "cvt-rb2": "--cvt", "gtf": "--gtf"}
REDUCTION = {"cvt-rb": ",rb=1", "cvt-rb2": ",rb=2"}

# Clock in kHz and totals, for all channels together, from each datasheet's timing table.
TYPICAL = {
    "B121EW03-V9": (71110, 1440, 823),
    "B121EW04-V2": (71100, 1440, 823),
    "B116XW03-V0": (69300, 1456, 793),
    "B170UW01-V2": (157500, 2100, 1246),
    "B140RTN02.2": (110000, 1974, 928),
}


def total(axis):
    return axis["active"] + axis["blanking"]


class Generate(Case):
    def generate(self, *words):
        edid = self.edid("generate", *words).stdout
        self.edid("check", "--strict", "-", stdin=edid)
        return edid

    def modelines(self, edid):
        lines = self.edid("decode", "--format", "modeline", "-", stdin=edid).out.splitlines()
        return [line.split()[2:] for line in lines]

    def assertAgrees(self, formula, width, height, rate):
        request = f"w={width},h={height},fps={rate}{REDUCTION.get(formula, '')}"
        printed = self.execute(["edid-decode", ORACLE[formula], request]).out
        clock = float(re.search(r"([\d.]+) MHz", printed)[1])
        expected = []
        for active, parts in zip(
            (width, height), re.findall(r"front +(\d+) .sync +(\d+) .back +(\d+)", printed)
        ):
            expected += itertools.accumulate(map(int, parts), initial=active)
        if clock < 10 or len(expected) < 8 or len(set(expected[:4])) < 4:
            return  # The formula has no usable result there.
        edid = self.edid(
            "generate", "--timing", formula, "--mode", f"{width}x{height}@{rate}"
        ).stdout
        ours = self.modelines(edid)[-1]
        self.assertEqual(list(map(int, ours[1:9])), expected)
        self.assertAlmostEqual(float(ours[0]), clock, delta=0.0061)
        self.assertEqual(
            [word[0] for word in ours[9:]],
            [{"P": "+", "N": "-"}[p] for p in re.findall(r"pol (.)", printed)],
        )

    @needs("edid-decode")
    def test_formulas_agree_with_edid_decode(self):
        for formula, (width, height), rate in some(itertools.product(ORACLE, SIZES, RATES)):
            with self.subTest(formula=formula, mode=f"{width}x{height}@{rate}"):
                self.assertAgrees(formula, width, height, rate)

    @needs("edid-decode")
    def test_every_result_conforms(self):
        options = itertools.cycle(
            [[], ["--diagonal", "15.6"], ["--size", "294x166", "--one-block"]]
        )
        for formula, (width, height), version in some(
            itertools.product(ORACLE, SIZES, ("1.3", "1.4"))
        ):
            for rate in (60, 144):
                words = [
                    "--mode",
                    f"{width}x{height}@{rate}",
                    "--timing",
                    formula,
                    "--version",
                    version,
                    *next(options),
                ]
                with self.subTest(words=" ".join(words)):
                    edid = self.generate(*words)
                    if len(edid) == 128:
                        self.execute(["edid-decode", "--check"], stdin=edid)

    def test_the_options_are_stored(self):
        words = "--manufacturer AUO --product 0x223e --name Spare --depth 6 --diagonal 15.6"
        result = self.decode(
            self.generate("--mode", "1366x768@60", "--timing", "dmt", *words.split())
        )
        timing = result["descriptors"][0]
        self.assertEqual((timing["horizontal"]["active"], timing["pixel_clock_khz"]), (1366, 85500))
        self.assertEqual(
            (timing["horizontal"]["size_mm"], timing["vertical"]["size_mm"]), (345, 194)
        )
        self.assertEqual(
            (result["product"]["manufacturer"], result["product"]["code"]), ("AUO", "0x223e")
        )
        self.assertEqual(result["input"]["bit_depth"], 6)
        self.assertIn({"type": "name", "text": "Spare"}, result["descriptors"])

    def test_modelines_as_programs_write_them(self):
        figures = "173.00 1920 2048 2248 2576 1080 1083 1088 1120 -hsync +vsync"
        for line in (
            figures,
            f'Modeline "1920x1080_60.00"  {figures}',
            f'# 1920x1080 59.96 Hz (CVT 2.07M9) hsync: 67.16 kHz; pclk: 173.00 MHz\nModeline "a" {figures}',
            f"xrandr --newmode 1920x1080_60.00 {figures.upper()}",
            f'(II) modeset(0): Modeline "1920x1080"x60.0  {figures} (67.2 kHz eP)',
            "  1920x1080 (0x4b) 173.000MHz -HSync +VSync\n h: width  1920 start 2048 end 2248 total 2576 "
            "skew 0 clock 67.16KHz\n v: height 1080 start 1083 end 1088 total 1120 clock 59.96Hz",
        ):
            with self.subTest(line=line):
                self.assertEqual(
                    self.modelines(self.generate("--modeline", line)), [figures.split()]
                )

    def test_an_interlaced_modeline_comes_back(self):
        figures = "74.25 1920 2008 2052 2200 1080 1084 1094 1125 +hsync +vsync interlace"
        self.assertEqual(
            [w.lower() for w in self.modelines(self.generate("--modeline", figures))[0]],
            figures.split(),
        )

    def test_figures_alone_give_the_typical_timing(self):
        for name, expected in TYPICAL.items():
            figures = json.loads(document(name).read_text())["datasheet"]
            for left_out in ([], ["resolution"]):
                path = self.file(
                    "figures.json",
                    json.dumps(
                        {"datasheet": {k: v for k, v in figures.items() if k not in left_out}}
                    ),
                )
                timing = self.decode(self.generate("--figures", path))["descriptors"][0]
                self.assertEqual(
                    (
                        timing["pixel_clock_khz"],
                        total(timing["horizontal"]),
                        total(timing["vertical"]),
                    ),
                    expected,
                )
                self.assertEqual(timing["horizontal"]["active"], figures["resolution"]["width"])

    def test_a_big_mode_goes_into_displayid(self):
        result = self.decode(self.generate("--mode", "2560x1600@240"))
        wide = result["extensions"][0]["blocks"][-1]["timings"][0]
        self.assertGreater(wide["pixel_clock_khz"], 655350)
        self.assertTrue(wide["preferred"])
        self.assertEqual(result["descriptors"][0]["horizontal"]["active"], 2560)

    def test_one_block_says_what_it_drops(self):
        result = self.edid("generate", "--mode", "2560x1600@240", "--one-block")
        self.assertEqual(len(result.stdout), 128)
        self.assertIn("dropped 2560x1600 at 239", result.err)

    def test_many_modes_spill_over_several_blocks(self):
        words = [word for width, height in SIZES for word in ("--mode", f"{width}x{height}@60")]
        for version in ("1.3", "1.4"):
            lines = self.modelines(self.generate("--version", version, *words))
            self.assertEqual({(int(line[1]), int(line[5])) for line in lines}, set(SIZES))

    def test_two_rates_that_round_alike_are_both_kept(self):
        edid = self.generate(*"--timing cvt-rb2 --mode 1920x1080@60 --mode 1920x1080@59.94".split())
        self.assertEqual([line[0] for line in self.modelines(edid)], ["133.32", "133.19"])

    def test_rounding_is_reported(self):
        result = self.edid("generate", "--modeline", "71.114 1280 1328 1360 1440 800 803 809 823")
        self.assertIn("rounded from 71.114 to 71.11 MHz", result.err)

    def test_from_keeps_all_else(self):
        for name in PANELS:
            self.assertEqual(self.edid("generate", "--from", document(name)).stdout, binary(name))
        before = binary("B121EW03-V9")
        after = self.edid("generate", "--from", "-", "--mode", "1280x800@60", stdin=before).stdout
        self.assertEqual((after[:0x36], after[0x48:0x7F]), (before[:0x36], before[0x48:0x7F]))
        self.assertEqual(self.modelines(after)[0][0], "71.00")  # As DMT lists it.

    def test_from_says_when_the_edid_grows(self):
        result = self.edid("generate", "--from", document("B140RTN02.2"), "--mode", "1600x900@50")
        self.assertEqual(result.stdout[:126], binary("B140RTN02.2")[:126])
        self.assertIn("256 bytes", result.err)

    def test_from_keeps_a_conforming_edid_conforming(self):
        start = self.decode(self.generate(*"--mode 640x480 --version 1.3 --size 400x300".split()))
        start["descriptors"][0]["horizontal"][
            "size_mm"
        ] = 320  # A picture narrower than the screen.
        start["established_timings"] = ["640x480@60"]
        capability = {
            "type": "video_capability",
            "selectable_rgb_range": True,
            "it_scan": "underscan",
        }
        start["extensions"] = [{"type": "cta", "underscan": True, "blocks": [capability]}]
        grown = self.generate(
            "--from", self.file("a.json", json.dumps(start)), "--mode", "2560x1600@240"
        )
        self.assertEqual([grown[at] for at in (0x7E, 0x80, 0x81, 0x82)], [3, 0xF0, 0x02, 0x70])

    def test_from_puts_no_timing_where_a_block_overruns(self):
        panel = self.decode(binary("B140RTN02.2"))
        panel["extensions"] = [
            {"type": "raw", "hex": "02030a00681a00000101".ljust(254, "0") + "6d"}
        ]
        self.edid("generate", "--from", "-", "--mode", "1600x900@50", stdin=json.dumps(panel))

    def test_what_does_not_fit_is_refused(self):
        cases = {
            "--mode 1920x": "1920x",
            "--mode 70000x100@60": "70000",
            "--mode 1000x700@60 --timing dmt": "DMT",
            "--mode 800x600 --name FourteenLetter": "14 characters",
            "--mode 800x600 --manufacturer auo": "capital",
            "--mode 800x600 --product 65536": "65535",
            "--mode 800x600 --size 3000x10": "2554",
            "--mode 800x600 --version 1.3 --depth 8": "1.4",
        }
        for words, cause in cases.items():
            result = self.edid("generate", *words.split(), status=2)
            self.assertEqual(result.stdout, b"")
            self.assertIn(cause, result.err)
        self.edid("generate", "--modeline", "71 1280 1270 1360 1440 800 803 809 823", status=2)

    def test_a_new_breach_is_named_before_an_old_one(self):
        panel = self.decode(binary("B116XW03-V0"))
        hdmi = {"type": "hdmi", "physical_address": "1.0.0.0", "max_tmds_mhz": 100}
        panel["extensions"] = [{"type": "cta", "blocks": [hdmi]}]
        slow, fast = (
            self.edid("generate", "--from", "-", "--mode", mode, stdin=json.dumps(panel)).err
            for mode in ("1366x768@50", "1366x768@120")
        )
        self.assertIn("as the original did", slow)
        self.assertIn("[hdmi-clock]", fast)
        self.assertNotIn("as the original did", fast)

    def test_an_added_mode_brings_no_breach_where_the_size_or_the_timing_is_missing(self):
        panel = {**self.decode(binary("B116XW03-V0")), "established_timings": ["640x480@60"]}
        unsized = {**panel, "size_cm": {"width": 0, "height": 0}}
        untimed = {**panel, "descriptors": [{"type": "dummy"}]}
        for old in map(json.dumps, (unsized, untimed)):
            for mode in ("1366x768@50", "2560x1600@240"):
                with self.subTest(old=old, mode=mode):
                    new = self.edid("generate", "--from", "-", "--mode", mode, stdin=old).stdout
                    self.assertLessEqual(set(self.findings(new)), set(self.findings(old)))
