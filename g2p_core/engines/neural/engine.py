"""`engine=neural`: a network reads the whole word, then picks a tag for each letter."""

import numpy as np

from g2p_core.arrays import Array, offsets_from, ranges
from g2p_core.engines.neural.network import Network
from g2p_core.engines.search import Beam, Extensions, Frontier, Paths, SearchEngine, search
from g2p_core.engines.tags import EDGE, Lattice, TagSet
from g2p_core.phonology.inventory import Inventory
from g2p_core.storage import Model

BEAM = Beam(size=6, width=5.0)


class NeuralEngine(SearchEngine):
    def __init__(self, model: Model, inventory: Inventory, *, beam: Beam = BEAM) -> None:
        super().__init__(TagSet(model, inventory), beam)
        self.network = Network(model)

    def paths(self, lattice: Lattice, beam: Beam) -> Paths:
        return search(lattice, self.tag_set, _Scorer(self.network, self.tag_set.first, lattice), beam)


class _Scorer:
    def __init__(self, network: Network, first_tags: Array, lattice: Lattice) -> None:
        self._network = network
        self._first_tags = first_tags
        self._gates, self._shortcuts = network.encode(lattice.letters)
        self._hidden, self._memory = np.zeros((2, len(lattice.lengths), network.decoder.size), np.float32)
        self._previous = np.full(len(lattice.lengths), EDGE)

    def extend(self, frontier: Frontier, width: float) -> Extensions:
        gates = self._network.previous_gates(self._previous)
        gates += self._gates[frontier.step][frontier.words]
        self._hidden, self._memory = self._network.decoder.step(gates, self._hidden, self._memory)
        firsts = self._first_tags[frontier.letters]
        counts = self._first_tags[frontier.letters + 1] - firsts
        parents, tags = np.repeat(np.arange(len(counts)), counts), ranges(firsts, counts)
        logits = self._network.logits(
            self._hidden + self._shortcuts[frontier.step][frontier.words], parents, tags
        )
        starts = offsets_from(counts)[:-1]
        logits -= np.repeat(np.maximum.reduceat(logits, starts), counts)
        scores = logits + np.repeat(frontier.scores - np.log(np.add.reduceat(np.exp(logits), starts)), counts)
        scores[~frontier.allows(parents, tags)] = -np.inf
        floors = np.full(frontier.words[-1] + 1, -np.inf, np.float32)
        np.maximum.at(floors, frontier.words, np.maximum.reduceat(scores, starts) - np.float32(width))
        kept = np.flatnonzero(scores >= np.repeat(floors[frontier.words], counts))
        self._extensions = Extensions(parents[kept], tags[kept], scores[kept])
        return self._extensions

    def keep(self, chosen: Array) -> None:
        parents, self._previous = self._extensions.parents[chosen], self._extensions.tags[chosen]
        self._hidden, self._memory = self._hidden[parents], self._memory[parents]

    def finish(self, count: int) -> float:
        self._hidden, self._memory = self._hidden[:count], self._memory[:count]
        self._previous = self._previous[:count]
        return 0.0
