"""Describes the surroundings of one token as named features, without tagging the text.

always                      case:lower, case:initial (opens a sentence), case:capital, case:upper
case:none                   no word in reach has a capital, so that case says little
-2:to  -1:DET  +1:END       a neighbour, by word and by class; START and END lie beyond the sentence
-2-1:PREP,DET  +1+2:…  -1+1:…   two neighbours by class; the last also with one of them by word
left:will  left:MODAL       the nearest word to the left that is no ADVERB
near:fish  near:PAST        anywhere in reach
before:HAVE  after:PAST     in the same clause, which ends at punctuation or a CONJUNCTION
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import takewhile
from typing import Any, NamedTuple

from g2p_core.text.tokens import Token

REACH = 12
_SENTENCE_ENDS = frozenset(".!?…")
_QUOTES = frozenset("\"'“”„‘’‚«»‹›`")
_CLAUSE_EDGES = frozenset({"START", "END", "PAUSE", "CONJUNCTION"})


class _Neighbour(NamedTuple):
    word: str
    kind: str
    has_capital: bool = False


_START, _END = _Neighbour("START", "START"), _Neighbour("END", "END")
_NUMBER = _Neighbour("0", "NUMBER")


class Context:
    """`classes` lists the words of each class. Other words are classed by their case, then by `endings`."""

    def __init__(self, settings: Mapping[str, Any]) -> None:
        self._classes = _inverted(settings.get("classes", {}))
        self._endings = _inverted(settings.get("endings", {}))
        self._ending_lengths = sorted(set(map(len, self._endings)), reverse=True)
        self._word = lru_cache(maxsize=4096)(self._describe)

    def features(self, tokens: Sequence[Token], position: int) -> list[str]:
        """Empty for a word that is a sentence by itself."""
        left = self._side(reversed(tokens[max(position - REACH, 0) : position]))
        right = self._side(tokens[position + 1 : position + 1 + REACH])
        words = [each for each in left + right if each.kind not in ("PAUSE", "QUOTE")]
        if not words:
            return []
        # A capital says nothing about the word that opens the sentence.
        if 0 < len(left) < REACH and left[-1].kind == "CAPITAL":
            left[-1] = left[-1]._replace(kind=self._kind(left[-1].word))
        spoken = tokens[position].spoken
        features = ["always", f"case:{_case(spoken, left)}", *_adjacent(left, right)]
        if spoken.islower() and not any(each.has_capital for each in words):
            features.append("case:none")
        features += (f"near:{name}" for each in words for name in (each.word, each.kind))
        for name, side in (("before", left), ("after", right)):
            clause = takewhile(lambda each: each.kind not in _CLAUSE_EDGES, side)
            features += (f"{name}:{each.kind}" for each in clause)
        return list(dict.fromkeys(features))

    def _side(self, outwards: Iterable[Token]) -> list[_Neighbour]:
        side = []
        for token in outwards:
            if token.kind == "word":
                side.append(_NUMBER if token.text[:1].isdigit() else self._word(token.spoken))
            elif token.kind == "punctuation":
                if not _SENTENCE_ENDS.isdisjoint(token.text):
                    break
                is_quote = _QUOTES.issuperset(token.text)
                side.append(_Neighbour('"', "QUOTE") if is_quote else _Neighbour(token.text, "PAUSE"))
        return side

    def _describe(self, spoken: str) -> _Neighbour:
        word = spoken.lower()
        has_capital = word != spoken
        is_name = has_capital and word not in self._classes and not spoken.isupper()
        return _Neighbour(word, "CAPITAL" if is_name and "'" not in word else self._kind(word), has_capital)

    def _kind(self, word: str) -> str:
        if word in self._classes:
            return self._classes[word]
        endings = (word[-length:] for length in self._ending_lengths if len(word) > length + 1)
        return next((self._endings[ending] for ending in endings if ending in self._endings), "WORD")


def _inverted(lists: Mapping[str, str]) -> dict[str, str]:
    return {member: name for name, members in lists.items() for member in members.split()}


def _case(word: str, left: Sequence[_Neighbour]) -> str:
    if word.islower():
        return "lower"
    if word.isupper():
        return "upper"
    opens = all(each.kind == "PAUSE" for each in left) or left[0].word in ('"', ":")
    return "initial" if opens else "capital"


def _adjacent(left: Sequence[_Neighbour], right: Sequence[_Neighbour]) -> list[str]:
    last, earlier = [*left, _START, _START][:2]
    next_, later = [*right, _END, _END][:2]
    governor = next((each for each in left if each.kind != "ADVERB"), _START)
    places = {"-2": earlier, "-1": last, "+1": next_, "+2": later, "left": governor}
    return [
        *(f"{place}:{name}" for place, each in places.items() for name in (each.word, each.kind)),
        f"-2-1:{earlier.kind},{last.kind}",
        f"+1+2:{next_.kind},{later.kind}",
        f"-1+1:{last.kind},{next_.kind}",
        f"-1+1:{last.word},{next_.kind}",
        f"-1+1:{last.kind},{next_.word}",
    ]
