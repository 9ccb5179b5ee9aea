"""The fixtures' extensions against Debian's edid-decode, which needs no reference material."""

from corpus.test_oracle import comparisons
from reading import Reading
from support import FIXTURES, Case, binary, modes_of, needs


@needs("edid-decode")
class Fixtures(Case):
    def test_the_values_agree(self):
        compared = set()
        for name in FIXTURES:
            theirs = Reading(binary(name))
            for what, ours, expected, slack in comparisons(self.decode(binary(name)), theirs.text):
                compared |= {what} if ours else set()
                self.assertEqual(len(ours), len(expected), (name, what))
                for a, b in zip(ours, expected):
                    self.assertLessEqual(abs(a - b), slack, (name, what))
        self.assertLessEqual({"tmds", "max_nits", "audio", "tiling", "timings"}, compared)

    def test_the_modes_agree(self):
        for name in ("monitor", "laptop"):
            (modes,) = modes_of([self.file(name, binary(name))])
            ours = {
                (
                    f"{m.across.active}x{m.down.active << m.interlaced}{'i' * m.interlaced}",
                    round(m.millihertz / 1000),
                )
                for m in modes
            }
            self.assertEqual(ours, Reading(binary(name)).modes)
