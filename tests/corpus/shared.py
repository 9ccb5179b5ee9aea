"""The reference material beside the project: real EDIDs, datasheets, pastes and damaged dumps."""

import functools
import json
import os
import subprocess
import sys
import unittest
from collections import namedtuple
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from support import SAMPLED, TOP, Case, blocks

SHARED = Path(os.environ.get("EDID_SHARED", TOP.parent / "shared"))
Row = namedtuple("Row", "name base whole edid")


@functools.cache
def rows(name):
    """A run that looks for faults, not figures, takes one in ten."""
    lines = (SHARED / "corpus" / f"{name}.tsv").read_text().splitlines()[1 :: 10 if SAMPLED else 1]
    return [Row(*cells[:3], bytes.fromhex(cells[3])) for cells in map(str.split, lines)]


def every_row():
    return rows("panels") + rows("monitors")


def declared(edid):
    return edid[: 128 * (1 + edid[126])]


def in_parallel(function, items):
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(function, items))


@functools.cache
def printed_by_edid_decode(edids):
    """It takes one EDID a run."""
    separator = "@@@@"

    def run(part):
        loop = f'while read -r hex; do echo "$hex" | edid-decode -s; echo {separator}; done'
        lines = "".join(edid.hex() + "\n" for edid in part).encode()
        printed = subprocess.run(["sh", "-c", loop], input=lines, capture_output=True).stdout
        return printed.decode(errors="replace").split(separator + "\n")[:-1]

    return [text for texts in in_parallel(run, blocks(edids, 200)) for text in texts]


def needs_folder(name):
    return unittest.skipUnless((SHARED / name).is_dir(), "the reference material is not there")


@needs_folder("corpus")
class SharedCase(Case):
    def on_all(self, edids, *words, status=0):
        """Runs one command on many EDIDs, and returns its output."""
        paths = [self.file(f"{n:05}", edid) for n, edid in enumerate(edids)]
        return self.edid(*words, *paths, status=status).out

    def documents(self, edids):
        return [
            text + "\n}\n"
            for text in self.on_all(edids, "decode", "--format=json").split("\n}\n")[:-1]
        ]

    def verdicts(self, edids, *words):
        lines = self.on_all(edids, "check", "--format=json", *words, status=(0, 1)).splitlines()
        self.assertEqual(len(lines), len(edids))
        return [json.loads(line) for line in lines]

    def well_formed(self, rows):
        """Programs recover differently from a broken structure, so those are left out."""
        broken = {"cta-offset", "cta-length", "cta-vendor-length", "displayid-length"}
        verdicts = self.verdicts([declared(row.edid) for row in rows])
        return [
            r for r, v in zip(rows, verdicts) if not broken & {f["rule"] for f in v["findings"]}
        ]

    def share(self, what, part, whole):
        """Returns a percentage, and logs it for docs/figures.md."""
        print(f"figure: {what}: {part} of {whole}, {100 * part / whole:.2f}%", file=sys.stderr)
        return 100 * part / whole
