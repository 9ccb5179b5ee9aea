"""What Debian's edid-decode finds in an EDID."""

import re
import subprocess

MODE = r"^ +(?:\S[^:\n]*): +(\d+x\d+i?) +([\d.]+) Hz"
RANGES = (
    r"VRRmin: (\d+) Hz\n.*VRRmax: (\d+)",
    r"Minimum Refresh Rate: (\d+) Hz\n.*Rate: (\d+)",
    r"Min Refresh Rate: (\d+) Hz\n.*Max Refresh Rate: (\d+)",
)
YCBCR = r"Supports YCbCr.*|YCrCb.*|DC_Y444|.*4:2:0.*|xvYCC.*|sYCC.*|opYCC.*|BT2020c?YCC"
AUDIO = r"Basic audio|Audio Data Block|Max channels: \d+|Speaker Allocation"
HDR = r"ST2084|Hybrid Log-Gamma|Traditional gamma - HDR|HDR10\+\)|Video Data Block \(Dolby"


def modes_in(text):
    return [(size, round(float(hertz))) for size, hertz in re.findall(MODE, text, re.M)]


def sections(text, title):
    return "".join(re.findall(rf"^  {title}.*\n(?:    .*\n)*", text, re.M))


class Reading:
    def __init__(self, edid):
        run = subprocess.run(["edid-decode", "-s"], input=edid, capture_output=True)
        self.edid, self.text = edid, run.stdout.decode(errors="replace")
        text = self.text
        self.modes = set(modes_in(text))
        self.first = next(iter(modes_in("".join(re.findall(r".* DTD +1:.*\n", text)))), None)
        self.also_420 = set(modes_in(sections(text, "YCbCr 4:2:0 Capability Map")))
        only_420 = sections(text, "YCbCr 4:2:0 Video")
        self.only_420 = self.modes - set(modes_in(text.replace(only_420, "")))
        self.ycbcr = {found.strip() for found in re.findall(YCBCR, text)}
        self.audio = set(re.findall(AUDIO, text))
        self.hdr = set(re.findall(HDR, text))
        ranges = [found for pattern in RANGES for found in re.findall(pattern, text)]
        self.vrr = {(int(least), int(most)) for least, most in ranges if int(most)}
