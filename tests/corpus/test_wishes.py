"""Each edit on real EDIDs: the wish holds and nothing else changes, as edid-decode reads them."""

import os
import random

from corpus.shared import SHARED, SharedCase, declared, in_parallel, needs_folder, rows
from reading import Reading
from support import SAMPLED, needs

SAMPLE = int(os.environ.get("EDID_SAMPLE", 30 if SAMPLED else 300))
FACTS = ("modes", "first", "also_420", "ycbcr", "audio", "vrr", "hdr")
# An edit must be made, unless the display or the wish rules it out in one of these ways.
FAIR_REFUSAL = (
    "the input is analog|no mode would be left|no sound progressive timing|has a broken timing"
    "|this EDID is older|every descriptor here is|so none would be left"
)


def remove_mode(before, chance):
    size = chance.choice(sorted(before.modes))[0]
    kept = {key: {m for m in getattr(before, key) if m[0] != size} for key in ("modes", "also_420")}
    moved = {"first": None} if not before.first or before.first[0] == size else {}
    lost_420 = {"ycbcr": None} if "4:2:0" in before.text else {}
    return f"--remove-mode={size}", {**kept, **moved, **lost_420}


def prefer(before, chance):
    size, hertz = mode = chance.choice(sorted(before.modes - before.only_420))

    def is_preferred(after):
        lines = [line for line in after.text.splitlines() if "preferred)" in line]
        return after.first == mode or any(size in line for line in lines)

    return f"--prefer={size}@{hertz}", {"first": is_preferred}


def add_rate(before, chance):
    hertz = chance.choice([40, 45, 48, 55, 65])
    return f"--add-rate={hertz}", {
        "modes": lambda after: before.modes <= after.modes
        and {rate for _, rate in after.modes - before.modes} <= {hertz}
        and hertz in {rate for _, rate in after.modes}
    }


def rgb_only(before, _):
    return "--rgb-only", {
        "ycbcr": set(),
        "also_420": set(),
        "modes": before.modes - before.only_420,
    }


def audio(_, chance):
    if chance.random() < 0.5:
        return "--audio=none", {"audio": set()}
    return "--audio=stereo", {
        "audio": lambda after: {a for a in after.audio if "Max" in a} == {"Max channels: 2"}
    }


def vrr(_, chance):
    if chance.random() < 0.5:
        return "--vrr=off", {"vrr": set()}
    return "--vrr=40-60", {
        "vrr": lambda after: after.vrr == {(40, 60)} or not after.vrr and ": 40-" in after.text
    }


def hdr(_, chance):
    if chance.random() < 0.5:
        return "--hdr=off", {"hdr": set(), "ycbcr": None}
    return "--hdr=600", {
        "hdr": lambda after: "ST2084" in after.hdr and "max luminance: 115 " in after.text
    }


def one_block(before, _):
    base = Reading(before.edid[:128])
    return "--one-block", {key: getattr(base, key) for key in FACTS}


def broken_facts(before, after, wish):
    """A wish gives a fact's new value, a test of it, or None if the fact is free to change."""
    for key in FACTS:
        expected = wish.get(key, getattr(before, key))
        if callable(expected):
            holds = expected(after)
        else:
            holds = expected is None or getattr(after, key) == expected
        if not holds:
            yield key


def worries(verdict):
    return {f["rule"] for f in verdict["findings"] if f["severity"] != "note"}


@needs("edid-decode")
class Wishes(SharedCase):
    def readings(self):
        chance = random.Random(11)
        picked = chance.sample(rows("monitors"), SAMPLE * 2 // 3)
        edids = [declared(row.edid) for row in picked + chance.sample(rows("panels"), SAMPLE // 3)]
        sound = [edid for edid, verdict in zip(edids, self.verdicts(edids)) if verdict["ok"]]
        return [reading for reading in in_parallel(Reading, sound) if reading.modes]

    def attempt(self, before, flag):
        result = self.edid("edit", flag, "--force", "-", stdin=before.edid, status=(0, 2))
        self.assertTrue(result.err, flag)
        if result.returncode:
            self.assertRegex(result.err, FAIR_REFUSAL, (flag, before.edid.hex()))
        return None if result.returncode else Reading(result.stdout)

    def test_each_wish_holds(self):
        readings = self.readings()
        known = self.verdicts([reading.edid for reading in readings])
        for make in (remove_mode, prefer, add_rate, rgb_only, audio, vrr, hdr, one_block):
            chance = random.Random(make.__name__)
            cases = [(before, *make(before, chance)) for before in readings]
            results = in_parallel(lambda case: self.attempt(*case[:2]), cases)
            done = [both for both in zip(cases, known, results) if both[2]]
            faults = []
            verdicts = self.verdicts([after.edid for *_, after in done])
            for ((before, flag, wish), old, after), new in zip(done, verdicts):
                broken = [*broken_facts(before, after, wish), *worries(new) - worries(old)]
                faults += [(flag, broken, before.edid.hex())] * bool(broken)
            with self.subTest(edit=make.__name__):
                self.share(f"{make.__name__} applies", len(done), len(cases))
                self.assertEqual(faults, [])

    @needs_folder("edits")
    def test_the_wishes_of_public_posts(self):
        def edited(name, *words):
            path = SHARED / "edits" / f"{name}.hex"
            before = Reading(self.read(path.read_bytes()))
            return before, Reading(self.edid("edit", *words, path).stdout)

        before, after = edited("monitor-with-420-map", "--remove-mode=720x480", "--vrr=40-120")
        self.assertEqual((after.also_420, after.vrr), (before.also_420, {(40, 120)}))
        self.assertEqual(len(after.edid), len(before.edid))
        _, after = edited("tv-with-4096", "--remove-mode=4096x2160", "--rgb-only")
        self.assertNotIn("4096x2160", after.text)
        self.assertEqual(after.ycbcr, set())
        _, after = edited("portrait-panel", "--add-rate=40")
        self.assertRegex(after.text, r"800x1280 +(40\.0|39\.9)\d+ Hz .* 118\.\d+ kHz")
        before, after = edited("base-block-only", "--one-block")
        self.assertEqual((after.edid[126], after.modes), (0, before.modes))
