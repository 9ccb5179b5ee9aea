"""The programs in docs/examples, linked with the shared library."""

from command.test_input import KERNEL, rows
from reading import Reading
from support import BUILD, TOP, Case, binary, changed, needs

MONITOR, PANEL = binary("monitor"), binary("B140RTN02.2")


class Examples(Case):
    def example(self, name, stdin, status=0):
        self.assertLess(len((TOP / f"docs/examples/{name}.c").read_text().splitlines()), 60)
        return self.execute([BUILD / "tests" / name], stdin=stdin, status=status)

    def test_the_compositor(self):
        printed = self.example("compositor", MONITOR).out
        self.assertHolds(
            printed, " Test 27, 597 x 336 mm", "400 nits", "48 to 144 Hz", "0,0 of 2 x 1"
        )

    def test_the_compositor_takes_a_base_block_that_lacks_its_extension(self):
        self.assertIn("Test 27", self.example("compositor", MONITOR[:128]).out)
        self.example("compositor", changed(MONITOR, {0x1F: 0}), status=1)

    @needs("edid-decode")
    def test_the_kvm(self):
        patched = Reading(self.example("kvm", MONITOR).stdout)
        self.assertEqual(patched.first, ("1920x1080", 60))
        self.assertIn("address: 1.2.0.0", patched.text)
        self.assertNotIn("should be", patched.text)

    def test_the_tool_that_repairs_a_log(self):
        log = "".join(
            "EDID is invalid:\n" + rows(changed(edid, {0x1F: 0}), KERNEL)
            for edid in (PANEL, binary("B116XW03-V0"))
        )
        printed = self.example("repair_log", log).out
        self.assertEqual(self.read_all(printed), [PANEL, binary("B116XW03-V0")])
        self.example("repair_log", "Nothing here.", status=1)
