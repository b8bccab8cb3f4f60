"""Syllable boundaries from trees over phones, and from sonority where the trees find none."""

import numpy as np

from g2p_core.arrays import Array, ranges, run_starts
from g2p_core.engines.trees.forest import Forest, window
from g2p_core.phonology.batch import PhoneBatch
from g2p_core.phonology.inventory import Inventory
from g2p_core.phonology.sonority import SonoritySyllabifier, nucleus_pairs, with_boundaries

WINDOW = 7


def phone_windows(batch: PhoneBatch) -> Array:
    return window(batch.phones + 1, batch.offsets, WINDOW)


def possible_ends(batch: PhoneBatch, inventory: Inventory) -> tuple[Array, Array]:
    """The phones that may end a syllable within a word, and for each, which of `nucleus_pairs` it parts."""
    left, right = nucleus_pairs(batch, inventory)
    return ranges(left, right - left), np.repeat(np.arange(len(left)), right - left)


class TreeSyllabifier:
    """Between two nuclei, the first phone that the trees take for the end of a syllable is its end."""

    def __init__(self, forest: Forest, inventory: Inventory) -> None:
        self._forest = forest
        self._inventory = inventory
        self._sonority = SonoritySyllabifier(inventory)

    def mark(self, batch: PhoneBatch) -> PhoneBatch:
        return self.mark_by(batch, phone_windows(batch))

    def mark_by(self, batch: PhoneBatch, features: Array) -> PhoneBatch:
        """`features` has a column for each phone."""
        phones, gaps = possible_ends(batch, self._inventory)
        ends = np.flatnonzero(self._forest.labels[self._forest.leaves(features, phones)])
        ends = ends[run_starts(gaps[ends])]
        boundaries = self._sonority.boundaries(batch)
        boundaries[gaps[ends]] = phones[ends] + 1
        return with_boundaries(batch, boundaries, self._inventory)
