"""What counts as an EDID in a file that holds other numbers too, and where it ends."""

import base64
import hashlib
import json
import random
from pathlib import Path

from command.test_input import KERNEL, LAPTOP, MONITOR, PANEL, SHAPES, rows, xrandr
from command.test_tables import table
from support import FIXTURES, PANELS, SAMPLED, Case, binary, changed, document, sealed

HEADER = "static const u8 magic[] = { 0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00 };\n"
# A version, and zeros and 0F where descriptors would be, but no colour, timing or text.
HOLLOW = bytes(18) + b"\x01\x01" + bytes(34) + 4 * (b"\0\0\0\x0f" + bytes(14)) + bytes(2)


def font(chance):
    glyphs = [PANEL[:8], bytes(8), b"\xff" * 8, bytes([0, 0, 0, 255] * 2), b"\x18" * 8]
    return (
        "u8 font[] = {\n"
        + rows(b"".join(chance.choices(glyphs, k=32)), "{row},", 8, "0x{:02x}", ", ")
        + "};\n"
    )


NOISES = {
    "modelines": lambda _: 9
    * '(II) modeset(0): Modeline "1920x1080"x0.0  141.00  1920 1936 1952 2104  1080 1083 1097 1116\n',
    "header": lambda _: HEADER,
    "mode list": lambda _: "   1920x1200      60.0*+\n   1280x1024      75.0     60.0\n",
    "iomem": lambda _: "".join(
        f"{n << 16:08x}-{n << 16 | 0xffff:08x} : Reserved\n" for n in range(32)
    ),
    "hashes": lambda chance: "".join(
        hashlib.sha256(chance.randbytes(1)).hexdigest() + "\n" for _ in range(4)
    ),
    "font": font,
    "packet": lambda chance: "rx:\n" + rows(chance.randbytes(700), "{at:04x}: {row}"),
    "picture": lambda chance: "src="
    + base64.b64encode(PANEL[:8] + chance.randbytes(300)).decode()
    + "\n",
    "masks": lambda _: "u32 masks[] = {\n"
    + rows(b"\xff" * 8 + b"\x55" * 120, "{row},", 8, "0x{:02x}", ", ")
    + "};\n",
    "registers": lambda _: "".join(
        f"#define R{n} 0x{byte:02x},\n" for n, byte in enumerate(HOLLOW)
    ),
    "limits": lambda _: "Depth for each device:\n  {" + ",".join(["255"] * 16) + "}\n"
    "Depth in use:\n  {" + ",".join("1" * 16) + "}\n" + 40 * "Nothing more.\n",
    "source": lambda _: 'show("product", "edid");\nfree(blob);\n',
    "samples": lambda chance: str(list(chance.randbytes(200))) + "\n",
}


