"""The Debian packages, installed in a scratch root that holds only what they depend on."""

import gzip
import os
import shutil
from pathlib import Path

from support import BUILD, PANELS, Case, binary

DEBS = BUILD / "deb"
EXAMPLES = "/usr/share/doc/edid/examples"


class Packages(Case):
    def in_root(self, *command, **options):
        return self.execute([*self.as_root, "chroot", "root", *command], **options)

    def test_they_install_and_check_the_five_panels(self):
        self.as_root = [] if os.geteuid() == 0 else ["unshare", "-r"]
        names = ("edid", "libedid1", "libedid-core1", "libedid-dev")
        files = [next(DEBS.glob(f"{name}_*.deb")) for name in names]
        shutil.copytree(DEBS / "root", "root", symlinks=True)
        self.file("root/var/lib/dpkg/status", "")
        # The last option overrides a host that is set to leave out manuals.
        install = "dpkg --root=root --force-depends --log=dpkg.log --path-include=/* --install"
        self.execute([*self.as_root, *install.split(), *files])
        panels = [f"{EXAMPLES}/{name}.json" for name in PANELS]
        self.assertEqual(self.in_root("edid", "check", *panels).out.count(": ok"), 5)
        packed = gzip.compress(binary("B121EW03-V9"))
        self.assertEqual(
            self.in_root("edid", "encode", "-", stdin=packed).stdout, binary("B121EW03-V9")
        )
        for pattern in (
            "share/man/man1/edid.1.gz",
            "share/man/man3/libedid.3.gz",
            "share/bash-completion/completions/edid",
            "share/zsh/vendor-completions/_edid",
            "share/libedid/edid.html",
            "include/edid/edid.h",
            "lib/*/pkgconfig/*edid-core.pc",
        ):
            self.assertTrue(list(Path("root/usr").glob(pattern)), pattern)
        for link in ("libedid.so", "libedid-core.so"):
            self.assertTrue(next(Path("root/usr/lib").glob(f"*/{link}")).exists())
