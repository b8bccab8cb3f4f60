import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from g2p_core.errors import ModelError
from g2p_core.phonology.batch import PhoneBatch
from g2p_core.phonology.inventory import Inventory
from g2p_core.phonology.sonority import SonoritySyllabifier
from tests.toy_language import INVENTORY, said

marked = st.lists(st.sampled_from([*INVENTORY.names, "a", ".", "ˈ"]), max_size=12).map(" ".join)


@given(marked)
def test_what_is_written_is_read_back(text):
    assert said(said(text).marked()) == said(text)


@given(st.lists(marked, max_size=6))
def test_a_batch_gives_back_its_rows(texts):
    rows = [said(text)._replace(links=tuple(range(len(said(text).phones)))) for text in texts]
    batch = PhoneBatch.of(rows, INVENTORY)
    assert batch.pronunciations(INVENTORY) == rows
    assert batch.take(np.arange(len(rows))[::-1]).pronunciations(INVENTORY) == rows[::-1]


def test_stress_goes_to_the_next_nucleus():
    spoken = said("t a . ˈ t r i n")
    assert (spoken.stress, spoken.stressed_syllable) == (4, 1)
    assert spoken.syllables == [("t", "a"), ("t", "r", "i", "n")]


@pytest.mark.parametrize(
    "expected",
    ["a . t r a", "a n . t a", "a p . t a", "a n s . t r a", "t a . i", "s t r a n t", "p s t", ""],
)
def test_sonority_cuts_before_the_last_minimum(expected):
    bare = PhoneBatch.of([said(expected)._replace(starts=())], INVENTORY)
    assert SonoritySyllabifier(INVENTORY).mark(bare).pronunciations(INVENTORY)[0].marked() == expected


def test_a_bad_inventory_row_is_named(tmp_path):
    path = tmp_path / "inventory.tsv"
    path.write_text("ipa\tsampa\tx-sampa\tmaus\tclass\tsonority\na\ta\ta\ta\tvowelish\t5\n", encoding="utf-8")
    with pytest.raises(ModelError, match="line 2: the class vowelish"):
        Inventory.load(path)
