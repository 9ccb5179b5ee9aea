"""What the library exports, and the core on a bare big-endian machine."""

import re

from support import BUILD, FIXTURES, PANELS, TOP, Case, binary, changed, needs

LAYERS = "util timing codec fields check dump json datasheet read edit repair write report".split()
CORE = [TOP / "lib/util/text.c"]
CORE += [path for layer in LAYERS[1:5] for path in (TOP / "lib" / layer).glob("*.c")]
INCLUDES = [f"-I{TOP}/include", f"-I{TOP}/lib"]
STRING_FUNCTIONS = {"memchr", "memcmp", "memcpy", "memset", "strchr", "strcmp", "strlen", "strncmp"}


class Portable(Case):
    def test_only_the_headers_functions_are_exported(self):
        headers = "".join(path.read_text() for path in (TOP / "include/edid").glob("*.h"))
        exported = self.execute(
            ["nm", "-D", "--defined-only", "-j", BUILD / "lib/libedid.so"]
        ).out.split()
        self.assertEqual(
            sorted(exported), sorted(re.findall(r"^EDID_API [^(]*?(edid_\w+)\(", headers, re.M))
        )
        static = self.execute(
            ["nm", "-g", "--defined-only", "-j", BUILD / "lib/libedid.a"]
        ).out.split()
        self.assertEqual([name for name in static if not name.startswith("edid_")], [])

    def test_a_layer_uses_only_those_before_it(self):
        folders = [path.name for path in (TOP / "lib").iterdir() if path.is_dir()]
        self.assertCountEqual(folders, LAYERS)
        for rank, layer in enumerate(LAYERS):
            for path in (TOP / "lib" / layer).glob("*.[ch]"):
                used = set(re.findall(r'#include "(\w+)/', path.read_text()))
                self.assertLessEqual(used, set(LAYERS[: rank + 1]), path)

    @needs("s390x-linux-gnu-gcc")
    @needs("qemu-s390x")
    def test_the_core_freestanding_and_big_endian(self):
        flags = ["-std=c11", "-O1", "-ffreestanding", "-fno-pic", "-fno-stack-protector", *INCLUDES]
        self.execute(["s390x-linux-gnu-gcc", *flags, "-nostdlib", "-r", *CORE, "-o", "core.o"])
        symbols = [
            line.split()[:2]
            for line in self.execute(["s390x-linux-gnu-nm", "-P", "core.o"]).out.splitlines()
        ]
        self.assertLessEqual({name for name, kind in symbols if kind == "U"}, STRING_FUNCTIONS)
        self.assertEqual(
            [name for name, kind in symbols if kind in "bBdDC"], []
        )  # Nothing is mutable.

        tour = TOP / "tests/tools/core_tour.c"
        self.execute(["s390x-linux-gnu-gcc", "-static", *INCLUDES, tour, "core.o", "-o", "big"])
        self.execute(["cc", *INCLUDES, tour, *CORE, "-o", "native"])
        edids = [binary(name) for name in [*PANELS, *FIXTURES]]
        for edid in edids + [changed(edid, {0x1F: 0, 0x88: 0xFF}) for edid in edids]:
            self.assertEqual(
                self.execute(["qemu-s390x", "big"], stdin=edid).out,
                self.execute(["./native"], stdin=edid).out,
            )
        tour = self.execute(["qemu-s390x", "big"], stdin=binary("B121EW03-V9")).out
        self.assertHolds(tour, "AUO 3814", "pixel_clock_khz = 71110", "CVT 193250")
