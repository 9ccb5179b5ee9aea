"""The ways that others get the project, each tried on the last commit, outside the checkout."""

import os
import re
import tarfile
import unittest
from pathlib import Path

from support import TOP, Case

QUICK = ["--buildtype=plain", "--libdir=lib", "-Dtests=disabled"]
INSTALLED = """bin/edid include/edid/edid.h lib/libedid.so lib/libedid.a lib/pkgconfig/libedid.pc
    lib/libedid-core.so lib/libedid-core.a lib/pkgconfig/libedid-core.pc
    share/man/man1/edid.1 share/man/man3/libedid.3 share/man/man5/edid-json.5
    share/man/man7/edid-rules.7 share/libedid/edid.schema.json
    share/bash-completion/completions/edid share/zsh/site-functions/_edid""".split()


@unittest.skipUnless((TOP / ".git").exists(), "this is not a git checkout")
class Install(Case):
    def setUp(self):
        super().setUp()
        self.prefix = self.folder / "prefix"
        self.file(
            "example.c", re.search(r"```c\n(.*?)```", (TOP / "README.md").read_text(), re.S)[1]
        )

    def clone(self, folder):
        self.execute(["git", "clone", "-q", TOP.as_uri(), folder])

    def install_and_run(self, source):
        self.execute(["meson", "setup", *QUICK, f"--prefix={self.prefix}", "build", source])
        self.execute(["meson", "install", "-C", "build"])
        self.assertEqual([name for name in INSTALLED if not (self.prefix / name).exists()], [])
        result = self.execute(
            [self.prefix / "bin/edid", "check", *Path(source, "data").glob("*.json")]
        )
        self.assertEqual(result.out.count(": ok"), 5)

    def run_example(self, program, **options):
        edid = self.edid("encode", TOP / "data/B121EW03-V9.json").stdout
        self.assertIn("AUO 1280x800", self.execute([program], stdin=edid, **options).out)

    def test_a_clone(self):
        self.clone("clone")
        self.install_and_run("clone")
        found = {
            **os.environ,
            "PKG_CONFIG_PATH": str(self.prefix / "lib/pkgconfig"),
            "LD_LIBRARY_PATH": str(self.prefix / "lib"),
        }
        flags = self.execute(["pkg-config", "--cflags", "--libs", "libedid"], env=found).out.split()
        self.execute(["cc", "example.c", *flags])
        self.run_example("./a.out", env=found)
        core = self.execute(
            ["pkg-config", "--cflags", "--libs", "--static", "libedid-core"], env=found
        ).out
        self.assertNotIn("jansson", core)
        self.execute(["cc", "example.c", *core.split()])
        self.run_example("./a.out", env=found)
        self.execute(
            [
                "clang++",
                "-x",
                "c++",
                "-fsyntax-only",
                "-Wall",
                "-Werror",
                self.prefix / "include/edid/edid.h",
                flags[0],
            ]
        )

    def test_the_tarball(self):
        self.clone("clone")
        self.execute(["meson", "setup", *QUICK, "dist", "clone"])
        self.execute(["meson", "dist", "-C", "dist", "--no-tests"])
        with tarfile.open(next(Path("dist/meson-dist").glob("*.tar.xz"))) as tarball:
            tarball.extractall("unpacked")
        self.install_and_run(next(Path("unpacked").iterdir()))

    def test_a_subproject_without_the_commands_dependencies(self):
        self.clone("subprojects/libedid")
        self.file(
            "meson.build",
            "project('user', 'c')\nexecutable('example', 'example.c', dependencies: dependency('libedid'))",
        )
        only_jansson = {**os.environ, "PKG_CONFIG_LIBDIR": str(self.folder / "pc")}
        self.file(
            "pc/jansson.pc",
            Path(self.execute(["pkg-config", "--path", "jansson"]).out.strip()).read_bytes(),
        )
        self.execute(
            ["meson", "setup", "--buildtype=plain", "--force-fallback-for=libedid", "build"],
            env=only_jansson,
        )
        self.execute(["ninja", "-C", "build"])
        self.run_example("build/example")
        self.assertFalse(Path("build/subprojects/libedid/edid").exists())
        self.execute(["meson", "setup", "alone", "subprojects/libedid"], env=only_jansson)
