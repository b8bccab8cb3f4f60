"""A language's rules for text."""

import unicodedata
from collections.abc import Container
from dataclasses import dataclass
from pathlib import Path


@dataclass
class TextRules:
    code_pages: tuple[str, ...] = ()
    letters: str = ""

    @classmethod
    def load(cls, folder: Path) -> "TextRules":
        return cls()

    @classmethod
    def neutral(cls) -> "TextRules":
        return cls()

    def fold(self, letter: str, alphabet: Container[str]) -> str:
        if letter in alphabet:
            return letter
        return "".join(base for base in unicodedata.normalize("NFKD", letter) if base in alphabet)
