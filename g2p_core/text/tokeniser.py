"""From text to tokens."""

import re
import unicodedata
from collections.abc import Sequence

from g2p_core.text.rules import TextRules
from g2p_core.text.tokens import Part, Token


def _token(text: str, start: int, markers: bool) -> Token:
    end = start + len(text)
    if markers and re.fullmatch(r"<[^\s<>]+>", text):
        return Token(text, start, end, "marker")
    spoken = unicodedata.normalize("NFC", text).replace("’", "'")
    parts = tuple(Part(word[0], word.start()) for word in re.finditer(r"[^\W_]+(?:'[^\W_]+)*", spoken))
    return Token(text, start, end, "word", spoken, parts) if parts else Token(text, start, end, "punctuation")


def tokenise(text: str, rules: TextRules, *, normalise: bool = False, markers: bool = False) -> list[Token]:
    pattern = (r"<[^\s<>]+>|" if markers else "") + r"[^\W_]+(?:['’-][^\W_]+)*|\S"
    return [_token(match[0], match.start(), markers) for match in re.finditer(pattern, text)]


def read_items(
    items: Sequence[str], rules: TextRules, *, normalise: bool = False, markers: bool = False
) -> list[Token]:
    tokens, start = [], 0
    for item in items:
        tokens.append(_token(item, start, markers))
        start += len(item) + 1
    return tokens
