import json
import unittest

from corpus.shared import SharedCase, declared, every_row, in_parallel, rows
from support import BUILD, SAMPLED, TOP


def raw_bytes(value):
    """What no field names: raw records, reserved bytes, and whatever fills unused space."""
    if isinstance(value, list):
        return sum(map(raw_bytes, value))
    if not isinstance(value, dict):
        return 0
    unnamed = sum(
        len(value.get(key, "")) // 2 for key in ("hex", "filler", "padding", "stereo_data")
    )
    return unnamed + len(value.get("reserved", {})) + sum(map(raw_bytes, value.values()))


class Verdicts(SharedCase):
    def test_every_edid_survives_json(self):
        lines = "".join(row.edid.hex() + "\n" for row in every_row())
        result = self.execute([BUILD / "tests/round-trip"], stdin=lines)
        self.assertEqual(result.out.split(), lines.split())

    def test_few_panels_have_errors(self):
        verdicts = self.verdicts([row.edid for row in rows("panels")])
        failed = [verdict for verdict in verdicts if not verdict["ok"]]
        self.assertLessEqual(self.share("panels with an error", len(failed), len(verdicts)), 1)
        rules = {
            f["rule"] for verdict in failed for f in verdict["findings"] if f["severity"] == "error"
        }
        # Some were read through an adapter that gives the base block again for the third.
        self.assertLessEqual(
            rules, {"preferred-timing", "cta-length", "displayid-checksum", "missing-block"}
        )

    def agreement(self, what, chosen, passes):
        if rows("panels")[0].base == "-":
            self.skipTest("the tables have no verdicts")
        verdicts = self.verdicts([row.edid for row in chosen], "--strict")
        return self.share(
            what, sum(v["ok"] == passes(row) for v, row in zip(verdicts, chosen)), len(chosen)
        )

    def test_strict_agrees_on_base_blocks(self):
        chosen = [row for row in every_row() if len(row.edid) == 128]
        self.assertGreaterEqual(
            self.agreement("base verdicts", chosen, lambda row: row.base == "pass"), 99
        )

    def test_strict_agrees_on_extensions(self):
        whole = [
            row
            for row in every_row()
            if row.base == "pass" and len(row.edid) == 128 * (1 + row.edid[126]) > 128
        ]
        for verdict in ("pass", "fail"):
            chosen = [row for row in whole if row.whole == verdict]
            self.assertGreaterEqual(
                self.agreement(f"whole {verdict}", chosen, lambda row: row.whole == "pass"), 95
            )

    def test_little_of_the_extensions_is_raw(self):
        edids = [declared(row.edid) for row in every_row() if len(declared(row.edid)) > 128]
        raw = sum(raw_bytes(json.loads(text)["extensions"]) for text in self.documents(edids))
        self.assertLessEqual(
            self.share("raw extension bytes", raw, sum(len(edid) - 128 for edid in edids)), 5
        )

    def test_tables_and_logs_of_real_edids_read_back(self):
        def comes_back(edid):
            table = self.edid(
                "table", "--format", ("text", "csv", "markdown")[edid[127] % 3], "-", stdin=edid
            ).out
            return self.read(table) == self.read(edid.hex(" ")) == edid

        edids = [declared(row.edid) for row in every_row()[::40]]
        self.assertEqual(
            [edid.hex() for edid, ok in zip(edids, in_parallel(comes_back, edids)) if not ok], []
        )

    @unittest.skipIf(SAMPLED, "nothing of ours runs that the other tests leave out")
    def test_real_edids_meet_the_schema(self):
        try:
            from jsonschema import Draft202012Validator
        except ImportError:
            self.skipTest("jsonschema is not installed")
        validator = Draft202012Validator(json.loads((TOP / "docs/edid.schema.json").read_text()))
        for text in self.documents([row.edid for row in every_row()[::60]]):
            validator.validate(json.loads(text))
