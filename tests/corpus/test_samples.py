"""The datasheets, pastes and damaged dumps, against the answers that come with them."""

from corpus.shared import SHARED, SharedCase, needs_folder
from support import PANELS, binary, changed


def from_hex(path):
    return bytes.fromhex((SHARED / path).read_text())


@needs_folder("pastes")
class Samples(SharedCase):
    def test_each_datasheet_and_its_json_give_the_bytes(self):
        for name in PANELS:
            right = from_hex(f"datasheets/{name}.hex")
            self.assertEqual(self.edid("encode", SHARED / f"datasheets/{name}.txt").stdout, right)
            self.assertEqual(binary(name), right)

    def test_the_damage_in_the_tables_is_reported(self):
        self.assertHolds(
            self.edid("check", SHARED / "datasheets/B121EW03-V9.txt").out,
            "one digit",
            "0x09",
            "5888",
            "[datasheet-model]",
        )
        found = self.findings((SHARED / "datasheets/B140RTN02.2.txt").read_bytes(), status=0)
        self.assertEqual(
            (found["table-conflict"]["offset"], found["table-recovered"]["offset"]), (0x43, 0x7A)
        )

    def test_every_paste_gives_the_bytes(self):
        pastes = [path for path in (SHARED / "pastes").iterdir() if path.name != "README.md"]
        self.assertGreaterEqual(len(pastes), 34)
        for path in pastes:
            with self.subTest(paste=path.name):
                self.assertEqual(
                    self.edid("encode", path).stdout, from_hex("datasheets/B140RTN02.2.hex")
                )

    def test_every_found_file_gives_exactly_its_edids(self):
        answers = sorted((SHARED / "found").glob("*.expected"))
        self.assertGreaterEqual(len(answers), 18)
        for answer in answers:
            with self.subTest(file=answer.stem):
                expected = [bytes.fromhex(line) for line in answer.read_text().split()]
                self.assertEqual(self.read_all(answer.with_suffix("").read_bytes()), expected)

    def test_every_damaged_dump_gets_the_right_answer(self):
        answers = {
            "macbook-byte1f": ("repaired", "wrong-byte"),
            "viewsonic-bit-flip": ("repaired", "wrong-byte"),
            "macbook-header": ("repaired", "header"),
            "dell-u2311h-byte0": ("repaired", "header"),
            "macbook-ff-tail": ("reread", "broken-off"),
            "dell-u3011-dropped-byte": ("reread", "shifted"),
            "samsung-2343bw-row0-zero": ("unrecoverable", "wiped-row"),
            "hannstar-serial-unsummed": ("repaired", "serial-unsummed"),
            "sharp-not-edid": ("unrecoverable", "not-edid"),
            "csot-displayid-checksum": ("repaired", "displayid-checksum"),
            "rpi-cta-length": ("ambiguous", "structure"),
        }
        for name, answer in answers.items():
            with self.subTest(name=name):
                path = SHARED / f"damaged/{name}.hex"
                self.edid("check", path, status=1)
                result = self.repair(path.read_bytes())
                self.assertEqual((result["verdict"], result["cause"]), answer)
                if answer[0] == "repaired":
                    is_unsummed = answer[1] == "serial-unsummed"
                    good = (
                        changed(from_hex(path), {127: 0xF9})
                        if is_unsummed
                        else from_hex(f"damaged/{name}.good.hex")
                    )
                    self.assertEqual(result["candidates"][0]["hex"], good.hex())
