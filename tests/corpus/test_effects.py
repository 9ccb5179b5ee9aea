"""Whether edits reach the systems, by tests/drivers.py and edid-decode, on seeded real EDIDs."""

import random
import re
import subprocess

import drivers
from corpus.shared import SHARED, SharedCase, declared, in_parallel, needs_folder, rows
from reading import Reading
from support import SAMPLED, needs

SAMPLE = 20 if SAMPLED else 400


def failures(edid):
    """edid-decode's, without their numbers. We never invent 640x480."""
    text = subprocess.run(
        ["edid-decode", "-s", "-c"], input=edid, capture_output=True
    ).stdout.decode(errors="replace")
    found = re.findall(r"^  (.*)", text.partition("\nFailures:")[2], re.M)
    return {re.sub(r"\d+", "N", line) for line in found if "640x480" not in line}


class Effects(SharedCase):
    def sample(self, tables, test, count=SAMPLE):
        edids = [declared(row.edid) for table in tables.split() for row in rows(table)]
        edids = [e for e in edids if len(e) == 128 * (1 + e[126]) and e[20] & 0x80 and test(e)]
        edids = random.Random(20).sample(edids, min(count, len(edids)))
        return [edid for edid, verdict in zip(edids, self.verdicts(edids)) if verdict["ok"]]

    def misses(self, what, least, edids, words, holds):
        """Requires that share of the results to hold, and returns the notes of the others."""
        results = self.edit_all([edid, *words] for edid in edids)
        missed = [
            (notes, old.hex())
            for old, (new, notes) in zip(edids, results)
            if not (new and holds(old, new))
        ]
        self.assertGreaterEqual(
            self.share(what, len(edids) - len(missed), len(edids)),
            least - 10 * (SAMPLED and least < 100),
            missed[:2],
        )
        return [notes for notes, _ in missed]

    def test_vrr_reaches_i915(self):
        panels = self.sample("panels", lambda e: e[19] == 4)
        for notes in self.misses(
            "vrr reaches i915", 85, panels, ["vrr", "40-60"], lambda _, e: drivers.i915_vrr(e)
        ):
            self.assertIn("i915", notes)

    def test_vrr_reaches_amdgpu_on_a_television(self):
        only_forum = (
            lambda e: drivers.forum_range(e)[0]
            and not drivers.amdgpu_hdmi_range(e)
            and e[20] & 15 != 5
        )
        holds = lambda _, e: drivers.amdgpu_hdmi_range(e) == (48, 60) and drivers.forum_range(
            e
        ) == (48, 0)
        self.misses(
            "vrr reaches amdgpu on HDMI",
            100,
            self.sample("monitors", only_forum),
            ["vrr", "48-60"],
            holds,
        )

    def test_vrr_off_stops_amdgpu(self):
        edids = self.sample(
            "panels monitors", lambda e: e[20] & 15 == 5 and drivers.amdgpu_displayport_vrr(e)
        )
        self.misses(
            "vrr off stops amdgpu",
            100,
            edids,
            ["vrr", "off"],
            lambda _, e: not drivers.amdgpu_displayport_vrr(e),
        )

    def test_hdr_inside_displayid_reaches_desktops(self):
        inside = lambda e: re.search(
            rb"(?s)\x81\0..*[\xe3-\xe6]\x06", drivers.extension(e, 0x70)
        ) and not drivers.desktop_hdr(e)
        self.misses(
            "hdr reaches desktops",
            100,
            self.sample("panels", inside),
            ["hdr", "500"],
            lambda _, e: drivers.desktop_hdr(e),
        )

    def test_no_average_is_above_the_peak(self):
        edids = self.sample("panels monitors", lambda e: b"\xe6\x06" in e[128:])
        results = [new for new, _ in self.edit_all([edid, "hdr", "400"] for edid in edids)]
        found = {(it["max_nits"], it["max_average_nits"] <= 400) for it in self.summaries(results)}
        self.assertEqual(found, {(400, True)})

    @needs("edid-decode")
    def test_no_failure_is_added(self):
        edids = self.sample("panels", lambda e: e[19] == 4, SAMPLE // 4) + self.sample(
            "monitors", bool, SAMPLE // 4
        )
        for words in ["hdr", "600"], ["audio", "stereo"], ["vrr", "40-60"]:
            results = [new for new, _ in self.edit_all([edid, *words] for edid in edids)]
            fresh = [e for e in edids + results if e and e not in getattr(self, "known", {})]
            self.known = getattr(self, "known", {}) | dict(zip(fresh, in_parallel(failures, fresh)))
            with self.subTest(words=words):
                self.misses(
                    f"{words[0]} adds no failure",
                    95,
                    edids,
                    words,
                    lambda old, new: self.known[new] <= self.known[old],
                )

    def test_a_rate_fits_the_blocks_that_there_are(self):
        edids = self.sample("monitors", lambda e: len(e) == 256 and drivers.hdmi_block(e))
        for rate in "48", "75":
            self.misses(
                f"{rate} Hz keeps 256 bytes",
                80,
                edids,
                ["add-rate", rate],
                lambda _, e: len(e) == 256,
            )

    def test_no_copy_of_a_serial_is_left(self):
        edids = [row.edid for row in rows("monitors")]
        for old, it, (new, _) in zip(
            edids, self.summaries(edids), self.edit_all([e, "serial", "none"] for e in edids)
        ):
            text = it["serial_text"].strip().encode()
            self.assertEqual(new[12:16], bytes(4))
            self.assertFalse(
                len(set(text)) > 4 and text in new and text.decode() not in it["name"], old.hex()
            )
            self.assertFalse(len(set(old[12:16])) == 4 and old[12:16] in new, old.hex())

    def test_each_edit_leaves_a_sound_edid(self):
        edids = self.sample("panels monitors", bool, 3 * SAMPLE)
        edits = "link=150mhz link=hdmi1.4 link=1xhbr diagonal=24 depth=10 name=Desk serial=A1234 even-timings= interface=hdmi add-mode=1024x600@50"
        for edit in edits.split():
            results = self.edit_all([edid, *edit.split("=")] for edid in edids)
            refusals = {notes.split("\t")[-1] for new, notes in results if not new}
            made = [new for new, _ in results if new]
            with self.subTest(edit=edit):
                self.assertEqual(
                    [
                        r
                        for r in refusals
                        if not re.search(
                            "no free descriptor|place for the bit depth|too slow for this", r
                        )
                    ],
                    [],
                )
                self.assertEqual(
                    [e.hex() for e, v in zip(made, self.verdicts(made)) if not v["ok"]], []
                )

    def test_a_swap_keeps_the_timings_first(self):
        chance, panels = random.Random(20), self.sample("panels", bool)
        is_timing = lambda edid: [d[:2] != bytes(2) for d in drivers.descriptors(edid)]
        crowded = self.sample(
            "panels",
            lambda e: sum(is_timing(e)) > 1 and is_timing(e) == sorted(is_timing(e), reverse=True),
        )

        def swap(n):
            pair = self.file(f"old{n}", chance.choice(panels)), self.file(f"new{n}", crowded[n])
            return is_timing(self.edid("swap", "--force", "-o", "-", *pair, status=(0, 1)).stdout)

        for order in in_parallel(swap, range(len(crowded) // 2)):
            self.assertEqual(order, sorted(order, reverse=True))


@needs("edid-decode")
@needs_folder("symptoms")
class Symptoms(SharedCase):
    def fixed(self, name, words):
        return Reading(
            self.edid("edit", *words.split(), SHARED / "symptoms" / f"{name}.hex").stdout
        )

    def test_one_command_fixes_each(self):
        self.assertTrue(drivers.has_sound(self.fixed("no-audio-formats", "--audio stereo").edid))
        self.assertTrue(drivers.has_sound(self.fixed("no-hdmi-block", "--interface hdmi").edid))
        figures = re.search(
            r"1366x768 .*\n +Hfront +(\d+) Hsync +(\d+) Hback +(\d+)",
            self.fixed("odd-timing", "--even-timings").text,
        )
        self.assertEqual([int(n) % 2 for n in figures.groups()], [0, 0, 0])
        hdr = self.fixed("hdr-inside-displayid", "--hdr 616").edid
        self.assertTrue(drivers.desktop_hdr(hdr))
        self.assertIn(
            drivers.cta_block(hdr, 7, b"\x06"),
            self.read((SHARED / "symptoms/hdr-inside-displayid.hex").read_bytes()),
        )
        vrr = self.fixed("vrr-without-freesync", "--vrr 48-60").edid
        self.assertEqual(
            (drivers.amdgpu_hdmi_range(vrr), drivers.forum_range(vrr)), ((48, 60), (48, 0))
        )
        sizes = re.findall(r"\d+ [cm]m x \d+", self.fixed("tiny-size", "--diagonal 23").text)
        self.assertEqual(sizes, ["51 cm x 29"] + ["509 mm x 286"] * 7)
        self.assertEqual(
            self.fixed("two-60hz-modes", "--remove-mode 2880x1920@60").modes, {("2880x1920", 120)}
        )
        fast = self.fixed("fast-panel", "--one-block --add-rate 60")
        self.assertEqual(
            (len(fast.edid), fast.modes), (128, {("2560x1440", 144), ("2560x1440", 60)})
        )
        capture = self.fixed(
            "monitor-for-capture", "--link 150mhz --remove-mode 1920x1080@60 --prefer 1920x1080@50"
        )
        self.assertEqual(capture.first, ("1920x1080", 50))
        self.assertLessEqual(max(float(n) for n in re.findall(r"([\d.]+) MHz", capture.text)), 150)
