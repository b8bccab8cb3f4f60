"""A tab-separated lexicon, as the Montreal Forced Aligner and Kaldi read it."""

from collections.abc import Container

from g2p_core.formats.document import Transcript
from g2p_core.formats.notation import Notation
from g2p_core.phonology.pronunciation import Pronunciation


def write(transcript: Transcript, nuclei: Container[str], nbest: int) -> str:
    """Words stand as they were written, digits too, for that is what an aligner looks up."""
    chosen: dict[str, dict[Pronunciation, None]] = {}
    others: dict[str, list[Pronunciation]] = {}
    for token, answer in transcript.words:
        if answer.pronunciation.phones:
            spelling = "_".join(token.text.split())
            chosen.setdefault(spelling, {})[answer.pronunciation] = None
            if spelling not in others:
                others[spelling] = [each.pronunciation for each in answer.alternatives]
    lines = []
    for spelling in sorted(chosen):
        # Every reading that the text uses is kept, even past nbest. Symbols may merge two variants.
        variants = dict.fromkeys(_phones(each, transcript.notation, nuclei) for each in chosen[spelling])
        for pronunciation in others[spelling]:
            if len(variants) < nbest and pronunciation.phones:
                variants[_phones(pronunciation, transcript.notation, nuclei)] = None
        lines += [f"{spelling}\t{phones}\n" for phones in variants]
    return "".join(lines)


def _phones(pronunciation: Pronunciation, notation: Notation, nuclei: Container[str]) -> str:
    """An aligner takes every token for a phone, so stress is part of its vowel and syllables go unmarked."""
    symbols = []
    for position, phone in enumerate(pronunciation.phones):
        own = notation.symbols_of(phone)
        is_stressed = position == pronunciation.stress
        if notation.stress and notation.symbol_set == "arpabet" and phone in nuclei:
            own[0] += "1" if is_stressed else "0"
        elif notation.stress and is_stressed:
            own[0] = notation.stress_mark + own[0]
        symbols += own
    return " ".join(symbols)
