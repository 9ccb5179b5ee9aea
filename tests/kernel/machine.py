"""Debian's Linux 6.12 in qemu, the only place where a connector or an I2C bus is touched.

'./dev kernel' fetches the kernel into the build folder.
"""

import re
import shutil
from pathlib import Path

from support import BUILD, EDID, Case

KERNEL = BUILD / "linux-6.12"
INIT = """#!/bin/busybox sh
/bin/busybox --install -s /bin
mount -t proc proc /proc; mount -t sysfs sysfs /sys; mount -t devtmpfs dev /dev
# As modprobe does, give a module its parameters from the kernel's command line.
for module in {modules}; do
    insmod /$module $(xargs -n 1 < /proc/cmdline | sed -n "s/^${{module%.ko}}\\.//p")
done
step() {{ echo "<$1>"; eval "$2" 2>&1; echo "</$1> $?"; }}
{script}
poweroff -f
"""


class MachineCase(Case):
    def modules_for(self, name):
        """The module and those that it needs, in the order to load them."""
        path = next(KERNEL.rglob(f"{name.replace('_', '[-_]')}.ko"))
        needed = re.search(rb"\0depends=([^\0]*)", path.read_bytes())[1].decode()
        return [
            module for other in needed.split(",") if other for module in self.modules_for(other)
        ] + [path]

    def boot(self, modules, parameters, steps):
        """Runs each step's shell command in the guest. Returns its output and exit status."""
        paths = dict.fromkeys(path for name in modules for path in self.modules_for(name))
        libraries = re.findall(r"(/\S+) \(0x", self.execute(["ldd", EDID]).out)
        files = {"bin/edid": EDID, "bin/busybox": shutil.which("busybox")}
        for name, path in {
            **files,
            **{p.name: p for p in paths},
            **{p[1:]: p for p in libraries},
        }.items():
            Path(self.file(f"root/{name}", Path(path).read_bytes())).chmod(0o755)
        for folder in ("proc", "sys", "dev"):
            Path("root", folder).mkdir(exist_ok=True)
        script = "\n".join(f"step {name} '{command}'" for name, command in steps.items())
        Path(
            self.file(
                "root/init", INIT.format(modules=" ".join(p.name for p in paths), script=script)
            )
        ).chmod(0o755)
        self.execute(["sh", "-c", "cd root && find . | busybox cpio -o -H newc > ../initramfs"])
        machine = "qemu-system-x86_64 -m 512 -nodefaults -no-reboot -display none -vga std -serial stdio -initrd initramfs"
        line = f"console=ttyS0 loglevel=1 panic=-1 NO_COLOR=1 {parameters}"
        console = self.execute(
            [*machine.split(), "-kernel", next(KERNEL.glob("boot/vmlinuz-*")), "-append", line],
            timeout=600,
        ).out
        found = re.findall(r"<(\w+)>\n(.*?)</\1> (\d+)", console.replace("\r", ""), re.S)
        self.assertEqual([name for name, *_ in found], list(steps), console)
        return {name: (output, int(status)) for name, output, status in found}

    def assertStep(self, result, status, *parts):
        self.assertEqual(result[1], status, result[0])
        self.assertHolds(result[0], *parts)
