"""Phones as strings: a symbol set, the marks for syllables and stress, and the alignment to letters."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

from g2p_core.options import AlignMode
from g2p_core.phonology.inventory import SymbolSet
from g2p_core.phonology.pronunciation import STRESS_MARK, SYLLABLE_MARK, Pronunciation
from g2p_core.results import Word

SILENT = "_"
NO_PHONES = "<usb>"
"""What MAUS takes for a word that it cannot model."""
PAUSE = "<P>"


class _Aligned(NamedTuple):
    letters: str
    phones: str


@dataclass
class Notation:
    """Writes each distinct pronunciation once, and remembers the string."""

    symbol_set: SymbolSet
    symbols: Mapping[str, str] | None
    """From a phone's name to its symbol. None where the names are the symbols, as in a mapping table."""
    syllables: bool = False
    stress: bool = False
    align: AlignMode = "no"
    digraphs: Sequence[str] = ()
    _plain: dict[Pronunciation, str] = field(default_factory=dict, init=False)
    _aligned: dict[tuple[str, Pronunciation], _Aligned] = field(default_factory=dict, init=False)

    @property
    def stress_mark(self) -> str:
        return STRESS_MARK if self.symbol_set == "ipa" else "'"

    def phones(self, word: Word) -> str:
        """The word's symbols with blanks between them. A marker stands for itself."""
        if word.token.kind == "marker":
            return word.token.text
        if self.align != "no":
            return self._alignment(word).phones
        pronunciation = word.answer.pronunciation
        if (written := self._plain.get(pronunciation)) is None:
            written = self._plain[pronunciation] = " ".join(self._symbols(pronunciation))
        return written

    def letters(self, word: Word) -> str:
        """The other side of the alignment: as many tokens as `phones` gives."""
        return word.token.text if word.token.kind == "marker" else self._alignment(word).letters

    def symbols_of(self, phone: str) -> list[str]:
        return [phone] if self.symbols is None else self.symbols[phone].split()

    def _symbols(self, pronunciation: Pronunciation) -> Iterable[str]:
        if self.syllables or self.stress:
            return chain.from_iterable(self._groups(pronunciation, marks=True))
        return (
            pronunciation.phones
            if self.symbols is None
            else map(self.symbols.__getitem__, pronunciation.phones)
        )

    def _groups(self, pronunciation: Pronunciation, *, marks: bool) -> Iterator[list[str]]:
        """For each phone its symbols, with the stress mark before them and the syllable mark after."""
        starts = set(pronunciation.starts) if marks and self.syllables else set()
        stress = pronunciation.stress if marks and self.stress else None
        for position, phone in enumerate(pronunciation.phones):
            group = self.symbols_of(phone)
            if position == stress and self.symbol_set == "arpabet":
                group[0] += "1"
            elif position == stress:
                group.insert(0, self.stress_mark)
            if position + 1 in starts:
                group.append(SYLLABLE_MARK)
            yield group

    def _alignment(self, word: Word) -> _Aligned:
        key = (word.token.spoken or word.token.text, word.answer.pronunciation)
        if key not in self._aligned:
            self._aligned[key] = self._align(*key)
        return self._aligned[key]

    def _align(self, spoken: str, pronunciation: Pronunciation) -> _Aligned:
        letters, owners = _split_letters(spoken, self.digraphs)
        if not letters:
            return _Aligned("", "")
        sounds: list[list[str]] = [[] for _ in letters]
        for link, group in zip(
            pronunciation.links, self._groups(pronunciation, marks=self.align == "yes"), strict=True
        ):
            sounds[owners[link]] += group
        if self.align == "yes":
            return _Aligned(" ".join(letters), " ".join("+".join(own) or SILENT for own in sounds))
        padded = (letter + f" {SILENT}" * (len(own) - 1) for letter, own in zip(letters, sounds, strict=True))
        return _Aligned(" ".join(padded), " ".join(" ".join(own) or SILENT for own in sounds))


def _split_letters(spoken: str, digraphs: Sequence[str]) -> tuple[list[str], list[int]]:
    """The letters as a reader counts them, and for each character the letter that it belongs to."""
    letters: list[str] = []
    owners: list[int] = []
    groups = [re.escape(digraph) for digraph in sorted(digraphs, key=len, reverse=True)]
    for letter in re.findall("|".join([*groups, "."]), spoken, re.IGNORECASE | re.DOTALL):
        if letters and unicodedata.category(letter[0]).startswith("M"):
            letters[-1] += letter
        elif not letter.isspace():
            letters.append(letter)
        owners += [max(len(letters) - 1, 0)] * len(letter)
    return letters, owners
