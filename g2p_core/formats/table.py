"""The formats with columns parted by semicolons: tab, lex, exttab and extlex."""

from collections import Counter
from operator import itemgetter

from g2p_core.formats.document import Transcript
from g2p_core.formats.notation import PAUSE

# Clients split at every semicolon and know no quoting, so one inside a cell becomes its full-width twin.
_SEMICOLON = "；"


def write_table(transcript: Transcript) -> str:
    places = transcript.places() if transcript.analyses is None else range(len(transcript.words))
    lines = [_line(transcript, place) for place in places]
    _warn_of_semicolons(transcript)
    return "".join(lines)


def write_lexicon(transcript: Transcript) -> str:
    return serialise_lexicon(count_lines(transcript))


def count_lines(transcript: Transcript) -> Counter[tuple[str, str]]:
    """How often each spelling has each line."""
    _warn_of_semicolons(transcript)
    words = transcript.words
    return Counter(
        (transcript.spelling(words[place]), _line(transcript, place)) for place in transcript.places()
    )


def serialise_lexicon(counts: Counter[tuple[str, str]]) -> str:
    """Each word once. A homograph gets its commonest reading."""
    lines: dict[str, str] = {}
    for (spelling, line), _ in counts.most_common():
        lines.setdefault(spelling, line)
    return "".join(line for _, line in sorted(lines.items(), key=itemgetter(0)))


def _line(transcript: Transcript, place: int) -> str:
    word, notation = transcript.words[place], transcript.notation
    cells = [
        transcript.spelling(word) if notation.align == "no" else notation.letters(word),
        notation.phones(word),
    ]
    if transcript.analyses is not None:
        if word.token.kind == "punctuation" and notation.align == "no":
            cells[1] = f"{notation.stress_mark} {PAUSE}" if notation.stress else PAUSE
        analysis = transcript.analyses[place]
        cells += [analysis.pos, " ".join(analysis.morphs), " ".join(analysis.classes)]
    line = ";".join(cells)
    if line.count(";") >= len(cells):
        line = ";".join(cell.replace(";", _SEMICOLON) for cell in cells)
    return line + "\n"


def _warn_of_semicolons(transcript: Transcript) -> None:
    if any(";" in transcript.words[place].token.text for place in transcript.places()):
        transcript.warnings.append("A semicolon in a word was written as U+FF1B, to keep the columns apart.")
