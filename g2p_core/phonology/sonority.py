"""Syllable boundaries from sonority alone."""

from dataclasses import replace

import numpy as np

from g2p_core.arrays import Array, ranges, run_starts
from g2p_core.phonology.batch import PhoneBatch
from g2p_core.phonology.inventory import Inventory


def nucleus_pairs(batch: PhoneBatch, inventory: Inventory) -> tuple[Array, Array]:
    """The positions of each nucleus and of the next one in its word. One boundary lies between them."""
    nuclei = np.flatnonzero(inventory.is_nucleus[batch.phones])
    same_word = ~run_starts(batch.rows[nuclei])[1:]
    return nuclei[:-1][same_word], nuclei[1:][same_word]


def with_boundaries(batch: PhoneBatch, boundaries: Array, inventory: Inventory) -> PhoneBatch:
    """The batch with syllables that open at these phones, and at the start of each word with a nucleus."""
    opens = np.zeros(len(batch.phones), bool)
    opens[boundaries] = True
    opens[batch.offsets[batch.rows[inventory.is_nucleus[batch.phones]]]] = True
    return replace(batch, opens=opens)


class SonoritySyllabifier:
    """Cuts before the least sonorous phone between two nuclei; on a plateau, before its last phone."""

    def __init__(self, inventory: Inventory) -> None:
        self._inventory = inventory

    def boundaries(self, batch: PhoneBatch) -> Array:
        """The phone that opens the second syllable, for each of `nucleus_pairs`."""
        left, right = nucleus_pairs(batch, self._inventory)
        counts = right - left - 1
        between = ranges(left + 1, counts)
        gaps = np.repeat(np.arange(len(left)), counts)
        order = np.lexsort((-between, self._inventory.sonority[batch.phones[between]], gaps))
        right[counts > 0] = between[order][run_starts(gaps)]
        return right

    def mark(self, batch: PhoneBatch) -> PhoneBatch:
        return with_boundaries(batch, self.boundaries(batch), self._inventory)
