"""The detailed modes and the refresh range that we say Linux takes, against those that it probes.

No display driver that qemu can run reads debugfs's edid_override after it has loaded. So each EDID
goes in as firmware, which the kernel fetches in the same function, and the driver is bound again.
"""

import base64
import gzip
import random
import re

from corpus.shared import SharedCase, declared, every_row
from kernel.machine import MachineCase
from support import BUILD, modes_of

EDITS = "--add-rate=48 --rgb-only --audio=stereo --vrr=40-60 --hdr=600 --one-block --remove-mode=1280x1024 --prefer=1024x768@60"
PROBE = """
driver=/sys/bus/pci/drivers/bochs-drm; device=$(basename $driver/0000*)
mount -t debugfs debug /sys/kernel/debug
echo 4 > /sys/module/drm/parameters/debug
for file in /edids/*; do
    echo $device > $driver/unbind; ln -sf $file /lib/firmware/e.bin
    echo "EDID $file" > /dev/kmsg
    echo $device > $driver/bind; echo detect > /sys/class/drm/card0-Virtual-1/status
    echo "VRR" $(cat /sys/kernel/debug/dri/0/Virtual-1/vrr_range) > /dev/kmsg
done
dmesg -s 64000000 | grep -e "EDID /" -e "VRR Min" -e " mode: " -e "Invalid firmware" | gzip | base64
"""
# A mode that the parser has kept may still be too much for this card.
MODE = r'(?:Probed|Rejected) mode: "\S*": \d+ ((?:\d+ ){9})0x\w+ 0x(\w+)(?! \(._ILLEGAL)\b'


def as_linux_has_it(mode):
    """drm_mode_detailed() and drm_mode_displayid_detailed(), as the documents describe them."""
    figures = []
    for axis, lines in ((mode.across, 1), (mode.down, 1 + (mode.interlaced and mode.is_doubled))):
        start, total = axis.active + axis.front, axis.active + axis.blanking
        scaled = [n * lines for n in (axis.active, start, min(start + axis.sync, total), total)]
        figures += scaled[:3] + [scaled[3] | lines - 1]
    return figures


def is_probed(mode, probed):
    """The kernel moves a clock by a few kHz to match a video code's."""
    return any(abs(n[0] - mode.khz) <= 10 and n[1:] == as_linux_has_it(mode) for n in probed)


class Modes(MachineCase, SharedCase):
    def edids(self):
        rows = [declared(row.edid) for row in every_row()]
        chance = random.Random(12)
        picked = chance.sample(rows, 520)
        picked += chance.sample([edid for edid in rows if edid[0x47] & 0x20], 10)
        picked += chance.sample([edid for edid in rows if edid[19] == 4 and edid[24] & 1], 200)
        verdicts = self.verdicts(picked)
        sound = [
            edid
            for edid, verdict in zip(picked, verdicts)
            if verdict["ok"] and "blank-block" not in {f["rule"] for f in verdict["findings"]}
        ]
        edited = [
            self.edid("edit", flag, "-", stdin=edid, status=(0, 2)).stdout
            for flag in EDITS.split()
            for edid in chance.sample([edid for edid in sound if edid[126]], 12)
        ]
        return sound + [edid for edid in edited if edid]

    def test_linux_keeps_what_we_say(self):
        paths = [self.file(f"root/edids/{n:04}", edid) for n, edid in enumerate(self.edids())]
        self.file("root/lib/firmware/e.bin", b"")
        self.file("root/probe", PROBE)
        parameters = "drm.edid_firmware=e.bin drm_kms_helper.fbdev_emulation=0 log_buf_len=32M printk.devkmsg=on"
        packed = self.boot(["bochs"], parameters, {"log": "sh probe"})["log"][0]
        logs = gzip.decompress(base64.b64decode(packed)).decode().split("EDID /edids/")[1:]
        self.assertEqual(len(logs), len(paths))
        self.assertGreater(len(paths), 580)
        differences, counts = [], [0, 0]
        for path, log, modes in zip(paths, logs, modes_of(paths)):
            probed = [list(map(int, figures.split())) for figures, _ in re.findall(MODE, log)]
            for mode in (mode for mode in modes if mode.source in (3, 6)):
                twins = [m for m in modes if m[2:] == mode[2:] and m[:2] != mode[:2]]
                counts[mode.is_kept] += 1
                if is_probed(mode, probed) != mode.is_kept and (mode.is_kept or not twins):
                    differences.append((open(path, "rb").read().hex(), mode, log[:300]))
        self.share("detailed modes that Linux drops", counts[0], sum(counts))
        self.assertGreater(counts[0], 5)
        self.assertEqual(differences, [])
        printed = self.execute([BUILD / "tests/print-range", *paths]).out.splitlines()
        probed = [" ".join(re.search(r"VRR Min: (\d+) Max: (\d+)", log).groups()) for log in logs]
        self.assertEqual([both for both in zip(paths, printed, probed) if both[1] != both[2]], [])
        self.share("EDIDs in which Linux finds a range", len(logs) - probed.count("0 0"), len(logs))
        self.assertNotEqual(probed.count("0 0"), len(logs))
