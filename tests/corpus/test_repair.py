"""Seeded damage to models that the frequencies were not counted on."""

import os
import random
import re

from corpus.shared import SharedCase, declared, in_parallel, rows
from support import SAMPLED, changed, sealed
from tools.corpus import is_held_out

TRIALS = int(os.environ.get("EDID_SAMPLE", 150 if SAMPLED else 1500))
HDMI_OUI = b"\x03\x0c\x00"
DAMAGE = {
    "byte": lambda chance: {chance.randrange(128): chance.randrange(1, 256)},
    "bit": lambda chance: {chance.randrange(128): 1 << chance.randrange(8)},
    "two bytes": lambda chance: {
        at: chance.randrange(1, 256) for at in chance.sample(range(8, 127), 2)
    },
}
# The least share that is right first, and the most that is sure and wrong.
TARGETS = {
    ("panels", "byte"): (96, 0.3),
    ("panels", "bit"): (92, 0.6),
    ("monitors", "byte"): (85, 1),
    ("monitors", "bit"): (80, 1),
    ("panels", "two bytes"): (0, 1),
}


def twin_of(edid, chance):
    """A bigger unit of the model, on another HDMI port."""
    port = edid.index(HDMI_OUI, 128) + 3
    serial = dict(enumerate(chance.randbytes(4), 12))
    size = {at: (edid[at] + more) % 256 for at, more in {21: 16, 22: 9, 66: 160, 67: 90}.items()}
    return sealed(changed(edid, {**serial, **size, port: edid[port] ^ 0x30}))


class Trials(SharedCase):
    def trials(self, table, damage):
        """Yields the verdict, whether the first candidate is right, and the belief in it."""
        edids = [declared(row.edid) for row in rows(table) if is_held_out(row.name)]
        unseen = [edid for edid in edids if len(edid) == 128 * (1 + edid[126])]
        chance = random.Random(table + damage)
        goods = [chance.choice(unseen) for _ in range(TRIALS)]
        bads = [
            changed(good, {at: good[at] ^ bits for at, bits in DAMAGE[damage](chance).items()})
            for good in goods
        ]
        for good, result in zip(goods, in_parallel(self.repair, bads)):
            first = (result["candidates"] or [{"hex": "", "reason": ""}])[0]
            belief = re.search(r"([\d.]+)% likely", first["reason"])
            yield result["verdict"], first["hex"] == good.hex(), float(belief[1]) if belief else 0

    def test_the_belief_is_honest(self):
        near_90 = []
        for (table, damage), (least, most) in TARGETS.items():
            results = list(self.trials(table, damage))
            sure = [is_right for verdict, is_right, _ in results if verdict == "repaired"]
            right = self.share(
                f"{table}, {damage}: right first", sum(r[1] for r in results), TRIALS
            )
            self.share(f"{table}, {damage}: sure", len(sure), TRIALS)
            wrong = self.share(f"{table}, {damage}: sure and wrong", sure.count(False), TRIALS)
            # Two wrong bytes are taken to be rare, so those trials are no fair sample.
            near_90 += [r[1] for r in results if 85 <= r[2] < 95 and least]
            with self.subTest(table=table, damage=damage):
                self.assertGreaterEqual(right, least - 4 * SAMPLED)
                self.assertLessEqual(wrong, most + 2 * SAMPLED)
        right = self.share("right, of those called about 90% likely", sum(near_90), len(near_90))
        self.assertAlmostEqual(right, 90, delta=20 if SAMPLED else 7)

    def test_neighbours_come_from_a_twin(self):
        chance = random.Random(21)
        edids = [declared(row.edid) for row in rows("monitors") if is_held_out(row.name)]
        edids = [e for e in edids if len(e) == 256 and HDMI_OUI in e[128:250] and sealed(e) == e]
        cases = []
        for number, good in enumerate(chance.choices(edids, k=TRIALS // 5)):
            start = chance.randrange(128, 254)
            places = range(start, start + chance.choice((2, 3)))
            bad = changed(good, {at: good[at] ^ chance.randrange(1, 256) for at in places})
            cases.append((good, bad, self.file(f"{number}.bin", twin_of(good, chance))))
        results = in_parallel(lambda case: self.repair(case[1], "--reference", case[2]), cases)
        right = 0
        for (good, *_), result in zip(cases, results):
            candidates = [bytes.fromhex(candidate["hex"]) for candidate in result["candidates"]]
            right += candidates[:1] == [good]
            if result["cause"] == "twin":
                self.assertEqual({candidate[:128] for candidate in candidates}, {good[:128]})
        self.assertGreaterEqual(
            self.share("twin: right first", right, len(cases)), 95 - 5 * SAMPLED
        )
