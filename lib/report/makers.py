"""Writes the table that makers.c includes. Usage: makers.py OUTPUT [PNP_IDS]"""

import re
import sys
from pathlib import Path

USUAL = ["/usr/share/hwdata/pnp.ids", "/usr/local/share/hwdata/pnp.ids", "/usr/share/misc/pnp.ids"]


def read_registry(given: str) -> str:
    for path in [given] if given else filter(lambda path: Path(path).exists(), USUAL):
        return Path(path).read_text(encoding="utf-8", errors="replace")
    print("makers.py: hwdata is not installed, so makers will have no names", file=sys.stderr)
    return ""


def main() -> None:
    """Numbers, not a string: a name then needs no escapes, and C limits a string's length."""
    rows = re.findall(r"^([A-Z@]{3})\t(.*\S)", read_registry("".join(sys.argv[2:])), re.M)
    entries = [code + "".join(c if c.isprintable() else " " for c in name) for code, name in rows]
    lines = ["".join(f"{byte}," for byte in entry.encode()) + "0,\n" for entry in entries]
    Path(sys.argv[1]).write_text("".join(lines))


if __name__ == "__main__":
    main()
