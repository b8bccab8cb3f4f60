"""What every engine takes and gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, Protocol

from g2p_core.arrays import Array
from g2p_core.phonology.batch import PhoneBatch

EngineName = Literal["best", "trees", "joint", "neural"]


@dataclass(frozen=True)
class Candidates:
    """At least one row for each word: the words in order, and each word's likeliest row first."""

    batch: PhoneBatch
    words: Array
    """For each row, the word that it belongs to."""
    probabilities: Array
    """The engine's own belief in each row, from 0 to 1, before calibration."""


class Engine(Protocol):
    def convert(self, spellings: Sequence[str], nbest: int = 1) -> Candidates:
        """Phones with links, syllables and stress, for non-empty words in the language's alphabet."""


class Marker(Protocol):
    def mark(self, batch: PhoneBatch) -> PhoneBatch:
        """The same phones with their syllables, or their stress, set anew."""
