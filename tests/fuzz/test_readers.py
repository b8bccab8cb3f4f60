import pytest
from hypothesis import given
from hypothesis import strategies as st

from g2p_core import Converter
from tests.fuzz.readers import READERS, check

each_reader = pytest.mark.parametrize("name", READERS)


@each_reader
def test_the_seeds_are_read_without_an_error(name):
    reader, seeds = READERS[name]
    for number, seed in enumerate(seeds):
        reader(number // 2 if name == "except" else 0, seed)


@each_reader
@given(st.data())
def test_a_damaged_file_gives_a_sound_result_or_a_clear_error(name, draws):
    data = bytearray(draws.draw(st.sampled_from(READERS[name][1])))
    edits = st.tuples(st.integers(0, len(data)), st.integers(0, 4), st.text(max_size=2).map(str.encode))
    for start, length, new in draws.draw(st.lists(edits, min_size=1, max_size=3)):
        data[start : start + length] = new
    check(name, draws.draw(st.binary(min_size=1, max_size=1)) + data)


@pytest.mark.parametrize("text", ["\u0301ʼa", " \u0301ʼ1", "你ʼa", "aʼ你", "a@b.orgʼs", "aʼ1\u20e3"])
def test_the_letter_apostrophe_lies_in_a_token(text):
    result = Converter("eng-US", engine="trees").convert(text)
    kept = "".join(word.text for word in result.tokens)
    assert list(filter(str.isalnum, kept)) == list(filter(str.isalnum, text))
