"""Many pronunciations as flat arrays: the form in which engines and rules work."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np

from g2p_core.arrays import Array, offsets_from, ranges, row_numbers
from g2p_core.bulk import records
from g2p_core.phonology.inventory import Inventory
from g2p_core.phonology.pronunciation import Pronunciation


@dataclass(frozen=True)
class PhoneBatch:
    """Row `r` is the slice `offsets[r]:offsets[r + 1]` of the other arrays. A row may be empty."""

    offsets: Array
    phones: Array
    """Rows of the inventory."""
    links: Array
    """The letter behind each phone, counted within its word."""
    opens: Array
    """True where a phone opens a syllable, as the first of a word with a nucleus does."""
    stressed: Array
    """True on the stressed nucleus."""

    def __len__(self) -> int:
        return len(self.offsets) - 1

    @cached_property
    def rows(self) -> Array:
        """For each phone, its row."""
        return row_numbers(self.offsets)

    def fingerprints(self) -> Array:
        """A 64-bit hash of each row's phones and stress."""
        positions = np.arange(len(self.phones)) - self.offsets[self.rows]
        mixed = ((positions + 1) << 20 | self.phones.astype(np.int64) << 1 | self.stressed).astype(np.uint64)
        for multiplier in (0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB):
            mixed = (mixed ^ mixed >> np.uint64(29)) * np.uint64(multiplier)
        sums = np.zeros(len(mixed) + 1, np.uint64)
        np.cumsum(mixed, out=sums[1:])
        return np.diff(sums[self.offsets])

    def take(self, rows: Array) -> "PhoneBatch":
        lengths = np.diff(self.offsets)[rows]
        kept = ranges(self.offsets[rows], lengths)
        return PhoneBatch(
            offsets_from(lengths), self.phones[kept], self.links[kept], self.opens[kept], self.stressed[kept]
        )

    @classmethod
    def concatenate(cls, batches: Sequence["PhoneBatch"]) -> "PhoneBatch":
        return cls(
            offsets_from(np.concatenate([np.diff(batch.offsets) for batch in batches])),
            *(
                np.concatenate([getattr(batch, name) for batch in batches])
                for name in ("phones", "links", "opens", "stressed")
            ),
        )

    @classmethod
    def of(cls, pronunciations: Sequence[Pronunciation], inventory: Inventory) -> "PhoneBatch":
        offsets = offsets_from([len(each.phones) for each in pronunciations])
        names = chain.from_iterable(each.phones for each in pronunciations)
        phones = np.fromiter(map(inventory.index.__getitem__, names), np.int16, offsets[-1])
        letters = chain.from_iterable(each.links or (0,) * len(each.phones) for each in pronunciations)
        links = np.fromiter(letters, np.int16, offsets[-1])
        opens, stressed = np.zeros((2, len(phones)), bool)
        placed = list(zip(offsets.tolist(), pronunciations, strict=False))
        opens[[first + start for first, each in placed for start in each.starts]] = True
        stressed[[first + each.stress for first, each in placed if each.stress is not None]] = True
        return cls(offsets, phones, links, opens, stressed)

    def pronunciations(self, inventory: Inventory) -> list[Pronunciation]:
        names = tuple(np.array(inventory.names, object)[self.phones].tolist())
        links = tuple(self.links.tolist())
        positions = np.arange(len(self.phones)) - self.offsets[self.rows]
        starts = tuple(positions[self.opens].tolist())
        syllable_edges = offsets_from(self.opens)[self.offsets].tolist()
        stresses = np.full(len(self), None, object)
        stresses[self.rows[self.stressed]] = positions[self.stressed].tolist()
        edges = self.offsets.tolist()
        rows = list(map(slice, edges, edges[1:]))
        own_starts = map(starts.__getitem__, map(slice, syllable_edges, syllable_edges[1:]))
        own_names, own_links = map(names.__getitem__, rows), map(links.__getitem__, rows)
        return list(records(Pronunciation, own_names, own_starts, stresses.tolist(), own_links))
