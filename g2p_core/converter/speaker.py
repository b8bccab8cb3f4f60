"""Says single words and letters with one language and engine."""

import unicodedata
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from itertools import filterfalse, groupby, repeat
from typing import NamedTuple

import numpy as np

from g2p_core.bulk import records
from g2p_core.converter.cache import AnswerCache
from g2p_core.converter.joining import concatenate
from g2p_core.languages.language import Language
from g2p_core.phonology.batch import PhoneBatch
from g2p_core.phonology.pronunciation import Pronunciation
from g2p_core.results import Alternative, Answer
from g2p_core.text.tokens import Part, Token

_WORDS_A_BATCH = 20_000
_CACHE = AnswerCache(60_000)


class _Spelling(NamedTuple):
    """A word as an engine takes it."""

    letters: str
    origins: tuple[int, ...] | None = None
    """For each letter, its place in the word as written; None where all are in place."""

    def relinked(self, pronunciation: Pronunciation) -> Pronunciation:
        if self.origins is None:
            return pronunciation
        return pronunciation._replace(links=tuple(self.origins[link] for link in pronunciation.links))


class Speaker:
    def __init__(self, language: Language, engine: str) -> None:
        self._language = language
        self._engine = language.engine(engine)
        self._calibration = language.calibration(engine)
        self._alphabet = frozenset(language.aligner.alphabet.letters.lower())
        self._decomposes = bool(language.contents and language.contents.decomposed)
        self.reading = lru_cache(maxsize=4096)(self._reading)
        self._listed = lru_cache(maxsize=4096)(self._finished)

    def say(self, parts: Sequence[Part], *, lookup: bool, nbest: int) -> list[Answer]:
        """An answer for each part, with links into its text."""
        known = [self._known(part, lookup) for part in parts]
        if lookup and self._language.lookup:
            found = self._entries({(part.text, part.text) for part in parts}, nbest)
            known = [
                answer or found.get((part.text, part.text)) for part, answer in zip(parts, known, strict=True)
            ]
        spellings = [
            self._spelling(part.text) for part, answer in zip(parts, known, strict=True) if not answer
        ]
        predicted = self._predicted({spelling.letters for spelling in spellings}, nbest)
        answers = (_relinked(predicted[spelling.letters], spelling) for spelling in spellings)
        return [answer or next(answers) for answer in known]

    def say_plain(self, words: Iterable[str], *, lookup: bool, nbest: int) -> dict[str, Answer]:
        """A short way for most words: those in native letters that go to the engine, and get phones."""
        if lookup and self._language.lookup:
            return {}
        listed, is_native = self._language.words if lookup else {}, self._alphabet.issuperset
        spellings = {
            word: lower
            for word in words
            if is_native(lower := word.lower())
            and len(lower) == len(word)
            and not (word in listed or lower in listed)
        }
        predicted = self._predicted(dict.fromkeys(spellings.values()), nbest)
        answers = zip(spellings, map(predicted.__getitem__, spellings.values()), strict=True)
        return {word: answer for word, answer in answers if answer.source == "model"}

    def own_wholes(self, tokens: Sequence[Token], *, lookup: bool, nbest: int) -> list[Answer | None]:
        """In a user's language: entries such as *e.g.*, and phrases where the engine has learned phrases."""
        forms = [(unicodedata.normalize("NFC", token.text.strip()), token.spoken) for token in tokens]
        found = self._entries({*forms, *((said, said) for _, said in forms)}, nbest) if lookup else {}
        answers = [found.get((written, said)) or found.get((said, said)) for written, said in forms]
        phrases = [
            at for at, token in enumerate(tokens) if not answers[at] and self._is_phrase(token, lookup)
        ]
        said = self.say([Part(tokens[at].spoken) for at in phrases], lookup=False, nbest=nbest)
        for at, answer in zip(phrases, said, strict=True):
            answers[at] = answer
        return answers

    def _is_phrase(self, token: Token, lookup: bool) -> bool:
        return (
            len(token.parts) > 1
            and self._alphabet.issuperset(set(token.spoken) & {" ", "-"})
            and not any(part.is_letter or (lookup and self._is_known(part.text)) for part in token.parts)
        )

    def _is_known(self, word: str) -> bool:
        words, dictionary = self._language.words, self._language.lookup
        return word in words or word.lower() in words or bool(dictionary and dictionary.rows(word))

    def _entries(self, forms: Collection[tuple[str, str]], nbest: int) -> dict[tuple[str, str], Answer]:
        """The user's entries for words as written, linked to them as spoken. Variants are equally sure."""
        language, dictionary = self._language, self._language.lookup
        rows = {form: found for form in forms if dictionary and (found := dictionary.rows(form[0]))}
        if not dictionary or not rows:
            return {}
        spellings = {form: self._spelling(form[1], fallback="?") for form in rows}
        letters = [spellings[form].letters for form, found in rows.items() for _ in found[:nbest]]
        wanted = np.array([row for found in rows.values() for row in found[:nbest]])
        batch = language.align(letters, dictionary.pronunciations(wanted))
        if language.stress_rule and language.contents and not language.contents.has_stress:
            batch = language.stress_rule.apply(batch, letters)
        spoken = iter(language.rules.apply(batch, letters).pronunciations(language.inventory))
        answers = {}
        for form, found in rows.items():
            variants = [Answer(next(spoken), "lookup", round(1 / len(found), 4)) for _ in found[:nbest]]
            answers[form] = _relinked(_with_alternatives(*variants), spellings[form])
        return answers

    def known_whole(self, token: Token) -> Answer | None:
        """The listed answer for a token of several parts. *US*, when spelled, is not the word *us*."""
        if all(part.is_letter for part in token.parts) and token.spoken not in self._language.words:
            return None
        return self._known(Part(token.spoken), lookup=True)

    def excepted(self, entries: Sequence[tuple[str, Pronunciation]]) -> list[Answer]:
        """The caller's pronunciations, with the links and marks that they lack, and untouched by rules."""
        if not entries:
            return []
        language = self._language
        spellings = [self._spelling(word, fallback="?") for word, _ in entries]
        batch = language.mark(PhoneBatch.of([spoken for _, spoken in entries], language.inventory))
        aligned = language.align([each.letters for each in spellings], batch).pronunciations(
            language.inventory
        )
        return [
            Answer(spelling.relinked(spoken), "exception", 1.0)
            for spelling, spoken in zip(spellings, aligned, strict=True)
        ]

    def loses_letters(self, token: Token) -> bool:
        """Whether a letter of the token has no native spelling."""
        if self._language.contents:
            foreign = set("".join(part.text for part in token.parts).lower()) - self._alphabet
            letters = (unicodedata.normalize("NFD", each) if self._decomposes else each for each in foreign)
            return any(
                unicodedata.category(letter)[0] in "LMN"
                and not self._language.text.fold(letter, self._alphabet)
                for letter in "".join(letters)
            )
        if token.spoken.isascii() and "a" in self._alphabet:
            return False
        foreign = set("".join(part.text for part in token.parts).lower()) - self._alphabet
        return any(
            letter.isalpha() and not self._language.text.fold(letter, self._alphabet) for letter in foreign
        )

    def _known(self, part: Part, lookup: bool) -> Answer | None:
        # No engine learns the names of letters, so a spelled letter is looked up even with lookup off.
        if part.is_letter and (name := self._letter_name(part.text)):
            return name
        words = self._language.words
        if lookup and (found := words.get(part.text) or words.get(part.text.lower())):
            return Answer(self._listed(part.text, found), "lookup", 1.0)
        return None

    def _letter_name(self, letter: str) -> Answer | None:
        names = self._language.letter_names
        name = names.get(letter.lower()) or names.get(self._spelling(letter).letters[:1])
        return Answer(name._replace(links=(0,) * len(name.phones)), "lookup", 1.0) if name else None

    def _reading(self, word: str, marked: str) -> Pronunciation:
        return self._finished(word, Pronunciation.parse(marked.split(), self._language.inventory))

    def _finished(self, word: str, spoken: Pronunciation) -> Pronunciation:
        language, spelling = self._language, self._spelling(word, fallback="?")
        batch = language.align([spelling.letters], PhoneBatch.of([spoken], language.inventory))
        return spelling.relinked(
            language.rules.apply(batch, [spelling.letters]).pronunciations(language.inventory)[0]
        )

    def _spelling(self, word: str, fallback: str = "") -> _Spelling:
        lower = word.lower()
        if lower and len(lower) == len(word) and self._alphabet.issuperset(lower):
            return _Spelling(lower)
        fold = self._language.text.fold
        # Lowered whole where that keeps its length, for a Greek sigma depends on its place.
        pieces = list(lower) if len(lower) == len(word) else [written.lower() for written in word]
        if self._decomposes:
            pieces = [unicodedata.normalize("NFD", piece) for piece in pieces]
        pieces = ["".join(fold(letter, self._alphabet) for letter in piece) for piece in pieces]
        origins = tuple(place for place, piece in enumerate(pieces) for _ in piece)
        return _Spelling("".join(pieces), origins) if origins else _Spelling(fallback)

    def _predicted(self, spellings: Collection[str], nbest: int) -> dict[str, Answer]:
        answers = _CACHE.get_many((self, nbest), spellings) | {"": Answer()}
        missing = sorted(filterfalse(answers.__contains__, spellings), key=len)
        for start in range(0, len(missing), _WORDS_A_BATCH):
            words = missing[start : start + _WORDS_A_BATCH]
            found = dict(zip(words, self._from_engine(words, nbest), strict=True))
            _CACHE.put_many((self, nbest), found)
            answers |= found
        return answers

    def _from_engine(self, words: list[str], nbest: int) -> list[Answer]:
        candidates = self._language.predict(self._engine, words, nbest)
        spoken = candidates.batch.pronunciations(self._language.inventory)
        confidences = self._calibration.confidences(candidates).round(4).tolist()
        answers = list(records(Answer, spoken, repeat("model"), confidences, repeat(())))
        if nbest > 1:
            rows = groupby(zip(candidates.words.tolist(), answers, strict=True), key=lambda row: row[0])
            answers = [_with_alternatives(*(answer for _, answer in group)) for _, group in rows]
        if np.diff(candidates.batch.offsets).all():
            return answers
        return [
            answer if answer.pronunciation.phones else self._spelled(word)
            for word, answer in zip(words, answers, strict=True)
        ]

    def _spelled(self, word: str) -> Answer:
        """For a word of silent letters alone (Italian *hh*)."""
        names = [self._letter_name(letter) or Answer() for letter in word]
        spoken = concatenate([name.pronunciation for name in names], range(len(word)), len(word) - 1)
        return Answer(spoken, "lookup", 0.5) if spoken.phones else Answer()


def _with_alternatives(first: Answer, *others: Answer) -> Answer:
    alternatives = (
        Alternative(each.pronunciation, each.confidence) for each in others if each.pronunciation.phones
    )
    return first._replace(alternatives=tuple(alternatives))


def _relinked(answer: Answer, spelling: _Spelling) -> Answer:
    if spelling.origins is None:
        return answer
    alternatives = (
        each._replace(pronunciation=spelling.relinked(each.pronunciation)) for each in answer.alternatives
    )
    return answer._replace(
        pronunciation=spelling.relinked(answer.pronunciation), alternatives=tuple(alternatives)
    )
