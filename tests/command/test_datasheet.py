"""The figures in a datasheet's body, and the commands that use them."""

import json
import re

from command.test_tables import PANEL, pdf, table
from support import TOP, Case, document, needs

SHEET = (TOP / "tests/fixtures/sheet.txt").read_text()
BODY = SHEET[: SHEET.index("   Frame rate")]

# Each is a way that makers print 138.5 MHz, 2080 x 1111, for two channels.
TIMINGS = {
    "halved": "Frame Rate - 60 - Hz\nDCLK fclk - 69.25 - MHz\nPeriod TV - 1111 -\nPeriod TH - 1040 -",
    "whole": "Clock Frequency - 138.5 - MHz\nHorizontal Total 2080\nVertical Total 1111",
    "only the clock halved": "Frame Period 1111 lines\nOne line Scanning Period 2080\nDCLK 69.25 MHz",
    "label between its rows": "Clock Frequency 1/Tc 50 69.25 80 MHz\n 1100 1111 1238 lines\n"
    "Frame Period Tv 40 60 66 Hz\n 25 16.67 15.15 ms\nOne line Scanning Period Th 1000 1040 1200",
    "blanking only": "Dot clock 69.25 MHz\nHorizontal active 960\nHorizontal blanking 80\n"
    "Vertical blanking 31",
    "a column for each rate": "Refresh rate 60 48 Hz\nClock frequency 69.25 55.4 MHz\n"
    "Horizontal period 1040 1040\nVertical period 1111 1111",
    "rows swapped": "Frame Rate - 60 - Hz\nClock frequency - 69.25 - MHz\nPeriod TV - 31 -\n"
    "Blanking TVB - 1111 -\nPeriod TH - 80 -\nActive THD 960\nBlanking THB - 1040 -",
}


