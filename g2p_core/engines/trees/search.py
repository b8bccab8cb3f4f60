"""The trees' answer for each word, and alternatives that each reverse one unsure decision."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from g2p_core.arrays import Array, rank_in_run, row_numbers
from g2p_core.engines.base import Candidates
from g2p_core.engines.bayes_stress import with_stress
from g2p_core.engines.trees.transcriber import Letters, Transcriber
from g2p_core.phonology.batch import PhoneBatch

Prosody = Callable[[PhoneBatch, Array], tuple[PhoneBatch, Array]]
"""From phones and each row's word, to the syllabified phones and each phone's share of the stress."""


def search(transcriber: Transcriber, letters: Letters, prosody: Prosody, nbest: int) -> Candidates:
    """A word's probability is the product of those of its leaves and of its stress."""
    labels, leaves = transcriber.decide(letters)
    words = np.arange(len(letters.offsets) - 1)
    batch, shares = prosody(transcriber.labels.spell_out(labels, letters.offsets), words)
    batch = with_stress(batch, shares)
    stress_shares = np.ones(len(words))
    stress_shares[batch.rows[batch.stressed]] = shares[batch.stressed]
    sureness = np.multiply.reduceat(transcriber.forest.probabilities[leaves], letters.offsets[:-1])
    best = Candidates(batch, words, sureness * stress_shares)
    if nbest == 1:
        return best
    others = [
        _other_stresses(best, shares / stress_shares[batch.rows], nbest),
        _other_phones(best, transcriber, letters, leaves, prosody, nbest),
    ]
    return _likeliest([best, *others], nbest)


def greatest(words: Array, odds: Array, count: int) -> Array:
    """The places of each word's greatest odds above 0."""
    order = np.lexsort((-odds, words))
    chosen: Array = order[(rank_in_run(words[order]) < count) & (odds[order] > 0)]
    return chosen


def _other_stresses(best: Candidates, odds: Array, count: int) -> Candidates:
    nuclei = greatest(best.batch.rows, odds * ~best.batch.stressed, count)
    words = best.batch.rows[nuclei]
    batch = best.batch.take(words)
    stressed = np.zeros(len(batch.phones), bool)
    stressed[batch.offsets[:-1] + nuclei - best.batch.offsets[words]] = True
    return Candidates(replace(batch, stressed=stressed), words, best.probabilities[words] * odds[nuclei])


def _other_phones(
    best: Candidates, transcriber: Transcriber, letters: Letters, leaves: Array, prosody: Prosody, count: int
) -> Candidates:
    forest = transcriber.forest
    rivals = forest.runners_up[leaves]
    odds = np.minimum(1 / forest.probabilities[leaves] - 1, 1) * (rivals != forest.labels[leaves])
    owners = row_numbers(letters.offsets)
    doubts = greatest(owners, odds, count)
    words = owners[doubts]
    copies = letters.take(words)
    labels, _ = transcriber.decide(
        copies, (copies.offsets[:-1] + doubts - letters.offsets[words], rivals[doubts])
    )
    batch = with_stress(*prosody(transcriber.labels.spell_out(labels, copies.offsets), words))
    spoken = np.flatnonzero(np.diff(batch.offsets))
    return Candidates(batch.take(spoken), words[spoken], (best.probabilities[words] * odds[doubts])[spoken])


def _likeliest(groups: list[Candidates], count: int) -> Candidates:
    """Each word's first distinct rows. In a tie the earlier group wins."""
    batch = PhoneBatch.concatenate([group.batch for group in groups])
    words = np.concatenate([group.words for group in groups])
    probabilities = np.concatenate([group.probabilities for group in groups])
    sounds, edges, owners = (
        (batch.phones * 2 + batch.stressed).tolist(),
        batch.offsets.tolist(),
        words.tolist(),
    )
    distinct: dict[tuple[int, ...], int] = {}
    for row in np.lexsort((-probabilities, words)).tolist():
        distinct.setdefault((owners[row], *sounds[edges[row] : edges[row + 1]]), row)
    rows = np.fromiter(distinct.values(), np.int64)
    rows = rows[rank_in_run(words[rows]) < count]
    return Candidates(batch.take(rows), words[rows], probabilities[rows])
