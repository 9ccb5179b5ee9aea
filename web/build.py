#!/usr/bin/env python3
"""Builds the one-file page. './dev web' calls this. Usage: build.py JANSSON_SOURCE FOLDER"""

import base64
import gzip
import hashlib
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

WEB = Path(__file__).resolve().parent
TOP = WEB.parent
JANSSON, OUT = map(Path, sys.argv[1:3])
PACKAGES = OUT.resolve() / "packages"
PDF_JS = Path("/usr/share/javascript/pdf/build")
CLANG = ["clang", "--target=wasm32-wasi", "-Os"]
LIBRARY_CALLS = (
    "malloc free edid_is_pdf edid_input_count edid_input_at edid_dump_new edid_dump_free".split()
)
JANSSON_OPTIONS = {"json_inline": "inline", "json_have_long_long": "1"}
NEWEST_HEADER = max(
    path.stat().st_mtime for top in ("include", "lib", "web") for path in (TOP / top).rglob("*.h")
)
MAKERS_NOTICE = "The names of makers are from hwdata, under the XFree86 licence."


def compile_file(source: Path) -> Path:
    target = OUT / "objects" / f"{source.parent.name}-{source.stem}.o"
    folders = [TOP / "include", TOP / "lib", JANSSON / "src", OUT / "objects"]
    flags = ["-DHAVE_STDINT_H", "-w"] * (JANSSON in source.parents)
    includes = [f"-I{folder}" for folder in folders]
    if target.exists() and target.stat().st_mtime > max(source.stat().st_mtime, NEWEST_HEADER):
        return target
    subprocess.run([*CLANG, *flags, *includes, "-c", str(source), "-o", str(target)], check=True)
    return target


def build_wasm() -> bytes:
    (OUT / "objects").mkdir(parents=True, exist_ok=True)
    template = (JANSSON / "src/jansson_config.h.in").read_text()
    config = re.sub(r"@(\w+)@", lambda key: JANSSON_OPTIONS.get(key[1], "0"), template)
    (OUT / "objects/jansson_config.h").write_text(config)
    (OUT / "objects/jansson_private_config.h").write_text("")
    makers = [TOP / "lib/makers/makers.py", OUT / "objects/makers.inc"]
    subprocess.run([sys.executable, *map(str, makers)], check=True)
    sources = sorted([*TOP.glob("lib/*/*.c"), *WEB.glob("*.c"), *JANSSON.glob("src/*.c")])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        objects = list(map(str, pool.map(compile_file, sources)))
    calls = LIBRARY_CALLS + re.findall(r"\bweb_\w+", (WEB / "bridge.h").read_text())
    flags = ["-mexec-model=reactor", "-Wl,--strip-all,--stack-first,-z,stack-size=4194304"]
    exports = [f"-Wl,--export={call}" for call in calls]
    subprocess.run([*CLANG, *flags, *exports, *objects, "-o", str(OUT / "edid.wasm")], check=True)
    return (OUT / "edid.wasm").read_bytes()


def bundle(module: str) -> str:
    return subprocess.check_output(
        ["esbuild", "--bundle", "--legal-comments=none", "--log-level=error", module],
        cwd=WEB,
        env={**os.environ, "NODE_PATH": str(PACKAGES)},
        text=True,
    )


def main() -> None:
    assets = {
        "wasm": build_wasm(),
        "worker": bundle("worker.js").encode(),
        "pdf": (PDF_JS / "pdf.js").read_bytes(),
        "pdf-worker": (PDF_JS / "pdf.worker.js").read_bytes(),
        "samples": json.dumps(
            {p.stem: p.read_text() for p in sorted(TOP.glob("data/*.json"))}
        ).encode(),
    }
    packed = {
        name: base64.b64encode(gzip.compress(data, mtime=0)).decode()
        for name, data in assets.items()
    }
    script = bundle("page.js")
    notices = [
        (TOP / "LICENSE").read_text(),
        (JANSSON / "LICENSE").read_text(),
        (PACKAGES / "lit-html/LICENSE").read_text(),
        MAKERS_NOTICE,
    ]
    parts = {
        "HASH": base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        "STYLE": (WEB / "page.css").read_text(),
        "ASSETS": json.dumps(packed),
        "SCRIPT": script,
        "LICENCES": "\n".join(notices).replace("<", "&lt;"),
    }
    page = re.sub(r"@([A-Z]+)@", lambda mark: parts[mark[1]], (WEB / "page.html").read_text())
    (OUT / "edid.html").write_text(page)
    print(f"{OUT / 'edid.html'}: {len(page) // 1000} KB")


main()
