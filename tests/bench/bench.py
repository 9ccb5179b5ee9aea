"""Prints the speed figures of docs/figures.md. './dev bench' calls this.

Usage: bench.py BUILD [CORPUS]

CORPUS has an EDID in hex in the last column of each line, after a line of headings. Without one,
the panels in data/ stand in.
"""

import os
import random
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

BUILD = Path(sys.argv[1]).resolve()
TOP = Path(__file__).resolve().parents[2]
EDID = str(BUILD / "edid")


def load_edids() -> list[bytes]:
    if len(sys.argv) > 2:
        lines = Path(sys.argv[2]).read_text().splitlines()[1:]
        return [bytes.fromhex(line.split("\t")[-1]) for line in lines]
    panels = sorted((TOP / "data").glob("*.json"))
    return [subprocess.check_output([EDID, "encode", panel]) for panel in panels]


def framed(edids: list[bytes]) -> bytes:
    return b"".join(len(edid).to_bytes(2, sys.byteorder) + edid for edid in edids)


def load_monitors() -> list[bytes]:
    """One in ten of those with extensions, from the table beside CORPUS; or else the fixture."""
    table = Path(sys.argv[-1]).with_name("monitors.tsv")
    if not table.exists():
        return [subprocess.check_output([EDID, "encode", TOP / "tests/fixtures/monitor.json"])]
    edids = [bytes.fromhex(line.split("\t")[-1]) for line in table.read_text().splitlines()[1:]]
    return [edid for edid in edids if len(edid) == 128 * (1 + edid[126]) > 128][::10]


def count_instructions(function: str, blocks: list[bytes]) -> tuple[float, bool]:
    """Returns the mean for one block, and whether anything was allocated."""
    subprocess.run(
        ["valgrind", "-q", "--tool=callgrind", "--callgrind-out-file=counts"]
        + [f"--toggle-collect={function}", str(BUILD / "tests" / "bench-blocks")],
        input=framed(blocks),
        stdout=subprocess.DEVNULL,
        check=True,
    )
    counts = Path("counts").read_text()
    total = int(re.findall(r"^totals: (\d+)", counts, re.M)[0])
    return total / len(blocks), bool(re.search(r"^c?fn=.*alloc$", counts, re.M))


def run_once(command: list[str]) -> float:
    """The output goes to a file, as in CI; /dev/null would flatter whichever prints most."""
    with open("output", "wb") as output:
        start = time.perf_counter()
        subprocess.run(command, stdout=output, stderr=output, check=False)
        return time.perf_counter() - start


def race(commands: list[list[str]], rounds: int) -> list[float]:
    """Median milliseconds. The commands take turns, so that they meet the same noise."""
    times = [[run_once(command) for command in commands] for _ in range(rounds)]
    return [1000 * statistics.median(column) for column in zip(*times)]


def peak_mib(command: list[str]) -> float:
    run_once(["time", "-q", "-f", "%M", "-o", "peak", *command])
    return int(Path("peak").read_text()) / 1024


def write_files(folder: str, edids: list[bytes], count: int) -> list[str]:
    os.mkdir(folder)
    paths = [f"{folder}/{i:06}.bin" for i in range(count)]
    for i, path in enumerate(paths):
        Path(path).write_bytes(edids[i % len(edids)])
    return paths


def measure_core(edids: list[bytes], monitors: list[bytes]) -> None:
    blocks = [edid[:128] for edid in edids]
    ours, allocates = count_instructions("decode_and_check", blocks)
    print(f"One base block, mean of {len(blocks)}, in instructions")
    print(f"  decode and check     {ours:8.0f}   allocates: {'yes' if allocates else 'no'}")
    print(f"  only sum the bytes   {count_instructions('only_sum', blocks)[0]:8.0f}")
    print(f"A monitor with extensions, mean of {len(monitors)}, in instructions")
    for function in ("decode_and_check", "list_modes", "get_field", "summarize"):
        print(f"  {function:21}{count_instructions(function, monitors)[0]:8.0f}")
    two_blocks = [edid for edid in monitors if len(edid) == 256] or monitors
    print(f"  check, modes, summary and maker, on {len(two_blocks)} of two blocks", end="")
    print(f"{count_instructions('as_compositor', two_blocks)[0]:8.0f}")
    stack = subprocess.check_output(
        [BUILD / "tests/bench-blocks", "stack"], input=framed(monitors), env={"LD_BIND_NOW": "1"}
    )
    print(f"  most stack, in bytes: {stack.decode()}", end="")


def measure_sizes() -> None:
    """Of the core at -Os, linked with --gc-sections and without the C library."""
    layers = ("timing", "codec", "fields", "check")
    core = [TOP / "lib/util/text.c", *(c for n in layers for c in (TOP / "lib" / n).glob("*.c"))]
    flags = [
        "-Os",
        "-fno-pic",
        "-ffunction-sections",
        "-fdata-sections",
        f"-I{TOP}/include",
        f"-I{TOP}/lib",
    ]
    compilers = {
        "this machine": ["gcc"],
        "Cortex-M0": [
            "clang",
            "--target=thumbv6m-none-eabi",
            "-ffreestanding",
            f"-I{TOP}/tests/bench/bare",
        ],
    }
    functions = "declared_size fix_checksums decode encode next_mode summarize check get".split()
    for machine, compiler in compilers.items():
        objects = [f"{number}.o" for number in range(len(core))]
        for source, name in zip(core, objects):
            subprocess.run([*compiler, *flags, "-c", str(source), "-o", name], check=True)
        print(f"Linked size for {machine}, in bytes")
        for function in functions:
            link = ["ld.lld", "--gc-sections", "--unresolved-symbols=ignore-all", "-o", "linked"]
            subprocess.run([*link, "-e", f"edid_{function}", *objects], check=True)
            sizes = subprocess.check_output(["size", "linked"], text=True)
            print(f"  edid_{function:16}{sizes.splitlines()[1].split()[3]:>8}")


