"""Counts the single tests in meson's latest log. Usage: tally.py LOG_FOLDER"""

import json
import re
import sys
from collections import Counter
from pathlib import Path


def outcomes(program: dict[str, str]) -> list[str]:
    """One for each line of TAP, or one for the program if it printed none or died."""
    lines = re.findall(r"^(?:not )?ok .*", program["stdout"], re.M)
    found = [
        "failed" if line[0] == "n" else "skipped" if "# SKIP" in line else "passed"
        for line in lines
    ]
    if program["result"] not in ("OK", "SKIP") and "failed" not in found:
        return [*found, "failed"]
    return found or ["passed"]


log = max(Path(sys.argv[1]).glob("testlog*.json"), key=lambda path: path.stat().st_mtime)
counts = Counter(
    kind for line in log.read_text().splitlines() for kind in outcomes(json.loads(line))
)
print(", ".join(f"{counts[kind]} {kind}" for kind in ("passed", "failed", "skipped")))
