import json
import os
import pty
import re
import subprocess
import xml.etree.ElementTree as ElementTree

from support import EDID, PANELS, TOP, Case, binary, changed, document, sealed

V9 = {0x0B: 0x39, 0x7B: 0x39}


class Check(Case):
    def test_the_five_panels_pass_and_show_their_differences(self):
        result = self.edid("check", *map(document, PANELS))
        self.assertEqual(result.out.count(": ok"), 5)
        self.assertHolds(result.out, "B121EW03 V8", "71.45", "1448", "822", "0.333", "0.571")
        self.assertHolds(result.out, "78.5", "64.8", "1163")

    def test_the_five_panels_have_the_printed_sums(self):
        for name, printed in PANELS.items():
            self.assertEqual((sum(binary(name)), binary(name)[127]), printed)

    def test_a_wrong_checksum_fails_with_the_right_one(self):
        path = self.file("edited.bin", changed(binary("B121EW03-V9"), V9))
        result = self.edid("check", path, status=1)
        self.assertHolds(result.out, "edited.bin: 0x7f: error: checksum is 0x09", "0x07 would fit")

    def test_severities_decide_what_fails(self):
        notes = self.file("notes.bin", binary("B116XW03-V0"))
        warning = self.file("warning.bin", sealed(changed(binary("laptop"), {0x15: 10})))
        self.edid("check", notes, warning)
        self.edid("check", "--strict", notes, status=1)
        self.edid("check", "--strict", document("laptop"))
        self.edid("check", "--fail-on", "warning", notes)
        self.edid("check", "--fail-on", "warning", warning, status=1)
        self.edid("check", "--fail-on", "note", notes, status=1)
        self.edid("check", "--strict", "--ignore", "text-format,name-missing,range-missing", notes)
        self.assertIn("'checksum'", self.edid("check", "--ignore", "cheksum", notes, status=2).err)

    def test_a_year_that_is_yet_to_come_is_a_note(self):
        self.assertIn("date", self.findings(sealed(changed(binary("laptop"), {0x11: 60}))))

    def test_json_has_the_fixed_keys(self):
        finding = self.findings(changed(binary("B121EW03-V9"), V9), status=1)["checksum"]
        self.assertEqual(list(finding), ["rule", "severity", "offset", "field", "message"])
        self.assertEqual(list(finding.values())[:4], ["checksum", "error", 127, "checksum"])

    def test_junit_counts_and_escapes(self):
        self.file('a<&">.bin', changed(binary("laptop"), {0x20: 1}))
        self.file("good.bin", binary("laptop"))
        self.file("notes.txt", "nothing here")
        suite = ElementTree.fromstring(self.edid("check", "--format", "junit", ".", status=2).out)
        self.assertEqual([suite.get(key) for key in ("tests", "failures", "errors")], list("311"))
        self.assertEqual(suite[0].get("name"), './a<&">.bin')
        self.assertIn("[checksum]", suite[0].find("failure").text)

    def test_one_bad_file_does_not_stop_the_others(self):
        result = self.edid("check", "absent.bin", TOP / "data", status=2)
        self.assertEqual(result.out.count(": ok"), 5)
        self.assertIn("absent.bin: No such file", result.err)

    def test_a_terminal_only_counts_harmless_notes(self):
        def on_a_terminal(*words):
            master, slave = pty.openpty()
            subprocess.run(
                [EDID, "check", *words], stdout=slave, env={**os.environ, "NO_COLOR": "1"}
            )
            os.write(slave, b"\0")
            shown = b"".join(iter(lambda: os.read(master, 1), b"\0"))
            os.close(master), os.close(slave)
            return shown.decode().splitlines()

        path = self.file("panel.bin", binary("B121EW03-V9"))
        piped = self.edid("check", path).out.splitlines()
        self.assertEqual((on_a_terminal(path), len(piped)), (piped[-1:], 4))
        self.assertEqual(on_a_terminal("--verbose", path), piped)
        self.assertEqual(on_a_terminal("--fail-on=note", path)[:3], piped[:3])
        rows = self.edid("table", path).out
        short = self.file("table.txt", re.sub(r"(?m)^(7F.*?)09 ", r"\g<1>9  ", rows))
        self.assertIn("[table-cell]", on_a_terminal(short)[0])

    def test_an_empty_folder_does_not_pass(self):
        self.assertIn("no files", self.edid("check", ".", status=2).err)

    def test_short_and_blank_dumps_say_what_happened(self):
        cases = {b"": "empty", binary("laptop")[:100]: "100", bytes(128): "00", b"\xff" * 256: "FF"}
        for content, cause in cases.items():
            self.assertIn(cause, self.edid("check", "-", stdin=content, status=2).err)

    def test_a_read_that_broke_off_is_not_sent_for_more_blocks(self):
        found = self.findings(binary("laptop")[:32] + b"\xff" * 96, status=1)
        self.assertIn("stopped early", found["checksum"]["message"])
        self.assertNotIn("read all", found["missing-block"]["message"])

    def test_figures_are_held_against_the_edid(self):
        cases = [
            ({"checksum": "0x07"}, "datasheet-checksum"),
            ({"sum": 5890}, "datasheet-sum"),
            ({"model": "B116XW03 V1"}, "datasheet-model"),
            ({"clock_mhz": {"max": 69}}, "datasheet-limit"),
            ({"clock_mhz": {"typ": 70, "max": 80}}, "datasheet-typical"),
            ({"chromaticity": {"red": {"x": 0.64}, "tolerance": 0.03}}, "datasheet-limit"),
        ]
        panel = self.decode(binary("B116XW03-V0"))
        for figures, rule in cases:
            found = self.findings(json.dumps({**panel, "datasheet": figures}))
            self.assertEqual([name for name in found if name.startswith("datasheet")], [rule])

    def test_an_accepted_finding_is_shown_and_fails_nothing(self):
        panel = {**self.decode(binary("laptop")), "accept": {"checksum": "It ships that way."}}
        self.assertIn("accept-unused", self.findings(json.dumps(panel)))
        result = self.edid("check", "-", stdin=json.dumps({**panel, "checksum": "0x01"}))
        self.assertIn("accepted: It ships that way.", result.out)