def measure(edids: list[bytes]) -> None:
    few = write_files("few", edids, 10_000)
    one = race([[EDID, "check", few[0]], ["edid-decode", "--check", few[0]], ["cat", few[0]]], 501)
    print("One file, in ms")
    for name, milliseconds in zip(("edid check", "edid-decode --check", "cat"), one):
        print(f"  {name:21}{milliseconds:8.2f}")

    write_files("many", edids, 100_000)
    jobs = {
        "cat": ["cat", *few],
        "sum": ["sum", *few],
        "edid check FILE...": [EDID, "check", *few],
        "edid check FOLDER": [EDID, "check", "few"],
        "the same, 100,000": [EDID, "check", "many"],
    }
    times = race(list(jobs.values()), 11)
    print("10,000 files, in ms")
    for (name, command), milliseconds in zip(jobs.items(), times):
        ratio = milliseconds / times[0]
        print(f"  {name:21}{milliseconds:8.1f}   {ratio:5.2f} x cat   {peak_mib(command):4.1f} MiB")
    print(f"  edid-decode --check  {one[1] * len(few):8.0f}   from one file, as it takes one a run")

    texts = write_files("hex", [edid.hex(" ").encode() for edid in edids], 10_000)
    cat, check = race([["cat", *texts], [EDID, "check", *texts]], 11)
    print(f"  edid check, in hex   {check:8.1f}   {check / cat:5.2f} x cat of those")


JOURNAL = [
    "kernel: pci 0000:00:{a:02x}.3: reg 0x10: [mem 0x{b:08x}-0x{c:08x} 64bit]",
    "systemd[1]: Started session-{a}.scope - Session {a} of User root.",
    "NetworkManager[{a}]: <info>  [1790{b}.{a:04}] dhcp4 (wlan0): address=192.168.1.{a}",
    "kernel: wlan0: authenticate with {a:02x}:1f:3c:{a:02x}:90:ff",
    "sshd[{a}]: Accepted publickey for root from 10.0.0.{a} port {a}: ED25519 SHA256:{b:x}Zk{c:x}",
    "gnome-shell[2210]: Window manager warning: last_focus_time ({b}) is greater than {c}",
    'gdm-x-session[940]: (II) modeset(0): Modeline "1920x1080"x0.0  141.00  1920 1936 1952 2104',
    "kernel: RIP: 0010:drm_mode_getconnector+0x{a:x}/0x4f0 RSP: 0018:ffffb1c2{b:08x}",
]


def write_journal(edid: bytes, mib: int) -> None:
    """Seeded lines of a desktop's journal, with one dump at the end."""
    chance = random.Random(1)
    lines = [
        f"Dec 20 10:{n // 60 % 60:02}:{n % 60:02} laptop "
        + chance.choice(JOURNAL).format(
            a=chance.getrandbits(8), b=chance.getrandbits(32), c=chance.getrandbits(32)
        )
        for n in range(12_000)
    ]
    chunk = "\n".join(lines)[: (1 << 20) - 1000] + "\n"
    rows = [f"kernel: [00] GOOD {edid[at : at + 16].hex(' ')}\n" for at in range(0, 128, 16)]
    Path("journal").write_text(chunk * mib + "".join(rows))


def measure_text(edids: list[bytes]) -> None:
    print("A journal with one dump, in ms")
    for mib in (15, 256):
        write_journal(edids[0], mib)
        command = [EDID, "check", "journal"]
        count, check = race([["env", "LC_ALL=C", "wc", "-w", "journal"], command], 5)
        print(f"  {mib:3} MiB {check:8.0f}   {check / count:5.2f} x wc -w", end="")
        print(f"   {peak_mib(command):5.0f} MiB")

    reports = [
        subprocess.run(["edid-decode"], input=edid, capture_output=True, check=False).stdout
        for edid in edids[:: max(len(edids) // 1000, 1)]
    ]
    paths = write_files("reports", reports, 10_000)
    cat, check = race([["cat", *paths], [EDID, "check", "reports"]], 11)
    print(
        f"10,000 reports of edid-decode, {sum(map(len, reports)) // len(reports)} bytes each, in ms"
    )
    print(f"  edid check FOLDER    {check:8.1f}   {check / cat:5.2f} x cat")

    write_files("collection", reports, 140_000)
    Path("damaged").write_bytes(edids[0][:40] + bytes([edids[0][40] ^ 64]) + edids[0][41:])
    jobs = {
        "cat": ["find", "collection", "-type", "f", "-exec", "cat", "{}", "+"],
        "edid find --model": [EDID, "find", "--model", "B156", "collection"],
        "edid find --fits": [EDID, "find", "--fits", paths[0], "collection"],
        "repair --reference": [EDID, "repair", "--reference", "collection", "damaged"],
    }
    print("140,000 of those reports, in ms")
    for name, milliseconds in zip(jobs, race(list(jobs.values()), 3)):
        print(f"  {name:21}{milliseconds:8.0f}")


def main() -> None:
    edids, monitors = load_edids(), load_monitors()
    scratch = tempfile.mkdtemp()
    os.chdir(scratch)
    try:
        measure_core(edids, monitors)
        measure_sizes()
        measure(edids)
        measure_text(edids)
    finally:
        shutil.rmtree(scratch)


if __name__ == "__main__":
    main()
