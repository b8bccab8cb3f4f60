"""A tree for each symbol, whose levels test its context alternately to the right and to the left."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from g2p_core.arrays import Array


@dataclass(frozen=True)
class Contexts:
    """Places in a text of words, in which a 0 stands before and after each word."""

    text: Array
    places: Array
    edges: tuple[Array, Array]
    """For each element of `text`, the 0 after its word and the 0 before it."""

    @classmethod
    def of(cls, symbols: Array, offsets: Array) -> "Contexts":
        """The place of every symbol. Symbols are numbered from 1."""
        zeros = offsets + np.arange(len(offsets))
        is_symbol = np.ones(zeros[-1] + 1, bool)
        is_symbol[zeros] = False
        places = np.flatnonzero(is_symbol)
        text = np.zeros(len(is_symbol), np.int32)
        text[places] = symbols
        sizes = np.diff(zeros)
        return cls(text, places, (np.repeat(zeros[1:], sizes), np.repeat(zeros[:-1], sizes)))

    def take(self, cases: Array) -> "Contexts":
        return Contexts(self.text, self.places.take(cases), self.edges)

    def values(self, depth: int) -> Array:
        """What the nodes of this depth test: the symbol itself, then 1 to the right, 1 to the left, ..."""
        reach, is_right = (depth + 1) // 2, depth % 2
        places = self.places + (reach if is_right else -reach)
        if reach > 1:
            stop = np.minimum if is_right else np.maximum
            stop(places, self.edges[not is_right].take(self.places), out=places)
        return self.text.take(places)


class Tree:
    """The nodes are stored breadth first. The root only chooses the symbol's own tree.

    `children` has each node's count of them, `values` the symbol that leads to each node but the root,
    and `labels` each node's best guess, which answers where it has no branch.
    """

    def __init__(self, arrays: Mapping[str, Array], width: int) -> None:
        self.labels = arrays["labels"].astype(np.intp)
        children = arrays["children"]
        self._parents = np.repeat(np.arange(len(children)), children)
        # An inner node is a row of the table, with the row that each value leads to. An end is negative.
        is_inner = children > 0
        is_inner[0] = True
        rows = (np.cumsum(is_inner) - 1) * width
        nodes = np.arange(len(children), dtype=np.int32)
        self._table = np.repeat(~nodes[is_inner], width)
        self._table[rows[self._parents] + arrays["values"]] = np.where(is_inner, rows, ~nodes)[1:]

    @property
    def parents(self) -> Array:
        return np.append(0, self._parents)

    def ends(self, contexts: Contexts) -> Array:
        """The node at which each case stops."""
        reached = rows = self._table.take(contexts.values(0))
        live, depth = np.arange(len(rows)), 1
        while len(going := (rows >= 0).nonzero()[0]):
            live, contexts = live.take(going), contexts.take(going)
            reached[live] = rows = self._table.take(rows.take(going) + contexts.values(depth))
            depth += 1
        return (~reached).astype(np.intp)
