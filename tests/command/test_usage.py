import re
import shlex

from support import EDID, TOP, Case, needs

COMMANDS = "decode check explain encode table diff repair generate swap edit override list flash datasheet find".split()


class Usage(Case):
    def test_every_command_has_help_with_examples(self):
        overview = self.edid("--help").out
        self.assertEqual(re.findall(r"^  (?!edid)(\w+)  ", overview, re.M), COMMANDS)
        for command in COMMANDS:
            self.assertIn(f"edid {command}", self.edid(command, "--help").out.split("Examples:")[1])

    def test_the_version_is_the_projects(self):
        version = re.search(r"version: '(.*)'", (TOP / "meson.build").read_text())[1]
        self.assertEqual(self.edid("--version").out, f"edid {version}\n")

    def test_mistakes_get_a_way_out(self):
        cases = {
            "chek": "did you mean 'check'",
            "check --stirct a": "did you mean '--strict'",
            "decode --format xml a": "text|json",
            "encode a -o": "needs a value",
            "encode a b": "too many",
            "diff a": "needs A B",
            "": "Usage",
            ".": "try 'edid decode .'",
        }
        for words, hint in cases.items():
            result = self.edid(*words.split(), status=2)
            self.assertEqual(result.out, "")
            self.assertIn(hint, result.err)

    def bash_completes(self, *words):
        script = f"""
            source {shlex.quote(str(TOP / "cli/completion/edid.bash"))}
            COMP_WORDS=({shlex.join([str(EDID), *words])}) COMP_CWORD={len(words)}
            _edid; echo "${{COMPREPLY[@]}}" """
        return self.execute(["bash", "-c", script]).out.split()

    def test_bash_completion(self):
        self.assertEqual(self.bash_completes("d"), ["decode", "diff", "datasheet"])
        self.assertEqual(self.bash_completes("check", "--f"), ["--fail-on", "--format"])
        self.assertEqual(self.bash_completes("check", "--format", "j"), ["json", "junit"])
        self.assertEqual(self.bash_completes("check", "--format", "=", "ju"), ["junit"])
        self.assertEqual(self.bash_completes("check", "--ignore", "srgb,checks"), ["srgb,checksum"])

    @needs("zsh")
    def test_zsh_completion(self):
        self.file("functions/_edid", (TOP / "cli/completion/edid.zsh").read_text())
        self.file(
            ".zshrc",
            f"PS1='ready> '; path=({shlex.quote(str(EDID.parent))} $path); fpath=(./functions $fpath); autoload compinit; compinit -u -D",
        )
        script = r"""
            zmodload zsh/zpty; zpty z 'ZDOTDIR=. TERM=xterm zsh -d -i'; zpty -r z line '*ready> *'
            zpty -w z $'edid gen\t--tim\tgt\t\C-aprint -r -- GOT \C-e END'
            zpty -r z line $'*\nGOT*END*'; print -r -- $line"""
        self.assertIn(
            "GOT edid generate --timing gtf END",
            self.execute(["zsh", "-fc", script], timeout=60).out,
        )