class Evidence(Case):
    def test_numbers_without_evidence_are_no_edid(self):
        for name, noise in NOISES.items():
            with self.subTest(noise=name):
                result = self.edid("check", "-", stdin=noise(random.Random(1)), status=2)
                self.assertIn("too short" if name == "header" else "no EDID in it", result.err)
                self.assertEqual(
                    self.read_all(xrandr("DP-1", PANEL) + noise(random.Random(1))), [PANEL]
                )

    def test_exactly_the_edids_planted_in_noise_are_found(self):
        chance = random.Random(9)
        edids = [binary(name) for name in [*PANELS, *FIXTURES]]
        for trial in range(20 if SAMPLED else 150):
            planted, names, parts = [], [], []
            for edid in chance.sample(edids, chance.randrange(4)):
                if chance.random() < 0.3:
                    at = chance.randrange(126)
                    edid = changed(edid, {at: edid[at] ^ 1 << chance.randrange(8)})
                # After a patch's first line, a dash starts a line that was removed.
                names += [
                    chance.choice(list(NOISES)),
                    chance.choice([n for n in SHAPES if n != "patch"]),
                ]
                parts += [NOISES[names[-2]](chance), SHAPES[names[-1]](edid)]
                planted.append(edid)
            parts.append(chance.choice(list(NOISES.values()))(chance))
            with self.subTest(trial=trial, names=names):
                text = "".join(f"\nAnd then there is this.\n{part}" for part in parts)
                self.assertEqual(
                    [e.hex() for e in self.read_all(text + "Regards\n" * 40)],
                    [e.hex() for e in planted],
                )

    def test_an_edid_in_an_image_ends_at_its_declared_length(self):
        chance = random.Random(2)
        twin = sealed(changed(LAPTOP, {0x17: 100}))
        image = (
            chance.randbytes(70001) + LAPTOP + twin + chance.randbytes(200_000) + PANEL + bytes(9)
        )
        self.assertEqual(self.read_all(image), [LAPTOP, twin, PANEL])
        self.assertEqual(self.read_all(SHAPES["with text"](image)), [LAPTOP, twin, PANEL])
        self.assertEqual(self.read_all(PANEL + chance.randbytes(4000)), [PANEL])
        self.assertEqual(self.read_all(chance.randbytes(4096)), [])

    def test_a_program_with_some_structure_by_chance_is_no_edid(self):
        chance = random.Random(5)
        for hollow in (HOLLOW, b"\xff" * 8 + HOLLOW[8:], PANEL[:8] + HOLLOW[8:]):
            program = chance.randbytes(2000) + hollow + chance.randbytes(2000)
            self.assertIn("no EDID in it", self.edid("check", "-", stdin=program, status=2).err)

    def test_a_line_end_after_a_binary_is_padding(self):
        for edid, ending in ((PANEL, b"\n"), (LAPTOP, b"\r\n")):
            self.assertIn("trailing-bytes", self.findings(edid + ending, status=0))
            self.assertEqual(self.read(edid + ending), edid)

    def test_a_remark_after_a_row_may_start_with_a_number(self):
        for row, remark in ((0, " 16 bytes"), (3, " 60 Hz, I think"), (9, " 80 \u2103")):
            lines = rows(LAPTOP).splitlines()
            lines[row] += remark
            self.assertEqual(self.read_all("\n".join(lines)), [LAPTOP], remark)

    def test_an_index_between_the_bytes_is_passed_over(self):
        for template in ("write(0x50, 0x{at:02x}, {row});", "rom[0x{at:02x}] = {row};"):
            self.assertEqual(self.read_all(rows(LAPTOP, template, 1, "0x{:02x}")), [LAPTOP])

    def test_neighbours_are_not_merged_and_each_has_its_line(self):
        patched = changed(LAPTOP, {0x36: LAPTOP[0x36] + 1, 0xFF: LAPTOP[0xFF] - 1})
        self.assertEqual(self.read_all(f"{LAPTOP.hex()}\n{patched.hex()}\n"), [LAPTOP, patched])
        out = self.edid("check", "--format=json", "-", stdin=rows(PANEL + LAPTOP)).out
        self.assertEqual([json.loads(line)["line"] for line in out.splitlines()], [1, 9])

    def test_a_dump_is_found_beside_a_table(self):
        text = rows(MONITOR) + "Appendix\n" + "".join(table(PANEL)) + "Read back:\n" + rows(LAPTOP)
        self.assertEqual(self.read_all(text), [MONITOR, PANEL, LAPTOP])

    def test_a_dump_with_no_header_or_checksum_is_found_beside_a_sound_one(self):
        damaged = bytes(8) + PANEL[8:]
        self.assertEqual(
            self.read_all(SHAPES["base64"](LAPTOP) + "and\n" + rows(damaged)), [LAPTOP, damaged]
        )

    def test_a_label_is_evidence(self):
        garbage = random.Random(3).randbytes(128)
        for label, found in (("EDID is invalid:", [garbage, PANEL]), ("EEPROM:", [PANEL])):
            self.assertEqual(
                self.read_all(f"{label}\n{rows(garbage, KERNEL)}ok\n{rows(PANEL)}"), found
            )

    def test_a_block_that_a_decoder_prints_again_is_no_second_edid(self):
        report = (
            rows(LAPTOP * 2)
            + "Block 2, Unknown EDID Extension Block 0x00:\n"
            + rows(LAPTOP[:128], "  {row} '{text}'")
        )
        self.assertEqual(self.read_all(report), [LAPTOP])

    def test_a_file_that_is_no_edid_gets_that_finding_alone(self):
        self.assertEqual(
            set(self.findings(random.Random(4).randbytes(128), status=1)), {"not-edid"}
        )

    def test_our_json_in_a_fence(self):
        post = f"Here it is:\n```json\n{document('B116XW03-V0').read_text()}```\nWhy?\n"
        self.assertEqual(self.read_all(post), [PANEL])
        self.assertHolds(
            self.edid("check", "-", stdin=post.replace("gamma", "gama"), status=2).err,
            "-:3",
            "gama",
        )

    def test_the_edids_in_one_file_are_limited_but_repeats_are_not(self):
        self.assertIn(
            "more than 50000", self.edid("check", "-", stdin="{}\n" * 50001, status=2).err
        )
        self.assertEqual(self.read(("next\n" + PANEL.hex() + "\n") * 50001), PANEL)

    def test_the_last_line_of_base64_may_start_with_any_digit(self):
        for filler in range(0, 256, 4):
            edid = sealed(changed(MONITOR[:256], {126: 1, 250: filler}))
            text = base64.b64encode(edid).decode()
            lines = [text[at : at + 68] for at in range(0, len(text), 68)]
            self.assertEqual(self.read_all("<data>\n" + "\n".join(lines) + "\n</data>\n"), [edid])

    def test_a_numbered_block_that_looks_like_an_edid_does_not_replace_the_first(self):
        edid = sealed(changed(PANEL, {126: 1, 0x21: 0})) + binary("B121EW03-V9")
        self.edid("override", "--os", "windows", "--force", "-o", "out", "-", stdin=edid)
        for path in sorted(Path("out").iterdir()):
            self.assertEqual(self.read_all(path.read_bytes()), [edid], path)

    def test_a_whole_edid_among_numbered_blocks_hides_no_other(self):
        edid = sealed(changed(PANEL, {126: 2, 0x21: 0})) + LAPTOP
        self.edid("override", "--os", "windows", "--force", "-o", "out", "-", stdin=edid)
        for path in sorted(Path("out").iterdir()):
            self.assertEqual(self.read_all(path.read_bytes())[0], edid, path)

    def test_a_row_that_differs_from_a_header_in_its_last_digit_starts_no_dump(self):
        extension = bytes([0x40]) + bytes(15) + PANEL[:7] + bytes([0x08]) + bytes(104)
        edid = sealed(changed(PANEL, {126: 2}) + extension + bytes([0x33]) * 128)
        self.edid("override", "--os", "windows", "--force", "-o", "out", "-", stdin=edid)
        for path in sorted(Path("out").iterdir()):
            self.assertEqual(self.read_all(path.read_bytes()), [edid], path)

    def test_a_sound_extension_may_start_like_a_damaged_header(self):
        for extension in (
            changed(b"\xff" * 7 + bytes(121), {0x12: 1, 0x13: 3}),
            bytes(8) + LAPTOP[8:128],
        ):
            edid = sealed(changed(PANEL, {126: 1}) + extension)
            for shape in ("base64", "one line"):
                self.assertEqual(self.read_all(SHAPES[shape](edid)), [edid], shape)
