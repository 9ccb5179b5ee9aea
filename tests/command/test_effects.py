"""An edit has its effect, or says that it will not."""

import json
import re

import drivers
from command.test_explain import AUDIO, FORUM, HDMI, LAPTOP, MONITOR
from reading import Reading
from support import Case, binary, changed, document, needs, sealed

PANEL, DELL = binary("B121EW03-V9"), binary("B140RTN02.2")


class Effects(Case):
    def edit(self, edid, *words, **options):
        return self.edid("edit", *words, "-", stdin=edid, **options)

    def test_it_says_where_a_wish_holds_and_where_not(self):
        result = self.edit(self.variant("monitor", HDMI, FORUM), "--vrr=48-75")
        self.assertHolds(
            result.err, "works for amdgpu, NVIDIA", "will not work on i915, Raspberry Pi"
        )
        self.assertEqual(
            (drivers.amdgpu_hdmi_range(result.stdout), drivers.forum_range(result.stdout)),
            ((48, 75), (48, 0)),
        )
        both = self.edid("generate", "--mode=1920x1080@120", "--interface=hdmi", "--vrr=48-120")
        self.assertEqual(
            (drivers.amdgpu_hdmi_range(both.stdout), drivers.forum_range(both.stdout)),
            ((48, 120), (48, 120)),
        )
        self.assertIn("will not work on i915", both.err)

    def test_a_range_below_the_fastest_mode_says_what_it_became(self):
        fast = self.edid("generate", "--mode=1920x1080@144").stdout
        self.assertHolds(self.edit(fast, "--vrr=40-60").err, "from 40 to 144 Hz", "i915 get 144")

    def test_warnings(self):
        continuous = sealed(changed(MONITOR, {0x18: MONITOR[0x18] | 1}))
        slow = self.edid("generate", "--mode=1920x1080@60", "--interface=hdmi").stdout
        plain = self.edid("generate", "--mode=1920x1080@60", "--interface=dp").stdout
        for edid, flag, warning in (
            (LAPTOP, "--hdr=off", "brightness keys"),
            (continuous, "--remove-mode=1024x768@60", "still there .* Linux adds it"),
            (slow, "--add-rate=100", "will not work on i915.* TMDS limit"),
            (plain, "--vrr=52-60", "span of more than 10 Hz"),
            (LAPTOP, "--prefer=2560x1600@165", "base block .* still prefers 2560x1600 at 60"),
            (MONITOR, "--one-block", "sound no longer works"),
            (
                changed(PANEL, {0x1F: 0}),
                "--name=Lid",
                "hides the damage for good. Run 'edid repair'",
            ),
        ):
            with self.subTest(flag=flag):
                self.assertRegex(self.edit(edid, flag).err, f"warning: .*{warning}")

    def test_a_smaller_preferred_mode_on_a_panel_needs_force(self):
        words = "--add-mode=1024x768@60", "--prefer=1024x768@60"
        refused = self.edit(LAPTOP, *words, status=1)
        self.assertEqual(refused.stdout, b"")
        self.assertHolds(refused.err, "i915", "--force")
        self.assertTrue(self.edit(LAPTOP, *words, "--force").stdout)
        self.assertTrue(self.edit(MONITOR, "--prefer=1024x768@60").stdout)

    def test_related_luminances(self):
        bright = self.edit(LAPTOP, "--hdr=800").stdout
        self.assertTrue(drivers.desktop_hdr(bright))
        self.assertEqual(bright[128:256], self.edit(bright, "--hdr=on").stdout[128:256])
        figures = json.dumps(self.decode(self.edit(bright, "--hdr=300").stdout))
        self.assertLessEqual(max(map(float, re.findall(r'_nits": ([\d.]+)', figures))), 303)
        self.assertEqual(
            self.summaries([self.edit(MONITOR, "--hdr=1000").stdout])[0]["max_average_nits"], 200
        )

    def test_room_is_made_before_the_edid_grows(self):
        full = self.variant(
            "monitor",
            HDMI,
            {"type": "video", "modes": [{"vic": 4}]},
            *[AUDIO] * 2,
            descriptors=json.loads(document("monitor").read_text())["descriptors"],
        )
        repeat = "--add-mode=74.25 1280 1390 1430 1650 720 725 730 750 +hsync +vsync"
        self.assertEqual(self.edit(full, repeat).stdout, full)
        whole = self.decode(full)
        axis = lambda *n: dict(zip(("active", "blanking", "front_porch", "sync"), n))
        timing = {
            "type": "timing",
            "pixel_clock_khz": 74250,
            "horizontal": axis(1280, 370, 110, 40),
            "vertical": axis(720, 30, 5, 5),
        }
        whole["extensions"][0]["descriptors"] = [timing] + [{"type": "dummy"}] * 4
        result = self.edit(self.read(json.dumps(whole)), "--add-rate=48", "--add-rate=50")
        self.assertEqual(len(result.stdout), 256)
        self.assertRegex(result.err, "(?s)only repeats a video code.*gave up an empty")

    def test_one_block_binds_the_later_edits(self):
        result = self.edit(PANEL, "--one-block", "--add-rate=50", "--add-rate=40")
        self.assertEqual(
            [d["type"] for d in self.decode(result.stdout)["descriptors"]],
            ["timing"] * 3 + ["text"],
        )
        self.assertIn('gave up the text "AUO"', result.err)
        self.assertIn("one block", self.edit(PANEL, "--one-block", "--audio=stereo", status=2).err)
        self.edit(DELL, "--one-block", "--add-rate=50", status=2)

    def test_a_faster_rate_trims_the_blanking_first(self):
        timings = self.decode(self.edit(PANEL, "--one-block", "--add-rate=62").stdout)[
            "descriptors"
        ]
        self.assertLessEqual(timings[1]["pixel_clock_khz"], timings[0]["pixel_clock_khz"])
        self.assertLess(timings[1]["horizontal"]["blanking"], timings[0]["horizontal"]["blanking"])

    def test_a_mode_that_is_there_changes_nothing(self):
        self.assertEqual(self.edit(MONITOR, "--add-mode=1920x1080@60").stdout, MONITOR)

    @needs("edid-decode")
    def test_each_place_follows(self):
        words = "--size=520x290", "--name=Desk", "--depth=12", "--serial=none"
        text = Reading(self.edit(MONITOR, *words).stdout).text
        self.assertHolds(
            text,
            "52 cm x 29 cm",
            "520.0 mm x 290.0 mm",
            "Product ID: Desk",
            "Name: 'Desk'",
            "DC_36bit",
            "overall: 12",
        )
        self.assertNotRegex(text, "597|Test 27|SN0001|123456")
        held = Reading(self.edit(MONITOR, "--link=hdmi1.4").stdout)
        self.assertEqual(held.first, ("2560x1440", 60))
        self.assertHolds(held.text, "dotclock 340 MHz")
        self.assertNotRegex(held.text, r"Character Rate|497\.75|966\.25|VIC  97")
        self.assertEqual(
            Reading(self.edit(LAPTOP, "--link=1xhbr2").stdout).modes, {("2560x1600", 30)}
        )

    def test_a_serial_in_a_raw_block_goes_too(self):
        edid = self.variant(
            "monitor", {"type": "raw", "hex": "6d112233" + b"SN0001".hex() + "40e20100"}
        )
        self.assertEqual(self.edit(edid, "--serial=none").stdout[0x88:0x92], b"000000" + bytes(4))

    def test_values_as_people_type_them(self):
        for typed, plain in (
            ("--add-rate=59,94", "--add-rate=59.94"),
            ("--add-rate=75 Hz", "--add-rate=75"),
            ("--remove-mode=1920×1080", "--remove-mode=1920x1080"),
            ("--vrr=OFF", "--vrr=off"),
            ("--set=gamma = 2,4", "--set=gamma=2.4"),
            ("--set=vertical hz min = 40", "--set=descriptors[1].vertical_hz.min=40"),
            ("--set=srgb=OFF", "--set=features.srgb=false"),
            (
                "--set=descriptors[0].horizontal.back_porch=100",
                "--set=descriptors[0].horizontal.blanking=180",
            ),
        ):
            with self.subTest(typed=typed):
                self.assertEqual(
                    self.edit(MONITOR, typed).stdout[:128], self.edit(MONITOR, plain).stdout[:128]
                )
        self.edit(MONITOR, "--hdr=1,000", status=2)

    def test_finding_a_field(self):
        self.assertHolds(
            self.edit(PANEL, "--set=front porch=4", status=2).err,
            "horizontal.front_porch",
            "vertical.front_porch",
        )
        named = self.edit(self.edit(PANEL, "--name=Lid").stdout, "--set=name = Desk").stdout
        self.assertIn(b"\xfc\0Desk\n", named)
        shell = "set vertical back porch = 20\nget descriptors[0].vertical.blanking\nget features"
        self.assertHolds(
            self.edid("edit", self.file("a", PANEL), stdin=shell).out,
            "blanking = 29",
            "srgb = false",
        )
        self.assertIn(
            "(not set: 720x400@70", self.edit(MONITOR, "--set=established_timings", status=2).err
        )

    def test_lenovos_descriptor_takes_the_preferred_timing_in_any_slot(self):
        timing, _, maker, model = json.loads(document("B121EW03-V9").read_text())["descriptors"]
        lenovo = {"type": "raw", "hex": "0000000f00810a32810a32140100" + "06af1438"}
        old = self.file(
            "old", self.variant("B121EW03-V9", descriptors=[timing, timing, lenovo, model])
        )
        new = self.file("new", self.variant("B121EW03-V9", descriptors=[maker, timing, model]))
        swapped = self.edid("swap", "-o", "-", old, new, status=(0, 1)).stdout
        self.assertEqual((swapped[0x5A + 7], swapped[0x36:0x48]), (60, PANEL[0x36:0x48]))
