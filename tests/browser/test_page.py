"""The page in Chromium, opened from disk. What it downloads is held to what the command writes."""

import atexit
import functools
import os
import re
import time
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

from command.test_datasheet import SHEET
from command.test_input import KERNEL, rows, xrandr
from command.test_tables import pdf, table
from corpus.shared import SHARED
from support import BUILD, PANELS, Case, binary, changed, sealed

PAGE = BUILD / "web/edid.html"
PANEL, MONITOR = binary("B140RTN02.2"), binary("monitor")
PASTE = """
const data = new DataTransfer();
data.setData("text", arguments[1]);
arguments[0].dispatchEvent(new ClipboardEvent("paste", {clipboardData: data, bubbles: true}));
"""


@functools.cache
def chromium():
    """One browser serves all the tests."""
    options = webdriver.ChromeOptions()
    flags = "headless=new no-sandbox disable-dev-shm-usage disable-background-networking"
    for flag in flags.split():
        options.add_argument(f"--{flag}")
    browser = webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)
    atexit.register(browser.quit)
    return browser


class Page(Case):
    def setUp(self):
        super().setUp()
        self.browser = chromium()
        downloads = {"behavior": "allow", "downloadPath": str(self.folder / "downloads")}
        self.browser.execute_cdp_cmd("Browser.setDownloadBehavior", downloads)
        self.visit()

    def tearDown(self):
        """With EDID_SCREENSHOTS set to a folder, each test leaves its last view there."""
        for width, scheme in ((1100, "light"), (360, "dark")):
            metrics = {"width": width, "height": 1500, "deviceScaleFactor": 1, "mobile": False}
            self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
            media = {"features": [{"name": "prefers-color-scheme", "value": scheme}]}
            self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", media)
            self.browser.execute_script("scrollTo(0, 0)")
            if folder := os.environ.get("EDID_SCREENSHOTS"):
                self.browser.save_screenshot(f"{folder}/{self._testMethodName}-{width}.png")
            self.assertLessEqual(
                self.browser.execute_script("return document.documentElement.scrollWidth"), width
            )

    def wait_for(self, condition):
        deadline = time.monotonic() + 60
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)

    def settle(self):
        self.wait_for(lambda: self.find("body").get_attribute("aria-busy") == "false")

    def visit(self, fragment=""):
        self.browser.get("about:blank")
        self.browser.get(PAGE.as_uri() + fragment)
        self.settle()

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def paste(self, text, box="#paste"):
        self.browser.execute_script(PASTE, self.find(box), text)
        self.settle()

    def choose(self, path, chooser="#file"):
        self.find(chooser).send_keys(str(Path(path).resolve()))
        self.settle()

    def press(self, label):
        """By keyboard."""
        path = f"//*[self::button or self::summary][starts-with(., '{label}')]"
        self.browser.find_element(By.XPATH, path).send_keys(Keys.ENTER)
        self.settle()

    def submit(self, selector, text):
        self.find(selector).clear()
        self.find(selector).send_keys(text, Keys.ENTER)
        self.settle()

    def download(self, label):
        self.press(label)
        finished = lambda: [
            p
            for p in Path("downloads").glob("[!.]*")
            if p.suffix != ".crdownload" and p.stat().st_size
        ]
        self.wait_for(finished)
        (path,) = finished()
        content = path.read_bytes()
        path.unlink()
        return content

    def binary(self):
        if not self.find("#formats").is_displayed():
            self.press("Download it")
        return self.download("Binary")

    def test_the_start(self):
        self.assertLess(PAGE.stat().st_size, 3_000_000)
        self.assertEqual(set(self.find("#samples").text.split()), set(PANELS))
        self.assertHolds(self.find("#welcome").text, "reg query", "ioreg", "/sys/class/drm")
        blocked = self.browser.execute_async_script(
            "addEventListener('securitypolicyviolation', (e) => arguments[0](e.effectiveDirective));"
            "fetch('data:,x').catch(() => {})"
        )
        self.assertEqual(blocked, "connect-src")

    def test_a_paste_and_each_format(self):
        self.paste(xrandr("HDMI-1", MONITOR))
        self.assertHolds(self.find("#answer").text, "healthy", "Test 27")
        self.assertHolds(self.find("#report").text, "Gamut", "VIC 97", "max tmds", "Bytes")
        self.assertEqual(self.binary(), MONITOR)
        for label, name in {
            "Hex": "hex",
            "JSON": "json",
            "C array": "c",
            "Intel": "ihex",
            "Phoenix": "dat",
            "Base64": "base64",
        }.items():
            self.assertEqual(
                self.download(label), self.edid("encode", "--to", name, "-", stdin=MONITOR).stdout
            )

    def test_several_give_a_choice_and_none_an_error(self):
        self.paste(xrandr("eDP-1", PANEL) + xrandr("HDMI-1", MONITOR))
        self.press("2. HDMI-1")
        self.assertEqual(self.binary(), MONITOR)
        self.paste("Nothing here.")
        self.assertIn("No EDID", self.find("#status").text)
        self.assertFalse(self.find("#answer").is_displayed())

    def test_a_pdf_with_a_table_and_one_with_figures(self):
        self.choose(self.file("table.pdf", pdf("".join(table(PANEL)).splitlines())))
        self.assertEqual(self.binary(), PANEL)
        self.choose(self.file("figures.pdf", pdf(SHEET.splitlines())))
        self.assertIn("made from its figures", self.find("#answer").text)
        made = self.edid("generate", "--figures", "figures.pdf").stdout
        self.assertEqual(self.binary()[18:127], made[18:127])  # The year comes before those.

    def test_makers_datasheets_give_what_the_command_reads(self):
        sheets = sorted((SHARED / "sheets").glob("*.pdf"))
        if not sheets:
            self.skipTest("the reference material is not there")
        for sheet in sheets:
            with self.subTest(sheet=sheet.name):
                self.choose(sheet)
                read = self.edid("encode", sheet, status=(0, 1, 2)).stdout
                made = self.edid("generate", "--figures", sheet, status=(0, 1, 2)).stdout
                if read:
                    self.assertEqual(self.binary().hex(), read.hex())
                elif made:
                    self.assertEqual(self.binary()[54:72].hex(), made[54:72].hex())
                else:
                    self.assertNotIn("healthy", self.find("#answer").text)

    def test_repair(self):
        self.paste(rows(changed(PANEL, {0x1F: 0}), KERNEL))
        self.assertIn("has a fault", self.find("#answer").text)
        self.assertEqual(self.find("#repair mark").text, f"{PANEL[0x1F]:02x}")
        self.assertFalse(self.find("#save").is_displayed() or self.find("#edit").is_displayed())
        self.assertEqual(self.download("Download repaired"), PANEL)

    def test_edit_and_undo(self):
        self.paste(MONITOR.hex())
        self.press("Change it")
        self.submit("[data-edit=vrr] input", "40-120")
        self.submit("[data-edit=hdr] input", "1000")
        self.press("Undo")
        self.submit("[data-edit=set] input", "gamma=9")
        self.assertIn("does not fit", self.find("#changes").text)
        self.press("Force RGB")
        self.assertHolds(self.find("#changes").text, "refresh_hz.min", "Removed YCbCr")
        expected = self.edid("edit", "--vrr=40-120", "--rgb-only", "-", stdin=MONITOR).stdout
        self.assertEqual(self.download("Download the changed"), expected)

    def test_compare(self):
        self.press("B121EW04-V2")
        self.press("Compare it")
        self.paste(PANEL.hex(), "#second-paste")
        self.assertHolds(self.find("#comparison").text, "cannot replace", "1600x900")

    def test_swap_and_its_override(self):
        old, new = (self.file(name, binary(name)) for name in ("B121EW04-V2", "B121EW03-V9"))
        self.choose(old)
        self.press("Compare it")
        self.choose(new, "#second-file")
        self.assertIn("can replace", self.find("#comparison").text)
        self.press("Make the EDID")
        self.edid("swap", old, new, "-o", "swapped.bin")
        self.assertEqual(self.binary(), Path("swapped.bin").read_bytes())
        self.press("Make the files")
        self.edid("override", "--os=windows", "--display", new, "-o", "out", "swapped.bin")
        self.assertEqual(
            self.download("Download AUO3814.inf"), Path("out/AUO3814.inf").read_bytes()
        )

    def test_a_mode_gives_a_new_edid(self):
        self.press("Make a new")
        self.submit("#generate [name=mode]", "1366x768@60")
        self.assertEqual(
            self.binary()[18:127], self.edid("generate", "--mode=1366x768@60").stdout[18:127]
        )

    def test_a_link_blanks_the_serial_and_keeps_the_damage(self):
        self.visit("#hex=" + changed(MONITOR, {0x1F: 0}).hex())
        self.press("Make a link")
        self.press("Make the link")
        linked = bytes.fromhex(re.search(r"#hex=(\w+)", self.find("#address").text)[1])
        self.assertEqual((linked[12:16], b"SN0001" in linked), (bytes(4), False))
        self.assertEqual(sum(linked[:128]) % 256, -MONITOR[0x1F] % 256)
        self.assertEqual(linked[128:384], MONITOR[128:384])

    def test_an_edids_text_stays_text(self):
        self.paste(sealed(changed(MONITOR, dict(enumerate(b"<img src=x>1\n", 0x5F)))).hex())
        self.assertHolds(self.find("#answer").text + self.find("#report h1").text, "<img src=x>")
        self.assertEqual(self.browser.find_elements(By.TAG_NAME, "img"), [])

    def test_a_large_log(self):
        self.file(
            "large.log", "kernel: usb 1-1: new device 12 found at 0x3f\n" * 1_000_000 + rows(PANEL)
        )
        self.choose("large.log")
        self.assertIn("B140RTN", self.find("#answer").text)
