"""What Linux and Windows do with an EDID, where that differs from the standard."""

import json
import re
from pathlib import Path

from reading import Reading
from support import Case, binary, changed, document, needs, sealed

PANEL, MONITOR = binary("B140RTN02.2"), binary("monitor")


def with_blocks(kind, *blocks):
    edid = json.loads(document("crt").read_text())
    return json.dumps({**edid, "extensions": [{"type": kind, "blocks": list(blocks)}]})


class Modes(Case):
    def test_a_dropped_mode_is_named(self):
        for changes, mode, cause in (
            ({0x47: 0x3A}, "1600x900", "stereo"),
            ({0x3B: 63, 0x3D: PANEL[0x3D] & 15}, "1600x63", "under 64"),
        ):
            finding = self.findings(sealed(changed(PANEL, changes)))["linux-drops"]
            self.assertEqual(finding["severity"], "warning")
            self.assertHolds(finding["message"], mode, cause)
        self.assertNotIn("linux-drops", self.findings(sealed(changed(PANEL, {0x47: 0x5A}))))

    def test_a_timing_after_a_descriptor_of_zeros(self):
        edid = sealed(PANEL[:126] + b"\1\0\2\3\4\0" + bytes(18) + PANEL[54:72] + bytes(88))
        self.assertHolds(
            self.findings(edid)["linux-reading"]["message"], "continues after", "1600x900"
        )

    def test_a_bad_section_takes_the_later_ones_with_it(self):
        empty = sealed(b"\x70\x13\0\0\0\x55" + bytes(122))
        edid = sealed(PANEL[:126] + b"\2\0") + empty + MONITOR[384:]
        self.assertHolds(self.findings(edid)["displayid-checksum"]["message"], "2560x1440")

    def test_a_sync_that_linux_shortens_is_no_error(self):
        def findings(path, value):
            words = [f"--set=descriptors[0].horizontal.{path}={value}", "--force", "-"]
            result = self.edid("edit", *words, stdin=PANEL)
            self.assertIn("outside the blanking", result.err)
            return self.findings(result.stdout)

        self.assertNotIn("preferred-timing", findings("sync", 1000))
        self.assertIn("preferred-timing", findings("front_porch", 1000))

    def test_an_interlaced_node_counts_the_lines_of_a_frame(self):
        line = "74.25 1920 2008 2052 2200 1080 1084 1094 1125 interlace +hsync +vsync"
        edid = self.edid("generate", "--modeline", line).stdout
        node = self.edid("decode", "--format=panel-timing", "-", stdin=edid).out
        lines = re.findall(r"v(?:active|front-porch|sync-len|back-porch) = <(\d+)>", node)
        self.assertEqual(list(map(int, lines)), [1080, 4, 10, 31])


