import pytest

from g2p_core.errors import ModelError
from g2p_core.phonology.batch import PhoneBatch
from g2p_core.phonology.rules import Rules
from tests.toy_language import INVENTORY, said


def applied(rules, *rows):
    found = Rules(rules, INVENTORY).apply(
        PhoneBatch.of([said(row) for row in rows], INVENTORY), [""] * len(rows)
    )
    return [spoken.marked() for spoken in found.pronunciations(INVENTORY)]


@pytest.mark.parametrize(
    ("rules", "before", "after"),
    [
        ("b d -> p t / _ .", "a b . d a d", "a p . d a t"),
        ("set HARD = p t\nHARD -> b d / _ {b d}", "a p t . d a", "a b d . d a"),
        ("∅ -> ʔ / . _ STRESSED", "a . ˈ i . a", "a . ʔ ˈ i . a"),
        ("∅ -> ʔ / # _ VOWEL", "ˈ a . t a", "ʔ ˈ a . t a"),
        ("∅ -> t / n _ #", "a n", "a n t"),
        ("t -> ∅ / n _", "a n . t ˈ a", "a n . ˈ a"),
        ("coda t", "a . t a . k a . t r a", "a t . a . k a . t r a"),
    ],
)
def test_each_kind_of_rule(rules, before, after):
    assert applied(rules, before, "", before) == [after, "", after]


def test_a_context_ends_with_its_word():
    rules = "t -> d / _ b\nb -> p / t _\ncoda b"
    assert applied(rules, "a t", "b a", "b a") == ["a t", "b a", "b a"]


def test_a_doubled_letter_closes_the_syllable():
    rows = [said("a . t a")._replace(links=links) for links in ((0, 1, 3), (0, 1, 2))]
    found = Rules("close-syllable tt", INVENTORY).apply(PhoneBatch.of(rows, INVENTORY), ["atta", "ata"])
    assert [spoken.marked() for spoken in found.pronunciations(INVENTORY)] == ["a t . a", "a . t a"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("q -> t", "q is neither"),
        ("a -> ∅", "only consonants"),
        ("a -> t", "nucleus"),
        ("p t k -> b d", "3 phones"),
        ("p t", "expected"),
    ],
)
def test_a_bad_rule_is_named(line, cause):
    with pytest.raises(ModelError, match=f"line 2: .*{cause}"):
        Rules(f"# a comment\n{line}", INVENTORY)
