#!/usr/bin/env python3
"""Prints what the headers in a folder promise, a line for each. Usage: abi.py INCLUDE_FOLDER"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path


def constants(body: str) -> Iterator[str]:
    value = -1
    for name, given, shift in re.findall(r"(EDID_\w+)(?: = (\w+)(?: << (\d+))?)?", body):
        value = int(given, 0) << int(shift or 0) if given else value + 1
        yield f"{name} = {value}"


def describe(folder: Path) -> set[str]:
    text = "".join(path.read_text() for path in sorted(folder.glob("edid/*.h")))
    text = re.sub(r"/\*.*?\*/", "", text, flags=re.S)
    sizes = re.findall(r"^#define (EDID_\w+_SIZE .*)", text, re.M)
    text = re.sub(r"^#.*|EDID_MUST_USE", "", text, flags=re.M)
    text = re.sub(r"^};", "}$", text, flags=re.M)
    text = " ".join(text.split()).replace("( ", "(").replace("* ", "*")
    enums = [line for body in re.findall(r"enum \w+ {(.*?)}", text) for line in constants(body)]
    declarations = re.findall(r"struct \w+ {[^$]*|(?:EDID_API|typedef) [^;]*", text)
    return {*sizes, *enums, *declarations}


if __name__ == "__main__":
    print("\n".join(sorted(describe(Path(sys.argv[1])))))
