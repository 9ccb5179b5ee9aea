"""Datasheets and dumps in the shapes that mislead a reader, and compressed files."""

import gzip
import io
import json
import lzma
import tarfile
import zipfile

from support import Case, binary, changed, needs, sealed

PANEL, DELL, LAPTOP = binary("B121EW03-V9"), binary("B140RTN02.2"), binary("laptop")
SIZES = "Resolution   800 x 480\nActive area   108.0 x 64.8 mm\n"
TOTALS = "Horizontal period  - 928 -  clock\nVertical period  - 525 -  line\n"
PORCHES = "".join(
    f"{axis} {name}   - {value} -\n"
    for axis, values in (("Horizontal", (40, 48, 40)), ("Vertical", (13, 3, 29)))
    for name, value in zip(("front porch", "sync width", "back porch"), values)
)


def in_glyphs(text, shift):
    return "".join(chr(ord(c) - shift) for c in f"{text} ")


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


class Figures(Case):
    def figures(self, text):
        result = self.edid("datasheet", "--format=json", "-", stdin=(SIZES + text).encode())
        return json.loads(result.out)["datasheet"]

    def test_a_figure_needs_its_unit_and_its_own_table(self):
        for text, key in (
            ("30  DCLK  I  Pixel clock\n" + TOTALS, "clock_mhz"),
            ("Pin  Symbol\n30  DCLK  Pixel clock in MHz\n" + TOTALS, "clock_mhz"),
            ("White luminance 5 points   80  -  -\n", "luminance_nits"),
            ("The luminance is measured 500mm from the center\n", "luminance_nits"),
            ("5.2 Backlight characteristics\nLuminance  3000 3500 -  cd/m2\n", "luminance_nits"),
            ("6  VDD-28  6  GND\n", "supply_v"),
        ):
            self.assertNotIn(key, self.figures(text), text)

    def test_a_label_between_its_lines(self):
        figures = self.figures("Luminance of\n   5 Points  １７０  ２００  -  cd/m2\nWhite\n")
        self.assertEqual(figures["luminance_nits"], {"min": 170, "typ": 200})

    def test_a_colour_is_named_between_its_rows(self):
        points = {"white": (0.315, 0.328), "red": (0.59, 0.35), "green": (0.34, 0.55)}
        text = "Chromaticity\n" + "".join(
            f"  x  {x:.3f}\n{name}\n  y  {y:.3f}\n" for name, (x, y) in points.items()
        )
        found = self.figures(text)["chromaticity"]
        self.assertEqual({name: (found[name]["x"], found[name]["y"]) for name in points}, points)
        sheet = self.file("sheet.txt", SIZES + "Clock frequency - 29.2 - MHz\n" + TOTALS + text)
        self.assertIn("for blue, so sRGB's", self.edid("generate", "--figures", sheet).err)

    def test_porches_and_a_rate_give_the_clock(self):
        sheet = self.file("sheet.txt", SIZES + PORCHES + "Frame rate  - 60 -  Hz\n")
        timing = self.decode(self.edid("generate", "--figures", sheet).stdout)["descriptors"][0]
        self.assertEqual(timing["pixel_clock_khz"], round(928 * 525 * 60, -4) // 1000)

    def test_a_typical_timing_need_not_be_60_hz(self):
        text = (
            "Item                Min.   Typ.   Max.\nClock frequency             33     40   MHz\n"
        )
        self.assertEqual(self.figures(text + TOTALS)["clock_mhz"], {"typ": 33, "max": 40})

    def test_refusals_are_true(self):
        sheet = self.file("sheet.txt", SIZES + "Clock frequency - 300 - MHz\n" + TOTALS)
        self.assertIn("no refresh rate is stated", self.edid("datasheet", sheet).err)
        text = ("液晶モジュール 仕様書 " * 60 + "\f").encode() * 3
        self.assertNotIn("picture", self.edid("datasheet", "-", stdin=text, status=2).err)

    def test_swap_knows_what_it_does_not_know(self):
        text = SIZES + "Clock frequency - 29.2 - MHz\n" + TOTALS
        plain = self.file("plain.txt", text)
        self.assertNotIn("can stand in", self.edid("swap", plain, plain).out)
        two, four = (
            self.file(f"{n}.txt", text + f"Interface  MIPI DSI {n} lane\n") for n in (2, 4)
        )
        out = self.edid("swap", two, four, status=1).out
        self.assertHolds(out, "MIPI, 4 lanes")
        self.assertNotRegex(out, "LVDS|eDP")
        modes = [f"--mode={size}@60" for size in ("1920x1080", "1280x720", "1024x768", "800x600")]
        small = self.edid("generate", *modes, "--interface=hdmi", "--diagonal=22").stdout
        monitors = self.file("big.bin", binary("monitor")), self.file("small.bin", small)
        self.assertNotRegex(self.edid("swap", *monitors).out, "LVDS|MISFIT|lid")


class Dumps(Case):
    def test_a_table_in_glyph_numbers_with_a_row_for_a_range(self):
        edid = sealed(changed(PANEL, {126: 1}) + b"\x02\x03\x04".ljust(128, b"\0"))
        for shift in (29, 31, -3):
            rows = [(f"{at:02X}", edid[at]) for at in range(0x85)] + [
                ("85~FE", 0),
                ("FF", edid[255]),
            ]
            cells = [(at, "Horizontal display", f"{v:02X}", f"{v:08b}", str(v)) for at, v in rows]
            text = "".join("   ".join(in_glyphs(c, shift) for c in row) + "\n" for row in cells)
            self.assertEqual(self.read(f"Appendix\n{text}\f".encode()), edid, shift)

    def test_indexed_bytes_give_each_edid(self):
        def assigned(name, edid, at):
            return " ".join(f"{name}[{i}] <= 8'h{edid[i]:02x};" for i in range(at, at + 4))

        text = "".join(
            f"{assigned('rom', PANEL, at)}  // {assigned('rom', DELL, at)}\n"
            for at in range(0, 128, 4)
        )
        found = [self.edid("encode", "--select", n, "-", stdin=text.encode()).stdout for n in "12"]
        self.assertEqual(found, [PANEL, DELL])

    def test_a_byte_is_not_borrowed_from_other_code(self):
        text = "".join(f"blob[{at}] = 0x{PANEL[at]:02x}\n" for at in range(127))
        text += "blob[127] = checksum(blob)\nsave(blob)\n\nPORT = 0x01\n"
        self.assertEqual(self.read(text.encode()), PANEL)
        slices = "".join(
            f"blob[{at}:{at + 8}] = {list(PANEL[at:127][:8])}\n" for at in range(0, 128, 8)
        )
        self.edid("check", "-", stdin=(slices + text[text.index("blob[127]") :]).encode(), status=2)

    def test_a_name_among_the_bytes_is_named(self):
        cells = [f"0x{byte:02x}" for byte in PANEL]
        text = f"char edid[] = {{\n{', '.join(cells[:20])},\nINPUT_KIND,\n{', '.join(cells[21:])},\n}};\n"
        self.assertIn("INPUT_KIND", self.edid("check", "-", stdin=text.encode(), status=2).err)

    def test_a_dump_without_its_extension_is_incomplete(self):
        for content in (LAPTOP[:128], LAPTOP[:128] * 2):
            self.assertHolds(
                self.edid("check", "-", stdin=content, status=1).out, "[missing-block]"
            )
            for command in ("check", "decode", "explain", "repair"):
                out = self.edid(command, "-", stdin=content, status=(0, 1)).out
                self.assertIn("incomplete", out)
                self.assertNotIn("damaged", out.lower())


class Archives(Case):
    LOG = b"EDID:\n" + PANEL.hex().encode()

    def test_each_kind(self):
        file = io.BytesIO()
        with tarfile.open(fileobj=file, mode="w:gz") as archive:
            archive.add(self.file("x.log", self.LOG), "x.log")
        for content in (gzip.compress(self.LOG), lzma.compress(PANEL), file.getvalue()):
            self.assertEqual(self.read(content), PANEL)

    @needs("zstd")
    def test_zstd(self):
        self.assertEqual(self.read(self.execute(["zstd"], stdin=self.LOG).stdout), PANEL)

    def test_members_are_named(self):
        inner = zipped({"b\x1b.bin": DELL})
        path = self.file("all.zip", zipped({"a.log": self.LOG, "readme": "no", "in.zip": inner}))
        lines = self.edid("check", "--format=json", path).out.splitlines()
        self.assertEqual(
            [json.loads(line)["source"] for line in lines],
            [f"{path}:a.log", f"{path}:in.zip:b\\x1b.bin"],
        )
        self.assertEqual(self.edid("encode", "--select=2", path).stdout, DELL)

    def test_limits_and_damage(self):
        nested = self.LOG
        for _ in range(6):
            nested = zipped({"in.zip": nested})
        for content, cause in (
            (gzip.compress(b"x" * (1 << 20)) * 257, "256 MiB"),
            (nested, "more than 4 times"),
            (gzip.compress(self.LOG)[:-40], "cannot be unpacked"),
            (zipped({"readme": "no"}), "none of its files"),
        ):
            self.assertIn(cause, self.edid("check", "-", stdin=content, status=2).err)
