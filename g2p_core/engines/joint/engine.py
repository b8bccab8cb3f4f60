"""`engine=joint`: phones, syllables and stress in one search through an n-gram over tags."""

import numpy as np

from g2p_core.arrays import Array, ranges
from g2p_core.engines.joint.ngram import NGram
from g2p_core.engines.search import Beam, Extensions, Frontier, Paths, SearchEngine, log_total, search
from g2p_core.engines.tags import EDGE, Lattice, TagSet
from g2p_core.phonology.inventory import Inventory
from g2p_core.storage import Model

BEAM = Beam(size=15, width=8.0)


class JointEngine(SearchEngine):
    def __init__(
        self, model: Model, inventory: Inventory, *, beam: Beam = BEAM, constrained: bool = True
    ) -> None:
        super().__init__(TagSet(model, inventory), beam, constrained=constrained)
        self.ngram = NGram(model)
        unigrams = self.ngram.log_probabilities(np.arange(len(self.tag_set)) + 1)
        self._best_unigrams = np.maximum.reduceat(unigrams, self.tag_set.first[:-1])

    def paths(self, lattice: Lattice, beam: Beam) -> Paths:
        scorer = _Scorer(self.ngram, self.tag_set.first, self._best_unigrams, len(lattice.lengths))
        paths = search(lattice, self.tag_set, scorer, beam)
        # The n-gram also pays for the spelling; dividing that out leaves the belief in each path.
        return paths._replace(scores=paths.scores - log_total(paths.words, paths.scores))


class _Scorer:
    def __init__(self, ngram: NGram, first_tags: Array, best_unigrams: Array, word_count: int) -> None:
        self._ngram = ngram
        self._first_tags = first_tags
        self._best_unigrams = best_unigrams
        self._states = np.full(word_count, ngram.start)

    def extend(self, frontier: Frontier, width: float) -> Extensions:
        """Backs off one order at a time, and no further than a hypothesis can still stay in the beam."""
        ngram = self._ngram
        floors = np.full(frontier.words[-1] + 1, -np.inf, np.float32)
        live, states, scores = np.arange(len(self._states)), self._states, frontier.scores
        found = []
        while len(live):
            owners, nodes = self._arcs(states, frontier.letters[live])
            parents, totals = live[owners], scores[owners] + ngram.log_probabilities(nodes)
            kept = np.flatnonzero(totals >= floors[frontier.words[parents]])
            kept = kept[frontier.allows(parents[kept], ngram.tags[nodes[kept]])]
            np.maximum.at(floors, frontier.words[parents[kept]], totals[kept] - np.float32(width))
            found.append((parents[kept], nodes[kept], totals[kept]))
            can_back_off = states > 0
            scores, states = scores + ngram.log_backoffs(states), ngram.shorter[states]
            at_best = scores + (states == 0) * self._best_unigrams[frontier.letters[live]]
            going_on = can_back_off & (at_best >= floors[frontier.words[live]])
            live, states, scores = live[going_on], states[going_on], scores[going_on]
        parents, nodes, totals = map(np.concatenate, zip(*found, strict=True))
        kept = np.flatnonzero(totals >= floors[frontier.words[parents]])
        # A tag counts once, after the longest history that has it.
        kept = kept[np.unique(parents[kept] << 20 | ngram.tags[nodes[kept]], return_index=True)[1]]
        self._nodes = nodes[kept]
        return Extensions(parents[kept], ngram.tags[self._nodes], totals[kept])

    def _arcs(self, states: Array, letters: Array) -> tuple[Array, Array]:
        """The n-grams that continue each state with a tag of its letter: whose they are, and their nodes."""
        firsts, limits = (
            self._ngram.position(states, self._first_tags[letters]),
            self._first_tags[letters + 1],
        )
        owners = np.flatnonzero(self._ngram.is_below(firsts, states, limits))
        counts = self._ngram.position(states[owners], limits[owners]) - firsts[owners]
        return np.repeat(owners, counts), ranges(firsts[owners], counts)

    def keep(self, chosen: Array) -> None:
        self._states = self._ngram.states[self._nodes[chosen]]

    def finish(self, count: int) -> Array:
        self._states, ending = self._states[:count], self._states[count:]
        return self._ngram.advance(ending, np.full(len(ending), EDGE))[0]
