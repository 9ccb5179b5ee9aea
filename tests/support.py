"""What the tests of the command share."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from collections import namedtuple
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("EDID_BUILD", TOP / "build")).resolve()
EDID = BUILD / "edid"
SANITIZED = os.environ.get("EDID_SANITIZERS", "none") != "none"
# Only the tasks "figures" and "kernel" take the whole corpus and every trial.
SAMPLED = not os.environ.get("EDID_WHOLE")

os.environ["SOURCE_DATE_EPOCH"] = "1790000000"  # In 2026.
os.environ["ASAN_OPTIONS"] = "exitcode=99"
os.environ["UBSAN_OPTIONS"] = "halt_on_error=1:exitcode=99"
os.environ["LSAN_OPTIONS"] = f"suppressions='{TOP}/tests/leaks.supp':print_suppressions=0"

# The sum and the checksum that each datasheet's table comes to.
PANELS = {
    "B121EW03-V9": (5888, 0x09),
    "B121EW04-V2": (6400, 0xD3),
    "B116XW03-V0": (5888, 0xEC),
    "B170UW01-V2": (6400, 0x27),
    "B140RTN02.2": (7168, 0xC2),
}
FIXTURES = ["monitor", "laptop", "crt"]


def document(name):
    return TOP / ("data" if name in PANELS else "tests/fixtures") / f"{name}.json"


def some(cases):
    """In a sampled run, one in seven, which is prime to the lengths of most products."""
    return list(cases)[:: 7 if SAMPLED else 1]


def binary(name):
    return subprocess.check_output([EDID, "encode", document(name)])


def changed(edid, changes):
    return bytes(changes.get(at, byte) for at, byte in enumerate(edid))


def blocks(data, size=128):
    return [data[at : at + size] for at in range(0, len(data), size)]


def sealed(edid):
    return b"".join(block[:127] + bytes([-sum(block[:127]) % 256]) for block in blocks(edid))


Mode = namedtuple("Mode", "source is_kept interlaced is_doubled khz across down millihertz")
Axis = namedtuple("Axis", "active front sync blanking border")


def modes_of(paths):
    """The library's modes for each file."""
    found = {str(path): [] for path in paths}
    for line in subprocess.check_output(
        [BUILD / "tests/print-modes", *paths], text=True
    ).splitlines():
        name, *n = line.rsplit(" ", 16)
        n = list(map(int, n))
        found[name].append(Mode(*n[:5], Axis(*n[5:10]), Axis(*n[10:15]), n[15]))
    return list(found.values())


def answer_of(answers, topic, system):
    """From the answers of `explain --format json`."""
    found = {answer["system"]: answer for answer in answers if answer["topic"] == topic}
    return found.get(system, found.get("all"))


def needs(program):
    return unittest.skipUnless(shutil.which(program), f"{program} is not installed")


class Case(unittest.TestCase):
    """Each test runs in an empty folder of its own."""

    maxDiff = 2000

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)

    def file(self, name, content):
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def execute(self, command, status=0, stdin=b"", **options):
        stdin = stdin.encode() if isinstance(stdin, str) else stdin
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        result = subprocess.run(list(map(str, command)), input=stdin, **options)
        result.out = (result.stdout or b"").decode(errors="replace")
        result.err = (result.stderr or b"").decode(errors="replace")
        allowed = status if isinstance(status, tuple) else (status,)
        self.assertIn(result.returncode, allowed, (result.out[-1500:] + result.err[-3000:]))
        return result

    def edid(self, *words, **options):
        return self.execute([EDID, *words], **options)

    def decode(self, edid):
        return json.loads(self.edid("decode", "--format", "json", "-", stdin=edid).out)

    def read(self, content):
        return self.edid("encode", "--force", "-", stdin=content).stdout

    def read_all(self, content):
        """Every EDID in it, in order."""
        result = self.edid("check", "--format=json", "-", stdin=content, status=(0, 1, 2))
        count = len(result.out.splitlines())
        self.assertEqual(result.returncode == 2, not count, result.err)
        return [
            self.edid("encode", "--force", f"--select={n + 1}", "-", stdin=content).stdout
            for n in range(count)
        ]

    def findings(self, content, *words, status=(0, 1)):
        result = self.edid("check", "--format", "json", *words, "-", stdin=content, status=status)
        return {finding["rule"]: finding for finding in json.loads(result.out)["findings"]}

    def repair(self, content, *words):
        result = self.edid("repair", "--format", "json", *words, "-", stdin=content, status=(0, 1))
        return json.loads(result.out)

    def edit_all(self, jobs):
        """Each job is an EDID, and then names and values. Gives each result, or b"", and its notes."""
        lines = "".join("\t".join([edid.hex(), *words]) + "\n" for edid, *words in jobs)
        printed = self.execute([BUILD / "tests/edit-all"], stdin=lines).out.split("\n")[:-1]
        return [
            (bytes.fromhex(line.partition("\t")[0]), line.partition("\t")[2]) for line in printed
        ]

    def summaries(self, edids):
        paths = [self.file(f"{n:05}", edid) for n, edid in enumerate(edids)]
        printed = self.execute([BUILD / "tests/print-summary", *paths]).out
        return [json.loads(line) for line in printed.splitlines()]

    def variant(self, name, *blocks, **keys):
        """A fixture with other top-level keys, and with these as its only data blocks."""
        whole = {**json.loads(document(name).read_text()), **keys}
        if blocks:
            whole["extensions"] = [{"type": "cta", "blocks": list(blocks)}]
        return self.read(json.dumps(whole))

    def assertHolds(self, text, *parts):
        for part in parts:
            self.assertIn(part, text)
