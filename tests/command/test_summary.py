"""Every member of the summary. The values are those that the fixtures' JSON states."""

import json

from support import Case, binary, changed, document, sealed

MONITOR = binary("monitor")
TIMING = json.loads(document("monitor").read_text())["descriptors"][0]
VIC = 4


def hdr(nits, *functions):
    return {"type": "hdr_static", "transfer_functions": functions, "max_nits": nits}


def displayid(*blocks):
    return [{"type": "displayid", "version": "2.0", "blocks": blocks}]


class Summary(Case):
    def assertSummary(self, edid, expected):
        summary = self.summaries([edid])[0]
        self.assertEqual({key: summary[key] for key in expected}, expected)

    def with_texts(self, *texts):
        texts = [{"type": kind, "text": text} for kind, text in texts]
        return self.variant("monitor", descriptors=[TIMING, *texts])

    def test_a_monitor(self):
        numbers = """product 9985 year 2021 serial 123456 width_mm 597 height_mm 336 gamma 220
            preferred.pixel_clock_khz 966250 min_vrr_hz 48 max_vrr_hz 144 red.x 655 red.y 338
            green.x 307 green.y 614 blue.x 154 blue.y 61 white.x 320 white.y 337 has_primaries 1
            colorimetry 128 transfer_functions 5 max_nits 400 max_average_nits 200
            min_micronits 98423 takes_hdr_metadata 1 has_audio 1 audio_channels 2 bit_depth 0
            range_limits.min_vertical_hz 48 range_limits.max_vertical_hz 240
            range_limits.min_horizontal_khz 30 range_limits.max_horizontal_khz 255
            range_limits.max_pixel_clock_mhz 1000""".split()
        texts = dict(manufacturer="TST", model="Test 27", name="Test 27", serial_text="SN0001")
        self.assertSummary(MONITOR, {**dict(zip(numbers[::2], map(int, numbers[1::2]))), **texts})

    def test_panels(self):
        self.assertSummary(
            binary("laptop"),
            dict(
                model="T160QDM-N01",
                part_number="T160QDM-N01",
                name="",
                bit_depth=10,
                has_audio=0,
                max_nits=800,
            ),
        )
        self.assertSummary(binary("B140RTN02.2"), dict(dell_part="M4RTT", part_number="B140RTN"))

    def test_a_name_wins_and_is_joined(self):
        for first, second, name in (
            ("Studio HD Dis", "play", "Studio HD Display"),
            ("Example Inte", "rnal", "Example Internal"),
            ("Example", "E2200", "Example E2200"),
            ("E2200", "E2200", "E2200"),
            ("E2200", "", "E2200"),
        ):
            edid = self.with_texts(("name", first), ("name", second), ("text", "LP123AB"))
            self.assertSummary(edid, dict(model=first, name=name, part_number="LP123AB"))
            self.assertIn(name, self.edid("decode", "-", stdin=edid).out.splitlines()[2])

    def test_an_odd_flags_byte_loses_nothing(self):
        odd = sealed(changed(MONITOR, {0x4C: 0x08, 0x70: 0xD0}))
        self.assertSummary(odd, {"serial_text": "SN0001", "range_limits.max_vertical_hz": 240})

    def test_what_counts_as_audio(self):
        for block, channels in (
            ({"type": "speakers", "speakers": ["FL/FR"]}, 0),
            ({"type": "raw", "hex": "23070707"}, 0),
            ({"type": "raw", "hex": "260707070d0707"}, 6),
            ({"type": "raw", "hex": "23fb0768"}, 12),
        ):
            expected = dict(has_audio=bool(channels), audio_channels=channels)
            self.assertSummary(self.variant("monitor", block), expected)

    def test_the_first_of_two_blocks_counts(self):
        edid = self.variant("monitor", hdr(400, "st2084"), hdr(800, "hlg"))
        self.assertSummary(edid, dict(max_nits=400, transfer_functions=4, takes_hdr_metadata=0))

    def test_hdr_that_only_displayid_states(self):
        nits = {"type": "parameters", "max_nits": 400, "peak_nits": 600, "min_nits": 0.5}
        spaces = {"type": "interface", "spaces": ["bt2020_st2084"]}
        self.assertSummary(
            self.variant("laptop", extensions=displayid(nits, spaces)),
            dict(
                transfer_functions=4,
                colorimetry=128,
                max_nits=600,
                max_average_nits=400,
                min_micronits=500000,
            ),
        )

    def test_a_forum_range_with_no_maximum_ends_at_the_fastest_mode(self):
        forum = {"type": "hdmi_forum", "vrr_hz": {"min": 40, "max": 0}}
        self.assertSummary(self.variant("monitor", forum), dict(min_vrr_hz=40, max_vrr_hz=60))

    def test_a_tile(self):
        tile = {"type": "tiling", "tiles": {"across": 4, "down": 3}, "location": {"x": 2, "y": 1}}
        tile |= {"resolution": {"width": 960, "height": 720}, "code": 7, "serial": 9}
        expected = dict(
            tiles_across=4,
            tiles_down=3,
            tile_x=2,
            tile_y=1,
            tile_width=960,
            tile_height=720,
            tile_product=7,
            tile_group=9,
        )
        for vendor, shown in (("545354", "TST"), ("0010fa", "0010fa")):
            edid = self.variant("laptop", extensions=displayid({**tile, "vendor": vendor}))
            self.assertSummary(edid, {**expected, "tile_manufacturer": shown})

    def test_primaries_that_cannot_be_used(self):
        same = {color: {"x": 0.3, "y": 0.3} for color in ("red", "green", "blue", "white")}
        for points in (same, {"blue": {"x": 0, "y": 0}}):
            edid = self.variant("monitor", chromaticity=points, features={"srgb": False})
            self.assertSummary(edid, dict(has_primaries=0))

    def test_a_modes_traits(self):
        video = [
            {"type": "video", "modes": modes}
            for modes in ([{"vic": 16, "native": True}, {"vic": 2}], [{"vic": 107}])
        ]
        only = {"type": "ycbcr420_video", "modes": [{"vic": 102}]}
        blocks = [*video, only, {"type": "ycbcr420_map", "mode_indexes": [2]}]
        edid = self.variant(
            "monitor", extensions=[{"type": "cta", "native_timings": 1, "blocks": blocks}]
        )
        self.assertEqual(
            self.summaries([edid])[0]["modes"][-5:],
            [
                [3, 0, 1, 0, "0:0"],
                [VIC, 16, 1, 0, "16:9"],
                [VIC, 2, 0, 0, "4:3"],
                [VIC, 107, 0, 1, "64:27"],
                [VIC, 102, 0, 1, "256:135"],
            ],
        )


