"""A back-off n-gram as a trie in flat arrays. Node 0 is the empty history; every other node is an n-gram."""

import numpy as np

from g2p_core.arrays import Array, offsets_from
from g2p_core.engines.tags import EDGE
from g2p_core.storage import Model

LOG_STEP = 1 / 12
"""Log probabilities and back-off weights are stored in a byte each, in steps of so many nats."""


class NGram:
    """The stored nodes are sorted by order, then by parent, then by tag. Every tag has a unigram."""

    def __init__(self, model: Model) -> None:
        children, self.tags = model.arrays["children"], model.arrays["tags"]
        self._costs, self._backoff_costs = model.arrays["costs"], model.arrays["backoff_costs"]
        self._size = int(children[0])
        self._key_type = np.uint32 if len(children) * self._size < 2**32 else np.uint64
        parents = np.repeat(np.arange(len(children), dtype=self._key_type), children)
        self._keys = parents * self._key_type(self._size) + self.tags[1:]
        self.shorter = np.zeros(len(children), np.int32)
        """The node without its oldest tag."""
        self.states = np.arange(len(children), dtype=np.int32)
        """The longest ending of the node that any n-gram continues."""
        self.states[children == 0] = 0
        edges = offsets_from(model.header["order_sizes"]) + 1
        for first, end in zip(edges[1:], edges[2:], strict=False):
            shorter = self.position(self.shorter[parents[first - 1 : end - 1]], self.tags[first:end])
            self.shorter[first:end] = shorter
            self.states[first:end] = np.where(
                children[first:end], self.states[first:end], self.states[shorter]
            )
        self.start = int(self.states[EDGE + 1])

    def position(self, states: Array, tags: Array) -> Array:
        """The node for the state followed by the tag; where there is none, the next node in order."""
        return np.searchsorted(self._keys, self._key(states, tags)) + 1

    def is_below(self, nodes: Array, states: Array, tags: Array) -> Array:
        """Whether each node exists and sorts before its state followed by its tag."""
        keys = self._keys.take(nodes - 1, mode="clip")
        below: Array = (nodes <= len(self._keys)) & (keys < self._key(states, tags))
        return below

    def log_probabilities(self, nodes: Array) -> Array:
        return self._costs[nodes] * np.float32(-LOG_STEP)

    def log_backoffs(self, states: Array) -> Array:
        return self._backoff_costs[states] * np.float32(-LOG_STEP)

    def advance(self, states: Array, tags: Array) -> tuple[Array, Array]:
        """The log probability of each tag after its state, and the next state."""
        scores, nodes = np.zeros(len(tags), np.float32), np.zeros(len(tags), np.int64)
        seeking = np.arange(len(tags))
        while len(seeking):
            nodes[seeking] = self.position(states, tags)
            missed = ~self.is_below(nodes[seeking], states, tags + 1)
            seeking, states, tags = seeking[missed], states[missed], tags[missed]
            scores[seeking] += self.log_backoffs(states)
            states = self.shorter[states]
        return scores + self.log_probabilities(nodes), self.states[nodes]

    def score(self, tags: Array, lengths: Array) -> Array:
        """The log probability of each row of tags, with the word's edges."""
        scores, states = np.zeros(len(tags), np.float32), np.full(len(tags), self.start)
        for step, column in enumerate(np.pad(tags, ((0, 0), (0, 1)), constant_values=EDGE).T):
            live = np.flatnonzero(lengths >= step)
            gained, states[live] = self.advance(states[live], column[live])
            scores[live] += gained
        return scores

    def _key(self, states: Array, tags: Array) -> Array:
        return states.astype(self._key_type) * self._key_type(self._size) + tags.astype(self._key_type)
