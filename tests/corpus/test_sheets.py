"""Makers' datasheets, against the bytes and figures that come with them."""

import json
import re

from corpus.shared import SHARED, SharedCase, needs_folder
from support import PANELS, document, needs

ILLEGIBLE = {"LP133WF1-SPA1"}
# The whole clock in kHz and the totals, where the figures do not give them as typical and whole.
TIMINGS = {
    "B173HAN04.4": (368140, 2102, 1216),
    "HV150UX1-100": (162000, 2160, 1250),
    "HV150UX2-100": (162000, 2160, 1250),
    "DV430FHM-NN0": None,
}


@needs("pdftotext")
@needs_folder("sheets")
class Sheets(SharedCase):
    def figures(self, path):
        return json.loads(self.edid("datasheet", "--format=json", path).out)["datasheet"]

    def test_the_five_texts_give_the_figures_in_data(self):
        for name in PANELS:
            expected = json.loads(document(name).read_text())["datasheet"]
            figures = self.figures(SHARED / f"datasheets/{name}.txt")
            for key in expected.keys() - {"checksum", "sum", "table_style"}:
                self.assertEqual(figures.get(key), expected[key], (name, key))

    def test_every_table_with_a_text_layer_gives_its_bytes(self):
        tables = sorted((SHARED / "sheets").glob("*.hex"))
        self.assertGreaterEqual(len(tables), 6)
        for path in tables:
            with self.subTest(sheet=path.stem):
                if path.stem == "LP133WF1-SPA1":
                    self.assertIn("OCR", self.edid("check", path.with_suffix(".pdf"), status=2).err)
                else:
                    encoded = self.edid("encode", path.with_suffix(".pdf")).stdout
                    self.assertEqual(encoded, bytes.fromhex(path.read_text()))

    def test_every_legible_body_gives_its_timing_and_size(self):
        for path in sorted((SHARED / "sheets").glob("*.pdf")):
            labelled = json.loads(path.with_suffix(".figures.json").read_text())
            with self.subTest(sheet=path.stem):
                if path.stem in ILLEGIBLE or not TIMINGS.get(path.stem, True):
                    self.edid("generate", "--figures", path, status=2)
                    continue
                expected = TIMINGS.get(path.stem) or (
                    round(labelled["pixel_clock_mhz"][1] * 1000),
                    labelled["htotal"][1],
                    labelled["vtotal"][1],
                )
                timing = self.decode(self.edid("generate", "--figures", path).stdout)[
                    "descriptors"
                ][0]
                axes = [timing["horizontal"], timing["vertical"]]
                totals = [axis["active"] + axis["blanking"] for axis in axes]
                self.assertEqual((timing["pixel_clock_khz"], *totals), expected)
                for axis, mm in zip(axes, labelled["active_area_mm"]):
                    self.assertAlmostEqual(axis["size_mm"], mm, delta=0.5)


@needs("pdftotext")
@needs_folder("more-sheets")
class MoreSheets(SharedCase):
    def test_the_tables(self):
        for path in sorted((SHARED / "more-sheets").glob("*.hex")):
            self.assertEqual(
                self.edid("encode", path.with_suffix(".pdf")).stdout,
                bytes.fromhex(path.read_text()),
            )

    def test_the_figures_of_the_folders_readme(self):
        pattern = r"^\| (\S+) \|.*\| (\d+)x(\d+), (\d+) x (\d+), ([\d.]+), ([\d.]+) x ([\d.]+) \|"
        rows = re.findall(pattern, (SHARED / "more-sheets/README.md").read_text(), re.M)
        self.assertGreaterEqual(len(rows), 6)
        for name, *expected in rows:
            text = self.edid("datasheet", "--format=json", SHARED / f"more-sheets/{name}.pdf").out
            figures = json.loads(text)["datasheet"]
            typical = [
                figures[key]["typ"] for key in ("horizontal_total", "vertical_total", "clock_mhz")
            ]
            found = [*figures["resolution"].values(), *typical, *figures["active_area_mm"].values()]
            self.assertEqual(found, [float(value) for value in expected], name)