class Layouts(Case):
    def block(self, edid):
        return self.decode(edid)["extensions"][0]["blocks"][0]

    def test_old_speaker_names_keep_their_bits(self):
        edid = self.variant(
            "monitor", {"type": "speakers", "speakers": ["BL/BR", "RLC/RRC", "LS/RS"]}
        )
        self.assertEqual(edid[0x84:0x88], bytes([0x83, 0x48, 0x08, 0]))
        self.assertEqual(self.block(edid)["speakers"], ["LS/RS-5.1", "BL/BR-7.1", "LS/RS"])
        self.assertEqual(self.read(json.dumps(self.decode(edid))), edid)

    def test_revision_0_of_displayids_range_has_8_bits(self):
        saved = {"type": "range_limits", "vertical_hz": {"min": 20, "max": 300}}
        edid = self.variant("laptop", extensions=displayid(saved))
        self.assertEqual(edid[0x8F:0x91], (300).to_bytes(2, "little"))
        self.assertEqual(self.block(edid)["vertical_hz"]["max"], 44)
        self.assertEqual(self.summaries([edid])[0]["max_vrr_hz"], 44)
        self.assertIn("needs revision 1", self.findings(edid)["displayid-block"]["message"])
        path = "extensions[0].blocks[0].vertical_hz.max"
        self.edid("edit", f"--set={path}=300", "-", stdin=edid, status=2)
        raised = self.block(self.edid("edit", "--vrr=48-300", "-", stdin=edid).stdout)
        self.assertEqual((raised["revision"], raised["vertical_hz"]["max"]), (1, 300))

    def test_rare_blocks_have_fields(self):
        for raw, expected in (
            ("654b04000118", {"type": "nvidia", "min_refresh_hz": 24}),
            ("e420000204", {"type": "infoframes", "more_vendor_infoframes": 2, "types": ["audio"]}),
            ("eb120101010b04010f000010", {"type": "hdmi_audio", "max_streams": 2}),
            ("e37aa120", {"type": "tone_mapping", "display_model": True, "max_rgb": True}),
        ):
            edid = self.variant("monitor", {"type": "raw", "hex": raw})
            self.assertEqual({key: self.block(edid)[key] for key in expected}, expected)
            self.assertEqual(self.read(json.dumps(self.decode(edid))), edid)
        color = {"type": "raw", "hex": "02000d31000a40" + "000440" * 3}
        edid = self.variant("laptop", extensions=displayid(color))
        self.assertEqual(self.block(edid)["chromaticity"]["red"], {"x": 0.625, "y": 0.25})
