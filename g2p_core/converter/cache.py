"""The engines' recent answers, shared by all converters of a process."""

import threading
from collections.abc import Hashable, Iterable, Mapping

from g2p_core.results import Answer

# Longer words seldom recur, and would make the bound on entries a poor bound on memory.
_LONGEST_WORD = 32


class AnswerCache:
    """Holds two generations. When the young one is full, the old one goes, but for what was used since."""

    def __init__(self, size: int) -> None:
        self._generation_size = size // 2
        self._young: dict[Hashable, dict[str, Answer]] = {}
        self._old: dict[Hashable, dict[str, Answer]] = {}
        self._young_size = 0
        self._lock = threading.Lock()

    def get_many(self, owner: Hashable, words: Iterable[str]) -> dict[str, Answer]:
        young, old = self._young.get(owner, {}), self._old.get(owner, {})
        found = {word: answer for word in words if (answer := young.get(word) or old.get(word))}
        self.put_many(owner, {word: answer for word, answer in found.items() if word not in young})
        return found

    def put_many(self, owner: Hashable, answers: Mapping[str, Answer]) -> None:
        with self._lock:
            for word, answer in answers.items():
                if self._young_size >= self._generation_size:
                    self._young, self._old, self._young_size = {}, self._young, 0
                if len(word) <= _LONGEST_WORD:
                    self._young.setdefault(owner, {})[word] = answer
                    self._young_size += 1 + len(answer.alternatives)
