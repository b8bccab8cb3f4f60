"""Many words at once take a shorter way through the converter than a few do."""

import gc
from itertools import product

import pytest

from g2p_core import Converter
from g2p_core.converter.cache import AnswerCache
from g2p_core.results import Answer

ORDINARY = [
    "".join(letters) for letters in product(["B", "l", "st"], "aeiou", ["n", "ck", "ss"], ["", "e", "o"])
]
ODD = [
    "und",
    "the",
    "Weg",
    "read",
    "hh",
    "usa",
    "Größe",
    "İst",
    "café",
    "你",
    "",
    "!",
    "7",
    "a-b",
    "a" * 1001,
]


@pytest.mark.parametrize("code", ["deu-DE", "eng-US", "ita-IT"])
@pytest.mark.parametrize(("lookup", "nbest"), [(True, 2), (False, 1)])
def test_the_answers_and_warnings_are_those_for_a_few(code, lookup, nbest):
    converter = Converter(code, engine="trees", lookup=lookup, exceptions={"ban": "m"})
    many = converter.convert_words(ORDINARY + ODD, nbest=nbest)
    few = [converter.convert_words(words, nbest=nbest) for words in (ORDINARY[:70], ORDINARY[70:], ODD)]
    assert [word.answer for word in many.tokens] == [word.answer for part in few for word in part.tokens]
    assert many.warnings == few[-1].warnings
    assert (many.tokens[0].text, many.tokens[0].source) == ("Ban", "exception")


@pytest.mark.parametrize("is_running", [False, True])
def test_the_garbage_collector_is_left_as_it_was(is_running):
    converter = Converter(engine="trees")
    try:
        gc.enable() if is_running else gc.disable()
        converter.convert("Haus")
        with pytest.raises(TypeError):
            converter.convert_words("Haus")
        assert gc.isenabled() == is_running
    finally:
        gc.enable()


def test_one_large_batch_does_not_overfill_the_cache():
    cache, words = AnswerCache(10), list(map(str, range(100)))
    cache.put_many("owner", dict.fromkeys(words, Answer()))
    assert 0 < len(cache.get_many("owner", words)) <= 10
