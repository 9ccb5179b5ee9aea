import json
import os
import pty

from command.test_input import rows
from support import EDID, PANELS, TOP, Case, binary, changed, sealed

DELL = binary("B140RTN02.2")


class Find(Case):
    def setUp(self):
        super().setUp()
        for name in PANELS:
            self.file(f"all/{name}", rows(binary(name)))
        self.file("all/README.md", "Not an EDID.")
        self.file("all/z/another-unit", sealed(changed(DELL, {0x0C: 7, 0x10: 9})))
        self.file("all/z/damaged", changed(DELL, {0x1F: 0}))

    def found(self, *words, status=0):
        lines = self.edid("find", "--format=json", *words, "all", status=status).out.splitlines()
        return [json.loads(line)["source"].removeprefix("all/") for line in lines]

    def test_each_distinct_sound_panel_is_listed_once(self):
        self.assertCountEqual(self.found(), PANELS)

    def test_a_model_in_any_case_and_spacing(self):
        for typed in ("b116 xw03 v.0", "AUO B116XW03", "116xw"):
            self.assertEqual(self.found("--model", typed), ["B116XW03-V0"])
        for typed in ("m4rtt", "CN-0M4RTT-72090", "B140RTN02.2"):
            self.assertEqual(self.found("--model", typed), ["B140RTN02.2"])
        self.assertEqual(self.found("--model", "B121EW04 V2"), ["B121EW04-V2"])
        self.assertEqual(self.found("--model", "LP156WF6", status=1), [])

    def test_an_id(self):
        self.assertEqual(self.found("--id", "auo223e"), ["B140RTN02.2"])
        self.assertIn("AUO223E", self.edid("find", "--id", "AUO", "all", status=2).err)

    def test_what_fits_is_what_swap_accepts(self):
        old = "all/B121EW04-V2"
        fitting = [
            n for n in PANELS if not self.edid("swap", old, f"all/{n}", status=(0, 1)).returncode
        ]
        self.assertEqual(self.found("--fits", old), ["B121EW04-V2", "B121EW03-V9"])
        self.assertCountEqual(self.found("--fits", old), fitting)

    def test_a_line_has_the_model_mode_size_and_file(self):
        line = self.edid("find", "--model=B116", "all").out
        self.assertHolds(line, "B116XW03 V0", "1366x768 at 60", "11.6 in", "all/B116XW03-V0")

    def test_progress_is_shown_on_a_terminal_only(self):
        for number in range(1000):
            self.file(f"all/many/{number}", DELL)
        ours, theirs = pty.openpty()
        self.execute([EDID, "find", "all"], stderr=theirs)
        self.assertIn(b"1000 files read", os.read(ours, 999))
        self.assertEqual(self.edid("find", "all").err, "")
        os.close(ours), os.close(theirs)

    def test_the_corpus_tables_come_from_a_clone(self):
        self.file("all/monitor", binary("monitor"))
        self.execute(
            ["python3", "-B", TOP / "tests/tools/corpus.py", "build", EDID, "all", "tables"]
        )
        panels, monitors = (
            (self.folder / f"tables/{n}.tsv").read_text() for n in ("panels", "monitors")
        )
        self.assertIn(f"AUO223E-B140RTN02.2\t-\t-\t{DELL.hex()}\n", panels)
        self.assertIn(binary("monitor").hex(), monitors)
