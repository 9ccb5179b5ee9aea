#!/usr/bin/env python3
"""Counts byte frequencies over a corpus, and prints priors.c.

Usage: count_priors.py CORPUS_FOLDER > priors.c

The folder holds panels.tsv and monitors.tsv, each with an id that starts with the model, and the
hex in the last column. One model in five is left out, so that repair can be measured on models
that it has not seen. plausibility.c explains classes and parents, and must agree on them.
"""

import math
import sys
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

DESCRIPTORS_AT, DESCRIPTOR_SIZE, HEAD_SIZE = 0x36, 18, 4
TAGS = [0xFE, 0xFC, 0xFF, 0xFD, 0x00, 0x0F]
BODY_CLASSES = DESCRIPTORS_AT + 4 * HEAD_SIZE
COUNT_CLASS = BODY_CLASSES + (len(TAGS) + 3) * DESCRIPTOR_SIZE
EXTENSION_CLASSES, EXTENSION_HEAD_SIZE = COUNT_CLASS + 1, 5
CLASSES = EXTENSION_CLASSES + EXTENSION_HEAD_SIZE + 1

ANY = 256
MONITOR_WEIGHT = 0.1  # Laptop panels are what people repair.
LEAST_GAIN = 30.0  # In bits over the corpus; this keeps the table small.
UNSEEN = 0.5

Sample = tuple[bytes, int, float]  # A block, an offset in it, and its weight.
Counts = dict[int, float]


def is_held_out(model: str) -> bool:
    return zlib.crc32(model.encode()) % 5 == 0


def class_of(block: bytes, at: int, is_extension: bool) -> int:
    if is_extension:
        return EXTENSION_CLASSES + min(at, EXTENSION_HEAD_SIZE)
    if at < DESCRIPTORS_AT:
        return at
    slot, index = divmod(at - DESCRIPTORS_AT, DESCRIPTOR_SIZE)
    if slot == 4:
        return COUNT_CLASS
    head = block[at - index :]
    is_timing = any(head[:2])
    if index < 2 or (index < HEAD_SIZE and not is_timing):
        return DESCRIPTORS_AT + slot * HEAD_SIZE + index
    kind = min(slot, 1) if is_timing else 2 + (TAGS + [head[3]]).index(head[3])
    return BODY_CLASSES + kind * DESCRIPTOR_SIZE + index


def weighted_edids(path: Path, weight: float) -> Iterator[tuple[bytes, float]]:
    """Gives each model the same weight, however many dumps it has."""
    rows = [line.split("\t") for line in path.read_text().splitlines()[1:]]
    dumps = Counter(row[0].split("-")[0] for row in rows)
    for row in rows:
        model = row[0].split("-")[0]
        if not is_held_out(model):
            yield bytes.fromhex(row[-1]), weight / dumps[model]


def samples_by_class(corpus: Path) -> list[list[Sample]]:
    samples: list[list[Sample]] = [[] for _ in range(CLASSES)]
    for name, share in (("panels.tsv", 1.0), ("monitors.tsv", MONITOR_WEIGHT)):
        for edid, weight in weighted_edids(corpus / name, share):
            for start in range(0, min(len(edid), 128 * (1 + edid[126])), 128):
                block = edid[start : start + 128]
                for at in range(127):
                    samples[class_of(block, at, start > 0)].append((block, at, weight))
    return samples


def count(samples: list[Sample], distance: int) -> dict[int, Counts]:
    counts: dict[int, Counts] = defaultdict(lambda: defaultdict(float))
    for block, at, weight in samples:
        counts[block[at - distance] if distance else ANY][block[at]] += weight
    return counts


def prune(counts: Counts, fallback: list[float]) -> tuple[Counts, float]:
    """Returns the chances worth listing, with the escape under ANY, and the bits they save."""
    total = sum(counts.values()) + UNSEEN
    gains = {value: n * math.log2(n / total / fallback[value]) for value, n in counts.items()}
    kept = {value: counts[value] / total for value, gain in gains.items() if gain > LEAST_GAIN}
    saved = sum(gains[value] - LEAST_GAIN for value in kept)
    if kept:
        unlisted = 1 - sum(fallback[value] for value in kept)
        kept[ANY] = min(1.0, (1 - sum(kept.values())) / max(unlisted, 1e-9))
    return kept, saved


def fit(samples: list[Sample]) -> tuple[int, dict[int, Counts]]:
    """Returns a class's parent, as a distance, and its chances for each value of that parent."""
    alone, _ = prune(count(samples, 0)[ANY], [1 / 256] * 256)
    fallback = [alone.get(value, alone.get(ANY, 1) / 256) for value in range(256)]
    earliest = min((at for _, at, _ in samples), default=0)
    best: tuple[float, int, dict[int, Counts]] = (0.0, 0, {})
    for distance in range(1, min(earliest, 72) + 1):
        pruned = {parent: prune(c, fallback) for parent, c in count(samples, distance).items()}
        saved = sum(bits for _, bits in pruned.values())
        if saved > best[0]:
            best = (saved, distance, {parent: kept for parent, (kept, _) in pruned.items()})
    return best[1], {**best[2], ANY: alone}


def main() -> None:
    parents, entries = [], []
    for number, samples in enumerate(samples_by_class(Path(sys.argv[1]))):
        distance, contexts = fit(samples)
        parents.append(distance)
        for parent, chances in contexts.items():
            for value, chance in chances.items():
                cost = min(63, round(-2 * math.log2(chance)))
                entries.append(((number << 9 | parent) << 9 | value) << 6 | cost)
    print(
        f"""/*
 * Byte frequencies, written by count_priors.py. They were counted over a sample of the linuxhw/EDID
 * collection (commit cc83e52), which the users of linux-hardware.org gathered; CC BY 4.0.
 */
#include "repair/plausibility.h"

const uint8_t edid_prior_parents[] = {{ {", ".join(map(str, parents))}, }};

/* Sorted. Each packs a class, a parent's value, a value and a cost, in 8, 9, 9 and 6 bits. */
const uint32_t edid_priors[] = {{ {", ".join(f"{entry:#010x}" for entry in sorted(entries))}, }};

const size_t edid_prior_count = {len(entries)};"""
    )


if __name__ == "__main__":
    main()