class Datasheet(Case):
    def figures(self, text):
        result = self.edid("datasheet", "--format=json", "-", stdin=text)
        return json.loads(result.out)["datasheet"], result.err

    def test_every_figure_is_read(self):
        figures, missing = self.figures(SHEET)
        self.assertEqual(missing, "")
        expected = {
            "model": "XY140AB1-01",
            "connector": "AB-20455-040E",
            "connector_pins": 40,
            "resolution": {"width": 1920, "height": 1080},
            "active_area_mm": {"width": 309.312, "height": 173.988},
            "outline_mm": {"width": 320.4, "height": 187.1, "depth": 3},
            "lvds_channels": 2,
            "bit_depth": 8,
            "clock_mhz": {"min": 60, "typ": 69.25, "max": 80},
            "horizontal_sync": {"typ": 16},
            "luminance_nits": {"min": 250, "typ": 300},
            "supply_v": {"min": 3, "typ": 3.3, "max": 3.6},
        }
        self.assertEqual({key: figures[key] for key in expected}, expected)
        self.assertEqual(figures["chromaticity"]["blue"], {"x": 0.15, "y": 0.06})

    def test_each_figure_has_its_page_and_line(self):
        out = self.edid("datasheet", "-", stdin=SHEET).out
        self.assertRegex(out, r"Clock +60 / 69.25 / 80 MHz a channel +page 4, line 28: Clock freq")

    def test_the_timing_in_each_makers_way(self):
        for name, rows in TIMINGS.items():
            with self.subTest(name=name):
                figures, _ = self.figures(BODY + rows)
                keys = ("clock_mhz", "horizontal_total", "vertical_total")
                self.assertEqual([figures[key]["typ"] for key in keys], [69.25, 1040, 1111])

    def test_figures_that_disagree_are_missing(self):
        for wrong, right, key, advice in (
            ("62.25", "69.25", "clock_mhz", "--modeline"),
            ("1011", "1111", "vertical_total", "--modeline"),
            ("193.988", "173.988", "active_area_mm", "--size"),
        ):
            figures, missing = self.figures(SHEET.replace(right, wrong))
            self.assertNotIn(key, figures)
            self.assertIn(advice, missing)

    def test_generate_takes_the_porches(self):
        figures = self.edid("datasheet", "--format=json", "-", stdin=SHEET).out
        for source in (SHEET, figures):
            edid = self.edid("generate", "--figures", self.file("sheet", source)).stdout
            self.assertHolds(
                self.edid("decode", "--format=modeline", "-", stdin=edid).out,
                "138.50  1920 1968 2000 2080  1080 1083 1088 1111",
            )

    def test_options_fill_in_what_is_missing(self):
        words = ["generate", "--figures", self.file("sheet", BODY)]
        self.assertIn("--mode", self.edid(*words, status=2).err)
        decoded = self.decode(self.edid(*words, "--mode", "1920x1080@60").stdout)
        self.assertEqual(decoded["size_cm"], {"width": 31, "height": 17})

    def test_check_holds_the_table_against_the_body_and_only_warns(self):
        found = self.findings(SHEET + "".join(table(PANEL)), status=0)
        self.assertEqual(found["datasheet-limit"]["severity"], "warning")

    def test_swap_compares_what_no_edid_shows(self):
        old = self.file("old.txt", SHEET)
        self.assertRegex(self.edid("swap", old, old).out, "voltage +3.3 V +3.3 V +fits")
        for row, before, after in (
            ("pins", "40 pin", "30 pin"),
            ("voltage", "3.0   3.3   3.6", "4.5   5.0   5.5"),
            ("link", "2 channel LVDS", "2 lane eDP"),
        ):
            new = self.file("new.txt", SHEET.replace(before, after))
            self.assertRegex(self.edid("swap", old, new, status=1).out, row + ".*MISFIT")
        self.assertIn("identity", self.edid("swap", old, old, "-o", "out", status=2).err)

    @needs("pdftotext")
    def test_a_pdf_with_bytes_before_its_mark(self):
        path = self.file("a.pdf", "\ufeff" + pdf(SHEET.splitlines() + table(PANEL)))
        self.assertEqual(self.edid("encode", path).stdout, PANEL)
        self.assertIn("69.25", self.edid("datasheet", path).out)

    @needs("pdftotext")
    def test_the_cause_is_named_and_a_pdfs_bytes_are_not_searched(self):
        appendix = ["Appendix: Extended Display Identification Data (EDID)", "TBD"]
        for lines, cause in (([], "OCR"), (appendix, "empty"), ([" "], "no EDID table")):
            content = pdf(lines and SHEET.splitlines() + lines).encode() + PANEL
            error = self.edid("check", "-", stdin=content, status=2).err
            self.assertIn(cause, error)
            self.assertNotIn("again", error)

    def test_a_table_that_came_a_column_at_a_time(self):
        page = (
            [f"{at:02X}" for at in range(40)] + ["Header"] * 40 + [f"{b:02X}" for b in PANEL[:40]]
        )
        error = self.edid("check", "-", stdin="EDID\n" + "\n".join(page), status=2).err
        self.assertHolds(error, "a column at a time", "PDF")


class Report(Case):
    def test_the_worst_comes_first_and_repeats_are_folded(self):
        rows = [
            re.sub(r" 0(\d{7}) ", r" \1 ", row) if n % 9 == 8 else row
            for n, row in enumerate(table(PANEL))
        ]
        text = "Model Name B121EW03 V9\n" + "".join(rows[:127]) + "7F Checksum 9 00001001 9\n"
        lines = self.edid("check", "-", stdin=text).out.splitlines()
        self.assertIn("warning", lines[0])
        (folded,) = [line for line in lines if "[table-cell]" in line]
        self.assertHolds(folded, '"9"', "0x08, 0x11")
        for words in (["--verbose"], ["--format=json"], ["--format=junit"]):
            self.assertGreater(
                self.edid("check", *words, "-", stdin=text).out.count("table-cell"), 9
            )

    def test_figures_within_their_limits_take_one_line(self):
        out = self.edid("check", document("B140RTN02.2")).out
        (line,) = [line for line in out.splitlines() if "[datasheet-typical]" in line]
        self.assertHolds(line, "the clock", "the horizontal total")
