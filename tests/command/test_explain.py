"""`edid explain`. The expected answers are those of the functions that docs/systems.md names."""

import json

from support import Case, answer_of, binary, changed, sealed

HDMI = {"type": "hdmi", "max_tmds_mhz": 300}
AUDIO = {"type": "audio", "formats": [{"rates_khz": [48], "bit_depths": [16]}]}
FORUM = {"type": "hdmi_forum", "max_tmds_mhz": 600, "vrr_hz": {"min": 48, "max": 120}}
MONITOR, LAPTOP = binary("monitor"), binary("laptop")


class Explain(Case):
    def answer(self, edid, topic, system="i915", *words):
        printed = self.edid(
            "explain", "--format=json", f"--about={topic}", *words, "-", stdin=edid
        ).out
        return answer_of(json.loads(printed)["answers"], topic, system)

    def assertFixed(self, edid, topic, system, fix):
        answer = self.answer(edid, topic, system)
        self.assertEqual((answer["works"], answer["fix"]), (False, fix))
        self.assertTrue(
            self.answer(self.edid("edit", *fix, "-", stdin=edid).stdout, topic, system)["works"]
        )

    def generated(self, *words):
        return self.edid("generate", *words).stdout

    def test_a_healthy_panel_has_no_no(self):
        lines = self.edid("explain", "-", stdin=binary("B140RTN02.2")).out.splitlines()
        self.assertLess(len(lines), 12)
        self.assertEqual([line for line in lines if line[18:21] == "no "], [])
        self.assertHolds("\n".join(lines), "Not claimed", "not tried on hardware", "(inferred)")

    def test_audio(self):
        self.assertFixed(self.variant("monitor", AUDIO), "audio", "amdgpu", ["--interface", "hdmi"])
        flag_only = [{"type": "cta", "basic_audio": True, "blocks": [HDMI]}]
        self.assertFixed(
            self.variant("monitor", extensions=flag_only), "audio", "i915", ["--audio", "stereo"]
        )
        rear = self.variant("monitor", HDMI, AUDIO, {"type": "speakers", "speakers": ["FC"]})
        self.assertFixed(
            rear, "audio", "raspberrypi", ["--set", "extensions[0].blocks[2].speakers=FL/FR, FC"]
        )
        self.assertTrue(self.answer(rear, "audio")["works"])
        self.assertNotIn("fix", self.answer(self.variant("monitor", HDMI), "audio"))
        self.assertNotIn("fix", self.answer(MONITOR, "audio", "i915", "--link=dvi"))

    def test_variable_refresh(self):
        television = self.variant("monitor", HDMI, FORUM)
        self.assertFixed(television, "vrr", "amdgpu", ["--vrr", "48-120"])
        self.assertEqual(
            [self.answer(television, "vrr", s)["works"] for s in ("nvidia", "i915")], [True, False]
        )
        self.assertFixed(LAPTOP, "vrr", "i915", ["--vrr", "60-165"])

    def test_hdr_is_fixed_only_as_far_as_it_is_claimed(self):
        self.assertNotIn("fix", self.answer(LAPTOP, "hdr", "desktop"))
        spaces = "extensions[0].blocks[3].spaces=bt2020_st2084"
        self.assertFixed(
            self.edid("edit", "--set", spaces, "-", stdin=LAPTOP).stdout,
            "hdr",
            "desktop",
            ["--hdr", "800"],
        )

    def test_who_drops_a_mode_and_who_adds_one(self):
        odd = self.generated("--mode=1366x768@60", "--timing=dmt", "--interface=hdmi")
        self.assertFixed(odd, "1366x768@60", "raspberrypi", ["--even-timings"])
        self.assertTrue(self.answer(odd, "1366x768@60")["works"])
        self.assertEqual(
            [self.answer(LAPTOP, "1280x800", s)["works"] for s in ("amdgpu", "i915")], [True, False]
        )
        continuous = sealed(changed(MONITOR, {0x18: MONITOR[0x18] | 1}))
        self.assertEqual(
            [self.answer(e, "1152x864@75")["works"] for e in (MONITOR, continuous)], [False, True]
        )
        self.assertTrue(self.answer(MONITOR, "1920x1080@59.94")["works"])
        self.assertIn(
            "4:2:0", self.answer(MONITOR, "3840x2160@60", "i915", "--link=hdmi1.4")["reason"]
        )
        self.assertIn("fixed rate link", self.answer(MONITOR, "2560x1440@240")["reason"])

    def test_each_link_ends_where_the_calculator_ends_it(self):
        """Tom Verbeure's video timings calculator. It has 8 GHz for HBR3, 1.64 for RBR and no FEC
        for UHBR, so the kernel's rates are up to 1.3% from those."""
        for link, gbps in (
            ("dvi", 3.96),
            ("hdmi1.4", 8.16),
            ("hdmi2.0", 14.4),
            ("hdmi2.1", 42.667),
            ("4xrbr", 5.248),
            ("2xhbr", 4.32),
            ("dp1.2", 17.28),
            ("dp1.4", 25.6),
            ("dp2.1", 77.576),
            ("150MHz", 3.6),
        ):
            for share, fits in (0.985, True), (1.015, False):
                mhz = round(gbps * 1000 / 24 * share, 2)
                edid = self.generated(f"--modeline={mhz} 4000 4008 4040 4080 3000 3003 3009 3100")
                reason = self.answer(edid, "modes", "nvidia", f"--link={link}")["reason"]
                self.assertEqual("more than this link" not in reason, fits, (link, reason))

    def test_the_links_of_each_mode(self):
        printed = self.edid("explain", "--about=modes", "-", stdin=MONITOR).out
        self.assertRegex(printed, r"3840x2160 at 60.00 Hz +594 +hdmi2.0 +hdmi2.1 +4:2:0")
        swap = self.edid("swap", self.file("a", LAPTOP), "a").out
        self.assertRegex(swap, "needs +4xhbr3 at 10 bits +4xhbr3 at 10 bits")

    def test_size(self):
        self.assertIn("108 DPI", self.answer(MONITOR, "size", "desktop")["reason"])
        for width, height, words in (
            (16, 9, "aspect ratio"),
            (0, 0, "missing"),
            (6, 3, "hard to believe"),
        ):
            edid = sealed(changed(MONITOR, {0x15: width, 0x16: height}))
            self.assertIn(words, self.answer(edid, "size", "desktop")["reason"])
            self.assertFixed(edid, "size", "desktop", ["--size", "597x336"])

    def test_displays_that_look_the_same(self):
        other = self.edid("edit", "--serial=SN0002", "-", stdin=MONITOR).stdout
        paths = [self.file(name, edid) for name, edid in zip("abc", (MONITOR, other, MONITOR))]
        lines = self.edid("explain", "--format=json", "--about=identity", *paths).out.splitlines()
        answers = [json.loads(line)["answers"][0] for line in lines]
        self.assertEqual([answer["works"] for answer in answers], [False, True, False])
        self.assertIn("from c", answers[0]["reason"])

    def test_damage_comes_first(self):
        for edid, works, words in (changed(MONITOR, {0x1F: 0}), False, "rejects"), (
            MONITOR[:128],
            None,
            "incomplete",
        ):
            answers = json.loads(self.edid("explain", "--format=json", "-", stdin=edid).out)[
                "answers"
            ]
            self.assertEqual((answers[0]["topic"], answers[0]["works"]), ("health", works))
            self.assertIn(words, answers[0]["reason"])
            self.assertIsNone(answer_of(answers, "audio", "i915")["works"])

    def test_the_reports_name_what_will_not_work(self):
        edid = self.variant("monitor", AUDIO)
        for format in "text", "html":
            printed = self.edid("decode", f"--format={format}", "-", stdin=edid).out
            self.assertRegex(printed, "Will not work.*sound")
            self.assertNotIn("nothing to worry", printed)
        self.edid("check", "-", stdin=edid)

    def test_bad_words_and_files(self):
        self.assertIn(
            "expected a topic", self.edid("explain", "--about=x", "-", stdin=MONITOR, status=2).err
        )
        self.assertIn(
            "expected a link",
            self.edid("explain", "--link=3xhbr", "-", stdin=MONITOR, status=2).err,
        )
        self.assertIn(
            "Test 27", self.edid("explain", "none", self.file("a", MONITOR), status=2).out
        )
