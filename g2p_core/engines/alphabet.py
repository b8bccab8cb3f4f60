"""Letters as numbers."""

from collections.abc import Sequence

import numpy as np

from g2p_core.arrays import Array, offsets_from


class Alphabet:
    """The letters that a model knows, numbered from 1. Every other character is 0."""

    def __init__(self, letters: str) -> None:
        self.letters = letters
        points = [ord(letter) for letter in letters]
        self._numbers = np.zeros(max(points, default=0) + 2, np.int32)
        self._numbers[points] = np.arange(1, len(points) + 1)

    def __len__(self) -> int:
        """The count of numbers, 0 among them."""
        return len(self.letters) + 1

    def encode(self, spellings: Sequence[str]) -> tuple[Array, Array]:
        """The letters of all words in one array, and the words' offsets in it."""
        points = np.frombuffer("".join(spellings).encode("utf-32-le", "surrogatepass"), np.uint32)
        return self._numbers.take(points, mode="clip"), offsets_from(list(map(len, spellings)))