class Blocks(Case):
    def test_latency_255_and_old_files(self):
        for value in ("unsupported", "0xff"):
            edid = self.read(with_blocks("cta", {"type": "hdmi", "latency": {"audio_ms": value}}))
            self.assertEqual(edid[128 + 14], 255)
        self.assertIn("'audio_ms': 'unsupported'", str(self.decode(edid)))
        old = {"type": "raw", "name": "HDR10+", "hex": "e5018b849001"}
        new = {"type": "hdr10_plus"}
        self.assertEqual(self.read(with_blocks("cta", old)), self.read(with_blocks("cta", new)))

    def test_hdr_needs_an_hdr_transfer_function(self):
        for function, is_hdr in (("sdr_gamma", False), ("st2084", True)):
            text = with_blocks("cta", {"type": "hdr_static", "transfer_functions": [function]})
            summary = self.edid("decode", "-", stdin=text).out
            self.assertEqual("\nHDR" in summary, is_hdr, summary)

    def test_the_size_in_units_of_5_cm(self):
        edid = json.loads(with_blocks("cta", {"type": "hdmi", "video": {"image_size": "5cm"}}))
        edid = {"size_cm": {"width": 64, "height": 36}, "extensions": edid["extensions"]}
        self.assertIn("3200 x 1800 mm", self.edid("decode", "-", stdin=json.dumps(edid)).out)

    @needs("edid-decode")
    def test_written_blocks_read_back_in_edid_decode(self):
        speaker = {"channel": 3, "active": True, "speaker": "TpFL"}
        formula = {"formula": "cvt_rb2", "width": 2000, "height": 1000, "refresh_hz": 300}
        for kind, block, printed in (
            ("cta", {"type": "microsoft", "desktop_use": True, "use_case": 7}, "Desktop Usage: 1"),
            (
                "cta",
                {
                    "type": "hdr_dynamic",
                    "types": [{"metadata_type": 2, "version": 1, "sl_hdr2": True}],
                },
                "SL-HDR2",
            ),
            (
                "cta",
                {"type": "room", "has_display": True, "display": {"y": -0.5, "z": 0}},
                "DisplayY: -0.500",
            ),
            ("cta", {"type": "speaker_locations", "speakers": [speaker]}, "Speaker: TpFL"),
            (
                "cta",
                {"type": "speaker_positions", "speakers": [{**speaker, "position": {"z": 0.25}}]},
                "Z: 0.250",
            ),
            ("cta", {"type": "dolby_vision_0", "max_pq": 3000}, "Target Max PQ: 3000"),
            ("cta", {"type": "dolby_vision_2", "max_pq": 2965}, "Target Max PQ v2: 2965"),
            ("cta", {"type": "dolby_audio", "height_zone": True}, "Height speaker zone"),
            ("cta", {"type": "preference", "references": [16]}, "VIC  16"),
            (
                "cta",
                {"type": "timings_x", "seven_bytes": True, "timings": [formula]},
                "2000x1000  ",
            ),
            ("displayid", {"type": "text", "text": "Hello"}, "Text: 'Hello'"),
            ("displayid", {"type": "power_sequence", "t4_min_ms": 200}, "T4 Min: 200.0"),
            ("displayid", {"type": "device", "response_ms": 25}, "transition: 25 ms"),
            ("displayid", {"type": "vesa", "streams": 2, "dsc_bits_per_pixel": 8.25}, "8.2500"),
        ):
            with self.subTest(type=block["type"]):
                edid = self.read(with_blocks(kind, block))
                self.assertIn(printed, Reading(edid).text)
                decoded = self.decode(edid)
                self.assertEqual(decoded["extensions"][0]["blocks"][0]["type"], block["type"])
                self.assertEqual(self.read(json.dumps(decoded)), edid)


class Overrides(Case):
    def override(self, system, *words, edid=PANEL, status=0):
        words = ["--os", system, "-o", "out", *words, "-"]
        return self.edid("override", *words, stdin=edid, status=status)

    def test_an_invalid_block_is_left_out(self):
        result = self.override("linux", edid=sealed(changed(PANEL, {126: 1})) + b"\xff" * 128)
        self.assertIn("left out block 1", result.err)
        self.assertEqual(Path("out/AUO223E.bin").read_bytes(), PANEL)

    def test_the_names_of_x_are_refused(self):
        for name, likely in {
            "HDMI-1": "HDMI-A-1",
            "eDP1": "eDP-1",
            "DisplayPort-0": "DP-1",
            "DisplayPort-1": "DP-2",
            "HDMI-A-0": "HDMI-A-1",
            "edp-1": "eDP-1",
        }.items():
            self.assertIn(
                f"probably {likely};", self.override("linux", "--connector", name, status=2).err
            )
        for name in ("Component-1", "DVI-I-2", "SPI-1", "USB-1", "DPI-1", "DP-10"):
            self.assertHolds(
                self.override("linux", "--connector", name).out, f"video={name}:e", "i915"
            )

    def test_a_display_that_windows_rejects(self):
        self.override("windows", "--instance", r"DISPLAY\Default_Monitor\4&1a&0")
        self.assertIn(
            r"\DISPLAY\Default_Monitor\4&1a&0\Device", Path("out/Default_Monitor.reg").read_text()
        )
        self.override("windows", "--instance", r"DISPLAY\..\x", status=2)
        damaged = self.file("damaged.bin", changed(PANEL, {30: 0}))
        self.assertIn("Default_Monitor", self.override("windows", "--display", damaged).err)
