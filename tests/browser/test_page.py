"""The page, opened from disk. What it downloads is held to what the command writes."""

import gzip
import os
import re
from pathlib import Path

from selenium.webdriver.common.keys import Keys

from browser.browsers import Chromium, wait_for
from command.test_datasheet import SHEET
from command.test_input import KERNEL, rows, xrandr
from command.test_tables import pdf, table
from corpus.shared import SHARED, needs_folder
from support import BUILD, PANELS, Case, binary, changed, sealed

PAGE = BUILD / "web/edid.html"
PANEL, MONITOR = binary("B140RTN02.2"), binary("monitor")
WIDE = 1400
PASTE = """
const [target, text] = arguments;
const event = new Event("paste", {bubbles: true, cancelable: true});
event.clipboardData = {files: [], getData: () => text};
target.dispatchEvent(event);
"""
BUTTON = """
const all = [...document.querySelectorAll("button, summary")].filter((it) => it.checkVisibility());
return all.find((it) => (it.ariaLabel ?? it.textContent.trim()).startsWith(arguments[0]));
"""
AUDIT = """
return axe.run().then(({violations}) => violations
  .filter(({impact}) => impact === "serious" || impact === "critical")
  .map(({id, nodes}) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`));
"""


class Page(Case):
    make_browser = Chromium

    def setUp(self):
        super().setUp()
        self.browser = type(self).make_browser()
        self.browser.resize(WIDE, "light")
        self.visit()

    def tearDown(self):
        """With EDID_SCREENSHOTS set to a folder, each test leaves its last view there."""
        for width, scheme in ((WIDE, "light"), (360, "dark")):
            self.browser.resize(width, scheme)
            if folder := os.environ.get("EDID_SCREENSHOTS"):
                Path(folder, f"{self._testMethodName}-{width}.png").write_bytes(
                    self.browser.screenshot()
                )
            script = "const it = document.documentElement; return it.scrollWidth - it.clientWidth"
            self.assertLessEqual(self.browser.run(script), 0)

    def settle(self):
        wait_for(lambda: self.browser.run("return document.body.ariaBusy") == "false")

    def visit(self, fragment=""):
        self.browser.visit("about:blank")
        self.browser.visit(PAGE.as_uri() + fragment)
        self.settle()

    def find(self, selector):
        found = self.browser.run("return document.querySelector(arguments[0])", selector)
        self.assertTrue(found, selector)
        return found

    def get(self, selector, name):
        return self.browser.run("return arguments[0][arguments[1]]", self.find(selector), name)

    def text(self, selector):
        """As far as it is shown."""
        script = "return arguments[0].checkVisibility() ? arguments[0].innerText : ''"
        return self.browser.run(script, self.find(selector))

    def each(self, selector, expression):
        script = f"return Array.from(document.querySelectorAll(arguments[0]), (it) => {expression})"
        return self.browser.run(script, selector)

    def type(self, selector, keys):
        self.browser.type(self.find(selector), keys)
        self.settle()

    def paste(self, text, box="#paste"):
        self.browser.run(PASTE, self.find(box), text)
        self.settle()

    def choose(self, path, chooser="#file"):
        if chooser == "#file" and not self.text("#open"):
            self.press("Open")
        self.type(chooser, str(Path(path).resolve()))

    def press(self, label):
        """By keyboard."""
        found = self.browser.run(BUTTON, label)
        self.assertTrue(found, label)
        self.browser.type(found, Keys.ENTER)
        self.settle()

    def submit(self, selector, text):
        self.overtype(selector, text + Keys.ENTER)

    def overtype(self, selector, keys):
        self.browser.run("arguments[0].value = ''", self.find(selector))
        self.type(selector, keys)

    def pick(self, selector, value):
        script = "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('change', {bubbles: true}))"
        self.browser.run(script, self.find(selector), value)
        self.settle()

    def download(self, label):
        self.press(label)

        def finished():
            files = list(self.browser.downloads.iterdir())
            is_whole = len(files) == 1 and files[0].suffix not in (".crdownload", ".part")
            return is_whole and files[0].name[0] != "." and files[0].stat().st_size and files[0]

        path = wait_for(finished)
        self.downloaded, content = path.name, path.read_bytes()
        path.unlink()
        return content

    def binary(self):
        return self.download("Download")

    def edited(self, edid, *words):
        return self.edid("edit", *words, "-", stdin=edid).stdout

    def test_the_start(self):
        self.assertLess(PAGE.stat().st_size, 3_000_000)
        self.assertEqual(set(self.each("#samples button", "it.textContent")), set(PANELS))
        self.assertHolds(self.text("#welcome"), "reg query", "ioreg", "/sys/class/drm")
        self.assertIn(self.text("#version"), self.edid("--version").out)
        self.assertIn("default-src 'none'", self.get("meta[http-equiv]", "content"))
        self.press("Copy")
        wait_for(lambda: self.text(".line button") != "Copy")

    def test_a_paste_and_each_format(self):
        self.paste(xrandr("HDMI-1", MONITOR))
        self.assertHolds(self.text("#answer"), "healthy", "Test 27")
        self.assertEqual((self.binary(), self.downloaded), (MONITOR, "TST-Test-27.bin"))
        self.press("Download it")
        formats = {
            "Hex": "hex",
            "JSON": "json",
            "C array": "c",
            "Intel": "ihex",
            "Base64": "base64",
        }
        for label, name in formats.items():
            self.assertEqual(
                self.download(label), self.edid("encode", "--to", name, "-", stdin=MONITOR).stdout
            )
        self.press("Report")
        self.assertHolds(self.text("#report"), "Gamut", "VIC 97", "max tmds", "Bytes")

    def test_several_give_a_choice_and_none_an_error(self):
        self.paste(xrandr("eDP-1", PANEL) + xrandr("HDMI-1", MONITOR))
        self.press("2. HDMI-1")
        self.assertEqual(self.binary(), MONITOR)
        self.paste("Nothing here.")
        self.assertIn("No EDID", self.text("#status"))
        self.assertEqual(self.text("#answer"), "")

    def test_a_field_of_each_kind(self):
        self.paste(MONITOR.hex())
        self.assertIn("descriptors[2].text", self.each("[data-path]", "it.dataset.path"))
        self.press("Base block")
        self.submit("[data-path=gamma]", "9")
        self.assertIn("does not fit", self.text(".field:has([data-path=gamma])"))
        self.submit("[data-path=gamma]", "2.4")
        self.submit("[data-path='descriptors[2].text']", 'My "TV"')
        self.type("[data-path='features.standby']", Keys.SPACE)
        self.type("[data-path=established_timings][value='832x624@75']", Keys.SPACE)
        self.pick("[data-path='descriptors[0].horizontal.polarity']", "-")
        decoded, before = self.decode(self.binary()), self.decode(MONITOR)
        self.assertEqual((decoded["gamma"], decoded["descriptors"][2]["text"]), (2.4, 'My "TV"'))
        self.assertNotEqual(decoded["features"].get("standby"), before["features"].get("standby"))
        self.assertEqual(
            set(decoded["established_timings"]), {"832x624@75", *before["established_timings"]}
        )
        self.assertEqual(decoded["descriptors"][0]["horizontal"]["polarity"], "-")

    def test_blocks_and_entries_are_added_and_removed(self):
        self.paste(MONITOR.hex())
        self.type("[data-section='extensions[1]']", Keys.ENTER)
        self.pick("[data-add='extensions[1].blocks']", "infoframes")
        self.assertIn(
            "infoframes",
            [block["type"] for block in self.decode(self.binary())["extensions"][1]["blocks"]],
        )
        self.type("section:not([hidden]) .entry-link:last-child .quiet", Keys.ENTER)
        self.assertEqual(self.binary(), MONITOR)
        self.type("[data-section='extensions[1].blocks[0]']", Keys.ENTER)
        self.press("Add to the modes")
        modes = self.decode(MONITOR)["extensions"][1]["blocks"][0]["modes"]
        self.assertEqual(
            self.decode(self.binary())["extensions"][1]["blocks"][0]["modes"], modes + modes[-1:]
        )

    def test_fields_and_bytes_lead_to_each_other(self):
        self.paste(PANEL.hex())
        self.assertEqual(self.each("aside [tabindex], aside button", "it.id"), ["map"])
        self.type("#map", Keys.DOWN + Keys.RIGHT * 7 + Keys.ENTER)
        self.assertEqual(self.browser.run("return document.activeElement.dataset.path"), "gamma")
        self.assertEqual(self.each("#map [aria-selected=true]", "it.id"), ["byte-23"])
        self.submit("[data-path=gamma]", "2.4")
        self.submit("[data-path='product.week']", "99")
        self.assertEqual(self.each("#map .changed", "it.id"), ["byte-16", "byte-23", "byte-127"])
        self.assertIn("week", self.text(".field:has([data-path='product.week']) .finding"))

    def test_a_timing_shows_its_rate_as_it_is_typed(self):
        self.paste(PANEL.hex())
        self.press("Base block")
        self.overtype("[data-path='descriptors[0].pixel_clock_khz']", "55000")
        timing = self.decode(PANEL)["descriptors"][0]
        across, down = (
            timing[axis]["active"] + timing[axis]["blanking"] for axis in ("horizontal", "vertical")
        )
        wait_for(lambda: f"{round(55e6 / across / down, 2):g} Hz" in self.text(".rate"))
        self.pick(".timing [name=formula]", "1")
        self.submit(".timing [name=hz]", "60")
        made = self.edid("generate", "--mode=1600x900@60", "--timing=cvt-rb").stdout
        self.assertEqual(self.binary()[54:66], made[54:66])

    def test_edits_undo_and_redo(self):
        self.paste(MONITOR.hex())
        self.press("Change it")
        self.assertEqual(self.get("[data-edit=name] input", "value"), "Test 27")
        self.submit("[data-edit=vrr] input", "40-120")
        self.submit("[data-edit=hdr] input", "1000")
        self.press("Undo")
        self.press("Force RGB")
        self.type("#map", Keys.CONTROL + "z")
        self.assertEqual(self.binary(), self.edited(MONITOR, "--vrr=40-120"))
        self.type("#map", Keys.CONTROL + "y")
        self.assertHolds(self.text("#changes"), "refresh_hz.min", "Removed YCbCr")
        self.assertEqual(self.binary(), self.edited(MONITOR, "--vrr=40-120", "--rgb-only"))

    def test_opening_another_keeps_the_edits(self):
        self.paste(MONITOR.hex())
        self.press("Modes")
        self.press("Remove 640x480")
        expected = self.binary()
        self.assertNotEqual(expected, MONITOR)
        self.paste("x")
        self.paste(PANEL.hex())
        self.press("Go back to them")
        self.assertEqual(self.binary(), expected)
        self.press("Modes")

    def test_a_caution_outlasts_later_edits(self):
        self.paste(PANEL.hex())
        self.press("Modes")
        self.submit("[data-edit=add-rate] input", "75")
        self.press("Change it")
        self.submit("[data-edit=diagonal] input", "14")
        self.press("Answer")
        self.assertIn("overclock", self.text("#cautions"))
        self.assertEqual(self.each(".good", "it.className"), [])

    @needs_folder("symptoms")
    def test_five_symptoms_are_fixed_by_their_buttons(self):
        names = (
            "no-audio-formats no-hdmi-block hdr-inside-displayid vrr-without-freesync odd-timing"
        )
        for name in names.split():
            edid = self.read((SHARED / f"symptoms/{name}.hex").read_bytes())
            self.paste(edid.hex())
            words = self.get(".answer .main", "ariaLabel").split(" with ")[1].split()
            self.press("Fix it")
            self.assertEqual(self.binary(), self.edited(edid, *words), name)
        self.press("Undo")

    def test_a_pdf_with_a_table_and_one_with_figures(self):
        self.choose(self.file("table.pdf", pdf("".join(table(PANEL)).splitlines())))
        self.assertEqual(self.binary(), PANEL)
        self.choose(self.file("figures.pdf", pdf(SHEET.splitlines())))
        self.assertIn("made from its figures", self.text("#cautions"))
        made = self.edid("generate", "--figures", "figures.pdf").stdout
        self.assertEqual(self.binary()[18:127], made[18:127])  # The year comes before those.

    def test_a_missing_figure_is_typed_in(self):
        lines = ["Resolution   800 x 480", "Active area   108.0 x 64.8 mm"]
        self.choose(self.file("figures.pdf", pdf(lines)))
        self.assertEqual(self.get("[name='resolution.width']", "value"), "800")
        self.type("[name='horizontal_total.typ']", "928")
        self.type("[name='vertical_total.typ']", "525")
        self.submit("[name='clock_mhz.typ']", "33")
        timing = self.decode(self.binary())["descriptors"][0]
        self.assertEqual((timing["pixel_clock_khz"], timing["vertical"]["blanking"]), (33000, 45))
        self.press("Datasheet")

    @needs_folder("more-sheets")
    def test_makers_datasheets_give_what_the_command_reads(self):
        for sheet in sorted(SHARED.glob("*sheets/*.pdf")):
            with self.subTest(sheet=sheet.name):
                self.choose(sheet)
                read = self.edid("encode", sheet, status=(0, 1, 2)).stdout
                made = self.edid("generate", "--figures", sheet, status=(0, 1, 2)).stdout
                if read:
                    self.assertEqual(self.binary().hex(), read.hex())
                elif made:
                    self.assertEqual(self.binary()[54:60].hex(), made[54:60].hex())
                self.assertEqual(bool(self.text("#answer")), bool(read or made))
                self.find("#figures")

    def test_repair(self):
        self.paste(rows(changed(PANEL, {0x1F: 0}), KERNEL))
        self.assertIn("has a fault", self.text("#answer"))
        self.assertEqual(self.text("#repair mark"), f"{PANEL[0x1F]:02x}")
        self.assertTrue(
            self.get("#base fieldset", "disabled") and self.get("header .main", "disabled")
        )
        self.assertEqual(self.download("Download repaired"), PANEL)

    def test_an_incomplete_dump_is_not_called_faulty(self):
        self.paste(MONITOR[:128].hex())
        self.assertIn("incomplete", self.text(".verdict h2"))

    def test_a_forced_swap(self):
        self.press("B121EW04-V2")
        self.press("Compare it")
        self.paste(PANEL.hex(), "#second-paste")
        self.assertHolds(self.text("#comparison"), "cannot stand in", "1600x900")
        self.press("Make the EDID anyway")
        self.assertIn("forced", self.text("#cautions"))

    def test_swap_and_its_override(self):
        old, new = (self.file(name, binary(name)) for name in ("B121EW04-V2", "B121EW03-V9"))
        self.choose(old)
        self.press("Compare it")
        self.choose(new, "#second-file")
        self.press("Make the EDID for")
        self.edid("swap", old, new, "-o", "swapped.bin")
        self.assertEqual(self.binary(), Path("swapped.bin").read_bytes())
        self.press("Download it")
        self.press("Make the files")
        self.edid("override", "--os=windows", "--display", new, "-o", "out", "swapped.bin")
        self.assertEqual(
            self.download("Download AUO3814.inf"), Path("out/AUO3814.inf").read_bytes()
        )

    def test_an_instance_path_stays_with_its_edid(self):
        def steps():
            self.press("Download it")
            self.press("Make the files")
            return self.text("#steps")

        key = r"HKEY_LOCAL_MACHINE\SYSTEM\CurrentControlSet\Enum\DISPLAY\AUO223E\4&1a&0\Device Parameters"
        self.paste(f"{key}\n    EDID    REG_BINARY    {PANEL.hex()}\n")
        self.assertIn("AUO223E\\4&1a&0", steps())
        self.type("[name=place]", "5&2b&0")
        self.paste(MONITOR.hex())
        self.assertNotRegex(steps(), "4&1a|5&2b|AUO")

    def test_a_mode_gives_a_new_edid(self):
        self.submit("#generate [name=mode]", "1366x768@60")
        self.assertEqual(
            self.binary()[18:127], self.edid("generate", "--mode=1366x768@60").stdout[18:127]
        )

    def test_a_link_blanks_the_serial_and_keeps_the_damage(self):
        self.visit("#hex=" + changed(MONITOR, {0x1F: 0}).hex())
        self.press("Make a link")
        self.press("Make the link")
        address = self.text("#address")
        linked = bytes.fromhex(re.search(r"#hex=(\w+)", address)[1])
        self.assertEqual((linked[12:16], b"SN0001" in linked), (bytes(4), False))
        self.assertEqual(sum(linked[:128]) % 256, -MONITOR[0x1F] % 256)
        self.assertIn("A recipient opens", self.text("#share"))
        self.paste(address)
        self.assertEqual(bytes.fromhex("".join(self.each("#map span", "it.textContent"))), linked)

    def test_a_link_says_when_blanking_changes_the_diagnosis(self):
        unsummed = changed(PANEL, dict(enumerate(b"\x12\x34\x56\x78", 12)))
        self.paste(unsummed.hex())
        self.press("Make a link")
        self.press("Make the link")
        self.assertIn("changes the diagnosis", self.text("#share"))

    def test_an_edids_text_stays_text(self):
        self.paste(sealed(changed(MONITOR, dict(enumerate(b"<img src=x>1\n", 0x5F)))).hex())
        self.assertIn("<img src=x>", self.text("#answer"))
        self.assertEqual(self.each("img", "it.src"), [])

    def test_a_large_compressed_log(self):
        text = "kernel: usb 1-1: new device 12 found at 0x3f\n" * 1_000_000 + rows(PANEL)
        self.choose(self.file("large.log.gz", gzip.compress(text.encode(), 1)))
        self.assertIn("B140RTN", self.text("#answer"))

    def test_no_serious_barrier(self):
        axe = (BUILD / "web/packages/axe-core/axe.min.js").read_text()
        self.assertEqual(self.browser.run(axe + AUDIT), [])
        self.paste(MONITOR.hex())
        ids = (
            "answer edit modes base extensions[1] extensions[1].blocks[0] report second save share"
        )
        for name, scheme in zip(ids.split(), ("light", "dark") * 5):
            self.browser.resize(WIDE, scheme)
            self.type(f"[data-section='{name}']", Keys.ENTER)
            self.assertEqual(self.browser.run(axe + AUDIT), [], name)
        self.press("Modes")
