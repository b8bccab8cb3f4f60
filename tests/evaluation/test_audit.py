"""`rung2p audit`, as a user runs it."""

import json

import pytest

SLIPS = {
    "pamulo": ("pa.ˈmi.lo", "p a . m ˈu . l o"),
    "tolifa": ("to.ˈli.a", "t o . l ˈi . f a"),
    "fumato": ("ˈfu.ma.to", "f u . m ˈa . t o"),
    "lucipo": ("lu.ˈki.po", "l u . s ˈi . p o"),
    "motapi": ("mot.ˈa.pi", "m o . t ˈa . p i"),
}


@pytest.fixture
def spoilt(write, rows):
    return write((rows | {word: wrong for word, (wrong, _) in SLIPS.items()}).items())


def test_the_slips_come_first_with_their_lines_mends_and_reasons(rung2p, spoilt):
    status, output, _ = rung2p("audit", spoilt, "--top", len(SLIPS))
    head, *found = (line.split("\t") for line in output.splitlines())
    found = {row[1]: dict(zip(head, row, strict=True)) for row in found}
    assert status == 0
    assert {word: row["suggestion"] for word, row in found.items()} == {w: s[1] for w, s in SLIPS.items()}
    lines = spoilt.read_text(encoding="utf-8").splitlines()
    assert all(lines[int(row["line"]) - 1].startswith(f"{word}\t") for word, row in found.items())
    assert found["pamulo"]["entry"] == "p a . m ˈi . l o"
    assert 'unlikely alignment: "u" gives [i] in 1 of' in found["pamulo"]["reasons"]
    assert "joint, trees and igtree agree" in found["lucipo"]["reasons"]
    assert any("long IG-tree branch" in row["reasons"] for row in found.values())


def test_json_has_a_version_and_falling_scores(rung2p, spoilt, tmp_path):
    assert rung2p("audit", spoilt, "-o", tmp_path / "audit.json")[:2] == (0, "")
    report = json.loads((tmp_path / "audit.json").read_text(encoding="utf-8"))
    scores = [each["score"] for each in report["suspects"]]
    assert report["format"] == 1
    assert len(scores) >= len(SLIPS)
    assert scores == sorted(scores, reverse=True)


def test_a_flawless_dictionary_without_marks_has_no_suspects(rung2p, write, rows):
    output = rung2p("audit", write((word, " ".join(word)) for word in rows))[1]
    assert len(output.splitlines()) == 1


def test_a_row_with_far_too_many_phones_comes_first(rung2p, write, rows):
    output = rung2p("audit", write((rows | {"fa": "pa.ti.mo.lu.pa.ti.ˈmo.lu"}).items()), "--top", 1)[1]
    assert output.splitlines()[1].split("\t")[1] == "fa"


@pytest.mark.parametrize(
    ("options", "message"), [(["--top", 0], "at least 1"), (["--folds", 0], "from 2 to")]
)
def test_a_bad_option_is_named(rung2p, spoilt, options, message):
    status, _, complaint = rung2p("audit", spoilt, *options)
    assert status == 1
    assert message in complaint


def test_arpabet_shows_which_ah_is_meant(rung2p, write, rows):
    vowels = {"a": "AA1", "i": "AH0", "o": "AH1", "u": "UW0"}
    words = {word.replace("c", "k") for word in rows if sum(map(word.count, "ao")) == 1}
    pairs = {word: " ".join(vowels.get(letter, letter.upper()) for letter in word) for word in sorted(words)}
    output = rung2p("audit", write((pairs | {"pamitu": "P AA1 M AH2 T UW0"}).items()), "--top", 1)[1]
    assert output.splitlines()[1].split("\t")[1:4] == ["pamitu", "P AA1 M AH2 T UW", "P AA1 M AH0 T UW"]
