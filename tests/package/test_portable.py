"""What the library exports, and the core on a bare big-endian machine."""

import re
from pathlib import Path

from support import BUILD, FIXTURES, PANELS, TOP, Case, binary, changed, needs
from tools.abi import describe

LAYERS = "util timing codec fields check makers systems dump json datasheet read edit repair write report search api".split()
CORE = [TOP / "lib/util/text.c"]
CORE += [path for layer in LAYERS[1:5] for path in (TOP / "lib" / layer).glob("*.c")]
INCLUDES = [f"-I{TOP}/include", f"-I{TOP}/lib"]
STRING_FUNCTIONS = {"memchr", "memcmp", "memcpy", "memset", "strchr", "strcmp", "strlen", "strncmp"}


CORE_HEADERS = "base check common extension fields modes summary timing".split()


def same_layout(released):
    """C that holds today's struct to a released one. Only one that starts with its size may grow."""
    name, body = re.fullmatch(r"struct (\w+) {(.*)}", released).groups()
    old, new = f"struct old_{name}", f"struct {name}"
    facts = [f"sizeof({old}) {'<=' if body.startswith(' size_t size;') else '=='} sizeof({new})"]
    for member in re.findall(r"(\w+)(?:\[\w+\])?[,;]", body):
        facts += [f"offsetof({old}, {member}) == offsetof({new}, {member})"]
        facts += [
            f"__builtin_types_compatible_p(typeof((({old} *)0)->{member}), typeof((({new} *)0)->{member}))"
        ]
    return f"{old} {{{body}}};\n" + "".join(f'_Static_assert({fact}, "");\n' for fact in facts)


class Portable(Case):
    def test_only_the_headers_functions_are_exported(self):
        headers = "".join(path.read_text() for path in (TOP / "include/edid").glob("*.h"))
        declared = re.findall(r"^EDID_API[^(]*?(edid_\w+)\(", headers, re.M)
        symbols = self.execute(["nm", "-D", "--defined-only", "-j", BUILD / "lib/libedid.so"]).out
        self.assertCountEqual(re.findall(r"^(\w+)@@LIBEDID_", symbols, re.M), declared)
        self.assertEqual([name for name in symbols.split() if "LIBEDID_" not in name], [])
        self.assertLessEqual(len(declared), 80)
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

    def test_each_releases_abi_is_kept(self):
        for path in sorted((TOP / "tests/package").glob("abi-*.txt")):
            changed_lines = set(path.read_text().splitlines()) - describe(TOP / "include")
            self.assertEqual([l for l in changed_lines if not re.match(r"struct \w+ {", l)], [])
            source = "#include <edid/edid.h>\n" + "".join(map(same_layout, changed_lines))
            self.execute(["cc", *INCLUDES, "-fsyntax-only", "-xc", "-"], stdin=source)

    def test_the_core_library_stands_alone(self):
        self.execute(["strip", "-o", "core.so", BUILD / "lib/libedid-core.so"])
        self.assertLess(Path("core.so").stat().st_size, 500_000)
        self.assertEqual(
            re.findall(r"NEEDED +(\S+)", self.execute(["objdump", "-p", "core.so"]).out),
            ["libc.so.6"],
        )
        headers = "".join((TOP / f"include/edid/{name}.h").read_text() for name in CORE_HEADERS)
        symbols = self.execute(["nm", "-D", "-j", "core.so"]).out
        self.assertCountEqual(
            re.findall(r"^(\w+)@@LIBEDID_", symbols, re.M),
            re.findall(r"^EDID_API[^(]*?(edid_\w+)\(", headers, re.M),
        )
        self.assertNotIn("alloc", symbols)

    def test_the_command_and_the_page_use_only_the_public_api(self):
        for path in [*(TOP / "cli").rglob("*.[ch]"), *(TOP / "web").glob("*.[ch]")]:
            used = set(re.findall(r'#include "(\w+)/', path.read_text()))
            self.assertEqual(used & set(LAYERS[1:]), set(), path)

    def test_the_librarys_messages_name_no_command_or_option(self):
        options = re.findall(
            r'{ "([a-z-]{3,})", (?:NULL|")',
            "".join(map(Path.read_text, (TOP / "cli").rglob("*.[ch]"))),
        )
        texts = self.execute(["strings", "-d", BUILD / "lib/libedid.so"]).out
        self.assertGreater(len(options), 40)
        self.assertEqual(re.findall(rf".*(?:'edid |--(?:{'|'.join(options)})\b).*", texts), [])

    def test_a_program_that_words_no_finding_links_no_wording(self):
        flags = ["-Os", "-ffunction-sections", "-fdata-sections", "-Wl,--gc-sections", *INCLUDES]
        calls = {
            "edid_check(0, 0, 0, 0)": False,
            "edid_finding_message(0, 0, 0, 0, 0)": True,
        }
        for call, has_wording in calls.items():
            source = f"#include <edid/check.h>\nint main(void) {{ return !{call}; }}"
            self.execute(["cc", *flags, *CORE, "-xc", "-", "-o", "linked"], stdin=source.encode())
            texts = self.execute(["strings", "linked"]).out
            self.assertEqual("the bytes sum to" in texts, has_wording)

    @needs("clang")
    def test_the_core_needs_no_floating_point_on_a_cortex_m0(self):
        flags = [
            "--target=thumbv6m-none-eabi",
            "-Os",
            "-ffreestanding",
            f"-I{TOP}/tests/bench/bare",
        ]
        needed = set()
        for path in CORE:
            self.execute(["clang", *flags, *INCLUDES, "-c", path, "-o", "part.o"])
            needed |= set(self.execute(["nm", "-u", "-j", "part.o"]).out.split())
        helpers = r"edid_.*|__aeabi_(u?[il]div.*|lmul|ll?s[lr]|lasr|mem.*|unwind.*)"
        self.assertLessEqual({n for n in needed if not re.fullmatch(helpers, n)}, STRING_FUNCTIONS)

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
