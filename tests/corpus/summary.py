"""Every member of the summary, against libdisplay-info's answers or edid-decode's."""

import csv
import re
import unittest
from collections import Counter

from corpus.shared import SHARED, SharedCase, declared, every_row, printed_by_edid_decode
from support import needs, some

TABLE = SHARED / "corpus/libdisplay-info.tsv"
COLORS = [f"{color}.{axis}" for color in ("red", "green", "blue", "white") for axis in "xy"]
SPACES = "xvYCC601 xvYCC709 sYCC601 opYCC601 opRGB BT2020cYCC BT2020YCC BT2020RGB".split()
VIC = 4


def plain(text):
    return re.sub(r"\\x[0-9a-f]{2}|[^ -~]", "?", text).rstrip()


def numbers(pattern, text):
    found = re.search(pattern, text)
    return [int(n, 0) for n in found.groups()] if found else None


def by_libdisplay_info(it, theirs):
    """Yields a member's name, our value and theirs."""
    has_number = lambda key: re.fullmatch(r"0x[0-9A-F]+|", theirs[key])
    yield "model", it["model"] if it["name"] else "", "" if has_number("model") else plain(
        theirs["model"]
    )
    yield "serial_text", it["serial_text"], "" if has_number("serial") else plain(theirs["serial"])
    yield "gamma", it["gamma"], round(float(theirs["gamma"]) * 100)
    yield "primaries", [it[c] * it["has_primaries"] for c in COLORS[:6]], [
        int(n) for n in theirs["primaries"].split()
    ]
    functions = it["transfer_functions"]
    flags = [
        functions >> 2 & 1,
        functions >> 3,
        it["takes_hdr_metadata"],
        it["colorimetry"] >> 7 & 1,
    ]
    yield "hdr", flags, [int(theirs[key]) for key in ("pq", "hlg", "type1", "bt2020_rgb")]
    nits = [float(theirs[key]) for key in ("max_nits", "max_average_nits", "min_nits")]
    ours = [it["max_nits"], it["max_average_nits"], it["min_micronits"] / 1e6]
    yield "nits", [
        b if abs(a - b) <= slack else a for a, b, slack in zip(ours, nits, (1, 1, 1e-4))
    ], nits
    yield "audio", [it["has_audio"], it["audio_channels"]], [
        theirs["audio_channels"] != "0",
        int(theirs["audio_channels"]),
    ]


def by_edid_decode(it, text):
    base = text.split("-------")[0]
    yield "manufacturer", it["manufacturer"], re.search(r"Manufacturer: (...)", base)[1]
    yield "product", [it["product"]], numbers(r"  Model: (\d+)", base)
    yield "serial", [it["serial"]], numbers(r"\n    Serial Number: (\d+)", base) or [0]
    yield "year", [it["year"]], numbers(r"(?:Made in|Model year): (?:week \d+ of )?(\d+)", base)
    yield "bit_depth", [it["bit_depth"]], numbers(r"primary color channel: (\d+)", base) or [0]
    white = re.search(r"White: ([\d.]+), ([\d.]+)", base).groups()
    yield "white", [it["white.x"], it["white.y"]], [320, 337] if "Default (sRGB)" in base else [
        round(float(n) * 1024) for n in white
    ]
    limits = [
        it[f"range_limits.{key}"]
        for key in "min_vertical_hz max_vertical_hz min_horizontal_khz max_horizontal_khz".split()
    ]
    yield "range_limits", limits, numbers(r"ranges.*: (\d+)-(\d+) Hz V, (\d+)-(\d+) kHz", base) or [
        0
    ] * 4
    squeezed = lambda texts: re.sub(r"[ ?]", "", plain("".join(dict.fromkeys(texts))))
    yield "name", squeezed([it["name"]]), squeezed(
        re.findall(r"Display Product Name: '(.*)'", base)
    )
    spaces = "".join(re.findall(r"Colorimetry Data Block:\n((?:    .*\n)*)", text)[:1]).split()
    yield "colorimetry", it["colorimetry"] & 127, sum(
        (n in spaces) << i for i, n in enumerate(SPACES[:7])
    )
    tile = [
        it[f"tile{key}"] for key in "s_across s_down _x _y _width _height _product _group".split()
    ]
    pattern = r"(?s)horizontal tiles: (\d+) Num vertical tiles: (\d+).*?location: (\d+), (\d+).*?resolution: (\d+)x(\d+).*?Code: (\d+).*?Number: (\d+)"
    yield "tile", tile, numbers(pattern, text) or [0] * 8
    maker = re.search(r"Tiled Display Manufacturer/Vendor ID: (.*)", text)
    yield "tile_manufacturer", it["tile_manufacturer"].upper(), maker[1].replace(
        "-", ""
    ) if maker else ""
    yield from among_those_printed(it, text, base)
    yield from traits(it, text)


