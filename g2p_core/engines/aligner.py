"""PermA: links phones to letters by least edit cost, with costs from co-occurrence."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from g2p_core.arrays import Array, row_numbers, run_starts
from g2p_core.engines.alphabet import Alphabet
from g2p_core.phonology.batch import PhoneBatch
from g2p_core.storage import Model

# Costs are whole numbers, so that ties are exact and fall the same way in every batch.
_COST_UNIT = 10_000
_MAX_CELLS = 2_000_000
# The first letter of a group carries the sound, if it has that sound at least this often.
_CARRIER_SHARE = 0.02
# At a cost of 1, a pair that never occurs would often beat a deletion with an insertion.
_UNSEEN_SHARE = 0.0005
_UNSEEN_SURCHARGE = 0.8


@dataclass(frozen=True)
class Edits:
    """For each phone: the last letter read when it was written, and whether it was inserted after it."""

    letters: Array
    """Positions in the flat array of letters."""
    inserted: Array

    def neighbours(self, batch: PhoneBatch) -> tuple[Array, Array]:
        """For each phone, the nearest sounded letters on either side. At a word's edge both are the same."""
        positions = np.arange(len(self.letters))
        before = np.maximum.accumulate(np.where(self.inserted, -1, positions))
        after = np.minimum.accumulate(np.where(self.inserted, len(positions), positions)[::-1])[::-1]
        has_before, has_after = before >= batch.offsets[batch.rows], after < batch.offsets[batch.rows + 1]
        before = np.where(has_before, before, np.where(has_after, after, positions))
        return self.letters[before], self.letters[np.where(has_after, after, before)]


class Aligner:
    """Row 0 and the last column of `probabilities` are the empty letter and the empty phone.

    `affinity[side, letter, phone]` is how often that phone is inserted after (0) or before (1) that letter.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        self.alphabet = Alphabet(model.header["letters"])
        self._probabilities = model.arrays["probabilities"]
        self._affinity = model.arrays["affinity"]
        costs = 1 - self._probabilities
        costs[1:, :-1] += _UNSEEN_SURCHARGE * (self._probabilities[1:, :-1] < _UNSEEN_SHARE)
        self._costs = np.rint(costs * _COST_UNIT).astype(np.int32)

    def align(self, spellings: Sequence[str], batch: PhoneBatch) -> PhoneBatch:
        """The batch with its links set. Every spelling has at least one letter."""
        letters, offsets = self.alphabet.encode(spellings)
        edits = self.edits(letters, offsets, batch)
        before, after = edits.neighbours(batch)
        pull_back = self._affinity[0, letters[before], batch.phones]
        pull_on = self._affinity[1, letters[after], batch.phones]
        links = np.maximum.accumulate(np.where(pull_on > pull_back, after, before))
        return replace(batch, links=(links - offsets[batch.rows]).astype(np.int16))

    def regroup(self, spellings: Sequence[str], batch: PhoneBatch) -> PhoneBatch:
        """Gives a phone to the silent letter before its own, where only the two together spell it (*oi*)."""
        letters, offsets = self.alphabet.encode(spellings)
        own = letters[offsets[batch.rows] + batch.links]
        moves = follows_silence(batch) & self.model.arrays["needs_partner"][own, batch.phones]
        return replace(batch, links=batch.links - moves)

    def edits(self, letters: Array, offsets: Array, batch: PhoneBatch) -> Edits:
        """The cheapest way to rewrite each word's letters as its phones."""
        edits = Edits(np.zeros(len(batch.phones), np.int64), np.zeros(len(batch.phones), bool))
        for words in _same_shape(np.diff(offsets), np.diff(batch.offsets)):
            self._trace(letters, offsets, batch, words, edits)
        self._move_to_first_letter(letters, offsets, batch, edits)
        return edits

    def _trace(self, letters: Array, offsets: Array, batch: PhoneBatch, words: Array, edits: Edits) -> None:
        first_letter, first_phone = offsets[words], batch.offsets[words]
        row, column = offsets[words + 1] - first_letter, batch.offsets[words + 1] - first_phone
        spelled = letters[first_letter + np.arange(row[0])[:, None]]
        spoken = batch.phones.take(first_phone + np.arange(column.max())[:, None], mode="clip")
        totals = self._totals(spelled, spoken)
        live = np.arange(len(words))
        while len(live := live[column[live] > 0]):
            i, j = row[live], column[live]
            letter, phone, here = spelled[i - 1, live], spoken[j - 1, live], totals[i, j, live]
            # Tracing from the end, a tie goes to the deletion, which leaves the phone to an earlier letter.
            deleted = (i > 0) & (here == totals[i - 1, j, live] + self._costs[letter, -1])
            matched = (i > 0) & ~deleted & (here == totals[i - 1, j - 1, live] + self._costs[letter, phone])
            written = (first_phone[live] + j - 1)[~deleted]
            edits.letters[written] = (first_letter[live] + np.maximum(i - 1, 0))[~deleted]
            edits.inserted[written] = ~matched[~deleted]
            row[live] -= deleted | matched
            column[live] -= ~deleted

    def _totals(self, spelled: Array, spoken: Array) -> Array:
        """The edit-distance tables, indexed by letter, phone and word."""
        insertions = np.zeros((len(spoken) + 1, spoken.shape[1]), np.int32)
        np.cumsum(self._costs[0, spoken], axis=0, out=insertions[1:])
        totals = np.empty((len(spelled) + 1, *insertions.shape), np.int32)
        totals[0] = insertions
        for i, letter in enumerate(spelled):
            step = totals[i] + self._costs[letter, -1]
            np.minimum(step[1:], totals[i, :-1] + self._costs[letter, spoken], out=step[1:])
            totals[i + 1] = np.minimum.accumulate(step - insertions, axis=0) + insertions
        return totals

    def _move_to_first_letter(self, letters: Array, offsets: Array, batch: PhoneBatch, edits: Edits) -> None:
        """In *ck* the k belongs to the c; in *kn* the n stays, for a k never gives one."""
        words = row_numbers(offsets)
        while True:
            earlier = edits.letters - 1
            is_free = earlier > np.append(-1, edits.letters[:-1])
            movable = np.flatnonzero(is_free & ~edits.inserted)
            movable = movable[words[earlier[movable]] == batch.rows[movable]]
            share = self._probabilities[letters[earlier[movable]], batch.phones[movable]]
            moved = movable[share >= _CARRIER_SHARE]
            if not len(moved):
                return
            edits.letters[moved] -= 1


def follows_silence(batch: PhoneBatch) -> Array:
    """True for each phone that is the first of its letter, when the letter before has none."""
    previous = np.where(run_starts(batch.rows), -1, np.roll(batch.links, 1))
    follows: Array = batch.links > previous + 1
    return follows


def _same_shape(letter_counts: Array, phone_counts: Array) -> Iterator[Array]:
    """Groups of words with as many letters, small enough for one table."""
    order = np.lexsort((phone_counts, letter_counts))
    order = order[phone_counts[order] > 0]
    for group in np.split(order, np.flatnonzero(np.diff(letter_counts[order])) + 1):
        if len(group):
            size = max(_MAX_CELLS // int((letter_counts[group[0]] + 1) * (phone_counts[group[-1]] + 1)), 1)
            yield from (group[start : start + size] for start in range(0, len(group), size))
