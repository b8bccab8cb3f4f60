"""A BPF file's ORT tier as words to transcribe, and the tiers that hold the result."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise

from g2p_core.errors import InputError, OptionError
from g2p_core.formats import partitur
from g2p_core.formats.document import Document, Tokeniser, Transcript, one_line
from g2p_core.formats.notation import NO_PHONES
from g2p_core.formats.textgrid import GridDocument

# Other tools write these tiers too, so what came in is not ours to replace.
_SHARED_TIERS = ("POS", "TRL", "MRP")


@dataclass
class PartiturDocument(Document):
    file: partitur.Partitur
    links: list[str]
    """For each token, its word number as it was written."""


def read(text: str, tokeniser: Tokeniser) -> PartiturDocument:
    file = partitur.parse(text)
    file.require("ORT", "i")
    entries = file.entries("ORT")
    words = [entry.label for entry in entries]
    links = [entry.links for entry in entries]
    return PartiturDocument(" ".join(words), tokeniser.take(words), file, links, is_itemised=True)


def labels(transcript: Transcript, *, spaced: bool) -> dict[str, list[str]]:
    """For each tier, a label for each word."""
    places = transcript.places()
    words = [transcript.words[place] for place in places]
    phones = [transcript.notation.phones(word) or NO_PHONES for word in words]
    tiers = {"KAN": phones if spaced else list(map(cache(lambda each: each.replace(" ", "")), phones))}
    if not isinstance(transcript.document, PartiturDocument):
        tiers["ORT"] = [transcript.spelling(word) or NO_PHONES for word in words]
    return tiers | _extended_labels(transcript, places)


def write(transcript: Transcript, *, spaced: bool, rate: float) -> str:
    document = transcript.document
    own = labels(transcript, spaced=spaced)
    links = document.links if isinstance(document, PartiturDocument) else range(len(own["KAN"]))
    tiers: dict[str, Iterable[str]] = {key: map("{} {}".format, links, own[key]) for key in own}
    if isinstance(document, PartiturDocument):
        for key in _SHARED_TIERS:
            if key in tiers and document.file.has(key):
                del tiers[key]
                transcript.warnings.append(f"The tier {key} was there already, and has been left as it is.")
        return document.file.with_tiers(tiers, transcript.warnings, first=True)
    if isinstance(document, GridDocument):
        tiers["TRN"] = _chunks(document, transcript.places(), rate)
        return f"LHD: Partitur 1.2\nSAM: {rate:.15g}\nLBD:\n" + partitur.serialise(tiers)
    return partitur.serialise(tiers)


def _extended_labels(transcript: Transcript, places: Sequence[int]) -> dict[str, list[str]]:
    if transcript.analyses is None:
        return {}
    analyses = [transcript.analyses[place] for place in places]
    full = replace(transcript.notation, syllables=True, stress=True, align="no")
    return {
        "POS": [each.pos or "_" for each in analyses],
        "KSS": [full.phones(transcript.words[place]) or NO_PHONES for place in places],
        "TRL": _with_punctuation(transcript.document, places),
        "MRP": [f"{' '.join(each.morphs).replace(';', '；')};{' '.join(each.classes)}" for each in analyses],
    }


def _with_punctuation(document: Document, places: Sequence[int]) -> list[str]:
    """Punctuation goes with the word before it, unless it touches only the next, as an opening quote does."""
    tokens = document.tokens
    cuts = [0]
    for before, place in pairwise(places):
        gaps = (each for each in range(place, before, -1) if tokens[each].start > tokens[each - 1].end)
        cuts.append(tokens[next(gaps, place)].start)
    ends = [*cuts[1:], len(document.text)]
    return [one_line(document.text[cut:end]) or "_" for cut, end in zip(cuts, ends, strict=True)][
        : len(places)
    ]


def _chunks(document: GridDocument, places: Sequence[int], rate: float) -> list[str]:
    if not rate:
        raise OptionError("BPF output from a TextGrid needs a tgrate above 0.", "tgrate")
    chunks = []
    for item, span in zip(document.tier.items, document.spans, strict=True):
        if numbers := range(bisect_left(places, span.start), bisect_left(places, span.stop)):
            start, end = float(item.start), float(item.end)
            if start < 0:
                raise InputError(f"BPF counts samples from 0, but an interval starts at {item.start} s.", "i")
            times = f"{math.floor(start * rate)} {math.floor((end - start) * rate)}"
            chunks.append(f"{times} {','.join(map(str, numbers))} {one_line(item.label)}")
    return chunks
