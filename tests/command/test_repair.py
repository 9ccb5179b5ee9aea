import os
from pathlib import Path

from command.test_input import KERNEL, rows
from support import Case, binary, changed, sealed

PANEL, LAPTOP = binary("B116XW03-V0"), binary("laptop")
SERIAL = dict(enumerate(b"\x15\xcd\x5b\x07", 0x0C))


def wiped(edid, start):
    return edid[:start] + bytes(16) + edid[start + 16 :]


class Repair(Case):
    def assertRepairs(self, damaged, cause, good, *words):
        result = self.repair(damaged, *words)
        self.assertEqual((result["verdict"], result["cause"]), ("repaired", cause))
        self.assertEqual(result["candidates"][0]["hex"], good.hex())
        return result

    def test_a_sound_edid_is_intact(self):
        self.assertEqual(self.repair(LAPTOP)["verdict"], "intact")

    def test_a_damaged_header(self):
        self.assertRepairs(bytes(8) + PANEL[8:], "header", PANEL)

    def test_one_wrong_byte_is_explained_in_words(self):
        result = self.assertRepairs(changed(PANEL, {0x1F: 0}), "wrong-byte", PANEL)
        self.assertRegex(result["candidates"][0]["reason"], r"blue x was 0\.00\d; 0\.15\d? fits")

    def test_a_serial_left_out_of_the_sum(self):
        self.assertRepairs(
            changed(PANEL, SERIAL), "serial-unsummed", sealed(changed(PANEL, SERIAL))
        )

    def test_a_wrong_inner_sum_names_the_lost_mode(self):
        at = 0x85 + LAPTOP[0x82]
        result = self.assertRepairs(sealed(changed(LAPTOP, {at: 0})), "displayid-checksum", LAPTOP)
        self.assertIn("2560x1600 at 165", result["explanation"])

    def test_what_cannot_be_mended_is_never_written(self):
        cases = [
            (PANEL[:40] + b"\xff" * 88, "reread", "broken-off"),
            (PANEL[:20] + PANEL[21:] + b"\xff", "reread", "shifted"),
            (wiped(PANEL, 0), "unrecoverable", "wiped-row"),
            (bytes(range(3, 131)).hex(" "), "unrecoverable", "not-edid"),
        ]
        for damaged, verdict, cause in cases:
            result = self.repair(damaged)
            self.assertEqual((result["verdict"], result["cause"]), (verdict, cause))
            self.edid("repair", "-", "-o", "out.bin", stdin=damaged, status=1)
            self.assertEqual(os.listdir(), [])

    def test_differing_reads_are_put_to_a_vote(self):
        reads = [changed(PANEL, {at: 0xEE, at + 9: 0x77}) for at in (0x15, 0x38, 0x62)]
        log = "".join("EDID is invalid:\n" + rows(read, KERNEL) for read in reads)
        self.assertRepairs(log, "unsteady-reads", PANEL)

    def test_a_read_that_stops_early_is_completed_by_another(self):
        log = "".join("EDID is invalid:\n" + rows(read, KERNEL) for read in (PANEL[:48], PANEL))
        (candidate,) = self.assertRepairs(log, "unsteady-reads", PANEL)["candidates"]
        self.assertEqual(candidate["changes"], [])
        self.assertIn("agree", candidate["reason"])

    def test_the_majority_outweighs_a_read_whose_sum_fits_by_chance(self):
        faults = [{0x15: PANEL[0x15] + 1, 0x16: PANEL[0x16] - 1}, {0x38: 1}, {0x62: 1}]
        log = "".join("EDID is invalid:\n" + rows(changed(PANEL, f), KERNEL) for f in faults)
        self.assertRepairs(log, "unsteady-reads", PANEL)

    def test_a_wiped_row_is_never_taken_for_one_wrong_byte(self):
        for edid in (PANEL, binary("B121EW04-V2"), LAPTOP):
            for start in range(0, 128, 16):
                self.assertEqual(self.repair(wiped(edid, start))["cause"], "wiped-row", start)

    def test_a_damaged_extension_is_not_repaired_by_disowning_it(self):
        result = self.repair(changed(LAPTOP, {0x2A: 2, 0x90: 0x55}))
        self.assertNotEqual(
            (result["verdict"], result["candidates"][0]["hex"][252:254]), ("repaired", "00")
        )
        self.assertTrue(result["explanation"])

    def test_a_twin_restores_a_row_and_leaves_the_units_own_serial(self):
        unit = sealed(changed(PANEL, {**SERIAL, 0x10: 33}))
        self.file("known/AUO/twin", rows(PANEL))
        self.file("known/AUO/other", binary("B121EW03-V9"))
        self.file("known/README.md", "Not an EDID.")
        self.assertRepairs(wiped(unit, 0x30), "twin", unit, "--reference", "known")
        self.assertRepairs(wiped(PANEL, 0), "twin", PANEL, "--reference", "known")

    def test_an_erased_run_is_named_and_comes_from_a_twin(self):
        self.file("known/twin", PANEL)
        for start, end, fill in ((8, 16, 0xFF), (8, 16, 0), (0x1B, 0x21, 0xFF)):
            damaged = changed(PANEL, dict.fromkeys(range(start, end), fill))
            result = self.repair(damaged)
            self.assertEqual((result["verdict"], result["cause"]), ("unrecoverable", "erased-run"))
            self.assertRepairs(damaged, "twin", PANEL, "--reference", "known")

    def test_a_maker_that_is_not_letters_is_not_good_health(self):
        for changes in ({9: 0xBF}, dict.fromkeys(range(8, 16), 0xFF)):
            edid = sealed(changed(PANEL, changes))
            self.assertNotEqual(self.repair(edid)["verdict"], "intact")
            self.assertEqual(self.findings(edid)["manufacturer"]["severity"], "warning")

    def test_an_original_and_its_patch_are_not_put_to_a_vote(self):
        patched = changed(PANEL, {0x17: 0x8C})
        paste = f"Before:\n{rows(PANEL)}\nAfter:\n{rows(patched)}"
        result = self.repair(paste)
        self.assertEqual((result["verdict"], result["cause"]), ("ambiguous", "two-copies"))
        self.assertRepairs(paste, "checksum", sealed(patched), "--select=2", "--checksum")

    def test_a_patch_that_corrected_the_wrong_block(self):
        patched = changed(LAPTOP, {0x17: LAPTOP[0x17] + 3})
        wrong = changed(patched, {255: (LAPTOP[255] - 3) % 256})
        self.assertRepairs(wrong, "misplaced-patch", sealed(patched))

    def test_checksum_only_recomputes_the_sums(self):
        edited = changed(binary("B121EW03-V9"), {0x0B: 0x39, 0x7B: 0x39})
        self.assertRepairs(edited, "checksum", edited[:127] + b"\x07", "--checksum")

    def test_the_input_is_only_written_over_when_named(self):
        damaged = changed(PANEL, {0x1F: 0})
        path = Path(self.file("in.bin", damaged))
        self.edid("repair", path)
        self.assertEqual((path.read_bytes(), os.listdir()), (damaged, ["in.bin"]))
        self.edid("repair", path, "-o", path)
        self.assertEqual(path.read_bytes(), PANEL)

    def test_an_ambiguous_case_needs_a_pick(self):
        damaged = changed(LAPTOP, {0x0A: LAPTOP[0x0A] + 1})
        result = self.repair(damaged)
        self.assertEqual(result["verdict"], "ambiguous")
        self.edid("repair", "-", "-o", "out.bin", stdin=damaged, status=1)
        self.assertEqual(os.listdir(), [])
        self.edid("repair", "--pick", "2", "-", "-o", "out.bin", stdin=damaged)
        self.assertEqual(Path("out.bin").read_bytes().hex(), result["candidates"][1]["hex"])
