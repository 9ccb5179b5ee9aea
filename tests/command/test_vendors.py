"""Laptop makers' descriptors, with bytes in the layouts of docs/vendors.md."""

from support import Case, binary, sealed

SMALL, LARGE = binary("B121EW03-V9"), binary("B170UW01-V2")
LENOVO = 2, "0000000f00 810a32 810a28 140100 4ca3 4154"
BACKLIGHT = 3, "0000000200 0c3dff 0a3c7d 1b12247d 000000"
APPLE = 1, "0000000100 0610 30 10 08 000000000000 0a20"
LIMITS = 1, "0000000f00 1020 2040 0103 0410 5064 0b10 01"


def holding(descriptor, edid=SMALL):
    at = 0x36 + 18 * descriptor[0]
    return sealed(edid[:at] + bytes.fromhex(descriptor[1]) + edid[at + 18 :])


class Vendors(Case):
    def test_the_report_explains_each(self):
        cases = {
            LENOVO: ["Lenovo", "1280 px", "16:10", "50 Hz (inferred)", "SEC (inferred)"],
            BACKLIGHT: ["Backlight table (inferred)", "10 nits", "60 nits", "250 nits"],
            APPLE: ["Apple", "inferred: dual"],
            LIMITS: ["SPWG", "min 160 px, max 200 px", "min 22 lines, max 32 lines"],
        }
        for descriptor, parts in cases.items():
            self.assertHolds(self.edid("decode", "-", stdin=holding(descriptor)).out, *parts)

    def test_ordinary_text_is_no_dell_part(self):
        samsung = holding((2, "000000fe00" + b"SAMSUNG\n     ".hex()))
        self.assertEqual(
            self.decode(samsung)["descriptors"][2], {"type": "text", "text": "SAMSUNG"}
        )

    def swapped(self, descriptor):
        words = ["swap", "--to", "bin", self.file("old.bin", holding(descriptor)), "-"]
        return self.edid(*words, stdin=LARGE, status=1).stdout

    def test_a_swap_makes_lenovos_true_of_the_new_panel(self):
        lenovo = self.decode(self.swapped(LENOVO))["descriptors"][2]
        self.assertEqual((lenovo["first_mode"]["width"], lenovo["supplier"]), (1920, "AUO"))

    def test_a_swap_keeps_the_backlight_table_in_its_slot(self):
        self.assertEqual(self.swapped(BACKLIGHT)[0x6C:0x7E], bytes.fromhex(BACKLIGHT[1]))
