"""Field values and timings against what edid-decode prints for the same bytes."""

import json
import re
from collections import Counter

from corpus.shared import SharedCase, declared, every_row, printed_by_edid_decode
from corpus.summary import Summary  # Its test runs here, to share what edid-decode prints.
from support import SAMPLED, needs, some

TIMING = (
    r"DTD[ \d]*: +(\d+)x(\d+)(i?) .* ([\d.]+) MHz.*\n"
    r" +Hfront +(\d+) Hsync +(\d+) Hback +(-?\d+).*\n +Vfront +(\d+) Vsync +(\d+) Vback +(-?\d+)"
)


def records(value, *types):
    """Every record of those types, at any depth, in the order stored."""
    children = (
        value.values() if isinstance(value, dict) else value if isinstance(value, list) else []
    )
    own = [value] if isinstance(value, dict) and value.get("type") in types else []
    return own + [record for child in children for record in records(child, *types)]


def numbers(pattern, text):
    return [float(n) for match in re.finditer(pattern, text) for n in match.groups()]


def values(found, *path):
    for key in path:
        found = [record[key] for record in found if key in record]
    return found


def detailed(edid):
    wide = [
        timing
        for block in records(edid, "timings_i", "timings_vii")
        for timing in block.get("timings", [])
    ]
    for timing in records(edid, "timing") + wide:
        axes = timing["horizontal"], timing["vertical"]
        # edid-decode calls a slow clock invalid, and has its own way of showing two fields.
        if timing["pixel_clock_khz"] >= 10000 and "interlaced" not in timing:
            yield (
                *(axis["active"] for axis in axes),
                timing["pixel_clock_khz"],
                *(
                    part
                    for a in axes
                    for part in (
                        a["front_porch"],
                        a["sync"],
                        a["blanking"] - a["front_porch"] - a["sync"] - 2 * a.get("border", 0),
                    )
                ),
            )


def printed_detailed(text):
    named = "".join(
        block for block in text.split("-------") if "Video Timing Extension" not in block
    )
    for width, height, interlaced, clock, *parts in re.findall(TIMING, named):
        if float(clock) >= 10 and not interlaced:
            yield (int(width), int(height), round(float(clock) * 1000), *map(int, parts))


def comparisons(edid, text):
    """Yields a name, our numbers, edid-decode's, and how far apart rounding may put them."""
    base = text.split("-------")[0]
    product, size = edid["product"], edid.get("size_cm", {})
    yield "version", [float(edid["version"])], numbers(r"Revision: (\d\.\d+)", base), 0
    yield "product", [int(product["code"], 16)], numbers(r"  Model: (\d+)", base), 0
    yield "serial", [product["serial"]], numbers(r"    Serial Number: (\d+)", base) or [0], 0
    yield "year", [product["year"]], numbers(
        r"(?:Made in|Model year): (?:week \d+ of )?(\d+)", base
    ), 0
    yield "maker", [*product["manufacturer"].encode()], [
        *re.search(r"Manufacturer: (...)", base)[1].encode()
    ], 0
    yield "size", list(size.values()) if all(size.values()) else [], numbers(
        r"image size: (\d+) cm x (\d+)", base
    ), 0
    yield "gamma", [edid["gamma"]] * (edid["gamma"] != "unspecified"), numbers(
        r"\n    Gamma: ([\d.]+)", base
    ), 0
    depth = edid["input"].get("bit_depth")
    yield "depth", [depth] * isinstance(depth, int), numbers(
        r"primary color channel: (\d+)", base
    ), 0
    points = [n for point in edid["chromaticity"].values() for n in point.values()]
    yield "chromaticity", points, numbers(
        r"\n    (?:Red  |Green|Blue |White): ([\d.]+), ([\d.]+)", base
    ), 0.0006
    ranges = [
        n
        for r in records(edid["descriptors"], "range_limits")
        for n in (*r["vertical_hz"].values(), *r["horizontal_khz"].values())
    ]
    # With a reserved byte set, we keep the descriptor raw.
    if not any(raw["hex"][6:8] == "fd" for raw in records(edid["descriptors"], "raw")):
        yield "ranges", ranges, numbers(r"ranges.*: (\d+)-(\d+) Hz V, (\d+)-(\d+) kHz", base), 0
    tmds = [n for n in values(records(edid, "hdmi"), "max_tmds_mhz") if n]
    yield "tmds", tmds, [n for n in numbers(r"Maximum TMDS clock: (\d+)", text) if n], 0
    for key, label in (("max_nits", "max"), ("max_average_nits", "max frame-average")):
        nits = values(records(edid, "hdr_static"), key)
        yield key, nits, numbers(rf"content {label} luminance: \d+ \(([\d.]+)", text), 0.5
    freesync = [n for r in records(edid, "freesync") for n in r["refresh_hz"].values()]
    yield "freesync", freesync, numbers(
        r"\(AMD\).*\n.*\n.*Minimum Refresh Rate: (\d+) Hz\n.*Rate: (\d+)", text
    ), 0
    adaptive = [
        n
        for b in records(edid, "adaptive_sync")
        for r in b.get("ranges", [])
        for n in (r["min_hz"], r["max_hz"])
    ]
    yield "adaptive sync", adaptive, numbers(
        r"Min Refresh Rate: (\d+) Hz\n.*Max Refresh Rate: (\d+)", text
    ), 0
    channels = [
        f["channels"]
        for b in records(edid, "audio")
        for f in b.get("formats", [])
        if f.get("format") == "lpcm"
    ]
    yield "audio", channels, numbers(r"Linear PCM.*\n.*Max channels: (\d+)", text), 0
    tiles = [n for b in records(edid, "tiling", "tiling_v1") for n in b["resolution"].values()]
    yield "tiling", tiles, numbers(r"Tile resolution: (\d+)x(\d+)", text), 0
    yield "timings", sum(sorted(detailed(edid)), ()), sum(sorted(printed_detailed(text)), ()), 0


