"""`engine=igtree`: one tree a letter gives phones with their stress; one tree a phone ends the syllables."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from g2p_core.arrays import Array, offsets_from, ranges, row_numbers, run_starts
from g2p_core.engines.alphabet import Alphabet
from g2p_core.engines.base import Candidates
from g2p_core.engines.igtree.tree import Contexts, Tree
from g2p_core.engines.trees.forest import ODDS_STEP, section
from g2p_core.engines.trees.search import greatest
from g2p_core.engines.trees.transcriber import Labels
from g2p_core.phonology.batch import PhoneBatch
from g2p_core.phonology.inventory import Inventory
from g2p_core.phonology.sonority import nucleus_pairs, with_boundaries
from g2p_core.storage import Model

STRESS_STEPS = 16
"""The share of a node's cases that are stressed is stored in so many steps."""
_OVERRULING = 2 * STRESS_STEPS
# Blocks of this size keep their arrays in the processor's cache.
_WORDS_A_BLOCK = 4000


def coda_contexts(batch: PhoneBatch, nuclei: Array) -> Contexts:
    """The phone after each of these nuclei. Its tree says how many consonants close the syllable."""
    return Contexts.of(batch.phones + 1, batch.offsets).take(nuclei + 1)


class IGTreeEngine:
    def __init__(self, model: Model, inventory: Inventory) -> None:
        self._inventory = inventory
        self._alphabet = Alphabet(model.header["letters"])
        arrays = section(model.arrays, "phones")
        self._letters = Tree(arrays, len(self._alphabet))
        self._labels = Labels.load(arrays)
        self._runners_up = arrays["runners_up"]
        self._probabilities = 1 / (1 + np.exp(arrays["odds"] * -ODDS_STEP))
        self._claims = arrays["stress"]
        self._has_stress = bool(self._labels.stresses.any())
        self._codas = Tree(section(model.arrays, "syllables"), len(inventory) + 1)

    def convert(self, spellings: Sequence[str], nbest: int = 1) -> Candidates:
        starts = range(0, len(spellings), _WORDS_A_BLOCK)
        blocks = [self._convert(spellings[start : start + _WORDS_A_BLOCK], nbest) for start in starts or [0]]
        return Candidates(
            PhoneBatch.concatenate([block.batch for block in blocks]),
            np.concatenate([block.words + _WORDS_A_BLOCK * number for number, block in enumerate(blocks)]),
            np.concatenate([block.probabilities for block in blocks]),
        )

    def _convert(self, spellings: Sequence[str], nbest: int) -> Candidates:
        letters, offsets = self._alphabet.encode(spellings)
        nodes = self._letters.ends(Contexts.of(letters, offsets))
        batch = self._spoken(self._letters.labels.take(nodes), self._claims.take(nodes), offsets)
        sureness = np.multiply.reduceat(self._probabilities.take(nodes), offsets[:-1])
        best = Candidates(batch, np.arange(len(spellings)), sureness)
        if nbest == 1:
            return best
        others = self._alternatives(nodes, offsets, sureness, 2 * nbest)
        return Candidates.concatenate([best, others]).distinct().top(nbest)

    def _spoken(self, labels: Array, claims: Array, offsets: Array) -> PhoneBatch:
        """`claims` ranks the letters for the stress, where their labels give a word none or several."""
        batch = self._labels.spell_out(labels, offsets)
        left, right = nucleus_pairs(batch, self._inventory)
        codas = self._codas.labels.take(self._codas.ends(coda_contexts(batch, left)))
        stressed = self._one_stress(batch, claims, offsets) if self._has_stress else batch.stressed
        batch = with_boundaries(batch, np.minimum(left + 1 + codas, right), self._inventory)
        return replace(batch, stressed=stressed)

    def _one_stress(self, batch: PhoneBatch, claims: Array, offsets: Array) -> Array:
        nuclei = np.flatnonzero(self._inventory.is_nucleus.take(batch.phones))
        rows = batch.rows.take(nuclei)
        scores = claims.take(offsets.take(rows) + batch.links.take(nuclei)).astype(np.int64)
        scores += batch.stressed.take(nuclei) * _OVERRULING
        # The place rides in the low bits, so that the greatest number also names the first best nucleus.
        best = np.maximum.reduceat((scores << 32) - nuclei, np.flatnonzero(run_starts(rows)))
        stressed = np.zeros(len(batch.phones), bool)
        stressed[-best & 0xFFFFFFFF] = True
        return stressed

    def _alternatives(self, nodes: Array, offsets: Array, sureness: Array, count: int) -> Candidates:
        """Each gives one unsure letter its node's second label. A stress that this brings wins."""
        rivals = self._runners_up[nodes]
        odds = np.minimum(1 / self._probabilities[nodes] - 1, 1) * (rivals != self._letters.labels[nodes])
        owners = row_numbers(offsets)
        doubts = greatest(owners, odds, count)
        words = owners[doubts]
        lengths = np.diff(offsets)[words]
        copies, edges = nodes[ranges(offsets[words], lengths)], offsets_from(lengths)
        labels, claims = self._letters.labels[copies], self._claims[copies]
        changed = edges[:-1] + doubts - offsets[words]
        labels[changed] = rivals[doubts]
        claims[changed] = self._labels.is_stressed[rivals[doubts]] * _OVERRULING
        found = Candidates(self._spoken(labels, claims, edges), words, sureness[words] * odds[doubts])
        return found.take(np.flatnonzero(np.diff(found.batch.offsets)))
