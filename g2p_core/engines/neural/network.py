"""The network's arithmetic in numpy.

Weights and hidden states are whole numbers up to 127, held as floats. Their products and sums are exact, so a
word's answer does not depend on which kernel the matrix library picks for the size of its batch.
"""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from g2p_core.arrays import Array, offsets_from
from g2p_core.engines.neural.integer_product import Product, integer_product
from g2p_core.storage import Model

LEVELS = 127
_ROWS_WORTH_SETTING_UP = 150


class _Linear:
    """Takes inputs that are scaled by LEVELS."""

    def __init__(self, arrays: Mapping[str, Array], name: str) -> None:
        self._weights = arrays[name].astype(np.float32)
        self._scales = arrays[f"{name}.scales"] / np.float32(LEVELS)

    def __call__(self, inputs: Array) -> Array:
        outputs: Array = inputs @ self._weights
        outputs *= self._scales
        return outputs


class _GateLinear(_Linear):
    """Its inputs fit in a byte, so a batch large enough to repay the set-up switches to integer products."""

    _product: Product | None = None

    def __call__(self, inputs: Array) -> Array:
        if self._product is None and len(inputs) >= _ROWS_WORTH_SETTING_UP:
            self._product = integer_product(self._weights.astype(np.int8), self._scales)
        return self._product(inputs) if self._product else super().__call__(inputs)


class Cell:
    """An LSTM cell. The gates stand as input, forget, output, candidate; the first three come halved."""

    def __init__(self, arrays: Mapping[str, Array], name: str) -> None:
        self.size = len(arrays[f"{name}.recurrent"])
        self._recurrent = _GateLinear(arrays, f"{name}.recurrent")

    def step(self, inputs: Array, hidden: Array, memory: Array) -> tuple[Array, Array]:
        gates = self._recurrent(hidden)
        gates += inputs
        # sigmoid(x) = (1 + tanh(x / 2)) / 2, so one call serves all four gates.
        np.tanh(gates, out=gates)
        entering, staying, leaving, candidate = gates.reshape(len(gates), 4, self.size).transpose(1, 0, 2)
        memory = (staying + 1) * memory
        memory += (entering + 1) * candidate
        memory *= 0.5
        hidden = np.tanh(memory)
        hidden *= leaving + 1
        hidden *= LEVELS / 2
        return np.rint(hidden, out=hidden), memory


class Network:
    """Two bidirectional layers read the letters; the decoder walks them and sees its own previous tag."""

    def __init__(self, model: Model) -> None:
        arrays = model.arrays
        self._cells = {name: Cell(arrays, name) for name in ("lower.0", "lower.1", "upper.0", "upper.1")}
        self._letter_gates = [arrays[f"lower.{side}.letters"].astype(np.float32) for side in (0, 1)]
        self._inputs = {
            name: _GateLinear(arrays, f"{name}.input") for name in ("upper.0", "upper.1", "decoder")
        }
        self._biases = {name: arrays[f"{name}.bias"] for name in (*self._inputs, "output")}
        self.decoder = Cell(arrays, "decoder")
        self.sounds = arrays["tag_sounds"]
        """For each tag, its column in the output. Tags with the same phones and marks share one."""
        self._previous_gates = _Linear(arrays, "decoder.previous")(arrays["sounds"].astype(np.float32))
        self._output = _Linear(arrays, "output")

    def encode(self, steps: Sequence[Array]) -> tuple[list[Array], list[Array]]:
        """For each step of a lattice, what the letters add to the decoder's gates and to its output."""
        edges = offsets_from([len(step) for step in steps]).tolist()
        letters = np.concatenate(steps)
        lower = self._layer("lower", [gates[letters] for gates in self._letter_gates], edges)
        upper = self._layer("upper", [self._gates(f"upper.{side}", lower) for side in (0, 1)], edges)
        shortcut = upper[:, : self.decoder.size] + upper[:, self.decoder.size :]
        return np.split(self._gates("decoder", upper), edges[1:-1]), np.split(shortcut, edges[1:-1])

    def previous_gates(self, tags: Array) -> Array:
        gates: Array = self._previous_gates[self.sounds[tags]]
        return gates

    def logits(self, hidden: Array, rows: Array, tags: Array) -> Array:
        columns = self.sounds[tags]
        logits: Array = self._output(hidden)[rows, columns] + self._biases["output"][columns]
        return logits

    def _gates(self, name: str, inputs: Array) -> Array:
        gates = self._inputs[name](inputs)
        gates += self._biases[name]
        return gates

    def _layer(self, name: str, inputs: Sequence[Array], edges: Sequence[int]) -> Array:
        size = self.decoder.size
        outputs = np.empty((edges[-1], 2, size), np.float32)
        steps = list(pairwise(edges))
        for side, order in enumerate((steps, steps[::-1])):
            hidden, memory = np.zeros((2, edges[1], size), np.float32)
            for first, end in order:
                live = end - first
                hidden[:live], memory[:live] = self._cells[f"{name}.{side}"].step(
                    inputs[side][first:end], hidden[:live], memory[:live]
                )
                outputs[first:end, side] = hidden[:live]
        return outputs.reshape(-1, 2 * size)
