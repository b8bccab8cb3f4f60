"""What the extended trees see of a letter, of a phone and of a syllable.

Each function gives its features as rows, each with its count of values.
"""

from collections.abc import Sequence

import numpy as np

from g2p_core.arrays import Array, offsets_from, rank_in_run, row_numbers, run_starts
from g2p_core.engines.bayes_stress import Syllables, quantities
from g2p_core.engines.trees.forest import window
from g2p_core.engines.trees.morphs import KIND_COUNT, Morphs
from g2p_core.engines.trees.syllabifier import phone_windows
from g2p_core.engines.trees.transcriber import WINDOW, Letters
from g2p_core.phonology.batch import PhoneBatch
from g2p_core.phonology.inventory import Inventory

Features = list[tuple[Array, int]]

SYLLABLE_PHONES = 8
"""So many of `syllable_features`, the last, name single phones."""
_POSITION_STEPS = 5
_MOST = 6


def stacked(features: Features) -> Array:
    return np.stack([values for values, _ in features], dtype=np.uint16, casting="unsafe")


def letter_features(letters: Letters, ends_syllable: Array, is_vowel: Array, morphs: Morphs) -> Features:
    """The window, then the letter's syllable in the spelling, its place in the word, and its morph.

    `ends_syllable` is given for each letter, `is_vowel` for each letter of the alphabet.
    """
    words = row_numbers(letters.offsets)
    positions, lengths = rank_in_run(words), np.diff(letters.offsets)[words]
    is_last = positions == lengths - 1
    ends = (ends_syllable > 0) | is_last
    syllables = offsets_from(ends)[:-1]
    vowels = is_vowel[letters.features[WINDOW // 2]]
    vowels_before = offsets_from(vowels)[:-1]
    is_past_head = vowels_before > vowels_before[run_starts(syllables)][syllables]
    starts = morphs.letter_starts
    to_morph_end = morphs.offsets[1:][row_numbers(morphs.offsets)] - np.arange(len(words)) - 1
    return [
        *((row, len(is_vowel)) for row in letters.features),
        (ends, 2),
        (np.where(vowels, 1, 2 * is_past_head), 3),
        (vowels[ends][syllables], 2),
        (positions * _POSITION_STEPS // lengths, _POSITION_STEPS),
        (starts > 0, 2),
        (morphs.letter_kinds, KIND_COUNT),
        (np.roll(starts, -1) * ~is_last, KIND_COUNT),
        _count(to_morph_end),
    ]


def phone_features(batch: PhoneBatch, letters: Array, inventory: Inventory, morphs: Morphs) -> Features:
    """The window, then sonority, place and manner of the phone and the next two, and a morph's start.

    `letters` has the place of each phone's letter among those of `morphs`.
    """
    phones = phone_windows(batch)
    features: Features = [(row, len(inventory) + 1) for row in phones]
    for name in ("sonority", "place", "manner"):
        values, numbers = np.unique([getattr(phone, name) for phone in inventory.phones], return_inverse=True)
        features += [(np.append(0, numbers + 1)[row], len(values) + 1) for row in phones[3:6]]
    owners = row_numbers(morphs.offsets)[letters]
    features.append((np.roll(morphs.kinds[owners] * run_starts(owners), -1), KIND_COUNT))
    return features


def syllable_features(
    batch: PhoneBatch, letters: Array, inventory: Inventory, morphs: Morphs, affixes: Sequence[str]
) -> Features:
    """For each nucleus: its part of the compound, its place in that part, and the phones around it."""
    syllables = Syllables.of(batch, inventory)
    words, vowels = syllables.words, batch.phones[syllables.nuclei]
    parts = row_numbers(morphs.part_offsets)[letters[syllables.nuclei]]
    opens_part = run_starts(parts) | run_starts(words)
    part_offsets = np.append(np.flatnonzero(opens_part), len(parts))
    groups = row_numbers(part_offsets)
    sizes, positions = np.diff(part_offsets)[groups], rank_in_run(groups)
    weights = 1 + 2 * quantities(inventory)[vowels] + (syllables.codas > 0)
    last_weights = window(weights, part_offsets, 7)[:4, part_offsets[1:] - 1][:, groups]
    numbers = {affix: number for number, affix in enumerate(affixes, 1)}
    prefixes, suffixes = (
        np.array([numbers.get(affix, 0) for affix in each], int)
        for each in (morphs.prefixes, morphs.suffixes)
    )
    return [
        (morphs.part_kinds[parts], KIND_COUNT),
        (prefixes[parts], len(affixes) + 1),
        (suffixes[parts], len(affixes) + 1),
        _count(sizes),
        *((row, 7) for row in last_weights),
        _count(groups - groups[syllables.offsets[:-1]][words]),
        _count(groups[syllables.offsets[1:] - 1][words] - groups),
        _count(positions),
        _count(sizes - positions - 1),
        (morphs.letter_kinds[letters[syllables.nuclei]], KIND_COUNT),
        (weights, 7),
        *((row, len(inventory) + 1) for row in window(vowels + 1, syllables.offsets, 5)),
        *((row, len(inventory) + 1) for row in phone_windows(batch)[[2, 4, 5]][:, syllables.nuclei]),
    ]


def _count(values: Array) -> tuple[Array, int]:
    return np.minimum(values, _MOST), _MOST + 1