@needs("edid-decode")
class Oracle(SharedCase):
    def test_values_agree(self):
        edids = [declared(row.edid) for row in self.well_formed(some(every_row()))]
        printed = printed_by_edid_decode(tuple(edids))
        compared, differences = Counter(), []
        for edid, text, theirs in zip(edids, self.documents(edids), printed):
            for name, ours, expected, slack in comparisons(json.loads(text), theirs):
                compared[name] += bool(ours)
                if len(ours) != len(expected) or any(
                    abs(a - b) > slack for a, b in zip(ours, expected)
                ):
                    differences.append((name, ours, expected, edid.hex()))
        self.share("EDIDs compared with edid-decode", len(edids), len(every_row()))
        self.assertEqual(Counter(name for name, *_ in differences), {}, differences[:3])
        self.assertLessEqual(list(compared.values()).count(0), 2 * SAMPLED)

    def test_the_tables_of_codes_agree(self):
        def printed(option):
            text = self.execute(["edid-decode", option]).out
            return re.findall(
                r"^(?:VIC|DMT) +(\w+): +(\d+x\d+i?) +([\d.]+) Hz.* ([\d.]+) MHz", text, re.M
            )

        def listed(extension):
            modes = self.edid(
                "edit", self.file("a.json", json.dumps({"extensions": [extension]})), stdin="modes"
            ).out
            return re.search(r"(\d+x\d+i?) at ([\d.]+) Hz +([\d.]+) MHz", modes).groups()

        vics, dmts = printed("--list-vics"), [
            row for row in printed("--list-dmts") if int(row[0], 16) <= 80
        ]
        cases = [
            (row, {"type": "cta", "blocks": [{"type": "video", "modes": [{"vic": int(row[0])}]}]})
            for row in vics
        ]
        cases += [
            (
                row,
                {"type": "displayid", "blocks": [{"type": "dmt_modes", "ids": [int(row[0], 16)]}]},
            )
            for row in dmts
        ]
        self.assertGreater(len(cases), 230)
        for (code, size, hertz, clock), extension in some(cases):
            with self.subTest(code=code):
                ours = listed(extension)
                self.assertEqual((ours[0], float(ours[2])), (size, float(clock)))
                self.assertAlmostEqual(float(ours[1]), float(hertz), delta=0.006)
