"""What the readers give and the writers take."""

import unicodedata
from array import array
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TYPE_CHECKING, Protocol

from g2p_core.formats.notation import Notation
from g2p_core.results import Word
from g2p_core.text.tokens import Token

if TYPE_CHECKING:
    from g2p_core.text.morphology import Analysis


class Tokeniser(Protocol):
    def split(self, text: str) -> list[Token]:
        """The tokens of running text, punctuation among them."""

    def take(self, items: Sequence[str]) -> list[Token]:
        """One token for each item. Spans count in the items joined by blanks."""


@dataclass
class Document:
    """A format that can be written back extends this with the file that it read."""

    text: str
    """What the tokens' spans count in."""
    tokens: list[Token]
    is_itemised: bool = field(default=False, kw_only=True)
    """The caller pairs the output with the input: each token keeps its place and its spelling."""
    has_context: bool = field(default=True, kw_only=True)
    warnings: list[str] = field(default_factory=list, kw_only=True)


@dataclass
class Transcript:
    document: Document
    words: list[Word]
    """One for each of the document's tokens."""
    notation: Notation
    analyses: "list[Analysis] | None" = None
    """One for each token, in the ext formats."""
    warnings: list[str] = field(default_factory=list)
    """A writer adds what it had to replace or change."""

    def places(self) -> Sequence[int]:
        """The tokens that count as words. Punctuation in running text takes no place."""
        if self.document.is_itemised:
            return range(len(self.words))
        return array("I", (at for at, word in enumerate(self.words) if word.token.kind != "punctuation"))

    def spelling(self, word: Word) -> str:
        """The word as a word column shows it, on one line."""
        token = word.token
        return _spelling(
            token.text, "" if self.document.is_itemised or token.kind != "word" else token.spoken
        )


def one_line(text: str) -> str:
    return " ".join(text.split())


@lru_cache(maxsize=1 << 16)
def _spelling(text: str, spoken: str) -> str:
    """As at BAS, a number or an abbreviation is spelled out as one word: `onehundredfiftythree`."""
    if not spoken or spoken == text or _letters(spoken) == _letters(text):
        return one_line(text)
    joined = "".join(spoken.split())
    return joined if "-" in text[1:] else joined.replace("-", "")


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", text).casefold()))
