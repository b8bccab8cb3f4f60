"""Splits a word into morphs: the cheapest path through known stems, affixes and unknown stretches.

HanTa's own analysis keeps a compound whole once one part is new to it, and never splits a derivation.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

STEM_CLASSES = ("NN", "NE", "V", "ADJ", "ADV", "CARD")

# A state is the class of the word so far, or one of these. An ending adds _INFLECTED to the class.
_START, _PREFIXED, _INFLECTED = "start", "prefixed", "+"

# Costs are in nats, as negative log probabilities are.
_HAPAX_COST = 14.0
_AFFIX_COSTS = {"PRFX": 3.0, "PTKVZ": 3.5, "SFX": 2.5, "FG": 1.5, "INFL": 1.0}
_UNKNOWN_COST = 12.0
# Many names merely begin like a prefix: Benedikt.
_UNKNOWN_BASE_COST = 4.0
_WRONG_CLASS_COST = 6.0
_SHORTEST_UNKNOWN = 4
_SHORTEST_COMPOUND = 7
# A base may be rarer than the word made from it, the more so the longer it is: govern, government.
_BASE_SLACK_A_LETTER = 1.5
_SHORTEST_BASE = 3
# Short strings are stems by accident too often: by length, the least log count and the least cost.
_LEAST_FREQUENCY = {2: 2.5, 3: 1.0}
_LEAST_COST = {2: 9.5, 3: 7.0}


class Morph(NamedTuple):
    text: str
    kind: str


class _Path(NamedTuple):
    cost: float
    morphs: tuple[Morph, ...]


class Segmenter:
    """`stems` gives the log count of each stem, by its class; `grammar` is the language's table."""

    def __init__(self, stems: Mapping[str, Mapping[str, float]], grammar: Mapping[str, Any]) -> None:
        self._compound_cost: float = grammar["compound_cost"]
        self._letter_cost: float = grammar["unknown_letter_cost"]
        self._stems: dict[str, dict[str, float]] = defaultdict(dict)
        for kind, frequencies in stems.items():
            for stem, frequency in frequencies.items():
                length = len(stem) - (kind == "NE")
                if length > 1 and frequency >= _LEAST_FREQUENCY.get(length, 0):
                    self._stems[stem][kind] = max(_HAPAX_COST - frequency, _LEAST_COST.get(length, 0))
        self._affixes: dict[str, list[tuple[str, str, str]]] = defaultdict(list)
        for kind, key in (("PRFX", "prefixes"), ("PTKVZ", "particles")):
            self._add(grammar[key], kind, (_START, _PREFIXED, *STEM_CLASSES), _PREFIXED)
        for base, made in grammar["suffixes"].items():
            for kind, suffixes in made.items():
                self._add(suffixes, "SFX", [base], kind)
        for base, links in grammar["links"].items():
            self._add(links, "FG", [base], _START)
        for base, endings in grammar["endings"].items():
            self._add(endings, "INFL", [base], base + _INFLECTED)
        known = [*self._stems, *self._affixes]
        self._beginnings = {morph[:end] for morph in known for end in range(1, len(morph) + 1)}
        # Only stems of the lexicon come here, which bounds the cache.
        self._split_stem = lru_cache(maxsize=None)(self._split_known_stem)

    def _add(self, affixes: str, kind: str, sources: Iterable[str], target: str) -> None:
        for affix in affixes.split():
            self._affixes[affix] += [(source, kind, target) for source in sources]

    def split(self, word: str, kind: str | None = None, *, inflected: bool = True) -> list[Morph]:
        """The morphs of a lower-case word. `kind` is the word's class, where a tagger has given one."""
        ends = [
            (path.cost + _WRONG_CLASS_COST * (kind not in (None, state.rstrip(_INFLECTED))), path.morphs)
            for state, path in self._paths(word, kind or "NN").items()
            if (state.rstrip(_INFLECTED) if inflected else state) in STEM_CLASSES
        ]
        morphs = min(ends)[1] if ends else (Morph(word, kind or "NN"),)
        return [
            part
            for morph in morphs
            for part in (
                self._split_stem(morph) if morph.kind in self._stems.get(morph.text, ()) else [morph]
            )
        ]

    def knows(self, morphs: Iterable[Morph]) -> bool:
        """Whether the stems among these morphs are all in the lexicon."""
        return all(morph.text in self._stems for morph in morphs if morph.kind in STEM_CLASSES)

    def _split_known_stem(self, stem: Morph) -> list[Morph]:
        """The lexicon lists Wohnung and doghouse whole. They are split if their parts are common enough."""
        path = self._paths(stem.text, None).get(stem.kind)
        if path is None:
            return [stem]
        bases = [morph for morph in path.morphs if morph.kind in STEM_CLASSES]
        spare_letters = min(len(base.text) for base in bases) - _SHORTEST_BASE
        if len(bases) == 1:
            is_long_enough = spare_letters >= (path.morphs[0].kind == "PRFX")
        else:
            is_long_enough = spare_letters >= 0 and len(stem.text) >= _SHORTEST_COMPOUND
        limit = min(self._stems[stem.text].values()) + _BASE_SLACK_A_LETTER * spare_letters
        if not is_long_enough or max(self._stems[base.text][base.kind] for base in bases) > limit:
            return [stem]
        return [
            part
            for morph in path.morphs
            for part in (self._split_stem(morph) if morph.kind in STEM_CLASSES else [morph])
        ]

    def _paths(self, word: str, unknown_kind: str | None) -> dict[str, _Path]:
        """The cheapest reading that ends in each state. With no `unknown_kind`: two known morphs or more."""
        chart: list[dict[str, _Path]] = [{} for _ in range(len(word) + 1)]
        chart[0][_START] = _Path(0, ())
        openings: list[_Path | None] = []
        unknown = (math.inf, 0, _Path(0, ()))
        for start, paths in enumerate(chart):
            if unknown_kind and start >= _SHORTEST_UNKNOWN:
                first = start - _SHORTEST_UNKNOWN
                if opening := openings[first]:
                    is_prefixed = first > 0 and opening.morphs[-1].kind == "PRFX"
                    cost = opening.cost + _UNKNOWN_BASE_COST * is_prefixed - self._letter_cost * first
                    unknown = min(unknown, (cost, first, opening))
                cost = unknown[0] + self._letter_cost * start + _UNKNOWN_COST
                _offer(paths, unknown_kind, cost, unknown[2], word[unknown[1] : start], unknown_kind)
            openings.append(self._opening(paths))
            last = len(word) - (start == 0 and not unknown_kind)
            for end in range(start + 1, last + 1) if paths else ():
                if (text := word[start:end]) not in self._beginnings:
                    break
                self._extend(paths, openings[start], text, chart[end])
        return chart[-1]

    def _opening(self, paths: Mapping[str, _Path]) -> _Path | None:
        """The cheapest of the paths that a stem may follow."""
        best, least = None, math.inf
        for state, path in paths.items():
            cost = path.cost + (0 if state == _PREFIXED or not path.morphs else self._compound_cost)
            if cost < least and not state.endswith(_INFLECTED):
                best, least = path, cost
        return best and _Path(least, best.morphs)

    def _extend(
        self, paths: Mapping[str, _Path], opening: _Path | None, text: str, ends: dict[str, _Path]
    ) -> None:
        if opening and text in self._stems:
            for kind, cost in self._stems[text].items():
                _offer(ends, kind, opening.cost + cost, opening, text, kind)
        for source, kind, target in self._affixes.get(text, ()):
            if path := paths.get(source):
                opens_part = target == _PREFIXED and source != _PREFIXED and bool(path.morphs)
                cost = path.cost + _AFFIX_COSTS[kind] + self._compound_cost * opens_part
                _offer(ends, target, cost, path, text, kind)


def compound_parts(morphs: Iterable[Morph]) -> list[list[Morph]]:
    """Each stem with its affixes: wohn-ung-s, tür."""
    parts: list[list[Morph]] = [[]]
    has_stem = False
    for morph in morphs:
        if has_stem and morph.kind not in ("SFX", "FG", "INFL"):
            parts.append([])
            has_stem = False
        parts[-1].append(morph)
        has_stem |= morph.kind in STEM_CLASSES
    return parts


def _offer(paths: dict[str, _Path], state: str, cost: float, before: _Path, text: str, kind: str) -> None:
    if state not in paths or cost < paths[state].cost:
        paths[state] = _Path(cost, (*before.morphs, Morph(text, kind)))
