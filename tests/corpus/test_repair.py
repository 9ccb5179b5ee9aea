import random
import zlib

from corpus.shared import SharedCase, declared, in_parallel, rows
from support import SANITIZED, changed


class OneWrongByte(SharedCase):
    def test_on_models_that_the_priors_have_not_seen(self):
        unseen = [
            row.edid
            for row in rows("panels")
            if zlib.crc32(row.name.split("-")[0].encode()) % 5 == 0
        ]
        chance = random.Random(5)
        trials = []
        for _ in range(400 if SANITIZED else 4000):
            good, at = declared(chance.choice(unseen)), chance.randrange(128)
            trials.append((good.hex(), changed(good, {at: good[at] ^ chance.randrange(1, 256)})))
        results = in_parallel(lambda trial: self.repair(trial[1]), trials)
        right = [
            [c["hex"] for c in result["candidates"][:1]] == [good]
            for (good, _), result in zip(trials, results)
        ]
        repaired = [result["verdict"] == "repaired" for result in results]
        wrong = sum(said and not was for said, was in zip(repaired, right))
        self.assertGreaterEqual(self.share("first candidate right", sum(right), len(trials)), 90)
        self.assertGreaterEqual(self.share("repaired", sum(repaired), len(trials)), 70)
        self.assertLessEqual(self.share("wrongly repaired", wrong, len(trials)), 1)
