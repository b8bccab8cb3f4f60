import re
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
POSSESSIVE_GROUP = re.compile(r"(?<!\\)\)(?:[*+?]|\{[0-9,]+\})\+")


def test_no_pattern_repeats_a_group_possessively():
    """Python 3.11.2, which Debian 12 has, ends such a match too early. `(?>(?:...)*)` is right everywhere."""
    paths = [
        path
        for kind in ("py", "toml")
        for top in ("app", "g2p_core")
        for path in (CHECKOUT / top).rglob(f"*.{kind}")
    ]
    assert paths
    assert [path.name for path in paths if POSSESSIVE_GROUP.search(path.read_text(encoding="utf-8"))] == []
