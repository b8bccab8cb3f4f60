"""A back-off n-gram in flat arrays. An arc is an n-gram; a state is a history that some arc continues."""

import numpy as np

from g2p_core.arrays import Array, offsets_from, ranges, run_starts
from g2p_core.engines.tags import EDGE
from g2p_core.storage import Model

LOG_STEP = 1 / 12
"""Log probabilities and back-off weights are stored in a byte each, in steps of so many nats."""
ROOT = 0
"""The empty history. Its arcs are 1 + each tag."""

_BITS = 64
_LOGS = np.arange(256, dtype=np.float32) * np.float32(-LOG_STEP)


class NGram:
    """The stored n-grams follow the root, sorted by order, then by history, then by tag.

    A state has one bit for each letter that it has arcs for. Counting the bits below a letter's finds those
    arcs with no search. In an alphabet of more than 64 letters, neighbours share a bit.
    """

    def __init__(self, model: Model) -> None:
        children, self.tags = model.arrays["children"], model.arrays["tags"]
        self._costs, self._tag_letters = model.arrays["costs"], model.arrays["tag_letters"]
        letter_count = int(self._tag_letters[-1]) + 1
        self._shares_bits = letter_count > _BITS
        places = np.arange(letter_count) * _BITS // max(letter_count, _BITS)
        self._bits = np.uint64(1) << places.astype(np.uint64)

        is_state = children > 0
        shorter, endings = _suffix_links(children, self.tags, model.header["order_sizes"])
        self.targets = (np.cumsum(is_state, dtype=np.int32) - 1)[endings]
        """For each arc, the state that it leads to."""
        self.shorter = self.targets[shorter[is_state]]
        """For each state, the one without its oldest tag."""
        self._backoff_costs = model.arrays["backoff_costs"][is_state]
        self.start = int(self.targets[EDGE + 1])

        first_arcs = offsets_from(children[is_state])[:-1]
        arc_places = places.astype(np.uint8)[self._tag_letters][self.tags[1:]]
        opens_group = run_starts(arc_places)
        opens_group[first_arcs] = True
        self._groups = np.append(np.flatnonzero(opens_group) + 1, len(children)).astype(np.int32)
        self._first_groups = np.cumsum(opens_group, dtype=np.int32)[first_arcs] - 1
        self._masks = np.bitwise_or.reduceat(np.uint64(1) << arc_places, first_arcs)

    def arcs(self, states: Array, letters: Array) -> tuple[Array, Array]:
        """The arcs that leave each state with a tag of its letter: whose they are, and which."""
        masks, bits = self._masks.take(states), self._bits.take(letters)
        owners = np.flatnonzero(masks & bits)
        earlier = np.bitwise_count((masks & (bits - np.uint64(1))).take(owners))
        groups = self._first_groups.take(states.take(owners)) + earlier
        firsts = self._groups.take(groups)
        counts = self._groups.take(groups + 1) - firsts
        owners, arcs = np.repeat(owners, counts), ranges(firsts, counts)
        if self._shares_bits:
            fits = self._tag_letters[self.tags[arcs]] == letters[owners]
            return owners[fits], arcs[fits]
        return owners, arcs

    def log_probabilities(self, arcs: Array) -> Array:
        return _LOGS.take(self._costs.take(arcs))

    def log_backoffs(self, states: Array) -> Array:
        return _LOGS.take(self._backoff_costs.take(states))

    def advance(self, states: Array, tags: Array) -> tuple[Array, Array]:
        """The log probability of each tag after its state, and the next state."""
        scores, found = np.zeros(len(tags), np.float32), tags + 1
        seeking = np.arange(len(tags))
        while len(seeking):
            owners, arcs = self.arcs(states, self._tag_letters.take(tags))
            hits = np.flatnonzero(self.tags.take(arcs) == tags.take(owners))
            found[seeking[owners[hits]]] = arcs[hits]
            missed = np.ones(len(seeking), bool)
            missed[owners[hits]] = False
            scores[seeking[missed]] += self.log_backoffs(states[missed])
            states = self.shorter.take(states)
            missed &= states != ROOT
            seeking, states, tags = seeking[missed], states[missed], tags[missed]
        return scores + self.log_probabilities(found), self.targets.take(found)

    def score(self, tags: Array, lengths: Array) -> Array:
        """The log probability of each row of tags, with the word's edges."""
        scores, states = np.zeros(len(tags), np.float32), np.full(len(tags), self.start)
        for step in range(lengths.max(initial=-1) + 1):
            live = np.flatnonzero(lengths >= step)
            column = tags[live, step] if step < tags.shape[1] else np.full(len(live), EDGE)
            gained, states[live] = self.advance(states[live], column)
            scores[live] += gained
        return scores


def _suffix_links(children: Array, tags: Array, order_sizes: list[int]) -> tuple[Array, Array]:
    """For each n-gram: itself without its oldest tag, and its longest ending that is a state."""
    key_type: type = np.uint32 if len(children) * int(children[0]) < 2**32 else np.uint64
    size = key_type(children[0])
    parents: Array = np.repeat(np.arange(len(children), dtype=key_type), children)
    keys = parents * size + tags[1:]
    shorter = np.zeros(len(children), np.int32)
    endings = np.arange(len(children), dtype=np.int32) * (children > 0)
    edges = offsets_from(order_sizes) + 1
    for below, first, end in zip(edges, edges[1:], edges[2:], strict=False):
        wanted: Array = shorter[parents[first - 1 : end - 1]].astype(key_type) * size + tags[first:end]
        shorter[first:end] = np.searchsorted(keys[below - 1 : first - 1], wanted) + below
        endings[first:end] = np.where(children[first:end], endings[first:end], endings[shorter[first:end]])
    return shorter, endings
