"""The morphs of many words as arrays, for the extended trees."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from g2p_core.arrays import Array, offsets_from, row_numbers
from g2p_core.text.morphology.segmenter import STEM_CLASSES, Segmenter, compound_parts

# 0 stands for no morph, and the last number for a stem that the lexicon lacks.
_KINDS = {
    kind: number for number, kind in enumerate((*STEM_CLASSES, "PRFX", "PTKVZ", "SFX", "FG", "INFL"), 1)
}
_NEW_STEM = len(_KINDS) + 1
KIND_COUNT = _NEW_STEM + 1


@dataclass(frozen=True)
class Morphs:
    """A part is a stem with its affixes; a compound has several. Offsets count the letters of all words."""

    offsets: Array
    kinds: Array
    part_offsets: Array
    part_kinds: Array
    """The part of speech of each part's stem."""
    prefixes: list[str]
    suffixes: list[str]
    """Each part's first prefix and last suffix, or nothing."""

    @classmethod
    def of(cls, spellings: Sequence[str], segmenter: Segmenter) -> "Morphs":
        lengths, kinds, part_sizes, part_kinds, prefixes, suffixes = [], [], [], [], [], []
        for spelling in spellings:
            for part in compound_parts(segmenter.split(spelling)):
                suffix = ""
                for morph in part:
                    lengths.append(len(morph.text))
                    kinds.append(_KINDS[morph.kind] if segmenter.knows([morph]) else _NEW_STEM)
                    if morph.kind in STEM_CLASSES:
                        part_kinds.append(kinds[-1])
                    elif morph.kind == "SFX":
                        suffix = morph.text
                part_sizes.append(len(part))
                prefixes.append("" if part[0].kind in STEM_CLASSES else part[0].text)
                suffixes.append(suffix)
        offsets = offsets_from(lengths)
        part_offsets = offsets[offsets_from(part_sizes)]
        return cls(offsets, np.array(kinds, int), part_offsets, np.array(part_kinds, int), prefixes, suffixes)

    @property
    def letter_kinds(self) -> Array:
        kinds: Array = self.kinds[row_numbers(self.offsets)]
        return kinds

    @property
    def letter_starts(self) -> Array:
        """For each letter, the class of the morph that begins with it, or 0."""
        starts = np.zeros(self.offsets[-1], int)
        starts[self.offsets[:-1]] = self.kinds
        return starts
