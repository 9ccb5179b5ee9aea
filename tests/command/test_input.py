"""Shapes that people paste, each written here in the way that its program prints it."""

import base64
import itertools
import json
import os

from support import Case, binary, blocks, changed, document, needs

PANEL, LAPTOP, MONITOR = binary("B116XW03-V0"), binary("laptop"), binary("monitor")
KERNEL = "[   12.{n:06}] \t[{block:02x}] BAD  {row}"


def rows(edid, template="{row}", width=16, form="{:02x}", between=" "):
    lines = []
    for n, row in enumerate(blocks(edid, width)):
        at = n * width
        text = "".join(chr(byte) if 32 < byte < 127 else "." for byte in row)
        cells = between.join(map(form.format, row))
        lines.append(
            template.format(row=cells, n=n, line=n + 17, at=at, block=at // 128, text=text)
        )
    return "\n".join(lines) + "\n"


def xrandr(connector, edid):
    head = f"{connector} connected 1366x768+0+0 (0x48) normal 256mm x 144mm\n\tEDID: \n"
    return head + rows(edid, "\t\t{row}", between="") + "\tscaling mode: Full aspect\n"


def interleave(text, noise):
    return "".join(line + noise * (n % 3 == 1) for n, line in enumerate(text.splitlines(True)))


def s_record(address, data):
    record = bytes([len(data) + 3]) + address.to_bytes(2, "big") + data
    return f"S1{record.hex().upper()}{~sum(record) & 255:02X}\n"


SHAPES = {
    "one line": lambda e: e.hex(),
    "colons": lambda e: e.hex(":"),
    "dashes": lambda e: e.hex("-").upper(),
    "a byte a line": lambda e: rows(e, width=1),
    "eight a line": lambda e: rows(e, width=8),
    "xrandr": lambda e: xrandr("eDP-1", e),
    "dmesg": lambda e: interleave(rows(e, KERNEL), "[   12.345678] usb 1-1: new device 10 on ab\n"),
    "journalctl": lambda e: rows(
        e, "Dec 20 10:15:{line} cafe kernel:         [{block:02x}] BAD  {row}"
    ),
    "journalctl iso": lambda e: rows(
        e, "2026-12-20T10:15:{line}+0100 fedora gdm-x[1234]: (II) modeset(0): \t{row}", between=""
    ),
    "forum": lambda e: "My dump: [code]" + rows(e).strip() + "[/code] Thanks!",
    "html": lambda e: "<pre>" + rows(e, "{row}<br>", between="&nbsp;").replace("\n", "") + "</pre>",
    "accents": lambda e: rows(e).replace("\n", " dañado\n", 1),
    "markdown": lambda e: "```text\n" + rows(e) + "```\n",
    "pastebin": lambda e: rows(e, "{line}. {row}"),
    "cat -n": lambda e: rows(e, "    {line}\t{row}"),
    "grep -n": lambda e: rows(e, "Xorg.0.log:{line}:{row}"),
    "tight offsets": lambda e: rows(e, "{at:02x}:{row}"),
    "chat": lambda e: rows(e, "12:{line} {row}"),
    "patch": lambda e: "@@ -10,6 +10,14 @@\n+static u8 edid[128] = {\n"
    + rows(e, "+\t{row},", 8, "0x{:02x}", ", ")
    + "+};\n",
    "no-break spaces": lambda e: rows(e, between="\u00a0"),
    "mail": lambda e: rows(e, "> > {row}"),
    "colour codes": lambda e: rows(e, "\x1b[32m{at:08x}:\x1b[0m {row}"),
    "decimal offsets": lambda e: rows(e, "{at:03}: {row}", 10),
    "octal offsets": lambda e: rows(e, "{at:07o} {row}"),
    "with text": lambda e: rows(e, "0x{at:04X} | {row} | {text}"),
    "assembler": lambda e: rows(e, "\tdb {row}", 8, "0{:02X}h", ","),
    "reg query": lambda e: "HKEY_LOCAL_MACHINE\\SYSTEM\\Enum\\DISPLAY\\AUO305C\n    EDID    REG_BINARY    "
    + e.hex().upper(),
    "powershell": lambda e: rows(e, width=1, form="{}"),
    "powershell list": lambda e: "EDID : {" + ", ".join(map(str, e)) + "}",
    "python list": lambda e: str(list(e)),
    "python bytes": lambda e: repr(e),
    "escapes": lambda e: rows(e, '"{row}"', form="\\x{:02x}", between=""),
    "unpadded": lambda e: rows(e, form="{:x}"),
    "xxd -b": lambda e: rows(e, "{at:08x}: {row}  {text}", 6, "{:08b}"),
    "bits": lambda e: rows(e, "{row},", 4, "0b{:08b}", ", "),
    "base64": lambda e: base64.encodebytes(e).decode(),
    "another program's json": lambda e: json.dumps({"name": "eDP-1", "edid": e.hex()}),
    "verilog": lambda e: rows(e, "  8'd{at}: data <= {row};", 1, "8'h{:02x}"),
    "vhdl": lambda e: rows(e, "  {row}, -- bytes 0x{at:02X} to 99", 4, 'x"{:02X}"', ", "),
    "mif": lambda e: "CONTENT BEGIN\n" + rows(e, "  {at:02X} : {row};", 1) + "END;\n",
    "mif, descending": lambda e: "".join(
        rows(e, "{at} : {row};", 1, "{:08b}").splitlines(True)[::-1]
    ),
    "coe": lambda e: "memory_initialization_radix=16;\nmemory_initialization_vector=\n"
    + rows(e, "{row},", 1)[:-2]
    + ";",
    "s-records": lambda e: "".join(s_record(16 * n, row) for n, row in enumerate(blocks(e, 16))),
    "joined strings": lambda e: "s = " + " + ".join(f'"{part.hex()}"' for part in blocks(e, 3)),
    "tags": lambda e: rows(e, "<line>{row}</line>", 8, "0x{:02x},", "<sp/>"),
    "json rows": lambda e: json.dumps(
        {"product": "A", "raw": [row.hex() for row in blocks(e, 16)]}
    ),
    "json base64": lambda e: json.dumps({"a": base64.encodebytes(e).decode()}).replace("/", "\\/"),
    "wrapped tokens": lambda e: "\n".join(blocks(",".join(map("0x{:02X}".format, e)), 77)),
    "java": lambda e: rows(e, "{row},", 8, "(byte) 0x{:02x}", ", "),
    "signed": lambda e: str([byte - 256 * (byte > 127) for byte in e]),
    "words": lambda e: ", ".join(f"0x{word[::-1].hex()}" for word in blocks(e, 4)),
    "fields": lambda e: "u8 e[] = {\n"
    + "".join(
        "\t"
        + "".join(
            f"'{chr(b)}', " if chr(b).isupper() and b < 128 else f"{b:#x}, " if b else "0, "
            for b in part
        )
        + "/* 0x10 Hz */\n"
        for part in blocks(e, 5)
    )
    + "};",
    "rulers": lambda e: "    " + rows(bytes(range(16))) + rows(e, "{at:02x}: {row}"),
}


class Input(Case):
    def test_every_shape_gives_the_bytes(self):
        for edid in (PANEL, MONITOR):
            for name, shape in SHAPES.items():
                with self.subTest(shape=name, size=len(edid)):
                    self.assertEqual(self.read(shape(edid)), edid)

    def test_every_shape_works_with_a_damaged_header(self):
        damaged = changed(PANEL, {0: 0x50, 1: 0, 2: 0, 3: 0x12, 4: 0, 5: 0, 6: 0})
        for name, shape in SHAPES.items():
            with self.subTest(shape=name):
                self.assertEqual(self.read(shape(damaged)), damaged)

    @needs("od")
    def test_od_with_swapped_words_and_repeated_rows(self):
        edid = binary("crt")
        for flags in ("", "-b", "-x", "-tx1", "-tx1z -Ax", "-tx4", "-tu1 -Ad", "-An -v -tx1"):
            with self.subTest(flags=flags):
                printed = self.execute(["od", *flags.split()], stdin=edid).out
                self.assertEqual("*" in printed.splitlines(), "-v" not in flags)
                self.assertEqual(self.read(printed), edid)

    @needs("edid-decode")
    def test_edid_decodes_output(self):
        for flags in ([], ["-o", "carray", "-", "-"], ["-o", "xml", "-", "-"]):
            printed = self.execute(["edid-decode", *flags], stdin=MONITOR).out
            self.assertEqual(self.read(printed), MONITOR)

    def test_an_escaped_string_is_not_taken_for_its_longest_run_of_hex(self):
        edid = PANEL + bytes(128) + LAPTOP[128:]
        self.assertEqual(self.read(repr(edid)), edid)

    def test_windows_encodings_change_nothing(self):
        for text in (document("B116XW03-V0").read_text(), rows(PANEL), SHAPES["powershell"](PANEL)):
            for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"):
                with self.subTest(text=text[:12], encoding=encoding):
                    self.assertEqual(self.read(text.replace("\n", "\r\n").encode(encoding)), PANEL)
        for encoding in ("cp1251", "shift_jis", "gbk"):
            self.assertEqual(
                self.read(("Экран не работает\n" + rows(PANEL)).encode(encoding)), PANEL
            )

    def test_unread_bytes_are_never_zero(self):
        text = rows(PANEL).replace("00 00 00 00", "XX XX XX XX", 1)
        self.assertIn("0x0c to 0x0f", self.findings(text, status=1)["unread-bytes"]["message"])
        result = self.edid("encode", "--force", "-", stdin=text, status=2)
        self.assertEqual(result.stdout, b"")

    def test_a_row_that_the_offsets_skip_is_unknown(self):
        lines = rows(PANEL, "{at:04x}: {row}").splitlines(True)
        found = self.findings("".join(lines[:3] + lines[4:]), status=1)
        self.assertIn("0x30 to 0x3f", found["unread-bytes"]["message"])

    def test_bare_hex_is_reported_as_hex_among_words_is(self):
        surplus = (PANEL + PANEL, PANEL + bytes(128), PANEL + LAPTOP)
        for edid in (PANEL, LAPTOP, LAPTOP[:128], changed(PANEL, {0x1F: 0}), *surplus):
            for text in (edid.hex(), rows(edid), "\n" + rows(edid).upper().replace("\n", "\r\n")):
                bare, among_words = (
                    self.edid("check", "--format=json", "-", stdin=text + end, status=(0, 1)).out
                    for end in ("", "\nThank you.")
                )
                self.assertEqual(bare, among_words)

    def test_a_log_may_mix_notations(self):
        notations = ("dmesg", "base64", "python list", "python bytes", "xxd -b")
        displays = {"eDP-1": PANEL, "DP-2": LAPTOP, "HDMI-A-1": MONITOR}
        for names in itertools.permutations(notations, 3):
            log, expected = "", []
            for name, (connector, edid) in zip(names, displays.items()):
                log += f"\nThis is on {connector}:\n"
                expected.append((connector, log.count("\n") + 1))
                log += SHAPES[name](edid) + "\n"
            with self.subTest(names=names):
                out = self.edid("check", "--format", "json", self.file("log", log)).out
                found = [(x["connector"], x["line"]) for x in map(json.loads, out.splitlines())]
                self.assertEqual(found, expected)
                for connector, edid in displays.items():
                    self.assertEqual(self.edid("encode", "--select", connector, "log").stdout, edid)

    def test_a_numbered_block_is_an_extension_though_it_repeats_the_base(self):
        edid = LAPTOP[:128] * 2
        self.edid("override", "--os", "windows", "--force", "-o", "out", "-", stdin=edid)
        files = [path.read_bytes() for path in (self.folder / "out").iterdir()]
        self.assertEqual([self.read(text) for text in files + [SHAPES["dmesg"](edid)]], [edid] * 3)

    def test_one_edid_in_two_notations_is_one(self):
        self.assertEqual(self.read(rows(LAPTOP) + "that is\n" + SHAPES["base64"](LAPTOP)), LAPTOP)

    def test_several_displays_are_each_reported(self):
        log = self.file(
            "log", xrandr("eDP-1", PANEL) + xrandr("DP-2", LAPTOP) + xrandr("eDP-1", PANEL)
        )
        lines = map(json.loads, self.edid("check", "--format", "json", log).out.splitlines())
        self.assertEqual(
            [(line["connector"], line["line"]) for line in lines], [("eDP-1", 3), ("DP-2", 14)]
        )
        self.assertHolds(
            self.edid("encode", log, status=2).err, "--select", "eDP-1", "B116XW03", "DP-2"
        )
        self.assertEqual(self.edid("encode", "--select", "DP-2", log).stdout, LAPTOP)
        self.assertEqual(self.edid("encode", "--select", "1", log).stdout, PANEL)
        self.edid("encode", "--select", "3", log, status=2)

    def test_a_repeated_dump_is_one(self):
        self.assertEqual(self.read(4 * ("EDID is invalid:\n" + rows(PANEL, KERNEL))), PANEL)

    def test_a_log_without_bytes_says_where_to_get_them(self):
        result = self.edid("check", "-", stdin='├───"EDID" (immutable): blob = 266\n', status=2)
        self.assertIn("/sys/class/drm", result.err)

    def test_huge_input_is_refused(self):
        self.assertIn("256 MiB", self.edid("check", "/dev/zero", status=2).err)
        os.truncate(self.file("huge.pdf", "%PDF-1.4\n"), 257 << 20)
        self.assertIn("256 MiB", self.edid("check", "huge.pdf", status=2).err)

    def test_a_dump_is_found_in_a_long_log(self):
        noise = "[    1.234567] pci 0000:00:1f.3: reg 0x10: [mem 0xa1340000-0xa1343fff]\n" * 10000
        self.assertEqual(self.read(noise + rows(PANEL, KERNEL) + noise), PANEL)
