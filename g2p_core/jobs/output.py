"""What a job returns."""

from collections.abc import Sequence
from dataclasses import dataclass

from g2p_core.languages.language import Language
from g2p_core.results import Word

PLAIN_TEXT = "text/plain; charset=utf-8"
TCF = "text/tcf+xml; charset=utf-8"
TEXTGRID = "text/praat-textgrid; charset=utf-8"
CSV = "text/csv; charset=utf-8"


@dataclass(frozen=True)
class Output:
    content: bytes
    """UTF-8, with line feeds and no byte order mark."""
    media_type: str
    suffix: str
    """To put after the input's stem, as in `.g2p.par`."""
    warnings: list[str]
    version: str
    words: Sequence[Word] = ()
    """What runG2P transcribed, without punctuation."""
    language: Language | None = None
    """None for `und`."""