def among_those_printed(it, text, base):
    """edid-decode prints every copy of these, and the summary must give one of them."""
    pairs = lambda pattern, scale=1: [
        [int(n) * scale for n in found] for found in re.findall(pattern, text)
    ]
    ranges = pairs(r"(?:VRRmin|Refresh Rate): (\d+) Hz\n.*(?:VRRmax|Rate): (\d+)")
    ranges += pairs(r"Bare Limits\): (\d+)-(\d+) Hz") * ("continuous frequency" in base)
    ranges = [
        [least, most or it["max_vrr_hz"]]
        for least, most in ranges
        + [[int(n), 0] for n in re.findall(r"VRRmin: (\d+) Hz\n(?!.*VRRmax)", text)]
        if 0 < least < (most or it["max_vrr_hz"])
    ]
    sizes = pairs(r"(\d+) mm x (\d+) mm") + pairs(r"image size: (\d+) cm x (\d+)", 10)
    sizes += [[0, 0]] * ("Maximum image size" not in base) + pairs(
        r"image size: (\d+) cm x (\d+)", 50
    ) * ("multiplied by 5" in text)
    clocks = [round(float(n) * 1000) for n in re.findall(r"DTD[ \d]*:.* ([\d.]+) MHz", text)]
    texts = [plain(found) for found in re.findall(r"Alphanumeric Data String: '(.*)'", base)]
    for name, ours, printed in (
        ("vrr", [it["min_vrr_hz"], it["max_vrr_hz"]], ranges or [[0, 0]]),
        ("size", [it["width_mm"], it["height_mm"]], sizes),
        ("preferred", it["preferred.pixel_clock_khz"], clocks or [0]),
        (
            "part_number",
            it["dell_part"] or it["part_number"],
            [t[:n] for t in texts for n in (5, 13)] + [""],
        ),
    ):
        yield name, ours, ours if ours in printed else printed


def traits(it, text):
    vics = lambda title: re.findall(
        r"VIC +(\d+):.*Hz +(\d+:\d+)(.*)",
        "".join(re.findall(rf"^  {title}.*\n(?:    .*\n)*", text, re.M)),
    )
    listed = vics("Video Data") + vics("YCbCr 4:2:0 Video")
    ours = [
        mode
        for mode in it["modes"]
        if mode[0] == VIC and str(mode[1]) in {vic for vic, *_ in listed}
    ]
    yield "aspect", {(m[1], m[4]) for m in ours}, {(int(vic), aspect) for vic, aspect, _ in listed}
    yield "native", {m[1] for m in ours if m[2]}, {
        int(vic) for vic, _, rest in listed if "native" in rest
    }
    mapped = vics("Video Data") if "All VDB SVDs" in text else vics("YCbCr 4:2:0 Capability Map")
    yield "ycbcr420", {m[1] for m in ours if m[3]}, {
        int(vic) for vic, *_ in mapped + vics("YCbCr 4:2:0 Video")
    }


# The members that may differ, when, and why. The test takes our value, theirs and edid-decode's text.
REASONS = [
    (
        "primaries",
        "they do not surround the white point, which libdisplay-info does not test",
        lambda ours, theirs, text: not any(ours),
    ),
    (
        "gamma",
        "libdisplay-info gives 2.2 for any sRGB display; edid-decode gives ours",
        lambda ours, theirs, text: theirs == 220 and f"Gamma: {ours / 100:.2f}" in text or not ours,
    ),
    (
        "hdr nits audio",
        "libdisplay-info reads less of DisplayID",
        lambda ours, theirs, text: "DisplayID Extension" in text
        and all(a >= b for a, b in zip(ours, theirs)),
    ),
    (
        "vrr",
        "Debian's edid-decode does not read FreeSync's rates above 255",
        lambda ours, theirs, text: ours[1] > 255 and "(AMD)" in text,
    ),
    (
        "preferred",
        "edid-decode shows no timing under 10 MHz",
        lambda ours, theirs, text: ours < 10000,
    ),
    (
        "part_number",
        "edid-decode takes Dell's descriptor for SPWG's, or stops at its revision",
        lambda ours, theirs, text: f"Maker P/N: '{ours}" in text
        or any(
            re.fullmatch("[0-9A-Z]{5}", t) or t and ours.startswith(t) and "?" in ours
            for t in theirs
        )
        or f"Manufacturer P/N: '{ours}" in text,
    ),
    (
        "name",
        "edid-decode stops at a byte that is not text",
        lambda ours, theirs, text: theirs in ours,
    ),
]


@needs("edid-decode")
@unittest.skipUnless(TABLE.exists(), "libdisplay-info's answers are not there")
class Summary(SharedCase):
    def test_every_difference_has_a_reason(self):
        with open(TABLE, errors="replace", newline="") as table:
            answers = {
                row["id"]: row
                for row in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE)
            }
        rows = self.well_formed(some(every_row()))
        edids = [declared(row.edid) for row in rows]
        reasons, unexplained = Counter(), {}
        for row, it, text in zip(rows, self.summaries(edids), printed_by_edid_decode(tuple(edids))):
            compared = [*by_edid_decode(it, text)]
            compared += by_libdisplay_info(it, answers[row.name]) if row.name in answers else []
            for name, ours, theirs in compared:
                if ours == theirs:
                    continue
                found = [
                    why
                    for names, why, test in REASONS
                    if name in names.split() and test(ours, theirs, text)
                ]
                reasons.update(found[:1])
                if not found:
                    unexplained.setdefault(name, []).append((row.name[:12], ours, theirs))
        for why, count in reasons.items():
            self.share(f"the summary differs: {why}", count, len(rows))
        self.assertEqual(
            [
                f"{name} {len(cases)} {cases[:: len(cases) // 4 + 1]}"
                for name, cases in unexplained.items()
            ],
            [],
        )
