"""The manual is true: its examples run, and its generated parts are current."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

from command.test_input import KERNEL, rows, xrandr
from command.test_datasheet import SHEET
from command.test_tables import pdf
from command.test_usage import COMMANDS
from support import BUILD, FIXTURES, PANELS, SANITIZED, TOP, Case, binary, changed, document, needs

PAGES = sorted((TOP / "man").glob("*.[1-7]"))
GUIDES = [TOP / "README.md", *sorted((TOP / "docs").glob("*.md"))]
PANEL = binary("B140RTN02.2")


def page(name):
    return (TOP / "man" / name).read_text().replace("\\-", "-").replace("\\e", "\\")


def examples_in(name):
    return re.findall(r"^\.EX\n(.*?)^\.EE", page(name), re.S | re.M)


class Manual(Case):
    def shell(self, command, **options):
        """Runs in a folder with data/, and with programs that print a made-up display."""
        self.assertNotRegex(command, r"edid (list|flash)|i2c:")
        if not os.path.exists("data"):
            shutil.copytree(TOP / "data", "data")
            self.file("sheet.pdf", pdf(SHEET.splitlines()))
            for name, text in {
                "dmesg": rows(changed(PANEL, {0x1F: 0}), KERNEL),
                "xrandr": xrandr("eDP-1", PANEL),
            }.items():
                Path(self.file(f"bin/{name}", f"#!/bin/sh\ncat <<'END'\n{text}END\n")).chmod(0o755)
        path = f"{self.folder}/bin:{BUILD}:{os.environ['PATH']}"
        merged = {"stderr": subprocess.STDOUT, "env": {**os.environ, "PATH": path}}
        return self.execute(["bash", "-ec", command], **merged, **options)

    def compile_and_run(self, source, **options):
        flags = ["-fsanitize=address,undefined"] * SANITIZED + [
            "-std=c11",
            "-Wall",
            "-Wextra",
            "-Werror",
        ]
        library = [f"-I{TOP}/include", f"-L{BUILD}/lib", f"-Wl,-rpath,{BUILD}/lib", "-ledid"]
        self.execute(["cc", *flags, self.file("example.c", source), *library])
        return self.execute(["./a.out"], **options).stdout

    def test_the_guides_show_what_the_commands_print(self):
        shown = 0
        for guide in GUIDES:
            for block in re.findall(r"```console\n(.*?)```", guide.read_text(), re.S):
                for command, output in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
                    with self.subTest(guide=guide.name, command=command):
                        printed = self.shell(command, status=(0, 1)).out
                        pattern = ".*".join(map(re.escape, re.split(r"\.\.\.\n?", output)))
                        self.assertTrue(re.fullmatch(pattern, printed, re.S), printed)
                        shown += 1
        self.assertGreater(shown, 15)

    def test_the_examples_in_the_help_and_the_page_run(self):
        damaged = changed(PANEL, {0x1F: 0})
        files = {
            "panel.bin": PANEL,
            "backup.bin": PANEL,
            "damaged.bin": damaged,
            "dmesg.log": rows(damaged, KERNEL),
            "old.bin": PANEL,
            "xrandr.txt": xrandr("eDP-1", PANEL),
        }
        helps = [
            self.edid(c, "--help").out.split("Examples:\n")[1]
            for c in COMMANDS
            if c not in ("list", "flash")
        ]
        for line in "".join(helps + examples_in("edid.1")).splitlines():
            for name, content in {
                **files,
                "new.bin": PANEL,
                "panel.json": document("B140RTN02.2").read_bytes(),
            }.items():
                self.file(name, content)
            with self.subTest(line=line):
                self.shell(line, status=1 if re.search("dmesg . edid check|swap.*pdf", line) else 0)

    def test_the_readmes_program(self):
        source = re.search(r"```c\n(.*?)```", (TOP / "README.md").read_text(), re.S)[1]
        self.assertEqual(self.compile_and_run(source, stdin=PANEL), b"AUO 1600x900\n")

    def test_the_pages_programs_and_documents(self):
        generated = self.compile_and_run(examples_in("libedid.3")[0])
        self.assertEqual(self.decode(generated)["descriptors"][0]["pixel_clock_khz"], 138500)
        self.edid("check", "-", stdin=generated)
        self.edid("check", "-", stdin=examples_in("edid-json.5")[0])

    def test_every_option_and_function_is_in_a_page(self):
        for command in COMMANDS:
            self.assertHolds(
                page("edid.1"),
                f".SS {command}",
                *re.findall(r"--[a-z-]+", self.edid(command, "--help").out.split("Examples")[0]),
            )
        headers = "".join(path.read_text() for path in (TOP / "include/edid").glob("*.h"))
        self.assertEqual(
            set(re.findall(r"^\.B (edid_\w+)", page("libedid.3"), re.M)),
            set(re.findall(r"^EDID_API[^(]*?(edid_\w+)\(", headers, re.M)),
        )

    def test_links_lead_somewhere(self):
        for guide in GUIDES:
            for target in re.findall(r"\]\((?!https:)([^)#]+)", guide.read_text()):
                self.assertTrue((guide.parent / target).exists(), target)

    @needs("mandoc")
    def test_the_pages_pass_lint(self):
        self.assertEqual(self.execute(["mandoc", "-T", "lint", *PAGES]).out, "")

    def test_generated_parts_are_current(self):
        hint = "run './dev regenerate'"
        self.assertTrue(
            self.execute([BUILD / "tests/print-schema"]).out
            == (TOP / "docs/edid.schema.json").read_text(),
            hint,
        )
        shutil.copytree(TOP / "man", "man")
        self.execute(["python3", TOP / "man/generate.py", BUILD / "edid", "man"])
        for path in PAGES:
            self.assertTrue(Path("man", path.name).read_text() == path.read_text(), hint)

    def test_the_schema_takes_what_we_take(self):
        try:
            from jsonschema import Draft202012Validator
        except ImportError:
            self.skipTest("jsonschema is not installed")
        schema = json.loads((TOP / "docs/edid.schema.json").read_text())
        Draft202012Validator.check_schema(schema)
        validator = Draft202012Validator(schema)
        for name in PANELS:
            validator.validate(json.loads(document(name).read_text()))
        for name in FIXTURES:
            validator.validate(self.decode(binary(name)))
        for wrong in (
            {"gama": 2},
            {"gamma": 9},
            {"descriptors": [{"type": "name", "text": "x" * 14}]},
        ):
            self.assertFalse(validator.is_valid(wrong))
            self.edid("encode", "-", stdin=json.dumps(wrong), status=2)
