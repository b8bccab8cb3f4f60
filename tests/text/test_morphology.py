from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from g2p_core.text.morphology import analyser_for


@pytest.mark.parametrize(
    ("tag", "word", "expected"),
    [
        ("de-DE", "Hundehütten", "NN;hund e hütte n;NN FG NN INFL"),
        ("de-DE", "Wohnungstür", "NN;wohn ung s tür;V SFX FG NN"),
        ("de-DE", "Hundenapf", "NN;hund e napf;NN FG NN"),
        ("de-DE", "Quokkafutter", "NN;quokka futter;NN NN"),
        ("de-DE", "Regenschirm", "NN;regen schirm;NN NN"),
        ("de-DE", "Mutter", "NN;mutter;NN"),
        ("de-DE", "abholen", "VVINF;ab hol en;PTKVZ V INFL"),
        ("de-DE", "diesem", "PDAT;dies em;PD INFL"),
        ("de-DE", "damit", "PAV;damit;PAV"),
        ("de-DE", "14-15", "CARD;14 - 15;CARD MFG CARD"),
        ("de-DE", "Nr.", "SPELL;nr.;SPELL"),
        ("de-DE", ",", "XY;,;XY"),
        ("en-GB", "unhappiness", "NN1;un happi ness;PRFX ADJ SFX"),
        ("en-US", "toothbrushes", "NN2;tooth brush es;NN NN INFL"),
        ("en-US", "beer", "NN1;beer;NN"),
        ("en", "don’t", "VDB;do n’t;V PTKNEG"),
    ],
)
def test_a_word_alone(tag, word, expected):
    [analysis] = analyser_for(tag).analyse([word], in_context=False)
    assert f"{analysis.pos};{' '.join(analysis.morphs)};{' '.join(analysis.classes)}" == expected


def test_context_decides_the_part_of_speech():
    words = ["I", "don't", "record", "it", ".", "The", "record", "is", "new"]
    tags = [analysis.pos for analysis in analyser_for("en").analyse(words, in_context=True)]
    assert (tags[2], tags[4], tags[6]) == ("VVI", "PUN", "NN1")


@pytest.mark.parametrize("tag", ["nl-NL", "und", "", "../de"])
def test_other_languages_have_no_analyser(tag):
    assert analyser_for(tag) is None


def test_threads_share_one_analyser():
    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(analyser_for, ["de", "de-DE", "de-AT", "DE"]))) == 1


def test_a_very_long_word_is_split():
    [analysis] = analyser_for("de").analyse(["Haus" + "haus" * 249], in_context=True)
    assert analysis.morphs == ("haus",) * 250


PIECES = ["haus", "Un", "ge", "en", "s", "n't", "’S", "-", " ", ".", "3", "İ", "Σ", "_"]
WORDS = st.text(max_size=8) | st.lists(st.sampled_from(PIECES), max_size=5).map("".join)


@given(st.sampled_from(["de", "en"]), st.lists(WORDS, max_size=5), st.booleans())
def test_the_morphs_spell_the_word(tag, words, in_context):
    analyses = analyser_for(tag).analyse(words, in_context=in_context)
    for word, analysis in zip(words, analyses, strict=True):
        assert "".join(analysis.morphs) == "".join(word.lower().split())
        assert len(analysis.classes) == len(analysis.morphs)
        assert all((analysis.pos, *analysis.morphs))
