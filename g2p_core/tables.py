"""The tab-separated tables in a language's folder."""

from collections.abc import Iterator
from pathlib import Path


def read_table(path: Path) -> Iterator[tuple[int, list[str]]]:
    """Each row with its line number. Blank lines and `#` comments are skipped; an absent file has no rows."""
    if not path.exists():
        return
    for number, line in enumerate(path.read_text(encoding="utf-8-sig").split("\n"), 1):
        if line.strip() and not line.startswith("#"):
            yield number, [cell.strip() for cell in line.split("\t")]
