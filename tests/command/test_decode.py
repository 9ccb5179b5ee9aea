import base64
import html.parser
import json
import os
import re
from pathlib import Path

from support import FIXTURES, PANELS, Case, binary, changed, document, needs, sealed

HOSTILE = b'<i>\x1b[2J&"\x9b*/'


def with_hostile_text():
    return sealed(changed(binary("laptop"), dict(enumerate(HOSTILE + b"\n", 0x71))))


class Page(html.parser.HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags = []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))


class Decode(Case):
    def opening(self, name):
        return self.edid("decode", document(name)).out.split("\n\n")[0]

    def test_the_report_opens_with_what_matters(self):
        self.assertHolds(self.opening("B140RTN02.2"), "B140RTN", "M4RTT", "14.0 inches", "1600x900")
        self.assertHolds(self.opening("laptop"), "165 Hz", "60-165 Hz", "800 nits", "not damaged")

    def test_the_maker_is_named_where_hwdata_is_installed(self):
        if not os.path.exists("/usr/share/hwdata/pnp.ids"):
            self.skipTest("hwdata is not installed")
        self.assertIn("AU Optronics", self.opening("B121EW03-V9"))

    def test_dells_backlight_table_is_the_datasheets(self):
        self.assertEqual(
            self.decode(binary("B121EW04-V2"))["descriptors"][3],
            {
                "type": "dell_smbus",
                "brightness": [11, 19, 27, 33, 67, 122, 166, 255],
                "lvds_channels": 1,
                "self_test": True,
            },
        )

    def test_a_damaged_edid_is_shown_all_the_same(self):
        for command in ("decode", "table"):
            result = self.edid(command, "-", stdin=changed(binary("B121EW03-V9"), {0x1F: 0}))
            self.assertIn("1280", result.out)
            self.assertIn("[checksum]", result.err)

    def test_control_bytes_never_reach_the_output(self):
        path = self.file("name\x1b[2J.bin", with_hostile_text())
        for words in (["decode"], ["check"], ["table"], ["diff", document("laptop")]):
            result = self.edid(*words, path, status=(0, 1))
            self.assertNotRegex(result.stdout + result.stderr, rb"[\x1b\x9b]")

    def test_the_page_is_self_contained_and_escaped(self):
        page = self.edid("decode", "--format", "html", "-", stdin=with_hostile_text()).out
        tags = Page(page).tags
        self.assertIn("<i>", html.unescape(page))
        self.assertHolds(page, "prefers-color-scheme", "sRGB")
        self.assertFalse({"i", "script", "link", "img"} & {tag for tag, _ in tags})
        self.assertFalse([tag for tag, keys in tags if {"src", "href"} & set(keys)])
        self.assertEqual(sum(tag == "svg" for tag, _ in tags), 3)  # The gamut and two timings.
        self.assertIn("chromaticity.red.x", page)

    def test_a_modeline_has_the_datasheets_figures(self):
        line = self.edid("decode", "--format", "modeline", document("B121EW03-V9")).out
        self.assertEqual(
            line.split()[2:], "71.11 1280 1328 1360 1440 800 803 809 823 -hsync -vsync".split()
        )

    @needs("dtc")
    def test_dtc_accepts_the_panel_timing(self):
        for name in [*PANELS, *FIXTURES]:
            node = self.edid("decode", "--format", "panel-timing", document(name)).out
            result = self.execute(["dtc", "-O", "dts"], stdin=f"/dts-v1/; / {{ {node} }};")
            self.assertEqual(result.err, "")
            if name == "B121EW03-V9":
                self.assertHolds(result.out, f"<{71110000:#x}>", f"hback-porch = <{80:#x}>")


class Encode(Case):
    def test_every_format_reads_back(self):
        for name in [*PANELS, *FIXTURES]:
            for form in ("bin", "hex", "json", "c", "ihex", "dat", "base64"):
                with self.subTest(name=name, form=form):
                    written = self.edid("encode", "--to", form, document(name)).stdout
                    self.assertEqual(self.read(written), binary(name))

    @needs("objcopy")
    def test_other_programs_read_the_formats(self):
        edid = binary("monitor")
        for name in ("a.hex", "a.b64", "a.ihex", "a.c"):
            self.edid("encode", document("monitor"), "-o", name)
        self.assertEqual(bytes.fromhex(Path("a.hex").read_text()), edid)
        self.assertEqual(base64.b64decode(Path("a.b64").read_text()), edid)
        self.execute(["objcopy", "-I", "ihex", "-O", "binary", "a.ihex", "a.bin"])
        self.assertEqual(Path("a.bin").read_bytes(), edid)
        self.execute(["cc", "-c", "a.c"])
        self.assertIn(edid, Path("a.o").read_bytes())

    def test_json_keeps_the_datasheet_and_accept(self):
        for name in PANELS:
            written = self.edid("encode", "--to", "json", document(name)).out
            self.assertEqual(json.loads(written), json.loads(document(name).read_text()))

    def test_a_refusal_leaves_the_output_as_it_was(self):
        out = Path(self.file("out.bin", "precious"))
        damaged = changed(binary("laptop"), {0x20: 1})
        result = self.edid("encode", "-o", out, "-", stdin=damaged, status=1)
        self.assertHolds(result.err, "[checksum]", "--force")
        self.edid("encode", "-o", out, "-", stdin='{"product": {"yaer": 1}}', status=2)
        self.assertEqual((out.read_text(), os.listdir()), ("precious", ["out.bin"]))
        self.edid("encode", "--force", "-o", out, "-", stdin=damaged)
        self.assertEqual(out.read_bytes(), damaged)

    def test_only_a_repeat_or_padding_is_dropped(self):
        edid = binary("B121EW03-V9")
        for rest in (edid, bytes(128), b"\xff" * 128):
            result = self.edid("encode", "-", stdin=edid + rest)
            self.assertEqual(result.stdout, edid)
            self.assertIn("[trailing-bytes]", result.err)
        undeclared = edid + binary("laptop")[128:]
        self.assertEqual(self.read(undeclared), undeclared)


class Diff(Case):
    def test_fields_are_compared_in_their_units(self):
        result = self.edid("diff", document("B121EW03-V9"), document("B121EW04-V2"), status=1)
        self.assertIn("0x36  descriptors[0].pixel_clock_khz: 71110 kHz -> 71450 kHz", result.out)
        self.assertEqual(self.edid("diff", document("crt"), "-", stdin=binary("crt")).out, "")

    def test_an_inserted_mode_does_not_make_the_rest_differ(self):
        monitor = json.loads(document("monitor").read_text())
        monitor["extensions"][1]["blocks"][0]["modes"].append({"vic": 31})
        words = ["diff", "--format", "json", document("monitor"), "-"]
        changes = json.loads(self.edid(*words, stdin=json.dumps(monitor), status=1).out)["changes"]
        added = {
            "offset": 0x109,
            "field": "extensions[1].blocks[0].modes[4].vic",
            "from": None,
            "to": "31",
        }
        self.assertIn(added, changes)
        self.assertEqual(
            [
                change
                for change in changes
                if re.search(r"blocks\[[1-9]|descriptors", change["field"])
            ],
            [],
        )
