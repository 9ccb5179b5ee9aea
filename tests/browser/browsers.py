"""Chromium and Firefox behind the few calls that the tests need."""

import atexit
import base64
import functools
import json
import socket
import subprocess
import tempfile
import time
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not (result := condition()):
        assert time.monotonic() < deadline, "it did not happen in a minute"
        time.sleep(0.02)
    return result


def lasting_folder():
    folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
    atexit.register(folder.cleanup)
    return Path(folder.name)


@functools.cache
class Chromium:
    def __init__(self):
        options = webdriver.ChromeOptions()
        flags = "headless=new no-sandbox disable-dev-shm-usage disable-background-networking"
        for flag in flags.split():
            options.add_argument(f"--{flag}")
        self.downloads = lasting_folder()
        self.driver = webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)
        atexit.register(self.driver.quit)
        behaviour = {"behavior": "allow", "downloadPath": str(self.downloads)}
        self.driver.execute_cdp_cmd("Browser.setDownloadBehavior", behaviour)
        self.visit, self.run = self.driver.get, self.driver.execute_script
        self.screenshot = self.driver.get_screenshot_as_png

    def type(self, element, keys):
        element.send_keys(keys)

    def resize(self, width, scheme):
        metrics = {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        media = {"features": [{"name": "prefers-color-scheme", "value": scheme}]}
        self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", media)


@functools.cache
class Firefox:
    """Debian has no geckodriver, so this speaks Firefox's own protocol, Marionette."""

    def __init__(self):
        profile, self.downloads = lasting_folder(), lasting_folder()
        preferences = {
            "marionette.port": 0,
            "browser.download.folderList": 2,
            "browser.download.dir": str(self.downloads),
            "browser.download.alwaysOpenPanel": False,
            "browser.download.viewableInternally.enabledTypes": "",
            "dom.disable_beforeunload": True,
            # It has no business on the network.
            "network.dns.disabled": True,
            "network.proxy.type": 0,
        }
        lines = (f"user_pref({json.dumps(k)}, {json.dumps(v)});\n" for k, v in preferences.items())
        (profile / "user.js").write_text("".join(lines))
        command = ["firefox-esr", "--headless", "--marionette", "--profile", profile]
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        atexit.register(lambda: (process.terminate(), process.wait()))
        file = profile / "MarionetteActivePort"
        port = wait_for(lambda: file.exists() and file.read_text())
        self.stream = socket.create_connection(("127.0.0.1", int(port))).makefile("rwb")
        self.receive()
        self.ask("NewSession")

    def receive(self):
        length = b"".join(iter(lambda: self.stream.read(1) or b":", b":"))
        return json.loads(self.stream.read(int(length)))

    def ask(self, command, **parameters):
        message = json.dumps([0, 1, f"WebDriver:{command}", parameters]).encode()
        self.stream.write(b"%d:%s" % (len(message), message))
        self.stream.flush()
        *_, error, result = self.receive()
        assert not error, error
        return result.get("value")

    def visit(self, address):
        self.ask("Navigate", url=address)

    def run(self, script, *values):
        return self.ask("ExecuteScript", script=script, args=values)

    def type(self, element, keys):
        self.ask("ElementSendKeys", id=next(iter(element.values())), text=keys)

    def resize(self, width, _scheme):
        self.ask("SetWindowRect", width=width, height=1000)

    def screenshot(self):
        return base64.b64decode(self.ask("TakeScreenshot", full=False))
