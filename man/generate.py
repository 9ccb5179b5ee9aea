"""Rewrites the generated ends of two manual pages. Usage: generate.py EDID MAN_FOLDER

The rules come from the command, and the keys from the schema, which comes from the field
description.
"""

import json
import subprocess
import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Schema = dict[str, Any]

MARK = '.\\" The rest is written by generate.py.\n'
SCHEMA: Schema = json.loads((Path(__file__).parent.parent / "docs/edid.schema.json").read_text())
FAMILIES = {
    "standard_timing": "STANDARD TIMINGS",
    "descriptor": "DESCRIPTORS",
    "extension": "EXTENSIONS",
    "cta_block": "CTA-861 DATA BLOCKS",
    "displayid_block": "DISPLAYID DATA BLOCKS",
}
KINDS = {"number_or_code": "code", "dotted": "dotted numbers", "letters": "three capitals"}
FRAMING = {"reserved", "padding", "filler", "length", "overrun", "$schema"}


def paragraph(tag: str, text: str) -> Iterator[str]:
    yield from (".TP", f".B {tag}")
    for line in textwrap.wrap(text, 76, break_on_hyphens=False, break_long_words=False):
        yield "\\&" + line if line[0] in ".'" else line


def rules(edid: str) -> Iterator[str]:
    yield ".SH RULES"
    for line in subprocess.check_output([edid, "check", "--list-rules"], text=True).splitlines():
        name, severity, strict, summary = line.split(None, 3)
        yield from paragraph(f'{name} \\fR({severity}{", strict" * (strict != "-")})', summary)


def alternatives(schema: Schema) -> list[Schema]:
    """Without the ways to give raw bits, which every key has."""
    if "anyOf" in schema:
        return [leaf for choice in schema["anyOf"] for leaf in alternatives(choice)]
    return [] if schema.get("$ref", "").split("/")[-1] in ("code", "bit", "raw") else [schema]


def describe(schema: Schema) -> str:
    if "$ref" in schema:
        name = schema["$ref"].split("/")[-1]
        return FAMILIES.get(name, KINDS.get(name, name))
    if "enum" in schema or "const" in schema:
        return ", ".join(map(str, schema.get("enum", [schema.get("const")])))
    if schema["type"] == "array":
        return "list of " + " or ".join(map(describe, alternatives(schema["items"])))
    if schema["type"] == "number":
        span = f"{schema['minimum']} to {schema['maximum']}" if "minimum" in schema else "number"
        return f"{span} {schema.get('description', '')}".strip()
    if "maxLength" in schema:
        return f"text of up to {schema['maxLength']} characters"
    return {"boolean": "flag", "string": "text"}.get(str(schema["type"]), "names")


def keys(schema: Schema, prefix: str = "") -> Iterator[str]:
    for key, value in schema["properties"].items():
        items = alternatives(value.get("items", {}))
        if key in FRAMING or (key == "type" and "const" in value):
            continue
        if "properties" in value:
            yield from keys(value, f"{prefix}{key}.")
        elif "properties" in items[-1]:
            yield from keys(items[-1], f"{prefix}{key}[].")
        elif key != "accept":
            yield from paragraph(
                prefix + key, "; ".join(dict.fromkeys(map(describe, alternatives(value))))
            )


def fields() -> Iterator[str]:
    yield ".SH TOP-LEVEL KEYS"
    yield from keys(SCHEMA)
    for name, heading in FAMILIES.items():
        yield f".SH {heading}"
        for record in alternatives(SCHEMA["$defs"][name]):
            kind = record["properties"].get("type", {}).get("const")
            yield f".SS type: {kind}" if kind else ".SS Without a type"
            yield record.get("title", "An unused slot" if kind else "A mode") + "."
            yield from keys(record)


def rewrite(page: Path, lines: Iterator[str]) -> None:
    written, rest = page.read_text().split(MARK)
    ending = rest[rest.index(".SH SEE ALSO") :]
    page.write_text(written + MARK + "".join(line + "\n" for line in lines) + ending)


rewrite(Path(sys.argv[2], "edid-rules.7"), rules(sys.argv[1]))
rewrite(Path(sys.argv[2], "edid-json.5"), fields())
