"""Writes the table that makers.c includes. Usage: makers.py OUTPUT [PNP_IDS]"""

import re
import sys
from pathlib import Path

USUAL = ["/usr/share/hwdata/pnp.ids", "/usr/local/share/hwdata/pnp.ids", "/usr/share/misc/pnp.ids"]

# Ids that the registry lacks, or gives to another company. Each comment has what the displays with
# that id call themselves in linuxhw/EDID.
CORRECTIONS = {
    "ACI": "ASUS",  # "ASUS VS247"
    "AOC": "AOC",  # "AOC"
    "BNQ": "BenQ",  # "BenQ"
    "CPT": "Chunghwa Picture Tubes",  # "CPT", and its part numbers "CLAA..."
    "CSO": "CSOT",  # "CSOT T3"
    "CSW": "CSOT",  # "CSOT T3"
    "IVO": "InfoVision",  # "InfoVision"
    "SDC": "Samsung Display",  # "SAMSUNG"
    "SEC": "Samsung",  # "SAMSUNG" on 323; the registry's Epson has 25 projectors
    "TMX": "Tianma",  # "TL...", the part numbers of Tianma's own id, TMA
    "XMI": "Xiaomi",  # "Mi Monitor", "Redmi"
}


def read_registry(given: str) -> str:
    for path in [given] if given else filter(lambda path: Path(path).exists(), USUAL):
        return Path(path).read_text(encoding="utf-8", errors="replace")
    print("makers.py: hwdata is not installed, so most makers will have no name", file=sys.stderr)
    return ""


def main() -> None:
    """Numbers, not a string: a name then needs no escapes, and C limits a string's length."""
    rows = re.findall(r"^([A-Z@]{3})\t(.*\S)", read_registry("".join(sys.argv[2:])), re.M)
    names, makers = b"", ""
    for letters, name in sorted({**dict(rows), **CORRECTIONS}.items()):
        code = sum(ord(c) - ord("@") << 10 - 5 * i for i, c in enumerate(letters))
        makers += f"{{ {code}, {len(names)} }},\n"
        names += "".join(c if c.isprintable() else " " for c in name).encode() + b"\0"
    numbers = "".join(f"{byte}," if byte else "0,\n" for byte in names)
    Path(sys.argv[1]).write_text(
        f"static const uint8_t names[] = {{\n{numbers}}};\n"
        f"static const struct maker makers[] = {{\n{makers}}};\n"
    )


if __name__ == "__main__":
    main()
