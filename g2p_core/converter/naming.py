"""Warnings that name words."""

from collections.abc import Iterable
from typing import Self

_NAMED = 50
_SHOWN_CHARACTERS = 40
_MOST_COUNTED = 100_000


class Naming(str):
    """A warning that keeps its words, so that those of a file's pieces can be made one.

    In `cause`, `{}` stands for the `letters`.
    """

    cause: str
    names: list[str]
    letters: list[str]

    def __new__(cls, cause: str, words: Iterable[str], letters: Iterable[str] = ()) -> Self:
        shown = (word[:_SHOWN_CHARACTERS] + "…" * (len(word) > _SHOWN_CHARACTERS) for word in words)
        names, letters = list(dict.fromkeys(shown))[:_MOST_COUNTED], sorted(set(letters))[:_NAMED]
        listed = ", ".join(f'"{name}"' for name in names[:_NAMED])
        if (more := len(names) - _NAMED) > 0:
            listed += f" and {'at least ' * (len(names) == _MOST_COUNTED)}{more} more"
        self = super().__new__(cls, f"{cause.replace('{}', ' '.join(letters))}: {listed}.")
        self.cause, self.names, self.letters = cause, names, letters
        return self

    def __reduce__(self) -> tuple[type[Self], tuple[str, list[str], list[str]]]:
        return type(self), (self.cause, self.names, self.letters)


def merged(warnings: Iterable[str]) -> list[str]:
    """Each warning once, and one for each cause."""
    found: dict[str, str] = {}
    for warning in warnings:
        key = warning.cause if isinstance(warning, Naming) else warning
        if isinstance(earlier := found.get(key), Naming) and isinstance(warning, Naming):
            warning = Naming(key, earlier.names + warning.names, earlier.letters + warning.letters)
        found[key] = warning
    return list(found.values())
