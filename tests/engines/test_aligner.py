import pytest
from hypothesis import given
from hypothesis import strategies as st

from g2p_core.languages.registry import get_language
from g2p_core.phonology.batch import PhoneBatch
from g2p_core.phonology.pronunciation import Pronunciation
from tests.toy_language import INVENTORY


@pytest.mark.parametrize(
    ("code", "word", "expected"),
    [
        ("eng-GB", "checkerboard", "tʃ _ ɛ k _ ə _ b ɔː _ _ d"),
        ("eng-GB", "knight", "_ n aɪ _ _ t"),
        ("eng-US", "taxi", "t æ k+s i"),
        ("deu-DE", "axt", "ʔ+a k+s t"),
        ("deu-DE", "schnecke", "ʃ _ _ n ɛ k _ ə"),
    ],
)
def test_letters_get_their_phones(code, word, expected):
    language = get_language(code)
    phones = tuple(expected.replace("+", " ").replace("_", "").split())
    links = language.align([word], PhoneBatch.of([Pronunciation(phones)], language.inventory)).links
    found = (
        "+".join(phone for phone, link in zip(phones, links, strict=True) if link == i)
        for i in range(len(word))
    )
    assert " ".join(group or "_" for group in found) == expected


@given(
    st.lists(
        st.tuples(
            st.text("axshq", min_size=1, max_size=6), st.lists(st.sampled_from(INVENTORY.names), max_size=9)
        ),
        min_size=1,
        max_size=5,
    )
)
def test_any_pair_gets_ordered_links_whatever_is_in_the_batch(toy_corpus, pairs):
    def aligned(pairs):
        batch = PhoneBatch.of([Pronunciation(tuple(phones)) for _, phones in pairs], INVENTORY)
        return toy_corpus.aligner.align([word for word, _ in pairs], batch).pronunciations(INVENTORY)

    for pair, spoken in zip(pairs, aligned(pairs), strict=True):
        assert list(spoken.links) == sorted(spoken.links)
        assert set(spoken.links) <= set(range(len(pair[0])))
        assert [spoken] == aligned([pair])
