"""Webster's guess at the stressed vowel letter, from a word's prefix or suffix alone."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from g2p_core.arrays import Array, offsets_from, row_numbers
from g2p_core.engines.alphabet import Alphabet

LONGEST_AFFIX = 7
_REACH = 4
DISTANCE_COUNT = 2 * _REACH + 1


def affixes_of(word: str) -> Iterator[str]:
    """The first character names the end of the word: `<un` is a prefix, `>tion` a suffix."""
    for length in range(1, min(len(word), LONGEST_AFFIX) + 1):
        yield f"<{word[:length]}"
        yield f">{word[-length:]}"


def from_the_left(positions: Array, vowel_counts: Array) -> Array:
    """A negative position counts from the right. One that the word lacks becomes the nearest that it has."""
    counted = np.where(positions < 0, positions + vowel_counts, positions)
    nearest: Array = np.minimum(counted, vowel_counts - 1).clip(0)
    return nearest


class AffixStress:
    """`affixes` are listed with the most reliable first; `positions` has one more, for a word with none."""

    def __init__(self, stored: Mapping[str, Any], alphabet: Alphabet) -> None:
        self.stored = stored
        self._alphabet = alphabet
        self._ranks = {affix: rank for rank, affix in enumerate(stored["affixes"])}
        self._positions = np.array(stored["positions"])
        self._is_vowel = np.array([False, *(letter in stored["vowels"] for letter in alphabet.letters)])

    def distances(self, spellings: Sequence[str]) -> Array:
        """For each letter, how many vowel letters it lies after the predicted one, as a feature from 0."""
        letters, offsets = self._alphabet.encode(spellings)
        vowels_before, words = offsets_from(self._is_vowel[letters]), row_numbers(offsets)
        none, rank = len(self._ranks), self._ranks.get
        best = [min(rank(affix, none) for affix in affixes_of(word)) for word in spellings]
        edges = vowels_before[offsets]
        predicted = edges[:-1] + from_the_left(self._positions[best], np.diff(edges))
        distances: Array = (vowels_before[1:] - 1 - predicted[words]).clip(-_REACH, _REACH) + _REACH
        return distances
