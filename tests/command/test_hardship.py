"""A full disk, a closed pipe, no memory and a foreign locale."""

import itertools
import os
import resource
import unittest
from pathlib import Path

from command.test_input import KERNEL, SHAPES, rows
from command.test_tables import table
from support import BUILD, SAMPLED, Case, binary, changed, document, needs

PANEL = binary("B121EW03-V9")
STARVED = BUILD / "tests/edid-starved"


class Hardship(Case):
    def test_a_full_disk_on_standard_output(self):
        for command in ("decode", "check", "encode", "table"):
            with open("/dev/full", "wb") as full:
                self.assertIn(
                    "No space left", self.edid(command, document("crt"), stdout=full, status=2).err
                )

    def test_a_write_that_fails_half_way_loses_nothing(self):
        out = Path(self.file("out.bin", "precious"))
        limit = lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))
        result = self.edid("encode", document("crt"), "-o", out, preexec_fn=limit, status=2)
        self.assertIn("cannot write out.bin", result.err)
        self.assertEqual((out.read_text(), os.listdir()), ("precious", ["out.bin"]))

    def test_a_closed_pipe_ends_quietly(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.assertEqual(self.edid("table", document("monitor"), stdout=writer, status=2).err, "")
        os.close(writer)

    @needs("localedef")
    def test_a_comma_locale_changes_nothing(self):
        if not os.path.exists("/usr/share/i18n/locales/de_DE"):
            self.skipTest("the locales' sources are not installed")
        self.execute(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", self.folder / "de"])
        german = {**os.environ, "LOCPATH": str(self.folder), "LC_ALL": "de"}
        self.assertEqual(self.execute(["env", "printf", "%.1f", "1"], env=german).out, "1,0")
        for words in (
            ["decode"],
            ["decode", "--format=json"],
            ["decode", "--format=html"],
            ["table"],
        ):
            self.assertEqual(
                self.edid(*words, document("crt"), env=german).out,
                self.edid(*words, document("crt")).out,
            )
        # The command does not take up the locale, so this is the test of a program that does.
        self.execute([BUILD / "tests/test-json"], env=german)

    @unittest.skipUnless(STARVED.exists(), "this linker cannot wrap malloc")
    def test_any_allocation_may_fail(self):
        self.file("good.bin", PANEL)
        self.file("folder/bad.log", rows(changed(PANEL, {0x1F: 0}), KERNEL))
        self.file("mixed.log", SHAPES["base64"](binary("crt")) + "and\n" + rows(PANEL))
        self.file("plain.hex", rows(PANEL))
        self.file("sheet.txt", "".join(table(PANEL)[1:]))
        self.file(
            "small.json",
            '{"product": {"code": 1}, "accept": {"no-mode": "A test."}, "datasheet": {"sum": 1}}',
        )
        jobs = [
            "check --format junit folder sheet.txt",
            "check small.json",
            "check mixed.log plain.hex",
            "decode --format json good.bin",
            "decode --format html good.bin",
            "table good.bin",
            "diff good.bin folder/bad.log",
            "repair --to hex --reference good.bin folder/bad.log",
            "generate --mode 2560x1600@240",
            "swap --to hex good.bin good.bin",
            "edit --set gamma=2.4 good.bin",
            "find --model B140 --fits good.bin good.bin",
            "edit --audio stereo --add-rate 48 good.bin",
            "override --os windows -o out good.bin",
        ]
        for job in jobs:
            expected = self.edid(*job.split(), status=(0, 1))
            for number in itertools.count(1, 7 if SAMPLED and "good" in job else 1):
                with self.subTest(job=job, number=number):
                    result = self.execute(
                        [STARVED, *job.split()],
                        env={**os.environ, "FAIL_ALLOCATION": str(number)},
                        status=(0, 1, 2),
                    )
                    if result.returncode == 2:
                        self.assertIn("memory", result.err)
                    else:
                        self.assertEqual(
                            (result.returncode, result.stdout),
                            (expected.returncode, expected.stdout),
                        )
                if "STARVED" not in result.err:
                    break
            self.assertGreater(number, 3)
