#!/usr/bin/env python3
"""Usage: corpus.py build EDID CLONE FOLDER, or corpus.py training FOLDER.

"build" writes panels.tsv and monitors.tsv from a clone of linuxhw/EDID, with no verdicts.
"training" prints the weighted EDIDs that repair's frequencies are counted on.
"""

import json
import subprocess
import sys
import zlib
from collections import Counter
from pathlib import Path

WEIGHTS = {"panels": 1.0, "monitors": 0.5}


def model_of(name: str) -> str:
    return name.split("-")[0]


def is_held_out(name: str) -> bool:
    """One model in five is left out, so that repair can be measured on models it has not seen."""
    return zlib.crc32(model_of(name).encode()) % 5 == 0


def print_training(folder: Path) -> None:
    """Each model has the same weight, however many dumps it has."""
    for table, weight in WEIGHTS.items():
        lines = (folder / f"{table}.tsv").read_text().splitlines()[1:]
        rows = [line.split("\t") for line in lines]
        dumps = Counter(model_of(row[0]) for row in rows)
        for name, *_, digits in (row for row in rows if not is_held_out(row[0])):
            print(weight / dumps[model_of(name)], digits[: 256 * (1 + int(digits[252:254], 16))])


def is_panel(edid: bytes) -> bool:
    """Digital and at most 41 cm wide, with none of the established timings that monitors offer."""
    return edid[20] >= 0x80 and 0 < edid[21] <= 41 and not any(edid[35:38])


def build(command: str, clone: Path, folder: Path) -> None:
    """The clone has a folder for each model. A panel keeps each variant, and a monitor its first."""
    found = subprocess.check_output([command, "find", "--format=json", clone], text=True)
    tables: dict[str, dict[str, str]] = {table: {} for table in WEIGHTS}
    for match in map(json.loads, found.splitlines()):
        name = f"{match['id']}-{Path(match['source']).name}"
        if is_panel(bytes.fromhex(match["hex"])):
            tables["panels"][name] = f"{name}\t-\t-\t{match['hex']}"
        else:
            tables["monitors"].setdefault(match["id"], f"{name}\t-\t-\t{match['hex']}")
    folder.mkdir(parents=True, exist_ok=True)
    for table, rows in tables.items():
        lines = ["id\tbase\twhole\thex", *sorted(rows.values())]
        (folder / f"{table}.tsv").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    if sys.argv[1] == "build":
        build(sys.argv[2], Path(sys.argv[3]), Path(sys.argv[4]))
    else:
        print_training(Path(sys.argv[2]))
