"""A fallback sequence of decision trees, laid out as one table that many cases walk at once."""

from collections.abc import Mapping

import numpy as np

from g2p_core.arrays import Array, offsets_from

ODDS_STEP = 0.25
"""A leaf's log odds of being right are stored in these steps."""


def section(arrays: Mapping[str, Array], name: str) -> dict[str, Array]:
    """The arrays that a model holds under `name.`."""
    return {
        key.removeprefix(f"{name}."): array for key, array in arrays.items() if key.startswith(f"{name}.")
    }


def window(values: Array, offsets: Array, size: int) -> Array:
    """Each value among its neighbours, in `size` rows from left to right. Beyond its word stands 0."""
    reach = size // 2
    places = np.arange(len(values)) + reach * np.repeat(np.arange(1, len(offsets)), np.diff(offsets))
    padded = np.zeros(len(values) + reach * len(offsets), np.uint16)
    padded[places] = values
    rows = np.empty((size, len(values)), np.uint16)
    for shift, row in enumerate(rows):
        padded[shift:].take(places - reach, out=row, mode="clip")
    return rows


class Forest:
    """Where a tree has no branch for a value, the next is asked. After the last comes label 0, unsure.

    The stored nodes are in breadth-first order, tree after tree:
    `roots` has the first node of each tree; `tests` each node's feature plus 1, or 0 for a leaf;
    `widths` each feature's count of values; `branches` a bit for each value of each inner node;
    `labels`, `runners_up` and `odds` describe the leaves.
    """

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        tests, roots = arrays["tests"], arrays["roots"]
        self.labels = np.append(arrays["labels"], 0).astype(np.int32)
        self.runners_up = np.append(arrays["runners_up"], 0).astype(np.int32)
        self.probabilities = 1 / (1 + np.exp(np.append(arrays["odds"], 0) * -ODDS_STEP))

        # An inner node is a row of the table: its feature, then where each value leads. A leaf is negative.
        is_inner = tests > 0
        features = tests[is_inner] - 1
        rows = offsets_from(arrays["widths"][features] + 1)
        inner_before = offsets_from(is_inner)
        nodes = np.where(is_inner, rows[inner_before[:-1]], ~(np.cumsum(~is_inner) - 1)).astype(np.int32)
        fallbacks = np.append(nodes[roots[1:]], -len(self.labels)).astype(np.int32)
        self._table = np.repeat(fallbacks, np.diff(rows[inner_before[np.append(roots, len(tests))]]))
        self._table[rows[:-1]] = features
        branches = np.flatnonzero(np.unpackbits(arrays["branches"]).view(bool))
        self._table[branches] = np.delete(nodes, roots)
        self._root = nodes[0]

    def leaves(self, features: Array, cases: Array | None = None) -> Array:
        """The leaf that each case reaches. `features` has a row for each feature, a column for each case."""
        values, stride = features.ravel(), np.int64(features.shape[1])
        cases = np.arange(stride) if cases is None else cases
        reached = np.full(len(cases), self._root)
        live = np.flatnonzero(reached >= 0)
        nodes = reached[live]
        while len(live):
            nodes = self._table.take(nodes + 1 + values.take(self._table.take(nodes) * stride + cases))
            reached[live] = nodes
            going = (nodes >= 0).nonzero()[0]
            live, nodes, cases = live.take(going), nodes.take(going), cases.take(going)
        return ~reached
