import os
import pty
import select
import subprocess
import termios
import time
from pathlib import Path

from support import EDID, Case, binary, changed, document

PANEL = binary("B121EW03-V9")


class Terminal:
    """The command on a real pseudo-terminal."""

    def __init__(self, case, *words, **environment):
        self.case, self.seen = case, ""
        self.master, slave = pty.openpty()
        termios.tcsetwinsize(slave, (50, 200))
        environment = {
            **os.environ,
            "HOME": str(case.folder),
            "TERM": "xterm",
            "NO_COLOR": "",
            **environment,
        }
        self.process = subprocess.Popen(
            ["setsid", "--ctty", EDID, *words],
            stdin=slave,
            stdout=slave,
            stderr=slave,
            env=environment,
        )
        os.close(slave)
        case.addCleanup(os.close, self.master)
        case.addCleanup(self.process.wait)
        case.addCleanup(self.process.kill)

    def expect(self, text):
        """Returns what came before it."""
        deadline = time.monotonic() + 60
        while text not in self.seen:
            ready = select.select([self.master], [], [], max(deadline - time.monotonic(), 0))[0]
            self.case.assertTrue(ready, f"waiting for {text!r} in {self.seen!r}")
            self.seen += os.read(self.master, 4096).decode()
        before, self.seen = self.seen.split(text, 1)
        return before

    def type(self, keys, answer=""):
        self.expect("edid> ")
        # The prompt comes just before libedit takes the terminal out of line mode.
        while termios.tcgetattr(self.master)[3] & termios.ICANON:
            time.sleep(0.01)
        os.write(self.master, keys.encode())
        return self.expect(answer) if answer else ""


class Edit(Case):
    def script(self, name, *commands, status=0):
        path = self.file("in.bin", binary(name))
        return self.edid("edit", path, "-o", "out.bin", stdin="\n".join(commands), status=status)

    def written(self):
        self.edid("check", "out.bin")
        return self.decode(Path("out.bin").read_bytes())

    def test_set_makes_the_v9_panel(self):
        words = ["--set", "product.code=0x3914", "--set", "descriptors[3].text=B121EW03 V9 "]
        result = self.edid("edit", *words, "-", stdin=PANEL).stdout
        self.assertEqual(result, changed(PANEL, {0x0B: 0x39, 0x7B: 0x39, 0x7F: 0x07}))

    def test_null_clears_the_way_for_another_version(self):
        words = ["--set=input.bit_depth=null", "--set=version=1.3", "-"]
        self.assertEqual(
            self.edid("edit", *words, stdin=binary("B140RTN02.2")).stdout[0x13:0x15], b"\x03\x80"
        )

    def test_set_refuses_what_does_not_fit(self):
        for setting, cause in {
            "descriptors[0].horizontal.sync=1024": "0 to 1023",
            "gama=2": '"gamma"',
        }.items():
            self.assertIn(
                cause, self.edid("edit", "--set", setting, "-", stdin=PANEL, status=2).err
            )

    def test_undo_takes_back_each_change(self):
        commands = [
            "set gamma 2.4",
            "get gamma",
            "remove descriptor 2",
            "diff",
            "undo",
            "undo",
            "write",
        ]
        self.assertHolds(
            self.script("B121EW03-V9", *commands).out, "gamma = 2.4", "gamma: 2.2 -> 2.4"
        )
        self.assertEqual(Path("out.bin").read_bytes(), PANEL)

    def test_descriptors_and_modes_come_and_go(self):
        self.script(
            "B121EW03-V9",
            "remove descriptor 1",
            "remove descriptor 2",
            "add descriptor name Spare",
            "add mode 1024x768@60 dmt",
            "write",
        )
        descriptors = self.written()["descriptors"]
        self.assertEqual(descriptors[1]["pixel_clock_khz"], 65000)
        self.assertEqual(descriptors[2], {"type": "name", "text": "Spare"})

    def test_any_kind_of_mode_can_be_removed(self):
        modes = ["800x600", "1280x1024", "1280x720@60", "2560x1440@120", "2560x1440@240"]
        self.script("monitor", *(f"remove mode {mode}" for mode in modes), "write")
        listed = self.edid("edit", "out.bin", stdin="modes").out
        self.assertEqual(len(listed.splitlines()), 13 - len(modes))
        self.assertNotRegex(listed, "800x600|x1024|x720|at 120|at 240")
        self.written()

    def test_sums_follow_a_change_in_displayid(self):
        self.script("laptop", "set extensions[0].blocks[4].ranges[0].min_hz 48", "write")
        self.assertEqual(self.written()["extensions"][0]["blocks"][4]["ranges"][0]["min_hz"], 48)

    def test_a_script_that_fails_writes_nothing(self):
        self.assertIn("line 1", self.script("laptop", "set gamma 9", "write", status=2).err)
        self.assertFalse(Path("out.bin").exists())

    def test_a_script_that_forgets_to_write_is_told(self):
        self.assertIn("not saved", self.script("laptop", "set gamma 2").err)

    def test_completion_on_a_terminal(self):
        terminal = Terminal(self, "edit", self.file("in.bin", binary("laptop")))
        terminal.type("ge\tgam\t\r", "gamma = 2.2")
        terminal.type("set input.inte\thdmi_a\t\r")
        terminal.type("set input.interface displ\t\r")
        terminal.type("get input.interface\r", "= displayport")
        terminal.type("get product.\t", "product.year")

    def test_history_on_a_terminal(self):
        path = self.file("in.bin", PANEL)
        terminal = Terminal(self, "edit", path)
        terminal.type("get product.year\r", "= 2007")
        terminal.type("nonsense\x03")
        terminal.type("\x1b[A\r", "= 2007")
        terminal.type("\x04")
        self.assertEqual(terminal.process.wait(60), 0)
        Terminal(self, "edit", path).type("\x1b[A\r", "= 2007")

    def test_ctrl_c_gives_up_the_line_whenever_it_comes(self):
        terminal = Terminal(self, "edit", self.file("in.bin", PANEL))
        for length in range(0, 200, 10):
            terminal.type("set gamma 3" + " " * length)
            os.write(terminal.master, b"\x03")
        terminal.type("get gamma\r", "= 2.2")
        terminal.type("quit\r")
        self.assertEqual(terminal.process.wait(60), 0)
        self.assertEqual(termios.tcgetattr(terminal.master)[6][termios.VINTR], b"\x03")

    def test_unsaved_changes_on_a_terminal(self):
        terminal = Terminal(self, "edit", self.file("in.bin", PANEL))
        terminal.type("set gamma 2.4\r")
        terminal.type("quit\r", "unsaved changes")
        terminal.type("write\r", "wrote in.bin")
        terminal.type("quit\r")
        self.assertEqual(terminal.process.wait(60), 0)
        self.assertEqual(Path("in.bin").read_bytes()[0x17], 140)

    def test_binary_never_goes_to_a_terminal(self):
        terminal = Terminal(self, "encode", document("laptop"))
        self.assertNotIn("\0", terminal.expect("--to hex"))
        self.assertEqual(terminal.process.wait(60), 2)

    def test_colour_only_on_a_terminal_that_wants_it(self):
        words = ["check", "--verbose", document("B116XW03-V0")]
        self.assertIn("\x1b[", Terminal(self, *words).expect(": ok"))
        self.assertNotIn("\x1b[", Terminal(self, *words, NO_COLOR="1").expect(": ok"))
        self.assertNotIn("\x1b[", self.edid(*words).out)
