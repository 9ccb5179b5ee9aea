"""`explain` on real EDIDs: its causes, its fixes, and its agreement with tests/drivers.py."""

import json

import drivers
from corpus.shared import SHARED, SharedCase, declared, every_row, needs_folder, rows
from support import answer_of

SYSTEMS = "amdgpu i915 nvidia raspberrypi desktop".split()
TOPICS = "modes audio hdr vrr color size identity".split()


class Explain(SharedCase):
    def explained(self, edids):
        asked = [f"--about={topic}" for topic in TOPICS[:-1]]
        return [
            json.loads(line)
            for line in self.on_all(edids, "explain", "--format=json", *asked).splitlines()
        ]

    def test_each_fix_turns_its_answer_to_yes_and_no_other_to_no(self):
        edids = [declared(row.edid) for row in every_row()]
        cases = [
            (edid, it["answers"], a)
            for edid, it in zip(edids, self.explained(edids))
            for a in it["answers"]
            if "fix" in a
        ]
        pairs = (
            lambda fix: " \t".join(fix)
            .replace("--even-timings", "--even-timings \t")
            .replace("--", "")
            .split(" \t")
        )
        results = self.edit_all([edid, *pairs(answer["fix"])] for edid, _, answer in cases)
        faults = []
        for (edid, before, answer), after in zip(
            cases, self.explained([new for new, _ in results])
        ):
            works = lambda answers, *key: (answer_of(answers, *key) or {}).get("works")
            own = [
                a
                for a in after["answers"]
                if a["topic"] == answer["topic"] and a["system"] in (answer["system"], "all")
            ]
            lost = [
                (t, s)
                for t in TOPICS
                for s in SYSTEMS[:3] + SYSTEMS[4:]
                if works(before, t, s) and works(after["answers"], t, s) is False
            ]
            faults += [(answer, lost, edid.hex())] * (
                bool(lost) or not any(a["works"] for a in own)
            )
        self.share("EDIDs with a fix", len({edid for edid, *_ in cases}), len(edids))
        self.assertLessEqual(
            {"--audio", "--hdr", "--vrr", "--even-timings"}, {a["fix"][0] for *_, a in cases}
        )
        self.assertEqual(faults, [])

    def test_panels_agree_with_the_drivers_and_get_few_noes(self):
        edids = [
            e
            for e in (declared(row.edid) for row in rows("panels"))
            if e[20] & 0x8F == 0x85 and e[19] == 4
        ]
        edids = [e for e, verdict in zip(edids, self.verdicts(edids)) if verdict["ok"]]
        for edid, it in zip(edids, self.explained(edids)):
            ours = [
                answer_of(it["answers"], *key)["works"]
                for key in (("vrr", "i915"), ("vrr", "amdgpu"), ("hdr", "desktop"))
            ]
            self.assertEqual(
                ours,
                [
                    drivers.i915_vrr(edid),
                    drivers.amdgpu_displayport_vrr(edid),
                    drivers.desktop_hdr(edid),
                ],
                edid.hex(),
            )

    @needs_folder("symptoms")
    def test_each_symptom_has_its_cause_in_the_first_lines(self):
        for name, words, cause in (
            ("symptoms/no-audio-formats", "", "no audio block"),
            ("symptoms/no-hdmi-block", "", "no HDMI block"),
            ("symptoms/odd-timing", "", "odd horizontal figure"),
            ("symptoms/hdr-inside-displayid", "", "inside DisplayID"),
            ("symptoms/vrr-without-freesync", "", "48 to 60 Hz, but not in a FreeSync block"),
            ("symptoms/tiny-size", "", "305 DPI"),
            (
                "symptoms/two-60hz-modes",
                "",
                "prefers 2880x1920 at 60.00 Hz; 120 Hz is only in an extension",
            ),
            ("symptoms/fast-panel", "", "the first 128 bytes offer 144 Hz"),
            ("symptoms/monitor-for-capture", "--link=150mhz", "more than this link carries"),
            (
                "damaged/rpi-cta-length",
                "",
                "this HDMI block, and so drives the display as DVI, with no sound",
            ),
        ):
            lines = self.edid("explain", *words.split(), SHARED / f"{name}.hex").out.splitlines()
            self.assertIn(cause, " ".join(" ".join(lines[1:4]).split()))
        self.assertNotIn("loses", self.edid("check", SHARED / f"{name}.hex", status=1).out)
