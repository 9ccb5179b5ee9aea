"""Modes and values against the reports of edid-decode 1.33 on its own samples."""

import json
import re

from corpus.shared import SHARED, SharedCase, needs_folder
from corpus.test_oracle import numbers, records, values
from support import BUILD, modes_of

SAMPLES = sorted((SHARED / "reference").glob("*.bin"))
TIMING = (
    r"^ +\S[^:\n]*: +(\d+)x(\d+)(i?) +([\d.]+) Hz.* ([\d.]+) MHz.*\n"
    r" +Hfront +(\d+) Hsync +(\d+) .*?(?:Hborder (\d+))?\n +Vfront +(\d+) Vsync +(\d+) .*?(?:Vborder (\d+))?$"
)
# The sizes at which the two differ, for a known reason.
KNOWN = {
    "elo-4600l-hdmi": {(32, 0)},  # The report shows a timing with no lines as hex.
    "hp-lp2275w-dp": {(1600, 1000)},  # It takes GTF, though the range limits name CVT.
    "kds-vs555-vga": {(640, 480)},  # It gives no timing for a standard timing before EDID 1.2.
    "vesa-edid-1.1": {(640, 480)},
}


def report(sample):
    """The blocks, without the summaries that follow, and without lists that only point at modes."""
    text = sample.with_suffix(".txt").read_text(errors="replace")
    text = re.split(
        r"^(?:Preferred Video Timing|Native Video Resolution.* if|edid-decode )", text, flags=re.M
    )[0]
    return re.sub(
        r"^  (YCbCr 4:2:0 Capability|Video Format Pref|Native Video).*\n(    .*\n)*",
        "",
        text,
        flags=re.M,
    )


def printed_modes(text):
    """A border counts as part of the front porch."""
    for width, height, i, _, mhz, *rest in re.findall(TIMING, text, re.M):
        n = [int(figure or 0) for figure in rest]
        yield int(width), int(height), bool(i), round(float(mhz) * 1000), n[0] + n[2], n[1], n[
            3
        ] + n[5], n[4]


def figures(mode):
    size = mode.across.active, mode.down.active << mode.interlaced
    syncs = [n for axis in (mode.across, mode.down) for n in (axis.front + axis.border, axis.sync)]
    return *size, bool(mode.interlaced), mode.khz, *syncs


def points(block):
    colors = block["chromaticity"].values()
    return [n for p in colors for n in (p["x"], p["y"] + p.get("add_to_y", 0))]


def comparisons(edid, text):
    """Yields a name, our numbers, the report's, and how far apart rounding may put them."""

    def both(pattern, types, *path, slack=0):
        return pattern, values(records(edid, *types.split()), *path), numbers(pattern, text), slack

    dolby = "dolby_vision_0 dolby_vision_1 dolby_vision_1_short dolby_vision_2"
    yield "dolby points", [n for b in records(edid, *dolby.split()) for n in points(b)], numbers(
        r"[RGBW]x, [RGBW]y: ([\d.]+), ([\d.]+)", text
    ), 0.004
    yield both(r"Target Max PQ(?: v2)?: (\d+)", dolby, "max_pq")
    yield both(r"Target Min PQ(?: v2)?: (\d+)", dolby, "min_pq")
    yield both(r"Target Max Luminance: (\d+)", dolby, "max_nits")
    yield both(r"Target Min Luminance: ([\d.]+)", dolby, "min_nits", slack=0.002)
    yield both(r"Backlt Min Luma: (\d+)", dolby, "backlight_min_nits")
    yield both(r"Audio Data Block \(Dolby.*\n +Version: (\d)", "dolby_audio", "version")
    yield both(r"Application Version: (\d)", "hdr10_plus", "version")
    yield both(r"Overlapping an Adjacent Panel: (\d+)", "vesa", "overlap")
    yield both(r"Frame Rate Range: (\d+)", "vesa_device", "refresh_hz")
    yield both(r"Audio Delay: (\d+)", "vesa_device", "audio_delay_ms")
    yield both(r"Primary 5: +([\d.]+)", "vesa_device", "primary_5", "x", slack=0.001)
    yield both(r"White transfer characteristics: (\d+)", "vesa_transfer", "first")
    yield both(r"Interocular Angle: ([\d.]+)", "headset", "interocular_rad", slack=0.0002)
    yield both(r"Left FoV Down: ([\d.]+)", "headset", "left_view", "down", slack=0.0002)
    yield both(r"HMD Serial Number: (\d+)", "headset_layer", "serial")
    for group, label in (("latency", " {}"), ("interlaced_latency", "Interlaced {}")):
        for key in ("video", "audio"):
            name = label.format(key if "I" in label else key.title())
            ours = [n for n in values(records(edid, "hdmi"), group, f"{key}_ms") if n != "unknown"]
            yield name, ours, numbers(rf"{name} latency: (\d+)", text), 0
    ids = [int(id, 16) for id in values(records(edid, "container_id"), "id")]
    printed = re.findall(r"ContainerID Data Block:\n +Container ID: (\S+)", text)
    yield "container", ids, [int(id.replace("-", ""), 16) for id in printed], 0
    depths = values(records(edid, "parameters"), "bit_depth")
    printed = re.findall(r"Native Color Depth: (\w+)", text)
    yield "depth", [0 if n == "undefined" else n for n in depths], [
        0 if n == "Not" else int(n) for n in printed
    ], 0


@needs_folder("reference")
class Reference(SharedCase):
    def sound_samples(self):
        """The two programs recover differently from damage."""
        verdicts = self.verdicts([sample.read_bytes() for sample in SAMPLES])
        damage = {"missing-block", "extra-blocks", "cta-length", "displayid-length"}
        return [
            s for s, v in zip(SAMPLES, verdicts) if not damage & {f["rule"] for f in v["findings"]}
        ]

    def test_the_modes_agree(self):
        samples = self.sound_samples()
        self.assertGreater(self.share("reference samples compared", len(samples), 148), 90)
        for sample, modes in zip(samples, modes_of(samples)):
            ours, theirs = set(map(figures, modes)), set(printed_modes(report(sample)))
            differing = {mode[:2] for mode in ours ^ theirs}
            with self.subTest(sample=sample.name):
                self.assertEqual(differing, KNOWN.get(sample.stem, set()))

    def test_the_values_agree(self):
        samples, compared, names = self.sound_samples(), set(), set()
        for sample, text in zip(samples, self.documents([s.read_bytes() for s in samples])):
            for name, ours, theirs, slack in comparisons(json.loads(text), report(sample)):
                names.add(name)
                compared |= {name} if ours else set()
                with self.subTest(sample=sample.name, name=name):
                    self.assertEqual(len(ours), len(theirs))
                    for a, b in zip(ours, theirs):
                        self.assertLessEqual(abs(a - b), slack, (ours, theirs))
        self.assertEqual(names - compared, set())

    def test_every_decoded_block_has_fields_both_ways(self):
        edids = [sample.read_bytes() for sample in SAMPLES]
        lines = "".join(edid.hex() + "\n" for edid in edids)
        self.assertEqual(self.execute([BUILD / "tests/round-trip"], stdin=lines).out, lines)
        raw = {
            block.get("name")
            for text in self.documents(edids)
            for extension in json.loads(text).get("extensions", [])
            for block in records(extension.get("blocks"), "raw")
        }
        self.assertEqual(raw, set())
